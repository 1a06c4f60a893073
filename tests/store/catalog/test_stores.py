import shutil
import subprocess
import sys
from pathlib import Path

import pyoxigraph
import pytest
from pyoxigraph import Literal, NamedNode, Quad, RdfFormat

import ontostore
from ontostore import Store
from ontostore.errors import InputError, StoreError
from ontostore.owl.vocabulary import RDFS
from tests.support.shared import ROOT, shared, shared_files

ZOO_FILE = ROOT / "data/zoo.ttl"
ZOO = "http://example.org/zoo"
INTO = "http://example.org/normal"
PREFIXES = """
@prefix : <http://example.org/zoo#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
SPELLINGS = """
:size a owl:DatatypeProperty .
:rex a owl:NamedIndividual ; :size "05"^^xsd:int, 5, "+5"^^xsd:long, "x"^^xsd:int, "PT60S"^^xsd:duration ;
    rdfs:label "Rex"@en-GB, "Rex"@en-gb, "Rex"@DE, "a .\\n\\"b\\" \\u2028 ." .
:tom :size 5 .
:A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :size ; owl:hasValue "1"^^xsd:byte ] ,
    [ a owl:Restriction ; owl:onProperty :size ; owl:hasValue "01"^^xsd:short ] ,
    [ a owl:Restriction ; owl:onProperty :size ; owl:maxCardinality "1"^^xsd:nonNegativeInteger ] .
