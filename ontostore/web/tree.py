"""The tree of terms, a branch at a time, so that its cost does not follow the size of the ontology."""

from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from ontostore.pages.glossary import Glossary
from ontostore.pages.kinds import TermKind
from ontostore.pages.term_tree import TermTree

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

    kind: TermKind
    twigs: list[Twig]
    more: str | None
    remaining: int
    parent: str


class TreeView:
    """Shows the asserted tree, unless another is given. `address` serves its branches."""

    def __init__(self, glossary: Glossary, address: str, shows_deprecated: bool, tree: TermTree | None = None) -> None:
        self._kinds = glossary.kinds
        self._address = address
        self._is_deprecated = (lambda iri: False) if shows_deprecated else glossary.is_deprecated
        self._tree = tree or glossary.tree

    def top(self, kind: TermKind, current: str | None) -> Branch:
        """Return the roots, opened down to the current term, or without one opened a level if they are few."""
        if current is not None and kind in self._kinds[current]:
            return self.branch(kind, path=self._tree.path(kind, current)[-_DEEPEST_OPEN:])
        top = self.branch(kind)
        if len(top.twigs) > _FEW:
            return top
        twigs = [twig._replace(opened=self.branch(kind, twig.iri)) if twig.below else twig for twig in top.twigs]
        return top._replace(twigs=twigs)

    def branch(self, kind: TermKind, parent: str = "", start: int = 0, path: Sequence[str] = ()) -> Branch:
        members = self._members(kind, parent)
        end = start + _AT_A_TIME
        twigs = []
        for iri in dict.fromkeys([*members[start:end], *path[:1]]):
            below = self._at(kind, iri, 0) if self._members(kind, iri) or (path[1:] and iri == path[0]) else None
            is_on_path = iri in path[:1]
            opened = self.branch(kind, iri, path=path[1:]) if below and is_on_path else None
            twigs.append(Twig(iri, below, opened, is_on_path and len(path) == 1))
        return Branch(
            kind, twigs, self._at(kind, parent, end) if len(members) > end else None, len(members) - end, parent
        )

    def _members(self, kind: TermKind, parent: str) -> list[str]:
        """A deprecated term is hidden only if that hides no other."""
        members = self._tree.children(kind, parent) if parent else self._tree.roots.get(kind, [])
        return [iri for iri in members if not self._is_deprecated(iri) or self._leads_to_live_term(kind, iri)]

    def _leads_to_live_term(self, kind: TermKind, iri: str) -> bool:
        pending, seen = [iri], {iri}
        for each in pending:
            if not self._is_deprecated(each):
                return True
            pending += [child for child in self._tree.children(kind, each) if child not in seen]
            seen.update(self._tree.children(kind, each))
        return False

    def _at(self, kind: TermKind, parent: str, start: int) -> str:
        return f"{self._address}?{urlencode({'kind': kind.key, 'parent': parent, 'start': start})}"
