"""The commit at an endpoint, where others may write at the same time, replies get lost and updates stop half way."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from ontostore.errors import StoreError
from ontostore.notices import Notice
from ontostore.store.catalog.entries import MAIN_PART, Entry, Result
from ontostore.store.catalog.reading import Catalog
from ontostore.store.catalog.staging import abandoned_graphs, checksum_of, sweep
from ontostore.store.drafts import Copying, Draft
from ontostore.store.graph_names import ANY_TRIPLE, copy_update, in_graph, in_words
from ontostore.store.interface import GraphStore


def commit_remotely(store: GraphStore, draft: Draft, entry: Entry, copying: Copying | None) -> tuple[Notice, ...]:
    """Upload the draft, check it, and switch to it. If cleaning up fails too, the next run does that."""
    try:
        warnings = store.add({draft.graph_of(part): lines for part, lines in draft.parts.items()})
        if copying:
            copying.into(draft.graph_of(MAIN_PART))
        sizes = {part: store.count(draft.graph_of(part)) for part in (*draft.parts, *entry.homes)}
        sealed = replace(entry, checksum=checksum_of(store, map(draft.graph_of, entry.homes)))
        moves = _moves(store, draft, entry)
        _check_no_rival(store, draft, entry, sizes)
    except (StoreError, KeyboardInterrupt):
        with suppress(StoreError):
            sweep(store, draft.iri)
        raise
    steps = [entry.update_from(draft.previous), *moves, sealed.update_from(entry)]
    # If this fails the draft stays, since the server may still be at work on it.
    _switch(store, " ;\n".join(steps) if moves else sealed.update_from(draft.previous), sealed)
    short = []
    with suppress(StoreError):  # The result is in place, so a server that has gone away since is no failure.
        short = [home for part, home in entry.homes.items() if store.count(home) != sizes[part]]
        if not short:
            sweep(store, draft.iri, *([draft.previous.iri] if draft.previous else []))
    if short:
        store.update(entry.update_from(sealed))
        raise StoreError(f"{in_words(short[0])} did not get all its triples; repeat the command", store.name)
    return tuple(dict.fromkeys(warnings))


def _check_no_rival(store: GraphStore, draft: Draft, entry: Entry, sizes: Mapping[str, int]) -> None:
    catalog = Catalog(store)
    current = (
        catalog.result_of(entry.source, entry.form) if isinstance(entry, Result) else catalog.entry_of(entry.graph)
    )
    is_swept = any(not sizes[part] or store.count(draft.graph_of(part)) != sizes[part] for part in draft.parts)
    if is_swept or current != draft.previous:
        raise StoreError("another run is at work on the same graph, so this one has replaced nothing", store.name)


def _switch(store: GraphStore, update: str, entry: Entry) -> None:
    """Send the update, which is safe to repeat. After an error, see whether it was only the reply that got lost."""
    try:
        store.update(update)
    except StoreError as error:
        try:
            has_arrived = entry in Catalog(store).entries
        except StoreError:
            cause = f"{error.cause}; it holds either the previous result or the new one; repeat the command"
            raise StoreError(cause, error.source) from None
        if not has_arrived:
            raise


def _moves(store: GraphStore, draft: Draft, entry: Entry) -> list[str]:
    """Return the operations that fill the graphs which the user has named, and empty the one that is given up."""
    moves = draft.moves(entry)
    # Not DROP or COPY: some servers garble both graphs when one request drops a graph and fills it from another.
    emptied = (*moves, *abandoned_graphs(store, draft.previous, entry))
    steps = [f"DELETE WHERE {{ {in_graph(graph, ANY_TRIPLE)} }}" for graph in emptied]
    return steps + [copy_update(staged, home) for home, staged in moves.items()]
