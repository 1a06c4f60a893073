"""Tells an ontology's own terms from those that it only borrows."""

import re
from collections import Counter
from collections.abc import Sequence

from ontostore.owl.document import Document
from ontostore.owl.model import IRI, AnnotationAssertion, Axiom, Declaration, Entity
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import OBO, is_reserved
from ontostore.owl.walk import bare, signature

_NAMESPACE = re.compile(rf"{re.escape(OBO)}[A-Za-z]+_|.*[#/:]|", re.DOTALL)
_OBO_ONTOLOGY = re.compile(rf"{re.escape(OBO)}([A-Za-z]+)")


def own_terms(document: Document, base_iris: Sequence[str]) -> set[str]:
    """Return the IRIs of the terms for whose labels and definitions the ontology answers.

    Without `base_iris`, those are the terms in its namespace, and the others that it labels or defines itself.
    A term that an import declares belongs to that import, unless it is in the namespace and is declared here too.
    """
    terms = {entity.iri for entity in signature(document.axioms) if not is_reserved(entity.iri)}
    annotated = {x.subject.iri for x in document.axioms if type(x) is AnnotationAssertion and type(x.subject) is IRI}
    if base_iris:
        return {iri for iri in terms | annotated if iri.startswith(tuple(base_iris))}
    imported = {iri for part in document.imported for iri in _declared(part)}
    home = _in_namespace(document.iri, terms, terms - imported)
    if home and document.iri and document.iri.startswith(OBO):
        # Here it is the custom to copy other ontologies' terms, with some of their annotations.
        annotated = set()
    return (home | (annotated & terms)) - (imported - (home & _declared(document)))


def subject_of(axiom: Axiom) -> Entity | None:
    """Return the entity under which an editor would show the axiom."""
    level: list[Node] = [x for x in (getattr(axiom, "individual", None), getattr(axiom, "subject", None)) if x]
    level += bare(axiom).parts()
    while level:
        for node in level:
            if isinstance(node, Entity) and not is_reserved(node.iri):
                return node
        level = list(dict.fromkeys(part for node in level for part in node.parts()))
    return None


def _declared(document: Document) -> set[str]:
    return {axiom.entity.iri for axiom in document.axioms if type(axiom) is Declaration}


def _in_namespace(ontology: str | None, terms: set[str], not_imported: set[str]) -> set[str]:
    """Return the terms whose IRIs follow from the ontology's, or else those in the commonest namespace."""
    if ontology:
        in_obo = _OBO_ONTOLOGY.match(ontology)
        stem = f"{OBO}{in_obo[1]}" if in_obo else re.sub(r"(\.(owl|rdf|ttl))?[#/]?$", "", ontology, count=1)
        pattern = re.compile(rf"{re.escape(stem)}(_|(\.\w+)?#|/[^/#]*$)", re.IGNORECASE)
        if found := set(filter(pattern.match, terms)):
            return found
    namespaces = {iri: match[0] for iri in sorted(not_imported) if (match := _NAMESPACE.match(iri))}
    commonest = [namespace for namespace, _ in Counter(namespaces.values()).most_common(1)]
    return {iri for iri, namespace in namespaces.items() if namespace in commonest}
