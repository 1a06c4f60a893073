"""Decides what a drawing shows, whatever its format.

A cycle is one box. So are the lowest nodes that have the same parents, which makes a domain with thirty properties
one arrow. In place of negated nodes, the members of a disjointness are tied to one small hub.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from enum import StrEnum
from typing import NamedTuple

from ontostore.lite.constraints import AtLeast, ConstraintKind, Name, name_in, node_of
from ontostore.lite.graph import ConstraintGraph
from ontostore.owl.model import NOTHING, THING, Class, DataMinCardinality, ObjectInverseOf
from ontostore.owl.node import Node
from ontostore.owl.terms import Terms
from ontostore.syntax.manchester import manchester_text

_LONGEST_NAME = 56


class Style(StrEnum):
    CLASS = "named"
    COUNT = "counted"
    EMPTY = "empty"
    HUB = "hub"


COLOURS = {
    Style.CLASS: ("#dbeafe", "#1d4ed8"),
    Style.COUNT: ("#f8fafc", "#64748b"),
    Style.EMPTY: ("#fecaca", "#b91c1c"),
    Style.HUB: ("#ffedd5", "#c2410c"),
}
"""Fill and outline."""


class NodeBox(NamedTuple):
    lines: tuple[str, ...]
    style: Style
    above: tuple[int, ...]
    """The boxes that it is included in or, for a hub, that are disjoint. They all come before it."""


class Picture(NamedTuple):
    title: str
    boxes: list[NodeBox]


def picture_of(graph: ConstraintGraph, names: Collection[Name], around: bool, terms: Terms, title: str) -> Picture:
    """Return a picture of a whole graph, whose nodes include those of `names`, or only of the part `around` them."""
    bounds = _plain_bounds(graph)
    shown = _neighbourhood(graph, set(names)) if around else set(graph.nodes)
    shown.difference_update(*bounds.values())
    chosen = {node_of(name) for name in names} | {graph.arcs.counts[property][0] for property in bounds}
    components = [part for whole in graph.components if (part := [node for node in whole if node in shown])]
    place = {node: at for at, component in enumerate(components) for node in component}
    parents = [
        sorted({place[p] for node in component for p in graph.arcs.parents[node] if p in place} - {at})
        for at, component in enumerate(components)
    ]
    pairs = {
        (place[a], place[b])
        for kind, a, b in graph.constraints
        if kind is ConstraintKind.DISJOINTNESS and {a, b} <= shown
    }
    cliques = list(_cliques(pairs))
    referred = {at for group in (*parents, *cliques) for at in group}

    alike: dict[object, list[int]] = {}
    for at, component in enumerate(components):
        is_alone = at not in referred and len(component) == 1
        if not is_alone:
            alike[at] = [at]
        elif parents[at] or component[0] in chosen or component[0] in graph.ranks:
            alike.setdefault((_style(component, graph), *parents[at]), []).append(at)
    box_of = {at: number for number, group in enumerate(alike.values()) for at in group}
    boxes = []
    for group in alike.values():
        lines = sorted([_lines(components[at], graph, bounds, terms) for at in group], key=lambda x: x[0].casefold())
        above = tuple(box_of[parent] for parent in parents[group[0]])
        boxes.append(
            NodeBox(tuple(line for some in lines for line in some), _style(components[group[0]], graph), above)
        )
    boxes += [NodeBox(("disjoint",), Style.HUB, tuple(box_of[at] for at in clique)) for clique in cliques]
    return Picture(_printable(title), boxes)


def _plain_bounds(graph: ConstraintGraph) -> dict[Node, list[AtLeast]]:
    """Map each property to its highest `≥n` that are stated unsatisfiable and have no other arcs, for a note."""
    arcs = graph.arcs
    bounds: dict[Node, list[AtLeast]] = {}
    for property, (first, *higher) in arcs.counts.items():
        plain: list[AtLeast] = []
        for node in reversed(higher):
            is_ruled_out = NOTHING in arcs.parents[node] or arcs.is_impossible(node)
            is_idle = arcs.parents[node].keys() <= {NOTHING, arcs.fewer[node]} and graph.children[node] == plain[-1:]
            if first in graph.empty or node in graph.marked or not (is_ruled_out and is_idle):
                break
            plain.append(node)
            bounds[property] = plain
    return bounds


def _neighbourhood(graph: ConstraintGraph, names: set[Name]) -> set[Node]:
    """Return the names' nodes, all above them, what those are disjoint with, and what lies directly below them."""
    own = [node for node in graph.nodes if name_in(node) in names]
    above = graph.arcs.above(*own)
    # The reason why a property is empty may lie at its other end.
    while ends := {end for node in above & graph.empty if (end := graph.arcs.ends.get(node))} - above:
        above |= graph.arcs.above(*ends)
    disjoint = {other for node in above for other in graph.arcs.excluded.get(node, ())}
    return above | disjoint | {child for node in own for child in graph.children[node]}


def _cliques(pairs: set[tuple[int, int]]) -> Iterator[list[int]]:
    """Return sets of pairwise disjoint members that cover the pairs, found greedily."""
    others: defaultdict[int, set[int]] = defaultdict(set)
    for one, other in pairs:
        others[one].add(other)
        others[other].add(one)
    covered: set[tuple[int, int]] = set()
    for one, other in sorted(pairs):
        if (one, other) not in covered:
            clique = {one, other}
            for candidate in sorted(others[one] & others[other]):
                if clique <= others[candidate]:
                    clique.add(candidate)
            covered.update((a, b) for a in clique for b in clique)
            yield sorted(clique)


def _style(component: list[Node], graph: ConstraintGraph) -> Style:
    if component[0] in graph.empty:
        return Style.EMPTY
    return Style.CLASS if any(type(node) is Class for node in component) else Style.COUNT


def _lines(component: list[Node], graph: ConstraintGraph, bounds: dict[Node, list[AtLeast]], terms: Terms) -> list[str]:
    lines = [_caption(node, graph, bounds, terms) for node in sorted(component, key=lambda node: node is not THING)]
    if component[0] in graph.ranks:
        rank = graph.ranks[component[0]]
        lines[-1] += f" (empty, rank {rank})" if rank else " (empty, root cause)"
    return [lines[0], *[f"≡ {line}" for line in lines[1:]]]


def _caption(node: Node, graph: ConstraintGraph, bounds: dict[Node, list[AtLeast]], terms: Terms) -> str:
    if not isinstance(node, AtLeast):
        return _name(node, terms)
    inverse = "inverse " if isinstance(node.property, ObjectInverseOf) else ""
    caption = f"≥{node.cardinality} {inverse}{_name(node, terms)}"
    if node.cardinality > 1:
        return caption
    ranges = graph.arcs.ranges.get(node.property, ()) if isinstance(node, DataMinCardinality) else ()
    notes = [_shortened(manchester_text(range, terms.shown)) for range in ranges]
    if ruled_out := bounds.get(node.property):
        notes.append(f"at most {ruled_out[-1].cardinality - 1}")
    return f"{caption} [{', '.join(notes)}]" if notes else caption


def _name(node: Node, terms: Terms) -> str:
    """Return a name for a box, in which a label needs no quotes."""
    iri = name_in(node).iri
    shown = terms.shown(iri)
    return _shortened(terms.label(iri) or shown if shown.startswith("'") else shown)


def _shortened(text: str) -> str:
    text = _printable(text)
    half = _LONGEST_NAME // 2
    return text if len(text) <= _LONGEST_NAME else f"{text[:half]}…{text[-half:]}"


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)
