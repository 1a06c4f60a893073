import pytest

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.prefixes import local_name
from ontostore.owl.walk import bare, signature, substitution
from ontostore.syntax.manchester import (
    manchester_text,
    parse_class_expression,
    parse_data_range,
    parse_manchester_axiom,
)
from tests.support.reading import ZOO
from tests.support.shared import shared_files
from tests.support.strategies import NAMESPACE, Generator
from tests.support.syntaxes import RARE_AXIOMS, axioms, doubling, nested, read_file


def resolver(entities, name=local_name):
    def resolve(typed):
        if found := [entity for entity in entities if typed in (name(entity.iri), f"<{entity.iri}>")]:
            return found
        raise InputError(f"nothing is called {typed}")

    return resolve


def assert_reads_back(stated, namespace):
    """Up to the IRIs of variables, which are not shown."""
    renamed = substitution({m.Variable(namespace + name): m.Variable("urn:swrl:var#" + name) for name in "xyv"})
    for axiom in stated:
        text = manchester_text(axiom, lambda iri: f"<{iri}>")
        assert "\n" not in text
        assert parse_manchester_axiom(text, resolver(signature([axiom]))) is renamed(bare(axiom)), text


@pytest.mark.parametrize(
    ("functional", "text"),
    [
        ("SubClassOf(:Pizza ObjectSomeValuesFrom(:hasBase :Base))", "Pizza SubClassOf hasBase some Base"),
        ("ObjectPropertyDomain(:hasPart owl:Thing)", "hasPart Domain Thing"),
        ("TransitiveObjectProperty(:partOf)", "Transitive: partOf"),
        ("SubClassOf(:A ObjectIntersectionOf(:B ObjectUnionOf(:C :D)))", "A SubClassOf B and (C or D)"),
        ("SubClassOf(:A ObjectUnionOf(:B ObjectIntersectionOf(:C :D)))", "A SubClassOf B or C and D"),
        ("SubClassOf(ObjectComplementOf(ObjectHasSelf(:p)) :A)", "not (p Self) SubClassOf A"),
        ("SubClassOf(:A ObjectAllValuesFrom(:p ObjectComplementOf(:B)))", "A SubClassOf p only not B"),
        ("SubClassOf(:A ObjectMaxCardinality(1 ObjectInverseOf(:p)))", "A SubClassOf inverse p max 1"),
        ("DisjointClasses(:A :B :C)", "DisjointClasses: A, B, C"),
        ("DisjointDataProperties(:d :e)", "d DisjointWith e"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:o :p) :o)", "o o p SubPropertyOf o"),
        ("ObjectPropertyAssertion(:o :a :b)", "a o b"),
        ('NegativeDataPropertyAssertion(:age :a "5"^^xsd:integer)', "not (a age 5)"),
        ('DataPropertyAssertion(:age :a "5"^^xsd:int)', 'a age "5"^^int'),
        ("ClassAssertion(:Type :some)", "'some' Type 'Type'"),
        ("ClassAssertion(:1 :true)", "'true' Type '1'"),
        ("Declaration(NamedIndividual(:a))", "Individual: a"),
        (
            'DatatypeDefinition(:T DatatypeRestriction(xsd:decimal xsd:minInclusive "0.5"^^xsd:decimal))',
            "T EquivalentTo decimal[>= 0.5]",
        ),
        (
            "DLSafeRule(Body(ClassAtom(:A Variable(<urn:swrl:var#x>))) Head(ClassAtom(:B Variable(<urn:swrl:var#x>))))",
            "Rule: A(?x) -> B(?x)",
        ),
    ],
)
def test_an_axiom_and_its_text(functional, text):
    (axiom,) = axioms(functional)
    assert manchester_text(axiom, local_name) == text
    assert parse_manchester_axiom(text, resolver(signature([axiom]))) is axiom


def test_rare_random_and_deep_axioms_read_back():
    assert_reads_back([*axioms(RARE_AXIOMS), *Generator(2).ontology(1500), nested(1000)], NAMESPACE)


@pytest.mark.parametrize("path", shared_files("corpus/constructs/*.ofn", "corpus/real/primer.ofn"))
def test_constructs_read_back(path):
    assert_reads_back(read_file(path).axioms, "http://www.example.com/iri#")


@pytest.mark.parametrize("label", ["sea lion", "Pallas's cat", "5' end", "a\\b (c)", "'", "_:x", "C#", "Class:", ""])
def test_any_label_reads_back(label):
    cat = m.ObjectComplementOf(m.Class(ZOO + "Cat"))
    text = manchester_text(cat, lambda _: label)
    assert parse_class_expression(text, resolver([cat.operand], lambda _: label)) is cat


def test_built_in_names_need_not_be_in_the_ontology():
    (axiom,) = axioms("DataPropertyRange(:d DataUnionOf(xsd:int xsd:date DataComplementOf(rdfs:Literal)))")
    assert parse_data_range("int or xsd:date or not Literal", resolver([])) is axiom.range


def test_an_oversized_expression_is_shown_in_part():
    shown = manchester_text(doubling(200), local_name)
    assert "…" in shown
    assert len(shown) < 2000


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("A SubClassOf p some Dog", 21, "nothing is called Dog"),
        ("A SubClassOf eats some A", 14, "nothing is called eats"),
        ("A SubClassOf p", 14, "p is an object property, not a class"),
        ("A SubClassOf Seal", 14, "Seal may mean <urn:a:Seal> or <urn:b:Seal>; write the IRI"),
        ("A SubClassOf r min 1", 14, "r names entities of several kinds"),
        ("A SubClassOf A A", 16, "expected the end, found 'A'"),
        ("A", 2, "expected a property or one of SubClassOf"),
        ("A SubClassOf (A", 16, "expected ')', found the end"),
    ],
)
def test_errors_give_the_column(text, column, cause):
    entities = [m.Class(iri) for iri in (ZOO + "A", "urn:a:Seal", "urn:b:Seal")]
    entities += [m.ObjectProperty(ZOO + "p"), m.ObjectProperty(ZOO + "r"), m.DataProperty(ZOO + "r")]
    with pytest.raises(InputError) as raised:
        parse_manchester_axiom(text, resolver(entities))
    assert (raised.value.column, raised.value.cause[: len(cause)]) == (column, cause)
