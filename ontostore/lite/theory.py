"""Holds a lightweight ontology: its constraints, its names, and the documents that describe those."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, count

from ontostore.errors import InputError
from ontostore.lite.constraints import Constraint, ConstraintKind, Name, constraint_of, name_in, node_of, other_end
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
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import bare, descendants


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """Holds what documents say of their names besides constraints."""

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
        """Read the theory from `normal`, which is the `lite` form of `source`."""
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

    def unsatisfiable(self) -> dict[Name, int]:
        """Map each unsatisfiable name to its rank, root causes first. A property has the rank of its nearer end."""
        graph = self.graph
        nodes = {name: node for name in self.names if (node := node_of(name)) in graph.empty}
        ranks = {name: min(graph.ranks[node], graph.ranks[other_end(node) or node]) for name, node in nodes.items()}
        return dict(sorted(ranks.items(), key=lambda item: (item[1], item[0].key)))

    def resolve(self, words: Sequence[str], terms: Terms) -> list[Name]:
        """Return the classes and properties that a user's terms mean, and refuse any other term."""
        # A plain `rdf:Property` has annotations, but is not an OWL entity. It is reported as such, and not as unknown.
        described = self.vocabulary.descriptions
        kindless = {word: iri for word in words if (iri := terms.expand(word)) in described and not terms.knows(word)}
        entities, faults = terms.resolve_all([word for word in words if word not in kindless])
        names = [entity for entity in entities if isinstance(entity, Name)]
        others = sorted({*kindless.values(), *[entity.iri for entity in entities]} - {name.iri for name in names})
        faults += [f"{terms.described(iri)} is not a class, an object property or a data property" for iri in others]
        if faults:
            listed = "".join(f"\n  {fault}" for fault in faults)
            cause = faults[0] if len(faults) == 1 else f"{len(faults):,} terms cannot be used:{listed}"
            raise InputError(cause, self.header.source)
        return names

    def stating(self, constraints: Iterable[Constraint]) -> "Theory":
        """Return a theory with the same names and header, and other constraints."""
        return replace(
            self, constraints={constraint: self.constraints.get(constraint, ()) for constraint in constraints}
        )

    def published(self) -> Document:
        """Return the theory as an ordinary OWL ontology."""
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
        """Keep only the datatype definitions that its ranges need and that all of these theories have."""
        definitions = {
            datatype: definition
            for datatype, definition in self.vocabulary.definitions.items()
            if all(datatype in theory.vocabulary.definitions for theory in theories)
        }
        ranges = [constraint.right for constraint in self.constraints if constraint.kind is ConstraintKind.RANGE]
        needed: dict[Node, DatatypeDefinition] = {}
        while fresh := ({*ranges, *descendants(ranges)} & definitions.keys()) - needed.keys():
            needed |= {datatype: definitions[datatype] for datatype in fresh}
            ranges = [definitions[datatype].range for datatype in fresh]
        return replace(self, vocabulary=replace(self.vocabulary, definitions=needed))


def names_in(constraints: Iterable[Constraint]) -> frozenset[Name]:
    nodes = set(chain.from_iterable(map(Constraint.nodes, constraints)))
    return frozenset(name_in(node) for node in nodes) - {THING, NOTHING}
