"""Turns the axioms of the `el` form into rows of names."""

from collections.abc import Iterable, Mapping
from enum import StrEnum
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ontostore.owl.model import (
    NOTHING,
    THING,
    Axiom,
    Class,
    ClassAssertion,
    Entity,
    NamedIndividual,
    ObjectIntersectionOf,
    ObjectProperty,
    ObjectPropertyAssertion,
    ObjectPropertyChain,
    ObjectSomeValuesFrom,
    SubClassOf,
    SubObjectPropertyOf,
)
from ontostore.owl.node import Node
from ontostore.owl.walk import signature

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[numpy.int64]"


class Table(StrEnum):
    SUBCLASS = "A ⊑ B"
    INTERSECTION = "A ⊓ B ⊑ C"
    SOME_ON_RIGHT = "A ⊑ ∃r.B"
    SOME_ON_LEFT = "∃r.A ⊑ B"
    SUBPROPERTY = "r ⊑ s"
    CHAIN = "r ∘ s ⊑ t"
    INSTANCE = "a : A"
    LINK = "a r b"

    @property
    def width(self) -> int:
        return sum(sign.isalpha() for sign in self.value)


INCLUSIONS = (Table.SUBCLASS, Table.INTERSECTION, Table.SOME_ON_RIGHT, Table.SOME_ON_LEFT)


class AxiomRow(NamedTuple):
    table: Table
    names: tuple[Entity, ...]
    """In the order of the letters in the table's formula."""
    axiom: Axiom
    is_definition: bool
    """Whether it only says what a fresh name stands for."""

    @property
    def is_empty(self) -> bool:
        """Say whether the row states that its left side is unsatisfiable."""
        return self.table in INCLUSIONS and self.names[-1] is NOTHING


def rows_of(axioms: Iterable[Axiom], fresh: Mapping[Entity, Node]) -> list[AxiomRow]:
    rows = []
    for axiom in axioms:
        if found := _cells(axiom, fresh):
            rows.append(AxiomRow(*found, axiom, _is_definition(*found, fresh)))
    return rows


def _cells(axiom: Axiom, fresh: Mapping[Entity, Node]) -> tuple[Table, tuple[Entity, ...]] | None:
    match axiom:
        case SubClassOf(Class() as a, Class() as b):
            return Table.SUBCLASS, (a, b)
        case SubClassOf(ObjectIntersectionOf([Class() as a, Class() as b]), Class() as c):
            # In the order of their English, which goes by what they stand for.
            return Table.INTERSECTION, (a, b, c) if fresh.get(a, a) < fresh.get(b, b) else (b, a, c)
        case SubClassOf(Class() as a, ObjectSomeValuesFrom(ObjectProperty() as r, Class() as b)):
            return Table.SOME_ON_RIGHT, (a, r, b)
        case SubClassOf(ObjectSomeValuesFrom(ObjectProperty() as r, Class() as a), Class() as b):
            return Table.SOME_ON_LEFT, (r, a, b)
        case SubObjectPropertyOf(ObjectProperty() as r, ObjectProperty() as s):
            return Table.SUBPROPERTY, (r, s)
        case SubObjectPropertyOf(
            ObjectPropertyChain([ObjectProperty() as r, ObjectProperty() as s]), ObjectProperty() as t
        ):
            return Table.CHAIN, (r, s, t)
        case ClassAssertion(Class() as a, NamedIndividual() as x):
            return Table.INSTANCE, (x, a)
        case ObjectPropertyAssertion(ObjectProperty() as r, NamedIndividual() as x, NamedIndividual() as y):
            return Table.LINK, (x, r, y)
    return None


def _is_definition(table: Table, names: tuple[Entity, ...], fresh: Mapping[Entity, Node]) -> bool:
    meant = [fresh.get(name, name) for name in names]
    match table, meant:
        case Table.SUBCLASS, [ObjectIntersectionOf(operands), part]:
            return part in operands
        case Table.INTERSECTION, [a, b, ObjectIntersectionOf(operands)]:
            return operands == (a, b)
        case (Table.SOME_ON_RIGHT, [ObjectSomeValuesFrom(property, filler), r, a]) | (
            Table.SOME_ON_LEFT,
            [r, a, ObjectSomeValuesFrom(property, filler)],
        ):
            return property is r and filler is a
    return False


class Indexes:
    """Numbers the classes, the object properties and the individuals, each from 0 in the order of their IRIs."""

    def __init__(self, axioms: Iterable[Axiom]) -> None:
        entities = sorted({THING, NOTHING, *signature(axioms)}, key=lambda entity: entity.iri)
        indexes = [[x for x in entities if type(x) is kind] for kind in (Class, ObjectProperty, NamedIndividual)]
        self.classes, self.properties, self.individuals = indexes
        self.ids: dict[Entity, int] = {entity: number for index in indexes for number, entity in enumerate(index)}

    def array(self, table: Table, rows: Iterable[AxiomRow]) -> Array:
        """Return the ids of those rows that belong to the table. An empty array still has its columns."""
        import numpy

        ids = [self.ids[name] for row in rows if row.table is table for name in row.names]
        return numpy.array(ids, dtype=numpy.int64).reshape(-1, table.width)
