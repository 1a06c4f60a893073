"""Judges whether one ontology complies with another."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from ontostore.api.ontology import Ontology, document_in
from ontostore.api.rendering import Renderer
from ontostore.limits import DEFAULT_LIMITS, Limits, reserve_stack
from ontostore.reasoning.compliance import Comparison, comparison_of
from ontostore.reasoning.config import ReasonerConfig
from ontostore.reasoning.questions import DEFAULT_TIMEOUT


def compare(
    candidate: Ontology,
    reference: Ontology,
    *,
    layers: str | Iterable[str] | None = None,
    url: str | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    limits: Limits = DEFAULT_LIMITS,
) -> Comparison:
    """Say whether the reference entails the candidate, or else whether they clash. The options are a `Reasoner`'s.

    The result has a `verdict`, an answer for each of the candidate's normalized `axioms`, and for a contradiction the
    classes that are `emptied` and a `clash` of source axioms.

    >>> import ontostore
    >>> clover = ontostore.load("data/clover.ofn")
    >>> print(compare(ontostore.normalize(clover), clover).verdict)
    compliant
    """
    reserve_stack(limits)
    return comparison_of(
        document_in(candidate), document_in(reference), ReasonerConfig.of(layers, url, timeout), limits
    )


def comparison_data(comparison: Comparison, candidate: Ontology, reference: Ontology) -> dict[str, Any]:
    """Return a comparison as JSON data, with its axioms in Manchester syntax."""
    clash, text = comparison.clash, Renderer(reference, candidate).manchester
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
