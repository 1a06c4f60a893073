"""Takes class expressions apart into the restrictions that pages show as relations."""

from typing import Any

from ontostore.owl import model as m
from ontostore.owl.node import Node
from ontostore.pages.kinds import KIND_OF_ENTITY

_QUANTIFIERS: dict[type, str] = {
    **dict.fromkeys([m.ObjectSomeValuesFrom, m.DataSomeValuesFrom], "some"),
    **dict.fromkeys([m.ObjectAllValuesFrom, m.DataAllValuesFrom], "only"),
    **dict.fromkeys([m.ObjectHasValue, m.DataHasValue], "value"),
    **dict.fromkeys([m.ObjectMinCardinality, m.DataMinCardinality], "min"),
    **dict.fromkeys([m.ObjectMaxCardinality, m.DataMaxCardinality], "max"),
    **dict.fromkeys([m.ObjectExactCardinality, m.DataExactCardinality], "exactly"),
}


def nested_conjuncts(expression: Node) -> list[Node]:
    """Return the operands of an intersection and of those directly inside it, or else the expression itself."""
    found, seen = [expression], {expression}
    for node in found:
        if type(node) is m.ObjectIntersectionOf:
            found += [operand for operand in node.operands if operand not in seen]
            seen.update(node.operands)
    return [node for node in found if type(node) is not m.ObjectIntersectionOf]


def quantifier_and_filler(node: Any) -> tuple[str, Any] | None:
    """Return the quantifier, such as `max 1`, and the filler or value of a restriction on a named property."""
    word = _QUANTIFIERS.get(type(node))
    if word is None or type(getattr(node, "property", None)) not in KIND_OF_ENTITY:
        return None
    return f"{word} {getattr(node, 'cardinality', '')}".strip(), node.value if word == "value" else node.filler
