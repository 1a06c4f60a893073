"""The graphs of an embedded store as N-Triples, each dumped once, and the digests of dumps that still hold.

RocksDB replaces the file CURRENT and starts a new log whenever a program opens it to write. While both are as they were
when a digest was recorded, nobody has written since, and the graph needs no dump to show that it is unchanged.
"""

import json
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, TypeVar, cast

import pyoxigraph

from ontostore.errors import StoreError
from ontostore.store.embedded import mirrors
from ontostore.store.embedded.quads import graph_term
from ontostore.store.spool import Spool
from ontostore.syntax.iri_repair import is_iri

T = TypeVar("T")

_THREADS = 3
_RECORD = Path(mirrors.FOLDER, "digests.json")


class Dumps:
    """`directory` is that of the store, if it has one. `known_digests` and `record` need its lock."""

    def __init__(self, directory: Path | None, name: str) -> None:
        # On Windows a reader cannot keep writers out.
        self._directory, self._name = None if sys.platform == "win32" else directory, name
        self._spools: dict[str, Spool] = {}
        self._under_this_lock: set[str] = set()
        self._threads: ThreadPoolExecutor | None = None

    def of(self, store: pyoxigraph.Store, graph: str) -> Spool:
        """Start to dump a graph in other threads. Oxigraph looks up every term on disk, but not a given predicate."""
        if graph not in self._spools:
            rows: Any = store.query("SELECT DISTINCT ?p { ?s ?p ?o }", default_graph=graph_term(graph))
            iris, spool = sorted(row[0].value for row in rows), Spool(source=self._name)
            for predicate in [f"<{iri}>" for iri in iris] if all(map(is_iri, iris)) else ["?p"]:
                spool.extend(partial(self._dump, store, graph, predicate), self.submit)
            self._spools[graph] = spool
            self._under_this_lock.add(graph)
        return self._spools[graph]

    def submit(self, work: Callable[[], T]) -> Future[T]:
        """Do some work in another thread, after the dumps that were started before."""
        self._threads = self._threads or ThreadPoolExecutor(_THREADS)
        return self._threads.submit(work)

    def forget(self, graphs: Iterable[str] | None = None) -> None:
        """Forget the dumps of graphs that are written to, or else all."""
        for graph in list(self._spools) if graphs is None else graphs:
            self._spools.pop(graph, None)
            self._under_this_lock.discard(graph)

    def known_digests(self) -> dict[str, str]:
        """Return the recorded digests, if nobody has opened the store to write since."""
        if self._directory:
            with suppress(OSError, ValueError, TypeError):
                state, digests = json.loads((self._directory / _RECORD).read_bytes())
                if state == _state(self._directory):
                    return dict(digests)
        return {}

    def record(self) -> None:
        """Record the digests of the large graphs that were dumped. A failure only costs another dump."""
        if self._directory:
            with suppress(OSError, ValueError, StoreError):
                spools = {graph: self._spools[graph] for graph in self._under_this_lock}
                digests = {graph: spool.digest for graph, spool in spools.items()}
                if large := {graph: digests[graph] for graph in spools if mirrors.is_large(spools[graph].size)}:
                    text = json.dumps([_state(self._directory), self.known_digests() | large])
                    (self._directory / _RECORD).parent.mkdir(exist_ok=True)
                    (self._directory / _RECORD).write_text(text, encoding="utf-8")

    def release(self) -> None:
        """Wait for the threads, since the store's lock is about to go."""
        if self._threads:
            self._threads.shutdown()
        self._threads, self._under_this_lock = None, set()

    def _dump(self, store: pyoxigraph.Store, graph: str, predicate: str, path: str) -> None:
        """Write to a path, since Oxigraph would wait for Python's global lock at each write to a file object."""
        query = partial(store.query, f"CONSTRUCT WHERE {{ ?s {predicate} ?o }}", default_graph=graph_term(graph))
        try:
            # The answer gets no name: a traceback would carry it to another thread, which may not free it.
            cast(pyoxigraph.QueryTriples, query()).serialize(path, pyoxigraph.RdfFormat.N_TRIPLES)
        except (OSError, RuntimeError) as error:
            raise StoreError(f"cannot read the store: {error}", self._name) from None


def _state(directory: Path) -> list[object]:
    current, log = directory / "CURRENT", max(directory.glob("*[0-9].log"), key=lambda file: int(file.stem))
    status = current.stat()
    return [current.read_text(encoding="ascii"), status.st_ino, status.st_ctime_ns, log.name, log.stat().st_size]
