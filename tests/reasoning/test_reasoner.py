import json
import os
import subprocess
import sys
from itertools import combinations

import pytest

import ontostore
from ontostore.errors import InputError
from ontostore.reasoning.processes import Child
from ontostore.reasoning.questions import Deadline, GaveUpError
from tests.support.cli import run
from tests.support.reasoning import WITHOUT_JAVA, needs_java, ontology
from tests.support.shared import ROOT

ZOO = ROOT / "data/zoo.ttl"
FAMILY = """
    SubClassOf(:Mother :Parent) SubClassOf(:Parent :Person) DisjointClasses(:Person :Stone)
    ObjectPropertyDomain(:hasChild :Parent) SubObjectPropertyOf(:hasSon :hasChild)
    EquivalentObjectProperties(:hasSon :son) ObjectPropertyDomain(:odd :Stone) ObjectPropertyDomain(:odd :Person)
    ObjectPropertyAssertion(:hasSon :ann :bob) ClassAssertion(:Stone :rock) ClassAssertion(:Mother :eve)"""


@pytest.fixture
def saved(tmp_path):
    def save(text):
        ontology(text).save(tmp_path / "in.ofn")
        return tmp_path / "in.ofn"

    return save


@pytest.mark.parametrize(
    ("code", "command", "terms"),
    [
        (0, "consistent", []),
        (0, "satisfiable", ["Mother and hasSon some Stone"]),
        (1, "satisfiable", ["Stone and hasSon some Thing"]),
        (1, "satisfiable", ["odd"]),
        (0, "subsumes", ["Person", "hasSon some Stone"]),
        (1, "subsumes", ["Mother", "Parent"]),
        (0, "subsumes", ["hasChild", "son"]),
        (0, "equivalent", ["Mother", "Mother and Person"]),
        (1, "equivalent", ["hasChild", "hasSon"]),
        (0, "entails", ["ann hasChild bob"]),
        (1, "entails", ["ClassAssertion(:Mother :ann)"]),
    ],
)
def test_el_is_decided_without_java(saved, code, command, terms):
    result = run("reason", command, saved(FAMILY), *terms, "--layers", WITHOUT_JAVA, "--format", "json", code=code)
    assert json.loads(result.stdout)["layer"] in ("structural", "el")


def test_instances_and_types(saved):
    assert run("reason", "instances", saved(FAMILY), "Person", "--layers", "rustdl").stdout == ":ann\n:eve\n"
    assert run("reason", "types", "-i", saved(FAMILY), "ann", "--layers", "rustdl").stdout == ":Parent\n:Person\n"


def test_a_list_that_may_be_longer_says_so(saved):
    result = run("reason", "instances", saved(FAMILY), "Person", "--layers", "structural", code=3)
    assert result.stdout == ":eve\n"
    assert "there may be more" in result.stderr


def test_a_file_of_claims_lists_those_that_fail(saved, tmp_path):
    ontology("SubClassOf(:Mother :Person) SubClassOf(:Person :Mother)").save(tmp_path / "claims.ttl")
    result = run("reason", "entails", "-i", saved(FAMILY), tmp_path / "claims.ttl", "--layers", "rustdl", code=1)
    assert result.stdout == "no (el)\n  no: :Person SubClassOf :Mother\n"


@needs_java
def test_data_ranges_and_individuals():
    source = ontology(
        "FunctionalObjectProperty(:p) ObjectPropertyAssertion(:p :a :b) ObjectPropertyAssertion(:p :a :c)"
    )
    reasoner = ontostore.Reasoner(source, layers="hermit")
    assert not reasoner.satisfiable("xsd:integer[> 1, < 2]")
    assert reasoner.satisfiable("xsd:decimal[> 1, < 2]")
    assert reasoner.equivalent("b", "c")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["satisfiable", ZOO, "bird and mamal"], "1:10: 'mamal' is not in the ontology; did you mean :Mammal"),
        (["entails", ZOO, "bird SubClassOf mamal"], "\n  bird SubClassOf mamal\n                  ^\n"),
        (["subsumes", ZOO, "bird", "eats"], "both of one kind"),
        (["subsumes", ZOO, "bird"], "give an ontology and two terms"),
        (["types", ZOO, "bird"], "'bird' is a class"),
        (["entails", ZOO, "Class: bird"], "no logical meaning"),
        (["consistent", ZOO, "--layers", "pellet"], "the layers are structural, el, rustdl, hermit"),
        (["consistent", ZOO, "--timeout", "0"], "above 0"),
        (["consistent", ZOO, "--reasoner", "hermit"], "ontostore serve"),
    ],
)
def test_bad_input(arguments, message):
    assert message in run("reason", *arguments, code=2).stderr


