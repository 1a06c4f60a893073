"""The EL reasoner and the profile `el`, against HermiT and ELK."""

import shutil
from collections import Counter
from itertools import pairwise, permutations
from random import Random

import pytest

import ontostore
from ontostore.owl.walk import signature
from ontostore.reasoning.el_saturation import ElSaturation
from ontostore.reasoning.knowledge_base import logical_axioms
from ontostore.reasoning.questions import INCONSISTENCY, Question
from ontostore.reasoning.taxonomy import Taxonomy
from ontostore.syntax.functional import parse_axioms
from tests.support.cli import run
from tests.support.random_el import CLASSES, el_axiom, el_ontology
from tests.support.reasoning import all_inclusions, asked, needs_java, ontology, parsed
from tests.support.referee import assert_all_hold, listing
from tests.support.shared import shared

NAMES = signature(parsed(f"DisjointClasses({' '.join(CLASSES)})"))


@needs_java
@pytest.mark.parametrize("count", [30, pytest.param(600, marks=pytest.mark.sweep)])
def test_with_nominals_self_and_ranges_it_decides_as_hermit_does(count):
    questions = []
    for seed in range(count):
        claims = parsed(" ".join(el_axiom(Random(seed * 20 + at)) for at in range(14)))
        questions.append(Question(parsed(el_ontology(seed)), (INCONSISTENCY, *claims), tuple(NAMES)))
    ours = asked("el", questions)
    # Each inconsistent ontology costs HermiT a JVM.
    pairs = [
        pair for at, pair in enumerate(zip(questions, ours, strict=True)) if at % 15 == 0 or is_consistent(pair[1])
    ]
    seen = Counter()
    for (question, found), right in zip(pairs, asked("hermit", [pair[0] for pair in pairs]), strict=True):
        for claim in question.claims:
            verdicts = found.answers[claim].verdict, right.answers[claim].verdict
            assert set(verdicts) != {"yes", "no"}, (question.premises, claim)
            seen[verdicts] += 1
        if found.hierarchy.is_decided and right.hierarchy.is_decided:
            one, other = Taxonomy(found.inclusions), Taxonomy(right.inclusions)
            assert all(one.includes(*pair) == other.includes(*pair) for pair in permutations(NAMES, 2)), question
    print(seen)
    assert min(seen["yes", "yes"], seen["no", "no"]) > count
    assert seen["undecided", "yes"] + seen["undecided", "no"] < seen.total() / 10


def is_consistent(findings):
    return findings.answers[INCONSISTENCY].verdict != "yes"


@pytest.mark.parametrize("count", [15, pytest.param(200, marks=pytest.mark.sweep)])
def test_random_hierarchies_are_those_of_elk(count, tmp_path):
    commands = []
    for seed in range(count):
        source, paths = ontology(el_ontology(seed, is_for_elk=True)), [tmp_path / f"{seed}{x}.ofn" for x in "ab"]
        reasoner = ontostore.Reasoner(source, profile="el")
        source.save(paths[0])
        (reasoner.classify() if reasoner.consistent() else ontology("SubClassOf(owl:Thing owl:Nothing)")).save(paths[1])
        commands.append(("hierarchy", *paths, "--elk"))
    assert_all_hold(commands)


@pytest.mark.parametrize(
    "file",
    [
        "real/uberon-module.owl",
        *[pytest.param(file, marks=pytest.mark.sweep) for file in ("real/pato.obo", "large/obi-merged.nt.gz")],
        *[pytest.param(file, marks=pytest.mark.sweep) for file in ("large/galen-el.nt.gz", "large/go-2013.owl.gz")],
    ],
)
def test_the_profile_finds_what_elk_finds_and_nothing_that_hermit_refutes(file, tmp_path, monkeypatch):
    path = shutil.copy(shared(f"corpus/{file}"), tmp_path)
    with monkeypatch.context() as patch:
        patch.setenv("PATH", str(tmp_path))
        run("reason", "classify", path, "--profile", "el", "-o", tmp_path / "out.ofn")
    hierarchy = ontostore.load(tmp_path / "out.ofn")
    lines = listing("classify", path, "--elk", "--lenient", "--timeout", 900)
    ours, theirs = all_inclusions(hierarchy), set(parse_axioms("\n".join(lines), {}, source="referee"))
    assert theirs and theirs <= ours
    # The rest follows by transitivity from ELK's inclusions and these.
    more = sorted((ours - theirs).intersection(hierarchy.axioms))
    print(f"{file}: {len(theirs):,} inclusions of ELK, {len(ours - theirs):,} more, {len(more):,} of them direct")
    assert bool(more) == bool(ours - theirs)
    reasoner, commands = ontostore.Reasoner(ontostore.load(path), profile="el"), []
    for at, claim in enumerate(more):
        for side, axioms in (("a", reasoner.why(claim).justifications[0].axioms), ("b", [claim])):
            ontology("").add(*axioms).save(tmp_path / f"{at}{side}.ofn")
        commands.append(("entails", tmp_path / f"{at}a.ofn", tmp_path / f"{at}b.ofn"))
    if commands:
        assert_all_hold(commands)


def test_the_profile_uses_the_el_part_of_other_axioms_and_counts_them(tmp_path):
    ontology("""
        SubClassOf(:A ObjectMinCardinality(2 :p :B)) SubClassOf(ObjectMinCardinality(1 :p :B) :C)
        SubClassOf(:D ObjectSomeValuesFrom(:p ObjectUnionOf(:A :B)))
        EquivalentClasses(:E ObjectSomeValuesFrom(:p ObjectUnionOf(:A :B)))""").save(path := tmp_path / "in.ofn")
    for general, specific in (("C", "A"), ("E", "D")):
        result = run("reason", "subsumes", path, general, specific, "--profile", "el")
        assert (result.stdout, "leaves out 3 axioms" in result.stderr) == ("yes (EL part)\n", True)
    assert run("reason", "subsumes", path, "A", "C", "--profile", "el", code=1).stdout == "no (EL part)\n"
    run("reason", "subsumes", path, "p only B", "C", "--profile", "el", code=3)
    whole = run("reason", "subsumes", path, "A", "A", "--profile", "dl")
    assert "EL part" not in whole.stdout + whole.stderr
    assert "are el and dl" in run("reason", "consistent", path, "--profile", "rl", code=2).stderr
    assert "of its own" in run("reason", "consistent", path, "--profile", "el", "--layers", "el", code=2).stderr


@pytest.mark.parametrize("rest", ["", "SubClassOf(:D7 owl:Nothing)", "ObjectPropertyDomain(:q :C299)"])
def test_a_chain_with_a_restriction_on_each_class_is_classified_without_its_pairs(rest, monkeypatch):
    sizes, of = [], ElSaturation.of
    monkeypatch.setattr(ElSaturation, "of", lambda *given: sizes.append(len(of(*given))) or of(*given))
    links = [f"SubClassOf(:C{at} :C{up})" for at, up in pairwise(range(300))]
    parts = [f"SubClassOf(:C{at} ObjectSomeValuesFrom(:p :D{at}))" for at in range(300)]
    source = ontology(" ".join([*links, *parts, "TransitiveObjectProperty(:p)", rest]))
    hierarchy = ontostore.Reasoner(source, profile="el").classify()
    assert len(hierarchy.unsatisfiable) == (9 if "Nothing" in rest else 0)
    if not hierarchy.unsatisfiable:
        assert set(logical_axioms(hierarchy.axioms)) == set(parsed(" ".join(links)))
        assert sum(sizes) < 3000
