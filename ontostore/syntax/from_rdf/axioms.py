"""Axioms without their annotations: those that are one triple, and those that are a blank node."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from ontostore.owl import model
from ontostore.owl.document import Term
from ontostore.owl.model import Axiom
from ontostore.owl.vocabulary import OWL, SWRL, XSD, is_reserved
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.expressions import BOOLEAN_PREDICATES, Expressions
from ontostore.syntax.from_rdf.kinds import (
    ANNOTATION,
    CHARACTERISTICS,
    DATA,
    DECLARING_TYPES,
    LOGICAL,
    OBJECT,
    PROPERTY_ENTITIES,
)
from ontostore.syntax.from_rdf.names import kind_shared_by, literal, name
from ontostore.syntax.from_rdf.unreadable import Unreadable, UnreadableCause
from ontostore.syntax.from_rdf.vocabulary import shape

StatementReader: TypeAlias = Callable[[Term, Term], Axiom]
"""From the subject and the value of a triple to its axiom."""

_ANY = LOGICAL | ANNOTATION
_DEPRECATED = model.AnnotationProperty(OWL + "deprecated")
_TRUE = model.Literal("true", XSD + "boolean")
_ALL_DIFFERENT = {
    shape(terms.ALL_DIFFERENT, terms.MEMBERS): terms.MEMBERS,
    shape(terms.ALL_DIFFERENT, terms.DISTINCT_MEMBERS): terms.DISTINCT_MEMBERS,
    shape(terms.DISTINCT_MEMBERS): terms.DISTINCT_MEMBERS,
}
_DISJOINT_CLASSES = shape(terms.ALL_DISJOINT_CLASSES, terms.MEMBERS)
_DISJOINT_PROPERTIES = shape(terms.ALL_DISJOINT_PROPERTIES, terms.MEMBERS)
_NEGATIVE = shape(terms.NEGATIVE_ASSERTION)
_NEGATIVE_OBJECT = _NEGATIVE | shape(terms.SOURCE_INDIVIDUAL, terms.ASSERTION_PROPERTY, terms.TARGET_INDIVIDUAL)
_NEGATIVE_DATA = _NEGATIVE | shape(terms.SOURCE_INDIVIDUAL, terms.ASSERTION_PROPERTY, terms.TARGET_VALUE)


class Axioms:
    def __init__(self, expressions: Expressions) -> None:
        self._expressions = expressions
        self._graph, self._kinds, self._names = expressions.graph, expressions.kinds, expressions.names
        self._class, self._object_property = expressions.class_, expressions.object_property
        self._readers: dict[str, StatementReader] = {
            terms.TYPE: self._typing,
            terms.SUB_CLASS_OF: self._sub_class,
            terms.EQUIVALENT_CLASS: self._equivalent_class,
            terms.DISJOINT_WITH: self._disjoint_with,
            terms.DISJOINT_UNION_OF: self._disjoint_union,
            terms.HAS_KEY: self._key,
            terms.SUB_PROPERTY_OF: self._sub_property,
            terms.PROPERTY_CHAIN_AXIOM: self._chain,
            terms.EQUIVALENT_PROPERTY: self._equivalent_property,
            terms.PROPERTY_DISJOINT_WITH: lambda one, other: self._disjoint_properties([one, other]),
            terms.INVERSE_OF: self._inverse,
            terms.DOMAIN: self._domain,
            terms.RANGE: self._range,
            terms.SAME_AS: self._same_as,
            terms.DIFFERENT_FROM: self._different_from,
            **{predicate: partial(self._definition, predicate) for predicate in BOOLEAN_PREDICATES},
        }

    def reader(self, predicate: str) -> StatementReader:
        """Return the function that reads the triples with this predicate."""
        if predicate not in self._readers:
            self._readers[predicate] = self._assertion_reader(predicate)
        return self._readers[predicate]

    def close(self) -> None:
        """Drop the readers, which refer back to this object and would hold the graph until the cycle collector ran."""
        self._readers.clear()

    def _assertion_reader(self, predicate: str) -> StatementReader:
        if predicate in terms.STRUCTURAL_PREDICATES:
            return partial(_refuse, UnreadableCause.NAMED_STRUCTURE)
        if predicate in (terms.IMPORTS, terms.VERSION_IRI):
            return partial(_refuse, UnreadableCause.OTHER_HEADER)
        if self._kinds.of_property(predicate) != ANNOTATION:
            return partial(self._assertion, predicate)
        # Most triples of most ontologies come this way.
        assertion, ends = model.AnnotationAssertion, self._names.annotation_subjects
        annotating = self._names.annotation_properties[predicate]
        return lambda subject, value: assertion(
            annotating, ends[subject], ends[value] if isinstance(value, str) else literal(value)
        )

    def _assertion(self, predicate: str, subject: Term, value: Term) -> Axiom:
        names = self._names
        kind = kind_shared_by(self._kinds, ANNOTATION | (OBJECT if isinstance(value, str) else DATA), predicate)
        if kind == OBJECT:
            return model.ObjectPropertyAssertion(
                names.object_properties[predicate], names.individuals[subject], names.individuals[value]
            )
        if kind == DATA:
            return model.DataPropertyAssertion(
                names.data_properties[predicate], names.individuals[subject], literal(value)
            )
        return model.AnnotationAssertion(
            names.annotation_properties[predicate], names.annotation_subjects[subject], names.annotation_value(value)
        )

    def _typing(self, subject: Term, type_: Term) -> Axiom:
        if type_ in DECLARING_TYPES:
            return model.Declaration(DECLARING_TYPES[type_](name(subject)))
        if isinstance(type_, str) and (is_reserved(type_) or type_.startswith(SWRL)):
            return self._reserved_typing(subject, type_)
        return model.ClassAssertion(self._class(type_), self._names.individuals[subject])

    def _reserved_typing(self, subject: Term, type_: str) -> Axiom:
        kinds = self._kinds
        if type_ in (model.THING.iri, model.NOTHING.iri):
            return model.ClassAssertion(self._class(type_), self._names.individuals[subject])
        if type_ in CHARACTERISTICS:
            return CHARACTERISTICS[type_](self._object_property(subject))
        if type_ == terms.FUNCTIONAL:
            if kind_shared_by(kinds, LOGICAL, subject) == OBJECT:
                return model.FunctionalObjectProperty(self._object_property(subject))
            return model.FunctionalDataProperty(self._names.data_properties[subject])
        if type_ == terms.RDFS_CLASS:
            entity_type = model.Datatype if kinds.of_range(subject) == DATA else model.Class
            return model.Declaration(entity_type(name(subject)))
        if type_ == terms.RDF_PROPERTY:
            # A property of several kinds is declared as each of them, so any one will do.
            kind = kinds.of_property(subject)
            kind = kind_shared_by(kinds, kind & -kind, subject)
            return model.Declaration(PROPERTY_ENTITIES[kind](name(subject)))
        if type_ in (terms.DEPRECATED_CLASS, terms.DEPRECATED_PROPERTY):
            return model.AnnotationAssertion(_DEPRECATED, model.IRI(name(subject)), _TRUE)
        if type_ == terms.ONTOLOGY:
            raise Unreadable(UnreadableCause.OTHER_HEADER)
        if type_ in terms.STRUCTURAL_TYPES:
            raise Unreadable(UnreadableCause.NAMED_STRUCTURE)
        raise Unreadable(UnreadableCause.RESERVED, type_)

    def _sub_class(self, sub: Term, super_: Term) -> Axiom:
        return model.SubClassOf(self._class(sub), self._class(super_))

    def _equivalent_class(self, one: Term, other: Term) -> Axiom:
        fitting = self._expressions.fitting_kinds(one) & self._expressions.fitting_kinds(other)
        if fitting == LOGICAL:
            raise Unreadable(UnreadableCause.UNKNOWN_RANGE, other)
        if fitting != DATA:
            return model.EquivalentClasses((self._class(one), self._class(other)))
        if one in self._graph.shapes:
            one, other = other, one
        return model.DatatypeDefinition(self._expressions.datatype(one), self._expressions.data_range(other))

    def _definition(self, predicate: str, defined: Term, value: Term) -> Axiom:
        """Read a named class or datatype that carries the predicate of an expression, as OWL 1 allowed."""
        if defined in self._graph.shapes:
            raise Unreadable(UnreadableCause.NAMED_STRUCTURE)
        if self._kinds.of_range(defined) == DATA:
            expressions = self._expressions
            return model.DatatypeDefinition(expressions.datatype(defined), expressions.data_boolean(predicate, value))
        return model.EquivalentClasses((self._class(defined), self._expressions.boolean(predicate, value)))

    def _disjoint_with(self, one: Term, other: Term) -> Axiom:
        return model.DisjointClasses((self._class(one), self._class(other)))

    def _disjoint_union(self, whole: Term, head: Term) -> Axiom:
        class_, parts = self._class(name(whole)), self._expressions.classes(head)
        if len(parts) < 2:
            return model.EquivalentClasses((class_, parts[0] if parts else model.NOTHING))
        return model.DisjointUnion(model.Class(name(whole)), tuple(parts))

    def _key(self, class_: Term, head: Term) -> Axiom:
        members = [(member, kind_shared_by(self._kinds, LOGICAL, member)) for member in self._graph.members(head)]
        return model.HasKey(
            self._class(class_),
            tuple(self._object_property(member) for member, kind in members if kind == OBJECT),
            tuple(self._names.data_properties[member] for member, kind in members if kind == DATA),
        )

    def _sub_property(self, sub: Term, super_: Term) -> Axiom:
        names = self._names
        kind = kind_shared_by(self._kinds, _ANY, sub, super_)
        if kind == OBJECT:
            return model.SubObjectPropertyOf(self._object_property(sub), self._object_property(super_))
        if kind == DATA:
            return model.SubDataPropertyOf(names.data_properties[sub], names.data_properties[super_])
        return model.SubAnnotationPropertyOf(names.annotation_properties[sub], names.annotation_properties[super_])

    def _chain(self, super_: Term, head: Term) -> Axiom:
        links = tuple(self._object_property(member) for member in self._graph.members(head))
        if not links:
            raise Unreadable(UnreadableCause.SHORT_LIST)
        sub = model.ObjectPropertyChain(links) if len(links) > 1 else links[0]
        return model.SubObjectPropertyOf(sub, self._object_property(super_))

    def _equivalent_property(self, one: Term, other: Term) -> Axiom:
        if kind_shared_by(self._kinds, LOGICAL, one, other) == OBJECT:
            return model.EquivalentObjectProperties((self._object_property(one), self._object_property(other)))
        return model.EquivalentDataProperties((self._names.data_properties[one], self._names.data_properties[other]))

    def _disjoint_properties(self, members: Sequence[Term]) -> Axiom:
        if kind_shared_by(self._kinds, LOGICAL, *members) == OBJECT:
            return model.DisjointObjectProperties(tuple(self._object_property(member) for member in members))
        return model.DisjointDataProperties(tuple(self._names.data_properties[member] for member in members))

    def _inverse(self, one: Term, other: Term) -> Axiom:
        return model.InverseObjectProperties((self._object_property(one), self._object_property(other)))

    def _domain(self, subject: Term, domain: Term) -> Axiom:
        kind = kind_shared_by(self._kinds, LOGICAL if domain in self._graph.shapes else _ANY, subject)
        if kind == OBJECT:
            return model.ObjectPropertyDomain(self._object_property(subject), self._class(domain))
        if kind == DATA:
            return model.DataPropertyDomain(self._names.data_properties[subject], self._class(domain))
        return model.AnnotationPropertyDomain(self._names.annotation_properties[subject], model.IRI(name(domain)))

    def _range(self, subject: Term, range_: Term) -> Axiom:
        fitting = self._expressions.fitting_kinds(range_) | (0 if range_ in self._graph.shapes else ANNOTATION)
        kind = kind_shared_by(self._kinds, fitting, subject)
        if kind == OBJECT:
            return model.ObjectPropertyRange(self._object_property(subject), self._class(range_))
        if kind == DATA:
            return model.DataPropertyRange(self._names.data_properties[subject], self._expressions.data_range(range_))
        return model.AnnotationPropertyRange(self._names.annotation_properties[subject], model.IRI(name(range_)))

    def _same_as(self, one: Term, other: Term) -> Axiom:
        return model.SameIndividual((self._names.individuals[one], self._names.individuals[other]))

    def _different_from(self, one: Term, other: Term) -> Axiom:
        return model.DifferentIndividuals((self._names.individuals[one], self._names.individuals[other]))

    def of_node(self, node: str) -> Axiom:
        """Read an n-ary disjointness or difference, or a negative assertion."""
        values, individuals = self._graph.values, self._names.individuals
        node_shape = self._graph.shapes[node]
        if node_shape == _DISJOINT_CLASSES:
            return model.DisjointClasses(tuple(self._class(member) for member in self._several(node, terms.MEMBERS)))
        if node_shape == _DISJOINT_PROPERTIES:
            return self._disjoint_properties(self._several(node, terms.MEMBERS))
        if node_shape in _ALL_DIFFERENT:
            members = self._several(node, _ALL_DIFFERENT[node_shape])
            return model.DifferentIndividuals(tuple(individuals[member] for member in members))
        if node_shape | _NEGATIVE not in (_NEGATIVE_OBJECT, _NEGATIVE_DATA):
            raise Unreadable(UnreadableCause.BAD_AXIOM)
        denied, subject = values[terms.ASSERTION_PROPERTY][node], individuals[values[terms.SOURCE_INDIVIDUAL][node]]
        if node in values[terms.TARGET_VALUE]:
            value = literal(values[terms.TARGET_VALUE][node])
            return model.NegativeDataPropertyAssertion(self._names.data_properties[denied], subject, value)
        target = individuals[values[terms.TARGET_INDIVIDUAL][node]]
        return model.NegativeObjectPropertyAssertion(self._object_property(denied), subject, target)

    def _several(self, node: str, predicate: str) -> list[Term]:
        members = self._graph.members(self._graph.values[predicate][node])
        if len(members) < 2:
            raise Unreadable(UnreadableCause.SHORT_LIST)
        return members


def _refuse(cause: UnreadableCause, _subject: Term, _value: Term) -> Axiom:
    raise Unreadable(cause)
