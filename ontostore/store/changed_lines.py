"""Narrow two versions of some graphs down to where they differ, if both keep the order and labels of most lines."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import TypeAlias

from ontostore.store.blank_lines import joined, labels_in, lines_with, tied_to

Excerpt: TypeAlias = dict[str, list[bytes]]
"""Some lines of each graph, as chunks."""

# Past this many, the lines would take more memory than a comparison of the whole graphs.
_MOST_LINES = 100_000


def changed_lines(
    old: Mapping[str, Iterable[bytes]], new: Mapping[str, Iterable[bytes]]
) -> tuple[Excerpt, Excerpt] | None:
    """Return both versions without the components and other lines that they share, or None if too much differs."""
    removed, added = {}, {}
    for graph in {**old, **new}:
        if not (unmatched := _unmatched(old.get(graph, ()), new.get(graph, ()))):
            return None
        removed[graph], added[graph] = unmatched
    labels = labels_in(joined(chain(*removed.values(), *added.values())))
    labels = tied_to(labels, chain(*new.values()))
    for graph in new if labels else ():
        shared = {line for chunk in new[graph] for line in lines_with(labels, chunk)} - added[graph]
        removed[graph] |= shared
        added[graph] |= shared
    return _excerpt(removed), _excerpt(added)


def _unmatched(old: Iterable[bytes], new: Iterable[bytes]) -> tuple[set[bytes], set[bytes]] | None:
    """Read both side by side, and hold only the lines that have not yet come up in the other."""
    readers = {0: iter(old), 1: iter(new)}
    waiting = set[bytes](), set[bytes]()
    while readers:
        side = min(readers, key=lambda side: len(waiting[side]))
        if (chunk := next(readers[side], None)) is None:
            del readers[side]
            continue
        lines = set(chunk.split(b" .\n")[:-1])
        waiting[side].update(lines - waiting[1 - side])
        waiting[1 - side].difference_update(lines)
        if len(waiting[side]) > _MOST_LINES:
            return None
    return waiting


def _excerpt(lines: Mapping[str, set[bytes]]) -> Excerpt:
    return {graph: [joined(sorted(own))] for graph, own in lines.items()}
