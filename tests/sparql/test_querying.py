import csv
import io
import json
import socket

import pyoxigraph
import pytest
from pyoxigraph import Literal, NamedNode, QueryResultsFormat, RdfFormat

from ontostore.errors import InputError, LimitError
from ontostore.sparql.evaluation import run_query

ZOO = "http://example.org/zoo#"
DATA = """
@prefix : <http://example.org/zoo#> .
:one { :Dog :eats :Meat . :Cat :eats :Fish ; :owner [ :name "Ann" ] }
:two { :Cat :label "chat"@fr ; :legs 4 }
:three { :Cow :eats :Grass }
"""


def run(text, **options):
    store = pyoxigraph.Store()
    store.load(DATA, RdfFormat.TRIG)
    prefixes = {"": ZOO, "service": ZOO, "broken": "not an IRI"}
    return run_query(store, [NamedNode(ZOO + "one"), NamedNode(ZOO + "two")], text, prefixes, **options)


def answer_with(text):
    return run(f"SELECT ?x {{ BIND({Literal(text)} AS ?x) }}")


def test_rows_answer_by_name_place_and_attribute():
    [row] = run("SELECT ?class ?label ?none { ?class :eats ?food ; :label ?label }")
    assert row["class"] == row[0] == NamedNode(ZOO + "Cat")
    assert row.label == Literal("chat", language="fr")
    assert tuple(row)[2] is None
    assert not hasattr(row, "food")


def test_a_variable_may_have_the_name_of_a_method_of_tuples():
    [row] = run("SELECT (1 AS ?count) (2 AS ?index) {}")
    assert (row.count, row.index) == (Literal(1), Literal(2))


def test_rows_are_sorted_unless_the_query_orders_them():
    assert [row[0].value for row in run("SELECT ?a { ?a :eats [] }")] == [ZOO + "Cat", ZOO + "Dog"]
    assert [row[0].value for row in run("SELECT ?a { ?a :eats [] } ORDER BY DESC(?a)")] == [ZOO + "Dog", ZOO + "Cat"]


def test_blank_nodes_have_the_same_labels_every_time():
    assert run("SELECT ?o { :Cat :owner ?o }").serialize("tsv") == "?o\n_:b1\n"


def test_ask_is_a_truth_value():
    assert run("ASK { :Cat :eats :Fish }")
    assert not run("ASK { :Cow :eats :Grass }")
    assert run("ASK {}").serialize() == "true\n"
    assert json.loads(run("ASK { :a :b :c }").serialize("json")) == {"head": {}, "boolean": False}


@pytest.mark.parametrize("text", ["ASK FROM :three { :Cow :eats :Grass }", "ASK { GRAPH :three { :Cow ?p ?o } }"])
def test_other_graphs_can_be_named(text):
    assert run(text)


def test_bindings_are_terms():
    result = run("SELECT ?a ?food { ?a :eats ?food }", bindings={"a": NamedNode(ZOO + "Dog")})
    assert [row.food.value for row in result] == [ZOO + "Meat"]
    with pytest.raises(InputError, match="other"):
        run("SELECT ?a { ?a :eats ?food }", bindings={"other": NamedNode(ZOO + "Dog")})


@pytest.mark.parametrize("text", ["CONSTRUCT WHERE { :Dog ?p ?o }", "DESCRIBE :Dog"])
def test_a_graph_is_turtle_with_the_prefixes_that_it_uses(text):
    assert run(text).serialize() == f"@prefix : <{ZOO}> .\n:Dog :eats :Meat .\n"


def test_table():
    assert str(run("SELECT ?p ?o { :Cat ?p ?o }")).splitlines() == [
        "p       o",
        "------  ---------",
        ":eats   :Fish",
        ':label  "chat"@fr',
        ":legs   4",
        ":owner  _:b1",
    ]


@pytest.mark.parametrize("name", ["json", "tsv"])
def test_exact_formats_read_back(name):
    tricky = Literal('a\t"b"\n\\ \x1b\x9b\u202e 猫')
    result = run(f"SELECT ?s ?o ?x ?none {{ ?s ?p ?o BIND({tricky} AS ?x) }}")
    read = pyoxigraph.parse_query_results(result.serialize(name), QueryResultsFormat.from_extension(name))
    assert [tuple(solution) for solution in read] == [tuple(row) for row in result]


@pytest.mark.parametrize("name", ["table", "csv", "tsv", "json", "turtle", "ntriples"])
def test_no_format_lets_control_characters_through(name):
    label = Literal("a\x1b[2Jb\x9bc\x07d\re\u202ef")
    text = run(f"CONSTRUCT {{ :a :b {label} }} {{}}").serialize(name)
    assert "[2Jb" in text
    assert not set(text.replace("\r\n", "\n")) & set("\x1b\x9b\x07\r\u202e")


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("=1+1", "'=1+1"),
        (" =1+1", "' =1+1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("+A1", "'+A1"),
        ("-2+3", "'-2+3"),
        ("\tx", "'\tx"),
        ("-2.5", "-2.5"),
        ('a,"b"\nc', 'a,"b"\nc'),
    ],
)
def test_csv_holds_no_formula(text, cell):
    assert list(csv.reader(io.StringIO(answer_with(text).serialize("csv")))) == [["x"], [cell]]


