"""Named queries give the same rows from a file, a store and each server, and run on the server."""

import io
from functools import partial

import pyoxigraph
import pytest

import ontostore
from ontostore.owl.vocabulary import OWL
from ontostore.sparql.named_queries import named_queries
from tests.support.shared import ROOT, shared

REAL = {"pizza.owl": "Margherita", "wine.rdf": "Zinfandel", "pato.obo": "PATO:0000322"}
FILTERING_UNIONS = {"disjoint-pairs", "domains-and-ranges", "skos", "terms"}
"""Virtuoso's rows for such a query depend on its plan, so these run on a copy."""


def answers(ask, term):
    """The rows of every named query, without a binding and with one."""
    cases = [(name, {}) for name in named_queries()]
    cases += [
        (name, {key: term})
        for name, named in named_queries().items()
        for key in {"class", "entity", "term"} & {*named.parameters}
    ]
    return {(name, *bindings): ask(name, bindings=bindings).serialize("tsv") for name, bindings in cases}


def differing(store, file, term):
    source, loaded = ontostore.load(file), store.add(file, "urn:test:source")
    graph = loaded.graph
    if "literal-respelled" in [warning.code for warning in loaded.warnings]:  # An axiom's IRI depends on its literals.
        source = store.ontology(graph)
    elif file.suffix == ".obo":  # A store holds RDF, which declares the terms that an OBO file only uses.
        source = ontostore.load(source.to_rdflib())
    expected = answers(ontostore.normalize(source).query, term)
    store.normalize(graph)
    found = answers(partial(store.query, graph=graph), term)
    return [case for case, text in found.items() if text != expected[case]]


@pytest.mark.sweep
@pytest.mark.parametrize("name", REAL)
def test_real_ontologies_at_a_server(store, name):
    assert differing(store, shared(f"corpus/real/{name}"), REAL[name]) == []


@pytest.mark.sweep
@pytest.mark.parametrize("name", REAL)
def test_real_ontologies_in_a_store(name):
    assert differing(ontostore.Store(pyoxigraph.Store()), shared(f"corpus/real/{name}"), REAL[name]) == []


@pytest.mark.sweep
def test_a_filter_by_namespace_loses_no_row(store):
    """Virtuoso 7.2.5 lost a parent of LeekTopping."""
    pizza = shared("corpus/real/pizza.owl")
    text = named_queries()["terms"].text.replace('REGEX(STR(?parents), "^', 'STRSTARTS(STR(?parents), "')
    assert "STRSTARTS" in text
    store.normalize(store.add(pizza, "urn:test:source").graph)
    local = ontostore.normalize(ontostore.load(pizza))
    for query in ("terms", text):
        assert set(store.query(query, "urn:test:source")) == set(local.query(query))


def test_no_named_query_fetches_the_result(server, store, monkeypatch):
    store.add(ROOT / "data/zoo.ttl")
    store.normalize()
    local = ontostore.normalize(ontostore.load(ROOT / "data/zoo.ttl"))
    monkeypatch.delattr("ontostore.store.remote.store.RemoteStore._copied")
    for name, named in named_queries().items():
        bindings = {"class": ":Penguin"} if "class" in named.parameters else {}
        if server.kind == "virtuoso" and name in FILTERING_UNIONS:
            with pytest.raises(AttributeError, match="_copied"):
                store.query(name)
            continue
        assert list(store.query(name, bindings=bindings)) == list(local.query(name, bindings=bindings)), name


def test_imports_come_from_their_own_results_and_a_triple_counts_once(store):
    graphs = [store.add(shared(f"cases/stores/{name}.ttl")).graph for name in ("base", "app")]
    store.add(shared("cases/stores/base.ttl"), "urn:test:copy")
    store.sync(graphs)
    assert "hasParent" in str(store.query("restrictions", graphs[1], bindings={"class": "Customer"}))
    rows = store.query(f"SELECT ?c FROM <{graphs[0]}> FROM <urn:test:copy> {{ ?c a owl:Class }}", graphs[0])
    assert len(rows) == len(set(rows)) > 0


def test_a_deprecated_term_has_a_boolean(store):
    store.add(
        io.BytesIO(b"<urn:test:A> a <%bClass> ; <%bdeprecated> true ." % (OWL.encode(), OWL.encode())), "urn:test:g"
    )
    store.normalize()
    assert [row["deprecated"] for row in store.query("terms")] == [pyoxigraph.Literal(True)]
