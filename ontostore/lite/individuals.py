"""Checks an ontology's assertions about individuals against its constraints, though the algebra leaves them out."""

from collections.abc import Iterable, Iterator

from ontostore.lite.constraints import at_least, other_end
from ontostore.lite.graph import ConstraintGraph
from ontostore.owl.model import (
    Axiom,
    Class,
    ClassAssertion,
    DataPropertyAssertion,
    ObjectPropertyAssertion,
)
from ontostore.owl.node import Node


def impossible_individual(axioms: Iterable[Axiom], graph: ConstraintGraph) -> dict[Node, Axiom]:
    """Return a minimal unsatisfiable set of descriptions that one individual is in, with their assertions."""
    told: dict[Node, dict[Node, Axiom]] = {}
    for axiom in axioms:
        for individual, description in _memberships(axiom):
            if description in graph.arcs.parents:
                told.setdefault(individual, {}).setdefault(description, axiom)
    for descriptions in told.values():
        if not graph.are_compatible(descriptions):
            for description in list(descriptions):
                if not graph.are_compatible(descriptions.keys() - {description}):
                    del descriptions[description]
            return descriptions
    return {}


def _memberships(axiom: Axiom) -> Iterator[tuple[Node, Node]]:
    if type(axiom) is ClassAssertion and type(axiom.class_) is Class:
        yield axiom.individual, axiom.class_
    elif type(axiom) is ObjectPropertyAssertion or type(axiom) is DataPropertyAssertion:
        has_value = at_least(1, axiom.property)
        yield axiom.subject, has_value
        if is_value := other_end(has_value):
            yield axiom.value, is_value
