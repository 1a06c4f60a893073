"""What a query sees and is warned of, from a file and from a store alike."""

import datetime
import io

import pyoxigraph
import pytest

import ontostore
from ontostore.axiom_graph.known_terms import rewritable_terms
from ontostore.errors import InputError
from ontostore.rewrite.eliminated_terms import eliminated_terms
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.sparql.named_queries import named_queries
from tests.support.cli import run
from tests.support.shared import ROOT, shared

ZOO = ROOT / "data/zoo.ttl"
APP, BASE = shared("cases/stores/app.ttl"), shared("cases/stores/base.ttl")


def stored(*files, **options):
    store = ontostore.Store(pyoxigraph.Store())
    for file in files:
        graph = store.add(file).graph
        store.normalize(graph, **options)
    return lambda text, **keywords: store.query(text, graph, **keywords)


@pytest.fixture(scope="module", params=["file", "store"])
def zoo(request):
    return ontostore.normalize(ontostore.load(ZOO)).query if request.param == "file" else stored(ZOO, edges=True)


@pytest.fixture(scope="module", params=["file", "import with a result", "copied import"])
def app(request):
    if request.param == "file":
        return ontostore.normalize(ontostore.load(APP)).query
    return stored(APP) if request.param == "copied import" else stored(BASE, APP)


def codes(result):
    return [warning.code for warning in result.warnings]


def test_a_named_query_sees_the_imports(app):
    assert "hasParent" in str(app("restrictions", bindings={"class": "Customer"}))
    assert "hasParent" not in str(app("restrictions", bindings={"class": "Customer"}, imports=False))


def test_a_users_query_sees_them_on_request_and_counts_a_triple_once(app):
    question = "SELECT ?class { ?class a os:Class }"
    alone, together = app(question), app(question, imports=True)
    assert (codes(alone), codes(together), codes(app(question, imports=False))) == (["imports-left-out"], [], [])
    assert set(alone) <= set(together)
    assert len(set(together)) == len(together)
    assert app("ASK { [] os:filler [] }", imports=True)


def test_every_named_query_sees_the_same_imports(app):
    expected = ontostore.normalize(ontostore.load(APP))
    assert [name for name in named_queries() if list(app(name)) != list(expected.query(name))] == []


@pytest.mark.parametrize(
    ("pattern", "said"),
    [
        ("?a owl:someValuesFrom ?b", "becomes SubClassOf(:A ObjectMinCardinality(1 :p :B))"),
        ("?a <http://www.w3.org/2000/01/rdf-schema#domain> ?b", "--form source"),
        ("?a a os:EquivalentClasses", "rewrites os:EquivalentClasses"),
        ("?a os:superclass ?b", "is not in the vocabulary; did you mean"),
        ("?a os:sub ?b . ?c a os:ObjectMinCardinality ; owl:unionOf 'owl:equivalentClass'", None),
    ],
)
def test_a_term_that_cannot_match_is_warned_of(zoo, pattern, said):
    warnings = zoo(f"ASK {{ {pattern} }}").warnings
    assert [said in warning for warning in warnings] == ([True] if said else [])


def test_the_warning_follows_the_recipe():
    question = "ASK { ?a owl:someValuesFrom ?b }"
    for options in ({"keep_quantifiers": True}, {"form": "el"}, {"form": "source"}):
        answer = ontostore.normalize(ontostore.load(ZOO), **options).query(question)
        assert (bool(answer), answer.warnings) == (True, ())
    assert "eliminated-term" in codes(ontostore.normalize(ontostore.load(ZOO), "el").query("edges"))


def test_each_example_has_its_terms():
    absent = [message.split()[4] for message in eliminated_terms(rewritable_terms(), Recipe("source"))]
    assert absent == ["owl:distinctMembers,"], "only OWL 1 wrote that"


def test_a_path_over_the_edges(zoo):
    assert zoo("SELECT ?food { :Lion :eats+ ?food }", edges=True).serialize("csv", labels=True).split() == [
        "food",
        "grass",
        "zebra",
    ]
    with pytest.raises(InputError, match="does not go with --edges"):
        zoo("counts", edges=True)


