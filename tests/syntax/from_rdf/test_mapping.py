"""Each spelling that the mapping reads, against the axioms that it stands for."""

import pytest

from ontostore.owl import model
from tests.support.snippets import DECLARATIONS, EX, axioms, read, without_plain_declarations

CLASS_EXPRESSIONS = {
    "owl:intersectionOf (:B :C)": "ObjectIntersectionOf(:B :C)",
    "a owl:Class, rdfs:Class ; owl:unionOf (:B :C)": "ObjectUnionOf(:B :C)",
    "owl:unionOf [ a rdf:List ; rdf:first :B ; rdf:rest (:C) ]": "ObjectUnionOf(:B :C)",
    "owl:unionOf (:B)": "ObjectUnionOf(:B :B)",
    "owl:unionOf ()": "owl:Nothing",
    "owl:intersectionOf ()": "owl:Thing",
    "owl:oneOf ()": "owl:Nothing",
    "owl:oneOf (:a :b)": "ObjectOneOf(:a :b)",
    "owl:complementOf :B": "ObjectComplementOf(:B)",
    "a owl:Restriction, owl:Class ; owl:onProperty :p ; owl:someValuesFrom :B": "ObjectSomeValuesFrom(:p :B)",
    "owl:onProperty [ owl:inverseOf :p ] ; owl:allValuesFrom :B": "ObjectAllValuesFrom(ObjectInverseOf(:p) :B)",
    "owl:onProperty :p ; owl:hasValue :a": "ObjectHasValue(:p :a)",
    "owl:onProperty :p ; owl:hasSelf true": "ObjectHasSelf(:p)",
    "owl:onProperty :p ; owl:minCardinality 1": "ObjectMinCardinality(1 :p)",
    'owl:onProperty :p ; owl:maxCardinality " 04 "': "ObjectMaxCardinality(4 :p)",
    'owl:onProperty :p ; owl:cardinality "+2"^^xsd:byte': "ObjectExactCardinality(2 :p)",
    "owl:onProperty :p ; owl:minQualifiedCardinality 1 ; owl:onClass :B": "ObjectMinCardinality(1 :p :B)",
    "owl:onProperty :p ; owl:maxQualifiedCardinality 1 ; owl:onClass :B": "ObjectMaxCardinality(1 :p :B)",
    "owl:onProperty :p ; owl:qualifiedCardinality 1 ; owl:onClass :B": "ObjectExactCardinality(1 :p :B)",
    "owl:onProperty :d ; owl:someValuesFrom :T": "DataSomeValuesFrom(:d :T)",
    "owl:onProperty :d ; owl:allValuesFrom xsd:int": "DataAllValuesFrom(:d xsd:int)",
    'owl:onProperty :d ; owl:hasValue "05"^^xsd:int': 'DataHasValue(:d "05"^^xsd:int)',
    "owl:onProperty :d ; owl:maxCardinality 0": "DataMaxCardinality(0 :d)",
    "owl:onProperty :d ; owl:qualifiedCardinality 1 ; owl:onDataRange :T": "DataExactCardinality(1 :d :T)",
    "owl:onProperties (:e :d) ; owl:someValuesFrom :T": "DataSomeValuesFrom(:e :d :T)",
    "owl:onProperties (:d) ; owl:allValuesFrom :T": "DataAllValuesFrom(:d :T)",
}
DATA_RANGES = {
    "a rdfs:Datatype ; owl:intersectionOf (:T xsd:int)": "DataIntersectionOf(:T xsd:int)",
    "owl:unionOf (:T xsd:int)": "DataUnionOf(:T xsd:int)",
    "owl:datatypeComplementOf :T": "DataComplementOf(:T)",
    'a owl:DataRange ; owl:oneOf ("x" "y")': 'DataOneOf("x" "y")',
    "a owl:DataRange ; owl:oneOf ()": "DataComplementOf(rdfs:Literal)",
    'owl:onDatatype :T ; owl:withRestrictions ([ xsd:pattern "x" ])': 'DatatypeRestriction(:T xsd:pattern "x")',
}
REIFIED = "owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget"
RULE_PARTS = """
    swrl:body ([ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x ]) ;
    swrl:head ([ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :p ; swrl:argument1 :x ; swrl:argument2 :a ]) .
    :x a swrl:Variable
"""
RULE = "Body(ClassAtom(:A Variable(:x))) Head(ObjectPropertyAtom(:p Variable(:x) :a))"
AXIOMS = {
    **{f":A rdfs:subClassOf [ {rdf} ]": f"SubClassOf(:A {owl})" for rdf, owl in CLASS_EXPRESSIONS.items()},
    **{f":d rdfs:range [ {rdf} ]": f"DataPropertyRange(:d {owl})" for rdf, owl in DATA_RANGES.items()},
    "[ owl:complementOf :A ] rdfs:subClassOf :B": "SubClassOf(ObjectComplementOf(:A) :B)",
    ":A owl:equivalentClass :B, :C": "EquivalentClasses(:A :B) EquivalentClasses(:A :C)",
    ":A owl:disjointWith :A": "DisjointClasses(:A :A)",
    "[] a owl:AllDisjointClasses ; owl:members (:A :B :B)": "DisjointClasses(:A :B :B)",
    ":A owl:disjointUnionOf (:B :C)": "DisjointUnion(:A :B :C)",
    ":A owl:disjointUnionOf (:B)": "EquivalentClasses(:A :B)",
    ":A owl:intersectionOf (:B :C) ; owl:oneOf (:a)": (
        "EquivalentClasses(:A ObjectIntersectionOf(:B :C)) EquivalentClasses(:A ObjectOneOf(:a))"
    ),
    ":A owl:complementOf :B": "EquivalentClasses(:A ObjectComplementOf(:B))",
    ":A owl:hasKey (:d [ owl:inverseOf :p ])": "HasKey(:A (ObjectInverseOf(:p)) (:d))",
    ":T owl:equivalentClass xsd:int": "DatatypeDefinition(:T xsd:int)",
    ":p rdfs:subPropertyOf :q": "SubObjectPropertyOf(:p :q)",
    ":d rdfs:subPropertyOf :e": "SubDataPropertyOf(:d :e)",
    ":n rdfs:subPropertyOf rdfs:label": "SubAnnotationPropertyOf(:n rdfs:label)",
    ":p owl:propertyChainAxiom (:q :p)": "SubObjectPropertyOf(ObjectPropertyChain(:q :p) :p)",
    ":p owl:propertyChainAxiom (:q)": "SubObjectPropertyOf(:q :p)",
    ":p owl:equivalentProperty :q": "EquivalentObjectProperties(:p :q)",
    ":d owl:equivalentProperty :e": "EquivalentDataProperties(:d :e)",
    ":p owl:propertyDisjointWith :p": "DisjointObjectProperties(:p :p)",
    "[] a owl:AllDisjointProperties ; owl:members (:d :e)": "DisjointDataProperties(:d :e)",
    ":p owl:inverseOf :q": "InverseObjectProperties(:p :q)",
    "[] owl:inverseOf :p, [ owl:inverseOf :q ]": "InverseObjectProperties(ObjectInverseOf(:p) ObjectInverseOf(:q))",
    ":p rdfs:domain :A ; rdfs:range :B": "ObjectPropertyDomain(:p :A) ObjectPropertyRange(:p :B)",
    ":d rdfs:domain :A ; a owl:FunctionalProperty": "DataPropertyDomain(:d :A) FunctionalDataProperty(:d)",
    ":n rdfs:domain :A ; rdfs:range :T": "AnnotationPropertyDomain(:n :A) AnnotationPropertyRange(:n :T)",
    "[ owl:inverseOf :p ] a owl:FunctionalProperty": "FunctionalObjectProperty(ObjectInverseOf(:p))",
    **{
        f":p a owl:{name}Property": f"{name}ObjectProperty(:p)"
        for name in ("InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive")
    },
    ":a a :A, owl:Thing": "ClassAssertion(:A :a) ClassAssertion(owl:Thing :a)",
    ':a :p :b ; :d "x"@en': 'ObjectPropertyAssertion(:p :a :b) DataPropertyAssertion(:d :a "x"@en)',
    ":a owl:sameAs :b ; owl:differentFrom :a": "SameIndividual(:a :b) DifferentIndividuals(:a :a)",
    "[] a owl:AllDifferent ; owl:members (:a :b :c)": "DifferentIndividuals(:a :b :c)",
    "[] a owl:AllDifferent ; owl:distinctMembers (:a :b)": "DifferentIndividuals(:a :b)",
    "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :p ; "
    "owl:targetIndividual :b ; :n :c": "NegativeObjectPropertyAssertion(Annotation(:n :c) :p :a :b)",
    '[] owl:sourceIndividual :a ; owl:assertionProperty :d ; owl:targetValue "x"': (
        'NegativeDataPropertyAssertion(:d :a "x")'
    ),
    ":A a owl:DeprecatedClass": 'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)',
    ":A a rdfs:Class . :T a rdfs:Class . :p a rdf:Property": "",
    f":A rdfs:subClassOf :B . [] a owl:Axiom ; {REIFIED} :B ; :n :a . [] a owl:Axiom ; {REIFIED} :B ; :n :b": (
        "SubClassOf(Annotation(:n :a) :A :B) SubClassOf(Annotation(:n :b) :A :B)"
    ),
    f"[] a owl:Axiom ; {REIFIED} :B ; :n :a": "SubClassOf(Annotation(:n :a) :A :B)",
    f":A rdfs:subClassOf [ owl:complementOf :B ] . [] {REIFIED} [ owl:complementOf :B ] ; :n :a": (
        "SubClassOf(Annotation(:n :a) :A ObjectComplementOf(:B))"
    ),
    f":A rdfs:subClassOf _:x . :C rdfs:subClassOf _:x . _:x owl:complementOf :B . [] {REIFIED} _:x ; :n :a": (
        "SubClassOf(Annotation(:n :a) :A ObjectComplementOf(:B)) SubClassOf(:C ObjectComplementOf(:B))"
    ),
    f"_:x {REIFIED} :B ; :n :a, :b . "
    "[] a owl:Annotation ; owl:annotatedSource _:x ; owl:annotatedProperty :n ; owl:annotatedTarget :a ; :n :c": (
        "SubClassOf(Annotation(Annotation(:n :c) :n :a) Annotation(:n :b) :A :B)"
    ),
    "[] owl:annotatedSource :A ; owl:annotatedProperty rdf:type ; owl:annotatedTarget owl:Class ; :n :a": (
        "Declaration(Annotation(:n :a) Class(:A))"
    ),
    f":A rdfs:subClassOf _:x, [ owl:complementOf :B ] . _:x owl:complementOf :B . [] {REIFIED} _:x ; :n :a": (
        "SubClassOf(Annotation(:n :a) :A ObjectComplementOf(:B)) SubClassOf(:A ObjectComplementOf(:B))"
    ),
    ':a :d "x@en"^^rdf:PlainLiteral ; :n "y@"^^rdf:PlainLiteral': (
        'DataPropertyAssertion(:d :a "x"@en) AnnotationAssertion(:n :a "y")'
    ),
    ':A rdfs:subClassOf [ owl:onProperty :d ; owl:hasValue "x@en"^^rdf:PlainLiteral ]': (
        'SubClassOf(:A DataHasValue(:d "x"@en))'
    ),
    f":r a swrl:Imp ; :n :c ; {RULE_PARTS}": (
        f"DLSafeRule(Annotation(rdf:about :r) {RULE}) AnnotationAssertion(:n :r :c)"
    ),
    f"[] a swrl:Imp ; :n :c ; {RULE_PARTS}": f"DLSafeRule(Annotation(:n :c) {RULE})",
}


