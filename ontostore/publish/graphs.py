"""Publish a normal form into a store: its OWL, its axiom graph, and a description in VoID and PROV-O."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import PurePath
from typing import Any

from ontostore.comparison.fingerprints import Logic
from ontostore.comparison.formats import FORMATS, report_between
from ontostore.errors import InputError, StoreError
from ontostore.notices import Notice
from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OS, RDFS, SKOS, XSD
from ontostore.pages.well_known import DCTERMS, FOAF
from ontostore.publish.site.downloads import NORMAL_FORM
from ontostore.publish.versions import changed_version, content_digest, kept_version, version_folder, version_iri_of
from ontostore.publish.void import PROV, TYPE, VOID, dataset_facts
from ontostore.rewrite.in_store import GraphNormalizer
from ontostore.rewrite.normalization import Normalization, recipe_of
from ontostore.rewrite.store_recipe import StoreRecipe
from ontostore.shacl.building import shapes_beside
from ontostore.store.catalog.entries import (
    AXIOM_PART,
    DESCRIPTION_PART,
    MAIN_PART,
    SHAPE_PART,
    Publication,
    named_after,
    published_graphs,
)
from ontostore.store.catalog.freshness import provenance
from ontostore.store.catalog.reading import Catalog
from ontostore.store.catalog.sources import Sources
from ontostore.store.catalog.staging import check_target, edited_graph, has_its_sizes, write_entry
from ontostore.store.drafts import Written
from ontostore.store.graph_names import DEFAULT_GRAPH
from ontostore.store.interface import GraphStore
from ontostore.store.ntriples import document_parts, graph_parts
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.to_rdf import triples_of

_Facts = list[tuple[str, Term]]


@dataclass(frozen=True)
class PublishOptions:
    """A publication's entry records these, and `sync` repeats them."""

    versioned: bool = False
    base_url: str | None = None
    """Of the site that has the dumps."""
    shapes: bool = False


def earlier_publication(store: GraphStore, into: str) -> Publication | None:
    """Return the publication that `into` holds, if any. Refuse the name if one of its graphs holds anything else."""
    if into == DEFAULT_GRAPH:
        raise InputError("a publication needs an IRI; the default graph has none")
    check_target(store, into, None, None)
    catalog = Catalog(store)
    previous = catalog.entry_of(into)
    if isinstance(previous, Publication) and previous.graph == into:
        if edited_graph(store, previous):
            cause = f"<{into}> or a companion was edited since it was published; drop it, or name another with --into"
            raise StoreError(cause, store.name)
        return previous
    for graph in published_graphs(into).values():
        _refuse_foreign(store, catalog, graph)
    return None


def _refuse_foreign(store: GraphStore, catalog: Catalog, graph: str) -> None:
    if catalog.entry_of(graph) or store.has_triples(graph):
        cause = f"<{graph}> was not written by `publish`, and is never overwritten; name a new graph with --into"
        raise StoreError(cause, store.name)


def publish_stored(
    normalizer: GraphNormalizer,
    into: str,
    dry_run: bool = False,
    on_warnings: Callable[[Sequence[Notice]], None] | None = None,
    options: PublishOptions | None = None,
) -> tuple[Normalization, Written]:
    """Normalize graphs of a store and publish the result there, with all that `sync` needs to do it again."""
    sources = normalizer.sources
    if into in normalizer.graphs:
        raise InputError(f"<{into}> cannot be published in its own place; name another graph with --into")
    earlier_publication(sources.store, into)
    normal = normalizer.in_memory()
    if on_warnings:
        on_warnings(normal.document.warnings)
    made = normalizer.recipe.entry_fields() | provenance(sources, normalizer.graphs)
    return normal, publish_graphs(sources.store, normal, made, into, options, dry_run=dry_run)


