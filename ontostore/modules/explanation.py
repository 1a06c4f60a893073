"""Finds the chain of axioms that pulled a term into a module."""

from collections.abc import Collection
from typing import NamedTuple

from ontostore.modules.conditions import Condition, Gate
from ontostore.modules.index import Index, LogicalModule
from ontostore.owl.model import Axiom, Entity
from ontostore.owl.node import Node, by_key

_NEVER = float("inf")


class Reason(NamedTuple):
    axiom: Axiom
    needs: tuple[Entity, ...]
    """The terms, and the names of earlier axioms, that made it matter. Without any, it is in every module."""


def reasons_for(term: Collection[Entity], selection: LogicalModule, index: Index) -> list[Reason] | None:
    """Return the reasons, each after those it needs; none for a seed, and None if the module lacks the term."""
    if not selection.seeds.isdisjoint(term):
        return []
    return None if selection.names.isdisjoint(term) else _Retracing(selection, index).chain_to(set(term))


class _Retracing:
    """Traverses the module again, noting when and by what each name was reached, to find a shortest chain."""

    def __init__(self, selection: LogicalModule, index: Index) -> None:
        self._selection = selection
        self._index = index
        self._graph = index.traverser(selection.method).graph(
            selection.traversal.axioms, selection.method.directions[0]
        )
        self._order: list[Axiom] = []
        self._bringers: dict[Node, Axiom] = {}
        self._times: dict[Node | Gate, float] = dict.fromkeys(selection.seeds, 0)
        for time, axioms in enumerate(self._graph.traverse(selection.seeds).rounds, 1):
            for axiom in sorted(axioms, key=by_key):
                self._order.append(axiom)
                for name in index.names_in[axiom]:
                    if name not in self._times:
                        self._times[name], self._bringers[name] = time, axiom

    def chain_to(self, term: set[Node]) -> list[Reason]:
        names_in = self._index.names_in
        for axiom in self._order:
            if any(not term.isdisjoint(names_in[source]) for source in self._sources(axiom)):
                return self._chain([axiom])
        # The term is only in an assertion that was added at the end, because of another of its names.
        assertion = min(
            [axiom for axiom in self._selection.axioms if not term.isdisjoint(names_in[axiom])],
            key=lambda axiom: (min(map(self._time, names_in[axiom])), axiom.key),
        )
        first = min(
            [name for name in names_in[assertion] if isinstance(name, Entity)], key=lambda x: (self._time(x), x.key)
        )
        return [*self._chain([self._bringers[first]] if first in self._bringers else []), Reason(assertion, (first,))]

    def _chain(self, pending: list[Axiom]) -> list[Reason]:
        witnesses: dict[Axiom, list[Node]] = {}
        for axiom in pending:
            if axiom not in witnesses:
                witnesses[axiom] = self._witnesses(self._graph.conditions[axiom])
                pending += [self._bringers[name] for name in witnesses[axiom] if name in self._bringers]
        fresh = () if self._selection.method.is_locality else self._index.sources.fresh
        needs: dict[Axiom, set[Entity]] = {}
        reasons: dict[Axiom, Reason] = {}
        for axiom in [axiom for axiom in self._order if axiom in witnesses]:
            needs[axiom] = set()
            for name in witnesses[axiom]:
                if name in fresh and name in self._bringers:
                    needs[axiom] |= needs[self._bringers[name]]
                elif isinstance(name, Entity):
                    needs[axiom].add(name)
            for source in self._sources(axiom):
                reasons.setdefault(source, Reason(source, tuple(sorted(needs[axiom], key=by_key))))
        return list(reasons.values())

    def _sources(self, axiom: Axiom) -> list[Axiom]:
        return [axiom] if self._selection.method.is_locality else self._index.sources[axiom]

    def _witnesses(self, condition: Condition) -> list[Node]:
        pending = [] if isinstance(condition, bool) else [condition]
        seen = set(pending)
        for vertex in pending:
            for tail in sorted(vertex.tails, key=self._time)[: vertex.needed] if isinstance(vertex, Gate) else ():
                if tail not in seen:
                    seen.add(tail)
                    pending.append(tail)
        return [vertex for vertex in pending if not isinstance(vertex, Gate)]

    def _time(self, vertex: Node | Gate) -> float:
        if isinstance(vertex, Gate) and vertex not in self._times:
            self._times[vertex] = sorted([self._time(tail) for tail in vertex.tails])[vertex.needed - 1]
        return self._times.get(vertex, _NEVER)
