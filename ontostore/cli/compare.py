"""`ontostore compare`"""

from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Annotated, Any

from ontostore.cli.command import ExitCode
from ontostore.cli.messages import progress, show, show_json
from ontostore.cli.options.common import Format, FormatOption
from ontostore.cli.options.reasoning import ReasonerOptions
from ontostore.cli.options.source import Inputs, ontologies_argument

if TYPE_CHECKING:
    from ontostore.owl.node import Node
    from ontostore.reasoning.compliance import Comparison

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
    from ontostore.api.compliance import compare
    from ontostore.owl.terms import Terms
    from ontostore.syntax.manchester import manchester_text

    candidate, reference = [source.load() for source in sides.sources("two ontologies, CANDIDATE and REFERENCE")]
    with progress("Reasoning"):
        comparison = compare(candidate, reference, limits=sides.limits(), **reasoning.keywords())
    sides.heed(comparison.warnings)
    terms = Terms(reference.document, candidate.document)
    report = _report(comparison, lambda node: manchester_text(node, terms.shown))
    if format is Format.JSON:
        show_json(report)
    else:
        _show(report, candidate.document.source, reference.document.source)
    return _CODES.get(comparison.verdict, ExitCode.NO)


def _report(comparison: "Comparison", text: "Callable[[Node], str]") -> dict[str, Any]:
    clash = comparison.clash
    return {
        **asdict(comparison.basis),
        "verdict": comparison.verdict,
        "axioms": [{"axiom": text(axiom), **asdict(answer)} for axiom, answer in comparison.axioms.items()],
        "emptied": [text(name) for name in comparison.emptied],
        "inconsistent": clash is not None and clash.is_inconsistency,
        "clash": clash
        and {
            "empty": text(clash.empty),
            "candidate": [text(axiom) for axiom in clash.candidate],
            "reference": [text(axiom) for axiom in clash.reference],
            "minimal": clash.is_minimal,
        },
    }


def _show(report: dict[str, Any], candidate: str, reference: str) -> None:
    for entry in sorted(report["axioms"], key=lambda entry: list(_WORDS).index(entry["verdict"])):
        show(f"{_WORDS[entry['verdict']]:<14}{entry['layer'] or '':<11} {entry['axiom']}")
    if clash := report["clash"]:
        emptied = ", ".join(report["emptied"])
        outcome = "they are inconsistent" if report["inconsistent"] else f"they make {emptied} unsatisfiable"
        which = "A minimal set" if clash["minimal"] else "A set, perhaps not minimal,"
        about = "" if report["inconsistent"] else f" over {clash['empty']}"
        show(f"\nTogether {outcome}. {which} of axioms that clash{about}:")
        for source, side in ((candidate, "candidate"), (reference, "reference")):
            for axiom in clash[side]:
                show(f"  {source}: {axiom}")
    counts = Counter(entry["verdict"] for entry in report["axioms"])
    tally = ", ".join(f"{counts[verdict]:,} {word}" for verdict, word in _WORDS.items())
    show(f"\n{report['verdict']} ({report['layer'] or report['cause']}): {tally}")
