"""The hierarchy that an ontology states in so many words. No reasoner takes part."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import rustworkx

from ontostore.owl import model as m
from ontostore.owl.node import Node
from ontostore.pages.kinds import KIND_OF_ENTITY, Kind

_INCLUSIONS = (m.SubClassOf, m.SubObjectPropertyOf, m.SubDataPropertyOf, m.SubAnnotationPropertyOf)


class Hierarchy:
    """Every term can be reached from a root of its kind, those in a cycle too. Lists keep the `order` of the terms."""

    def __init__(self, axioms: Iterable[m.Axiom], by_kind: Mapping[Kind, list[str]], order: Mapping[str, int]) -> None:
        self._parents: defaultdict[tuple[Kind, str], list[str]] = defaultdict(list)
        self._children: defaultdict[tuple[Kind, str], list[str]] = defaultdict(list)
        links = {link for axiom in axioms for link in _links(axiom) if link[1] in order and link[2] in order}
        for kind, child, parent in sorted(links, key=lambda link: (order[link[1]], order[link[2]])):
            self._parents[kind, child].append(parent)
            self._children[kind, parent].append(child)
        self.roots = {kind: self._roots(kind, iris) for kind, iris in by_kind.items()}
        self._root_sets = {kind: set(roots) for kind, roots in self.roots.items()}

    def parents(self, kind: Kind, iri: str) -> list[str]:
        return self._parents.get((kind, iri), [])

    def children(self, kind: Kind, iri: str) -> list[str]:
        return self._children.get((kind, iri), [])

    def is_under(self, kind: Kind, iri: str, ancestor: str) -> bool:
        pending, seen = [iri], {iri}
        for each in pending:
            parents = self.parents(kind, each)
            if ancestor in parents:
                return True
            pending += [parent for parent in parents if parent not in seen]
            seen.update(parents)
        return False

    def path(self, kind: Kind, iri: str) -> list[str]:
        """A shortest way down from a root to the term, both included."""
        below: dict[str, str | None] = {iri: None}
        pending = [iri]
        for top in pending:
            if top in self._root_sets[kind]:
                break
            fresh = [parent for parent in self.parents(kind, top) if parent not in below]
            below.update(dict.fromkeys(fresh, top))
            pending += fresh
        path = [top]
        while (lower := below[path[-1]]) is not None:
            path.append(lower)
        return path

    def _roots(self, kind: Kind, iris: Sequence[str]) -> list[str]:
        """The first member of each group of mutual descendants that has nothing above it."""
        graph: rustworkx.PyDiGraph[None, None] = rustworkx.PyDiGraph()
        place = dict(zip(iris, graph.add_nodes_from([None] * len(iris)), strict=True))
        graph.add_edges_from_no_data([(place[iri], place[above]) for iri in iris for above in self.parents(kind, iri)])
        groups = map(set, rustworkx.strongly_connected_components(graph))
        tops = [g for g in groups if all(place[above] in g for at in g for above in self.parents(kind, iris[at]))]
        return [iris[at] for at in sorted(map(min, tops))]


def stated_of(axiom: Any) -> Iterator[tuple[Any, Node]]:
    """Each entity that an inclusion or a definition puts under something, with each conjunct of that."""
    if type(axiom) in _INCLUSIONS and type(axiom.sub) in KIND_OF_ENTITY:
        yield from ((axiom.sub, conjunct) for conjunct in _conjuncts(axiom.super))
    elif type(axiom) is m.EquivalentClasses:
        conjuncts = [part for each in axiom.operands if type(each) is not m.Class for part in _conjuncts(each)]
        yield from ((named, part) for named in axiom.operands if type(named) is m.Class for part in conjuncts)
    elif type(axiom) is m.DisjointUnion:
        yield from ((named, axiom.class_) for named in axiom.operands if type(named) is m.Class)


def _links(axiom: m.Axiom) -> Iterator[tuple[Kind, str, str]]:
    for entity, above in stated_of(axiom):
        if type(above) is type(entity) and above is not entity and above is not m.THING:
            yield KIND_OF_ENTITY[type(entity)], entity.iri, above.iri  # type: ignore[attr-defined]


def _conjuncts(expression: Node) -> list[Node]:
    found, seen = [expression], {expression}
    for node in found:
        if type(node) is m.ObjectIntersectionOf:
            found += [operand for operand in node.operands if operand not in seen]
            seen.update(node.operands)
    return [node for node in found if type(node) is not m.ObjectIntersectionOf]
