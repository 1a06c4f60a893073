"""A document as it will be read back from RDF, which cannot tell some axioms apart, and its blank node labels."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeVar, cast

from ontostore.owl import model as m
from ontostore.owl.blank_nodes import may_hold_blanks, relabelled
from ontostore.owl.document import Document
from ontostore.owl.walk import descendants, mentioning, of_sort

H = TypeVar("H", bound=m.Axiom | m.Annotation)

_CHAINED = (m.EquivalentClasses, m.EquivalentObjectProperties, m.EquivalentDataProperties, m.SameIndividual)
_LISTED = (m.DifferentIndividuals, m.DisjointClasses, m.DisjointObjectProperties, m.DisjointDataProperties)


def as_stated(document: Document) -> Document:
    """Return the document as a reader of its RDF will find it, since blank node labels depend on the axioms."""
    document = relabelled(_without_inverse_assertions(document))
    holders: list[m.Axiom | m.Annotation] = [*document.axioms, *document.annotations]
    suspects = may_hold_blanks(holders)
    with_blanks = set(mentioning(suspects, of_sort(descendants(suspects), m.AnonymousIndividual)))
    if not with_blanks:
        return document
    stated = _distinct([part for holder in with_blanks for part in _parts(holder, document.iri)])
    if stated == with_blanks:
        return document
    holders = [*[holder for holder in holders if holder not in with_blanks], *stated]
    return relabelled(
        replace(
            document,
            axioms=tuple(holder for holder in holders if isinstance(holder, m.Axiom)),
            annotations=tuple(holder for holder in holders if isinstance(holder, m.Annotation)),
        )
    )


def _parts(holder: m.Axiom | m.Annotation, ontology: str | None) -> list[m.Axiom | m.Annotation]:
    holder = _tidied(holder)
    if isinstance(holder, _CHAINED) and len(holder.operands) > 2:
        kind: Any = type(holder)
        return [kind(pair, holder.annotations) for pair in pairwise(holder.operands)]
    if isinstance(holder, m.InverseObjectProperties):
        return [m.InverseObjectProperties(plainest_inverses(holder), holder.annotations)]
    if isinstance(holder, m.AnnotationAssertion) and ontology and holder.subject is m.IRI(ontology):
        return [m.Annotation(holder.property, holder.value, holder.annotations)]
    return [holder]


def _tidied(holder: H) -> H:
    if not holder.annotations:
        return holder
    return _with_annotations(holder, _distinct([_tidied(each) for each in holder.annotations]))


def _distinct(holders: Collection[H]) -> set[H]:
    """Return the axioms without those whose triple is written anyway, for a copy with annotations."""
    return set(holders) - {_with_annotations(each, ()) for each in holders if each.annotations and _is_one_triple(each)}


def _with_annotations(holder: H, annotations: Collection[m.Annotation]) -> H:
    kind: Any = type(holder)
    return cast(H, kind(*holder.values()[:-1], tuple(annotations)))


def _is_one_triple(holder: m.Axiom | m.Annotation) -> bool:
    """Return whether the axiom is one triple, whose reification does not show if it was also stated unannotated."""
    if isinstance(holder, m.NegativeObjectPropertyAssertion | m.NegativeDataPropertyAssertion | m.DLSafeRule):
        return False
    if isinstance(holder, _LISTED) and len(holder.operands) > 2:
        return False
    return all(isinstance(part, m.Annotation) or not part.parts() for part in holder.parts())


def plainest_inverses(
    axiom: m.InverseObjectProperties,
) -> tuple[m.ObjectPropertyExpression, m.ObjectPropertyExpression]:
    """Return two inverse properties with the fewest inverses: a node with two `owl:inverseOf` would be ambiguous."""
    first, second = axiom.operands
    while isinstance(first, m.ObjectInverseOf) and isinstance(second, m.ObjectInverseOf):
        first, second = first.property, second.property
    return first, second


def _without_inverse_assertions(document: Document) -> Document:
    """Restate `p⁻(a b)` as `p(b a)`, since RDF has no inverse in a predicate's place."""
    forward: dict[m.Axiom, m.Axiom] = {
        axiom: _turned(axiom)
        for axiom in document.axioms
        if type(axiom) is m.ObjectPropertyAssertion and type(axiom.property) is m.ObjectInverseOf
    }
    return (
        replace(document, axioms=tuple(forward.get(axiom, axiom) for axiom in document.axioms)) if forward else document
    )


def _turned(axiom: m.ObjectPropertyAssertion) -> m.Axiom:
    while isinstance(axiom.property, m.ObjectInverseOf):
        axiom = m.ObjectPropertyAssertion(axiom.property.property, axiom.value, axiom.subject, axiom.annotations)
    return axiom
