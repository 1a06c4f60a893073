"""The `sroiq` form: its shapes, its size, and its meaning in finite models."""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations

import pytest

from ontostore.limits import reserve_stack
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.walk import descendants
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.rules.recipe import Recipe
from tests.support.rules import as_lines, document, lines, normal_lines, normalization, with_fresh_names
from tests.support.semantics import disagreement
from tests.support.sroiq import misshapen
from tests.support.strategies import Generator, Language

NINE = " ".join(f":A{number}" for number in range(9))
CASES = {
    "SubClassOf(:A ObjectAllValuesFrom(:p :B))": "SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:p) :A) :B)",
    "SubClassOf(:A ObjectAllValuesFrom(ObjectInverseOf(:p) :B))": "SubClassOf(ObjectSomeValuesFrom(:p :A) :B)",
    "ObjectPropertyRange(:p :B)": "SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:p) owl:Thing) :B)",
    "DataPropertyRange(:d DataOneOf('x' 'y'))": (
        "SubClassOf(DataSomeValuesFrom(:d DataComplementOf(DataOneOf('x' 'y'))) owl:Nothing)"
    ),
    "FunctionalObjectProperty(:p)": "SubClassOf(ObjectMinCardinality(2 :p) owl:Nothing)",
    "SubClassOf(:A ObjectMaxCardinality(2 :p :B))": (
        "SubClassOf(ObjectIntersectionOf(:A [ObjectMinCardinality(3 :p :B)]) owl:Nothing)"
        " SubClassOf(ObjectMinCardinality(3 :p :B) [ObjectMinCardinality(3 :p :B)])"
    ),
    "SubClassOf(ObjectUnionOf(:A :A) ObjectIntersectionOf(:B :B))": "SubClassOf(:A :B)",
    "SubClassOf(ObjectComplementOf(:A) ObjectComplementOf(:B))": "SubClassOf(:B :A)",
    "SubClassOf(ObjectOneOf(:a :b) :A)": "SubClassOf(ObjectOneOf(:a) :A) SubClassOf(ObjectOneOf(:b) :A)",
    "DisjointClasses(:A :B)": "SubClassOf(ObjectIntersectionOf(:A :B) owl:Nothing)",
    "DisjointClasses(:A :A)": "SubClassOf(:A owl:Nothing)",
    f"DisjointClasses({NINE})": f"DisjointClasses({NINE})",
    f"DisjointClasses({NINE} :A0)": f"DisjointClasses({NINE}) SubClassOf(:A0 owl:Nothing)",
    f"DisjointClasses({NINE} ObjectHasSelf(:p) ObjectHasSelf(ObjectInverseOf(ObjectInverseOf(:p))))": (
        f"DisjointClasses({NINE} [ObjectHasSelf(:p)]) SubClassOf(ObjectHasSelf(:p) [ObjectHasSelf(:p)])"
        " SubClassOf(ObjectHasSelf(:p) owl:Nothing)"
    ),
    f"EquivalentDataProperties({NINE})": " ".join(f"SubDataPropertyOf(:A{n} :A{(n + 1) % 9})" for n in range(9)),
    "HasKey(ObjectUnionOf(:A :B) (:p) ())": (
        "HasKey([ObjectUnionOf(:A :B)] (:p) ())"
        " SubClassOf(:A [ObjectUnionOf(:A :B)]) SubClassOf(:B [ObjectUnionOf(:A :B)])"
    ),
    "ReflexiveObjectProperty(:p)": "SubClassOf(owl:Thing ObjectHasSelf(:p))",
    "ReflexiveObjectProperty(:p) TransitiveObjectProperty(:p)": (
        "ReflexiveObjectProperty(:p) SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p)"
    ),
    "SubClassOf(ObjectSomeValuesFrom(:p :A) ObjectMinCardinality(2 :q :B))": (
        "SubClassOf(ObjectSomeValuesFrom(:p :A) ObjectMinCardinality(2 :q :B))"
    ),
}


def logical(axioms):
    return [axiom for axiom in axioms if isinstance(axiom, m.LogicalAxiom)]


def normalized(axioms, **choices):
    return normalize_document(Document(axioms=tuple(axioms)), Recipe.of("sroiq", **choices))


@pytest.mark.parametrize("before", CASES)
def test_the_result(before):
    result = normalization(before.replace("'", '"'), "sroiq").document.axioms
    assert lines(logical(result)) == as_lines(with_fresh_names(CASES[before].replace("'", '"')))


def test_a_wide_equivalence_and_its_pairs_in_rdf_give_one_result():
    pairs = " ".join(f"EquivalentClasses(:A{n} :A{n + 1})" for n in range(8))
    assert normal_lines(pairs, "sroiq") == normal_lines(f"EquivalentClasses({NINE})", "sroiq")


def test_a_definition_has_the_sources_and_annotations_of_all_that_use_it():
    text = """
        SubClassOf(Annotation(rdfs:comment "a") ObjectIntersectionOf(:A ObjectHasSelf(:p)) :B)
        SubClassOf(Annotation(rdfs:comment "c") ObjectIntersectionOf(:C ObjectHasSelf(:p)) :D)"""
    result = normalization(text, "sroiq")
    (definition,) = [axiom for axiom in logical(result.document.axioms) if type(axiom.sub) is m.ObjectHasSelf]
    assert result.derivations[definition].sources == list(document(text).axioms)
    assert [annotation.value.text for annotation in definition.annotations] == ["a", "c"]


