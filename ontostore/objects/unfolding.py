"""A class with all that it inherits, as alternatives. The `dnf` form does the distribution."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from ontostore.limits import Limits, reserve_stack
from ontostore.objects.hierarchy import conjuncts, disjuncts
from ontostore.objects.statements import Statements, complement
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.node import Node
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.rules.recipe import Recipe

_CONDITIONS_PER_CLAUSE = 40


@dataclass(frozen=True)
class Alternative:
    """One case of a class.

    A member is in all `classes` and `restrictions`, is one of `individuals` if any are listed, and is none of
    `excluded_individuals`.
    """

    classes: list[Any]
    restrictions: list[Any]
    individuals: list[Any]
    excluded_individuals: list[Any]


class Unfolding(list[Alternative]):
    """Every member of the class is in one of these. With none, it can have no members."""

    is_cut_short = False
    """Whether the limit `clauses` left some names folded or some unions whole. The alternatives hold all the same."""


def unfolded(
    name: m.Class, statements: Statements, limits: Limits, views: Callable[[Iterable[Node]], list[Any]]
) -> Unfolding:
    reserve_stack(limits)
    unfolder = _Unfolder(statements, limits)
    whole = Document(axioms=(m.SubClassOf(name, unfolder.unfold(name, frozenset(), 0)),))
    normal = normalize_document(whole, Recipe("dnf", limits=limits)).document
    (union,) = [axiom.super for axiom in normal.axioms if isinstance(axiom, m.SubClassOf)]
    cases = [frozenset(conjuncts(case)) for case in disjuncts(union)]
    result = Unfolding()
    result.is_cut_short = unfolder.is_cut_short or bool(normal.warnings)
    for case in cases:
        if not any(other < case for other in cases) and (alternative := _alternative(case, views)):
            result.append(alternative)
    return result


class _Unfolder:
    def __init__(self, statements: Statements, limits: Limits) -> None:
        self._statements = statements
        self._deepest = limits.depth // 4
        self._budget = _CONDITIONS_PER_CLAUSE * limits.clauses
        self.is_cut_short = False

    def unfold(self, expression: Any, known: frozenset[Node], depth: int) -> m.ClassExpression:
        """Return the expression conjoined with all that it inherits. What is `known` is not unfolded again."""
        conditions = {expression: None}
        pending = [expression]
        while pending:
            condition = pending.pop()
            implied = [] if condition in known else self._implied(condition)
            fresh = [part for part in implied if part not in conditions]
            conditions.update(dict.fromkeys(fresh))
            pending += fresh
        self._budget -= len(conditions)
        inner = known.union(conditions)
        parts = []
        for condition in conditions:
            if isinstance(condition, m.ObjectUnionOf):
                if condition in known or not inner.isdisjoint(condition.operands):
                    continue
                if self._budget > 0 and depth < self._deepest:
                    condition = m.ObjectUnionOf(tuple([self.unfold(x, inner, depth + 1) for x in condition.operands]))
                else:
                    self.is_cut_short = True
            if not isinstance(condition, m.ObjectIntersectionOf):
                parts.append(condition)
        return m.ObjectIntersectionOf(tuple(parts)) if parts else m.THING

    def _implied(self, condition: Node) -> Iterable[Node]:
        match condition:
            case m.Class():
                return [] if condition is m.THING else self._statements.above(condition)
            case m.ObjectIntersectionOf(operands):
                return operands
            case m.ObjectComplementOf(m.ObjectUnionOf(operands)):
                return [complement(operand) for operand in operands]
            case m.ObjectComplementOf(m.Class() as excluded):
                return [complement(sub) for sub in self._statements.below(excluded) if isinstance(sub, m.ObjectOneOf)]
        return []


def _alternative(case: frozenset[Node], views: Callable[[Iterable[Node]], list[Any]]) -> Alternative | None:
    """Return a conjunction of conditions as an alternative, or None if it plainly contradicts itself."""
    if m.NOTHING in case or any(complement(condition) in case for condition in case):
        return None
    rest = set(case) - {m.THING}
    exclusions = [c for c in rest if isinstance(c, m.ObjectComplementOf) and isinstance(c.operand, m.ObjectOneOf)]
    excluded = {individual for exclusion in exclusions for individual in exclusion.operand.values()[0]}
    # Two names may be one individual, so two enumerations cannot be intersected. The longer stays as a restriction.
    enumerations = sorted((c for c in rest if isinstance(c, m.ObjectOneOf)), key=lambda c: (len(c.operands), c.key))
    individuals = set(enumerations[0].operands) - excluded if enumerations else set()
    if enumerations and not individuals:
        return None
    rest.difference_update(exclusions, enumerations[:1])
    classes = {c for c in rest if isinstance(c, m.Class) or isinstance(complement(c), m.Class)}
    return Alternative(views(classes), views(rest - classes), views(individuals), views(excluded))
