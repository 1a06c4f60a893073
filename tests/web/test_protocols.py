"""What programs see: SPARQL, the addresses of terms, and the JSON API."""

import io
import socket
import subprocess
import sys

import pytest
import rdflib
import SPARQLWrapper
from rdflib.plugins.stores.sparqlstore import SPARQLStore

import ontostore
from tests.support.cli import run
from tests.support.serving import application_of, rows, serving
from tests.support.shared import ROOT

ZOO, CLOVER = ROOT / "data/zoo.ttl", ROOT / "data/clover.ofn"
Z = rdflib.Namespace("http://example.org/zoo#")
PARENTS = f"SELECT ?parent {{ <{Z.Penguin}> rdfs:subClassOf ?parent FILTER isIRI(?parent) }}"


@pytest.fixture(scope="module")
def server():
    with serving(ZOO) as server:
        yield server


@pytest.fixture(scope="module")
def client(server):
    with server.client() as client:
        yield client


def test_the_three_ways_to_send_a_query(client):
    replies = [
        client.get("/sparql", params={"query": PARENTS}),
        client.post("/sparql", data={"query": PARENTS}),
        client.post("/sparql", content=PARENTS, headers={"Content-Type": "application/sparql-query"}),
    ]
    assert [reply.json()["results"]["bindings"][0]["parent"]["value"] for reply in replies] == [str(Z.Bird)] * 3


@pytest.mark.parametrize(
    ("media_type", "format"),
    [
        ("application/sparql-results+json", "json"),
        ("application/sparql-results+xml", "xml"),
        ("text/tab-separated-values", "tsv"),
        ("text/csv", "csv"),
    ],
)
def test_rows_in_each_format(client, media_type, format):
    query = 'SELECT ?term ?text ?n ?none { VALUES (?term ?text ?n) { (:Bird "<é> & \\"x\\""@en 5) } }'
    reply = client.get("/sparql", params={"query": query}, headers={"Accept": f"text/html;q=0.1, {media_type}"})
    assert reply.headers["content-type"].startswith(media_type) and reply.headers["vary"] == "Accept"
    (row,) = rdflib.query.Result.parse(io.BytesIO(reply.content), format=format)
    assert (row.term, str(row.text), str(row.n), row.none) == (Z.Bird, '<é> & "x"', "5", None)
    assert format == "csv" or (row.text.language, row.n.toPython()) == ("en", 5)


@pytest.mark.parametrize(
    "media_type", ["text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json"]
)
@pytest.mark.parametrize("path", ["/sparql?query=DESCRIBE :Penguin", f"/terms?iri={Z.Penguin}", "/ontologies/zoo"])
def test_graphs_in_each_format(client, path, media_type):
    reply = client.get(path.replace("#", "%23"), headers={"Accept": media_type}, follow_redirects=True)
    assert reply.headers["content-type"].startswith(media_type)
    assert (Z.Penguin, rdflib.RDFS.subClassOf, Z.Bird) in rdflib.Graph().parse(data=reply.text, format=media_type)


def test_a_term_in_a_normal_form_and_by_extension(client):
    assert "someValuesFrom" in client.get("/ontologies/zoo/terms/Penguin.ttl").text
    assert "minQualifiedCardinality" in client.get("/ontologies/zoo/terms/Penguin.jsonld?form=owl").text
    assert "some-to-min" in client.get("/ontologies/zoo/terms/Penguin").text


@pytest.mark.parametrize(
    ("request_", "status", "words"),
    [
        ({"url": "/sparql?query=SELECT"}, 400, "not valid SPARQL"),
        ({"url": "/sparql?query=ASK{}&query=ASK{}"}, 400, "exactly one"),
        ({"url": "/sparql?query=ASK{}&default-graph-uri=no iri"}, 400, "cannot name a graph"),
        ({"url": "/sparql?query=ASK{}", "headers": {"Accept": "image/png"}}, 406, "text/csv"),
        ({"method": "POST", "url": "/sparql", "json": {}}, 415, "application/sparql-query"),
        ({"url": "/ontologies/zoo/sparql/wrong?query=ASK{}"}, 400, "wrong"),
        ({"url": "/ontologies/none/sparql"}, 404, "none"),
        ({"url": "/ontologies/zoo/terms/Dodo"}, 404, "Dodo"),
        ({"url": "/ontologies/zoo/terms/Penguin", "headers": {"Accept": "image/png"}}, 406, "text/turtle"),
        ({"url": "/ontologies/zoo/download?syntax=obographs"}, 400, "cannot hold it all"),
        ({"url": "/ontologies/zoo/download?syntax=yaml"}, 400, "unknown syntax"),
        ({"url": "/ontologies/zoo/tree?kind=class&start=-1"}, 400, "start"),
        ({"method": "POST", "url": "/api/diff", "json": {}}, 400, "body.old"),
        ({"method": "POST", "url": "/api/normalize", "json": {"ontology": {"text": "Ontology(("}}}, 400, "ontology:1"),
        ({"method": "POST", "url": "/api/reason", "json": {"version": 99, "questions": []}}, 400, "version"),
    ],
)
def test_a_bad_request_is_told_why(client, request_, status, words):
    reply = client.request(**{"method": "GET"} | request_)
    assert (reply.status_code, words in reply.text) == (status, True), reply.text


