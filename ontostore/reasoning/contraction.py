"""Takes chains and cycles of class names out of EL axioms, since saturation stores every pair along them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from ontostore.digraph import reachable, strong_components
from ontostore.owl.model import (
    BOTTOM_OBJECT_PROPERTY,
    TOP_OBJECT_PROPERTY,
    Axiom,
    Class,
    ObjectHasValue,
    ObjectOneOf,
    ObjectProperty,
    ObjectSomeValuesFrom,
    SubClassOf,
    SubObjectPropertyOf,
    TransitiveObjectProperty,
)
from ontostore.owl.node import Node
from ontostore.owl.walk import descendants
from ontostore.reasoning.gci_reduction import links_of
from ontostore.reasoning.questions import Inclusion


def contracted(axioms: Iterable[Axiom], kept: Iterable[Class]) -> tuple[list[Axiom], set[Inclusion]]:
    """Return fewer axioms, and the stated inclusions between names. Together they give the whole taxonomy.

    A class is passed over if it stands only in such inclusions and has all its superclasses through one other class.
    """
    told: set[Inclusion] = set()
    parents: defaultdict[Any, list[Any]] = defaultdict(list)
    rest: list[Axiom] = []
    for axiom in axioms:
        match axiom:
            case SubClassOf(Class() as sub, Class() as super):
                told.add((sub, super))
                parents[sub].append(super)
                parents.setdefault(super, [])
            case _:
                rest.append(axiom)
    needed = {*kept, *descendants(rest)}
    stand_ins: dict[Any, Any] = {}
    for component in strong_components(parents):
        above = list({stand_ins[each]: None for name in component for each in parents[name] if each in stand_ins})
        ring = [name for name in component if name in needed]
        if ring or len(above) != 1:
            ring = ring or component[:1]
            rest += [SubClassOf(ring[at - 1], name) for at, name in enumerate(ring) if len(ring) > 1]
            rest += [SubClassOf(ring[0], parent) for parent in above]
        stand_ins.update(dict.fromkeys(component, (ring or above)[0]))
    return rest, told


def without_inert_restrictions(axioms: Iterable[Axiom], asked: set[Node]) -> tuple[list[Axiom], set[Class]]:
    """Leave out each `A ⊑ ∃r.B` whose property nothing else asks about, and return the rest with these fillers.

    Unless one of the fillers is unsatisfiable, the hierarchy stays the same.
    """
    restrictions: dict[Axiom, tuple[Node, Class]] = {}
    below: defaultdict[Node, list[Node]] = defaultdict(list)
    rest: list[Axiom] = []
    others: list[Axiom] = []
    for axiom in axioms:
        match axiom:
            case SubClassOf(Class(), ObjectSomeValuesFrom(ObjectProperty() as p, Class() as filler)):
                restrictions[axiom] = p, filler
                continue
            case SubObjectPropertyOf(sub, ObjectProperty() as super) if set(map(type, links_of(sub))) == {
                ObjectProperty
            }:
                below[super] += links_of(sub)
            case SubClassOf(Class(), Class()) | TransitiveObjectProperty():
                pass
            case _:
                others.append(axiom)
        rest.append(axiom)
    used = descendants(others) | asked
    # Through a nominal, the mere existence of a value can say something of other classes.
    if any(isinstance(node, ObjectOneOf | ObjectHasValue) for node in used):
        return [*rest, *restrictions], set()
    live = set(reachable([TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY, *below.keys() & used], below)) | used
    rest += [axiom for axiom, (p, _) in restrictions.items() if p in live]
    return rest, {filler for p, filler in restrictions.values() if p not in live}
