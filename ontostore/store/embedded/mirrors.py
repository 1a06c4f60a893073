"""Copies of large graphs as N-Triples, in the store's directory. A new version is compared with them quickly.

A mirror says only what some lines, their checksum and their entry's digest were, so it cannot go out of date. Without
one, the graphs themselves are read.
"""

import json
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from functools import partial, reduce
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

from ontostore.owl.node import text_digest
from ontostore.store.catalog.entries import Result
from ontostore.store.changed_lines import Excerpt, changed_lines
from ontostore.store.checksums import checksum_after, checksum_of_lines, is_full
from ontostore.store.difference import Difference, difference
from ontostore.store.drafts import Draft
from ontostore.store.spool import Spool, blocks_of, whole_lines

Kind: TypeAlias = Literal["read", "written"]
"""Lines that the store gave, and lines that it was given, differ in their order and labels."""

FOLDER = "ontostore-cache"
_WORTH_MIRRORING = 20_000


class _Mirror(NamedTuple):
    lines: Iterable[bytes]
    size: int
    checksum: str
    digest: str | None = None


class Mirrors:
    """A store that has no directory has no mirrors. New ones wait for `save`, since only a writer may add files."""

    def __init__(self, directory: Path | None) -> None:
        self._folder = directory / FOLDER if directory else None
        self._unsaved: dict[Path, _Mirror] = {}
        self._checked: dict[Path, Future[_Mirror | None]] = {}

    def check_ahead(self, kind: Kind, graph: str, submit: Callable[[Callable[[], Any]], Future[Any]]) -> bool:
        """Have another thread check a mirror for its next use. Return whether there is one."""
        if not ((path := self._path(kind, graph)) and path.is_file()):
            return False
        self._checked[path] = submit(partial(_read, path))
        return True

    def checksum(self, kind: Kind, graph: str, lines: Spool, begun: Future[str | None] | None = None) -> str:
        """Return the checksum of a graph's lines, if possible from its mirror's and the lines that differ."""
        mirror = self._get(kind, graph)
        if mirror and is_full(mirror.checksum) and (changed := _changed({graph: mirror.lines}, {graph: lines})):
            checksum = checksum_after(mirror.checksum, changed[0][graph], changed[1][graph])
        else:
            checksum = (begun and begun.result()) or checksum_of_lines(lines)
        if kind == "read" and is_large(lines.size) and not (mirror and mirror.checksum == checksum):
            self._note(kind, graph, _Mirror(lines, lines.size, checksum))
        return checksum

    def difference(self, draft: Draft, old_sizes: Mapping[str, int]) -> Difference | None:
        """Compare a draft with what was written for the previous entry, if the graphs still have those sizes."""
        # The same lines are written again only because a graph was found edited.
        if not draft.previous or draft.previous.digest == draft.entry.digest:
            return None
        old = {}
        for graph, size in old_sizes.items():
            mirror = self._get("written", graph)
            if not mirror or (mirror.digest, mirror.size) != (draft.previous.digest, size):
                return None
            old[graph] = mirror.lines
        changed = _changed(old, draft.contents)
        return difference(*changed) if changed else None

    def note_written(self, draft: Draft) -> None:
        """Mirror a result. Other entries' graphs are the user's, and may hold anything by the next run."""
        entry, contents = draft.entry, draft.contents
        if isinstance(entry, Result) and is_large(sum(lines.size for lines in contents.values())):
            for graph, lines in contents.items():
                self._note("written", graph, _Mirror(lines, lines.size, entry.checksums.get(graph, ""), entry.digest))

    def forget(self) -> None:
        """Forget what an earlier operation has noted or checked."""
        self._unsaved.clear()
        self._checked.clear()

    def save(self, graphs: Iterable[str]) -> None:
        """Write what was noted, and remove the mirrors of all but these graphs. A failure costs only a mirror."""
        unsaved, self._unsaved, self._checked = self._unsaved, {}, {}
        wanted = set(map(text_digest, graphs))
        for path, mirror in unsaved.items():
            try:
                _write(path, mirror)
            except OSError:
                wanted.discard(path.stem)
        for path in self._folder.glob("*") if self._folder else ():
            if path.stem not in wanted:
                with suppress(OSError):
                    path.unlink()

    def _get(self, kind: Kind, graph: str) -> _Mirror | None:
        """Return the mirror of a graph, unless it has none or the file is damaged."""
        if path := self._path(kind, graph):
            return self._checked.pop(path).result() if path in self._checked else _read(path)
        return None

    def _note(self, kind: Kind, graph: str, mirror: _Mirror) -> None:
        if path := self._path(kind, graph):
            self._unsaved[path] = mirror

    def _path(self, kind: Kind, graph: str) -> Path | None:
        return self._folder / f"{text_digest(graph)}.{kind}" if self._folder else None


def is_large(size: int) -> bool:
    """Tell whether a graph or a result has too many triples to be quickly read again."""
    return size >= _WORTH_MIRRORING


@dataclass
class _Lines:
    path: Path

    def __iter__(self) -> Iterator[bytes]:
        with self.path.open("rb") as file:
            file.readline()
            yield from whole_lines(blocks_of(file))


def _changed(old: Mapping[str, Iterable[bytes]], new: Mapping[str, Spool]) -> tuple[Excerpt, Excerpt] | None:
    try:
        return changed_lines(old, new)
    except OSError:  # A mirror has just been deleted.
        return None


def _read(path: Path) -> _Mirror | None:
    with suppress(OSError, ValueError), path.open("rb") as file:
        crc, heading = file.readline().split(b" ", 1)
        if int(crc, 16) == reduce(lambda crc, block: zlib.crc32(block, crc), blocks_of(file), zlib.crc32(heading)):
            return _Mirror(_Lines(path), *json.loads(heading))
    return None


def _write(path: Path, mirror: _Mirror) -> None:
    """Write a line with a CRC of all that follows and the other fields, and then the triples."""
    heading = json.dumps(mirror[1:]).encode() + b"\n"
    path.parent.mkdir(exist_ok=True)
    with path.open("wb") as file:
        crc = zlib.crc32(heading)
        file.write(b"-------- " + heading)
        for chunk in mirror.lines:
            crc = zlib.crc32(chunk, crc)
            file.write(chunk)
        file.seek(0)
        file.write(b"%08x" % crc)
