"""`ontostore describe`"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from ontostore.cli.messages import progress, show, show_json
from ontostore.cli.options.common import Format, FormatOption, TermArgument, option
from ontostore.cli.options.source import Input
from ontostore.errors import InputError

if TYPE_CHECKING:
    from ontostore.objects.unfolding import Unfolding


def describe(
    source: Input,
    term: TermArgument = None,
    dnf: Annotated[
        bool, option("--dnf", help="Unfold a class through its superclasses and definitions into alternatives.")
    ] = False,
    format: FormatOption = Format.TEXT,
) -> None:
    """Show what an ontology states about a class, property or individual.

    Example:
        ontostore describe zoo.ttl penguin
        ontostore describe zoo.ttl penguin --dnf
    """
    from ontostore.objects.views import ClassView

    source, term = source.and_argument(term, "a term")
    ontology = source.load()
    source.heed(ontology.warnings)
    views = ontology.entities_named(term)
    is_json = format is Format.JSON
    if not dnf:
        with progress("Describing"):
            entries = [{"iri": view.iri, "kind": type(view.node).__name__, **view.aspects()} for view in views]
        if is_json:
            show_json(entries)
        else:
            show("\n\n".join(view.describe() for view in views))
        return
    if not isinstance(views[0], ClassView):
        raise InputError(f"--dnf unfolds a class, and {term!r} is not one")
    with progress("Unfolding"):
        unfolding = views[0].alternatives(limits=source.limits())
    if unfolding.is_cut_short:
        cause = f"{term} has too many alternatives to unfold fully; raise the limit with --limit clauses=N"
        source.heed([f"{ontology.document.source}: {cause}"])
    if is_json:
        show_json([{part: list(map(str, members)) for part, members in vars(case).items()} for case in unfolding])
    else:
        show("\n".join(_lines(unfolding)) or f"{views[0]} can have no members")


def _lines(unfolding: "Unfolding") -> Iterator[str]:
    for number, alternative in enumerate(unfolding, 1):
        yield f"alternative {number} of {len(unfolding)}"
        for part, members in vars(alternative).items():
            if members:
                yield f"  {part.replace('_', ' ')}"
                yield from (f"    {member}" for member in members)
