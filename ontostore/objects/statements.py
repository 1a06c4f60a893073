"""What an ontology and its imports state, in the few shapes of the `owl` form, so that no spelling is missed."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from ontostore.objects.hierarchy import INCLUSIONS, conjuncts, disjuncts, in_owl_form
from ontostore.objects.index import EntityIndex
from ontostore.owl import model as m
from ontostore.owl.node import Node


def complement(expression: Node) -> Node:
    if isinstance(expression, m.ObjectComplementOf | m.DataComplementOf):
        return expression.operand
    if isinstance(expression, m.DataRange):
        return m.DataComplementOf(expression)
    assert isinstance(expression, m.ClassExpression)
    return m.ObjectComplementOf(expression)


class Statements(EntityIndex):
    """Adds to the index of entities the lookups of axioms in normal form."""

    def above(self, node: Node) -> list[Any]:
        """Return the right sides of the inclusions that have the node as their left side, or in a union there."""
        return self._inclusions[0].get(node, [])

    def below(self, node: Node) -> list[Any]:
        """Return the left sides of the inclusions that have the node as their right side, or as a conjunct of that."""
        return self._inclusions[1].get(node, [])

    def equal_to(self, node: Node) -> list[Any]:
        return [other for other in self.above(node) if other is not node and node in self.above(other)]

    def having(self, kind: type[m.Axiom], node: Node) -> Iterator[Any]:
        """Yield the axioms of one kind, other than inclusions, that have the node directly inside them."""
        return (axiom for axiom in self._others.get(node, ()) if type(axiom) is kind)

    def beside(self, kind: type[m.Axiom], node: Node) -> list[Any]:
        """Return the other operands of the n-ary axioms that have the node as an operand."""
        members: list[Node] = []
        for axiom in self.having(kind, node):
            at = axiom.operands.index(node)
            members += axiom.operands[:at] + axiom.operands[at + 1 :]
        return members

    @cached_property
    def _axioms(self) -> list[m.Axiom]:
        stated = self.document.closure_axioms()
        normal = in_owl_form([axiom for axiom in stated if isinstance(axiom, m.LogicalAxiom)])
        indexed = m.LogicalAxiom | m.Declaration | m.AnnotationAssertion
        return [*normal, *(axiom for axiom in stated if not isinstance(axiom, indexed))]

    @cached_property
    def _inclusions(self) -> tuple[dict[Node, list[Node]], dict[Node, list[Node]]]:
        above: defaultdict[Node, list[Node]] = defaultdict(list)
        below: defaultdict[Node, list[Node]] = defaultdict(list)
        for axiom in self._axioms:
            if isinstance(axiom, INCLUSIONS):
                for sub in dict.fromkeys([axiom.sub, *disjuncts(axiom.sub)]):
                    above[sub].append(axiom.super)
                    for part in conjuncts(axiom.super):
                        below[part].append(sub)
        return above, below

    @cached_property
    def _others(self) -> dict[Node, list[m.Axiom]]:
        others: defaultdict[Node, list[m.Axiom]] = defaultdict(list)
        for axiom in self._axioms:
            if not isinstance(axiom, INCLUSIONS):
                keys: list[Node] = []
                for value in axiom.values()[:-1]:
                    keys += value if type(value) is tuple else conjuncts(value)
                for node in dict.fromkeys(keys):
                    others[node].append(axiom)
        return others