def publish_graphs(
    store: GraphStore,
    normal: Normalization,
    made: Mapping[str, Any],
    into: str,
    options: PublishOptions | None,
    *,
    dry_run: bool = False,
) -> Written:
    """Write a publication, by default with the options that it has. `made` says how it was made, and from what."""
    previous = earlier_publication(store, into)
    if previous and previous.version:
        raise StoreError(f"<{into}> is a published version, and is never changed; name another graph", store.name)
    options = options or PublishOptions(**(previous.options if previous and previous.options else {}))
    entries = Catalog(store).entries
    kept = [x for x in entries if isinstance(x, Publication) and x.version and x.version["latest"] == into]
    options = replace(options, versioned=options.versioned or bool(kept))
    writer = _GraphWriter(store, normal, options, dry_run)
    writer.check_place_of_shapes(into)
    made = {**made, "options": {name: value for name, value in asdict(options).items() if value} or None}
    if not options.versioned:
        return writer.write(into, made, [])
    kept.sort(key=lambda entry: _version(entry)["position"])
    graph, first = writer.keep_version(into, kept)
    graphs = list(dict.fromkeys([*(entry.graph for entry in kept), graph]))
    if graph != graphs[-1]:
        return replace(first, warnings=(kept_version(version_iri_of(normal.source), store.name, is_latest=False),))
    links: _Facts = [(DCTERMS + "hasVersion", each) for each in graphs]
    second = writer.write(into, made, [*links, ("http://www.w3.org/ns/dcat#hasCurrentVersion", graph)])
    warnings = tuple(dict.fromkeys((*first.warnings, *second.warnings)))
    return Written({**first.graphs, **second.graphs}, warnings=warnings, removed={**first.removed, **second.removed})


def _version(entry: Publication) -> Mapping[str, Any]:
    return entry.version or {}


class _GraphWriter:
    def __init__(self, store: GraphStore, normal: Normalization, options: PublishOptions, dry_run: bool) -> None:
        self._store, self._normal, self._options, self._dry_run = store, normal, options, dry_run
        self._limits = recipe_of(normal).limits
        self._fingerprint = Logic.of(normal.source, self._limits).fingerprint()
        self._triples = dict.fromkeys(triples_of(normal.document))
        self._shapes = shapes_beside(normal) if options.shapes else None

    def check_place_of_shapes(self, graph: str) -> None:
        if not self._shapes:
            return
        catalog, home = Catalog(self._store), named_after(graph, SHAPE_PART)
        owner = catalog.entry_of(home)
        if owner is None or owner.graph != graph:
            _refuse_foreign(self._store, catalog, home)

    def write(self, graph: str, made: Mapping[str, Any], facts: _Facts) -> Written:
        """Write the graphs. `facts` are further predicates and objects for the description of the first."""
        store, normal, url = self._store, self._normal, self._options.base_url
        if url and self._options.versioned:
            url += version_folder(normal.source) + "/"
        dumps = [f"{url}{NORMAL_FORM}.{extension}" for extension in ("ttl", "jsonld")] if url else []
        size = (VOID + "triples", Literal(str(len(self._triples)), XSD + "integer"))
        about = _description(normal, self._fingerprint, graph, [*dataset_facts(normal.source, dumps), size, *facts])
        parts = {
            **graph_parts(store, MAIN_PART, self._triples),
            AXIOM_PART: normal.axiom_graph(),
            **graph_parts(store, DESCRIPTION_PART, dict.fromkeys(about)),
            **(document_parts(store, SHAPE_PART, self._shapes) if self._shapes else {}),
        }

        def describe(iri: str, _: object) -> Publication:
            return Publication(iri=iri, graph=graph, prefixes=dict(normal.document.prefixes), **made)

        previous = Catalog(store).entry_of(graph)
        written = write_entry(store, graph, f"publication {graph}", parts, previous, describe, dry_run=self._dry_run)
        return replace(written, warnings=(*written.warnings, *(self._shapes.warnings if self._shapes else ())))

    def keep_version(self, latest: str, kept: list[Publication]) -> tuple[str, Written]:
        """Return the graph of the ontology's version, and write it unless it is among those `kept`."""
        store, normal = self._store, self._normal
        iri = version_iri_of(normal.source)
        if iri == latest:
            raise InputError(f"<{iri}> is the graph of this version; name one for the latest with --into")
        same = next((entry for entry in kept if _version(entry)["iri"] == iri), None)
        position = kept.index(same) if same else len(kept)
        digests = {"source": content_digest(normal.source), "normal_form": content_digest(normal.document)}
        graph = same.graph if same else self._free_graph(iri)
        earlier_publication(store, graph)
        if same and _version(same)["source"] != digests["source"]:
            raise changed_version(normal.source, store.name)
        if same and _version(same)["normal_form"] != digests["normal_form"]:
            return graph, Written({}, warnings=(kept_version(iri, store.name, is_latest=True),))
        if same and has_its_sizes(store, same):
            return graph, Written({})
        facts: _Facts = [(DCTERMS + "isVersionOf", latest), *(self._changelog(kept[position - 1]) if position else ())]
        # It has no source, so `sync` leaves it alone.
        made = StoreRecipe(recipe_of(normal)).entry_fields()
        made["version"] = {"iri": iri, "latest": latest, "position": position, **digests}
        made["options"] = {"shapes": True} if self._shapes else None
        self.check_place_of_shapes(graph)
        return graph, self.write(graph, made, facts)

    def _free_graph(self, version: str) -> str:
        """Return the version IRI. If that names something else, such as another form, the form's name is added."""
        catalog = Catalog(self._store)
        for graph in (version, named_after(version, self._normal.form + "-form")):
            if not any(catalog.entry_of(x) or self._store.has_triples(x) for x in published_graphs(graph).values()):
                return graph
        raise StoreError(f"version <{version}> has no place: that graph and <{graph}> are in use", self._store.name)

    def _changelog(self, before: Publication) -> _Facts:
        store = self._store
        if edited_graph(store, before) or not has_its_sizes(store, before):
            cause = f"the previous version, <{before.graph}>, was edited or dropped; drop it and publish it again"
            raise StoreError(cause, store.name)
        old = Sources(store).document([before.graph], ReadOptions(limits=self._limits))
        changes = FORMATS["markdown"](report_between(old, self._normal.document, self._limits))
        return [(PROV + "wasRevisionOf", before.graph), (SKOS + "changeNote", Literal(changes))]


