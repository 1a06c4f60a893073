"""`merge`, and the options with which any command finishes the ontology that it writes."""

import pytest

import ontostore
from ontostore.owl import model as m
from ontostore.owl.document import Document
from tests.support.cli import run
from tests.support.shared import ROOT
from tests.support.syntaxes import axioms

CLOVER = ROOT / "data/clover.ofn"
FILES = {
    "a": 'Ontology(<urn:a> Import(<urn:b>) Import(<urn:c>) Annotation(rdfs:label "a") ClassAssertion(<urn:A> _:x))',
    "b": 'Ontology(<urn:b> Annotation(rdfs:label "b") ClassAssertion(<urn:B> _:x))',
    "c": "Ontology(<urn:c> Import(<urn:lost>) SubClassOf(<urn:A> <urn:C>))",
}


@pytest.fixture
def merged(tmp_path):
    for name, text in FILES.items():
        (tmp_path / f"{name}.ofn").write_text(text)

    def merge(*options):
        (output := tmp_path / "out/all.ofn").parent.mkdir(exist_ok=True)
        said = run("merge", tmp_path / "a.ofn", tmp_path / "b.ofn", "-o", output, *options).stderr
        return ontostore.load(output), said

    return merge


def test_merging_without_imports(merged):
    whole, said = merged()
    assert (whole.iri, whole.imports, len(whole.annotations)) == ("urn:a", ("urn:c",), 1)
    assert len({axiom.individual for axiom in whole.axioms}) == 2
    assert "--all-annotations adds 1" in said


def test_merging_with_imports(merged):
    whole, said = merged("--merge-imports", "--all-annotations")
    assert (whole.imports, len(whole.axioms), len(whole.annotations)) == (("urn:lost",), 3, 2)
    assert "<urn:lost> was not found" in said


@pytest.mark.parametrize(
    "command",
    [["convert"], ["normalize"], ["merge"], ["extract", "-t", "Leaf"], ["lite", "minimize"], ["reason", "reduce"]],
)
def test_every_writer_takes_a_header(command, tmp_path):
    header = [
        "--ontology-iri",
        "urn:o",
        "--version-iri",
        "urn:v",
        "--annotate",
        "dc:title",
        "T",
        "--annotate",
        "rdfs:label",
        "L",
    ]
    run(*command, CLOVER, *header, "-o", tmp_path / "out.ttl")
    written = ontostore.load(tmp_path / "out.ttl")
    assert (written.iri, written.version_iri, written.warnings) == ("urn:o", "urn:v", ())
    assert {"T", "L"} <= {getattr(x.value, "text", None) for x in written.annotations}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("https://example.org/licence", m.IRI("https://example.org/licence")),
        ("https://example.org is ours", m.Literal("https://example.org is ours")),
        ("<IAO:8000001>", m.IRI("http://purl.obolibrary.org/obo/IAO_8000001")),
        ("<mailto:a@example.org>", m.IRI("mailto:a@example.org")),
        ("<b>", m.Literal("<b>")),
        ('"https://example.org"', m.Literal("https://example.org")),
        ('"1"^^xsd:int', m.Literal("1", "http://www.w3.org/2001/XMLSchema#int")),
    ],
)
def test_the_value_of_an_annotation(text, value):
    assert ontostore.load(CLOVER).annotate({"rdfs:seeAlso": text}).annotations[0].value is value


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--ontology-iri", "clover"], "is not an absolute IRI"),
        (["--annotate", "dct:title", "x"], "the prefix of 'dct:title' is not declared"),
        (["--annotate", ":hasLeaf", "x"], "is not an annotation property"),
        (["--base-iri", "urn:nothing"], "no term's IRI begins with urn:nothing"),
    ],
)
def test_a_slip_is_refused(options, message):
    assert message in run("convert", CLOVER, *options, code=2).stderr


def test_a_base_keeps_what_is_about_its_own_terms():
    kept = axioms("""
        Declaration(Class(obo:ZOO_1)) Declaration(Class(obo:X_1)) Declaration(ObjectProperty(zoo:near))
        SubClassOf(obo:ZOO_1 obo:X_1) DisjointClasses(obo:X_1 obo:ZOO_1)
        SubClassOf(ObjectSomeValuesFrom(obo:X_r obo:ZOO_1) obo:X_1)
        AnnotationAssertion(oio:inSubset obo:ZOO_1 obo:X_slim) SubAnnotationPropertyOf(obo:X_slim oio:SubsetProperty)
        AnnotationAssertion(rdfs:comment obo:X_slim "slim")
        AnnotationAssertion(rdfs:seeAlso obo:ZOO_1 _:x) AnnotationAssertion(rdfs:label _:x "x")""")
    dropped = axioms("""
        Declaration(Class(obo:ZOOM_1)) SubClassOf(obo:X_1 obo:ZOO_1) AnnotationAssertion(rdfs:label obo:X_1 "x")
        EquivalentClasses(obo:X_2 ObjectSomeValuesFrom(obo:X_r obo:ZOO_1)) ClassAssertion(obo:ZOO_1 obo:X_i)""")
    base = ontostore.Ontology(Document(axioms=(*kept, *dropped), imports=("urn:x",))).base("ZOO")
    assert (set(base.axioms), base.imports) == (kept, ())