:Broken rdfs:subClassOf [ a owl:Restriction ; owl:cardinality 2 ] .
"""


@pytest.fixture
def oxigraph():
    return pyoxigraph.Store()


@pytest.fixture
def store(oxigraph):
    return Store(oxigraph)


@pytest.fixture
def turtle(tmp_path):
    def write(name, text, iri=ZOO):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(PREFIXES + (f"<{iri}> a owl:Ontology .\n" if iri else "") + text)
        return path

    return write


def quads(oxigraph, graph):
    return set(oxigraph.quads_for_pattern(None, None, None, NamedNode(graph) if graph else pyoxigraph.DefaultGraph()))


def edit(oxigraph, update):
    oxigraph.update(update, prefixes={"": ZOO + "#"})


def assert_as_from_file(store, path, **options):
    source = ontostore.load(path, **options)
    expected = ontostore.normalize(source)
    assert store.ontology(**options).serialize() == source.serialize()
    assert store.normalize(**options).serialize() == expected.serialize()
    assert store.ontology(form="owl").serialize() == expected.serialize()


@pytest.mark.parametrize("path", shared_files("cases/*.ttl", "cases/*.rdf", "cases/imports/main.ttl"))
def test_cases_come_through_a_store_unchanged(path, store):
    store.add(path)
    assert_as_from_file(store, path)


@pytest.mark.parametrize("name", ["pizza.owl", "wine.rdf", "ssn.ttl"])
def test_real_ontologies_come_through_a_directory_unchanged(name, tmp_path):
    with Store(tmp_path / "db") as store:
        store.add(shared(f"corpus/real/{name}"))
    with Store(tmp_path / "db") as store:
        assert_as_from_file(store, shared(f"corpus/real/{name}"))


@pytest.mark.sweep
@pytest.mark.parametrize("path", shared_files("corpus/real/*", "corpus/constructs/*.ofn", "cases/*.ofn"))
def test_the_corpus_comes_through_a_store_unchanged(path, store):
    if path.name == "primer.ttl":
        with pytest.raises(InputError, match=":84:"):
            store.add(path)
        return
    expected = ontostore.normalize(ontostore.load(path)).serialize("ntriples")
    store.add(path)
    assert store.normalize().serialize("ntriples") == expected
    assert store.ontology(form="owl").serialize("ntriples") == expected


def test_spellings_survive(store, turtle):
    path = turtle("a.ttl", SPELLINGS)
    store.add(path)
    assert_as_from_file(store, path)
    assert '"Rex"@en-GB' in store.ontology(form="owl").serialize()


def test_spellings_follow_edits_by_other_tools(store, oxigraph, turtle):
    store.add(turtle("a.ttl", ':size a owl:DatatypeProperty . :rex :size "05"^^xsd:int, "06"^^xsd:int .'))
    edit(oxigraph, f"WITH <{ZOO}> DELETE {{ :rex :size 6 }} INSERT {{ :tom :size 5 }} WHERE {{}}")
    edited = turtle("b.ttl", ':size a owl:DatatypeProperty . :rex :size "05"^^xsd:int . :tom :size 5 .')
    assert store.ontology() == ontostore.load(edited)


def test_a_graph_with_a_term_that_needs_mending_is_read_whole(store, oxigraph):
    lines = [f"<urn:c{number}> <{RDFS}subClassOf> <urn:top> .\n" for number in range(500)]
    lines.insert(250, f"<urn:two words> <{RDFS}subClassOf> <urn:top> .\n")
    oxigraph.load("".join(lines), RdfFormat.N_TRIPLES, lenient=True)
    assert store.ontology().serialize("ntriples").count("#subClassOf>") == 501
    store.normalize()
    assert "<urn:two%20words>" in store.ontology(form="owl").serialize("ntriples")


def test_other_kinds_of_source_can_be_added(store):
    zoo = ontostore.load(ZOO_FILE)
    with ZOO_FILE.open("rb") as stream:
        for number, source in enumerate([zoo, zoo.to_rdflib(), stream]):
            assert store.ontology(store.add(source, f"urn:copy:{number}").graph) == zoo


def test_a_graph_without_an_ontology_iri_is_named_after_its_file(store, turtle):
    assert store.add(turtle("my pets.ttl", ":Cat a owl:Class .", iri=None)).graph == "urn:ontostore:file:my%20pets.ttl"


@pytest.mark.parametrize("graph", [None, "http://example.org/theirs"])
def test_a_store_made_by_oxigraph_load_keeps_its_graphs(graph, tmp_path):
    program = shutil.which("oxigraph", path=Path(sys.executable).parent)
    naming = ["--graph", graph] if graph else []
    subprocess.run([program, "load", "-l", tmp_path, "-f", ZOO_FILE, *naming], check=True, capture_output=True)
    before = quads(pyoxigraph.Store.read_only(str(tmp_path)), graph)
    with Store(tmp_path) as store:
        store.normalize()
        assert store.ontology(form="owl") == ontostore.normalize(ontostore.load(ZOO_FILE))
        assert store.graphs()[0].graph == (graph or "default")
    assert quads(pyoxigraph.Store.read_only(str(tmp_path)), graph) == before


# Loading again


def test_loading_again_replaces_the_graph_and_makes_the_result_stale(store, turtle):
    store.add(turtle("a.ttl", ":Cat rdfs:subClassOf :Pet ."))
    store.normalize()
    changed = turtle("a.ttl", ":Dog rdfs:subClassOf :Pet .")
    assert store.add(changed).replaced
    assert [graph.stale for graph in store.graphs()] == [False, True, True]
    for use in (lambda: store.query("ASK {}"), lambda: store.ontology(form="owl")):
        with pytest.raises(StoreError, match=f"out of date.*ontostore normalize --store DIR --graph {ZOO}"):
            use()
    assert_as_from_file(store, changed)


def test_the_same_outcome_writes_nothing(store, oxigraph):
    store.add(ZOO_FILE)
    store.normalize(into=INTO)
    before = set(oxigraph)
    store.add(ZOO_FILE)
    store.normalize(into=INTO)
    assert set(oxigraph) == before


@pytest.mark.parametrize("cause", ["not loaded by ontostore", "edited since"])
def test_somebody_elses_work_is_overwritten_only_on_request(cause, store, oxigraph):
    if cause == "edited since":
        store.add(ZOO_FILE)
    edit(oxigraph, f"INSERT DATA {{ GRAPH <{ZOO}> {{ :mine :is :here }} }}")
    before = set(oxigraph)
    with pytest.raises(StoreError, match=cause):
        store.add(ZOO_FILE)
    assert set(oxigraph) == before
    store.add(ZOO_FILE, replace=True)
    assert store.ontology() == ontostore.load(ZOO_FILE)


def test_a_dropped_graph_can_be_loaded_again(store, oxigraph):
    store.add(ZOO_FILE)
    edit(oxigraph, f"DROP GRAPH <{ZOO}>")
    with pytest.raises(StoreError, match="holds no ontology"):
        store.ontology()
    store.add(ZOO_FILE)
    assert store.ontology() == ontostore.load(ZOO_FILE)


def test_bad_input_leaves_the_store_alone(store, oxigraph, turtle):
    store.add(ZOO_FILE)
    before = set(oxigraph)
    with pytest.raises(InputError):
        store.add(turtle("a.ttl", ":Cat a"))
    with pytest.raises(InputError, match="was not found"):
        store.add(turtle("a.ttl", f"<{ZOO}> owl:imports <urn:nowhere> ."), strict=True)
    assert set(oxigraph) == before


# Imports

MAIN = f"""<{ZOO}> owl:imports <urn:parts:2> . :partOf a owl:ObjectProperty . :Leg a owl:Class .
:Paw a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :partOf ; owl:someValuesFrom :Leg ] ."""
SIMPLE = "<urn:parts> owl:versionIRI <urn:parts:2> . :partOf a owl:ObjectProperty ."
TRANSITIVE = SIMPLE + " :partOf a owl:TransitiveProperty ."


def knows_it_is_transitive(store):
    return "someValuesFrom" in store.normalize(ZOO).serialize()


def test_an_import_is_found_in_the_store_and_its_change_makes_the_result_stale(store, turtle):
    assert store.add(turtle("a/main.ttl", MAIN)).warnings
    assert not knows_it_is_transitive(store)
    for text in (TRANSITIVE, SIMPLE):
        store.add(turtle("b/parts.ttl", text, iri="urn:parts"), "urn:any:name")
        with pytest.raises(StoreError, match="out of date"):
            store.query("ASK {}", ZOO)
        assert knows_it_is_transitive(store) == (text == TRANSITIVE)


def test_a_copied_import_outlives_its_file_and_yields_to_a_graph(store, turtle):
    parts = turtle("parts.ttl", TRANSITIVE, iri="urn:parts")
    assert store.add(turtle("main.ttl", MAIN)).imports == ("urn:parts:2",)
    parts.unlink()
    assert knows_it_is_transitive(store)
    store.add(turtle("parts.ttl", SIMPLE, iri="urn:parts"))
    assert not knows_it_is_transitive(store)


def test_an_xml_catalog_goes_before_the_store(store, turtle):
    store.add(turtle("old.ttl", ":partOf a owl:ObjectProperty .", iri="http://example.org/relations"))
    store.add(shared("cases/imports/main.ttl"))
    expected = ontostore.normalize(ontostore.load(shared("cases/imports/main.ttl")))
    assert store.normalize(ZOO) == expected
    store.add(store.ontology(ZOO))
    assert store.normalize(ZOO) == expected


@pytest.mark.parametrize("imported", ["urn:parts:2", "urn:parts#", "file:parts.ttl"])
def test_an_ontology_in_memory_brings_its_imports(imported, store, turtle):
    turtle("parts.ttl", TRANSITIVE, iri="urn:parts")
    assert not store.add(ontostore.load(turtle("main.ttl", MAIN.replace("urn:parts:2", imported)))).warnings
    assert knows_it_is_transitive(store)
    assert not store.add(store.ontology().create("class", "Tail")).warnings
    assert knows_it_is_transitive(store)


@pytest.mark.parametrize("when_loading", [False, True])
def test_imports_can_be_merged(when_loading, store, turtle):
    turtle("parts.ttl", TRANSITIVE + ':partOf rdfs:label "part"@en-GB .', iri="urn:parts")
    main = turtle("main.ttl", MAIN)
    store.add(main, merge_imports=when_loading)
    assert store.ontology(merge_imports=not when_loading) == ontostore.load(main, merge_imports=True)


# Results


@pytest.mark.parametrize("first", [None, INTO])
@pytest.mark.parametrize("second", [None, INTO, "urn:other", "default"])
def test_running_again_replaces_the_result(first, second, store, oxigraph):
    store.add(ZOO_FILE)
    source = quads(oxigraph, ZOO)
    store.normalize(into=first)
    normal = store.normalize(into=second, keep_quantifiers=True)
    assert store.ontology(form="owl") == normal
    _, owl, axioms = store.graphs()
    assert (owl.source, owl.form, owl.rule_set) == (ZOO, "owl", normal.normalization.rule_set_hash)
    assert (second or first) in (None, owl.graph)
    named = {graph.value for graph in oxigraph.named_graphs()}
    assert named == {ZOO, owl.graph, axioms.graph, "urn:ontostore:catalog"} - {"default"}
    assert quads(oxigraph, ZOO) == source


@pytest.mark.parametrize(
    ("into", "error", "message"),
    [
        (ZOO, StoreError, "a graph of yours"),
        ("urn:theirs", StoreError, "a graph of yours"),
        ("urn:result", StoreError, "holds the owl form of <urn:theirs>"),
        ("urn:ontostore:catalog", StoreError, "own use"),
        ("urn:a> } ; DROP ALL #", InputError, "absolute IRI"),
        ("normal", InputError, "absolute IRI"),
        ("", InputError, "absolute IRI"),
    ],
)
def test_into_never_takes_a_graph_that_is_in_use(into, error, message, store, oxigraph):
    store.add(ZOO_FILE)
    oxigraph.load(PREFIXES + ":Cat a owl:Class .", RdfFormat.TURTLE, to_graph=NamedNode("urn:theirs"))
    store.normalize("urn:theirs", into="urn:result")
    before = set(oxigraph)
    with pytest.raises(error, match=message):
        store.normalize(ZOO, into=into)
    assert set(oxigraph) == before


def test_a_result_that_its_user_edited_is_never_dropped(store, oxigraph):
    store.add(ZOO_FILE)
    store.normalize(into=INTO)
    oxigraph.add(Quad(NamedNode("urn:a"), NamedNode("urn:b"), Literal("mine"), NamedNode(INTO)))
    edited = quads(oxigraph, INTO)
    with pytest.raises(StoreError, match="was edited"):
        store.normalize(into=INTO)
    assert [warning.code for warning in store.normalize().written.warnings] == ["graph-edited"]
    assert quads(oxigraph, INTO) == edited


@pytest.mark.parametrize("part", [1, 2])
def test_a_dropped_result_is_missed_and_made_again(part, store, oxigraph):
    store.add(ZOO_FILE)
    store.normalize()
    edit(oxigraph, f"DROP GRAPH <{store.graphs()[part].graph}>")
    with pytest.raises(StoreError, match="dropped; run: ontostore normalize"):
        store.query("ASK {}")
    store.normalize()
    assert store.query("ASK { [] os:sub :Lion . :Lion rdfs:label [] }")


def test_an_edit_that_keeps_the_size_makes_the_result_stale(store, oxigraph):
    store.add(ZOO_FILE)
    store.normalize()
    edit(oxigraph, f"WITH <{ZOO}> DELETE {{ :leo :age 7 }} INSERT {{ :leo :age 8 }} WHERE {{}}")
    with pytest.raises(StoreError, match="out of date"):
        store.query("ASK {}")


def test_in_a_large_graph_a_query_notices_a_new_size_and_export_any_edit(store, oxigraph, monkeypatch):
    monkeypatch.setattr("ontostore.store.catalog.freshness._QUICKLY_READ", 10)
    store.add(ZOO_FILE)
    store.normalize()
    edit(oxigraph, f"DELETE DATA {{ GRAPH <{ZOO}> {{ :leo :age 7 }} }}")
    with pytest.raises(StoreError, match="out of date"):
        store.query("ASK {}")
    edit(oxigraph, f"INSERT DATA {{ GRAPH <{ZOO}> {{ :leo :age 8 }} }}")
    with pytest.raises(StoreError, match="out of date"):
        store.ontology(form="owl")


def test_replaced_results_give_their_room_back(tmp_path, monkeypatch):
    monkeypatch.setattr("ontostore.store.embedded.store._BATCH", 100)
    sizes = []
    with Store(tmp_path) as store:
        store.add(ZOO_FILE)
        for keep in (False, True, False, True):
            normal = store.normalize(keep_quantifiers=keep)
            store.close()  # While it is open, RocksDB removes files in the background.
            sizes.append(sum(file.stat().st_size for file in tmp_path.glob("0*")))
        assert store.ontology(form="owl") == normal
    assert sizes[-1] < 1.5 * sizes[0]


def test_a_store_and_a_file_give_the_same_answer(store):
    store.add(ZOO_FILE)
    normal = store.normalize()
    text = "SELECT * { ?s ?p ?o FILTER(!isBlank(?s) && !isBlank(?o)) }"
    assert list(store.query(text)) == list(normal.query(text))


def test_an_ontology_without_axioms_has_a_result(store, turtle):
    store.add(turtle("a.ttl", ""))
    store.normalize()
    assert store.query("ASK { [] a owl:Ontology }")


# Refusals


def test_the_choice_of_a_graph(store):
    store.add(ZOO_FILE)
    with pytest.raises(StoreError, match=r"no owl form .* run: ontostore normalize"):
        store.query("ASK {}")
    store.add(ZOO_FILE, "urn:second")
    with pytest.raises(StoreError, match=f"several graphs.*--graph:\n  {ZOO}\n  urn:second"):
        store.normalize()
    with pytest.raises(StoreError, match="<urn:third> is missing or empty"):
        store.normalize("urn:third")
    assert store.ontology("<urn:second>").iri == ZOO


@pytest.mark.parametrize("use", ["graphs", "ontology", "normalize", "add"])
def test_a_newer_format_is_refused_by_name(use, store, oxigraph):
    catalog = NamedNode("urn:ontostore:catalog")
    oxigraph.add(Quad(catalog, NamedNode("urn:ontostore:catalog:formatVersion"), Literal(2), catalog))
    with pytest.raises(StoreError, match=r"storage format 2.*reads format 1"):
        getattr(store, use)(*([ZOO_FILE] if use == "add" else []))
    assert len(oxigraph) == 1


@pytest.mark.parametrize("use", ["graphs", "ontology", "normalize"])
def test_only_loading_makes_a_store(use, tmp_path):
    for path, message in ((tmp_path / "db", "no such store"), (tmp_path, "no store yet"), (ZOO_FILE, "is a file")):
        with pytest.raises(StoreError, match=message):
            getattr(Store(path), use)()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "files",
    [
        {"notes.txt": "mine"},
        {"LOG": "my diary"},
        {"CURRENT": "affairs"},
        {"CURRENT": "MANIFEST-000005\n", "OPTIONS-000007": '[CFOptions "default"]'},
    ],
)
def test_a_foreign_directory_is_left_as_it_is(files, tmp_path):
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    for use in (Store(tmp_path).graphs, lambda: Store(tmp_path).add(ZOO_FILE)):
        with pytest.raises(StoreError, match="no Oxigraph store"):
            use()
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == files
