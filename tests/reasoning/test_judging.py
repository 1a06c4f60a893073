"""`compare`, `diff --reason` and `normalize --verify`."""

import json

import pytest

import ontostore
from ontostore.errors import InputError
from tests.support.cli import run
from tests.support.reasoning import WITHOUT_JAVA, needs_java, ontology, parsed
from tests.support.shared import ROOT, shared

REFERENCE = """SubClassOf(:Cat :Mammal) SubClassOf(:Mammal :Animal) DisjointClasses(:Animal :Plant)
    SubClassOf(:Tree :Plant) SubClassOf(:Ghost owl:Nothing) ClassAssertion(:Tree :oak) ClassAssertion(:Cat _:x)"""


def compared(candidate, reference=REFERENCE, layers="rustdl"):
    return ontostore.compare(ontology(candidate, "candidate"), ontology(reference), layers=layers)


@pytest.fixture
def files(tmp_path):
    def save(*texts):
        for at, text in enumerate(texts):
            ontology(text).save(tmp_path / f"{at}.ofn")
        return [tmp_path / f"{at}.ofn" for at in range(len(texts))]

    return save


@pytest.mark.parametrize(
    ("verdict", "candidate"),
    [
        ("compliant", "DisjointClasses(:Cat :Tree) SubClassOf(:Cat :Animal)"),
        ("compatible", "SubClassOf(:Dog :Mammal)"),
        pytest.param("compatible", "SubClassOf(:Ghost :Tree) SubClassOf(:Elf owl:Nothing)", id="empty alone"),
        pytest.param("compatible", "ClassAssertion(:Tree _:x) SubClassOf(:Dog :Cat)", id="one label, two individuals"),
        ("undecided", "SubClassOf(:Animal ObjectUnionOf(:Cat :Dog))"),
    ],
)
def test_verdicts(verdict, candidate):
    assert compared(candidate).verdict == verdict


def test_a_clash_is_minimal_and_told_by_side():
    found = compared("SubClassOf(:Moss ObjectIntersectionOf(:Cat :Tree)) SubClassOf(:Peat :Moss) SubClassOf(:Dog :Cat)")
    assert found.verdict == "contradictory"
    assert [name.iri for name in found.emptied] == ["http://example.org/Moss", "http://example.org/Peat"]
    assert found.clash.candidate == parsed("SubClassOf(:Moss ObjectIntersectionOf(:Cat :Tree))")
    assert set(found.clash.reference) == set(parsed(REFERENCE)[:4])
    assert found.clash.is_minimal


@needs_java
def test_hermit_finds_a_minimal_inconsistency():
    found = compared("DataPropertyRange(:d xsd:int)", 'DataPropertyAssertion(:d :a "x") SubClassOf(:A :B)', "hermit")
    assert found.clash.is_inconsistency and found.clash.is_minimal
    assert (len(found.clash.candidate), len(found.clash.reference)) == (1, 1)


def test_an_inconsistent_side_is_reported():
    with pytest.raises(InputError, match="candidate: the ontology is inconsistent"):
        compared("ClassAssertion(owl:Nothing :a)")


def test_only_compliant_exits_0(files):
    reference, good, bad = files(REFERENCE, "SubClassOf(:Cat :Animal)", "ClassAssertion(:Animal :oak)")
    assert "compliant" in run("compare", good, reference, "--layers", "rustdl").stdout
    report = json.loads(run("compare", bad, reference, "--layers", "rustdl", "--format", "json", code=1).stdout)
    assert (report["verdict"], report["inconsistent"]) == ("contradictory", True)
    assert report["clash"]["candidate"] == [":oak Type :Animal"]
    assert report["axioms"] == [{"axiom": ":oak Type :Animal", "verdict": "no", "layer": "el", "cause": None}]


def test_diff_drops_what_the_other_side_entails(files):
    old = "SubClassOf(:A :B) SubClassOf(:B :C)"
    old, same, more, hard = files(
        old,
        f"{old} SubClassOf(:A :C)",
        f"{old} SubClassOf(:A :C) SubClassOf(:C :D)",
        f"{old} SubObjectPropertyOf(:p :q)",
    )
    run("diff", old, same, code=1)
    assert run("diff", old, same, "--reason").stdout == "No changes.\n"
    assert "0 removed, 1 added" in run("diff", old, more, "--reason", code=1).stdout
    assert "may entail 1" in run("diff", old, hard, "--reason", "--logical", "--layers", "structural", code=3).stderr
    assert "go with --reason" in run("diff", old, same, "--timeout", 3, code=2).stderr


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("DELETE { ?a os:super :B } INSERT { ?a os:super :C } WHERE { ?a os:super :B }", "the output does not entail"),
        (
            "INSERT { [] a os:SubClassOf ; os:sub :C ; os:super :A } WHERE {}",
            "the input does not entail :C SubClassOf :A",
        ),
    ],
)
def test_verify_catches_a_wrong_rule(files, tmp_path, rule, message):
    (tmp_path / "wrong.ru").write_text(f"PREFIX os: <urn:ontostore:> PREFIX : <http://example.org/>\n{rule}")
    [source] = files("SubClassOf(:A :B) SubClassOf(:B :C)")
    options = "--rules", tmp_path, "--verify", "--layers", WITHOUT_JAVA, "-o", tmp_path / "out.ttl"
    result = run("normalize", source, *options, code=1)
    assert message in result.stderr
    assert "1 refuted" in result.stderr
    assert not (tmp_path / "out.ttl").exists()


@needs_java
@pytest.mark.parametrize(
    ("form", "file"),
    [
        *[(form, "zoo") for form in ("owl", "el")],
        *[pytest.param(form, "zoo", marks=pytest.mark.sweep) for form in ("canonical", "sroiq", "lite")],
        pytest.param("owl", "real/pizza.owl", marks=pytest.mark.sweep),
    ],
)
def test_verify_confirms_the_forms(form, file):
    source = ontostore.load(ROOT / "data/zoo.ttl" if file == "zoo" else shared(f"corpus/{file}"))
    verification = ontostore.normalize(source, form).verify()
    assert verification.answer.verdict == "yes", verification.answer
    assert verification.count("yes") >= 5


@pytest.mark.parametrize("form", ["nnf", "dnf"])
def test_verify_confirms_both_directions(form):
    source = ontology("SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B ObjectIntersectionOf(:C :D))))")
    verification = ontostore.normalize(source, form).verify(layers="rustdl")
    assert [answer.verdict for answer in (*verification.added.values(), *verification.removed.values())] == ["yes"] * 2
