"""Finds the cycles of inclusions whose members are not yet stated to be equivalent, pair by pair or all at once.

Vertices are signed numbers. Each arc has a mirror image: the contrapositive for classes, the inverse for properties.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import starmap
from typing import Any, NamedTuple, TypeAlias

from ontostore.digraph import cyclic_components
from ontostore.limits import Limits
from ontostore.owl import model as m
from ontostore.owl.node import Node, by_key
from ontostore.owl.provisional import ClassCycle, DataPropertyCycle, ObjectPropertyCycle
from ontostore.rewrite.analyses.analysis import Analysis
from ontostore.rewrite.analyses.signs import Signs

_MOST_DEFINITIONS = 16

Arcs: TypeAlias = dict[tuple[int, int], tuple[m.Axiom, ...]]
"""Each arc is given with the axioms that state it."""


class Cycle(NamedTuple):
    request: ClassCycle | ObjectPropertyCycle | DataPropertyCycle
    sources: tuple[m.Axiom, ...]


class Cycles(Analysis):
    """Each cycle that lacks a pair becomes an `os:ClassCycle`, `os:ObjectPropertyCycle` or `os:DataPropertyCycle`."""

    name = "cycles"
    through_clauses = False

    def find(self, axioms: Iterable[m.Axiom], limits: Limits) -> list[Cycle]:
        """Return each such cycle with the axioms that form it."""
        by_kind: defaultdict[type, list[Any]] = defaultdict(list)
        for axiom in axioms:
            by_kind[type(axiom)].append(axiom)
        classes = _class_cycles(by_kind[m.SubClassOf], by_kind[m.EquivalentClasses], limits, self.through_clauses)
        names = _PropertySigns()
        objects = _Graph(ObjectPropertyCycle, names.number, names.expression, mirror=lambda x, y: (-x, -y))
        plain = [axiom for axiom in by_kind[m.SubObjectPropertyOf] if type(axiom.sub) is not m.ObjectPropertyChain]
        objects.add(plain, by_kind[m.EquivalentObjectProperties])
        data = _Graph(DataPropertyCycle, names.number, names.expression, mirror=lambda x, y: (x, y))
        data.add(by_kind[m.SubDataPropertyOf], by_kind[m.EquivalentDataProperties])
        return classes + [cycle for graph in (objects, data) for cycle in graph.cycles(graph.components(), limits)]


class ClauseCycles(Cycles):
    """A cycle is also found through members that have been split into clauses."""

    name = "clause-cycles"
    through_clauses = True


def _class_cycles(inclusions: list[Any], equivalences: list[Any], limits: Limits, as_clauses: bool) -> list[Cycle]:
    signs = Signs()
    graph = _Graph(ClassCycle, signs.__getitem__, signs.class_expression, mirror=lambda x, y: (-y, -x))
    graph.add(inclusions, equivalences)
    if as_clauses:
        _add_clause_arcs(graph.arcs, inclusions, signs, limits)
    components = graph.components()
    if as_clauses and any(_is_runaway(component, signs) for component in components):
        return _class_cycles(inclusions, equivalences, limits, as_clauses=False)
    return list(graph.cycles(components, limits))


def _is_runaway(component: frozenset[int], signs: Signs) -> bool:
    """Return whether ever more would follow, as from a class equivalent to its complement or many definitions."""
    return -min(component) in component or sum(abs(sign) in signs.conjuncts for sign in component) > _MOST_DEFINITIONS


class _PropertySigns:
    """A property and its inverse have opposite numbers."""

    def __init__(self) -> None:
        self._numbers: dict[Node, int] = {}
        self._names: dict[int, Any] = {}

    def number(self, node: Node) -> int:
        if isinstance(node, m.ObjectInverseOf):
            return -self.number(node.property)
        sign = self._numbers.setdefault(node, len(self._numbers) + 1)
        self._names[sign] = node
        return sign

    def expression(self, sign: int) -> Any:
        return self._names[sign] if sign > 0 else m.ObjectInverseOf(self._names[-sign])


class _Graph:
    def __init__(
        self,
        kind: Any,
        number: Callable[[Node], int],
        expression: Callable[[int], Node],
        mirror: Callable[[int, int], tuple[int, int]],
    ) -> None:
        self.arcs: Arcs = {}
        """The mirror images are left out."""
        self._mirror = mirror
        self._kind = kind
        self._number = number
        self._expression = expression

    def add(self, inclusions: list[Any], equivalences: list[Any]) -> None:
        for axiom in inclusions:
            _add_arc(self.arcs, (self._number(axiom.sub), self._number(axiom.super)), (axiom,))
        for axiom in equivalences:
            ring = self._sides(axiom)
            for at, member in enumerate(ring):
                _add_arc(self.arcs, (ring[at - 1], member), (axiom,))

    def components(self) -> list[frozenset[int]]:
        """Return the strong components of three or more members. Two that include each other need nothing more."""
        arcs = [*self.arcs, *starmap(self._mirror, self.arcs)]
        return [frozenset(part) for part in cyclic_components(arcs) if len(part) > 2]

    def cycles(self, components: list[frozenset[int]], limits: Limits) -> Iterator[Cycle]:
        home = {member: component for component in components for member in component}
        within: defaultdict[frozenset[int], Arcs] = defaultdict(dict)
        for arc, axioms in self.arcs.items() if home else ():
            for x, y in arc, self._mirror(*arc):
                if x in home and x != y and y in home[x]:
                    _add_arc(within[home[x]], (x, y), axioms)
        for component in components:
            image = frozenset(-member for member in component)
            if image in within and self._order(image) < self._order(component):
                continue
            sources = sorted({axiom for axioms in within[component].values() for axiom in axioms}, key=by_key)
            if len(component) <= max(limits.width, 2):
                if len(within[component]) < len(component) * (len(component) - 1):
                    yield Cycle(self._kind(map(self._expression, component), ()), tuple(sources))
                continue
            stated = [(axiom, frozenset(self._sides(axiom))) for axiom in sources]
            replaced = [axiom for axiom, sides in stated if sides <= component or sides <= image]
            if [sides for _, sides in stated if sides <= component or sides <= image] != [component]:
                yield Cycle(self._kind(map(self._expression, component), replaced), tuple(sources))

    def _sides(self, axiom: Any) -> list[int]:
        return [self._number(side) for side in getattr(axiom, "operands", None) or (axiom.sub, axiom.super)]

    def _order(self, component: frozenset[int]) -> tuple[int, list[str]]:
        """Return the key by which a component or its mirror image is chosen: fewer negative members win."""
        return sum(sign < 0 for sign in component), sorted(self._expression(s).key for s in component if s > 0)


def _add_arc(arcs: Arcs, arc: tuple[int, int], axioms: tuple[m.Axiom, ...]) -> None:
    arcs[arc] = arcs.get(arc, ()) + axioms


def _add_clause_arcs(arcs: Arcs, inclusions: list[m.SubClassOf], signs: Signs, limits: Limits) -> None:
    """Add an arc to each literal of a clause from the intersection of the complements of the others.

    That intersection is a vertex if all its parts follow from one literal. To admit more would be to start reasoning.
    """
    implied: defaultdict[int, dict[int, m.Axiom]] = defaultdict(dict)
    longer = []
    for axiom in inclusions:
        denied = signs.denied_by(axiom)
        if len(denied) == 2:
            implied[denied[0]][-denied[1]] = implied[denied[1]][-denied[0]] = axiom
            arcs.setdefault((denied[0], -denied[1]), (axiom,))
        elif 2 < len(denied) <= limits.width:
            longer.append((denied, axiom))
    # From a class that is plainly unsatisfiable, anything follows.
    empty = {start for start, ends in implied.items() if -start in ends or any(-end in ends for end in ends)}
    for denied, axiom in longer:
        for literal in denied:
            body = [other for other in denied if other != literal]
            # By contraposition, what implies a literal is the complement of what its complement implies.
            rarest, *others = sorted([implied.get(-part, {}) for part in body], key=len)
            starts = [-end for end in rarest if -end not in empty and all(end in ends for ends in others)]
            if starts:
                whole = signs.intersection(body)
                arcs.setdefault((whole, -literal), (axiom,))
                for start in starts:
                    arcs.setdefault((start, whole), tuple([implied[start][part] for part in body]))
