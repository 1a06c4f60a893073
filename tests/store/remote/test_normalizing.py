"""An endpoint gives what a file gives."""

import gzip
import io
import re

import pytest

import ontostore
from ontostore.errors import StoreError
from ontostore.owl.model import LogicalAxiom
from ontostore.rewrite.rules.forms import form_names
from ontostore.store.remote import upload
from ontostore.store.remote.dialects import DIALECTS
from tests.support.proxy import with_rows
from tests.support.rules import lines
from tests.support.servers import leftovers, only_on
from tests.support.shared import ROOT, shared

SOURCE, INTO = "urn:test:source", "urn:test:normal"
ZOO = ROOT / "data/zoo.ttl"
PREFIXES = """@prefix : <http://example.org/test#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
SCHEMA = """
<urn:test:farm> a owl:Ontology ; :note "of the ontology" .
:Cow a owl:Class ; rdfs:label "cow"@en ;
    rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :eats ; owl:hasValue :hay ] .
:eats a owl:ObjectProperty . :legs a owl:DatatypeProperty . :hay a :Food .
:bess a [ a owl:Restriction ; owl:onProperty :eats ; owl:allValuesFrom :Food ] .
:ann owl:sameAs :bess . :bess owl:sameAs :cora .
:dora :eats :oats . [] a owl:Axiom ; owl:annotatedSource :dora ; owl:annotatedProperty :eats ;
    owl:annotatedTarget :oats ; rdfs:comment "seen" .
"""
DATA = """
:plain1 a :Cow , :Undeclared ; :eats :plain2 ; :legs 4 ; rdfs:label "één \\"😀\\"\\n"@nl ;
    :note "plain" ; :unknown :plain5 .
