"""The second reasoner saturates EL. It needs nothing installed, and runs in this process."""

from collections.abc import Iterable, Iterator, Sequence

from ontostore.digraph import reachable
from ontostore.owl import model as m
from ontostore.owl.model import NOTHING, THING, Axiom, Class, ClassExpression
from ontostore.owl.node import Node, by_key
from ontostore.owl.walk import descendants
from ontostore.reasoning.contraction import contracted, without_inert_restrictions
from ontostore.reasoning.el_index import as_inclusions, is_el_property, nominal
from ontostore.reasoning.el_saturation import ElSaturation
from ontostore.reasoning.gci_reduction import along, both
from ontostore.reasoning.naming import helper
from ontostore.reasoning.questions import Answer, Deadline, Findings, Inclusion, Question, Verdict, all_of, undecided
from ontostore.reasoning.taxonomy import Taxonomy

_MARK = helper(Class, "mark")
_BEYOND_EL = undecided("it takes more than EL")
# An anonymous individual in a claim could be anything, so this stands in for the claim.
_UNTESTABLE = m.DLSafeRule((), ())
_COMPOSED = (m.ObjectIntersectionOf, m.ObjectUnionOf, m.ObjectSomeValuesFrom, m.ObjectHasValue, m.ObjectOneOf)


class El:
    name = "el"

    def require(self) -> None:
        """It needs nothing installed."""

    def ask(self, work: Sequence[tuple[Question, Findings]], deadline: Deadline, is_last: bool) -> None:
        for question, findings in work:
            deadline.check()
            self._answer(question, findings, deadline)

    def _is_conclusive(self, saturation: ElSaturation) -> bool:
        """Return whether what the saturation has not found is to be denied."""
        return not saturation.index.left_out

    def _answer(self, question: Question, findings: Findings, deadline: Deadline) -> None:
        tests = {claim: list(_tests(claim)) for claim in question.claims}
        asked = descendants([test for pieces in tests.values() for test in pieces])
        individuals = [nominal(node) for node in asked if type(node) is m.NamedIndividual]
        assumed = [
            *individuals,
            *[test.sub for pieces in tests.values() for test in pieces if type(test) is m.SubClassOf],
        ]

        def saturated(axioms: Sequence[Axiom], classes: Sequence[Class]) -> tuple[ElSaturation, set[Inclusion]]:
            if not question.classes:
                return ElSaturation(axioms, assumed, deadline), set()
            rest, told = contracted(axioms, [THING, NOTHING, *[node for node in asked if type(node) is Class]])
            saturation = ElSaturation(rest, assumed, deadline)
            return saturation, told | set(_hierarchy(saturation, classes))

        axioms, fillers = without_inert_restrictions(question.premises, asked) if question.classes else ((), set())
        saturation, inclusions = saturated(axioms if fillers else question.premises, [*question.classes, *fillers])
        if fillers and any(map(Taxonomy(inclusions).is_unsatisfiable, fillers)):
            saturation, inclusions = saturated(question.premises, question.classes)
        is_conclusive = self._is_conclusive(saturation)
        yes, no = Answer(Verdict.YES, self.name), Answer(Verdict.NO, self.name)

        def answer(test: Axiom) -> Answer:
            holds = _holds(test, saturation)
            return yes if holds else no if holds is False and is_conclusive else _BEYOND_EL

        for claim, pieces in tests.items():
            findings.answers[claim] = all_of([answer(test) for test in pieces] or [yes])
        if question.classes:
            findings.inclusions |= inclusions
            findings.hierarchy = yes if is_conclusive or not saturation.is_consistent() else _BEYOND_EL


def _tests(claim: Axiom) -> Iterator[Axiom]:
    """Yield axioms that together mean the claim, as far as possible class inclusions with an EL right side."""
    if claim.may_contain(m.AnonymousIndividual) and m.AnonymousIndividual in map(type, descendants([claim])):
        yield _UNTESTABLE
        return
    match claim:
        case m.SubClassOf(sub, m.ObjectIntersectionOf(operands)):
            yield from [test for operand in operands for test in _tests(m.SubClassOf(sub, operand))]
        case m.SubClassOf(sub, m.ObjectComplementOf(operand)):
            yield m.SubClassOf(both(sub, operand), NOTHING)
        case m.SubClassOf(sub, m.ObjectAllValuesFrom(p, filler)) if sub is THING:
            yield m.SubClassOf(along(p, _MARK), along(p, both(_MARK, filler)))
        case m.SubObjectPropertyOf(sub, super):
            yield m.SubClassOf(along(sub, _MARK), along(super, _MARK))
        case _:
            pieces = as_inclusions(claim)
            yield from pieces if pieces == [claim] else [test for piece in pieces for test in _tests(piece)]


def _holds(test: Axiom, saturation: ElSaturation) -> bool | None:
    """Return whether the test follows, or None if it was not proved and is not EL."""
    if not saturation.is_consistent():
        return True
    if type(test) is m.SubDataPropertyOf:
        return (
            test.super is m.TOP_DATA_PROPERTY
            or test.super in reachable([test.sub], saturation.index.data_parents)
            or None
        )
    if type(test) is not m.SubClassOf:
        return None
    member = saturation.member(test.sub)
    if NOTHING in member.classes or saturation.satisfies(member, test.super):
        return True
    return False if saturation.assumed[test.sub] and _is_checkable(test.super, saturation) else None


def _is_checkable(expression: ClassExpression, saturation: ElSaturation) -> bool:
    """Return whether a member is in the expression only if `satisfies` says so."""

    def is_known(node: Node) -> bool:
        if type(node) is m.ObjectHasSelf:
            return node.property not in saturation.index.non_simple
        return isinstance(node, (Class, m.NamedIndividual, *_COMPOSED)) or is_el_property(node)

    return all(map(is_known, [expression, *descendants([expression])]))


def _hierarchy(saturation: ElSaturation, classes: Iterable[Class]) -> Iterator[Inclusion]:
    """Yield inclusions from which all between class names follow, little more than the direct ones."""
    if not saturation.is_consistent():
        yield THING, NOTHING
        return
    pending = list({THING, *classes})
    subsumers = {name: saturation.of(name) for name in pending}
    for name in pending:
        if NOTHING in subsumers[name]:
            yield name, NOTHING
            continue
        above = [each for each in subsumers[name] if type(each) is Class]
        for each in above:
            if each not in subsumers:
                subsumers[each] = saturation.of(each)
                pending.append(each)
        equals = [each for each in above if name in subsumers[each]]
        if len(equals) > 1 and (first := min(equals, key=by_key)) is not name:
            yield from [(name, first), (first, name)]
            continue
        rest = set(above).difference(equals)
        while rest:
            parent = max(rest, key=lambda each: len(subsumers[each]))
            yield name, parent
            rest -= subsumers[parent]
