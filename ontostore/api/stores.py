"""Ontologies and their normal forms in a store. Reading and rewriting are imported late, so that a query is quick."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Literal, Self, TypedDict, Unpack, cast

import pyoxigraph

from ontostore.api.options import GraphName, Graphs, ReadKeywords
from ontostore.api.stored_inferences import StoreInferKeywords, inference_of, recorded
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.querying.request import Request
from ontostore.querying.stored import StoreQuery
from ontostore.sparql.query_runner import Bindings
from ontostore.sparql.results import QueryResult
from ontostore.store.catalog.entries import INFERRED
from ontostore.store.catalog.freshness import current_result, provenance, reservations
from ontostore.store.catalog.listing import StoredGraph, stored_graphs
from ontostore.store.catalog.sources import Sources
from ontostore.store.embedded.store import EmbeddedStore
from ontostore.store.graph_names import graph_name
from ontostore.store.interface import GraphStore
from ontostore.store.remote.endpoint import Endpoint

if TYPE_CHECKING:
    import rdflib

    from ontostore.api.normalizing import NormalizedOntology
    from ontostore.api.ontology import Ontology
    from ontostore.api.reasoning import Inference
    from ontostore.owl.document import Document
    from ontostore.rewrite.in_store import GraphNormalizer
    from ontostore.rewrite.provenance.trace import Round
    from ontostore.rewrite.rules.recipe import Folders
    from ontostore.rewrite.store_recipe import StoreRecipe
    from ontostore.store.catalog.loading import Loaded
    from ontostore.store.drafts import Written
    from ontostore.sync import SyncOutcome
    from ontostore.syntax.rdf_source import Parsed


class StoreNormalizeKeywords(TypedDict, total=False):
    """The keywords that `Store.normalize` shares with `load` and `normalize`."""

    format: str | None
    catalog: str | PathLike[str] | None
    fetch_imports: bool
    merge_imports: bool
    keep_quantifiers: bool
    skip: str | Iterable[str]
    rules: "Folders"
    updates: "Folders"
    language: str
    label_properties: str | Iterable[str]
    strict: bool
    on_round: "Callable[[Round], None] | None"
    axiom_graph: Literal["all", "logical"]
    edges: bool


class Store:
    """A directory with an Oxigraph store, a `pyoxigraph.Store` that stays the caller's, or an `Endpoint`.

    Where a method takes a `graph`, that is the IRI of a source graph or `default`, as text or as a term of rdflib or
    pyoxigraph. A list of them is one ontology spread over several graphs. It may be left out if there is only one.
    Reading keeps writers out of a directory, and writing everybody, until the store is closed.

    >>> with Store(pyoxigraph.Store()) as store:
    ...     store.add("data/zoo.ttl").graph
    ...     store.normalize().form
    ...     bool(store.query("ASK { ?axiom os:sub :Lion ; os:super :Mammal }"))
    'http://example.org/zoo'
    'owl'
    True
    """

    def __init__(self, location: str | PathLike[str] | pyoxigraph.Store | Endpoint) -> None:
        self._store: GraphStore
        if isinstance(location, Endpoint):
            from ontostore.store.remote.store import RemoteStore

            self._store = RemoteStore(location)
        else:
            self._store = EmbeddedStore(location)
        self._is_closed = False
        self._read: dict[str, tuple[tuple[str, ...], bool, ReadKeywords]] = {}
        """How each ontology was read, by its name, so that a publication of it can record its source."""

    @property
    def name(self) -> str:
        """What messages call it."""
        return self._store.name

    def add(
        self,
        source: "str | PathLike[str] | BinaryIO | rdflib.Graph | Ontology",
        graph: GraphName | None = None,
        *,
        replace: bool = False,
        strict: bool = False,
        dry_run: bool = False,
        **reading: Unpack[ReadKeywords],
    ) -> "Loaded":
        """Store a source in a graph, by default named after the ontology, in place of what was loaded there before.

        `replace` also overwrites a graph that another tool has made or edited. `reading` takes the keywords of `load`.
        """
        from ontostore.api.loading import read_options
        from ontostore.api.ontology import Ontology
        from ontostore.api.report import refuse_warnings
        from ontostore.store.catalog.loading import load_source
        from ontostore.syntax.reading import folder_of, parse_source

        options = read_options(**reading)
        parsed: Parsed
        folder = None
        if isinstance(source, Ontology):
            parsed = source.document
        elif isinstance(source, str | PathLike) or hasattr(source, "read"):
            file = Path(source) if isinstance(source, PathLike) else cast(str | BinaryIO, source)
            parsed, folder = parse_source(file, options), folder_of(file)
        elif hasattr(source, "triples"):
            from ontostore.syntax.rdflib_graphs import from_rdflib

            parsed = from_rdflib(source)
        else:
            raise TypeError(f"cannot add a {type(source).__name__} to a store")
        store = self._target(dry_run)
        heed = refuse_warnings if strict else None
        return load_source(
            store, parsed, _name(graph), options, folder=folder, overwrite=replace, heed=heed, dry_run=dry_run
        )

    def ontology(
        self,
        graph: Graphs | None = None,
        form: str | None = None,
        *,
        schema_only: bool = False,
        **reading: Unpack[ReadKeywords],
    ) -> "Ontology":
        """A source graph, or its stored normal `form`. `reading` takes the keywords of `load`.

        `schema_only` leaves out the plain instance data, without reading it.
        """
        from ontostore.api.loading import read_options
        from ontostore.api.ontology import Ontology

        sources, options = Sources(self._store), read_options(**reading)
        graphs = sources.choose(_names(graph))
        if form is None:
            document = sources.document(graphs, options, schema_only=schema_only)
            self._read[document.source] = graphs, schema_only, reading
            return Ontology(document)
        _check_form(sources, form)
        result = current_result(sources, graphs, form, thorough=False)
        # The sources are dumped for the thorough check while the result is read.
        self._store.read_ahead([result.graph, *set(result.sources).difference(self._store.known_dump_digests())])
        document = sources.document([result.graph], options, schema_only=schema_only)
        current_result(sources, graphs, form, thorough=True)
        return Ontology(dataclasses.replace(document, warnings=(*document.warnings, *reservations(sources, result))))

    def normalize(
        self,
        graph: Graphs | None = None,
        form: str = "owl",
        into: GraphName | None = None,
        *,
        run_on: Literal["client", "server"] = "client",
        schema_only: bool = False,
        save: "bool | Callable[[NormalizedOntology], bool]" = True,
        dry_run: bool = False,
        limits: Limits = DEFAULT_LIMITS,
        **options: Unpack[StoreNormalizeKeywords],
    ) -> "NormalizedOntology":
        """Normalize a graph, and `save` the result in place of the earlier one. `into` names its graphs.

        `save` may be a function that is given the result and says whether to store it, such as after `verify`.
        An endpoint copies plain instance data by itself, so what is returned lacks it; its `written` has the number.
        `options` takes the keywords of `load` and of `normalize`. With `axiom_graph="logical"`, the axiom graph has no
        annotation axioms and no declarations. `edges` also stores the graph of plain edges.
        """
        from ontostore.api.normalizing import NormalizedOntology
        from ontostore.api.report import refuse_warnings
        from ontostore.store.catalog.results import result_name

        if run_on not in ("client", "server"):
            raise InputError(f"rules run on the client or on the server, and not on {run_on!r}")
        if save and not dry_run:
            self._store.prepare_to_write()
        normalizer = self._normalizer(graph, form, schema_only, limits, options, tracking=bool(save))
        normalizer = dataclasses.replace(normalizer, on_server=run_on == "server" and not dry_run)
        name, notices = (
            result_name(normalizer.sources, normalizer.graphs, form, _name(into), normalizer.recipe.edges)
            if save
            else (None, [])
        )
        normalization, copying = normalizer.for_store() if save else (normalizer.in_memory(), None)
        if options.get("strict"):
            refuse_warnings((*normalization.document.warnings, *notices))
        normal = NormalizedOntology(normalization)
        if save(normal) if callable(save) else save:
            written = normalizer.save(normalization, copying, name, dry_run)
            normal.written = dataclasses.replace(written, warnings=(*notices, *written.warnings))
        return normal

    def infer(
        self, graph: Graphs | None, into: GraphName, *, edges: bool = False, **options: Unpack[StoreInferKeywords]
    ) -> "Inference":
        """Keep an ontology together with what follows from it in the graph `into`, where `sync` refreshes it.

        It is a result whose form is called `inferred`. `edges` also stores its plain edges. `options` takes the
        keywords of `load`, of `Reasoner` and of `Reasoner.infer`.
        """
        from ontostore.store.catalog.results import result_name

        if unknown := options.keys() - StoreInferKeywords.__annotations__.keys():
            raise TypeError(f"infer() got an unexpected keyword argument {min(unknown)!r}")
        self._store.prepare_to_write()
        keywords: Any = {key: value for key, value in options.items() if key in ReadKeywords.__annotations__}
        limits, inferences = keywords.pop("limits", DEFAULT_LIMITS), list["Inference"]()

        def infer(document: "Document") -> "Document":
            inferences.append(inference_of(document, recorded(options), limits))
            return inferences[0].document

        keywords |= {"edges": edges, "infer": recorded(options)}
        normalizer = dataclasses.replace(self._normalizer(graph, "source", False, limits, keywords, True), infer=infer)
        name, _ = result_name(normalizer.sources, normalizer.graphs, INFERRED, graph_name(into), edges)
        normalizer.save(*normalizer.for_store(), name)
        return inferences[0]

    def sync(
        self,
        graph: Graphs | None = None,
        form: str | Iterable[str] | None = None,
        *,
        check: bool = False,
        prune: bool = False,
        on_graph: Callable[[str], None] | None = None,
        on_outcome: "Callable[[SyncOutcome], None] | None" = None,
    ) -> "list[SyncOutcome]":
        """Refresh each stale normal form and publication by its recipe, and normalize each ontology that has none.

        `graph` narrows it to some graphs, and `form` names forms that every ontology is to have. `check` writes
        nothing, and `prune` removes results whose source is gone. A graph that fails does not stop the others: its
        outcome has the `error`. `on_graph` is called as the work on a graph begins, and `on_outcome` as it ends.

        >>> store = Store(pyoxigraph.Store())
        >>> loaded = store.add("data/zoo.ttl")
        >>> [outcome.state for outcome in store.sync() + store.sync()]
        ['created', 'current']
        """
        from ontostore.rewrite.rules.recipe import Recipe
        from ontostore.sync import Sync

        forms = [Recipe.of(name).form for name in dict.fromkeys([form] if isinstance(form, str) else form or ())]

        def infer(recipe: "StoreRecipe", document: "Document") -> "Document":
            return inference_of(document, recipe.infer or {}, recipe.rules.limits).document

        outcomes = []
        for outcome in Sync(
            self._store, _names(graph), forms, check, prune, on_graph or (lambda graph: None), infer
        ).run():
            outcomes.append(outcome)
            if on_outcome:
                on_outcome(outcome)
        return outcomes

    def publish(
        self,
        ontology: "Ontology | Graphs | None",
        into: GraphName,
        *,
        dry_run: bool = False,
        limits: Limits = DEFAULT_LIMITS,
        form: str = "owl",
        schema_only: bool = False,
        versioned: bool = False,
        base_url: str | None = None,
        shapes: bool = False,
        **options: Unpack[StoreNormalizeKeywords],
    ) -> "Written":
        """Write a normal form to the graph `into`, and its axiom graph and its description to two more.

        An ontology that is not the result of `normalize` is put in `owl` form. In its place may stand graphs of this
        store, with a `form` and the options of `normalize`. `sync` refreshes a publication whose source is in the
        store. If nothing has changed, nothing is written, and the result has no `graphs`.

        `versioned` also keeps each version in graphs named by its version IRI. `base_url` is that of a site with the
        same ontology, whose files the description then names as dumps. `shapes` adds a graph of SHACL shapes.
        """
        from ontostore.api.normalizing import NormalizedOntology, normalize
        from ontostore.api.ontology import Ontology
        from ontostore.api.report import refuse_warnings
        from ontostore.publish.base_url import checked_base_url
        from ontostore.publish.graphs import PublishOptions, earlier_publication, publish_graphs, publish_stored

        into = graph_name(into)
        how = PublishOptions(versioned, None if base_url is None else checked_base_url(base_url), shapes)
        if "edges" in options or "axiom_graph" in options:
            raise InputError("a publication has the whole axiom graph, and no edges")
        if not isinstance(ontology, Ontology):
            if not dry_run:
                self._store.prepare_to_write()
            normalizer = self._normalizer(ontology, form, schema_only, limits, options, tracking=True)
            normalization, written = publish_stored(
                normalizer, into, dry_run, refuse_warnings if options.get("strict") else None, how
            )
            return dataclasses.replace(written, warnings=(*normalization.document.warnings, *written.warnings))
        if options or schema_only or form != "owl":
            raise InputError("options for normalizing go with the name of a graph; normalize the ontology first")
        store = self._target(dry_run)
        earlier_publication(store, into)
        normal = ontology if isinstance(ontology, NormalizedOntology) else normalize(ontology, limits=limits)
        return publish_graphs(store, normal.normalization, self._origin_of(normal, into), into, how, dry_run=dry_run)

    def query(
        self,
        text: str,
        graph: Graphs | None = None,
        form: str | None = None,
        *,
        bindings: Bindings | None = None,
        all: bool = False,
        imports: bool | None = None,
        prefixes: Mapping[str, str] | None = None,
        edges: bool = False,
    ) -> QueryResult:
        """Run SPARQL, or a named query, on a stored normal form, as `NormalizedOntology.query` does.

        With `all`, it runs on every current result of the form together, and `GRAPH ?source { … }` tells them apart.
        """
        sources, request = Sources(self._store), Request(text, bindings, imports, prefixes or {}, edges)
        _check_form(sources, form)
        self._is_closed = False
        query = StoreQuery(sources, request, lambda: self if self._is_closed else nullcontext())
        if all and _names(graph):
            raise InputError("--all queries every graph, and does not go with --graph")
        return query.of_all(form) if all else query.of_one(sources.choose(_names(graph)), form)

    def graphs(self) -> list[StoredGraph]:
        """Return what the store holds: each source graph, followed by its imports' copies and its results."""
        from ontostore.rewrite.store_recipe import is_outdated

        return stored_graphs(Sources(self._store), lambda entry: is_outdated(self._store, entry))

    def close(self) -> None:
        """Free the directory for other programs. Any further use opens it again."""
        self._store.close()
        self._is_closed = True

    def _normalizer(
        self,
        graph: Graphs | None,
        form: str,
        schema_only: bool,
        limits: Limits,
        options: StoreNormalizeKeywords,
        tracking: bool,
    ) -> "GraphNormalizer":
        from ontostore.rewrite.in_store import GraphNormalizer
        from ontostore.rewrite.store_recipe import StoreRecipe

        recipe = StoreRecipe.of(form, schema_only=schema_only, limits=limits, **options)
        sources = Sources(self._store, tracking=tracking)
        graphs = sources.choose(_names(graph))
        normalizer = GraphNormalizer(sources, graphs, recipe, on_round=options.get("on_round"))
        reading: Any = {key: value for key, value in options.items() if key in ReadKeywords.__annotations__}
        self._read[sources.name_of(graphs)] = graphs, schema_only, reading
        return normalizer

    def _origin_of(self, normal: "NormalizedOntology", into: str) -> dict[str, Any]:
        """Return the fields of a publication's entry, with a source if this store holds what was normalized."""
        from ontostore.rewrite.normalization import recipe_of
        from ontostore.rewrite.store_recipe import StoreRecipe

        source, rules = normal.normalization.source, recipe_of(normal.normalization)
        if source.source in self._read:
            graphs, schema_only, reading = self._read[source.source]
            recipe = dataclasses.replace(StoreRecipe.of(rules.form, schema_only=schema_only, **reading), rules=rules)
            sources = Sources(self._store, tracking=True)
            if into not in graphs and sources.document(graphs, recipe.reading, schema_only=schema_only) == source:
                return recipe.entry_fields() | provenance(sources, graphs)
        return StoreRecipe(rules).entry_fields()

    def _target(self, dry_run: bool) -> GraphStore:
        """A dry run makes no directory, and looks at an empty store in its place."""
        if not dry_run:
            self._store.prepare_to_write(create=True)
        elif isinstance(self._store, EmbeddedStore) and self._store.is_unmade():
            return EmbeddedStore(pyoxigraph.Store())
        return self._store

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Store {self._store.name}>"


