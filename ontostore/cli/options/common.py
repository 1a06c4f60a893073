"""Declares options and arguments, the panels of `--help`, and the options that belong to no group."""

from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import Annotated, Any

import typer

from ontostore.cli.messages import show, show_json

Completion = Callable[[], list[str]]


class Panel(StrEnum):
    """Lists the panels in the order in which `--help` shows them, after a command's own options."""

    SERVER = "Server"
    TERMS = "Terms"
    OUTPUT = "Output"
    RULES = "Rules"
    LABELS = "Labels"
    REASONING = "Reasoning"
    READING = "Reading"
    STORE = "Store"


def option(usage: str, help: str, panel: Panel | None = None, complete: Completion | None = None, **bounds: Any) -> Any:
    """Declare an option by its `usage`, such as `-o --output FILE`.

    `help` states the default, if there is one. `complete` gives the values that the shell offers.
    """
    flags = [word for word in usage.split() if word.startswith("-")]
    metavar = " ".join(usage.split()[len(flags) :]) or None
    return typer.Option(
        *flags, help=help, rich_help_panel=panel, metavar=metavar, autocompletion=complete, show_default=False, **bounds
    )


def argument(metavar: str, help: str, complete: Completion | None = None) -> Any:
    return typer.Argument(metavar=metavar, help=help, autocompletion=complete, show_default=False)


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"

    def show(self, data: object, lines: Iterable[str]) -> None:
        """Print a result as JSON, or as its lines of text."""
        if self is Format.JSON:
            show_json(data)
        else:
            for line in lines:
                show(line)


FormatOption = Annotated[Format, option("--format FORMAT", "text or json. Default: text.")]
TermArgument = Annotated[str | None, argument("TERM", "An IRI, a prefixed name, an OBO id or a label.")]
