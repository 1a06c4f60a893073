"""Copies of large graphs as N-Triples, in the store's directory. A new version is compared with them quickly.

A mirror says only what some lines, their checksum and their entry's digest were, so it cannot go out of date. Without
one the work takes longer, and has the same result.
"""

import json
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from ontostore.owl.node import text_digest
from ontostore.store.changed_lines import changed_lines
from ontostore.store.checksums import checksum_after, checksum_of_lines, is_full
from ontostore.store.spool import Spool, whole_lines

Kind: TypeAlias = Literal["read", "written"]
"""Lines that the store gave, and lines that it was given, differ in their order and labels."""

FOLDER = "ontostore-cache"
WORTH_MIRRORING = 20_000
"""A graph or a result with fewer triples is quickly read again."""
_CHUNK = 1 << 20


class Mirror(NamedTuple):
    lines: Iterable[bytes]
    size: int
    checksum: str
    digest: str | None = None


class Mirrors:
    """A store that has no directory has no mirrors."""

    def __init__(self, directory: Path | None) -> None:
        self._folder = directory / FOLDER if directory else None
        self._unsaved: dict[Path, Mirror] = {}

    def has(self, kind: Kind, graph: str) -> bool:
        return bool((path := self._path(kind, graph)) and path.is_file())

    def get(self, kind: Kind, graph: str) -> Mirror | None:
        """Return the mirror of a graph, unless it has none or the file is damaged."""
        if path := self._path(kind, graph):
            with suppress(OSError, ValueError, TypeError), path.open("rb") as file:
                crc, heading = file.readline().split(b" ", 1)
                if int(crc, 16) == _crc(heading, _Lines(path)):
                    return Mirror(_Lines(path), *json.loads(heading))
        return None

    def checksum(self, kind: Kind, graph: str, lines: Spool) -> str:
        """Return the checksum of a graph's lines, if possible from its mirror's and the lines that differ."""
        mirror = self.get(kind, graph)
        if mirror and is_full(mirror.checksum) and (changed := changed_lines({graph: mirror.lines}, {graph: lines})):
            return checksum_after(mirror.checksum, changed[0][graph], changed[1][graph])
        return checksum_of_lines(lines)

    def note(self, kind: Kind, graph: str, mirror: Mirror) -> None:
        """Hold a mirror until `save`, since only a writer may change the directory."""
        if path := self._path(kind, graph):
            self._unsaved[path] = mirror

    def forget_unsaved(self) -> None:
        self._unsaved.clear()

    def save(self, graphs: Iterable[str]) -> None:
        """Write what was noted, and remove the mirrors of all but these graphs. A failure costs only a mirror."""
        unsaved, self._unsaved = self._unsaved, {}
        if self._folder is None:
            return
        wanted = set(map(text_digest, graphs))
        for path, mirror in unsaved.items():
            try:
                _write(path, mirror)
            except OSError:
                wanted.discard(path.stem)
        for path in self._folder.glob("*"):
            if path.stem not in wanted:
                with suppress(OSError):
                    path.unlink()

    def _path(self, kind: Kind, graph: str) -> Path | None:
        return self._folder / f"{text_digest(graph)}.{kind}" if self._folder else None


@dataclass
class _Lines:
    path: Path

    def __iter__(self) -> Iterator[bytes]:
        with self.path.open("rb") as file:
            file.readline()
            yield from whole_lines(iter(partial(file.read, _CHUNK), b""))


def _write(path: Path, mirror: Mirror) -> None:
    """Write the CRC last, so that a file that was cut short is refused."""
    heading = json.dumps(mirror[1:]).encode() + b"\n"
    crc = zlib.crc32(heading)
    path.parent.mkdir(exist_ok=True)
    with path.open("wb") as file:
        file.write(b"-------- " + heading)
        for chunk in mirror.lines:
            crc = zlib.crc32(chunk, crc)
            file.write(chunk)
        file.seek(0)
        file.write(b"%08x" % crc)


def _crc(heading: bytes, chunks: Iterable[bytes]) -> int:
    crc = zlib.crc32(heading)
    for chunk in chunks:
        crc = zlib.crc32(chunk, crc)
    return crc
