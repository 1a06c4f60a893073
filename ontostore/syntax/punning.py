"""One IRI in several roles, which OWL 2 DL forbids and RDF cannot always keep apart."""

from collections import Counter

from ontostore.notices import Notice
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import OWL, RDF, RDFS
from ontostore.owl.walk import mentioning
from ontostore.syntax.listing import listed

_KINDS = (m.ObjectProperty, m.DataProperty, m.AnnotationProperty)
_LOGICAL_PREDICATES = frozenset(
    m.AnnotationProperty(iri)
    for iri in (
        RDF + "type",
        *(RDFS + name for name in ("subClassOf", "subPropertyOf", "domain", "range")),
        *(OWL + name for name in ("equivalentClass", "equivalentProperty", "disjointWith", "propertyDisjointWith")),
        *(OWL + name for name in ("inverseOf", "complementOf", "sameAs", "differentFrom")),
    )
)
_INSTEAD = "write functional syntax (.ofn) or OWL/XML (.owx) to keep that"


def punning_warnings(document: Document, target: str) -> list[Notice]:
    """Return warnings about the axioms that would not come back from RDF as they are."""
    warnings = []
    if names := _unclear_properties(document, target):
        warnings.append(f"RDF cannot show which kind of property some axioms mean by {listed(names)}")
    annotating = {axiom.property for axiom in document.axioms if type(axiom) is m.AnnotationAssertion}
    for predicate in sorted(annotating & _LOGICAL_PREDICATES):
        warnings.append(f"RDF cannot show that <{predicate.iri}> is only an annotation here, and makes axioms of it")
    return [Notice("ambiguous-punning", target, f"{warning}; {_INSTEAD}") for warning in warnings]


def _unclear_properties(document: Document, target: str) -> list[str]:
    declared = {axiom.entity for axiom in document.closure_axioms() if type(axiom) is m.Declaration}
    kinds = Counter(entity.iri for entity in declared if type(entity) in _KINDS)
    punned = [entity for entity in declared if type(entity) in _KINDS and kinds[entity.iri] > 1]
    if not punned:
        return []
    from ontostore.syntax.from_rdf import document_from_triples
    from ontostore.syntax.to_rdf import triples_of

    triples = triples_of(Document(axioms=tuple(mentioning(document.axioms, punned))))
    unclear = document_from_triples(triples, source=target, imported=declared).passed_through
    iris = {entity.iri for entity in punned}.intersection(term for triple in unclear for term in triple)
    return [f"<{iri}>" for iri in sorted(iris)]
