"""Defines the algebra's operations on theories. With `closure`, a result lists all that follows from it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import reduce

from ontostore.lite.consequences import lacking, shared
from ontostore.lite.constraints import Constraint, Name
from ontostore.lite.graph import ConstraintGraph
from ontostore.lite.minimizing import minimized
from ontostore.lite.projection import projected
from ontostore.lite.theory import Theory, Vocabulary, names_in
from ontostore.owl.document import Document
from ontostore.owl.model import Annotation


def minimize(theory: Theory, closure: bool) -> Theory:
    """Drop the redundant constraints. The result is the same ontology, so it alone keeps the header."""
    return _finished(theory, theory.constraints, closure)


def project(theory: Theory, names: Iterable[Name], closure: bool) -> Theory:
    part = replace(theory, names=frozenset(names), header=Document(source=f"the projection of {theory.header.source}"))
    return _finished(part, projected(theory.graph, part.names), closure).with_definitions_of(theory)


def joined(theories: Sequence[Theory], operation: str) -> Theory:
    """Return one theory with the constraints and names of all."""
    constraints: dict[Constraint, tuple[Annotation, ...]] = {}
    for theory in theories:
        for constraint, annotations in theory.constraints.items():
            constraints[constraint] = constraints.get(constraint, ()) + annotations
    sources = " and ".join(theory.header.source for theory in theories)
    return Theory(
        constraints,
        frozenset(name for theory in theories for name in theory.names),
        reduce(Vocabulary.joined, [theory.vocabulary for theory in theories]),
        Document(source=f"the {operation} of {sources}"),
    )


def intersect(theories: Sequence[Theory], closure: bool) -> Theory:
    whole = joined(theories, "intersection")
    graphs = [theory.graph for theory in theories]
    stated = [constraint for constraint in whole.constraints if all(graph.entails(constraint) for graph in graphs)]
    result = _finished(whole, [*stated, *shared(graphs)], closure)
    common = whole.names.intersection(*[theory.names for theory in theories])
    return replace(result, names=common | names_in(result.constraints)).with_definitions_of(*theories)


def difference(first: Theory, second: Theory) -> Theory:
    result = joined([first, second], "difference").stating(lacking(first.graph, second.graph))
    return replace(result, names=names_in(result.constraints)).with_definitions_of(first)


def _finished(theory: Theory, constraints: Iterable[Constraint], closure: bool) -> Theory:
    fewest = minimized(constraints, stated=theory.constraints)
    return theory.stating(lacking(ConstraintGraph(fewest), ConstraintGraph([])) if closure else fewest)
