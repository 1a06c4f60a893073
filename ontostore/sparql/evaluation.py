"""Run a user's SPARQL query on an Oxigraph store."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import TypeVar

import pyoxigraph

from ontostore.errors import InputError, LimitError
from ontostore.owl.vocabulary import OBO, OS, STANDARD_PREFIXES
from ontostore.sparql.answer import Value
from ontostore.sparql.guards import check_query, syntax_error
from ontostore.sparql.results import QueryResult
from ontostore.sparql.text import QUERY, SparqlText

Cells = tuple[Value | None, ...]
Run = Callable[[str, Mapping[str, str], Mapping[str, Value] | None], QueryResult]
"""Answers SPARQL, given the prefixes and the terms for some variables."""
_Graph = pyoxigraph.NamedNode | pyoxigraph.DefaultGraph
T = TypeVar("T")


def run_query(
    store: pyoxigraph.Store,
    graphs: Sequence[_Graph],
    text: str,
    prefixes: Mapping[str, str],
    bindings: Mapping[str, Value] | None = None,
    *,
    named_graphs: Sequence[pyoxigraph.NamedNode] | None = None,
    most_rows: int | None = None,
) -> QueryResult:
    """Answer a query whose default graph is the union of `graphs`, unless it has a FROM clause of its own.

    Without `named_graphs`, the `graphs` must have no triple in common, or it matches twice.

    `bindings` gives terms to variables that the query selects. With `named_graphs`, the dataset is the one given,
    whatever the query says. An answer with more than `most_rows` rows or triples is an error.

    >>> bool(run_query(pyoxigraph.Store(), [], "ASK { ?axiom a os:SubClassOf }", {}))
    False
    """
    query = SparqlText(text)
    known = known_prefixes(prefixes)
    check_query(query, known)
    try:
        if query.uses("FROM") and named_graphs is None:
            pyoxigraph.Store().query(text, prefixes=known)  # A slip is reported before any graph is copied.
            graphs, named_graphs = ([pyoxigraph.NamedNode(iri) for iri in iris] for iris in query.dataset(known))
        if named_graphs is not None and len(set(graphs)) > 1:
            store, graphs = _merged(store, graphs, named_graphs), [pyoxigraph.DefaultGraph()]
        answer = store.query(
            text,
            prefixes=known,
            default_graph=list(dict.fromkeys(graphs)),
            named_graphs=None if named_graphs is None else list(named_graphs),
            substitutions={pyoxigraph.Variable(name): term for name, term in (bindings or {}).items()},
        )
        if isinstance(answer, pyoxigraph.QueryBoolean):
            return QueryResult("boolean", (), [()] if answer else [], known)
        if isinstance(answer, pyoxigraph.QueryTriples):
            triples = dict.fromkeys((one.subject, one.predicate, one.object) for one in _at_most(most_rows, answer))
            return QueryResult("graph", ("subject", "predicate", "object"), _relabelled(_sorted(triples)), known)
        variables = tuple(variable.value for variable in answer.variables)
        return result_of_rows(query, variables, [tuple(solution) for solution in _at_most(most_rows, answer)], known)
    except SyntaxError as error:
        raise syntax_error(query, error, known) from None
    except (RuntimeError, ValueError) as error:
        raise InputError(str(error), QUERY) from None


def runner_on(store: pyoxigraph.Store) -> Run:
    """Return the function that answers queries on the default graph of a store."""
    return partial(run_query, store, [pyoxigraph.DefaultGraph()])


def load_lines(store: pyoxigraph.Store, lines: Iterable[str]) -> None:
    """Add N-Triples that we wrote to the default graph. Their blank nodes are new ones."""
    store.load("".join(lines), pyoxigraph.RdfFormat.N_TRIPLES, lenient=True)


def _merged(store: pyoxigraph.Store, default: Iterable[_Graph], named: Iterable[_Graph]) -> pyoxigraph.Store:
    """Copy a dataset into memory, since Oxigraph matches a triple once for each default graph that has it."""
    copy = pyoxigraph.Store()
    for graph in default:
        copy.extend(pyoxigraph.Quad(*quad.triple) for quad in store.quads_for_pattern(None, None, None, graph))
    for graph in named:
        copy.extend(store.quads_for_pattern(None, None, None, graph))
    return copy


def result_of_rows(
    query: SparqlText, variables: tuple[str, ...], rows: list[Cells], prefixes: Mapping[str, str]
) -> QueryResult:
    return QueryResult("rows", variables, _relabelled(rows if query.uses("ORDER") else _sorted(rows)), prefixes)


def known_prefixes(prefixes: Mapping[str, str]) -> dict[str, str]:
    """Return an ontology's prefixes, as far as SPARQL can use them, and those that every query has."""
    known = {"obo": OBO}
    for name, namespace in prefixes.items():
        with suppress(ValueError):
            known[name] = pyoxigraph.NamedNode(namespace).value
    return known | STANDARD_PREFIXES | {"os": OS}


def _at_most(most: int | None, rows: Iterator[T]) -> Iterator[T]:
    yield from islice(rows, most)
    if most is not None and next(rows, None) is not None:
        raise LimitError(f"the answer has more than {most:,} rows; narrow the query, or use LIMIT", QUERY)


def _sorted(rows: Iterable[Cells]) -> list[Cells]:
    """Sort rows by their text, but not by blank node labels, which depend on the store's history."""
    return sorted(rows, key=lambda row: ["_" if type(cell) is pyoxigraph.BlankNode else str(cell) for cell in row])


def _relabelled(rows: list[Cells]) -> list[Cells]:
    blanks = dict.fromkeys(cell for row in rows for cell in row if type(cell) is pyoxigraph.BlankNode)
    if not blanks:
        return rows
    labels: dict[Value | None, Value] = {node: pyoxigraph.BlankNode(f"b{at}") for at, node in enumerate(blanks, 1)}
    return [tuple([labels.get(cell, cell) for cell in row]) for row in rows]
