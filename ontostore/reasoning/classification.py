"""Writes the inferred class hierarchy as an ontology."""

from collections.abc import Sequence

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.terms import LABEL_PROPERTIES
from ontostore.owl.walk import bare
from ontostore.reasoning.knowledge_base import KnowledgeBase
from ontostore.reasoning.questions import Answer, Deadline
from ontostore.reasoning.taxonomy import Taxonomy


def classification(knowledge: KnowledgeBase, deadline: Deadline, indirect: bool) -> tuple[Document, Answer]:
    """Return the hierarchy, with the declarations and labels of its classes, and whether it is complete."""
    source, classes = knowledge.document, knowledge.classes
    findings = knowledge.consistent_findings([], deadline, classes or [m.THING])
    axioms = (*descriptions(classes, source), *Taxonomy(findings.inclusions).axioms(classes, indirect))
    assert findings.hierarchy is not None
    return Document(axioms=axioms, prefixes=source.prefixes, source=source.source), findings.hierarchy


def descriptions(entities: Sequence[m.Entity], source: Document) -> list[m.Axiom]:
    """Return the declarations and labels of the entities."""
    iris = {entity.iri for entity in entities}
    labels = [
        bare(axiom)
        for axiom in source.closure_axioms()
        if type(axiom) is m.AnnotationAssertion and axiom.property.iri in LABEL_PROPERTIES
        if type(axiom.subject) is m.IRI and axiom.subject.iri in iris and type(axiom.value) is m.Literal
    ]
    declared: set[m.Entity] = {*entities, *[label.property for label in labels]}
    declared.discard(m.RDFS_LABEL)
    return [*map(m.Declaration, declared), *labels]
