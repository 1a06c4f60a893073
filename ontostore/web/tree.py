"""The tree of terms, a branch at a time, so that its cost does not follow the size of the ontology."""

from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from ontostore.pages.glossary import Glossary
from ontostore.pages.hierarchy import Hierarchy
from ontostore.pages.kinds import Kind

_AT_A_TIME = 100
_DEEPEST_OPEN = 40
_FEW = 3


class Twig(NamedTuple):
    """One term in the tree."""

    iri: str
    below: str | None
    """The address of its children, if it has any."""
    opened: "Branch | None"
    is_current: bool


class Branch(NamedTuple):
    """Some children of one term. `more` is the address of the next ones, of which there are `remaining`."""

    kind: Kind
    twigs: list[Twig]
    more: str | None
    remaining: int


class Tree:
    """`address` serves its branches. The hierarchy is the stated one, unless another is given."""

    def __init__(self, glossary: Glossary, address: str, hierarchy: Hierarchy | None = None) -> None:
        self._kinds = glossary.kinds
        self._address = address
        self._hierarchy = hierarchy or glossary.hierarchy

    def top(self, kind: Kind, current: str | None) -> Branch:
        """Opened down to the current term. Without one, a few roots are opened to show that there is more."""
        if current is not None and kind in self._kinds[current]:
            return self.branch(kind, path=self._hierarchy.path(kind, current)[-_DEEPEST_OPEN:])
        top = self.branch(kind)
        if len(top.twigs) > _FEW:
            return top
        twigs = [twig._replace(opened=self.branch(kind, twig.iri)) if twig.below else twig for twig in top.twigs]
        return top._replace(twigs=twigs)

    def branch(self, kind: Kind, parent: str = "", start: int = 0, path: Sequence[str] = ()) -> Branch:
        members = self._hierarchy.children(kind, parent) if parent else self._hierarchy.roots.get(kind, [])
        end = start + _AT_A_TIME
        twigs = []
        for iri in dict.fromkeys([*members[start:end], *path[:1]]):
            below = self._at(kind, iri, 0) if self._hierarchy.children(kind, iri) else None
            is_on_path = iri in path[:1]
            opened = self.branch(kind, iri, path=path[1:]) if below and is_on_path else None
            twigs.append(Twig(iri, below, opened, is_on_path and len(path) == 1))
        return Branch(kind, twigs, self._at(kind, parent, end) if len(members) > end else None, len(members) - end)

    def _at(self, kind: Kind, parent: str, start: int) -> str:
        return f"{self._address}?{urlencode({'kind': kind.key, 'parent': parent, 'start': start})}"
