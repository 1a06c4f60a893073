"""Put a document into a store: its own triples in a graph, and out of sight what a graph cannot hold."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePath
from urllib.parse import quote

from ontostore.errors import InputError, StoreError
from ontostore.notices import Notice
from ontostore.owl.document import Triple
from ontostore.owl.vocabulary import OS
from ontostore.store.catalog.entries import MAIN_PART, Source
from ontostore.store.catalog.reading import Catalog
from ontostore.store.catalog.sources import Sources
from ontostore.store.catalog.staging import check_target, edited_graph, write_entry
from ontostore.store.drafts import Written
from ontostore.store.graph_names import in_words
from ontostore.store.interface import GraphStore
from ontostore.store.ntriples import graph_parts
from ontostore.syntax.imports.closure import Closure, Member
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.parsing import ManchesterSource, heading_of
from ontostore.syntax.rdf_source import Parsed, RdfSource
from ontostore.syntax.reading import document_of
from ontostore.syntax.to_rdf import triples_of


@dataclass(frozen=True)
class Loaded:
    """What loading did."""

    graph: str
    triples: int
    imports: tuple[str, ...]
    """Those that were found outside the store, and copied into it."""
    replaced: bool
    warnings: tuple[Notice, ...]
    written: Written


def load_source(
    store: GraphStore,
    parsed: Parsed,
    graph: str | None,
    options: ReadOptions,
    *,
    folder: Path | None,
    overwrite: bool,
    heed: Callable[[Sequence[str]], None] | None,
    dry_run: bool,
) -> Loaded:
    """`folder` is where the document lay. Its imports are copied, since a store cannot find them there later.

    `heed` is given the warnings before anything is written.
    """
    if graph is None:
        graph = heading_of(parsed).iri or f"{OS}file:{quote(PurePath(parsed.source).name, errors='replace')}"
    sources = Sources(store)
    _check_free(store, sources.catalog, graph, overwrite)
    if options.merge_imports:
        reached: list[str] = []
        parsed = document_of(parsed, options, folder=folder, lookup=lambda iri: sources.imported(iri, reached))
    triples = _triples(parsed)
    if not triples:
        raise InputError("there is nothing in it to load", parsed.source)
    previous = sources.catalog.entry_of(graph)
    pinned = previous.pinned if isinstance(previous, Source) else []
    closure, from_outside = _closure(parsed, options, folder, sources, pinned)
    warnings = tuple(dict.fromkeys((*parsed.warnings, *closure.warnings, *sources.warnings)))
    if heed:
        heed(warnings)
    parts = graph_parts(store, MAIN_PART, triples)
    copies = {iri: f"import{number}" for number, iri in enumerate(from_outside, 1)}
    for iri, member in from_outside.items():
        imported = member.parsed
        if isinstance(imported, ManchesterSource):
            imported = document_of(imported, replace(options, merge_imports=False), folder=member.folder)
        parts |= graph_parts(store, copies[iri], _triples(imported))
    replaced = store.has_triples(graph)

    def describe(iri: str, _: object) -> Source:
        graphs = {imported: f"{iri}:{part}" for imported, part in copies.items()}
        chosen = [imported for imported in copies if sources.has_ontology(imported)]
        return Source(iri=iri, graph=graph, prefixes=dict(parsed.prefixes), copies=graphs, pinned=chosen)

    written = write_entry(store, graph, f"source {graph}", parts, previous, describe, dry_run=dry_run)
    return Loaded(graph, len(triples), tuple(copies), replaced, warnings + written.warnings, written)


def _check_free(store: GraphStore, catalog: Catalog, graph: str, overwrite: bool) -> None:
    previous = catalog.entry_of(graph)
    check_target(store, graph, previous, None)
    if overwrite or not store.has_triples(graph):
        return
    if previous is None or edited_graph(store, previous):
        cause = "was not loaded by ontostore" if previous is None else "was edited since it was loaded"
        advice = "name another graph with --graph, or give --replace to overwrite it"
        raise StoreError(f"{in_words(graph)} {cause}; {advice}", store.name)


def _triples(parsed: Parsed) -> Collection[Triple]:
    return dict.fromkeys(parsed.triples if isinstance(parsed, RdfSource) else triples_of(parsed))


def _closure(
    root: Parsed, options: ReadOptions, folder: Path | None, sources: Sources, pinned: Collection[str]
) -> tuple[Closure, dict[str, Member]]:
    """Return the imports closure, and its members that are not in the store, by the IRI that imports them.

    An ontology in memory brings its imports along. A graph of the store goes before those, unless they are `pinned`.
    """
    reached: list[str] = []
    in_store: set[str] = set()
    in_memory = () if isinstance(root, RdfSource) else root.imported

    def look_up(iri: str) -> Parsed | None:
        brought = next((each for each in in_memory if iri in (each.imported_as, each.iri, each.version_iri)), None)
        if not (brought and iri in pinned) and (stored := sources.imported(iri, reached)):
            in_store.add(iri)
            return stored
        return brought

    closure = Closure(root, options, folder, look_up)
    return closure, {iri: each for each in closure.members if (iri := each.imported_as) and iri not in in_store}
