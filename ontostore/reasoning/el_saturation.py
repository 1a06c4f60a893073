"""Saturation finds the subsumers of a class in the `el` form, so that a dataset draws none as a negative example.

These are the completion rules of EL. `owl:Nothing` is treated as any other name, or an unsatisfiable class would have
no negatives. A nominal, a Self or a data restriction is a name too, with what assertions and domains say of it.
"""

from collections import defaultdict
from collections.abc import Iterable

from ontostore.digraph import reachable
from ontostore.owl import model as m
from ontostore.owl.node import Node


class _Member:
    """This represents any member of a class, with all that it must be, and all that it must be linked to."""

    __slots__ = ("classes", "handed_back", "incoming", "outgoing")

    def __init__(self) -> None:
        self.classes: set[Node] = set()
        self.incoming: dict[Node, set[_Member]] = {}
        self.outgoing: dict[Node, set[_Member]] = {}
        self.handed_back: dict[Node, set[Node]] = {}
        """This gives each incoming property the classes that such a link puts its source in."""


class ElSaturation:
    """The saturation works out only as much as the questions so far have needed."""

    def __init__(self, axioms: Iterable[m.Axiom]) -> None:
        self._told: defaultdict[Node, set[Node]] = defaultdict(set)
        self._together: defaultdict[Node, dict[Node, set[Node]]] = defaultdict(dict)
        self._demands: defaultdict[Node, list[tuple[Node, Node | None]]] = defaultdict(list)
        self._having: defaultdict[Node, dict[Node, set[Node]]] = defaultdict(dict)
        self._ranges: defaultdict[Node, set[Node]] = defaultdict(set)
        self._parents: defaultdict[Node, list[Node]] = defaultdict(list)
        self._chains: list[tuple[Node, Node, Node]] = []
        for axiom in axioms:
            self._index(axiom)
        self._roles: dict[Node, _Role] = {}
        self._members: dict[frozenset[Node], _Member] = {}
        self._new_classes: list[tuple[_Member, set[Node]]] = []
        self._new_links: list[tuple[_Member, Node, _Member]] = []

    def of(self, *classes: Node) -> set[Node]:
        """Return the subsumers of the intersection of these names."""
        return self._settled(self._member(classes)).classes

    def of_some(self, property: Node, filler: Node) -> set[Node]:
        source = _Member()
        self._new_classes.append((source, {m.THING}))
        self._new_links.append((source, property, self._target(property, filler)))
        return self._settled(source).classes

    def of_values(self, name: Node, property: Node) -> list[set[Node]]:
        """Return the classes of each value of the property that a member of the class must have."""
        outgoing = self._settled(self._member([name])).outgoing
        return [value.classes for role in outgoing if property in self._role(role).above for value in outgoing[role]]

    def _index(self, axiom: m.Axiom) -> None:
        match axiom:
            case m.SubClassOf(m.ObjectIntersectionOf([a, b]), c):
                self._together[a].setdefault(b, set()).add(c)
                self._together[b].setdefault(a, set()).add(c)
            case m.SubClassOf(m.ObjectSomeValuesFrom(r, a), b):
                self._having[a].setdefault(r, set()).add(b)
            case m.SubClassOf(a, m.ObjectSomeValuesFrom(r, b)):
                self._demands[a].append((r, b))
            case m.SubClassOf(a, b):
                self._told[a].add(b)
                if isinstance(b, m.ObjectHasSelf):
                    self._demands[a].append((b.property, None))
                elif isinstance(b, m.DataSomeValuesFrom):
                    self._told[a].add(m.DataSomeValuesFrom(b.property, m.RDFS_LITERAL))
            case m.EquivalentClasses(operands):
                for at, operand in enumerate(operands):
                    self._told[operands[at - 1]].add(operand)
            case m.ClassAssertion(a, x):
                self._told[m.ObjectOneOf((x,))].add(a)
            case m.ObjectPropertyAssertion(r, x, y):
                self._demands[m.ObjectOneOf((x,))].append((r, m.ObjectOneOf((y,))))
            case m.ReflexiveObjectProperty(r):
                self._demands[m.THING].append((r, None))
            case m.ObjectPropertyRange(r, a):
                self._ranges[r].add(a)
            case m.SubObjectPropertyOf(m.ObjectPropertyChain([r, s]), t):
                self._chains.append((r, s, t))
            case m.SubObjectPropertyOf(r, s):
                self._parents[r].append(s)

    def _role(self, property: Node) -> "_Role":
        if property not in self._roles:
            self._roles[property] = _Role(set(reachable([property], self._parents)), self._ranges, self._chains)
        return self._roles[property]

    def _member(self, classes: Iterable[Node]) -> _Member:
        key = frozenset(classes)
        if key not in self._members:
            self._members[key] = _Member()
            self._new_classes.append((self._members[key], {m.THING, *key}))
        return self._members[key]

    def _target(self, property: Node, filler: Node) -> _Member:
        return self._member([filler, *self._role(property).ranges])

    def _settled(self, member: _Member) -> _Member:
        while self._new_classes or self._new_links:
            if self._new_classes:
                self._add_classes(*self._new_classes.pop())
            else:
                self._add_link(*self._new_links.pop())
        return member

    def _add_classes(self, member: _Member, classes: set[Node]) -> None:
        known, added = member.classes, set()
        while classes := classes - known:
            known |= classes
            added |= classes
            implied: set[Node] = set()
            for name in classes:
                implied.update(self._told.get(name, ()))
                if partners := self._together.get(name):
                    implied.update(*[partners[partner] for partner in partners.keys() & known])
            classes = implied
        for name in self._demands.keys() & added:
            for property, filler in self._demands[name]:
                if filler is None:
                    self._new_classes.append((member, self._role(property).ranges))
                self._new_links.append((member, property, self._target(property, filler) if filler else member))
        for property, sources in member.incoming.items() if added else ():
            if gained := self._implied_by_link(property, added) - member.handed_back[property]:
                member.handed_back[property] |= gained
                self._new_classes += [(source, gained) for source in sources]

    def _implied_by_link(self, property: Node, classes: set[Node]) -> set[Node]:
        above = self._role(property).above
        tables = [self._having[name] for name in self._having.keys() & classes]
        return {name for table in tables for role in table.keys() & above for name in table[role]}

    def _add_link(self, source: _Member, property: Node, target: _Member) -> None:
        if target in source.outgoing.get(property, ()):
            return
        source.outgoing.setdefault(property, set()).add(target)
        if property not in target.incoming:
            target.incoming[property] = set()
            target.handed_back[property] = self._implied_by_link(property, target.classes)
        target.incoming[property].add(source)
        if gained := target.handed_back[property] - source.classes:
            self._new_classes.append((source, gained))
        role = self._role(property)
        for second, whole in role.as_first:
            for other, ends in target.outgoing.items():
                if second in self._role(other).above:
                    self._new_links += [(source, whole, end) for end in ends.difference(source.outgoing.get(whole, ()))]
        for first, whole in role.as_second:
            for other, starts in source.incoming.items():
                if first in self._role(other).above:
                    self._new_links += [
                        (start, whole, target) for start in starts.difference(target.incoming.get(whole, ()))
                    ]


class _Role:
    """A role holds what a property inherits from those above it."""

    def __init__(self, above: set[Node], ranges: dict[Node, set[Node]], chains: list[tuple[Node, Node, Node]]) -> None:
        self.above = above
        self.ranges = {name for role in above for name in ranges.get(role, ())}
        self.as_first = [(second, whole) for first, second, whole in chains if first in above]
        self.as_second = [(first, whole) for first, second, whole in chains if second in above]
