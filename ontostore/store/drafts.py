"""What is about to be written to a store, and the account of what was."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ontostore.notices import Notice
from ontostore.store.catalog.entries import Entry
from ontostore.store.spool import Spool


@dataclass(frozen=True)
class Written:
    """What went into a store, or in a dry run would have."""

    graphs: Mapping[str, int]
    """The number of triples that each changed graph was sent. It is empty if the store already held just this."""
    copied: int = 0
    """Instance triples that an endpoint itself copied into the first graph."""
    warnings: tuple[Notice, ...] = ()
    removed: Mapping[str, int] = field(default_factory=dict)
    """The number of triples that were removed from each graph."""


class Copying(NamedTuple):
    """Instance data that an endpoint copies by itself."""

    size: int
    checksum: str
    into: Callable[[str], None]
    """Copies the data into a graph."""


@dataclass(frozen=True)
class Draft:
    """An entry that is to take the place of the `previous` one, with the content of its graphs."""

    entry: Entry
    previous: Entry | None
    parts: Mapping[str, Spool]
    obsolete: Sequence[str]
    """The graphs of the previous entry that the new one does not have."""
    namespace: str
    """A graph whose name starts with this, and that the catalog does not list, is a leftover and may be dropped."""
    copying: Copying | None = None
    is_written_ahead: bool = False
    """Whether the store holds the graphs already, and only the entry is missing."""

    @property
    def contents(self) -> dict[str, Spool]:
        return {self.entry.graph_of(part): spool for part, spool in self.parts.items()}

    def account(self, added: Mapping[str, int], removed: Mapping[str, int]) -> Written:
        changed = [graph for graph in self.contents if added.get(graph) or removed.get(graph)]
        return Written(
            {graph: added.get(graph, 0) for graph in changed},
            removed={graph: size for graph, size in removed.items() if size},
        )
