"""The `lite` form: its shapes, what it reports, and that the input entails it."""

from dataclasses import replace

import pytest
from hypothesis import given

import ontostore
from ontostore.lite.constraints import AtLeast, constraint_of
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.walk import annotated
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.provenance.history import Verdict
from ontostore.rewrite.rules.recipe import Recipe
from tests.support.lightweight import logical
from tests.support.referee import assert_all_hold
from tests.support.rules import as_lines, document, lines, normal_lines, normalization
from tests.support.shared import shared
from tests.support.strategies import generators, seeded

P, NOT_B = "ObjectMinCardinality(1 :p)", "ObjectComplementOf(:B)"
INVERSE = "ObjectMinCardinality(1 ObjectInverseOf(:p))"

KEPT = {
    "ObjectPropertyDomain(:p :A)": f"SubClassOf({P} :A)",
    "ObjectPropertyRange(:p :A)": f"SubClassOf({INVERSE} :A)",
    "ObjectPropertyRange(ObjectInverseOf(:p) :A)": f"SubClassOf({P} :A)",
    f"ObjectPropertyRange(:p ObjectIntersectionOf(:A {NOT_B}))": (
        f"SubClassOf({INVERSE} :A) SubClassOf({INVERSE} {NOT_B})"
    ),
    "SubClassOf(owl:Thing ObjectMaxCardinality(0 :p ObjectComplementOf(:A)))": f"SubClassOf({INVERSE} :A)",
    "SubClassOf(ObjectSomeValuesFrom(:p :B) owl:Nothing)": f"SubClassOf({INVERSE} {NOT_B})",
    "ObjectPropertyRange(:p owl:Nothing)": f"SubClassOf({P} owl:Nothing)",
    "FunctionalObjectProperty(:p)": "SubClassOf(ObjectMinCardinality(2 :p) owl:Nothing)",
    "InverseFunctionalObjectProperty(:p)": "SubClassOf(ObjectMinCardinality(2 ObjectInverseOf(:p)) owl:Nothing)",
    "FunctionalDataProperty(:d)": "SubClassOf(DataMinCardinality(2 :d) owl:Nothing)",
    "DataPropertyDomain(:d :A)": "SubClassOf(DataMinCardinality(1 :d) :A)",
    "DataPropertyRange(:d DataUnionOf(xsd:int xsd:string))": "DataPropertyRange(:d DataUnionOf(xsd:int xsd:string))",
    "SubClassOf(owl:Thing DataAllValuesFrom(:d xsd:int))": "DataPropertyRange(:d xsd:int)",
    "DatatypeDefinition(:T xsd:int)": "DatatypeDefinition(:T xsd:int)",
    "SubClassOf(:A ObjectExactCardinality(1 :p))": (
        f"SubClassOf(:A {P}) SubClassOf(:A ObjectComplementOf(ObjectMinCardinality(2 :p)))"
    ),
    "SubClassOf(:A ObjectAllValuesFrom(:p owl:Nothing))": f"SubClassOf(:A ObjectComplementOf({P}))",
    "SubClassOf(ObjectMaxCardinality(0 :p) ObjectComplementOf(:A))": f"SubClassOf(:A {P})",
    "SubClassOf(ObjectMinCardinality(0 :p) :A)": "SubClassOf(owl:Thing :A)",
    "SubClassOf(ObjectUnionOf(:A :B) ObjectUnionOf(:C :C))": "SubClassOf(:A :C) SubClassOf(:B :C)",
    f"SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B {P})))": (
        f"SubClassOf(:A {NOT_B}) SubClassOf(:A ObjectComplementOf({P}))"
    ),
    "SubClassOf(ObjectIntersectionOf(:A :B) owl:Nothing)": (
        f"SubClassOf(:A {NOT_B}) SubClassOf(:B ObjectComplementOf(:A))"
    ),
    f"SubClassOf(ObjectIntersectionOf(:A {NOT_B}) owl:Nothing)": "SubClassOf(:A :B)",
    f"SubClassOf(owl:Thing ObjectUnionOf(:A {NOT_B}))": "SubClassOf(:B :A)",
    "DisjointClasses(:A :A)": "SubClassOf(:A ObjectComplementOf(:A))",
    "SubClassOf(owl:Thing owl:Nothing)": "SubClassOf(owl:Thing owl:Nothing)",
    "ObjectPropertyDomain(:p owl:Thing) SubClassOf(owl:Nothing ObjectHasSelf(:p))": "",
}

# The input, what stays of it, and how many parts are left out and weakened.
REPORTED = [
    ("SubClassOf(:A ObjectSomeValuesFrom(:p :B))", f"SubClassOf(:A {P})", 0, 1),
    ('SubClassOf(:A DataHasValue(:d "x"))', "SubClassOf(:A DataMinCardinality(1 :d))", 0, 1),
    ("SubClassOf(:A ObjectExactCardinality(1 :p :B))", f"SubClassOf(:A {P})", 1, 1),
    ("SubClassOf(ObjectSomeValuesFrom(:p :B) ObjectSomeValuesFrom(:p :A))", "", 1, 0),
    ("EquivalentClasses(:A ObjectIntersectionOf(:B ObjectAllValuesFrom(:p :C)))", "SubClassOf(:A :B)", 2, 0),
    ("SubClassOf(ObjectComplementOf(:A) :B)", "", 1, 0),
    ("ObjectPropertyDomain(:p ObjectUnionOf(:A :B))", "", 1, 0),
    ("SubClassOf(ObjectMinCardinality(2 :p :A) owl:Nothing)", "", 1, 0),
    ("ObjectPropertyRange(owl:topObjectProperty :A)", "", 1, 0),
    ("DifferentIndividuals(:a :b :c :d) InverseObjectProperties(:p :q)", "", 2, 0),
    ("SubClassOf(:A ObjectMaxCardinality(9223372036854775807 :p))", "", 1, 0),
]


