"""A query's answer as text, for files, terminals and HTTP. No format lets a control character of the data through."""

import csv
import io
import json
import re
import unicodedata
from collections.abc import Callable, Sequence
from pathlib import PurePath
from typing import Any
from xml.sax.saxutils import escape

from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Triple, serialize

from ontostore.errors import InputError, NotAcceptableError
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import XSD, XSD_STRING
from ontostore.sparql.answer import Answer, Value

# Control characters other than tab and line feed, and the marks that reorder the text after them.
_HARMFUL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\n]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_PLAIN_DATATYPES = frozenset([XSD_STRING, *(XSD + name for name in ("integer", "decimal", "boolean"))])
# One long cell should not push the columns after it off the screen in every row.
_WIDEST_PADDING = 80
_NOTEBOOK_ROWS = 100
_BY_EXTENSION = {
    "txt": "table",
    "csv": "csv",
    "tsv": "tsv",
    "json": "json",
    "srj": "json",
    "ttl": "turtle",
    "nt": "ntriples",
}
ROW_MEDIA_TYPES = {
    "application/sparql-results+json": "json",
    "application/sparql-results+xml": "xml",
    "text/csv": "csv",
    "text/tab-separated-values": "tsv",
    "application/json": "json",
}
GRAPH_MEDIA_TYPES = {
    "text/turtle": "turtle",
    "application/n-triples": "ntriples",
    "application/rdf+xml": "rdfxml",
    "application/ld+json": "jsonld",
}


def format_named(word: str) -> str:
    """Return the format that a user means by its name or its extension."""
    format = _BY_EXTENSION.get(word.lower(), word.lower())
    if format not in (known := dict.fromkeys(_BY_EXTENSION.values())):
        raise InputError(f"{word!r} is no format for a query's answer; choose from {', '.join(known)}")
    return format


def format_of_file(file: PurePath) -> str | None:
    """Return the format that the extension names, or None if the file has no extension."""
    extension = file.suffix.lower().removeprefix(".")
    if extension and extension not in _BY_EXTENSION:
        known = " ".join(f".{known}" for known in _BY_EXTENSION)
        raise InputError(f"the extension names no format; give --format, or use one of {known}", str(file))
    return _BY_EXTENSION.get(extension)


def format_result(result: Answer, format: str) -> str:
    if format in GRAPH_MEDIA_TYPES.values() and not _is_graph(result):
        cause = "only CONSTRUCT, DESCRIBE and rows of a subject, a predicate and an object give a graph"
        raise InputError(f"{cause}; choose table, csv, tsv or json, not {format}")
    if result.kind == "boolean" and format not in ("json", "xml"):
        return "true\n" if result else "false\n"
    return _WRITERS[format](result)


def _is_graph(result: Answer) -> bool:
    return len(result.variables) == 3 and all(
        isinstance(subject, NamedNode | BlankNode) and isinstance(predicate, NamedNode) and value is not None
        for subject, predicate, value in result
    )