@pytest.mark.parametrize("question", [["instances", "A"], ["satisfiable", "A"], ["classify"]])
def test_an_inconsistent_ontology_is_reported(saved, question):
    file = saved("DisjointClasses(:A :B) ClassAssertion(:A :a) ClassAssertion(:B :a)")
    result = run("reason", question[0], file, *question[1:], code=2)
    assert "is inconsistent" in result.stderr
    assert not result.stdout
    assert run("reason", "consistent", file, code=1).stdout == "no (structural)\n"


def test_outside_owl_2_dl_only_proofs_count(saved):
    file = saved("ObjectPropertyDomain(:p :A) DataPropertyDomain(:p :B) SubClassOf(:C DataMinCardinality(1 :p))")
    assert "outside OWL 2 DL" in run("reason", "subsumes", file, "B", "C").stderr
    assert "both an object and a data property" in run("reason", "subsumes", file, "A", "C", code=3).stdout
    run("reason", "consistent", file, "--strict", code=2)


def test_a_triple_that_makes_no_axiom_matters_only_where_it_could(tmp_path):
    schema = """@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        :id a owl:DatatypeProperty, owl:InverseFunctionalProperty . :A a owl:Class ."""
    (tmp_path / "in.ttl").write_text(schema)
    run("reason", "satisfiable", tmp_path / "in.ttl", "A")
    result = run("reason", "satisfiable", tmp_path / "in.ttl", "id", code=3)
    assert "owl:InverseFunctionalProperty about :id make no axiom" in result.stdout


def test_a_layer_that_is_asked_for_must_be_there(monkeypatch):
    monkeypatch.setitem(sys.modules, "rustdl", None)
    assert "pip install 'ontostore[reasoning]'" in run("reason", "consistent", ZOO, "--layers", "rustdl", code=2).stderr


def test_undecided_is_no_truth_value():
    answer = ontostore.Reasoner(ontostore.load(ZOO), layers="structural").consistent()
    with pytest.raises(ValueError, match="undecided"):
        bool(answer)
    with pytest.raises(InputError):
        ontostore.Reasoner(ontostore.load(ZOO)).satisfiable(3)


@pytest.mark.parametrize("layer", ["rustdl", pytest.param("hermit", marks=needs_java)])
def test_the_timeout_ends_the_reasoner(layer, monkeypatch):
    """Twenty-one pigeons in twenty holes would take any tableau years."""
    birds, holes = range(21), range(20)
    nests = [f"SubClassOf(:A ObjectUnionOf({' '.join(f':P{b}H{h}' for h in holes)}))" for b in birds]
    apart = [f"DisjointClasses(:P{a}H{h} :P{b}H{h})" for h in holes for a, b in combinations(birds, 2)]
    started, start = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *args, **kw: started.append(start(*args, **kw)) or started[-1])
    reasoner = ontostore.Reasoner(ontology(" ".join(nests + apart)), layers=layer, timeout=4)
    assert reasoner.satisfiable("A").verdict == "undecided"
    assert all(process.returncode is not None for process in started)


def test_a_child_that_never_answers_is_killed(tmp_path):
    script = "import os, time; print(os.getpid(), flush=True); time.sleep(600)"
    with Child([sys.executable, "-c", script], tmp_path, Deadline.after(60)) as child:
        process = int(child.line(Deadline.after(60)))
        with pytest.raises(GaveUpError, match="the time ran out"):
            child.line(Deadline.after(0.1))
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)
