"""The commit of an embedded store: one bulk load for a new entry, and otherwise one transaction with the difference."""

import re
import secrets
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Protocol

from ontostore.store.catalog.entries import CATALOG, VERSION_LINE, is_internal
from ontostore.store.difference import difference
from ontostore.store.drafts import Draft, Written
from ontostore.store.graph_names import ANY_TRIPLE, in_graph, in_sparql
from ontostore.store.spool import Spool

# Oxigraph's bulk loader takes a kilobyte for each triple, and only one core of two.
_BATCH, _LOADERS = 30_000, 2
_LABEL = re.compile(rb"^_:\S+|_:\S+(?= \.\n)")


class Writable(Protocol):
    def count(self, graph: str) -> int: ...
    def lines(self, graph: str) -> Iterable[bytes]: ...
    def add(self, contents: Mapping[str, Iterable[bytes]]) -> None: ...
    def add_existing(self, contents: Mapping[str, Iterable[bytes]]) -> None: ...
    def update(self, text: str) -> None: ...


def commit_embedded(store: Writable, draft: Draft, dry_run: bool) -> Written:
    """Write the draft. The caller sweeps the staged graphs away."""
    new: Mapping[str, Spool] = draft.contents
    old_sizes = {graph: size for graph in new if (size := store.count(graph))}
    new_sizes = {graph: spool.size for graph, spool in new.items()}
    changes = difference({graph: store.lines(graph) for graph in old_sizes}, new) if old_sizes else None
    if changes and not changes.is_cheaper_than(sum(old_sizes.values()), sum(new_sizes.values())):
        changes = None
    written = (
        draft.account(changes.added.sizes(), changes.removed.sizes())
        if changes
        else draft.account(new_sizes, old_sizes)
    )
    if dry_run:
        return written
    if draft.previous is None and not old_sizes:
        if all(map(is_internal, new)):  # Nobody looks there before the catalog says so.
            _add_in_batches(store, new)
            store.update(draft.entry.update_from(None))
        else:
            store.add({**new, CATALOG: Spool([VERSION_LINE, *draft.entry.lines()])})
        return written
    staging = draft.namespace + secrets.token_hex(8)
    steps = [f"DROP SILENT {in_sparql(graph)}" for graph in (*draft.obsolete, *(() if changes else old_sizes))]
    if changes:
        removed, new = _spooled(changes.removed.lines()), _spooled(changes.added.lines())
        # SPARQL cannot name a blank node, but a staged copy of a triple has the very same one.
        store.add_existing({f"{staging}:removed{at}": lines for at, lines in enumerate(removed.values())})
        steps += [_moving("DELETE", graph, f"{staging}:removed{at}") for at, graph in enumerate(removed)]
    _add_in_batches(store, {f"{staging}:added{at}": lines for at, lines in enumerate(new.values())})
    steps += [_moving("INSERT", graph, f"{staging}:added{at}") for at, graph in enumerate(new)]
    store.update(" ;\n".join([*steps, draft.entry.update_from(draft.previous)]))
    return written


def _add_in_batches(store: Writable, contents: Mapping[str, Spool]) -> None:
    with ThreadPoolExecutor(_LOADERS) as pool:
        running: deque[Future[None]] = deque()
        for batch in _batches(contents):
            if len(running) == _LOADERS:
                running.popleft().result()
            running.append(pool.submit(store.add, batch))
        for future in running:
            future.result()


def _batches(contents: Mapping[str, Spool]) -> Iterator[dict[str, list[bytes]]]:
    """Yield the lines in batches that share no blank node."""

    def lines() -> Iterator[tuple[str, bytes]]:
        return (
            (graph, line) for graph, spool in contents.items() for chunk in spool for line in chunk.splitlines(True)
        )

    last = {label: at for at, (_, line) in enumerate(lines()) if b"_:" in line for label in _LABEL.findall(line)}
    batch: defaultdict[str, list[bytes]] = defaultdict(list)
    end = _BATCH
    for at, (graph, line) in enumerate(lines()):
        if at > end:
            yield {name: [b"".join(own)] for name, own in batch.items()}
            batch, end = defaultdict(list), at + _BATCH
        batch[graph].append(line)
        if b"_:" in line:
            end = max(end, *[last[label] for label in _LABEL.findall(line)], 0)
    yield {name: [b"".join(own)] for name, own in batch.items()}


def _spooled(graphs: Mapping[str, list[str]]) -> dict[str, Spool]:
    return {graph: Spool(lines) for graph, lines in graphs.items()}


def _moving(operation: str, graph: str, staged: str) -> str:
    return f"{operation} {{ {in_graph(graph, ANY_TRIPLE)} }} WHERE {{ {in_graph(staged, ANY_TRIPLE)} }}"
