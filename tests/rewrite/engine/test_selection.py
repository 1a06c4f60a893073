"""Encoding only the axioms that users' rules can match changes no result."""

from itertools import permutations
from unittest.mock import patch

import pytest

import ontostore
from ontostore.errors import RuleError
from ontostore.rewrite.engine.selection import Selector
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.rules.recipe import Recipe, UserRule
from tests.support.rules import document, lines
from tests.support.shared import shared

PROLOGUE = """PREFIX os: <urn:ontostore:> PREFIX : <http://example.org/test#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> """
ONTOLOGY = document(f"""
    SubClassOf(:A ObjectSomeValuesFrom(:p :Fish)) SubClassOf(:B ObjectSomeValuesFrom(:p :Fish))
    SubClassOf(:B ObjectUnionOf(:C ObjectAllValuesFrom(:q :C))) EquivalentClasses(:D ObjectAllValuesFrom(:q :C))
    SubClassOf(Annotation(rdfs:comment "inferred") :C :Old) SubClassOf(:D :Old) SubClassOf(:D :Eater)
    SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r) ClassAssertion(:C :A) DisjointClasses(:A :B)
    AnnotationAssertion(rdfs:label :A "a") AnnotationAssertion(rdfs:label :D "d"@en)
    AnnotationAssertion(rdfs:label :x "x")
    AnnotationAssertion(Annotation(rdfs:seeAlso :Old) rdfs:comment :B "{"long " * 200}")
    DataPropertyAssertion(:d :A "01"^^xsd:integer)
""")
REFILL = "DELETE { ?e os:filler ?f } INSERT { ?e os:filler :Z } WHERE "
DROP = "DELETE { ?a a ?kind } WHERE "
RULES = {
    "shared node": REFILL + "{ [] os:sub :A ; os:super ?e . ?e os:filler ?f FILTER (?f != :Z) }",
    "reads what another wrote": DROP + "{ ?a a ?kind ; os:sub :B ; os:super [ os:filler :Z ] }",
    "undoes its first operation": REFILL
    + """{ [] os:sub :A ; os:super ?e . ?e os:filler :Fish, ?f } ;
        DELETE { ?a a os:SubClassOf } WHERE { ?a os:sub :B ; os:super/os:filler :Z } ;
        DELETE { ?e os:filler :Z } INSERT { ?e os:filler :Fish } WHERE { ?e os:filler :Z }""",
    "any predicate": "DELETE { ?e ?p :Old } INSERT { ?e ?p :New } WHERE { ?e ?p :Old }",
    "annotation": DROP + '{ ?a a ?kind ; os:annotation [ os:value "inferred" ] }',
    "negation": DROP + "{ ?a a ?kind ; os:sub ?x FILTER NOT EXISTS { [] os:property rdfs:label ; os:subject ?x } }",
    "optional": DROP + "{ ?a a ?kind ; os:super :Old OPTIONAL { ?a os:annotation ?n } FILTER (!BOUND(?n)) }",
    "optional first": DROP + "{ OPTIONAL { ?a os:annotation ?n } ?a a ?kind ; os:super :Old }",
    "minus": DROP + "{ ?a a ?kind ; os:super :Old MINUS { ?a os:sub :C } }",
    "union": DROP + "{ { ?a os:sub :C } UNION { ?a os:individual :A } ?a a ?kind }",
    "entity type": "DELETE { ?a a os:AnnotationAssertion } WHERE { ?a os:subject ?x . ?x a os:NamedIndividual }",
    "non-simple": DROP + "{ ?a a ?kind ; os:super ?p . ?p a os:NonSimpleProperty }",
    "values": DROP + "{ VALUES ?x { :A :C } ?a os:sub ?x ; a ?kind }",
    "path": DROP + "{ ?a a ?kind ; os:sub [] ; os:super/(os:operand|os:filler)* :C }",
    "inverse path": DROP + "{ :Fish ^os:filler/^os:super ?a . ?a a ?kind }",
    "list": "DELETE { ?l os:value :q } INSERT { ?l os:value :s } WHERE { ?l os:position 2 ; os:value :q }",
    "literal node": 'DELETE { ?l os:text "01" } INSERT { ?l os:text "1" } WHERE { ?l os:text "01" }',
    "count": DROP
    + "{ { SELECT ?x { [] os:sub ?x } GROUP BY ?x HAVING (COUNT(*) > 1) } ?a a ?kind ; os:super :Old ; os:sub ?x }",
    "sourceless": "INSERT { [] a os:SubClassOf ; os:sub ?x ; os:super :Eater } WHERE { [] os:sub ?x ; os:super :Old }",
    "removes what another adds": DROP + "{ ?a a ?kind ; os:sub :C ; os:super :Eater }",
    "note on an entity": """INSERT { ?x :is :Marked } WHERE { [] os:sub ?x ; os:super :Old } ;
        DELETE { ?a a os:AnnotationAssertion } WHERE { ?a os:subject ?x . ?x :is :Marked }""",
    "data": "INSERT DATA { [] a os:SubClassOf ; os:sub :D ; os:super :Old }",
}


