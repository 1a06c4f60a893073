"""`diff` reports each change as that change, and nothing else."""

import json
import re
from dataclasses import replace
from functools import cache

import pytest

import ontostore
from ontostore.owl import model as m
from ontostore.owl.walk import signature, substitution
from tests.support.cli import run
from tests.support.corpus import INVALID
from tests.support.referee import assert_all_hold
from tests.support.rules import document
from tests.support.shared import ROOT, shared

OLD, NEW = ROOT / "data/aviary-1.ofn", ROOT / "data/aviary-2.ttl"
RULE = "DLSafeRule({} Body(ObjectPropertyAtom(:p Variable(:{}) Variable(:{}))) Head(ClassAtom(:A Variable(:{}))))"
FAMILY = (
    "ObjectPropertyAssertion(:p _:{0} _:{1}) ObjectPropertyAssertion(:p _:{0} _:{2}) ClassAssertion(:A _:{1}) "
    "ClassAssertion(:A _:{2}) ObjectPropertyAssertion(:q _:{2} _:{3}) ClassAssertion({4} _:{0})"
)
NOTED = 'SubClassOf(Annotation(:n "{}") :A ObjectIntersectionOf(:B {}))'

# The old text, the new one, and the changes. A question mark stands for the label of a blank node.
CHANGES = {
    "one half": (
        "SubClassOf(:A ObjectIntersectionOf(:B :C))",
        "SubClassOf(:A :B)",
        ["logical - :A SubClassOf :C"],
    ),
    "one link of an equivalence": (
        "EquivalentClasses(:A :B :C)",
        "EquivalentClasses(:A :B :C) EquivalentClasses(:C :D)",
        ["logical + :C SubClassOf :D", "logical + :D SubClassOf :C"],
    ),
    "a stronger bound beside a weaker": (
        "SubClassOf(:A ObjectMinCardinality(2 :p))",
        "SubClassOf(:A ObjectMinCardinality(2 :p)) SubClassOf(:A ObjectMinCardinality(3 :p))",
        ["logical + :A SubClassOf :p min 3"],
    ),
    "a range": ("ObjectPropertyRange(:p :A)", "", ["logical - :p Range :A"]),
    "an annotation of an axiom": (
        NOTED.format("x", ":C"),
        NOTED.format("y", ":C"),
        ['annotation - :n "x"  on  :A SubClassOf :B and :C', 'annotation + :n "y"  on  :A SubClassOf :B and :C'],
    ),
    "the logic of an annotated axiom": (
        NOTED.format("x", ":C"),
        NOTED.format("x", ":D"),
        ["logical - :A SubClassOf :C", "logical + :A SubClassOf :D"],
    ),
    "an annotated axiom in halves": (
        NOTED.format("x", ":C"),
        'SubClassOf(Annotation(:n "x") :A :B) SubClassOf(Annotation(:n "x") :A :C)',
        [],
    ),
    "an annotation of a tautology": (
        'SubClassOf(Annotation(:n "x") :A owl:Thing)',
        "",
        ['annotation - :n "x"  on  :A SubClassOf owl:Thing'],
    ),
    "an annotation of an annotation": (
        'AnnotationAssertion(:n :A "x")',
        'AnnotationAssertion(Annotation(:m "y") :n :A "x")',
        ['annotation + :m "y"  on  :A :n "x"'],
    ),
    "declarations": (
        "Declaration(Class(:A)) Declaration(Class(:Z)) Declaration(Class(owl:Thing)) SubClassOf(:A :B)",
        "SubClassOf(:A :B)",
        ["declaration - Class: :Z"],
    ),
    "renamed variables": (RULE.format("", *"xyx"), RULE.format("", *"bab"), []),
    "exchanged variables": (
        RULE.format("", *"xyx"),
        RULE.format("", *"xyy"),
        ["logical - Rule: :p(?x, ?y) -> :A(?x)", "logical + Rule: :p(?x, ?y) -> :A(?y)"],
    ),
    "an annotation of a renamed rule": (
        RULE.format("", *"xyx"),
        RULE.format('Annotation(:n "x")', *"bab"),
        ['annotation + :n "x"  on  Rule: :p(?b, ?a) -> :A(?b)'],
    ),
    "renamed individuals": (FAMILY.format(*"abcd", ":B"), FAMILY.format(*"dcba", ":B"), []),
    "one fact of linked individuals": (
        FAMILY.format(*"abcd", ":B"),
        FAMILY.format(*"dcba", ":C"),
        ["logical - _:? Type :B", "logical + _:? Type :C"],
    ),
    "a label of linked individuals": (
        FAMILY.format(*"abcd", ":B"),
        FAMILY.format(*"dcba", ":B") + 'AnnotationAssertion(:n _:a "x")',
        ['annotation + _:? :n "x"'],
    ),
    "a label that moves": (
        'ClassAssertion(:A _:a) ClassAssertion(:B _:b) AnnotationAssertion(:n _:a "x")',
        'ClassAssertion(:A _:a) ClassAssertion(:B _:b) AnnotationAssertion(:n _:b "x")',
        ['annotation - _:? :n "x"', 'annotation + _:? :n "x"'],
    ),
}


