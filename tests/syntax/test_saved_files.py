"""One ontology, saved in many ways, reads the same."""

import codecs
import gc
import gzip
import io
import json
import sys
import zipfile
from contextlib import contextmanager

import pytest

from ontostore.errors import InputError
from ontostore.owl.model import IRI, RDFS_LABEL, AnnotationAssertion, Class, Declaration, Literal
from ontostore.owl.vocabulary import OWL, RDF, RDF_LANG_STRING, RDFS
from ontostore.syntax.formats import Syntax
from ontostore.syntax.from_rdf.graph import Graph
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.parsing import parse_bytes
from ontostore.syntax.reading import document_of, read_document
from tests.support.reading import PREFIXES, ZOO, parsed, rdfxml
from tests.support.shared import shared, shared_files


def texts(iri=ZOO + "Käfer", label="Käfer – groß", tag="de-CH"):
    statements = [f"<{iri}> <{RDF}type> <{OWL}Class>", f'<{iri}> <{RDFS}label> "{label}"@{tag}']
    turtle = f'<{iri}> a owl:Class ;\n  rdfs:label "{label}"@{tag} .\n'
    node = {"@id": iri, "@type": OWL + "Class", RDFS + "label": {"@value": label, "@language": tag}}
    return {
        "turtle": PREFIXES + turtle,
        "trig": f"{PREFIXES}:graph {{\n{turtle}}}\n",
        "ntriples": "".join(f"{statement} .\n" for statement in statements),
        "nquads": "".join(f"{statement} <urn:graph> .\n" for statement in statements),
        "jsonld": json.dumps([node], ensure_ascii=False, indent=1),
        "rdfxml": rdfxml(
            f'<owl:Class rdf:about="{iri}"><rdfs:label xml:lang="{tag}">{label}</rdfs:label></owl:Class>',
            '<?xml version="1.0"?>\n',
            base="",
        ),
        "owlxml": f'<?xml version="1.0"?>\n<Ontology xmlns="{OWL}" xmlns:rdf="{RDF}">\n'
        f'<Declaration><Class IRI="{iri}"/></Declaration>\n<AnnotationAssertion><AnnotationProperty IRI="{RDFS}label"/>'
        f'<IRI>{iri}</IRI><Literal xml:lang="{tag}">{label}</Literal></AnnotationAssertion>\n</Ontology>\n',
        "functional": f"# A beetle\nOntology(\nDeclaration(Class(<{iri}>))\n"
        f'AnnotationAssertion(rdfs:label <{iri}> "{label}"@{tag})\n)\n',
        "manchester": f'Ontology:\nClass: <{iri}>\n  Annotations: rdfs:label "{label}"@{tag}\n',
    }


def axioms(iri=ZOO + "Käfer", label="Käfer – groß", tag="de-CH"):
    return {Declaration(Class(iri)), AnnotationAssertion(RDFS_LABEL, IRI(iri), Literal(label, RDF_LANG_STRING, tag))}


def read(data, name="zoo.owl", **options):
    return read_document(io.BytesIO(data), ReadOptions(**options), name=name)


SAVINGS = {
    "utf-8": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "two marks": lambda text: codecs.BOM_UTF8 + text.encode("utf-8-sig"),
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be")
    },
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines first": lambda text: ("\n \r\n\t" + text).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "dos end of file": lambda text: text.encode() + b"\x1a",
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip twice": lambda text: gzip.compress(gzip.compress(text.encode("utf-16"))),
    "gzip in two members": lambda text: gzip.compress(text[:50].encode()) + gzip.compress(text[50:].encode()),
}
each_syntax = pytest.mark.parametrize("syntax", texts())


@each_syntax
@pytest.mark.parametrize("saving", SAVINGS)
def test_each_way_of_saving_reads_alike_without_a_warning(syntax, saving):
    document = read(SAVINGS[saving](texts()[syntax]))
    assert (set(document.axioms), document.warnings) == (axioms(), ())


@each_syntax
@pytest.mark.parametrize("name", ["zoo.ttl", "zoo.obo", "zoo.jsonld.gz", "zoo"])
def test_the_content_outweighs_the_name(syntax, name):
    assert set(read(texts()[syntax].encode(), name).axioms) == axioms()


