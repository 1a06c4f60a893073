"""Put an entry and its graphs into a store, whole or not at all.

What is new is staged under fresh names, where no reader looks. One update then changes the graphs and the catalog
together. What the catalog does not list is swept away, now or by the next writer.
"""

from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext
from dataclasses import replace
from hashlib import blake2b
from itertools import groupby

from ontostore.errors import StoreError
from ontostore.store.catalog.entries import MAIN_PART, UNKNOWN, Entry, Publication, Result, is_internal
from ontostore.store.catalog.reading import Catalog
from ontostore.store.checksums import VERSION, checksum_of_lines, is_full, size_checksum, size_in
from ontostore.store.drafts import Copying, Draft, Written
from ontostore.store.graph_names import check_name, in_words
from ontostore.store.interface import GraphStore
from ontostore.store.spellings import NOTES_SUFFIX
from ontostore.store.spool import Spool


def write_entry(
    store: GraphStore,
    about: str,
    purpose: str,
    parts: Mapping[str, Iterable[str]],
    previous: Entry | None,
    describe: Callable[[str, Mapping[str, Spool]], Entry],
    *,
    copying: Copying | None = None,
    is_unnamed: bool = False,
    dry_run: bool = False,
) -> Written:
    """Let new parts, given as lines of N-Triples, take the place of those of the previous entry.

    `about` is the graph that the run works on, and `purpose` tells the entry from others about that graph. `describe`
    makes the entry from its IRI and the parts that are not empty. `is_unnamed` says that the user named none of its
    graphs, so that nobody looks there before the catalog lists a new entry.
    """
    iri = previous.iri if previous else store.new_entry_iri(about, purpose)
    namespace = store.draft_namespace(about)
    if not dry_run:
        sweep(store, namespace)
    with store.writing_ahead() if is_unnamed and not (previous or dry_run) else nullcontext() as write_ahead:
        spools: dict[str, Spool] = {}
        # The notes on a part's spellings share its blank nodes, and so are written with it.
        for _, group in groupby(parts, key=lambda part: part.removesuffix(NOTES_SUFFIX)):
            made = {part: Spool(parts[part], store.name) for part in group}
            spools |= made
            if write_ahead:
                write_ahead({f"{iri}:{part}": spool for part, spool in made.items()})
        digest = _digest(purpose, spools)
        spools = {part: spool for part, spool in spools.items() if spool.size}
        entry = replace(describe(iri, spools), digest=digest, data=copying.checksum if copying else None)
        is_held = previous is not None and _holds_already(store, previous, entry, spools)
        if previous and is_held:
            entry = replace(entry, checksum=previous.checksum, run=previous.run)
        else:
            homes = entry.homes.items()
            checksums = [_checksum(store, part, graph, spools.get(part) or Spool()) for part, graph in homes]
            entry = replace(entry, checksum=" ".join(checksums))
    if is_held:
        written = Written({})
        if entry != previous and not dry_run:
            store.update(entry.update_from(previous))
    else:
        used = {entry.graph_of(part) for part in spools}
        obsolete = [graph for graph in (removable_graphs(store, previous) if previous else ()) if graph not in used]
        written = store.commit(Draft(entry, previous, spools, obsolete, namespace, copying, bool(write_ahead)), dry_run)
    if not dry_run:
        store.settle()
    return written


def remove_entry(store: GraphStore, entry: Entry) -> None:
    """Take an entry out of the catalog, and remove its graphs, except one that another tool has edited."""
    graphs = removable_graphs(store, entry)
    store.update(entry.removal([graph for graph in graphs if not is_internal(graph)]))
    for graph in graphs:
        store.drop(graph)
    store.settle()


def removable_graphs(store: GraphStore, entry: Entry) -> list[str]:
    """Return the entry's own graphs, and those that the user named for it unless they were edited."""
    own = [graph for graph in store.graph_names() if graph.startswith(entry.iri + ":")]
    named = [graph for graph in entry.homes.values() if not is_internal(graph)]
    return own + [graph for graph in named if not _was_edited(store, graph, entry.checksums.get(graph))]


def sweep(store: GraphStore, *namespaces: str) -> None:
    """Drop what an interrupted or finished run has left."""
    for graph in leftovers(store, *namespaces):
        store.drop(graph)


