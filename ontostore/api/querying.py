"""Finds the query that a user means, as SPARQL text, a file or a name, and prepares an ontology to answer it."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import TypedDict

import ontostore
from ontostore.errors import InputError, OntostoreError
from ontostore.limits import Limits
from ontostore.sparql.named_queries import form_for
from ontostore.sparql.named_queries import named_queries as named_queries
from ontostore.syntax.formats import Syntax


class QueryKeywords(TypedDict):
    """The keywords that `NormalizedOntology.query` and `Store.query` share."""

    bindings: Mapping[str, list[str]]
    imports: bool | None
    prefixes: Mapping[str, str]
    edges: bool


def query_file(query: str) -> str | None:
    """Return the file that holds the query, or None if it is a name or SPARQL text."""
    # `Path.exists` would raise an error for a long query, as too long a name.
    return query if query not in named_queries() and os.access(query, os.F_OK) and not Path(query).is_dir() else None


@contextmanager
def query_text(query: str) -> Iterator[str]:
    """Yield the text or the name of a query. Errors in a query that came from a file then name that file."""
    from ontostore.sparql.text import QUERY

    file = query_file(query)
    try:
        yield _read(file) if file else _checked(query)
    except OntostoreError as error:
        if file and error.source == QUERY:
            error.source = file
        raise


def result_format(format: str | None, file: Path | None) -> str | None:
    """Return the format that a word or the file's extension names, or None for the result's default."""
    from ontostore.sparql.formats import format_named, format_of_file

    return format_named(format) if format else format_of_file(file) if file else None


def normalize_for_query(
    ontology: "ontostore.Ontology", text: str, form: str | None, limits: Limits, prefixes: Mapping[str, str]
) -> "ontostore.NormalizedOntology":
    """Return the form that a query reads. The query is tried first, so that a slip is reported without a wait."""
    import pyoxigraph

    from ontostore.sparql.evaluation import runner_on
    from ontostore.sparql.query_runner import QueryRunner

    if text not in named_queries():
        QueryRunner(runner_on(pyoxigraph.Store()), {**ontology.prefixes, **prefixes}).ask(text)
    return ontostore.normalize(ontology, form_for(text, form), limits=limits)


def _read(file: str) -> str:
    from ontostore.syntax.decoding import as_utf8

    if Syntax.of_file(file):
        raise InputError("this is named like an ontology; the query comes first: ontostore query QUERY IN", file)
    return as_utf8(Path(file).read_bytes(), file)[0].decode()


def _checked(query: str) -> str:
    if query not in named_queries() and not re.search(r"\{|(?i:DESCRIBE|DROP|CLEAR|LOAD|SELECT)[\s<]", query):
        near = get_close_matches(query, named_queries(), 1)
        hint = f"did you mean {near[0]}?" if near else "--list shows the named queries"
        raise InputError(f"this is neither a file nor a SPARQL query; {hint}", query or None)
    return query
