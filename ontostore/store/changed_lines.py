"""Narrow two versions of some graphs down to where they differ, if both keep the order and labels of most lines."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import TypeAlias

from ontostore.store.blank_lines import joined, labels_in, lines_with, tied_to
from ontostore.store.spool import whole_lines

Excerpt: TypeAlias = dict[str, list[bytes]]
"""Some lines of each graph, as chunks."""

# Past this many, the lines would take more memory than a comparison of the whole graphs.
_MOST_LINES = 100_000
_PIECE, _LOOKAHEAD = 1 << 14, 1 << 21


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
    """Look for each piece of the old text in the new text ahead. Only what lies between matches is cut into lines."""
    removed: set[bytes] = set()
    added: set[bytes] = set()
    chunks, ahead = iter(new), bytearray(b"\n")
    for piece in whole_lines(chunk[at : at + _PIECE] for chunk in old for at in range(0, len(chunk), _PIECE)):
        while len(ahead) < _LOOKAHEAD and (chunk := next(chunks, None)) is not None:
            ahead += chunk
        at = 0 if ahead.startswith(piece, 1) else ahead.find(b"\n" + piece)
        if at < 0:
            _settle(piece, removed, added)
        else:
            _settle(bytes(ahead[1 : at + 1]), added, removed)
            del ahead[: at + len(piece)]
        if len(removed) + len(added) > _MOST_LINES:
            return None
    for chunk in chain([bytes(ahead[1:])], chunks):
        _settle(chunk, added, removed)
        if len(added) > _MOST_LINES:
            return None
    return removed, added


def _settle(chunk: bytes, own: set[bytes], others: set[bytes]) -> None:
    """Add the lines to those that only one version has, unless the other has turned out to have them too."""
    if chunk:
        lines = set(chunk.split(b" .\n")[:-1])
        own |= lines - others
        others -= lines


def _excerpt(lines: Mapping[str, set[bytes]]) -> Excerpt:
    return {graph: [joined(sorted(own))] for graph, own in lines.items()}
