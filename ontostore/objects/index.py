"""The one index of entities: what an ontology and its imports say about each IRI, and where they use it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, get_args

from ontostore.objects.hierarchy import AssertedHierarchy
from ontostore.owl import model as m
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document, Triple
from ontostore.owl.node import CONSTRUCTS, Node
from ontostore.owl.terms import Terms

_ENTITY_TYPES = frozenset(get_args(m.Entity))
# The first of these fields that an axiom has holds what it is about.
_SUBJECT_FIELDS = ("entity", "subject", "individual", "sub", "class_", "property", "datatype", "operands")
_SUBJECT_FIELD = {
    kind: min({field.name for field in kind.fields} & {*_SUBJECT_FIELDS}, key=_SUBJECT_FIELDS.index, default=None)
    for kind in CONSTRUCTS.values()
}


class EntityIndex:
    """Finds axioms as they are written. Each part of the index is built when it is first needed."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.terms = Terms(document)
        self._triples = by_subject(document.passed_through)

    @cached_property
    def hierarchy(self) -> AssertedHierarchy:
        return AssertedHierarchy(self.document.closure_axioms())

    @cached_property
    def general(self) -> list[m.Axiom]:
        """The logical axioms that are about no entity in particular."""
        return [axiom for axiom in _logical(self.document.closure_axioms()) if not any(_subjects(axiom))]

    def own_logical_axioms(self) -> Iterator[m.Axiom]:
        return _logical(self.document.axioms)

    def about(self, iri: str) -> list[m.Axiom]:
        return self._about.get(iri, [])

    def uses(self, iri: str) -> list[m.Axiom]:
        """Return the logical axioms that mention the IRI, but are about something else."""
        return self._uses.get(iri, [])

    def other_triples(self, iri: str) -> list[Triple]:
        """Return the triples about the IRI that are not OWL, with those of the blank nodes that they lead to."""
        found = list(self._triples.get(iri, ()))
        seen = {iri}
        for _, _, value in found:
            if isinstance(value, str) and is_blank(value) and value not in seen:
                seen.add(value)
                found += self._triples.get(value, ())
        return found

    @cached_property
    def _about(self) -> dict[str, list[m.Axiom]]:
        about: defaultdict[str, list[m.Axiom]] = defaultdict(list)
        for axiom in self.document.closure_axioms():
            for iri in set(_subjects(axiom)):
                about[iri].append(axiom)
        return about

    @cached_property
    def _uses(self) -> dict[str, list[m.Axiom]]:
        inside: dict[Node, frozenset[str]] = {}

        def iris_in(node: Any) -> frozenset[str]:
            if node not in inside:
                own = [node.iri] if type(node) in _ENTITY_TYPES else []
                inside[node] = frozenset(own).union(*[iris_in(part) for part in node.parts()])
            return inside[node]

        uses: defaultdict[str, list[m.Axiom]] = defaultdict(list)
        for axiom in _logical(self.document.closure_axioms()):
            mentioned = [iris_in(part) for part in axiom.parts() if type(part) is not m.Annotation]
            for iri in frozenset[str]().union(*mentioned).difference(_subjects(axiom)):
                uses[iri].append(axiom)
        return uses


def by_subject(triples: Iterable[Triple]) -> dict[str, list[Triple]]:
    found: defaultdict[str, list[Triple]] = defaultdict(list)
    for triple in triples:
        found[triple[0]].append(triple)
    return found


def _logical(axioms: Iterable[m.Axiom]) -> Iterator[m.Axiom]:
    return (axiom for axiom in axioms if isinstance(axiom, m.LogicalAxiom))


def _subjects(axiom: Any) -> Iterator[str]:
    field = _SUBJECT_FIELD[type(axiom)]
    held = () if field is None else axiom.operands if field == "operands" else (getattr(axiom, field),)
    for node in held:
        if type(node) is m.ObjectPropertyChain:
            node = axiom.super
        while type(node) is m.ObjectInverseOf:
            node = node.property
        if hasattr(node, "iri") and node is not m.THING:
            yield node.iri
