"""What a store holds, graph by graph."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from ontostore.store.catalog.entries import (
    AXIOM_PART,
    DESCRIPTION_PART,
    EDGE_PART,
    MAIN_PART,
    SHAPE_PART,
    Derived,
    Publication,
    Source,
)
from ontostore.store.catalog.freshness import is_stale, recipe_flags
from ontostore.store.catalog.sources import Sources

_Kind: TypeAlias = Literal["source", "import", "normalized", "publication", "axioms", "edges", "description", "shapes"]
_KINDS: dict[str, _Kind] = {
    MAIN_PART: "normalized",
    AXIOM_PART: "axioms",
    EDGE_PART: "edges",
    DESCRIPTION_PART: "description",
    SHAPE_PART: "shapes",
}


@dataclass(frozen=True)
class StoredGraph:
    """One graph of a store. The default graph is called `default`."""

    graph: str
    kind: _Kind
    triples: int
    source: str | None = None
    """The graph that it was made from, or that imports it."""
    form: str | None = None
    rule_set: str | None = None
    stale: bool = False
    """Whether its source has changed since."""
    other_sources: tuple[str, ...] = ()
    """The further graphs of an ontology that is spread over several."""
    recipe: str | None = None
    """The options of `normalize` with which it was made, if they are known."""
    outdated: bool = False
    """Whether it was made by rules other than those of this version."""


def stored_graphs(sources: Sources, is_outdated: Callable[[Derived], bool]) -> list[StoredGraph]:
    """Return each source graph, followed by what belongs to it."""
    count, entries = sources.store.count, sources.catalog.entries
    groups = {
        graph: [] if sources.is_publication(graph) else [StoredGraph(graph, "source", count(graph))]
        for graph in sources.graphs
    }
    for source in (entry for entry in entries if isinstance(entry, Source)):
        copies = [StoredGraph(copy, "import", count(copy), source.graph) for copy in source.copies.values()]
        groups.setdefault(source.graph, []).extend(copies)
    derived = [entry for entry in entries if isinstance(entry, Derived)]
    for entry in sorted(derived, key=lambda entry: (not isinstance(entry, Publication), entry.form, entry.sources)):
        stale, others = is_stale(sources, entry, thorough=True), entry.sources[1:]
        recipe = None if entry.recipe is None else recipe_flags(entry.recipe)
        made = StoredGraph(
            "", "normalized", 0, entry.source, entry.form, entry.rule_set, stale, others, recipe, is_outdated(entry)
        )
        graphs = [
            replace(made, graph=home, kind=_KINDS[part], triples=count(home)) for part, home in entry.homes.items()
        ]
        if isinstance(entry, Publication):
            companions = [replace(each, source=entry.graph, other_sources=()) for each in graphs[1:]]
            groups.setdefault(entry.graph, []).extend([replace(graphs[0], kind="publication"), *companions])
        else:
            groups.setdefault(entry.sources[0], []).extend(graphs)
    return [graph for name in sorted(groups) for graph in groups[name]]