@pytest.mark.parametrize(("name", "message"), [("xlsx", "choose from table"), ("turtle", "only CONSTRUCT")])
def test_unfit_formats(name, message):
    with pytest.raises(InputError, match=message):
        answer_with("a").serialize(name)


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        yield server


@pytest.mark.parametrize(
    "pattern",
    [
        "SERVICE <URL> { ?s ?p ?o }",
        "sErViCe SILENT <URL> { ?s ?p ?o }",
        "SERVICE<URL>{}",
        "SERVICESILENT<URL>{}",
        "SERVICE here: {}",
        "SERVICEhere:{}",
        "SERVICE # why not\n<URL> {}",
        "BIND(<URL> AS ?u) SERVICE ?u {}",
        "?s ?p 4SERVICE <URL> {}",
        "?s ?p ?o.SERVICE <URL> {}",
        "BIND('#' AS ?x) SERVICE <URL> {}",
        "BIND(<a:b#c> AS ?x) SERVICE <URL> {}",
        "BIND('\\\\' AS ?x) SERVICE <URL> {} BIND('' AS ?y)",
        "BIND(:a\\# AS ?x) SERVICE <URL> {}",
        "FILTER(1<2)SERVICE#>\n<URL> {}",
        "FILTER(1<'>') SERVICE <URL> {} FILTER('')",
        "FILTER EXISTS { SERVICE <URL> {} }",
        "\\u0053ERVICE <URL> {}",
    ],
)
def test_service_never_reaches_a_server(pattern, listener):
    url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
    with pytest.raises(InputError, match=r"SERVICE is refused|not valid SPARQL|not declared"):
        run(f"PREFIX here: <{url}> SELECT * {{ {pattern.replace('URL', url)} }}")
    with pytest.raises(BlockingIOError):
        listener.accept()


@pytest.mark.parametrize(
    "text",
    [
        "SELECT ?service ?Service ?serVice { ?service :eats ?Service }",
        "ASK { service:Cat :eats ?x FILTER(?x != :Service) } # SERVICE <a:b> {}",
        "ASK { FILTER('SERVICE <a:b> {}' != '''\nSERVICE''') FILTER(<service:a> != 'a'@x-service) }",
        "PREFIX load: <a:> SELECT ?delete { ?delete :eats ?x FILTER(?x NOT IN (:add, load:a, 'DROP ALL')) }",
    ],
)
def test_keywords_are_harmless_in_names_strings_and_comments(text):
    assert run(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ASK {\n  SERVICE ?x {} }", "query:2:3: SERVICE is refused"),
        ("PREFIX a: <a:>\ninsert DATA { a:a a:b a:c }", "query:2:1: INSERT starts an update"),
        ("DROP ALL", "query:1:1: DROP starts an update"),
        ("SELECT * {\n ?s ?p }", r"query:2:\d+: not valid SPARQL"),
        ("SELECT * {\n ?service ?p }", r"query:2:\d+: not valid SPARQL"),
        ("SELECT * { ?s zoo:eats ?o }", "query:1:15: the prefix zoo: is not declared"),
        ("SELECT * { ?service zoo:eats ?o }", "the prefix zoo: is not declared"),
        ("SELECT ?a { ?a ?b ?c } GROUP BY ?b", "SPARQL: The SELECT contains a variable that is unbound$"),
        ("", "not valid SPARQL"),
    ],
)
def test_refusals_give_place_and_cause(text, message):
    with pytest.raises(InputError, match=message):
        run(text)


def test_deep_nesting_is_refused_before_it_ends_the_process():
    assert run("ASK { FILTER" + "(" * 150 + "true" + ")" * 150 + " }")
    with pytest.raises(LimitError):
        run("ASK " + "{" * 100_000 + "}" * 100_000)


@pytest.mark.parametrize(
    ("frame", "link"),
    [("FILTER(%s 1)", "1 + "), ("FILTER(%s true)", "!"), ("%s {}", "{} UNION "), ("?a %s :eats ?b", ":p|")],
)
def test_long_chains_are_refused_likewise(frame, link):
    assert run(f"ASK {{ {frame % (link * 500)} }}")
    with pytest.raises(LimitError):
        run(f"ASK {{ {frame % (link * 20_000)} }}")


def test_a_long_list_of_values_is_fine():
    assert len(run("SELECT * { VALUES ?a { " + " ".join(f":a-{n}" for n in range(20_000)) + " } }")) == 20_000
