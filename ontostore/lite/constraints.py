"""Defines the constraints of a lightweight ontology, and reads them from its `lite` form."""

from enum import IntEnum
from typing import NamedTuple, TypeAlias

from ontostore.owl.model import (
    NOTHING,
    RDFS_LITERAL,
    THING,
    Axiom,
    Class,
    DataMinCardinality,
    DataProperty,
    DataPropertyRange,
    ObjectComplementOf,
    ObjectInverseOf,
    ObjectMinCardinality,
    ObjectProperty,
    ObjectSomeValuesFrom,
    SubClassOf,
)
from ontostore.owl.node import Node
from ontostore.owl.simple_properties import named_property

AtLeast: TypeAlias = ObjectMinCardinality | DataMinCardinality
Name: TypeAlias = Class | ObjectProperty | DataProperty


class ConstraintKind(IntEnum):
    INCLUSION = 0
    DISJOINTNESS = 1
    RANGE = 2


class Constraint(NamedTuple):
    """States `left ⊑ right`, `left ⊑ ¬right`, or the range of a data property.

    A basic description is a class name, `THING` and `NOTHING` among them, or an unqualified `AtLeast`.
    """

    kind: ConstraintKind
    left: Node
    right: Node

    def order(self) -> tuple[int, str, str]:
        return self.kind, self.left.key, self.right.key

    def nodes(self) -> tuple[Node, ...]:
        """Return its basic descriptions."""
        return (at_least(1, self.left),) if self.kind is ConstraintKind.RANGE else (self.left, self.right)


def inclusion(sub: Node, super: Node) -> Constraint:
    return Constraint(ConstraintKind.INCLUSION, sub, super)


def disjointness(one: Node, other: Node) -> Constraint:
    """Return the disjointness of two nodes, which is the same whichever comes first."""
    if one is other or other is THING:
        return inclusion(one, NOTHING)
    if one is THING:
        return inclusion(other, NOTHING)
    return (
        Constraint(ConstraintKind.DISJOINTNESS, one, other)
        if one < other
        else Constraint(ConstraintKind.DISJOINTNESS, other, one)
    )


def at_least(count: int, property: Node) -> AtLeast:
    if isinstance(property, DataProperty):
        return DataMinCardinality(count, property, RDFS_LITERAL)
    assert isinstance(property, ObjectProperty | ObjectInverseOf)
    return ObjectMinCardinality(count, property, THING)


def other_end(node: Node) -> Node | None:
    """Return `≥1 p⁻` for `≥1 p`, and the other way round. The one is unsatisfiable exactly when the other is."""
    if type(node) is not ObjectMinCardinality or node.cardinality != 1:
        return None
    property = node.property
    return at_least(1, property.property if isinstance(property, ObjectInverseOf) else ObjectInverseOf(property))


def name_in(node: Node) -> Name:
    """Return the class or property that a basic description mentions."""
    if type(node) is Class:
        return node
    assert isinstance(node, AtLeast)
    return node.property if isinstance(node, DataMinCardinality) else named_property(node.property)


def node_of(name: Name) -> Node:
    """Return the basic description that is unsatisfiable exactly when the class or property is."""
    return name if isinstance(name, Class) else at_least(1, name)


def constraint_of(axiom: Axiom) -> Constraint | None:
    """Return what an axiom of the `lite` form says, if it is a constraint."""
    if type(axiom) is DataPropertyRange:
        return Constraint(ConstraintKind.RANGE, axiom.property, axiom.range)
    if type(axiom) is not SubClassOf:
        return None
    if type(axiom.super) is ObjectComplementOf:
        return disjointness(_basic(axiom.sub), _basic(axiom.super.operand))
    return inclusion(_basic(axiom.sub), _basic(axiom.super))


def _basic(description: Node) -> Node:
    return at_least(1, description.property) if type(description) is ObjectSomeValuesFrom else description
