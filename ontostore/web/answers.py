"""What a query process is asked, and the shapes in which it answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from ontostore.owl.prefixes import PrefixedNames
from ontostore.sparql.answer import Value
from ontostore.sparql.formats import GRAPH_MEDIA_TYPES, ROW_MEDIA_TYPES, NotAcceptableError, format_result
from ontostore.sparql.results import QueryResult
from ontostore.web.negotiation import preferred

_MOST_SHOWN = 500
_LONGEST_CELL = 2000


@dataclass(frozen=True)
class Query:
    text: str
    accept: str | None = None
    """An Accept header. Without one, the answer is a `Table`."""
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    bindings: Mapping[str, str] = field(default_factory=dict)


class Body(NamedTuple):
    media_type: str
    content: bytes


class Cell(NamedTuple):
    text: str
    iri: str | None = None
    language: str = ""


class Table(NamedTuple):
    kind: str
    variables: tuple[str, ...]
    rows: list[list[Cell]]
    """The first rows, out of `total`."""
    total: int


def body_of(result: QueryResult, accept: str) -> Body:
    formats = GRAPH_MEDIA_TYPES if result.kind == "graph" else ROW_MEDIA_TYPES
    if (media_type := preferred(accept, formats)) is None:
        raise NotAcceptableError(f"this answer comes as {', '.join(formats)}")
    return Body(media_type, format_result(result, formats[media_type]).encode())


def table_of(result: QueryResult) -> Table:
    rows = list(islice(result, _MOST_SHOWN))
    names, node_texts = PrefixedNames(result.prefixes), result.node_texts()

    def cell(value: Value | None) -> Cell:
        if isinstance(value, NamedNode):
            return Cell(node_texts.get(value.value, names[value.value]), value.value)
        if isinstance(value, Literal):
            cut = "…" if len(value.value) > _LONGEST_CELL else ""
            return Cell(value.value[:_LONGEST_CELL] + cut, language=value.language or "")
        return Cell("" if value is None else str(value))

    return Table(result.kind, result.variables, [[cell(value) for value in row] for row in rows], len(result))
