"""RDF 1.2 annotations."""

from io import BytesIO

import pyoxigraph
import pytest

from ontostore.errors import InputError
from ontostore.syntax.reading import read_document
from tests.support.shared import shared
from tests.support.snippets import EX, PREFIXES, axioms, read, without_plain_declarations

EXPECTED = 'SubClassOf(Annotation(rdfs:comment "sure") :A :B)'
TURTLE = "".join(f"@prefix {prefix}: <{space}> .\n" for prefix, space in PREFIXES.items())
XML = f'<rdf:RDF xmlns:rdf="{PREFIXES["rdf"]}" xmlns:rdfs="{PREFIXES["rdfs"]}" rdf:version="1.2">%s</rdf:RDF>'


def test_the_case():
    (axiom,) = without_plain_declarations(read_document(shared("cases/reading/rdf12-annotation.ttl")))
    assert [annotation.value.text for annotation in axiom.annotations] == ["sure"]


@pytest.mark.parametrize("format", ["TURTLE", "TRIG", "N_TRIPLES", "N_QUADS", "RDF_XML"])
def test_each_syntax_annotates_the_axiom(format):
    quads = pyoxigraph.parse(TURTLE + ':A rdfs:subClassOf :B {| rdfs:comment "sure" |} .', pyoxigraph.RdfFormat.TURTLE)
    document = read_document(BytesIO(pyoxigraph.serialize(quads, format=getattr(pyoxigraph.RdfFormat, format))))
    assert (set(document.axioms), document.warnings) == (axioms(EXPECTED), ())


def test_the_attribute_of_rdf_xml():
    text = f"""<rdf:Description rdf:about="{EX}A"><rdfs:subClassOf rdf:resource="{EX}B" rdf:annotationNodeID="r"/>
        </rdf:Description><rdf:Description rdf:nodeID="r" rdfs:comment="sure"/>"""
    document = read_document(BytesIO((XML % text).encode()))
    assert (set(document.axioms), document.warnings) == (axioms(EXPECTED), ())


@pytest.mark.parametrize(
    ("turtle", "expected"),
    [
        (':A rdfs:subClassOf :B . << :A rdfs:subClassOf :B >> rdfs:comment "sure" .', EXPECTED),
        (
            ':A rdfs:subClassOf [ owl:complementOf :B ] {| rdfs:comment "a" {| rdfs:label "b"@en-GB |} |} .',
            'SubClassOf(Annotation(Annotation(rdfs:label "b"@en-GB) rdfs:comment "a") :A ObjectComplementOf(:B))',
        ),
    ],
)
def test_other_spellings(turtle, expected):
    document = read(turtle)
    assert (set(document.axioms), document.passed_through) == (axioms(expected), ())


def test_a_reifier_with_an_iri_passes_through():
    document = read(':A rdfs:subClassOf :B ~ :claim {| rdfs:comment "sure" |} .')
    assert set(document.axioms) == axioms("SubClassOf(:A :B)")
    assert [subject for subject, _, _ in document.passed_through] == [EX + "claim"] * 5


@pytest.mark.parametrize(
    ("turtle", "cause"),
    [
        ('<< :A rdfs:subClassOf :B >> rdfs:comment "false" .', "not asserted"),
        (":A rdfs:subClassOf :B ~ _:r, :C ~ _:r .", "another triple"),
        (":a :says <<( :A rdfs:subClassOf :B )>> .", "rdf:reifies"),
    ],
)
def test_a_triple_term_that_is_no_annotation_is_refused(turtle, cause):
    with pytest.raises(InputError, match=cause):
        read(turtle)