def is_current(
    store: Store, graph: Graphs | None, form: str, into: str | None, schema_only: bool, **options: Any
) -> bool:
    """Tell whether `Store.normalize` with these arguments has been run on the graphs as they are now."""
    limits = options.pop("limits", DEFAULT_LIMITS)
    keywords = cast(StoreNormalizeKeywords, options)
    return store._normalizer(graph, form, schema_only, limits, keywords, tracking=False).is_current(_name(into))


def source_checksums(store: Store, graphs: Iterable[str], with_others: bool = False) -> dict[str, str]:
    """Return the checksums of these graphs, and if asked of all source graphs. Every edit changes one."""
    sources = Sources(store._store)
    return {graph: sources.checksum(graph) for graph in (*graphs, *(sources.graphs if with_others else ()))}


def _check_form(sources: Sources, form: str | None) -> None:
    """Refuse a misspelled form, which is not to be answered with a command that makes it."""
    if form not in (None, INFERRED) and all(result.form != form for result in sources.catalog.results):
        from ontostore.rewrite.rules.forms import form_named

        form_named(str(form))


def _name(graph: GraphName | None) -> str | None:
    return None if graph is None else graph_name(graph)


def _names(graphs: Graphs | None) -> list[str]:
    return [
        graph_name(graph) for graph in (graphs if isinstance(graphs, list | tuple) else [graphs]) if graph is not None
    ]
