"""What is released keeps working. The files beside this one may gain lines and stores, and never lose any."""

import inspect
import tarfile
from pathlib import Path

import pytest

import ontostore
from tests.released.python_surface import scope_of
from tests.released.surface import surface

HERE = Path(__file__).parent
FINGERPRINTS = [line.split() for line in (HERE / "fingerprints.txt").read_text().splitlines()]


def test_every_released_name_flag_and_term_is_still_there():
    assert sorted(set((HERE / "surface.txt").read_text().splitlines()) - surface()) == []


def test_nothing_becomes_public_by_accident():
    assert sorted(surface() - set((HERE / "surface.txt").read_text().splitlines())) == []


@pytest.mark.parametrize("name", ontostore.__all__)
def test_a_public_name_has_a_summary_and_an_example_and_is_known_to_type_checkers(name):
    value = getattr(ontostore, name)
    summary, blank, *rest = inspect.cleandoc(value.__doc__).splitlines()
    assert (summary[-1], blank) == (".", "")
    assert any(line.startswith(">>> ") for line in rest)
    assert scope_of("ontostore")[name] is value


@pytest.mark.parametrize(("fingerprint", "name"), FINGERPRINTS)
def test_a_fingerprint_stays(fingerprint, name):
    assert ontostore.fingerprint(ontostore.load(HERE / name)) == fingerprint


def test_the_iris_of_nodes_and_fresh_names_stay():
    ontology = ontostore.load(HERE / "nested.ofn")
    (row,) = ontostore.normalize(ontology).query("SELECT ?e { ?e os:filler :Cage }")
    assert row.e.value == "urn:ontostore:node:364ccd51a8891c330da54875670effd8"
    assert "<urn:ontostore:fresh:a9864146255ebc973251bd9f3198e594>" in ontostore.normalize(ontology, "el").serialize(
        "ntriples"
    )


@pytest.mark.parametrize("archive", sorted(HERE.glob("store-format-*.tar.gz")), ids=lambda path: path.name)
def test_a_store_of_a_released_format_opens_whole(archive, tmp_path):
    with tarfile.open(archive) as files:
        files.extractall(tmp_path, filter="data")
    source = ontostore.load(HERE / "spellings.ttl")
    with ontostore.Store(tmp_path / "db") as store:
        assert store.ontology().serialize() == source.serialize()
        assert store.ontology(form="owl").serialize() == ontostore.normalize(source).serialize()
        assert [row.target.value for row in store.query("edges")] == ["http://example.org/released#Leg"]
        assert store.normalize(form="nnf").form == "nnf"


def test_a_store_of_release_0_2_keeps_its_recipes_and_its_publication(tmp_path):
    with tarfile.open(HERE / "store-format-1-release-0.2.tar.gz") as files:
        files.extractall(tmp_path, filter="data")
    iri = "http://example.org/released"
    with ontostore.Store(tmp_path / "db") as store:
        listed = [(graph.graph, graph.kind, graph.recipe) for graph in store.graphs()]
        assert (f"{iri}/el/edges", "edges", "--axiom-graph logical --edges --limit width=9") in listed
        assert (f"{iri}/published/shapes", "shapes", "") in listed
        assert not any(graph.stale for graph in store.graphs())
        store.add(store.ontology().create("class", "Calf"))
        assert [outcome.state for outcome in store.sync()] == ["refreshed"] * 3
        assert [(graph.graph, graph.kind, graph.recipe) for graph in store.graphs()] == listed
        assert store.query("ASK { :Calf a os:Class }", f"{iri}/published")
