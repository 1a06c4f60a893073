"""A lightweight ontology: its constraints, its names, and the documents that describe those."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, count

from ontostore.errors import InputError
from ontostore.lite.constraints import Constraint, Kind, Name, constraint_of, name_in
from ontostore.lite.graph import ConstraintGraph
from ontostore.lite.to_axioms import axioms_of
from ontostore.owl.declarations import undeclared_entities
from ontostore.owl.document import Document
from ontostore.owl.model import (
    IRI,
    NOTHING,
    THING,
    Annotation,
    AnnotationAssertion,
    AnonymousIndividual,
    Axiom,
    DatatypeDefinition,
    Declaration,
    DisjointClasses,
    ObjectProperty,
)
from ontostore.owl.node import Node
from ontostore.owl.simple_properties import non_simple_properties
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import bare, descendants


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """What documents say of their names besides constraints."""

    prefixes: Mapping[str, str]
    descriptions: Mapping[str, Sequence[Axiom]]
    """Labels, comments and other annotations, by the IRI of their subject."""
    definitions: Mapping[Node, DatatypeDefinition]
    non_simple: frozenset[ObjectProperty]

    @classmethod
    def of(cls, source: Document, normal: Document) -> "Vocabulary":
        descriptions: dict[str, list[Axiom]] = {}
        for axiom in normal.axioms:
            # An anonymous individual has no name by which a result could go on describing it.
            is_description = type(axiom) is AnnotationAssertion and type(axiom.value) is not AnonymousIndividual
            if is_description and isinstance(axiom, AnnotationAssertion) and type(axiom.subject) is IRI:
                descriptions.setdefault(axiom.subject.iri, []).append(axiom)
        definitions = [bare(axiom) for axiom in normal.axioms if type(axiom) is DatatypeDefinition]
        non_simple = non_simple_properties(source.closure_axioms())
        return cls(source.prefixes, descriptions, {axiom.datatype: axiom for axiom in definitions}, non_simple)

    def joined(self, other: "Vocabulary") -> "Vocabulary":
        for datatype in sorted(self.definitions.keys() & other.definitions.keys()):
            if (definition := self.definitions[datatype]) is not other.definitions[datatype]:
                raise InputError(f"the ontologies define the datatype <{definition.datatype.iri}> differently")
        prefixes = dict(self.prefixes)
        for name, space in other.prefixes.items():
            if space not in prefixes.values():
                spare = (f"{name or 'ns'}{number}" for number in count(2))
                prefixes[name if name not in prefixes else next(n for n in spare if n not in prefixes)] = space
        descriptions = {iri: [*self.descriptions.get(iri, ()), *more] for iri, more in other.descriptions.items()}
        return Vocabulary(
            prefixes,
            {**self.descriptions, **descriptions},
            {**self.definitions, **other.definitions},
            self.non_simple | other.non_simple,
        )


@dataclass(frozen=True, eq=False)
class Theory:
    constraints: Mapping[Constraint, tuple[Annotation, ...]]
    """Each with the annotations of the axioms that state it."""
    names: frozenset[Name]
    """Its classes and properties, constrained or not."""
    vocabulary: Vocabulary
    header: Document

    @classmethod
    def of(cls, source: Document, normal: Document) -> "Theory":
        """`normal` is the `lite` form of `source`."""
        constraints: dict[Constraint, tuple[Annotation, ...]] = {}
        for axiom in normal.axioms:
            if constraint := constraint_of(axiom):
                constraints[constraint] = constraints.get(constraint, ()) + axiom.annotations
        declared = [axiom.entity for axiom in normal.axioms if type(axiom) is Declaration]
        names = [entity for entity in declared if isinstance(entity, Name) and not is_reserved(entity.iri)]
        header = replace(
            source, axioms=(), passed_through=(), rdfs_typings=(), source_spellings=(), warnings=(), triple_counts=None
        )
        return cls(constraints, frozenset(names) | names_in(constraints), Vocabulary.of(source, normal), header)

    @cached_property
    def graph(self) -> ConstraintGraph:
        return ConstraintGraph(self.constraints)

    def stating(self, constraints: Iterable[Constraint]) -> "Theory":
        """The same names and header, with other constraints."""
        return replace(
            self, constraints={constraint: self.constraints.get(constraint, ()) for constraint in constraints}
        )

    def published(self) -> Document:
        """As an ordinary OWL ontology."""
        vocabulary = self.vocabulary
        axioms = [*axioms_of(self.constraints, vocabulary.non_simple), *vocabulary.definitions.values()]
        axioms += [Declaration(name) for name in self.names if not is_reserved(name.iri)]
        for iri in {name.iri for name in self.names}:
            axioms += vocabulary.descriptions.get(iri, ())
        # A disjointness without annotations needs no further declarations, and a difference has thousands to skip.
        others = [axiom for axiom in axioms if type(axiom) is not DisjointClasses or axiom.annotations]
        axioms += [Declaration(entity) for entity in undeclared_entities(others, self.header.annotations)]
        return replace(self.header, axioms=tuple(axioms), prefixes=vocabulary.prefixes)

    def with_definitions_of(self, *theories: "Theory") -> "Theory":
        """With only the datatype definitions that its ranges need and that all of these theories have."""
        definitions = {
            datatype: definition
            for datatype, definition in self.vocabulary.definitions.items()
            if all(datatype in theory.vocabulary.definitions for theory in theories)
        }
        ranges = [constraint.right for constraint in self.constraints if constraint.kind is Kind.RANGE]
        needed: dict[Node, DatatypeDefinition] = {}
        while fresh := ({*ranges, *descendants(ranges)} & definitions.keys()) - needed.keys():
            needed |= {datatype: definitions[datatype] for datatype in fresh}
            ranges = [definitions[datatype].range for datatype in fresh]
        return replace(self, vocabulary=replace(self.vocabulary, definitions=needed))


def names_in(constraints: Iterable[Constraint]) -> frozenset[Name]:
    nodes = set(chain.from_iterable(map(Constraint.nodes, constraints)))
    return frozenset(name_in(node) for node in nodes) - {THING, NOTHING}
