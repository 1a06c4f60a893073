"""Put an entry and its graphs into a store, whole or not at all.

The graphs are written under fresh names, where no reader looks. One update then switches the catalog over to them.
What the catalog does not list is swept away, now or by the next writer.
"""

import secrets
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from hashlib import blake2b
from itertools import islice
from typing import NamedTuple

import pyoxigraph

from ontostore.errors import InputError, StoreError
from ontostore.store.catalog.entries import (
    CATALOG,
    ENTRIES,
    MAIN_PART,
    VERSION_LINE,
    Catalog,
    Entry,
    Publication,
    Result,
    draft_namespace,
    is_internal,
)
from ontostore.store.interface import ANY_TRIPLE, DEFAULT_GRAPH, GraphStore, in_graph, in_sparql, in_words


@dataclass(frozen=True)
class Written:
    """What went into a store, or in a dry run would have."""

    graphs: Mapping[str, int]
    """The number of triples that each was sent. It is empty if the store already held just this."""
    copied: int = 0
    """Instance triples that an endpoint itself copied into the first graph."""
    warnings: tuple[str, ...] = ()


class Copying(NamedTuple):
    """Instance data that an endpoint copies by itself: the number of triples, and how to copy them into a graph."""

    size: int
    into: Callable[[str], None]


@dataclass(frozen=True)
class Draft:
    """The graphs of an entry that is not written yet, as N-Triples in temporary files, by the name of their part."""

    parts: Mapping[str, Iterable[str]]
    sizes: Mapping[str, int]
    digest: str
    iri: str
    previous: Entry | None
    namespace: str
    """A graph whose name starts with this, and that the catalog does not list, is a leftover and may be dropped."""

    def graph_of(self, part: str) -> str:
        return f"{self.iri}:{part}"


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
        namespace = draft_namespace(about) if store.is_remote else ENTRIES
        if previous and previous.digest == digest.hexdigest() and _is_whole(store, previous, spooled):
            iri = previous.iri
        elif store.is_remote:
            # A request of an earlier run may still be on its way.
            iri = namespace + secrets.token_hex(8)
        else:
            fresh = blake2b(digest.digest() + (previous.iri if previous else "").encode(), digest_size=8)
            iri = ENTRIES + fresh.hexdigest()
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
            store.update(_switch(previous, entry))
    elif store.is_remote:
        written = replace(written, warnings=_write_remotely(store, draft, entry, copying))
    else:
        _write(store, draft, entry)
        store.update(_switch(entry, replace(entry, checksum=_checksum(store, entry.homes.values()))))
        sweep(store, draft.namespace)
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
    """Whether another tool has changed the entry's graphs since they were written. Dropping one does not count."""
    if entry.checksum is None:
        return False
    homes = zip(entry.homes.values(), entry.checksum.split(), strict=False)
    return any(store.has_triples(graph) and store.checksum(graph) != checksum for graph, checksum in homes)


def check_switched(store: GraphStore, entry: Entry | None) -> None:
    """Refuse an entry whose graphs are half filled. Virtuoso commits the steps of an update one by one."""
    if store.is_remote and entry is not None and entry.checksum is None:
        cause = (
            f"{in_words(entry.graph)} is being replaced, or that was cut short; wait, or repeat the command that did it"
        )
        raise StoreError(cause, store.name)


def check_name(graph: str) -> None:
    if graph != DEFAULT_GRAPH:
        try:
            pyoxigraph.NamedNode(graph)
        except ValueError as error:
            raise InputError(f"a graph is named by an absolute IRI, and {graph!r} is none: {error}") from None


def check_target(store: GraphStore, graph: str, owner: Entry | None, previous: Entry | None) -> None:
    """Refuse a graph that may not be written to. `owner` is its entry now, and `previous` the one being replaced."""
    check_name(graph)
    if graph == DEFAULT_GRAPH and store.is_remote:
        cause = "the default graph of an endpoint may be the union of all its graphs, and is never written to; name one"
        raise StoreError(cause, store.name)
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


def _checksum(store: GraphStore, graphs: Iterable[str]) -> str:
    return " ".join(map(store.checksum, graphs))


