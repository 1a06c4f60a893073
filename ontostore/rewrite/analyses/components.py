"""Equivalences that share a member form a component, all of whose members are equivalent."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import SOURCE, boolean_term, os_term
from ontostore.limits import Limits
from ontostore.owl.model import (
    Axiom,
)
from ontostore.owl.node import Node
from ontostore.owl.walk import of_sort
from ontostore.rewrite.analyses.analysis import Analysis
from ontostore.rewrite.analyses.widths import Equivalence, is_too_wide


class Components(Analysis):
    """An equivalence `os:joins` another that it is a part of, and all that overlap have one `os:component`.

    Past the limit `annotations`, only those with the same annotations join, and one has `os:tooManyAnnotations true`.
    """

    name = "components"
    facts = ("joins", "component", "tooManyAnnotations")

    def select(self, axioms: Collection[Axiom], limits: Limits) -> Iterable[Axiom]:
        return chain.from_iterable(_unfinished_components(axioms, limits))

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        for component in _unfinished_components(axioms, limits):
            name = f"{graph.terms[component[0]][:-1]}/component>"
            groups: defaultdict[object, list[Equivalence]] = defaultdict(list)
            stays_apart = has_too_many_annotations(component, limits)
            is_one_axiom = not stays_apart and is_too_wide(len(_members(component)), limits)
            for axiom in component:
                groups[() if is_one_axiom else axiom.annotations].append(axiom)
            wholes = [whole for group in groups.values() for whole in _connected(group)]
            for first, *others in wholes:
                for other in others:
                    graph.add(graph.terms[other], os_term("joins"), graph.terms[first])
            if stays_apart:
                if len(wholes) == len(component):
                    graph.add(graph.terms[min(component)], os_term("tooManyAnnotations"), boolean_term(True))
            elif len(wholes) > 1:
                for axiom in component:
                    graph.add(graph.terms[axiom], os_term("component"), name)
                    graph.add(name, SOURCE, graph.terms[axiom])


def has_too_many_annotations(axioms: Iterable[Axiom], limits: Limits) -> bool:
    """Return whether joining the axioms would copy more different annotations to each pair than the limit allows."""
    sets = {axiom.annotations for axiom in axioms}
    return len(sets) > 1 and len({annotation for each in sets for annotation in each}) > limits.annotations


def _unfinished_components(axioms: Iterable[Axiom], limits: Limits) -> Iterator[list[Equivalence]]:
    """Yield the sets of overlapping equivalences that do not yet state each of their pairs."""
    equivalences = of_sort(axioms, Equivalence)
    for component in _connected(equivalences):
        if len(component) == 1:
            continue
        width = len(_members(component))
        if is_too_wide(width, limits) or _has_lone_member_to_join(component):
            yield component
            continue
        pairs = {(x, y) for axiom in component for x in axiom.operands for y in axiom.operands if x is not y}
        if len(pairs) < width * (width - 1):
            yield component


def _has_lone_member_to_join(component: list[Equivalence]) -> bool:
    """Return whether a member is paired with itself, which is how RDF writes `EquivalentClasses(:A :A :B)`."""
    lone = {(axiom.operands[0], axiom.annotations) for axiom in component if len(axiom.operands) == 1}
    others = [axiom for axiom in component if len(axiom.operands) > 1]
    return bool(lone) and any((member, axiom.annotations) in lone for axiom in others for member in axiom.operands)


def _members(component: list[Equivalence]) -> set[Node]:
    return {member for axiom in component for member in axiom.operands}


def _connected(equivalences: list[Equivalence]) -> Iterator[list[Equivalence]]:
    holders: defaultdict[Node, list[Equivalence]] = defaultdict(list)
    for axiom in equivalences:
        for member in axiom.operands:
            holders[member].append(axiom)
    seen: set[Equivalence] = set()
    for start in equivalences:
        if start not in seen:
            seen.add(start)
            component = [start]
            for axiom in component:
                for member in axiom.operands:
                    for other in holders.pop(member, ()):
                        if other not in seen:
                            seen.add(other)
                            component.append(other)
            yield component
