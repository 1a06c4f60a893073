"""The graphs of a store that hold users' ontologies, whoever put them there."""

from functools import cached_property
from typing import TYPE_CHECKING

from ontostore.errors import InputError, StoreError
from ontostore.owl.document import Document, Triple
from ontostore.store.catalog.entries import MAIN_PART, Result, Source, is_internal
from ontostore.store.catalog.reading import Catalog
from ontostore.store.catalog.staging import check_switched
from ontostore.store.graph_names import DEFAULT_GRAPH, check_name, in_words
from ontostore.store.interface import GraphStore
from ontostore.store.spellings import NOTES_SUFFIX, with_spellings
from ontostore.syntax.rdf_source import RdfSource

if TYPE_CHECKING:
    from ontostore.syntax.options import ReadOptions

_HEADER = "{ ?ontology a owl:Ontology OPTIONAL { ?ontology owl:versionIRI ?version } }"
_MOST_LISTED = 20


class Sources:
    """A store's source graphs, for the time of one operation: the catalog and the checksums are read only once."""

    def __init__(self, store: GraphStore) -> None:
        self.store = store
        self.catalog = Catalog(store)
        self.requested_imports: dict[str, None] = {}
        """Every import of the documents that were read, found or not, in the order of asking."""
        self._checksums: dict[str, str | None] = {}

    @cached_property
    def graphs(self) -> list[str]:
        """The source graphs: those that are neither empty nor ontostore's own."""
        candidates = [DEFAULT_GRAPH, *self.store.graph_names()]
        return [graph for graph in candidates if not self._is_ours(graph) and self.store.has_triples(graph)]

    def choose(self, graph: str | None) -> str:
        """Return the graph that was named, or else the only one."""
        if graph is None and len(self.graphs) == 1:
            return self.graphs[0]
        if graph and _is_name(graph) and (self.catalog.entry_of(graph) or not is_internal(graph)):
            check_switched(self.store, self.catalog.entry_of(graph))
            if self.store.has_triples(graph):
                return graph
        if not self.graphs:
            cause = f"the store holds no ontology; add one with: ontostore load FILE {self.store.arguments}"
            raise StoreError(f"{in_words(graph)} is missing or empty: {cause}" if graph else cause, self.store.name)
        cause = "the store holds several graphs" if graph is None else f"{in_words(graph)} is missing or empty"
        listed = "".join(f"\n  {name}" for name in self.graphs[:_MOST_LISTED])
        if len(self.graphs) > _MOST_LISTED:
            listed += f"\n  and {len(self.graphs) - _MOST_LISTED} more, which `ontostore graphs` lists"
        raise StoreError(f"{cause}; choose one of these with --graph:{listed}", self.store.name)

    def checksum(self, graph: str) -> str:
        """Return a graph's checksum, taken at most once."""
        checksum = self._checksums[graph] = self._checksums.get(graph) or self.store.checksum(graph)
        return checksum

    def parsed(self, graph: str, triples: list[Triple] | None = None) -> RdfSource:
        """Return a graph's triples, or those given, spelled as they were when we wrote them."""
        entry = self.catalog.entry_of(graph)
        check_switched(self.store, entry)
        part = f"{entry.iri}:{MAIN_PART}" if entry else graph
        notes = self.store.triples(part + NOTES_SUFFIX) if is_internal(part) else ()
        if triples is None:
            triples, checksum = self.store.read(graph)
            self._checksums.setdefault(graph, checksum)
        triples = list(with_spellings(self.store, triples, notes))
        name = self.store.name if graph == DEFAULT_GRAPH else f"{self.store.name} <{graph}>"
        return RdfSource(triples, entry.prefixes if entry else {}, name)

    def document(
        self, graph: str, options: "ReadOptions", *, schema_only: bool = False, triples: list[Triple] | None = None
    ) -> Document:
        """Return a graph, or some `triples` of it, as OWL, with its imports from the store."""
        from ontostore.syntax.reading import document_of

        if schema_only:
            from ontostore.store.instance_data import InstanceData, without_stand_ins

            _, schema = InstanceData.of(self.store, graph).divided
            return without_stand_ins(self.document(graph, options, triples=schema))
        entry = self.catalog.entry_of(graph)
        reached = [entry.source if isinstance(entry, Result) else graph]

        def lookup(iri: str) -> RdfSource | None:
            self.requested_imports[iri] = None
            return self.imported(iri, reached)

        return document_of(self.parsed(graph, triples), options, lookup=lookup)

    def imported(self, iri: str, reached: list[str]) -> RdfSource | None:
        """Return what an import leads to. `reached` has the graphs of the closure so far, and gains this one."""
        found = self._follow(iri, reached)
        return None if found is None else self.parsed(found)

    def graphs_behind(self, source: str, imports: list[str]) -> list[str]:
        """Return the source, and the graphs that those imports lead to now."""
        reached = [source]
        for iri in imports:
            self._follow(iri, reached)
        return reached

    def has_ontology(self, iri: str) -> bool:
        return self._graph_holding(iri) is not None

    def _is_ours(self, graph: str) -> bool:
        """Tell whether ontostore made the graph. A published ontology counts as a source, but not its companions."""
        entry = self.catalog.entry_of(graph)
        return is_internal(graph) or isinstance(entry, Result) or (entry is not None and entry.graph != graph)

    def _follow(self, iri: str, reached: list[str]) -> str | None:
        """Return a graph of the store, or else a copy that came with one of the graphs that were reached."""
        loaded = [entry for entry in map(self.catalog.entry_of, reached) if isinstance(entry, Source)]
        pinned = [entry.copies[iri] for entry in loaded if iri in entry.pinned]
        copies = [entry.copies[iri] for entry in loaded if iri in entry.copies]
        found = next(filter(None, [*pinned, self._graph_holding(iri), *copies]), None)
        if found is not None and found not in reached:
            reached.append(found)
        return found

    def _graph_holding(self, iri: str) -> str | None:
        """Return the graph of an ontology. A final `#` or `/` is ignored, since people import namespaces too."""
        stem = iri.rstrip("#/")
        return next(filter(None, map(self._ontologies.get, (iri, stem, stem + "#", stem + "/"))), None)

    @cached_property
    def _ontologies(self) -> dict[str, str]:
        """Graphs by ontology IRI and version IRI. Among rivals, the graph that has that very name wins."""
        query = f"SELECT ?graph ?ontology ?version {{ {_HEADER} UNION {{ GRAPH ?graph {_HEADER} }} }}"
        graphs = set(self.graphs)
        found: dict[str, str] = {}
        for row in self.store.query(query, [DEFAULT_GRAPH], {}):
            graph = DEFAULT_GRAPH if row["graph"] is None else row["graph"].value
            for name in filter(None, (row["ontology"], row["version"])):
                if graph in graphs:
                    found.setdefault(name.value, graph)
        return found | {graph: graph for graph in self.graphs if graph != DEFAULT_GRAPH}


def _is_name(graph: str) -> bool:
    try:
        check_name(graph)
    except InputError:
        return False
    return True
