"""Which object properties OWL 2 DL keeps out of cardinality and Self restrictions."""

from collections import defaultdict
from collections.abc import Iterable

from ontostore.owl.model import (
    BOTTOM_OBJECT_PROPERTY,
    TOP_OBJECT_PROPERTY,
    Axiom,
    EquivalentObjectProperties,
    InverseObjectProperties,
    ObjectInverseOf,
    ObjectProperty,
    ObjectPropertyChain,
    ObjectPropertyExpression,
    SubObjectPropertyOf,
    TransitiveObjectProperty,
)

_HIERARCHY_KINDS = frozenset(
    [SubObjectPropertyOf, EquivalentObjectProperties, InverseObjectProperties, TransitiveObjectProperty]
)


def named_property(expression: ObjectPropertyExpression) -> ObjectProperty:
    """Return the name inside any number of inverses."""
    while isinstance(expression, ObjectInverseOf):
        expression = expression.property
    assert isinstance(expression, ObjectProperty)
    return expression


def non_simple_properties(axioms: Iterable[Axiom]) -> frozenset[ObjectProperty]:
    """Return the transitive, chain-implied, top and bottom properties, and all that lie above them.

    A property is simple exactly when its inverse is, so names are enough.
    """
    pending = [TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY]
    above: defaultdict[ObjectProperty, list[ObjectProperty]] = defaultdict(list)
    for axiom in [axiom for axiom in axioms if type(axiom) in _HIERARCHY_KINDS]:
        match axiom:
            case TransitiveObjectProperty(composite) | SubObjectPropertyOf(ObjectPropertyChain(), composite):
                pending.append(named_property(composite))
            case SubObjectPropertyOf(ObjectPropertyExpression() as sub, super):
                above[named_property(sub)].append(named_property(super))
            case EquivalentObjectProperties(operands) | InverseObjectProperties(operands):
                for at, operand in enumerate(operands):
                    above[named_property(operands[at - 1])].append(named_property(operand))
    found: set[ObjectProperty] = set()
    while pending:
        property = pending.pop()
        if property not in found:
            found.add(property)
            pending += above[property]
    return frozenset(found)
