"""What is about to be written to a store, and the account of what was."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ontostore.notices import Notice
from ontostore.store.catalog.entries import Entry


@dataclass(frozen=True)
class Written:
    """What went into a store, or in a dry run would have."""

    graphs: Mapping[str, int]
    """The number of triples that each was sent. It is empty if the store already held just this."""
    copied: int = 0
    """Instance triples that an endpoint itself copied into the first graph."""
    warnings: tuple[Notice, ...] = ()


class Copying(NamedTuple):
    """Instance data that an endpoint copies by itself: the number of triples, and how to copy them into a graph."""

    size: int
    into: Callable[[str], None]


@dataclass(frozen=True)
class Draft:
    """The graphs of an entry that is not written yet, as N-Triples in temporary files, by the name of their part."""

    parts: Mapping[str, Iterable[str]]
    sizes: Mapping[str, int]
    digest: str
    iri: str
    previous: Entry | None
    namespace: str
    """A graph whose name starts with this, and that the catalog does not list, is a leftover and may be dropped."""

    def graph_of(self, part: str) -> str:
        return f"{self.iri}:{part}"

    def moves(self, entry: Entry) -> dict[str, str]:
        """Return the staged graph for each graph that the user has named."""
        return {home: self.graph_of(part) for part, home in entry.homes.items() if home != self.graph_of(part)}
