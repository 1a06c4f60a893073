"""Builds the constraint graph: it collapses cycles, finds unsatisfiable and universal nodes, and decides entailment.

The negation of a node is not stored. Its arcs are the contrapositives of those between the nodes, so `e` reaches `¬f`
exactly when something above `e` is disjoint with something above `f`. Two bit sets for each node say that, and they
have a bit only for the nodes that stand in a disjointness.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import cached_property
from operator import attrgetter

from ontostore.digraph import strong_components
from ontostore.lite.arcs import Arcs
from ontostore.lite.constraints import AtLeast, Constraint, ConstraintKind, at_least
from ontostore.lite.ranges import implies
from ontostore.owl.model import NOTHING, THING
from ontostore.owl.node import Node, by_key

# A data property whose range has n values gets the empty node `≥n+1`, but only for n below this.
_FEW_VALUES = 100
_by_count = attrgetter("cardinality")


class ConstraintGraph:
    """Decides what follows from constraints. `nodes` are descriptions to have besides those of the constraints."""

    def __init__(self, constraints: Iterable[Constraint], nodes: Iterable[Node] = ()) -> None:
        constraints = sorted(set(constraints), key=Constraint.order)
        ranges = Arcs([constraint for constraint in constraints if constraint.kind is ConstraintKind.RANGE])
        full = [at_least(int(room) + 1, d) for d in ranges.ranges if (room := ranges.room(d)) < _FEW_VALUES]
        self.constraints = constraints
        self.arcs = Arcs(constraints, [*nodes, *full])
        self.nodes = self.arcs.nodes
        self.universal = self.arcs.above()
        """What holds of everything. The negation of each empty node does too, and that implies nothing further."""

    @cached_property
    def components(self) -> list[list[Node]]:
        """Return the strong components, each after all that it reaches, and the universal nodes first."""
        return [sorted(self.universal, key=by_key), *strong_components(self.arcs.parents, self.universal)]

    @cached_property
    def children(self) -> dict[Node, list[Node]]:
        children: dict[Node, list[Node]] = {node: [] for node in self.nodes}
        for node, parents in self.arcs.parents.items():
            for parent in parents:
                children[parent].append(node)
        return children

    @cached_property
    def empty(self) -> set[Node]:
        """Return the unsatisfiable nodes, `NOTHING` among them."""
        pending = list(self._clashing)
        empty = set(pending)
        for node in pending:
            for follower in self._followers(node):
                if follower not in empty:
                    empty.add(follower)
                    pending.append(follower)
        return empty if empty.isdisjoint(self.universal) else set(self.nodes)

    @property
    def is_consistent(self) -> bool:
        return THING not in self.empty

    @cached_property
    def ranks(self) -> dict[Node, int]:
        """Map each unsatisfiable node of a consistent graph to the number of steps to a root cause."""
        roots = [node for component in self.components if self._is_root(component) for node in component]
        ranks = self._steps_from(roots)
        # A clash may empty, through an inverse, the very nodes that it comes from. It is a root cause all the same.
        for node in self._clashing:
            if node not in ranks and node is not NOTHING:
                roots.append(node)
                ranks = self._steps_from(roots)
        return ranks

    def entails(self, constraint: Constraint) -> bool:
        """Say whether a constraint follows. Its descriptions need not be nodes of the graph."""
        kind, left, right = constraint
        if kind is ConstraintKind.RANGE:
            return self.is_empty(at_least(1, left)) or implies(self.arcs.ranges.get(left, ()), right)
        if self.is_empty(left):
            return True
        if kind is ConstraintKind.DISJOINTNESS:
            return self.is_empty(right) or not self.are_compatible([left, right])
        if _is_evident(left, right):
            return True
        stronger = self._weakest_within(right)
        return stronger is not None and self.arcs.reaches(self._strongest_around(left), stronger)

    def is_empty(self, description: Node) -> bool:
        return self._strongest_around(description) in self.empty or self.arcs.is_impossible(description)

    def are_compatible(self, descriptions: Iterable[Node]) -> bool:
        """Say whether something can be in all of the descriptions."""
        above = excluded = 0
        for description in descriptions:
            if self.is_empty(description):
                return False
            bits = self.bits[self._strongest_around(description)]
            above, excluded = above | bits[0], excluded | bits[1]
        return not above & excluded

    @cached_property
    def marked(self) -> dict[Node, int]:
        """Return the nodes that stand in a disjointness, each with its place in the bit sets."""
        return {node: at for at, node in enumerate([node for node in self.nodes if self.arcs.excluded.get(node)])}

    @cached_property
    def bits(self) -> dict[Node, tuple[int, int]]:
        """Map each node to the marked nodes above it, and to those that they are disjoint with."""
        if not self.marked:
            return dict.fromkeys(self.nodes, (0, 0))
        bits: dict[Node, tuple[int, int]] = {}
        for component in self.components:
            inherited = {bits[parent] for node in component for parent in self.arcs.parents[node] if parent in bits}
            inherited.update([self._own_bits(node) for node in component if node in self.marked])
            both = _joined(inherited or {bits.get(THING, (0, 0))}, bits.get(THING, (0, 0)))
            bits.update(dict.fromkeys(component, both))
        return bits

    def _own_bits(self, node: Node) -> tuple[int, int]:
        marked = self.marked
        return 1 << marked[node], sum([1 << marked[other] for other in self.arcs.excluded[node]])

    @cached_property
    def _clashing(self) -> list[Node]:
        """Return the nodes that are impossible, or that reach both some `b` and `¬b`, the highest first."""
        impossible = [node for row in self.arcs.counts.values() for node in row if self.arcs.is_impossible(node)]
        clashing = [node for node, (above, excluded) in self.bits.items() if above & excluded]
        return [NOTHING, *impossible, *clashing]

    def _followers(self, node: Node) -> list[Node]:
        """Return the nodes that are unsatisfiable if this one is."""
        end = self.arcs.ends.get(node)
        return self.children[node] if end is None else [*self.children[node], end]

    def _is_root(self, component: list[Node]) -> bool:
        if component[0] not in self.empty or NOTHING in component:
            return False
        parents = [parent for node in component for parent in self.arcs.parents[node]]
        if NOTHING in parents or any(self.arcs.is_impossible(node) for node in component):
            return True
        # To be disjoint with a universal node is to be included in `NOTHING`: it is the fault of that one node.
        excluded = 0
        for node in component:
            if node in self.marked:
                if not self.universal.isdisjoint(self.arcs.excluded[node]):
                    return True
                excluded |= self._own_bits(node)[1]
        for parent in parents:
            if parent not in self.empty:
                excluded |= self.bits[parent][1] & ~self.bits[THING][1]
        return bool(excluded & self.bits[component[0]][0])

    def _steps_from(self, roots: list[Node]) -> dict[Node, int]:
        equals = {node: component for component in self.components if len(component) > 1 for node in component}
        ranks: dict[Node, int] = {}
        pending = [(root, 0) for root in roots]
        for first, rank in pending:
            if first not in ranks:
                for node in equals.get(first, [first]):
                    ranks[node] = rank
                    pending += [(follower, rank + 1) for follower in self._followers(node)]
        return ranks

    def _strongest_around(self, description: Node) -> Node:
        """Return the node that says all that the graph knows of a description."""
        if description in self.arcs.parents:
            return description
        if isinstance(description, AtLeast) and (row := self.arcs.counts.get(description.property)):
            return row[bisect_right(row, description.cardinality, key=_by_count) - 1]
        return THING

    def _weakest_within(self, description: Node) -> Node | None:
        """Return the node through which every way to a description leads."""
        if description in self.arcs.parents:
            return description
        if isinstance(description, AtLeast):
            row = self.arcs.counts.get(description.property, [])
            return next(iter(row[bisect_left(row, description.cardinality, key=_by_count) :]), None)
        return None


def _is_evident(sub: Node, super: Node) -> bool:
    if isinstance(sub, AtLeast) and isinstance(super, AtLeast):
        return sub.property is super.property and sub.cardinality >= super.cardinality
    return sub is super


def _joined(pairs: set[tuple[int, int]], least: tuple[int, int]) -> tuple[int, int]:
    """Return the union of pairs of bit sets. Most nodes add nothing to a parent's pair, and then share it."""
    above, excluded = least
    for more_above, more_excluded in pairs:
        above, excluded = above | more_above, excluded | more_excluded
    return next((pair for pair in pairs if pair == (above, excluded)), (above, excluded))
