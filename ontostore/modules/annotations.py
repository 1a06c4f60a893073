"""Finds the declarations and annotations that go with the names of a module."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain

from ontostore.modules.hypergraph import NamesIn
from ontostore.owl.model import (
    IRI,
    AnnotationAssertion,
    AnnotationPropertyDomain,
    AnnotationPropertyRange,
    Axiom,
    Declaration,
    Entity,
    SubAnnotationPropertyOf,
)
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import is_reserved


class Descriptions:
    def __init__(self, axioms: Iterable[Axiom], names_in: NamesIn) -> None:
        self._names_in = names_in
        self._by_subject: dict[Node, list[Axiom]] = defaultdict(list)
        self._axioms_of: dict[Node, list[Axiom]] = {}
        self._needed_by: dict[Node, set[Node]] = {}
        for axiom in axioms:
            if type(axiom) is AnnotationAssertion:
                self._by_subject[axiom.subject].append(axiom)
            elif type(axiom) is Declaration:
                self._by_subject[axiom.entity].append(axiom)
            elif type(axiom) is SubAnnotationPropertyOf:
                self._by_subject[axiom.sub].append(axiom)
            elif isinstance(axiom, AnnotationPropertyDomain | AnnotationPropertyRange):
                self._by_subject[axiom.property].append(axiom)

    def of(self, names: set[Node]) -> list[Axiom]:
        """Return the declarations and annotations of the names, and in turn of the entities that these use."""
        axioms: list[Axiom] = []
        seen: set[Node] = set()
        while names:
            seen |= names
            for name in names.difference(self._axioms_of):
                self._describe(name)
            axioms += chain.from_iterable(map(self._axioms_of.__getitem__, names))
            names = set(chain.from_iterable(filter(None, map(self._needed_by.get, names)))) - seen
        return axioms

    def _describe(self, name: Node) -> None:
        axioms = list(self._by_subject.get(name, ()))
        if isinstance(name, Entity):
            if not is_reserved(name.iri) and not any(type(axiom) is Declaration for axiom in axioms):
                axioms.append(Declaration(name))
            axioms += self._by_subject.get(IRI(name.iri), ())
        if needed := {other for axiom in axioms for other in self._names_in[axiom]} - {name}:
            self._needed_by[name] = needed
        self._axioms_of[name] = axioms
