"""The one tokenizer for SPARQL queries and updates, and the questions about a text that its tokens answer."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple
from urllib.parse import urljoin

from ontostore.errors import InputError

QUERY = "query"
"""What messages call a query."""

_TOKEN = re.compile(
    r"""
      (?P<comment>\#[^\r\n]*)
    | (?P<iri><(?:[^<>"{}|^`\\\x00-\x20]|\\[uU])*>)
    | (?P<string>\"\"\"(?:[^"\\]|\\.|"(?!""))*\"\"\" | '''(?:[^'\\]|\\.|'(?!''))*'''
        | "(?:[^"\\\r\n]|\\.)*" | '(?:[^'\\\r\n]|\\.)*')
    | (?P<variable>[?$]\w+)
    | (?P<language>@[\w-]+)
    | (?P<name>(?:[^\W\d][\w.-]{0,200}(?<!\.))?:(?:[\w:%-]|\\.|\.+(?=[\w:%-]))*)
    | (?P<number>\d+)
    | (?P<word>\w+)
    | (?P<sign>\|\||&&|\S)
    """,
    re.VERBOSE | re.DOTALL,
)
_DEPTH = {"{": 1, "(": 1, "[": 1, "}": -1, ")": -1, "]": -1}


class Token(NamedTuple):
    kind: str
    """`iri`, `string`, `variable`, `language`, `name` (a prefixed name), `number`, `word` or `sign`."""
    text: str
    """As written, except that a word is in upper case."""
    start: int
    end: int
    depth: int
    """The number of brackets around it. A bracket is not inside itself."""
    at: int
    """Its place among the tokens."""


class SparqlText:
    """A query or an update, as tokens. It need not be valid.

    >>> SparqlText("SELECT ?order { ?order :from 'FROM' } ORDER BY ?order").uses("FROM")
    False
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens: list[Token] = []
        depth = 0
        for match in _TOKEN.finditer(text):
            if (kind := str(match.lastgroup)) != "comment":
                step = _DEPTH.get(match[0], 0)
                written = match[0].upper() if kind == "word" else match[0]
                self.tokens.append(Token(kind, written, *match.span(), depth + min(step, 0), len(self.tokens)))
                depth += step

    def find_all(self, *texts: str) -> Iterator[Token]:
        """Yield each token that is one of these signs, or of these keywords in upper case."""
        return (token for token in self.tokens if token.text in texts)

    def find(self, *texts: str) -> Token | None:
        return next(self.find_all(*texts), None)

    def uses(self, *texts: str) -> bool:
        return self.find(*texts) is not None

    def beside(self, token: Token, offset: int = 1) -> Token:
        """Return the token so many places further on, or an empty one beyond either end."""
        at = token.at + offset
        return self.tokens[at] if 0 <= at < len(self.tokens) else Token("", "", len(self.text), len(self.text), 0, at)

    def closing(self, opening: Token) -> Token:
        """Return the bracket that closes `opening`, in a text that has been parsed."""
        return next(
            self.tokens[at] for at in range(opening.at + 1, len(self.tokens)) if self.tokens[at].depth == opening.depth
        )

    def blocks(self) -> list[tuple[Token, Token]]:
        """Return the pairs of braces that stand outside all brackets."""
        return [(brace, self.closing(brace)) for brace in self.find_all("{") if brace.depth == 0]

    def between(self, first: Token, last: Token) -> str:
        """Return the text from one token to another, both included."""
        return self.text[first.start : last.end]

    def variables(self, first: Token | None = None, last: Token | None = None) -> list[str]:
        """Return the names of the variables, in the whole text or between two tokens, in order and with repetitions."""
        tokens = self.tokens[first.at if first else None : last.at if last else None]
        return [token.text[1:] for token in tokens if token.kind == "variable"]

    def declarations(self) -> Iterator[tuple[Token, str | None, str]]:
        """Yield the keyword, the prefix and the IRI of each PREFIX declaration. A BASE has the prefix None."""
        for keyword in self.find_all("PREFIX", "BASE"):
            if keyword.text == "BASE":
                yield keyword, None, self.beside(keyword).text[1:-1]
            else:
                yield keyword, self.beside(keyword).text[:-1], self.beside(keyword, 2).text[1:-1]

    @cached_property
    def undeclared_prefixes(self) -> dict[str, Token]:
        """The prefixes that are used without a declaration, each with its first use."""
        declared = {"_", *(prefix for _, prefix, _ in self.declarations())}
        used: dict[str, Token] = {}
        for token in self.tokens:
            if token.kind == "name" and (prefix := token.text.partition(":")[0]) not in declared:
                used.setdefault(prefix, token)
        return used

    def iris(self, prefixes: Mapping[str, str] = {}) -> dict[str, Token]:
        """Return the IRIs that the text names outside its declarations, however written, each with its first use."""
        found: dict[str, Token] = {}
        for iri, token in self.iri_tokens(prefixes):
            found.setdefault(iri, token)
        return found

    def iri_tokens(self, prefixes: Mapping[str, str] = {}) -> Iterator[tuple[str, Token]]:
        """Yield each use of an IRI outside the declarations."""
        known, base = dict(prefixes), ""
        declared = {keyword.at: (prefix, iri) for keyword, prefix, iri in self.declarations()}
        tokens = iter(self.tokens)
        for token in tokens:
            if token.at in declared:
                prefix, iri = declared[token.at]
                if prefix is None:
                    base = _resolved(iri, base)
                else:
                    known[prefix] = _resolved(iri, base)
                    next(tokens, None)
                next(tokens, None)
            elif token.kind == "iri":
                yield _resolved(token.text[1:-1], base), token
            elif token.kind == "name" and (parts := token.text.partition(":"))[0] in known:
                yield known[parts[0]] + parts[2].replace("\\", ""), token

    def operations(self) -> list[str]:
        """Return each operation of an update as an update of its own, with the declarations that precede it."""
        ends = [sign.start for sign in self.find_all(";") if sign.depth == 0 and self.beside(sign).text]
        declarations = [
            (word.start, self.between(word, self.beside(word, 1 if prefix is None else 2)))
            for word, prefix, _ in self.declarations()
        ]
        return [
            "\n".join([*(text for at, text in declarations if at < start), self.text[start:end]])
            for start, end in zip([0, *(end + 1 for end in ends)], [*ends, None], strict=True)
        ]

    def dataset(self, prefixes: Mapping[str, str]) -> tuple[list[str], list[str]]:
        """Return the graphs of the FROM clauses and those of the FROM NAMED clauses, each once."""
        graphs: tuple[dict[str, Token], dict[str, Token]] = {}, {}
        opening = self.find("SELECT", "ASK", "CONSTRUCT", "DESCRIBE")
        for keyword in self.find_all("FROM"):
            is_named = self.beside(keyword).text == "NAMED"
            name = self.beside(keyword, 1 + is_named).text
            graphs[is_named].update(
                SparqlText(f"{self.text[: opening.start if opening else 0]}\n{name}").iris(prefixes)
            )
        return list(graphs[0]), list(graphs[1])

    def with_values(self, values: Mapping[str, Iterable[object]]) -> str:
        """Return the text with VALUES for some variables at the start of its first pattern."""
        clauses = "".join(f" VALUES ?{name} {{ {' '.join(map(str, terms))} }}" for name, terms in values.items())
        opening, closing = self.blocks()[0]
        is_subquery = self.beside(opening).text == "SELECT"
        inner = self.between(opening, closing) if is_subquery else self.text[opening.end : closing.start]
        return f"{self.text[: opening.end]}{clauses} {inner}{self.text[closing.start :]}"

    def error_at(self, cause: str, token: Token) -> InputError:
        before = self.text[: token.start]
        return InputError(cause, QUERY, before.count("\n") + 1, token.start - before.rfind("\n"))


def _resolved(iri: str, base: str) -> str:
    with suppress(ValueError):
        if base and ":" not in iri:
            return urljoin(base, iri) + "#" * iri.endswith("#")
    return iri
