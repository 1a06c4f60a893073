"""Justifications. The referee confirms that each entails its claim, and that no subset with one axiom fewer does."""

import csv
import json
from random import Random

import pytest

import ontostore
from ontostore.owl.document import Document
from ontostore.reasoning import hermit
from ontostore.reasoning.incoherence import emptiness_of
from ontostore.reasoning.knowledge_base import logical_axioms
from ontostore.reasoning.questions import INCONSISTENCY, Deadline
from tests.support.cli import run
from tests.support.random_el import el_axiom, el_ontology
from tests.support.reasoning import WITHOUT_JAVA, needs_java, ontology, parsed
from tests.support.referee import FAIL, PASS, judge
from tests.support.shared import shared
from tests.support.strategies import Generator, Language

DIAMOND = "SubClassOf(:Z :B) SubClassOf(:B :A) SubClassOf(:Z :C) SubClassOf(:C :A) SubClassOf(:B :C) SubClassOf(:X :A)"
INCONSISTENT = "ClassAssertion(:A :a) SubClassOf(:A :B) DisjointClasses(:A :B) SubClassOf(:C :A)"


def confirm(pairs, folder, timeout=20):
    """Return the referee's verdicts that it could not give, after asserting that it contradicts none."""
    commands, expected = [], []
    for at, (claim, justification) in enumerate(pairs):
        assert justification.is_minimal, claim
        axioms = justification.axioms
        ontostore.Ontology(Document(axioms=(claim,))).save(conclusion := folder / f"{at}.ofn")
        for gone in (None, *axioms):
            premises = folder / f"{at}-{len(commands)}.ofn"
            ontostore.Ontology(Document(axioms=[axiom for axiom in axioms if axiom is not gone])).save(premises)
            commands.append(("consistent", premises) if claim is INCONSISTENCY else ("entails", premises, conclusion))
            expected.append(PASS if (gone is None) != (claim is INCONSISTENCY) else FAIL)
    verdicts = judge(commands, timeout)
    assert not [str(x) for x, right in zip(verdicts, expected, strict=True) if x.outcome in {PASS, FAIL} - {right}]
    return [str(verdict) for verdict in verdicts if verdict.outcome not in (PASS, FAIL)]


def saved(text, path):
    ontology(text).save(path)
    return path


@pytest.mark.parametrize("layer", ["structural", "el", pytest.param("hermit", marks=[needs_java, pytest.mark.sweep])])
def test_all_justifications_are_found_and_read_from_the_subject_on(layer):
    explanation = ontostore.Reasoner(ontology(DIAMOND), layers=layer).why("Z SubClassOf A", limit=9)
    assert explanation.is_exhaustive
    assert sorted(each.axioms for each in explanation.justifications) == [
        parsed("SubClassOf(:Z :B) SubClassOf(:B :A)"),
        parsed("SubClassOf(:Z :B) SubClassOf(:B :C) SubClassOf(:C :A)"),
        parsed("SubClassOf(:Z :C) SubClassOf(:C :A)"),
    ]


def test_a_proof_by_cases_is_justified_without_java():
    needed = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)"
    reasoner = ontostore.Reasoner(ontology(f"{needed} SubClassOf(:A :E)"), layers=WITHOUT_JAVA)
    assert set(reasoner.why("A SubClassOf D").justifications[0].axioms) == set(parsed(needed))


@pytest.mark.parametrize(
    ("text", "code", "words", "line"),
    [
        (INCONSISTENT, 1, ["consistent"], "The ontology is inconsistent, because:"),
        (DIAMOND + "DisjointClasses(:B :X)", 1, ["satisfiable", "Z and X"], ":B DisjointWith :X"),
        (DIAMOND, 0, ["subsumes", "A", "X"], ":X SubClassOf :A  ["),
        (DIAMOND + "SubClassOf(:A :X)", 0, ["equivalent", "A", "X"], ":A SubClassOf :X  ["),
        (DIAMOND, 0, ["entails", "B SubClassOf A"], ":B SubClassOf :A, because:"),
        (DIAMOND + "ClassAssertion(:X :x)", 0, ["instances", "A"], ":x Type :A, because:"),
        (DIAMOND + "ClassAssertion(:X :x)", 0, ["types", "x"], ":x Type :A, because:"),
    ],
)
def test_each_question_says_why(text, code, words, line, tmp_path):
    path = saved(text, tmp_path / "in.ofn")
    assert line in run("reason", words[0], path, *words[1:], "--why", "--layers", "el", code=code).stdout


