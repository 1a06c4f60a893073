"""What a query process is asked, and the shapes in which it answers."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple
from xml.sax.saxutils import escape

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Triple

from ontostore.errors import OutputError
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import XSD_STRING
from ontostore.sparql.results import QueryResult, Value
from ontostore.web.negotiation import preferred

_MOST_SHOWN = 500
_LONGEST_CELL = 2000
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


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


class NotAcceptableError(OutputError):
    """None of the formats for the answer is one that the client takes."""


def body_of(result: QueryResult, accept: str) -> Body:
    formats = GRAPH_FORMATS if result.kind == "graph" else ROW_FORMATS
    if (media_type := preferred(accept, formats)) is None:
        raise NotAcceptableError(f"this answer comes as {', '.join(formats)}")
    return Body(media_type, formats[media_type](result).encode())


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


def _xml(result: QueryResult) -> str:
    head = "".join(f'<variable name="{name}"/>' for name in result.variables)
    if result.kind == "boolean":
        body = f"<boolean>{str(bool(result)).lower()}</boolean>"
    else:
        body = "<results>\n" + "".join(_xml_row(result.variables, row) for row in result) + "</results>"
    root = '<sparql xmlns="http://www.w3.org/2005/sparql-results#">'
    return _checked_xml(f'<?xml version="1.0" encoding="UTF-8"?>\n{root}<head>{head}</head>{body}</sparql>\n')


def _xml_row(variables: tuple[str, ...], row: tuple[Value | None, ...]) -> str:
    bound = [(name, value) for name, value in zip(variables, row, strict=True) if value is not None]
    bindings = "".join(f'<binding name="{name}">{_xml_term(value)}</binding>' for name, value in bound)
    return f"<result>{bindings}</result>\n"


def _xml_term(value: Value) -> str:
    if isinstance(value, Triple):
        parts = (f"<{part}>{_xml_term(getattr(value, part))}</{part}>" for part in ("subject", "predicate", "object"))
        return f"<triple>{''.join(parts)}</triple>"
    text = escape(value.value, {"\r": "&#13;"})
    if not isinstance(value, Literal):
        return f"<bnode>{text}</bnode>" if isinstance(value, BlankNode) else f"<uri>{text}</uri>"
    if value.language:
        return f'<literal xml:lang="{value.language}">{text}</literal>'
    datatype = "" if value.datatype.value == XSD_STRING else f' datatype="{escape(value.datatype.value)}"'
    return f"<literal{datatype}>{text}</literal>"


def _checked_xml(text: str) -> str:
    if _NOT_XML.search(text):
        raise NotAcceptableError("the answer has a control character, which XML cannot hold; ask for JSON or Turtle")
    return text


def _graph(result: QueryResult, format: RdfFormat) -> str:
    return (pyoxigraph.serialize((Triple(row[0], row[1], row[2]) for row in result), format=format) or b"").decode()


ROW_FORMATS: dict[str, Callable[[QueryResult], str]] = {
    "application/sparql-results+json": lambda result: result.serialize("json"),
    "application/sparql-results+xml": _xml,
    "text/csv": lambda result: result.serialize("csv"),
    "text/tab-separated-values": lambda result: result.serialize("tsv"),
    "application/json": lambda result: result.serialize("json"),
}
GRAPH_FORMATS: dict[str, Callable[[QueryResult], str]] = {
    "text/turtle": lambda result: result.serialize("turtle"),
    "application/n-triples": lambda result: result.serialize("ntriples"),
    "application/rdf+xml": lambda result: _checked_xml(_graph(result, RdfFormat.RDF_XML)),
    "application/ld+json": lambda result: _graph(result, RdfFormat.JSON_LD),
}
