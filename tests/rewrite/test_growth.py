"""Deep, long and wide inputs take few rounds and give small results, or a warning that names the limit."""

from itertools import product

import pytest

import ontostore
from ontostore.limits import Limits, reserve_stack
from ontostore.owl import model as m
from tests.support import growth
from tests.support.growth import INTERSECTION, UNION
from tests.support.rules import as_lines, document, lines, normal_lines, normalization

FORMS = "owl", "canonical", "nnf", "dnf", "sroiq", "el", "lite", "relaxed"
NESTS = [[UNION], [INTERSECTION], [UNION, INTERSECTION]]


@pytest.fixture(autouse=True)
def _deep_stack():
    reserve_stack()


def logical(result):
    return [axiom for axiom in result.document.axioms if isinstance(axiom, m.LogicalAxiom)]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("junctions", NESTS)
def test_deep_negation_does_not_take_a_round_for_each_level(form, junctions):
    assert len(normalization(growth.negations(400, junctions), form).rounds) < 80


@pytest.mark.parametrize("form", ["owl", "canonical", "nnf", "dnf"])
@pytest.mark.parametrize("junctions", NESTS)
def test_nested_negation_keeps_its_truth_table(form, junctions):
    text = growth.negations(16, junctions, distinct=True)
    [source], result = document(text).axioms, logical(normalization(text, form))
    names = [m.Class(f"http://example.org/test#{name}") for name in ["A", "D", *(f"C{at}" for at in range(8))]]
    for values in product([False, True], repeat=len(names)):
        world = dict(zip(names, values, strict=True)) | {m.THING: True}
        assert all(growth.holds_in(world, axiom, {}) for axiom in result) == growth.holds_in(world, source, {})


def test_denials_cross_all_at_once():
    text = f"SubClassOf({growth.negations(400, [UNION, INTERSECTION])[len('SubClassOf(:A ') : -1]} :A)"
    assert len(normalization(text, "sroiq").rounds) < 30


def test_clauses_that_would_be_quadratic_are_not_made():
    result = normalization(growth.negations(980, [UNION], distinct=True), "canonical")
    assert len(logical(result)) == 1
    assert "--limit clauses" in result.document.warnings[0]


@pytest.mark.parametrize("form", ["el", "lite"])
def test_many_nested_unions_are_not_split(form):
    text = growth.negations(40, [UNION], distinct=True)
    assert not any("--limit" in warning for warning in normalization(text, form).document.warnings)
    assert "--limit unions" in normalization(text, form, limits=Limits(unions=3)).document.warnings[0]


@pytest.mark.parametrize("form", ["owl", "canonical", "sroiq"])
def test_links_with_many_different_annotations_stay_as_they_are(form):
    text = growth.annotated_links("SameIndividual", 400)
    result = normalization(text, form)
    assert lines(logical(result)) == as_lines(text)
    [warning] = result.document.warnings
    assert "--limit annotations" in warning


def test_links_with_few_different_annotations_are_joined():
    result = normalization(growth.annotated_links("SameIndividual", 4))
    assert len(logical(result)) == 10
    assert not result.document.warnings


def test_a_cycle_with_many_different_annotations_stays_as_it_is():
    text = " ".join(f'SubClassOf(Annotation(rdfs:comment "{at}") :C{at} :C{(at + 1) % 60})' for at in range(60))
    result = normalization(text, "canonical")
    assert lines(logical(result)) == as_lines(text)
    assert "--limit annotations" in result.document.warnings[0]


def test_annotated_links_have_the_fingerprint_of_bare_ones():
    annotated = ontostore.Ontology(document(growth.annotated_links("SameIndividual", 60)))
    bare = ontostore.Ontology(document(growth.members("SameIndividual", 61)))
    assert ontostore.fingerprint(annotated) == ontostore.fingerprint(bare)


def test_subproperties_keep_their_ranges():
    text = growth.subproperties(1000)
    assert normal_lines(text, "el") == as_lines(text)


def test_a_transitive_property_gets_no_more_ranges_than_the_limit():
    text = growth.subproperties(10, transitive=1)
    few, many = (normalization(text, "el", limits=Limits(width=width)) for width in (9, 8))
    assert [sum(type(a) is m.ObjectPropertyRange for a in logical(result)) for result in (few, many)] == [19, 10]
    assert not few.document.warnings
    assert "--limit width" in many.document.warnings[0]


@pytest.mark.parametrize("kind", ["DisjointClasses", "DisjointObjectProperties", "DifferentIndividuals"])
def test_wide_axioms_stay_whole_in_sroiq(kind):
    text = growth.members(kind, 4000)
    assert normal_lines(text, "sroiq") == as_lines(text)
