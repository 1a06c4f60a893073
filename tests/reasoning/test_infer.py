"""`reason infer` and `reason reduce`."""

import shutil
from random import Random

import pytest

import ontostore
from ontostore.owl import model as m
from ontostore.owl.walk import bare
from ontostore.reasoning.knowledge_base import logical_axioms
from ontostore.syntax.functional import parse_axioms
from tests.support.cli import run
from tests.support.random_el import el_ontology
from tests.support.reasoning import needs_java, ontology, parsed
from tests.support.referee import assert_all_hold, listing
from tests.support.shared import shared

ALL_KINDS = "equivalences,types,property-assertions,subproperties"
PART_OF = m.ObjectProperty("http://purl.obolibrary.org/obo/BFO_0000050")
FAMILY = """
    EquivalentClasses(:Parent ObjectSomeValuesFrom(:hasChild :Person)) SubClassOf(:Parent :Person)
    SubClassOf(:Mother ObjectSomeValuesFrom(:hasSon :Person)) SubClassOf(:Mum :Mother) SubClassOf(:Mother :Mum)
    SubObjectPropertyOf(:hasSon :hasChild) SubObjectPropertyOf(ObjectPropertyChain(:hasChild :knows) :meets)
    ReflexiveObjectProperty(:knows) ObjectPropertyAssertion(:hasSon :ann :bob) ClassAssertion(:Person :bob)"""


def some(sub, filler, p=":p"):
    return f"SubClassOf({sub} ObjectSomeValuesFrom({p} {filler}))"


@pytest.mark.parametrize("options", [{"profile": "el"}, pytest.param({"layers": "hermit"}, marks=needs_java)])
def test_each_kind_of_axiom_is_inferred(options):
    source = ontology(f'{FAMILY} SubDataPropertyOf(:age :number) DataPropertyAssertion(:age :bob "3")')
    inference = ontostore.Reasoner(source, **options).infer(axioms=ALL_KINDS)
    assert inference.complete.verdict == "yes"
    assert set(inference.axioms) == {*source.axioms, *inference.added}
    assert set(inference.added) == set(
        parsed("""
        SubClassOf(:Mother :Parent) SubClassOf(:Mum :Parent) EquivalentClasses(:Mother :Mum)
        ClassAssertion(:Parent :ann)
        SubObjectPropertyOf(:hasChild :meets) ObjectPropertyAssertion(:hasChild :ann :bob)
        ObjectPropertyAssertion(:meets :ann :bob) ObjectPropertyAssertion(:knows :ann :ann)
        ObjectPropertyAssertion(:knows :bob :bob) DataPropertyAssertion(:number :bob "3")""")
    )


def test_by_default_direct_superclasses_are_added_and_a_second_run_adds_nothing(tmp_path):
    ontology(FAMILY).save(path := tmp_path / "family.ofn")
    assert "2 axioms added" in run("reason", "infer", path, "--annotate-inferred", "-o", path).stderr
    marked = {bare(axiom) for axiom in ontostore.load(path).axioms if axiom.annotations}
    assert marked == set(parsed("SubClassOf(:Mother :Parent) SubClassOf(:Mum :Parent)"))
    assert "0 axioms added" in run("reason", "infer", path, "--annotate-inferred", "-o", path).stderr
    assert "the kinds are" in run("reason", "infer", path, "--axioms", "typos", code=2).stderr


@pytest.mark.parametrize(
    ("text", "allowed", "message"),
    [
        ("SubClassOf(:A :B) DisjointClasses(:A :B)", "all", ":A is unsatisfiable, because:"),
        ("ClassAssertion(owl:Nothing :a)", "all", "The ontology is inconsistent, because:"),
        ("SubClassOf(:A :B) SubClassOf(:B :A)", "asserted-only", ":B SubClassOf :A"),
        ("EquivalentClasses(:A :B)", "none", ":A EquivalentTo :B, because:"),
        ("EquivalentClasses(:A ObjectHasSelf(:p)) EquivalentClasses(:B ObjectHasSelf(:p))", "asserted-only", "Self"),
        ("EquivalentClasses(:A :B) EquivalentClasses(:B :C)", "asserted-only", None),
    ],
)
def test_what_is_unwanted_is_justified_and_nothing_is_written(text, allowed, message, tmp_path):
    ontology(text).save(path := tmp_path / "in.ofn")
    words = "--profile", "el", "--equivalences", allowed, "-o", tmp_path / "out.ofn"
    result = run("reason", "infer", path, *words, code=1 if message else 0)
    assert (message or "added") in result.stderr
    assert (tmp_path / "out.ofn").exists() == (message is None)


