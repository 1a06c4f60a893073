"""These analyses find the ranges that a chain needs on its last property, without closing the whole hierarchy."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import boolean_term, os_term
from ontostore.digraph import reachable
from ontostore.limits import Limits
from ontostore.owl.model import Axiom, ObjectProperty, ObjectPropertyChain, ObjectPropertyRange, SubObjectPropertyOf
from ontostore.owl.node import Node
from ontostore.rewrite.analyses.analysis import Analysis
from ontostore.rewrite.engine.fresh_names import FRESH_NAMESPACE


class LackedRanges(Analysis):
    """A range that a chain needs is `os:lackedBy` the chain's last property, unless that has or inherits it."""

    name = "lacked-ranges"
    facts = ("lackedBy",)

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        hierarchy = _PropertyHierarchy(axioms)
        lacked: dict[Axiom, Node] = {}
        for chain in hierarchy.chains:
            last, implied = chain.members[-1], hierarchy.implied_by(chain)
            unmet = hierarchy.ranges_of(implied) - hierarchy.ranges_of(hierarchy.above([last]))
            lacked.update(dict.fromkeys(hierarchy.stating(implied, unmet), last))
        for axiom, lacking in lacked.items():
            graph.add(graph.terms[axiom], os_term("lackedBy"), graph.terms[lacking])


class InheritedRanges(Analysis):
    """A range that a chain needs is `os:inheritedBy` the chain's last property, if that does not have it itself.

    With more of them than the limit `width`, the chain has `os:tooManyRanges true` instead.
    """

    name = "inherited-ranges"
    facts = ("inheritedBy", "tooManyRanges")

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        hierarchy = _PropertyHierarchy(axioms)
        for chain in hierarchy.chains:
            last = chain.members[-1]
            wanted = hierarchy.ranges_of(hierarchy.implied_by(chain)) - hierarchy.ranges_of([last])
            above = hierarchy.above(hierarchy.ends.get(last, [last]) if wanted else ())
            inherited = wanted & hierarchy.ranges_of(above)
            if len(inherited) > limits.width:
                graph.add(graph.terms[chain], os_term("tooManyRanges"), boolean_term(True))
            else:
                for axiom in hierarchy.stating(above, inherited):
                    graph.add(graph.terms[axiom], os_term("inheritedBy"), graph.terms[last])


class _PropertyHierarchy:
    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self._axioms: defaultdict[Node, list[ObjectPropertyRange]] = defaultdict(list)
        self._supers: defaultdict[Node, list[Node]] = defaultdict(list)
        for axiom in axioms:
            if type(axiom) is ObjectPropertyRange:
                self._axioms[axiom.property].append(axiom)
            elif type(axiom) is SubObjectPropertyOf:
                self._supers[axiom.sub].append(axiom.super)
        self._ranges = {node: {axiom.range for axiom in stated} for node, stated in self._axioms.items()}
        self.chains = [sub for sub in self._supers if type(sub) is ObjectPropertyChain]
        self._implied = {sub: list(supers) for sub, supers in self._supers.items()}
        self.ends: defaultdict[Node, list[Node]] = defaultdict(list)
        """A fresh property has the ranges of the last property of the chain that it abbreviates."""
        for chain in self.chains:
            # The OWL API's profile check also passes a range down to each member that has a superproperty.
            for member in self._supers.keys() & chain.members:
                self._implied[member] += self._supers[chain]
            for implied in self._supers[chain]:
                if type(implied) is ObjectProperty and implied.iri.startswith(FRESH_NAMESPACE):
                    self.ends[implied].append(chain.members[-1])

    def implied_by(self, chain: ObjectPropertyChain) -> list[Node]:
        return reachable([chain], self._implied)

    def above(self, properties: Iterable[Node]) -> list[Node]:
        return reachable(properties, self._supers)

    def ranges_of(self, properties: Iterable[Node]) -> set[Node]:
        return set[Node]().union(*[self._ranges.get(node, ()) for node in properties])

    def stating(self, properties: Iterable[Node], ranges: set[Node]) -> list[ObjectPropertyRange]:
        """Return the axioms that give one of the properties one of the ranges."""
        if not ranges:
            return []
        return [axiom for node in properties for axiom in self._axioms.get(node, ()) if axiom.range in ranges]
