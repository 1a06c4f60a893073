"""Which axioms can be violated only by what the data says, and never by what it leaves unsaid."""

from ontostore.owl import model as m
from ontostore.owl.node import Node


def holds_in_an_open_world(axiom: m.Axiom) -> bool:
    """Tell whether a violation of the axiom stays one, whatever triples are added."""
    return not isinstance(axiom, m.SubClassOf) or (_lasts(axiom.sub, True) and _lasts(axiom.super, False))


def _lasts(node: Node, truth: bool) -> bool:
    """Tell whether membership in an expression, or else non-membership, survives the addition of triples."""
    match node:
        case m.Class():
            return truth or node in (m.THING, m.NOTHING)
        case m.ObjectComplementOf():
            return _lasts(node.operand, not truth)
        case m.ObjectIntersectionOf() | m.ObjectUnionOf():
            return all([_lasts(operand, truth) for operand in node.operands])  # noqa: C419 (see `reserve_stack`)
        case m.ObjectMinCardinality() | m.DataMinCardinality():
            return truth and _lasts(node.filler, True)
        case m.ObjectMaxCardinality() | m.DataMaxCardinality():
            return not truth and _lasts(node.filler, True)
    return isinstance(node, m.DataRange | m.ObjectOneOf)