def verdicts(result):
    found = [remark.verdict for remark in result.remarks]
    return found.count(Verdict.LEFT_OUT), found.count(Verdict.WEAKENED)


@pytest.mark.parametrize(("before", "after", "left_out", "weakened"), [*[(*x, 0, 0) for x in KEPT.items()], *REPORTED])
def test_the_form_of_an_axiom(before, after, left_out, weakened):
    result = normalization(before, "lite")
    assert lines(logical(result.document)) == as_lines(after)
    assert verdicts(result) == (left_out, weakened)


def test_only_a_property_that_stays_non_simple_needs_a_quantifier():
    text, transitive = "SubClassOf(:A ObjectSomeValuesFrom(:p :B))", "TransitiveObjectProperty(:p)"
    assert normal_lines(f"{text} {transitive}", "lite") == as_lines(f"SubClassOf(:A {P})")
    importing = replace(document(text), imported=(document(transitive),))
    once = normalize_document(importing, Recipe("lite")).document
    assert lines(logical(once)) == as_lines("SubClassOf(:A ObjectSomeValuesFrom(:p owl:Thing))")
    assert normalize_document(once, Recipe("lite")).document == once


def normal(axioms, form="lite"):
    return ontostore.normalize(ontostore.Ontology(Document(axioms=tuple(axioms))), form)


def assert_is_lightweight(ontology):
    for axiom in logical(ontology):
        if not isinstance(axiom, m.DatatypeDefinition | m.DLSafeRule):
            for node in constraint_of(axiom).nodes():
                is_count = isinstance(node, AtLeast) and node.cardinality and node.filler in (m.THING, m.RDFS_LITERAL)
                assert is_count or isinstance(node, m.Class), axiom


@pytest.mark.parametrize("effort", [1, pytest.param(25, marks=pytest.mark.sweep)], ids=["quick", "long"])
def test_each_axiom_entails_its_form_and_equals_it_unless_that_is_reported(effort):
    @seeded(effort)
    @given(generators(depth=2))
    def check(generator):
        linked = m.EquivalentClasses | m.DisjointUnion | m.DLSafeRule
        axioms = [axiom for axiom in generator.ontology(150) if not isinstance(axiom, linked)]
        tags = [m.Annotation(m.RDFS_LABEL, m.Literal(str(at))) for at in range(len(axioms))]
        result = normal([annotated(axiom, [tag]) for axiom, tag in zip(axioms, tags, strict=True)])
        reported = {tag for r in result.normalization.remarks for source in r.sources for tag in source.annotations}
        interpretations = generator.interpretations(30)
        for axiom, tag in zip(axioms, tags, strict=True):
            made = [part for part in result.axioms if tag in part.annotations]
            for model in interpretations:
                before, after = model.holds(axiom), model.satisfies(made)
                assert before == after or (after and tag in reported), axiom
        assert 10 < len(reported) < len(tags) - 10

    check()


@pytest.mark.parametrize("effort", [1, pytest.param(25, marks=pytest.mark.sweep)], ids=["quick", "long"])
def test_it_is_settled_and_the_same_for_the_owl_form(effort):
    @seeded(effort)
    @given(generators(depth=2))
    def check(generator):
        axioms = [axiom for axiom in generator.ontology(80) if not isinstance(axiom, m.DLSafeRule)]
        once = normal(axioms)
        assert_is_lightweight(once)
        twice = normal(once.axioms)
        assert (twice.axioms, twice.warnings) == (once.axioms, ())
        assert normal(normal(axioms, "owl").axioms).axioms == once.axioms

    check()


SAMPLE = ["koala.owl", "lubm-university.owl"]
MORE = ["pizza.owl", "bfo-core.ofn", "time.ttl", "primer.ofn", "cidoc-crm.rdf", "uberon-module.owl", "sosa.ttl"]


@pytest.mark.parametrize("names", [SAMPLE, pytest.param(MORE, marks=pytest.mark.sweep)], ids=["sample", "more"])
def test_real_ontologies_entail_their_form_which_is_equivalent_to_its_minimization(names, tmp_path):
    commands = []
    for name in names:
        source = shared(f"corpus/real/{name}")
        ontology = ontostore.load(source)
        if name == "time.ttl":  # The OWL API drops the facets of its datatypes, so it is given our reading.
            ontology.save(source := tmp_path / "time.ofn", allow_loss=True)
        form, minimal = tmp_path / f"{name}.lite.ttl", tmp_path / f"{name}.minimal.ttl"
        once = ontostore.normalize(ontology, "lite")
        once.save(form)
        assert_is_lightweight(once)
        assert ontostore.check(ontostore.load(form), "lite")
        ontostore.LiteOntology(ontology).minimize().save(minimal)
        commands += [("entails", source, form, "--lenient"), ("equivalent", form, minimal, "--lenient")]
        commands += [("profile", path, "DL", "--like", source, "--lenient") for path in (form, minimal)]
    assert_all_hold(commands, timeout=300)
