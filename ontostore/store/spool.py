"""Graphs as N-Triples in temporary files, so that they can be read several times without being held in memory."""

import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from functools import cached_property, partial
from hashlib import sha256
from io import SEEK_END
from itertools import islice
from threading import Lock
from typing import IO
from weakref import finalize

from ontostore.errors import StoreError

_CHUNK = 1 << 20
_PAUSE = 0.005


class Spool:
    """An iterable of chunks of whole lines. Its file has no name, so not even a kill leaves it behind."""

    def __init__(self, lines: Iterable[str] = (), source: str | None = None) -> None:
        """`source` is what an error calls the store."""
        self._source = source
        self._lock = Lock()
        self._length = 0
        self._writing: Future[None] | None = None
        self.size = 0
        """The number of lines that it has so far."""
        remaining = iter(lines)
        with self._reporting():
            self._file: IO[bytes] = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (closed with this object)
            finalize(self, self._file.close)
            while chunk := "".join(islice(remaining, 4096)).encode():
                self._append(chunk)

    def extend(self, write: Callable[[str], None], submit: Callable[[Callable[[], None]], Future[None]]) -> None:
        """Have another thread write the next lines to a path. Readers wait for them, and get any error it raises."""
        self._writing = submit(partial(self._extend, write, self._writing))

    def __iter__(self) -> Iterator[bytes]:
        return whole_lines(self._blocks())

    @cached_property
    def digest(self) -> str:
        digest = sha256()
        for block in self._blocks():
            digest.update(block)
        return digest.hexdigest()

    def lines(self) -> Iterator[str]:
        return (line + "\n" for chunk in self for line in chunk.decode().split("\n")[:-1])

    def _extend(self, write: Callable[[str], None], earlier: Future[None] | None) -> None:
        with self._reporting(), tempfile.TemporaryFile() as piece:
            write(piece.name if sys.platform == "win32" else f"/dev/fd/{piece.fileno()}")
            if earlier:
                earlier.result()
            piece.seek(0)
            while block := piece.read(4 * _CHUNK):
                self._append(block)

    def _append(self, block: bytes) -> None:
        with self._lock:
            self._file.seek(0, SEEK_END)
            rest = memoryview(block)
            while rest:
                rest = rest[self._file.write(rest) :]
            self._length += len(block)
            self.size += block.count(b"\n")

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            cause = f"cannot write a temporary file: {error.strerror}; the store was left as it is"
            raise StoreError(cause, self._source) from None

    def _blocks(self) -> Iterator[bytes]:
        offset = 0
        while True:
            while self._writing and self._length < offset + _CHUNK:
                if wait([self._writing], _PAUSE).done:
                    self._writing.result()
                    break
            with self._lock:
                self._file.seek(offset)
                block = self._file.read(_CHUNK)
            if not block:
                return
            offset += len(block)
            yield block


def blocks_of(file: IO[bytes]) -> Iterator[bytes]:
    """Yield the rest of a file, a block at a time."""
    return iter(partial(file.read, _CHUNK), b"")


def whole_lines(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Yield the same bytes, in chunks that end with a line."""
    unfinished = b""
    for block in blocks:
        if end := block.rfind(b"\n") + 1:
            yield unfinished + memoryview(block)[:end]
            unfinished = b""
        unfinished += block[end:]
