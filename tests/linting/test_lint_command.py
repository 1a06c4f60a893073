import json
from pathlib import Path

import pytest

import ontostore
from tests.support.cli import run

PROLOGUE = """@prefix : <http://example.org/pets#> . @prefix base: <http://example.org/base#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
PETS = """<http://example.org/pets> a owl:Ontology .
:Cat a owl:Class ; rdfs:label "cat" ; owl:equivalentClass [ owl:intersectionOf (:Pet :Feline) ] .
:Pet a owl:Class ; rdfs:label "=pet\\t|<b>" .
:Feline a owl:Class .
"""
DEFINED = "SELECT ?class ?label { ?class owl:equivalentClass [] ; rdfs:label ?label }"


@pytest.fixture(autouse=True)
def pets(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("pets.ttl").write_text(PROLOGUE + PETS)
    Path("sparql").mkdir()


def found(*options, file="pets.ttl", code=0):
    report = json.loads(run("lint", file, "--format", "json", *options, code=code).stdout)
    return {(x["check"], (x["entity"] or "").rpartition("/")[2]): x for x in report["findings"]}


@pytest.mark.parametrize(("level", "code"), [("error", 0), ("warning", 1), ("WARN", 1), ("info", 1), ("none", 0)])
def test_the_exit_code_follows_the_level(level, code):
    assert found("--fail-on", level, code=code)["missing-label", "pets#Feline"]["level"] == "warning"


def test_the_obo_set_is_stricter_and_checks_can_be_skipped():
    findings = found("--checks", "obo", "--skip", "missing-definition", code=1)
    assert findings["missing-label", "pets#Feline"]["level"] == "error"
    assert "missing-definition" not in dict(findings.keys())


@pytest.mark.parametrize("suffix", ["ttl", "owl", "owx", "ofn", "nt", "jsonld"])
def test_a_finding_has_the_line_of_its_term(suffix):
    ontostore.load("pets.ttl").save(f"copy.{suffix}")
    line = found(file=f"copy.{suffix}")["missing-label", "pets#Feline"]["line"]
    assert "Feline" in Path(f"copy.{suffix}").read_text().split("\n")[line - 1]


def test_queries_see_the_source_and_replace_the_packaged_checks():
    Path("sparql/defined.sparql").write_text(f"# # Title\n#\n# **Problem:** Bad.\n#\n# **Solution:** Mend.\n{DEFINED}")
    Path("sparql/normal.rq").write_text(f"# form: owl\n{DEFINED}")
    Path("sparql/export.rq").write_text("CONSTRUCT WHERE { ?s ?p ?o }")
    (finding,) = found("--queries", "sparql", code=1).values()
    assert [finding[key] for key in ("check", "message", "advice", "line")] == ["defined", 'Bad: "cat"', "Mend.", 4]
    assert "export.rq: skipped" in run("lint", "pets.ttl", "--queries", "sparql", code=1).stderr
    assert len(found("--queries", "sparql", "--checks", "general", code=1)) == len(found()) + 1


def test_a_query_may_read_the_axiom_graph_and_a_misspelt_term_is_reported():
    Path("mine.rq").write_text("# level: info\n# form: owl\nSELECT ?value { ?value os:super :Cat }")
    assert "SubClassOf cat" in run("lint", "pets.ttl", "--queries", "mine.rq").stdout
    Path("mine.rq").write_text("SELECT ?value { ?value os:supper :Cat }")
    assert "did you mean os:super?" in run("lint", "pets.ttl", "--queries", "mine.rq").stderr


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("SELECT ?x {\n?x }", ["--queries", "q.rq"], "q.rq:2:"),
        ("ASK { }", ["--queries", "q.rq"], "this has ASK"),
        ("# form: sorce\nSELECT * { }", ["--queries", "q.rq"], "there is no form 'sorce'"),
        ("# level: fatal\nSELECT * { }", ["--queries", "q.rq"], "there is no level 'fatal'"),
        ("", ["--queries", "sparql"], "holds no SELECT query"),
        ("", ["--skip", "missing-lable"], "did you mean missing-label"),
        ("", ["--base-iri", "http://example.org/other"], "no term's IRI begins"),
        ("some text", ["--baseline", "q.rq"], "this is not a baseline"),
        ("", ["--write-baseline", "pets.ttl"], "already reads or writes"),
    ],
)
def test_bad_input(text, options, message):
    Path("q.rq").write_text(text)
    assert message in run("lint", "pets.ttl", *options, code=2).stderr


def test_an_import_counts_but_is_not_blamed():
    Path("base.ttl").write_text(
        PROLOGUE
        + """<http://example.org/base> a owl:Ontology . base:Bare a owl:Class ; rdfs:subClassOf base:Bare, base:Old .
        base:Old a owl:Class ; owl:deprecated true ; rdfs:label " old" . base:Cat a owl:Class ; rdfs:label "cat" .
        base:p a owl:ObjectProperty, owl:SymmetricProperty ."""
    )
    alone = found().keys()
    Path("pets.ttl").write_text(
        f"""{PROLOGUE}{PETS} <http://example.org/pets> owl:imports <http://example.org/base> .
        base:Bare a owl:Class . :Pet rdfs:subClassOf base:Bare, base:Old ."""
    )
    assert found().keys() - alone == {("deprecated-term-used", "pets#Pet"), ("duplicate-label", "pets#Cat")}
    assert list(found("--profile", "EL", code=1)) == [("el-imports", "pets")]


@pytest.mark.parametrize("making", [["--write-baseline", "known.tsv"], ["-o", "known.tsv"], ["-o", "known.json"]])
def test_a_baseline_accepts_old_findings_only(making):
    run("lint", "pets.ttl", *making)
    assert found("--baseline", making[1], "--fail-on", "info") == {}
    Path("pets.ttl").write_text(f'{PROLOGUE}:Dog a owl:Class ; rdfs:comment "Barks." .\n{PETS}:Feline rdfs:label "f" .')
    assert list(found("--baseline", making[1], "--fail-on", "info", code=1)) == [("missing-label", "pets#Dog")]
    assert "1 of its findings no longer occur" in run("lint", "pets.ttl", "--baseline", making[1]).stderr


def test_sarif_has_the_file_and_the_line():
    run("lint", "pets.ttl", "-o", "out.sarif")
    (log,) = json.loads(Path("out.sarif").read_text())["runs"]
    assert {result["ruleId"] for result in log["results"]} == {rule["id"] for rule in log["tool"]["driver"]["rules"]}
    assert {result["level"] for result in log["results"]} == {"warning", "note"}
    (result,) = [result for result in log["results"] if result["ruleId"] == "missing-label"]
    place = {"artifactLocation": {"uri": "pets.ttl"}, "region": {"startLine": 6}}
    assert result["locations"][0]["physicalLocation"] == place


def test_a_users_text_stays_text():
    rows = [line.split("\t") for line in run("lint", "pets.ttl", "--format", "tsv").stdout.splitlines()]
    assert {len(row) for row in rows} == {8}
    assert "\\|\\<b\\>" in run("lint", "pets.ttl", "--format", "markdown").stdout


def test_a_graph_of_a_store_is_linted():
    run("load", "pets.ttl", "--store", "db")
    assert found(file="--store=db").keys() == found().keys()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_baseline_and_a_query_may_have_been_saved_on_windows(encoding):
    Path("q.rq").write_text(f"# Defined.\n# level: warn\n{DEFINED}", encoding=encoding, newline="\r\n")
    assert found("--queries", "q.rq")["q", "pets#Cat"]["level"] == "warning"
    run("lint", "pets.ttl", "--write-baseline", "known.tsv")
    Path("known.tsv").write_text(Path("known.tsv").read_text(), encoding=encoding, newline="\r\n")
    assert found("--baseline", "known.tsv") == {}


def test_a_kind_of_profile_violation_can_be_skipped():
    assert list(found("--profile", "ql", code=1)) == [("ql-expression", "pets#Cat")]
    assert found("--profile", "ql", "--skip", "ql-expression") == {}
