"""The OBO clauses and qualifiers that become annotations."""

from collections.abc import Iterable

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.metadata import FALSE, TRUE
from ontostore.syntax.obo.identifiers import Identifiers
from ontostore.syntax.obo.stanzas import OLD_SYNONYMS, SCOPES, WITH_XREFS, Clause, Xref, is_quoted, unescaped, word_text
from ontostore.syntax.terminals import literal

BOOLEANS = frozenset(
    f"is_{quality}"
    for qualities in (
        ("anonymous", "obsolete", "metadata_tag", "class_level", "cyclic", "anti_symmetric"),
        ("reflexive", "symmetric", "asymmetric", "transitive", "functional", "inverse_functional"),
    )
    for quality in qualities
) | {"builtin"}


def qualifier_annotations(ids: Identifiers, qualifiers: Iterable[tuple[str, str]]) -> tuple[m.Annotation, ...]:
    return tuple([m.Annotation(ids.tag(name), m.Literal(value)) for name, value in qualifiers])


def annotation_parts(
    ids: Identifiers, clause: Clause
) -> tuple[m.AnnotationProperty, m.AnnotationValue, tuple[m.Annotation, ...]]:
    """Return the property, the value and the annotations of the annotation that a clause makes."""
    tag = clause.tag
    annotations = qualifier_annotations(ids, clause.qualifiers) if clause.qualifiers else ()
    if tag in WITH_XREFS:
        text, words, xrefs = clause.text_with_xrefs()
        annotations += tuple([m.Annotation(ids.tag("xref"), m.Literal(x.id), _about(ids, x)) for x in xrefs])
        if tag == "synonym" or tag in OLD_SYNONYMS:
            tag = words.pop(0).upper() if words and words[0].upper() in SCOPES else OLD_SYNONYMS.get(tag, "RELATED")
            if words:
                annotations += (m.Annotation(ids.tag("has_synonym_type"), m.IRI(ids.iri(words.pop(0)))),)
        if words:
            raise InputError(f"unexpected {words[0][:40]!r} after the quoted text")
        return ids.tag(tag), m.Literal(text), annotations
    if tag == "xref":
        xref = clause.xref()
        return ids.tag(tag), m.Literal(xref.id), annotations + _about(ids, xref)
    if tag == "property_value":
        relation, value = property_value(ids, clause)
        return m.AnnotationProperty(relation), value, annotations
    if tag == "subset":
        return ids.tag(tag), m.IRI(ids.iri(clause.id())), annotations
    if tag in BOOLEANS:
        return ids.tag(tag), TRUE if clause.is_true() else FALSE, annotations
    return ids.tag(tag), m.Literal(unescaped(clause.value)), annotations


def property_value(ids: Identifiers, clause: Clause) -> tuple[str, m.IRI | m.Literal]:
    relation, value, *datatype = clause.words(2, 3)
    iri = ids.relation(word_text(relation))
    if datatype:
        if clause.tag == "relationship" and not is_quoted(value) and not datatype[0].startswith("xsd:"):
            raise InputError("expected a relation and one target, found 3 values")
        return iri, literal(word_text(value), ids.iri(word_text(datatype[0])))
    return iri, m.Literal(word_text(value)) if is_quoted(value) else m.IRI(ids.relation(unescaped(value)))


def _about(ids: Identifiers, xref: Xref) -> tuple[m.Annotation, ...]:
    label = () if xref.description is None else (m.Annotation(m.RDFS_LABEL, m.Literal(xref.description)),)
    return label + qualifier_annotations(ids, xref.qualifiers) if xref.qualifiers else label