@pytest.mark.parametrize(("turtle", "functional"), AXIOMS.items(), ids=list(AXIOMS))
def test_a_spelling_gives_its_axioms_and_leaves_nothing(turtle, functional):
    document = read(f"{DECLARATIONS} {turtle} .")
    assert without_plain_declarations(document) == axioms(functional)
    assert (document.passed_through, document.warnings) == ((), ())


@pytest.mark.parametrize(
    ("turtle", "functional"),
    [
        (":A a rdfs:Class", "Declaration(Class(:A))"),
        (":d a owl:DataProperty", "Declaration(DataProperty(:d))"),
        (":T a owl:DataRange", "Declaration(Datatype(:T))"),
        (":n a owl:OntologyProperty", "Declaration(AnnotationProperty(:n))"),
        (":a a owl:Class, owl:NamedIndividual", "Declaration(Class(:a)) Declaration(NamedIndividual(:a))"),
        (":A rdfs:subClassOf :B", "SubClassOf(:A :B)"),
    ],
)
def test_declarations_are_those_of_the_source(turtle, functional):
    assert set(read(f"{turtle} .").axioms) == axioms(functional)


def test_an_anonymous_individual_is_one_node_in_axioms_and_in_what_passes_through():
    document = read(f"{DECLARATIONS} :a :p [ a :A ; :unknown :b ] .")
    ((node, _, _),) = document.passed_through
    individual = model.AnonymousIndividual(node)
    assert without_plain_declarations(document) == {
        model.ClassAssertion(model.Class(EX + "A"), individual),
        model.ObjectPropertyAssertion(model.ObjectProperty(EX + "p"), model.NamedIndividual(EX + "a"), individual),
    }
