"""A question needs only a locality-based module of the ontology."""

from collections.abc import Iterable, Sequence

from ontostore.modules.conditions import Condition, all_of
from ontostore.modules.hypergraph import Hypergraph, NamesIn, Traversal
from ontostore.modules.locality import Locality
from ontostore.owl import model as m
from ontostore.owl.model import Axiom
from ontostore.owl.node import Node, by_key

# Modules for people leave these out, as the OWL API's do. They are not local, so here they always count.
_ALWAYS = (m.SameIndividual, m.DifferentIndividuals, m.HasKey, m.DatatypeDefinition)
_NEVER_EMPTY = (m.TOP_OBJECT_PROPERTY, m.TOP_DATA_PROPERTY)


class Relevance:
    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self._names_in = NamesIn()
        locality = Locality(m.NOTHING)
        conditions = {axiom: _condition(axiom, locality) for axiom in axioms}
        self._graph = Hypergraph(conditions, self._names_in)

    def module(self, claims: Iterable[Axiom], classes: Iterable[m.Class] = ()) -> tuple[Axiom, ...]:
        """Return the BOT module. Any model of it becomes one of the whole, once all other names are read as empty."""
        return tuple(sorted(self._traverse(claims, classes).axioms, key=by_key))

    def nearest_first(self, claims: Iterable[Axiom]) -> list[Axiom]:
        """Return the module of the claims, in the order in which their names lead to the axioms."""
        return [axiom for axioms in self._traverse(claims, ()).rounds for axiom in sorted(axioms, key=by_key)]

    def _traverse(self, claims: Iterable[Axiom], classes: Iterable[m.Class]) -> Traversal:
        seeds: set[Node] = {*_NEVER_EMPTY, *classes}
        return self._graph.traverse(seeds.union(*[self._names_in[claim] for claim in claims]))


def _condition(axiom: Axiom, locality: Locality) -> Condition:
    """Return when an axiom is not local. Unlike in the OWL API, a rule counts only if its body can have members."""
    if type(axiom) is not m.DLSafeRule:
        return isinstance(axiom, _ALWAYS) or locality[axiom]
    classes = [atom.class_ for atom in axiom.body if type(atom) is m.ClassAtom]
    properties = [atom.property for atom in axiom.body if isinstance(atom, m.ObjectPropertyAtom | m.DataPropertyAtom)]
    return all_of([*[locality.bounds(class_)[0] for class_ in classes], *map(locality.has_pairs, properties)])
