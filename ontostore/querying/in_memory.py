"""Queries on a normalization in memory."""

from dataclasses import dataclass, field

import pyoxigraph

from ontostore.querying.request import Request
from ontostore.rewrite.edges import edge_lines
from ontostore.rewrite.imports import normalized_import
from ontostore.rewrite.normalization import Normalization, recipe_of
from ontostore.sparql.evaluation import load_lines, runner_on
from ontostore.sparql.results import QueryResult
from ontostore.syntax.writers.ntriples import write_ntriples


@dataclass
class Queryable:
    """A normalization whose graphs are loaded when they are first asked."""

    normalization: Normalization
    _stores: dict[tuple[bool, bool], pyoxigraph.Store] = field(default_factory=dict)
    _imported: list[Normalization] | None = None

    def ask(self, request: Request) -> QueryResult:
        normal, recipe = self.normalization, recipe_of(self.normalization)
        has_imports = bool(normal.source.imported)
        imports = request.wants_imports and has_imports
        warnings = list(request.warnings(normal.form, lambda: recipe, has_imports))
        axioms = runner_on(self._store(imports, edges=False))
        run = runner_on(self._store(imports, edges=True)) if request.edges else axioms
        return request.answer(run, normal.document.prefixes, warnings, axioms)

    def _store(self, imports: bool, edges: bool) -> pyoxigraph.Store:
        if (imports, edges) not in self._stores:
            if imports and self._imported is None:
                self._imported = [
                    normalized_import(self.normalization, each) for each in self.normalization.source.imported
                ]
            store = pyoxigraph.Store()
            for normal in [self.normalization, *(self._imported or () if imports else ())]:
                add_normalization(store, normal, edges=edges)
            self._stores[imports, edges] = store
        return self._stores[imports, edges]


def add_normalization(store: pyoxigraph.Store, normal: Normalization, *, edges: bool = False) -> None:
    """Add the OWL triples and the axiom graph to the default graph, or else the plain `edges`."""
    for lines in [edge_lines(normal)] if edges else [write_ntriples(normal.document), normal.axiom_graph()]:
        load_lines(store, lines)
