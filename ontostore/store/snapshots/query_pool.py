"""The processes that answer queries. One whose time is up is killed, and the others go on."""

import pickle
import subprocess
import sys
from contextlib import suppress
from threading import BoundedSemaphore, Timer
from typing import Any

from ontostore.errors import BusyError, LimitError, OntostoreError
from ontostore.sparql.text import QUERY
from ontostore.store.snapshots.replies import Query
from ontostore.store.snapshots.snapshot import Snapshot

_MOST_PROCESSES = 8


class _Process:
    def __init__(self, most_rows: int, seconds: float) -> None:
        # -P keeps the current folder off the module path, and the session keeps Ctrl-C for the server.
        command = [sys.executable, "-P", "-m", "ontostore.store.snapshots.query_process", str(most_rows), str(seconds)]
        pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
        self._child: Any = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=nowhere, start_new_session=True)
        self._seconds = seconds
        self._is_ready = False
        self._why_stopped = ""

    @property
    def is_alive(self) -> bool:
        return not self._why_stopped and self._child.poll() is None

    def ask(self, job: object) -> Any:
        timer = Timer(self._seconds, self.stop, [f"it was stopped after {self._seconds:g} seconds; see --timeout"])
        timer.daemon = True
        try:
            if not self._is_ready:
                pickle.load(self._child.stdout)
                self._is_ready = True
            timer.start()
            pickle.dump(job, self._child.stdin)
            self._child.stdin.flush()
            return pickle.load(self._child.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise LimitError(self.stop("it broke off, most likely for lack of memory"), QUERY) from None
        finally:
            timer.cancel()

    def stop(self, cause: str) -> str:
        """Kill the process. Return the cause, or the earlier one if it was stopped before."""
        self._why_stopped = self._why_stopped or cause
        self._child.kill()
        self._child.wait()
        return self._why_stopped

    def close(self) -> None:
        for pipe in (self._child.stdin, self._child.stdout):
            with suppress(OSError):
                pipe.close()


class QueryPool:
    """Processes are started as they are needed."""

    def __init__(self, most_rows: int, seconds: float) -> None:
        self._most_rows, self._seconds = most_rows, seconds
        self._turns = BoundedSemaphore(_MOST_PROCESSES)
        self._idle: list[_Process] = []
        self._all: set[_Process] = set()

    def ask(self, snapshot: Snapshot, query: Query) -> Any:
        """Return a `Body`, or a `ResultTable` if the query negotiates no media type."""
        if not self._turns.acquire(timeout=2 * self._seconds):
            raise BusyError("too many queries are running")
        try:
            process = self._free_process()
            try:
                reply = process.ask((snapshot.folder, snapshot.graphs, snapshot.prefixes, snapshot.base, query))
            finally:
                self._idle.append(process)
        finally:
            self._turns.release()
        if isinstance(reply, OntostoreError):
            raise reply
        return reply

    def stop(self) -> None:
        for process in list(self._all):
            process.stop("the server is stopping")

    def _free_process(self) -> _Process:
        with suppress(IndexError):
            while not (process := self._idle.pop()).is_alive:
                self._all.discard(process)
                process.close()
            return process
        process = _Process(self._most_rows, self._seconds)
        self._all.add(process)
        return process
