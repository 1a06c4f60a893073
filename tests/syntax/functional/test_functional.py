import pytest

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import OBO, RDF_LANG_STRING, XSD
from ontostore.syntax.functional import functional_text, parse_axioms, read_functional, write_functional
from tests.support.reading import ZOO
from tests.support.syntaxes import axioms, doubling

NAMES = PrefixedNames({"": ZOO})


def read(body):
    return read_functional(f"Prefix(:=<{ZOO}>)\r\nOntology(\r\n{body}\r\n)", source="zoo.ofn")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"x"^^xsd:string', m.Literal("x")),
        ('"x@"^^rdf:PlainLiteral', m.Literal("x")),
        ('"a@b@en"^^rdf:PlainLiteral', m.Literal("a@b", RDF_LANG_STRING, "en")),
        ('"x"@EN-gb', m.Literal("x", RDF_LANG_STRING, "EN-gb")),
        ('"05" ^^ xsd:int', m.Literal("05", XSD + "int")),
        (r'"\"a\\ \d # )"', m.Literal('"a\\ \\d # )')),
    ],
)
def test_literals(text, expected):
    assert read(f"DataPropertyAssertion(:d :a {text})").axioms[0].value is expected


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("SubClassOf # why\n (:A#comment\n:B)", "SubClassOf(:A :B)"),
        ("SubClassOf(:A ObjectUnionOf(:B))", "SubClassOf(:A ObjectUnionOf(:B :B))"),
        ("SubClassOf(:A ObjectOneOf(:a :a))", "SubClassOf(:A ObjectOneOf(:a))"),
        ("SubClassOf(:A ObjectMinCardinality(1 :p owl:Thing))", "SubClassOf(:A ObjectMinCardinality(1 :p))"),
        ("SubClassOf(:A DataMaxCardinality(01 :d rdfs:Literal))", "SubClassOf(:A DataMaxCardinality(1 :d))"),
        ("DisjointUnion(:A :B)", "EquivalentClasses(:A :B)"),
        ("HasKey(:A(:p)())", "HasKey(:A (:p) ())"),
    ],
)
def test_spellings(text, written):
    assert functional_text(read(text).axioms[0], NAMES) == written


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("SubClassOf(:A)", "3:1: SubClassOf: expected 2 arguments, found 1"),
        ('SubClassOf(:A "x")', "3:1: SubClassOf: expected a ClassExpression, found Literal"),
        ("SubClassOf(:A ex:B)", "3:15: the prefix 'ex:' is not declared"),
        ("SubClassOf(:A B)", "3:15: unexpected 'B'; a name needs a prefix, as in ':name'"),
        ("  Subclass(:A :B)", "3:3: 'Subclass' is no keyword of OWL 2"),
        ("ObjectUnionOf(:A :B)", "3:1: expected an axiom, found 'ObjectUnionOf('"),
        ("SubClassOf(:A ObjectUnionOf())", "3:15: ObjectUnionOf: too few arguments: 0"),
        ("InverseObjectProperties(:p :q :r)", "3:1: InverseObjectProperties: expected 2 arguments, found 3"),
        ('Annotation(rdfs:label "open)', "3:23: this string is never closed"),
        ("SubClassOf(:A :B", "2:1: 'Ontology(' is never closed: expected ')' before the end"),
        ("SubClassOf(:A :B) :C", "3:19: :C stands outside any axiom"),
        (") SubClassOf(:A :B", "3:3: 'SubClassOf(' stands after the end of the ontology: is there a ')' too many?"),
        ("DLSafeRule(Head() Body())", "3:12: expected an argument, found 'Head('"),
        ("DLSafeRule(Body() Body())", "3:19: expected an argument, found 'Body('"),
    ],
)
def test_errors_name_their_place(body, message):
    with pytest.raises(InputError) as raised:
        read(body)
    assert str(raised.value) == "zoo.ofn:" + message


def test_liberties_earn_a_warning():
    document = read('AnnotationAssertion(skos:prefLabel :a "a") DifferentIndividuals(:a)')
    assert [type(axiom) for axiom in document.axioms] == [m.AnnotationAssertion]
    assert "the prefix skos: is not declared" in document.warnings[0]
    assert f"DifferentIndividuals with the one member <{ZOO}a> says nothing" in document.warnings[1]


def test_bare_axioms_keep_their_order():
    found = parse_axioms("SubClassOf(:A :B) DisjointClasses(:A :C)", {"": ZOO}, source="header")
    assert [type(axiom) for axiom in found] == [m.SubClassOf, m.DisjointClasses]


def test_the_layout():
    stated = axioms("ClassAssertion(:A :a) SubClassOf(:A :B) Declaration(NamedIndividual(:a)) Declaration(Class(:A))")
    text = "".join(write_functional(Document(iri="urn:zoo", axioms=stated, prefixes={"": ZOO})))
    assert text.startswith(f"Prefix(:=<{ZOO}>)\nPrefix(owl:=")
    assert text.split("\n\n")[1:] == [
        "Ontology(<urn:zoo>",
        "Declaration(Class(:A))",
        "Declaration(NamedIndividual(:a))",
        "SubClassOf(:A :B)",
        "ClassAssertion(:A :a)\n)\n",
    ]


def test_an_oversized_expression_is_shown_in_part():
    assert "…" not in functional_text(doubling(8), NAMES)
    shown = functional_text(doubling(200), NAMES)
    assert "…" in shown
    assert len(shown) < 5000


def test_a_hash_that_would_hide_a_parenthesis_is_part_of_the_name():
    document = read_functional(
        f"Prefix(:=<{ZOO}>) Prefix(obo:=<{OBO}>)\nOntology(\nSubClassOf(:A obo:go#B)\nSubClassOf(obo:go#C :A))",
        source="zoo.ofn",
    )
    b, c = (f"<{OBO}go#{name}>" for name in "BC")
    assert set(document.axioms) == axioms(f"SubClassOf(:A {b}) SubClassOf({c} :A)")
    [warning] = document.warnings
    assert warning.startswith("zoo.ofn:3:15: the # in names such as obo:go#B was read as part of the name")
