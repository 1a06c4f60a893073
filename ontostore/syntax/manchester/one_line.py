"""Parses one axiom or expression as a user types it, with names that the caller resolves."""

import re
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, reserve_stack
from ontostore.owl import model as m
from ontostore.owl.built_in import BUILT_IN_ENTITIES
from ontostore.owl.prefixes import local_name
from ontostore.owl.vocabulary import XSD
from ontostore.syntax.manchester import keywords as words
from ontostore.syntax.manchester.grammar import LINE_TOKEN, Grammar, Phrase
from ontostore.syntax.manchester.resolver import Interpreter, in_words
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES

Resolver: TypeAlias = Callable[[str], Sequence[m.Entity]]
"""Gives the entities that a name may mean, or raises an `InputError`. A quoted label comes without its quotes."""

_HEADINGS = frozenset(f"{word}:" for word in (*words.ENTITIES, *words.CHARACTERISTICS, *words.LISTS, "Rule"))
RESERVED = words.OPERATORS.union(_HEADINGS, words.RELATIONS, (f"{word}:" for word in words.RELATIONS))
_BUILT_IN = {local_name(entity.iri): entity for entity in BUILT_IN_ENTITIES}


def parse_manchester_axiom(text: str, resolve: Resolver) -> m.Axiom:
    """Parse one axiom as `manchester_text` writes it.

    >>> parse_manchester_axiom("Cat SubClassOf Thing", lambda name: [m.Class("urn:Cat")] if name == "Cat" else [])
    SubClassOf(Class('urn:Cat'), Class('http://www.w3.org/2002/07/owl#Thing'))
    """
    axiom: m.Axiom = _parse(text, resolve, _Line.axiom, "Axiom")
    return axiom


def parse_class_expression(text: str, resolve: Resolver) -> m.ClassExpression:
    expression: m.ClassExpression = _parse(text, resolve, _Line.expression, "ClassExpression")
    return expression


def parse_data_range(text: str, resolve: Resolver) -> m.DataRange:
    data_range: m.DataRange = _parse(text, resolve, _Line.expression, "DataRange")
    return data_range


def _parse(text: str, resolve: Resolver, start: Callable[["_Line"], Any], sort: str) -> Any:
    reserve_stack()
    line = _Line(text, LINE_TOKEN, RESERVED, None, DEFAULT_LIMITS.depth)
    phrase = start(line)
    if line.kind != "end":
        raise line.unexpected("the end")
    interpreter = Interpreter(line, _ResolvedNames(resolve), DEFAULT_LIMITS.depth)
    node = interpreter.node(phrase, sort)
    if node is None:
        doubt = interpreter.doubts[0]
        readings = " or ".join(kind.__name__ for kind in doubt.readings)
        cause = f"{doubt.name()} names entities of several kinds, so this may be {readings}"
        raise line.error(cause, doubt.phrase.offset)
    if not isinstance(node, getattr(m, sort)):
        raise line.error(f"expected {in_words(sort)}", 0)
    return node


