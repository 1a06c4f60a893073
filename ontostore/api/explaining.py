"""Gives as JSON data what `explain` and `check` find."""

from typing import Any

from ontostore.api.normalizing import NormalFormCheck, NormalizedOntology
from ontostore.api.ontology import Ontology
from ontostore.api.rendering import Renderer
from ontostore.owl.prefixes import PrefixedNames
from ontostore.syntax.functional import functional_text

_VERDICTS = {"leftOut": "left out", "weakened": "weakened", "warning": "warning"}


def explanation_data(normal: NormalizedOntology, term: str, *, sources: bool, functional: bool) -> list[dict[str, Any]]:
    """Return the derivation of each normalized axiom about a term, or with `sources` the fate of each source axiom."""
    renderer = Renderer(normal, Ontology(normal.normalization.source))
    text = renderer.functional if functional else renderer.manchester
    if sources:
        return [
            {
                "source": text(fate.source),
                "results": [{"axiom": text(axiom), "rules": rules} for axiom, rules in fate.results.items()],
                "notes": [{"verdict": _VERDICTS[verdict], "reason": reason} for verdict, reason in fate.notes],
                "removed_by": fate.removed_by,
            }
            for fate in normal.fates(term)
        ]
    return [
        {
            "axiom": text(derivation.axiom),
            "origins": [{"sources": [*map(text, axioms)], "rules": rules} for axioms, rules in derivation.origins],
        }
        for derivation in normal.explain(term)
    ]


def check_data(result: NormalFormCheck, ontology: Ontology) -> dict[str, Any]:
    names = PrefixedNames(ontology.prefixes)
    offending = [{"axiom": functional_text(axiom, names), "rules": rules} for axiom, rules in result.offending.items()]
    missing = [functional_text(axiom, names) for axiom in result.missing]
    return {"form": result.form, "normal": bool(result), "offending": offending, "missing": missing}
