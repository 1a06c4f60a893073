"""These analyses follow Boolean structure to any depth, to find clashes and distributions that would blow up."""

from collections.abc import Hashable, Sequence
from math import prod
from typing import NamedTuple

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import POSITION, boolean_term, integer_term, os_term
from ontostore.limits import Limits
from ontostore.owl.model import THING, Axiom, ObjectIntersectionOf, ObjectUnionOf, SubClassOf
from ontostore.owl.node import Node
from ontostore.rewrite.analyses.analysis import Analysis
from ontostore.rewrite.analyses.signs import COMPLEMENTS, INTERSECTIONS, UNIONS, Signs

# Distributing copies fillers, and theirs. Few disjuncts at each level could still give a text of exponential length.
_MOST_NODES_PER_DISJUNCT = 256
# Each level of an alternation copies the disjuncts of all around it.
_FEWEST_LEVELS = 3
_MOST_COPIES = 16

_CONNECTIVES = INTERSECTIONS + UNIONS + COMPLEMENTS


class Clashes(Analysis):
    """An intersection that contradicts one of its operands has `os:clashes true`, as has the dual union."""

    name = "clashes"
    facts = ("clashes",)

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        signs = Signs()
        for node, term in graph.terms.items():
            if isinstance(node, INTERSECTIONS + UNIONS):
                polarity = 1 if isinstance(node, INTERSECTIONS) else -1
                held = {part for operand in node.operands for part in signs.parts(polarity * signs[operand])}
                if _is_contradictory(held, signs):
                    graph.add(term, os_term("clashes"), boolean_term(True))


def _is_contradictory(held: set[int], signs: Signs) -> bool:
    def as_bound(sign: int) -> tuple[Hashable, int]:
        """Return what it bounds and from which side, and a number that is greater for a stronger bound."""
        counted, number = signs.bounds[abs(sign)]
        return (counted, sign > 0), number if sign > 0 else -number

    strongest: dict[Hashable, int] = {}
    for what, strength in [as_bound(sign) for sign in held if abs(sign) in signs.bounds]:
        strongest[what] = max(strength, strongest.get(what, strength))

    def follows(sign: int) -> bool:
        if abs(sign) not in signs.bounds:
            return sign in held
        what, strength = as_bound(sign)
        return what in strongest and strongest[what] >= strength

    return any(all(map(follows, signs.parts(-sign))) for sign in held)


class ClauseCounts(Analysis):
    """An axiom that a flat union holds of everything has `os:tooManyClauses`, true or false.

    With one intersection among its operands the union is only split, which multiplies nothing. If that goes on for
    several levels, the axiom has an `os:level` for each in place of false, or true if the clauses would be quadratic.
    """

    name = "clause-counts"
    facts = ("tooManyClauses", "level")

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        counts: dict[Node, int] = {}
        heights: dict[Node, int] = {}

        def count(node: Node) -> int:
            """Return the number of clauses, or zero while there is nesting or negation to resolve."""
            if node not in counts:
                inner = node.parts()
                if isinstance(node, ObjectIntersectionOf | ObjectUnionOf):
                    numbers = [0 if type(part) is type(node) else count(part) for part in inner]
                    total = sum(numbers) if isinstance(node, ObjectIntersectionOf) else prod(numbers)
                    counts[node] = min(total, limits.clauses + 1) if all(numbers) and len(inner) > 1 else 0
                else:
                    is_unresolved = isinstance(node, COMPLEMENTS) and isinstance(inner[0], _CONNECTIVES)
                    counts[node] = 0 if is_unresolved else 1
            return counts[node]

        for axiom in axioms:
            if type(axiom) is SubClassOf and axiom.sub is THING and type(union := axiom.super) is ObjectUnionOf:
                factors = sum(type(operand) is ObjectIntersectionOf for operand in union.operands)
                if factors and count(union):
                    levels = _levels(union, heights)
                    is_too_many = count(union) > limits.clauses if factors > 1 else _is_quadratic(levels, limits)
                    if is_too_many or len(levels) < _FEWEST_LEVELS:
                        graph.add(graph.terms[axiom], os_term("tooManyClauses"), boolean_term(is_too_many))
                    else:
                        _add_level_facts(graph, graph.terms[axiom], levels)


