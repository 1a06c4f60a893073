"""With these analyses of deep nesting, a rule does in one round what would take a round for each level."""

from collections.abc import Sequence
from typing import Any

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import boolean_term, os_term
from ontostore.limits import Limits
from ontostore.owl import model as m
from ontostore.owl.model import Axiom
from ontostore.owl.node import Node
from ontostore.rewrite.analyses.analysis import Analysis
from ontostore.rewrite.analyses.signs import COMPLEMENTS, INTERSECTIONS, UNIONS

_FEWEST_CROSSINGS = 6

_QUANTIFIERS = m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom, m.DataSomeValuesFrom, m.DataAllValuesFrom


class Complements(Analysis):
    """Each operand and filler that a negation would reach on its way in has an `os:complement`, itself a node."""

    name = "complements"
    facts = ("complement",)

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        pending: list[Node] = [node.operand for node in graph.terms if isinstance(node, COMPLEMENTS)]
        seen: set[Node] = set()
        while pending:
            node = pending.pop()
            if isinstance(node, INTERSECTIONS + UNIONS + _QUANTIFIERS):
                parts: list[Node] = [node.filler] if isinstance(node, _QUANTIFIERS) else node.parts()
                for part in [part for part in parts if part not in seen]:
                    seen.add(part)
                    pending.append(part)
                    graph.add(graph.terms[part], os_term("complement"), graph.encode(_complement_of(part)))


def _complement_of(node: Any) -> Node:
    if isinstance(node, COMPLEMENTS):
        return node.operand
    return m.ObjectComplementOf(node) if isinstance(node, m.ClassExpression) else m.DataComplementOf(node)


class AllNegated(Analysis):
    """An intersection or union of only complements, and of others like itself, has `os:allNegated true`."""

    name = "all-negated"
    facts = ("allNegated",)

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        known: dict[Node, bool] = {}

        def is_negated(node: Node) -> bool:
            if not isinstance(node, INTERSECTIONS + UNIONS):
                return isinstance(node, COMPLEMENTS)
            if node not in known:
                known[node] = False not in [is_negated(operand) for operand in node.operands]
            return known[node]

        for node, term in graph.terms.items():
            if isinstance(node, INTERSECTIONS + UNIONS) and is_negated(node):
                graph.add(term, os_term("allNegated"), boolean_term(True))


class Crossings(Analysis):
    """An inclusion whose complements would change sides many times says what `os:endsOnLeft` or `os:endsOnRight`."""

    name = "crossings"
    facts = ("endsOnLeft", "endsOnRight")

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        for axiom in axioms:
            if type(axiom) is not m.SubClassOf:
                continue
            reached: list[tuple[Node, bool, int]] = [(axiom.sub, True, 0), (axiom.super, False, 0)]
            seen = set()
            ends = []
            for node, is_left, crossings in reached:
                if (node, is_left) in seen:
                    continue
                seen.add((node, is_left))
                if type(node) is m.ObjectComplementOf:
                    reached.append((node.operand, not is_left, crossings + 1))
                elif type(node) is (m.ObjectIntersectionOf if is_left else m.ObjectUnionOf):
                    reached += [(part, is_left, crossings) for part in node.parts()]
                else:
                    ends.append((node, is_left))
            if max([crossings for _, _, crossings in reached]) >= _FEWEST_CROSSINGS:
                for node, is_left in ends:
                    graph.add(
                        graph.terms[axiom], os_term("endsOnLeft" if is_left else "endsOnRight"), graph.terms[node]
                    )


class NestedUnions(Analysis):
    """An inclusion has `os:tooManyUnions true` if splitting would pass more nested unions than the limit."""

    name = "nested-unions"
    facts = ("tooManyUnions",)

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        depths: dict[Node, int] = {}

        def depth(node: Node) -> int:
            if node not in depths:
                depths[node] = isinstance(node, UNIONS) + max([depth(part) for part in node.parts()], default=0)
            return depths[node]

        for axiom in axioms:
            if type(axiom) is m.SubClassOf:
                on_left = 0 if type(axiom.sub) is m.ObjectUnionOf else depth(axiom.sub)
                on_right = depth(axiom.super) if type(axiom.super) is m.ObjectUnionOf else 0
                if max(on_left, on_right) > limits.unions:
                    graph.add(graph.terms[axiom], os_term("tooManyUnions"), boolean_term(True))


class NestedOperands(Analysis):
    """An intersection or union of classes has as `os:nested` the operands that it would have if it were flattened."""

    name = "nested-operands"
    facts = ("nested",)

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        junctions = m.ObjectIntersectionOf, m.ObjectUnionOf
        # Only the outermost of its kind gets the fact, or a deep one would be quadratic.
        outermost = {
            x: None for node in graph.terms for x in node.parts() if type(x) in junctions and type(x) is not type(node)
        }
        for junction in outermost:
            pending, seen = [junction], {junction}
            while pending:
                for part in [part for part in pending.pop().parts() if part not in seen]:
                    seen.add(part)
                    if type(part) is type(junction):
                        pending.append(part)
                    else:
                        graph.add(graph.terms[junction], os_term("nested"), graph.terms[part])
