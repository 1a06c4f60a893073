"""The `ontostore` command. Commands reach the API lazily, so that `--help` is quick."""

import sys
from importlib import import_module
from typing import Annotated

import typer

from ontostore.cli.command import ExitCode, register
from ontostore.cli.messages import say
from ontostore.collector import keep_everything

# Each is a module of this package, with a function of the same name or a group of `commands`.
_PANELS = {
    "Normal forms": ("normalize", "check", "explain", "rules", "convert"),
    "Stores": ("load", "sync", "export", "graphs"),
    "Asking": ("query", "lint", "describe", "diff", "fingerprint", "compare", "reason"),
    "Deriving": ("merge", "extract", "dataset", "lite", "shapes"),
    "Publishing": ("release", "publish", "serve"),
}


def application(first_word: str | None = None) -> typer.Typer:
    """Build the application, with only the command that `first_word` names, if any, since all take 0.1 s to build."""
    app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode="markdown")
    app.callback(
        context_settings={"help_option_names": ["-h", "--help"]},
        epilog="Exit codes: 0 done or yes, 1 no, 2 bad input or usage, 3 undecided.",
    )(_ontostore)
    panels = {name: panel for panel, names in _PANELS.items() for name in names}
    for name in [first_word] if first_word in panels else panels:
        module = import_module(f"ontostore.cli.{name}")
        if hasattr(module, "commands"):
            app.add_typer(module.commands, name=name, rich_help_panel=panels[name])
        else:
            register(app, panels[name], getattr(module, name))
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"ontostore {version('ontostore')}")
        raise typer.Exit


def _ontostore(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Rewrite OWL 2 ontologies into normal forms, and query, compare and publish them.

    `ontostore COMMAND --help` shows a command's options, with examples.
    """


def main() -> None:
    keep_everything()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    app = application(sys.argv[1] if len(sys.argv) > 1 else None)
    try:
        sys.exit(app(prog_name="ontostore", standalone_mode=False))
    except typer.TyperException as error:
        # Typer would draw a box. One line is what every other error gets. A bare command has shown its help instead.
        if cause := error.format_message().removesuffix("."):
            command = context.command_path if (context := getattr(error, "ctx", None)) else "ontostore"
            say(f"error: {cause[:1].lower()}{cause[1:]} (see `{command} --help`)")
        sys.exit(ExitCode.BAD_INPUT)
