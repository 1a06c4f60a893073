"""Finds what several theories all entail, and what one entails that another does not.

The graphs of one comparison have the same nodes, so that each knows what follows for the other's `≥n`.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial, reduce
from operator import and_

from ontostore.errors import LimitError
from ontostore.lite.constraints import Constraint, ConstraintKind, at_least, disjointness, inclusion
from ontostore.lite.graph import ConstraintGraph
from ontostore.lite.ranges import either
from ontostore.owl.model import NOTHING, THING
from ontostore.owl.node import Node

_MOST_LISTED = 2_000_000


def on_same_nodes(graphs: Sequence[ConstraintGraph]) -> list[ConstraintGraph]:
    nodes = {node for graph in graphs for node in graph.nodes}
    return [graph if len(graph.nodes) == len(nodes) else ConstraintGraph(graph.constraints, nodes) for graph in graphs]


def shared(graphs: Sequence[ConstraintGraph]) -> Iterator[Constraint]:
    """Return constraints that entail exactly what all of the graphs do, without most of the redundant ones."""
    graphs = on_same_nodes(graphs)
    above: dict[Node, set[Node]] = {}
    for node in graphs[0].nodes:
        # In a graph where a node is empty, everything is true of it.
        if possible := [graph for graph in graphs if node not in graph.empty]:
            above[node] = reduce(and_, [graph.arcs.above(node) for graph in possible])
        else:
            yield inclusion(node, NOTHING)
    parents: dict[Node, list[Node]] = {node: [] for node in above}
    for node, ancestors in above.items():
        covered = {node}
        for ancestor in sorted(ancestors, key=lambda ancestor: (-len(above[ancestor]), ancestor.key)):
            if ancestor not in covered:
                yield inclusion(node, ancestor)
                if node not in above[ancestor]:
                    parents[node].append(ancestor)
                    covered |= above[ancestor]
    yield from _shared_disjointness(graphs, parents)
    yield from _shared_ranges(graphs)


def lacking(first: ConstraintGraph, second: ConstraintGraph) -> list[Constraint]:
    """Return the consequences of the first that the second lacks.

    Of a node that is empty or universal in the first, that alone is said, since all else about it follows.
    """
    first, second = on_same_nodes([first, second])
    found = [inclusion(node, NOTHING) for node in first.empty - second.empty]
    found += [inclusion(THING, node) for node in first.universal - second.universal]
    candidates = [node for node in first.nodes if node not in first.empty and node not in second.empty]
    in_first, in_second = _Apart(first), _Apart(second)
    ignored = in_first.empty | in_second.empty

    def apart_in_first_only(node: Node) -> int:
        return in_first.of(node) & ~(in_second.of(node) | ignored)

    if len(candidates) ** 2 > _MOST_LISTED:
        _check_size(sum(apart_in_first_only(node).bit_count() for node in candidates) // 2)
    for node in candidates:
        ancestors = first.arcs.above(node) - first.universal - second.arcs.above(node)
        found += [inclusion(node, ancestor) for ancestor in ancestors]
        # Nodes are in order, so those from this one on give each pair once.
        at = in_first.places[node]
        later = _members(apart_in_first_only(node) >> at << at, first.nodes)
        found += map(partial(Constraint, ConstraintKind.DISJOINTNESS, node), later)
        _check_size(len(found))
    ranges = [constraint for constraint in first.constraints if constraint.kind is ConstraintKind.RANGE]
    return found + [c for c in ranges if not second.entails(c) and at_least(1, c.left) not in first.empty]


def _check_size(count: int) -> None:
    if count > _MOST_LISTED:
        raise LimitError(
            f"the result would list more than {_MOST_LISTED:,} constraints; project onto fewer terms first"
        )


class _Apart:
    """Maps each node to those that it is disjoint with, as a bit set over all nodes of the graph."""

    def __init__(self, graph: ConstraintGraph) -> None:
        self._graph = graph
        self.places = {node: at for at, node in enumerate(graph.nodes)}
        self._marked = list(graph.marked)
        self._below_any = cache(self._below_marked)
        self._below = cache(self._descendants)
        self.empty = self.bits(graph.empty)

    def of(self, node: Node) -> int:
        return -1 if node in self._graph.empty else self._below_any(self._graph.bits[node][1])

    def bits(self, nodes: Iterable[Node]) -> int:
        flags = bytearray(len(self.places) // 8 + 1)
        for node in nodes:
            at = self.places[node]
            flags[at >> 3] |= 1 << (at & 7)
        return int.from_bytes(flags, "little")

    def _below_marked(self, marked: int) -> int:
        below = self.empty
        for node in _members(marked, self._marked):
            below |= self._below(node)
        return below

    def _descendants(self, top: Node) -> int:
        if top in self._graph.universal:
            return (1 << len(self.places)) - 1
        pending, seen = [top], {top}
        for node in pending:
            fresh = [child for child in self._graph.children[node] if child not in seen]
            seen.update(fresh)
            pending += fresh
        return self.bits(seen)


def _members(bits: int, nodes: Sequence[Node]) -> Iterator[Node]:
    digits = f"{bits:b}"[::-1]
    at = digits.find("1")
    while at >= 0:
        yield nodes[at]
        at = digits.find("1", at + 1)


def _shared_disjointness(graphs: Sequence[ConstraintGraph], parents: dict[Node, list[Node]]) -> Iterator[Constraint]:
    """Return the pairs that are disjoint in all graphs, where neither inherits that from one of its `parents`."""
    tables = [_Apart(graph) for graph in graphs]
    possible = tables[0].bits(parents)

    def apart(node: Node) -> int:
        return reduce(and_, [table.of(node) for table in tables], possible)

    own: dict[Node, int] = {}
    for node, inherited in parents.items():
        bits = apart(node)
        for parent in inherited if bits else ():
            bits &= ~apart(parent)
        if bits:
            own[node] = bits
    nodes, having_own = graphs[0].nodes, tables[0].bits(own)
    pairs = {(node, other) for node, bits in own.items() for other in _members(bits & having_own, nodes)}
    yield from [disjointness(node, other) for node, other in pairs if (other, node) in pairs]


def _shared_ranges(graphs: Sequence[ConstraintGraph]) -> Iterator[Constraint]:
    """Return the shared ranges: a value is in the range that one graph gives, or in that of the next."""
    for property in {property for graph in graphs for property in graph.arcs.ranges}:
        each = [
            list(graph.arcs.ranges.get(property, ())) for graph in graphs if at_least(1, property) not in graph.empty
        ]
        if each:
            ranges = reduce(lambda some, others: [either(one, other) for one in some for other in others], each)
            yield from [Constraint(ConstraintKind.RANGE, property, range) for range in ranges]
