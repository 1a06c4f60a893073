"""Gives justifications as lines of text, as JSON data and as an ontology."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

from ontostore.api.ontology import Ontology, document_in
from ontostore.api.rendering import Renderer
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import signature
from ontostore.reasoning.classification import descriptions
from ontostore.reasoning.incoherence import Incoherence as Incoherence
from ontostore.reasoning.justification import Explanation as Explanation
from ontostore.reasoning.justification import Justification as Justification
from ontostore.reasoning.wording import JustificationWording


def explanation_lines(explanations: Iterable[Explanation], ontology: Ontology, is_markdown: bool) -> list[str]:
    wording = JustificationWording(document_in(ontology), is_markdown=is_markdown)
    return [line for explanation in explanations for line in wording.explanation(explanation)]


def incoherence_lines(incoherence: Incoherence, ontology: Ontology, is_markdown: bool) -> list[str]:
    return list(JustificationWording(document_in(ontology), is_markdown=is_markdown).unsatisfiable(incoherence))[1:]


def explanation_data(explanations: Iterable[Explanation], ontology: Ontology) -> list[dict[str, Any]]:
    renderer = Renderer(ontology)
    return [
        {
            "claims": [renderer.manchester(claim) for claim in explanation.claims],
            "justifications": [_justification_data(each, renderer) for each in explanation.justifications],
            "exhaustive": explanation.is_exhaustive,
        }
        for explanation in explanations
    ]


def incoherence_data(incoherence: Incoherence, ontology: Ontology) -> dict[str, Any]:
    renderer = Renderer(ontology)
    terms = [
        {
            "iri": term.entity.iri,
            "name": renderer.shown(term.entity.iri),
            "kind": type(term.entity).__name__,
            "roots": [root.iri for root in term.roots],
            "justification": term.justification and _justification_data(term.justification, renderer),
            "repairs": [renderer.manchester(axiom) for axiom in term.repairs],
        }
        for term in incoherence
    ]
    return {"complete": asdict(incoherence.complete), "unsatisfiable": terms}


def justifications_as_ontology(justifications: Sequence[Justification], ontology: Ontology) -> Ontology:
    """Return the axioms of all the justifications, with the declarations and labels of their entities."""
    source, axioms = document_in(ontology), [axiom for each in justifications for axiom in each.axioms]
    described = descriptions([entity for entity in signature(axioms) if not is_reserved(entity.iri)], source)
    return Ontology(Document(axioms=(*described, *axioms), prefixes=source.prefixes, source=source.source))


def _justification_data(justification: Justification, renderer: Renderer) -> dict[str, Any]:
    axioms = [
        {"axiom": renderer.manchester(x), "functional": renderer.functional(x), "source": justification.sources[x]}
        for x in justification.axioms
    ]
    return {"axioms": axioms, "minimal": justification.is_minimal}
