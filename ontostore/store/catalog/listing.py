"""What a store holds, graph by graph."""

from dataclasses import dataclass
from typing import Literal

from ontostore.store.catalog.entries import AXIOM_PART, DESCRIPTION_PART, Publication, Source
from ontostore.store.catalog.results import is_stale
from ontostore.store.catalog.sources import Sources


@dataclass(frozen=True)
class StoredGraph:
    """One graph of a store. The default graph is called `default`."""

    graph: str
    kind: Literal["source", "import", "normalized", "axioms", "description"]
    triples: int
    source: str | None = None
    """The graph that it was made from, or that imports it."""
    form: str | None = None
    rule_set: str | None = None
    stale: bool = False
    """Whether its source has changed since."""


def stored_graphs(sources: Sources) -> list[StoredGraph]:
    """Return each source graph, followed by what belongs to it."""
    count = sources.store.count
    graphs = [StoredGraph(graph, "source", count(graph)) for graph in sources.graphs]
    for entry in sources.catalog.entries:
        if isinstance(entry, Source):
            graphs += [StoredGraph(copy, "import", count(copy), entry.graph) for copy in entry.copies.values()]
        elif isinstance(entry, Publication):
            axioms, about = entry.homes[AXIOM_PART], entry.homes[DESCRIPTION_PART]
            graphs.append(StoredGraph(axioms, "axioms", count(axioms), entry.graph, entry.form, entry.rule_set))
            graphs.append(StoredGraph(about, "description", count(about), entry.graph, entry.form, entry.rule_set))
    for result in sorted(sources.catalog.results, key=lambda result: result.form):
        origin = result.source, result.form, result.rule_set, is_stale(sources, result, thorough=False)
        graphs.append(StoredGraph(result.graph, "normalized", count(result.graph), *origin))
        if result.axiom_graph:
            graphs.append(StoredGraph(result.axiom_graph, "axioms", count(result.axiom_graph), *origin))
    return sorted(graphs, key=lambda graph: graph.source or graph.graph)
