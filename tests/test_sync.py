"""`sync` on an embedded store. store/remote/test_sync.py has the servers."""

import io
import json
import shlex
import subprocess
import sys
import tarfile

import pyoxigraph
import pytest
import rdflib
from pyoxigraph import NamedNode, RdfFormat

import ontostore
from ontostore import Store
from ontostore.errors import InputError, StoreError
from tests.support.cli import run
from tests.support.shared import ROOT, shared
from tests.support.syncing import APP, BASE, INTO, PREFIXES, PUBLISHED, START, SyncMachine, run_machine, some

ZOO_FILE, ZOO = ROOT / "data/zoo.ttl", "http://example.org/zoo"


@pytest.fixture
def oxigraph():
    filled = pyoxigraph.Store()
    for graph, text in START.items():
        put(filled, graph, text)
    return filled


@pytest.fixture
def store(oxigraph):
    return Store(oxigraph)


def put(oxigraph, graph, text):
    oxigraph.load(PREFIXES + text, RdfFormat.TURTLE, to_graph=NamedNode(graph))


def states(outcomes):
    return [(outcome.graphs[0], outcome.form, outcome.state) for outcome in outcomes]


@pytest.mark.parametrize("examples", [4, pytest.param(60, marks=pytest.mark.sweep)])
def test_after_any_edits_every_result_is_a_fresh_normalization(examples):
    def machine():
        oxigraph = pyoxigraph.Store()

        def dump(graph):
            return oxigraph.dump(format=RdfFormat.N_TRIPLES, from_graph=NamedNode(graph))

        return SyncMachine(Store(oxigraph), oxigraph.update, dump)

    run_machine(machine, examples, steps=10)


def test_each_ontology_gets_its_forms_imports_first_and_data_gets_none(store, oxigraph):
    put(oxigraph, "urn:test:data", ":rex a :A .")
    before = set(oxigraph)
    assert [state for _, _, state in states(store.sync(check=True))] == ["missing", "missing", "skipped"]
    assert set(oxigraph) == before
    assert states(store.sync(APP)) == [(APP, "owl", "created")]
    assert states(store.sync(form=["el"]))[:3] == [
        (BASE, "el", "created"),
        (APP, "el", "created"),
        (APP, "owl", "current"),
    ]
    with pytest.raises(StoreError, match="missing or empty"):
        store.sync("urn:test:typo")
    with pytest.raises(InputError, match="no form"):
        store.sync(form="ell")


def test_one_axiom_costs_a_few_triples_under_the_same_names(store, oxigraph):
    store.sync()
    names, before = [graph.graph for graph in store.graphs()], set(oxigraph)
    put(oxigraph, APP, f":K1 rdfs:subClassOf {some(':K2')} .")
    (written,) = [outcome.written for outcome in store.sync() if outcome.written]
    assert 0 < sum(written.graphs.values()) + sum(written.removed.values()) < 25
    assert [graph.graph for graph in store.graphs()] == names
    assert len(before ^ set(oxigraph)) < 40


def test_loading_and_publishing_write_the_difference_too(store):
    zoo = ontostore.load(ZOO_FILE)
    store.add(zoo)
    store.publish(zoo, PUBLISHED)
    edited = zoo.add("lion SubClassOf eats some plant")
    assert store.add(edited).written.graphs == {ZOO: 4}
    assert store.add(zoo).written.removed == {ZOO: 4}
    assert store.ontology(ZOO) == zoo
    assert sum(store.publish(edited, PUBLISHED).graphs.values()) < 30


