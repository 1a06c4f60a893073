"""Queries on the results of a store. They run there, unless graphs must first be merged or normalized."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

import pyoxigraph

from ontostore.errors import InputError, StoreError
from ontostore.notices import Notice
from ontostore.owl.vocabulary import OS
from ontostore.querying.request import Request
from ontostore.sparql.answer import Value
from ontostore.sparql.evaluation import Run, load_lines, runner_on
from ontostore.sparql.named_queries import form_for
from ontostore.sparql.results import QueryResult
from ontostore.sparql.text import SparqlText
from ontostore.store.catalog.entries import (
    AXIOM_PART,
    DEFAULT_GRAPH_IRI,
    EDGE_PART,
    MAIN_PART,
    Derived,
    Publication,
    Result,
    is_internal,
    part_for_copy,
)
from ontostore.store.catalog.freshness import changes_the_form, current_result, reservations
from ontostore.store.catalog.sources import Sources
from ontostore.store.graph_names import DEFAULT_GRAPH, in_words

if TYPE_CHECKING:
    from ontostore.rewrite.store_recipe import StoreRecipe

_NOT_LOGICAL = (
    "Declaration",
    "entity",
    "AnnotationAssertion",
    "SubAnnotationPropertyOf",
    "AnnotationPropertyDomain",
    "AnnotationPropertyRange",
)


@dataclass(frozen=True)
class StoreQuery:
    sources: Sources
    request: Request
    reopened: Callable[[], AbstractContextManager[object]]
    """A result asks for its expressions and labels when it is printed, which may be after the store was closed."""

    def of_one(self, graphs: Sequence[str], form: str | None) -> QueryResult:
        sources, request = self.sources, self.request
        own = sources.catalog.entry_of(graphs[0])
        if isinstance(own, Publication) and not (form or request.named or sources.catalog.result_of(graphs, "owl")):
            form = own.form
        if (
            isinstance(own, Result)
            and form in (None, own.form)
            and not sources.catalog.result_of(graphs, form or "owl")
        ):
            graphs, form = own.sources, own.form
        root = current_result(sources, graphs, form_for(request.text, form), thorough=False)
        is_merged = (root.recipe or {}).get("merge_imports")
        imported = [] if is_merged else sources.graphs_behind(root.sources, root.imports)[len(root.sources) :]
        warnings = [
            *self._warnings(root),
            *request.warnings(root.form, lambda: self._recipe(root).rules, bool(imported)),
        ]
        ontologies = {tuple(graphs): root} | {
            (graph,): self._stored(graph, root) for graph in imported if request.wants_imports
        }
        axioms = self._run(ontologies, root, edges=False)
        return request.answer(
            self._run(ontologies, root, edges=True) if request.edges else axioms, root.prefixes, warnings, axioms
        )

    def of_all(self, form: str | None) -> QueryResult:
        """Ask all current results of a form. Each is also a graph that is named like its source."""
        sources, store, form = self.sources, self.sources.store, form_for(self.request.text, form)
        made = [result for result in sources.catalog.results if result.form == form]
        current, warnings = list[Derived](), list[Notice]()
        for entry in made:
            try:
                current.append(current_result(sources, entry.sources, form, thorough=False))
                warnings += self._warnings(entry)
            except StoreError as error:
                warnings.append(Notice("result-left-out", store.name, f"left out of the answer: {error.cause}"))
        advice = f"run: ontostore sync {store.arguments} --form {form}"
        if not current:
            raise StoreError(f"no graph has a current {form} form; {advice}", store.name)
        covered = {graph for result in made for graph in result.sources}
        if lacking := [graph for graph in sources.graphs if graph not in covered and sources.holds_ontology(graph)]:
            message = f"left out of the answer: there is no {form} form of {in_words(*lacking)}; {advice}"
            warnings.append(Notice("result-left-out", store.name, message))
        warnings += self.request.warnings(form, lambda: self._recipe(current[0]).rules, has_imports=False)
        ontologies: dict[tuple[str, ...], Derived | None] = {result.sources: result for result in current}
        for result in current if self.request.wants_imports else ():
            behind = sources.graphs_behind(result.sources, result.imports)
            ontologies |= {(graph,): self._stored(graph, result) for graph in behind if graph not in covered}
        axioms = self._merged(ontologies, current[0], edges=False)
        run = self._merged(ontologies, current[0], edges=True) if self.request.edges else axioms
        return self.request.answer(run, _agreed([result.prefixes for result in current]), warnings, axioms)

    def _stored(self, graph: str, root: Derived) -> Derived | None:
        """Return the stored normal form of an import, if it is current and was made like that of the importer."""
        if is_internal(graph):
            normal = root.graph_of(part_for_copy(graph))
            is_there = self.sources.store.has_triples(normal)
            return (
                Result(iri=root.iri, graph=normal, form=root.form, rule_set="", recipe={})
                if is_there and not self.request.edges
                else None
            )
        with suppress(StoreError):
            result = current_result(self.sources, [graph], root.form, thorough=False)
            options = [(entry.recipe or {}).get("keep_quantifiers") for entry in (root, result)]
            if options[0] == options[1] and not changes_the_form(result) and not any(self._lacks(result)):
                return result
        return None

    def _graphs(self, entry: Derived | None, edges: bool) -> list[str] | None:
        """Return the graphs of an entry that the query reads, or None if it must be normalized in memory."""
        # Release 0.1 did not write os:mentions.
        if entry is None or (entry.recipe is None and OS + "mentions" in self.request.iris):
            return None
        if edges and not (entry.recipe or {}).get("edges"):
            return None
        return [
            home for part, home in entry.homes.items() if part in ((EDGE_PART,) if edges else (MAIN_PART, AXIOM_PART))
        ]

    def _run(self, ontologies: Mapping[tuple[str, ...], Derived | None], root: Derived, edges: bool) -> Run:
        found = [self._graphs(entry, edges) for entry in ontologies.values()]
        graphs = [graph for each in found for graph in each or ()]
        # A store matches a triple once for each graph that has it. Named queries are written so that this does no harm.
        if None in found or not graphs or (found[1:] and not self.request.named):
            if SparqlText(self.request.text).uses("FROM", "GRAPH"):
                raise InputError("with imports or edges that are not stored, a query cannot use FROM or GRAPH")
            return self._merged(ontologies, root, edges)

        def run(text: str, prefixes: Mapping[str, str], terms: Mapping[str, Value] | None) -> QueryResult:
            with self.reopened():
                return self.sources.store.query(text, graphs, prefixes, terms)

        return run

    def _merged(self, ontologies: Mapping[tuple[str, ...], Derived | None], root: Derived, edges: bool) -> Run:
        store = self.sources.store

        @cache
        def dataset() -> pyoxigraph.Store:
            merged = pyoxigraph.Store()
            store.read_ahead(graph for entry in ontologies.values() for graph in self._graphs(entry, edges) or ())
            for graphs, entry in ontologies.items():
                own = pyoxigraph.Store()
                if (stored := self._graphs(entry, edges)) is None:
                    self._normalize_into(own, graphs, entry, root, edges)
                for graph in stored or ():
                    load_lines(own, (chunk.decode() for chunk in store.lines(graph)))
                text = own.dump(format=pyoxigraph.RdfFormat.N_TRIPLES, from_graph=pyoxigraph.DefaultGraph()) or b""
                name = pyoxigraph.NamedNode(DEFAULT_GRAPH_IRI if graphs[0] == DEFAULT_GRAPH else graphs[0])
                merged.load(text, pyoxigraph.RdfFormat.N_TRIPLES, to_graph=name if uses_graph else None, lenient=True)
            merged.update("INSERT { ?s ?p ?o } WHERE { GRAPH ?source { ?s ?p ?o } }")
            return merged

        def run(text: str, prefixes: Mapping[str, str], terms: Mapping[str, Value] | None) -> QueryResult:
            with self.reopened():
                return runner_on(dataset())(text, prefixes, terms)

        uses_graph = SparqlText(self.request.text).uses("FROM", "GRAPH")
        return run

    def _normalize_into(
        self, target: pyoxigraph.Store, graphs: Sequence[str], entry: Derived | None, root: Derived, edges: bool
    ) -> None:
        from ontostore.querying.in_memory import add_normalization
        from ontostore.rewrite.normalization import normalize_document
        from ontostore.rewrite.rules.recipe import Recipe
        from ontostore.syntax.options import ReadOptions

        recipe = self._recipe(entry or root)
        if entry is None:
            document, rules = (
                self.sources.document(graphs, ReadOptions(limits=recipe.rules.limits)),
                recipe.rules.packaged_only(),
            )
        elif isinstance(entry, Result) and recipe.infer is None and not edges:
            document, rules = (
                self.sources.document(graphs, recipe.reading, schema_only=recipe.schema_only),
                recipe.rules,
            )
        else:
            document, rules = (
                self.sources.document([entry.graph], ReadOptions()),
                Recipe("owl" if edges else recipe.rules.form),
            )
        add_normalization(target, normalize_document(document, rules), edges=edges)

    def _recipe(self, entry: Derived) -> "StoreRecipe":
        from ontostore.rewrite.rules.recipe import Recipe
        from ontostore.rewrite.store_recipe import StoreRecipe

        with suppress(StoreError):
            if entry.sources or entry.recipe is not None:
                return StoreRecipe.of_entry(self.sources.store, entry)
        return StoreRecipe(Recipe(entry.form))

    def _lacks(self, entry: Derived) -> list[str]:
        is_logical = (entry.recipe or {}).get("axiom_graph") == "logical"
        return [name for name in _NOT_LOGICAL if is_logical and OS + name in self.request.iris]

    def _warnings(self, entry: Derived) -> Iterator[Notice]:
        name = self.sources.store.name
        yield from reservations(self.sources, entry)
        for term in self._lacks(entry)[:1]:
            message = f"the result was made with --axiom-graph logical, so it has no os:{term}; ask its OWL triples"
            yield Notice("eliminated-term", name, message)
        named = self.request.named
        if named and named.form == entry.form == "owl" and (entry.recipe or {}).get("keep_quantifiers"):
            message = "the result was made with --keep-quantifiers, and named queries may miss its restrictions"
            yield Notice("eliminated-term", name, message)


def _agreed(prefixes: Sequence[Mapping[str, str]]) -> dict[str, str]:
    """Return the prefixes on which the ontologies do not disagree."""
    merged = {name: iri for each in prefixes for name, iri in each.items()}
    return {name: iri for name, iri in merged.items() if all(each.get(name, iri) == iri for each in prefixes)}
