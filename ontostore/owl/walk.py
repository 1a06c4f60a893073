"""Walks over nodes that need no list of cases, and that visit a shared part once."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from itertools import chain
from operator import attrgetter
from typing import Any, TypeVar

from ontostore.memo import Memo
from ontostore.owl.model import Annotation, Axiom, Entity
from ontostore.owl.node import Arity, Node, by_key

N = TypeVar("N", bound=Node)
A = TypeVar("A", bound=Axiom)


@cache
def _getters(kind: type[Node]) -> tuple[list[Callable[[Node], Any]], list[Callable[[Node], Any]]]:
    """Return getters of the fields that hold one node, and of those that hold several."""
    single = [field.name for field in kind.fields if field.arity is Arity.ONE and field.sort not in ("str", "int")]
    several = [field.name for field in kind.fields if field.arity is not Arity.ONE]
    return [*map(attrgetter, single)], [*map(attrgetter, several)]


@cache
def kinds_of(sort: Any) -> Memo[type[Node], bool]:
    """Return which constructs belong to a class or a union. Looking a type up is far quicker than `isinstance`."""
    return Memo(lambda kind: issubclass(kind, sort))


def of_sort(nodes: Iterable[Node], sort: Any) -> list[Any]:
    """Return the nodes that are instances of a class or a union."""
    kinds = kinds_of(sort)
    return [node for node in nodes if kinds[type(node)]]


def descendants(roots: Iterable[Node]) -> set[Node]:
    """Everything inside the roots, at any depth, without the roots themselves."""
    seen: set[Node] = set()
    level = roots
    while level:
        by_kind: defaultdict[type[Node], list[Node]] = defaultdict(list)
        for node in level:
            by_kind[type(node)].append(node)
        found: set[Node] = set()
        for kind, nodes in by_kind.items():
            single, several = _getters(kind)
            for part in single:
                found.update(map(part, nodes))
            for parts in several:
                found.update(chain.from_iterable(map(parts, nodes)))
        level = found - seen
        seen |= level
    return seen


def signature(roots: Iterable[Node]) -> list[Entity]:
    """Return the entities inside the roots, in order. The datatypes of literals are not among them."""
    return sorted(of_sort(descendants(roots), Entity), key=by_key)


def mentioning(roots: Iterable[N], wanted: Iterable[Node]) -> list[N]:
    """Return the roots that have one of the wanted nodes inside them."""
    known = dict.fromkeys(wanted, True)

    def mentions(node: Node) -> bool:
        if node not in known:
            known[node] = True in [mentions(part) for part in node.parts()]
        return known[node]

    return [root for root in roots if mentions(root)]


def with_parts(node: N, change: Callable[[Node], Node]) -> N:
    """Return the same construct, with `change` applied to each node directly inside it."""
    values: list[Any] = []
    for value in node.values():
        if type(value) is tuple:
            values.append([change(member) for member in value])
        else:
            values.append(change(value) if isinstance(value, Node) else value)
    return type(node)(*values)


def substitution(replacements: dict[Node, Node]) -> Callable[[N], N]:
    """Return a function that replaces nodes wherever they stand. It remembers its results, so reuse it."""
    done = dict(replacements)

    def substitute(node: Any) -> Any:
        if node not in done:
            done[node] = with_parts(node, substitute)
        return done[node]

    return substitute


def annotated(axiom: A, annotations: Iterable[Annotation]) -> A:
    """Return the axiom with these annotations in place of its own."""
    values = axiom.values()
    values[-1] = tuple(annotations)
    return type(axiom)(*values)


def bare(axiom: A) -> A:
    """Return the axiom without its annotations."""
    return type(axiom)(*axiom.values()[:-1]) if axiom.annotations else axiom
