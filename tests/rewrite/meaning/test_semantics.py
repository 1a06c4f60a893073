"""The evaluator and the generator are checked before they check anything else."""

from itertools import product

import pytest

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.node import CONSTRUCTS
from ontostore.owl.walk import descendants, signature
from ontostore.syntax.functional import parse_axioms, write_functional
from tests.support import strategies
from tests.support.referee import FAIL, PASS, assert_all_hold, judge
from tests.support.semantics import disagreement, value_of
from tests.support.strategies import AXIOM_KINDS, Generator, Language

INTERPRETATIONS = Generator(0).interpretations(200)


def parsed(text):
    return parse_axioms(text, {"": strategies.NAMESPACE}, source="test")


def saved(axioms, path):
    declarations = [m.Declaration(entity) for entity in signature(axioms) if strategies.NAMESPACE in entity.iri]
    path.write_text("".join(write_functional(Document(axioms=[*declarations, *axioms]))), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("axiom", "same", "different"),
    [
        ("DisjointClasses(:A :A)", "SubClassOf(:A owl:Nothing)", ""),
        ("DifferentIndividuals(:a :a)", "SubClassOf(owl:Thing owl:Nothing)", "DifferentIndividuals(:a :b)"),
        ("DisjointObjectProperties(:p :p)", "ObjectPropertyDomain(:p owl:Nothing)", "IrreflexiveObjectProperty(:p)"),
        ("ClassAssertion(:A _:x)", "SubClassOf(ObjectOneOf(_:x) :A)", "ClassAssertion(:A :a)"),
        (
            'DataPropertyAssertion(:d :a "01"^^xsd:int)',
            'DataPropertyAssertion(:d :a "1.0"^^xsd:decimal)',
            'DataPropertyAssertion(:d :a "1"^^xsd:double)',
        ),
        (
            "DatatypeDefinition(:T xsd:positiveInteger)",
            'DatatypeDefinition(:T DatatypeRestriction(xsd:integer xsd:minExclusive "0"^^xsd:integer))',
            "DatatypeDefinition(:T xsd:integer)",
        ),
        (
            "HasKey(:A (:p) ())",
            "DLSafeRule(Body(ClassAtom(:A Variable(:x)) ClassAtom(:A Variable(:y))"
            " ObjectPropertyAtom(:p Variable(:x) Variable(:z)) ObjectPropertyAtom(:p Variable(:y) Variable(:z)))"
            " Head(SameIndividualAtom(Variable(:x) Variable(:y))))",
            "SubClassOf(owl:Thing ObjectMaxCardinality(1 ObjectInverseOf(:p) :A))",
        ),
    ],
)
def test_fine_points(axiom, same, different):
    assert disagreement(parsed(axiom), parsed(same), INTERPRETATIONS) is None
    assert disagreement(parsed(axiom), parsed(different), INTERPRETATIONS) is not None


def test_a_fresh_name_is_read_as_what_it_stands_for():
    before = parsed("SubClassOf(:A ObjectSomeValuesFrom(:p ObjectUnionOf(:B :C)))")
    after = parsed("SubClassOf(:A ObjectSomeValuesFrom(:p :N)) SubClassOf(:N ObjectUnionOf(:B :C))")
    fresh, union = m.Class(strategies.NAMESPACE + "N"), before[0].super.filler
    assert disagreement(before, after, INTERPRETATIONS, {fresh: union}) is None
    assert disagreement(before, after, INTERPRETATIONS, {fresh: union.operands[0]}) is not None
    with pytest.raises(KeyError):
        disagreement(before, after, INTERPRETATIONS)


@pytest.mark.parametrize("kind", AXIOM_KINDS, ids=lambda kind: kind.__name__)
def test_both_verdicts_are_common(kind):
    generator = Generator(1)
    axioms = [generator.axiom(kind) for _ in range(40)]
    verdicts = [interpretation.holds(axiom) for interpretation in INTERPRETATIONS[:60] for axiom in axioms]
    assert 0.05 < sum(verdicts) / len(verdicts) < 0.95


