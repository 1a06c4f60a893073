"""Parses expressions, annotations and rules into phrases, which do not yet say what kind of thing a name is."""

import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple, TypeVar

from ontostore.errors import InputError, LimitError
from ontostore.owl import model as m
from ontostore.owl.datatypes import BOUNDS, NUMERIC, is_well_typed
from ontostore.owl.vocabulary import XSD
from ontostore.syntax.constructs import LEVELS_AROUND_EXPRESSION
from ontostore.syntax.manchester import keywords as words
from ontostore.syntax.terminals import LANGUAGE_TAG, QUOTED, anonymous, line_and_column, literal, too_deep, unquoted

T = TypeVar("T")


def _token_pattern(comment: str) -> re.Pattern[str]:
    """Compile the pattern of a token. With `comment` empty, `#` is a character of names."""
    gap = r"\s*+(?:\#[^\r\n]*+\s*+)*+" if comment else r"\s*+"
    inner = rf"""[^\s()\[\]{{}},<>"^{comment}]"""
    return re.compile(
        rf"""{gap}(?:
            (?P<iri><(?![\s="]|[+-]?\.?[0-9])[^<>"\r\n]*+>)
          | (?P<symbol>->|<=|>=|\^\^|[()\[\]{{}},<>^?])
          | (?P<string>(?P<text>{QUOTED})(?:\s*+@(?P<language>{LANGUAGE_TAG}))?)
          | (?P<label>'(?:[^'\\]|\\.)*+')
          | (?P<word>(?!'){inner}++)
          | (?P<end>\Z)
          | (?P<unclosed>["'])
        )""",
        re.VERBOSE | re.DOTALL,
    )


DOCUMENT_TOKEN = _token_pattern(r"\#")
LINE_TOKEN = _token_pattern("")
_DECIMAL = r"(?:[0-9]+\.[0-9]*|\.[0-9]+)"
_BARE_LITERAL = re.compile(
    rf"""(?P<integer>[+-]?[0-9]+) | (?P<decimal>[+-]?{_DECIMAL}) | (?P<boolean>true|false)
       | (?P<float>[+-]?(?:{_DECIMAL}|[0-9]+)(?:[eE][+-]?[0-9]+)?|-?INF|NaN)[fF]
       | (?P<double>[+-]?(?:{_DECIMAL}|[0-9]+)[eE][+-]?[0-9]+)""",
    re.VERBOSE,
)


class Name(NamedTuple):
    text: str
    """As typed, with its angle brackets or quotes."""
    offset: int


class Phrase(NamedTuple):
    readings: words.Readings
    arguments: list[Any]
    """Phrases, names, nodes and numbers, in the order of the functional syntax."""
    offset: int


def bare_literal(word: str) -> m.Literal | None:
    """Return the literal that a number, `true` or `false` abbreviates."""
    match = _BARE_LITERAL.fullmatch(word)
    return m.Literal(match[match.lastgroup], XSD + match.lastgroup) if match and match.lastgroup else None


def bare_facet_value(word: str, facet: str, datatype: str) -> m.Literal | None:
    """Return the literal that a bare word is in a facet. A bound takes the restricted datatype, if that has it."""
    value = bare_literal(word)
    if value and facet in BOUNDS and datatype in NUMERIC and is_well_typed(typed := m.Literal(value.text, datatype)):
        return typed
    return value


