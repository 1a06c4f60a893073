"""The normal forms that a store holds of its graphs."""

import shlex
from collections.abc import Iterable
from hashlib import blake2b

from ontostore.errors import StoreError
from ontostore.owl.document import Document
from ontostore.store.catalog.entries import AXIOM_PART, MAIN_PART, Result
from ontostore.store.catalog.sources import Sources
from ontostore.store.catalog.staging import check_switched, check_target, commit, drafting, was_edited
from ontostore.store.drafts import Copying, Written
from ontostore.store.graph_names import in_words

# Before a query, a source with more triples than this is checked by its size only, since reading it takes too long.
_QUICKLY_READ = 20_000


def check_into(sources: Sources, source: str, form: str, into: str) -> None:
    """Refuse a name for a result unless its graph is unused or holds the result that is replaced."""
    store, catalog = sources.store, sources.catalog
    previous = catalog.result_of(source, form)
    check_target(store, into, catalog.entry_of(into), previous)
    if previous and previous.graph == into:
        if was_edited(store, previous):
            cause = f"{in_words(into)} was edited since it was written; drop it, or name another graph with --into"
            raise StoreError(cause, store.name)
    elif catalog.entry_of(into) or store.has_triples(into):
        cause = f"{in_words(into)} is a graph of yours, and is never overwritten; name a new graph with --into"
        raise StoreError(cause, store.name)


def save_result(
    sources: Sources,
    source: str,
    normal: Document,
    axiom_graph: Iterable[str],
    *,
    form: str,
    rule_set: str,
    into: str | None,
    copying: Copying | None = None,
    dry_run: bool = False,
) -> Written:
    """Replace the earlier result for this source and form.

    `sources` has read the source, and so knows its imports. `into` has passed `check_into`.
    """
    from ontostore.store.ntriples import graph_parts
    from ontostore.syntax.to_rdf import triples_of

    store = sources.store
    imports = list(sources.requested_imports)
    used = sources.graphs_behind(source, imports)
    parts = {**graph_parts(store, MAIN_PART, list(triples_of(normal))), AXIOM_PART: axiom_graph}
    purpose = f"result {source} {form} {into}" + (f" {sources.checksum(source)}" if copying else "")
    with drafting(store, source, purpose, parts, sources.catalog.result_of(source, form)) as draft:
        result = Result(
            iri=draft.iri,
            graph=into or draft.graph_of(MAIN_PART),
            digest=draft.digest,
            prefixes=dict(normal.prefixes),
            source=source,
            form=form,
            rule_set=rule_set,
            axiom_graph=draft.graph_of(AXIOM_PART) if AXIOM_PART in draft.parts else None,
            imports=imports,
            source_state=_state(sources, {graph: store.count(graph) for graph in used}),
            source_checksum=_checksum(sources, used),
        )
        return commit(store, draft, result, copying=copying, dry_run=dry_run)


def current_result(sources: Sources, source: str, form: str, *, thorough: bool) -> Result:
    """Return the result, provided that it is still the normal form of what the source says now."""
    store = sources.store
    result = sources.catalog.result_of(source, form)
    check_switched(store, result)
    if result is None:
        cause = f"there is no {form} form of {in_words(source)} yet"
    elif is_stale(sources, result, thorough=thorough):
        cause = f"the {form} form of {in_words(source)} is out of date, since the graph or an import has changed"
    elif not all(map(store.has_triples, result.graphs)):
        cause = f"a graph with the {form} form of {in_words(source)} has been dropped"
    else:
        return result
    command = f"ontostore normalize {store.arguments} --graph {shlex.quote(source)} --form {shlex.quote(form)}"
    if result and not result.graph.startswith(result.iri):
        command += f" --into {shlex.quote(result.graph)}"
    raise StoreError(f"{cause}; run: {command}", store.name)


def is_stale(sources: Sources, result: Result, *, thorough: bool) -> bool:
    """Tell whether a source has changed. Unless `thorough`, large graphs are compared by their size alone."""
    counts = {graph: sources.store.count(graph) for graph in sources.graphs_behind(result.source, result.imports)}
    if _state(sources, counts) != result.source_state:
        return True
    if thorough or sum(counts.values()) <= _QUICKLY_READ:
        return _checksum(sources, counts) != result.source_checksum
    return False


def _state(sources: Sources, counts: dict[str, int]) -> str:
    loads = {entry.graph: entry.iri for entry in sources.catalog.entries}
    return _digest(f"{graph} {loads.get(graph)} {count}" for graph, count in counts.items())


def _checksum(sources: Sources, graphs: Iterable[str]) -> str:
    return _digest(map(sources.checksum, graphs))


def _digest(lines: Iterable[str]) -> str:
    return blake2b("\n".join(lines).encode(), digest_size=16).hexdigest()