def _is_whole(store: GraphStore, entry: Entry, parts: Iterable[str]) -> bool:
    others = all(store.has_triples(f"{entry.iri}:{part}") for part in parts if part not in entry.homes)
    return others and _checksum(store, entry.homes.values()) == entry.checksum


def _write(store: GraphStore, draft: Draft, entry: Entry) -> None:
    contents = {draft.graph_of(part): lines for part, lines in draft.parts.items()}
    if draft.previous is None and not any(map(store.has_triples, entry.homes.values())):
        # With nothing to remove, one bulk load does it all, and spares the slow copy to a name of the user's choice.
        contents |= {home: contents.pop(draft.graph_of(part), ()) for part, home in entry.homes.items()}
        store.add({**contents, CATALOG: [VERSION_LINE, *entry.lines()]})
        return
    store.add(contents)
    store.update(" ;\n".join([_switch(draft.previous, entry), *_moves(store, draft, entry)]))


def _write_remotely(store: GraphStore, draft: Draft, entry: Entry, copying: Copying | None) -> tuple[str, ...]:
    """Upload the draft, check it, and switch to it. If cleaning up fails too, the next run does that."""
    try:
        warnings = store.add({draft.graph_of(part): lines for part, lines in draft.parts.items()})
        if copying:
            copying.into(draft.graph_of(MAIN_PART))
        sizes = {part: store.count(draft.graph_of(part)) for part in (*draft.parts, *entry.homes)}
        sealed = replace(entry, checksum=_checksum(store, map(draft.graph_of, entry.homes)))
        moves = _moves(store, draft, entry)
        _check_no_rival(store, draft, entry, sizes)
    except (StoreError, KeyboardInterrupt):
        with suppress(StoreError):
            sweep(store, draft.iri)
        raise
    steps = [_switch(draft.previous, entry), *moves, _switch(entry, sealed)]
    # If this fails the draft stays, since the server may still be at work on it.
    _switch_remotely(store, " ;\n".join(steps) if moves else _switch(draft.previous, sealed), sealed)
    short = []
    with suppress(StoreError):  # The result is in place, so a server that has gone away since is no failure.
        short = [home for part, home in entry.homes.items() if store.count(home) != sizes[part]]
        if not short:
            sweep(store, draft.iri, *([draft.previous.iri] if draft.previous else []))
    if short:
        store.update(_switch(sealed, entry))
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


def _switch_remotely(store: GraphStore, update: str, entry: Entry) -> None:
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
    """The operations that fill the graphs which the user has named, and drop those that the previous entry had."""
    steps = []
    for part, home in entry.homes.items():
        if home != (staged := draft.graph_of(part)):
            steps += [_emptying(store, home), _filling(staged, home)]
    previous = draft.previous
    has_moved = previous is not None and previous.graph != entry.graph and not is_internal(previous.graph)
    if previous and has_moved and not was_edited(store, previous):
        steps.append(_emptying(store, previous.graph))
    return steps


def _emptying(store: GraphStore, graph: str) -> str:
    """Virtuoso 7.2.5 garbles both graphs when one request drops a graph and fills it from another, as COPY does."""
    return f"DELETE WHERE {{ {in_graph(graph, ANY_TRIPLE)} }}" if store.is_remote else f"DROP SILENT {in_sparql(graph)}"


def _filling(staged: str, home: str) -> str:
    return f"INSERT {{ {in_graph(home, ANY_TRIPLE)} }} WHERE {{ {in_graph(staged, ANY_TRIPLE)} }}"


def _switch(old: Entry | None, new: Entry) -> str:
    """The update that replaces an entry in the catalog. It is one operation, so no server can do half of it."""
    lines = f"{{ GRAPH <{CATALOG}> {{\n{VERSION_LINE}{''.join(new.lines())}}} }}"
    if old is None:
        return f"INSERT DATA {lines}"
    described = f"{{ GRAPH <{CATALOG}> {{ <{old.iri}> ?p ?o }} }}"
    return f"DELETE {described} INSERT {lines} WHERE {{ {{}} UNION {described} }}"