def test_formats_sources_and_the_ontology_of_a_justification(tmp_path):
    (tmp_path / "base.ofn").write_text("Prefix(:=<urn:x:>) Ontology(<urn:base> SubClassOf(:B :A) SubClassOf(:C :A))")
    (path := tmp_path / "in.ofn").write_text("""Prefix(:=<urn:x:>) Ontology(<urn:in> Import(<urn:base>)
        SubClassOf(Annotation(rdfs:comment "c") :Z :B) AnnotationAssertion(rdfs:label :Z "<z*>"))""")
    asking = "reason", "subsumes", path, "A", "Z", "--profile", "el"
    result = run(*asking, "--why-all", 2, "--format", "json", "-o", tmp_path / "why.ttl")
    [justification] = json.loads(result.stdout)["why"][0]["justifications"]
    assert [each["source"] for each in justification["axioms"]] == [str(path), str(tmp_path / "base.ofn")]
    assert "there are no others" in result.stderr
    assert len(logical_axioms(ontostore.load(tmp_path / "why.ttl").axioms)) == 2
    assert r"\<z\*\>" in run(*asking, "--why", "--format", "markdown").stdout
    assert "goes with --why" in run(*asking, "-o", tmp_path / "x.ttl", code=2).stderr
    assert "would replace" in run(*asking, "--why", "-o", path, code=2).stderr
    assert "nothing to justify" in run("reason", "subsumes", path, "Z", "A", "--why", code=1).stderr


def test_out_of_time_it_gives_a_sufficient_set(monkeypatch, tmp_path):
    path = saved(DIAMOND, tmp_path / "in.ofn")
    monkeypatch.setattr(Deadline, "share", lambda *_, **__: Deadline(0))
    result = run("reason", "subsumes", path, "A", "Z", "--why", "--layers", "el")
    assert "may not be minimal" in result.stdout and ":X" not in result.stdout
    assert result.stdout.count("in.ofn") == 5


def test_an_inconsistent_ontology_is_refused_with_its_justification(tmp_path):
    path = saved(INCONSISTENT, tmp_path / "in.ofn")
    for words, code in ((["classify"], 2), (["subsumes", "A", "B"], 2), (["unsatisfiable"], 1)):
        result = run("reason", words[0], path, *words[1:], "--layers", "el", code=code)
        assert ":a Type :A" in result.output and ":A DisjointWith :B" in result.output and ":C" not in result.output


def test_roots_come_first_and_a_repair_is_checked_against_the_whole():
    source = ontology("""
        SubClassOf(:R :B) SubClassOf(:R :C) DisjointClasses(:B :C) SubClassOf(:R :M) SubClassOf(:M :C)
        SubClassOf(:A :R) ObjectPropertyRange(:p :A) SubClassOf(:D ObjectSomeValuesFrom(:p owl:Thing))
        SubClassOf(:E :F) SubClassOf(:E :G) SubClassOf(ObjectIntersectionOf(:F :G) :R)
        EquivalentClasses(:S :T) SubClassOf(:T owl:Nothing)""")
    found = list(ontostore.Reasoner(source, layers="el").unsatisfiable())
    names = {term.entity.iri[-1]: "".join(root.iri[-1] for root in term.roots) for term in found}
    assert list(names.items()) == [*{"R": "", "T": "", "A": "R", "D": "R", "E": "R", "S": "T", "p": "R"}.items()]
    assert set(found[0].repairs) == set(parsed("SubClassOf(:R :B) DisjointClasses(:B :C)"))


