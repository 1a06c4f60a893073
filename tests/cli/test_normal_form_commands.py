import json
import subprocess
import sys

import pytest

from tests.support.cli import run
from tests.support.shared import ROOT

ZOO = ROOT / "data/zoo.ttl"
UNTIDY = """@prefix : <http://example.org/zoo#> .
:Moth a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :eats ] ; owl:disjointWith :Bird ."""


@pytest.fixture
def untidy(tmp_path):
    (tmp_path / "untidy.ttl").write_text(UNTIDY)
    return tmp_path / "untidy.ttl"


def test_the_result_goes_to_standard_output_and_the_summary_does_not():
    result = run("normalize", "-", input=ZOO.read_bytes())
    assert result.stdout == run("normalize", "-i", ZOO).stdout
    assert result.stdout.startswith("@prefix")
    assert len(result.stderr.splitlines()) == 1


def test_the_output_may_name_the_input(untidy):
    expected = run("normalize", untidy).stdout
    run("normalize", untidy, "-o", untidy)
    assert untidy.read_text() == expected


def test_the_trace_counts_every_axiom_of_a_shape():
    trace = run("normalize", ZOO, "--trace").stderr
    assert [line.split()[:3] for line in trace.splitlines() if "domain-to" in line] == [
        ["domain-to-inclusion", "3", "axioms"]
    ]


def test_the_report_accounts_for_every_triple(untidy, tmp_path):
    run("normalize", untidy, "--report", tmp_path / "report.json")
    report = json.loads((tmp_path / "report.json").read_text())
    assert report["triples"] == {"total": 5, "axioms": 2, "header": 0, "passed_through": 3}
    assert report["axioms"] == {"input": 2, "rewritten": 1, "output": 4}
    assert report["rules"]["disjoint-classes-to-inclusions"]["axioms"] == 1
    assert any("Moth" in warning for warning in report["warnings"])


@pytest.mark.parametrize("command", ["normalize", "convert"])
def test_strict_stops_at_a_warning_and_writes_nothing(command, untidy, tmp_path):
    assert "Moth" in run(command, untidy, "--strict", "-o", tmp_path / "out.ttl", code=2).stderr
    assert not (tmp_path / "out.ttl").exists()


def test_a_loss_needs_leave(untidy, tmp_path):
    target = tmp_path / "out.ofn"
    target.write_text("earlier")
    assert "--allow-loss" in run("normalize", untidy, "-o", target, code=2).stderr
    assert target.read_text() == "earlier"
    run("normalize", untidy, "-o", target, "--allow-loss")
    assert "SubClassOf(:Moth ObjectComplementOf(:Bird))" in target.read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["normalize"], "give one source"),
        (["normalize", "absent.owl"], "absent.owl"),
        (["normalize", ZOO, "--store", "db"], "give only one source"),
        (["normalize", ZOO, "--form", "tidy"], "there is no form 'tidy'"),
        (["normalize", ZOO, "--rules", "absent"], "absent: there is no such file or folder"),
        (["normalize", ZOO, "--limit", "height=3"], "expected NAME=NUMBER"),
        (["normalize", ZOO, "--limit", "depth=1"], "--limit depth"),
        (["normalize", ZOO, "-o", "out.doc"], "the extension names no syntax"),
        (["explain", ZOO], "give an ontology and a term"),
        (["explain", ZOO, "pengiun"], "did you mean :Penguin"),
        (["explain", ZOO, "--sources", "lion SubClassOf bird"], "no such axiom"),
        (["rules", "some-to-mim"], "did you mean some-to-min"),
        (["query", "edge", ZOO], "did you mean edges"),
        (["query", "edges", ZOO, "--bind", "class"], "expected NAME=TERM"),
        (["normalize", ZOO, "--report", "-"], "--report needs a file"),
        (["compare", ZOO], "give two ontologies, CANDIDATE and REFERENCE"),
        (["diff", ZOO, ZOO, "--schema-only"], "--schema-only is for a graph of a store"),
    ],
)
def test_bad_input_gets_one_message(arguments, message):
    result = run(*arguments, code=2)
    assert result.stdout == ""
    assert message in result.stderr
    assert len(result.stderr.splitlines()) == 1


