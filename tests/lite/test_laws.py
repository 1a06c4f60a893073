"""The graph and the operations against brute force, and the laws of the algebra."""

from collections import Counter
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontostore.lite import operations
from ontostore.lite.constraints import ConstraintKind, at_least, inclusion, name_in
from ontostore.lite.graph import ConstraintGraph
from ontostore.lite.theory import Theory, Vocabulary, names_in
from ontostore.owl import model as m
from ontostore.owl.document import Document
from tests.support.lightweight import (
    CLASSES,
    QUESTIONS,
    D,
    P,
    consequences,
    constraint_lists,
    is_consistent,
    lite_of,
    logical,
    random_constraints,
)
from tests.support.strategies import seeded

TAUTOLOGIES = consequences([])


def theory(constraints):
    return Theory(
        dict.fromkeys(constraints, ()), names_in(constraints), Vocabulary.of(Document(), Document()), Document()
    )


def union(*operands):
    return operations.minimize(operations.joined(operands, "union"), closure=False)


def intersection(*operands):
    return operations.intersect(operands, closure=False)


def follows(a_theory):
    return consequences(a_theory.constraints)


def entails_all(a_theory, constraints):
    return all(a_theory.graph.entails(constraint) for constraint in constraints)


theories = constraint_lists.filter(is_consistent).map(theory)
each_effort = pytest.mark.parametrize("examples", [120, pytest.param(3000, marks=pytest.mark.sweep)])


@each_effort
def test_the_graph_entails_what_brute_force_does(examples):
    seen = Counter()
    for seed in range(3 * examples):
        constraints = random_constraints(Random(seed))
        graph = ConstraintGraph(constraints)
        assert {question for question in QUESTIONS if graph.entails(question)} == consequences(constraints), constraints
        assert {node for node in graph.nodes if graph.arcs.is_refuted(node)} == graph.empty, constraints
        if graph.is_consistent:
            assert graph.ranks.keys() == graph.empty - {m.NOTHING}, constraints
        seen.update(
            inconsistent=not graph.is_consistent,
            empty_class=graph.is_consistent and not graph.empty.isdisjoint(CLASSES),
            universal=len(graph.universal) > 1,
            bounded=graph.is_empty(at_least(3, P)) and not graph.is_empty(at_least(1, P)),
        )
    assert min(seen.values()) >= 5, seen


@each_effort
def test_minimize_keeps_the_theory_and_leaves_nothing_redundant(examples):
    @seeded(examples)
    @given(theories)
    def check(a):
        result = operations.minimize(a, closure=False)
        assert follows(result) == follows(a)
        assert entails_all(result, a.constraints)
        for constraint in result.constraints:
            assert not ConstraintGraph(result.constraints.keys() - {constraint}).entails(constraint), constraint
        assert operations.minimize(result, closure=False).constraints == result.constraints

    check()


@each_effort
def test_the_closure_is_the_same_theory_and_lists_what_follows(examples):
    @seeded(examples)
    @given(theories)
    def check(a):
        closure = operations.minimize(a, closure=True)
        assert follows(closure) == follows(a)
        plain = set(CLASSES) - a.graph.empty - a.graph.universal
        wanted = {question for question in follows(a) - TAUTOLOGIES if plain.issuperset(question.nodes())}
        assert wanted <= closure.constraints.keys()
        assert TAUTOLOGIES.isdisjoint(closure.constraints)

    check()


@each_effort
def test_a_projection_entails_exactly_what_follows_for_its_names(examples):
    @seeded(examples)
    @given(theories, st.sets(st.sampled_from([*CLASSES, P, D])))
    def check(a, names):
        result = operations.project(a, names, closure=False)
        assert names_in(result.constraints) <= names
        asked = {q for q in QUESTIONS if {name_in(node) for node in q.nodes()} <= {*names, m.THING, m.NOTHING}}
        assert follows(result) & asked == follows(a) & asked
        assert entails_all(result, [c for c in a.constraints if c.kind is ConstraintKind.RANGE and c.left in names])

    check()


@each_effort
def test_an_intersection_entails_exactly_what_is_shared(examples):
    @seeded(examples)
    @given(theories, theories, theories)
    def check(a, b, c):
        both = intersection(a, b)
        assert follows(both) == follows(a) & follows(b)
        assert entails_all(a, both.constraints) and entails_all(b, both.constraints)
        assert both.published() == intersection(b, a).published()
        assert follows(intersection(a, a)) == follows(a)
        assert follows(intersection(a, b, c)) == follows(intersection(both, c)) == follows(both) & follows(c)

    check()


@each_effort
def test_a_union_has_both_sets_of_constraints(examples):
    @seeded(examples)
    @given(theories, theories)
    def check(a, b):
        assert union(a, a).constraints == operations.minimize(a, closure=False).constraints
        if is_consistent([*a.constraints, *b.constraints]):
            assert follows(union(a, b)) == consequences([*a.constraints, *b.constraints])
            assert union(a, b).published() == union(b, a).published()
            assert follows(intersection(a, union(a, b))) == follows(a)

    check()


@each_effort
def test_a_difference_lists_what_the_second_lacks(examples):
    @seeded(examples)
    @given(theories, theories)
    def check(a, b):
        assert not operations.difference(a, a).constraints
        lost = operations.difference(a, b)
        assert entails_all(a, lost.constraints)
        assert not any(b.graph.entails(constraint) for constraint in lost.constraints)
        nodes = {*a.graph.nodes, *b.graph.nodes}
        for question in follows(a) - follows(b):
            if nodes.issuperset(question.nodes()):
                reasons = [inclusion(node, m.NOTHING) for node in question.nodes()] + [
                    inclusion(m.THING, question.right)
                ]
                assert not lost.constraints.keys().isdisjoint([question, *reasons]), question

    check()


@pytest.mark.parametrize("examples", [12, pytest.param(300, marks=pytest.mark.sweep)])
def test_what_is_published_reads_back_as_the_same_theory(examples):
    @seeded(examples)
    @given(theories, st.booleans())
    def check(a, closure):
        result = operations.minimize(a, closure)
        again = lite_of(result.published().axioms)
        assert not again.warnings
        assert logical(again) == logical(result.published())

    check()
