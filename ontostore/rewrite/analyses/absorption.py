"""Finds the clauses that another one absorbs, as it would if both were operands of one intersection."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import TypeAlias

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import os_term
from ontostore.limits import Limits
from ontostore.owl.model import Axiom, ClassAssertion, SubClassOf
from ontostore.owl.node import Node
from ontostore.rewrite.analyses.analysis import Analysis
from ontostore.rewrite.analyses.signs import Signs

_Clause: TypeAlias = tuple[Axiom, Node | None, tuple[int, ...]]
"""A clause is an axiom, its individual if it has one, and the expressions that it says never all hold."""


def _absorptions(axioms: Iterable[Axiom], limits: Limits) -> list[tuple[Axiom, ...]]:
    """Return each absorption as the weaker axiom, the stronger one, and any others that show it."""
    signs = Signs()
    clauses: list[_Clause] = []
    for axiom in axioms:
        if type(axiom) is SubClassOf:
            clauses.append((axiom, None, signs.denied_by(axiom)))
        elif type(axiom) is ClassAssertion:
            clauses.append((axiom, axiom.individual, signs.parts(-signs[axiom.class_])))
    return [*_by_bounds(clauses, signs, limits), *_by_constants(clauses)]


class Absorptions(Analysis):
    """A clause is `os:absorbedBy` a stronger one that makes it redundant."""

    name = "absorbed"
    facts = ("absorbedBy",)

    def select(self, axioms: Collection[Axiom], limits: Limits) -> Iterable[Axiom]:
        return chain.from_iterable(_absorptions(axioms, limits))

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        for weaker, stronger, *_ in _absorptions(axioms, limits):
            graph.add(graph.terms[weaker], os_term("absorbedBy"), graph.terms[stronger])


def _by_bounds(clauses: list[_Clause], signs: Signs, limits: Limits) -> Iterator[tuple[Axiom, Axiom]]:
    """Yield the pairs of clauses that differ only in the number of one cardinality restriction."""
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
    """Yield the inclusions between classes that are both equivalent to `owl:Nothing`, or both to `owl:Thing`."""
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