def test_a_broken_graph_does_not_stop_the_others(tmp_path):
    db = tmp_path / "db"
    oxigraph = pyoxigraph.Store(db)
    put(oxigraph, BASE, START[BASE])
    put(oxigraph, APP, f"<{APP}> a owl:Ontology . :A rdfs:subClassOf {some(':B')} .")
    Store(oxigraph).normalize(APP, into=INTO)
    put(oxigraph, INTO, ":mine :is :here .")
    del oxigraph
    assert "not made yet" in run("sync", "--store", db, "--check", code=1).stdout
    result = run("sync", "--store", db, code=2)
    assert [line.partition(": ")[2].partition(",")[0] for line in result.stdout.splitlines()] == ["failed", "created"]
    assert "was edited" in result.stderr
    run("sync", "--store", db, "--graph", BASE, "--check")


def test_a_result_whose_source_is_gone_goes_only_with_prune(store, oxigraph):
    store.normalize(APP, into=INTO)
    oxigraph.remove_graph(NamedNode(APP))
    assert states(store.sync(APP)) == states(store.sync(APP, prune=True, check=True)) == [(APP, "owl", "orphaned")]
    assert states(store.sync(APP, prune=True)) == [(APP, "owl", "pruned")]
    assert {graph.value for graph in oxigraph.named_graphs()} == {BASE, "urn:ontostore:catalog"}


def test_the_recipe_is_shown_and_repeated_without_its_files(store, oxigraph, tmp_path):
    rule = tmp_path / "no-labels.ru"
    rule.write_text("PREFIX os: <urn:ontostore:> DELETE WHERE { ?axiom a os:AnnotationAssertion }")
    options = {"rules": tmp_path, "skip": "some-to-min", "merge_imports": True, "limits": ontostore.Limits(width=9)}
    store.normalize(APP, **options)
    put(oxigraph, BASE, ':A rdfs:label "a" . :C rdfs:subClassOf :A .')
    expected = store.normalize(APP, save=False, **options)
    rule.unlink()
    assert store.graphs()[1].recipe == "--limit width=9 --merge-imports --skip some-to-min --rules no-labels"
    with pytest.raises(StoreError, match="run: ontostore sync"):
        store.query("ASK {}", APP)
    store.sync()
    assert store.ontology(APP, "owl").serialize() == expected.serialize()
    assert [warning.code for warning in store.query("ASK {}", APP).warnings] == ["other-recipe"]


def test_the_printed_command_keeps_the_options_and_a_plain_run_the_name(tmp_path):
    db = tmp_path / "db"
    run("load", ROOT / "data/imports/paws.ttl", "--store", db)
    run("normalize", "--store", db, "--into", INTO, "--merge-imports", "--keep-quantifiers")
    assert "up to date" in run("normalize", "--store", db, "--merge-imports", "--keep-quantifiers").stderr
    with Store(db) as store:
        store.add(store.ontology().create("class", "Claw"))
    run(*shlex.split(run("query", "ASK {}", "--store", db, code=2).stderr.partition("run: ontostore")[2]))
    assert "owl --keep-quantifiers --merge-imports" in run("graphs", "--store", db).stdout
    run("normalize", "--store", db)
    listed = json.loads(run("graphs", "--store", db, "--format", "json").stdout)
    assert [(graph["graph"], graph["recipe"]) for graph in listed[-2:]] == [(INTO, ""), (f"{INTO}:axioms", "")]


def test_a_result_of_other_rules_is_refreshed(store, oxigraph):
    store.sync()
    old = "GRAPH <urn:ontostore:catalog> { ?s <urn:ontostore:catalog:ruleSet> %s }"
    oxigraph.update(f"DELETE {{ {old % '?o'} }} INSERT {{ {old % repr('faulty')} }} WHERE {{ {old % '?o'} }}")
    assert {graph.outdated for graph in store.graphs() if graph.form} == {True}
    assert {outcome.state for outcome in store.sync()} == {"refreshed"}
    assert not any(graph.outdated for graph in store.graphs())


