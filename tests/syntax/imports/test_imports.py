import gzip
import io
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from ontostore.errors import InputError, LimitError
from ontostore.limits import Limits
from ontostore.owl import model
from ontostore.owl.vocabulary import OWL
from ontostore.owl.walk import signature
from ontostore.syntax import fetching
from ontostore.syntax.imports import siblings
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.reading import document_of, parse_source, read_document
from tests.support.reading import PREFIXES, ZOO, parsed, rdfxml
from tests.support.shared import shared

PARTS = "http://example.org/parts"
VERSION = "http://example.org/2/parts"
PART_OF = model.ObjectProperty(ZOO + "partOf")


def ontology(iri, *imports, body=""):
    return f"{PREFIXES}<{iri}> a owl:Ontology {''.join(f'; owl:imports <{other}> ' for other in imports)}.\n{body}\n"


def parts(mark="Beside"):
    return ontology(PARTS, body=f":partOf a owl:ObjectProperty . :{mark} a owl:Class .")


def catalog(entries):
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entries}</catalog>'


def marks(document):
    return [e.iri.removeprefix(ZOO) for e in signature(document.closure_axioms()) if isinstance(e, model.Class)]


@pytest.fixture
def read(tmp_path):
    def read(files, imports=PARTS, lookup=None, **options):
        main = ontology("urn:zoo", imports, body=":paw :partOf :leg .")
        for name, content in ({"main.ttl": main} | files).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_document(tmp_path / "main.ttl", ReadOptions(**options), lookup=lookup)

    return read


def test_an_import_settles_the_kind_of_a_property(read):
    document = read({"other.ttl": parts()})
    individuals = [model.NamedIndividual(ZOO + name) for name in ("paw", "leg")]
    assert model.ObjectPropertyAssertion(PART_OF, *individuals) in document.axioms
    assert (document.imports, [other.iri for other in document.imported]) == ((PARTS,), [PARTS])


def test_the_catalog_comes_first_then_the_store_then_siblings(read):
    files = {"other.ttl": parts(), "lib/p.ttl": parts("Listed")}
    lookup = {PARTS: parsed(parts("Stored"))}.get
    assert marks(read(files)) == ["Beside"]
    assert marks(read(files, lookup=lookup)) == ["Stored"]
    files["catalog-v001.xml"] = catalog(f'<uri name="{PARTS}" uri="lib/p.ttl"/>')
    assert marks(read(files, lookup=lookup)) == ["Listed"]


@pytest.mark.parametrize(
    "entries",
    [
        f'<group xml:base=""><uri name="{PARTS}" uri="my%20lib/parts"/></group>',
        f'<group xml:base="my%20lib/"><uri name="{PARTS}" uri="parts"/></group>',
        f'<uri name="{PARTS}" uri=".\\my lib\\parts"/>',
        f'<uri name="{PARTS}" uri="file:my%20lib/parts"/>',
        f'<uri name="{PARTS}" uri="{{folder}}/my%20lib/parts"/>',
        '<rewriteURI uriStartString="http://example.org/" rewritePrefix="my%20lib/"/>',
        '<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="my%20lib/next.xml"/>',
    ],
)
def test_catalog_entries(read, tmp_path, entries):
    files = {"my lib/parts": parts("Listed"), "my lib/next.xml": catalog(f'<uri name="{PARTS}" uri="parts"/>')}
    assert marks(read(files | {"catalog-v001.xml": catalog(entries.format(folder=tmp_path.as_uri()))})) == ["Listed"]


def test_a_broken_catalog_is_a_warning_unless_it_was_asked_for(read, tmp_path):
    document = read({"catalog-v001.xml": "<catalog>", "other.ttl": parts()})
    assert marks(document) == ["Beside"] and "catalog was not used" in document.warnings[0]
    with pytest.raises(InputError, match=r"catalog-v001\.xml:1"):
        read({}, catalog=tmp_path / "catalog-v001.xml")


FILLER = "".join(f":c{number} rdfs:label 'a label' .\n" for number in range(1500))
SIBLINGS = {
    "a.ttl": parts() + f"<{PARTS}> owl:versionIRI <{VERSION}> .",
    "a.ttl.gz": gzip.compress((parts() + f"<{PARTS}> owl:versionIRI <{VERSION}> .").encode("utf-16")),
    "header-last.ttl": PREFIXES + FILLER + parts() + f"<{PARTS}> owl:versionIRI <{VERSION}> .",
    "a.rdf": rdfxml(
        f'<owl:Ontology rdf:about=""><owl:versionIRI rdf:resource="2/parts"/></owl:Ontology>'
        f'<owl:Class rdf:about="{ZOO}Beside"/>',
        f"<!DOCTYPE rdf:RDF [<!ENTITY parts '{PARTS}'>]>",
        'xml:base="&parts;"',
    ),
    "a.owx": f'<Ontology xmlns="{OWL}" ontologyIRI="{PARTS}" versionIRI="{VERSION}">'
    f'<Declaration><Class IRI="{ZOO}Beside"/></Declaration></Ontology>',
    "a.owl": f"Ontology(<{PARTS}>\n<{VERSION}> Declaration(Class(<{ZOO}Beside>)))",
    "a.omn": f"Ontology: <{PARTS}> <{VERSION}>\nClass: <{ZOO}Beside>",
    "a.jsonld": json.dumps(
        [
            {"@id": PARTS, "@type": OWL + "Ontology", OWL + "versionIRI": {"@id": VERSION}},
            {"@id": ZOO + "Beside", "@type": OWL + "Class"},
        ]
    ),
}


