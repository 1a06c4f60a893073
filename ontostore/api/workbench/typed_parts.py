"""Axioms and annotation values from the fields of a form. Each field is parsed by itself."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from ontostore.errors import InputError
from ontostore.objects.header import annotation_property, annotation_value, checked_iri
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import DEPRECATED, OBO_PREFIXES
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import BUILT_IN_ANNOTATION_PROPERTIES, RDF_LANG_STRING, XSD, is_reserved
from ontostore.owl.walk import substitution
from ontostore.syntax.manchester import parse_class_expression, parse_data_range, parse_manchester_axiom
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES
from ontostore.syntax.terminals import LANGUAGE_TAG

USUAL_PROPERTIES = (
    *("rdfs:label", "rdfs:comment", "rdfs:seeAlso", "skos:definition", "skos:prefLabel", "skos:altLabel"),
    *("skos:example", "dcterms:description", "dcterms:source", "owl:deprecated", "obo:IAO_0000115"),
    "oboInOwl:hasExactSynonym",
)
DATATYPES = {
    "xsd:boolean": r"true|false|1|0",
    "xsd:integer": r"[+-]?[0-9]+",
    "xsd:decimal": r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)",
    "xsd:date": r"-?[0-9]{4,}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])(Z|[+-][0-9]{2}:[0-9]{2})?",
    "xsd:dateTime": r"-?[0-9]{4,}(-[0-9]{2}){2}T[0-9]{2}(:[0-9]{2}){2}(\.[0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})?",
    "xsd:anyURI": r"\S+",
}
"""The datatypes that the form offers, with how their values are spelled."""

_KEYWORD = re.compile(
    r"SubClassOf|EquivalentTo|DisjointWith|Type|SameAs|DifferentFrom|SubPropertyOf|Domain|Range|InverseOf"
    r"|some|only|value|(exactly|min|max) [0-9]+"
)
_INVERSE = re.compile(r"inverse(?:\s*\((.+)\)|\s+(.+))")
_HOLE = "urn:ontostore:hole"


class LineError(InputError):
    """A fault in a line of Manchester syntax, which the page shows with the faulty word marked."""

    def __init__(self, error: InputError, line: str) -> None:
        super().__init__(error.cause)
        at = len(line) if error.column is None else error.column - 1
        self.before = line[:at]
        self.word, gap, rest = line[at:].partition(" ")
        self.after = gap + rest


def axiom_of(subject: m.Entity, fields: Sequence[tuple[str, str]], terms: Terms) -> m.Axiom:
    """Return the axiom of a subject and the fields `keyword`, `property` and `target`, in their order.

    The keywords make a pattern with a hole for each other field, so nothing typed can regroup the axiom.
    """
    names: dict[str, Sequence[m.Entity]] = {"subject": [subject]}
    filling: dict[Any, Any] = {}
    pattern = ["subject"]
    for key, text in fields:
        if key == "keyword":
            if not _KEYWORD.fullmatch(text):
                raise InputError(f"{text!r} is no keyword of this form")
            pattern.append(text)
        elif terms.knows(text) and not _takes_literal(pattern, names):
            names[key] = terms.resolve(text)
            pattern.append(key)
        elif inverse := _INVERSE.fullmatch(text):
            names[key] = terms.resolve(inverse[1] or inverse[2])
            pattern.append(f"inverse ({key})")
        elif _takes_literal(pattern, names):
            filling[m.Literal(_HOLE)] = _parsed(_literal, text, terms)
            pattern.append(f'"{_HOLE}"')
        elif key == "property" or pattern[-1] in ("property", "value", "SameAs", "DifferentFrom"):
            names[key] = terms.resolve(text)
        else:
            is_data = _is_data(names.get("property", [subject])) and pattern[-1] != "Domain"
            hole: m.Entity = m.Datatype(_HOLE) if is_data else m.Class(_HOLE)
            filling[hole] = _parsed(parse_data_range if is_data else parse_class_expression, text, terms)
            names[key] = [hole]
            pattern.append(key)
    try:
        axiom = parse_manchester_axiom(" ".join(pattern), lambda name: names.get(name, []))
    except InputError:
        typed = " ".join(text for _, text in fields)
        raise InputError(f"“{typed}” does not fit here: a term is of the wrong kind for its place") from None
    return substitution(filling)(axiom)


def annotation_of(name: str, text: str, kind: str, language: str, document: Document) -> m.Annotation:
    """`kind` is `text`, `IRI`, one of the `DATATYPES`, or empty to go by the property and the spelling."""
    known = Terms(document, prefixes=WELL_KNOWN_PREFIXES | OBO_PREFIXES | Terms(document).prefixes)
    property_ = annotation_property(name, known)
    if is_reserved(property_.iri) and property_.iri not in BUILT_IN_ANNOTATION_PROPERTIES:
        raise InputError(f"{name} is not an annotation property")
    kind = kind or ("xsd:boolean" if property_ is DEPRECATED else "")
    if language and not re.fullmatch(LANGUAGE_TAG, language):
        raise InputError(f"{language!r} is no language tag, such as en or pt-BR")
    if language and kind not in ("", "text"):
        raise InputError(f"only text has a language, and this is an {kind}")
    if kind in DATATYPES:
        if not re.fullmatch(DATATYPES[kind], text):
            raise InputError(f"{text!r} is no {kind}")
        return m.Annotation(property_, m.Literal(text, XSD + kind.removeprefix("xsd:")))
    if kind == "IRI":
        iri = known.resolve(text)[0].iri if known.knows(text) else checked_iri(known.expand(text), "value")
        return m.Annotation(property_, m.IRI(iri))
    if language:
        return m.Annotation(property_, m.Literal(text, RDF_LANG_STRING, language))
    if kind not in ("", "text"):
        raise InputError(f"a value is text, an IRI or one of {', '.join(DATATYPES)}")
    # Quotation marks alone are a part of the text.
    return m.Annotation(property_, m.Literal(text) if kind or text.endswith('"') else annotation_value(text, known))


def _is_data(entities: Sequence[m.Entity]) -> bool:
    return all(type(entity) is m.DataProperty for entity in entities)


def _takes_literal(pattern: Sequence[str], names: dict[str, Sequence[m.Entity]]) -> bool:
    properties = names.get("property", ())
    is_object = any(type(entity) is m.ObjectProperty for entity in properties)
    return bool(properties) and not is_object and pattern[-1] in ("property", "value")


def _literal(text: str, resolve: Callable[[str], Sequence[m.Entity]]) -> m.Literal:
    with suppress(InputError):
        listed = parse_data_range(f"{{{text}}}", resolve)
        if type(listed) is m.DataOneOf and len(values := listed.parts()) == 1 and type(values[0]) is m.Literal:
            return values[0]
    raise InputError('expected one value, such as 7, true or "text" in double quotes')


def _parsed(parse: Callable[[str, Any], Any], text: str, terms: Terms) -> Any:
    try:
        return parse(text, terms.resolve)
    except InputError as error:
        raise LineError(error, text) from None