def test_edges_are_stored_under_a_lasting_name_and_refreshed():
    oxigraph = pyoxigraph.Store()
    store = ontostore.Store(oxigraph)
    graph = store.add(ZOO).graph
    store.normalize(form="el", into="http://example.org/n", edges=True)
    store.add(store.ontology(graph).add("grass SubClassOf eats some fish"))
    store.sync()
    assert oxigraph.query(
        "ASK { GRAPH <http://example.org/n/edges> { :Lion :eats+ :Fish } }", prefixes={"": f"{graph}#"}
    )


@pytest.mark.parametrize("format", ["table", "csv", "tsv"])
def test_labels_replace_hashes_and_iris(zoo, format):
    text = zoo("restrictions", bindings={"class": "penguin"}).serialize(format, labels=True)
    assert "'has leg' max 2 leg" in text
    assert "urn:" not in text
    assert ":Penguin" not in text
    with pytest.raises(InputError, match="json keeps every term exact"):
        zoo("counts").serialize("json", labels=True)


def test_the_parents_of_a_term_have_labels_too(zoo):
    assert "bird" in zoo("terms", bindings={"term": "penguin"}).serialize(labels=True)


def test_prefixes_are_added_or_well_known():
    obo = b'[Term]\nid: GO:0000002\nis_a: GO:0000001\nsynonym: "two" EXACT []\n'
    ask = stored(io.BytesIO(ontostore.load(io.BytesIO(obo), format="obo").serialize("ntriples").encode()))
    assert ask("ASK { GO:0000002 oboInOwl:hasExactSynonym 'two' }")
    assert "oboInOwl:hasExactSynonym" in str(ask("SELECT ?p { ?s ?p 'two' }"))
    assert "go:0000001" in str(
        ask("SELECT ?o { go:0000002 rdfs:subClassOf ?o }", prefixes={"go": "http://purl.obolibrary.org/obo/GO_"})
    )
    for prefixes in ({"owl": "urn:x:"}, {"a b": "urn:x:"}, {"x": "no iri"}):
        with pytest.raises(InputError, match="not a free prefix"):
            ask("ASK {}", prefixes=prefixes)


def test_a_data_frame_has_python_values_and_a_notebook_gets_text(zoo):
    result = zoo(
        "SELECT ?who ?age ?day ?text ?none { ?who :age ?age "
        "BIND ('2020-02-03'^^xsd:date AS ?day) BIND ('<b>'@en AS ?text) }"
    )
    assert result.to_pandas().iloc[0].tolist() == [
        "http://example.org/zoo#leo",
        7,
        datetime.date(2020, 2, 3),
        "<b>",
        None,
    ]
    assert result.to_pandas(labels=True)["who"].tolist() == ["Leo", "Pip"]
    assert "<td>Leo</td>" in result._repr_html_()
    assert "<b>" not in result._repr_html_()


def test_the_axiom_graph_goes_to_rdflib_and_pyoxigraph():
    normal, question = ontostore.normalize(ontostore.load(ZOO)), "ASK { ?a <urn:ontostore:mentions> ?b }"
    for convert in (normal.to_rdflib, normal.to_oxigraph):
        assert (bool(convert(axiom_graph=True).query(question)), bool(convert().query(question))) == (True, False)


def test_a_triple_in_two_graphs_gives_one_row(tmp_path):
    for graph in ("urn:test:a", "urn:test:b"):
        run("load", ZOO, "--store", tmp_path / "db", "--graph", graph)
    run("normalize", "--store", tmp_path / "db", "--graph", "urn:test:a")
    question = "SELECT ?age FROM <urn:test:a> FROM <urn:test:b> { :leo :age ?age }"
    assert run(
        "query", question, "--store", tmp_path / "db", "--graph", "urn:test:a", "--format", "csv"
    ).stdout.split() == ["age", "7"]


def test_a_query_without_rows_is_warned_of_a_term_that_the_ontology_lacks(zoo):
    (warning,) = zoo("SELECT ?r { ?r os:property :eets ; os:filler :Plant }").warnings
    assert (warning.code, "the ontology has no :eets" in warning) == ("unknown-term", True)
    assert zoo("SELECT ?r { ?r os:property :Plant }").warnings == ()
