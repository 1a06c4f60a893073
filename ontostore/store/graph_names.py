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


def in_words(*graphs: str) -> str:
    return " and ".join("the default graph" if graph == DEFAULT_GRAPH else f"<{graph}>" for graph in graphs)


def graph_name(term: object) -> str:
    """Return the name of a graph that is given as text, or as a term or a graph of rdflib or pyoxigraph."""
    term = getattr(term, "identifier", term)
    if isinstance(term, pyoxigraph.NamedNode):
        return term.value
    if isinstance(term, pyoxigraph.DefaultGraph) or str(term) == "urn:x-rdflib:default":
        return DEFAULT_GRAPH
    if not isinstance(term, str) or type(term).__name__ in ("BNode", "Literal"):
        raise InputError(f"a graph is named by an IRI, and not by {term!r}")
    # Messages show an IRI in angle brackets, and people paste it back so.
    return str(term[1:-1] if term.startswith("<") and term.endswith(">") else term)


def copy_update(source: str, target: str) -> str:
    return f"INSERT {{ {in_graph(target, ANY_TRIPLE)} }} WHERE {{ {in_graph(source, ANY_TRIPLE)} }}"
