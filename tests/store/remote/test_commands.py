import pytest
import typer.main

import ontostore
from ontostore.cli.main import application
from ontostore.sparql.named_queries import named_queries
from ontostore.store.remote.dialects import dialect_of
from tests.support import servers
from tests.support.cli import run
from tests.support.servers import leftovers, only_on
from tests.support.shared import ROOT

ZOO, INTO = ROOT / "data/zoo.ttl", "http://example.org/zoo/latest"
QUERIES = [
    "SELECT ?food { ?axiom os:sub :Lion ; os:super [ os:property :eats ; os:filler ?food ] }",
    "SELECT ?class ?label { ?class a owl:Class ; rdfs:label ?label } ORDER BY DESC(?label) LIMIT 4 # the last",
    "PREFIX z: <http://example.org/zoo#> SELECT (COUNT(*) AS ?n) { z:Lion ?p ?o }",
    "SELECT ?super { :Lion (^os:sub/os:super)+ ?super }",
    "SELECT * { :Lion rdfs:label ?label OPTIONAL { :Lion :none ?unbound } }",
    "ASK { [] os:sub :Lion ; os:super :Mammal }",
    "ASK { [] os:sub :Mammal ; os:super :Lion }",
    "CONSTRUCT { ?sub :under ?super } WHERE { [] os:sub ?sub ; os:super ?super FILTER (?super = :Mammal) }",
    "CONSTRUCT WHERE { :Lion rdfs:label ?label }",
    "DESCRIBE :Tree",
]


def commands(group, path=()):
    for name, command in group.commands.items():
        yield from commands(command, (*path, name)) if hasattr(command, "commands") else [((*path, name), command)]


def test_every_command_that_takes_a_store_takes_an_endpoint():
    options = {
        path: {name for p in c.params for name in p.opts} for path, c in commands(typer.main.get_command(application()))
    }
    with_store = {path for path, names in options.items() if "--store" in names}
    assert len(with_store) > 10
    assert {path for path, names in options.items() if {"--endpoint", "--graph-store"} <= names} == with_store


def test_commands_answer_as_for_the_file(server):
    there = "--endpoint", server.url
    assert "would write" in run("load", ZOO, *there, "--dry-run").stderr
    assert server.sizes() == {}
    run("load", ZOO, *there)
    for command in (["convert"], ["fingerprint"], ["explain", "penguin"], ["normalize", "--format", "functional"]):
        assert run(*command, *there).stdout == run(command[0], ZOO, *command[1:]).stdout, command
    run("diff", ZOO, *there)
    loaded = server.sizes()
    plan = run("normalize", *there, "--into", INTO, "--run-on", "server", "--dry-run").stderr
    assert server.sizes() == loaded
    done = run("normalize", *there, "--into", INTO, "--format", "turtle")
    assert done.stdout == run("normalize", ZOO).stdout == run("export", *there, "--form", "owl").stdout
    assert plan.splitlines()[1].replace("would write", "wrote") == done.stderr.splitlines()[1]
    assert INTO in run("graphs", *there).stdout
    assert "never overwritten" in run("normalize", *there, "--into", "http://example.org/zoo", code=2).stderr


def test_queries_answer_as_for_the_file(server, store):
    store.add(ZOO)
    forms = {named.form for named in named_queries().values()}
    local = {form: ontostore.normalize(ontostore.load(ZOO), form) for form in forms}
    for form in forms:
        store.normalize(form=form)
    cases = [(text, "owl", {}) for text in QUERIES] + [(QUERIES[1], "owl", {"class": "penguin"})]
    for name, named in named_queries().items():
        cases += [(name, named.form, {}), *[(name, named.form, {"class": ":Lion"})] * ("class" in named.parameters)]
    for text, form, bindings in cases:
        expected = local[form].query(text, bindings=bindings)
        assert str(store.query(text, bindings=bindings)) == str(expected), text
    for text in (
        "GRAPH <http://example.org/zoo> { ?s ?p ?o }",
        "GRAPH ?g { ?s ?p ?o } FILTER (?g = <http://example.org/zoo>)",
    ):
        assert len(store.query(f"SELECT ?s ?p ?o {{ {text} }}")) == server.sizes()["http://example.org/zoo"]
    assert (
        len(store.query("SELECT * FROM <http://example.org/zoo> { ?s ?p ?o }"))
        == server.sizes()["http://example.org/zoo"]
    )


