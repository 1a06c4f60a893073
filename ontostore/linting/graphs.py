"""Builds the graphs that checks query, each once and only if a check needs it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import pyoxigraph

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import SOURCE_TEXT, node_term, os_term, text_term
from ontostore.comparison.canonical import LINKING, canonical
from ontostore.limits import Limits
from ontostore.linting.checks import Check, CheckScope
from ontostore.linting.ownership import subject_of
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom, LogicalAxiom
from ontostore.owl.node import Node
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import OS
from ontostore.owl.walk import bare, descendants
from ontostore.rewrite.normalization import Normalization, normalize_document
from ontostore.rewrite.provenance.public_graph import public_graph
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.sparql.evaluation import run_query
from ontostore.sparql.results import QueryResult
from ontostore.sparql.text import SparqlText
from ontostore.syntax.functional import functional_text
from ontostore.syntax.writers.ntriples import write_ntriples

_ABOUT = os_term("about")


class CheckedGraphs:
    def __init__(self, document: Document, limits: Limits) -> None:
        self._document = document
        self._limits = limits
        self._store = pyoxigraph.Store()
        self._loaded: set[pyoxigraph.NamedNode] = set()
        self._forms: dict[str, Normalization] = {}
        self._nodes: dict[str, Node] = {}
        self._indexed: set[str] = set()

    def rows_of(self, check: Check) -> QueryResult:
        form = check.form
        graphs = [self._graph(form, lambda: [write_ntriples(self._in_form(form))])]
        if check.scope is not CheckScope.ONTOLOGY and self._document.imported:
            graphs.append(self._graph("imports", lambda: map(write_ntriples, self._document.imported)))
        if check.scope is CheckScope.AXIOMS:
            graphs.append(self._graph("each-axiom", lambda: [self._each_axiom()]))
        elif any(iri.startswith(OS) for iri in SparqlText(check.text).iris({"os": OS})):
            graphs.append(self._graph(f"{form}-axioms", lambda: [self._normalized(form).axiom_graph()]))
        return run_query(self._store, graphs, check.text, self._document.prefixes, named_graphs=[])

    def node_named(self, iri: str) -> Node | None:
        """Return the axiom or expression that has this IRI in an axiom graph."""
        term = f"<{iri}>"
        if term not in self._nodes:
            for form in self._forms.keys() - self._indexed:
                self._indexed.add(form)
                axioms = {*self._document.axioms, *self._forms[form].uniform_derivations}
                self._nodes.update((node_term(node), node) for node in (*axioms, *descendants(axioms)))
        return self._nodes.get(term)

    def _graph(self, name: str, documents: Callable[[], Iterable[Iterable[str]]]) -> pyoxigraph.NamedNode:
        graph = pyoxigraph.NamedNode(f"{OS}lint:{name}")
        if graph not in self._loaded:
            self._loaded.add(graph)
            for lines in documents():
                self._store.load("".join(lines), pyoxigraph.RdfFormat.N_TRIPLES, to_graph=graph, lenient=True)
        return graph

    def _in_form(self, form: str) -> Document:
        return self._document if form == "source" else self._normalized(form).document

    def _normalized(self, form: str) -> Normalization:
        if form not in self._forms:
            self._forms[form] = normalize_document(self._document, Recipe(form, limits=self._limits))
        return self._forms[form]

    @cached_property
    def _logical(self) -> tuple[Axiom, ...]:
        return tuple(dict.fromkeys(bare(axiom) for axiom in self._document.axioms if isinstance(axiom, LogicalAxiom)))

    def _each_axiom(self) -> Iterator[str]:
        """Yield the axiom graph of each logical axiom's own canonical form, and of the axioms that have none."""
        derivations = canonical(replace(self._document, axioms=self._logical), self._limits, LINKING).derivations
        yield from public_graph(derivations.values(), (), {})
        surviving = {source for derivation in derivations.values() for source in derivation.sources}
        graph, names = Encoder(), PrefixedNames({})
        for axiom in self._logical:
            term = node_term(axiom)
            self._nodes[term] = axiom
            if subject := subject_of(axiom):
                graph.add(term, _ABOUT, f"<{subject.iri}>")
            if axiom not in surviving:
                graph.add(graph.encode(axiom), SOURCE_TEXT, text_term(functional_text(axiom, names)))
        yield from graph.lines
