"""The `el` form is sound, complete for EL, and in the profile: in finite models, and by the referee."""

from collections import defaultdict

import pytest

import ontostore
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.walk import annotated, bare, descendants, substitution
from ontostore.rewrite.provenance.history import Verdict
from tests.support.corpus import alone, real_files
from tests.support.referee import assert_all_hold, judge
from tests.support.rules import lines
from tests.support.shared import shared
from tests.support.strategies import ANONYMOUS_INDIVIDUAL, Generator, Language

each_effort = pytest.mark.parametrize("effort", [1, pytest.param(12, marks=pytest.mark.sweep)], ids=["quick", "long"])
LINKED = (m.EquivalentClasses, m.EquivalentObjectProperties, m.EquivalentDataProperties, m.SameIndividual)


def ontology(axioms):
    return ontostore.Ontology(Document(iri="http://example.org/t", axioms=tuple(axioms)))


def el(axioms):
    return ontostore.normalize(ontology(axioms), "el")


def logical(axioms):
    return [axiom for axiom in axioms if isinstance(axiom, m.LogicalAxiom)]


def has_normal_shape(axiom):
    def is_atom(side):
        return isinstance(side, m.Class | m.ObjectOneOf | m.ObjectHasSelf | m.DataSomeValuesFrom)

    match axiom:
        case m.SubClassOf(m.ObjectIntersectionOf([m.Class(), m.Class()]) | m.ObjectSomeValuesFrom(_, m.Class()), right):
            return type(right) is m.Class
        case m.SubClassOf(left, m.ObjectSomeValuesFrom(_, m.Class())):
            return type(left) is m.Class
        case m.SubClassOf(left, right):
            return is_atom(left) and is_atom(right) and m.Class in (type(left), type(right)) and left is not m.NOTHING
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(members)):
            return len(members) == 2
    return all(type(node) is m.Class for node in descendants([axiom]) if isinstance(node, m.ClassExpression))


@each_effort
@pytest.mark.parametrize("language", [{}, {"dl": True, "depth": 2}, {"el": True}], ids=["any", "dl", "el"])
def test_each_axiom_entails_its_results_and_equals_them_unless_reported(effort, language):
    verdicts = set()
    for seed in range(2 * effort):
        generator = Generator(seed, Language(**language))
        axioms = [axiom for axiom in generator.ontology(120) if not isinstance(axiom, (*LINKED, m.DisjointUnion))]
        tags = [m.Annotation(m.RDFS_LABEL, m.Literal(str(number))) for number in range(len(axioms))]
        result = el([annotated(axiom, [tag]) for axiom, tag in zip(axioms, tags, strict=True)]).normalization
        made_from = defaultdict(list)
        for axiom in logical(result.document.axioms):
            assert has_normal_shape(axiom), lines([axiom])
            assert ANONYMOUS_INDIVIDUAL not in descendants([axiom])
            # A range that a chain needs follows from several axioms.
            if "state-range-of-last-link" not in result.derivations[axiom].rules:
                for tag in axiom.annotations:
                    made_from[tag].append(axiom)
        remarks = [remark for remark in result.remarks if remark.verdict is not Verdict.WARNING]
        reported = {tag for remark in remarks for source in remark.sources for tag in source.annotations}
        for interpretation in generator.interpretations(30):
            extended = interpretation.reading(result.fresh)
            for axiom, tag in zip(axioms, tags, strict=True):
                before, after = interpretation.holds(axiom), extended.satisfies(made_from[tag])
                verdicts.add((before, after))
                is_exact = tag not in reported and not isinstance(axiom, m.ObjectPropertyRange)
                assert after == before if is_exact else after >= before, (lines([axiom]), lines(made_from[tag]))
    assert verdicts >= {(True, True), (False, False)}


@each_effort
def test_whole_ontologies_are_sound_settled_and_alike_in_owl_form(effort):
    for seed in range(12 * effort):
        generator = Generator(seed, Language(dl=bool(seed % 2)))
        model = generator.interpretation()
        source = ontology(generator.ontology(12, true_in=model))
        normal = ontostore.normalize(source, "el")
        assert model.reading(normal.normalization.fresh).satisfies(logical(normal.axioms)), lines(source.axioms)
        assert lines(el(normal.axioms).axioms) == lines(normal.axioms)
        assert lines(ontostore.normalize(ontostore.normalize(source), "el").axioms) == lines(normal.axioms)


