"""Reads an ontology from wherever a Python program has it."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, cast

import pyoxigraph

from ontostore.api.ontology import Ontology
from ontostore.api.options import GraphName
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.owl.document import Document
from ontostore.syntax.formats import Syntax
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.reading import document_of, read_document
from ontostore.syntax.term_files import read_term_file as read_term_file

if TYPE_CHECKING:
    import rdflib


def load(
    source: "str | PathLike[str] | BinaryIO | rdflib.Graph | pyoxigraph.Store",
    *,
    format: str | None = None,
    graph: GraphName | None = None,
    catalog: str | PathLike[str] | None = None,
    fetch_imports: bool = False,
    merge_imports: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Ontology:
    """Read a file, a binary stream, an rdflib graph, or one `graph` of a pyoxigraph store.

    A file's syntax is told from its content, unless `format` names it.

    >>> load("data/clover.ofn").iri
    'http://example.org/clover'
    """
    options = read_options(format, catalog, fetch_imports, merge_imports, limits)
    if isinstance(source, pyoxigraph.Store):
        from ontostore.store.catalog.sources import Sources
        from ontostore.store.embedded.store import EmbeddedStore
        from ontostore.store.graph_names import graph_name

        sources = Sources(EmbeddedStore(source))
        return Ontology(sources.document(sources.choose([] if graph is None else [graph_name(graph)]), options))
    if graph is not None:
        raise InputError("only a store has graphs to choose from")
    if isinstance(source, str | PathLike):
        return Ontology(read_document(source if isinstance(source, str) else Path(source), options))
    if hasattr(source, "read"):
        return Ontology(read_document(cast(BinaryIO, source), options))
    if not hasattr(source, "triples"):
        raise TypeError(f"cannot load an ontology from an object of type {type(source).__name__}")
    from ontostore.syntax.rdflib_graphs import from_rdflib

    return Ontology(document_of(from_rdflib(source), options))


def read_options(
    format: str | None = None,
    catalog: str | PathLike[str] | None = None,
    fetch_imports: bool = False,
    merge_imports: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> ReadOptions:
    """Return the keywords of `load`, as the readers take them."""
    syntax = Syntax.named(format) if format else None
    return ReadOptions(syntax, Path(catalog) if catalog else None, fetch_imports, merge_imports, limits)


def empty_ontology(name: str) -> Ontology:
    return Ontology(Document(source=name))
