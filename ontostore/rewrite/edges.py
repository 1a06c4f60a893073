"""The graph of plain edges: `A rdfs:subClassOf B`, and `A r B` for each `A ⊑ ∃r.B`."""

from collections.abc import Iterator

import pyoxigraph

from ontostore.rewrite.normalization import Normalization, axiom_graph_of, normalize_document, recipe_of
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.sparql.evaluation import load_lines, runner_on
from ontostore.sparql.named_queries import named_queries


def edge_lines(normal: Normalization) -> Iterator[str]:
    """Return the rows of the query `edges` as lines of N-Triples. That query reads the plain `owl` form."""
    recipe = recipe_of(normal)
    if recipe.packaged_only() != (plain := Recipe(limits=recipe.limits)):
        normal = normalize_document(normal.document, plain)
    store = pyoxigraph.Store()
    load_lines(store, axiom_graph_of(normal, logical_only=True))
    return (f"{row[0]} {row[1]} {row[2]} .\n" for row in runner_on(store)(named_queries()["edges"].text, {}, None))