def test_every_logical_construct_is_drawn():
    axioms = Generator(2).ontology(2000)
    sorts = (m.LogicalAxiom, m.ClassExpression, m.DataRange, m.ObjectPropertyExpression, m.Individual)
    drawn = {type(node) for node in [*axioms, *descendants(axioms)]}
    assert [name for name, kind in CONSTRUCTS.items() if issubclass(kind, sorts) and kind not in drawn] == []


def test_languages_keep_to_their_profiles(tmp_path):
    def drawn(name, **language):
        # The OWL API drops repeated operands, and then finds too few.
        axioms = [axiom for axiom in Generator(3, Language(**language)).ontology(400) if not has_repeats(axiom)]
        return saved(axioms, tmp_path / name)

    assert_all_hold([("profile", drawn("dl.ofn", dl=True), "DL"), ("profile", drawn("el.ofn", el=True), "EL")])
    plain = Generator(3, Language(data=False, composite_properties=False)).ontology(400)
    kinds = {type(node).__name__ for node in [*plain, *descendants(plain)]}
    assert [kind for kind in kinds if "Data" in kind or "Chain" in kind or "Transitive" in kind] == []


def has_repeats(axiom):
    lists = [
        node.operands
        for node in [axiom, *descendants([axiom])]
        if hasattr(node, "operands") and not isinstance(node, m.ObjectOneOf | m.DataOneOf)
    ]
    return any(len(set(operands)) < max(2, len(operands)) for operands in lists)


def description(interpretation):
    """Axioms whose models are, in all that these tests can say, the interpretation."""
    elements = {x: m.NamedIndividual(f"{strategies.NAMESPACE}e{x}") for x in sorted(interpretation.domain)}
    literals = {value_of(literal): literal for literal in strategies.LITERALS}
    yield m.SubClassOf(m.THING, m.ObjectOneOf(elements.values()))
    yield m.DifferentIndividuals(elements.values())
    for name in strategies.NAMED_INDIVIDUALS:
        yield m.SameIndividual([name, elements[interpretation.of(name)]])
    for name, x in product(strategies.CLASSES, elements):
        yield m.ClassAssertion(name if x in interpretation.of(name) else m.ObjectComplementOf(name), elements[x])
    for p, x, y in product(strategies.OBJECT_PROPERTIES, elements, elements):
        kind = m.ObjectPropertyAssertion if (x, y) in interpretation.of(p) else m.NegativeObjectPropertyAssertion
        yield kind(p, elements[x], elements[y])
    for d, x in product(strategies.DATA_PROPERTIES, elements):
        values = [literals[value] for start, value in interpretation.of(d) if start == x]
        yield from (m.DataPropertyAssertion(d, elements[x], value) for value in values)
        yield m.ClassAssertion(m.DataMaxCardinality(len(values), d, m.RDFS_LITERAL), elements[x])


@pytest.mark.parametrize("rounds", [2, pytest.param(20, marks=pytest.mark.sweep)])
def test_hermit_gives_the_same_verdicts(rounds, tmp_path):
    generator = Generator(4, Language(dl=True, depth=2))
    # A key speaks of named elements only, and the description names them all.
    usable = [
        interpretation
        for interpretation in generator.interpretations(100 * rounds)
        if len(interpretation.domain) > 1
        and set(map(interpretation.of, strategies.NAMED_INDIVIDUALS)) == interpretation.domain
        and sum(len(interpretation.of(d)) for d in strategies.DATA_PROPERTIES) < 12
    ]
    commands, expected = [], []
    for number, interpretation in enumerate(usable[:rounds]):
        model = saved(list(description(interpretation)), tmp_path / f"{number}.ofn")
        for at, kind in enumerate(generator.axiom_kinds() + [m.ClassAssertion] * 20):
            if not has_repeats(axiom := generator.axiom(kind)):
                commands.append(("entails", model, saved([axiom], tmp_path / f"{number}-{at}.ofn")))
                expected.append(PASS if interpretation.holds(axiom) else FAIL)
    assert min(expected.count(PASS), expected.count(FAIL)) > 10 * rounds
    verdicts = judge(commands, timeout=20)
    assert [str(got) for got, outcome in zip(verdicts, expected, strict=True) if got.outcome != outcome] == []
