"""`ontostore explain`"""

from collections.abc import Iterable, Iterator
from typing import Annotated, Any

from ontostore.cli.options.common import Format, FormatOption, TermArgument, option
from ontostore.cli.options.rules import RuleChoice
from ontostore.cli.options.source import Input


def explain(
    source: Input,
    term: TermArgument = None,
    *,
    choice: RuleChoice,
    sources: Annotated[
        bool, option("--sources", "Go the other way: show what became of each source axiom. TERM may also be an axiom.")
    ] = False,
    format: FormatOption = Format.TEXT,
) -> None:
    """Show the source axioms and rules behind each normalized axiom about a term.

    Example:
        ontostore explain zoo.ttl penguin
        ontostore explain zoo.ttl --sources 'eats Domain animal'
    """
    from ontostore.api.explaining import explanation_data

    source, term = source.and_argument(term, "a term")
    entries = explanation_data(choice.normalize(source), term, sources=sources, functional=format is Format.JSON)
    format.show(entries, ["\n".join(_fate_lines(entries) if sources else _derivation_lines(entries))])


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
