"""Ontologies on which rustdl proves falsehoods, or which a reasoner does not take as they are."""

import os
import subprocess
import sys

import pytest

import ontostore
from tests.support.cli import run
from tests.support.reasoning import WITHOUT_JAVA, needs_java, ontology
from tests.support.shared import ROOT, shared

WITH_JAVA = "structural,rustdl,hermit"
BOTH_WAYS = [WITHOUT_JAVA, pytest.param(WITH_JAVA, marks=needs_java)]
# name: the question, the right exit code, and whether it takes no Java
CASES = {
    "data-subproperty": (["subsumes", "Adult", "Child"], 1, False),
    "inverse-domain": (["consistent"], 0, False),
    "inverse-functional": (["consistent"], 0, False),
    "closed-domain": (["consistent"], 0, False),
    "signed-zero": (["consistent"], 0, False),
    "self-in-union": (["satisfiable", "A"], 0, False),
    "rule-without-individuals": (["consistent"], 0, True),
    "microseconds": (["consistent"], 0, False),
}
BY_CASES = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)"
RULE = "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))"


@pytest.mark.parametrize("layers", BOTH_WAYS)
@pytest.mark.parametrize("name", CASES)
def test_each_case_gives_its_right_answer_or_without_java_none(name, layers):
    (command, *terms), right, takes_no_java = CASES[name]
    code = right if takes_no_java or layers == WITH_JAVA else 3
    run("reason", command, shared(f"cases/reasoning/{name}.ofn"), *terms, "--layers", layers, code=code)


@pytest.mark.parametrize(("layers", "code"), [(WITHOUT_JAVA, 3), pytest.param(WITH_JAVA, 1, marks=needs_java)])
def test_compare_and_diff_do_not_take_a_child_for_an_adult(layers, code, tmp_path):
    ages = """SubDataPropertyOf(:years :age) SubClassOf(:Child DataHasValue(:years "7"^^xsd:integer))
        SubClassOf(DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer xsd:minInclusive "18"^^xsd:integer)) :Adult)
        """
    ontology(ages).save(old := tmp_path / "old.ofn")
    ontology(ages + "SubClassOf(:Child :Adult)").save(new := tmp_path / "new.ofn")
    run("compare", new, old, "--layers", layers, code=code)
    assert ":Adult" in run("diff", old, new, "--reason", "--layers", layers, code=code).stdout


@pytest.mark.parametrize(
    ("layers", "prover"), [(WITHOUT_JAVA, "rustdl"), pytest.param(None, "hermit", marks=needs_java)]
)
def test_a_proof_from_outside_el_is_hermits_where_there_is_one(layers, prover):
    assert str(ontostore.Reasoner(ontology(BY_CASES), layers=layers).subsumes("D", "A")) == f"yes ({prover})"


@pytest.mark.parametrize(
    ("rest", "verdict"),
    [
        ("", "no"),
        ("Declaration(NamedIndividual(:a))", "no"),
        # There is one thing only, so the rule applies to everything.
        pytest.param("SubClassOf(owl:Thing ObjectOneOf(:a))", "yes", marks=needs_java),
    ],
)
def test_a_rule_applies_to_named_individuals_only(rest, verdict):
    assert ontostore.Reasoner(ontology(f"{RULE} {rest}")).subsumes("B", "A").verdict == verdict


@needs_java
def test_a_rule_applies_to_an_individual_that_is_only_declared():
    source = ontology(f"{RULE} SubClassOf(owl:Thing :A) SubClassOf(:B owl:Nothing) Declaration(NamedIndividual(:a))")
    assert ontostore.Reasoner(source).consistent().verdict == "no"


@needs_java
def test_rules_that_cannot_fire_leave_the_relation_ontology_decided():
    assert run("reason", "consistent", shared("corpus/real/ro.owl")).stdout == "yes (hermit)\n"


@needs_java
def test_one_rule_sets_off_another():
    second = "DLSafeRule(Body(ClassAtom(:B Variable(:x))) Head(ClassAtom(owl:Nothing Variable(:x))))"
    assert ontostore.Reasoner(ontology(f"{RULE} {second} ClassAssertion(:A :a)")).consistent().verdict == "no"


@needs_java
def test_fractions_of_a_second_keep_their_order():
    def time(end):
        return f'"2021-04-05T{end}"^^xsd:dateTime'

    source = ontology(f"FunctionalDataProperty(:at) DataPropertyAssertion(:at :a {time('06:07:08.123456Z')})")
    verdicts = {
        f"a at {time('06:07:08.1234560Z')}": "yes",
        f"a at {time('06:07:08.123457Z')}": "no",
        f"a at {time('06:07:08.123Z')}": "no",
        f"a Type at some xsd:dateTime[> {time('06:07:08.1234Z')}, < {time('07:07:08.1235+01:00')}]": "yes",
        f"a Type at some xsd:dateTime[> {time('06:07:08.123456Z')}]": "no",
        f"at some xsd:dateTime[> {time('06:07:08.1234561Z')}, < {time('06:07:08.1234562Z')}] SubClassOf Nothing": "no",
    }
    answers = ontostore.Reasoner(source).entails_each(list(verdicts))
    assert [answer.verdict for answer in answers.values()] == list(verdicts.values())


@pytest.mark.parametrize("utf8_mode", ["0", "1"])
@pytest.mark.parametrize("layer", ["rustdl", pytest.param("hermit", marks=needs_java)])
def test_a_temporary_folder_that_the_locale_cannot_spell(layer, utf8_mode, tmp_path):
    (folder := tmp_path / "thé").mkdir()
    ontology(BY_CASES).save(file := tmp_path / "in.ofn")
    command = [sys.executable, "-m", "ontostore", "reason", "subsumes", file, "D", "A", "--layers", layer]
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": utf8_mode, "TMPDIR": str(folder)}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, check=False)
    assert done.stdout == f"yes ({layer})\n", done.stderr
