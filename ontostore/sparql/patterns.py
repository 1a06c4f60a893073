"""Reads the triple patterns of a valid SPARQL update, group by group."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ontostore.owl.vocabulary import RDF
from ontostore.sparql.text import SparqlText, Token


class UnsupportedPatternError(Exception):
    """The update has syntax that this reader leaves alone, such as an inverse path or a collection."""


class Term(NamedTuple):
    kind: str
    """`variable` (a blank node too), `iri`, `string` (without escapes) or `other`."""
    text: str


class Pattern(NamedTuple):
    subject: Term
    predicates: tuple[str, ...]
    """The IRIs in the predicate or path. A variable has none."""
    is_path: bool
    object: Term


@dataclass
class Group:
    """A group has its own patterns, and inner groups, each with the number of own patterns that precede it."""

    patterns: list[Pattern] = field(default_factory=list)
    inner: list[tuple[int, "Group"]] = field(default_factory=list)
    values: dict[Term, list[str]] = field(default_factory=dict)
    """The IRIs that a VALUES clause allows a variable."""

    def all_patterns(self) -> Iterator[Pattern]:
        yield from self.patterns
        for _, group in self.inner:
            yield from group.all_patterns()


def clauses_of(update: SparqlText, *keywords: str) -> list[Group]:
    """Return the outermost groups that follow one of the keywords, such as WHERE, INSERT or DATA.

    >>> (where,) = clauses_of(SparqlText("DELETE WHERE { ?a a [ <urn:p>/<urn:q>* 'x' ] }"), "WHERE")
    >>> where.patterns[0].predicates, where.patterns[0].object
    (('urn:p', 'urn:q'), Term(kind='string', text='x'))
    """
    reader = _Reader(update)
    try:
        return [reader.group(brace) for brace, _ in update.blocks() if update.beside(brace, -1).text in keywords]
    except (StopIteration, IndexError):
        raise UnsupportedPatternError from None


class _Reader:
    def __init__(self, sparql: SparqlText) -> None:
        self._sparql = sparql
        self._iris = {token.at: iri for iri, token in sparql.iri_tokens()}
        self._at = 0

    def group(self, opening: Token) -> Group:
        group, end = Group(), self._sparql.closing(opening).at
        self._at = opening.at + 1
        while self._at < end:
            if self._takes(".", "OPTIONAL", "MINUS", "UNION"):
                continue
            if self._next.text == "SELECT":
                self._groups_before(end, group)
            elif self._next.text == "{" or self._takes("FILTER", "BIND"):
                self._groups_before(self._sparql.closing(self._first("(", "{")).at + 1, group)
            elif self._takes("VALUES"):
                self._values(group)
            else:
                is_bracketed = self._next.text == "["
                subject = self._term(group)
                if not is_bracketed or self._has_predicate():
                    self._properties(subject, group)
        if self._at != end:
            raise UnsupportedPatternError
        self._at += 1
        return group

    @property
    def _next(self) -> Token:
        return self._sparql.tokens[self._at]

    def _takes(self, *texts: str) -> bool:
        is_there = self._next.text in texts
        self._at += is_there
        return is_there

    def _first(self, *texts: str) -> Token:
        return next(token for token in self._sparql.tokens[self._at :] if token.text in texts)

    def _groups_before(self, end: int, outer: Group) -> None:
        while self._at < end:
            if self._next.text == "{":
                outer.inner.append((len(outer.patterns), self.group(self._next)))
            else:
                self._at += 1

    def _values(self, group: Group) -> None:
        opening = self._first("{")
        end = self._sparql.closing(opening).at
        rows = range(opening.at + 1, end)
        if self._next.kind == "variable" and all(at in self._iris for at in rows):
            group.values[self._term(group)] = [self._iri(at) for at in rows]
        self._at = end + 1

    def _has_predicate(self) -> bool:
        return self._next.kind == "variable" or self._at in self._iris or self._next.text in ("A", "(", "^", "!")

    def _properties(self, subject: Term, group: Group) -> None:
        while True:
            start = self._at
            if self._next.kind == "variable":
                self._at += 1
            predicates = self._path() if self._at == start else ()
            is_path = self._at > start + 1
            while True:
                value = self._term(group)
                group.patterns.append(Pattern(subject, predicates, is_path, value))
                if not self._takes(","):
                    break
            if not self._takes(";") or not self._has_predicate():
                return

    def _path(self) -> tuple[str, ...]:
        iris: list[str] = []
        while True:
            if self._takes("("):
                iris += self._path()
                self._expect(")")
            elif self._takes("A"):
                iris.append(RDF + "type")
            else:
                iris.append(self._iri(self._at))
                self._at += 1
            self._takes("*", "+", "?")
            if not self._takes("/", "|"):
                return tuple(iris)

    def _term(self, group: Group) -> Term:
        token = self._next
        self._at += 1
        if token.text == "[":
            blank = Term("variable", f"[{token.at}]")
            if self._has_predicate():
                self._properties(blank, group)
            self._expect("]")
            return blank
        if token.kind == "variable" or token.text.startswith("_:"):
            return Term("variable", token.text[1:])
        if token.kind == "string":
            self._at += 1 if self._next.kind == "language" else 3 if self._next.text == "^" else 0
            is_plain = "\\" not in token.text and self._sparql.tokens[self._at - 2].text != "^"
            return Term("string", token.text.strip("\"'")) if is_plain else Term("other", "")
        if token.kind == "number" or token.text in ("TRUE", "FALSE"):
            return Term("other", "")
        return Term("iri", self._iri(token.at))

    def _iri(self, at: int) -> str:
        if ":" not in (iri := self._iris.get(at, "")) or "\\" in iri:
            raise UnsupportedPatternError
        return iri

    def _expect(self, text: str) -> None:
        if not self._takes(text):
            raise UnsupportedPatternError