@pytest.mark.parametrize("iri", [PARTS, VERSION, PARTS + "#"])
@pytest.mark.parametrize("name", SIBLINGS)
def test_siblings_are_found_by_either_iri_among_broken_ones(read, name, iri):
    broken = {
        "0.ttl": "<a> <b",
        "0.owl": "<html>",
        "0.owl.gz": b"\x1f\x8b\0",
        "0.json": "{",
        "0.rdf/x": "",
        "parts": "",
    }
    assert marks(read(broken | {name: SIBLINGS[name]}, iri)) == ["Beside"]


def test_among_rivals_the_file_named_after_the_import_wins(read):
    files = {"a.ttl": parts("Other"), "parts.normal.ttl": parts("Output"), "parts.ttl": parts("Original")}
    assert marks(read(files)) == ["Original"]


@pytest.mark.parametrize("extension", ["owl", "obo"])
def test_an_obo_sibling_is_found(read, extension):
    obo = "format-version: 1.2\nontology: anatomy\n\n[Term]\nid: A:1\n"
    [found] = read({"a.obo": obo}, f"http://purl.obolibrary.org/obo/anatomy.{extension}").imported
    assert model.Class("http://purl.obolibrary.org/obo/A_1") in signature(found.axioms)


def test_the_obo_and_the_owl_address_of_an_ontology_may_be_two_imports(read):
    obo, owl = (f"http://purl.obolibrary.org/obo/a.{extension}" for extension in ("obo", "owl"))
    files = {"main.ttl": ontology(owl, obo), "catalog-v001.xml": catalog(f'<uri name="{obo}" uri="p.ttl"/>')}
    assert marks(read(files | {"p.ttl": parts()})) == ["Beside"]


def test_only_the_header_of_an_obo_sibling_is_parsed(read):
    header = "remark: the Anatomy Ontology, anatomy\n" * 1000 + "ontology: anatomy\n"
    document = read({"a.obo": header + "[Term]\nbroken"}, "http://purl.obolibrary.org/obo/anatomy.owl")
    assert "could not be read" in document.warnings[0] and "a.obo:1003" in document.warnings[0]


def test_a_sibling_with_the_file_name_of_the_import_is_the_last_resort(read):
    document = read({"all parts.ttl": parts()}, "http://example.org/svn/all%20parts.ttl?revision=2")
    assert marks(document) == ["Beside"] and "was taken to be" in document.warnings[0]
    assert "was not found" in read({}, "http://example.org/other/main.ttl").warnings[0]


def test_unrelated_siblings_are_not_read_whole(read, monkeypatch):
    monkeypatch.setattr(siblings, "file_content", lambda path, *_: pytest.fail(f"{path} was read"))
    files = {"a.ttl": ontology("urn:a", PARTS, body=FILLER), "b.ttl": PREFIXES + FILLER * 60 + parts()}
    assert "was not found" in read(files).warnings[0]


@pytest.mark.parametrize("iri", ["lib/p.ttl", "file:///C:/Users/author/q.ttl"])
def test_an_import_may_name_a_file(read, iri):
    assert marks(read({"lib/p.ttl": parts(), "q.ttl": parts()}, iri)) == ["Beside"]


