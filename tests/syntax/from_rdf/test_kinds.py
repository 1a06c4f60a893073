"""What use tells about undeclared names, and where reading stops short of a guess."""

import pytest

from ontostore.owl import model
from ontostore.syntax.from_rdf import declared_entities
from tests.support.snippets import DECLARATIONS, EX, axioms, read, triples, without_plain_declarations

INFERRED = {
    ":u a owl:TransitiveProperty . :a :u :b": "TransitiveObjectProperty(:u) ObjectPropertyAssertion(:u :a :b)",
    ":u owl:inverseOf :v . :v rdfs:domain :X": "InverseObjectProperties(:u :v) ObjectPropertyDomain(:v :X)",
    ":u owl:propertyChainAxiom (:v :w)": "SubObjectPropertyOf(ObjectPropertyChain(:v :w) :u)",
    ":u rdfs:range :A": "ObjectPropertyRange(:u :A)",
    ":u rdfs:range :X . :a a :X": "ObjectPropertyRange(:u :X) ClassAssertion(:X :a)",
    ":u rdfs:range rdfs:Literal ; rdfs:domain :X": "DataPropertyRange(:u rdfs:Literal) DataPropertyDomain(:u :X)",
    ":u rdfs:range [ owl:unionOf (:X xsd:int) ]": "DataPropertyRange(:u DataUnionOf(:X xsd:int))",
    ":u rdfs:subPropertyOf :v . :v rdfs:subPropertyOf :d": "SubDataPropertyOf(:u :v) SubDataPropertyOf(:v :d)",
    ":p owl:equivalentProperty :u": "EquivalentObjectProperties(:p :u)",
    "[] a owl:AllDisjointProperties ; owl:members (:u :v :p)": "DisjointObjectProperties(:u :v :p)",
    ":A rdfs:subClassOf [ owl:onProperty :u ; owl:someValuesFrom :B ], [ owl:onProperty :u ; owl:cardinality 1 ]": (
        "SubClassOf(:A ObjectSomeValuesFrom(:u :B)) SubClassOf(:A ObjectExactCardinality(1 :u))"
    ),
    ':a a [ owl:onProperty :u ; owl:hasValue "x" ]': 'ClassAssertion(DataHasValue(:u "x") :a)',
    ':A owl:hasKey (:u) . :a :u "x"': 'HasKey(:A () (:u)) DataPropertyAssertion(:u :a "x")',
    ":u a owl:FunctionalProperty . :a :u :b": "FunctionalObjectProperty(:u) ObjectPropertyAssertion(:u :a :b)",
    ":p rdfs:range :X . :X owl:equivalentClass :Y . :u rdfs:range :Y": (
        "ObjectPropertyRange(:p :X) EquivalentClasses(:X :Y) ObjectPropertyRange(:u :Y)"
    ),
    ":u rdfs:subPropertyOf rdfs:label": "SubAnnotationPropertyOf(:u rdfs:label)",
    ":A :u :b . :a :u :b . :u rdfs:domain :X": (
        "AnnotationAssertion(:u :A :b) AnnotationAssertion(:u :a :b) AnnotationPropertyDomain(:u :X)"
    ),
    ':a dc:title "x" ; skos:prefLabel "y"': (
        'AnnotationAssertion(dc:title :a "x") AnnotationAssertion(skos:prefLabel :a "y")'
    ),
    ":a a :X . :X :u :b": "ClassAssertion(:X :a) AnnotationAssertion(:u :X :b)",
    ":p a owl:DatatypeProperty ; rdfs:range :A, :T": "ObjectPropertyRange(:p :A) DataPropertyRange(:p :T)",
    ':p a owl:AnnotationProperty . :a :p "x"': 'AnnotationAssertion(:p :a "x")',
}

