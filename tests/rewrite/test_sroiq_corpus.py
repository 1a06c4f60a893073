"""The referee judges the `sroiq` form of the published ontologies and of the W3C's cases."""

import csv
from dataclasses import replace

import pytest

import ontostore
from tests.support.corpus import real_files
from tests.support.referee import FAIL, PASS, SKIP, judge
from tests.support.shared import shared
from tests.support.sroiq import misshapen

# The share of questions that HermiT may decline in its time. Even one keeps the test from counting as passed.
MOST_DECLINED = 0.05


def normal_form(ontology, output):
    """Saved, read again and checked."""
    ontostore.normalize(ontology, "sroiq").save(output, allow_loss=True)
    again = ontostore.load(output)
    assert not misshapen(again.axioms)
    verdict = ontostore.check(again, "sroiq")
    assert verdict, (list(verdict.offending)[:3], verdict.missing[:3])
    return output


@pytest.mark.parametrize("source", real_files())
def test_published_ontologies(source, tmp_path):
    """The referee gets ontostore's reading of the source, which other tests compare with its own."""
    ontology = ontostore.load(source, merge_imports=True)
    ontology = ontostore.Ontology(replace(ontology.document, imports=()))
    ontology.save(original := tmp_path / "original.ofn", allow_loss=True)
    output = normal_form(ontology, tmp_path / "normal.ofn")
    questions = [("profile", output, "--like", original), ("hierarchy", original, output, "--timeout", 60)]
    profile, hierarchy = judge(questions, timeout=300)
    assert profile, profile
    if hierarchy.outcome == SKIP and source.name not in ("bfo-core.ofn", "koala.owl", "pizza.owl"):
        pytest.xfail(f"the referee could not judge: {hierarchy.explanation}")
    assert hierarchy, hierarchy


@pytest.mark.parametrize("step", [9, pytest.param(1, marks=pytest.mark.sweep)], ids=["sample", "all"])
def test_w3c_cases_keep_their_verdicts_and_entailments(step, tmp_path):
    folder = shared("corpus/w3c")
    with (folder / "index.tsv").open(encoding="utf-8") as index:
        cases = list(csv.DictReader(index, delimiter="\t"))[::step]
    questions = []
    for case in cases:
        premise = folder / case["premise"]
        ontology = ontostore.load(premise)
        # Only RDF holds the triples of a broken list, which pass through. The OWL API reads XML literals rightly in
        # Turtle, but inverses in keys and nested annotations only in functional syntax.
        needs_turtle = ontology.document.passed_through or "XMLLiteral" in premise.read_text(encoding="utf-8")
        output = normal_form(ontology, tmp_path / (case["case"] + (".ttl" if needs_turtle else ".ofn")))
        questions.append((("profile", output, "--like", premise, "--lenient"), PASS))
        questions.append((("consistent", output), PASS if case["verdict"] == "consistent" else FAIL))
        if case["verdict"] == "consistent":
            questions.append((("hierarchy", premise, output, "--lenient"), PASS))
        for column, outcome in (("entailed", PASS), ("not_entailed", FAIL)):
            if case[column]:
                questions.append((("entails", output, folder / case[column], "--lenient"), outcome))
    verdicts = judge([command for command, _ in questions], timeout=8)
    wrong = [str(v) for v, (_, outcome) in zip(verdicts, questions, strict=True) if v.outcome not in (outcome, SKIP)]
    assert not wrong, "\n".join(wrong)
    declined = [str(verdict) for verdict in verdicts if verdict.outcome == SKIP]
    assert len(declined) <= MOST_DECLINED * len(verdicts), "\n".join(declined)
    if declined:
        pytest.xfail(f"the referee could not judge {len(declined)} of {len(verdicts)} questions")
