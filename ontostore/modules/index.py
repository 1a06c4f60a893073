"""Prepares one ontology for many modules. Each part is built when a method first needs it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from pathlib import PurePath
from typing import TYPE_CHECKING

from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits, reserve_stack
from ontostore.modules.annotations import Descriptions
from ontostore.modules.hypergraph import NamesIn, Traversal
from ontostore.modules.individuals import ASSERTIONS, Individuals, asserted_classes, assertions_within
from ontostore.modules.methods import Method
from ontostore.modules.omissions import Omissions
from ontostore.modules.traversal import Traverser
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.owl.model import (
    IRI,
    Annotation,
    AnnotationProperty,
    Axiom,
    DifferentIndividuals,
    Entity,
    Individual,
    Literal,
    NamedIndividual,
    SameIndividual,
)
from ontostore.owl.node import Node, by_key
from ontostore.syntax.imports.merging import merged

if TYPE_CHECKING:
    from ontostore.modules.source_axioms import SourceAxioms
    from ontostore.rewrite.normalization import Normalization

DCTERMS = "http://purl.org/dc/terms/"
SOURCE = AnnotationProperty(DCTERMS + "source")


@dataclass(frozen=True)
class LogicalModule:
    """Holds the logical part of a module."""

    method: Method
    seeds: frozenset[Entity]
    traversal: Traversal
    """Over the `sroiq` form, unless the method is one of locality."""
    axioms: set[Axiom]
    names: set[Node]
    dropped: int = 0
    """So many axioms that are no assertions were left out, because they name an individual."""


class Index:
    """`select` gives the logical axioms of a module, and `module` makes a document of them."""

    def __init__(
        self, document: Document, limits: Limits = DEFAULT_LIMITS, individuals: Individuals = Individuals.INCLUDE
    ) -> None:
        reserve_stack(limits)
        if document.imported:
            document = replace(merged(document, document.imported, ()), warnings=document.warnings)
        self._individuals, self._assertions = individuals, list[Axiom]()
        if individuals is not Individuals.INCLUDE:
            self._assertions = [axiom for axiom in document.axioms if isinstance(axiom, ASSERTIONS)]
            document = replace(document, axioms=tuple([x for x in document.axioms if not isinstance(x, ASSERTIONS)]))
        self.document = document
        self.names_in = NamesIn()
        self._limits = limits
        self._described_cores: dict[int, list[Axiom]] = {}

    def select(self, seeds: Iterable[Entity], method: Method) -> LogicalModule:
        seeds = frozenset(seeds)
        if self._individuals is Individuals.INCLUDE:
            return self._select(seeds, method)
        if self._individuals is Individuals.EXCLUDE:
            if named := sorted(seed.iri for seed in seeds if type(seed) is NamedIndividual):
                raise InputError(f"individuals are excluded, so <{named[0]}> cannot be a term", self.document.source)
            whole = self._select(seeds, method)
            axioms = {x for x in whole.axioms if not any(isinstance(name, Individual) for name in self.names_in[x])}
            names = {name for name in whole.names if not isinstance(name, Individual)}
            return replace(whole, axioms=axioms, names=names, dropped=len(whole.axioms) - len(axioms))
        whole = self._select(seeds.union(asserted_classes(seeds, self._assertions)), method)
        added = assertions_within(whole.names, self._assertions, self.names_in)
        return replace(
            whole, axioms=whole.axioms | added, names=whole.names.union(*map(self.names_in.__getitem__, added))
        )

    def _select(self, seeds: frozenset[Entity], method: Method) -> LogicalModule:
        traversal = self.traverser(method).traverse(seeds, method)
        if method.is_locality:
            # The OWL API adds sameness and difference afterwards, and does not follow them to further individuals.
            added = {axiom for name in self._identities.keys() & traversal.names for axiom in self._identities[name]}
            if not added:
                return LogicalModule(method, seeds, traversal, traversal.axioms, traversal.names)
            axioms, names = traversal.axioms | added, set(traversal.names)
        else:
            axioms = added = set(chain.from_iterable(map(self.sources.__getitem__, traversal.axioms)))
            names = set(seeds)
        names.update(*map(self.names_in.__getitem__, added))
        return LogicalModule(method, seeds, traversal, axioms, names)

    def module(self, selection: LogicalModule, *, normalized: bool = False) -> Document:
        """Return the module with the declarations and annotations of its entities, and a header naming its source."""
        source = self.document
        origin = source.version_iri or source.iri
        prefixes = source.prefixes if DCTERMS in source.prefixes.values() else {"dcterms": DCTERMS, **source.prefixes}
        warnings = [*source.warnings, *self._omissions.warnings(selection.method, selection.axioms, selection.names)]
        if selection.dropped:
            message = f"class axioms and rules that name an individual are left out ({selection.dropped:,})"
            warnings.append(Notice("individuals-excluded", source.source, f"{message}; `minimal` would keep them"))
        # The traversal does not show what the choice of individuals has changed.
        is_traversed = self._individuals is Individuals.INCLUDE
        described = () if is_traversed else (*selection.axioms, *self._descriptions.of(selection.names | {SOURCE}))
        module = Document(
            annotations=(Annotation(SOURCE, IRI(origin) if origin else Literal(PurePath(source.source).name)),),
            axioms=tuple(self._contents(selection, normalized)) if is_traversed else described,
            prefixes=prefixes,
            source=source.source,
            warnings=tuple(warnings),
        )
        is_normal = is_traversed and not selection.method.is_locality
        return self._normalization(module).document if normalized and not is_normal else module

    def traverser(self, method: Method) -> Traverser:
        return self._own_traverser if method.is_locality else self._normal_traverser

    @cached_property
    def sources(self) -> "SourceAxioms":
        from ontostore.modules.source_axioms import SourceAxioms

        return SourceAxioms(self._normalization(self.document))

    def _contents(self, selection: LogicalModule, normalized: bool) -> Sequence[Axiom]:
        traversal, axioms, names = selection.traversal, selection.axioms, selection.names
        if not selection.method.is_locality:
            if normalized:
                return [*traversal.axioms, *self._normal_descriptions.of(traversal.names | {SOURCE})]
        elif (core := traversal.base) is not None:
            # The part that many modules share is kept sorted, because sorting it would be most of the work.
            if id(core) not in self._described_cores:
                self._described_cores[id(core)] = sorted([*core.axioms, *self._descriptions.of(core.names)], key=by_key)
            return [
                *self._described_cores[id(core)],
                *axioms - core.axioms,
                *self._descriptions.of(names - core.names | {SOURCE}),
            ]
        return [*axioms, *self._descriptions.of(names | {SOURCE})]

    def _normalization(self, document: Document) -> "Normalization":
        # Imported late, since the locality methods need no rules.
        from ontostore.rewrite.normalization import normalize_document
        from ontostore.rewrite.rules.recipe import Recipe

        return normalize_document(document, Recipe("sroiq", limits=self._limits))

    @cached_property
    def _own_traverser(self) -> Traverser:
        return Traverser(self.document.axioms, self.names_in)

    @cached_property
    def _normal_traverser(self) -> Traverser:
        return Traverser(self.sources.document.axioms, self.names_in)

    @cached_property
    def _descriptions(self) -> Descriptions:
        return Descriptions(self.document.axioms, self.names_in)

    @cached_property
    def _normal_descriptions(self) -> Descriptions:
        return Descriptions(self.sources.document.axioms, self.names_in)

    @cached_property
    def _omissions(self) -> Omissions:
        return Omissions(self.document)

    @cached_property
    def _identities(self) -> dict[Node, list[Axiom]]:
        identities: dict[Node, list[Axiom]] = {}
        for axiom in self._own_traverser.axioms:
            if type(axiom) is SameIndividual or type(axiom) is DifferentIndividuals:
                for individual in axiom.operands:
                    if type(individual) is NamedIndividual:
                        identities.setdefault(individual, []).append(axiom)
        return identities