# What is read, and the triples that are not.
AMBIGUOUS = {
    "instance data": (":a a :X .", ':a :u :b ; :v "x" .', "ClassAssertion(:X :a)"),
    "SKOS relations": (":a a skos:Concept .", ":a skos:broader :b .", "ClassAssertion(skos:Concept :a)"),
    "a domain alone": ("", ":u a rdf:Property ; rdfs:domain :A ; rdfs:subPropertyOf :v .", ""),
    "an undeclared range": ("", ":u rdfs:range :X .", ""),
    "any resource as the range": ("", ":u rdfs:range rdfs:Resource .", ""),
    "a cardinality alone": ("", ":A rdfs:subClassOf [ owl:onProperty :u ; owl:cardinality 1 ] . :A :u :b, 1 .", ""),
    "two undeclared equivalents": ("", ":X owl:equivalentClass :Y .", ""),
    "uses that contradict": ("", ":u rdfs:range :A, xsd:int . :a :u :b .", ""),
    "between two kinds": ("", ":u rdfs:subPropertyOf :p, :d .", ""),
    "two declarations that fit": (":p a owl:DatatypeProperty .", ":p rdfs:domain :A .", ""),
    "against a declaration": ("", ':a :p "x" ; :d :b . :d a owl:InverseFunctionalProperty ; rdfs:range :A .', ""),
    "an annotation property in a restriction": ("", ":a a [ owl:onProperty :n ; owl:someValuesFrom :A ] .", ""),
    "a shape on a class": ("", ":A sh:property [ sh:path :p ; sh:in (:a :b) ] .", ""),
    "the nearest evidence decides": (
        ":u rdfs:range :A . :v rdfs:range :T .",
        ":u rdfs:subPropertyOf :v .",
        "ObjectPropertyRange(:u :A) DataPropertyRange(:v :T)",
    ),
}


@pytest.mark.parametrize(("turtle", "functional"), INFERRED.items(), ids=list(INFERRED))
def test_use_tells_the_kind(turtle, functional):
    document = read(f"{DECLARATIONS} {turtle} .")
    assert without_plain_declarations(document) == axioms(functional)
    assert document.passed_through == ()


@pytest.mark.parametrize(("readable", "ambiguous", "functional"), AMBIGUOUS.values(), ids=list(AMBIGUOUS))
def test_what_stays_ambiguous_passes_through(readable, ambiguous, functional):
    document = read(DECLARATIONS + readable + ambiguous)
    assert without_plain_declarations(document) == axioms(functional)
    assert len(document.passed_through) == len(triples(ambiguous))
    assert len(document.warnings) == 1


def test_rdf_property_is_the_declaration_once_the_kind_is_known():
    document = read(":u a rdf:Property ; rdfs:range xsd:int .")
    assert set(document.axioms) == axioms("Declaration(DataProperty(:u)) DataPropertyRange(:u xsd:int)")


def test_imports_give_kinds_but_no_declarations():
    document = read(':a :u :b ; :v "x" .', imported=[model.ObjectProperty(EX + "u"), model.DataProperty(EX + "v")])
    assert set(document.axioms) == axioms('ObjectPropertyAssertion(:u :a :b) DataPropertyAssertion(:v :a "x")')


def test_declared_entities_include_older_spellings():
    source = ":A a rdfs:Class . :T a rdfs:Class, rdfs:Datatype . :p a owl:SymmetricProperty . [] a owl:Class ."
    source += ":d a owl:DatatypeProperty, owl:InverseFunctionalProperty . :u a rdf:Property ."
    expected = [
        model.Class(EX + "A"),
        model.Datatype(EX + "T"),
        model.DataProperty(EX + "d"),
        model.ObjectProperty(EX + "p"),
    ]
    assert declared_entities(triples(source)) == expected


def test_one_warning_sums_up_a_cause():
    (warning,) = read("".join(f":a{number:04} :u :b ." for number in range(2000))).warnings
    assert warning.startswith("t.ttl: passed through 2,000 statements about :a0000, :a0001, ")
    assert warning.endswith("and 1,995 more: neither a declaration nor its use tells the kind of a property (:u)")
