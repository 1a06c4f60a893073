"""Long work in the background, done once however many ask for it."""

import ctypes
import secrets
from collections.abc import Callable, Hashable
from contextlib import suppress
from threading import BoundedSemaphore, Event, Lock, Thread, Timer
from time import monotonic
from typing import Any, Generic, TypeAlias, TypeVar

from ontostore.errors import StoppedError

T = TypeVar("T")
Tell: TypeAlias = Callable[[str], None]
"""Says what the work is busy with now."""

_MOST_AT_ONCE = 4
_MOST_REMEMBERED = 16
_SECONDS_A_FAILURE_STANDS = 5


class PendingError(Exception):
    """The work goes on, and the page should show its progress."""

    def __init__(self, task: "Task[Any]") -> None:
        self.task = task


class _Interruption(BaseException):
    """Unwinds the thread of a task that was stopped."""


class Jobs:
    """The tasks of one server, which take turns. Each may run for `seconds`."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.turns = BoundedSemaphore(_MOST_AT_ONCE)
        self.unfinished: dict[str, Task[Any]] = {}


class Task(Generic[T]):
    """Work in a thread of its own. Only a few run at once, so the work must never wait for another task.

    One that `can_stop` is bounded by the time limit, and can be cancelled.
    """

    def __init__(self, jobs: Jobs, activity: str, work: Callable[[Tell], T], can_stop: bool = True) -> None:
        self.id, self.can_stop = secrets.token_hex(8), can_stop
        self.activity = f"{activity}: waiting for other work"
        self._jobs, self._name = jobs, activity
        self._started = self._ended = monotonic()
        self._done, self._lock = Event(), Lock()
        self._error: BaseException | None = None
        self._timer = Timer(jobs.seconds, self.stop, [f"was stopped at the server's limit of {jobs.seconds:g} seconds"])
        self._timer.daemon = True
        self._has_turn = False
        self._thread = Thread(target=self._run, args=(work,), daemon=True)
        jobs.unfinished[self.id] = self
        self._thread.start()

    @property
    def seconds(self) -> float:
        return monotonic() - self._started

    @property
    def is_worth_retrying(self) -> bool:
        """A failure may pass, as when a store was busy. It stands a while first, so that waiting pages can show it."""
        return self._done.is_set() and self._error is not None and monotonic() > self._ended + _SECONDS_A_FAILURE_STANDS

    def result(self, patience: float | None = None) -> T:
        """Wait for the work, or raise a `PendingError` after `patience` seconds."""
        if not self._done.wait(patience):
            raise PendingError(self)
        if self._error is not None:
            raise self._error
        return self._value

    def stop(self, how: str = "was cancelled") -> None:
        """Free the turn at once. The thread unwinds as soon as it is back from any native call."""
        with self._lock:
            if self.can_stop and not self._done.is_set():
                if self._has_turn:
                    thread = ctypes.c_ulong(self._thread.ident or 0)
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(_Interruption))
                self._end(StoppedError(f"“{self._name}” {how}"))

    def _tell(self, activity: str) -> None:
        self.activity = activity

    def _run(self, work: Callable[[Tell], T]) -> None:
        with suppress(_Interruption):
            self._jobs.turns.acquire()
            with self._lock:
                if self._done.is_set():
                    self._jobs.turns.release()
                    return
                self._has_turn, self.activity = True, self._name
                self._timer.start()
            failure = None
            try:
                self._value = work(self._tell)
            except BaseException as error:
                failure = error
            with self._lock:
                if not self._done.is_set():
                    self._end(failure)

    def _end(self, error: BaseException | None) -> None:
        self._error, self._ended = error, monotonic()
        self._timer.cancel()
        del self._jobs.unfinished[self.id]
        if self._has_turn:
            self._jobs.turns.release()
        self._done.set()


class Tasks:
    """The tasks that were last asked for, by key."""

    def __init__(self, jobs: Jobs, most: int = _MOST_REMEMBERED) -> None:
        self._jobs, self._most = jobs, most
        self._tasks: dict[Hashable, Task[Any]] = {}
        self._lock = Lock()

    def once(self, key: Hashable, activity: str, work: Callable[[Tell], T], can_stop: bool = True) -> Task[T]:
        with self._lock:
            task = self._tasks.pop(key, None)
            if task is None or task.is_worth_retrying:
                task = Task(self._jobs, activity, work, can_stop)
            self._tasks[key] = task
            if len(self._tasks) > self._most:
                del self._tasks[next(iter(self._tasks))]
            return task

    def stop(self) -> None:
        with self._lock:
            for task in self._tasks.values():
                task.stop()
