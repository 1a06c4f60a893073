"""Look up in the store what a difference removes, when it was taken from mirrors and not from the store itself."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from pyoxigraph import BlankNode, Quad, RdfFormat, Store, parse, serialize

from ontostore.store.blank_components import Component, blank_components
from ontostore.store.blank_lines import joined
from ontostore.store.checksums import LineReader
from ontostore.store.difference import Delta, Difference
from ontostore.store.embedded.quads import graph_term

# Looking one component up costs as much as dumping this many triples.
_TRIPLES_PER_LOOKUP = 500
_FEW_LOOKUPS = 50


def as_stored(store: Store, sizes: Mapping[str, int], changes: Difference) -> Difference | None:
    """Return the difference with the store's own blank nodes.

    Return None if the graphs, given with their sizes, are not as it supposes, or are more quickly read whole.
    """
    if len(changes.removed.components) > max(_FEW_LOOKUPS, sum(sizes.values()) // _TRIPLES_PER_LOOKUP):
        return None
    if not all(quad in store for quad in _ground(changes.removed)) or any(q in store for q in _ground(changes.added)):
        return None
    seeds = {node for component in changes.removed.components for node in _candidates(store, component)}
    reader = LineReader()
    for graph, quads in _around(store, sizes, seeds).items():
        reader.ground(serialize([quad.triple for quad in quads], format=RdfFormat.N_TRIPLES) or b"", graph)
    found: defaultdict[bytes, list[Component]] = defaultdict(list)
    for digest, component in blank_components(reader.blank):
        found[digest].append(component)
    stored = []
    for digest, _ in blank_components([triple for component in changes.removed.components for triple in component]):
        if not found[digest]:
            return None
        stored.append(found[digest].pop())
    return Difference(Delta(changes.removed.ground, stored), changes.added, changes.kept)


def _ground(delta: Delta) -> Iterator[Quad]:
    return (quad for graph, lines in delta.ground.items() for quad in _quads(graph, lines))


def _quads(graph: str, lines: Iterable[bytes]) -> Iterator[Quad]:
    triples = parse(joined(lines), RdfFormat.N_TRIPLES, lenient=True)
    return (Quad(each.subject, each.predicate, each.object, graph_term(graph)) for each in triples)


def _candidates(store: Store, component: Component) -> list[BlankNode]:
    """Return a blank node of each component that may be this one, by way of its rarest triple."""
    quads = [quad for _, _, _, graph, line in component for quad in _quads(graph, [line])]
    patterns: Iterable[Any] = dict.fromkeys(
        tuple(None if type(term) is BlankNode else term for term in quad) for quad in quads
    )
    limit = 2
    while True:
        for pattern in patterns:
            if len(matches := list(islice(store.quads_for_pattern(*pattern), limit))) < limit:
                return _blank_nodes(matches)
        limit *= 4


def _around(store: Store, graphs: Collection[str], seeds: set[BlankNode]) -> dict[str, set[Quad]]:
    """Return the whole components of some blank nodes, by graph."""
    found: dict[str, set[Quad]] = {graph: set() for graph in graphs}
    pending, seen = list(seeds), set(seeds)
    for node in pending:
        for graph in graphs:
            name = graph_term(graph)
            quads = [*store.quads_for_pattern(node, None, None, name), *store.quads_for_pattern(None, None, node, name)]
            found[graph].update(quads)
            pending += (further := set(_blank_nodes(quads)) - seen)
            seen |= further
    return found


def _blank_nodes(quads: Iterable[Quad]) -> list[BlankNode]:
    return [term for quad in quads for term in (quad.subject, quad.object) if type(term) is BlankNode]
