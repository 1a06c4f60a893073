"""Axioms that differ only in their names have one shape, and rules need to run on only one of them.

A rule of scope `axiom` looks at one axiom, and knows no name but the built-in ones. What it does to an exemplar it
would therefore do to every axiom of the same shape, and the result can be copied with the names exchanged. An
ontology of 100,000 axioms often has a few dozen shapes.
"""

from collections import defaultdict
from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Sequence
from operator import itemgetter
from typing import Any, TypeAlias

from ontostore.axiom_graph.encoder import is_literal_node
from ontostore.owl.model import THING, AnonymousIndividual, Axiom, Entity, Literal
from ontostore.owl.node import Node
from ontostore.owl.provisional import FreshClass, FreshProperty
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import bare, descendants, kinds_of
from ontostore.rewrite.provenance.history import Step

Names: TypeAlias = tuple[Node, ...]
"""These are the exchangeable names of an axiom, from left to right."""
Shape: TypeAlias = list[tuple[Axiom, Names]]
"""A shape lists its axioms with their names, the exemplar first."""

# An axiom with more names is its own exemplar. That also bounds the walk where subexpressions are shared.
_MOST_NAMES = 200
_TOO_MANY: Names = (THING,) * (_MOST_NAMES + 1)
_IS_ENTITY = kinds_of(Entity)


def with_literal_nodes(axioms: Iterable[Axiom]) -> list[Axiom]:
    """Return the axioms with a literal that is a node of the axiom graph."""
    suspects = [axiom for axiom in axioms if axiom.may_contain(Literal)]
    return [axiom for axiom in suspects if any(map(is_literal_node, descendants([bare(axiom)])))]


class ShapeSorter:
    """`marked` names have another shape than the rest. With `literals_matter`, no literal is exchanged."""

    def __init__(self, marked: Container[Node], literals_matter: bool) -> None:
        self._marked = marked
        self._literals_matter = literals_matter
        self._numbers: dict[Hashable, int] = {}
        self._described: dict[Node, tuple[int, Names]] = {}

    def sort(self, axioms: Iterable[Axiom]) -> list[Shape]:
        """Group the axioms by shape, to which annotations make no difference."""
        shapes: defaultdict[Hashable, Shape] = defaultdict(list)
        for axiom in axioms:
            parts = axiom.parts()
            outline, names = self._outline(axiom, parts[: -len(axiom.annotations)] if axiom.annotations else parts)
            if names is _TOO_MANY:
                shapes[axiom].append((axiom, ()))
            elif len(set(names)) == len(names):
                shapes[outline].append((axiom, names))
            else:
                shapes[outline, *map(names.index, names)].append((axiom, names))
        return list(shapes.values())

    def _outline(self, node: Node, parts: list[Node]) -> tuple[Hashable, Names]:
        outline: list[object] = [type(node), getattr(node, "cardinality", None)]
        names: Names = ()
        for part in parts:
            number, inner = self._described.get(part) or self._describe(part)
            outline.append(number)
            names += inner
            if len(names) > _MOST_NAMES:
                return None, _TOO_MANY
        return tuple(outline), names

    def _describe(self, node: Node) -> tuple[int, Names]:
        outline: Hashable
        if parts := node.parts():
            outline, names = self._outline(node, parts)
        elif self._is_exchangeable(node):
            outline, names = (type(node), node in self._marked, getattr(node, "datatype", None)), (node,)
        else:
            outline, names = node, ()
        description = self._described[node] = self._numbers.setdefault(outline, len(self._numbers)), names
        return description

    def _is_exchangeable(self, leaf: Any) -> bool:
        if _IS_ENTITY[type(leaf)]:
            return not is_reserved(leaf.iri)
        return type(leaf) is AnonymousIndividual or (type(leaf) is Literal and not self._literals_matter)


def copied(fate: Sequence[Step], shape: Shape, mint: Callable[[Node], Node] | None = None) -> Iterator[Step]:
    """Yield the exemplar's steps for every axiom of its shape. `mint` gives the fresh names that rules ask for."""
    exemplar, exemplar_names = shape[0]
    if not fate or [(step.result, step.note) for step in fate] == [(bare(exemplar), None)]:
        return
    stencil = _Stencil(exemplar_names, [step.result for step in fate if step.result is not None], mint)
    for axiom, names in shape:
        inputs = (axiom,)
        copies = iter(stencil.copy(names, axiom.annotations))
        for _, result, rules, note in fate:
            yield Step(inputs, result and next(copies), rules, note)


class _Stencil:
    """A stencil makes copies of what an exemplar gave, for other names and annotations."""

    def __init__(self, names: Names, results: Sequence[Axiom], mint: Callable[[Node], Node] | None) -> None:
        self._mint = mint
        # A copy is computed in a row of slots: the annotations, the names, the fixed parts, then each part made.
        self._slots: dict[Node, int | None] = {name: at for at, name in reversed(list(enumerate(names, 1)))}
        self._rest: list[Any] = []
        self._offset = 1 + len(names)
        self._program: list[tuple[int, Callable[..., Any], Callable[[list[Any]], Sequence[Any]]]] = []
        self._results = [self._make(type(axiom), [*self._arguments(axiom.values()[:-1]), 0]) for axiom in results]

    def copy(self, names: Names, annotations: tuple[Node, ...]) -> list[Axiom]:
        slots: list[Any] = [annotations, *names, *self._rest]
        for slot, make, arguments in self._program:
            slots[slot] = make(*arguments(slots))
        return [slots[slot] for slot in self._results]

    def _arguments(self, values: Iterable[Any]) -> list[int]:
        slots = []
        for value in values:
            if type(value) is tuple:
                slots.append(self._make(_gathered, self._arguments(value)) if value else self._fixed(()))
            else:
                slot = self._slot_of(value) if isinstance(value, Node) else None
                slots.append(self._fixed(value) if slot is None else slot)
        return slots

    def _slot_of(self, node: Node) -> int | None:
        """Return the slot of a node, or None for a name that is never exchanged."""
        if node not in self._slots:
            is_leaf = node.fields[0].sort == "str"
            make = self._mint if self._mint and isinstance(node, FreshClass | FreshProperty) else type(node)
            self._slots[node] = None if is_leaf else self._make(make, self._arguments(node.values()))
        return self._slots[node]

    def _fixed(self, value: object) -> int:
        self._rest.append(value)
        return self._offset + len(self._rest) - 1

    def _make(self, make: Callable[..., Any], arguments: list[int]) -> int:
        slot = self._fixed(None)
        first = arguments[0]
        getter = itemgetter(*arguments) if len(arguments) > 1 else itemgetter(slice(first, first + 1))
        self._program.append((slot, make, getter))
        return slot


def _gathered(*members: Node) -> tuple[Node, ...]:
    return members