def alternating(size):
    text = ":Z"
    for level in range(size):
        text = f"Object{'Union' if level % 2 else 'Intersection'}Of(:A{level} {text})"
    return f"EquivalentClasses(:X {text})"


def negated(size):
    text = ":Z"
    for level in range(size // 2):
        text = f"ObjectComplementOf(ObjectAllValuesFrom(:p ObjectIntersectionOf(:A{level} {text})))"
    return f"EquivalentClasses(:X {text})"


def members(size, stem="A"):
    return " ".join(f"ObjectSomeValuesFrom(:p :{stem}{number})" for number in range(size))


GROWING = {
    "alternating": alternating,
    "negated": negated,
    "disjoint union": lambda size: f"DisjointUnion(:X {members(size)})",
    "equivalence": lambda size: f"EquivalentClasses({members(size)})",
    "two intersections": lambda size: (
        f"EquivalentClasses(ObjectIntersectionOf({members(size)}) ObjectIntersectionOf({members(size, 'B')}))"
    ),
}


@pytest.mark.parametrize("family", GROWING)
def test_ten_times_the_input_gives_ten_times_the_output_in_as_many_rounds(family):
    reserve_stack()
    small, large = (normalization(GROWING[family](size), "sroiq") for size in (12, 120))
    assert not misshapen(large.document.axioms)
    small_size, large_size = (len("".join(lines(result.document.axioms))) for result in (small, large))
    assert 8.5 < large_size / small_size < 11.5
    assert len(large.rounds) == len(small.rounds)


def can_be_extended(interpretation, axioms, fresh):
    """Whether any reading at all of the fresh names makes the axioms true."""
    used = {axiom: descendants([axiom]) & set(fresh) for axiom in axioms}
    domain = sorted(interpretation.domain)
    subsets = [set(chosen) for size in range(len(domain) + 1) for chosen in combinations(domain, size)]

    def search(chosen):
        reading = replace(interpretation, names=interpretation.names | chosen)
        last = list(chosen)[-1:]
        if not reading.satisfies([a for a in axioms if used[a] <= chosen.keys() and used[a].issuperset(last)]):
            return False
        return len(chosen) == len(fresh) or any(search(chosen | {fresh[len(chosen)]: x}) for x in subsets)

    return search({})


def check_meaning(generator, count, **choices):
    """Each axiom is true exactly where its result is, with fresh names read as their expressions, or read at will."""
    kinds = generator.axiom_kinds()
    axioms = [generator.axiom(kind) for kind in kinds] + generator.ontology(count)
    # Axioms that are linked by a member have their results in common.
    result, groups = normalized(axioms, **choices), defaultdict(list)
    assert choices or not misshapen(result.document.axioms)
    for axiom, derivation in result.derivations.items():
        for origin in derivation.origins if isinstance(axiom, m.LogicalAxiom) else ():
            groups[origin.sources].append(axiom)
    linked = {source for sources in groups if len(sources) > 1 for source in sources}
    checks = [([axiom], groups[axiom,]) for axiom in dict.fromkeys(axioms) if axiom not in linked]
    checks.append((list(linked), [a for sources, made in groups.items() if linked & set(sources) for a in made]))
    interpretations, searches = generator.interpretations(25), 0
    for before, after in checks:
        shown = "\n".join([*lines(before), "became", *lines(after)])
        assert disagreement(before, after, interpretations, result.fresh) is None, f"the meaning changed:\n{shown}"
        fresh = sorted(descendants(after) & result.fresh.keys())
        for interpretation in interpretations[:12] if 0 < len(fresh) <= 4 else ():
            if not interpretation.satisfies(before):
                searches += 1
                assert not can_be_extended(interpretation, after, fresh), f"a definition is missing:\n{shown}"
    assert searches > 10


@pytest.mark.parametrize("language", [Language(depth=2), Language(dl=True)], ids=["any", "dl"])
@pytest.mark.parametrize(
    "seeds", [range(1), pytest.param(range(1, 16), marks=pytest.mark.sweep)], ids=["quick", "long"]
)
def test_finite_models_agree(language, seeds):
    for seed in seeds:
        check_meaning(Generator(seed, language), 80)


def test_a_missing_definition_is_caught(tmp_path):
    (tmp_path / "forget-definitions.ru").write_text(
        "# A wrong rule.\nPREFIX os: <urn:ontostore:>\nDELETE { ?axiom a os:SubClassOf }"
        " WHERE { ?axiom os:sub ?e ; os:super ?name . ?e os:filler ?any"
        ' FILTER (STRSTARTS(STR(?name), "urn:ontostore:fresh:")) }'
    )
    with pytest.raises(AssertionError, match="a definition is missing"):
        check_meaning(Generator(0, Language(depth=2)), 40, rules=[tmp_path])


@pytest.mark.parametrize(
    "seeds", [range(2), pytest.param(range(2, 20), marks=pytest.mark.sweep)], ids=["quick", "long"]
)
def test_normalizing_twice_gives_what_once_gave(seeds):
    for seed in seeds:
        once = normalized(Generator(seed, Language(dl=bool(seed % 2))).ontology(80)).document.axioms
        assert lines(set(once) ^ set(normalized(once).document.axioms)) == []
