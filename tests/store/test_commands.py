import json
import shlex
import subprocess
import sys

import pytest

from tests.support.cli import run
from tests.support.shared import ROOT, shared

ZOO = ROOT / "data/zoo.ttl"
FOOD = "SELECT ?food { [] os:sub :Lion ; os:super [ os:property :eats ; os:filler/rdfs:label ?food ] }"


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    path = tmp_path_factory.mktemp("stores") / "my db"
    run("load", ZOO, "--store", path)
    run("normalize", "--store", path)
    return path


def test_literals_keep_their_spelling(tmp_path):
    run("load", "-", "--store", tmp_path, input=shared("cases/literal-spellings.ttl").read_bytes())
    run("normalize", "--store", tmp_path)
    for form in ([], ["--form", "owl"]):
        text = run("export", "--store", tmp_path, "--format", "functional", *form).stdout
        assert {line.split()[-1] for line in text.splitlines() if line.startswith("DataPropertyAssertion")} == {
            '"05"^^xsd:int)',
            '"5"^^xsd:nonNegativeInteger)',
            '"1.50"^^xsd:decimal)',
            '"1"^^xsd:boolean)',
            '"1.0E0"^^xsd:double)',
            '"2020-01-01T00:00:00+00:00"^^xsd:dateTimeStamp)',
        }


def test_export_gives_what_the_file_gives(db):
    assert run("export", "--store", db).stdout == run("convert", ZOO).stdout
    assert run("export", "--store", db, "--form", "owl").stdout == run("normalize", ZOO).stdout


def test_graphs(db):
    listed = json.loads(run("graphs", "--store", db, "--format", "json").stdout)
    assert [(graph["kind"], graph["form"]) for graph in listed] == [
        ("source", None),
        ("normalized", "owl"),
        ("axioms", "owl"),
    ]
    table = run("graphs", "--store", db).stdout.splitlines()
    assert [line.split()[0] for line in table[2:]] == [graph["graph"] for graph in listed]


def test_query_takes_text_or_a_file_and_a_file_or_a_store(db, tmp_path):
    (tmp_path / "food.rq").write_text(FOOD, encoding="utf-8-sig")
    for query in (FOOD, FOOD + " " * 5000, tmp_path / "food.rq"):
        for source in ([ZOO], ["--store", db]):
            assert run("query", query, *source).stdout == 'food\n----------\n"zebra"@en\n'


def test_ask_answers_by_its_exit_code_and_an_empty_select_does_not(db):
    assert run("query", "ASK { :leo a :Lion }", "--store", db).stdout == "true\n"
    assert run("query", "ASK { :leo a :Fish }", "--store", db, code=1).stdout == "false\n"
    run("query", "SELECT * { ?fish a :Fish }", "--store", db)


@pytest.mark.parametrize(
    ("name", "options", "text"),
    [
        ("a.csv", [], b"food\r\nzebra\r\n"),
        ("a.tsv", [], b'?food\n"zebra"@en\n'),
        ("a.dat", ["--format", "csv"], b"food\r\nzebra\r\n"),
    ],
)
def test_the_extension_picks_the_format(name, options, text, db, tmp_path):
    run("query", FOOD, "--store", db, "-o", tmp_path / name, *options)
    assert (tmp_path / name).read_bytes() == text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.rq"], "missing.rq: this is neither a file nor a SPARQL query"),
        (["broken.rq"], "broken.rq:2:"),
        ([ZOO], "the query comes first"),
        (["CLEAR ALL"], "a query only reads"),
        ([FOOD, "-o", "a.xlsx"], "the extension names no format"),
        ([FOOD, "-o", "a.ttl"], "choose table, csv, tsv or json, not turtle"),
        ([FOOD, "--format", "xml"], "choose from table"),
        ([FOOD, "--form", "nonsense"], "the forms are"),
        ([FOOD, "--merge-imports"], "stored result"),
    ],
)
def test_bad_queries(arguments, message, db, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "broken.rq").write_text("SELECT * {\n?s }")
    assert message in run("query", *arguments, "--store", db, code=2).stderr
    assert [file.name for file in tmp_path.iterdir()] == ["broken.rq"]


def test_the_suggested_command_works(tmp_path):
    run("load", ZOO, "--store", tmp_path / "my db", "--graph", "urn:zoo#a&b")
    message = run("query", FOOD, "--store", tmp_path / "my db", code=2).stderr
    run(*shlex.split(message.partition("run: ontostore ")[2]))
    assert "zebra" in run("query", FOOD, "--store", tmp_path / "my db").stdout


def test_a_file_that_cannot_be_read_makes_no_store(tmp_path):
    run("load", tmp_path / "missing.ttl", "--store", tmp_path / "db", code=2)
    assert not (tmp_path / "db").exists()


def test_a_stored_query_imports_no_reader_and_no_rule(db):
    script = "from ontostore.cli.main import main; main()"
    command = [sys.executable, "-X", "importtime", "-c", script, "query", FOOD, "--store", db]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "ontostore.sparql.evaluation" in imports
    assert not [name for name in ("rdflib", "ontostore.syntax.reading", "ontostore.rewrite") if name in imports]