def _description(normal: Normalization, fingerprint: str, into: str, facts: _Facts) -> Iterator[Triple]:
    """Yield the VoID and PROV-O description. It has no time stamp and no path, so that it is reproducible."""
    graphs, source = published_graphs(into), normal.source
    about, axioms = graphs[DESCRIPTION_PART], graphs[AXIOM_PART]
    activity, origin = f"{about}-normalization", f"{about}-source"
    named: _Facts = [(DCTERMS + "source", iri) for iri in (source.version_iri or source.iri,) if iri]
    if not named:
        named = [(RDFS + "label", Literal(source.source if "://" in source.source else PurePath(source.source).name))]
    descriptions: dict[str, _Facts] = {
        about: [(TYPE, VOID + "DatasetDescription"), (FOAF + "primaryTopic", into)],
        into: [
            *facts,
            (TYPE, PROV + "Entity"),
            (PROV + "wasDerivedFrom", origin),
            (PROV + "wasGeneratedBy", activity),
        ],
        axioms: [
            (TYPE, VOID + "Dataset"),
            (TYPE, PROV + "Entity"),
            (VOID + "vocabulary", OS),
            (PROV + "alternateOf", into),
            (PROV + "wasGeneratedBy", activity),
        ],
        origin: [(TYPE, PROV + "Entity"), *named, (OS + "fingerprint", Literal(fingerprint))],
        activity: [
            (TYPE, PROV + "Activity"),
            (PROV + "used", origin),
            (OS + "form", Literal(normal.form)),
            (OS + "ruleSet", Literal(normal.rule_set_hash)),
        ],
    }
    for subject, said in descriptions.items():
        yield from ((subject, predicate, value) for predicate, value in said)
