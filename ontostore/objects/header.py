"""Changes what an ontology calls itself, and what it says of itself."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.declarations import undeclared_entities
from ontostore.owl.document import Document
from ontostore.owl.terms import Terms
from ontostore.syntax.iri_repair import is_iri
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES
from ontostore.syntax.terminals import LANGUAGE_TAG, literal

_SPELLED_LITERAL = re.compile(rf'"(.*)"(?:@({LANGUAGE_TAG})|\^\^(\S+))?', re.DOTALL)


def checked_iri(iri: str, role: str) -> str:
    plain = iri[1:-1] if iri.startswith("<") and iri.endswith(">") else iri
    if not is_iri(plain):
        raise InputError(f"the {role} {iri!r} is not an absolute IRI")
    return plain


def with_header(
    document: Document, iri: str | None, version_iri: str | None, annotations: Iterable[tuple[str, str]]
) -> Document:
    """Return the document with these IRIs, where they are given, and with further annotations."""
    new_iri = document.iri if iri is None else checked_iri(iri, "ontology IRI")
    if version_iri is not None and new_iri is None:
        raise InputError("a version IRI needs an ontology IRI; give --ontology-iri too", document.source)
    terms = Terms(document, prefixes=WELL_KNOWN_PREFIXES | dict(document.prefixes))
    added = [
        m.Annotation(annotation_property(name, terms), annotation_value(value, terms)) for name, value in annotations
    ]
    declarations = [x for x in document.closure_axioms() if type(x) is m.Declaration] if added else []
    return replace(
        document,
        iri=new_iri,
        version_iri=document.version_iri if version_iri is None else checked_iri(version_iri, "version IRI"),
        annotations=(*document.annotations, *added),
        axioms=(*document.axioms, *map(m.Declaration, undeclared_entities(declarations, added))),
    )


def annotation_property(name: str, terms: Terms) -> m.AnnotationProperty:
    property_ = m.AnnotationProperty(_expanded(name, terms) if ":" in name else terms.resolve(name)[0].iri)
    if (kinds := terms.entities.get(property_.iri)) and property_ not in kinds:
        raise InputError(f"{name} is not an annotation property")
    return property_


def _expanded(name: str, terms: Terms) -> str:
    prefix, _, local = name.partition(":")
    if not (name.startswith(("<", "urn:")) or local.startswith("//") or prefix in terms.prefixes or local.isdigit()):
        raise InputError(f"the prefix of {name!r} is not declared; give a whole IRI")
    return checked_iri(terms.expand(name), "name")


def annotation_value(text: str, terms: Terms) -> m.IRI | m.Literal:
    if spelled := _SPELLED_LITERAL.fullmatch(text):
        words, language, datatype = spelled.groups("")
        return literal(words, _expanded(datatype, terms)) if datatype else literal(words, language=language)
    if bracketed := re.fullmatch(r"<([^\s<>]*:[^\s<>]*)>", text):
        is_short = bracketed[1].partition(":")[0] in terms.prefixes or re.fullmatch(r"\w+:\d+", bracketed[1])
        return m.IRI(_expanded(bracketed[1] if is_short else text, terms))
    return m.IRI(text) if text.startswith(("http://", "https://")) and is_iri(text) else m.Literal(text)
