"""Random questions. Each layer by itself must agree with HermiT, and all with a finite model of the premises."""

import re
from collections import Counter
from itertools import permutations

import pytest

from ontostore.owl import model as m
from ontostore.owl.node import CONSTRUCTS
from ontostore.owl.vocabulary import XSD
from ontostore.owl.walk import descendants, substitution
from ontostore.reasoning.knowledge_base import logical_axioms
from ontostore.reasoning.naming import Renaming
from ontostore.reasoning.processes import Child
from ontostore.reasoning.questions import INCONSISTENCY, Question
from ontostore.reasoning.relevance import Relevance
from ontostore.reasoning.taxonomy import Taxonomy
from tests.support.reasoning import asked, needs_java
from tests.support.strategies import CLASSES, LITERALS, NAMED_INDIVIDUALS, SIMPLE_PROPERTIES, Generator, Language

LAYERS = ("structural", "el", "rustdl")
SECONDS = {"structural": 600, "el": 600, "rustdl": 40, "hermit": 200}
BATCH = 50
LIGHTWEIGHT = [
    *CLASSES,
    *[
        m.ObjectMinCardinality(count, property, m.THING)
        for count in (1, 2)
        for property in (SIMPLE_PROPERTIES[0], m.ObjectInverseOf(SIMPLE_PROPERTIES[0]))
    ],
]
BETWEEN_NAMES = [
    *[m.SubClassOf(*pair) for pair in permutations(CLASSES, 2)],
    *[m.SubClassOf(name, m.NOTHING) for name in CLASSES],
    *[m.ClassAssertion(name, individual) for name in CLASSES for individual in NAMED_INDIVIDUALS],
]
AWKWARD = [
    *[m.Literal(text, XSD + "float") for text in ("0.0", "-0.0")],
    *[m.Literal(text, XSD + "double") for text in ("-0", "NaN", "INF")],
    *[m.Literal(f"2020-01-01T00:00:00{end}", XSD + "dateTime") for end in ("Z", ".0001Z", ".00010Z")],
    m.Literal("urn:a", XSD + "anyURI"),
]
with_awkward_literals = substitution(dict(zip(LITERALS[-len(AWKWARD) :], AWKWARD, strict=True)))
ALLOWED = {
    *("Prefix", "Ontology", "Declaration", "Class", "ObjectProperty", "SubClassOf", "SubObjectPropertyOf"),
    *("ObjectIntersectionOf", "ObjectUnionOf", "ObjectSomeValuesFrom", "ObjectAllValuesFrom"),
}


def lightweight_axiom(generator):
    choose = generator.random.choice
    right = choose(LIGHTWEIGHT)
    return m.SubClassOf(choose([*LIGHTWEIGHT, m.THING]), choose([right, m.ObjectComplementOf(right)]))


def axiom_of_any_kind(generator):
    return generator.axiom(generator.random.choice(generator.axiom_kinds()))


FRAGMENTS = [
    (Language(dl=True, depth=1), Generator.axiom),
    (Language(el=True, depth=2, data=False), Generator.axiom),
    (Language(dl=True, depth=1), axiom_of_any_kind),
    (Language(dl=True, depth=2, data=False), Generator.axiom),
    (Language(), lightweight_axiom),
    (Language(depth=1, composite_properties=False), axiom_of_any_kind),
    (Language(dl=True, depth=1, data=False), axiom_of_any_kind),
]


def drawn(seed):
    """A question, and mostly a model of its premises. Few have none, since each inconsistent one costs a JVM."""
    language, draw = FRAGMENTS[seed % len(FRAGMENTS)]
    generator = Generator(seed, language)

    def axioms(count):
        return logical_axioms([draw(generator) for _ in range(count)])

    named = generator.random.sample(BETWEEN_NAMES, 6)
    if seed % 5 == 4:
        premises, claims = (logical_axioms(map(with_awkward_literals, axioms(count))) for count in (5, 8))
        return Question(premises, logical_axioms([INCONSISTENCY, *named, *claims]), tuple(CLASSES)), None
    model = generator.interpretation()
    true = [axiom for axiom in axioms(70) if model.holds(axiom)]
    # What holds in one model is far more often entailed.
    claims = logical_axioms([INCONSISTENCY, *named, *true[8:22], *axioms(8)])
    return Question(tuple(true[:8]), claims, tuple(CLASSES)), model