@each_syntax
def test_the_syntax_can_be_named(syntax):
    assert set(read(texts()[syntax].encode(), syntax=Syntax(syntax)).axioms) == axioms()
    with pytest.raises(InputError):
        read(texts()[syntax].encode(), syntax=Syntax.TURTLE if syntax == "rdfxml" else Syntax.RDFXML)


@each_syntax
@pytest.mark.parametrize(
    ("encoding", "label", "tag"),
    [
        ("cp1252", "Käfer – groß", "de"),
        ("latin-1", "sûr été", "en"),
        ("cp1250", "chrząszcz żółty", "pl"),
        ("cp1251", "жук-носорог", "ru"),
        ("cp1251", "большой жук живёт в старом лесу и ест листья", "und"),
        ("cp1253", "σκαθάρι", "el"),
        ("cp932", "カブトムシの表", "ja"),
    ],
)
def test_an_undeclared_code_page_is_guessed_with_a_warning(syntax, encoding, label, tag):
    document = read(texts(ZOO + "Beetle", label, tag)[syntax].encode(encoding))
    assert set(document.axioms) == axioms(ZOO + "Beetle", label, tag)
    [warning] = document.warnings
    assert "guessed" in warning and label[:4] in warning


def test_stray_windows_bytes_in_utf8_spoil_nothing_else():
    document = read(texts()["turtle"].encode().replace("–".encode(), b"\x96"))
    assert set(document.axioms) == axioms()
    assert document.warnings[0].startswith("zoo.owl:3: ")


@pytest.mark.parametrize("syntax", ["rdfxml", "owlxml"])
@pytest.mark.parametrize(
    ("declared", "real", "label", "warns"),
    [
        ("ISO-8859-1", "latin-1", "groß", False),
        ("windows-1250", "cp1250", "żółty", False),
        ("Shift_JIS", "shift_jis", "甲虫", False),
        ("UTF-16", "utf-16", "groß", False),
        ("UTF-16", "utf-8", "groß", False),
        ("ISO-8859-1", "utf-8-sig", "groß", False),
        ("ISO-8859-1", "cp1252", "“groß”", True),
        ("ISO-8859-1", "utf-8", "groß", True),
        ("UTF-8", "cp1252", "groß", True),
    ],
)
def test_declared_encodings(syntax, declared, real, label, warns):
    text = texts(ZOO + "Beetle", label)[syntax].replace("?>", f" encoding='{declared}'?>")
    document = read(("\n" + text).encode(real))
    assert (set(document.axioms), bool(document.warnings)) == (axioms(ZOO + "Beetle", label), warns)


@each_syntax
@pytest.mark.parametrize(
    ("written", "meant", "warning"),
    [
        (ZOO + "Sea Lion", ZOO + "Sea%20Lion", "percent-encoded"),
        (ZOO + "100%", ZOO + "100%25", "percent-encoded"),
        (ZOO + "a#b[1]|ü", ZOO + "a%23b%5B1%5D%7Cü", "percent-encoded"),
        ("#Lion", "http://relative.invalid/ontology#Lion", "no base"),
        ("cats/../Lion", "http://relative.invalid/Lion", "no base"),
        (ZOO + "獅子", ZOO + "獅子", None),
        (ZOO + "Sea%20Lion", ZOO + "Sea%20Lion", None),
    ],
)
def test_iris_are_mended_alike_in_every_syntax(syntax, written, meant, warning):
    document = read(texts(written)[syntax].encode())
    assert set(document.axioms) == axioms(meant)
    assert [warning in message for message in document.warnings] == ([True] if warning else [])


@pytest.mark.parametrize("syntax", ["rdfxml", "owlxml", "jsonld"])
@pytest.mark.parametrize(("written", "meant"), [("en_US", "en-US"), ("portuguese", "x-portugue-se")])
def test_language_tags_are_made_well_formed(syntax, written, meant):
    document = read(texts(tag=written)[syntax].encode())
    assert set(document.axioms) == axioms(tag=meant)
    assert written in document.warnings[0]