def ontology(text):
    return ontostore.Ontology(document(text))


def changes(old, new, **options):
    found = json.loads(ontostore.diff(old, new, **options).serialize("json"))["changes"]
    rows = [f"{x['kind']} {'+' if x['change'] == 'added' else '-'} {x['statement']}" for x in found]
    return sorted(re.sub(r"_:\w+", "_:?", row) for row in rows)


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_is_reported_alone(name):
    old, new, expected = CHANGES[name]
    assert changes(ontology(old), ontology(new)) == sorted(expected)


def test_the_header_imports_and_other_triples():
    plain = document("SubClassOf(:A :B)")
    triple = ("urn:example:s", "urn:example:p", m.Literal("x"))
    other = replace(plain, version_iri="urn:example:2", imports=("urn:example:more",), passed_through=(triple,))
    old, new = ontostore.Ontology(plain), ontostore.Ontology(other)
    assert [row.split()[0] for row in changes(old, new)] == ["header", "logical", "triple"]
    assert changes(old, new, logical=True) == ["logical + Import: <urn:example:more>"]


def test_a_member_more_in_a_wide_equivalence_is_not_hidden():
    old = "EquivalentClasses(:A :B :C :D)"
    found = ontostore.diff(ontology(old), ontology(old + "EquivalentClasses(:D :E)"), limits=ontostore.Limits(width=3))
    assert [(change.added, len(change.statement.operands)) for change in found.changes] == [(False, 4), (True, 5)]
    assert found.changes[1].written == ontology("EquivalentClasses(:D :E)").axioms


@cache
def pizza():
    return ontostore.load(shared("corpus/real/pizza.owl"))


def of_pizza(kind, name):
    return next(
        entity for entity in signature(pizza().axioms) if type(entity) is kind and entity.iri.endswith(f"#{name}")
    )


def pizza_edits():
    margherita, named, tomato, ham = (
        of_pizza(m.Class, name) for name in ("Margherita", "NamedPizza", "TomatoTopping", "HamTopping")
    )
    topping = of_pizza(m.ObjectProperty, "hasTopping")
    with_tomato = m.SubClassOf(margherita, m.ObjectSomeValuesFrom(topping, tomato))
    three, four = (m.ObjectMinCardinality(number, topping, m.THING) for number in (3, 4))
    interesting = next(axiom for axiom in pizza().axioms if three.key in axiom.key)
    disjoint = next(x for x in pizza().axioms if type(x) is m.DisjointClasses and len(x.operands) == 2)
    return {
        "filler": (with_tomato, substitution({tomato: ham})(with_tomato), 2),
        "number": (interesting, substitution({three: four})(interesting), 4),
        "disjointness": (disjoint, None, 1),
        "inclusion": (m.SubClassOf(margherita, named), m.SubClassOf(named, margherita), 2),
    }


@pytest.mark.parametrize("name", ["filler", "number", "disjointness", "inclusion"])
def test_one_edit_of_pizza(name):
    before, after, count = pizza_edits()[name]
    axioms = [axiom for axiom in (*pizza().axioms, after) if axiom not in (before, None)]
    found = ontostore.diff(pizza(), ontostore.Ontology(replace(pizza().document, axioms=axioms))).changes
    assert len(found) == count
    assert all(change.kind == "logical" and change.written == (after if change.added else before,) for change in found)


