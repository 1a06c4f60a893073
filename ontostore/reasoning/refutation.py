"""Turns claims into classes of counterexamples, so that a reasoner need only say which are unsatisfiable."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ontostore.owl import model as m
from ontostore.owl.model import RDFS_LITERAL, THING, Axiom, ClassExpression
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import XSD
from ontostore.owl.walk import descendants, mentioning
from ontostore.reasoning.gci_reduction import along, basic_axioms, both, complement, inverse
from ontostore.reasoning.naming import helper
from ontostore.reasoning.questions import Answer, Findings, Question, Verdict, all_of, undecided

_MARK = helper(m.Class, "mark")


class Refutation(NamedTuple):
    """A refutation is one way to test a claim. The members of each probe would be counterexamples."""

    probes: tuple[ClassExpression, ...]
    proves: bool = True
    """The claim holds if all the probes are unsatisfiable."""
    refutes: bool = True
    """The claim fails if one of the probes can have a member."""


def claim_groups(claims: Sequence[Axiom]) -> list[tuple[Axiom, ...]]:
    """Group the claims that share anonymous individuals, and return each other claim alone."""
    anonymous = {node for node in descendants(claims) if type(node) is m.AnonymousIndividual}
    groups: dict[Node, list[Node]] = {claim: [claim] for claim in claims}
    for claim in mentioning(claims, anonymous) if anonymous else ():
        for individual in descendants([claim]) & anonymous:
            small, large = sorted([groups[claim], groups.setdefault(individual, [individual])], key=len)
            if small is not large:
                large += small
                groups.update(dict.fromkeys(small, large))
    distinct = {id(groups[claim]): groups[claim] for claim in claims}.values()
    return [tuple(sorted([node for node in group if isinstance(node, Axiom)])) for group in distinct]


class Refutations:
    """This holds the tests for all claims of a question, and the `helpers`: axioms about their fresh properties."""

    def __init__(self, question: Question) -> None:
        self.helpers: list[Axiom] = []
        self._keys = [axiom for axiom in question.premises if type(axiom) is m.HasKey]
        self._refutations = {group: list(self._of_group(group)) for group in claim_groups(question.claims)}
        refutations = [refutation for ways in self._refutations.values() for refutation in ways]
        self.probes = list(dict.fromkeys(probe for refutation in refutations for probe in refutation.probes))

    def judge(self, findings: Findings, is_unsatisfiable: Callable[[ClassExpression], Answer]) -> None:
        for group, ways in self._refutations.items():
            answer = undecided("no test decides an axiom of this kind")
            for probes, proves, refutes in ways:
                found = all_of([is_unsatisfiable(probe) for probe in probes])
                if {Verdict.YES: proves, Verdict.NO: refutes, Verdict.UNDECIDED: True}[found.verdict]:
                    answer = found
                if answer.is_decided:
                    break
            findings.answers.update(dict.fromkeys(group, answer))

    def _of_group(self, group: tuple[Axiom, ...]) -> Iterator[Refutation]:
        pieces = [piece for claim in group for piece in basic_axioms(claim)]
        anonymous = sorted([node for node in descendants(group) if type(node) is m.AnonymousIndividual])
        probes = [self._counterexamples(piece) for piece in pieces]
        if None not in probes:
            # What holds of an anonymous individual, read as a name, holds of something.
            yield Refutation(tuple([probe for probe in probes if probe is not None]), refutes=not anonymous)
        if anonymous:
            if tree := _rolled_up(anonymous[0], pieces):
                yield Refutation((m.ObjectAllValuesFrom(m.TOP_OBJECT_PROPERTY, complement(tree)),))
        elif type(key := group[0]) is m.HasKey:
            yield from self._of_key(key)

    def _counterexamples(self, axiom: Axiom) -> ClassExpression | None:
        match axiom:
            case m.SubClassOf(sub, m.ObjectHasSelf(p)):
                return both(sub, _MARK, m.ObjectAllValuesFrom(p, complement(_MARK)))
            case m.SubClassOf(sub, super):
                return both(sub, complement(super))
            case m.ClassAssertion(class_, subject):
                return both(m.ObjectOneOf((subject,)), complement(class_))
            case m.ObjectPropertyAssertion(p, subject, value):
                return both(m.ObjectOneOf((subject,)), complement(m.ObjectHasValue(p, value)))
            case m.DataPropertyAssertion(d, subject, literal):
                return both(m.ObjectOneOf((subject,)), complement(m.DataHasValue(d, literal)))
            case m.SameIndividual((a, b)):
                return both(m.ObjectOneOf((a,)), complement(m.ObjectOneOf((b,))))
            case m.DifferentIndividuals((a, b)):
                return both(m.ObjectOneOf((a,)), m.ObjectOneOf((b,)))
            case m.SubObjectPropertyOf(path, p):
                return both(along(path, _MARK), complement(m.ObjectSomeValuesFrom(p, _MARK)))
            case m.DisjointObjectProperties(properties):
                shared = helper(m.ObjectProperty, "shared", axiom)
                self.helpers += [m.SubObjectPropertyOf(shared, p) for p in properties]
                return m.ObjectSomeValuesFrom(shared, THING)
        return self._data_counterexamples(axiom)

    def _data_counterexamples(self, axiom: Axiom) -> ClassExpression | None:
        witness = helper(m.DataProperty, "witness", axiom)
        values: m.DataRange = RDFS_LITERAL
        match axiom:
            case m.SubDataPropertyOf(d, e) if e is m.TOP_DATA_PROPERTY or d is e:
                return m.NOTHING
            case m.SubDataPropertyOf(d, e):
                self.helpers += [m.SubDataPropertyOf(witness, d), m.DisjointDataProperties((witness, e))]
            case m.DisjointDataProperties(properties):
                self.helpers += [m.SubDataPropertyOf(witness, d) for d in properties]
            case m.DatatypeDefinition(one, other):
                sides = (one, m.DataComplementOf(other)), (other, m.DataComplementOf(one))
                values = m.DataUnionOf(tuple([m.DataIntersectionOf(side) for side in sides]))
            case _:
                return None
        return m.DataSomeValuesFrom(witness, values)

    def _of_key(self, key: m.HasKey) -> Iterator[Refutation]:
        for other in self._keys:
            if {*other.object_properties, *other.data_properties} <= {*key.object_properties, *key.data_properties}:
                yield Refutation((both(key.class_, complement(other.class_)),), refutes=False)
        # Two individuals that agree on the key. One sample of data can refute it, but proves nothing.
        first, second = (m.ObjectOneOf((helper(m.NamedIndividual, twin, key),)) for twin in ("first", "second"))
        alike = both(
            key.class_,
            *[m.ObjectHasValue(p, helper(m.NamedIndividual, "value", key, p)) for p in key.object_properties],
        )
        samples = [m.Literal("1"), m.Literal("1", XSD + "integer")]
        for sample in samples if key.data_properties else samples[:1]:
            twin = both(alike, *[m.DataHasValue(d, sample) for d in key.data_properties])
            sibling = m.ObjectSomeValuesFrom(helper(m.ObjectProperty, "sibling"), both(second, complement(first), twin))
            yield Refutation((both(first, twin, sibling),), proves=not key.data_properties)


def _rolled_up(root: m.Individual, assertions: Sequence[Axiom]) -> ClassExpression | None:
    """Return the class of all that the root could be, if the assertions form a tree."""
    unused = dict.fromkeys(assertions)
    visited: set[m.Individual] = set()

    def described(individual: m.Individual) -> ClassExpression:
        if type(individual) is m.NamedIndividual or individual in visited:
            return m.ObjectOneOf((individual,))
        visited.add(individual)
        features: list[ClassExpression] = []
        for assertion in assertions:
            match assertion:
                case m.ClassAssertion(class_, subject) if subject is individual:
                    features.append(class_)
                case m.DataPropertyAssertion(d, subject, literal) if subject is individual:
                    features.append(m.DataHasValue(d, literal))
                case m.ObjectPropertyAssertion(p, a, b) if assertion in unused and individual in (a, b):
                    del unused[assertion]
                    edge, other = (p, b) if a is individual else (inverse(p), a)
                    features.append(m.ObjectSomeValuesFrom(edge, described(other)))
                case _:
                    continue
            unused.pop(assertion, None)
        return both(*features)

    tree = described(root)
    return None if unused or any(type(node) is m.AnonymousIndividual for node in descendants([tree])) else tree
