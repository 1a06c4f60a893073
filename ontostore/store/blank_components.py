"""Groups of triples that blank nodes tie together, each with a digest that does not depend on the nodes' labels."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from hashlib import sha256
from typing import TypeAlias

from ontostore.owl.canonical_order import canonical_order, components, ranks

BlankTriple: TypeAlias = tuple[bytes, bytes, bytes, str, bytes]
"""The subject's label if any, a hash of all but the labels, the object's label if any, the graph and the line."""
Component: TypeAlias = list[BlankTriple]


def blank_components(triples: Sequence[BlankTriple]) -> Iterator[tuple[bytes, Component]]:
    """Yield each component with its digest, which is equal for isomorphic ones alone."""
    below: defaultdict[bytes, Component] = defaultdict(list)
    parents: dict[bytes, int] = {}
    for triple in triples:
        below[triple[0]].append(triple)
        parents[triple[2]] = parents.get(triple[2], 0) + 1
    # Nearly all components are trees, which are hashed from the leaves up.
    in_trees: set[bytes] = set()
    tops = [[triple] for triple in below.pop(b"", ())] + [below[node] for node in below if node not in parents]
    for top in tops:
        tree = list(top)
        for _, _, child, _, _ in tree:
            if child and parents[child] > 1:
                break
            tree += below.get(child, ())
        else:
            digests = {b"": b""}
            for child in [triple[2] for triple in reversed(tree) if triple[2]]:
                digests[child] = _digest([triple[1] + digests[triple[2]] for triple in below.get(child, ())])
            in_trees.update(digests, top[0][:1])
            yield _digest([triple[1] + digests[triple[2]] for triple in top]), tree
    yield from _other_components([triple for triple in triples if (triple[0] or triple[2]) not in in_trees])


def _other_components(triples: Sequence[BlankTriple]) -> Iterator[tuple[bytes, Component]]:
    numbers, _, edges = _as_graph(triples)
    members: list[Component] = [[] for _ in numbers]
    for triple in triples:
        members[numbers[triple[0] or triple[2]]].append(triple)
    for vertices in components(edges):
        component = [triple for vertex in vertices for triple in members[vertex]]
        own, colours, own_edges = _as_graph(component)
        labels = list(own)
        places = {labels[vertex]: at for at, vertex in enumerate(canonical_order(colours, own_edges))} | {b"": -1}
        yield _digest([b"%d %s %d," % (places[s], rest, places[o]) for s, rest, o, _, _ in component]), component


def _as_graph(triples: Sequence[BlankTriple]) -> tuple[dict[bytes, int], list[str], list[list[tuple[int, int]]]]:
    """Number the blank nodes, colour each by its triples with other terms, and list the edges between them."""
    nodes = dict.fromkeys(node for triple in triples for node in (triple[0], triple[2]) if node)
    numbers = {node: at for at, node in enumerate(nodes)}
    colours: list[list[str]] = [[] for _ in numbers]
    edges: list[list[tuple[int, int]]] = [[] for _ in numbers]
    texts = [triple[1].decode() for triple in triples]
    for (subject, _, value, _, _), text, label in zip(triples, texts, ranks(texts), strict=True):
        if subject and value:
            edges[numbers[subject]].append((2 * label, numbers[value]))
            edges[numbers[value]].append((2 * label + 1, numbers[subject]))
        else:
            colours[numbers[subject or value]].append(text)
    return numbers, ["".join(sorted(colour)) for colour in colours], edges


def _digest(parts: list[bytes]) -> bytes:
    parts.sort()
    return sha256(b"".join(parts)).digest()