@only_on("virtuoso")
def test_an_answer_over_the_row_cap_is_whole_and_in_order(server, store):
    server.add("urn:test:many", "".join(f"<urn:test:i{n}> <urn:test:n> {n % 7000} .\n" for n in range(21_000)))
    store.normalize()
    rows = store.query("SELECT ?n { ?s <urn:test:n> ?n } ORDER BY ?n")
    assert [int(row["n"].value) for row in rows] == sorted([*range(7000)] * 3)


def test_publishing_writes_three_graphs_and_only_when_something_has_changed(server, store, proxy, tmp_path):
    def publish(path, *more):
        proxy.exchanges.clear()
        run("publish", path, "--endpoint", proxy.url, "--into", INTO, *more)
        return any(exchange.writes for exchange in proxy.exchanges)

    assert not publish(ZOO, "--dry-run")
    assert publish(ZOO)
    assert set(server.sizes()) == {INTO, f"{INTO}/axioms", f"{INTO}/about", "urn:ontostore:catalog"}
    normal = ontostore.normalize(ontostore.load(ZOO))
    assert store.ontology() == normal
    assert server.select(f"""PREFIX prov: <http://www.w3.org/ns/prov#> PREFIX os: <urn:ontostore:>
        SELECT ?triples ?source ?fingerprint ?form ?rules FROM <{INTO}/about> {{
          <{INTO}> <http://rdfs.org/ns/void#triples> ?triples ;
            prov:wasGeneratedBy [ os:form ?form ; os:ruleSet ?rules ] ;
            prov:wasDerivedFrom [ <http://purl.org/dc/terms/source> ?source ; os:fingerprint ?fingerprint ] }}""") == [
        {
            "triples": str(server.sizes()[INTO]),
            "source": normal.document.version_iri or normal.iri,
            "fingerprint": ontostore.fingerprint(ontostore.load(ZOO)),
            "form": "owl",
            "rules": normal.normalization.rule_set_hash,
        }
    ]
    assert not publish(ZOO)
    relabelled = tmp_path / "zoo.ttl"
    relabelled.write_text(ZOO.read_text().replace('"penguin"', '"auk"'))
    assert publish(relabelled)
    assert '"auk"' in store.ontology().serialize()
    server.update(f"DROP SILENT GRAPH <{INTO}/about>")
    assert publish(relabelled)
    assert leftovers(server) == []
    server.update(f"INSERT DATA {{ GRAPH <{INTO}/axioms> {{ <urn:test:a> <urn:test:b> 1 }} }}")
    assert "was edited" in run("publish", ZOO, "--endpoint", server.url, "--into", INTO, code=2).stderr


@only_on("oxigraph")
@pytest.mark.sweep
def test_versions_are_kept_with_their_changes(server, tmp_path):
    for number in (1, 2, 2):
        source = tmp_path / "zoo.ofn"
        source.write_text(f"Ontology(<urn:z> <urn:z:{number}> SubClassOf(<urn:z:A> <urn:z:B{number}>))")
        said = run("publish", source, "--endpoint", server.url, "--into", INTO, "--versioned").stderr
    assert "nothing was written" in said and {"urn:z:1", "urn:z:2", INTO} <= set(server.sizes())
    (row,) = server.select("SELECT ?o FROM <urn:z:2:about> { ?s <http://www.w3.org/2004/02/skos/core#changeNote> ?o }")
    assert "Logical changes: 1 removed, 1 added" in row["o"]


@pytest.mark.parametrize("graph", [INTO, f"{INTO}/about"])
def test_publishing_overwrites_no_graph_of_the_users(server, graph):
    server.add(graph, "<urn:test:a> <urn:test:b> 1 .")
    assert "never overwritten" in run("publish", ZOO, "--endpoint", server.url, "--into", INTO, code=2).stderr
    assert server.sizes() == {graph: 1}


