"""Keeps the axioms about an ontology's own terms, as the base artefact of an OBO release does."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import OBO
from ontostore.owl.walk import bare, descendants

_SUBJECT_FIELDS = ("entity", "subject", "individual", "sub", "class_", "property", "datatype")


def base_namespaces(prefixes: Iterable[str]) -> tuple[str, ...]:
    """Return the beginnings of the own terms' IRIs. `PATO` means `obo:PATO_`, which brings `obo:pato#` with it."""
    found = []
    for prefix in prefixes:
        if not prefix:
            raise InputError("a base IRI cannot be empty")
        in_obo = re.fullmatch(rf"(?:{re.escape(OBO)})?([A-Za-z][A-Za-z0-9]*)[_:]?", prefix)
        found += [f"{OBO}{in_obo[1]}_", f"{OBO}{in_obo[1].lower()}#"] if in_obo else [prefix]
    return tuple(found)


def base_of(document: Document, prefixes: Iterable[str]) -> Document:
    """Return the document without its imports, and without the axioms that are about other ontologies' terms."""
    namespaces = base_namespaces(prefixes)

    def is_own(node: Node) -> bool:
        return isinstance(node, m.Entity | m.IRI) and node.iri.startswith(namespaces)

    kept = {axiom for axiom in document.axioms if any(map(is_own, _subjects(axiom)))}
    if not kept:
        raise InputError(f"no term's IRI begins with {' or '.join(namespaces)}", document.source)
    triples = [
        x for x in document.passed_through if is_blank(x[0]) or x[0].startswith(namespaces) or x[0] == document.iri
    ]
    used = descendants([*kept, *document.annotations])
    used.update(m.AnonymousIndividual(x[2]) for x in triples if isinstance(x[2], str) and is_blank(x[2]))
    rest = [axiom for axiom in document.axioms if axiom not in kept]
    # A subset or a type of synonym is a property that stands as a value. It needs its definition, wherever it is from.
    marks = {axiom.sub for axiom in rest if type(axiom) is m.SubAnnotationPropertyOf and m.IRI(axiom.sub.iri) in used}
    needed: set[Node] = {*marks, *(m.IRI(x.iri) for x in marks), *(x for x in used if type(x) is m.AnonymousIndividual)}
    while needed and (more := {x for x in rest if x not in kept and not needed.isdisjoint(_subjects(x))}):
        kept |= more
        used |= (parts := descendants(more))
        needed = {part for part in parts if type(part) is m.AnonymousIndividual}
    used.update([m.Datatype(node.datatype) for node in used if type(node) is m.Literal])
    kept.update(
        x for x in document.closure_axioms() if type(x) is m.Declaration and x.entity in used and not x.annotations
    )
    declared = {axiom.entity.iri for axiom in kept if type(axiom) is m.Declaration}
    typings = [triple for triple in document.rdfs_typings if triple[0] in declared]
    axioms = [axiom for axiom in document.closure_axioms() if axiom in kept]
    return replace(
        document,
        imports=(),
        imported=(),
        axioms=tuple(axioms),
        passed_through=tuple(triples),
        rdfs_typings=tuple(typings),
    )


def _subjects(axiom: Any) -> Iterable[Node]:
    """Return the names that an axiom is about: its subject, or where that is an expression, the names in it."""
    if type(axiom) is m.AnnotationAssertion:
        return [axiom.subject]
    if type(axiom) is m.SubObjectPropertyOf and type(axiom.sub) is m.ObjectPropertyChain:
        return descendants([bare(axiom)])
    parts = next(([getattr(axiom, x)] for x in _SUBJECT_FIELDS if hasattr(axiom, x)), None) or bare(axiom).parts()
    return [part for part in parts if isinstance(part, m.Entity | m.AnonymousIndividual)] or descendants(parts)
