"""Keeps constraints as arcs that can be added and removed, and answers single questions by walking them.

No constraint forces a choice, so whatever is in some descriptions need be in nothing but what lies above them. A walk
upwards therefore decides every question, and no closure is ever stored.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from itertools import pairwise
from math import inf

from ontostore.lite.constraints import AtLeast, Constraint, ConstraintKind, at_least, disjointness, inclusion, other_end
from ontostore.lite.ranges import capacity
from ontostore.owl.model import NOTHING, THING, DataMinCardinality
from ontostore.owl.node import Node, by_key


class Arcs:
    """Holds constraints as arcs. Only constraints among their descriptions and `nodes` may be added later."""

    def __init__(self, constraints: Iterable[Constraint], nodes: Iterable[Node] = ()) -> None:
        constraints = list(constraints)
        known = {THING, NOTHING, *nodes, *[node for constraint in constraints for node in constraint.nodes()]}
        self.counts: dict[Node, list[AtLeast]] = {}
        """For each property and inverse, its `≥n` nodes from `≥1` upwards."""
        for property in {node.property for node in known if isinstance(node, AtLeast)}:
            first = at_least(1, property)
            known.update([first, other_end(first) or first])
        self.nodes = sorted(known, key=by_key)
        for node in sorted([node for node in self.nodes if isinstance(node, AtLeast)], key=lambda n: n.cardinality):
            self.counts.setdefault(node.property, []).append(node)
        self.fewer: dict[Node, Node] = {more: fewer for row in self.counts.values() for fewer, more in pairwise(row)}
        """The arcs that hold without any constraint."""
        self.ends: dict[Node, Node] = {row[0]: end for row in self.counts.values() if (end := other_end(row[0]))}
        # Dictionaries stand for ordered sets, so that every walk takes the same way in every run.
        self.parents: dict[Node, dict[Node, None]] = {node: {} for node in self.nodes}
        self.excluded: defaultdict[Node, dict[Node, None]] = defaultdict(dict)
        self.ranges: defaultdict[Node, dict[Node, None]] = defaultdict(dict)
        for more, fewer in self.fewer.items():
            self.parents[more][fewer] = None
        for constraint in constraints:
            self.add(constraint)

    def add(self, constraint: Constraint) -> None:
        kind, left, right = constraint
        if kind is ConstraintKind.INCLUSION:
            self.parents[left][right] = None
        elif kind is ConstraintKind.DISJOINTNESS:
            self.excluded[left][right] = self.excluded[right][left] = None
        else:
            self.ranges[left][right] = None

    def remove(self, constraint: Constraint) -> None:
        kind, left, right = constraint
        if kind is ConstraintKind.DISJOINTNESS:
            del self.excluded[left][right], self.excluded[right][left]
        elif kind is ConstraintKind.RANGE:
            del self.ranges[left][right]
        elif self.fewer.get(left) is not right:
            del self.parents[left][right]

    def above(self, *nodes: Node) -> set[Node]:
        """Return all that holds of whatever is in the nodes, with the nodes themselves and `THING`."""
        pending = [THING, *nodes]
        seen, parents = set(pending), self.parents
        for node in pending:
            for parent in parents[node]:
                if parent not in seen:
                    seen.add(parent)
                    pending.append(parent)
        return seen

    def reaches(self, sub: Node, super: Node) -> bool:
        """Say whether `super in above(sub)`, without walking further than needed."""
        pending = [sub, THING]
        seen, parents = set(pending), self.parents
        for node in pending:
            if node is super or super in parents[node]:
                return True
            for parent in parents[node]:
                if parent not in seen:
                    seen.add(parent)
                    pending.append(parent)
        return False

    def separates(self, one: Node, other: Node) -> bool:
        """Say whether something above the one is disjoint with something above the other."""
        above, excluded = self.above(other), self.excluded
        return any(node in excluded and not excluded[node].keys().isdisjoint(above) for node in self.above(one))

    def room(self, property: Node) -> float:
        """Return how many values the ranges of a data property allow."""
        return capacity(self.ranges[property]) if self.ranges.get(property) else inf

    def is_impossible(self, node: Node) -> bool:
        """Say whether the node is unsatisfiable whatever lies above it."""
        return node is NOTHING or (type(node) is DataMinCardinality and node.cardinality > self.room(node.property))

    def refutations(self, *nodes: Node) -> Iterator[list[Constraint]]:
        """Return the sets of constraints, by shortest paths, under which nothing is in all of the nodes."""
        # Whatever has a value needs a further individual to be that value, and so on.
        pending: list[tuple[tuple[Node, ...], list[Constraint]]] = [(nodes, [])]
        visited: set[Node] = set()
        for individual, so_far in pending:
            children = self._ways_up(individual)
            for node in children:
                if self.is_impossible(node):
                    yield [*so_far, *self._way_to(node, children), *self._ranges_of(node)]
                for other in self._clashing(node, children):
                    ways = [*self._way_to(node, children), *self._way_to(other, children)]
                    yield [*so_far, *ways, disjointness(node, other)]
                if (end := self.ends.get(node)) and end not in visited:
                    visited.add(end)
                    pending.append(((end,), [*so_far, *self._way_to(node, children)]))

    def is_refuted(self, *nodes: Node) -> bool:
        return next(self.refutations(*nodes), None) is not None

    def _ways_up(self, nodes: Iterable[Node]) -> dict[Node, Node | None]:
        """Return each node above, nearest first, with the one from which it was reached."""
        children: dict[Node, Node | None] = dict.fromkeys([*nodes, THING])
        pending = list(children)
        for node in pending:
            for parent in self.parents[node]:
                if parent not in children:
                    children[parent] = node
                    pending.append(parent)
        return children

    def _way_to(self, node: Node, children: dict[Node, Node | None]) -> list[Constraint]:
        way = []
        while (child := children[node]) is not None:
            if self.fewer.get(child) is not node:
                way.append(inclusion(child, node))
            node = child
        return way[::-1]

    def _clashing(self, node: Node, reached: Container[Node]) -> list[Node]:
        return [other for other in self.excluded.get(node, ()) if other in reached and node < other]

    def _ranges_of(self, node: Node) -> list[Constraint]:
        if not isinstance(node, DataMinCardinality):
            return []
        return [Constraint(ConstraintKind.RANGE, node.property, range) for range in self.ranges[node.property]]
