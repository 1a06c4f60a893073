"""Finds the clauses that another one absorbs, as it would if both were operands of one intersection."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import pairwise
from typing import TypeAlias

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import os_term
from ontostore.limits import Limits
from ontostore.owl.model import Axiom, ClassAssertion, SubClassOf
from ontostore.owl.node import Node
from ontostore.rewrite.analyses.signs import Signs

_Clause: TypeAlias = tuple[Axiom, Node | None, tuple[int, ...]]
"""An axiom, the individual that it is about if any, and the expressions of which it says that not all hold."""


def absorptions(axioms: Iterable[Axiom], limits: Limits) -> list[tuple[Axiom, ...]]:
    """Each is a weaker axiom, a stronger one, and any others that it takes to tell."""
    signs = Signs()
    clauses: list[_Clause] = []
    for axiom in axioms:
        if type(axiom) is SubClassOf:
            clauses.append((axiom, None, signs.denied_by(axiom)))
        elif type(axiom) is ClassAssertion:
            clauses.append((axiom, axiom.individual, signs.parts(-signs[axiom.class_])))
    return [*_by_bounds(clauses, signs, limits), *_by_constants(clauses)]


def state_absorptions(graph: Encoder, axioms: Iterable[Axiom], limits: Limits) -> None:
    for weaker, stronger, *_ in absorptions(axioms, limits):
        graph.add(graph.terms[weaker], os_term("absorbedBy"), graph.terms[stronger])


def _by_bounds(clauses: list[_Clause], signs: Signs, limits: Limits) -> Iterator[tuple[Axiom, Axiom]]:
    """Clauses that differ only in the number of one bound."""
    alike: defaultdict[Hashable, list[int]] = defaultdict(list)
    for sign, (counted, _) in signs.bounds.items():
        alike[counted] += sign, -sign
    contested = {sign for group in alike.values() if len(group) > 2 for sign in group}
    rivals: defaultdict[Hashable, defaultdict[int, list[Axiom]]] = defaultdict(lambda: defaultdict(list))
    for axiom, individual, denied in clauses if contested else ():
        for sign in contested.intersection(denied) if len(denied) <= limits.width else ():
            counted, number = signs.bounds[abs(sign)]
            rest = frozenset(denied) - {sign}
            rivals[individual, rest, counted, sign > 0][-number if sign > 0 else number].append(axiom)
    for by_strength in rivals.values():
        for weaker, stronger in pairwise(sorted(by_strength)):
            yield from [(axiom, min(by_strength[stronger])) for axiom in by_strength[weaker]]


def _by_constants(clauses: list[_Clause]) -> Iterator[tuple[Axiom, ...]]:
    """Classes that are equivalent to `owl:Nothing`, or to `owl:Thing`, need not be said to include each other."""
    inclusions = [(axiom, denied) for axiom, individual, denied in clauses if individual is None]
    empty: dict[int, Axiom] = {}
    for axiom, denied in inclusions:
        if len(denied) == 1:
            empty[denied[0]] = min(axiom, empty.get(denied[0], axiom))
    for axiom, denied in inclusions if len(empty) > 1 else ():
        if len(denied) == 2:
            for one, other in denied, denied[::-1]:
                if one in empty and -other in empty:
                    yield axiom, empty[one], empty[-other]
