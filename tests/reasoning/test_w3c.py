"""Each layer by itself on the W3C's approved OWL 2 DL cases."""

import csv
from functools import cache

import pytest

import ontostore
from ontostore.reasoning.knowledge_base import KnowledgeBase, logical_axioms
from ontostore.reasoning.questions import INCONSISTENCY, all_of
from tests.support.reasoning import asked, needs_java
from tests.support.shared import shared

SECONDS = {"structural": 1200, "el": 600, "rustdl": 240, "hermit": 900}


@cache
def checks():
    """By case and check, the knowledge, its question, and the right verdict."""
    folder = shared("corpus/w3c")
    found = {}
    for row in csv.DictReader((folder / "index.tsv").read_text().splitlines(), delimiter="\t"):
        knowledge = KnowledgeBase(ontostore.load(folder / row["premise"]).document, [])
        right = "yes" if row["verdict"] == "inconsistent" else "no"
        found[row["case"], "inconsistent"] = knowledge, knowledge.question([INCONSISTENCY]), right
        for column, right in (("entailed", "yes"), ("not_entailed", "no")):
            if row[column]:
                claims = logical_axioms(ontostore.load(folder / row[column]).axioms)
                found[row["case"], column] = knowledge, knowledge.question(claims), right
    return found


@cache
def decided(layer, step=1):
    """The checks that a layer decides, all of them rightly."""
    chosen = dict(list(checks().items())[::step])
    results = asked(layer, [question for _, question, _ in chosen.values()], SECONDS[layer] / step)
    verdicts = {
        name: all_of(list(knowledge.vetted(question, findings).answers.values())).verdict
        for (name, (knowledge, question, _)), findings in zip(chosen.items(), results, strict=True)
    }
    assert not [name for name, verdict in verdicts.items() if verdict not in ("undecided", chosen[name][2])], layer
    return {name for name, verdict in verdicts.items() if verdict != "undecided"}


def share_of_cases(*layers):
    """A case counts when all its checks are decided."""
    cases = {case for case, _ in checks()}
    undecided = {case for case, _ in checks().keys() - set().union(*map(decided, layers))}
    print(f"{', '.join(layers)}: {len(cases - undecided)} of {len(cases)} cases; open: {sorted(undecided)[:10]}")
    return 1 - len(undecided) / len(cases)


def test_no_case_is_taken_to_be_outside_owl_2_dl():
    assert not [warning for knowledge, _, _ in checks().values() for warning in knowledge.warnings()]


def test_a_list_that_never_ends_leaves_consistency_undecided():
    """Its restriction is what makes this case inconsistent, and it cannot be read."""
    answer = ontostore.Reasoner(ontostore.load(shared("corpus/w3c/New-Feature-Rational-002.premise.rdf"))).consistent()
    assert answer.verdict == "undecided"
    assert "make no axiom" in answer.cause


def test_a_sample_without_java():
    assert len(decided("structural", 20) | decided("rustdl", 20)) >= 5


@pytest.mark.sweep
def test_all_without_java():
    assert share_of_cases("structural", "rustdl") >= 0.38


@needs_java
@pytest.mark.sweep
def test_all_with_java():
    assert share_of_cases("structural", "rustdl", "hermit") >= 0.95
