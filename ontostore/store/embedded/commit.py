"""The commit of an embedded store: one bulk load for a new entry, and otherwise one transaction with the difference."""

import secrets
from collections.abc import Iterable, Mapping
from typing import Protocol

from ontostore.store.catalog.entries import CATALOG, VERSION_LINE
from ontostore.store.difference import Difference
from ontostore.store.drafts import Draft, Written
from ontostore.store.embedded.batches import adding_in_batches
from ontostore.store.graph_names import ANY_TRIPLE, in_graph, in_sparql
from ontostore.store.spool import Spool


class Writable(Protocol):
    def count(self, graph: str) -> int: ...
    def difference(self, draft: Draft, old_sizes: Mapping[str, int]) -> Difference: ...
    def add(self, contents: Mapping[str, Iterable[bytes]]) -> None: ...
    def add_existing(self, contents: Mapping[str, Iterable[bytes]]) -> None: ...
    def update(self, text: str) -> None: ...


def commit_embedded(store: Writable, draft: Draft, dry_run: bool) -> Written:
    """Write the draft. The caller sweeps the staged graphs away."""
    new: Mapping[str, Spool] = draft.contents
    new_sizes = {graph: spool.size for graph, spool in new.items()}
    if draft.is_written_ahead:
        store.update(draft.entry.update_from(None))
        return draft.account(new_sizes, {})
    old_sizes = {graph: size for graph in new if (size := store.count(graph))}
    changes = store.difference(draft, old_sizes) if old_sizes else None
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
        store.add({**new, CATALOG: Spool([VERSION_LINE, *draft.entry.lines()])})
        return written
    staging = draft.namespace + secrets.token_hex(8)
    steps = [f"DROP SILENT {in_sparql(graph)}" for graph in (*draft.obsolete, *(() if changes else old_sizes))]
    if changes:
        removed, new = _spooled(changes.removed.lines()), _spooled(changes.added.lines())
        # SPARQL cannot name a blank node, but a staged copy of a triple has the very same one.
        store.add_existing({f"{staging}:removed{at}": lines for at, lines in enumerate(removed.values())})
        steps += [_moving("DELETE", graph, f"{staging}:removed{at}") for at, graph in enumerate(removed)]
    with adding_in_batches(store.add) as add:
        add({f"{staging}:added{at}": lines for at, lines in enumerate(new.values())})
    steps += [_moving("INSERT", graph, f"{staging}:added{at}") for at, graph in enumerate(new)]
    store.update(" ;\n".join([*steps, draft.entry.update_from(draft.previous)]))
    return written


def _spooled(graphs: Mapping[str, list[str]]) -> dict[str, Spool]:
    return {graph: Spool(lines) for graph, lines in graphs.items()}


def _moving(operation: str, graph: str, staged: str) -> str:
    return f"{operation} {{ {in_graph(graph, ANY_TRIPLE)} }} WHERE {{ {in_graph(staged, ANY_TRIPLE)} }}"
