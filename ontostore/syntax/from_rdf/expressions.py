"""Class expressions, data ranges and property expressions."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from ontostore.limits import Limits
from ontostore.owl import model
from ontostore.owl.document import Term
from ontostore.owl.model import NOTHING, RDFS_LITERAL, THING, ClassExpression, DataRange, ObjectPropertyExpression
from ontostore.owl.vocabulary import is_reserved, is_standard_datatype
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.graph import Graph, is_name
from ontostore.syntax.from_rdf.kinds import DATA, LOGICAL, OBJECT, Kinds
from ontostore.syntax.from_rdf.names import LeafReader, kind_shared_by, literal
from ontostore.syntax.from_rdf.unreadable import Unreadable, UnreadableCause
from ontostore.syntax.from_rdf.vocabulary import ON_PROPERTY, shape
from ontostore.syntax.terminals import too_deep

T = TypeVar("T")

# Types on an expression only repeat what its predicates say, so each may be there or not.
_WITHOUT_CLASS_TYPES = ~shape(terms.OWL_CLASS, terms.RDFS_CLASS, terms.RESTRICTION)
_WITHOUT_DATA_TYPES = ~shape(terms.RDFS_DATATYPE, terms.DATA_RANGE, terms.RDFS_CLASS)
_WITHOUT_PROPERTY_TYPES = ~shape(terms.OWL_OBJECT_PROPERTY, terms.RDF_PROPERTY)

BOOLEAN_PREDICATES = (terms.INTERSECTION_OF, terms.UNION_OF, terms.COMPLEMENT_OF, terms.ONE_OF)
_BOOLEANS = {shape(predicate): predicate for predicate in BOOLEAN_PREDICATES}
_DATA_BOOLEANS = {**_BOOLEANS, shape(terms.DATATYPE_COMPLEMENT_OF): terms.DATATYPE_COMPLEMENT_OF}
_DATATYPE_RESTRICTION = shape(terms.ON_DATATYPE, terms.WITH_RESTRICTIONS)
_INVERSE = shape(terms.INVERSE_OF)
_NO_RANGE = shape(terms.FIRST, terms.INVERSE_OF)
_HAS_VALUE = shape(ON_PROPERTY, terms.HAS_VALUE)
_HAS_SELF = shape(ON_PROPERTY, terms.HAS_SELF)
_QUANTIFIERS = {
    shape(ON_PROPERTY, predicate): (predicate, on_objects, on_data)
    for predicate, on_objects, on_data in (
        (terms.SOME_VALUES_FROM, model.ObjectSomeValuesFrom, model.DataSomeValuesFrom),
        (terms.ALL_VALUES_FROM, model.ObjectAllValuesFrom, model.DataAllValuesFrom),
    )
}
_NARY_QUANTIFIERS = {
    shape(terms.ON_PROPERTIES, predicate): (predicate, on_one, on_several)
    for predicate, on_one, on_several in (
        (terms.SOME_VALUES_FROM, model.DataSomeValuesFrom, model.NaryDataSomeValuesFrom),
        (terms.ALL_VALUES_FROM, model.DataAllValuesFrom, model.NaryDataAllValuesFrom),
    )
}
_OBJECT_BOUNDS = (model.ObjectMinCardinality, model.ObjectMaxCardinality, model.ObjectExactCardinality)
_DATA_BOUNDS = (model.DataMinCardinality, model.DataMaxCardinality, model.DataExactCardinality)
_CARDINALITIES = {
    shape(ON_PROPERTY, predicate, *qualifier): (predicate, fitting, _OBJECT_BOUNDS[at], _DATA_BOUNDS[at])
    for predicates, qualifier, fitting in (
        (terms.CARDINALITIES, [], LOGICAL),
        (terms.QUALIFIED_CARDINALITIES, [terms.ON_CLASS], OBJECT),
        (terms.QUALIFIED_CARDINALITIES, [terms.ON_DATA_RANGE], DATA),
    )
    for at, predicate in enumerate(predicates)
}
_WITHOUT_FILLER = {shape(ON_PROPERTY), *(shape(ON_PROPERTY, bound) for bound in terms.QUALIFIED_CARDINALITIES)}
_WRONGLY_QUALIFIED = {
    shape(ON_PROPERTY, bound, qualifier)
    for bound in terms.CARDINALITIES
    for qualifier in (terms.ON_CLASS, terms.ON_DATA_RANGE)
}
_NO_DATA = model.DataComplementOf(RDFS_LITERAL)
_WHOLE_NUMBER = re.compile(r"\s*(?:\+?([0-9]{1,1000})|-0+)(?:\.0*)?\s*")


class Expressions:
    """Reads each blank node once, however many expressions share it."""

    def __init__(self, graph: Graph, kinds: Kinds, source: str, limits: Limits) -> None:
        self.graph, self.kinds, self.names = graph, kinds, LeafReader(graph, kinds)
        self._values = graph.values
        self._source, self._limit = source, limits.depth
        self._classes: dict[Term, ClassExpression] = {}
        self._outcomes: dict[str, dict[Term, Any]] = {"class": {}, "data": {}, "property": {}}
        self._heights: dict[Term, int] = {}
        self._depth = self._deepest = 0

    def check_depth(self, depth: int) -> None:
        if depth > self._limit:
            raise too_deep(self._limit, self._source)

    def _nested(self, node: Term, role: str, build: Callable[[Term], T]) -> T:
        """Return what `build` makes of a blank node, computed once and within the depth limit.

        The height of each node is remembered, or a deep expression read from the inside out would escape that limit.
        """
        outcomes, outer_depth = self._outcomes[role], self._depth
        outcome: T | tuple[UnreadableCause, Term | None] | None = outcomes.get(node)
        if outcome is None:
            outcomes[node] = (UnreadableCause.CYCLIC_EXPRESSION, None)
            self.graph.visited.add(node)
            outer_deepest = self._deepest
            self._depth = self._deepest = outer_depth + 1
            self.check_depth(self._depth)
            try:
                outcome = build(node)
            except Unreadable as failure:
                outcome = (failure.cause, failure.culprit)
            outcomes[node] = outcome
            self._heights[node] = self._deepest - outer_depth
            self._depth = outer_depth
            if outer_deepest > self._deepest:
                self._deepest = outer_deepest
        else:
            reached = outer_depth + self._heights.get(node, 0)
            self.check_depth(reached)
            self._deepest = max(self._deepest, reached)
        if isinstance(outcome, tuple):
            raise Unreadable(*outcome)
        return outcome

    def object_property(self, term: Term) -> ObjectPropertyExpression:
        if term in self.graph.shapes:
            return self._nested(term, "property", self._inverse)
        return self.names.object_properties[term]

    def _inverse(self, node: Term) -> ObjectPropertyExpression:
        if self.graph.shapes[node] & _WITHOUT_PROPERTY_TYPES != _INVERSE:
            raise Unreadable(UnreadableCause.NOT_A_PROPERTY, node)
        return model.ObjectInverseOf(self.object_property(self._values[terms.INVERSE_OF][node]))

    def class_(self, term: Term) -> ClassExpression:
        if (known := self._classes.get(term)) is not None:
            return known
        if term in self.graph.shapes:
            return self._nested(term, "class", self._class_expression)
        if not is_name(term) or self.kinds.of_range(term) == DATA:
            raise Unreadable(UnreadableCause.NOT_A_CLASS, term)
        named = self._classes[term] = model.Class(term)
        return named

    def classes(self, head: Term) -> list[ClassExpression]:
        return [self.class_(member) for member in self.graph.members(head)]

    def individuals(self, head: Term) -> list[model.Individual]:
        return [self.names.individuals[member] for member in self.graph.members(head)]

    def boolean(self, predicate: str, value: Term) -> ClassExpression:
        """Return what one of `BOOLEAN_PREDICATES` defines. OWL 1 allowed lists of no or one member."""
        if predicate == terms.COMPLEMENT_OF:
            return model.ObjectComplementOf(self.class_(value))
        if predicate == terms.ONE_OF:
            individuals = self.individuals(value)
            return model.ObjectOneOf(tuple(individuals)) if individuals else NOTHING
        operands = tuple(self.classes(value))
        if predicate == terms.UNION_OF:
            return model.ObjectUnionOf(operands) if operands else NOTHING
        return model.ObjectIntersectionOf(operands) if operands else THING

    def fitting_kinds(self, filler: Term) -> int:
        """Return the kinds of property that may have this filler or range."""
        return self.kinds.of_range(filler) or LOGICAL

    def _class_expression(self, node: Term) -> ClassExpression:
        values = self._values
        node_shape = self.graph.shapes[node] & _WITHOUT_CLASS_TYPES
        if node_shape in _QUANTIFIERS:
            predicate, on_objects, on_data = _QUANTIFIERS[node_shape]
            on, filler = values[ON_PROPERTY][node], values[predicate][node]
            kind = self.kinds.properties.get(on)
            if kind == OBJECT or kind_shared_by(self.kinds, self.fitting_kinds(filler), on) == OBJECT:
                return on_objects(self.object_property(on), self.class_(filler))
            return on_data(self.names.data_properties[on], self.data_range(filler))
        if node_shape in _BOOLEANS:
            predicate = _BOOLEANS[node_shape]
            return self.boolean(predicate, values[predicate][node])
        if node_shape in _CARDINALITIES:
            return self._cardinality_restriction(node, node_shape)
        if node_shape == _HAS_VALUE:
            on, value = values[ON_PROPERTY][node], values[terms.HAS_VALUE][node]
            if isinstance(value, str):
                return model.ObjectHasValue(self.object_property(on), self.names.individuals[value])
            return model.DataHasValue(self.names.data_properties[on], literal(value))
        if node_shape == _HAS_SELF and literal(values[terms.HAS_SELF][node]).text.strip() in ("true", "1"):
            return model.ObjectHasSelf(self.object_property(values[ON_PROPERTY][node]))
        if node_shape in _NARY_QUANTIFIERS:
            return self._nary_restriction(node, node_shape)
        if self.kinds.of_range(node) == DATA or node_shape & _NO_RANGE:
            raise Unreadable(UnreadableCause.NOT_A_CLASS, node)
        if node_shape in _WRONGLY_QUALIFIED:
            raise Unreadable(UnreadableCause.UNQUALIFIED)
        raise Unreadable(UnreadableCause.NO_FILLER if node_shape in _WITHOUT_FILLER else UnreadableCause.BAD_EXPRESSION)

    def _cardinality_restriction(self, node: Term, node_shape: int) -> ClassExpression:
        values = self._values
        predicate, fitting, on_objects, on_data = _CARDINALITIES[node_shape]
        on, bound = values[ON_PROPERTY][node], values[predicate][node]
        number = None if isinstance(bound, str) else _WHOLE_NUMBER.fullmatch(bound.text)
        if number is None:
            raise Unreadable(UnreadableCause.BAD_CARDINALITY)
        count = int(number[1] or 0)
        if kind_shared_by(self.kinds, fitting, on) == OBJECT:
            filler = self.class_(values[terms.ON_CLASS][node]) if fitting == OBJECT else THING
            return on_objects(count, self.object_property(on), filler)
        range_ = self.data_range(values[terms.ON_DATA_RANGE][node]) if fitting == DATA else RDFS_LITERAL
        return on_data(count, self.names.data_properties[on], range_)

    def _nary_restriction(self, node: Term, node_shape: int) -> ClassExpression:
        predicate, on_one, on_several = _NARY_QUANTIFIERS[node_shape]
        members = self.graph.members(self._values[terms.ON_PROPERTIES][node])
        properties = tuple(self.names.data_properties[member] for member in members)
        if not properties:
            raise Unreadable(UnreadableCause.SHORT_LIST)
        filler = self.data_range(self._values[predicate][node])
        return on_one(properties[0], filler) if len(properties) == 1 else on_several(properties, filler)

    def datatype(self, term: Term) -> model.Datatype:
        if is_name(term):
            kind = self.kinds.of_range(term)
            if kind & DATA or is_standard_datatype(term) or not (kind or is_reserved(term)):
                return model.Datatype(term)
        raise Unreadable(UnreadableCause.NOT_A_DATA_RANGE, term)

    def data_range(self, term: Term) -> DataRange:
        return self._nested(term, "data", self._data_range) if term in self.graph.shapes else self.datatype(term)

    def _data_range(self, node: Term) -> DataRange:
        values, members = self._values, self.graph.members
        node_shape = self.graph.shapes[node] & _WITHOUT_DATA_TYPES
        if node_shape == _DATATYPE_RESTRICTION:
            datatype = self.datatype(values[terms.ON_DATATYPE][node])
            facets = tuple(self._facet(member) for member in members(values[terms.WITH_RESTRICTIONS][node]))
            return model.DatatypeRestriction(datatype, facets) if facets else datatype
        if node_shape not in _DATA_BOOLEANS:
            is_misplaced = self.kinds.of_range(node) == OBJECT or node_shape & _NO_RANGE
            raise Unreadable(UnreadableCause.NOT_A_DATA_RANGE if is_misplaced else UnreadableCause.BAD_EXPRESSION, node)
        predicate = _DATA_BOOLEANS[node_shape]
        return self.data_boolean(predicate, values[predicate][node])

    def data_boolean(self, predicate: str, value: Term) -> DataRange:
        """Return the data range that a Boolean predicate defines, as `boolean` does for classes."""
        members = self.graph.members
        if predicate in (terms.DATATYPE_COMPLEMENT_OF, terms.COMPLEMENT_OF):
            return model.DataComplementOf(self.data_range(value))
        if predicate == terms.ONE_OF:
            literals = tuple(literal(member) for member in members(value))
            return model.DataOneOf(literals) if literals else _NO_DATA
        operands = tuple([self.data_range(member) for member in members(value)])
        if predicate == terms.UNION_OF:
            return model.DataUnionOf(operands) if operands else _NO_DATA
        return model.DataIntersectionOf(operands) if operands else RDFS_LITERAL

    def _facet(self, node: Term) -> model.FacetRestriction:
        if self.graph.shapes.get(node) != terms.FACET:
            raise Unreadable(UnreadableCause.BAD_EXPRESSION)
        self.graph.visited.add(node)
        _, facet, value = self.graph.facets[node]
        return model.FacetRestriction(model.IRI(facet), literal(value))
