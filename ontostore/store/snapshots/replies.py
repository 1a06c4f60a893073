"""The query that a query process is sent, and the two kinds of reply that it sends back."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from ontostore.errors import NotAcceptableError
from ontostore.owl.prefixes import PrefixedNames
from ontostore.sparql.answer import Value
from ontostore.sparql.formats import GRAPH_MEDIA_TYPES, ROW_MEDIA_TYPES, format_result
from ontostore.sparql.results import QueryResult

_MOST_SHOWN = 500
_LONGEST_CELL = 2000

Negotiator = Callable[[Iterable[str]], str | None]
"""Picks one of the media types on offer, or none. It is pickled with the query."""


@dataclass(frozen=True)
class Query:
    text: str
    negotiate: Negotiator | None = None
    """Without it, the reply is a `ResultTable`."""
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    bindings: Mapping[str, str] = field(default_factory=dict)


class Body(NamedTuple):
    media_type: str
    content: bytes


class TableCell(NamedTuple):
    text: str
    iri: str | None = None
    language: str = ""


class ResultTable(NamedTuple):
    kind: str
    variables: tuple[str, ...]
    rows: list[list[TableCell]]
    """The first rows, out of `total`."""
    total: int


def body_of(result: QueryResult, negotiate: Negotiator) -> Body:
    formats = GRAPH_MEDIA_TYPES if result.kind == "graph" else ROW_MEDIA_TYPES
    if (media_type := negotiate(formats)) is None:
        raise NotAcceptableError(f"this answer comes as {', '.join(formats)}")
    return Body(media_type, format_result(result, formats[media_type]).encode())


def table_of(result: QueryResult) -> ResultTable:
    rows = list(islice(result, _MOST_SHOWN))
    names, node_texts = PrefixedNames(result.prefixes), result.node_texts()

    def cell(value: Value | None) -> TableCell:
        if isinstance(value, NamedNode):
            return TableCell(node_texts.get(value.value, names[value.value]), value.value)
        if isinstance(value, Literal):
            cut = "…" if len(value.value) > _LONGEST_CELL else ""
            return TableCell(value.value[:_LONGEST_CELL] + cut, language=value.language or "")
        return TableCell("" if value is None else str(value))

    return ResultTable(result.kind, result.variables, [[cell(value) for value in row] for row in rows], len(result))