@each_effort
def test_the_result_for_an_axiom_does_not_depend_on_the_others(effort):
    """They share a few shapes, but their names sort differently."""
    for seed in range(effort):
        generator = Generator(seed, Language(el=True))
        names = [m.Class(f"http://example.org/t#{letter}") for letter in "ABCD"]
        some = m.ObjectSomeValuesFrom(m.ObjectProperty("http://example.org/t#p"), generator.class_expression(2))
        inner = m.ObjectIntersectionOf([names[1], generator.class_expression(3), names[3]])
        pattern = m.SubClassOf(m.ObjectIntersectionOf([names[0], inner, names[2], some]), m.Class("urn:x:X"))
        orders = [generator.random.sample(names, 4) for _ in range(8)]
        axioms = [substitution(dict(zip(names, order, strict=True)))(pattern) for order in orders]
        assert set(el(axioms).axioms) == {made for axiom in axioms for made in el([axiom]).axioms}


@each_effort
def test_random_ontologies_keep_their_hierarchy_and_end_in_the_profile(effort, tmp_path):
    commands = []
    for seed in range(8 * effort):
        source, output, other = (tmp_path / f"{name}{seed}.ofn" for name in ("in", "out", "dl"))
        drawn = Generator(seed, Language(el=True, depth=2)).ontology(6)
        # The OWL API cannot see a repeated member. The finite models judge those.
        axioms = [m.DisjointClasses(set(x.operands)) if type(x) is m.DisjointClasses else x for x in drawn]
        axioms = [x for x in axioms if type(x) is not m.DisjointClasses or len(x.operands) > 1]
        ontology(axioms).save(source)
        normal = el(axioms)
        normal.save(output)
        el(Generator(seed, Language(dl=True)).ontology(20)).save(other)
        commands += [("profile", output, "EL"), ("profile", other, "EL")]
        if not normal.normalization.remarks:
            commands.append(("hierarchy", source, output))
    assert sum(command[0] == "hierarchy" for command in commands) >= 6 * effort
    assert_all_hold(commands)


@pytest.mark.parametrize("name", ["pizza.owl", pytest.param("wine.rdf", marks=pytest.mark.sweep)])
def test_the_input_entails_the_output_with_its_fresh_names_spelled_out(name, tmp_path):
    source = alone(shared(f"corpus/real/{name}"), tmp_path)
    normal = ontostore.normalize(ontostore.load(source), "el")
    spell_out = substitution(dict(normal.normalization.fresh))
    ontology([spell_out(bare(axiom)) for axiom in logical(normal.axioms)]).save(tmp_path / "claims.ofn")
    assert_all_hold([("entails", source, tmp_path / "claims.ofn")], timeout=300)


def test_the_nested_case(tmp_path):
    ontostore.normalize(ontostore.load(shared("cases/el-nested.ofn")), "el").save(tmp_path / "el.ofn")
    for name in ("Tamer", "Visitor"):
        classes = [m.Class(f"http://example.org/zoo#{local}") for local in (name, "Keeper")]
        ontology([m.SubClassOf(*classes)]).save(tmp_path / f"{name}.ofn")
    verdicts = judge([("entails", tmp_path / "el.ofn", tmp_path / f"{name}.ofn") for name in ("Tamer", "Visitor")])
    assert [verdict.outcome for verdict in verdicts] == ["PASS", "FAIL"]


def saved_in_el_form(source, folder):
    loaded, output = ontostore.load(source), folder / "el.owl"
    normal = ontostore.normalize(loaded, "el")
    normal.save(output)
    assert ontostore.check(ontostore.load(output), "el")
    assert ontostore.normalize(ontostore.normalize(loaded), "el").axioms == normal.axioms
    assert all(map(has_normal_shape, logical(normal.axioms)))
    return output


@pytest.mark.parametrize("source", real_files())
def test_real_ontologies_end_in_el_form(source, tmp_path):
    saved_in_el_form(alone(source, tmp_path), tmp_path)


@pytest.mark.parametrize(
    "names",
    [
        ["bfo-core.ofn", "koala.owl", "pizza.owl", "sosa.ttl"],
        pytest.param(["ro.owl", "uberon-module.owl", "uvula-unsat.ofn"], marks=pytest.mark.sweep),
    ],
    ids=["small", "large"],
)
def test_those_in_owl_2_dl_end_in_the_el_profile(names, tmp_path):
    for name in names:
        ontostore.normalize(ontostore.load(shared(f"corpus/real/{name}")), "el").save(tmp_path / f"{name}.owl")
    assert_all_hold([("profile", tmp_path / f"{name}.owl", "EL") for name in names])


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("name", "hierarchy"),
    [
        ("large/galen-el.nt.gz", ["--elk"]),
        ("large/go-2013.owl.gz", ["--elk"]),
        ("large/obi-merged.nt.gz", None),
        ("real/pato.obo", ["--elk", "--lenient"]),
    ],
)
def test_large_ontologies_keep_their_hierarchy(name, hierarchy, tmp_path):
    source = shared(f"corpus/{name}")
    output = saved_in_el_form(source, tmp_path)
    same_hierarchy = [("hierarchy", source, output, *hierarchy)] if hierarchy else []
    assert_all_hold([("profile", output, "EL"), *same_hierarchy], timeout=600)
