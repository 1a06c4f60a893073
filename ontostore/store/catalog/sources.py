"""The graphs of a store that hold users' ontologies, whoever put them there."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from ontostore.errors import InputError, StoreError
from ontostore.notices import Notice
from ontostore.owl.document import Document, Triple
from ontostore.store.catalog.entries import MAIN_PART, Publication, Result, Source, is_internal
from ontostore.store.catalog.reading import Catalog
from ontostore.store.catalog.staging import check_switched
from ontostore.store.checksums import Digests
from ontostore.store.graph_names import DEFAULT_GRAPH, check_name, in_words
from ontostore.store.interface import GraphStore
from ontostore.store.spellings import NOTES_SUFFIX, with_spellings
from ontostore.syntax.rdf_source import RdfSource

if TYPE_CHECKING:
    from ontostore.syntax.options import ReadOptions

_HEADER = "{ ?ontology a owl:Ontology OPTIONAL { ?ontology owl:versionIRI ?version } }"
_HAS_SCHEMA = """ASK {
    { VALUES ?kind { owl:Ontology owl:Class rdfs:Class rdf:Property owl:ObjectProperty owl:DatatypeProperty
        owl:AnnotationProperty owl:TransitiveProperty owl:Restriction } ?s a ?kind }
    UNION { VALUES ?p { rdfs:subClassOf rdfs:subPropertyOf rdfs:domain rdfs:range owl:equivalentClass owl:disjointWith
        owl:inverseOf } ?s ?p ?o } }"""
_MOST_LISTED = 20


class Sources:
    """A store's source graphs, for the time of one operation: the catalog and the checksums are read only once."""

    def __init__(self, store: GraphStore, *, tracking: bool = False) -> None:
        """With `tracking`, a graph's digests date from before it is read, so that a change meanwhile shows."""
        store.begin()
        self.store = store
        self.catalog = Catalog(store)
        self.requested_imports: dict[str, None] = {}
        """Every import of the last document, found or not, in the order of asking."""
        self.warnings: dict[Notice, None] = {}
        self._is_tracking = tracking
        self._digests: dict[str, Digests] = {}

    @cached_property
    def graphs(self) -> list[str]:
        """The source graphs: those that are neither empty nor ontostore's own."""
        candidates = [DEFAULT_GRAPH, *self.store.graph_names()]
        return [graph for graph in candidates if not self._is_ours(graph) and self.store.has_triples(graph)]

    def refresh(self, changed: Iterable[str] = ()) -> None:
        """Read the catalog again, and forget what is known of the graphs that were written."""
        self.catalog = Catalog(self.store)
        if any([self._digests.pop(graph, None) for graph in changed]):  # noqa: C419 (each must be removed)
            vars(self).pop("_ontologies", None)

    def is_publication(self, graph: str) -> bool:
        return isinstance(self.catalog.entry_of(graph), Publication)

    def holds_ontology(self, graph: str) -> bool:
        """Tell whether a graph has an ontology header, or a class or property of its own, and is no publication."""
        return not self.is_publication(graph) and bool(self.store.query(_HAS_SCHEMA, [graph], {}))

    def choose(self, graphs: Sequence[str]) -> tuple[str, ...]:
        """Return the graphs that were named, or else the only ontology."""
        if graphs:
            return tuple(dict.fromkeys(map(self._existing, graphs)))
        own = [graph for graph in self.graphs if not self.is_publication(graph)] or self.graphs
        spread = {frozenset(result.sources): result.sources for result in self.catalog.results}
        if len(own) == 1:
            return (own[0],)
        if list(spread) == [frozenset(own)]:
            return spread[frozenset(own)]
        raise self._choice_error("the store holds several graphs" if own else None)

    def digests(self, graph: str, is_checksum_due: bool = False) -> Digests:
        """Return the digests of a graph as it was when they were first asked for."""
        digests = self._digests[graph] = self._digests.get(graph) or self.store.digests(graph, is_checksum_due)
        return digests

    def checksum(self, graph: str) -> str:
        return self.digests(graph).checksum()

    def parsed(self, graphs: Sequence[str], triples: list[Triple] | None = None) -> RdfSource:
        """Return the triples of the graphs, or those given, spelled as they were when we wrote them."""
        notes: list[Triple] = []
        prefixes: dict[str, str] = {}
        for graph in graphs:
            entry = self.catalog.entry_of(graph)
            check_switched(self.store, entry)
            part = f"{entry.iri}:{MAIN_PART}" if entry else graph
            notes += self.store.triples(part + NOTES_SUFFIX) if is_internal(part) else ()
            prefixes = {**(entry.prefixes if entry else {}), **prefixes}
            if self._is_tracking:
                self.digests(graph, is_checksum_due=True)
        spelled = with_spellings(self.store, self.store.triples(*graphs) if triples is None else triples, notes)
        return RdfSource(list(dict.fromkeys(spelled) if graphs[1:] else spelled), prefixes, self.name_of(graphs))

    def name_of(self, graphs: Sequence[str]) -> str:
        """Return what messages call the ontology in these graphs."""
        return " ".join([self.store.name, *(f"<{graph}>" for graph in graphs if graph != DEFAULT_GRAPH)])

    def document(
        self,
        graphs: Sequence[str],
        options: "ReadOptions",
        *,
        schema_only: bool = False,
        triples: list[Triple] | None = None,
    ) -> Document:
        """Return the graphs, or some `triples` of them, as one ontology, with its imports from the store."""
        from ontostore.syntax.reading import document_of

        if schema_only:
            from ontostore.store.instance_data import InstanceData, without_stand_ins

            if graphs[1:]:
                raise InputError("--schema-only takes one graph; name only the one with the schema")
            if self._is_tracking:
                self.checksum(graphs[0])
            _, schema = InstanceData.of(self.store, graphs[0]).divided
            return without_stand_ins(self.document(graphs, options, triples=schema))
        entry = self.catalog.entry_of(graphs[0])
        reached = list(entry.sources if isinstance(entry, Result) else graphs)
        self.requested_imports, self.warnings = {}, {}

        def lookup(iri: str) -> RdfSource | None:
            self.requested_imports[iri] = None
            return self.imported(iri, reached)

        document = document_of(self.parsed(graphs, triples), options, lookup=lookup)
        return replace(document, warnings=(*document.warnings, *self.warnings)) if self.warnings else document

    def imported(self, iri: str, reached: list[str]) -> RdfSource | None:
        """Return what an import leads to. `reached` has the graphs of the closure so far, and gains this one."""
        found = self._follow(iri, reached)
        return None if found is None else self.parsed([found])

    def graphs_behind(self, sources: Sequence[str], imports: Iterable[str]) -> list[str]:
        """Return the sources, and the graphs that those imports lead to now."""
        reached = list(sources)
        for iri in imports:
            self._follow(iri, reached)
        return reached

    def has_ontology(self, iri: str) -> bool:
        return bool(self._graphs_holding(iri))

    def _existing(self, graph: str) -> str:
        if _is_name(graph) and (self.catalog.entry_of(graph) or not is_internal(graph)):
            check_switched(self.store, self.catalog.entry_of(graph))
            if self.store.has_triples(graph):
                return graph
        is_union = graph == DEFAULT_GRAPH and self.store.count(graph)
        raise self._choice_error(
            f"{in_words(graph)} is {'the union of all graphs here' if is_union else 'missing or empty'}"
        )

    def _choice_error(self, cause: str | None) -> StoreError:
        if not self.graphs:
            advice = f"the store holds no ontology; add one with: ontostore load FILE {self.store.arguments}"
            return StoreError(f"{cause}: {advice}" if cause else advice, self.store.name)
        listed = "".join(f"\n  {name}" for name in self.graphs[:_MOST_LISTED])
        if len(self.graphs) > _MOST_LISTED:
            listed += f"\n  and {len(self.graphs) - _MOST_LISTED} more, which `ontostore graphs` lists"
        return StoreError(f"{cause}; choose one of these with --graph:{listed}", self.store.name)

    def _is_ours(self, graph: str) -> bool:
        """Tell whether ontostore made the graph. A published ontology counts as a source, but not its companions."""
        entry = self.catalog.entry_of(graph)
        return is_internal(graph) or isinstance(entry, Result) or (entry is not None and entry.graph != graph)

    def _follow(self, iri: str, reached: list[str]) -> str | None:
        """Return a graph of the store, or else a copy that came with one of the graphs that were reached."""
        loaded = [entry for entry in map(self.catalog.entry_of, reached) if isinstance(entry, Source)]
        pinned = [entry.copies[iri] for entry in loaded if iri in entry.pinned]
        copies = [entry.copies[iri] for entry in loaded if iri in entry.copies]
        holders = [] if pinned else self._graphs_holding(iri)
        found = next(iter([*pinned, *holders, *copies]), None)
        if rivals := [graph for graph in holders[1:] if not self.is_publication(graph)]:
            message = f"the import <{iri}> could be {in_words(holders[0], *rivals)}; {in_words(holders[0])} was taken"
            self.warnings[Notice("ambiguous-import", self.store.name, message)] = None
        if found is not None and found not in reached:
            reached.append(found)
        return found

    def _graphs_holding(self, iri: str) -> list[str]:
        """Return the graphs of an ontology, best first. A final `#` or `/` is ignored: people import namespaces."""
        stem = iri.rstrip("#/")
        names = dict.fromkeys((iri, stem, stem + "#", stem + "/"))
        named = [graph for graph in names if graph in self.graphs and graph != DEFAULT_GRAPH]
        holders = [graph for name in names for graph in self._ontologies.get(name, ())]
        return list(dict.fromkeys([*named, *sorted(holders, key=self.is_publication)]))

    @cached_property
    def _ontologies(self) -> dict[str, list[str]]:
        """The graphs for each ontology IRI and version IRI. The highest version IRI comes first."""
        query = f"SELECT ?graph ?ontology ?version {{ {_HEADER} UNION {{ GRAPH ?graph {_HEADER} }} }}"
        rows = [[term.value if term else "" for term in row] for row in self.store.query(query, [DEFAULT_GRAPH], {})]  # type: ignore[union-attr]
        found: dict[str, list[str]] = {}
        for graph, ontology, version in sorted(rows, key=lambda row: _natural(f"{row[2]} {row[0]}"), reverse=True):
            for name in filter(None, (ontology, version)):
                if (graph or DEFAULT_GRAPH) in self.graphs:
                    found.setdefault(name, []).append(graph or DEFAULT_GRAPH)
        return found


def _natural(text: str) -> str:
    """Return a key by which 1.10 comes after 1.9."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), text)


def _is_name(graph: str) -> bool:
    try:
        check_name(graph)
    except InputError:
        return False
    return True
