"""Axioms are weakened to fit the fragment in which rustdl's tableau is believed.

rustdl proves falsehoods with inverses, nominals, `Self` and data, so it sees only ALCH in this normal form:

    A₁ ⊓ … ⊓ Aₙ ⊑ B₁ ⊔ … ⊔ Bₘ      A ⊑ ∃r.B      A ⊑ ∀r.B      ∃r.A ⊑ B      r ⊑ s

An inverse becomes a property of its own. Any other expression becomes a class of its own, of which a few true things
are stated. Read each new name as what it stands for, and every model of the source is a model of the result. So an
empty class is empty in the source too, while a satisfiable one shows nothing.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ontostore.digraph import reachable
from ontostore.owl import model as m
from ontostore.owl.model import NOTHING, RDFS_LITERAL, THING, Axiom, Class, ClassExpression, ObjectPropertyExpression
from ontostore.owl.node import Node
from ontostore.reasoning.gci_reduction import basic_premises, both, complement, inverse, plain
from ontostore.reasoning.naming import helper

_BESIDE = helper(m.ObjectProperty, "beside")


class Clauses:
    """`axioms` follow from the `premises`, which are those of a `HermitInput`: without chains, unions or `only`."""

    def __init__(self, premises: Iterable[Axiom]) -> None:
        self.axioms: list[Axiom] = []
        self._lower: dict[ClassExpression, Class] = {}
        self._upper: dict[ClassExpression, Class] = {}
        self._opaque: dict[ClassExpression, Class] = {}
        self._individuals: dict[Class, None] = {}
        self._counts: defaultdict[tuple[Node, Node], dict[int, Class]] = defaultdict(dict)
        self._supers: defaultdict[ObjectPropertyExpression, list[ObjectPropertyExpression]] = defaultdict(list)
        self._used: dict[ObjectPropertyExpression, None] = {}
        """Something must have a successor by each of these properties."""
        self._universals: list[tuple[Class, ObjectPropertyExpression, Class]] = []
        for premise in premises:
            self._state(premise)
        self.world = helper(Class, "world")
        """It has every individual beside it, so it is unsatisfiable only if the premises are inconsistent."""
        self.axioms += [m.SubClassOf(self.world, m.ObjectSomeValuesFrom(_BESIDE, name)) for name in self._individuals]
        for row in self._counts.values():
            self.axioms += [m.SubClassOf(row[more], row[fewer]) for fewer, more in pairwise(sorted(row))]
        self._state_properties()

    def _state(self, axiom: Axiom) -> None:
        match axiom:
            case m.SubClassOf(sub, super):
                self._clause([sub], [super])
            case m.ClassAssertion(class_, individual):
                self._clause([_nominal(individual)], [class_])
            case m.ObjectPropertyAssertion(p, subject, value):
                self._clause([_nominal(subject)], [m.ObjectSomeValuesFrom(p, _nominal(value))])
                self._clause([_nominal(value)], [m.ObjectSomeValuesFrom(inverse(p), _nominal(subject))])
            case m.DataPropertyAssertion(d, subject, literal):
                self._clause([_nominal(subject)], [m.DataSomeValuesFrom(d, m.DataOneOf((literal,)))])
            case m.SameIndividual(individuals) | m.DifferentIndividuals(individuals):
                kind = m.EquivalentClasses if type(axiom) is m.SameIndividual else m.DisjointClasses
                for piece in basic_premises(kind(tuple(map(_nominal, individuals)))):
                    self._state(piece)
            case m.SubObjectPropertyOf(ObjectPropertyExpression() as sub, super):
                self._supers[plain(sub)].append(plain(super))
                self._supers[inverse(sub)].append(inverse(super))
            case m.SubDataPropertyOf(sub, super):
                self._clause([m.DataSomeValuesFrom(sub, RDFS_LITERAL)], [m.DataSomeValuesFrom(super, RDFS_LITERAL)])

    def _state_properties(self) -> None:
        """State the inclusions and restrictions of the properties that can link two things, and of their inverses."""
        self._used = dict.fromkeys(reachable(self._used, self._supers))
        for sub in self._used:
            for super in self._supers[sub]:
                self.axioms += [m.SubObjectPropertyOf(_role(sub), _role(super))] * (sub is not super)
        for source, p, target in self._universals:
            if p in self._used:
                self.axioms.append(m.SubClassOf(source, m.ObjectAllValuesFrom(_role(p), target)))
            if inverse(p) in self._used:
                self.axioms.append(m.SubClassOf(m.ObjectSomeValuesFrom(_role(inverse(p)), source), target))

    def _clause(self, body: Sequence[ClassExpression], head: Sequence[ClassExpression]) -> None:
        """State that whatever is in all of the body is in some of the head."""
        conditions: dict[Class, None] = {}
        choices: dict[Class, None] = {}
        pending = [*body, *map(complement, head)]
        for part in pending:
            match part:
                case m.ObjectIntersectionOf(operands):
                    pending += operands
                case _ if not _is_negative(part):
                    conditions[self._above(part)] = None
                case _:
                    choices[self._below(complement(part))] = None
        conditions.pop(THING, None)
        if NOTHING not in conditions and conditions.keys().isdisjoint(choices):
            union = m.ObjectUnionOf(tuple(choices)) if len(choices) > 1 else next(iter(choices), NOTHING)
            self.axioms.append(m.SubClassOf(both(*conditions), union))

    def _below(self, expression: ClassExpression) -> Class:
        """Return a class that lies within the expression."""
        if not isinstance(expression, m.ObjectIntersectionOf | m.ObjectComplementOf | m.ObjectSomeValuesFrom):
            return self._atom(expression)
        if expression not in self._lower:
            name = self._lower[expression] = helper(Class, "lower", expression)
            match expression:
                case m.ObjectIntersectionOf(operands):
                    for operand in operands:
                        self._clause([name], [operand])
                case m.ObjectSomeValuesFrom(p, filler):
                    self._used[plain(p)] = None
                    self.axioms.append(m.SubClassOf(name, m.ObjectSomeValuesFrom(_role(p), self._below(filler))))
                case m.ObjectComplementOf(m.ObjectSomeValuesFrom(p, filler)):
                    self._universals.append((name, plain(p), self._below(complement(filler))))
                case _:
                    self._clause([name], [expression])
        return self._lower[expression]

    def _above(self, expression: ClassExpression) -> Class:
        """Return a class that holds of whatever is in the expression."""
        if not isinstance(expression, m.ObjectIntersectionOf | m.ObjectComplementOf | m.ObjectSomeValuesFrom):
            return self._atom(expression)
        if expression not in self._upper:
            name = self._upper[expression] = helper(Class, "upper", expression)
            match expression:
                case m.ObjectSomeValuesFrom(p, filler):
                    self._universals.append((self._above(filler), inverse(p), name))
                case m.ObjectComplementOf(m.ObjectIntersectionOf(operands)):
                    for operand in operands:
                        self._clause([], [operand, name])
                case _:
                    self._clause([expression], [name])
        return self._upper[expression]

    def _atom(self, expression: ClassExpression) -> Class:
        """Return the class itself, or one that abbreviates exactly this expression, on either side of an inclusion."""
        if type(expression) is Class:
            return expression
        if expression not in self._opaque:
            name = self._opaque[expression] = helper(Class, "atom", expression)
            match expression:
                case m.ObjectOneOf((_,)):
                    self._individuals[name] = None
                case m.ObjectOneOf(individuals):
                    self._clause([name], list(map(_nominal, individuals)))
                    for individual in individuals:
                        self._clause([_nominal(individual)], [name])
                case m.ObjectHasSelf(p):
                    self._clause([name], [m.ObjectSomeValuesFrom(p, name)])
                case m.ObjectMinCardinality(count, p, filler):
                    self._counts[p, filler][count] = name
                    self._clause([name], [m.ObjectSomeValuesFrom(p, filler)])
                    self._clause([name], [m.ObjectMinCardinality(count, p, THING)])
                case m.DataMinCardinality(count, d, values):
                    self._counts[d, values][count] = name
                    self._clause([name], [m.DataSomeValuesFrom(d, values)])
                    self._clause([name], [m.DataMinCardinality(count, d, RDFS_LITERAL)])
                case m.DataSomeValuesFrom(d):
                    self._clause([name], [m.DataSomeValuesFrom(d, RDFS_LITERAL)])
        return self._opaque[expression]


def _is_negative(expression: ClassExpression) -> bool:
    """Return whether to state it as the failure of its complement, which spares the tableau a choice at every node."""
    match expression:
        case m.ObjectComplementOf(m.ObjectIntersectionOf(operands)):
            return not all(type(operand) is m.ObjectComplementOf for operand in operands)
        case m.ObjectSomeValuesFrom(_, filler):
            return _is_negative(filler)
    return type(expression) is m.ObjectComplementOf


def _nominal(individual: m.Individual) -> ClassExpression:
    return m.ObjectOneOf((individual,))


def _role(property: ObjectPropertyExpression) -> ObjectPropertyExpression:
    property = plain(property)
    return property if type(property) is m.ObjectProperty else helper(m.ObjectProperty, "inverse", property)
