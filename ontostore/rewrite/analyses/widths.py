"""These analyses count and order the operands of n-ary axioms and expressions."""

from collections.abc import Sequence
from typing import TypeAlias

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import POSITION, VALUE, boolean_term, integer_term, os_term
from ontostore.limits import Limits
from ontostore.owl.model import (
    Axiom,
    DifferentIndividuals,
    DisjointClasses,
    DisjointDataProperties,
    DisjointObjectProperties,
    DisjointUnion,
    EquivalentClasses,
    EquivalentDataProperties,
    EquivalentObjectProperties,
    ObjectIntersectionOf,
    ObjectUnionOf,
    SameIndividual,
)
from ontostore.rewrite.analyses.analysis import Analysis

Equivalence: TypeAlias = EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties | SameIndividual
Disjointness: TypeAlias = (
    DisjointClasses | DisjointUnion | DisjointObjectProperties | DisjointDataProperties | DifferentIndividuals
)


class Widths(Analysis):
    """Each n-ary axiom has either an `os:width` or `os:tooWide true`, and `os:limits` has the limit `os:clauses`."""

    name = "widths"
    facts = ("width", "tooWide", "limits")
    is_always_stated = True

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        graph.add(os_term("limits"), os_term("clauses"), integer_term(limits.clauses))
        for axiom in axioms:
            if isinstance(axiom, Equivalence | Disjointness):
                if is_too_wide(len(axiom.operands), limits):
                    graph.add(graph.terms[axiom], os_term("tooWide"), boolean_term(True))
                else:
                    graph.add(graph.terms[axiom], os_term("width"), integer_term(len(axiom.operands)))


class Ranks(Analysis):
    """The operands of each intersection, union and equivalence are `os:ranked` in the order of their content.

    Each intersection and union also has an `os:width`.
    """

    name = "ranks"
    facts = ("ranked",)

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        for node, term in graph.terms.items():
            if isinstance(node, ObjectIntersectionOf | ObjectUnionOf):
                graph.add(term, os_term("width"), integer_term(len(node.operands)))
            if isinstance(node, ObjectIntersectionOf | ObjectUnionOf | Equivalence):
                for position, operand in enumerate(node.operands, 1):
                    link = f"{term[:-1]}/{position}>"
                    graph.add(term, os_term("ranked"), link)
                    graph.add(link, POSITION, integer_term(position))
                    graph.add(link, VALUE, graph.terms[operand])


def is_too_wide(width: int, limits: Limits) -> bool:
    return width > max(limits.width, 2)