class _Line(Grammar):
    def _unquoted(self, token: str) -> str:
        """Return a string's text. On one line, a line break has to be an escape."""
        return re.sub(r'\\(["\\nr])', lambda escape: {"n": "\n", "r": "\r"}.get(escape[1], escape[1]), token[1:-1])

    def axiom(self) -> Phrase:
        offset = self.offset
        if self.word in _HEADINGS:
            return self._headed(self.take()[:-1], offset)
        if negative := self._negative_fact():
            return negative
        left = self.expression()
        if self.word == "o" and (chain := self._chain(left, offset)):
            left = chain
        word = self.word.removesuffix(":")
        if word not in words.RELATIONS:
            if not self.at_expression():
                raise self.unexpected(f"a property or one of {', '.join(words.RELATIONS)}")
            return Phrase((*words.FACT, m.AnnotationAssertion), [self.atomic(), left, self.value()], offset)
        self.take()
        if word == "HasKey":
            arguments = [left, *self.key()]
        elif word == "DisjointUnionOf":
            arguments = [left, *self.listed(self.expression, ",")]
        else:
            arguments = [self.expression(), left] if word == "Type" else [left, self.expression()]
        return Phrase(words.RELATIONS[word], arguments, offset)

    def _headed(self, word: str, offset: int) -> Phrase:
        if word == "Rule":
            return self.rule()
        if word in words.ENTITIES:
            return Phrase((m.Declaration,), [words.ENTITIES[word], self.name()], offset)
        if word in words.CHARACTERISTICS:
            return Phrase(words.CHARACTERISTICS[word], [self.atomic()], offset)
        return Phrase(words.LISTS[word], self.listed(self.expression, ","), offset)

    def _negative_fact(self) -> Phrase | None:
        """Parse `not (a p b)` if it comes next. It starts as the complement of a class does."""
        offset = self.offset
        if self.skip("not") and self.skip("(") and self.at_name():
            subject = self.value()
            if self.at_expression():
                fact = Phrase(words.NEGATIVE_FACT, [self.atomic(), subject, self.value()], offset)
                self.expect(")")
                return fact
        self.seek(offset)
        return None

    def _chain(self, first: Any, offset: int) -> Phrase | None:
        """Parse a property chain if one comes next. `o` may also be the name of a property, in `a o b`."""
        start = self.offset
        self.take()
        if self.at_expression():
            members = [first, *self.listed(self.atomic, "o")]
            if self.word.removesuffix(":") == "SubPropertyOf":
                return Phrase((m.ObjectPropertyChain,), members, offset)
        self.seek(start)
        return None


class _ResolvedNames:
    def __init__(self, resolve: Resolver) -> None:
        self._resolve = resolve
        self._entities: dict[str, Sequence[m.Entity]] = {}
        self._refusals: dict[str, str] = {}

    def _meanings(self, name: str) -> Sequence[m.Entity]:
        if name not in self._entities:
            try:
                self._entities[name] = self._resolve(re.sub(r"\\(.)", r"\1", name[1:-1]) if name[0] == "'" else name)
            except InputError as error:
                self._entities[name] = ()
                self._refusals[name] = error.cause
        return self._entities[name]

    def _iris(self, name: str, kind: Any) -> list[str]:
        meanings = self._meanings(name)
        if found := sorted({entity.iri for entity in meanings if kind in (type(entity), m.IRI)}):
            return found
        # An ontology need not mention a built-in name, nor an IRI that is no entity.
        prefix, _, local = name.partition(":")
        iri = name[1:-1] if name[0] == "<" else None
        if prefix in WELL_KNOWN_PREFIXES and local:
            iri = WELL_KNOWN_PREFIXES[prefix] + local
        built_in = _BUILT_IN.get(local_name(iri) if iri else name)
        if built_in and iri in (None, built_in.iri) and kind in (type(built_in), m.IRI):
            return [built_in.iri]
        if kind is m.BuiltInAtom and not meanings and name in words.SWRL_BUILT_INS:
            return [words.SWRLB + name]
        if iri and not meanings and (kind in (m.IRI, m.BuiltInAtom) or (kind is m.Datatype and iri.startswith(XSD))):
            return [iri]
        return []

    def may_be(self, name: str, kind: Any) -> bool:
        return bool(self._iris(name, kind))

    def is_declared(self, name: str) -> bool:
        return bool(self._meanings(name))

    def iri(self, name: str, kind: Any) -> str:
        iris = self._iris(name, kind)
        if len(iris) > 1:
            raise InputError(f"{name} may mean {' or '.join(f'<{iri}>' for iri in iris)}; write the IRI")
        if iris:
            return iris[0]
        if not (meanings := self._meanings(name)):
            raise InputError(self._refusals.get(name, f"{name} is not a name of the ontology"))
        wanted = "a SWRL built-in" if kind is m.BuiltInAtom else in_words(kind.__name__)
        raise InputError(f"{name} is {in_words(type(meanings[0]).__name__)}, not {wanted}")
