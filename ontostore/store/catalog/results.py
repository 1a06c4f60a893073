"""The normal forms that a store holds of its graphs."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ontostore.errors import StoreError
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.store.catalog.entries import AXIOM_PART, EDGE_PART, MAIN_PART, Derived, Result, is_internal, named_after
from ontostore.store.catalog.freshness import provenance
from ontostore.store.catalog.sources import Sources
from ontostore.store.catalog.staging import check_target, edited_graph, write_entry
from ontostore.store.drafts import Copying, Written
from ontostore.store.graph_names import DEFAULT_GRAPH, in_words
from ontostore.store.ntriples import document_parts


def result_name(
    sources: Sources, graphs: Sequence[str], form: str, into: str | None, edges: bool
) -> tuple[str | None, list[Notice]]:
    """Return the name that the user has given a result, now or before, and refuse one whose graphs are taken.

    A graph that was edited since it was written is never overwritten. Unless `into` insists on it, it is left to the
    user, and the result goes back to a name of ours.
    """
    store, catalog = sources.store, sources.catalog
    previous = catalog.result_of(graphs, form)
    earlier = previous.graph if previous and not is_internal(previous.graph) else None
    if previous and earlier and into in (None, earlier) and (edited := edited_graph(store, previous)):
        cause = f"{in_words(edited)} was edited since it was written"
        if into is None:
            message = f"{cause}, so it is left as it is, and the result is in a graph that `ontostore graphs` shows"
            return None, [Notice("graph-edited", store.name, message)]
        raise StoreError(f"{cause}; drop it, or name another graph with --into", store.name)
    parts = [MAIN_PART, AXIOM_PART, *[EDGE_PART] * edges]
    if (name := earlier if into is None else into) is not None:
        for graph in [name] if name == DEFAULT_GRAPH else [named_after(name, part) for part in parts]:
            owner = catalog.entry_of(graph)
            check_target(store, graph, owner, previous)
            if (owner is None and store.has_triples(graph)) or owner not in (None, previous):
                cause = f"{in_words(graph)} is a graph of yours, and is never overwritten; name a new graph with --into"
                raise StoreError(cause, store.name)
    return name, []


def save_result(
    sources: Sources,
    graphs: Sequence[str],
    normal: Document,
    companions: Mapping[str, Iterable[str]],
    recipe: Mapping[str, Any],
    *,
    into: str | None,
    copying: Copying | None = None,
    dry_run: bool = False,
) -> Written:
    """Replace the earlier result for these graphs and this form, under the same names.

    `sources` has just read the graphs, and so knows their imports. `companions` has the lines of the other parts,
    `recipe` the fields of the entry that say how it was made, and `into` comes from `result_name`.
    """
    store, form = sources.store, recipe["form"]
    parts = {**document_parts(store, MAIN_PART, normal), **companions}

    def describe(iri: str, present: Mapping[str, object]) -> Derived:
        fields = {**recipe, **provenance(sources, graphs), "prefixes": dict(normal.prefixes)}
        axioms, edges = (_home(into, iri, part) if part in present else None for part in (AXIOM_PART, EDGE_PART))
        return Result(iri=iri, graph=_home(into, iri, MAIN_PART), axiom_graph=axioms, edge_graph=edges, **fields)

    purpose, previous = f"result {' '.join(sorted(graphs))} {form}", sources.catalog.result_of(graphs, form)
    return write_entry(
        store,
        min(graphs),
        purpose,
        parts,
        previous,
        describe,
        copying=copying,
        is_unnamed=into is None,
        dry_run=dry_run,
    )


def _home(into: str | None, iri: str, part: str) -> str:
    is_ours = into is None or (into == DEFAULT_GRAPH and part != MAIN_PART)
    return f"{iri}:{part}" if is_ours else named_after(str(into), part)
