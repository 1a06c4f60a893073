"""What must be known about a query's text before it runs, and what to say when it is wrong."""

import re
import string
from collections.abc import Mapping
from itertools import accumulate

import pyoxigraph

from ontostore.errors import InputError, LimitError

QUERY = "query"
"""What messages call a query."""

# Oxigraph parses by recursion, and a stack that overflows there ends the process.
_DEEPEST = 200
_MOST_OPERATORS = 3000
_OPERATOR = re.compile(r"\|\|?|&&|[-+*/!{]|BIND|FILTER", re.IGNORECASE)

_NOT_CODE = re.compile(
    r"""
      \#[^\r\n]*
    | <(?:[^<>"{}|^`\\\x00-\x20]|\\[uU])*>
    | \"\"\"(?:[^"\\]|\\.|"(?!""))*\"\"\" | '''(?:[^'\\]|\\.|'(?!''))*'''
    | "(?:[^"\\\r\n]|\\.)*" | '(?:[^'\\\r\n]|\\.)*'
    | [?$@]\w+
    | (?<=:)(?:[\w:%-]|\\.|\.+(?=\w))+
    """,
    re.VERBOSE | re.DOTALL,
)
_UPDATE = r"INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH"
_SERVICE = re.compile(
    "".join(rf"({c}|\\u(?:0000)?00(?:{ord(c):x}|{ord(c.upper()):x}))" for c in "service"), re.IGNORECASE
)


class QueryText:
    """A SPARQL query.

    >>> QueryText("SELECT ?order { ?order :from 'FROM' } ORDER BY ?order").uses("FROM")
    False
    """

    def __init__(self, text: str) -> None:
        self.text = text
        # Comments, IRIs, strings, variables and local names are blanked out; every place stays where it was.
        self.code = _NOT_CODE.sub(lambda match: " " * len(match[0]), text)

    def uses(self, keyword: str) -> bool:
        return self.find(keyword) is not None

    def check(self, prefixes: Mapping[str, str]) -> None:
        """Refuse an update, and a query that would reach the network or exhaust the stack."""
        if update := self.find(_UPDATE):
            raise self.error_at(f"{update[0].upper()} starts an update; a query only reads", update.start())
        steps = (1 if bracket in "([{" else -1 for bracket in re.findall(r"[][(){}]", self.code))
        if max(accumulate(steps), default=0) > _DEEPEST:
            raise LimitError(f"brackets are nested more than {_DEEPEST} deep", QUERY)
        if len(_OPERATOR.findall(self.code)) > _MOST_OPERATORS:
            raise LimitError(f"it has more than {_MOST_OPERATORS} operators and groups; use VALUES for a list", QUERY)
        if _SERVICE.search(self.text):
            self._refuse_service(prefixes)

    def explain(self, error: SyntaxError, prefixes: Mapping[str, str]) -> InputError:
        """Oxigraph's complaint, with its place. It does not tell an unknown prefix from any other fault."""
        declared = {*prefixes, "_", *re.findall(r"(?i)\bPREFIX\s*([\w.-]*):", self.code)}
        for name in re.finditer(r"(?<![\w-])([^\W\d](?:[\w.-]*[\w-])?|):", self.code):
            if name[1] not in declared:
                known = " ".join(f"{prefix}:" for prefix in sorted(prefixes))
                return self.error_at(f"the prefix {name[0]} is not declared; known are {known}", name.start())
        message = " ".join(str(error).split())
        place = re.match(r"error at (\d+):(\d+): (.*)", message)
        if place is None:
            return InputError(f"not valid SPARQL: {message}", QUERY)
        # A list of what could come next is mostly character classes; a sentence is about the query's sense.
        sentence = re.search(r"[A-Z][A-Za-z]*( [A-Za-z*()]+){3,}", place[3])
        cause = sentence[0] if sentence else "a syntax error at or shortly before this place"
        return InputError(f"not valid SPARQL: {cause}", QUERY, int(place[1]), int(place[2]))

    def _refuse_service(self, prefixes: Mapping[str, str]) -> None:
        """Let Oxigraph's own parser tell whether the word is the keyword, since any other could be fooled.

        With the word misspelled throughout, names and strings still parse, and the keyword does not.
        """
        taken = " ".join([self.text, *prefixes]).lower()
        letter = next((c for c in string.ascii_lowercase if c != "v" and f"ser{c}ice" not in taken), "z")

        def misspell(text: str) -> str:
            return _SERVICE.sub(
                lambda word: "".join(
                    [*word.groups()[:3], letter.upper() if word[4] == "V" else letter, *word.groups()[4:]]
                ),
                text,
            )

        try:
            pyoxigraph.Store().query(
                misspell(self.text), prefixes={misspell(name): space for name, space in prefixes.items()}
            )
        except SyntaxError as error:
            if keyword := re.search(r"(?i)SERVICE(?=(?:SILENT)?[\s:]*\{|\s+(?:SILENT|[\w.-]*:))", self.code):
                raise self.error_at("SERVICE is refused: a query may not use the network", keyword.start()) from None
            raise self.explain(error, prefixes) from None

    def find(self, keywords: str) -> re.Match[str] | None:
        return re.search(rf"(?i)(?<![\w-])(?:{keywords})(?![\w.-]*:|\w)", self.code)

    def error_at(self, cause: str, offset: int) -> InputError:
        before = self.text[:offset]
        return InputError(cause, QUERY, before.count("\n") + 1, offset - before.rfind("\n"))
