"""What is written reads back, by ontostore and by the OWL API, as what it was."""

from dataclasses import replace
from pathlib import Path

import pytest

from ontostore.owl import model as m
from ontostore.owl.blank_nodes import relabelled
from ontostore.owl.document import Document
from ontostore.owl.walk import bare
from ontostore.syntax.formats import Syntax
from ontostore.syntax.reading import read_document
from ontostore.syntax.to_rdf import triples_of
from ontostore.syntax.writing import write_document
from tests.support.referee import assert_all_hold
from tests.support.shared import shared, shared_files

WRITABLE = [syntax for syntax in Syntax if syntax not in (Syntax.MANCHESTER, Syntax.OBO, Syntax.OBOGRAPHS)]
"""Those that hold all of OWL 2. test_partial_syntaxes.py has the others."""
AWKWARD = Path(__file__).with_name("awkward.ofn")
PREFIXES = "Prefix(:=<http://example.org/zoo#>)"
DECLARATIONS = """Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C))
    Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q)) Declaration(DataProperty(:d))
    Declaration(DataProperty(:e)) Declaration(NamedIndividual(:a)) Declaration(NamedIndividual(:b))"""

# Axioms on which the OWL API is no judge, with what they come back as where RDF cannot hold them as they are.
RETURNS = {
    "EquivalentClasses(:A)": None,
    "EquivalentClasses(ObjectSomeValuesFrom(:p :A))": None,
    "SameIndividual(:a)": None,
    "DisjointClasses(:A :A)": None,
    "DisjointClasses(:A :A :B)": None,
    "DisjointClasses(ObjectHasSelf(:p) ObjectHasSelf(:p))": None,
    "DisjointUnion(:A :B :B)": None,
    "DisjointObjectProperties(:p :p)": None,
    "DifferentIndividuals(:a :a)": None,
    "InverseObjectProperties(:p ObjectInverseOf(:q))": None,
    "InverseObjectProperties(ObjectInverseOf(:p) ObjectInverseOf(:q))": "InverseObjectProperties(:p :q)",
    "SubClassOf(:A ObjectUnionOf(:B :B))": None,
    "HasKey(:A (ObjectInverseOf(:p)) ())": None,
    "SubClassOf(:A DataSomeValuesFrom(:d :e xsd:int))": None,
    "SubClassOf(:A DataAllValuesFrom(:e :d xsd:int))": None,
    'InverseObjectProperties(Annotation(rdfs:label "a") :p :q)': None,
    'SubClassOf(Annotation(Annotation(Annotation(rdfs:label "c") rdfs:label "b") rdfs:label "a") :A :B)': None,
    'DisjointClasses(Annotation(Annotation(rdfs:label "b") rdfs:label "a") :A :B :C)': None,
    'Annotation(Annotation(rdfs:label "b") rdfs:label "a")': None,
    "DLSafeRule(Body() Head(ClassAtom(:A :a)))": None,
    "ObjectPropertyAssertion(ObjectInverseOf(:p) :a :b)": "ObjectPropertyAssertion(:p :b :a)",
    "ObjectPropertyAssertion(ObjectInverseOf(:p) _:x _:x)": "ObjectPropertyAssertion(:p _:x _:x)",
    "EquivalentClasses(:A :B ObjectHasSelf(:p) ObjectHasSelf(:q))": "EquivalentClasses(:A :B) "
    "EquivalentClasses(:B ObjectHasSelf(:p)) EquivalentClasses(ObjectHasSelf(:p) ObjectHasSelf(:q))",
    'SubClassOf(:A :B) SubClassOf(Annotation(rdfs:label "a") :A :B)': 'SubClassOf(Annotation(rdfs:label "a") :A :B)',
    "ObjectPropertyAssertion(:new :a :b)": "Declaration(ObjectProperty(:new)) ObjectPropertyAssertion(:new :a :b)",
}


def parsed(text, folder):
    path = folder / "source.ofn"
    path.write_text(f"{PREFIXES} Ontology(<http://example.org/zoo> {text} {DECLARATIONS})")
    return read_document(path)


def round_trip(document, syntax, folder):
    """The document as it is read back, once that is seen to give the same bytes again."""
    first, second = (folder / f"{name}{syntax.extensions[0]}" for name in ("first", "second"))
    write_document(document, first)
    returned = read_document(first)
    write_document(returned, second)
    assert second.read_text() == first.read_text(), syntax
    return relabelled(returned)


@pytest.mark.parametrize("axioms", RETURNS)
def test_axioms_at_the_edge_of_the_mapping(tmp_path, axioms):
    document, expected = parsed(axioms, tmp_path), relabelled(parsed(RETURNS[axioms] or axioms, tmp_path))
    for syntax in (Syntax.TURTLE, Syntax.RDFXML):
        assert round_trip(document, syntax, tmp_path) == expected


@pytest.mark.parametrize("syntax", WRITABLE)
def test_awkward_axioms_come_back(tmp_path, syntax):
    document = relabelled(read_document(AWKWARD))
    assert round_trip(document, syntax, tmp_path) == document


def test_the_owl_api_reads_awkward_axioms(tmp_path):
    outputs = [tmp_path / f"awkward.{extension}" for extension in ("ttl", "owl", "nt")]
    for output in outputs:
        write_document(read_document(AWKWARD), output)
    assert_all_hold([("same", AWKWARD, output) for output in outputs])