def test_with_the_profile_no_repair_is_offered_that_holds_for_the_el_part_alone():
    source = ontology("""SubClassOf(:A ObjectSomeValuesFrom(:p :B)) ObjectPropertyDomain(:p :C) DisjointClasses(:A :C)
        InverseObjectProperties(:p :q) ObjectPropertyRange(:q :C)""")
    [term] = ontostore.Reasoner(source, profile="el").unsatisfiable()
    assert parsed("ObjectPropertyDomain(:p :C)")[0] in set(term.justification.axioms) - set(term.repairs)


def test_compare_warns_of_a_class_that_the_candidate_empties_by_itself():
    old = ontology("SubClassOf(:A :B) SubClassOf(:E owl:Nothing)")
    comparison = ontostore.compare(old.add("A DisjointWith B"), old, layers="el")
    [warning] = comparison.warnings
    assert (comparison.verdict, warning.code) == ("compatible", "unsatisfiable-in-candidate")
    assert "the reference's :A unsatisfiable" in warning


@needs_java
def test_the_unsatisfiable_pizzas_and_the_uvula_are_justified(tmp_path, monkeypatch):
    starts, java = [], hermit._java
    monkeypatch.setattr(hermit, "_java", lambda: starts.append(1) or java())
    files = [ontostore.load(shared(f"corpus/real/{name}")) for name in ("pizza.owl", "uvula-unsat.ofn")]
    terms = [term for each in files for term in ontostore.Reasoner(each).unsatisfiable()]
    assert [len(term.repairs) for term in terms] == [3, 2, 2]
    assert len(starts) < 15
    assert not confirm([(emptiness_of(term.entity), term.justification) for term in terms], tmp_path)


@needs_java
@pytest.mark.parametrize("step", [100, pytest.param(1, marks=pytest.mark.sweep)])
def test_the_inconsistent_w3c_cases_are_justified(step, tmp_path):
    folder, pairs, undecided = shared("corpus/w3c"), [], []
    rows = csv.DictReader((folder / "index.tsv").read_text().splitlines(), delimiter="\t")
    for row in [row for row in rows if row["verdict"] == "inconsistent"][::step]:
        explanation = ontostore.Reasoner(ontostore.load(folder / row["premise"]), timeout=60).why()
        pairs += [(INCONSISTENCY, each) for each in explanation.justifications]
        undecided += [] if explanation.justifications else [row["case"]]
        print(row["case"], explanation.answer, [(len(x.axioms), x.is_minimal) for x in explanation.justifications])
    assert len(undecided) <= 3
    assert not confirm(pairs, tmp_path)


def random_entailments(seed):
    """Yield entailed claims with a justification. Every eighth ontology is beyond EL."""
    if seed % 8:
        source = ontology(el_ontology(seed))
        claims = parsed(" ".join(el_axiom(Random(seed * 50 + at)) for at in range(30)))
    else:
        generator = Generator(seed, Language(dl=True, depth=1, data=False))
        model = generator.interpretation()
        true = [axiom for axiom in logical_axioms([generator.axiom() for _ in range(120)]) if model.holds(axiom)]
        source = ontostore.Ontology(Document(axioms=true[:12]))
        claims = [x for x in true[12:] if type(x) is ontostore.model.SubClassOf and "Anonymous" not in repr(x)]
    reasoner = ontostore.Reasoner(source, layers="el" if seed % 8 else None, timeout=60)
    if reasoner.consistent().verdict == "yes":
        entailed = [claim for claim, answer in reasoner.entails_each(claims).items() if answer.verdict == "yes"]
        yield from [(claim, reasoner.why(claim).justifications[0]) for claim in entailed[:8]]


@needs_java
@pytest.mark.parametrize("count", [3, pytest.param(200, marks=pytest.mark.sweep)])
def test_random_entailments_are_justified(count, tmp_path):
    pairs, seed = [], 0
    while len(pairs) < count:
        seed += 1
        pairs += [pair for pair in random_entailments(seed) if len(pair[1].axioms) > 1]
    print(f"{seed} ontologies; sizes {sorted(len(each.axioms) for _, each in pairs)}")
    assert not confirm(pairs, tmp_path)
