"""Saturation applies the completion rules of EL, and so builds a model in which only what is entailed holds.

`owl:Nothing` is derived like any other name, and implies no others. Nominals are treated as by Kazakov, Krötzsch and
Simančík (KR 2012): what a class says of an individual counts only on the assumption that the class has a member.
"""

from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from typing import Self, TypeAlias

from ontostore.owl import model as m
from ontostore.owl.model import NOTHING, THING, Axiom
from ontostore.owl.node import Node
from ontostore.reasoning.el_index import ElIndex, Name, alternatives_of, nominal
from ontostore.reasoning.gci_reduction import plain
from ontostore.reasoning.questions import Deadline

_Fact: TypeAlias = tuple[Name, Name]

# A member has this name if it, or one that it is linked to, knows more of an individual than holds in general.
_CONDITIONAL = ("conditional",)
_INFECTIOUS = frozenset([NOTHING, _CONDITIONAL])
_STEPS_BETWEEN_CHECKS = 10_000


class Member:
    """This represents any member of a class, with all that it must be, and all that it must be linked to."""

    __slots__ = ("classes", "handed_back", "incoming", "outgoing", "seeds")

    def __init__(self, seeds: frozenset[Name]) -> None:
        self.seeds = seeds
        self.classes: set[Name] = set()
        self.incoming: dict[Name, set[Member]] = {}
        self.outgoing: dict[Name, set[Member]] = {}
        self.handed_back: dict[Name, set[Name]] = {}
        """This gives each incoming property the classes that such a link puts its source in."""


