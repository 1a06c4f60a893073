"""An ontology and its normal form are true in exactly the same small interpretations."""

from collections import defaultdict

import pytest
from hypothesis import given

import ontostore
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.walk import annotated, descendants, substitution
from ontostore.syntax.functional import functional_text, parse_axioms
from tests.support.semantics import disagreement
from tests.support.strategies import ANONYMOUS_INDIVIDUAL, AXIOM_KINDS, NAMESPACE, Generator, generators, seeded

FORMS = {
    "owl": {"form": "owl"},
    "owl-quantifiers": {"form": "owl", "keep_quantifiers": True},
    "canonical": {"form": "canonical"},
    "dnf": {"form": "dnf"},
    "nnf": {"form": "nnf"},
    "relaxed": {"form": "relaxed"},
}
"""The arguments of `normalize` for each form that keeps the meaning."""

# Axioms of these kinds are joined when they share a member, so one cannot be told from another in a batch.
LINKED = (
    *(m.EquivalentClasses, m.DisjointUnion, m.EquivalentObjectProperties, m.InverseObjectProperties),
    *(m.EquivalentDataProperties, m.SameIndividual),
)
NAMES = PrefixedNames({"": NAMESPACE})

each_form = pytest.mark.parametrize("options", FORMS.values(), ids=FORMS)
each_effort = pytest.mark.parametrize("effort", [1, pytest.param(15, marks=pytest.mark.sweep)], ids=["quick", "long"])


def normalized(axioms, options):
    result = ontostore.normalize(ontostore.Ontology(Document(axioms=axioms)), **options).document.axioms
    anonymous = [node for node in descendants(result) if isinstance(node, m.AnonymousIndividual)]
    assert len(anonymous) <= 1, "the one anonymous individual has become several"
    return list(map(substitution(dict.fromkeys(anonymous, ANONYMOUS_INDIVIDUAL)), result))


def shown(axioms):
    return "".join(f"  {functional_text(axiom, NAMES)}\n" for axiom in axioms if isinstance(axiom, m.LogicalAxiom))


def assert_same_models(before, after, interpretations):
    witness = disagreement(before, after, interpretations)
    assert witness is None, f"the meaning changed from\n{shown(before)}to\n{shown(after)}"


def assert_each_keeps_its_meaning(axioms, options, interpretations):
    """Normalizes them all at once. An annotation on each input axiom finds the axioms made from it."""
    tags = [m.Annotation(m.RDFS_LABEL, m.Literal(str(number))) for number in range(len(axioms))]
    made_from = defaultdict(list)
    if options["form"] == "canonical":  # These rules link axioms; the tests of whole ontologies have them.
        options = options | {"skip": ["cycle-to-equivalence", "absorb-weaker-clause"]}
    for axiom in normalized([annotated(axiom, [tag]) for axiom, tag in zip(axioms, tags, strict=True)], options):
        assert axiom.annotations or isinstance(axiom, m.Declaration), f"no annotation on\n{shown([axiom])}"
        for tag in axiom.annotations:
            made_from[tag].append(axiom)
    for axiom, tag in zip(axioms, tags, strict=True):
        assert_same_models([axiom], made_from[tag], interpretations)


def unlinked_axioms(generator, count):
    every_kind = [generator.axiom(kind) for kind in generator.axiom_kinds()]
    return [axiom for axiom in every_kind + generator.ontology(count) if not isinstance(axiom, LINKED)]


@each_form
@each_effort
@pytest.mark.parametrize("language", [{}, {"composite_properties": False}, {"dl": True}], ids=["any", "simple", "dl"])
def test_axiom_by_axiom(options, effort, language):
    @seeded(2 * effort)
    @given(generators(**language))
    def check(generator):
        assert_each_keeps_its_meaning(unlinked_axioms(generator, 100), options, generator.interpretations(40))

    check()


@each_form
@each_effort
@pytest.mark.parametrize("kind", [kind for kind in AXIOM_KINDS if kind in LINKED], ids=lambda kind: kind.__name__)
def test_linked_axioms(options, effort, kind):
    interpretations = Generator(0).interpretations(150)

    @seeded(6 * effort)
    @given(generators(depth=2))
    def check(generator):
        axioms = [generator.axiom(kind) for _ in range(generator.random.choice([1, 1, 2]))]
        assert_same_models(axioms, normalized(axioms, options), interpretations)

    check()


@each_form
@each_effort
def test_whole_ontologies(options, effort):
    verdicts = []

    @seeded(25 * effort)
    @given(generators())
    def check(generator):
        model = generator.interpretation()
        axioms = generator.ontology(8, true_in=model)
        interpretations, ring = [model], [model] * 15
        for _ in range(5):
            ring = [generator.neighbour(interpretation) for interpretation in ring]
            interpretations += ring
        once = normalized(axioms, options)
        assert_same_models(axioms, once, interpretations)
        assert shown(sorted(normalized(once, options))) == shown(sorted(once)), f"not settled:\n{shown(axioms)}"
        verdicts.extend(interpretation.satisfies(axioms) for interpretation in interpretations)

    check()
    assert 0.2 < sum(verdicts) / len(verdicts) < 0.8, "both verdicts should be common"


@each_form
@each_effort
def test_normalizing_twice_gives_what_once_gave(options, effort):
    @seeded(2 * effort)
    @given(generators(dl=True))
    def check(generator):
        once = normalized(generator.ontology(80), options)
        changed = set(once) ^ set(normalized(once, options))
        assert not changed, shown(sorted(changed))

    check()


def test_operands_that_the_output_makes_equal_are_merged():
    transitive = "TransitiveObjectProperty(:t) "
    before, after = (
        normalized(parse_axioms(transitive + text, NAMES.prefixes, source="test"), FORMS["owl-quantifiers"])
        for text in (
            "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :t :B) ObjectSomeValuesFrom(:t :B)))",
            "SubClassOf(:A ObjectSomeValuesFrom(:t :B))",
        )
    )
    assert shown(before) == shown(after)


WRONG_RULES = {
    "at-most-two-to-at-most-one": (
        "DELETE { ?e os:cardinality 2 } INSERT { ?e os:cardinality 1 }"
        " WHERE { ?e a os:ObjectMaxCardinality ; os:cardinality 2 }"
    ),
    "data-union-to-intersection": (
        "DELETE { ?e a os:DataUnionOf } INSERT { ?e a os:DataIntersectionOf } WHERE { ?e a os:DataUnionOf }"
    ),
    "forget-an-inverse": (
        "DELETE { ?e os:property ?inverse } INSERT { ?e os:property ?p }"
        " WHERE { ?e a os:ObjectMinCardinality ; os:property ?inverse ."
        " ?inverse a os:ObjectInverseOf ; os:property ?p }"
    ),
}


@pytest.mark.parametrize("name", WRONG_RULES)
def test_a_wrong_rule_is_caught(name, tmp_path):
    (tmp_path / f"{name}.ru").write_text(f"# A wrong rule.\nPREFIX os: <urn:ontostore:>\n{WRONG_RULES[name]}\n")
    generator = Generator(0)
    axioms, interpretations = unlinked_axioms(generator, 100), generator.interpretations(40)
    with pytest.raises(AssertionError, match="the meaning changed"):
        assert_each_keeps_its_meaning(axioms, {"form": "owl", "rules": tmp_path}, interpretations)
