"""These functions find what is reachable in a directed graph, and its strongly connected components."""

from collections.abc import Collection, Container, Hashable, Iterable, Iterator, Mapping
from math import inf
from typing import Any, TypeVar

V = TypeVar("V", bound=Hashable)

_WORTH_PRUNING = 0.8


def reachable(starts: Iterable[V], successors: Mapping[V, Iterable[V]]) -> list[V]:
    """Return the starts and all that they reach, breadth first."""
    reached = list(starts)
    seen = set(reached)
    for vertex in reached:
        for successor in successors.get(vertex, ()):
            if successor not in seen:
                seen.add(successor)
                reached.append(successor)
    return reached


def cyclic_components(arcs: Collection[tuple[V, V]]) -> list[list[V]]:
    """Return the strongly connected components of two or more vertices."""
    # Most arcs of a hierarchy go as its leaves are picked off, and a small one then does not pay for the import.
    before = inf
    while 0 < len(arcs) < _WORTH_PRUNING * before:
        before = len(arcs)
        inner = {x for x, _ in arcs}.intersection([y for _, y in arcs])
        arcs = [arc for arc in arcs if arc[0] in inner and arc[1] in inner]
    if len(arcs) < 3:
        return [[x, y] for x, y in list(arcs)[:1] if x != y and (y, x) in arcs]
    import rustworkx

    places: dict[V, int] = {}
    place = places.setdefault
    graph: rustworkx.PyDiGraph[None, None] = rustworkx.PyDiGraph()
    graph.extend_from_edge_list([(place(x, len(places)), place(y, len(places))) for x, y in arcs])
    vertices = list(places)
    return [[vertices[at] for at in part] for part in rustworkx.strongly_connected_components(graph) if len(part) > 1]


def strong_components(successors: Mapping[V, Iterable[V]], skipped: Container[V] = ()) -> Iterator[list[V]]:
    """Yield all strongly connected components, each after those that it reaches.

    Drawings number their boxes in this order, so it is that of a depth-first search and not left to rustworkx.
    """
    arcs = [(x, y) for x, ends in successors.items() if x not in skipped for y in ends]
    cycles: list[list[Any]] = cyclic_components(arcs)
    cycle_of = {vertex: cycle for cycle in map(sorted, cycles) for vertex in cycle}
    seen: set[V] = set()
    entered: set[V] = set()
    # Only the vertex at which the search enters a component yields it.
    calls: list[tuple[list[V], Iterator[V]]] = [([], iter(successors))]
    while calls:
        for vertex in calls[-1][1]:
            if vertex not in seen and vertex not in skipped:
                seen.add(vertex)
                component = cycle_of.get(vertex) or [vertex]
                calls.append(([] if component[0] in entered else component, iter(successors[vertex])))
                entered.add(component[0])
                break
        else:
            if component := calls.pop()[0]:
                yield component