def test_a_store_of_format_1_syncs_with_nothing_lost(tmp_path):
    with tarfile.open(ROOT / "tests/released/store-format-1.tar.gz") as archive:
        archive.extractall(tmp_path, filter="data")
    with Store(tmp_path / "db") as store:
        source, normal, names = store.ontology(), store.ontology(form="owl"), [g.graph for g in store.graphs()]
        assert [warning.code for warning in normal.warnings][-1:] == ["other-version"]
        assert {outcome.state for outcome in store.sync()} == {"refreshed"}
        assert {outcome.state for outcome in store.sync()} == {"current"}
        assert (store.ontology().serialize(), store.ontology(form="owl").serialize()) == (
            source.serialize(),
            normal.serialize(),
        )
        assert [graph.graph for graph in store.graphs()] == names
        assert store.add(source).written.removed == {}


def test_several_graphs_are_one_ontology():
    oxigraph = pyoxigraph.Store()
    oxigraph.load(path=shared("cases/stores/two-graphs.trig"))
    graphs = sorted(oxigraph.named_graphs(), key=str)
    store = Store(oxigraph)
    assert "someValuesFrom" in store.normalize(graphs).serialize()
    assert "someValuesFrom" in store.ontology(graphs[::-1], "owl").serialize()
    put(oxigraph, graphs[1].value, ":New rdfs:subClassOf :A .")
    assert [(len(outcome.graphs), outcome.state) for outcome in store.sync()] == [(2, "refreshed")]
    assert store.query("ASK { [] os:sub <urn:test:n#New> }")


@pytest.mark.parametrize(("rivals", "taken"), [(["urn:test:v1.9", "urn:test:v1.10"], 1), (["urn:z", "urn:lib"], 1)])
def test_an_import_that_two_graphs_satisfy_is_warned_of(store, oxigraph, rivals, taken):
    put(oxigraph, APP, f"<{APP}> owl:imports <urn:lib> .")
    for at, graph in enumerate(rivals):
        put(oxigraph, graph, f"<urn:lib> a owl:Ontology ; owl:versionIRI <{graph}/v> . :From{at} a owl:Class .")
    ontology = store.ontology(APP)
    (warning,) = ontology.warnings
    assert warning.code == "ambiguous-import"
    assert all(f"<{graph}>" in warning for graph in rivals)
    assert [view.iri for view in ontology.classes if "From" in view.iri] == [f"urn:test:n#From{taken}"]


@pytest.mark.parametrize(
    "subject", [lambda store: BASE, lambda store: store.ontology(BASE), lambda store: store.normalize(BASE, save=False)]
)
def test_a_publication_is_listed_queried_and_refreshed(store, oxigraph, subject):
    store.publish(subject(store), PUBLISHED)
    put(oxigraph, BASE, ":New rdfs:subClassOf :A .")
    (listed,) = [graph for graph in store.graphs() if graph.graph == PUBLISHED]
    assert (listed.kind, listed.source, listed.stale) == ("publication", BASE, True)
    question = "ASK { [] os:sub <urn:test:n#New> }"
    answer = store.query(question, PUBLISHED)
    assert (bool(answer), [warning.code for warning in answer.warnings]) == (False, ["stale-publication"])
    store.sync()
    assert store.query(question, PUBLISHED)


def test_an_edited_copy_is_published_without_a_source(store):
    store.publish(store.ontology(BASE).create("class", "<urn:test:n#Mine>"), PUBLISHED)
    assert [outcome for outcome in store.sync() if outcome.publication] == []


def test_a_logical_axiom_graph_leaves_the_rest_to_the_owl_graph(store):
    store.add(ZOO_FILE)
    normal = store.normalize(ZOO, axiom_graph="logical")
    assert store.ontology(ZOO, "owl") == normal
    answer = store.query("ASK { { [] a os:Declaration } UNION { [] a os:AnnotationAssertion } }", ZOO)
    assert (bool(answer), len(answer.warnings)) == (False, 1)
    assert list(store.query("restrictions", ZOO, bindings={"class": "lion"})) == list(
        normal.query("restrictions", bindings={"class": "lion"})
    )


