"""Orders the axioms of a justification so that each takes up a name from those before it."""

from collections.abc import Iterable, Sequence

from ontostore.modules.hypergraph import NamesIn
from ontostore.owl import model as m
from ontostore.owl.model import Axiom
from ontostore.owl.node import Node, by_key

_MOST_ORDERED = 300
_CLASHING = (m.DisjointClasses, m.DisjointObjectProperties, m.DisjointDataProperties, m.DifferentIndividuals)


def as_argument(axioms: Iterable[Axiom], claims: Sequence[Axiom]) -> list[Axiom]:
    """Start from the subject of the claim, follow the name that came up last, and end with the clashes."""
    rest, names_in = sorted(axioms, key=by_key), NamesIn()
    if len(rest) > _MOST_ORDERED:
        return rest

    def names_of(subject: Node) -> Sequence[Node]:
        return [subject] if isinstance(subject, m.Entity | m.Individual) else names_in[subject]

    reached: dict[Node, int] = {name: 0 for subject in _subjects(claims[0])[:1] for name in names_of(subject)}

    def readiness(axiom: Axiom) -> tuple[bool, bool, int]:
        subjects = [names_of(subject) for subject in _subjects(axiom)]
        ready = [names for names in subjects if names and all(name in reached for name in names)]
        latest = max([reached.get(name, -1) for names in ready or subjects for name in names], default=-1)
        return not isinstance(axiom, _CLASHING), bool(ready), latest if reached else isinstance(axiom, m.ClassAssertion)

    ordered: list[Axiom] = []
    while rest:
        rest.remove(axiom := max(rest, key=readiness))
        ordered.append(axiom)
        for name in names_in[axiom]:
            reached.setdefault(name, len(ordered))
    return ordered


def _subjects(axiom: Axiom) -> Sequence[Node]:
    """Return the parts from any one of which the axiom leads on."""
    match axiom:
        case m.ClassAssertion(_, subject) | m.ObjectPropertyAssertion(_, subject) | m.DataPropertyAssertion(_, subject):
            return [subject]
        case m.DLSafeRule():
            return [axiom]
    first = axiom.values()[0]
    return first if type(first) is tuple else [first]
