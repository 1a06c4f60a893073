"""What every kind of store can do. The catalog, sources and results are built on this and standard SPARQL alone."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence

from ontostore.owl.document import Triple
from ontostore.owl.model import Literal
from ontostore.sparql.results import QueryResult, Value

DEFAULT_GRAPH = "default"
"""What stands for the default graph wherever a graph's IRI is expected."""
ANY_TRIPLE = "?s ?p ?o"
AS_WRITTEN = "# Join in this order, by hashing.\n"
"""A comment that marks a pattern whose joins must not be reordered. For Virtuoso it becomes a planner option."""


class GraphStore(ABC):
    """Graphs by their IRIs. Whatever goes wrong in the store itself is a `StoreError`."""

    name: str
    """What messages call it."""
    arguments: str
    """How a command line names it, for messages that suggest a command."""
    is_remote: bool
    """Whether others may write at the same time, a reply can be lost, and `add` and `update` can stop half way."""

    @abstractmethod
    def graph_names(self) -> list[str]:
        """The named graphs, sorted. Some may be empty."""

    @abstractmethod
    def query(
        self,
        text: str,
        graphs: Sequence[str],
        prefixes: Mapping[str, str],
        bindings: Mapping[str, Value] | None = None,
    ) -> QueryResult:
        """The whole answer to a query whose default graph is the union of `graphs`."""

    @abstractmethod
    def triples(self, graph: str, pattern: str = ANY_TRIPLE) -> list[Triple]:
        """A whole graph, or each `?s ?p ?o` that a pattern finds in it, with literals as the store spells them."""

    @abstractmethod
    def checksum(self, graph: str) -> str:
        """A value that changes when the graph does."""

    @abstractmethod
    def respellings(self, literals: Collection[Literal]) -> Mapping[Literal, Literal]:
        """Those of the literals that would come back in another spelling, each with that spelling.

        Notes on spellings share blank nodes with the graph that they are about. A store that cannot keep a blank
        node's identity across graphs and calls reports nothing here.
        """

    @abstractmethod
    def prepare_to_write(self, create: bool = False) -> None:
        """Take the write lock or log in, so that a refusal comes before any work is done."""

    @abstractmethod
    def add(self, contents: Mapping[str, Iterable[str]]) -> list[str]:
        """Add N-Triples lines to empty graphs, and give any warnings. A blank node label means one new node."""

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

    def read(self, graph: str) -> tuple[list[Triple], str | None]:
        """A whole graph, with its checksum if the same pass gives that."""
        return self.triples(graph), None

    def count(self, graph: str) -> int:
        return int(self.query("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", [graph], {})[0]["n"].value)

    def has_triples(self, graph: str) -> bool:
        return bool(self.query("ASK { ?s ?p ?o }", [graph], {}))


def in_sparql(graph: str) -> str:
    """A graph as DROP names it."""
    return "DEFAULT" if graph == DEFAULT_GRAPH else f"GRAPH <{graph}>"


def in_graph(graph: str, pattern: str) -> str:
    return pattern if graph == DEFAULT_GRAPH else f"GRAPH <{graph}> {{ {pattern} }}"


def in_words(graph: str) -> str:
    return "the default graph" if graph == DEFAULT_GRAPH else f"<{graph}>"
