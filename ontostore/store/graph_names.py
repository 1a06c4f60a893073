"""The names of graphs, in SPARQL and in messages."""

import pyoxigraph

from ontostore.errors import InputError

DEFAULT_GRAPH = "default"
"""The name that means the default graph wherever a graph's IRI is expected."""
ANY_TRIPLE = "?s ?p ?o"


def check_name(graph: str) -> None:
    if graph != DEFAULT_GRAPH:
        try:
            pyoxigraph.NamedNode(graph)
        except ValueError as error:
            raise InputError(f"a graph is named by an absolute IRI, and {graph!r} is none: {error}") from None


def in_sparql(graph: str) -> str:
    """Return the graph as DROP names it."""
    return "DEFAULT" if graph == DEFAULT_GRAPH else f"GRAPH <{graph}>"


def in_graph(graph: str, pattern: str) -> str:
    return pattern if graph == DEFAULT_GRAPH else f"GRAPH <{graph}> {{ {pattern} }}"


def in_words(graph: str) -> str:
    return "the default graph" if graph == DEFAULT_GRAPH else f"<{graph}>"


def copy_update(source: str, target: str) -> str:
    return f"INSERT {{ {in_graph(target, ANY_TRIPLE)} }} WHERE {{ {in_graph(source, ANY_TRIPLE)} }}"