def test_relative_iris_do_not_depend_on_the_place_of_the_file(tmp_path):
    paths = [tmp_path / "a.ttl", tmp_path / "deeper" / "b.ttl"]
    for path in paths:
        path.parent.mkdir(exist_ok=True)
        path.write_text(texts("#Lion")["turtle"], encoding="utf-8")
    assert read_document(paths[0]) == read_document(paths[1])


@contextmanager
def collector_paused():
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@pytest.mark.parametrize("syntax", ["turtle", "ntriples", "rdfxml", "jsonld"])
def test_text_and_triples_are_freed_without_the_cycle_collector(syntax):
    data = texts()[syntax].encode()
    holders = sys.getrefcount(data)
    with collector_paused():
        source = parse_bytes(data, ReadOptions(), "zoo.owl")
        document_of(source)
        triples = source.triples
        del source
        unshared = []
        counts = sys.getrefcount(data), sys.getrefcount(triples), sys.getrefcount(unshared)
    assert counts[0] == holders and counts[1] == counts[2]


def test_the_tables_of_the_rdf_reader_are_freed_without_the_cycle_collector():
    gc.collect()
    with collector_paused():
        document_of(parse_bytes(texts()["turtle"].encode(), ReadOptions(), "zoo.ttl"))
        assert not [kept for kept in gc.get_objects(0) if type(kept) is Graph]


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(texts()["turtle"].encode()))))
    document = read_document("-")
    assert (set(document.axioms), document.source) == (axioms(), "standard input")


def zipped():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("zoo.ttl", PREFIXES)
    return buffer.getvalue()


IMPOSTORS = {
    "empty": b" \n",
    "HTML page (titled 'Sign in')": b"\n<!doctype html><html><title>Sign in</title>",
    "HTML page": b'<?xml version="1.0"?>\n<!DOCTYPE html PUBLIC "a" "b">\n<html xmlns="http://www.w3.org/1999/xhtml">',
    "Git LFS pointer": b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n",
    "web server's answer": b"404: Not Found",
    "zip archive": zipped(),
    "PDF": b"%PDF-1.7\n",
    "binary": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
    "cut short": gzip.compress(PREFIXES.encode())[:-12],
    "neither RDF/XML nor OWL/XML": b'<?xml version="1.0"?><project><name>zoo</name></project>',
    "not JSON-LD": b'{"message": "Not Found"}',
    "--input-format": b"name,legs\ncat,4\n",
    "unknown encoding": b'<?xml version="1.0" encoding="rot13"?><a>\xe4</a>',
    "marked as utf-16": PREFIXES.encode("utf-16")[:-1],
}


@pytest.mark.parametrize("kind", IMPOSTORS)
def test_what_is_no_ontology_is_named(kind):
    with pytest.raises(InputError) as refusal:
        parsed(IMPOSTORS[kind])
    assert kind in refusal.value.cause and refusal.value.source == "zoo.owl"


def test_a_folder_and_a_missing_file_are_named(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        read_document(tmp_path)
    with pytest.raises(InputError, match=r"zoo\.ttl: no such file"):
        read_document(tmp_path / "zoo.ttl")


@pytest.mark.parametrize(("name", "kind"), [("error-page.owl", "HTML page"), ("lfs-pointer.owl", "Git LFS pointer")])
def test_cases_that_are_no_ontologies(name, kind):
    with pytest.raises(InputError, match=kind):
        read_document(shared("cases") / name)


def test_latin1_with_nested_entities():
    expected = read_document(shared("cases/latin1-entities.expected.ofn"))
    document = read_document(shared("cases/latin1-entities.rdf"))
    assert {axiom for axiom in document.axioms if not isinstance(axiom, Declaration)} == set(expected.axioms)


@pytest.mark.parametrize("path", shared_files("corpus/real/*"))
def test_published_ontologies_are_read(path):
    if path.name == "primer.ttl":
        with pytest.raises(InputError, match=r"primer\.ttl:84:39: not valid Turtle"):
            read_document(path)
    else:
        assert len(read_document(path).axioms) > 20
