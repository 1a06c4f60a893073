import pytest

import ontostore
from tests.support.cli import run
from tests.support.rules import as_lines, lines, normalization
from tests.support.serving import application_of
from tests.support.shared import ROOT

WRITTEN = """
    EquivalentClasses(:A ObjectSomeValuesFrom(:p ObjectComplementOf(ObjectComplementOf(:B))))
    SubClassOf(Annotation(rdfs:comment "one") :A :Old) SubClassOf(Annotation(rdfs:comment "two") :A :Old)
"""
DEFINED = "SELECT ?class { ?class owl:equivalentClass [] }"


def test_nothing_is_rewritten_merged_or_declared():
    assert lines(normalization(WRITTEN, "source").document.axioms) == as_lines(WRITTEN)


def test_rules_leave_the_rest_as_written_and_only_new_entities_are_declared(tmp_path):
    (tmp_path / "rename.ru").write_text(
        """PREFIX os: <urn:ontostore:> PREFIX : <http://example.org/test#>
        DELETE { ?a os:super :Old } INSERT { ?a os:super :New } WHERE { ?a os:super :Old }"""
    )
    expected = WRITTEN.replace(":Old", ":New") + "Declaration(Class(:New))"
    assert lines(normalization(WRITTEN, "source", rules=tmp_path).document.axioms) == as_lines(expected)


@pytest.mark.parametrize("file", ["data/zoo.ttl", "data/aviary-2.ttl", "data/garden.ofn"])
def test_it_is_written_as_convert_writes_it(file):
    ontology = ontostore.load(file)
    assert ontostore.normalize(ontology, "source").serialize() == ontology.serialize()
    assert ontostore.check(ontology, "source")


def test_a_query_sees_what_other_forms_eliminate(tmp_path):
    assert "FourLeafClover" not in run("query", DEFINED, "data/clover.ofn").stdout
    assert "FourLeafClover" in run("query", DEFINED, "data/clover.ofn", "--form", "source").stdout
    store = "--store", tmp_path / "db"
    run("load", "data/clover.ofn", *store)
    run("normalize", *store, "--form", "source")
    assert "FourLeafClover" in run("query", DEFINED, *store, "--form", "source").stdout
    assert "owl:equivalentClass" in run("export", *store, "--form", "source").stdout


def test_it_is_published(tmp_path):
    run("publish", "data/zoo.ttl", "--site", tmp_path / "site", "--form", "source")
    assert "source form" in (tmp_path / "site/index.html").read_text()


def test_it_is_served():
    with application_of(ROOT / "data/zoo.ttl") as client:
        for form, has_some in ("source", True), ("owl", False):
            page = client.get(f"/ontologies/zoo/terms/Penguin.jsonld?form={form}")
            assert (page.status_code, "someValuesFrom" in page.text) == (200, has_some)
        assert client.get("/ontologies/zoo/terms/Penguin?form=source").status_code == 200
