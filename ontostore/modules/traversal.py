"""Traverses one set of axioms by each method."""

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

_LARGE_TRAVERSAL = 2000
_MOST_CANDIDATES = 16


class Traverser:
    """Traverses one set of axioms by any method.

    In some ontologies most terms lead into one large cycle. That is traversed once, and the result is reused.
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
        self._large_traversals: Counter[Method] = Counter()

    def graph(self, axioms: Iterable[Axiom], direction: Method) -> Hypergraph:
        conditions = self._conditions[direction]
        return Hypergraph({axiom: conditions[axiom] for axiom in axioms}, self._names_in)

    def traverse(self, seeds: Collection[Node], method: Method) -> Traversal:
        """Traverse from the seeds. Two directions alternate, each on what the other reached, until nothing drops."""
        traversal = self._first_traverse(seeds, method.directions[0])
        for direction in cycle(reversed(method.directions)) if len(method.directions) > 1 else ():
            shown = traversal.axioms
            traversal = self.graph(shown, direction).traverse(seeds)
            if len(traversal.axioms) == len(shown):
                break
        return traversal

    def _first_traverse(self, seeds: Collection[Node], direction: Method) -> Traversal:
        if direction not in self._whole_graphs:
            self._whole_graphs[direction] = self.graph(self.axioms, direction)
        graph = self._whole_graphs[direction]
        traversal = graph.traverse(seeds, self._shortcuts.get(direction))
        if len(traversal.axioms) >= _LARGE_TRAVERSAL and not self._shortcuts.get(direction):
            self._large_traversals[direction] += 1
            # A single module would gain nothing from the search, and a search that fails is repeated ever less often.
            if (count := self._large_traversals[direction]) > 1 and count.bit_count() == 1:
                self._shortcuts[direction] = _shortcuts_within(traversal, graph)
        return traversal


def _shortcuts_within(traversal: Traversal, graph: Hypergraph) -> dict[Node, Traversal]:
    """Pick a name of the busiest round that many lead to, and that alone reaches most of the traversal."""
    mentions: dict[Node, list[Axiom]] = defaultdict(list)
    for axiom in traversal.axioms:
        for name in graph.names_in[axiom]:
            mentions[name].append(axiom)
    busiest = max(traversal.rounds, key=len)
    names = sorted({name for axiom in busiest for name in _sufficient_names(axiom, graph)}, key=by_key)
    entrances = {hub: _leading_to(hub, mentions, graph) for hub in names[:: len(names) // _MOST_CANDIDATES + 1]}
    for hub in sorted(entrances, key=lambda hub: -len(entrances[hub])):
        core = graph.traverse([hub])
        if 2 * len(core.axioms) > len(traversal.axioms):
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
