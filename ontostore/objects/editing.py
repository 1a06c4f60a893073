"""Edits that concern an entity wherever it stands. Each gives a new document."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any, get_args

import pyoxigraph

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.document import Document, Term, Triple
from ontostore.owl.node import Node
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import RDF, RDF_LANG_STRING, RDFS, is_reserved
from ontostore.owl.walk import N, annotated, bare, descendants, mentioning, substitution

KINDS: dict[str, type[m.Entity]] = {
    "class": m.Class,
    "object property": m.ObjectProperty,
    "data property": m.DataProperty,
    "annotation property": m.AnnotationProperty,
    "individual": m.NamedIndividual,
    "datatype": m.Datatype,
}

# What these say of their other members stays true without one of them.
_SHRINKING = (
    m.EquivalentClasses | m.EquivalentObjectProperties | m.EquivalentDataProperties | m.SameIndividual
    | m.DisjointClasses | m.DisjointObjectProperties | m.DisjointDataProperties | m.DifferentIndividuals
)  # fmt: skip


def created(document: Document, kind: str, name: str, label: str | None) -> Document:
    word = kind.lower().replace("_", " ").replace("-", " ")
    entity_kind = KINDS.get(word) or next((k for k in KINDS.values() if k.__name__.lower() == word), None)
    if entity_kind is None:
        raise InputError(f"{kind!r} is no kind of entity; choose from {', '.join(KINDS)}")
    iri = _unused_iri(document, name)
    axioms: list[m.Axiom] = [m.Declaration(entity_kind(iri))]
    if label:
        language = _usual_language(document)
        text = m.Literal(label, RDF_LANG_STRING, language) if language else m.Literal(label)
        axioms.append(m.AnnotationAssertion(m.RDFS_LABEL, m.IRI(iri), text))
    return replace(document, axioms=(*document.axioms, *axioms))


def renamed(document: Document, iri: str, name: str) -> Document:
    """Replace an IRI everywhere: in punned entities, annotations, datatypes of literals and passed-through triples."""
    _check_own(document, iri, "renamed")
    new = _unused_iri(document, name)
    replacements: dict[Node, Node] = {
        old: m.Literal(old.text, new) if isinstance(old, m.Literal) else type(old)(new)  # type: ignore[call-arg]
        for old in _occurrences(document, iri)
    }
    substitute = substitution(replacements)
    affected = set(mentioning(document.axioms, replacements))

    def in_triple(term: Term) -> Term:
        if isinstance(term, m.Literal):
            return m.Literal(term.text, new) if term.datatype == iri else term
        return new if term == iri else term

    def in_triples(triples: tuple[Triple, ...]) -> tuple[Triple, ...]:
        return tuple((str(in_triple(s)), str(in_triple(p)), in_triple(o)) for s, p, o in triples)

    return replace(
        document,
        annotations=tuple([substitute(annotation) for annotation in document.annotations]),
        axioms=tuple([substitute(axiom) if axiom in affected else axiom for axiom in document.axioms]),
        passed_through=in_triples(document.passed_through),
        rdfs_typings=in_triples(document.rdfs_typings),
        source_spellings=in_triples(document.source_spellings),
    )


def deleted(document: Document, iri: str) -> Document:
    """Remove the axioms, annotations and triples that mention an IRI. N-ary equivalences and disjointnesses shrink."""
    _check_own(document, iri, "deleted")
    occurrences = _occurrences(document, iri)
    affected = set(mentioning(document.axioms, occurrences))
    axioms = [_without(axiom, occurrences) if axiom in affected else axiom for axiom in document.axioms]
    return replace(
        document,
        annotations=_annotations_without(document.annotations, occurrences),
        axioms=tuple([axiom for axiom in axioms if axiom is not None]),
        passed_through=_triples_without(document.passed_through, iri),
        rdfs_typings=_triples_without(document.rdfs_typings, iri),
        source_spellings=_triples_without(document.source_spellings, iri),
    )


def without_axioms(document: Document, gone: Collection[m.Axiom]) -> Document:
    """Remove axioms, and each RDFS typing whose last declaration goes, since it would bring that back."""
    axioms = tuple([axiom for axiom in document.axioms if axiom not in gone])
    undeclared = _typings_of(gone) - _typings_of(axioms)
    typings = tuple([triple for triple in document.rdfs_typings if triple not in undeclared])
    return replace(document, axioms=axioms, rdfs_typings=typings)


def _typings_of(axioms: Iterable[m.Axiom]) -> set[Triple]:
    entities = [axiom.entity for axiom in axioms if type(axiom) is m.Declaration]
    return {
        (entity.iri, RDF + "type", RDFS + "Class" if isinstance(entity, m.Class | m.Datatype) else RDF + "Property")
        for entity in entities
        if type(entity) is not m.NamedIndividual
    }


def _without(axiom: m.Axiom, occurrences: list[Node]) -> m.Axiom | None:
    annotations = _annotations_without(axiom.annotations, occurrences)
    if not mentioning([bare(axiom)], occurrences):
        return annotated(axiom, annotations)
    members: Any = _unaffected(axiom.operands, occurrences) if isinstance(axiom, _SHRINKING) else ()
    return type(axiom)(*[members, annotations]) if len(members) > 1 else None


def _annotations_without(annotations: tuple[m.Annotation, ...], occurrences: list[Node]) -> tuple[m.Annotation, ...]:
    """Remove the annotations that mention the entity. One stays if only an annotation on it does."""
    kept = [
        m.Annotation(each.property, each.value, _annotations_without(each.annotations, occurrences))
        for each in annotations
    ]
    return _unaffected(tuple(kept), occurrences)


def _unaffected(nodes: tuple[N, ...], occurrences: list[Node]) -> tuple[N, ...]:
    affected = set(mentioning(nodes, occurrences))
    return tuple([node for node in nodes if node not in affected])


def _triples_without(triples: tuple[Triple, ...], iri: str) -> tuple[Triple, ...]:
    """Remove the triples that mention the IRI, with all that share blank nodes with them."""
    by_blank_node: dict[str, list[Triple]] = {}
    for triple in triples:
        for node in _blank_nodes(triple):
            by_blank_node.setdefault(node, []).append(triple)
    pending = [triple for triple in triples if iri in triple or getattr(triple[2], "datatype", None) == iri]
    gone = set(pending)
    while pending:
        tied = [triple for node in _blank_nodes(pending.pop()) for triple in by_blank_node.pop(node, ())]
        pending += [triple for triple in tied if triple not in gone]
        gone.update(tied)
    return tuple([triple for triple in triples if triple not in gone])


def _blank_nodes(triple: Triple) -> Iterable[str]:
    return [term for term in triple if isinstance(term, str) and term.startswith("_:")]


def _occurrences(document: Document, iri: str) -> list[Node]:
    names: list[Node] = [kind(iri) for kind in (*get_args(m.Entity), m.IRI)]
    if not mentioning(document.closure_axioms(), [m.Datatype(iri)]):
        return names
    inside = descendants([*document.axioms, *document.annotations])
    return names + [node for node in inside if type(node) is m.Literal and node.datatype == iri]


def _check_own(document: Document, iri: str, participle: str) -> None:
    if is_reserved(iri):
        raise InputError(f"<{iri}> is built into OWL, and cannot be {participle}")
    if not mentioning(document.axioms, _occurrences(document, iri)):
        raise InputError(f"<{iri}> stands only in an import, and cannot be {participle} here")


def _unused_iri(document: Document, name: str) -> str:
    """Return the IRI for a new entity, or refuse the name. A bare name goes into the ontology's own namespace."""
    terms = Terms(document)
    if ":" in name and not name.startswith(":"):
        iri, (prefix, _, local) = terms.expand(name), name.partition(":")
        is_obo_id = local.isdigit()
        if not (name.startswith(("<", "urn:")) or "/" in name or prefix in terms.prefixes or is_obo_id):
            raise InputError(f"the prefix of {name!r} is not declared; give a whole IRI in angle brackets")
    else:
        iri = _namespace(document, name) + name.removeprefix(":")
    try:
        pyoxigraph.NamedNode(iri)
    except ValueError as error:
        raise InputError(f"{name!r} does not make an IRI: {error}") from None
    if not name.removeprefix(":") or is_reserved(iri):
        raise InputError(f"{name!r} cannot name a new entity")
    if iri in terms.entities:
        raise InputError(f"{terms.names[iri]} is already in the ontology")
    return iri


def _namespace(document: Document, name: str) -> str:
    if namespace := document.prefixes.get(""):
        return namespace
    if document.iri is None:
        raise InputError(f"the ontology has no namespace of its own for {name!r}; give a whole IRI")
    return document.iri if document.iri.endswith(("#", "/")) else f"{document.iri}#"


def _usual_language(document: Document) -> str:
    """Return the language of the ontology's labels, if they all have the same one."""
    languages = {label.language for labels in Terms(document).all_labels.values() for label in labels}
    return languages.pop() if len(languages) == 1 else ""
