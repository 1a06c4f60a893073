"""Decides syntactic locality as the OWL API 4.5 does.

Read every name outside a signature as empty (BOT) or as everything (TOP). An axiom is local when its shape alone then
makes it true. Each method here gives the condition on the signature under which that fails.
"""

from ontostore.modules.conditions import Condition, all_of, any_of, two_of
from ontostore.owl import model as owl
from ontostore.owl.model import NOTHING, RDFS_LITERAL, THING, Axiom, ClassExpression, DataRange
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import BUILT_IN_DATATYPES, XSD

# As the OWL API counts them, with `xsd:language`.
_FINITE_DATATYPES = frozenset(
    XSD + name
    for name in [
        *("language", "boolean", "float", "double", "long", "int", "short", "byte"),
        *("unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"),
    ]
)

Bounds = tuple[Condition, Condition]
"""When a class expression may have members, and when it may lack some."""


class Locality(dict[Axiom, Condition]):
    """Gives the condition under which an axiom is not local. A name outside the signature is read as `outside`."""

    def __init__(self, outside: owl.Class) -> None:
        self._is_bottom = outside is NOTHING
        self._bounds: dict[Node, Bounds] = {THING: (True, False), NOTHING: (False, True)}

    def __missing__(self, axiom: Axiom) -> Condition:
        condition = self[axiom] = self.condition(axiom)
        return condition

    def condition(self, axiom: Axiom) -> Condition:
        match axiom:
            case owl.SubClassOf(sub, super):
                return _both(self.bounds(sub)[0], self.bounds(super)[1])
            case owl.EquivalentClasses(operands):
                members, gaps = zip(*[self.bounds(operand) for operand in operands], strict=True)
                return len(operands) > 1 and _both(any_of(members), any_of(gaps))
            case owl.DisjointClasses(operands):
                return two_of([self.bounds(operand)[0] for operand in operands])
            case owl.DisjointUnion(whole, operands):
                bounds = [self.bounds(operand) for operand in operands]
                if self._is_bottom:
                    return any_of([whole, *[members for members, _ in bounds]])
                return any_of([whole, two_of([members for members, _ in bounds]), *map(all_of, bounds)])
            case owl.ClassAssertion(class_):
                return self.bounds(class_)[1]
            case owl.ObjectPropertyDomain(p, class_) | owl.ObjectPropertyRange(p, class_):
                return _both(self.has_pairs(p), self.bounds(class_)[1])
            case owl.DataPropertyDomain(d, class_):
                return _both(self.has_pairs(d), self.bounds(class_)[1])
            case owl.DataPropertyRange(d, range):
                return range is not RDFS_LITERAL and self.has_pairs(d)
            case owl.SubObjectPropertyOf() | owl.SubDataPropertyOf():
                links = axiom.sub.members if type(axiom.sub) is owl.ObjectPropertyChain else (axiom.sub,)
                return all_of([*map(self.has_pairs, links), self.lacks_pairs(axiom.super)])
            case owl.EquivalentObjectProperties() | owl.EquivalentDataProperties() | owl.InverseObjectProperties():
                return len(axiom.operands) > 1 and any_of(map(self.name, axiom.operands))
            case owl.DisjointObjectProperties() | owl.DisjointDataProperties():
                return two_of([self.has_pairs(operand) for operand in axiom.operands])
            case owl.SymmetricObjectProperty(p) | owl.TransitiveObjectProperty(p):
                return self.name(p)
            case owl.ReflexiveObjectProperty() | owl.ObjectPropertyAssertion() | owl.DataPropertyAssertion():
                return self.lacks_pairs(axiom.property)
            case (
                owl.FunctionalObjectProperty()
                | owl.InverseFunctionalObjectProperty()
                | owl.FunctionalDataProperty()
                | owl.IrreflexiveObjectProperty()
                | owl.AsymmetricObjectProperty()
                | owl.NegativeObjectPropertyAssertion()
                | owl.NegativeDataPropertyAssertion()
            ):
                return self.has_pairs(axiom.property)
        # The OWL API takes every rule, and calls keys, datatype definitions, sameness and difference local.
        return type(axiom) is owl.DLSafeRule

    def name(self, property: Node) -> Node:
        while type(property) is owl.ObjectInverseOf:
            property = property.property
        return property

    def has_pairs(self, property: Node) -> Condition:
        return self.name(property) if self._is_bottom else True

    def lacks_pairs(self, property: Node) -> Condition:
        return True if self._is_bottom else self.name(property)

    def bounds(self, expression: Node) -> Bounds:
        known = self._bounds.get(expression)
        if known is None:
            known = self._bounds[expression] = self._new_bounds(expression)
        return known

    def _new_bounds(self, expression: Node) -> Bounds:
        match expression:
            case owl.Class():
                return (expression, True) if self._is_bottom else (True, expression)
            case owl.ObjectSomeValuesFrom(p, filler):
                return self._at_least(1, p, self.bounds(filler))
            case owl.ObjectIntersectionOf(operands):
                inner = [self.bounds(operand) for operand in operands]
                return all_of([members for members, _ in inner]), any_of([gaps for _, gaps in inner])
            case owl.ObjectUnionOf(operands):
                inner = [self.bounds(operand) for operand in operands]
                return any_of([members for members, _ in inner]), all_of([gaps for _, gaps in inner])
            case owl.ObjectComplementOf(operand):
                return _negated(self.bounds(operand))
            case owl.ObjectOneOf(individuals):
                return bool(individuals), True
            case owl.ObjectAllValuesFrom(p, filler):
                return _negated(self._at_least(1, p, _negated(self.bounds(filler))))
            case owl.ObjectHasValue() | owl.ObjectHasSelf() | owl.DataHasValue():
                return self.has_pairs(expression.property), self.lacks_pairs(expression.property)
            case owl.ObjectMinCardinality(n, p, filler):
                return self._at_least(n, p, self.bounds(filler))
            case owl.ObjectMaxCardinality(n, p, filler):
                return self._at_most(n, p, filler)
            case owl.ObjectExactCardinality(n, p, filler):
                return _meet(self._at_least(n, p, self.bounds(filler)), self._at_most(n, p, filler))
        return self._data_bounds(expression)

    def _data_bounds(self, restriction: Node) -> Bounds:
        match restriction:
            case owl.DataSomeValuesFrom(d, range):
                return self._at_least(1, d, (True, not _has_values(range, 1)))
            case owl.DataAllValuesFrom(d, range):
                return (True, False) if range is RDFS_LITERAL else (self.lacks_pairs(d), self.has_pairs(d))
            case owl.DataMinCardinality(n, d, range):
                return self._at_least(n, d, (True, not _has_values(range, n)))
            case owl.DataMaxCardinality(n, d, range):
                return _negated(self._at_least(1, d, (True, not _has_values(range, n))))
            case owl.DataExactCardinality(n, d, range):
                at_most = _negated(self._at_least(1, d, (True, not _has_values(range, n + 1))))
                return _meet(self._at_least(n, d, (True, True)), at_most)
            case owl.NaryDataSomeValuesFrom(properties):
                return all_of(map(self.has_pairs, properties)), True
            case owl.NaryDataAllValuesFrom(properties):
                return True, all_of(map(self.has_pairs, properties))
        raise AssertionError(f"not a class expression: {restriction!r}")

    def _at_least(self, number: int, property: Node, filler: Bounds) -> Bounds:
        if number == 0:
            return True, False
        return _both(self.has_pairs(property), filler[0]), any_of([self.lacks_pairs(property), filler[1]])

    def _at_most(self, number: int, property: Node, filler: ClassExpression) -> Bounds:
        gaps, members = self._at_least(number + 1, property, self.bounds(filler))
        # The OWL API never takes `max 0` to be empty.
        return number == 0 or members, gaps


def _both(first: Condition, second: Condition) -> Condition:
    return first if second is True else second if first is True else all_of((first, second))


def _negated(bounds: Bounds) -> Bounds:
    return bounds[1], bounds[0]


def _meet(first: Bounds, second: Bounds) -> Bounds:
    return _both(first[0], second[0]), any_of([first[1], second[1]])


def _has_values(range: DataRange, number: int) -> bool:
    """Say whether the OWL API takes the range to have at least this many values."""
    iri = range.iri if type(range) is owl.Datatype else None
    return iri in BUILT_IN_DATATYPES and (number <= 1 or iri not in _FINITE_DATATYPES)
