"""A hierarchy as pages show it: only the terms that have a page, in display order, under roots."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import rustworkx

from ontostore.objects.hierarchy import AssertedHierarchy
from ontostore.owl.model import THING
from ontostore.pages.kinds import KIND_OF_ENTITY, TermKind


class TermTree:
    """Every term can be reached from a root of its kind, those in a cycle too. Lists keep the `order` of the terms."""

    def __init__(
        self, hierarchy: AssertedHierarchy, by_kind: Mapping[TermKind, list[str]], order: Mapping[str, int]
    ) -> None:
        self._parents: defaultdict[tuple[TermKind, str], list[str]] = defaultdict(list)
        self._children: defaultdict[tuple[TermKind, str], list[str]] = defaultdict(list)
        named = [(KIND_OF_ENTITY[type(sub)], sub.iri, sup.iri) for sub, sup in hierarchy.links if sup is not THING]
        links = [link for link in named if link[1] in order and link[2] in order]
        for kind, child, parent in sorted(links, key=lambda link: (order[link[1]], order[link[2]])):
            self._parents[kind, child].append(parent)
            self._children[kind, parent].append(child)
        self.roots = {kind: self._roots(kind, iris) for kind, iris in by_kind.items()}
        self._root_sets = {kind: set(roots) for kind, roots in self.roots.items()}

    def parents(self, kind: TermKind, iri: str) -> list[str]:
        return self._parents.get((kind, iri), [])

    def children(self, kind: TermKind, iri: str) -> list[str]:
        return self._children.get((kind, iri), [])

    def is_under(self, kind: TermKind, iri: str, ancestor: str) -> bool:
        pending, seen = [iri], {iri}
        for each in pending:
            parents = self.parents(kind, each)
            if ancestor in parents:
                return True
            pending += [parent for parent in parents if parent not in seen]
            seen.update(parents)
        return False

    def path(self, kind: TermKind, iri: str) -> list[str]:
        """Return a shortest way down from a root to the term, both included."""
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

    def _roots(self, kind: TermKind, iris: Sequence[str]) -> list[str]:
        """Return the first member of each strongly connected component that has nothing above it."""
        graph: rustworkx.PyDiGraph[None, None] = rustworkx.PyDiGraph()
        place = dict(zip(iris, graph.add_nodes_from([None] * len(iris)), strict=True))
        graph.add_edges_from_no_data([(place[iri], place[above]) for iri in iris for above in self.parents(kind, iri)])
        groups = map(set, rustworkx.strongly_connected_components(graph))
        tops = [g for g in groups if all(place[above] in g for at in g for above in self.parents(kind, iris[at]))]
        return [iris[at] for at in sorted(map(min, tops))]
