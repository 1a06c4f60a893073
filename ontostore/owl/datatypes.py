"""The OWL 2 datatype map: its datatypes, their facets, and the texts that they accept."""

import re
from calendar import isleap
from math import inf

from ontostore.owl.model import DatatypeRestriction, FacetRestriction, Literal
from ontostore.owl.vocabulary import OWL, RDF, RDF_LANG_STRING, RDFS, XSD

INTEGER_BOUNDS = {
    XSD + "integer": (-inf, inf),
    XSD + "nonNegativeInteger": (0, inf),
    XSD + "positiveInteger": (1, inf),
    XSD + "nonPositiveInteger": (-inf, 0),
    XSD + "negativeInteger": (-inf, -1),
}
for _name, _bits in (("byte", 8), ("short", 16), ("int", 32), ("long", 64)):
    INTEGER_BOUNDS[XSD + _name] = -(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1
    INTEGER_BOUNDS[XSD + "unsigned" + _name.title()] = 0, 2**_bits - 1

_DECIMAL = r"[+-]?(\d+\.?\d*|\.\d+)"
_FLOATING = rf"{_DECIMAL}([eE][+-]?\d+)?|[+-]?INF|NaN"
_MOMENT = r"(-?\d{4,9})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T(([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?|24:00:00(\.0+)?)"
_ZONE = r"(Z|[+-]((0\d|1[0-3]):[0-5]\d|14:00))"
_NAME_PART = r"[\w.\-\x80-\U0010ffff]"
_NAME_START = r"[A-Za-z_\x80-\U0010ffff]"
_ANYTHING, _NO_TEXT = "(?s:.*)", "(?!)"

_NUMBERS = {
    **dict.fromkeys(INTEGER_BOUNDS, r"[+-]?\d{1,4000}"),
    XSD + "decimal": _DECIMAL,
    OWL + "rational": r"[+-]?\d+/0*[1-9]\d*",
    OWL + "real": _NO_TEXT,
}
_MOMENTS = {XSD + "dateTime": f"{_MOMENT}{_ZONE}?", XSD + "dateTimeStamp": _MOMENT + _ZONE}
_ORDERED = (_NUMBERS, _MOMENTS, {XSD + "float": _FLOATING}, {XSD + "double": _FLOATING})
_STRINGS = {
    RDF + "PlainLiteral": "(?s:.*)@[A-Za-z0-9-]*",
    XSD + "string": _ANYTHING,
    XSD + "normalizedString": r"[^\t\r\n]*",
    XSD + "token": r"([^ \t\r\n]+( [^ \t\r\n]+)*)?",
    XSD + "language": r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*",
    XSD + "Name": f"({_NAME_START}|:)({_NAME_PART}|:)*",
    XSD + "NCName": f"{_NAME_START}{_NAME_PART}*",
    XSD + "NMTOKEN": f"({_NAME_PART}|:)+",
    XSD + "anyURI": _ANYTHING,
}
_BINARY = {XSD + "hexBinary": "([0-9A-Fa-f]{2})*", XSD + "base64Binary": r"[A-Za-z0-9+/\s]*(=\s*){0,2}"}
_TEXTS = {
    **{iri: text for family in (*_ORDERED, _STRINGS, _BINARY) for iri, text in family.items()},
    XSD + "boolean": "true|false|1|0",
    RDF + "XMLLiteral": _ANYTHING,
    RDFS + "Literal": _NO_TEXT,
}
BOUNDS = frozenset(XSD + end + kind for end in ("min", "max") for kind in ("Inclusive", "Exclusive"))
_LENGTHS = frozenset(XSD + name for name in ("length", "minLength", "maxLength"))

DATATYPE_MAP = frozenset(_TEXTS)
NUMERIC = frozenset([*_NUMBERS, XSD + "float", XSD + "double"])


def is_well_typed(literal: Literal) -> bool:
    """Return whether the literal denotes a value of the datatype map."""
    if literal.datatype == RDF_LANG_STRING:
        return bool(literal.language)
    found = re.fullmatch(_TEXTS.get(literal.datatype, _NO_TEXT), literal.text, re.ASCII)
    if found and literal.datatype in INTEGER_BOUNDS:
        least, most = INTEGER_BOUNDS[literal.datatype]
        return least <= int(literal.text) <= most
    if found and literal.datatype in _MOMENTS:
        year, month, day = int(found[1]), int(found[2]), int(found[3])
        return day <= (28 + isleap(year) if month == 2 else 30 if month in (4, 6, 9, 11) else 31)
    return bool(found)


def has_legal_facets(restriction: DatatypeRestriction) -> bool:
    return all(_is_legal(restriction.datatype.iri, facet) for facet in restriction.restrictions)


def _is_legal(datatype: str, restriction: FacetRestriction) -> bool:
    facet, value = restriction.facet.iri, restriction.value
    if facet in BOUNDS:
        return any(datatype in family and value.datatype in family for family in _ORDERED)
    if facet in _LENGTHS:
        is_count = value.datatype in INTEGER_BOUNDS and not value.text.startswith("-")
        return is_count and (datatype in _STRINGS or datatype in _BINARY)
    if facet == XSD + "pattern":
        return datatype in _STRINGS and value.datatype == XSD + "string"
    return (facet, datatype, value.datatype) == (RDF + "langRange", RDF + "PlainLiteral", XSD + "string")
