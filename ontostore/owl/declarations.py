"""Which entities an ontology uses without declaring them."""

from collections.abc import Collection, Iterable

from ontostore.owl.model import Annotation, Axiom, Datatype, Declaration, Entity, Literal
from ontostore.owl.node import Node, by_key
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import descendants, of_sort

_BATCH = 20_000


def undeclared_entities(axioms: Collection[Axiom], header: Iterable[Annotation] = ()) -> list[Entity]:
    """Return the entities that are used but neither declared nor built in. A literal's datatype counts as used."""
    declared = {axiom.entity for axiom in axioms if type(axiom) is Declaration}
    roots: list[Node] = [*header, *(axiom for axiom in axioms if type(axiom) is not Declaration or axiom.annotations)]
    entities: set[Entity] = set()
    # A batch at a time, since the set of all parts of a large ontology would be its peak of memory.
    for start in range(0, len(roots), _BATCH):
        used = descendants(roots[start : start + _BATCH]) - declared
        entities.update(of_sort(used, Entity))
        entities.update([Datatype(iri) for iri in {node.datatype for node in used if type(node) is Literal}])
    entities -= declared
    return sorted([entity for entity in entities if not is_reserved(entity.iri)], key=by_key)


def first_uses(axioms: Iterable[Axiom]) -> dict[Node, Axiom]:
    """Map each entity and each other part to the first axiom in which it occurs."""
    first: dict[Node, Axiom] = {}
    for axiom in axioms:
        pending = axiom.parts()
        while pending:
            node = pending.pop()
            if node not in first:
                first[node] = axiom
                pending += [Datatype(node.datatype)] if type(node) is Literal else node.parts()
    return first
