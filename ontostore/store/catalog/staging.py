"""Put an entry and its graphs into a store, whole or not at all.

The graphs are written under fresh names, where no reader looks. One update then switches the catalog over to them.
What the catalog does not list is swept away, now or by the next writer.
"""

import secrets
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from hashlib import blake2b
from itertools import islice

from ontostore.errors import StoreError
from ontostore.store.catalog.entries import (
    Entry,
    Publication,
    Result,
    is_internal,
)
from ontostore.store.catalog.reading import Catalog
from ontostore.store.drafts import Copying, Draft, Written
from ontostore.store.graph_names import check_name, in_words
from ontostore.store.interface import GraphStore


@contextmanager
def drafting(
    store: GraphStore, about: str, purpose: str, parts: Mapping[str, Iterable[str]], previous: Entry | None
) -> Iterator[Draft]:
    """Spool and hash the parts of an entry for the graph `about`, and choose the entry's IRI.

    `purpose` is hashed too, so that equal triples written for different ends get different entries. If the store
    already holds just this, the draft has the IRI of the `previous` entry, and `commit` writes no graph.
    """
    with ExitStack() as files:
        digest = blake2b(purpose.encode(), digest_size=16)
        spooled: dict[str, Iterable[str]] = {}
        sizes: dict[str, int] = {}
        try:
            for part, lines in parts.items():
                digest.update(f"\n{part}\n".encode())
                file, size = _spooled(lines, digest, files)
                if size:
                    spooled[part], sizes[part] = file, size
        except OSError as error:
            cause = f"cannot write a temporary file: {error.strerror}; the store was left as it is"
            raise StoreError(cause, store.name) from None
        is_same = previous and previous.digest == digest.hexdigest() and _is_whole(store, previous, spooled)
        namespace = store.draft_namespace(about)
        # A request of an earlier run may still be on its way, so no name is used twice.
        iri = previous.iri if previous and is_same else namespace + secrets.token_hex(8)
        yield Draft(spooled, sizes, digest.hexdigest(), iri, previous, namespace)


def commit(
    store: GraphStore, draft: Draft, entry: Entry, *, copying: Copying | None = None, dry_run: bool = False
) -> Written:
    """Write the draft, and let `entry` take the place of the previous one and of whatever its homes hold."""
    previous = draft.previous
    sizes = {entry.homes.get(part, draft.graph_of(part)): size for part, size in draft.sizes.items()}
    is_same = previous is not None and previous.iri == entry.iri
    written = Written({}) if is_same else Written(sizes, copying.size if copying else 0)
    if dry_run:
        return written
    sweep(store, draft.namespace)
    if previous and is_same:
        entry = replace(entry, checksum=previous.checksum)
        if entry != previous:
            store.update(entry.update_from(previous))
    else:
        written = replace(written, warnings=store.commit(draft, entry, copying))
    store.settle()
    return written


def sweep(store: GraphStore, *namespaces: str) -> None:
    """Drop what an interrupted or replaced run has left."""
    graphs = [graph for graph in store.graph_names() if graph.startswith(namespaces)]
    entries = {entry.iri: entry for entry in Catalog(store).entries}
    for graph in graphs:
        iri, _, part = graph.rpartition(":")
        if iri not in entries or entries[iri].homes.get(part, graph) != graph:
            store.drop(graph)


def was_edited(store: GraphStore, entry: Entry) -> bool:
    """Tell whether another tool has changed the entry's graphs since they were written. A drop does not count."""
    if entry.checksum is None:
        return False
    homes = zip(entry.homes.values(), entry.checksum.split(), strict=False)
    return any(store.has_triples(graph) and store.checksum(graph) != checksum for graph, checksum in homes)


def checksum_of(store: GraphStore, graphs: Iterable[str]) -> str:
    return " ".join(map(store.checksum, graphs))


def abandoned_graphs(store: GraphStore, previous: Entry | None, entry: Entry) -> list[str]:
    """Return the graph that the user had named for the previous entry, if it is given up and was not edited."""
    has_moved = previous is not None and previous.graph != entry.graph and not is_internal(previous.graph)
    return [previous.graph] if previous and has_moved and not was_edited(store, previous) else []


def check_switched(store: GraphStore, entry: Entry | None) -> None:
    """Refuse an entry whose graphs may be half filled."""
    if not store.has_atomic_updates and entry is not None and entry.checksum is None:
        cause = (
            f"{in_words(entry.graph)} is being replaced, or that was cut short; wait, or repeat the command that did it"
        )
        raise StoreError(cause, store.name)


def check_target(store: GraphStore, graph: str, owner: Entry | None, previous: Entry | None) -> None:
    """Refuse a graph that may not be written to. `owner` is its entry now, and `previous` the one being replaced."""
    check_name(graph)
    store.check_writable(graph)
    if is_internal(graph):
        raise StoreError(f"the name <{graph}> is kept for ontostore's own use; choose another", store.name)
    if isinstance(owner, Result) and owner != previous:
        cause = f"{in_words(graph)} holds the {owner.form} form of {in_words(owner.source)}; choose another graph"
        raise StoreError(cause, store.name)
    if isinstance(owner, Publication) and owner != previous:
        raise StoreError(f"{in_words(graph)} was written by `publish`; choose another graph", store.name)


def _spooled(lines: Iterable[str], digest: blake2b, files: ExitStack) -> tuple[Iterable[str], int]:
    """Write lines to a temporary file and add them to the digest. Return the file, rewound, and their number."""
    descriptor = files.enter_context(tempfile.TemporaryFile(buffering=0)).fileno()  # noqa: SIM115
    remaining, size = iter(lines), 0
    with open(descriptor, "wb", closefd=False) as output:
        while chunk := "".join(islice(remaining, 4096)).encode():
            digest.update(chunk)
            output.write(chunk)
            size += chunk.count(b"\n")
        output.seek(0)
    return files.enter_context(open(descriptor, encoding="utf-8", newline="\n", closefd=False)), size


def _is_whole(store: GraphStore, entry: Entry, parts: Iterable[str]) -> bool:
    others = all(store.has_triples(f"{entry.iri}:{part}") for part in parts if part not in entry.homes)
    return others and checksum_of(store, entry.homes.values()) == entry.checksum