def test_bad_input_is_named(server):
    def refusal(url, *words):
        return run("normalize", "--endpoint", url, *words, code=2).stderr

    assert "holds no ontology" in refusal(server.url)
    assert "<urn:test:none> is missing or empty" in refusal(server.url, "--graph", "urn:test:none")
    assert "missing or empty" in refusal(server.url, "--graph", "urn:a> { ?s ?p ?o } #")
    assert "no SPARQL service" in refusal(f"{server.root}/nothing/here")
    assert "never written to" in run("load", ZOO, "--endpoint", server.url, "--graph", "default", code=2).stderr
    run("load", ZOO, "--endpoint", server.url)
    assert "cannot write" in refusal(server.url, "--update-endpoint", f"{server.root}/nothing/here")


@only_on("virtuoso")
def test_a_refused_login_is_named_and_reading_needs_none(server, monkeypatch):
    run("load", ZOO, "--endpoint", server.url)
    monkeypatch.setenv("ONTOSTORE_PASSWORD", "wrong")
    assert "the login was refused" in run("normalize", "--endpoint", server.url, code=2).stderr
    monkeypatch.delenv("ONTOSTORE_USER")
    assert "it needs a login" in run("normalize", "--endpoint", server.url, code=2).stderr
    assert run("normalize", "--endpoint", server.url, "-o", "-").stdout == run("normalize", ZOO).stdout


def test_a_read_only_endpoint_gives_a_file(tmp_path):
    run("load", ZOO, "--store", tmp_path)
    with servers.oxigraph(tmp_path, "serve-read-only") as server:
        assert "write to a file with -o" in run("normalize", "--endpoint", server.url, code=2).stderr
        assert run("normalize", "--endpoint", server.url, "-o", "-").stdout == run("normalize", ZOO).stdout
    assert "cannot connect" in run("normalize", "--endpoint", server.url, code=2).stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--endpoint", "localhost/query"], "no URL of an endpoint"),
        (["--endpoint", "file:///tmp/query"], "no URL of an endpoint"),
        (["--endpoint", "http://127.0.0.1:port/query"], "no URL of an endpoint"),
        (["--endpoint", "http://ann:hidden@127.0.0.1/query"], "may not hold a login"),
        (["--endpoint", "http://ann:hidden/x@127.0.0.1/query"], "may not hold a login"),
        ([ZOO, "--endpoint", "nowhere"], "only one source"),
        ([ZOO, "--graph-store", "nowhere"], "go with --endpoint"),
        ([ZOO, "--run-on", "server"], "needs an --endpoint"),
        ([ZOO, "--schema-only"], "is for a graph of a store"),
        ([ZOO, "--dry-run"], "does not go with a file"),
    ],
)
def test_wrong_usage_is_named(words, cause):
    message = run("normalize", *words, code=2).stderr
    assert cause in message
    assert "hidden" not in message


@pytest.mark.parametrize(
    ("product", "query", "update", "graph_store"),
    [
        ("oxigraph/0.5", "/db/query", "/db/update", "/db/store"),
        ("virtuoso/07", "/sparql", "/sparql-auth", "/sparql-graph-crud-auth"),
        ("apache jena fuseki", "/ds/sparql", "/ds/update", "/ds/data"),
        ("fuseki", "/ds", "/ds/update", "/ds/data"),
        ("graphdb", "/repositories/r", "/repositories/r/statements", "/repositories/r/rdf-graphs/service"),
        ("nginx", "/query", "/update", None),
        ("", "/sparql", "/sparql", None),
    ],
)
def test_the_other_urls_are_derived(product, query, update, graph_store):
    root = "https://example.org"
    dialect = dialect_of({"Server": product}, {"results": {}})
    assert dialect.urls_for_writing(ontostore.Endpoint(root + query)) == (
        root + update,
        graph_store and root + graph_store,
    )


def test_a_dry_run_makes_no_store(tmp_path):
    assert "would write" in run("load", ZOO, "--store", tmp_path / "db", "--dry-run").stderr
    assert not (tmp_path / "db").exists()
