"""Turns a function into a command, with its groups of options, `--debug`, and its exit code."""

import inspect
import os
import sys
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from enum import IntEnum
from typing import Annotated, Any, NoReturn, TypeVar

import typer

from ontostore.cli.messages import say
from ontostore.cli.options.common import Panel, option
from ontostore.errors import LintError, OntostoreError, UnwantedEntailmentError

_INTERRUPTED = 130
_PIPE_CLOSED = 141

_DEBUG = Annotated[bool, option("--debug", "Show the traceback of an error.")]


class ExitCode(IntEnum):
    YES = 0
    NO = 1
    BAD_INPUT = 2
    UNDECIDED = 3

    @classmethod
    def of(cls, verdict: str) -> "ExitCode":
        """Return the code for a reasoner's `yes`, `no` or `undecided`."""
        return cls[verdict.upper()]


_Command = TypeVar("_Command", bound=Callable[..., ExitCode | None])


def without(*names: str) -> Callable[[_Command], _Command]:
    """Withhold some fields of a command's groups, since as options they would have no effect on it."""

    def mark(function: _Command) -> _Command:
        vars(function)["withheld"] = names
        return function

    return mark


def register(app: typer.Typer, panel: str | None, *functions: Callable[..., ExitCode | None]) -> None:
    """Add commands. A parameter whose type is a dataclass stands for the options that are its fields.

    A group checks its values in `__post_init__`, so that a slip is reported before a large ontology is read.
    The first line of a function's docstring goes into the list of commands, and what follows `Example:` is shown below
    the options.
    """
    for function in functions:
        about, _, example = (inspect.getdoc(function) or "").partition("Example:")
        epilog = "\n\n".join(f"Example: `{line.strip()}`" for line in example.strip().splitlines())
        app.command(function.__name__, help=about, epilog=epilog, rich_help_panel=panel)(_flattened(function))


def _flattened(function: Callable[..., ExitCode | None]) -> Callable[..., None]:
    keyword = inspect.Parameter.KEYWORD_ONLY
    withheld = vars(function).get("withheld", ())
    groups: dict[str, Any] = {}
    parameters: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(function).parameters.items():
        if is_dataclass(parameter.annotation):
            group = groups[name] = parameter.annotation
            parameters += [
                inspect.Parameter(f.name, keyword, default=f.default, annotation=f.type)
                for f in fields(group)
                if f.name not in withheld
            ]
        else:
            parameters.append(parameter.replace(kind=keyword))
    parameters.append(inspect.Parameter("debug", keyword, default=False, annotation=_DEBUG))
    parameters.sort(key=_place_in_help)

    def run(debug: bool, **values: Any) -> None:
        try:
            for name, group in groups.items():
                values[name] = group(**{f.name: values.pop(f.name) for f in fields(group) if f.name not in withheld})
            code = function(**values)
            sys.stdout.flush()
        except (Exception, KeyboardInterrupt) as error:
            if debug and not isinstance(error, BrokenPipeError):
                import traceback

                traceback.print_exc()
            _end_with(error)
        raise typer.Exit(code or ExitCode.YES)

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _place_in_help(parameter: inspect.Parameter) -> int:
    """Rank a parameter by its panel, since Typer shows the panels in the order of their first parameters."""
    panel = parameter.annotation.__metadata__[0].rich_help_panel
    return 0 if panel is None else 1 + list(Panel).index(panel)


def _end_with(error: BaseException) -> NoReturn:
    match error:
        case BrokenPipeError():
            _discard_output()
            raise typer.Exit(_PIPE_CLOSED)
        case KeyboardInterrupt():
            say("interrupted")
            raise typer.Exit(_INTERRUPTED)
        case UnwantedEntailmentError() | LintError():
            say(f"error: {error}")
            raise typer.Exit(ExitCode.NO)
        case OntostoreError():
            say(f"error: {error}")
        case MemoryError():
            say("error: out of memory")
        case OSError(strerror=str() as cause):
            say(f"error: {error.filename}: {cause}" if error.filename else f"error: {cause}")
            _discard_output()
        case _:
            say(f"error: a fault in ontostore ({type(error).__name__}: {error}); --debug shows where")
    raise typer.Exit(ExitCode.BAD_INPUT)


def _discard_output() -> None:
    """Point standard output at the null device, or Python would try to flush it at exit and complain."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