def test_a_query_on_all_results_counts_a_triple_once_and_tells_its_sources(store, oxigraph):
    put(oxigraph, APP, ":A rdfs:subClassOf :B .")
    store.sync()
    pattern = "?axiom os:sub <urn:test:n#A> ; os:super <urn:test:n#B>"
    assert len(store.query(f"SELECT * {{ {pattern} }}", all=True)) == 1
    assert [
        row.source.value for row in store.query(f"SELECT ?source {{ GRAPH ?source {{ {pattern} }} }}", all=True)
    ] == [APP, BASE]
    put(oxigraph, APP, ":New a owl:Class .")
    assert [warning.code for warning in store.query("ASK {}", all=True).warnings] == ["result-left-out"]
    with pytest.raises(StoreError, match="no graph has a current el form"):
        store.query("ASK {}", form="el", all=True)


def test_terms_of_rdflib_and_pyoxigraph_name_graphs_and_bind_variables(store):
    store.add(io.BytesIO((PREFIXES + ':A rdfs:label "kat"@nl, "kat", 7 .').encode()), rdflib.URIRef("urn:test:g"))
    store.normalize(NamedNode("urn:test:g"), into=rdflib.URIRef(INTO))
    for value in (
        rdflib.Literal("kat", lang="nl"),
        rdflib.Literal("kat"),
        rdflib.Literal(7),
        pyoxigraph.Literal("kat"),
    ):
        bindings = {"s": rdflib.URIRef("urn:test:n#A"), "o": value}
        assert (
            len(
                store.query(
                    "SELECT ?s ?o { ?s rdfs:label ?o }", rdflib.Graph(identifier="urn:test:g"), bindings=bindings
                )
            )
            == 1
        )


def test_watching_holds_no_lock_between_rounds(tmp_path):
    with Store(tmp_path / "db") as store:
        store.add(ZOO_FILE)
    command = [sys.executable, "-m", "ontostore", "sync", "--store", tmp_path / "db", "--watch", "1.5"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as watcher:
        try:
            assert "created" in watcher.stdout.readline()
            while (
                loading := subprocess.run(
                    [*command[:3], "load", ROOT / "data/clover.ofn", *command[4:6]],
                    capture_output=True,
                    text=True,
                    check=False,
                )
            ).returncode:
                assert "in use" in loading.stderr
            assert "clover>, owl form: created" in watcher.stdout.readline()
        finally:
            watcher.kill()


def test_an_inference_is_kept_with_its_edges_and_refreshed(store, oxigraph):
    put(oxigraph, APP, f"{some(':D', ':q')} rdfs:subClassOf :Holder . :K1 rdfs:subClassOf {some(':D', ':q')} .")
    inference = store.infer(APP, INTO, edges=True, profile="el", relations=["<urn:test:n#q>"])
    assert set(store.ontology(APP, "inferred").axioms) >= set(inference.axioms) > set(inference.added) != set()
    question = f"{PREFIXES} ASK {{ GRAPH <{INTO}:edges> {{ :%s rdfs:subClassOf :Holder ; :q :D }} }}"
    assert (bool(oxigraph.query(question % "K1")), bool(oxigraph.query(question % "K2"))) == (True, False)
    put(oxigraph, APP, f":K2 rdfs:subClassOf {some(':E', ':q')} . :E rdfs:subClassOf :D .")
    assert states(store.sync(APP)) == [(APP, "inferred", "refreshed")]
    assert store.query(f"{PREFIXES} ASK {{ :K2 rdfs:subClassOf :Holder }}", INTO, edges=True)
    assert "--profile el --relations" in store.graphs()[1].recipe
    put(oxigraph, APP, ":K2 rdfs:subClassOf owl:Nothing .")
    (outcome,) = store.sync(APP)
    assert (outcome.state, "unsatisfiable" in str(outcome.error)) == ("failed", True)
