"""`ontostore compare`"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from ontostore.cli.command import ExitCode
from ontostore.cli.messages import progress
from ontostore.cli.options.common import Format, FormatOption
from ontostore.cli.options.reasoning import ReasonerOptions
from ontostore.cli.options.source import Inputs, ontologies_argument

_CODES = {"compliant": ExitCode.YES, "undecided": ExitCode.UNDECIDED}
_WORDS = {"yes": "entailed", "no": "not entailed", "undecided": "undecided"}


@dataclass(frozen=True)
class Sides(Inputs):
    names: Annotated[list[str] | None, ontologies_argument("CANDIDATE REFERENCE")] = None


def compare(sides: Sides, reasoning: ReasonerOptions, format: FormatOption = Format.TEXT) -> ExitCode:
    """Say whether one ontology complies with another, or contradicts it.

    The candidate is compliant (exit 0) if the reference entails all its axioms. It is contradictory (exit 1) if
    together they are inconsistent, or make a class unsatisfiable that neither does alone. Otherwise it is compatible
    (exit 1), or the verdict is undecided (exit 3).

    Example:
        ontostore compare mine.ttl standard.owl
    """
    from ontostore.api.compliance import compare, comparison_data

    candidate, reference = [
        source.load_quietly() for source in sides.sources("two ontologies, CANDIDATE and REFERENCE")
    ]
    with progress("Reasoning"):
        comparison = compare(candidate, reference, limits=sides.limits(), **reasoning.keywords())
    sides.report_warnings(comparison.warnings)
    data = comparison_data(comparison, candidate, reference)
    format.show(data, _lines(data, candidate.name, reference.name))
    return _CODES.get(comparison.verdict, ExitCode.NO)


def _lines(report: dict[str, Any], candidate: str, reference: str) -> Iterator[str]:
    for entry in sorted(report["axioms"], key=lambda entry: list(_WORDS).index(entry["verdict"])):
        yield f"{_WORDS[entry['verdict']]:<14}{entry['layer'] or '':<11} {entry['axiom']}"
    if clash := report["clash"]:
        emptied = ", ".join(report["emptied"])
        outcome = "they are inconsistent" if report["inconsistent"] else f"they make {emptied} unsatisfiable"
        which = "A minimal set" if clash["minimal"] else "A set, perhaps not minimal,"
        about = "" if report["inconsistent"] else f" over {clash['empty']}"
        yield f"\nTogether {outcome}. {which} of axioms that clash{about}:"
        for source, side in ((candidate, "candidate"), (reference, "reference")):
            for axiom in clash[side]:
                yield f"  {source}: {axiom}"
    counts = Counter(entry["verdict"] for entry in report["axioms"])
    tally = ", ".join(f"{counts[verdict]:,} {word}" for verdict, word in _WORDS.items())
    yield f"\n{report['verdict']} ({report['layer'] or report['cause']}): {tally}"
