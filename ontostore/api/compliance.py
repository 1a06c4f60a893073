"""Judging one ontology by another."""

from collections.abc import Iterable

from ontostore.api.ontology import Ontology, document_in
from ontostore.limits import DEFAULT_LIMITS, Limits, reserve_stack
from ontostore.reasoning.compliance import Comparison, comparison_of
from ontostore.reasoning.config import Arrangement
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
    """Whether the reference entails the candidate, and if not, whether they clash. The options are a `Reasoner`'s.

    The result has a `verdict`, an answer for each of the candidate's normalized `axioms`, and for a contradiction the
    classes that are `emptied` and a `clash` of source axioms.

    >>> import ontostore
    >>> clover = ontostore.load("data/clover.ofn")
    >>> print(compare(ontostore.normalize(clover), clover).verdict)
    compliant
    """
    reserve_stack(limits)
    return comparison_of(document_in(candidate), document_in(reference), Arrangement.of(layers, url, timeout), limits)
