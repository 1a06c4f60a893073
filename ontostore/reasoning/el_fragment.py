"""Questions are restated as classification in the fragment for which rustdl's saturation is complete.

The fragment is EL with `⊥`, domains, ranges, property inclusions, chains and assertions. rustdl misses consequences of
`⊥` in nested expressions, so it sees only `A ⊑ B`, `A ⊓ B ⊑ C`, `A ⊑ ∃r.B` and `∃r.A ⊑ B` over ordinary classes: `⊤`,
`⊥` and each individual get one, and a range joins the filler of each restriction that it applies to.
"""

from collections import defaultdict
from functools import reduce

from ontostore.digraph import reachable
from ontostore.owl import model as m
from ontostore.owl.model import NOTHING, THING, Axiom, Class, ClassExpression
from ontostore.owl.node import Node, by_key
from ontostore.owl.walk import descendants
from ontostore.reasoning.contraction import contracted
from ontostore.reasoning.gci_reduction import along, basic_axioms, basic_premises, both, links_of
from ontostore.reasoning.naming import helper
from ontostore.reasoning.questions import Inclusion, Question
from ontostore.reasoning.taxonomy import Taxonomy

_TOP, _BOTTOM = helper(Class, "top"), helper(Class, "bottom")
_STAND_INS = {THING: _TOP, NOTHING: _BOTTOM}
_KINDS = frozenset([Class, m.ObjectProperty, m.ObjectPropertyChain, m.ObjectIntersectionOf, m.ObjectSomeValuesFrom])


