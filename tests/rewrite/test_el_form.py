"""What the `el` form keeps, weakens and leaves out."""

import json

import pytest

import ontostore
from ontostore.limits import Limits
from ontostore.owl.model import LogicalAxiom
from ontostore.rewrite.provenance.history import Verdict
from tests.support.cli import run
from tests.support.rules import as_lines, lines, normalization, with_fresh_names
from tests.support.shared import shared


def spelled(text):
    for short, long in (("And(", "IntersectionOf("), ("Or(", "UnionOf("), ("Not(", "ComplementOf(")):
        text = text.replace(short, f"Object{long}")
    for short in ("Some", "All"):
        text = text.replace(f"{short}(", f"Object{short}ValuesFrom(")
    text = text.replace("Sub(", "SubClassOf(").replace("Chain(", "ObjectPropertyChain(")
    return with_fresh_names(text.replace("Role(", "SubObjectPropertyOf(").replace("Inv(", "ObjectInverseOf("))


def logical(result):
    return lines(axiom for axiom in result.document.axioms if isinstance(axiom, LogicalAxiom))


def remarked(result, verdict):
    return lines(remark.axiom for remark in result.remarks if remark.verdict is verdict)


UNCHANGED = [
    "Sub(:A :B) Sub(And(:A :B) :C) Sub(:A Some(:p :B)) Sub(Some(:p :A) :B) Role(:p :q) Role(Chain(:p :q) :r)",
    "Sub(owl:Thing :A) Sub(:A owl:Nothing) Sub(Some(:p owl:Thing) owl:Nothing) Sub(owl:Thing owl:Nothing)",
    "ObjectPropertyRange(:p :A) ClassAssertion(:A :a) ObjectPropertyAssertion(:p :a :b) HasKey(:A (:p) (:d))",
    "SameIndividual(:a :b) DifferentIndividuals(:a :c) NegativeObjectPropertyAssertion(:p :a :b)",
    "DataPropertyRange(:d xsd:integer) FunctionalDataProperty(:d) SubDataPropertyOf(:d :e)",
    'DataPropertyAssertion(:d :a "x")',
    "ReflexiveObjectProperty(:p) Role(Chain(:p :p) :p)",
    "Sub(:A ObjectOneOf(:a)) Sub(:A ObjectHasSelf(:p)) Sub(DataSomeValuesFrom(:d xsd:string) :A)",
]
KEPT = {
    "DisjointClasses(:A :B)": "Sub(And(:A :B) owl:Nothing)",
    "DisjointClasses(:A :A)": "Sub(:A owl:Nothing)",
    "DisjointClasses(Or(:A :B) Or(:C :D))": " ".join(f"Sub(And(:{x} :{y}) owl:Nothing)" for x in "AB" for y in "CD"),
    "ObjectPropertyDomain(:p And(:A :B))": "Sub(Some(:p owl:Thing) :A) Sub(Some(:p owl:Thing) :B)",
    "ObjectPropertyDomain(Inv(:p) :A)": "ObjectPropertyRange(:p :A)",
    "ObjectPropertyRange(Inv(:p) :A)": "Sub(Some(:p owl:Thing) :A)",
    "ObjectPropertyRange(:p And(:A Not(:B)))": "ObjectPropertyRange(:p :A) Sub(Some(:p :B) owl:Nothing)",
    "Sub(owl:Thing ObjectMaxCardinality(0 :p Not(:A)))": "ObjectPropertyRange(:p :A)",
    "Sub(:A All(Inv(:p) :B))": "Sub(Some(:p :A) :B)",
    "Sub(Not(:A) Not(:B))": "Sub(:B :A)",
    "Sub(:A Or(Not(:B) :C))": "Sub(And(:A :B) :C)",
    "Sub(ObjectMinCardinality(1 Inv(Inv(:p)) :A) :B)": "Sub(Some(:p :A) :B)",
    "Sub(And(:A owl:Thing) Some(:p And(:B owl:Nothing)))": "Sub(:A owl:Nothing)",
    "Sub(All(:p :A) owl:Thing) Sub(Some(:p owl:Nothing) :A)": "",
    "Sub(Some(:p Or(:A :B)) :C)": "Sub(Some(:p :A) :C) Sub(Some(:p :B) :C)",
    "Sub(ObjectOneOf(:a :b) :A)": "ClassAssertion(:A :a) ClassAssertion(:A :b)",
    "ClassAssertion(And(:A :B) :a)": "ClassAssertion(:A :a) ClassAssertion(:B :a)",
    "TransitiveObjectProperty(Inv(:p))": "Role(Chain(:p :p) :p)",
    "DifferentIndividuals(:a :a)": "ClassAssertion(owl:Nothing :a)",
    "Role(Chain(:p) :q)": "Role(:p :q)",
    "Role(Inv(:p) Inv(:q))": "Role(:p :q)",
    "IrreflexiveObjectProperty(:p)": "Sub(ObjectHasSelf(:p) owl:Nothing)",
    "Sub(:A ObjectHasValue(:p :a))": (
        "Sub(:A Some(:p [ObjectOneOf(:a)])) Sub([ObjectOneOf(:a)] ObjectOneOf(:a)) ClassAssertion([ObjectOneOf(:a)] :a)"
    ),
    "Sub(Some(:p :A) Some(:q :B))": (
        "Sub(Some(:p :A) [Some(:q :B)]) Sub([Some(:q :B)] Some(:q :B)) Sub(Some(:q :B) [Some(:q :B)])"
    ),
    "Role(Chain(:s :p :q) :s) ObjectPropertyRange(:s :A) ObjectPropertyRange(:q :A)": (
        "Role(Chain(:s [Chain(:p :q)]) :s) Role(Chain(:p :q) [Chain(:p :q)]) "
        "ObjectPropertyRange(:s :A) ObjectPropertyRange(:q :A) ObjectPropertyRange([Chain(:p :q)] :A)"
    ),
}
# The input, what is kept, and what is reported as weakened and as left out.
LOSSES = [
    ("EquivalentClasses(:A And(:B All(:p :C)))", "Sub(:A :B)", "", "Sub(:A All(:p :C)) Sub(And(:B All(:p :C)) :A)"),
    ("Sub(Or(:A All(:p :B)) :C)", "Sub(:A :C)", "", "Sub(All(:p :B) :C)"),
    ("Sub(:A Some(:p And(:B Or(:C :D))))", "Sub(:A Some(:p :B))", "Sub(:A Some(:p And(:B Or(:C :D))))", ""),
    (
        "EquivalentClasses(:A ObjectMinCardinality(2 :p :B))",
        "Sub(:A Some(:p :B))",
        "Sub(:A ObjectMinCardinality(2 :p :B))",
        "Sub(ObjectMinCardinality(2 :p :B) :A)",
    ),
    ("Sub(:A ObjectMinCardinality(2 Inv(:p)))", "", "", "Sub(:A ObjectMinCardinality(2 Inv(:p)))"),
    ("ObjectPropertyRange(:p Or(:A :B))", "", "", "ObjectPropertyRange(:p Or(:A :B))"),
    ("SymmetricObjectProperty(:p)", "", "", "Role(:p Inv(:p))"),
    ("DataPropertyRange(:d xsd:boolean)", "", "", "DataPropertyRange(:d xsd:boolean)"),
    (
        'DataPropertyAssertion(:d :a "1"^^xsd:integer) DataPropertyAssertion(:d :a "2"^^xsd:int)',
        'DataPropertyAssertion(:d :a "1"^^xsd:integer)',
        "",
        'DataPropertyAssertion(:d :a "2"^^xsd:int)',
    ),
    ("Role(Chain(:p :q) :r) ObjectPropertyRange(:r :A)", "Role(Chain(:p :q) :r)", "", "ObjectPropertyRange(:r :A)"),
]


