"""Which ranges a property chain needs on its last property. SPARQL would close the whole hierarchy to find them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ontostore.limits import Limits
from ontostore.owl.model import Axiom, ObjectProperty, ObjectPropertyChain, ObjectPropertyRange, SubObjectPropertyOf
from ontostore.owl.node import Node
from ontostore.rewrite.fresh_names import FRESH_NAMESPACE
from ontostore.store.axiom_graph.encoder import Encoder
from ontostore.store.axiom_graph.terms import boolean_term, os_term


def state_lacked_ranges(graph: Encoder, axioms: Sequence[Axiom]) -> None:
    """A range that a chain needs is `os:lackedBy` the chain's last property, unless that has or inherits it."""
    hierarchy = _Hierarchy(axioms)
    lacked: dict[Axiom, Node] = {}
    for chain in hierarchy.chains:
        last = chain.members[-1]
        met = {axiom.range for axiom in hierarchy.ranges_above([last])}
        lacked.update({axiom: last for axiom in hierarchy.needed_by(chain) if axiom.range not in met})
    for axiom, lacking in lacked.items():
        graph.add(graph.terms[axiom], os_term("lackedBy"), graph.terms[lacking])


def state_inherited_ranges(graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
    """A range that a chain needs is `os:inheritedBy` the chain's last property, if that does not have it itself.

    With more of them than the limit `width`, the chain has `os:tooManyRanges true` instead.
    """
    hierarchy = _Hierarchy(axioms)
    for chain in hierarchy.chains:
        last = chain.members[-1]
        wanted = {axiom.range for axiom in hierarchy.needed_by(chain)}
        wanted -= {axiom.range for axiom in hierarchy.ranges.get(last, ())}
        above = hierarchy.ranges_above(hierarchy.ends.get(last, [last]))
        inherited = [axiom for axiom in above if axiom.range in wanted]
        if len({axiom.range for axiom in inherited}) > limits.width:
            graph.add(graph.terms[chain], os_term("tooManyRanges"), boolean_term(True))
        else:
            for axiom in inherited:
                graph.add(graph.terms[axiom], os_term("inheritedBy"), graph.terms[last])


class _Hierarchy:
    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self.ranges: defaultdict[Node, list[ObjectPropertyRange]] = defaultdict(list)
        self._supers: defaultdict[Node, list[Node]] = defaultdict(list)
        for axiom in axioms:
            if type(axiom) is ObjectPropertyRange:
                self.ranges[axiom.property].append(axiom)
            elif type(axiom) is SubObjectPropertyOf:
                self._supers[axiom.sub].append(axiom.super)
        self.chains = [sub for sub in self._supers if type(sub) is ObjectPropertyChain]
        self._implied = {sub: list(supers) for sub, supers in self._supers.items()}
        self.ends: defaultdict[Node, list[Node]] = defaultdict(list)
        """For a fresh property, the last property of the chain that it stands for. It has the ranges of that one."""
        for chain in self.chains:
            # The OWL API's profile check also passes a range down to each member that has a superproperty.
            for member in self._supers.keys() & chain.members:
                self._implied[member] += self._supers[chain]
            for implied in self._supers[chain]:
                if type(implied) is ObjectProperty and implied.iri.startswith(FRESH_NAMESPACE):
                    self.ends[implied].append(chain.members[-1])

    def needed_by(self, chain: ObjectPropertyChain) -> list[ObjectPropertyRange]:
        return self._ranges_from([chain], self._implied)

    def ranges_above(self, properties: Iterable[Node]) -> list[ObjectPropertyRange]:
        return self._ranges_from(properties, self._supers)

    def _ranges_from(self, starts: Iterable[Node], arcs: Mapping[Node, list[Node]]) -> list[ObjectPropertyRange]:
        reached = list(starts)
        seen = set(reached)
        for node in reached:
            for above in arcs.get(node, ()):
                if above not in seen:
                    seen.add(above)
                    reached.append(above)
        return [axiom for node in reached for axiom in self.ranges.get(node, ())]