def outcome(ontology, recipe):
    try:
        result = normalize_document(ontology, recipe)
    except RuleError as error:
        return str(error)
    return result.derivations, [[(run.rule, run.axioms) for run in each.runs] for each in result.rounds]


def assert_same_as_with_all_axioms(names, form, ontology=ONTOLOGY, namespace="http://example.org/test#"):
    prologue = PROLOGUE.replace("http://example.org/test#", namespace)
    recipe = Recipe(form, user_rules=tuple(UserRule(name, prologue + RULES[name]) for name in names))
    selected = outcome(ontology, recipe)
    with patch.object(Selector, "candidates", lambda _, axioms: set(axioms)):
        assert outcome(ontology, recipe) == selected, names
    return selected


@pytest.mark.parametrize("name", RULES)
def test_one_rule(name):
    derivations, _ = assert_same_as_with_all_axioms([name], "source")
    is_idle = name in ("reads what another wrote", "removes what another adds", "data")
    assert (set(derivations) == set(ONTOLOGY.axioms)) == is_idle


@pytest.mark.parametrize(
    "names",
    [("shared node", "reads what another wrote"), ("sourceless", "removes what another adds"), ("minus", "data")],
)
def test_rules_that_feed_each_other(names):
    assert_same_as_with_all_axioms(names, "owl")


@pytest.mark.sweep
@pytest.mark.parametrize("form", ["source", "owl"])
def test_each_pair_of_rules(form):
    for names in permutations(RULES, 2):
        assert_same_as_with_all_axioms(names, form)


@pytest.mark.sweep
@pytest.mark.parametrize("name", ["negation", "entity type", "non-simple", "count"])
def test_on_a_real_ontology(name):
    assert_same_as_with_all_axioms([name], "owl", ontostore.load(shared("corpus/real/pizza.owl")).document)


def selector_of(text):
    return Selector(Recipe("source", user_rules=(UserRule("rule", PROLOGUE + text),)).to_form().user_stage)


def test_only_what_may_match_is_chosen():
    assert lines(selector_of(RULES["shared node"]).candidates(ONTOLOGY.axioms)) == [
        "SubClassOf(:A ObjectSomeValuesFrom(:p :Fish))"
    ]
    assert len(selector_of(RULES["any predicate"]).candidates(ONTOLOGY.axioms)) == 3


def test_a_later_round_has_only_what_changed():
    rule = UserRule("rule", PROLOGUE + REFILL + '{ ?e os:filler ?f FILTER STRENDS(STR(?f), "Fish") }')
    chosen, candidates = [], Selector.candidates
    with patch.object(Selector, "candidates", lambda *both: chosen.append(candidates(*both)) or set(chosen[-1])):
        normalize_document(ONTOLOGY, Recipe("source", user_rules=(rule,)))
    assert list(map(len, chosen)) == [4, 2, 0]
