"""Entities, expressions, data ranges and SWRL atoms as RDF values."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any

from ontostore.owl import model as m
from ontostore.owl.atom_order import in_binding_order
from ontostore.owl.node import Arity, Node
from ontostore.owl.vocabulary import OWL, RDF, RDFS, SWRL, XSD
from ontostore.syntax.to_rdf.trees import FIRST, NIL, REST, TYPE, Nested, Pairs, Value, collection

# OWL 2 gives each use of an expression its own blank nodes. Past this many, all uses share one copy instead, or else
# an input that shares its subexpressions could grow exponentially.
_LARGEST_COPIED = 1000

_CLASS, _DATATYPE, _RESTRICTION = OWL + "Class", RDFS + "Datatype", OWL + "Restriction"
_ON_PROPERTY = OWL + "onProperty"
_ARGUMENTS = SWRL + "argument1", SWRL + "argument2"

# The type of a construct's blank node, then a predicate for each of its fields.
_SPELLINGS: dict[type[Node], tuple[str, ...]] = {
    m.ObjectInverseOf: ("", OWL + "inverseOf"),
    m.DataIntersectionOf: (_DATATYPE, OWL + "intersectionOf"),
    m.DataUnionOf: (_DATATYPE, OWL + "unionOf"),
    m.DataComplementOf: (_DATATYPE, OWL + "datatypeComplementOf"),
    m.DataOneOf: (_DATATYPE, OWL + "oneOf"),
    m.DatatypeRestriction: (_DATATYPE, OWL + "onDatatype", OWL + "withRestrictions"),
    m.ObjectIntersectionOf: (_CLASS, OWL + "intersectionOf"),
    m.ObjectUnionOf: (_CLASS, OWL + "unionOf"),
    m.ObjectComplementOf: (_CLASS, OWL + "complementOf"),
    m.ObjectOneOf: (_CLASS, OWL + "oneOf"),
    m.ObjectSomeValuesFrom: (_RESTRICTION, _ON_PROPERTY, OWL + "someValuesFrom"),
    m.ObjectAllValuesFrom: (_RESTRICTION, _ON_PROPERTY, OWL + "allValuesFrom"),
    m.ObjectHasValue: (_RESTRICTION, _ON_PROPERTY, OWL + "hasValue"),
    m.DataSomeValuesFrom: (_RESTRICTION, _ON_PROPERTY, OWL + "someValuesFrom"),
    m.DataAllValuesFrom: (_RESTRICTION, _ON_PROPERTY, OWL + "allValuesFrom"),
    m.DataHasValue: (_RESTRICTION, _ON_PROPERTY, OWL + "hasValue"),
    m.NaryDataSomeValuesFrom: (_RESTRICTION, OWL + "onProperties", OWL + "someValuesFrom"),
    m.NaryDataAllValuesFrom: (_RESTRICTION, OWL + "onProperties", OWL + "allValuesFrom"),
    m.ClassAtom: (SWRL + "ClassAtom", SWRL + "classPredicate", _ARGUMENTS[0]),
    m.DataRangeAtom: (SWRL + "DataRangeAtom", SWRL + "dataRange", _ARGUMENTS[0]),
    m.ObjectPropertyAtom: (SWRL + "IndividualPropertyAtom", SWRL + "propertyPredicate", *_ARGUMENTS),
    m.DataPropertyAtom: (SWRL + "DatavaluedPropertyAtom", SWRL + "propertyPredicate", *_ARGUMENTS),
    m.BuiltInAtom: (SWRL + "BuiltinAtom", SWRL + "builtin", SWRL + "arguments"),
    m.SameIndividualAtom: (SWRL + "SameIndividualAtom", *_ARGUMENTS),
    m.DifferentIndividualsAtom: (SWRL + "DifferentIndividualsAtom", *_ARGUMENTS),
}

_MIN = OWL + "minCardinality", OWL + "minQualifiedCardinality"
_MAX = OWL + "maxCardinality", OWL + "maxQualifiedCardinality"
_EXACT = OWL + "cardinality", OWL + "qualifiedCardinality"
_CARDINALITIES: dict[type[Node], tuple[str, str, str]] = {
    m.ObjectMinCardinality: (*_MIN, OWL + "onClass"),
    m.ObjectMaxCardinality: (*_MAX, OWL + "onClass"),
    m.ObjectExactCardinality: (*_EXACT, OWL + "onClass"),
    m.DataMinCardinality: (*_MIN, OWL + "onDataRange"),
    m.DataMaxCardinality: (*_MAX, OWL + "onDataRange"),
    m.DataExactCardinality: (*_EXACT, OWL + "onDataRange"),
}

# SWRL's encoding gives each cell of a list a type, and its older tools rely on that.
_CELL_TYPES: dict[type[Node], str] = {m.DLSafeRule: SWRL + "AtomList", m.BuiltInAtom: RDF + "List"}

_NAMED = frozenset(
    [m.Class, m.Datatype, m.ObjectProperty, m.DataProperty, m.AnnotationProperty, m.NamedIndividual, m.IRI, m.Variable]
)
_SELF = OWL + "hasSelf", m.Literal("true", XSD + "boolean")


@cache
def _typed(kind: str) -> tuple[str, Value]:
    """Return the `rdf:type` pair, which all the blank nodes of a type share."""
    return TYPE, kind


@lru_cache(maxsize=64)
def _number(cardinality: int) -> m.Literal:
    return m.Literal(str(cardinality), XSD + "nonNegativeInteger")


class Values(dict[Node, Value]):
    """Maps a node to its RDF value, and so comes to hold every node that was asked for, with all its parts."""

    def __init__(self, punned: frozenset[str] = frozenset()) -> None:
        """Remember the `punned` object and data properties, of which only a filler shows which a cardinality counts."""
        super().__init__()
        self._punned = punned
        self.tallest_cells = 0
        """The greatest height among the lists of rules."""
        self.shared: dict[str, Pairs] = {}
        """The expressions that stand in the document once, under a label."""

    def _value(self, node: Any) -> Value:
        value = self.get(node)
        if value is not None:
            return value
        kind = type(node)
        if kind in _NAMED:
            value = node.iri
        elif kind is m.Literal:
            value = node
        elif kind is m.AnonymousIndividual:
            value = node.node_id
        else:
            value = Nested(self._pairs(node))
            if value.size > _LARGEST_COPIED:
                label = f"_:s{node.digest()}"
                self.shared[label] = value.pairs
                value = label
        self[node] = value
        return value

    __missing__ = _value

    def listed(self, members: Iterable[Node]) -> Value:
        return collection([self._value(member) for member in members])

    def fields(self, node: Node, spelling: tuple[str, ...]) -> Pairs:
        """Return a blank node of the spelling's type, with one of its predicates for each field, as far as they go."""
        pairs: Pairs = [_typed(spelling[0])] if spelling[0] else []
        for predicate, (name, _, arity) in zip(spelling[1:], node.fields, strict=False):
            part = getattr(node, name)
            if arity is Arity.ONE:
                pairs.append((predicate, self._value(part)))
            elif type(node) in _CELL_TYPES:
                pairs.append((predicate, self._cells(_CELL_TYPES[type(node)], in_binding_order(part))))
            else:
                pairs.append((predicate, self.listed(part)))
        return pairs

    def _cells(self, kind: str, members: Sequence[Node]) -> Value:
        rest: Value = NIL
        for member in reversed(members):
            rest = Nested([(TYPE, kind), (FIRST, self._value(member)), (REST, rest)])
            self.tallest_cells = max(self.tallest_cells, rest.height)
        return rest

    def _pairs(self, node: Any) -> Pairs:
        kind = type(node)
        if kind in _SPELLINGS:
            return self.fields(node, _SPELLINGS[kind])
        if kind is m.FacetRestriction:
            return [(node.facet.iri, node.value)]
        pairs: Pairs = [_typed(_RESTRICTION), (_ON_PROPERTY, self._value(node.property))]
        if kind is m.ObjectHasSelf:
            return [*pairs, _SELF]
        unqualified, qualified, on_filler = _CARDINALITIES[kind]
        number = _number(node.cardinality)
        is_punned = type(node.property) is not m.ObjectInverseOf and node.property.iri in self._punned
        if (node.filler is m.THING or node.filler is m.RDFS_LITERAL) and not is_punned:
            return [*pairs, (unqualified, number)]
        return [*pairs, (qualified, number), (on_filler, self._value(node.filler))]
