"""The terms of a reply as the server wrote them, and as the model and pyoxigraph have them."""

import sys
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, TypeAlias

import pyoxigraph

from ontostore.axiom_graph.vocabulary import text_term
from ontostore.errors import StoreError
from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import RDF_LANG_STRING, XSD_STRING
from ontostore.sparql.answer import Value
from ontostore.syntax.iri_repair import IriRepairer


class Cell(NamedTuple):
    """A term as the server wrote it."""

    kind: str
    text: str
    datatype: str = ""
    language: str = ""

    @property
    def blank_label(self) -> str:
        """For a blank node, a label that is valid in every syntax, whatever the server calls it."""
        return "b" + self.text.encode().hex()

    def ntriples(self, label_prefix: str = "") -> str:
        if self.kind != "literal":
            return f"<{self.text}>" if self.kind == "uri" else f"_:{label_prefix}{self.blank_label}"
        if self.language:
            return f"{text_term(self.text)}@{self.language}"
        return text_term(self.text) + ("" if self.datatype in ("", XSD_STRING) else f"^^<{self.datatype}>")


Solution: TypeAlias = dict[str, Cell]
Cells: TypeAlias = tuple[Cell | None, ...]


def as_triples(rows: Iterable[Cells], source: str) -> list[Triple]:
    repairer = IriRepairer(source)

    @cache
    def term(cell: Cell) -> Term:
        if cell.kind == "uri":
            return repairer.iri(cell.text)
        if cell.kind == "bnode":
            return sys.intern(f"_:{cell.blank_label}")
        if cell.language:
            return Literal(cell.text, RDF_LANG_STRING, repairer.language(cell.language))
        return Literal(cell.text, repairer.iri(cell.datatype or XSD_STRING))

    return [(term(subject), term(predicate), term(value)) for subject, predicate, value in rows]  # type: ignore[misc]


def as_values(rows: Iterable[Cells], source: str) -> list[tuple[Value | None, ...]]:
    @cache
    def value(cell: Cell | None) -> Value | None:
        if cell is None:
            return None
        if cell.kind == "uri":
            return pyoxigraph.NamedNode(cell.text)
        if cell.kind == "bnode":
            return pyoxigraph.BlankNode(cell.blank_label)
        if cell.language:
            return pyoxigraph.Literal(cell.text, language=cell.language)
        return pyoxigraph.Literal(cell.text, datatype=pyoxigraph.NamedNode(cell.datatype or XSD_STRING))

    try:
        return [tuple(map(value, row)) for row in rows]
    except ValueError as error:
        raise StoreError(f"the reply has a term that RDF does not allow: {error}", source) from None
