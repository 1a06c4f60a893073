"""Writes constraints as the axioms that a person would write. The `lite` form reads them back as the same theory."""

from collections.abc import Container, Iterable, Iterator, Mapping
from typing import Any, cast

from ontostore.lite.constraints import AtLeast, Constraint, ConstraintKind, at_least, disjointness, inclusion, name_in
from ontostore.owl import model as m
from ontostore.owl.walk import annotated


def axioms_of(
    constraints: Mapping[Constraint, Iterable[m.Annotation]], non_simple: Container[Any]
) -> Iterator[m.Axiom]:
    """Write constraints as axioms, with quantifiers on `non_simple` properties where possible, as OWL 2 DL needs."""
    speller = _Speller(non_simple)
    for constraint, annotations in constraints.items():
        kind, left, right = constraint
        axiom: m.Axiom
        # Class names sort first, so the left is one too.
        if type(right) is m.Class and kind is ConstraintKind.DISJOINTNESS:
            axiom = m.DisjointClasses((cast(m.Class, left), right))
        elif kind is ConstraintKind.INCLUSION and (pair := _pair_around(constraint, constraints)):
            other, axiom = pair
            annotations = [*annotations, *constraints[other]]
        elif kind is ConstraintKind.DISJOINTNESS and _is_upper_half(constraint, constraints):
            continue
        elif same := _empty_forwards(constraint):
            if same in constraints:
                continue
            axiom = speller.axiom(same)
        else:
            axiom = speller.axiom(constraint)
        yield annotated(axiom, annotations) if annotations else axiom


def _pair_around(constraint: Constraint, constraints: Container[Constraint]) -> tuple[Constraint, m.Axiom] | None:
    """Return the other half of an equivalence or of an exact number, and the axiom that says both."""
    _, sub, super = constraint
    if type(sub) is not m.Class or sub is m.THING or sub is m.NOTHING:
        return None
    if type(super) is m.Class and sub is not super and super is not m.THING and super is not m.NOTHING:
        back = inclusion(super, sub)
        return (back, m.EquivalentClasses((sub, super))) if back in constraints else None
    if isinstance(super, AtLeast):
        upper = disjointness(sub, at_least(super.cardinality + 1, super.property))
        if upper in constraints:
            exactly = m.DataExactCardinality if isinstance(super, m.DataMinCardinality) else m.ObjectExactCardinality
            return upper, m.SubClassOf(sub, exactly(*super.values()))
    return None


def _is_upper_half(constraint: Constraint, constraints: Container[Constraint]) -> bool:
    _, name, bound = constraint
    if type(name) is not m.Class or not isinstance(bound, AtLeast) or bound.cardinality == 1:
        return False
    return inclusion(name, at_least(bound.cardinality - 1, bound.property)) in constraints


def _empty_forwards(constraint: Constraint) -> Constraint | None:
    """Restate the unsatisfiability of an inverse property as that of the property."""
    match constraint:
        case (ConstraintKind.INCLUSION, m.ObjectMinCardinality(1, m.ObjectInverseOf(property)), m.NOTHING):
            return inclusion(at_least(1, property), m.NOTHING)
    return None


class _Speller:
    def __init__(self, non_simple: Container[Any]) -> None:
        self._non_simple = non_simple

    def axiom(self, constraint: Constraint) -> m.Axiom:
        left: Any = constraint.left
        right: Any = constraint.right
        if constraint.kind is ConstraintKind.RANGE:
            return m.DataPropertyRange(left, right)
        if constraint.kind is ConstraintKind.DISJOINTNESS:
            if isinstance(left, AtLeast) and right.cardinality < left.cardinality:
                left, right = right, left
            return self._inclusion(left, self._fewer_than(right))
        if right is m.NOTHING and isinstance(left, AtLeast) and left.cardinality > 1:
            return self._functional(left) if left.cardinality == 2 else m.SubClassOf(m.THING, self._fewer_than(left))
        return self._inclusion(left, self._expression(right))

    def _inclusion(self, sub: Any, super: m.ClassExpression) -> m.Axiom:
        match sub:
            case m.Class():
                pass
            case m.DataMinCardinality(1, property):
                return m.DataPropertyDomain(property, super)
            case m.ObjectMinCardinality(1, m.ObjectInverseOf(property)):
                return m.ObjectPropertyRange(property, super)
            case m.ObjectMinCardinality(1, property):
                return m.ObjectPropertyDomain(property, super)
        return m.SubClassOf(sub, super)

    def _functional(self, two: AtLeast) -> m.Axiom:
        if isinstance(two, m.DataMinCardinality):
            return m.FunctionalDataProperty(two.property)
        if isinstance(two.property, m.ObjectInverseOf):
            return m.InverseFunctionalObjectProperty(two.property.property)
        return m.FunctionalObjectProperty(two.property)

    def _expression(self, description: Any) -> Any:
        return m.ObjectSomeValuesFrom(description.property, m.THING) if self._is_uncounted(description) else description

    def _fewer_than(self, bound: Any) -> m.ClassExpression:
        if self._is_uncounted(bound):
            return m.ObjectAllValuesFrom(bound.property, m.NOTHING)
        at_most = m.DataMaxCardinality if isinstance(bound, m.DataMinCardinality) else m.ObjectMaxCardinality
        return at_most(bound.cardinality - 1, bound.property, bound.filler)

    def _is_uncounted(self, description: Any) -> bool:
        is_some = type(description) is m.ObjectMinCardinality and description.cardinality == 1
        return is_some and name_in(description) in self._non_simple
