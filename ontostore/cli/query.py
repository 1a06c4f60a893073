"""`ontostore query`"""

import os
import re
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from ontostore.cli.command import ExitCode, without
from ontostore.cli.messages import progress, show, show_json
from ontostore.cli.options.common import Panel, argument, option
from ontostore.cli.options.output import OutputOption, check_text_file, file_named, write_text
from ontostore.cli.options.rules import form_option
from ontostore.cli.options.source import Input
from ontostore.errors import InputError, OntostoreError
from ontostore.sparql.named_queries import form_for, named_queries

if TYPE_CHECKING:
    from ontostore.sparql.results import QueryResult


@without("schema_only")
def query(
    query: Annotated[
        str | None,
        argument("QUERY", "SPARQL text, a file that holds it, or a named query.", lambda: list(named_queries())),
    ] = None,
    *,
    source: Input,
    form: Annotated[
        str | None, form_option("The normal form to query. Default: owl, or the one that a named query needs.")
    ] = None,
    bind: Annotated[
        list[str] | None,
        option(
            "--bind",
            metavar="NAME=TERM",
            help='Set a variable to an IRI, a prefixed name, a label or "text". Repeatable.',
        ),
    ] = None,
    list_: Annotated[bool, option("--list", help="List the named queries.")] = False,
    output: OutputOption = None,
    format: Annotated[
        str | None,
        option(
            "--format",
            metavar="FORMAT",
            help="table, csv, tsv or json; for a graph also turtle or ntriples. Default: by the extension of -o, "
            "or table (turtle for a graph).",
            panel=Panel.OUTPUT,
            complete=lambda: ["table", "csv", "tsv", "json", "turtle", "ntriples"],
        ),
    ] = None,
) -> ExitCode:
    """Run a SPARQL query, or a named one, on a normal form.

    A query sees both the normalized ontology and its axiom graph. The ontology's prefixes are known, and so is os:, the
    prefix of the axiom graph. An ASK that is false exits 1.

    Example:
        ontostore query 'SELECT ?sub ?super { [] os:sub ?sub ; os:super ?super }' zoo.ttl
        ontostore query restrictions zoo.ttl --bind class=:Lion
        ontostore query food.rq --store db -o food.csv
    """
    from ontostore.sparql.formats import format_named, format_of_file
    from ontostore.sparql.text import QUERY

    if list_:
        _list_queries(as_json=format == "json")
        return ExitCode.YES
    if query is None:
        raise InputError("give a query: SPARQL text, a file, or one of the names that --list shows")
    bindings = _bindings(bind or [])
    file = file_named(output)
    chosen = format_named(format) if format else format_of_file(file) if file else None
    is_file = query not in named_queries() and _is_file(query)
    check_text_file(file, source.file, source.input, query if is_file else None)
    try:
        result = _answer(_read(query) if is_file else _as_text(query), source, form, bindings)
    except OntostoreError as error:
        if is_file and error.source == QUERY:
            error.source = query
        raise
    write_text(result.serialize(chosen), file)
    return ExitCode.NO if result.kind == "boolean" and not result else ExitCode.YES


def _is_file(query: str) -> bool:
    """`Path.exists` would raise an error for a long query, as too long a name."""
    return os.access(query, os.F_OK) and not Path(query).is_dir()


def _read(file: str) -> str:
    from ontostore.syntax.decoding import as_utf8
    from ontostore.syntax.formats import Syntax

    if Syntax.of_file(file):
        raise InputError("this is named like an ontology; the query comes first: ontostore query QUERY IN", file)
    return as_utf8(Path(file).read_bytes(), file)[0].decode()


def _list_queries(as_json: bool) -> None:
    if as_json:
        keys = "name", "form", "parameters", "summary"
        show_json([{key: getattr(named, key) for key in keys} for named in named_queries().values()])
        return
    for named in named_queries().values():
        parameters = f"; binds {', '.join(named.parameters)}" if named.parameters else ""
        show(f"{named.name}  ({named.form} form{parameters})\n    {named.summary}")


def _bindings(settings: list[str]) -> dict[str, str]:
    bindings = {}
    for setting in settings:
        name, equals, term = setting.removeprefix("?").partition("=")
        if not equals or name in bindings:
            raise InputError(f"--bind {setting}: expected NAME=TERM, and each name once")
        bindings[name] = term
    return bindings


def _as_text(query: str) -> str:
    if query not in named_queries() and not re.search(r"\{|(?i:DESCRIBE|DROP|CLEAR|LOAD|SELECT)[\s<]", query):
        near = get_close_matches(query, named_queries(), 1)
        hint = f"did you mean {near[0]}?" if near else "--list shows the named queries"
        raise InputError(f"this is neither a file nor a SPARQL query; {hint}", query or None)
    return query


def _answer(text: str, source: Input, form: str | None, bindings: dict[str, str]) -> "QueryResult":
    if source.the_file() is None:
        if source.merge_imports or source.fetch_imports or source.catalog:
            raise InputError("a store answers from its stored result; give options about imports to `normalize`")
        with progress("Querying"), source.open_store() as store:
            return store.query(text, source.graph, form, bindings=bindings)

    import pyoxigraph

    from ontostore.api.normalizing import normalize
    from ontostore.sparql.evaluation import run_query

    ontology = source.load()
    # A slip in the query should not have to wait for a large ontology to be normalized.
    if text not in named_queries():
        run_query(pyoxigraph.Store(), [], text, ontology.prefixes)
    with progress("Normalizing"):
        normal = normalize(ontology, form_for(text, form), limits=source.limits())
    source.heed(normal.warnings)
    with progress("Querying"):
        return normal.query(text, bindings=bindings)