def test_relations_are_the_most_specific_and_a_cycle_keeps_its_way_out():
    source = ontology(f"""TransitiveObjectProperty(:p) SubObjectPropertyOf(:q :p) SubClassOf(:B :Big)
        {some(":A", ":B", ":q")} {some(":B", ":C", ":q")} {some(":C", ":C", ":q")} {some(":C", ":D", ":q")}""")
    added = ontostore.Reasoner(source, profile="el").infer(relations="p").added
    assert set(added) == set(parsed(some(":A", ":B") + some(":B", ":C") + some(":C", ":C") + some(":C", ":D")))


@pytest.mark.parametrize(("profile", "flags"), [("el", ["--elk"]), pytest.param(None, [], marks=pytest.mark.sweep)])
def test_relations_agree_with_the_referee(profile, flags, tmp_path):
    source = ontostore.load(shared("corpus/real/uberon-module.owl"))
    inference = ontostore.Reasoner(source, profile=profile).infer(relations=PART_OF)
    fillers = {m.Class(f"urn:part-of:{at}"): each.node for at, each in enumerate(source.classes)}
    definitions = [m.EquivalentClasses((x, m.ObjectSomeValuesFrom(PART_OF, y))) for x, y in fillers.items()]
    source.add(*definitions).save(tmp_path / "named.ofn", allow_loss=True)
    lines = listing("classify", tmp_path / "named.ofn", "--lenient", *flags)
    below = {(axiom.sub, axiom.super) for axiom in parse_axioms("\n".join(lines), {}, source="referee")}
    entailed = {(sub, name) for sub, name in below if sub not in fillers and name in fillers}
    specific = {
        m.SubClassOf(sub, m.ObjectSomeValuesFrom(PART_OF, fillers[name]))
        for sub, name in entailed
        if not any((sub, x) in entailed and (x, name) in below and (name, x) not in below for x in fillers)
    }
    added = {axiom for axiom in inference.added if type(axiom.super) is not m.Class}
    assert added and added == specific - set(logical_axioms(source.axioms))


@pytest.mark.parametrize(
    ("kept", "removed"),
    [
        ("SubClassOf(:A :B) SubClassOf(:B :C)", "SubClassOf(:A :C)"),
        (f"SubClassOf(:A :B) SubClassOf(:C :D) {some(':B', ':C')}", some(":A", ":D")),
        (f"TransitiveObjectProperty(:p) {some(':A', ':B')} {some(':B', ':C')}", some(":A", ":C")),
        (f"TransitiveObjectProperty(:p) {some(':A', ':A')} {some(':A', ':B')}", ""),
        ("SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(:B :C)", "SubClassOf(:A :C)"),
        ("SubClassOf(:A :B) EquivalentClasses(:A ObjectIntersectionOf(:B :C))", ""),
        (f"SubObjectPropertyOf(:q :p) {some(':A', ':B')} {some(':A', ':B', ':q')}", ""),
        ('SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(Annotation(rdfs:comment "x") :A :C)', "SubClassOf(:A :C)"),
        ("SubClassOf(:A :B) SubClassOf(:B ObjectAllValuesFrom(:p :C))", "SubClassOf(:A ObjectAllValuesFrom(:p :C))"),
        ("SubClassOf(:A :B) SubClassOf(ObjectSomeValuesFrom(:p :B) :C)", "SubClassOf(ObjectSomeValuesFrom(:p :A) :C)"),
        ("SubClassOf(:A owl:Nothing) SubClassOf(:A :B)", ""),
    ],
)
def test_redundant_axioms_are_removed(kept, removed):
    assert ontostore.reduce(ontology(f"{kept} {removed}")) == ontology(kept)