@pytest.mark.parametrize(
    "words",
    [
        "normalize in.json --report in.json",
        "normalize in.json -o out.json --report ./out.json",
        "convert -i in.json --report link.json",
        "dataset in.json -o data --report in.json",
        "diff link.json link.json -o in.json",
        "query counts in.json -o in.json",
        "extract in.json --hypergraph in.json",
        "lite union in.json in.json --report in.json",
        "lite empty in.json --report in.json",
        "lite draw in.json --format svg -o in.json",
    ],
)
def test_a_report_does_not_replace_an_ontology(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.json").write_text(UNTIDY)
    (tmp_path / "link.json").symlink_to("in.json")
    assert "already reads or writes this file" in run(*words.split(), code=2).stderr
    assert (tmp_path / "in.json").read_text() == UNTIDY
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.json", "link.json"]


def test_a_refuted_result_is_not_stored(tmp_path):
    (tmp_path / "wrong.ru").write_text(
        "PREFIX os: <urn:ontostore:> DELETE { ?a os:super <x:B> } INSERT { ?a os:super <x:C> } "
        "WHERE { ?a os:super <x:B> }"
    )
    store, verify = ("--store", tmp_path / "db"), ("--verify", "--layers", "rustdl")
    run("load", "-", *store, input="Ontology(<x:o> SubClassOf(<x:A> <x:B>))")
    run("normalize", *store, *verify)
    right = run("export", *store, "--form", "owl").stdout
    assert "nothing was written" in run("normalize", *store, *verify, "--rules", tmp_path, code=1).stderr
    assert run("export", *store, "--form", "owl").stdout == right


def test_the_named_queries_are_listed_as_json():
    listed = {query["name"]: query for query in json.loads(run("query", "--list", "--format", "json").stdout)}
    assert listed["axioms-about"]["parameters"] == ["entity"]


def test_json_is_the_format_of_why_and_not_of_the_module(tmp_path):
    result = run("extract", ZOO, "-t", "lion", "--why", "lion", "--format", "json", "-o", tmp_path / "module.ttl")
    assert json.loads(result.stdout)["in_module"] is True
    assert (tmp_path / "module.ttl").read_text().startswith("@prefix")


def test_a_traceback_needs_debug():
    assert "Traceback" in run("normalize", "absent.owl", "--debug", code=2).stderr


def test_check_lists_what_is_not_normal(untidy):
    verdict = json.loads(run("check", untidy, "--format", "json", code=1).stdout)
    assert verdict["offending"] == [
        {"axiom": "DisjointClasses(:Bird :Moth)", "rules": ["disjoint-classes-to-inclusions"]}
    ]
    assert verdict["missing"] == ["Declaration(Class(:Bird))"]
    run("check", "-", input=run("normalize", untidy).stdout)


def test_explain_goes_both_ways(untidy):
    source, result = "DisjointClasses(:Bird :Moth)", "SubClassOf(:Moth ObjectComplementOf(:Bird))"
    rules = ["disjoint-classes-to-inclusions"]
    backwards = json.loads(run("explain", untidy, ":Moth", "--format", "json").stdout)
    assert {"axiom": result, "origins": [{"sources": [source], "rules": rules}]} in backwards
    (forwards,) = json.loads(run("explain", untidy, source, "--sources", "--format", "json").stdout)
    assert {"axiom": result, "rules": rules} in forwards["results"]


def test_explain_takes_its_term_after_a_store(tmp_path):
    run("load", ZOO, "--store", tmp_path / "db")
    assert run("explain", "--store", tmp_path / "db", "bird").stdout == run("explain", ZOO, "bird").stdout


def test_the_page_of_rules_is_current():
    assert run("rules", "--format", "markdown").stdout == (ROOT / "docs/rules.md").read_text(), "run `make docs`"


def test_a_closed_pipe_ends_quietly():
    command = [sys.executable, "-m", "ontostore", "convert", ZOO]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
