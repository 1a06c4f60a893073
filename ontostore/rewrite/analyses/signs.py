"""Expressions are numbered so that one and its complement have opposite numbers, whatever their syntactic form."""

from collections.abc import Hashable, Iterable
from functools import cached_property
from itertools import count

from ontostore.owl import model as m
from ontostore.owl.node import Node

EVERYTHING = 1

INTERSECTIONS = (m.ObjectIntersectionOf, m.DataIntersectionOf)
UNIONS = (m.ObjectUnionOf, m.DataUnionOf)
COMPLEMENTS = (m.ObjectComplementOf, m.DataComplementOf)
LOWER_BOUNDS = (m.ObjectMinCardinality, m.DataMinCardinality)
UPPER_BOUNDS = (m.ObjectMaxCardinality, m.DataMaxCardinality)


class Signs(dict[Node, int]):
    """A union is the complement of an intersection of complements, and an upper bound that of a lower bound."""

    def __init__(self) -> None:
        super().__init__({m.THING: EVERYTHING, m.NOTHING: -EVERYTHING})
        self.conjuncts: dict[int, frozenset[int]] = {EVERYTHING: frozenset()}
        """This gives each intersection its operands, none of which is an intersection."""
        self.bounds: dict[int, tuple[Hashable, int]] = {}
        """This gives each lower bound what it counts and its number."""
        self._numbers: dict[Hashable, int] = {frozenset(): EVERYTHING}
        self._unused = count(EVERYTHING + 1)

    def __missing__(self, node: Node) -> int:
        return self.number(node)

    def number(self, node: Node) -> int:
        """Return the number of an expression, as indexing does, but without recursing through C."""
        sign = self.get(node)
        if sign is None:
            sign = self[node] = self._described(node)
        return sign

    def parts(self, sign: int) -> tuple[int, ...]:
        """Return the operands of an intersection; anything else is its own part."""
        return tuple(self.conjuncts[sign]) if sign in self.conjuncts else (sign,)

    def denied_by(self, inclusion: m.SubClassOf) -> tuple[int, ...]:
        """Return the expressions that, as the inclusion says, never all hold of one thing."""
        return self.parts(self[inclusion.sub]) + self.parts(-self[inclusion.super])

    def intersection(self, signs: Iterable[int]) -> int:
        flat = frozenset([part for sign in signs for part in self.parts(sign)])
        if len(flat) == 1:
            return next(iter(flat))
        sign = self._numbered(flat)
        self.conjuncts[sign] = flat
        return sign

    def class_expression(self, sign: int) -> m.ClassExpression:
        """Return a class expression that has this number. Ask only when all expressions are numbered."""
        if isinstance(example := self._examples.get(sign), m.ClassExpression):
            return example
        if sign in self.conjuncts:
            return m.ObjectIntersectionOf(tuple([self.class_expression(part) for part in self.conjuncts[sign]]))
        return m.ObjectComplementOf(self.class_expression(-sign))

    @cached_property
    def _examples(self) -> dict[int, Node]:
        return {sign: node for node, sign in reversed(self.items())}

    def _described(self, node: Node) -> int:
        if isinstance(node, m.Class):
            return next(self._unused)
        if isinstance(node, LOWER_BOUNDS + UPPER_BOUNDS):
            is_lower = isinstance(node, LOWER_BOUNDS)
            bound = (node.property, self.number(node.filler)), node.cardinality + (not is_lower)
            sign = self._numbered(bound)
            self.bounds[sign] = bound
            return sign if is_lower else -sign
        if isinstance(node, COMPLEMENTS):
            return -self.number(node.operand)
        if isinstance(node, INTERSECTIONS):
            return self.intersection([self.number(operand) for operand in node.operands])
        if isinstance(node, UNIONS):
            return -self.intersection([-self.number(operand) for operand in node.operands])
        if isinstance(node, m.ObjectOneOf | m.DataOneOf) and len(node.operands) > 1:
            return -self.intersection([-self.number(type(node)((member,))) for member in node.operands])  # type: ignore[arg-type]
        if isinstance(node, m.NaryDataSomeValuesFrom):
            return self._numbered((node.members, self.number(node.filler)))
        if isinstance(node, m.NaryDataAllValuesFrom):
            return -self._numbered((node.members, -self.number(node.filler)))
        return next(self._unused)

    def _numbered(self, description: Hashable) -> int:
        if description not in self._numbers:
            self._numbers[description] = next(self._unused)
        return self._numbers[description]
