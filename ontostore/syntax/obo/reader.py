"""Reads an OBO document: its header here, its stanzas by `Translation`."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ontostore.errors import InputError, OntostoreError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.notices import Notice
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import OBO_PREFIXES
from ontostore.owl.vocabulary import OWL
from ontostore.syntax.functional import read_functional
from ontostore.syntax.obo.annotations import annotation_parts, qualifier_annotations
from ontostore.syntax.obo.axioms import Translation
from ontostore.syntax.obo.identifiers import UNNAMED, Identifiers, ontology_iri, version_iri
from ontostore.syntax.obo.stanzas import SCOPES, Clause, Stanza, parse_stanzas, unescaped, word_text


def read_obo(text: str, *, source: str, limits: Limits = DEFAULT_LIMITS) -> Document:
    repairs: dict[str, list[int]] = {}
    header, *stanzas = parse_stanzas(text, source, repairs)
    name, version = (_first(header, tag) for tag in ("ontology", "data-version"))
    idspaces = {}
    for clause in header.tagged("idspace"):
        with _placed(clause, source):
            prefix, namespace, *_description = map(word_text, clause.words(2, 3))
        idspaces[prefix] = namespace
    typedefs = [stanza for stanza in stanzas if stanza.kind == "Typedef"]
    ids = Identifiers(name or UNNAMED, idspaces, typedefs)
    translation = Translation(ids, header, typedefs, source)
    axioms = translation.axioms
    annotations: list[m.Annotation] = []
    imports: list[str] = []
    warnings: list[Notice] = []
    for clause in header.clauses:
        value = unescaped(clause.value)
        with _placed(clause, source):
            if clause.tag == "import":
                imports.append(ontology_iri(value) if re.fullmatch(r"[\w/-]+", value) else value)
            elif clause.tag in ("subsetdef", "synonymtypedef"):
                axioms += _definition(ids, clause)
            elif clause.tag == "owl-axioms":
                embedded = read_functional(value, source=source, limits=limits)
                axioms += embedded.axioms
                annotations += embedded.annotations
                imports += embedded.imports
                warnings += embedded.warnings
            elif clause.tag == "data-version" and not name:
                annotations.append(m.Annotation(m.AnnotationProperty(OWL + "versionInfo"), m.Literal(value)))
            elif (clause.tag, value) not in (("ontology", name), ("data-version", version)) and clause.tag != "idspace":
                parts = annotation_parts(ids, clause._replace(tag="comment") if clause.tag == "remark" else clause)
                annotations.append(m.Annotation(*parts))
    stanzas.reverse()
    while stanzas:  # Each is freed once it is translated.
        translation.add(stanzas.pop())
    for cause, lines in (repairs | translation.warnings).items():
        more = f" (and {len(lines) - 1} more)" if lines[1:] else ""
        warnings.append(Notice("syntax-repaired", source, cause + more, lines[0]))
    return Document(
        iri=ontology_iri(name) if name else None,
        version_iri=version_iri(name, version) if name and version else None,
        imports=tuple(imports),
        annotations=tuple(annotations),
        axioms=(*axioms, *ids.axioms),
        source_spellings=tuple(translation.inverses),
        prefixes=OBO_PREFIXES | idspaces,
        implied_prefixes=frozenset(OBO_PREFIXES.keys() - idspaces.keys()),
        source=source,
        warnings=tuple(warnings),
    )


@contextmanager
def _placed(clause: Clause, source: str) -> Iterator[None]:
    try:
        yield
    except OntostoreError as error:
        raise type(error)(f"{clause.tag}: {error.cause}", source, clause.line, clause.column) from None


def _first(header: Stanza, tag: str) -> str:
    return next((unescaped(clause.value) for clause in header.tagged(tag)), "")


def _definition(ids: Identifiers, clause: Clause) -> list[m.Axiom]:
    """Return the axioms that make a subset or a type of synonym an annotation property."""
    is_subset = clause.tag == "subsetdef"
    name, *rest = map(word_text, clause.words(1, 2 if is_subset else 3))
    subject = m.IRI(ids.iri(name))
    annotations = qualifier_annotations(ids, clause.qualifiers)
    axioms: list[m.Axiom] = [
        m.SubAnnotationPropertyOf(m.AnnotationProperty(subject.iri), ids.tag(clause.tag), annotations)
    ]
    if rest:
        axioms.append(m.AnnotationAssertion(ids.tag("comment" if is_subset else "name"), subject, m.Literal(rest[0])))
    if rest[1:]:
        if rest[1] not in SCOPES:
            raise InputError(f"expected one of {', '.join(SCOPES)}, found {rest[1][:40]!r}")
        axioms.append(m.AnnotationAssertion(ids.tag("scope"), subject, m.IRI(ids.tag(rest[1]).iri)))
    return axioms
