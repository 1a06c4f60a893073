import json

import pyoxigraph
import pytest
import rdflib

import ontostore
from ontostore.owl.document import Document
from ontostore.publish.versions import version_folder
from tests.support.cli import run
from tests.support.sites import assert_links_lead_somewhere, contents

ZOO, LATEST = "http://example.org/zoo", "http://example.org/zoo/latest"
VOID = rdflib.Namespace("http://rdfs.org/ns/void#")
AXIOMS = {
    1: "SubClassOf(:Cat :Animal) ObjectPropertyDomain(:eats :Animal)",
    2: "SubClassOf(:Cat :Animal) SubClassOf(ObjectSomeValuesFrom(:eats owl:Thing) :Animal) SubClassOf(:Dog :Animal)",
    3: "SubClassOf(:Cat :Dog) ObjectPropertyDomain(:eats :Animal) SubClassOf(:Dog :Animal)",
}


@pytest.fixture
def version(tmp_path):
    def write(number, more=""):
        file = tmp_path / f"zoo-{number}.ofn"
        file.write_text(
            f"Prefix(:=<{ZOO}#>) Prefix(dct:=<{rdflib.DCTERMS}>) Ontology(<{ZOO}> <{ZOO}/{number}.0> "
            f'Annotation(dct:title "Zoo") Annotation(dct:license <https://example.org/free>) {AXIOMS[number]} {more})'
        )
        return file

    return write


def publish(file, site, *more, code=0):
    return run("publish", file, "--site", site, "--versioned", "--base-url", "https://example.org/", *more, code=code)


def stamps(site):
    return {path: (path.stat().st_mtime_ns, path.stat().st_ino) for path in site.rglob("*") if path.is_file()}


def test_three_versions_of_a_site(version, tmp_path):
    site = tmp_path / "site"
    publish(version(1), site)
    first = contents(site / "1.0")
    publish(version(2), site)
    before = stamps(site)
    publish(version(3), site)
    assert contents(site / "1.0") == first
    assert stamps(site)[site / "latest/terms/Dog.ttl"] == before[site / "latest/terms/Dog.ttl"]
    header = [("removed", "header"), ("added", "header")]
    for folder, terms, edits in (
        ("2.0", [("created", "Dog")], [("added", "Dog SubClassOf Animal"), ("added", "declaration"), *header]),
        ("3.0", [("moved", "Cat")], [("removed", "Cat SubClassOf Animal"), ("added", "Cat SubClassOf Dog"), *header]),
    ):
        log = json.loads((site / folder / "changes.json").read_text())
        assert [(x["event"], x["iri"].partition("#")[2]) for x in log["terms"]] == terms
        said = [(x["change"], x["statement"] if x["kind"] == "logical" else x["kind"]) for x in log["changes"]]
        assert [(change, text.replace(":", "")) for change, text in said] == edits
    assert 'href="../2.0/index.html"' in (site / "3.0/changes.html").read_text()
    assert all(f'href="{number}.0/index.html"' in (site / "index.html").read_text() for number in AXIOMS)
    for name in ("source.ttl", "ontology.ttl"):
        assert (site / name).read_bytes() == (site / "latest" / name).read_bytes() == (site / "3.0" / name).read_bytes()
    assert_links_lead_somewhere(site)

    before = stamps(site)
    assert "warning" not in publish(version(3), site).output
    assert "is not the latest" in publish(version(1), site).output
    assert (
        "a new owl:versionIRI" in publish(version(2, 'AnnotationAssertion(rdfs:label :Cat "c")'), site, code=2).output
    )
    assert "a new owl:versionIRI" in run("publish", version(3, "SubClassOf(:A :B)"), "--site", site, code=2).output
    assert stamps(site) == before
    third = contents(site / "3.0")
    assert "another normal form" in publish(version(3), site, "--form", "source").output
    assert contents(site / "3.0") == third


def test_another_syntax_of_a_version_is_no_change(version, tmp_path):
    file = version(1, "ClassAssertion(:Cat _:tom) DisjointClasses(:Dog :Cat)")
    publish(file, tmp_path / "site")
    ontostore.load(file).save(tmp_path / "again.owl")
    assert "warning" not in publish(tmp_path / "again.owl", tmp_path / "site").output


def test_a_lost_version_or_a_folder_in_the_way_stops_the_run(version, tmp_path):
    site = tmp_path / "site"
    publish(version(1), site)
    (site / "2.0").mkdir()
    assert "in the way" in publish(version(2), site, code=2).output
    (site / "1.0/source.ttl").unlink()
    assert "is missing" in publish(version(3), site, code=2).output


def test_a_version_needs_an_iri(tmp_path):
    (tmp_path / "in.ofn").write_text("Ontology(<urn:a> Declaration(Class(<urn:a:B>)))")
    assert "owl:versionIRI" in publish(tmp_path / "in.ofn", tmp_path / "site", code=2).output
    assert not (tmp_path / "site").exists()


