"""A reasoner runs in a child process, which is killed when its time is up."""

import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from math import ceil
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Self

from ontostore.reasoning.questions import OUT_OF_TIME, Deadline, GaveUpError

_LONGEST_COMPLAINT = 300


class Child:
    """Leaving the `with` block ends the process. `folder` is where it runs, and where its messages go."""

    def __init__(self, command: Sequence[str], folder: Path, deadline: Deadline) -> None:
        deadline.check()
        self._messages = folder / "messages.txt"
        self._lines: SimpleQueue[str | None] = SimpleQueue()
        # rustdl takes switches from the environment, and some give up soundness or completeness.
        environment = {name: value for name, value in os.environ.items() if not name.startswith("RUSTDL_")}
        # Java cannot open a path that the encoding of its locale cannot spell.
        if sys.getfilesystemencoding() in ("utf-8", "ascii"):
            environment["LC_ALL"] = "C.UTF-8"
        try:
            with self._messages.open("wb") as messages:
                self._process = subprocess.Popen(
                    command,
                    cwd=folder,
                    env=environment,
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=messages,
                )
        except OSError as error:
            raise GaveUpError(f"{command[0]} does not start: {error.strerror}") from None
        self._reader = Thread(target=self._read, daemon=True)
        self._reader.start()
        self._limit_orphan(deadline)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()

    def line(self, deadline: Deadline) -> str | None:
        """Return the next whole line of its output, or None at the end."""
        try:
            return self._lines.get(timeout=deadline.seconds)
        except Empty:
            raise GaveUpError(OUT_OF_TIME) from None

    def complaint(self) -> str:
        """Return why the process ended early."""
        lines = self._messages.read_text(encoding="utf-8", errors="replace").strip().splitlines()
        telling = [line for line in lines if "Exception" in line or "Error" in line] or lines[-1:]
        text = telling[0].removeprefix('Exception in thread "main" ') if telling else "no message"
        return f"it broke off: {text[:_LONGEST_COMPLAINT]}"

    def _read(self) -> None:
        assert self._process.stdout is not None
        with self._process.stdout as output:
            for line in output:
                if line.endswith(b"\n"):
                    self._lines.put(line.decode(errors="replace").rstrip())
        self._lines.put(None)

    def _limit_orphan(self, deadline: Deadline) -> None:
        """If this process is killed first, the system ends the child."""
        if sys.platform == "linux":
            import resource

            seconds = ceil(deadline.seconds + 1) * (os.cpu_count() or 1)
            with suppress(OSError, ValueError):
                resource.prlimit(self._process.pid, resource.RLIMIT_CPU, (seconds, seconds))
