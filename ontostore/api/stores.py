"""Ontologies and their normal forms in a store. Reading and rewriting are imported late, so that a query is quick."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Literal, Self, TypedDict, Unpack, cast

import pyoxigraph

from ontostore.api.options import ReadKeywords
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.rewrite.provenance.trace import Round
from ontostore.rewrite.rules.recipe import Folders, Recipe
from ontostore.sparql.answer import Value
from ontostore.sparql.named_queries import form_for
from ontostore.sparql.query_runner import Bindings, QueryRunner
from ontostore.sparql.results import QueryResult
from ontostore.store.catalog.entries import Result
from ontostore.store.catalog.listing import StoredGraph, stored_graphs
from ontostore.store.catalog.results import current_result
from ontostore.store.catalog.sources import Sources
from ontostore.store.embedded.store import EmbeddedStore
from ontostore.store.interface import GraphStore
from ontostore.store.remote.endpoint import Endpoint

if TYPE_CHECKING:
    import rdflib

    from ontostore.api.normalizing import NormalizedOntology
    from ontostore.api.ontology import Ontology
    from ontostore.store.catalog.loading import Loaded
    from ontostore.store.drafts import Written
    from ontostore.syntax.rdf_source import Parsed

_READING_KEYWORDS = ("format", "catalog", "fetch_imports", "merge_imports")


class StoreNormalizeKeywords(TypedDict, total=False):
    """The keywords that `Store.normalize` shares with `load` and `normalize`."""

    format: str | None
    catalog: str | PathLike[str] | None
    fetch_imports: bool
    merge_imports: bool
    keep_quantifiers: bool
    skip: str | Iterable[str]
    rules: Folders
    updates: Folders
    language: str
    label_properties: str | Iterable[str]
    strict: bool
    on_round: Callable[[Round], None] | None


class Store:
    """A directory with an Oxigraph store, a `pyoxigraph.Store` that stays the caller's, or an `Endpoint`.

    Where a method takes a `graph`, that is the IRI of a source graph, or `default`; it may be left out if there is
    only one. Reading keeps writers out of a directory, and writing everybody, until the store is closed.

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

    @property
    def name(self) -> str:
        """What messages call it."""
        return self._store.name

    def add(
        self,
        source: "str | PathLike[str] | BinaryIO | rdflib.Graph | Ontology",
        graph: str | None = None,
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
            store, parsed, _bare(graph), options, folder=folder, overwrite=replace, heed=heed, dry_run=dry_run
        )

    def ontology(
        self,
        graph: str | None = None,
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

        sources = Sources(self._store)
        graph = sources.choose(_bare(graph))
        if form is not None:
            graph = _result(sources, graph, form, thorough=True).graph
        return Ontology(sources.document(graph, read_options(**reading), schema_only=schema_only))

    def normalize(
        self,
        graph: str | None = None,
        form: str = "owl",
        into: str | None = None,
        *,
        run_on: Literal["client", "server"] = "client",
        schema_only: bool = False,
        save: "bool | Callable[[NormalizedOntology], bool]" = True,
        dry_run: bool = False,
        limits: Limits = DEFAULT_LIMITS,
        **options: Unpack[StoreNormalizeKeywords],
    ) -> "NormalizedOntology":
        """Normalize a graph, and `save` the result in place of the earlier one. `into` names its OWL graph.

        `save` may be a function that is given the result and says whether to store it, such as after `verify`.
        An endpoint copies plain instance data by itself, so what is returned lacks it; its `written` has the number.
        `options` takes the keywords of `load` and of `normalize`.
        """
        from ontostore.api.loading import read_options
        from ontostore.api.normalizing import NormalizedOntology
        from ontostore.api.report import refuse_warnings
        from ontostore.rewrite.in_store import GraphNormalizer

        if run_on not in ("client", "server"):
            raise InputError(f"rules run on the client or on the server, and not on {run_on!r}")
        given: dict[str, Any] = dict(options)
        strict, on_round = given.pop("strict", False), given.pop("on_round", None)
        reading = read_options(limits=limits, **{key: given.pop(key) for key in _READING_KEYWORDS if key in given})
        recipe = Recipe.of(form, limits=limits, **given)
        if save and not dry_run:
            self._store.prepare_to_write()
        sources, into, on_server = Sources(self._store), _bare(into), run_on == "server" and not dry_run
        normalizer = GraphNormalizer(
            sources, sources.choose(_bare(graph)), recipe, reading, schema_only, on_server, on_round
        )
        normalization, copying = normalizer.for_store(into) if save else (normalizer.in_memory(), None)
        if strict:
            refuse_warnings(normalization.document.warnings)
        normal = NormalizedOntology(normalization)
        if save(normal) if callable(save) else save:
            normal.written = normalizer.save(normalization, copying, into, dry_run)
        return normal

    def publish(
        self, ontology: "Ontology", into: str, *, dry_run: bool = False, limits: Limits = DEFAULT_LIMITS
    ) -> "Written":
        """Write a normal form to the graph `into`, and its axiom graph and its description to two more.

        An ontology that is not the result of `normalize` is put in `owl` form. If nothing has changed, nothing is
        written, and the result has no `graphs`.
        """
        from ontostore.api.fingerprints import fingerprint
        from ontostore.api.normalizing import NormalizedOntology, normalize
        from ontostore.api.ontology import Ontology
        from ontostore.publish.graphs import earlier_publication, publish_graphs

        into = _bare(into) or ""
        store = self._target(dry_run)
        previous = earlier_publication(store, into)
        normal = ontology if isinstance(ontology, NormalizedOntology) else normalize(ontology, limits=limits)
        hashed = fingerprint(Ontology(normal.normalization.source), limits=limits)
        return publish_graphs(store, normal.normalization, hashed, into, previous, dry_run=dry_run)

    def query(
        self, text: str, graph: str | None = None, form: str | None = None, *, bindings: Bindings | None = None
    ) -> QueryResult:
        """Run SPARQL, or a named query, on a stored normal form, as `NormalizedOntology.query` does."""
        sources = Sources(self._store)
        result = _result(sources, sources.choose(_bare(graph)), form_for(text, form), thorough=False)

        def run(sparql: str, terms: Mapping[str, Value] | None) -> QueryResult:
            # A table asks for its expressions when it is printed, which may be after `close`.
            with self if self._is_closed else nullcontext():
                return self._store.query(sparql, result.graphs, result.prefixes, terms)

        self._is_closed = False
        return QueryRunner(run, result.prefixes).ask(text, bindings)

    def graphs(self) -> list[StoredGraph]:
        """What the store holds: each source graph, followed by its imports' copies and its results."""
        return stored_graphs(Sources(self._store))

    def close(self) -> None:
        """Free the directory for other programs. Any further use opens it again."""
        self._store.close()
        self._is_closed = True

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


def _result(sources: Sources, graph: str, form: str, *, thorough: bool) -> Result:
    if sources.catalog.result_of(graph, form) is None:
        from ontostore.rewrite.rules.forms import form_named

        form_named(form)  # A misspelled form is not to be answered with a command that makes it.
    return current_result(sources, graph, form, thorough=thorough)


def _bare(graph: str | None) -> str | None:
    """Messages show an IRI in angle brackets, and people paste it back so."""
    return graph[1:-1] if graph and graph.startswith("<") and graph.endswith(">") else graph
