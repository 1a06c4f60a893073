"""Prints for people, and escapes the control characters of users' text, which a terminal would obey."""

import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import TYPE_CHECKING

import ontostore

if TYPE_CHECKING:
    from ontostore.api.graphs import Written

_STARTED = perf_counter()
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def harmless(text: str) -> str:
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)


def show(text: str) -> None:
    """Print a result on standard output. It is flushed, so that it keeps its place among the messages."""
    print(harmless(text), flush=True)


def show_json(value: object) -> None:
    print(json.dumps(value, indent=2, ensure_ascii=False), flush=True)


def say(message: str) -> None:
    """Print a message on standard error."""
    print(harmless(message), file=sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        say(f"warning: {warning}")


def summarize(name: object, outcome: str) -> None:
    """Print the line with which a command ends that has made something, with the time since its start."""
    say(f"{name}: {outcome} ({perf_counter() - _STARTED:.1f} s)")


def counted(number: int, noun: str) -> str:
    plural = "es" if noun.endswith("s") else "s"
    return f"{number:,} {noun}{'' if number == 1 else plural}"


def size_of(ontology: "ontostore.Ontology") -> str:
    logical = sum(isinstance(axiom, ontostore.model.LogicalAxiom) for axiom in ontology.axioms)
    return f"{counted(len(ontology.axioms), 'axiom')}, {logical:,} of them logical"


def say_written(written: "Written", dry_run: bool) -> None:
    from ontostore.api.graphs import in_words

    if not written.graphs:
        say(f"nothing has changed, so nothing {'would be' if dry_run else 'was'} written")
    for at, (graph, size) in enumerate(written.graphs.items()):
        copied = f", and {written.copied:,} of instance data by the server" if written.copied and not at else ""
        say(f"{'would write' if dry_run else 'wrote'} {counted(size, 'triple')} to {in_words(graph)}{copied}")
    for graph, size in written.removed.items():
        say(f"{'would remove' if dry_run else 'removed'} {counted(size, 'triple')} from {in_words(graph)}")


@contextmanager
def progress(activity: str) -> Iterator[Callable[[str], None]]:
    """Show on a terminal a line that says what is going on, and yield a function that changes the line."""
    if not sys.stderr.isatty():
        yield lambda activity: None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:
        task = display.add_task(harmless(activity))
        yield lambda activity: display.update(task, description=harmless(activity))
