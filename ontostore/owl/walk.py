"""Walks over nodes that need no list of cases, and that visit a shared part once."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar, cast

from ontostore.owl.model import Annotation, Axiom, Entity
from ontostore.owl.node import CONSTRUCTS, Arity, Node, by_key

N = TypeVar("N", bound=Node)
A = TypeVar("A", bound=Axiom)


class _PartNames(dict[type[Node], tuple[list[str], list[str]]]):
    """For each construct, the fields that hold one node and those that hold several."""

    def __missing__(self, kind: type[Node]) -> tuple[list[str], list[str]]:
        single = [field.name for field in kind.fields if field.arity is Arity.ONE and field.sort not in ("str", "int")]
        self[kind] = single, [field.name for field in kind.fields if field.arity is not Arity.ONE]
        return self[kind]


_part_names = _PartNames()
_ENTITY_KINDS = frozenset(kind for kind in CONSTRUCTS.values() if issubclass(kind, Entity))


def descendants(roots: Iterable[Node]) -> set[Node]:
    """Everything inside the roots, at any depth, without the roots themselves."""
    seen: set[Node] = set()
    level = roots
    while level:
        by_kind: dict[type[Node], list[Node]] = {}
        for node in level:
            by_kind.setdefault(type(node), []).append(node)
        found: set[Node] = set()
        for kind, nodes in by_kind.items():
            single, several = _part_names[kind]
            for name in single:
                found.update([getattr(node, name) for node in nodes])
            for name in several:
                found.update(*[getattr(node, name) for node in nodes])
        level = found - seen
        seen |= found
    return seen


def signature(roots: Iterable[Node]) -> list[Entity]:
    """Return the entities inside the roots, in order. The datatypes of literals are not among them."""
    return cast(list[Entity], sorted([node for node in descendants(roots) if type(node) in _ENTITY_KINDS], key=by_key))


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
    values = [*axiom.values()[:-1], tuple(annotations)]
    return type(axiom)(*values)


def bare(axiom: A) -> A:
    """Return the axiom without its annotations."""
    return annotated(axiom, ()) if axiom.annotations else axiom