@pytest.mark.parametrize("path", shared_files("corpus/constructs/*.ofn"))
def test_each_construct_survives_each_writer(tmp_path, path):
    document = relabelled(read_document(path))
    for syntax in WRITABLE:
        returned = round_trip(document, syntax, tmp_path)
        assert not returned.passed_through, syntax
        if syntax.is_rdf:
            lost = [axiom for axiom in document.axioms if axiom not in returned.axioms]
            assert all(is_respelled_in_rdf(axiom, document) for axiom in lost), (syntax, lost)
            assert replace(returned, axioms=()) == replace(document, axioms=()), syntax
        else:
            assert returned == document, syntax


def is_respelled_in_rdf(axiom, document):
    match axiom:
        case m.EquivalentClasses() | m.EquivalentObjectProperties() | m.EquivalentDataProperties() | m.SameIndividual():
            return len(axiom.operands) > 2
        case m.ObjectPropertyAssertion():
            return isinstance(axiom.property, m.ObjectInverseOf)
    return any(other is not axiom and bare(other) is axiom for other in document.axioms)


@pytest.mark.parametrize("name", ["no-filler", "cyclic-list", "named-reification", "shared-blank-node", "anonymous-a"])
@pytest.mark.parametrize("syntax", [syntax for syntax in Syntax if syntax.is_rdf])
def test_cases_come_back(tmp_path, syntax, name):
    document = relabelled(read_document(shared(f"cases/{name}.ttl")))
    assert round_trip(document, syntax, tmp_path) == document


@pytest.mark.parametrize("syntax", WRITABLE)
def test_other_labels_and_another_order_give_the_same_bytes(tmp_path, syntax):
    for name in "ab":
        write_document(read_document(shared(f"cases/anonymous-{name}.ttl")), tmp_path / name, syntax)
    assert (tmp_path / "a").read_text() == (tmp_path / "b").read_text()
    assert "a printer" in (tmp_path / "a").read_text()


def test_each_use_of_an_expression_has_its_own_blank_node():
    loop = m.ObjectHasSelf(m.ObjectProperty("urn:p"))
    document = Document(axioms=[m.SubClassOf(m.Class("urn:A"), loop), m.SubClassOf(m.Class("urn:B"), loop)])
    assert len({subject for subject, _, value in triples_of(document) if value == "urn:p"}) == 2


def test_what_an_import_declares_is_not_declared_again():
    imported = Document(axioms=[m.Declaration(m.Class("urn:B"))])
    document = Document(iri="urn:zoo", axioms=[m.SubClassOf(m.Class("urn:A"), m.Class("urn:B"))], imported=(imported,))
    assert {subject for subject, _, _ in triples_of(document)} == {"urn:zoo", "urn:A"}


@pytest.mark.parametrize(
    "axioms",
    [
        "SameIndividual(_:a _:b _:c _:d) ClassAssertion(:A _:a) ClassAssertion(:B _:c)",
        "EquivalentObjectProperties(Annotation(rdfs:seeAlso _:a) :p :q ObjectInverseOf(:p))",
        "InverseObjectProperties(Annotation(rdfs:seeAlso _:a) ObjectInverseOf(:p) ObjectInverseOf(:q))",
        'SubClassOf(Annotation(Annotation(rdfs:label "x") rdfs:seeAlso _:a) Annotation(rdfs:seeAlso _:a) :A :B)',
        "EquivalentClasses(ObjectOneOf(_:a) ObjectOneOf(_:b) :A) ClassAssertion(:B _:a)",
        'ClassAssertion(:A _:a) ClassAssertion(Annotation(rdfs:label "x") :A _:a)',
        'Annotation(rdfs:seeAlso _:a) Annotation(Annotation(rdfs:label "x") rdfs:seeAlso _:a) ClassAssertion(:A _:a)',
        "AnnotationAssertion(rdfs:seeAlso <http://example.org/zoo> _:a) AnnotationAssertion(rdfs:seeAlso :A _:a)",
        'SubClassOf(:A ObjectHasValue(:p _:a)) SubClassOf(Annotation(rdfs:label "x") :A ObjectHasValue(:p _:a))',
    ],
)
def test_labels_are_those_of_the_axioms_as_rdf_states_them(tmp_path, axioms):
    round_trip(parsed(axioms, tmp_path), Syntax.TURTLE, tmp_path)


def test_a_cardinality_shows_which_kind_of_a_punned_property_it_counts(tmp_path):
    axioms = "Declaration(DataProperty(:p)) SubClassOf(ObjectMinCardinality(1 :p) DataMaxCardinality(2 :p))"
    document = parsed(axioms, tmp_path)
    assert round_trip(document, Syntax.TURTLE, tmp_path) == document
    assert write_document(document, tmp_path / "clear.ttl") == []


def test_punning_that_rdf_cannot_show_earns_a_warning(tmp_path):
    document = parsed("Declaration(DataProperty(:p)) FunctionalDataProperty(:p)", tmp_path)
    (warning,) = write_document(document, tmp_path / "unclear.ttl")
    assert "cannot show which kind of property some axioms mean by <http://example.org/zoo#p>" in warning
    assert write_document(document, tmp_path / "clear.ofn") == []


def test_an_annotation_that_rdf_would_read_as_logic_earns_a_warning(tmp_path):
    (warning,) = write_document(parsed("AnnotationAssertion(rdfs:subClassOf :A :B)", tmp_path), tmp_path / "out.ttl")
    assert "subClassOf> is only an annotation here" in warning