:plain3 a owl:NamedIndividual . :plain4 :legs "four"^^:count ; :eats [ a :Food ; :eats [ :legs 0 ] ] .
"""
DATA += "".join(f":plain1 :eats :plain{n} . " for n in range(10, 60))
TORN = ":Cow rdfs:seeAlso [ :eats [ :eats :plain1 ] ] ."


def turtle(text):
    return ontostore.load(io.BytesIO((PREFIXES + text).encode()), format="turtle")


def said(ontology):
    """Once it has been through RDF."""
    ontology = ontostore.load(io.BytesIO(ontology.serialize().encode()))
    return lines(ontology.axioms), ontology.document.passed_through, ontology.document.annotations


def logic(ontology):
    """Oxigraph keeps every kind of integer as `xsd:integer`."""
    texts = lines(axiom for axiom in ontology.axioms if isinstance(axiom, LogicalAxiom))
    return {re.sub(r"\^\^xsd:(\w+Integer|int)\b", "^^xsd:integer", text) for text in texts}


def state(server, graph):
    rows = server.select(
        f"SELECT ?p (COUNT(*) AS ?n) (COUNT(DISTINCT ?o) AS ?k) {{ GRAPH <{graph}> {{ ?s ?p ?o }} }} GROUP BY ?p"
    )
    return sorted(tuple(row.values()) for row in rows)


@pytest.mark.parametrize("run_on", ["client", "server"])
@pytest.mark.parametrize(
    "name",
    ["real/pizza.owl", "real/wine.rdf", pytest.param("large/obi-merged.nt.gz", marks=pytest.mark.sweep)],
)
def test_an_ontology_that_another_tool_loaded_gives_the_axioms_of_its_file(server, store, name, run_on):
    path = shared(f"corpus/{name}")
    ontology = ontostore.load(path)
    server.add(SOURCE, gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else ontology.serialize("ntriples"))
    before = state(server, SOURCE), store.ontology(SOURCE)
    store.normalize(SOURCE, into=INTO, run_on=run_on)
    assert logic(store.ontology(SOURCE, "owl")) == logic(ontostore.normalize(ontology))
    assert (state(server, SOURCE), store.ontology(SOURCE)) == before
    assert leftovers(server) == []


@pytest.mark.parametrize("form", form_names())
def test_instance_data_ends_as_it_would_from_a_file(server, store, form):
    server.add(SOURCE, PREFIXES + SCHEMA + DATA)
    store.normalize(form=form)
    expected = ontostore.normalize(turtle(SCHEMA + DATA), form)
    assert said(store.ontology(form=form)) == said(expected)


@pytest.mark.parametrize("start", ["http://example.org/.well-known/genid/", "http://example.org/_:genid"])
def test_skolem_iris_and_rdfs_typings_end_as_they_would_from_a_file(server, store, start):
    text = f"""{SCHEMA} {DATA} :Food a rdfs:Class . :Calf rdfs:subClassOf <{start}1> . :plain6 a <{start}1> .
        <{start}1> a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :Food . <{start}2> a :Cow ."""
    server.add(SOURCE, PREFIXES + text)
    store.normalize()
    normal = store.ontology(form="owl")
    assert said(normal) == said(ontostore.normalize(turtle(text)))
    assert [subject for subject, _, _ in normal.document.rdfs_typings] == ["http://example.org/test#Food"]
    assert (f"{start}1" in normal.serialize("ntriples"), f"{start}2" in normal.serialize("ntriples")) == (False, True)


def test_plain_instance_data_never_passes_the_client(server, proxy):
    large_upload = f':Cow rdfs:comment "{"moo " * 10_000}" .'
    server.add(SOURCE, PREFIXES + SCHEMA + DATA + large_upload)
    with ontostore.Store(ontostore.Endpoint(proxy.url)) as store:
        normal = store.normalize(into=INTO)
        assert not [each for each in proxy.exchanges if b"#plain" in each.body + each.reply.body]
        assert normal.written.copied == 63
        assert "urn:ontostore:instance" not in str(
            [normal.serialize(), normal.warnings, *normal.normalization.axiom_graph()]
        )
        assert store.query("ASK { <http://example.org/test#plain2> a owl:NamedIndividual }")


def test_a_blank_node_between_schema_and_data_stays_one_node(server, store):
    server.add(SOURCE, PREFIXES + SCHEMA + DATA + TORN)
    assert store.normalize().written.copied == 59
    assert said(store.ontology(form="owl")) == said(ontostore.normalize(turtle(SCHEMA + DATA + TORN)))


def test_a_users_rule_sees_instance_data(server, store, tmp_path):
    rule = "PREFIX os: <urn:ontostore:> DELETE WHERE { ?axiom a os:DataPropertyAssertion }"
    (tmp_path / "no-values.ru").write_text(rule)
    server.add(SOURCE, PREFIXES + SCHEMA + DATA)
    store.normalize(rules=tmp_path, run_on="server")
    assert said(store.ontology(form="owl")) == said(ontostore.normalize(turtle(SCHEMA + DATA), rules=tmp_path))


def test_schema_only_leaves_the_data_out(server, store, tmp_path):
    server.add(SOURCE, PREFIXES + SCHEMA + DATA)
    assert store.ontology(schema_only=True) == turtle(SCHEMA)
    store.normalize(schema_only=True)
    assert said(store.ontology(form="owl")) == said(ontostore.normalize(turtle(SCHEMA)))
    with ontostore.Store(tmp_path / "db") as embedded:
        embedded.add(io.BytesIO((PREFIXES + SCHEMA + DATA).encode()))
        assert embedded.ontology(schema_only=True) == turtle(SCHEMA)


@pytest.mark.parametrize(
    "edit",
    [
        "DELETE DATA { GRAPH G { :plain1 :legs 4 } } ; INSERT DATA { GRAPH G { :plain1 :legs 3 } }",
        """DELETE { GRAPH G { :Cow rdfs:subClassOf ?a . :bess a ?b } }
        INSERT { GRAPH G { :Cow rdfs:subClassOf ?b . :bess a ?a } }
        WHERE { GRAPH G { :Cow rdfs:subClassOf ?a . :bess a ?b } }""",
    ],
    ids=["data", "blank nodes"],
)
def test_an_edit_of_the_same_size_makes_the_result_stale(server, store, edit):
    server.add(SOURCE, PREFIXES + SCHEMA + DATA)
    store.normalize()
    assert not store.normalize().written.graphs
    server.update(re.sub(r"@prefix (\S+ \S+) \.", r"PREFIX \1", PREFIXES) + edit.replace(" G ", f" <{SOURCE}> "))
    with pytest.raises(StoreError, match=r"out of date.*ontostore normalize --endpoint"):
        store.ontology(form="owl")
    assert store.normalize().written.graphs
    assert leftovers(server) == []


@pytest.mark.parametrize("by_updates", [False, True], ids=["graph store", "updates"])
def test_batches_tear_nothing_apart(server, monkeypatch, by_updates):
    monkeypatch.setattr(upload, "BATCH", 40)
    for dialect in DIALECTS:
        monkeypatch.setattr(dialect, "triples_per_update", 40)
    endpoint = ontostore.Endpoint(server.url, update_url=f"{server.root}{server.update_path}?x" if by_updates else None)
    with ontostore.Store(endpoint) as store:
        store.add(ZOO)
        assert said(store.ontology()) == said(ontostore.load(ZOO))


@only_on("virtuoso")
def test_a_list_longer_than_the_row_cap_comes_whole(server, store):
    text = f":All owl:equivalentClass [ a owl:Class ; owl:oneOf ( {' '.join(f':i{n}' for n in range(5200))} ) ] ."
    store.add(turtle(text), SOURCE)
    assert server.sizes()[SOURCE] > 10_000
    assert logic(store.ontology()) == logic(turtle(text))
    assert len(store.ontology().document.passed_through) == 0


@only_on("oxigraph")
def test_a_capped_server_whose_labels_do_not_last_is_paged_or_refused(server, proxy):
    def capped(most):
        def change(rows):
            labels = {}
            for term in (term for row in rows for term in row.values() if term["type"] == "bnode"):
                term["value"] = labels.setdefault(term["value"], f"b{len(labels)}")
            return rows[:most]

        return with_rows(change)

    text = SCHEMA + "".join(f":C{n} rdfs:subClassOf :Cow . " for n in range(100))
    server.add(SOURCE, PREFIXES + text)
    with ontostore.Store(ontostore.Endpoint(proxy.url)) as store:
        proxy.handling = capped(20)
        assert store.ontology() == turtle(text)
        proxy.handling = capped(10)
        with pytest.raises(StoreError, match="10 rows at most, and 13 with blank nodes must come at once"):
            store.ontology()


def test_numbers_keep_their_digits_and_respelling_is_reported(server, store):
    exponent = "e0" if server.kind == "fuseki" else ""  # TDB2 writes one, and the others do not.
    kept = f':d a owl:DatatypeProperty . :a :d "1.23456789012{exponent}"^^xsd:double , true .'
    assert store.add(turtle(kept), SOURCE).warnings == ()
    assert store.ontology() == turtle(kept)
    (warning,) = store.add(shared("cases/literal-spellings.ttl"), SOURCE).warnings
    assert re.search(r'keeps the literal "05"\^\^xsd:int and \d more in a spelling of its own', warning)


def test_imports_are_found_in_the_endpoint(server, store):
    server.add("urn:test:other", PREFIXES + "<urn:test:base> a owl:Ontology . :p a owl:DatatypeProperty .")
    server.add(SOURCE, PREFIXES + "<urn:test:top> a owl:Ontology ; owl:imports <urn:test:base> . :plain :p 'x' .")
    assert store.normalize(SOURCE).warnings == ()
    assert logic(store.ontology(SOURCE, "owl")) == {'DataPropertyAssertion(:p :plain "x")'}


@only_on("oxigraph")
def test_a_server_that_gets_a_rule_wrong_is_found_out(server, proxy):
    def weakened(exchange):
        exchange.body = exchange.body.replace(b"cardinality+1", b"cardinality+0")
        return exchange.forward()

    with ontostore.Store(ontostore.Endpoint(proxy.url)) as store:
        store.add(ZOO)
        proxy.handling = weakened
        with pytest.raises(StoreError, match="does not evaluate the rules as SPARQL"):
            store.normalize(run_on="server")
        assert [graph.kind for graph in store.graphs()] == ["source"]


@only_on("virtuoso")
def test_virtuoso_cannot_reuse_a_plan_from_when_the_graph_was_smaller(server, proxy):
    server.add(SOURCE, "<urn:test:A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:test:B> .")
    for _ in range(2):
        with ontostore.Store(ontostore.Endpoint(proxy.url)) as store:
            store.normalize(SOURCE, into=INTO)
    answered = [exchange.text for exchange in proxy.exchanges if exchange.reply.status == 200]
    on_the_source = [text for text in answered if SOURCE in text]
    assert len(set(on_the_source)) == len(on_the_source) > 0
