"""Turns phrases into nodes: of the readings of a phrase, it takes the one that the kinds of its names allow."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple, Protocol

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.node import Arity, Node
from ontostore.syntax.constructs import LEVELS_AROUND_EXPRESSION, NAMED, Builder, positional
from ontostore.syntax.manchester.grammar import Grammar, Name, Phrase, bare_facet_value, bare_literal
from ontostore.syntax.terminals import literal

_WANTED = {
    "ClassExpression": "a class expression",
    "DataRange": "a data range",
    "DataArgument": "a literal or a variable",
    "IndividualArgument": "an individual or a variable",
    "Individual": "an individual",
    "NamedIndividual": "an individual",
    "ObjectPropertyExpression": "an object property",
    "SubObjectPropertyExpression": "an object property",
    "ObjectProperty": "an object property",
    "DataProperty": "a data property",
    "AnnotationProperty": "an annotation property",
    "AnnotationSubject": "a name",
    "IRI": "a name",
}


def in_words(sort: str) -> str:
    return _WANTED.get(sort, f"a {sort.lower()}")


class Names(Protocol):
    """What names mean. A kind is a class of entities, `IRI` for any name, or `BuiltInAtom` for a SWRL built-in."""

    def may_be(self, name: str, kind: Any) -> bool: ...

    def is_declared(self, name: str) -> bool: ...

    def iri(self, name: str, kind: Any) -> str:
        """Raises an `InputError`, with no place, if the name cannot be of the kind."""
        ...


class Doubt(NamedTuple):
    """A phrase with several possible readings."""

    phrase: Phrase
    readings: list[type[Node]]

    def name(self) -> str:
        """Return the first name in it, which is the one to declare."""
        return next((name.text for name in names_in(self.phrase)), "this")


@cache
def _sorts(kind: type[Node], count: int) -> list[str]:
    """Return the sort of each argument, where there are `count` of them."""
    fields = positional(kind)
    spare = count - len(fields) + 1
    sorts = [sort for _, sort, arity in fields for _ in range(1 if arity is Arity.ONE else spare)]
    return ["BuiltInAtom", *sorts[1:]] if kind is m.BuiltInAtom else sorts


class Interpreter:
    def __init__(self, grammar: Grammar, names: Names, depth: int) -> None:
        self.doubts: list[Doubt] = []
        self.guesses = False
        """Whether a doubtful phrase gets its first reading. If not, whatever holds one is `None`."""
        self._grammar = grammar
        self._names = names
        self._deepest = depth + LEVELS_AROUND_EXPRESSION
        self._builder = Builder()
        self._variables: dict[str, str] = {}

    def node(self, part: Any, sort: str, level: int = 0) -> Any:
        if type(part) is Name:
            return self._named(part, sort)
        if type(part) is not Phrase:
            return part
        if level > self._deepest:
            raise self._grammar.too_deep(part.offset)
        kind = self._reading(part, sort)
        if kind is None:
            return None
        if kind is m.Literal:
            return literal(part.arguments[0], self._iri(part.arguments[1], m.IRI))
        if kind is m.Variable:
            self._variables.setdefault(part.arguments[0].text, sort)
            return m.Variable(self._iri(part.arguments[0], m.IRI))
        annotations, rest = _without_annotations(part.arguments)
        arguments = [self.node(annotation, "Annotation", level + 1) for annotation in annotations]
        if kind is m.HasKey:
            arguments += self._key(rest, level + 1)
        elif kind is m.DLSafeRule:
            arguments += self._rule(rest, level + 1)
        elif kind is m.DatatypeRestriction:
            datatype = self.node(rest[0], "Datatype")
            arguments += [datatype, *(self._facet(facet, datatype, level + 1) for facet in rest[1:])]
        elif kind is m.Declaration:
            arguments.append(self._named(rest[1], rest[0].__name__))
        else:
            sorts = _sorts(kind, len(rest))
            if len(rest) > len(sorts):
                raise self._grammar.error(f"expected {len(sorts)} arguments, found {len(rest)}", part.offset)
            arguments += [self.node(inner, wanted, level + 1) for inner, wanted in zip(rest, sorts, strict=False)]
        if None in arguments:
            return None
        return self._placed(lambda: self._builder.build(kind, arguments), part.offset)

    def _reading(self, phrase: Phrase, sort: str) -> type[Node] | None:
        readings = _of_sort(phrase.readings, sort)
        if not readings:
            raise self._grammar.error(f"expected {in_words(sort)} here", phrase.offset)
        if len(readings) == 1:
            return readings[0]
        arguments = _without_annotations(phrase.arguments)[1]
        fitting = [kind for kind in readings if self._all_fit(arguments, kind)]
        if len(fitting) > 1:
            self.doubts.append(Doubt(phrase, fitting))
            return fitting[0] if self.guesses else None
        # Where none fits, building the nearest one finds the argument to blame.
        first = arguments[: 2 if type(arguments[0]) is int else 1]
        return (fitting or [kind for kind in readings if self._all_fit(first, kind)] or readings)[0]

    def _all_fit(self, arguments: list[Any], kind: type[Node]) -> bool:
        for argument, sort in zip(arguments, _sorts(kind, len(arguments)), strict=False):
            # Some built-ins, such as those of SQWRL, take variables that stand for individuals.
            is_free = kind is m.BuiltInAtom and type(argument) is Phrase and argument.readings == (m.Variable,)
            if not is_free and not self._fits(argument, sort):
                return False
        return True

    def _fits(self, part: Any, sort: str) -> bool:
        if type(part) is Name:
            if bare_literal(part.text):
                if _of_sort((m.Literal,), sort):
                    return True
                if not self._names.is_declared(part.text):
                    return False
            kind = _kind_of_name(sort)
            return kind is not None and self._names.may_be(part.text, kind)
        if type(part) is not Phrase:
            return type(part) is int or isinstance(part, getattr(m, sort, ()))
        readings = _of_sort(part.readings, sort)
        if readings == (m.Variable,):
            return self._variables.get(part.arguments[0].text, sort) == sort
        # Only `and`, `or`, `not` and enumerations have readings of two sorts; their operands tell which.
        return bool(readings) and (readings == part.readings or self._all_fit(part.arguments, readings[0]))

    def _named(self, name: Name, sort: str) -> Any:
        value = bare_literal(name.text)
        if value and _of_sort((m.Literal,), sort):
            return value
        kind = _kind_of_name(sort)
        if kind is None or (value and not self._names.is_declared(name.text)):
            raise self._grammar.error(f"expected {in_words(sort)}, found '{name.text}'", name.offset)
        return self._iri(name, kind) if kind is m.BuiltInAtom else kind(self._iri(name, kind))

    def _iri(self, name: Name, kind: Any) -> str:
        iri: str = self._placed(lambda: self._names.iri(name.text, kind), name.offset)
        return iri

    def _placed(self, action: Callable[[], Any], offset: int) -> Any:
        try:
            return action()
        except InputError as error:
            raise self._grammar.error(error.cause, offset) from None

    def _facet(self, phrase: Phrase, datatype: m.Datatype, level: int) -> Any:
        restriction, value = self.node(phrase, "FacetRestriction", level), phrase.arguments[1]
        if type(value) is Name and (bound := bare_facet_value(value.text, restriction.facet.iri, datatype.iri)):
            return m.FacetRestriction(restriction.facet, bound)
        return restriction

    def _key(self, arguments: list[Any], level: int) -> list[Any]:
        class_ = self.node(arguments[0], "ClassExpression", level)
        # A property of a key is told apart just as that of any other axiom.
        readings = (m.FunctionalObjectProperty, m.FunctionalDataProperty)
        axioms = [self.node(Phrase(readings, [part], _offset(part)), "Axiom", level) for part in arguments[1:]]
        if None in axioms:
            return [None]
        return [class_, *(tuple(axiom.property for axiom in axioms if type(axiom) is kind) for kind in readings)]

    def _rule(self, sides: list[list[Phrase]], level: int) -> list[Any]:
        """Resolve a rule's atoms. Each may show what kind a variable is, and so settle the reading of another."""
        self._variables = {}
        guesses, self.guesses = self.guesses, False
        before, known = len(self.doubts), -1
        while known < len(self._variables):
            known = len(self._variables)
            for atom in (*sides[0], *sides[1]):
                self.node(atom, "Atom", level)
        del self.doubts[before:]
        self.guesses = guesses
        atoms = [tuple([self.node(atom, "Atom", level) for atom in side]) for side in sides]
        return [None if None in side else side for side in atoms]


def _offset(part: Any) -> int:
    return part.offset if isinstance(part, Name | Phrase) else 0


def _kind_of_name(sort: str) -> Any:
    return m.BuiltInAtom if sort == "BuiltInAtom" else NAMED.get(sort)


@cache
def _of_sort(readings: tuple[type[Node], ...], sort: str) -> tuple[type[Node], ...]:
    return tuple(kind for kind in readings if issubclass(kind, getattr(m, sort, ())))


def _without_annotations(arguments: list[Any]) -> tuple[list[Any], list[Any]]:
    count = 0
    while count < len(arguments) and type(arguments[count]) is Phrase and arguments[count].readings == (m.Annotation,):
        count += 1
    return arguments[:count], arguments[count:]


def names_in(phrase: Phrase) -> list[Name]:
    """Return the names at any depth, in the order of the text."""
    found, pending = [], list(phrase.arguments)
    while pending:
        part = pending.pop()
        if type(part) is Name:
            found.append(part)
        elif type(part) is Phrase and part.readings != (m.Variable,):
            pending += part.arguments
    return sorted(found, key=lambda name: name.offset)
