"""The asserted hierarchy of classes and properties, which views and pages both show. No reasoner takes part."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import product
from typing import Any

import rustworkx

from ontostore.owl import model as m
from ontostore.owl.built_in import TOPS_AND_BOTTOMS
from ontostore.owl.document import Document
from ontostore.owl.node import Node
from ontostore.owl.walk import bare
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.rules.recipe import Recipe

INCLUSION_OF: dict[type, Callable[..., m.Axiom]] = {
    m.Class: m.SubClassOf,
    m.ObjectProperty: m.SubObjectPropertyOf,
    m.DataProperty: m.SubDataPropertyOf,
    m.AnnotationProperty: m.SubAnnotationPropertyOf,
}
INCLUSIONS = (m.SubClassOf, m.SubObjectPropertyOf, m.SubDataPropertyOf, m.SubAnnotationPropertyOf)
_EQUIVALENCES = (m.EquivalentClasses, m.EquivalentObjectProperties, m.EquivalentDataProperties)
_LINKING = {*INCLUSIONS, *_EQUIVALENCES, m.DisjointUnion, m.DisjointClasses}
_CONNECTIVES = (m.ObjectIntersectionOf, m.ObjectUnionOf)
_BOOLEAN = (*_CONNECTIVES, m.ObjectComplementOf)
# People want to read restrictions as they were written.
_SKIPPED = ["exact-to-min-and-max", "self-to-characteristic", "max-to-functional", "declare-used-entity"]


class AssertedHierarchy:
    """Links each class or property to those that an axiom puts above it, unless they are stated to be equivalent.

    Nearly all axioms are flat, and are read as they stand. The others are put in `owl` form first.
    """

    def __init__(self, axioms: Iterable[m.Axiom]) -> None:
        linking = [axiom for axiom in axioms if type(axiom) in _LINKING]
        groups = _equivalence_groups([axiom for axiom in linking if type(axiom) in _EQUIVALENCES])
        linking = [*(axiom for axiom in linking if type(axiom) not in _EQUIVALENCES), *groups]
        nested = {axiom for axiom in linking if not _is_flat(axiom)}
        flat: list[Any] = [*(axiom for axiom in linking if axiom not in nested), *in_owl_form(nested)]
        stated = {(axiom.sub, axiom.super) for axiom in flat if type(axiom) in INCLUSIONS}
        group_of = {member: group for group in groups for member in group.operands}
        self.links = [
            (sub, sup)
            for sub, sup in {pair for axiom in flat for pair in _pairs(axiom)}
            if type(sub) is type(sup) and type(sub) in INCLUSION_OF
            if group_of.get(sub, sub) is not group_of.get(sup, sup) and not {(sub, sup), (sup, sub)} <= stated
        ]
        self._parents: defaultdict[Node, list[Any]] = defaultdict(list)
        self._children: defaultdict[Node, list[Any]] = defaultdict(list)
        for sub, sup in self.links:
            self._parents[sub].append(sup)
            self._children[sup].append(sub)

    def parents(self, entity: Node) -> list[Any]:
        return self._parents.get(entity, [])

    def children(self, entity: Node) -> list[Any]:
        return self._children.get(entity, [])


def conjuncts(expression: Node) -> tuple[Node, ...]:
    return expression.operands if isinstance(expression, m.ObjectIntersectionOf) else (expression,)


def disjuncts(expression: Node) -> tuple[Node, ...]:
    return expression.operands if isinstance(expression, m.ObjectUnionOf) else (expression,)


def in_owl_form(axioms: Iterable[m.Axiom]) -> tuple[m.Axiom, ...]:
    """Return logical axioms in `owl` form, without annotations and with their restrictions as written."""
    if not (logical := tuple(map(bare, axioms))):
        return ()
    recipe = Recipe.of("owl", keep_quantifiers=True, skip=_SKIPPED)
    return normalize_document(Document(axioms=logical), recipe).document.axioms


def _is_flat(axiom: m.Axiom) -> bool:
    """Return whether the axiom has no complement, and no union or intersection that the rules would reshape."""
    return all(
        type(axiom) is not m.DisjointUnion
        and type(side) in _CONNECTIVES
        and len(set(side.parts())) > 1
        and not any(type(part) in _BOOLEAN or part in TOPS_AND_BOTTOMS for part in side.parts())
        for side in axiom.parts()
        if type(side) in _BOOLEAN
    )


def _equivalence_groups(axioms: list[Any]) -> list[Any]:
    """Return the equivalence axioms, with those that share a name merged into one."""
    graph: rustworkx.PyGraph[Any, None] = rustworkx.PyGraph()
    first_with: dict[Node, int] = {}
    for at, axiom in zip(graph.add_nodes_from(axioms), axioms, strict=True):
        names = [each for each in axiom.operands if type(each) in INCLUSION_OF and each not in TOPS_AND_BOTTOMS]
        graph.add_edges_from_no_data([(at, first_with.setdefault(name, at)) for name in names])
    groups = [[graph[at] for at in component] for component in rustworkx.connected_components(graph)]
    return [g[0] if len(g) == 1 else type(g[0])(tuple({x for axiom in g for x in axiom.operands})) for g in groups]


def _pairs(axiom: Any) -> Iterable[tuple[Any, Any]]:
    """Return each disjunct of what a flat axiom puts below, paired with each conjunct of what it puts above."""
    if type(axiom) in INCLUSIONS:
        return product(disjuncts(axiom.sub), conjuncts(axiom.super))
    if type(axiom) is m.EquivalentClasses:
        subs = [part for each in axiom.operands for part in disjuncts(each) if part is not each]
        supers = [part for each in axiom.operands for part in conjuncts(each) if part is not each]
        return [*product([*subs, *axiom.operands], supers), *product(subs, axiom.operands)]
    return product(axiom.operands, [axiom.class_]) if type(axiom) is m.DisjointUnion else ()
