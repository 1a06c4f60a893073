"""RDF in the shape that people write it: subjects with their properties, and blank nodes and lists in place."""

from collections.abc import Iterator, Sequence
from hashlib import blake2b
from itertools import count
from typing import NamedTuple, TypeAlias

from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import RDF

TYPE = RDF + "type"
FIRST = RDF + "first"
REST = RDF + "rest"
NIL = RDF + "nil"


class Tree:
    """Blank nodes with no label. Each place where a tree stands gets blank nodes of its own."""

    __slots__ = ("height", "size")

    def __init__(self, values: Sequence["Value"]) -> None:
        height, size = 0, 1
        for value in values:
            if isinstance(value, Tree):
                size += value.size
                if value.height > height:
                    height = value.height
        self.height: int = height + 1
        self.size: int = size
        """How many trees it holds, itself included."""


class Nested(Tree):
    __slots__ = ("pairs",)

    def __init__(self, pairs: "Pairs") -> None:
        Tree.__init__(self, [value for _, value in pairs])
        self.pairs = pairs


class Collection(Tree):
    """A list with at least one member."""

    __slots__ = ("members",)

    def __init__(self, members: Sequence["Value"]) -> None:
        Tree.__init__(self, members)
        self.members = members


Value: TypeAlias = str | Literal | Nested | Collection
"""A `str` is an IRI, or a blank node as `_:label`."""
Pairs: TypeAlias = list[tuple[str, Value]]
Description: TypeAlias = tuple[str | None, Pairs]
"""A subject and what is said of it. The subject is `None` for a blank node that nothing refers to."""


class Block(NamedTuple):
    """A subject's description, followed by those that belong to it, such as the annotations of its axioms."""

    section: str
    name: str
    """Unique in the document, and independent of the rest of it."""
    descriptions: list[Description]


def collection(members: Sequence[Value]) -> Value:
    return Collection(members) if members else NIL


def top_pairs(tree: Tree) -> Pairs:
    """Return what is said of the outermost blank node of a tree."""
    if isinstance(tree, Collection):
        return [(FIRST, tree.members[0]), (REST, collection(tree.members[1:]))]
    assert isinstance(tree, Nested)
    return tree.pairs


def fresh_labels(series: str, name: str) -> Iterator[str]:
    """Yield labels for the blank nodes of one block, which an edit elsewhere leaves as they are."""
    stem = f"_:{series}{blake2b(name.encode('utf-8', 'surrogatepass'), digest_size=8).hexdigest()}"
    yield stem
    for number in count(1):
        yield f"{stem}_{number}"