def test_the_service_description(server):
    graph = rdflib.Graph().parse(f"{server.url}/sparql")
    sd = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")
    (service,) = graph.subjects(sd.endpoint, rdflib.URIRef(f"{server.url}/sparql"))
    assert list(graph.objects(service, sd.supportedLanguage)) == [sd.SPARQL11Query]


def test_sparqlwrapper(server):
    endpoint = SPARQLWrapper.SPARQLWrapper(f"{server.url}/sparql")
    endpoint.setQuery(PARENTS)
    assert endpoint.queryAndConvert().getElementsByTagName("uri")[0].firstChild.data == str(Z.Bird)
    endpoint.setQuery("DESCRIBE <http://example.org/zoo#Penguin>")
    assert (Z.Penguin, None, Z.Bird) in endpoint.queryAndConvert()


def test_rdflib(server):
    store = SPARQLStore(f"{server.url}/sparql")
    assert [row.parent for row in store.query(PARENTS)] == [Z.Bird]


def test_our_own_endpoint_option(server, tmp_path):
    run("normalize", "--endpoint", f"{server.url}/sparql", "-o", tmp_path / "normal.ttl")
    assert not ontostore.diff(ontostore.load(tmp_path / "normal.ttl"), ontostore.load(ZOO))


def test_a_normal_form_has_its_axiom_graph(client):
    query = "SELECT ?n { [] os:sub :Penguin ; os:super/os:cardinality ?n }"
    assert rows(client, query, "/ontologies/zoo/sparql/owl") == [{"n": "1"}]
    assert rows(client, query) == []


def test_the_graphs_of_a_store_and_the_dataset_parameters(tmp_path):
    with ontostore.Store(tmp_path / "db") as store:
        zoo, clover = store.add(ZOO).graph, store.add(CLOVER).graph
    headers = "SELECT ?o {} {{ ?o a owl:Ontology }}"
    with application_of(tmp_path / "db") as client:
        assert rows(client, headers.format("")) == [{"o": clover}, {"o": zoo}]
        assert rows(client, headers.format(f"FROM <{zoo}>")) == [{"o": zoo}]
        assert rows(client, headers.format(f"FROM <{zoo}>"), **{"default-graph-uri": clover}) == [{"o": clover}]
        named = rows(client, "SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }", **{"named-graph-uri": zoo})
        assert named == [{"g": zoo}]
        run("normalize", "--store", tmp_path / "db", "--graph", zoo)


def test_a_triple_that_two_graphs_hold_gives_one_row(tmp_path):
    graphs = ["urn:test:a", "urn:test:b"]
    with ontostore.Store(tmp_path / "db") as store:
        for graph in graphs:
            store.add(CLOVER, graph)
    headers = "SELECT ?o {} {{ ?o a owl:Ontology }}"
    with application_of(tmp_path / "db") as client:
        assert len(rows(client, headers.format(""))) == 1
        assert len(rows(client, headers.format("FROM <urn:test:a> FROM <urn:test:b>"))) == 1
        assert len(rows(client, headers.format(""), **{"default-graph-uri": graphs})) == 1


def test_without_a_source_the_endpoint_is_empty():
    with application_of() as client:
        assert rows(client, "SELECT * { ?s ?p ?o }") == []


def test_the_json_api_gives_what_the_library_does(client):
    text = CLOVER.read_text()
    normal = client.post("/api/normalize", json={"ontology": {"text": text}, "form": "nnf"}).json()
    assert normal["text"] == ontostore.normalize(ontostore.load(CLOVER), "nnf").serialize()
    assert client.post("/api/diff", json={"old": {"text": text}, "new": {"text": normal["text"]}}).json()["same"]
    changed = client.post("/api/diff", json={"old": {"name": "zoo"}, "new": {"text": text}}).json()
    assert {change["change"] for change in changed["changes"]} == {"added", "removed"}
    question = {"ontology": "Ontology(SubClassOf(<urn:a> <urn:b>) SubClassOf(<urn:b> <urn:c>))"}
    asked = {"version": 1, "questions": [question | {"claims": ["SubClassOf(<urn:a> <urn:c>)"]}]}
    assert client.post("/api/reason", json=asked).json()["results"][0]["answers"][0]["verdict"] == "yes"


def test_openapi_describes_the_api(client):
    paths = client.get("/openapi.json").json()["paths"]
    assert list(paths) == ["/api/ontologies", "/api/normalize", "/api/diff", "/api/reason"]
    assert all("$ref" in str(paths[path]["post"]["requestBody"]) for path in list(paths)[1:])


def test_a_missing_file_and_a_taken_port_end_the_command(tmp_path):
    def failure(*arguments):
        command = [sys.executable, "-m", "ontostore", "serve", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
        assert done.returncode == 2
        return done.stderr

    assert "no such file" in failure(tmp_path / "none.ttl", "--port", 0)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "already in use" in failure(ZOO, "--port", taken.getsockname()[1])
