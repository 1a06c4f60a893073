"""RDF can give a SWRL rule an IRI, and OWL 2 cannot. The model holds it as an `rdf:about` annotation of the rule."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ontostore.owl.document import Document
from ontostore.owl.model import IRI, Annotation, AnnotationAssertion, AnnotationProperty, Axiom, DLSafeRule
from ontostore.owl.vocabulary import RDF
from ontostore.owl.walk import annotated

_ABOUT = AnnotationProperty(RDF + "about")


def named(rule: DLSafeRule, iri: str) -> DLSafeRule:
    return annotated(rule, [*rule.annotations, Annotation(_ABOUT, IRI(iri))])


def by_name(rule: DLSafeRule) -> Iterator[tuple[str | None, DLSafeRule]]:
    """Yield the rules as RDF had them before equal ones merged: one for each name, one with other annotations."""
    others = []
    for annotation in rule.annotations:
        if annotation.property is _ABOUT and isinstance(annotation.value, IRI) and not annotation.annotations:
            yield annotation.value.iri, annotated(rule, ())
        else:
            others.append(annotation)
    if others or not rule.annotations:
        yield None, annotated(rule, others)


def has_rule_names(document: Document) -> bool:
    return any(name for axiom in document.axioms if type(axiom) is DLSafeRule for name, _ in by_name(axiom))


def without_rule_names(document: Document) -> tuple[Document, list[str]]:
    """Move the annotations of each rule's name onto the rule, as the OWL API does. Also return the names."""
    rules = [pair for axiom in document.axioms if type(axiom) is DLSafeRule for pair in by_name(axiom)]
    names = {IRI(name) for name, _ in rules if name}
    if not names:
        return document, []
    said: dict[str | None, list[Annotation]] = defaultdict(list)
    axioms: list[Axiom] = []
    for axiom in document.axioms:
        if type(axiom) is AnnotationAssertion and type(axiom.subject) is IRI and axiom.subject in names:
            said[axiom.subject.iri].append(Annotation(axiom.property, axiom.value, axiom.annotations))
        elif type(axiom) is not DLSafeRule:
            axioms.append(axiom)
    axioms += [annotated(rule, [*rule.annotations, *said[name]]) for name, rule in rules]
    return replace(document, axioms=tuple(axioms)), sorted(name.iri for name in names)
