"""Hashes the logical meaning of an ontology."""

from collections.abc import Sequence
from typing import Any, Literal, overload

from ontostore.api.ontology import Ontology, document_in
from ontostore.comparison.fingerprints import Logic
from ontostore.limits import DEFAULT_LIMITS, Limits


@overload
def fingerprint(ontology: Ontology, *, by_entity: Literal[False] = False, limits: Limits = ...) -> str: ...
@overload
def fingerprint(ontology: Ontology, *, by_entity: Literal[True], limits: Limits = ...) -> dict[str, str]: ...
def fingerprint(
    ontology: Ontology, *, by_entity: bool = False, limits: Limits = DEFAULT_LIMITS
) -> str | dict[str, str]:
    """Return a hash of the logical meaning, prefixed with its algorithm's version, or `by_entity` one for each IRI.

    >>> import ontostore
    >>> clover = ontostore.load("data/clover.ofn")
    >>> fingerprint(clover)[:4], fingerprint(clover) == fingerprint(ontostore.normalize(clover, "nnf"))
    ('os1:', True)
    """
    logic = Logic.of(document_in(ontology), limits)
    return logic.fingerprints_by_entity() if by_entity else logic.fingerprint()


def fingerprint_data(ontology: Ontology, *, by_entity: bool, limits: Limits) -> tuple[dict[str, Any], Sequence[str]]:
    """Return the fingerprint as JSON data, with that of each entity if asked for, and the warnings."""
    logic = Logic.of(ontology.document, limits)
    entities = {"entities": logic.fingerprints_by_entity()} if by_entity else {}
    return {"fingerprint": logic.fingerprint(), **entities}, logic.document.warnings