@pytest.mark.parametrize(("before", "after"), [*zip(UNCHANGED, UNCHANGED, strict=True), *KEPT.items()])
def test_what_is_el_is_kept_without_a_remark(before, after):
    result = normalization(spelled(before), "el")
    assert logical(result) == as_lines(spelled(after))
    assert not result.remarks


@pytest.mark.parametrize(("before", "kept", "weakened", "left_out"), LOSSES)
def test_the_rest_is_reported(before, kept, weakened, left_out):
    result = normalization(spelled(before), "el")
    assert logical(result) == as_lines(spelled(kept))
    assert remarked(result, Verdict.WEAKENED) == as_lines(spelled(weakened))
    assert remarked(result, Verdict.LEFT_OUT) == as_lines(spelled(left_out))


def test_a_part_that_is_lost_for_two_reasons_is_listed_once():
    [remark] = normalization(spelled("Sub(All(:p :A) Or(:B :C))"), "el").remarks
    assert remark.reason == "EL has no union; EL has no universal restriction"


def test_a_wide_axiom_stays_whole_over_names():
    result = normalization(spelled("DisjointClasses(:A :B Some(:p :C))"), "el", limits=Limits(width=2))
    assert as_lines(spelled("DisjointClasses(:A :B [Some(:p :C)])"))[0] in logical(result)
    assert [remark.verdict for remark in result.remarks] == [Verdict.WARNING]


def test_keep_quantifiers_makes_no_difference():
    text = spelled("ObjectPropertyRange(:p :A) Sub(:A ObjectHasValue(:p :a))")
    assert logical(normalization(text, "el", keep_quantifiers=True)) == logical(normalization(text, "el"))


def test_deep_and_wide_expressions():
    deep = "Some(:p And(:A " * 150 + ":B" + "))" * 150
    wide = " ".join(f":C{number}" for number in range(600))
    result = normalization(spelled(f"Sub(:D {deep}) Sub(And({wide}) :D)"), "el")
    assert len(result.fresh) == 299 + 598


def test_the_partly_el_case(tmp_path):
    source, output, report = shared("cases/el-partly.ofn"), tmp_path / "el.ofn", tmp_path / "report.json"
    said = run("normalize", source, "--form", "el", "-o", output, "--report", report).stderr
    assert [line for line in output.read_text().splitlines() if line.startswith("Sub")] == [
        "SubClassOf(:Biped :Animal)",
        "SubClassOf(:Biped ObjectSomeValuesFrom(:standsOn :Leg))",
        "SubClassOf(:Cat :Pet)",
        "SubClassOf(:Dog :Pet)",
    ]
    assert "kept 0 of 3 logical axioms whole (0%) and 2 in part" in said
    listed = json.loads(report.read_text())
    assert (len(listed["left_out"]), len(listed["weakened"])) == (4, 1)
    assert all(entry["reason"] and entry["sources"] for entry in listed["left_out"])


def test_strict_makes_a_loss_an_error(tmp_path):
    run("normalize", shared("cases/el-partly.ofn"), "--form", "el", "--strict", "-o", tmp_path / "el.ofn", code=2)
    assert not list(tmp_path.iterdir())
    assert ontostore.normalize(ontostore.load(shared("cases/el-nested.ofn")), "el", strict=True).report()["kept"] == {
        "whole": 4,
        "in_part": 0,
        "not_at_all": 0,
    }
