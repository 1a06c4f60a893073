"""An order of the vertices of a coloured graph that is the same for all graphs isomorphic to it.

Colours are refined until neighbours tell no more vertices apart. What is still tied falls into independent pieces,
each ordered by itself. Where it does not, each vertex of one tie is tried in first place, and the least result wins.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias, TypeVar

Edges: TypeAlias = Sequence[Sequence[tuple[int, int]]]
"""For each vertex, its (label, neighbour) pairs. Each edge is listed at both ends, and none twice at one end."""
Colour = TypeVar("Colour", int, str)
_Certificate: TypeAlias = list[tuple[int, list[tuple[int, int]]]]


def canonical_order(colours: Sequence[Colour], edges: Edges) -> list[int]:
    """Return the vertices in an order that only their colours and edges decide, up to the graph's symmetries."""
    return _order(ranks(colours), edges, exact=True)


def ranks(values: Sequence[Colour]) -> list[int]:
    """Return each value's place among the distinct values."""
    place = {value: at for at, value in enumerate(sorted(set(values)))}
    return [place[value] for value in values]


def components(edges: Sequence[Iterable[tuple[object, int]]]) -> Iterator[list[int]]:
    seen = [False] * len(edges)
    for start in range(len(edges)):
        if not seen[start]:
            seen[start] = True
            component = [start]
            for vertex in component:
                for _, neighbour in edges[vertex]:
                    if not seen[neighbour]:
                        seen[neighbour] = True
                        component.append(neighbour)
            yield component


def _order(colours: list[int], edges: Edges, exact: bool) -> list[int]:
    """Order the vertices. Unless `exact`, ties go to the first: equal results prove isomorphism, others nothing."""
    colours = _refined(colours, edges)
    sizes = Counter(colours)
    if len(sizes) == len(colours):
        return sorted(range(len(colours)), key=colours.__getitem__)
    edges = _telling_edges(colours, sizes, edges)
    pieces = list(components(edges))
    if len(pieces) == 1:
        tie = min(sizes, key=lambda colour: (sizes[colour], colour))
        return _break_tie([vertex for vertex, colour in enumerate(colours) if colour == tie], colours, edges, exact)
    ordered = []
    for piece in pieces:
        if len(piece) > 1:
            place = {vertex: at for at, vertex in enumerate(piece)}
            inner = [[(label, place[neighbour]) for label, neighbour in edges[vertex]] for vertex in piece]
            piece = [piece[at] for at in _order(ranks([colours[vertex] for vertex in piece]), inner, exact)]
        ordered.append((_certificate(piece, colours, edges), piece))
    return [vertex for _, piece in sorted(ordered) for vertex in piece]


def _refined(colours: list[int], edges: Edges) -> list[int]:
    """Split cells until all members of each have like neighbours. Skipping a largest part keeps long lists quick."""
    colours = list(colours)
    cells: list[set[int]] = [set() for _ in range(max(colours) + 1)]
    for vertex, colour in enumerate(colours):
        cells[colour].add(vertex)
    waiting = dict.fromkeys(range(len(cells)))
    while waiting and len(cells) < len(colours):
        labels: dict[int, list[int]] = defaultdict(list)
        for vertex in cells[waiting.popitem()[0]]:
            for label, neighbour in edges[vertex]:
                labels[neighbour].append(label)
        touched: dict[int, dict[tuple[int, ...], list[int]]] = defaultdict(dict)
        for vertex, seen in labels.items():
            if len(cells[colours[vertex]]) > 1:
                touched[colours[vertex]].setdefault(tuple(sorted(seen)), []).append(vertex)
        for colour in sorted(touched):
            fragments = [colour]
            for _, members in sorted(touched[colour].items()):
                if len(members) < len(cells[colour]):
                    cells[colour].difference_update(members)
                    for vertex in members:
                        colours[vertex] = len(cells)
                    fragments.append(len(cells))
                    cells.append(set(members))
            if len(fragments) > 1:
                # A set that has shrunk is as slow to walk as it was when full.
                if len(cells[colour]) <= len(labels):
                    cells[colour] = set(cells[colour])
                if colour not in waiting:
                    fragments.remove(max(fragments, key=lambda fragment: len(cells[fragment])))
                waiting.update(dict.fromkeys(fragments))
    return colours


def _telling_edges(colours: list[int], sizes: Counter[int], edges: Edges) -> Edges:
    """Return the edges without those that join all of one cell to all of another, which the colours imply."""
    telling = []
    for vertex, around in enumerate(edges):
        counts: dict[tuple[int, int], int] = defaultdict(int)
        for label, neighbour in around:
            counts[label, colours[neighbour]] += 1
        telling.append(
            [
                (label, neighbour)
                for label, neighbour in around
                if counts[label, colours[neighbour]]
                < sizes[colours[neighbour]] - (colours[neighbour] == colours[vertex])
            ]
        )
    return telling


def _break_tie(tied: list[int], colours: list[int], edges: Edges, exact: bool) -> list[int]:
    def order_from(first: int, exact: bool) -> list[int]:
        marked = list(colours)
        marked[first] = max(colours) + 1
        return _order(marked, edges, exact)

    if not exact:
        return order_from(tied[0], exact=False)

    # Two quick orders that give the same graph reveal a symmetry, and what it maps together need be tried only once.
    orbits = list(range(len(colours)))

    def orbit(vertex: int) -> int:
        while orbits[vertex] != vertex:
            orbits[vertex] = orbits[orbits[vertex]]
            vertex = orbits[vertex]
        return vertex

    known: list[tuple[_Certificate, list[int], int]] = []
    for first in tied:
        if orbit(first) != first:
            continue
        order = order_from(first, exact=False)
        certificate = _certificate(order, colours, edges)
        for earlier_certificate, earlier_order, earlier in known:
            if certificate == earlier_certificate:
                for one, other in zip(order, earlier_order, strict=True):
                    low, high = sorted((orbit(one), orbit(other)))
                    orbits[high] = low
                if orbit(first) == orbit(earlier):
                    break
        else:
            known.append((certificate, order, first))
    orders = [order_from(first, exact=True) for _, _, first in known]
    return min(orders, key=lambda order: _certificate(order, colours, edges))


def _certificate(order: list[int], colours: list[int], edges: Edges) -> _Certificate:
    """Return the graph on these vertices, with places in the order for names."""
    place = {vertex: at for at, vertex in enumerate(order)}
    return [(colours[vertex], sorted([(label, place[other]) for label, other in edges[vertex]])) for vertex in order]
