"""Decides which data range lies within which, and which hold only a few values.

Every answer is sound. Facets and defined datatypes are compared only as they are written.
"""

from collections.abc import Collection
from math import inf
from typing import NamedTuple

from ontostore.owl.datatypes import INTEGER_BOUNDS
from ontostore.owl.model import (
    RDFS_LITERAL,
    DataComplementOf,
    DataIntersectionOf,
    DataOneOf,
    Datatype,
    DatatypeRestriction,
    DataUnionOf,
)
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import OWL, RDF, XSD


class _Values(NamedTuple):
    """Describes a built-in datatype. Two families share no value, and a greater depth in one is a narrower type."""

    family: str
    depth: int
    least: float = -inf
    greatest: float = inf


_NESTED = [
    [OWL + "real", OWL + "rational", XSD + "decimal", XSD + "integer"],
    [RDF + "PlainLiteral"]
    + [XSD + name for name in ("string", "normalizedString", "token", "NMTOKEN", "Name", "NCName", "language")],
    [XSD + "dateTime", XSD + "dateTimeStamp"],
    *([XSD + name] for name in ("double", "float", "hexBinary", "base64Binary", "anyURI")),
    [RDF + "XMLLiteral"],
]

_BUILT_IN: dict[Node, _Values] = {
    Datatype(iri): _Values(family[0], depth) for family in _NESTED for depth, iri in enumerate(family)
}
_BUILT_IN |= {
    Datatype(iri): _BUILT_IN[Datatype(XSD + "integer")]._replace(least=least, greatest=greatest)
    for iri, (least, greatest) in INTEGER_BOUNDS.items()
}
_BUILT_IN[Datatype(XSD + "boolean")] = _Values(XSD + "boolean", 0, 0, 1)


def is_within(narrow: Node, wide: Node) -> bool:
    match narrow, wide:
        case _ if narrow is wide or wide is RDFS_LITERAL:
            return True
        case DataUnionOf(operands), _:
            return all(is_within(operand, wide) for operand in operands)
        case _, DataIntersectionOf(operands):
            return all(is_within(narrow, operand) for operand in operands)
        case DataIntersectionOf(operands), _ if any(is_within(operand, wide) for operand in operands):
            return True
        case _, DataUnionOf(operands):
            return any(is_within(narrow, operand) for operand in operands)
        case DataOneOf(few), DataOneOf(many):
            return set(few) <= set(many)
        case DatatypeRestriction(base, more), DatatypeRestriction(other_base, fewer):
            return base is other_base and set(fewer) <= set(more)
        case DatatypeRestriction(base, _), _:
            return is_within(base, wide)
        case _, DataComplementOf(outside) if _room([narrow, outside]) == 0:
            return True
    inner, outer = _BUILT_IN.get(narrow), _BUILT_IN.get(wide)
    return inner is not None and outer is not None and _common([inner, outer]) == inner


def implies(ranges: Collection[Node], wide: Node) -> bool:
    """Say whether a value in all of `ranges` is in `wide`."""
    return wide is RDFS_LITERAL or any(is_within(narrow, wide) for narrow in ranges)


def either(one: Node, other: Node) -> Node:
    """Return the range of the values that are in one or the other."""
    options = sorted({part for r in (one, other) for part in (r.operands if isinstance(r, DataUnionOf) else [r])})
    for option in list(options):
        if any(wider is not option and is_within(option, wider) for wider in options):
            options.remove(option)
    return options[0] if len(options) == 1 else DataUnionOf(tuple(options))  # type: ignore[arg-type]


def capacity(ranges: Collection[Node]) -> float:
    """Return an upper bound on the number of values that lie in all of the ranges."""
    parts = [part for r in ranges for part in (r.operands if isinstance(r, DataIntersectionOf) else [r])]
    excluded = [part.operand for part in parts if isinstance(part, DataComplementOf)]
    if any(implies(parts, outside) for outside in excluded):
        return 0
    bounds = [_room(parts)]
    for part in parts:
        if isinstance(part, DataOneOf):
            bounds.append(len(part.operands))
        elif isinstance(part, DataUnionOf):
            others = [other for other in parts if not isinstance(other, DataUnionOf)]
            bounds.append(sum([capacity([option, *others]) for option in part.operands]))
    return min(bounds)


def _room(ranges: Collection[Node]) -> float:
    """Return the number of values that the built-in datatypes among the ranges have in common."""
    bases = [r.datatype if isinstance(r, DatatypeRestriction) else r for r in ranges]
    known = [_BUILT_IN[base] for base in bases if base in _BUILT_IN]
    if not known:
        return inf
    common = _common(known)
    return 0 if common is None else max(common.greatest - common.least + 1, 0)


def _common(known: list[_Values]) -> _Values | None:
    families, depths, least, greatest = zip(*known, strict=True)
    return _Values(families[0], max(depths), max(least), min(greatest)) if len(set(families)) == 1 else None
