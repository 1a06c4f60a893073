"""Maps axioms of the `sroiq` form back to those of the ontology."""

from collections.abc import Mapping

from ontostore.owl import model as owl
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom, Entity
from ontostore.owl.node import Node
from ontostore.owl.walk import with_parts
from ontostore.rewrite.normalization import Normalization


class SourceAxioms(dict[Axiom, list[Axiom]]):
    """Maps each axiom of the `sroiq` form to the source axioms that a module needs for it.

    An axiom that only defines a fresh name needs none: its sources are all the axioms that use the expression, even
    those that the traversal did not reach.
    """

    def __init__(self, normalization: Normalization) -> None:
        self.document: Document = normalization.document
        self.fresh: Mapping[Entity, Node] = normalization.fresh
        self._derivations = normalization.derivations

    def __missing__(self, axiom: Axiom) -> list[Axiom]:
        is_definition = type(axiom) is owl.SubClassOf and self._is_definition(axiom)
        sources = self[axiom] = [] if is_definition else self._derivations[axiom].sources
        return sources

    def _is_definition(self, axiom: owl.SubClassOf) -> bool:
        """Say whether the axiom is a tautology once each fresh name is read as its expression."""
        left = axiom.sub.operands if type(axiom.sub) is owl.ObjectIntersectionOf else (axiom.sub,)
        right = axiom.super.operands if type(axiom.super) is owl.ObjectUnionOf else (axiom.super,)
        if type(axiom.sub) is owl.ObjectSomeValuesFrom and self._defines_universal(axiom.sub, axiom.super):
            return True
        if self.fresh.keys().isdisjoint([*left, *right]):
            return False
        truth: dict[Node, bool] = {owl.THING: True, owl.NOTHING: False}
        for side, value in ((left, True), (right, False)):
            for part in side:
                if truth.setdefault(self._read(part), value) is not value:
                    return True
        return any(_by_parts(expression, truth) is (not value) for expression, value in truth.items())

    def _defines_universal(self, values: owl.ObjectSomeValuesFrom, filler: Node) -> bool:
        """Say whether the axiom is `∃r⁻.X ⊑ C`, where the fresh name X abbreviates `∀r.C`."""
        match self._read(values.filler):
            case owl.ObjectAllValuesFrom(property, allowed) if values.filler in self.fresh:
                pairs = (property, values.property), (values.property, property)
                are_inverses = any(owl.ObjectInverseOf(one) is other for one, other in pairs)
                return are_inverses and allowed is self._read(filler)
        return False

    def _read(self, node: Node) -> Node:
        if isinstance(node, owl.Class):
            return self.fresh.get(node, node)
        return with_parts(node, self._read) if isinstance(node, owl.ClassExpression) else node


def _by_parts(expression: Node, truth: Mapping[Node, bool]) -> bool | None:
    """Return what the truth of its direct parts says of an expression, if anything."""
    if isinstance(expression, owl.ObjectIntersectionOf | owl.ObjectUnionOf):
        deciding = type(expression) is owl.ObjectUnionOf
        values = {truth.get(operand, _by_opposite(operand, truth)) for operand in expression.operands}
        return deciding if deciding in values else None if None in values else not deciding
    return _by_opposite(expression, truth)


def _by_opposite(expression: Node, truth: Mapping[Node, bool]) -> bool | None:
    """Return what the truth of its complement says of an expression, if anything."""
    opposite: Node
    match expression:
        case owl.ObjectComplementOf(operand):
            opposite = operand
        case owl.ObjectAllValuesFrom(property, owl.ObjectComplementOf(denied)):
            opposite = owl.ObjectSomeValuesFrom(property, denied)
        case owl.ObjectAllValuesFrom(property, filler):
            outside = owl.THING if filler is owl.NOTHING else owl.ObjectComplementOf(filler)
            opposite = owl.ObjectSomeValuesFrom(property, outside)
        case _:
            return None
    return not truth[opposite] if opposite in truth else None
