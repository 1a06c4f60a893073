"""The visits of each method over one set of axioms."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from itertools import cycle

from ontostore.modules.conditions import Gate, alternatives
from ontostore.modules.hypergraph import Hypergraph, NamesIn, Traversal
from ontostore.modules.locality import Locality
from ontostore.modules.methods import Method
from ontostore.modules.reachability import Backward, Forward
from ontostore.owl.model import NOTHING, THING, Axiom, LogicalAxiom
from ontostore.owl.node import Node, by_key

_LARGE_VISIT = 2000
_MOST_CANDIDATES = 16


class Traverser:
    """Visits one set of axioms by any method.

    In some ontologies most terms lead into one large cycle. That is visited once, and later visits reuse the result.
    """

    def __init__(self, axioms: Iterable[Axiom], names_in: NamesIn) -> None:
        self.axioms: list[Axiom] = [axiom for axiom in axioms if isinstance(axiom, LogicalAxiom)]
        self._names_in = names_in
        self._conditions = {
            Method.BOT: Locality(NOTHING),
            Method.TOP: Locality(THING),
            Method.FORWARD: Forward(),
            Method.BACKWARD: Backward(),
        }
        self._whole_graphs: dict[Method, Hypergraph] = {}
        self._shortcuts: dict[Method, dict[Node, Traversal]] = {}
        self._large_visits: Counter[Method] = Counter()

    def graph(self, axioms: Iterable[Axiom], direction: Method) -> Hypergraph:
        conditions = self._conditions[direction]
        return Hypergraph({axiom: conditions[axiom] for axiom in axioms}, self._names_in)

    def visit(self, seeds: Collection[Node], method: Method) -> Traversal:
        """A method with two directions alternates them, each on the axioms that the other reached, until none drops."""
        visit = self._first_visit(seeds, method.directions[0])
        for direction in cycle(reversed(method.directions)) if len(method.directions) > 1 else ():
            shown = visit.axioms
            visit = self.graph(shown, direction).visit(seeds)
            if len(visit.axioms) == len(shown):
                break
        return visit

    def _first_visit(self, seeds: Collection[Node], direction: Method) -> Traversal:
        if direction not in self._whole_graphs:
            self._whole_graphs[direction] = self.graph(self.axioms, direction)
        graph = self._whole_graphs[direction]
        visit = graph.visit(seeds, self._shortcuts.get(direction))
        if len(visit.axioms) >= _LARGE_VISIT and not self._shortcuts.get(direction):
            self._large_visits[direction] += 1
            # A single module would gain nothing from the search, and a search that fails is repeated ever less often.
            if (count := self._large_visits[direction]) > 1 and count.bit_count() == 1:
                self._shortcuts[direction] = _shortcuts_within(visit, graph)
        return visit


def _shortcuts_within(visit: Traversal, graph: Hypergraph) -> dict[Node, Traversal]:
    """Among some names of the busiest round, take one that many lead to, and that alone reaches most of the visit."""
    mentions: dict[Node, list[Axiom]] = defaultdict(list)
    for axiom in visit.axioms:
        for name in graph.names_in[axiom]:
            mentions[name].append(axiom)
    busiest = max(visit.rounds, key=len)
    names = sorted({name for axiom in busiest for name in _sufficient_names(axiom, graph)}, key=by_key)
    entrances = {hub: _leading_to(hub, mentions, graph) for hub in names[:: len(names) // _MOST_CANDIDATES + 1]}
    for hub in sorted(entrances, key=lambda hub: -len(entrances[hub])):
        core = graph.visit([hub])
        if 2 * len(core.axioms) > len(visit.axioms):
            return dict.fromkeys(entrances[hub], core)
    return {}


def _leading_to(hub: Node, mentions: dict[Node, list[Axiom]], graph: Hypergraph) -> set[Node]:
    found, pending, followed = {hub}, [hub], set()
    for name in pending:
        for axiom in mentions[name]:
            if axiom not in followed:
                followed.add(axiom)
                pending += set(_sufficient_names(axiom, graph)) - found
                found.update(_sufficient_names(axiom, graph))
    return found


def _sufficient_names(axiom: Axiom, graph: Hypergraph) -> list[Node]:
    condition = graph.conditions[axiom]
    return [] if isinstance(condition, bool) else [t for t in alternatives(condition) if not isinstance(t, Gate)]
