"""Long work in the background, done once however many ask for it."""

from collections.abc import Callable, Hashable
from threading import BoundedSemaphore, Event, Lock, Thread
from time import monotonic
from typing import Any, Generic, TypeAlias, TypeVar

T = TypeVar("T")
Tell: TypeAlias = Callable[[str], None]
"""Says what the work is busy with now."""

_MOST_AT_ONCE = 4
_MOST_REMEMBERED = 16
_SECONDS_A_FAILURE_STANDS = 5
_turns = BoundedSemaphore(_MOST_AT_ONCE)


class PendingError(Exception):
    """The work goes on, and the page should show its progress."""

    def __init__(self, activity: str, seconds: float) -> None:
        self.activity = activity
        self.seconds = seconds


class Task(Generic[T]):
    """Work in a thread of its own. Only a few run at once, so the work must never wait for another task."""

    def __init__(self, activity: str, work: Callable[[Tell], T]) -> None:
        self._activity = f"{activity}: waiting for other work"
        self._started = self._ended = monotonic()
        self._done = Event()
        self._error: BaseException | None = None
        Thread(target=self._run, args=(activity, work), daemon=True).start()

    @property
    def is_worth_retrying(self) -> bool:
        """A failure may pass, as when a store was busy. It stands a while first, so that waiting pages can show it."""
        return self._done.is_set() and self._error is not None and monotonic() > self._ended + _SECONDS_A_FAILURE_STANDS

    def result(self, patience: float | None = None) -> T:
        """Wait for the work, or raise a `PendingError` after `patience` seconds."""
        if not self._done.wait(patience):
            raise PendingError(self._activity, monotonic() - self._started)
        if self._error is not None:
            raise self._error
        return self._value

    def _tell(self, activity: str) -> None:
        self._activity = activity

    def _run(self, activity: str, work: Callable[[Tell], T]) -> None:
        with _turns:
            self._tell(activity)
            try:
                self._value = work(self._tell)
            except BaseException as error:
                self._error = error
        self._ended = monotonic()
        self._done.set()


class Tasks:
    """The tasks that were last asked for, by key."""

    def __init__(self, most: int = _MOST_REMEMBERED) -> None:
        self._most = most
        self._tasks: dict[Hashable, Task[Any]] = {}
        self._lock = Lock()

    def once(self, key: Hashable, activity: str, work: Callable[[Tell], T]) -> Task[T]:
        with self._lock:
            task = self._tasks.pop(key, None)
            if task is None or task.is_worth_retrying:
                task = Task(activity, work)
            self._tasks[key] = task
            if len(self._tasks) > self._most:
                del self._tasks[next(iter(self._tasks))]
            return task
