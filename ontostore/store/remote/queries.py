"""A user's query at an endpoint. Each kind becomes a selection, since only rows can be counted and so proved whole."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import pyoxigraph
from pyoxigraph import BlankNode, DefaultGraph, NamedNode, Quad

from ontostore.owl.vocabulary import OS
from ontostore.sparql.evaluation import result_of_rows, run_query
from ontostore.sparql.results import QueryResult, Value
from ontostore.sparql.text import QueryText
from ontostore.store.interface import DEFAULT_GRAPH
from ontostore.store.remote.cells import as_values
from ontostore.store.remote.connection import RefusalError
from ontostore.store.remote.protocol import Protocol
from ontostore.store.remote.selection import Selection

_FROM = re.compile(r"(?i)(?<![\w-])FROM(?:\s+NAMED)?(?![\w.-]*:|\w)")
_GRAPH_NAME = re.compile(r"(?i)FROM(?:\s+NAMED)?\s*(?:<[^>]*>|[^\s{]+)")
_BEFORE_REPETITION = re.compile(r"(?:[>)]|:[\w-]*|\ba)$")
_SOLUTION = OS + "solution"


def ask_endpoint(
    protocol: Protocol,
    text: str,
    graphs: Sequence[str],
    prefixes: Mapping[str, str],
    bindings: Mapping[str, Value],
    named_graphs: Callable[[], list[str]],
) -> QueryResult | None:
    """The answer, or None if the server cannot be relied on for this query, which must then run on a local copy."""
    # An empty store finds the faults of the query, and tells its kind and its variables.
    blank = run_query(pyoxigraph.Store(), [], text, prefixes, bindings)
    query = QueryText(text)
    has_dataset = query.uses("FROM") or list(graphs) == [DEFAULT_GRAPH]
    can_copy = not has_dataset and not query.uses("GRAPH")
    if can_copy and (query.uses("DESCRIBE") or (protocol.is_virtuoso and _misleads_virtuoso(query))):
        return None
    if query.uses("DESCRIBE"):
        raise query.error_at("at an endpoint, DESCRIBE cannot be proved whole with FROM or GRAPH; use CONSTRUCT", 0)
    dataset = {} if has_dataset else {"default-graph-uri": graphs}
    if not has_dataset and query.uses("GRAPH"):
        dataset["named-graph-uri"] = named_graphs()
    prologue, clauses, body = _taken_apart(query, blank.prefixes)
    selection = Selection(protocol, blank.variables, "", dataset, prologue, clauses)
    try:
        if blank.kind == "boolean":
            pattern = f"{{ SELECT * {{ {{ SELECT (1 AS ?_one) {_bound(body[3:], bindings)}\n}} }} LIMIT 1 }}"
            return QueryResult("boolean", (), [()] * replace(selection, pattern=pattern).count(), blank.prefixes)
        if blank.kind == "graph":
            return _constructed(selection, body, bindings, blank.prefixes)
        rows = replace(selection, pattern=f"{{ {_bound(body, bindings)}\n}}").rows()
        return result_of_rows(query, blank.variables, as_values(rows, protocol.name), blank.prefixes)
    except RefusalError as error:
        # Virtuoso's compiler gives up on many a valid query.
        if can_copy and protocol.is_virtuoso and error.status in (400, 500):
            return None
        raise


def _misleads_virtuoso(query: QueryText) -> bool:
    return _repeats_a_path(query) or _has_detached_optional(query)


def _has_detached_optional(query: QueryText) -> bool:
    """Virtuoso loses the solutions before an OPTIONAL that shares no variable with them, if it finds nothing."""
    for keyword in re.finditer(r"(?i)\bOPTIONAL\s*(?=\{)", query.code):
        _, closing = _braces(query.code[keyword.end() :])
        before, inside = query.text[query.code.index("{") : keyword.start()], query.text[keyword.end() :][:closing]
        if set(re.findall(r"[?$](\w+)", before)).isdisjoint(re.findall(r"[?$](\w+)", inside)):
            return True
    return False


def _repeats_a_path(query: QueryText) -> bool:
    """Virtuoso refuses some paths with `*`, `+` or `?`, and misses solutions of others."""
    places = [sign.start() for sign in re.finditer("[*+?]", query.code)]
    return any(_BEFORE_REPETITION.search(query.text[max(at - 200, 0) : at].rstrip()) for at in places)


def _taken_apart(query: QueryText, prefixes: Mapping[str, str]) -> tuple[str, str, str]:
    """The prologue with all the prefixes that are used, the FROM clauses, and the rest."""
    keyword = query.find("SELECT|ASK|CONSTRUCT")
    assert keyword is not None
    used = set(re.findall(r"([\w.-]*):", query.code)) - set(re.findall(r"(?i)\bPREFIX\s*([\w.-]*):", query.code))
    used |= {name.rpartition(".")[2] for name in used}
    prologue = "".join(f"PREFIX {name}: <{prefixes[name]}>\n" for name in sorted(used & prefixes.keys()))
    clauses, body, start = "", "", keyword.start()
    for found in _FROM.finditer(query.code):
        if clause := _GRAPH_NAME.match(query.text, found.start()):
            clauses, body, start = f"{clauses} {clause[0]}", body + query.text[start : clause.start()], clause.end()
    return prologue + query.text[: keyword.start()], clauses, body + query.text[start:]


def _bound(body: str, bindings: Mapping[str, Value]) -> str:
    """The query with VALUES at the start of its pattern. The caller filters the rows by any computed variable."""
    code = QueryText(body).code
    computed = {name for name in bindings if re.search(rf"(?i)\bAS\s+[?$]{name}\b", body)}
    values = "".join(f" VALUES ?{name} {{ {term} }}" for name, term in bindings.items() if name not in computed)
    if not values:
        return body
    opening, closing = _braces(code)
    inner = body[opening + 1 : closing]
    is_subquery = re.match(r"(?i)\s*SELECT\b", code[opening + 1 :])
    return f"{body[: opening + 1]}{values} {f'{{{inner}}}' if is_subquery else inner}{body[closing:]}"


def _braces(code: str) -> tuple[int, int]:
    """The offsets of the first pair of braces that stands outside all parentheses."""
    opening = next(
        b.start() for b in re.finditer("{", code) if code.count("(", 0, b.start()) == code.count(")", 0, b.start())
    )
    depth = 0
    for brace in re.finditer("[{}]", code[opening:]):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            return opening, opening + brace.start()
    raise AssertionError("the query has been parsed")


def _constructed(
    selection: Selection, body: str, bindings: Mapping[str, Value], prefixes: Mapping[str, str]
) -> QueryResult:
    """The server finds the solutions, and the template is filled in here."""
    query = QueryText(body)
    opening, closing = _braces(query.code)
    template = body[opening : closing + 1]
    pattern = body[opening:] if "WHERE" in query.code[:opening].upper() else body[closing + 1 :]
    select = f"SELECT * {_bound(pattern, bindings)}\n"
    offered = run_query(pyoxigraph.Store(), [], selection.prologue + select, {}).variables
    names = [name for name in offered if re.search(rf"[?$]{name}\b", template)]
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
