"""Faults that people make in ordinary files: each is repaired with a warning, or refused with its cause."""

import io

import pytest

import ontostore
from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.vocabulary import XSD
from ontostore.owl.walk import descendants
from tests.support.reading import PREFIXES, parsed
from tests.support.shared import shared


def case(name):
    return ontostore.load(shared(f"cases/reading/{name}"))


def literals(ontology):
    return {node for node in descendants(ontology.axioms) if isinstance(node, m.Literal)}


def obo(line):
    return parsed(f"ontology: tea\n[Term]\nid: TEA:1\nseen_in: a\n{line}\n", "tea.obo")


@pytest.mark.parametrize(
    ("name", "text", "line"),
    [("backslash.ttl", "see C:\\pots", 5), ("inner-quotes.obo", 'Also sold as "blue" tea.', 6)],
)
def test_the_text_is_kept_and_the_line_is_named(name, text, line):
    ontology = case(name)
    assert m.Literal(text) in literals(ontology)
    assert [f"{name}:{line}: " in warning for warning in ontology.warnings] == [True]


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (r'"\d+ \\ \"x\""', r'\d+ \ "x"'),
        (r"'C:\users'", r"C:\users"),
        (r'"one\ntwo \d"', "one\ntwo \\d"),
        ('"""a \\\nb"""@en-GB', "a \\\nb"),
    ],
)
def test_stray_backslashes(written, text):
    source = parsed(f"{PREFIXES}:a\\-b :p {written} .")
    assert source.triples[0][2].text == text
    assert ":2: a backslash that starts no escape" in source.warnings[0]


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        (r':a :p "C:\temp\pots" .', r"2:15: .*\\t in it may be an escape"),
        (r':a :p "$\alpha \times 2$" .', r"2:9: .*\\t in it may be an escape"),
        (":Earl's_Blend a owl:Class .", "2:6: an apostrophe"),
        (":Earl's_Blend rdfs:subClassOf :Tom's_Tea .", "2:6: an apostrophe"),
        (":Earl's a owl:Class .\n:Tom's a owl:Class .", "2:6: an apostrophe"),
    ],
)
def test_turtle_that_would_need_a_guess(statement, cause):
    with pytest.raises(InputError, match=cause):
        parsed(PREFIXES + statement)


@pytest.mark.parametrize(
    ("faulty", "right"),
    [
        ('def: "A 5" disk." [X:1 "a book"]', r'def: "A 5\" disk." [X:1 "a book"]'),
        ('def: "Say "hi!" {now}" [] {a="b"} ! c', r'def: "Say \"hi!\" {now}" [] {a="b"}'),
        ('def: "A "b" [c] d" []', r'def: "A \"b\" [c] d" []'),
        ('def: "A "b""', r'def: "A \"b\""'),
        ('synonym: ""big"" []', r'synonym: "\"big\"" []'),
        ('synonym: "the "big" one" EXACT abbr [X:1]', r'synonym: "the \"big\" one" EXACT abbr [X:1]'),
        ("is_a TEA:2 ! tea", "is_a: TEA:2"),
        ('synonym "cha" EXACT []', 'synonym: "cha" EXACT []'),
        ("xref Moby:Tea", "xref: Moby:Tea"),
        ("seen_in b", "seen_in: b"),
    ],
)
def test_obo_repairs(faulty, right):
    assert obo(faulty).axioms == obo(right).axioms
    assert [warning.startswith("tea.obo:5: ") for warning in obo(faulty).warnings] == [True]
    assert obo(right).warnings == ()


@pytest.mark.parametrize(
    ("line", "cause"), [("and so on", "expected 'tag: value'"), ('def: "a "b" [] ! c" []', "more than one quote")]
)
def test_obo_that_would_need_a_guess(line, cause):
    with pytest.raises(InputError, match=f"tea.obo:5:.*{cause}"):
        obo(line)


@pytest.mark.parametrize(
    ("name", "version"),
    [
        ("http://example.org/o.owl", "http://example.org/o/1.0/o.owl"),
        ("http://example.org", "http://example.org/1.0"),
        ("http://example.org/o#", "http://example.org/o/1.0"),
        ("urn:x:o", "urn:x:o:1.0"),
    ],
)
def test_the_version_of_an_obo_file_named_by_an_iri(name, version):
    assert parsed(f"ontology: {name}\ndata-version: 1.0\n").version_iri == version


@pytest.mark.parametrize(
    ("restriction", "text", "datatype"),
    [
        ("xsd:double[> 70.5]", "70.5", "double"),
        ("xsd:float[<= 3]", "3", "float"),
        ("xsd:decimal[>= -1]", "-1", "decimal"),
        ("xsd:integer[> 0.5]", "0.5", "decimal"),
        ("xsd:positiveInteger[> 0]", "0", "integer"),
        ("xsd:string[length 3]", "3", "integer"),
        ('xsd:double[> "1"^^xsd:integer]', "1", "integer"),
    ],
)
def test_bare_numbers_in_facets(restriction, text, datatype):
    document = parsed(f"Prefix: : <urn:x:>\nDataProperty: t\nClass: Hot EquivalentTo: t some {restriction}")
    assert literals(document) == {m.Literal(text, XSD + datatype)}


def test_a_context_is_no_ontology():
    with pytest.raises(InputError, match="this is a JSON-LD context, and has no data"):
        case("context-only.jsonld")


def test_rdfxml_without_its_root():
    assert m.Class("http://ex.org/#Dog") in descendants(case("bare-root.rdf").axioms)
    with pytest.raises(InputError, match="neither RDF/XML nor OWL/XML"):
        parsed('<project xmlns="http://maven.apache.org/POM/4.0.0"/>', "pom.xml")


def test_writing_a_described_xref_as_rdf_warns_of_the_owl_api(tmp_path):
    ontology = case("xref-description.obo")
    assert "the OWL API 4 cannot read them in RDF" in ontology.save(tmp_path / "a.owl")[0]
    assert not ontology.save(tmp_path / "a.ofn")


def test_a_catalog_goes_before_its_next_catalog():
    imported = case("catalog-order/a.ttl").document.imported
    assert [axiom.entity.iri for axiom in imported[0].axioms] == ["http://ex.org/#near"]


IMPORTER = f"{PREFIXES}<urn:x:a> a owl:Ontology ; owl:imports {', '.join(f'<urn:x:{n}>' for n in range(7))} ."


def test_missing_imports_share_a_warning_that_fits_the_source(tmp_path):
    (warning,) = ontostore.load(io.BytesIO(IMPORTER.encode())).warnings
    assert "7 imports were not found (<urn:x:0>, " in warning
    assert "beside" not in warning
    with ontostore.Store(tmp_path / "db") as store:
        store.add(io.BytesIO(IMPORTER.encode()))
        (warning,) = store.normalize().warnings
    assert "load them into the store" in warning
    assert "beside" not in warning


@pytest.mark.parametrize(("root", "is_suggested"), [(".", True), ("src", False)])
def test_a_catalog_higher_up_in_the_repository_is_suggested(tmp_path, root, is_suggested):
    (tmp_path / "src/parts").mkdir(parents=True)
    (tmp_path / root / ".git").mkdir()
    (tmp_path / "catalog-v001.xml").write_text('<catalog><uri name="urn:x:3" uri="three.ttl"/></catalog>')
    (tmp_path / "src/parts/a.ttl").write_text(IMPORTER)
    (warning,) = ontostore.load(tmp_path / "src/parts/a.ttl").warnings
    assert (f"--catalog {tmp_path / 'catalog-v001.xml'}" in warning) == is_suggested
