from pathlib import Path

import pytest

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.vocabulary import OBO
from ontostore.syntax.functional import write_functional
from ontostore.syntax.obo import read_obo
from tests.support.referee import assert_all_hold
from tests.support.syntaxes import axioms, read_file

TERM = "[Term]\nid: Z:1\n"


def read(text):
    return read_obo(f"ontology: zoo\n{text}".replace("\n", "\r\n"), source="zoo.obo")


def test_every_tag_is_read_as_by_the_owl_api(tmp_path):
    path, written = Path(__file__).with_name("every-tag.obo"), tmp_path / "every-tag.ofn"
    written.write_text("".join(write_functional(read_file(path))), encoding="utf-8")
    assert_all_hold([("same", path, written)])


def test_the_header():
    document = read("data-version: 1\nimport: go\nimport: http://example.org/a.obo\nremark: Hello\n")
    assert (document.iri, document.version_iri) == (OBO + "zoo.owl", OBO + "zoo/1/zoo.owl")
    assert document.imports == ("http://example.org/a.obo", OBO + "go.owl")
    assert [annotation.value for annotation in document.annotations] == [m.Literal("Hello")]


def test_a_file_with_no_name_keeps_its_version():
    document = read_obo("data-version: 1", source="zoo.obo")
    assert (document.iri, document.annotations[0].value) == (None, m.Literal("1"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"idspace: Z urn:z:\n{TERM}is_a: Z:a_b", "SubClassOf(<urn:z:1> <urn:z:a_b>)"),
        (r"owl-axioms: Ontology(\nSubClassOf(<urn:a> owl:Thing)\n)", "SubClassOf(<urn:a> owl:Thing)"),
        (TERM + "name: 2-{x}-ol ! comment", 'AnnotationAssertion(rdfs:label obo:Z_1 "2-{x}-ol")'),
        (TERM + 'name: 5" nail {a=b}', 'AnnotationAssertion(Annotation(oio:a "b") rdfs:label obo:Z_1 "5\\" nail")'),
        (TERM + "name: one \\\ntwo", 'AnnotationAssertion(rdfs:label obo:Z_1 "one two")'),
        (TERM + "name: C:\\\nis_a: Z:2", r'AnnotationAssertion(rdfs:label obo:Z_1 "C:\\") SubClassOf(obo:Z_1 obo:Z_2)'),
        (TERM + "name: C:\\\n[Term]\nid: Z:2", "Declaration(Class(obo:Z_2))"),
        (TERM + "name: at \\\nhttp://a", 'AnnotationAssertion(rdfs:label obo:Z_1 "at http://a")'),
        (TERM + "id: Z:1\n\ufeffis_a: Z:2", "SubClassOf(obo:Z_1 obo:Z_2)"),
        (TERM + 'xref: A:5" ! nail', r'AnnotationAssertion(oio:hasDbXref obo:Z_1 "A:5\"")'),
        (TERM + 'property_value: p "a b!"', 'AnnotationAssertion(zoo:p obo:Z_1 "a b!")'),
        (
            TERM + 'def: "Cat! {a=b}" [A:1 "a, ]" {b="c"}]',
            'AnnotationAssertion(Annotation(Annotation(rdfs:label "a, ]") Annotation(oio:b "c") oio:hasDbXref "A:1")'
            ' obo:IAO_0000115 obo:Z_1 "Cat! {a=b}")',
        ),
        (
            f"{TERM}union_of: Z:2\n{TERM}union_of: Z:3",
            "EquivalentClasses(obo:Z_1 ObjectUnionOf(obo:Z_2 obo:Z_3))",
        ),
        (
            f"logical-definition-view-relation: p\n{TERM}intersection_of: Z:2\nintersection_of: Z:3",
            "EquivalentClasses(obo:Z_1 ObjectSomeValuesFrom(zoo:p ObjectIntersectionOf(obo:Z_2 obo:Z_3)))",
        ),
        (
            "[Typedef]\nid: p\nholds_over_chain: q r s",
            "SubObjectPropertyOf(ObjectPropertyChain(zoo:q zoo:r zoo:s) zoo:p)",
        ),
        ("[Typedef]\nid: p\nis_metadata_tag: true\nis_a: q", "SubAnnotationPropertyOf(zoo:p zoo:q)"),
        (
            "[Instance]\nid: a\ninstance_of: Z:1\nrelationship: p b\nproperty_value: q c\nproperty_value: r d\n"
            "[Typedef]\nid: q",
            "Declaration(NamedIndividual(zoo:a)) ClassAssertion(obo:Z_1 zoo:a) AnnotationAssertion(zoo:r zoo:a zoo:d)"
            " ObjectPropertyAssertion(zoo:p zoo:a zoo:b) ObjectPropertyAssertion(zoo:q zoo:a zoo:c)",
        ),
    ],
)
def test_beyond_the_referee(text, expected):
    document = read(text)
    assert not axioms(expected) - set(document.axioms)
    assert not document.warnings


@pytest.mark.parametrize(
    ("text", "kept", "warning"),
    [
        ("[Typedef]\nid: p\nunion_of: q", 'AnnotationAssertion(oio:union_of zoo:p "q")', "4: OWL has no axiom"),
        ("[Note]\nid: n\nname: a", 'AnnotationAssertion(rdfs:label zoo:n "a")', "2: [Note] is no stanza"),
        (
            TERM + 'is_a: Z:2 {cardinality="1"}',
            'SubClassOf(Annotation(oio:cardinality "1") obo:Z_1 obo:Z_2)',
            "4: the qualifier cardinality has no meaning",
        ),
    ],
)
def test_what_owl_cannot_say_is_kept_with_a_warning(text, kept, warning):
    document = read(text)
    assert axioms(kept) <= set(document.axioms)
    assert document.warnings[0].startswith("zoo.obo:" + warning)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[Term]\nname: a", "2:1: a [Term] stanza needs exactly one id"),
        (TERM + "id: Z:2", "4:1: a [Term] stanza needs exactly one id"),
        (TERM + "a cat", "4:1: expected 'tag: value' or '[Term]', found 'a cat'"),
        (TERM + 'def: "open []', "4:6: def: a quote is never closed"),
        (TERM + "def: " + r"[a]\a" * 200 + '"', "4:1006: def: a quote is never closed"),
        (TERM + "def: bare", '4:6: def: expected "quoted text"'),
        (TERM + "name: a\\\nb\nis_a: Z:2 Z:3", "6:7: is_a: expected at most 1 value, found 2"),
        (TERM + "relationship: Z:2", "4:15: relationship: expected at least 2 values, found 1"),
        (TERM + "relationship: p Z:2 Z:3", "4:15: relationship: expected a relation and one target"),
        (TERM + "is_obsolete: maybe", "4:14: is_obsolete: expected true or false, found 'maybe'"),
        (TERM + 'relationship: p Z:2 {cardinality="x"}', "4:15: relationship: the cardinality 'x' is not"),
        (TERM + 'is_a: Z:2 {gci_relation="p"}', "4:7: is_a: gci_relation and gci_filler must stand together"),
        ("owl-axioms: Ontology(", "2:13: owl-axioms: 'Ontology(' is never closed"),
    ],
)
def test_errors_name_their_place(text, message):
    with pytest.raises(InputError) as raised:
        read(text)
    assert str(raised.value).startswith("zoo.obo:" + message)
