"""What the runner tells the rules besides the axioms: counts and connections that SPARQL finds only slowly."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import POSITION, SOURCE, VALUE, boolean_term, integer_term, os_term
from ontostore.limits import Limits
from ontostore.owl.model import (
    Axiom,
    DifferentIndividuals,
    DisjointClasses,
    DisjointDataProperties,
    DisjointObjectProperties,
    DisjointUnion,
    EquivalentClasses,
    EquivalentDataProperties,
    EquivalentObjectProperties,
    ObjectIntersectionOf,
    ObjectUnionOf,
    SameIndividual,
)
from ontostore.owl.node import Node

Equivalence: TypeAlias = EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties | SameIndividual
Disjointness: TypeAlias = (
    DisjointClasses | DisjointUnion | DisjointObjectProperties | DisjointDataProperties | DifferentIndividuals
)


def state_limits(graph: Encoder, limits: Limits) -> None:
    graph.add(os_term("limits"), os_term("clauses"), integer_term(limits.clauses))


def state_widths(graph: Encoder, axioms: Iterable[Axiom], limits: Limits) -> None:
    """An n-ary axiom has either an `os:width` or `os:tooWide true`."""
    for axiom in axioms:
        if isinstance(axiom, Equivalence | Disjointness):
            if _is_too_wide(len(axiom.operands), limits):
                graph.add(graph.terms[axiom], os_term("tooWide"), boolean_term(True))
            else:
                graph.add(graph.terms[axiom], os_term("width"), integer_term(len(axiom.operands)))


def state_ranks(graph: Encoder) -> None:
    """Each intersection and union has an `os:width`. Its operands, and an equivalence's, are `os:ranked` by content."""
    for node, term in graph.terms.items():
        if isinstance(node, ObjectIntersectionOf | ObjectUnionOf):
            graph.add(term, os_term("width"), integer_term(len(node.operands)))
        if isinstance(node, ObjectIntersectionOf | ObjectUnionOf | Equivalence):
            for position, operand in enumerate(node.operands, 1):
                link = f"{term[:-1]}/{position}>"
                graph.add(term, os_term("ranked"), link)
                graph.add(link, POSITION, integer_term(position))
                graph.add(link, VALUE, graph.terms[operand])


def state_components(graph: Encoder, axioms: Iterable[Axiom], limits: Limits) -> None:
    """An equivalence `os:joins` another that it is a part of. All that overlap have one `os:component`.

    Past the limit `annotations`, only those with the same annotations join, and one has `os:tooManyAnnotations true`.
    """
    for component in unfinished_components(axioms, limits):
        name = f"{graph.terms[component[0]][:-1]}/component>"
        groups: defaultdict[object, list[Equivalence]] = defaultdict(list)
        stays_apart = has_too_many_annotations(component, limits)
        is_one_axiom = not stays_apart and _is_too_wide(len(_members(component)), limits)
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
    """Whether joining the axioms would copy more different annotations to each pair than the limit allows."""
    sets = {axiom.annotations for axiom in axioms}
    return len(sets) > 1 and len({annotation for each in sets for annotation in each}) > limits.annotations


def unfinished_components(axioms: Iterable[Axiom], limits: Limits) -> Iterator[list[Equivalence]]:
    """The sets of overlapping equivalences that do not yet state each of their pairs."""
    equivalences = [axiom for axiom in axioms if isinstance(axiom, Equivalence)]
    for component in _connected(equivalences):
        if len(component) == 1:
            continue
        width = len(_members(component))
        if _is_too_wide(width, limits) or _has_lone_member_to_join(component):
            yield component
            continue
        pairs = {(x, y) for axiom in component for x in axiom.operands for y in axiom.operands if x is not y}
        if len(pairs) < width * (width - 1):
            yield component


def _has_lone_member_to_join(component: list[Equivalence]) -> bool:
    """RDF spells `EquivalentClasses(:A :A :B)` with a pair of `:A` and itself."""
    lone = {(axiom.operands[0], axiom.annotations) for axiom in component if len(axiom.operands) == 1}
    others = [axiom for axiom in component if len(axiom.operands) > 1]
    return bool(lone) and any((member, axiom.annotations) in lone for axiom in others for member in axiom.operands)


def _is_too_wide(width: int, limits: Limits) -> bool:
    return width > max(limits.width, 2)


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
