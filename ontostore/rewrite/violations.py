"""Finds what keeps an ontology from being in a normal form."""

from collections.abc import Collection

from ontostore.owl.model import Axiom, Declaration
from ontostore.rewrite.normalization import Normalization


def violations(
    normalization: Normalization, given: Collection[Axiom]
) -> tuple[dict[Axiom, tuple[str, ...]], tuple[Axiom, ...]]:
    """Return the source axioms that did not stay, each with its rules, and the axioms that were only added.

    `given` are the axioms before any update.
    """
    before, after = set(given), set(normalization.document.axioms)
    rules: dict[Axiom, dict[str, None]] = {axiom: {} for axiom in given if axiom not in after}
    missing = []
    for axiom in sorted(after - before):
        origins = () if isinstance(axiom, Declaration) else normalization.derivations[axiom].origins
        replaced = [(source, origin) for origin in origins for source in origin.sources if source in rules]
        for source, origin in replaced:
            rules[source].update(dict.fromkeys(origin.rules))
        if not replaced:
            missing.append(axiom)
    return {axiom: tuple(names) for axiom, names in rules.items()}, tuple(missing)
