"""Labels for anonymous individuals and passed-through blank nodes that depend on nothing but what is said of them."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from ontostore.owl.canonical_order import canonical_order, components, ranks
from ontostore.owl.document import Document, Term, Triple
from ontostore.owl.model import AnonymousIndividual
from ontostore.owl.node import LEAF_KINDS_MADE, Arity, Node, text_digest
from ontostore.owl.walk import substitution

N = TypeVar("N", bound=Node)

_LABEL_DIGITS = 8


def canonical_labels(document: Document) -> dict[str, str]:
    """Map old labels to new, both with `_:`. An edit changes only the labels of the blank nodes connected to it."""
    return _BlankGraph(document).canonical_labels()


def relabelled(document: Document) -> Document:
    """Return the document with canonical labels. Documents that differ only in their labels become equal."""
    graph = _BlankGraph(document)
    labels = graph.canonical_labels()
    if all(old == new for old, new in labels.items()):
        return document
    substitute: Callable[[Any], Any] = substitution(
        {
            node: AnonymousIndividual(labels[node.node_id])
            for node, holds in graph.holds_blank.items()
            if holds and isinstance(node, AnonymousIndividual)
        }
    )
    holds_blank = graph.holds_blank.get
    return replace(
        document,
        annotations=tuple(substitute(node) if holds_blank(node) else node for node in document.annotations),
        axioms=tuple(substitute(node) if holds_blank(node) else node for node in document.axioms),
        passed_through=tuple(
            (labels.get(subject, subject), predicate, labels.get(value, value) if isinstance(value, str) else value)
            for subject, predicate, value in document.passed_through
        ),
    )


def is_blank(term: Term) -> bool:
    return isinstance(term, str) and term.startswith("_:")


class _BlankGraph:
    """A vertex for each blank node and each construct around one. All that is not blank becomes colours and labels."""

    def __init__(self, document: Document) -> None:
        self.holds_blank: dict[Node, bool] = {}
        self._vertices: dict[str | Node, int] = {}
        self._facts: list[list[str]] = []
        self._edges: list[list[tuple[str, int]]] = []
        for statement in may_hold_blanks([*document.annotations, *document.axioms]):
            if self._search(statement):
                self._add_statement(statement)
        for triple in document.passed_through:
            self._add_triple(triple)

    def canonical_labels(self) -> dict[str, str]:
        names = list(self._vertices)
        described = sorted(self._describe(component) for component in components(self._edges))
        labels = {}
        taken: Counter[str] = Counter()
        for digest, order in described:
            stem = f"_:b{digest[:_LABEL_DIGITS]}"
            for vertex in order:
                if isinstance(name := names[vertex], str):
                    labels[name] = f"{stem}_{taken[stem]}" if taken[stem] else stem
                    taken[stem] += 1
        return labels

    def _describe(self, component: list[int]) -> tuple[str, list[int]]:
        """Return a digest of the component, and its vertices in canonical order."""
        colours = {vertex: repr(sorted(self._facts[vertex])) for vertex in component}
        if len(component) == 1:
            return text_digest(colours[component[0]]), component
        place = {vertex: at for at, vertex in enumerate(component)}
        labels = iter(ranks([label for vertex in component for label, _ in self._edges[vertex]]))
        edges = [[(next(labels), place[other]) for _, other in self._edges[vertex]] for vertex in component]
        order = [component[at] for at in canonical_order(list(colours.values()), edges)]
        place = {vertex: at for at, vertex in enumerate(order)}
        content = [
            (colours[vertex], sorted([(label, place[other]) for label, other in self._edges[vertex]]))
            for vertex in order
        ]
        return text_digest(repr(content)), order

    def _search(self, node: Node) -> bool:
        if node not in self.holds_blank:
            inside = [self._search(part) for part in may_hold_blanks(node.parts())]
            self.holds_blank[node] = isinstance(node, AnonymousIndividual) or any(inside)
        return self.holds_blank[node]

    def _add_statement(self, statement: Node) -> None:
        shape, holes = self._shape(statement)
        vertices = [self._add_part(part) for _, part in holes]
        # A statement about one or two things needs no vertex, which keeps cliques easy to see.
        if len(holes) == 1:
            self._facts[vertices[0]].append(shape + holes[0][0])
        elif len(holes) == 2:
            (first, _), (second, _) = holes
            self._link(vertices[0], f"{shape}{first} {second}", f"{shape}{second} {first}", vertices[1])
        else:
            self._facts[self._add_part(statement)].append("stated")

    def _add_part(self, node: Node) -> int:
        if isinstance(node, AnonymousIndividual):
            return self._vertex(node.node_id)
        if node not in self._vertices:
            vertex = self._vertex(node)
            shape, holes = self._shape(node)
            self._facts[vertex].append(f"is {shape}")
            for (role, part), times in Counter(holes).items():
                self._link(vertex, f"has {times} {role}", f"is {times} {role}", self._add_part(part))
        return self._vertices[node]

    def _shape(self, node: Node) -> tuple[str, list[tuple[str, Node]]]:
        """Return the node as text without the parts that hold blank nodes, and those parts with their roles."""
        fixed, holes = [], []
        for field, value in zip(node.fields, node.values(), strict=True):
            for at, member in enumerate([value] if field.arity is Arity.ONE else value):
                role = f"{field.name}{at}" if field.arity is Arity.LIST else field.name
                if self.holds_blank.get(member):
                    holes.append((role, member))
                else:
                    fixed.append((role, member.key if isinstance(member, Node) else member))
        return text_digest(f"{type(node).__name__}{fixed}"), holes

    def _add_triple(self, triple: Triple) -> None:
        subject, predicate, value = triple
        if not isinstance(value, str):
            if is_blank(subject):
                self._facts[self._vertex(subject)].append(f"> {predicate} {value.key}")
        elif is_blank(subject) and is_blank(value):
            self._link(self._vertex(subject), f"> {predicate}", f"< {predicate}", self._vertex(value))
        elif is_blank(subject):
            self._facts[self._vertex(subject)].append(f"> {predicate} {value}")
        elif is_blank(value):
            self._facts[self._vertex(value)].append(f"< {predicate} {subject}")

    def _vertex(self, name: str | Node) -> int:
        if name not in self._vertices:
            self._vertices[name] = len(self._vertices)
            self._facts.append([])
            self._edges.append([])
        return self._vertices[name]

    def _link(self, start: int, forwards: str, backwards: str, end: int) -> None:
        if start == end:
            self._facts[start].append(f"loop {min(forwards, backwards)}")
        else:
            self._edges[start].append((forwards, end))
            self._edges[end].append((backwards, start))


def may_hold_blanks(nodes: list[N]) -> list[N]:
    """Return the nodes whose key shows a blank node, or is cut short and may hide one. Far quicker than a walk."""
    if AnonymousIndividual not in LEAF_KINDS_MADE:
        return []
    return [node for node in nodes if "<_:" in node.key or "\2" in node.key]
