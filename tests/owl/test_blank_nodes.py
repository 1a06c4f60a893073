import random
from dataclasses import replace
from itertools import combinations, pairwise, product

import pytest

from ontostore.owl import model as m
from ontostore.owl.blank_nodes import canonical_labels, relabelled
from ontostore.owl.document import Document

EX = "http://example.org/"
KNOWS = m.ObjectProperty(EX + "knows")


def both_ways(edges):
    return [edge for a, b in edges for edge in ((a, b), (b, a))]


def cycle(length, start=0):
    return [(start + at, start + (at + 1) % length) for at in range(length)]


def torus(steps, start=0):
    cells = list(product(range(4), repeat=2))
    return both_ways(
        (start + 4 * x + y, start + 4 * ((x + dx) % 4) + (y + dy) % 4) for x, y in cells for dx, dy in steps
    )


ROOKS = [(1, 0), (2, 0), (0, 1), (0, 2)]
SHRIKHANDE = [(1, 0), (0, 1), (1, 1)]
FRUCHT = [(at, (at + step) % 12) for at, step in enumerate([-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2])]

GRAPHS = {
    "loop": [(0, 0), (0, 1)],
    "path": list(pairwise(range(30))),
    "cycle": cycle(12),
    "two triangles and a hexagon": cycle(3) + cycle(3, 3) + cycle(6, 6),
    "the same under one hub": cycle(3) + cycle(3, 3) + cycle(6, 6) + [(12, at) for at in range(12)],
    "clique": both_ways(combinations(range(10), 2)),
    "binary tree": [(at // 2, at) for at in range(2, 64)],
    "hypercube": [(at, at ^ (1 << bit)) for at in range(32) for bit in range(5)],
    "regular with no symmetry": both_ways(cycle(12) + FRUCHT),
    "strongly regular twins": torus(ROOKS) + torus(SHRIKHANDE, 16) + [(32, at) for at in range(32)],
}
SPELLINGS = {
    "triples": lambda edges: Document(passed_through=[(a, EX + "knows", b) for a, b in edges]),
    "assertions": lambda edges: Document(
        axioms=[m.ObjectPropertyAssertion(KNOWS, *map(m.AnonymousIndividual, edge)) for edge in edges]
    ),
    "bags": lambda edges: Document(axioms=[m.DifferentIndividuals(map(m.AnonymousIndividual, edge)) for edge in edges]),
    "expressions": lambda edges: Document(
        axioms=[
            m.ClassAssertion(m.ObjectHasValue(KNOWS, m.AnonymousIndividual(b)), m.AnonymousIndividual(a))
            for a, b in edges
        ]
    ),
}


def renamed(edges, seed):
    vertices = sorted({vertex for edge in edges for vertex in edge})
    names = dict(zip(vertices, random.Random(seed).sample(vertices, len(vertices)), strict=True))
    return [(f"_:v{names[a]}", f"_:v{names[b]}") for a, b in edges]


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("graph", GRAPHS)
def test_old_labels_do_not_matter(graph, spelling):
    edges = GRAPHS[graph]
    first, *others = [SPELLINGS[spelling](renamed(edges, seed)) for seed in range(4)]
    result = relabelled(first)
    assert all(relabelled(other) == result for other in others)
    assert relabelled(result) == result
    assert len(set(canonical_labels(first).values())) == len({vertex for edge in edges for vertex in edge})


def test_random_regular_graphs():
    for seed in range(150):
        draw = random.Random(seed)
        size = draw.randint(2, 10)
        edges = [edge for _ in range(2) for edge in enumerate(draw.sample(range(size), size))]
        one, other = (relabelled(SPELLINGS["triples"](renamed(edges, names))) for names in (1, 2))
        assert one == other, edges


def test_graphs_that_refinement_cannot_tell_apart_get_different_labels():
    one, other = (canonical_labels(SPELLINGS["triples"](renamed(torus(steps), 0))) for steps in (ROOKS, SHRIKHANDE))
    assert not set(one.values()) & set(other.values())


def test_an_unrelated_edit_keeps_labels():
    document = SPELLINGS["triples"](renamed(cycle(3), 0))
    edited = replace(document, passed_through=(*document.passed_through, ("_:a", EX + "p", m.Literal("new"))))
    assert canonical_labels(document).items() <= canonical_labels(edited).items()


def test_header_axioms_and_triples_share_labels():
    someone = m.AnonymousIndividual("_:x")
    result = relabelled(
        Document(
            annotations=[m.Annotation(m.RDFS_LABEL, someone)],
            axioms=[m.ClassAssertion(m.THING, someone)],
            passed_through=[(EX + "a", EX + "p", "_:x")],
        )
    )
    assert result.annotations[0].value.node_id == result.axioms[0].individual.node_id == result.passed_through[0][2]
    assert result.passed_through[0][2] != "_:x"


def test_a_blank_node_is_found_behind_a_long_text():
    note = m.Annotation(m.RDFS_LABEL, m.AnonymousIndividual("_:x"))
    axiom = m.AnnotationAssertion(m.RDFS_LABEL, m.IRI(EX + "a" * 400), m.Literal("long " * 80), [note])
    assert list(canonical_labels(Document(axioms=[axiom]))) == ["_:x"]


def test_a_document_without_blank_nodes_is_not_copied():
    document = Document(axioms=[m.AnnotationAssertion(m.RDFS_LABEL, m.IRI(EX + "a"), m.Literal("_:x"))])
    assert relabelled(document) is document


@pytest.mark.parametrize("size", [3000, pytest.param(100_000, marks=pytest.mark.sweep)])
@pytest.mark.parametrize("shape", ["list", "star", "pairs", "cycle"])
def test_large_structures(shape, size):
    edges = {
        "list": list(pairwise(range(size))),
        "star": [(0, at) for at in range(1, size)],
        "pairs": [(at, at + 1) for at in range(0, size, 2)],
        "cycle": cycle(size),
    }[shape]
    one, other = (relabelled(SPELLINGS["triples"](renamed(edges, seed))) for seed in (1, 2))
    assert one == other
    assert len(one.passed_through) == len(edges)
