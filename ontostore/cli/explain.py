"""`ontostore explain`"""

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Annotated, Any

from ontostore.cli.messages import progress, show, show_json
from ontostore.cli.options.common import Format, FormatOption, TermArgument, option
from ontostore.cli.options.rules import RuleChoice
from ontostore.cli.options.source import Input

if TYPE_CHECKING:
    from ontostore.owl.model import Axiom
    from ontostore.rewrite.provenance.derivations import Derivation, Fate

    Spelling = Callable[[Axiom], str]

_VERDICTS = {"leftOut": "left out", "weakened": "weakened", "warning": "warning"}


def explain(
    source: Input,
    term: TermArgument = None,
    *,
    choice: RuleChoice,
    sources: Annotated[
        bool,
        option("--sources", help="Go the other way: show what became of each source axiom. TERM may also be an axiom."),
    ] = False,
    format: FormatOption = Format.TEXT,
) -> None:
    """Show the source axioms and rules behind each normalized axiom about a term.

    Example:
        ontostore explain zoo.ttl penguin
        ontostore explain zoo.ttl --sources 'eats Domain animal'
    """
    from ontostore.api.normalizing import normalize
    from ontostore.owl.terms import Terms
    from ontostore.syntax.functional import functional_text
    from ontostore.syntax.manchester import manchester_text

    source, term = source.and_argument(term, "a term")
    ontology = source.load()
    with progress("Normalizing"):
        normal = normalize(ontology, limits=source.limits(), **choice.keywords())
    source.heed(normal.warnings)
    terms = Terms(normal.document, ontology.document)

    def spelled(axiom: "Axiom") -> str:
        is_json = format is Format.JSON
        return functional_text(axiom, terms.names) if is_json else manchester_text(axiom, terms.shown)

    if sources:
        entries = [_fate(fate, spelled) for fate in normal.fates(term)]
    else:
        entries = [_derivation(derivation, spelled) for derivation in normal.explain(term)]
    if format is Format.JSON:
        show_json(entries)
    else:
        show("\n".join(_fate_lines(entries) if sources else _derivation_lines(entries)))


def _derivation(derivation: "Derivation", spelled: "Spelling") -> dict[str, Any]:
    origins = [
        {"sources": [spelled(source) for source in sources], "rules": rules} for sources, rules in derivation.origins
    ]
    return {"axiom": spelled(derivation.axiom), "origins": origins}


def _fate(fate: "Fate", spelled: "Spelling") -> dict[str, Any]:
    return {
        "source": spelled(fate.source),
        "results": [{"axiom": spelled(axiom), "rules": rules} for axiom, rules in fate.results.items()],
        "notes": [{"verdict": _VERDICTS[verdict], "reason": reason} for verdict, reason in fate.notes],
        "removed_by": fate.removed_by,
    }


def _derivation_lines(entries: Iterable[dict[str, Any]]) -> Iterator[str]:
    for entry in entries:
        yield entry["axiom"]
        for origin in entry["origins"]:
            if origin["sources"] == [entry["axiom"]]:
                yield "    as in the source"
                continue
            yield from (f"    from {source}" for source in origin["sources"])
            if origin["rules"]:
                yield f"      by {', '.join(origin['rules'])}"


def _fate_lines(entries: Iterable[dict[str, Any]]) -> Iterator[str]:
    for entry in entries:
        yield entry["source"]
        for result in entry["results"]:
            if result["axiom"] == entry["source"]:
                yield "    stays"
            else:
                yield f"    gives {result['axiom']}\n       by {', '.join(result['rules'])}"
        yield from (f"    {note['verdict']}: {note['reason']}" for note in entry["notes"])
        if entry["removed_by"] and not entry["notes"]:
            yield f"    {'a part is ' if entry['results'] else ''}removed by {', '.join(entry['removed_by'])}"
