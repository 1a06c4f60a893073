"""What the formats need to know of a query's answer."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Literal, Protocol, TypeAlias

import pyoxigraph

Value: TypeAlias = pyoxigraph.NamedNode | pyoxigraph.BlankNode | pyoxigraph.Literal | pyoxigraph.Triple


class Answer(Protocol):
    kind: Literal["rows", "graph", "boolean"]
    variables: tuple[str, ...]
    prefixes: Mapping[str, str]
    node_texts: Callable[[], Mapping[str, str]]

    def __iter__(self) -> Iterator[tuple[Any, ...]]: ...