class _Level(NamedTuple):
    """A level is a union with one intersection. The union of the next level is not among the conjuncts."""

    disjuncts: list[Node]
    conjuncts: list[Node]


def _levels(union: Node, heights: dict[Node, int]) -> list[_Level]:
    """Return the levels of a flat union from the outside in, along its deepest operands."""

    def height(node: Node) -> int:
        if node not in heights:
            is_junction = isinstance(node, ObjectIntersectionOf | ObjectUnionOf)
            heights[node] = 1 + max([height(part) for part in node.parts()]) if is_junction else 0
        return heights[node]

    levels: list[_Level] = []
    while len(factors := [part for part in union.parts() if type(part) is ObjectIntersectionOf]) == 1:
        if levels:
            levels[-1].conjuncts.remove(union)
        levels.append(_Level([part for part in union.parts() if part is not factors[0]], factors[0].parts()))
        union = max(levels[-1].conjuncts, key=height)
        if type(union) is not ObjectUnionOf:
            break
    return levels


def _is_quadratic(levels: list[_Level], limits: Limits) -> bool:
    around: set[Node] = set()
    written = copied = 0
    for disjuncts, conjuncts in levels:
        around.update(disjuncts)
        written += len(disjuncts) + len(conjuncts)
        copied += len(around) * len(conjuncts)
    return len(levels) > _MOST_COPIES and copied > _MOST_COPIES * max(written, limits.clauses)


def _add_level_facts(graph: Encoder, axiom: str, levels: list[_Level]) -> None:
    for position, level in enumerate(levels, 1):
        link = f"{axiom[:-1]}/level-{position}>"
        graph.add(axiom, os_term("level"), link)
        graph.add(link, POSITION, integer_term(position))
        for predicate, operands in ("disjunct", level.disjuncts), ("conjunct", level.conjuncts):
            for operand in operands:
                graph.add(link, os_term(predicate), graph.terms[operand])


class _Expansion(NamedTuple):
    disjuncts: int
    """They are counted in disjunctive normal form, up to just above the limit."""
    nodes: int
    """They are counted in the tree that is left when all that is allowed has been distributed."""


class DisjunctCounts(Analysis):
    """An intersection that is too large to distribute over its unions has `os:tooManyDisjuncts true`."""

    name = "disjunct-counts"
    facts = ("tooManyDisjuncts",)

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        found: dict[Node, _Expansion] = {}
        most_nodes = limits.clauses * _MOST_NODES_PER_DISJUNCT

        def expansion(node: Node) -> _Expansion:
            if node in found:
                return found[node]
            inner = [expansion(part) for part in node.parts()]
            disjuncts, nodes = 1, 1 + sum(part.nodes for part in inner)
            if isinstance(node, UNIONS):
                disjuncts = sum(part.disjuncts for part in inner)
            elif isinstance(node, INTERSECTIONS):
                disjuncts = prod(part.disjuncts for part in inner)
            if isinstance(node, INTERSECTIONS) and any(isinstance(operand, UNIONS) for operand in node.operands):
                copied = sum(part.nodes * (disjuncts // part.disjuncts) for part in inner)
                if disjuncts <= limits.clauses and copied <= most_nodes:
                    nodes = 1 + disjuncts + copied
                else:
                    graph.add(graph.terms[node], os_term("tooManyDisjuncts"), boolean_term(True))
            found[node] = _Expansion(min(disjuncts, limits.clauses + 1), nodes)
            return found[node]

        for node in graph.terms:
            expansion(node)