def test_annotated_axioms_and_subproperties_count_on_request(tmp_path):
    kept = f"SubClassOf(:A :B) SubClassOf(:B :C) SubObjectPropertyOf(:q :p) {some(':A', ':B', ':q')}"
    ontology(f'{kept} {some(":A", ":B")} SubClassOf(Annotation(rdfs:comment "x") :A :C)').save(
        path := tmp_path / "a.ofn"
    )
    assert "2 redundant axioms" in run("reason", "reduce", path, "--annotated", "--subproperties", "-o", path).stderr
    assert logical_axioms(ontostore.load(path).axioms) == ontology(kept).axioms


@pytest.mark.parametrize("count", [6, pytest.param(150, marks=pytest.mark.sweep)])
def test_random_ontologies_keep_their_meaning(count, tmp_path):
    commands, removed = [], 0
    for seed in range(count):
        source = ontology(el_ontology(seed, is_for_elk=True, size=9))
        if len(ontostore.Reasoner(source, profile="el").unsatisfiable()):
            inferred = source
        else:
            relations = [each.node for each in source.properties]
            inferred = ontostore.Reasoner(source, profile="el").infer(axioms=ALL_KINDS, relations=relations)
        reduced = ontostore.reduce(inferred, subproperties=seed % 2)
        removed += len(inferred.axioms) - len(reduced.axioms)
        for name, each in (("source", source), ("inferred", inferred), ("reduced", reduced)):
            each.save(tmp_path / f"{seed}-{name}.ofn")
            commands.append(("equivalent", tmp_path / f"{seed}-source.ofn", tmp_path / f"{seed}-{name}.ofn"))
    assert removed > count / 3
    assert_all_hold([command for command in commands if command[1] != command[2]])


@pytest.mark.sweep
@pytest.mark.parametrize("file", ["uberon-module.owl", "pato.obo", "food.rdf", "primer.ofn", "bfo-core.ofn"])
def test_real_ontologies_keep_their_meaning(file, tmp_path):
    source = ontostore.load(path := shutil.copy(shared(f"corpus/real/{file}"), tmp_path))
    relations = [PART_OF] if PART_OF in source else []
    inferred = ontostore.Reasoner(source, profile="el").infer(axioms=ALL_KINDS, relations=relations)
    outputs = {"inferred.ofn": inferred, "reduced.ofn": ontostore.reduce(inferred, annotated=True)}
    for name, output in outputs.items():
        print(file, name, len(output.axioms) - len(source.axioms))
        output.save(tmp_path / name, allow_loss=True)
    assert_all_hold([("equivalent", path, tmp_path / name, "--lenient") for name in outputs], timeout=300)


@pytest.mark.sweep
@pytest.mark.parametrize("file", ["obi-merged.nt.gz", "go-2013.owl.gz"])
def test_a_sample_of_the_changes_to_large_ontologies_is_proved_in_pieces(file, tmp_path):
    source = ontostore.load(shared(f"corpus/large/{file}"))
    inferred = ontostore.Reasoner(source, profile="el").infer(relations=PART_OF)
    reduced, commands = ontostore.reduce(inferred, annotated=True), []
    removed = sorted(set(logical_axioms(inferred.axioms)) - set(logical_axioms(reduced.axioms)))
    for premises, claims in ((source, inferred.added), (reduced, removed)):
        reasoner = ontostore.Reasoner(premises, profile="el")
        for claim in Random(0).sample(claims, 15):
            paths = [tmp_path / f"{len(commands)}{side}.ofn" for side in "ab"]
            for path, axioms in zip(paths, (reasoner.why(claim).justifications[0].axioms, [claim]), strict=True):
                ontology("").add(*axioms).save(path)
            commands.append(("entails", *paths))
    assert_all_hold(commands)
