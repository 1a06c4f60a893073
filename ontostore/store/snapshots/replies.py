"""The query that a query process is sent, and the two kinds of reply that it sends back."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from ontostore.errors import NotAcceptableError
from ontostore.notices import Notice
from ontostore.owl.terms import Terms
from ontostore.sparql.answer import Value
from ontostore.sparql.formats import GRAPH_MEDIA_TYPES, ROW_MEDIA_TYPES, format_result
from ontostore.sparql.named_queries import named_queries
from ontostore.sparql.results import QueryResult
from ontostore.syntax.manchester.grammar import LINE_TOKEN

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
    labels: bool = False
    """Whether the reply is CSV with labels and Manchester syntax, as a table shows them."""


class Body(NamedTuple):
    media_type: str
    content: bytes


class TableCell(NamedTuple):
    text: str
    iri: str | None = None
    language: str = ""
    parts: tuple["TableCell", ...] = ()
    """The names in an axiom or an expression, and the text between them."""


class ResultTable(NamedTuple):
    kind: str
    variables: tuple[str, ...]
    rows: list[list[TableCell]]
    """The first rows, out of `total`."""
    total: int
    warnings: tuple[Notice, ...]


def body_of(result: QueryResult, negotiate: Negotiator) -> Body:
    formats = GRAPH_MEDIA_TYPES if result.kind == "graph" else ROW_MEDIA_TYPES
    if (media_type := negotiate(formats)) is None:
        raise NotAcceptableError(f"this answer comes as {', '.join(formats)}")
    return Body(media_type, format_result(result, formats[media_type]).encode())


def table_of(result: QueryResult, query: Query) -> ResultTable:
    rows = list(islice(result, _MOST_SHOWN))
    terms, node_texts = Terms(prefixes=result.prefixes), result.node_texts()
    named = named_queries().get(query.text)
    joined = result._labels() if named and named.group else {}

    def cell(value: Value | None) -> TableCell:
        if isinstance(value, NamedNode):
            if text := node_texts.get(value.value):
                return TableCell(text, parts=tuple(_parts(text, terms)))
            return TableCell(terms.names[value.value], value.value)
        if isinstance(value, Literal) and str(value) in joined:
            return TableCell(joined[str(value)])
        if isinstance(value, Literal):
            cut = "…" if len(value.value) > _LONGEST_CELL else ""
            return TableCell(value.value[:_LONGEST_CELL] + cut, language=value.language or "")
        return TableCell("" if value is None else str(value))

    cells = [[cell(value) for value in row] for row in rows]
    return ResultTable(result.kind, result.variables, cells, len(result), result.warnings)


def _parts(text: str, terms: Terms) -> Iterator[TableCell]:
    end = 0
    for token in LINE_TOKEN.finditer(text):
        kind = token.lastgroup or "end"
        if kind != "string" and ":" in token[kind]:
            yield TableCell(text[end : token.start(kind)])
            yield TableCell(token[kind], terms.expand(token[kind]))
            end = token.end()
    yield TableCell(text[end:])
