"""Graphs as N-Triples in temporary files, so that they can be read several times without being held in memory."""

import os
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, wait
from itertools import islice
from weakref import finalize

_CHUNK = 1 << 20
_PAUSE = 0.01


class Spool:
    """An iterable of chunks of whole lines. Its file has no name, so not even a kill leaves it behind."""

    def __init__(self, lines: Iterable[str] = ()) -> None:
        self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (it lives as long as this object)
        finalize(self, self._file.close)
        self._writing: Future[None] | None = None
        self.size = 0
        """The number of lines that it was made with."""
        remaining = iter(lines)
        with open(self._file.fileno(), "wb", closefd=False) as output:
            while chunk := "".join(islice(remaining, 4096)).encode():
                output.write(chunk)
                self.size += chunk.count(b"\n")

    def fill(self, write: Callable[[str], None], executor: Executor) -> None:
        """Have another thread write to the file's path. Readers follow it, and get any error that it raises."""
        self._writing = executor.submit(self._write_to_path, write)

    def __iter__(self) -> Iterator[bytes]:
        offset, unfinished = 0, b""
        while data := self._read(offset):
            offset += len(data)
            lines, newline, unfinished = (unfinished + data).rpartition(b"\n")
            if newline:
                yield lines + newline

    def lines(self) -> Iterator[str]:
        return (line + "\n" for chunk in self for line in chunk.decode().split("\n")[:-1])

    def _write_to_path(self, write: Callable[[str], None]) -> None:
        write(self._file.name if sys.platform == "win32" else f"/dev/fd/{self._file.fileno()}")

    def _read(self, offset: int) -> bytes:
        while self._writing and os.fstat(self._file.fileno()).st_size < offset + _CHUNK:
            if wait([self._writing], _PAUSE).done:
                self._writing.result()
                break
        if sys.platform == "win32":
            self._file.seek(offset)
            return self._file.read(_CHUNK)
        return os.pread(self._file.fileno(), _CHUNK, offset)