class ElQuestion:
    """This is a question as normal EL `axioms`. They follow from the premises, and lose nothing if `is_complete`."""

    def __init__(self, question: Question) -> None:
        self.axioms: list[Axiom] = []
        self._members: dict[Class, None] = {_TOP: None}
        self._is_el: dict[Node, bool] = {m.TOP_OBJECT_PROPERTY: False, m.BOTTOM_OBJECT_PROPERTY: False}
        self._lower: dict[ClassExpression, Class] = {}
        self._upper: dict[ClassExpression, Class] = {}
        self._ranges: defaultdict[Node, dict[Class, None]] = defaultdict(dict)
        pieces = [piece for axiom in question.premises for piece in basic_premises(axiom)]
        self._find_ranges(pieces)
        self.is_complete = False not in [self._state(piece) for piece in pieces]
        self.tests = {claim: self._tests(claim) for claim in question.claims}
        """This gives each claim the inclusions between names that together mean it, with None for a part outside EL."""
        self.axioms, self._told = contracted(self.axioms, _STAND_INS.values())
        self._state_constants(question)

    def completed(self, inclusions: set[Inclusion]) -> set[Inclusion]:
        """Return what rustdl found, with what it was not shown. An unsatisfiable individual is an inconsistency."""
        joined = {*inclusions, *self._told, (THING, _TOP), (_BOTTOM, NOTHING)}
        hierarchy = Taxonomy(joined)
        return {(THING, NOTHING)} if any(map(hierarchy.is_unsatisfiable, self._members)) else joined

    def _state_constants(self, question: Question) -> None:
        nodes = sorted(descendants(self.axioms), key=by_key)
        if _TOP in self._upper.values():
            tested = [name for tests in self.tests.values() for test in tests for name in test or ()]
            names = [*[node for node in nodes if type(node) is Class], *question.classes, *tested, *self._members]
            self.axioms += [m.SubClassOf(name, _TOP) for name in names if name not in _STAND_INS]
        if _BOTTOM in self._lower.values():
            properties = [node for node in nodes if type(node) is m.ObjectProperty]
            self.axioms += [m.SubClassOf(m.ObjectSomeValuesFrom(p, _BOTTOM), _BOTTOM) for p in properties]

    def _state(self, axiom: Axiom) -> bool:
        """Add the EL part of an axiom, and return whether that is all of it."""
        match axiom:
            case m.SubClassOf(sub, m.ObjectAllValuesFrom(p, filler)) if sub is THING and self._are_el(p, filler):
                return True
            case m.SubClassOf(sub, super) if self._are_el(sub):
                self._include(self._above(sub), super)
                return self._are_el(super)
            case m.ClassAssertion(class_, individual):
                return self._state(m.SubClassOf(self._class_of(individual), class_))
            case m.ObjectPropertyAssertion(p, subject, value) if self._are_el(p):
                self._include(self._class_of(value), both(*self._ranges[p]))
                return self._state(m.ClassAssertion(m.ObjectSomeValuesFrom(p, self._class_of(value)), subject))
            case m.SubObjectPropertyOf(sub, super) if self._are_el(sub, super):
                self.axioms += _binary_chains(axiom)
                return self._ranges[super].keys() <= self._ranges[links_of(sub)[-1]].keys()
            # Nothing in EL can make two individuals the same.
            case m.DifferentIndividuals():
                return True
        return False

    def _tests(self, claim: Axiom) -> list[Inclusion | None]:
        if any(type(node) is m.AnonymousIndividual for node in descendants([claim])):
            return [None]
        return [self._test(piece) for piece in basic_axioms(claim)]

    def _test(self, axiom: Axiom) -> Inclusion | None:
        match axiom:
            case m.SubClassOf(sub, super) if self._are_el(sub, super):
                return self._below(sub), self._above(super)
            case m.ClassAssertion(class_, individual):
                return self._test(m.SubClassOf(self._class_of(individual), class_))
            case m.SubObjectPropertyOf(sub, super):
                mark = helper(Class, "mark")
                return self._test(m.SubClassOf(along(sub, mark), along(super, mark)))
            case m.ObjectPropertyAssertion(p, subject, value):
                return self._test(m.ClassAssertion(m.ObjectSomeValuesFrom(p, self._class_of(value)), subject))
        return None

    def _include(self, name: Class, expression: ClassExpression) -> None:
        """State that the class lies within the expression, leaving out what is not EL."""
        match expression:
            case Class():
                self.axioms.append(m.SubClassOf(name, self._below(expression)))
            case m.ObjectIntersectionOf(operands):
                for operand in operands:
                    is_nested = type(operand) is m.ObjectIntersectionOf
                    self._include(name, self._below(operand) if is_nested else operand)
            case m.ObjectSomeValuesFrom(p, filler) if self._are_el(p):
                successor = self._below(both(filler, *self._ranges[p]))
                self.axioms.append(m.SubClassOf(name, m.ObjectSomeValuesFrom(p, successor)))

    def _below(self, expression: ClassExpression) -> Class:
        """Return a class that lies within the expression, and of which nothing else is known."""
        if expression not in self._lower:
            if type(expression) is Class:
                self._lower[expression] = _STAND_INS.get(expression, expression)
            else:
                self._lower[expression] = helper(Class, "below", expression)
                self._include(self._lower[expression], expression)
        return self._lower[expression]

    def _above(self, expression: ClassExpression) -> Class:
        """Return a class that holds of whatever is in the expression, and is not known to hold of anything else."""
        if expression not in self._upper:
            match expression:
                case m.ObjectIntersectionOf(operands):
                    name = reduce(self._meet, [self._above(operand) for operand in operands or (THING,)])
                case m.ObjectSomeValuesFrom(p, filler):
                    name = helper(Class, "above", expression)
                    self.axioms.append(m.SubClassOf(m.ObjectSomeValuesFrom(p, self._above(filler)), name))
                case _:
                    assert type(expression) is Class
                    name = _STAND_INS.get(expression, expression)
            self._upper[expression] = name
        return self._upper[expression]

    def _meet(self, one: Class, other: Class) -> Class:
        name = helper(Class, "meet", one, other)
        self.axioms.append(m.SubClassOf(both(one, other), name))
        return name

    def _class_of(self, individual: m.Individual) -> Class:
        name = helper(Class, "individual", individual)
        self._members[name] = None
        return name

    def _find_ranges(self, pieces: list[Axiom]) -> None:
        """Give each property a name for each range that it has or inherits."""
        below: defaultdict[Node, list[Node]] = defaultdict(list)
        stated: list[tuple[Node, ClassExpression]] = []
        for piece in pieces:
            match piece:
                case m.SubClassOf(sub, m.ObjectAllValuesFrom(p, filler)) if sub is THING and self._are_el(p, filler):
                    stated.append((p, filler))
                case m.SubObjectPropertyOf(m.ObjectProperty() as sub, super):
                    below[super].append(sub)
        for property, filler in stated:
            name = helper(Class, "range", filler)
            for each in reachable([property], below):
                self._ranges[each][name] = None
        for _, filler in stated:
            self._include(helper(Class, "range", filler), filler)

    def _are_el(self, *nodes: Node) -> bool:
        for node in nodes:
            if node not in self._is_el:
                self._is_el[node] = type(node) in _KINDS and self._are_el(*node.parts())
        return all(self._is_el[node] for node in nodes)


def _binary_chains(axiom: m.SubObjectPropertyOf) -> list[Axiom]:
    """Split a chain into chains of two links, the only ones that rustdl takes."""
    first, *links = links_of(axiom.sub)
    axioms: list[Axiom] = []
    for link in links[:-1]:
        chain = m.ObjectPropertyChain((first, link))
        first = helper(m.ObjectProperty, "path", chain)
        axioms.append(m.SubObjectPropertyOf(chain, first))
    return [*axioms, m.SubObjectPropertyOf(m.ObjectPropertyChain((first, links[-1])) if links else first, axiom.super)]