@pytest.mark.parametrize(
    "pattern",
    [
        "real/koala.owl",
        "real/ssn.ttl",
        "real/family-swrl.owl",
        *(pytest.param(f"{folder}/*.*", marks=pytest.mark.sweep) for folder in ("real", "constructs", "w3c")),
    ],
)
def test_no_logical_change_from_a_file_to_its_forms_and_conversions(pattern, tmp_path):
    paths = [path for path in sorted(shared("corpus").glob(pattern)) if path.name not in {*INVALID, "index.tsv"}]
    faults = []
    for path in paths:
        source = ontostore.load(path)
        other_syntax = ".ttl" if path.suffix in (".ofn", ".owx", ".omn", ".obo") else ".ofn"
        for form, suffix in ("owl", ".ttl"), ("nnf", ".owl"), (None, other_syntax):
            output = tmp_path / f"other{suffix}"
            (ontostore.normalize(source, form) if form else source).save(output, allow_loss=True)
            if found := ontostore.diff(source, ontostore.load(output), logical=True):
                faults.append(f"{path.name} against {form or suffix}:\n{found}")
            output.unlink()
    assert paths
    assert not faults, "\n".join(faults)


def test_the_referee_accepts_the_three_forms_of_pizza(tmp_path):
    source, commands = shared("corpus/real/pizza.owl"), []
    for form in "canonical", "nnf", "dnf":
        ontostore.normalize(pizza(), form).save(output := tmp_path / f"{form}.owl")
        commands += [("equivalent", source, output), ("profile", output, "--like", source)]
    assert_all_hold(commands)


@pytest.mark.parametrize(
    "words",
    [
        ["anonymous-a.ttl", "anonymous-b.ttl"],
        ["respelled-a.ofn", "respelled-b.ofn"],
        ["redundant.ofn", "redundant.expected.ofn"],
    ],
    ids=lambda words: words[0],
)
def test_cases_that_do_not_differ(words):
    assert run("diff", *(shared(f"cases/{word}") for word in words)).stdout == "No changes.\n"


def test_graphs_of_a_store_and_files(tmp_path):
    store = ["--store", tmp_path / "db"]
    expected = run("diff", OLD, NEW, code=1).stdout
    run("load", OLD, *store, "--graph", "urn:example:1")
    assert run("diff", *store, NEW, code=1).stdout == expected
    run("load", NEW, *store, "--graph", "urn:example:2")
    for names in ["urn:example:1", "urn:example:2"], [OLD, "urn:example:2"], ["--graph", "urn:example:1", NEW]:
        assert run("diff", *store, *names, code=1).stdout == expected


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([OLD], "give two ontologies"),
        (["-", "-"], "only one ontology can come from standard input"),
        ([OLD, "missing.ttl"], "missing.ttl"),
        ([OLD, "--graph", "urn:example:1"], "give --store"),
        ([OLD, NEW, "--textconv"], "give one ontology"),
    ],
)
def test_bad_usage(words, message):
    assert message in run("diff", *words, code=2).stderr


def test_a_new_file_is_compared_with_nothing():
    assert "0 removed, 7 added" in run("diff", "/dev/null", OLD, code=1).stdout


def test_textconv_lists_respellings_alike():
    one, other = (run("diff", "--textconv", "--logical", shared(f"cases/respelled-{x}.ofn")).stdout for x in "ab")
    assert one == other
    assert ":eats Domain :Animal" in one


def test_labels_are_shown_and_stay_text(tmp_path):
    label = 'AnnotationAssertion(rdfs:label :A "<script>``` \x1b[2J\x9b")'
    paths = [tmp_path / "old.ofn", tmp_path / "new.ofn"]
    for path, text in zip(paths, [label, label + "SubClassOf(:A :B)"], strict=True):
        ontology(text).save(path)
    for name in "report.html", "report.md", "report.json":
        run("diff", *paths, "-o", tmp_path / name, code=1)
    assert "\x1b" not in run("diff", *paths, code=1).stdout
    assert "<ins>+ &#x27;&lt;script&gt;" in (tmp_path / "report.html").read_text()
    assert "<script>" not in (tmp_path / "report.html").read_text()
    assert "\n````diff\n" in (tmp_path / "report.md").read_text()
    assert json.loads((tmp_path / "report.json").read_text())["changes"][0]["entity"].endswith("#A")


def test_each_side_has_its_own_labels():
    old, new = (ontostore.load(shared(f"cases/diff/label-{side}.obo")) for side in ("old", "new"))
    lines = [" ".join(line.split()) for line in str(ontostore.diff(old, new, logical=True)).splitlines()]
    assert {"- teal SubClassOf verdigris", "+ navy SubClassOf 'obsolete blue'"} <= set(lines)