def test_a_stream_reaches_files_only_through_a_catalog(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p.ttl").write_text(parts())
    (tmp_path / "catalog-v001.xml").write_text(catalog(f'<uri name="{PARTS}" uri="p.ttl"/>'))
    data = ontology("urn:zoo", PARTS, "p.ttl", (tmp_path / "p.ttl").as_uri()).encode()
    assert read_document(io.BytesIO(data), name="main.ttl").imported == ()
    assert marks(read_document(io.BytesIO(data), ReadOptions(catalog=tmp_path / "catalog-v001.xml"))) == ["Beside"]


def test_a_missing_or_broken_import_is_a_warning_with_its_cause(read):
    assert f"main.ttl: the import <{PARTS}> was not found" in read({}).warnings[0]
    assert "other.ttl:4:" in read({"other.ttl": parts() + ":a :b ."}).warnings[0]


def test_merging_a_cycle_keeps_blank_nodes_apart_and_missing_imports(read):
    body = "_:x a :Cat . _:y owl:onProperty :broken . :Cat a owl:Class ."
    files = {
        "main.ttl": ontology("urn:zoo", PARTS, body=body),
        "p.ttl": ontology(PARTS, "urn:zoo", "urn:lost", body=body),
    }
    document = read(files, merge_imports=True)
    assert (document.iri, document.imports, document.imported) == ("urn:zoo", ("urn:lost",), ())
    assert sum(isinstance(axiom, model.ClassAssertion) for axiom in document.axioms) == 2
    assert len(document.passed_through) == 2


def test_two_files_that_claim_one_iri_are_both_merged(read):
    entries = '<uri name="urn:a" uri="a.ttl"/><uri name="urn:b" uri="b.ttl"/>'
    files = {"a.ttl": parts("A"), "b.ttl": parts("B"), "catalog-v001.xml": catalog(entries)}
    assert marks(read(files | {"main.ttl": ontology("urn:zoo", "urn:a", "urn:b")}, merge_imports=True)) == ["A", "B"]


def test_a_cycle_through_a_store_ends():
    graphs = {"urn:a": parsed(ontology("urn:a", "urn:b")), "urn:b": parsed(ontology("urn:b", "urn:a"))}
    assert [other.iri for other in document_of(graphs["urn:a"], lookup=graphs.get).imported] == ["urn:b"]


def test_manchester_syntax_is_read_in_the_light_of_its_imports(read, tmp_path):
    text = f"Prefix: : <{ZOO}>\nOntology: <urn:zoo>\nImport: <{PARTS}>\nClass: Cat SubClassOf: age min 1"
    document = read({"main.ttl": text, "p.ttl": ontology(PARTS, body=":age a owl:DatatypeProperty .")})
    assert model.DataProperty(ZOO + "age") in signature(document.axioms)
    assert parse_source(tmp_path / "main.ttl") == document


@pytest.mark.parametrize(
    ("name", "imported"),
    [
        ("corpus/real/wine.rdf", "food.rdf"),
        ("corpus/real/food.rdf", "wine.rdf"),
        ("corpus/real/ssn.ttl", "sosa.ttl"),
        ("cases/imports/main.ttl", "relations v2.ttl"),
    ],
)
def test_published_imports(name, imported):
    assert [other.source.endswith(imported) for other in read_document(shared(name)).imported] == [True]


class Site(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        page = self.server.pages.get(self.path)
        if page is None:
            self.send_error(404)
        elif callable(page):
            page(self)
        else:
            self.answer(200, page.encode())

    def answer(self, status, body=b"", **headers):
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name.replace("_", "-"), value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def site(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with ThreadingHTTPServer(("127.0.0.1", 0), Site) as server:
        server.pages, server.requests, server.over = {}, [], threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.over.set()
        server.shutdown()


def test_the_network_is_used_only_when_asked(read, site):
    site.pages["/a"] = lambda request: request.answer(302, Location="/b")
    site.pages["/b"] = ontology("urn:b", "c")
    site.pages["/c"] = lambda request: request.answer(200, gzip.compress(parts("Fetched").encode()))
    assert "--fetch-imports" in read({}, site.url + "/a").warnings[0] and site.requests == []
    assert marks(read({}, site.url + "/a", fetch_imports=True)) == ["Fetched"]


def test_a_download_cannot_import_a_local_file(read, site, tmp_path):
    site.pages["/a"] = ontology("urn:a", (tmp_path / "lib/p.ttl").as_uri())
    assert marks(read({"lib/p.ttl": parts()}, site.url + "/a", fetch_imports=True)) == []


FAULTS = {
    "HTTP 404": None,
    "HTML page": "<html><body>Welcome</body></html>",
    "timed out": lambda request: request.server.over.wait(30),
    "closed before the end": lambda request: request.answer(200, PREFIXES.encode(), Content_Length="9999"),
    "unknown url type": lambda request: request.answer(302, Location=request.server.url.replace("http", "ftp")),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_failed_download_is_a_warning(read, site, monkeypatch, cause):
    monkeypatch.setattr(fetching, "SILENCE_SECONDS", 0.2 if cause == "timed out" else 30)
    site.pages["/a"] = FAULTS[cause]
    assert cause in read({}, site.url + "/a", fetch_imports=True).warnings[0]


def test_a_download_is_bounded_in_size_and_time(read, site, monkeypatch):
    site.pages["/a"] = parts() + FILLER
    with pytest.raises(LimitError, match="--limit size="):
        read({}, site.url + "/a", fetch_imports=True, limits=Limits(size=5000))
    monkeypatch.setattr(fetching, "TOTAL_SECONDS", -1)
    assert "took more than" in read({}, site.url + "/a", fetch_imports=True).warnings[0]


def test_remote_jsonld_contexts(site):
    site.pages["/outer"] = json.dumps({"@context": ["inner", {"@import": "names"}]})
    site.pages["/inner"] = json.dumps({"@context": {"zoo": ZOO}})
    site.pages["/names"] = json.dumps({"@context": {"name": "zoo:name"}})
    site.pages["/loop"] = json.dumps({"@context": "loop"})
    text = json.dumps({"@context": site.url + "/outer", "@id": "zoo:cat", "name": "Tom"})
    with pytest.raises(InputError, match="--fetch-imports"):
        parsed(text)
    assert site.requests == []
    assert parsed(text, fetch_imports=True).triples == [(ZOO + "cat", ZOO + "name", model.Literal("Tom"))]
    with pytest.raises(InputError, match="without end"):
        parsed(text.replace("outer", "loop"), fetch_imports=True)
