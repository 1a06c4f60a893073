"""A user's query at an endpoint. Each kind becomes a selection, since only rows can be counted and so proved whole."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import pyoxigraph
from pyoxigraph import BlankNode, DefaultGraph, NamedNode, Quad

from ontostore.owl.vocabulary import OS
from ontostore.sparql.answer import Value
from ontostore.sparql.evaluation import result_of_rows, run_query
from ontostore.sparql.results import QueryResult
from ontostore.sparql.text import SparqlText
from ontostore.sparql.walks import reached
from ontostore.store.graph_names import DEFAULT_GRAPH
from ontostore.store.remote.cells import as_values
from ontostore.store.remote.connection import RefusalError
from ontostore.store.remote.protocol import Dataset, Protocol
from ontostore.store.remote.selection import Selection

_SOLUTION, _NO_GRAPH = OS + "solution", OS + "none"


def ask_endpoint(
    protocol: Protocol,
    text: str,
    graphs: Sequence[str],
    prefixes: Mapping[str, str],
    bindings: Mapping[str, Value],
    named_graphs: Callable[[], list[str]],
) -> QueryResult | None:
    """Return the answer, or None if the server cannot be relied on and the query must run on a local copy."""
    # An empty store finds the faults of the query, and tells its kind and its variables.
    blank = run_query(pyoxigraph.Store(), [], text, prefixes, bindings)
    query = SparqlText(text)
    if bindings and not query.uses("FROM") and protocol.dialect.misevaluates(query):
        step = partial(ask_endpoint, protocol, graphs=graphs, prefixes=prefixes, bindings={}, named_graphs=named_graphs)
        query = SparqlText(_unrolled(query, bindings, step))
    has_dataset = query.uses("FROM") or list(graphs) == [DEFAULT_GRAPH]
    can_copy = not has_dataset and not query.uses("GRAPH")
    if can_copy and (query.uses("DESCRIBE") or protocol.dialect.misevaluates(query)):
        return None
    if keyword := query.find("DESCRIBE"):
        raise query.error_at(
            "at an endpoint, DESCRIBE cannot be proved whole with FROM or GRAPH; use CONSTRUCT", keyword
        )
    prologue, dataset, body = _taken_apart(query, blank.prefixes)
    if not has_dataset:
        dataset = {"default-graph-uri": list(graphs), "named-graph-uri": named_graphs() if query.uses("GRAPH") else []}
    selection = Selection(protocol, blank.variables, "", dataset, prologue)
    try:
        if blank.kind == "boolean":
            pattern = f"{{ SELECT * {{ {{ SELECT (1 AS ?_one) {_bound(body[3:], bindings)}\n}} }} LIMIT 1 }}"
            return QueryResult("boolean", (), [()] * replace(selection, pattern=pattern).count(), blank.prefixes)
        if blank.kind == "graph":
            return _constructed(selection, body, bindings, blank.prefixes)
        select = SparqlText(_bound(body, bindings))
        is_ordered = any(keyword.depth == 0 for keyword in select.find_all("ORDER"))
        rows = replace(selection, pattern=f"{{ {select.text}\n}}", ordered=select if is_ordered else None).rows()
        return result_of_rows(query, blank.variables, as_values(rows, protocol.name), blank.prefixes)
    except RefusalError as error:
        if can_copy and error.status in protocol.dialect.compiler_failures:
            return None
        raise


def _taken_apart(query: SparqlText, prefixes: Mapping[str, str]) -> tuple[str, Dataset, str]:
    """Return the prologue with all the prefixes that are used, the dataset of the FROM clauses, and the rest."""
    keyword = query.find("SELECT", "ASK", "CONSTRUCT")
    assert keyword is not None
    used = {name for prefix in query.undeclared_prefixes for name in (prefix, prefix.rpartition(".")[2])}
    prologue = "".join(f"PREFIX {name}: <{prefixes[name]}>\n" for name in sorted(used & prefixes.keys()))
    prologue += query.text[: keyword.start]
    body, start = "", keyword.start
    for first in query.find_all("FROM"):
        last = query.beside(first, 2 if query.beside(first).text == "NAMED" else 1)
        body, start = body + query.text[start : first.start], last.end
    default, named = query.dataset(prefixes)
    dataset = {"default-graph-uri": default or [_NO_GRAPH], "named-graph-uri": named or [_NO_GRAPH]}
    return prologue, dataset if default or named else {}, body + query.text[start:]


def _bound(body: str, bindings: Mapping[str, Value]) -> str:
    """Return the query with VALUES at the start of its pattern. The caller filters by any computed variable."""
    query = SparqlText(body)
    computed = {query.beside(keyword).text[1:] for keyword in query.find_all("AS")}
    values = {name: [term] for name, term in bindings.items() if name not in computed}
    return query.with_values(values) if values else body


def _unrolled(query: SparqlText, bindings: Mapping[str, Value], ask: Callable[[str], QueryResult | None]) -> str:
    """Replace a pattern `?a (path)+ ?b` with a bound end by the values of its other end, found one step at a time."""
    for sign in query.find_all("*", "+"):
        closing = query.beside(sign, -1)
        if closing.text != ")" or closing.depth != 1:
            continue
        opening = next(token for token in query.tokens[closing.at - 1 :: -1] if token.depth == 1)
        first, last = query.beside(opening, -1), query.beside(sign)
        ends = [token.text[1:] for token in (first, last) if token.kind == "variable"]
        if (
            len(set(ends)) == 2
            and query.beside(last).text == "."
            and query.beside(first, -1).text in (".", "{")
            and {*ends} & {*bindings}
        ):
            start, end = ends if ends[0] in bindings else ends[::-1]
            prologue = query.text[: next(query.find_all("SELECT", "ASK", "CONSTRUCT")).start]
            pattern = f"{first.text} {query.between(opening, closing)} {last.text}"
            one_step = SparqlText(f"{prologue} SELECT DISTINCT ?{end} {{ {pattern} }}")

            def step(terms: Sequence[Value], one_step: SparqlText = one_step, start: str = start) -> list[Value]:
                if (rows := ask(one_step.with_values({start: terms}))) is None or any(
                    type(row[0]) is BlankNode for row in rows
                ):
                    raise _CannotUnrollError
                return [row[0] for row in rows]

            with suppress(_CannotUnrollError):
                found = dict.fromkeys([bindings[start]] * (sign.text == "*") + reached(bindings[start], step))
                values = f"VALUES ?{end} {{ {' '.join(map(str, found)) or f'<{_NO_GRAPH}>'} }}"
                return f"{query.text[: first.start]}{values}{query.text[last.end :]}"
    return query.text


class _CannotUnrollError(Exception):
    """A step meets a blank node, or is itself more than the server can be relied on for."""


def _constructed(
    selection: Selection, body: str, bindings: Mapping[str, Value], prefixes: Mapping[str, str]
) -> QueryResult:
    """Have the server find the solutions of a CONSTRUCT, and fill in its template here."""
    query = SparqlText(body)
    opening, closing = query.blocks()[0]
    template = query.between(opening, closing)
    pattern = body[opening.start if query.beside(opening, -1).text == "WHERE" else closing.end :]
    select = f"SELECT * {_bound(pattern, bindings)}\n"
    offered = run_query(pyoxigraph.Store(), [], selection.prologue + select, {}).variables
    names = [name for name in offered if name in query.variables(opening, closing)]
    solutions = pyoxigraph.Store()
    for row in as_values(
        replace(selection, variables=names, pattern=f"{{ {select} }}").rows(), selection.protocol.name
    ):
        node = BlankNode()
        solutions.add(Quad(node, NamedNode(_SOLUTION), node))
        solutions.extend(
            Quad(node, NamedNode(f"{_SOLUTION}:{at}"), value) for at, value in enumerate(row) if value is not None
        )
    values = " ".join(f"OPTIONAL {{ ?_row <{_SOLUTION}:{at}> ?{name} }}" for at, name in enumerate(names))
    local = f"{selection.prologue}CONSTRUCT {template} {{ ?_row <{_SOLUTION}> ?_row {values} }}"
    return run_query(solutions, [DefaultGraph()], local, prefixes)