def closure(findings):
    hierarchy, names = Taxonomy(findings.inclusions), [*CLASSES, m.THING, m.NOTHING]
    return {pair for pair in permutations(names, 2) if hierarchy.includes(*pair)}


def compared(seeds):
    """How often each layer gave each verdict on the claims that HermiT judged, and what any of them got wrong."""
    questions, models = zip(*map(drawn, seeds), strict=True)
    modules = [Question(Relevance(q.premises).module(q.claims, q.classes), q.claims, q.classes) for q in questions]
    found = {layer: asked(layer, questions if layer == "hermit" else modules, SECONDS[layer]) for layer in SECONDS}
    seen, wrong = Counter(), []
    for layer, results in found.items():
        for seed, question, model, ours, hermits in zip(
            seeds, questions, models, results, found["hermit"], strict=True
        ):
            for claim in question.claims:
                verdict, right = ours.answers[claim].verdict, hermits.answers[claim].verdict
                # The model gives an anonymous individual one place, and a claim may have it anywhere.
                is_ground = not any(type(node) is m.AnonymousIndividual for node in descendants([claim]))
                is_refuted = model is not None and is_ground and not model.holds(claim)
                if {verdict, right} == {"yes", "no"} or (verdict == "yes" and is_refuted):
                    wrong.append((layer, seed, str(verdict), claim))
                seen[layer, str(verdict)] += right != "undecided"
            for one, other in ((ours, hermits), (hermits, ours)):
                if other.hierarchy.is_decided and not closure(one) <= closure(other):
                    wrong.append((layer, seed, "hierarchy", closure(one) - closure(other)))
            seen[layer, "hierarchies"] += hermits.hierarchy.is_decided
    return seen, wrong


def test_the_questions_have_every_construct():
    axioms = [axiom for seed in range(100) for q in drawn(seed)[:1] for axiom in q.premises]
    kinds = {kind for kind in CONSTRUCTS.values() if issubclass(kind, m.LogicalAxiom | m.ClassExpression | m.DataRange)}
    # OWL 2 defines no data range for these.
    kinds -= {m.NaryDataSomeValuesFrom, m.NaryDataAllValuesFrom}
    assert not kinds - {type(node) for node in (*axioms, *descendants(axioms))}


def test_rustdl_is_shown_only_the_constructs_of_its_normal_forms(monkeypatch):
    texts, write = [], Renaming.text
    monkeypatch.setattr(Renaming, "text", lambda *arguments: texts.append(write(*arguments)) or texts[-1])
    monkeypatch.setattr(Child, "line", lambda *_: "{}")
    asked("rustdl", [drawn(seed)[0] for seed in range(100)])
    assert set(re.findall(r"(\w+)\(", "".join(texts))) == ALLOWED


@needs_java
@pytest.mark.parametrize("count", [400, pytest.param(20_000, marks=pytest.mark.sweep)])
def test_each_layer_on_modules_agrees_with_hermit_on_the_whole(count):
    seen, wrong, size = Counter(), [], min(BATCH, count // 20)
    for start in range(0, count // 10, size):
        more, mistakes = compared(range(start, start + size))
        seen, wrong = seen + more, wrong + mistakes
        print(f"{start + size} ontologies: {dict(sorted(seen.items()))}; wrong: {mistakes}", flush=True)
        if seen["hermit", "yes"] + seen["hermit", "no"] >= count:
            break
    assert not wrong
    assert seen["hermit", "yes"] + seen["hermit", "no"] >= count
    assert min(seen[layer, verdict] for layer in LAYERS for verdict in ("yes", "no")) >= count / 100