class ElSaturation:
    """The saturation works out only as much as the questions so far have needed.

    Questions may be about class names, about what stands on the right in the axioms, and about what is `assumed`.
    """

    def __init__(self, axioms: Iterable[Axiom], assumed: Iterable[Node] = (), deadline: Deadline | None = None) -> None:
        self.index = ElIndex(axioms)
        self.assumed = {expression: self.index.assume(expression) for expression in assumed}
        """This says of each whether all that it implies is found."""
        self._deadline = deadline
        self._start(self.index.told)

    def of(self, *classes: Node) -> set[Name]:
        """Return the subsumers of the intersection of these classes."""
        return self.member(*classes).classes

    def of_some(self, property: Node, filler: Node) -> set[Name]:
        restriction = ("some", property, filler)
        self.index.demands[restriction] = property, filler
        return self.member(restriction).classes

    def of_values(self, name: Node, property: Node) -> list[set[Name]]:
        """Return the classes of each value of the property that a member of the class must have."""
        return [value.classes for value in self._values(self.member(name), property)]

    def member(self, *classes: Name) -> Member:
        if self._existing:
            self._settle()
        member = self._member(classes)
        self._settle()
        if _CONDITIONAL not in member.classes or NOTHING in member.classes:
            return member
        if not (facts := self._facts_about_individuals([member])):
            return member
        if facts not in self._assuming:
            self._assuming[facts] = self._copy(self._told_with(facts))
        if self._assuming[facts].is_consistent():
            return self._assuming[facts].member(*classes)
        return self.member(NOTHING, *classes)

    def is_consistent(self) -> bool:
        self._settle()
        return self._is_consistent

    def satisfies(self, member: Member, expression: Node) -> bool:
        """Return whether the member is in the expression."""
        if expression in member.classes:
            return True
        match expression:
            case m.ObjectSomeValuesFrom(p, filler):
                return any(self.satisfies(value, filler) for value in self._values(member, plain(p)))
            case m.ObjectHasValue(p, value):
                return self.satisfies(member, m.ObjectSomeValuesFrom(p, nominal(value)))
            case m.ObjectIntersectionOf(operands):
                return all(self.satisfies(member, operand) for operand in operands)
            case m.ObjectUnionOf() | m.ObjectOneOf():
                return any(self.satisfies(member, x) for x in alternatives_of(expression) if x is not expression)
        return False

    def _start(self, told: Mapping[Name, set[Name]]) -> None:
        self._told = told
        self._members: dict[frozenset[Name], Member] = {}
        self._assuming: dict[frozenset[_Fact], ElSaturation] = {}
        self._new_members: list[Member] = []
        self._new_classes: list[tuple[Member, set[Name]]] = []
        self._new_links: list[tuple[Member, Name, Member]] = []
        self._existing = [self._member([name]) for name in (THING, *self.index.nominals)]
        """These members are in every model. The list is emptied once they are saturated."""
        self._is_consistent = True

    def _copy(self, told: Mapping[Name, set[Name]]) -> Self:
        other = copy(self)
        other._start(told)
        return other

    def _told_with(self, facts: Iterable[_Fact]) -> dict[Name, set[Name]]:
        told = dict(self._told)
        for individual, name in facts:
            told[individual] = {*told.get(individual, ()), name}
        return told

    def _settle(self) -> None:
        self._apply_rules()
        while self._existing:
            self._is_consistent = not any(NOTHING in member.classes for member in self._existing)
            if self._is_consistent and self.index.nominals and (facts := self._facts_about_individuals(self._existing)):
                self._start(self._told_with(facts))
                self._apply_rules()
            else:
                self._existing = []
        if self.index.nominals:
            self._new_classes += [(member, {_CONDITIONAL}) for member in self._new_members if any(self._facts(member))]
            self._apply_rules()
        self._new_members.clear()

    def _facts_about_individuals(self, roots: list[Member]) -> frozenset[_Fact]:
        """Return what else holds of individuals if these members exist."""
        reached, seen = list(roots), set(roots)
        for member in reached:
            for targets in member.outgoing.values():
                reached += targets - seen
                seen |= targets
        return frozenset([fact for member in reached for fact in self._facts(member)])

    def _facts(self, member: Member) -> Iterator[_Fact]:
        for individual in member.classes & self.index.nominals:
            known = self._members[frozenset([individual])].classes
            looping = [role for role, ends in member.outgoing.items() if any(individual in x.classes for x in ends)]
            loops = [m.ObjectHasSelf(role) for role in looping if isinstance(role, m.ObjectPropertyExpression)]
            for loop in loops:
                self.index.assume(loop)
            yield from [(individual, name) for name in (*member.seeds, *loops) if name not in known]

    def _values(self, member: Member, property: Node) -> list[Member]:
        role = self.index.role
        return [value for each, values in member.outgoing.items() if property in role(each).above for value in values]

    def _member(self, classes: Iterable[Name]) -> Member:
        key = frozenset(classes)
        if key not in self._members:
            member = self._members[key] = Member(key)
            self._new_members.append(member)
            self._new_classes.append((member, {THING, *key}))
        return self._members[key]

    def _apply_rules(self) -> None:
        steps = 0
        while self._new_classes or self._new_links:
            if self._new_classes:
                self._add_classes(*self._new_classes.pop())
            else:
                self._add_link(*self._new_links.pop())
            if self._deadline and not steps % _STEPS_BETWEEN_CHECKS:
                self._deadline.check()
            steps += 1

    def _add_classes(self, member: Member, classes: set[Name]) -> None:
        index, told, together = self.index, self._told, self.index.together
        known, added = member.classes, set()
        while classes := classes - known:
            known |= classes
            added |= classes
            implied: set[Name] = set()
            for name in classes:
                if name in told:
                    implied |= told[name]
                if name in together:
                    partners = together[name]
                    implied.update([partners[partner] for partner in partners.keys() & known])
            classes = implied
        if not added:
            return
        for name in index.disjoint.keys() & added if index.disjoint else ():
            if any(len(group & known) > 1 for group in index.disjoint[name]):
                self._new_classes.append((member, {NOTHING}))
        for name in index.demands.keys() & added:
            property, filler = index.demands[name]
            role = index.role(property)
            if filler is None:
                self._new_classes.append((member, {*role.ranges, *map(m.ObjectHasSelf, role.above)}))
            target = member if filler is None else self._member([filler, *role.ranges])
            self._new_links.append((member, property, target))
        for property, sources in member.incoming.items():
            if gained := self._implied_by_link(property, added) - member.handed_back[property]:
                member.handed_back[property] |= gained
                self._new_classes += [(source, gained) for source in sources]

    def _implied_by_link(self, property: Name, classes: set[Name]) -> set[Name]:
        above, having = self.index.role(property).above, self.index.having
        tables = [having[name] for name in having.keys() & classes]
        return {table[role] for table in tables for role in above if role in table} | (classes & _INFECTIOUS)

    def _add_link(self, source: Member, property: Name, target: Member) -> None:
        if target in source.outgoing.get(property, ()):
            return
        source.outgoing.setdefault(property, set()).add(target)
        if property not in target.incoming:
            target.incoming[property] = set()
            target.handed_back[property] = self._implied_by_link(property, target.classes)
        target.incoming[property].add(source)
        if gained := target.handed_back[property] - source.classes:
            self._new_classes.append((source, gained))
        role = self.index.role
        for second, whole in role(property).as_first:
            for other, ends in target.outgoing.items():
                if second in role(other).above:
                    self._new_links += [(source, whole, end) for end in ends.difference(source.outgoing.get(whole, ()))]
        for first, whole in role(property).as_second:
            for other, starts in source.incoming.items():
                if first in role(other).above:
                    self._new_links += [
                        (start, whole, target) for start in starts.difference(target.incoming.get(whole, ()))
                    ]
