"""`oxigraph serve`."""

from ontostore.store.remote.dialects.standard import Dialect


class Oxigraph(Dialect):
    name = "Oxigraph"
    layouts = ((r"/(query|sparql)", "/update", "/store"),)
    graph_pattern = ""
    allows_with = False  # Not with --union-default-graph.
