"""`sync`, and updates by difference, on each server."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

import ontostore
from ontostore.errors import StoreError
from tests.support import servers
from tests.support.cli import run
from tests.support.proxy import Reply, proxy_before, with_rows
from tests.support.servers import KINDS, leftovers, only_on
from tests.support.shared import ROOT, shared
from tests.support.syncing import APP, BASE, INTO, PREFIXES, START, SyncMachine, canonical, run_machine, some


def insert(server, graph, text):
    server.update(f"{PREFIXES} INSERT {{ GRAPH <{graph}> {{ {text} }} }} WHERE {{}}")


@pytest.mark.sweep
def test_after_any_edits_every_result_is_a_fresh_normalization(server, store):
    def machine():
        server.clear()
        return SyncMachine(store, server.update, server.dump)

    run_machine(machine, examples=3, steps=6)


def test_edits_deep_inside_and_beside_a_lookalike_are_followed_by_difference(server, store):
    for graph, text in START.items():
        insert(server, graph, text)
    store.normalize(APP, into=INTO)
    swap = "?a owl:someValuesFrom {} . ?b owl:someValuesFrom {}"
    old, new = swap.format(":C", ":D"), swap.format(":D", ":C")
    lone = '?r rdfs:comment "one" . ?s ?p ?r OPTIONAL { ?r rdfs:comment ?x FILTER (?x != "one") } FILTER (!BOUND(?x))'
    for edit in (
        f"DELETE {{ G {{ {old} }} }} INSERT {{ G {{ {new} }} }} WHERE {{ G {{ {old} }} }}",
        f'DELETE {{ G {{ ?s ?p ?r . ?r rdfs:comment "one" }} }} WHERE {{ G {{ {lone} }} }}',
    ):
        server.update(PREFIXES + edit.replace(" G ", f" GRAPH <{APP}> "))
        (outcome,) = store.sync(APP)
        assert (outcome.state, outcome.error) == ("refreshed", None)
        assert outcome.written.graphs[INTO] < server.sizes()[INTO] / 2
        assert canonical(server.dump(INTO)) == canonical(
            store.normalize(APP, save=False).serialize("ntriples").encode()
        )
    assert [outcome.state for outcome in store.sync(APP)] == ["current"]
    assert leftovers(server) == []


@only_on(*KINDS)
def test_no_result_has_anything_of_an_unrelated_graph(server, store):
    graphs = {name: f"urn:test:{name}" for name in ("app", "base", "other")}
    for name, graph in graphs.items():
        server.add(graph, shared(f"cases/stores/{name}.ttl").read_text())
    assert "Stranger" not in store.ontology(graphs["app"], merge_imports=True).serialize()
    assert [outcome.state for outcome in store.sync()] == ["created"] * 3
    assert [graph.graph for graph in store.graphs() if graph.kind == "source"] == list(graphs.values())
    assert "Stranger" not in store.ontology(graphs["app"], "owl").serialize()
    for clause in ("", f"FROM <{graphs['base']}>"):
        assert not store.query(f"ASK {clause} {{ ?s ?p ?o FILTER (CONTAINS(STR(?s), 'Stranger')) }}", graphs["app"])
    assert store.normalize(graphs["app"], run_on="server", save=False).axioms


def test_several_graphs_are_one_ontology(server, store):
    insert(server, BASE, ":p a owl:ObjectProperty, owl:TransitiveProperty .")
    insert(server, APP, f":p a owl:ObjectProperty . :A rdfs:subClassOf {some(':B')} .")
    run("normalize", "--endpoint", server.url, "--graph", BASE, "--graph", APP)
    assert "someValuesFrom" in store.ontology([APP, BASE], "owl").serialize()
    assert store.query("ASK { GRAPH ?source { [] os:sub ?a } }", all=True)


def test_an_edit_of_the_schema_does_not_copy_the_data_again(server, store):
    insert(server, APP, START[BASE] + " ".join(f":i{n} a :A ; :p :i{n + 1} ." for n in range(60)))
    assert store.normalize(into=INTO).written.copied == 120

    def synced():
        (outcome,) = store.sync()
        assert canonical(server.dump(INTO)) == canonical(
            store.normalize(APP, save=False).serialize("ntriples").encode()
        )
        return outcome.written.copied

    insert(server, APP, f":A rdfs:subClassOf {some(':B')} .")
    assert synced() == 0
    server.update(f"{PREFIXES} DELETE DATA {{ GRAPH <{APP}> {{ :A rdfs:subClassOf :B }} }}")
    assert synced() == 0
    insert(server, APP, ":new a :A .")
    assert synced() == 121


@only_on("oxigraph", "fuseki_union")
def test_a_reader_sees_the_old_or_the_new_result(server, store):
    insert(server, BASE, START[BASE] + " ".join(f":K{n} rdfs:subClassOf :A ." for n in range(20)) + ":V rdfs:label 0 .")
    store.normalize(into=INTO)
    question = f"""{PREFIXES} SELECT ?label ?text {{ GRAPH <{INTO}> {{ :V rdfs:label ?label }}
        GRAPH <{INTO}:axioms> {{ ?a <urn:ontostore:subject> :V ;
            <urn:ontostore:value>/<urn:ontostore:text> ?text }} }}"""
    done, seen = Event(), []

    def read():
        while not done.wait(0.01):
            seen.append([(row["label"], row["text"]) for row in server.select(question)])

    with ThreadPoolExecutor() as pool:
        reading = pool.submit(read)
        try:
            for n in range(3):
                triple = f"GRAPH <{BASE}> {{ :V rdfs:label %d }}"
                server.update(f"{PREFIXES} DELETE DATA {{ {triple % n} }} ; INSERT DATA {{ {triple % (n + 1)} }}")
                store.sync()
        finally:
            done.set()
        reading.result()
    assert {tuple(rows) for rows in seen} <= {((str(n), str(n)),) for n in range(4)}
    assert len({tuple(rows) for rows in seen}) > 1


def test_a_result_is_current_whether_its_directory_is_opened_or_served(tmp_path):
    db, graphs = tmp_path / "db", ["http://example.org/zoo", "urn:test:spellings"]
    with ontostore.Store(db) as store:
        store.add(ROOT / "data/zoo.ttl")
        store.add(ROOT / "tests/released/spellings.ttl", graphs[1])
        for graph in graphs:
            store.normalize(graph, into=f"{graph}/normal")
    with servers.oxigraph(db) as server, ontostore.Store(ontostore.Endpoint(server.url)) as store:
        assert {outcome.state for outcome in store.sync(check=True)} == {"current"}
        insert(server, graphs[0], f':A rdfs:subClassOf {some(":B")} ; rdfs:label "é \\"\\n"@en-GB .')
        assert [outcome.state for outcome in store.sync()] == ["refreshed", "current"]
    with ontostore.Store(db) as store:
        assert {outcome.state for outcome in store.sync(check=True)} == {"current"}
        assert store.normalize(graphs[0]).written.warnings == ()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows the processes of others")
def test_writing_beside_a_read_only_server_is_refused(tmp_path):
    run("load", ROOT / "data/zoo.ttl", "--store", tmp_path / "db")
    with servers.oxigraph(tmp_path / "db", "serve-read-only"):
        assert "serve-read-only" in run("sync", "--store", tmp_path / "db", code=2).stderr


@only_on("oxigraph")
def test_watching_survives_a_server_that_goes_away(server, proxy):
    insert(server, BASE, START[BASE])
    forward, proxy.handling = proxy.handling, lambda exchange: Reply(404)
    command = [sys.executable, "-m", "ontostore", "sync", "--endpoint", proxy.url, "--watch", "0.2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as watcher:
        try:
            assert "trying again" in watcher.stderr.readline()
            proxy.handling = forward
            assert "created" in watcher.stdout.readline()
        finally:
            watcher.kill()


@only_on("oxigraph", "fuseki_union")
@pytest.mark.parametrize("most", [100, 3])
def test_an_order_does_not_rest_on_a_subquery(server, store, proxy, most):
    def handling(exchange):
        is_nested = "ORDER BY" in exchange.text and exchange.text.count("SELECT") > 1
        return with_rows(lambda rows: (rows[::-1] if is_nested else rows)[:most] if "?k" in exchange.text else rows)(
            exchange
        )

    insert(server, APP, " ".join(f":K{n} rdfs:subClassOf :A ; rdfs:label {n} ." for n in range(12)))
    store.sync()
    proxy.handling = handling
    with ontostore.Store(ontostore.Endpoint(proxy.url)) as capped:
        rows = capped.query("SELECT ?k { ?k rdfs:label ?n } ORDER BY DESC(?n) LIMIT 8 OFFSET 1")
    assert [row.k.value.rpartition("K")[2] for row in rows] == [str(n) for n in range(10, 2, -1)]


@only_on("oxigraph")
@pytest.mark.parametrize("refuses_charset", [False, True])
def test_text_is_sent_as_utf_8_to_any_container(server, proxy, refuses_charset):
    def handling(exchange):
        kind = exchange.headers.get("Content-Type", "")
        assert "form" not in kind or "charset=UTF-8" in kind
        return Reply(415) if refuses_charset and "form" in kind else exchange.forward()

    insert(server, APP, ':A rdfs:subClassOf :B ; rdfs:label "Ménière" .')
    proxy.handling = handling
    with ontostore.Store(ontostore.Endpoint(proxy.url)) as store:
        assert [outcome.state for outcome in store.sync()] == ["created"]
        assert store.query('ASK { ?s rdfs:label "Ménière" }')


@pytest.mark.parametrize(
    ("reply", "cause", "tries"),
    [
        (Reply(503, b"Query timed out"), "Query timed out; raise its time limit", 1),
        (Reply(503, b"<html>Query evaluation took too long</html>"), "took too long; raise", 1),
        (Reply(503, b"back in a minute"), "back in a minute (tried 6 times)", 6),
        (Reply(500, json.dumps({"code": "ThrottlingException"}).encode()), "tried 6 times", 6),
        (Reply(500, b"broken"), "broken", 1),
    ],
)
def test_only_a_passing_failure_is_tried_again(reply, cause, tries):
    with proxy_before(None) as mock:
        mock.handling = lambda _: reply
        with pytest.raises(StoreError) as raised:
            ontostore.Store(ontostore.Endpoint(mock.root)).graphs()
    assert (cause in str(raised.value), len(mock.exchanges)) == (True, tries)
