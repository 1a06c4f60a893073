"""Names and tabulates the graphs of a store for people."""

from collections.abc import Iterable

from ontostore.store.catalog.listing import StoredGraph
from ontostore.store.drafts import Written as Written
from ontostore.store.graph_names import in_words as in_words


def graph_table(graphs: Iterable[StoredGraph]) -> str:
    from ontostore.sparql.formats import format_table

    rows = [
        [g.graph, g.kind, f"{g.triples:,}", f"{g.form or ''}{' (stale)' if g.stale else ''}", g.source or ""]
        for g in graphs
    ]
    return format_table(["graph", "kind", "triples", "form", "source"], rows).rstrip()
