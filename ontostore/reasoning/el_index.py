"""The index holds axioms as the tables that the completion rules of EL look up.

A class expression is its own name. What EL cannot take apart, such as a universal restriction, stays a name of which
nothing else is known. That loses consequences but adds none, so any axiom may be given.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from ontostore.digraph import reachable
from ontostore.owl import model as m
from ontostore.owl.model import NOTHING, THING, Axiom
from ontostore.owl.node import Node
from ontostore.reasoning.gci_reduction import basic_axioms, links_of, plain

Name: TypeAlias = Any
"""A name is a node, or a tuple that stands for a part of a left side or of a chain."""


class Role(NamedTuple):
    """A role holds what a property inherits from those above it."""

    above: set[Name]
    ranges: set[Name]
    as_first: list[tuple[Name, Name]]
    as_second: list[tuple[Name, Name]]


def nominal(individual: m.Individual) -> m.ObjectOneOf:
    return m.ObjectOneOf((individual,))


class ElIndex:
    """`left_out` has the axioms of which some consequences may be missed."""

    def __init__(self, axioms: Iterable[Axiom]) -> None:
        self.told: defaultdict[Name, set[Name]] = defaultdict(set)
        self.together: defaultdict[Name, dict[Name, Name]] = defaultdict(dict)
        self.disjoint: defaultdict[Name, list[set[Name]]] = defaultdict(list)
        self.demands: dict[Name, tuple[Name, Name | None]] = {}
        """This gives an existential restriction its property and filler, and a Self its property and None."""
        self.having: defaultdict[Name, dict[Name, Name]] = defaultdict(dict)
        self.nominals: set[Name] = set()
        self._loops: dict[Name, list[Axiom]] = {}
        self.data_parents: defaultdict[Name, list[Name]] = defaultdict(list)
        self._parents: defaultdict[Name, list[Name]] = defaultdict(list)
        self._ranges: defaultdict[Name, dict[Name, Axiom]] = defaultdict(dict)
        self._chains: list[tuple[Name, Name, Name]] = []
        self._data: list[m.DataHasValue | m.DataSomeValuesFrom] = []
        self._on_right: dict[Node, bool] = {}
        self._on_left: dict[Node, tuple[Name, bool]] = {}
        self._roles: dict[Name, Role] = {}
        self.left_out: set[Axiom] = set()
        self._axiom: Axiom = m.ObjectPropertyDomain(m.BOTTOM_OBJECT_PROPERTY, NOTHING)
        self._add(self._axiom)
        for self._axiom in axioms:
            if not self._add(self._axiom):
                self.left_out.add(self._axiom)
        self._close()

    def role(self, property: Name) -> Role:
        if property not in self._roles:
            above = set(reachable([property], self._parents))
            self._roles[property] = Role(
                above,
                {name for role in above for name in self._ranges.get(role, ())},
                [(second, whole) for first, second, whole in self._chains if first in above],
                [(first, whole) for first, second, whole in self._chains if second in above],
            )
        return self._roles[property]

    @cached_property
    def non_simple(self) -> set[Name]:
        return set(reachable({whole for _, _, whole in self._chains}, self._parents))

    def assume(self, expression: Node) -> bool:
        """Index what follows from being in the expression, and return whether that is all."""
        if type(expression) is m.Class:
            return True
        if expression not in self._on_right:
            self._on_right[expression] = self._take_apart(expression)
        return self._on_right[expression]

    def _take_apart(self, expression: Node) -> bool:
        match expression:
            case m.ObjectSomeValuesFrom(p, filler):
                self.demands[expression] = plain(p), filler
                return self.assume(filler) & is_el_property(p)
            case m.ObjectIntersectionOf(operands):
                self.told[expression].update(operands)
                return False not in [self.assume(operand) for operand in operands]
            case m.ObjectHasValue(p, value):
                return self._include(expression, m.ObjectSomeValuesFrom(p, nominal(value)))
            case m.ObjectOneOf((_,)):
                self.nominals.add(expression)
                return True
            case m.ObjectHasSelf(p):
                self.demands[expression] = plain(p), None
                return is_el_property(p)
            case m.ObjectComplementOf(operand):
                name, is_whole = self.condition(operand)
                self._set_apart([expression, name])
                return is_whole
            case m.DataHasValue() | m.DataSomeValuesFrom():
                self._data.append(expression)
        return False

    def condition(self, expression: Node) -> tuple[Name, bool]:
        """Return a name that members of the expression get, and whether all of them do."""
        if type(expression) is m.Class:
            return expression, True
        if expression not in self._on_left:
            self._on_left[expression] = self._put_together(expression)
        return self._on_left[expression]

    def _put_together(self, expression: Node) -> tuple[Name, bool]:
        match expression:
            case m.ObjectSomeValuesFrom(p, filler):
                name, is_whole = self.condition(filler)
                # Under its own name, the restriction would be taken apart again wherever it is found to hold.
                return self.having[name].setdefault(plain(p), (expression,)), is_whole and is_el_property(p)
            case m.ObjectIntersectionOf(operands):
                parts = [self.condition(operand) for operand in operands or (THING,)]
                name = parts[0][0]
                for at, (other, _) in enumerate(parts[1:]):
                    both = self.together[name].setdefault(other, (expression, at))
                    self.together[other][name] = both
                    name = both
                return name, all(is_whole for _, is_whole in parts)
            case m.ObjectHasValue(p, value):
                return self.condition(m.ObjectSomeValuesFrom(p, nominal(value)))
            case m.ObjectOneOf((_,)):
                self.nominals.add(expression)
                return expression, True
            case m.ObjectUnionOf() | m.ObjectOneOf():
                parts = [self.condition(operand) for operand in alternatives_of(expression)]
                for name, _ in parts:
                    self.told[name].add(expression)
                return expression, all(is_whole for _, is_whole in parts)
            case m.ObjectHasSelf(p):
                self._loops.setdefault(plain(p), []).append(self._axiom)
                return expression, is_el_property(p)
        # A domain needs no reasoning about values.
        return expression, type(expression) is m.DataSomeValuesFrom and _is_any_value(expression)

    def _include(self, name: Name, expression: Node) -> bool:
        if type(expression) is m.ObjectIntersectionOf:
            self.told[name].update(expression.operands)
            return False not in [self.assume(operand) for operand in expression.operands]
        self.told[name].add(expression)
        return self.assume(expression)

    def _add(self, axiom: Axiom) -> bool:
        """Index an axiom, and return whether all that it says is used."""
        match axiom:
            case m.SubClassOf(sub, super):
                if sub is THING and type(super) is m.ObjectAllValuesFrom:
                    self._ranges[plain(super.property)][super.filler] = self._axiom
                    return self.assume(super.filler) & is_el_property(super.property)
                name, is_whole = self.condition(sub)
                return self._include(name, super) & is_whole
            case m.EquivalentClasses((one, other)):
                (left, is_whole), (right, is_other_whole) = self.condition(one), self.condition(other)
                return self._include(left, other) & self._include(right, one) & is_whole & is_other_whole
            case m.DisjointClasses(operands):
                parts = [self.condition(operand) for operand in operands]
                self._set_apart([name for name, _ in parts])
                return all(is_whole for _, is_whole in parts)
            case m.DisjointUnion(whole, operands):
                union = m.EquivalentClasses((whole, m.ObjectUnionOf(operands)))
                return self._add(union) & self._add(m.DisjointClasses(operands))
            case m.DifferentIndividuals(individuals):
                return self._add(m.DisjointClasses(tuple(map(nominal, individuals))))
            case m.SubObjectPropertyOf(sub, super):
                self._add_path([plain(link) for link in links_of(sub)], plain(super))
                return super is m.TOP_OBJECT_PROPERTY or all(map(is_el_property, (*links_of(sub), super)))
            case m.SubDataPropertyOf(sub, super):
                self.data_parents[sub].append(super)
                return m.TOP_DATA_PROPERTY is not sub and m.BOTTOM_DATA_PROPERTY is not super
            case m.DisjointObjectProperties() | m.DisjointDataProperties() | m.AsymmetricObjectProperty():
                return False
        pieces = as_inclusions(axiom)
        return pieces != [axiom] and False not in [self._add(piece) for piece in pieces]

    def _add_path(self, links: Sequence[Name], super: Name) -> None:
        first = links[0]
        for at, link in enumerate(links[1:-1], 2):
            self._chains.append((first, link, tuple(links[:at])))
            first = tuple(links[:at])
        if len(links) > 1:
            self._chains.append((first, links[-1], super))
        else:
            self._parents[first].append(super)

    def _set_apart(self, names: Sequence[Name]) -> None:
        group: set[Name] = set()
        for name in names:
            if name in group:
                self.told[name].add(NOTHING)
            group.add(name)
            self.disjoint[name].append(group)

    def _close(self) -> None:
        """Index and judge what depends on the whole hierarchy of properties."""
        for restriction in self._data:
            kind: Any = type(restriction)
            for d in reachable([restriction.property], self.data_parents):
                self.told[restriction] |= {kind(d, restriction.values()[1]), m.DataSomeValuesFrom(d, m.RDFS_LITERAL)}
        for _, last, whole in self._chains:
            # With a range that the last link of a chain lacks, EL is undecidable.
            for role in self.role(whole).above:
                ranges = self._ranges.get(role, {})
                self.left_out.update([ranges[name] for name in ranges.keys() - self.role(last).ranges - {THING}])
        for property in self._loops.keys() & self.non_simple:
            self.left_out.update(self._loops[property])


def is_el_property(property: Node) -> bool:
    return type(property) is m.ObjectProperty and property is not m.TOP_OBJECT_PROPERTY


def alternatives_of(expression: m.ObjectUnionOf | m.ObjectOneOf) -> Sequence[m.ClassExpression]:
    if isinstance(expression, m.ObjectUnionOf):
        return expression.operands
    return [nominal(individual) for individual in expression.operands]


def as_inclusions(axiom: Axiom) -> list[Axiom]:
    """Return an assertion as inclusions of nominals, and any other axiom as its basic axioms."""
    match axiom:
        case m.ClassAssertion(class_, individual):
            return [m.SubClassOf(nominal(individual), class_)]
        case m.ObjectPropertyAssertion(p, subject, value):
            return [m.SubClassOf(nominal(subject), m.ObjectSomeValuesFrom(p, nominal(value)))]
        case m.DataPropertyAssertion(d, subject, literal):
            return [m.SubClassOf(nominal(subject), m.DataHasValue(d, literal))]
        case m.SameIndividual(individuals):
            return basic_axioms(m.EquivalentClasses(tuple(map(nominal, individuals))))
        case m.DifferentIndividuals(individuals):
            return basic_axioms(m.DisjointClasses(tuple(map(nominal, individuals))))
    return basic_axioms(axiom)


def _is_any_value(restriction: m.DataSomeValuesFrom) -> bool:
    return restriction.filler is m.RDFS_LITERAL and restriction.property is not m.TOP_DATA_PROPERTY
