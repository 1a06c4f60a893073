"""`ontostore sync`"""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated

from ontostore.cli.command import ExitCode
from ontostore.cli.messages import counted, progress, say, show, warn
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.rules import form_option
from ontostore.cli.options.store import StoreChoice
from ontostore.collector import free_as_usual
from ontostore.errors import InputError, StoreError

if TYPE_CHECKING:
    from ontostore.api.graphs import SyncOutcome

_PHRASES = {
    "current": "up to date",
    "missing": "not made yet",
    "stale": "out of date",
    "orphaned": "its source is gone",
    "pruned": "removed, since its source is gone",
    "skipped": "holds no ontology",
}


def sync(
    place: StoreChoice,
    graph: Annotated[
        list[str] | None, option("--graph IRI", "Look only at this graph. Repeatable. Default: all.", Panel.STORE)
    ] = None,
    form: Annotated[
        list[str] | None,
        form_option("A form that every ontology is to have. Repeatable. Default: owl, for those that have none."),
    ] = None,
    check: Annotated[bool, option("--check", "Write nothing, and exit 1 if there is work to do.")] = False,
    prune: Annotated[bool, option("--prune", "Remove the normal forms whose source is gone.")] = False,
    watch: Annotated[
        float | None, option("--watch SECONDS", "Repeat after this pause, until interrupted.", min=0.1, max=1e8)
    ] = None,
) -> ExitCode:
    """Bring every normal form and publication of a store up to date.

    Each is refreshed with the options that it was made with, under the same graph names, by writing only what has
    changed. A broken graph does not stop the others, and gives exit code 2 at the end.

    Example:
        ontostore sync --store db
        ontostore sync --endpoint http://localhost:7878/query --form owl --form el --watch 60
    """
    if check and watch:
        raise InputError("--check answers once with its exit code, and does not go with --watch")
    shown: set[str] = set()

    def one_round() -> "list[SyncOutcome]":
        """Print a line for each outcome. While watching, one that the last round printed too is left out."""
        earlier = set(shown)
        shown.clear()

        def report(outcome: "SyncOutcome") -> None:
            shown.add(_line(outcome, as_current=outcome.written is not None))
            if (line := _line(outcome)) not in earlier:
                show(line)
                warn(outcome.warnings)
                if outcome.error:
                    say(f"error: {outcome.error}")

        def on_graph(name: str, tell: Callable[[str], None]) -> None:
            tell(f"Syncing {name}")
            if shown:  # One ontology is not worth freeing, but many are.
                free_as_usual()

        with place.open_store() as store, progress(f"Checking {store.name}") as tell:
            return store.sync(
                graph, form, check=check, prune=prune, on_graph=lambda name: on_graph(name, tell), on_outcome=report
            )

    while watch:
        free_as_usual()
        try:
            one_round()
        except StoreError as error:
            say(f"error: {error}; trying again in {watch:g} s")
        time.sleep(watch)
    outcomes = one_round()
    states = {outcome.state for outcome in outcomes}
    orphans = [outcome for outcome in outcomes if outcome.state == "orphaned" and not outcome.publication]
    if states <= {"skipped"}:
        say("warning: the store holds no ontology, so there is nothing to sync")
    if orphans and not prune:
        say(f"--prune removes the {counted(len(orphans), 'normal form')} whose source is gone")
    if "failed" in states:
        return ExitCode.BAD_INPUT
    return ExitCode.NO if states & {"missing", "stale"} or (prune and orphans) else ExitCode.YES


def _line(outcome: "SyncOutcome", as_current: bool = False) -> str:
    from ontostore.api.graphs import in_words

    subject = in_words(*outcome.graphs) + (f", {outcome.form} form" if outcome.form else "")
    subject += f", published as {in_words(outcome.publication)}" if outcome.publication else ""
    if as_current or not (written := outcome.written):
        return f"{subject}: {_PHRASES.get('current' if as_current else outcome.state, outcome.state)}"
    added, removed = sum(written.graphs.values()) + written.copied, sum(written.removed.values())
    return f"{subject}: {outcome.state}, {counted(added, 'triple')} added, {removed:,} removed"
