"""Names and tabulates the graphs of a store for people."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ontostore.store.catalog.listing import StoredGraph
from ontostore.store.drafts import Written as Written
from ontostore.store.graph_names import in_words as in_words

if TYPE_CHECKING:
    from ontostore.sync import SyncOutcome as SyncOutcome


def graph_table(graphs: Iterable[StoredGraph]) -> str:
    from ontostore.sparql.formats import format_table

    def form(graph: StoredGraph) -> str:
        states = [word for word, holds in (("stale", graph.stale), ("other version", graph.outdated)) if holds]
        return " ".join(filter(None, [graph.form, graph.recipe, f"({', '.join(states)})" if states else None]))

    rows = [[g.graph, g.kind, f"{g.triples:,}", form(g), " ".join([g.source or "", *g.other_sources])] for g in graphs]
    return format_table(["graph", "kind", "triples", "form", "source"], rows).rstrip()
