"""Writes a hypergraph as JSON, and as DOT for Graphviz."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from ontostore.modules.conditions import Gate, Vertex
from ontostore.modules.index import Index
from ontostore.modules.methods import Method
from ontostore.owl.model import Axiom, Entity
from ontostore.owl.node import by_key
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.terms import Terms
from ontostore.syntax.functional import functional_text

_LONGEST_CAPTION = 200
_DOT_STYLES = {None: " [color=gray]", "TOP": " [style=dashed]", "backward": " [style=dashed]"}


def hypergraph_data(index: Index, method: Method, axioms: Iterable[Axiom], terms: Terms) -> dict[str, Any]:
    """Return a hypergraph as JSON data.

    An edge reaches all its heads once `needed` of its tails are reached. One without a direction holds in both.
    """
    ordered = sorted(axioms, key=by_key)
    names = PrefixedNames(index.document.prefixes)
    numbers: dict[Vertex, int] = {}

    def numbered(vertices: Iterable[Vertex]) -> list[int]:
        return [numbers.setdefault(vertex, len(numbers)) for vertex in vertices]

    edges: list[dict[str, Any]] = [
        {"direction": None, "tails": numbered([axiom]), "needed": 1, "heads": numbered(index.names_in[axiom])}
        for axiom in ordered
    ]
    for direction in method.directions:
        conditions = index.traverser(method).graph(ordered, direction).conditions
        pending: list[tuple[Vertex, Gate]] = [
            (axiom, _as_gate(condition)) for axiom, condition in conditions.items() if condition is not False
        ]
        for head, gate in pending:
            pending += [
                (tail, tail) for tail in dict.fromkeys(gate.tails) if type(tail) is Gate and tail not in numbers
            ]
            tails, heads = numbered(gate.tails), numbered([head])
            edges.append({"direction": direction.value, "tails": tails, "needed": gate.needed, "heads": heads})
    nodes = [{"id": number, **_described(vertex, names, terms)} for vertex, number in numbers.items()]
    return {"method": method.value, "nodes": nodes, "edges": edges}


def _as_gate(condition: Vertex | bool) -> Gate:
    if isinstance(condition, Gate):
        return condition
    return Gate(0, ()) if isinstance(condition, bool) else Gate(1, (condition,))


def _described(vertex: Vertex, names: PrefixedNames, terms: Terms) -> dict[str, str]:
    if isinstance(vertex, Gate):
        return {"kind": "gate"}
    if isinstance(vertex, Axiom):
        return {"kind": "axiom", "text": functional_text(vertex, names)}
    if isinstance(vertex, Entity):
        return {"kind": type(vertex).__name__, "iri": vertex.iri, "text": terms.label(vertex.iri) or names[vertex.iri]}
    return {"kind": type(vertex).__name__, "text": "anonymous individual"}


def as_json(data: dict[str, Any]) -> str:
    """Write JSON with one node or edge on each line."""
    nodes, edges = (",\n".join(json.dumps(x, ensure_ascii=False) for x in data[part]) for part in ("nodes", "edges"))
    return f'{{"method": "{data["method"]}",\n"nodes": [\n{nodes}\n],\n"edges": [\n{edges}\n]}}\n'


def as_dot(data: dict[str, Any]) -> str:
    """Write DOT, which has no hyperedges: an edge that does not need exactly one tail passes a small circle."""
    return "".join(f"{line}\n" for line in _dot_lines(data))


def _dot_lines(data: dict[str, Any]) -> Iterator[str]:
    yield "digraph hypergraph {"
    yield "  rankdir=LR;"
    for node in data["nodes"]:
        shape = {"gate": "point", "axiom": "box"}.get(node["kind"], "ellipse")
        yield f"  n{node['id']} [shape={shape}, label={_quoted(node.get('text', ''))}];"
    for number, edge in enumerate(data["edges"]):
        style = _DOT_STYLES.get(edge["direction"], "")
        tails = [f"n{tail}" for tail in edge["tails"]]
        if (needed := edge["needed"]) != 1:
            caption = "always" if needed == 0 else "all" if needed == len(tails) else f"any {needed}"
            yield f'  e{number} [shape=circle, fontsize=8, margin=0, width=0.3, label="{caption}"];'
            yield from (f"  {tail} -> e{number}{style};" for tail in tails)
            tails = [f"e{number}"]
        yield from (f"  {tail} -> n{head}{style};" for tail in tails for head in edge["heads"])
    yield "}"


def _quoted(text: str) -> str:
    shown = text if len(text) <= _LONGEST_CAPTION else f"{text[:_LONGEST_CAPTION]}…"
    shown = "".join(character if character.isprintable() else " " for character in shown)
    # Graphviz also expands HTML entities in a plain label.
    return '"' + shown.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'