class Grammar:
    """`kind`, `word` and `offset` describe the next token."""

    def __init__(
        self, text: str, token: re.Pattern[str], reserved: Collection[str], source: str | None, depth: int
    ) -> None:
        self._text = text
        self._token = token
        self._reserved = reserved
        self._source = source
        self._depth = depth
        self._level = 0
        self.seek(0)

    def seek(self, offset: int) -> None:
        match = self._token.match(self._text, offset)
        assert match is not None, "every character starts some token"
        self._match = match
        self.kind = match.lastgroup or ""
        self.word = match[self.kind]
        self.offset = match.start(self.kind)
        if self.kind == "unclosed":
            raise self.error("this quote is never closed", self.offset)

    def take(self) -> str:
        word = self.word
        self.seek(self._match.end())
        return word

    def skip(self, *expected: str) -> bool:
        return self.word in expected and bool(self.take())

    def expect(self, word: str) -> None:
        if not self.skip(word):
            raise self.unexpected(f"'{word}'")

    def error(self, cause: str, offset: int) -> InputError:
        return InputError(cause, self._source, *line_and_column(self._text, offset))

    def too_deep(self, offset: int) -> LimitError:
        return too_deep(self._depth, self._source, *line_and_column(self._text, offset))

    def unexpected(self, wanted: str) -> InputError:
        found = "the end" if self.kind == "end" else f"'{self.word[:40]}'"
        return self.error(f"expected {wanted}, found {found}", self.offset)

    def listed(self, member: Callable[[], T], *separators: str) -> list[T]:
        members = [member()]
        while self.skip(*separators):
            members.append(member())
        return members

    def at_name(self) -> bool:
        return self.word not in self._reserved if self.kind == "word" else self.kind in ("iri", "label")

    def at_expression(self) -> bool:
        return self.at_name() or self.word in ("(", "{", "not", "inverse")

    def name(self) -> Name:
        if not self.at_name():
            raise self.unexpected("a name")
        offset = self.offset
        return Name(self.take(), offset)

    def value(self) -> Any:
        """Parse an individual, a literal or an IRI."""
        if self.kind == "string":
            text, language, offset = self._unquoted(self._match["text"]), self._match["language"], self.offset
            self.take()
            if language is None and self.skip("^^"):
                return Phrase((m.Literal,), [text, self.name()], offset)
            return literal(text, language=language or "")
        if self.word.startswith("_:"):
            return anonymous(self.take()[2:])
        if not self.at_name():
            raise self.unexpected("a name or a literal")
        return self.name()

    def _unquoted(self, token: str) -> str:
        return unquoted(token)

    def expression(self) -> Any:
        """Parse a class expression, a data range, a property expression or an individual."""
        offset = self.offset
        disjuncts = []
        while True:
            start = self.offset
            conjuncts = self.listed(self.primary, "and", "that")
            disjuncts.append(conjuncts[0] if len(conjuncts) == 1 else Phrase(words.AND, conjuncts, start))
            if not self.skip("or"):
                return disjuncts[0] if len(disjuncts) == 1 else Phrase(words.OR, disjuncts, offset)

    def _descend(self) -> None:
        # A level of the model may take two here, one of them for its parentheses.
        self._level += 1
        if self._level > 2 * (self._depth + LEVELS_AROUND_EXPRESSION):
            raise self.too_deep(self.offset)

    def primary(self) -> Any:
        self._descend()
        offset = self.offset
        if self.skip("not"):
            found = Phrase(words.NOT, [self.primary()], offset)
        else:
            found = self.atomic()
            if self.word in words.RESTRICTIONS:
                found = self._restriction(found, offset)
        self._level -= 1
        return found

    def atomic(self) -> Any:
        offset = self.offset
        if self.skip("inverse"):
            self._descend()
            inverse = Phrase((m.ObjectInverseOf,), [self.atomic()], offset)
            self._level -= 1
            return inverse
        if self.skip("("):
            inner = self.expression()
            if self.skip(","):
                return self._nary_restriction([inner, *self.listed(self.name, ",")], offset)
            self.expect(")")
            return inner
        if self.skip("{"):
            members = self.listed(self.value, ",")
            self.expect("}")
            return Phrase(words.ONE_OF, members, offset)
        if not self.at_name():
            raise self.unexpected("a name or an expression")
        name = self.value()
        if not self.skip("["):
            return name
        facets = self.listed(self._facet, ",")
        self.expect("]")
        return Phrase((m.DatatypeRestriction,), [name, *facets], offset)

    def _restriction(self, property_: Any, offset: int) -> Phrase:
        word = self.take()
        if word == "Self" or (word == "some" and self.skip("Self")):
            return Phrase(words.RESTRICTIONS["Self"], [property_], offset)
        if word == "value":
            arguments = [property_, self.value()]
        elif word in ("some", "only"):
            arguments = [property_, self.primary()]
        elif re.fullmatch("[0-9]{1,1000}", self.word):
            arguments = [int(self.take()), property_]
            if self.at_expression():
                arguments.append(self.primary())
        else:
            raise self.unexpected("a number")
        return Phrase(words.RESTRICTIONS[word], arguments, offset)

    def _nary_restriction(self, properties: list[Any], offset: int) -> Phrase:
        self.expect(")")
        if self.word not in words.NARY_RESTRICTIONS:
            raise self.unexpected("'some' or 'only' after a list of data properties")
        readings = words.NARY_RESTRICTIONS[self.take()]
        return Phrase(readings, [*properties, self.primary()], offset)

    def _facet(self) -> Phrase:
        offset = self.offset
        if self.word in words.FACETS:
            facet: Any = m.IRI(words.FACETS[self.take()])
        elif self.at_name() and ":" in self.word:
            facet = self.name()
        else:
            raise self.unexpected(f"a facet ({' '.join(words.FACETS)})")
        return Phrase((m.FacetRestriction,), [facet, self.value()], offset)

    def annotations(self) -> list[Phrase]:
        return self.listed(self.annotation, ",") if self.skip("Annotations:") else []

    def annotation(self) -> Phrase:
        self._descend()
        offset = self.offset
        found = Phrase((m.Annotation,), [*self.annotations(), self.name(), self.value()], offset)
        self._level -= 1
        return found

    def key(self) -> list[Any]:
        """Parse the properties of a key, which the specification separates by spaces and the OWL API by commas."""
        properties = []
        while self.at_expression():
            properties.append(self.atomic())
            self.skip(",")
        return properties

    def rule(self) -> Phrase:
        offset = self.offset
        annotations = self.annotations()
        body = self._atoms()
        self.expect("->")
        return Phrase((m.DLSafeRule,), [*annotations, body, self._atoms()], offset)

    def _atoms(self) -> list[Phrase]:
        return self.listed(self._atom, ",", "^") if self.at_expression() or self.word in words.IDENTITY_ATOMS else []

    def _atom(self) -> Phrase:
        offset = self.offset
        identity = words.IDENTITY_ATOMS.get(self.word[:1].upper() + self.word[1:])
        predicate = self.take() if identity else self.primary()
        self.expect("(")
        arguments = [] if self.word == ")" else self.listed(self._argument, ",")
        self.expect(")")
        if identity:
            return Phrase((identity,), arguments, offset)
        by_arity = {1: (m.ClassAtom, m.DataRangeAtom), 2: (m.ObjectPropertyAtom, m.DataPropertyAtom)}
        return Phrase((*by_arity.get(len(arguments), ()), m.BuiltInAtom), [predicate, *arguments], offset)

    def _argument(self) -> Any:
        if not self.skip("?"):
            return self.value()
        if self.kind not in ("word", "iri"):
            raise self.unexpected("the name of a variable")
        offset, is_bare = self.offset, self.kind == "word" and ":" not in self.word
        name = f"<{words.VARIABLES}{self.take()}>" if is_bare else self.take()
        return Phrase((m.Variable,), [Name(name, offset)], offset)
