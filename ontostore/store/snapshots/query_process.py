"""A process that answers queries one at a time. Oxigraph cannot be interrupted, so only a process can be stopped."""

import pickle
import signal
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import lru_cache
from math import ceil

import pyoxigraph

from ontostore.errors import InputError, LimitError, OntostoreError
from ontostore.sparql.answer import Value
from ontostore.sparql.evaluation import run_query
from ontostore.sparql.query_runner import QueryRunner
from ontostore.sparql.results import QueryResult
from ontostore.sparql.text import QUERY
from ontostore.store.graph_names import DEFAULT_GRAPH
from ontostore.store.snapshots.replies import Body, Query, ResultTable, body_of, table_of

_MOST_MEMORY = 3 * 1024**3
_LARGEST_ANSWER = 512 * 1024**2

_opened = lru_cache(maxsize=1)(pyoxigraph.Store.read_only)


def _answer(
    folder: str, graphs: tuple[str, ...], prefixes: dict[str, str], base: str, query: Query, most: int
) -> Body | ResultTable:
    store = _opened(folder)
    has_dataset = bool(query.default_graphs or query.named_graphs)
    named = [_graph(iri) for iri in query.named_graphs] if has_dataset else None
    merged = query.default_graphs if has_dataset else (DEFAULT_GRAPH,) if graphs[1:] else graphs
    default = [pyoxigraph.DefaultGraph() if iri == DEFAULT_GRAPH else _graph(iri) for iri in merged]

    def run(text: str, known: Mapping[str, str], terms: Mapping[str, Value] | None) -> QueryResult:
        try:
            based = f"BASE <{base}>\n{text}"
            return run_query(store, default, based, known, terms, named_graphs=named, most_rows=most)
        except OntostoreError as error:
            raise type(error)(error.cause, error.source, error.line and error.line - 1, error.column) from None

    result = QueryRunner(run, prefixes).ask(query.text, query.bindings)
    if query.negotiate is None:
        return table_of(result, query)
    body = (
        Body("text/csv", result.serialize("csv", labels=True).encode())
        if query.labels
        else body_of(result, query.negotiate)
    )
    if len(body.content) > _LARGEST_ANSWER:
        raise LimitError(f"the answer is larger than {_LARGEST_ANSWER >> 20} MB", QUERY)
    return body


def _graph(iri: str) -> pyoxigraph.NamedNode:
    try:
        return pyoxigraph.NamedNode(iri)
    except ValueError as error:
        raise InputError(f"{iri!r} cannot name a graph: {error}") from None


@contextmanager
def _ended_after(seconds: float) -> Iterator[None]:
    """End this process a little after the time limit, in case the server, which should do that, was killed."""
    alarm = getattr(signal, "alarm", int)
    alarm(ceil(seconds) + 2)
    try:
        yield
    finally:
        alarm(0)


def _serve(most_rows: int, seconds: float) -> None:
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # It has a lower limit already.
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    reply: object = None  # The first one says that it is ready.
    while True:
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()
        folder, graphs, prefixes, base, query = pickle.load(sys.stdin.buffer)
        try:
            with _ended_after(seconds):
                reply = _answer(folder, graphs, prefixes, base, query, most_rows)
        except OntostoreError as error:
            reply = error


if __name__ == "__main__":
    with suppress(EOFError):
        _serve(int(sys.argv[1]), float(sys.argv[2]))
