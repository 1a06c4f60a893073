from collections import defaultdict

import pytest

import ontostore
from ontostore.owl.declarations import undeclared_entities
from tests.support.corpus import INVALID
from tests.support.referee import SKIP, judge
from tests.support.rules import document
from tests.support.shared import shared

PROFILES = ("DL", "EL", "QL", "RL")


@pytest.mark.parametrize(
    ("text", "profiles"),
    [
        ("SubClassOf(:A :B)", "DL EL QL RL"),
        ("SubClassOf(:A ObjectSomeValuesFrom(:p :B))", "DL EL QL"),
        ("SubClassOf(ObjectSomeValuesFrom(:p :B) :A)", "DL EL RL"),
        ("SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:p) owl:Thing) :A)", "DL QL RL"),
        ("SubClassOf(:A ObjectAllValuesFrom(:p ObjectMaxCardinality(1 :p)))", "DL RL"),
        ("SubClassOf(:A ObjectMaxCardinality(2 :p))", "DL"),
        ("SubClassOf(owl:Thing :A)", "DL EL QL"),
        ("SubClassOf(ObjectOneOf(:a :b) :A)", "DL RL"),
        ("EquivalentClasses(:A ObjectHasValue(:p :a))", "DL EL RL"),
        ("ClassAssertion(ObjectComplementOf(:A) :a)", "DL RL"),
        ("TransitiveObjectProperty(:p)", "DL EL RL"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r) ObjectPropertyRange(:r :A)", "DL RL"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:p :r) :r) ObjectPropertyRange(:r :A)", "DL EL RL"),
        ("ReflexiveObjectProperty(:p)", "DL EL QL"),
        ('DataPropertyAssertion(:d :a "1"^^xsd:double)', "DL RL"),
        ("DataPropertyRange(:d xsd:date)", "DL"),
        ("TransitiveObjectProperty(:p) FunctionalObjectProperty(:p)", ""),
        ("SubClassOf(:A rdf:List)", ""),
    ],
)
def test_the_profiles_of_an_axiom(text, profiles):
    plain = document(text)
    ontology = ontostore.Ontology(plain).add(*map(ontostore.model.Declaration, undeclared_entities(plain.axioms)))
    assert [profile for profile in PROFILES if ontostore.lint(ontology, profile=profile)] == profiles.split()


DIFFERENCES = {
    "rdf:Property is read as a declaration, with a warning": ["cidoc-crm.rdf"],
    "the OWL API cannot read nested annotations in RDF": [
        *("nested-annotation-on-annotation.owl", "nested-annotation-on-annotation.ttl"),
        "New-Feature-AnnotationAnnotations-001.premise.rdf",
    ],
    "the OWL API drops an rdf:type triple that is not OWL, and does not say so": [
        *("New-Feature-Rational-002.premise.rdf", "New-Feature-Rational-003.premise.rdf"),
        "owl2-rl-anonymous-individual.premise.rdf",
    ],
    "the OWL API reads an RDF intersection or union of one class as malformed, and not as that class": [
        *(f"WebOnt-{case}.premise.rdf" for case in ("I5.26-003", "I5.26-004")),
        *(f"WebOnt-disjointWith-00{number}.premise.rdf" for number in (3, 7, 8, 9)),
        *(f"WebOnt-equivalentClass-00{number}.premise.rdf" for number in (4, 9)),
        "WebOnt-cardinality-004.conclusion.rdf",
    ],
    "the OWL API refuses these datatype definitions in EL and QL, whose grammars have them": [
        f"datatype-{case}.{syntax}"
        for case in ("alias", "intersection")
        for syntax in ("ofn", "omn", "owl", "owx", "ttl")
    ],
    "the OWL API refuses xsd:unsignedInt and xsd:unsignedShort in RL, which lists them": [
        *("WebOnt-I5.8-008.premise.rdf", "WebOnt-I5.8-008.conclusion.rdf")
    ],
}


@pytest.mark.sweep
def test_the_verdicts_are_the_owl_apis_but_for_the_listed_differences():
    files = [file for name in ("real", "constructs", "w3c") for file in sorted(shared(f"corpus/{name}").iterdir())]
    files = [file for file in files if file.suffix != ".tsv" and file.name not in INVALID]
    verdicts = iter(judge([("profile", file, profile) for file in files for profile in PROFILES]))
    differing, unjudged = defaultdict(list), set()
    for file in files:
        # From a stream, since the referee does not find imports among a file's siblings.
        with file.open("rb") as stream:
            ontology = ontostore.load(stream)
        for profile, verdict in zip(PROFILES, verdicts, strict=False):
            if verdict.outcome == SKIP:
                unjudged.add(file.name)
            elif bool(verdict) != bool(ontostore.lint(ontology, profile=profile)):
                differing[file.name].append(profile)
    assert sorted(differing) == sorted(name for names in DIFFERENCES.values() for name in names)
    assert len(unjudged) <= 14, "the referee cannot read more files than it could"
