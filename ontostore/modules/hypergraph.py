"""Names lead to axioms, through gates, and each axiom leads to its names. A module is what a traversal reaches."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain

from ontostore.modules.conditions import Condition, Gate, Vertex, alternatives
from ontostore.owl.model import AnonymousIndividual, Axiom, Datatype, Entity, Literal
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import is_reserved


class NamesIn(dict[Node, tuple[Node, ...]]):
    """Maps a node to the entities and anonymous individuals inside it, found when they are first asked for."""

    def __missing__(self, node: Node) -> tuple[Node, ...]:
        names: dict[Node, None] = {}
        seen = set()
        pending = node.parts()
        for part in pending:
            if part.fields[0].sort != "str":
                if part not in seen:
                    seen.add(part)
                    pending += part.parts()
            elif type(part) is Literal:
                if not is_reserved(part.datatype):
                    names[Datatype(part.datatype)] = None
            elif isinstance(part, Entity | AnonymousIndividual):
                names[part] = None
        found = self[node] = tuple(names)
        return found


@dataclass(frozen=True)
class Traversal:
    axioms: set[Axiom]
    names: set[Node]
    rounds: list[set[Axiom]]
    """The axioms that it reached itself, each in the first round that the names of earlier rounds allowed."""
    counter: "_TailCounter"
    base: "Traversal | None" = None
    """The finished traversal that it reused, if any."""

    def continued(self) -> "Traversal":
        return Traversal(set(self.axioms), set(self.names), [], self.counter.continued(), self)


class Hypergraph:
    """Links names to axioms, so that the time of a traversal depends only on what it reaches.

    A gate sleeps until the least used of its tails is reached, and only then counts those that are not. So reaching a
    property does not wake the thousands of restrictions on it whose fillers lie elsewhere.
    """

    def __init__(self, conditions: Mapping[Axiom, Condition], names_in: NamesIn) -> None:
        self.conditions = conditions
        self.names_in = names_in
        self._unconditional: list[Axiom] = []
        self._axioms_after: dict[Vertex, list[Axiom]] = defaultdict(list)
        self._gates_after: dict[Vertex, list[Gate]] = defaultdict(list)
        gates: dict[Gate, None] = {}
        for axiom, condition in conditions.items():
            if condition is True:
                self._unconditional.append(axiom)
            elif condition is not False:
                for tail in alternatives(condition):
                    self._axioms_after[tail].append(axiom)
                    if type(tail) is Gate:
                        gates[tail] = None
        self._watch(gates)

    def _watch(self, gates: dict[Gate, None]) -> None:
        pending = list(gates)
        for gate in pending:
            for tail in gate.tails:
                if type(tail) is Gate and tail not in gates:
                    gates[tail] = None
                    pending.append(tail)
        uses = Counter(chain.from_iterable([gate.tails for gate in gates]))
        for gate in gates:
            for tail in sorted(gate.tails, key=uses.__getitem__)[: len(gate.tails) - gate.needed + 1]:
                self._gates_after[tail].append(gate)

    def traverse(self, seeds: Iterable[Node], shortcuts: Mapping[Node, Traversal] | None = None) -> Traversal:
        """Traverse from the seeds, reusing one of `shortcuts`: finished traversals within what each name reaches."""
        traversal = Traversal(set(), set(), [], _TailCounter(self._gates_after))
        names = set(seeds)
        axioms = set(self._unconditional)
        while True:
            if shortcuts and traversal.base is None and (entrances := shortcuts.keys() & names):
                names |= traversal.names
                traversal = shortcuts[min(entrances)].continued()
                names -= traversal.names
            traversal.names.update(names)
            axioms.update(*filter(None, map(self._axioms_after.get, traversal.counter.reach(names))))
            axioms -= traversal.axioms
            if not axioms:
                return traversal
            traversal.rounds.append(axioms)
            traversal.axioms.update(axioms)
            names = set(chain.from_iterable(map(self.names_in.__getitem__, axioms))) - traversal.names
            axioms = set()


class _TailCounter:
    """Counts each gate's reached tails in one traversal. It continues `base`, which has no base and is unchanged."""

    def __init__(self, gates_after: Mapping[Vertex, list[Gate]], base: "_TailCounter | None" = None) -> None:
        self._gates_after = gates_after
        self._base = base
        self._reached: set[Vertex] = set()
        self._lacking: dict[Gate, int] = {}
        self._waiting: dict[Vertex, list[Gate]] = defaultdict(list)

    def continued(self) -> "_TailCounter":
        return _TailCounter(self._gates_after, self)

    def reach(self, names: Iterable[Node]) -> list[Vertex]:
        """Mark new names as reached, and follow the gates that they open."""
        base = self._base or _TailCounter({})
        reached, lacking, waiting = self._reached, self._lacking, self._waiting
        found: list[Vertex] = []
        new: list[Vertex] = list(names)
        while new:
            found += new
            reached.update(new)
            opened: list[Vertex] = []
            for gate in chain(*filter(None, map(waiting.get, new)), *filter(None, map(base._waiting.get, new))):
                count = lacking[gate] = (lacking[gate] if gate in lacking else base._lacking[gate]) - 1
                if count == 0:
                    opened.append(gate)
            for gate in chain.from_iterable(filter(None, map(self._gates_after.get, new))):
                if gate not in lacking and gate not in base._lacking:
                    count = gate.needed
                    for tail in gate.tails:
                        if tail in reached or tail in base._reached:
                            count -= 1
                        else:
                            waiting[tail].append(gate)
                    lacking[gate] = count
                    if count <= 0:
                        opened.append(gate)
            new = opened
        return found
