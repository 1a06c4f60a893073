"""Justifies the unsatisfiability of a class or property by the axioms that its author wrote."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from typing import NamedTuple

from ontostore.lite.arcs import Arcs
from ontostore.lite.constraints import Constraint, constraint_of
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom
from ontostore.owl.node import Node, by_key
from ontostore.rewrite.normalization import Normalization, normalize_document
from ontostore.rewrite.rules.recipe import Recipe

# The refutation with the fewest constraints need not have the fewest source axioms, so several are compared.
_MOST_REFUTATIONS = 20


class UnsatisfiabilityCause(NamedTuple):
    axioms: tuple[Axiom, ...]
    """Enough to make it empty, and none of them can be spared."""
    repairs: tuple[Axiom, ...]
    """Those whose removal, alone, lets it have members."""


class Causes:
    """Finds causes among the source axioms of some `lite` forms, taken together."""

    def __init__(self, normalizations: Iterable[Normalization]) -> None:
        self._ways: defaultdict[Constraint, list[frozenset[Axiom]]] = defaultdict(list)
        """For each constraint, the sets of source axioms that each give it."""
        for normalization in normalizations:
            for axiom, derivation in normalization.derivations.items():
                if constraint := constraint_of(axiom):
                    self._ways[constraint] += [frozenset(origin.sources) for origin in derivation.origins]
        self._given: defaultdict[Axiom, dict[Constraint, None]] = defaultdict(dict)
        for constraint, ways in self._ways.items():
            for axiom in frozenset[Axiom]().union(*ways):
                self._given[axiom][constraint] = None
        self._arcs = Arcs(self._ways)
        self._constraints_from: Callable[[frozenset[Axiom]], set[Constraint | None]] = cache(_constraints_from)

    def of(self, *nodes: Node) -> UnsatisfiabilityCause:
        """Return the source axioms that make the intersection of the nodes unsatisfiable."""
        proofs = islice(self._arcs.refutations(*nodes), _MOST_REFUTATIONS)
        needed = min([self._sources_of(proof) for proof in proofs], key=len)
        # A repair is a part of every cause, so it is among these, and it cannot be spared.
        repairs = [axiom for axiom in needed if self._is_repaired_without(axiom, nodes)]
        for axiom in [axiom for axiom in needed if axiom not in repairs]:
            rest = [other for other in needed if other is not axiom]
            if Arcs(self._following_from(rest), nodes).is_refuted(*nodes):
                needed = rest
        return UnsatisfiabilityCause(tuple(needed), tuple(repairs))

    def _sources_of(self, proof: list[Constraint]) -> list[Axiom]:
        """Return the source axioms in the order in which the proof uses them."""
        chosen: dict[Axiom, None] = {}
        for constraint in proof:
            way = min(self._ways[constraint], key=lambda way: len(way.difference(chosen)))
            chosen.update(dict.fromkeys(sorted(way, key=by_key)))
        return list(chosen)

    def _following_from(self, axioms: Collection[Axiom]) -> list[Constraint]:
        present = frozenset(axioms)
        given = {constraint: None for axiom in axioms for constraint in self._given[axiom]}
        return [constraint for constraint in given if self._stands(constraint, present.intersection)]

    def _is_repaired_without(self, axiom: Axiom, nodes: tuple[Node, ...]) -> bool:
        lost = [constraint for constraint in self._given[axiom] if not self._stands(constraint, lambda w: w - {axiom})]
        with _without(self._arcs, lost):
            return not self._arcs.is_refuted(*nodes)

    def _stands(self, constraint: Constraint, remaining: Callable[[frozenset[Axiom]], frozenset[Axiom]]) -> bool:
        """Say whether a constraint still holds. Of the overlapping equivalences behind it, a part may be enough."""
        parts = [(way, remaining(way)) for way in self._ways[constraint]]
        return any(way == rest for way, rest in parts) or any(
            constraint in self._constraints_from(rest) for _, rest in parts if rest
        )


def _constraints_from(axioms: frozenset[Axiom]) -> set[Constraint | None]:
    normal = normalize_document(Document(axioms=tuple(axioms)), Recipe("lite")).document
    return {constraint_of(axiom) for axiom in normal.axioms}


@contextmanager
def _without(arcs: Arcs, constraints: Collection[Constraint]) -> Iterator[None]:
    for constraint in constraints:
        arcs.remove(constraint)
    try:
        yield
    finally:
        for constraint in constraints:
            arcs.add(constraint)
