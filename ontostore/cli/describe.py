"""`ontostore describe`"""

from collections.abc import Iterator
from typing import Annotated

import ontostore
from ontostore.cli.messages import progress, show, show_json
from ontostore.cli.options.common import Format, FormatOption, TermArgument, option
from ontostore.cli.options.source import Input
from ontostore.errors import InputError


def describe(
    source: Input,
    term: TermArgument = None,
    dnf: Annotated[
        bool, option("--dnf", "Unfold a class through its superclasses and definitions into alternatives.")
    ] = False,
    format: FormatOption = Format.TEXT,
) -> None:
    """Show what an ontology states about a class, property or individual.

    Example:
        ontostore describe zoo.ttl penguin
        ontostore describe zoo.ttl penguin --dnf
    """
    source, term = source.and_argument(term, "a term")
    ontology = source.load()
    views = ontology.entities_named(term)
    if not dnf:
        with progress("Describing"):
            entries = [{"iri": view.iri, "kind": type(view.node).__name__, **view.aspects()} for view in views]
        if format is Format.JSON:
            show_json(entries)
        else:
            show("\n\n".join(view.describe() for view in views))
        return
    if type(views[0].node) is not ontostore.model.Class:
        raise InputError(f"--dnf unfolds a class, and {term!r} is not one")
    with progress("Unfolding"):
        unfolding = ontology.view(views[0]).alternatives(limits=source.limits())
    if unfolding.is_cut_short:
        cause = f"{term} has too many alternatives to unfold fully; raise the limit with --limit clauses=N"
        source.report_warnings([f"{ontology.name}: {cause}"])
    cases = [{part: list(map(str, members)) for part, members in vars(case).items()} for case in unfolding]
    format.show(cases, _lines(cases) if cases else [f"{views[0]} can have no members"])


def _lines(alternatives: list[dict[str, list[str]]]) -> Iterator[str]:
    for number, alternative in enumerate(alternatives, 1):
        yield f"alternative {number} of {len(alternatives)}"
        for part, members in alternative.items():
            if members:
                yield f"  {part.replace('_', ' ')}"
                yield from (f"    {member}" for member in members)