def format_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Return aligned columns, a row a line, with no cell cut short."""
    cells = [
        [escape_controls(cell).replace("\n", r"\n").replace("\t", r"\t") for cell in row] for row in (header, *rows)
    ]
    widths = [min(max(map(_width, column)), _WIDEST_PADDING) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    lines = (
        "  ".join(cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)) for row in cells
    )
    return "".join(line.rstrip(" ") + "\n" for line in lines)


def escape_controls(text: str) -> str:
    """Escape control characters in a way that JSON, TSV and Turtle all read back."""
    return _HARMFUL.sub(lambda match: f"\\u{ord(match[0]):04X}", text)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _cells(result: Answer) -> list[list[str]]:
    names, node_texts = PrefixedNames(result.prefixes), result.node_texts()

    def cell(value: Value | None) -> str:
        if isinstance(value, NamedNode):
            return node_texts.get(value.value) or names[value.value]
        if not isinstance(value, Literal):
            return _term(value)
        if value.language:
            return f'"{value.value}"@{value.language}'
        datatype = value.datatype.value
        return value.value if datatype in _PLAIN_DATATYPES else f'"{value.value}"^^{names[datatype]}'

    return [[cell(value) for value in row] for row in result]


def html_table(result: Answer) -> str:
    """Return the first rows as HTML, for a notebook."""
    if result.kind == "boolean":
        return f"<p>{str(bool(result)).lower()}</p>"
    rows = _cells(result)
    head = "".join(f"<th>{escape(name)}</th>" for name in result.variables)
    body = "".join(f"<tr>{''.join(f'<td>{escape(cell)}</td>' for cell in row)}</tr>" for row in rows[:_NOTEBOOK_ROWS])
    shown = f", of which the first {_NOTEBOOK_ROWS} are shown" if rows[_NOTEBOOK_ROWS:] else ""
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table><p>Rows: {len(rows):,}{shown}</p>"


def python_value(value: Value | None) -> object:
    """Return a literal as the Python value that it stands for, or as its text if there is none, and an IRI as text."""
    if not isinstance(value, Literal) or value.language or value.datatype.value == XSD_STRING:
        return value and (value.value if isinstance(value, NamedNode | Literal) else _term(value))
    import rdflib

    converted = rdflib.Literal(value.value, datatype=value.datatype.value).toPython()
    return value.value if isinstance(converted, rdflib.Literal) else converted


def _csv(result: Answer) -> str:
    def cell(value: Value | None) -> str:
        text = escape_controls(
            value.value.replace("\r\n", "\n") if isinstance(value, NamedNode | Literal) else _term(value)
        )
        # A spreadsheet runs what looks like a formula, unless an apostrophe leads it.
        return "'" + text if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text

    output = io.StringIO()
    csv.writer(output).writerows([result.variables, *([cell(value) for value in row] for row in result)])
    return output.getvalue()


def _tsv(result: Answer) -> str:
    lines = [[f"?{name}" for name in result.variables], *([_term(value) for value in row] for row in result)]
    return escape_controls("".join("\t".join(line) + "\n" for line in lines))


def _term(value: Value | None) -> str:
    return "" if value is None else f"<<( {value} )>>" if isinstance(value, Triple) else str(value)


def _json(result: Answer) -> str:
    if result.kind == "boolean":
        return json.dumps({"head": {}, "boolean": bool(result)}) + "\n"
    solutions = (
        {name: _json_term(value) for name, value in zip(result.variables, row, strict=True) if value is not None}
        for row in result
    )
    head = json.dumps({"vars": result.variables}, ensure_ascii=False)
    bindings = ",".join("\n  " + json.dumps(solution, ensure_ascii=False) for solution in solutions)
    return escape_controls(f'{{"head": {head}, "results": {{"bindings": [{bindings}\n]}}}}\n')


def _json_term(value: Value) -> dict[str, Any]:
    if isinstance(value, Triple):
        parts = {part: _json_term(getattr(value, part)) for part in ("subject", "predicate", "object")}
        return {"type": "triple", "value": parts}
    if not isinstance(value, Literal):
        return {"type": "bnode" if isinstance(value, BlankNode) else "uri", "value": value.value}
    term = {"type": "literal", "value": value.value}
    if value.language:
        return term | {"xml:lang": value.language}
    return term if value.datatype.value == XSD_STRING else term | {"datatype": value.datatype.value}


def _xml(result: Answer) -> str:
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
    return _HARMFUL.sub(lambda match: f"&#{ord(match[0])};", text)


def _turtle(result: Answer) -> str:
    terms = {value.datatype if isinstance(value, Literal) else value for row in result for value in row}
    names = PrefixedNames(result.prefixes)
    used = {names[term.value].partition(":")[0] for term in terms if isinstance(term, NamedNode)}
    prefixes = {name: space for name, space in names.prefixes.items() if name in used}
    return escape_controls(_graph(result, RdfFormat.TURTLE, prefixes))


def _graph(result: Answer, format: RdfFormat, prefixes: dict[str, str] | None = None) -> str:
    triples = (Triple(row[0], row[1], row[2]) for row in result)
    return (serialize(triples, format=format, prefixes=prefixes) or b"").decode()


_WRITERS: dict[str, Callable[[Answer], str]] = {
    "table": lambda result: format_table(result.variables, _cells(result)),
    "csv": _csv,
    "tsv": _tsv,
    "json": _json,
    "turtle": _turtle,
    "ntriples": lambda result: escape_controls(_graph(result, RdfFormat.N_TRIPLES)),
    "xml": _xml,
    "rdfxml": lambda result: _checked_xml(_graph(result, RdfFormat.RDF_XML)),
    "jsonld": lambda result: escape_controls(_graph(result, RdfFormat.JSON_LD)),
}
