"""A server that follows SPARQL 1.1, and of which nothing else is known. Other dialects override what differs."""

import re
from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlsplit, urlunsplit

from ontostore.sparql.text import SparqlText
from ontostore.store.difference import Delta
from ontostore.store.graph_names import ANY_TRIPLE
from ontostore.store.remote.cells import Cell, Solution
from ontostore.store.remote.endpoint import Endpoint


class Dialect:
    name = "SPARQL 1.1"
    layouts: Sequence[tuple[str, str, str | None]] = (
        (r"(/repositories/[^/]+)/?", r"\1/statements", r"\1/rdf-graphs/service"),
        (r"/query", "/update", None),
    )
    """Patterns for the end of the query path, each with what takes its place for updates and for the graph store."""
    graph_pattern = ANY_TRIPLE
    """What `GRAPH ?g { … }` must hold to list the graphs. An empty pattern spares a pass over all triples."""
    has_default_graph = True
    has_blank_node_ids = False
    """Whether STR gives a blank node an id that lasts from one request to the next."""
    cuts_replies_at_random = True
    """Whether a short reply may be an accident, and not the server's limit on rows."""
    compiler_failures: Sequence[int] = ()
    """The statuses with which the server gives up on a valid query."""
    triples_per_update = 5000
    patterns_per_update = 500
    triples_per_pattern = 60
    keeps_order_of_subquery = False
    allows_with = True

    def recognizes(self, headers: Mapping[str, str], answer: Mapping[str, Any]) -> bool:
        """Tell from the reply to a SELECT whether this is the server."""
        return self.name.lower() in headers.get("Server", "").lower()

    def urls_for_writing(self, endpoint: Endpoint) -> tuple[str, str | None]:
        """Return the URLs for updates and, if one is known, for the graph store."""
        parts = urlsplit(endpoint.url)
        usual: list[str | None] = [None, None]
        for ending, *replacements in (*self.layouts, *Dialect.layouts):
            if found := re.search(ending + "$", parts.path):
                paths = [new and parts.path[: found.start()] + found.expand(new) for new in replacements]
                usual = [path and urlunsplit(parts._replace(path=path)) for path in paths]
                break
        # An update URL that is not the usual one shows that the layout is another, and may lead to another database.
        graph_store = usual[1] if endpoint.update_url in (None, usual[0]) else None
        return endpoint.update_url or usual[0] or endpoint.url, endpoint.graph_store_url or graph_store

    def is_system_graph(self, graph: str) -> bool:
        return False

    def request(self, sparql: str) -> str:
        """Return the text to send for a query or an update."""
        return sparql

    def rules_request(self, update: str) -> str:
        """Return the update that runs a round of rules."""
        return update

    def insertion(self, quads: str) -> str:
        """Return the update that adds a block of quads, which may have blank nodes."""
        return f"INSERT DATA {quads}"

    def can_delete(self, removed: Delta) -> bool:
        """Tell whether one update can be relied on to delete just these triples."""
        sizes = list(map(len, removed.components))
        return len(sizes) <= self.patterns_per_update and max(sizes, default=0) <= self.triples_per_pattern

    def misevaluates(self, query: SparqlText) -> bool:
        """Tell whether the server is known to give wrong answers to such a query."""
        return False

    def projection(self, variables: Sequence[str]) -> str:
        """Return what to select so that `row` can give the variables' exact values."""
        return " ".join(f"?{name}" for name in variables) or "*"

    def row(self, solution: Solution, variables: Sequence[str]) -> tuple[Cell | None, ...]:
        return tuple(map(solution.get, variables))
