"""Takes chains and cycles of class names out of EL axioms, since rustdl stores every pair along them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from ontostore.digraph import strong_components
from ontostore.owl.model import Axiom, Class, SubClassOf
from ontostore.owl.walk import descendants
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
