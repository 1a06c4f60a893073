"""`ontostore query`"""

from typing import Annotated

import ontostore
from ontostore.api.files import check_text_file, write_text
from ontostore.api.querying import (
    QueryKeywords,
    named_queries,
    normalize_for_query,
    query_file,
    query_text,
    result_format,
)
from ontostore.cli.command import ExitCode, without
from ontostore.cli.messages import progress, show, show_json
from ontostore.cli.options.common import Panel, argument, option
from ontostore.cli.options.output import OutputOption, file_named
from ontostore.cli.options.rules import form_option
from ontostore.cli.options.source import Input
from ontostore.cli.options.term_list import parse_prefixes
from ontostore.errors import InputError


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
        option("--bind NAME=TERM", 'Set a variable to an IRI, a prefixed name, a label or "text". Repeatable.'),
    ] = None,
    all_: Annotated[bool, option("--all", "Query every current result of the form together.", Panel.STORE)] = False,
    imports: Annotated[
        bool | None, option("--imports/--no-imports", "Include the imports closure. Default: for named queries alone.")
    ] = None,
    edges: Annotated[
        bool, option("--edges", "Query the plain edges, for paths such as `?part :partOf+ ?whole`.")
    ] = False,
    prefix: Annotated[list[str] | None, option("--prefix 'ex: IRI'", "Add a prefix. Repeatable.")] = None,
    labels: Annotated[
        bool, option("--labels", "Show labels and Manchester syntax, in the table, csv and tsv formats.", Panel.OUTPUT)
    ] = False,
    list_: Annotated[bool, option("--list", "List the named queries.")] = False,
    output: OutputOption = None,
    format: Annotated[
        str | None,
        option(
            "--format FORMAT",
            "table, csv, tsv or json; for a graph also turtle or ntriples. Default: by the extension of -o, "
            "or table (turtle for a graph).",
            Panel.OUTPUT,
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
    if list_:
        _list_queries(as_json=format == "json")
        return ExitCode.YES
    if query is None:
        raise InputError("give a query: SPARQL text, a file, or one of the names that --list shows")
    bindings = _bindings(bind or [])
    file = file_named(output)
    chosen = result_format(format, file)
    check_text_file(file, source.file, source.input, query_file(query))
    with query_text(query) as text:
        result = _answer(
            text,
            source,
            form,
            all_,
            {"bindings": bindings, "imports": imports, "prefixes": parse_prefixes(prefix), "edges": edges},
        )
    source.report_warnings(result.warnings)
    write_text(result.serialize(chosen, labels=labels), file)
    return ExitCode.NO if result.kind == "boolean" and not result else ExitCode.YES


def _list_queries(as_json: bool) -> None:
    if as_json:
        keys = "name", "form", "parameters", "summary"
        show_json([{key: getattr(named, key) for key in keys} for named in named_queries().values()])
        return
    for named in named_queries().values():
        parameters = f"; binds {', '.join(named.parameters)}" if named.parameters else ""
        show(f"{named.name}  ({named.form} form{parameters})\n    {named.summary}")


def _bindings(settings: list[str]) -> dict[str, list[str]]:
    bindings: dict[str, list[str]] = {}
    for setting in settings:
        name, equals, term = setting.removeprefix("?").partition("=")
        if not equals:
            raise InputError(f"--bind {setting}: expected NAME=TERM")
        bindings.setdefault(name, []).append(term)
    return bindings


def _answer(text: str, source: Input, form: str | None, all_: bool, keywords: QueryKeywords) -> "ontostore.QueryResult":
    if source.the_file() is None:
        if source.merge_imports or source.fetch_imports or source.catalog:
            raise InputError("a store answers from its stored result; give options about imports to `normalize`")
        with progress("Querying"), source.open_store() as store:
            return store.query(text, source.graph, form, all=all_, **keywords)
    if all_:
        raise InputError("--all is for the graphs of a store; give --store or --endpoint")
    ontology = source.load_quietly()
    with progress("Normalizing"):
        normal = normalize_for_query(ontology, text, form, source.limits(), keywords["prefixes"])
    source.report_warnings(normal.warnings)
    with progress("Querying"):
        return normal.query(text, **keywords)
