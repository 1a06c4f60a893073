"""What every kind of store can do. The catalog, sources and results are built on this and standard SPARQL alone."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import TypeAlias

from ontostore.owl.document import Triple
from ontostore.owl.model import Literal
from ontostore.sparql.answer import Value
from ontostore.sparql.results import QueryResult
from ontostore.store.checksums import Digests, checksum_of_lines
from ontostore.store.drafts import Draft, Written
from ontostore.store.graph_names import ANY_TRIPLE
from ontostore.store.scratch import Scratch
from ontostore.store.spool import Spool

AddLines: TypeAlias = Callable[[Mapping[str, Iterable[bytes]]], None]
"""Adds chunks of N-Triples to graphs. A label means one new blank node in all of them."""
AS_WRITTEN = "# Join in this order, by hashing.\n"
"""A comment that marks a pattern whose joins must not be reordered. A dialect may turn it into a planner option."""


class GraphStore(ABC):
    """Graphs by their IRIs. Whatever goes wrong in the store itself is a `StoreError`."""

    name: str
    """What messages call it."""
    arguments: str
    """How a command line names it, for messages that suggest a command."""
    has_atomic_updates: bool
    """Whether an update of several operations is known to happen whole or not at all."""
    copies_instance_data: bool
    """Whether plain instance data is better copied inside the store than read and written again."""

    @abstractmethod
    def graph_names(self) -> list[str]:
        """Return the named graphs, sorted. Some may be empty."""

    @abstractmethod
    def query(
        self,
        text: str,
        graphs: Sequence[str],
        prefixes: Mapping[str, str],
        bindings: Mapping[str, Value] | None = None,
    ) -> QueryResult:
        """Return the whole answer to a query whose default graph is the union of `graphs`."""

    @abstractmethod
    def triples(self, *graphs: str, pattern: str = ANY_TRIPLE) -> list[Triple]:
        """Return the triples of some graphs, or each `?s ?p ?o` that a pattern finds, as the store spells them."""

    @abstractmethod
    def lines(self, graph: str) -> Iterable[bytes]:
        """Return a graph as chunks of N-Triples. Two graphs share a label only if they share the blank node."""

    @abstractmethod
    def checksum(self, graph: str, pattern: str = ANY_TRIPLE) -> str:
        """Return the checksum of a graph, or of each `?s ?p ?o` that a pattern finds in it."""

    @abstractmethod
    def first_release_checksum(self, graph: str) -> str:
        """Return the checksum that release 0.1 would have recorded."""

    @abstractmethod
    def respellings(self, literals: Collection[Literal]) -> Mapping[Literal, Literal]:
        """Return the literals that would come back in another lexical form, each with that form.

        Notes on spellings share blank nodes with the graph that they are about. A store that cannot keep a blank
        node's identity across graphs and calls reports nothing here.
        """

    @abstractmethod
    def prepare_to_write(self, create: bool = False) -> None:
        """Take the write lock or log in, so that a refusal comes before any work is done."""

    @abstractmethod
    def check_writable(self, graph: str) -> None:
        """Refuse a graph that this kind of store cannot safely write to."""

    @abstractmethod
    def draft_namespace(self, graph: str) -> str:
        """Return the start of the names under which a run on this graph stages its work, and may sweep up."""

    @abstractmethod
    def new_entry_iri(self, graph: str, purpose: str) -> str:
        """Return an unused IRI in the graph's `draft_namespace`."""

    @abstractmethod
    def commit(self, draft: Draft, dry_run: bool) -> Written:
        """Put the draft in the place of the previous entry, whole or not at all, writing as little as it can."""

    @abstractmethod
    def server_scratch(self, graph: str) -> AbstractContextManager[Scratch]:
        """Return a scratch graph on the store's server, for running the rules on this source graph."""

    @abstractmethod
    def update(self, text: str) -> None:
        """Run a SPARQL update."""

    @abstractmethod
    def drop(self, graph: str) -> None:
        """Remove a graph that nothing refers to. An interruption may leave part of it."""

    @abstractmethod
    def settle(self) -> None:
        """Make what was written durable, and quick to read."""

    @abstractmethod
    def close(self) -> None:
        """Let others use the store."""

    @abstractmethod
    def begin(self) -> None:
        """Start an operation, and forget what earlier ones have read."""

    @abstractmethod
    def read_ahead(self, graphs: Iterable[str], to_replace: Iterable[str] = ()) -> None:
        """Start to read graphs that this operation will need or replace, if that can go on beside other work."""

    def writing_ahead(self) -> AbstractContextManager[AddLines | None]:
        """Give a function that fills new graphs beside other work, if the store can. They are whole when it ends."""
        return nullcontext()

    def digests(self, graph: str, is_checksum_due: bool = False) -> Digests:
        """Return the digests of a graph as it is now. If the checksum is due after other work, it may be begun."""
        checksum = self.checksum(graph)
        return Digests(lambda: checksum)

    def known_dump_digests(self) -> Mapping[str, str]:
        """Return those digests of dumps that are known to hold now, without reading the graphs."""
        return {}

    def record_dump_digests(self) -> None:  # noqa: B027 (most stores have nowhere to record them)
        """Let later runs know the digests of what was dumped. Only a run that may write calls this."""

    def checksum_to_be(self, graph: str, lines: Spool) -> str:
        """Return the checksum to record for a graph that is to have these lines."""
        return checksum_of_lines(lines)

    def count(self, graph: str) -> int:
        return int(self.query("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", [graph], {})[0]["n"].value)

    def has_triples(self, graph: str) -> bool:
        return bool(self.query("ASK { ?s ?p ?o }", [graph], {}))
