"""Finds the consequences that use only some names."""

from collections.abc import Container, Iterable, Iterator, Mapping
from functools import cache

from ontostore.lite.constraints import Constraint, ConstraintKind, disjointness, inclusion, name_in
from ontostore.lite.graph import ConstraintGraph
from ontostore.owl.model import NOTHING, THING
from ontostore.owl.node import Node


def projected(graph: ConstraintGraph, names: Container[Node]) -> Iterator[Constraint]:
    """Return constraints that entail all consequences over the names, and no others. A path becomes one arc.

    Every `≥n` node of a property stays with it, so nothing is lost about any other number either.
    """
    kept = {node for node in graph.nodes if name_in(node) in names} | {THING, NOTHING}
    yield from [constraint for constraint in graph.constraints if kept.issuperset(constraint.nodes())]
    parents = graph.arcs.parents
    for node in kept:
        if node in graph.empty:
            yield inclusion(node, NOTHING)
        else:
            yield from [inclusion(node, parent) for parent in _nearest(parents, parents[node], kept)]

    @cache
    def highest_within(node: Node) -> list[Node]:
        return [below for below in _nearest(graph.children, [node], kept) if below not in graph.empty]

    for kind, left, right in graph.constraints:
        if kind is ConstraintKind.DISJOINTNESS:
            yield from [disjointness(one, other) for one in highest_within(left) for other in highest_within(right)]


def _nearest(arcs: Mapping[Node, Iterable[Node]], starts: Iterable[Node], kept: set[Node]) -> list[Node]:
    """Return the first kept node on every way from the starts."""
    pending = list(starts)
    seen = set(pending)
    for node in pending:
        if node not in kept:
            onward = [other for other in arcs[node] if other not in seen]
            seen.update(onward)
            pending += onward
    return [node for node in pending if node in kept]
