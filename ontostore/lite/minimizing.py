"""Drops the constraints that follow from the others."""

from collections.abc import Container, Iterable

from ontostore.lite.arcs import Arcs
from ontostore.lite.constraints import Constraint, ConstraintKind, at_least
from ontostore.lite.graph import ConstraintGraph
from ontostore.lite.ranges import implies
from ontostore.owl.node import Node


def minimized(constraints: Iterable[Constraint], stated: Container[Constraint] = ()) -> list[Constraint]:
    """Return an equivalent part from which nothing can be dropped, preferring the constraints that are `stated`.

    Constraints are only dropped, never rewritten, so the result still shows why a class is empty.
    """
    graph = ConstraintGraph(constraints)
    empty, arcs = graph.empty, graph.arcs
    kept = []
    for constraint in sorted(graph.constraints, key=lambda constraint: constraint in stated):
        arcs.remove(constraint)
        if not _follows(constraint, arcs, empty):
            arcs.add(constraint)
            kept.append(constraint)
    return kept


def _follows(constraint: Constraint, arcs: Arcs, empty: set[Node]) -> bool:
    """Say whether a constraint follows from the rest. Only nodes that were `empty` need the longer search."""
    kind, left, right = constraint
    if kind is ConstraintKind.RANGE:
        node = at_least(1, left)
        return implies(arcs.ranges[left], right) or (node in empty and arcs.is_refuted(node))
    if kind is ConstraintKind.INCLUSION:
        return arcs.reaches(left, right) or (left in empty and arcs.is_refuted(left))
    return arcs.is_refuted(left, right) if left in empty or right in empty else arcs.separates(left, right)