@pytest.mark.parametrize(
    ("iri", "version_iri", "start"),
    [
        ("https://w3id.org/x/gistCore", "https://w3id.org/x/gistCore13.0.0", "gistCore13.0.0"),
        ("http://a.org/2006/time", "http://a.org/2006/time#2016", "2016"),
        ("http://a.org/o", "http://a.org/o/latest", "latest--"),
        ("http://a.org/o", "http://a.org/o/../..", "version--"),
        ("http://a.org/o", "http://a.org/o", "version--"),
    ],
)
def test_the_folder_of_a_version(iri, version_iri, start):
    assert version_folder(Document(iri=iri, version_iri=version_iri)).startswith(start)


def graph(graphs, name):
    return {quad.triple for quad in graphs.quads_for_pattern(None, None, None, pyoxigraph.NamedNode(name))}


def said(graphs, name, predicate):
    return sorted(x.object.value for x in graph(graphs, f"{name}/about") if x.predicate.value.endswith(predicate))


def test_three_versions_in_a_store(version):
    graphs = pyoxigraph.Store()
    store = ontostore.Store(graphs)
    assert f"{ZOO}/1.0" in store.publish(ontostore.load(version(1)), LATEST, versioned=True, dry_run=True).graphs
    assert len(graphs) == 0
    store.publish(ontostore.load(version(1)), LATEST, versioned=True)
    first = [graph(graphs, f"{ZOO}/1.0{part}") for part in ("", "/axioms", "/about")]
    for number in (2, 3):
        store.publish(ontostore.load(version(number)), LATEST)
    assert [graph(graphs, f"{ZOO}/1.0{part}") for part in ("", "/axioms", "/about")] == first and all(first)
    assert said(graphs, LATEST, "hasVersion") == [f"{ZOO}/{number}.0" for number in AXIOMS]
    assert said(graphs, f"{ZOO}/3.0", "wasRevisionOf") == [f"{ZOO}/2.0"]
    for number, counts in ((2, "0 removed, 1 added"), (3, "1 removed, 1 added")):
        assert f"Logical changes: {counts}" in said(graphs, f"{ZOO}/{number}.0", "changeNote")[0]

    everything = set(graphs)
    assert not store.publish(ontostore.load(version(3)), LATEST, versioned=True).graphs
    assert [x.code for x in store.publish(ontostore.load(version(1)), LATEST).warnings] == ["version-kept"]
    for into in (LATEST, f"{ZOO}/2.0"):
        with pytest.raises(ontostore.OntostoreError, match="never changed"):
            store.publish(ontostore.load(version(2, "SubClassOf(:A :B)")), into)
    assert set(graphs) == everything
    as_written = ontostore.normalize(ontostore.load(version(3)), "source")
    assert f"{ZOO}/3.0/source-form" in store.publish(as_written, f"{ZOO}/source", versioned=True).graphs


def test_sync_adds_a_version_and_changes_none(version):
    graphs = pyoxigraph.Store()
    store = ontostore.Store(graphs)
    store.add(version(1), "urn:draft")
    store.publish("urn:draft", LATEST, versioned=True, base_url="https://example.org")
    first = graph(graphs, f"{ZOO}/1.0")

    def synced(file):
        store.add(file, "urn:draft", replace=True)
        return [(x.publication, x.state) for x in store.sync() if x.publication]

    assert synced(version(1, "SubClassOf(:A :B)")) == [(LATEST, "failed")]
    assert synced(version(2)) == [(LATEST, "refreshed")]
    assert graph(graphs, f"{ZOO}/1.0") == first and graph(graphs, f"{ZOO}/2.0")
    assert "https://example.org/2.0/ontology.ttl" in said(graphs, LATEST, "dataDump")


def test_one_run_publishes_to_both_and_describes_both(version, tmp_path):
    site, both = tmp_path / "site", ["--store", tmp_path / "db", "--into", LATEST]
    publish(version(1), site, *both)
    assert "nothing was written" in publish(version(1), site, *both).output
    stored = pyoxigraph.Store.read_only(str(next((tmp_path / "db").rglob("CURRENT")).parent))
    assert [said(stored, LATEST, x) for x in ("title", "license", "versionInfo")] == [
        ["Zoo"],
        ["https://example.org/free"],
        [f"{ZOO}/1.0"],
    ]
    void = rdflib.Graph().parse(site / "1.0/void.ttl")
    assert set(map(str, void.objects(None, rdflib.DCTERMS.title))) == {"Zoo"}
    dumps = [*map(str, void.objects(None, VOID.dataDump)), *said(stored, LATEST, "dataDump")]
    assert len(dumps) == 8 and all((site / x.removeprefix("https://example.org/")).is_file() for x in dumps)
    size = void.value(rdflib.URIRef("https://example.org/1.0/void.ttl#source"), VOID.triples)
    assert int(size) == len(rdflib.Graph().parse(site / "source.ttl"))
