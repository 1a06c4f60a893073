"""Decides when an axiom of the `sroiq` form is reached. On its shapes that is locality, with a few differences."""

from ontostore.modules.conditions import Condition, all_of
from ontostore.modules.locality import Bounds, Locality
from ontostore.owl import model as owl
from ontostore.owl.node import Node


class Forward(Locality):
    """Reaches an axiom from all the names on its left, without the gaps by which the OWL API loses consequences."""

    def __init__(self) -> None:
        super().__init__(owl.NOTHING)

    def condition(self, axiom: owl.Axiom) -> Condition:
        match axiom:
            case owl.HasKey(class_, objects, data):
                return all_of([self.bounds(class_)[0], *map(self.has_pairs, [*objects, *data])])
            case owl.DatatypeDefinition(datatype):
                return datatype
            case owl.SameIndividual() | owl.DifferentIndividuals():
                return True
        return super().condition(axiom)

    def has_pairs(self, property: Node) -> Condition:
        name = self.name(property)
        return name in (owl.TOP_OBJECT_PROPERTY, owl.TOP_DATA_PROPERTY) or name


class Backward(Locality):
    """Reaches an axiom from all names of a union on its right, or from either name or nominal of a restriction."""

    def __init__(self) -> None:
        super().__init__(owl.THING)

    def bounds(self, expression: Node) -> Bounds:
        if type(expression) is owl.ObjectOneOf:
            return True, all_of(expression.operands)
        return super().bounds(expression)
