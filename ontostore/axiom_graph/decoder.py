"""From the axiom graph to the model. Nodes that rules have made equal become one again."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from ontostore.axiom_graph.vocabulary import (
    IRI_FIELDS,
    KIND,
    NAMED_KINDS,
    NODE_NAMESPACE,
    NON_SIMPLE_PROPERTY,
    POSITION,
    REPEATED,
    REPLACED_BY,
    TYPE,
    VALUE,
    os_term,
    predicate_of,
    text_of,
)
from ontostore.errors import RuleError
from ontostore.owl import model, provisional
from ontostore.owl.node import CONSTRUCTS, PROVISIONAL_CONSTRUCTS, Arity, Field, Node
from ontostore.owl.vocabulary import OS, RDF_LANG_STRING, XSD_STRING

Description = dict[str, list[str]]
"""Predicate to objects, as N-Triples terms."""

_KINDS = {os_term(name): kind for name, kind in (CONSTRUCTS | PROVISIONAL_CONSTRUCTS).items()}
_AXIOM_KINDS = frozenset(term for term, kind in _KINDS.items() if issubclass(kind, model.Axiom))
_COMPOUND_KINDS = {term: kind for term, kind in _KINDS.items() if kind not in NAMED_KINDS}
_NOTHING_SAID: Description = {}


class MalformedNodeError(RuleError):
    """A node that stands for no OWL construct. `terms` leads from it up to its axiom."""

    def __init__(self, cause: str, term: str) -> None:
        super().__init__(cause)
        self.terms = [term]


@cache
def _sort(name: str) -> tuple[Any, type[Node] | None]:
    """The classes that a field accepts, and the one that a plain IRI in it stands for."""
    accepted = getattr(model, name, None) or getattr(provisional, name)
    named = [kind for kind in NAMED_KINDS if issubclass(kind, accepted)]
    return accepted, named[0] if len(named) == 1 else None


def _short(term: str) -> str:
    return f"os:{term[len(OS) + 1 : -1]}" if term.startswith(f"<{OS}") else term


class Decoder:
    """Reads an axiom graph from lines of canonical N-Triples. The `known` nodes need no lines."""

    def __init__(self, lines: Iterable[str], known: Mapping[str, Node] | None = None) -> None:
        self.graph: dict[str, Description] = {}
        self.parts: dict[str, list[str]] = {}
        """For each node that was decoded, the terms directly inside it."""
        self._nodes = dict(known or {})
        self._open: dict[str, list[str]] = {}
        for line in lines:
            subject, predicate, value = line.split(" ", 2)
            if subject not in self._nodes:
                self.graph.setdefault(subject, {}).setdefault(predicate, []).append(value.rstrip("\n")[:-2])

    def objects(self, subject: str, predicate: str) -> list[str]:
        return self.graph.get(subject, _NOTHING_SAID).get(predicate, [])

    def axiom_terms(self) -> Iterator[str]:
        for term, description in self.graph.items():
            for kind in description.get(TYPE, ()):
                if kind in _AXIOM_KINDS:
                    yield term
                elif kind not in _KINDS and kind != NON_SIMPLE_PROPERTY and kind.startswith(f"<{OS}"):
                    raise MalformedNodeError(f"{_short(kind)} is not in the vocabulary", term)

    def decode(self, term: str, sort: str) -> Any:
        """Return the node that `term` stands for in a field of this sort."""
        accepted, named_kind = _sort(sort)
        if self._open:
            next(reversed(self._open.values())).append(term)
        node = self._nodes.get(term) or self._build(term, sort, named_kind)
        if not isinstance(node, accepted):
            raise MalformedNodeError(f"{type(node).__name__} stands where {sort} is needed", term)
        return node

    def _build(self, term: str, sort: str, named_kind: Any) -> Any:
        if term[0] == '"':
            return _literal(term)
        description = self.graph.get(term, _NOTHING_SAID)
        kinds = [_COMPOUND_KINDS[kind] for kind in description.get(TYPE, ()) if kind in _COMPOUND_KINDS]
        if not kinds and REPLACED_BY not in description:
            if named_kind is None or term.startswith(("_:", f"<{NODE_NAMESPACE}")):
                raise MalformedNodeError(f"a node that should be {sort} has no type", term)
            return named_kind(term[1:-1])
        if len(kinds) > 1:
            names = " and ".join(sorted(kind.__name__ for kind in kinds))
            raise MalformedNodeError(f"a node is both {names}", term)
        if term in self._open:
            raise MalformedNodeError("a node contains itself", term)
        self._open[term] = self.parts[term] = []
        try:
            if REPLACED_BY in description:
                return self.decode(self._only(term, REPLACED_BY), sort)
            node = self._nodes[term] = kinds[0](*[self._field(term, field) for field in kinds[0].fields])
            return node
        except MalformedNodeError as error:
            error.terms.append(term)
            raise
        finally:
            del self._open[term]

    def _field(self, term: str, field: Field) -> Any:
        predicate = predicate_of(field)
        if field.arity is Arity.ONE:
            return self._single(term, field, predicate)
        members = self.objects(term, predicate)
        if field.arity is Arity.LIST:
            numbered = sorted([(self._number(link, POSITION), self._only(link, VALUE)) for link in members])
            members = [member for _, member in numbered]
        elif field.arity is Arity.BAG:
            members = members + self.objects(term, REPEATED)
        if not members and field.name == "operands":
            raise MalformedNodeError("a node has no os:operand", term)
        return [self.decode(member, field.sort) for member in members]

    def _single(self, term: str, field: Field, predicate: str) -> Any:
        if field.sort == "int":
            return self._number(term, predicate)
        if field.name == "language" and not self.objects(term, predicate):
            return ""
        value = self._only(term, predicate)
        if field.sort == "str":
            return value[1:-1] if field.name in IRI_FIELDS or value[0] != '"' else text_of(value)[0]
        if field.sort != "Entity":
            return self.decode(value, field.sort)
        kind = _KINDS.get(self._only(term, KIND))
        if kind is None or not issubclass(kind, model.Entity):
            raise MalformedNodeError("an os:kind is not a kind of entity", term)
        return self.decode(value, kind.__name__)

    def _number(self, term: str, predicate: str) -> int:
        value = self._only(term, predicate)
        if value[0] != '"' or not (digits := text_of(value)[0]).isdecimal():
            raise MalformedNodeError(f"{_short(predicate)} is {value}, which is not a count", term)
        return int(digits)

    def _only(self, term: str, predicate: str) -> str:
        values = self.objects(term, predicate)
        if len(values) != 1:
            raise MalformedNodeError(f"a node has {len(values)} values of {_short(predicate)}, and needs one", term)
        return values[0]


def _literal(term: str) -> model.Literal:
    text, suffix = text_of(term)
    if suffix.startswith("@"):
        return model.Literal(text, RDF_LANG_STRING, suffix[1:])
    return model.Literal(text, suffix[3:-1] or XSD_STRING)