def leftovers(store: GraphStore, *namespaces: str) -> list[str]:
    graphs = {graph: graph.rpartition(":") for graph in store.graph_names() if graph.startswith(namespaces)}
    entries = {entry.iri: entry for entry in Catalog(store).entries} if graphs else {}
    return [
        graph for graph, (iri, _, part) in graphs.items() if iri not in entries or entries[iri].graph_of(part) != graph
    ]


def edited_graph(store: GraphStore, entry: Entry) -> str | None:
    """Return a graph that the user named for the entry, and that another tool has changed since. A drop is no edit."""
    named = {graph: checksum for graph, checksum in entry.checksums.items() if not is_internal(graph)}
    return next((graph for graph, checksum in named.items() if _was_edited(store, graph, checksum)), None)


def has_its_sizes(store: GraphStore, entry: Entry) -> bool:
    """Tell whether the entry's graphs have as many triples as were written, as far as the catalog knows that."""
    sizes = {graph: size_in(entry.checksums.get(graph, UNKNOWN)) for graph in entry.homes.values()}
    return entry.checksum is not None and all(
        store.has_triples(graph) if size is None else store.count(graph) == size for graph, size in sizes.items()
    )


def check_switched(store: GraphStore, entry: Entry | None) -> None:
    """Refuse an entry whose graphs may be half filled."""
    if not store.has_atomic_updates and entry is not None and entry.checksum is None:
        cause = "is being replaced, or that was cut short; wait, or repeat the command that did it"
        raise StoreError(f"{in_words(entry.graph)} {cause}", store.name)


def check_target(store: GraphStore, graph: str, owner: Entry | None, previous: Entry | None) -> None:
    """Refuse a graph that may not be written to. `owner` is its entry now, and `previous` the one being replaced."""
    check_name(graph)
    store.check_writable(graph)
    if is_internal(graph):
        raise StoreError(f"the name <{graph}> is kept for ontostore's own use; choose another", store.name)
    if isinstance(owner, Result) and owner != previous:
        cause = f"{in_words(graph)} holds the {owner.form} form of {in_words(*owner.sources)}; choose another graph"
        raise StoreError(cause, store.name)
    if isinstance(owner, Publication) and owner != previous:
        raise StoreError(f"{in_words(graph)} was written by `publish`; choose another graph", store.name)


def _digest(purpose: str, spools: Mapping[str, Spool]) -> str:
    digest = blake2b(purpose.encode(), digest_size=16)
    for part, spool in spools.items():
        digest.update(f"\n{part}\n".encode())
        for chunk in spool:
            digest.update(chunk)
    return digest.hexdigest()


def _checksum(store: GraphStore, part: str, graph: str, spool: Spool) -> str:
    """Return the checksum that a graph will have. Of an auxiliary graph that nobody named, the size is enough."""
    is_guarded = part == MAIN_PART or not is_internal(graph)
    return store.checksum_to_be(graph, spool) if is_guarded else size_checksum(spool.size)


def _matches(store: GraphStore, graph: str, checksum: str) -> bool:
    if not checksum.startswith(VERSION):
        return checksum != UNKNOWN and store.first_release_checksum(graph) == checksum
    return store.checksum(graph) == checksum if is_full(checksum) else store.count(graph) == size_in(checksum)


def _was_edited(store: GraphStore, graph: str, checksum: str | None) -> bool:
    return checksum not in (None, UNKNOWN) and store.has_triples(graph) and not _matches(store, graph, str(checksum))


def _holds_already(store: GraphStore, previous: Entry, entry: Entry, parts: Mapping[str, Spool]) -> bool:
    if (previous.digest, previous.data, previous.homes) != (entry.digest, entry.data, entry.homes):
        return False
    checksums = previous.checksums
    if MAIN_PART in parts and checksums.get(entry.graph) == size_checksum(parts[MAIN_PART].size):
        checksums[entry.graph] = checksum_of_lines(parts[MAIN_PART])
    return (
        previous.checksum is not None
        and all(store.has_triples(entry.graph_of(part)) for part in parts if part not in entry.homes)
        and all(_matches(store, graph, checksum) for graph, checksum in checksums.items())
    )
