"""Bringing every normal form and publication of a store up to date."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, NamedTuple

from ontostore.errors import OntostoreError, StoreError
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.publish.graphs import publish_stored
from ontostore.rewrite.in_store import GraphNormalizer
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.rewrite.store_recipe import StoreRecipe, is_outdated
from ontostore.store.catalog.entries import Derived, Publication, is_internal
from ontostore.store.catalog.freshness import is_stale
from ontostore.store.catalog.results import result_name
from ontostore.store.catalog.sources import Sources
from ontostore.store.catalog.staging import has_its_sizes, remove_entry
from ontostore.store.drafts import Written
from ontostore.store.interface import GraphStore

_IMPORTS = "SELECT DISTINCT ?o { ?s owl:imports ?o FILTER (isIRI(?o)) }"


@dataclass(frozen=True)
class SyncOutcome:
    """What `sync` found or did for one normal form or publication, or for a graph that needs none."""

    graphs: tuple[str, ...]
    """The source graphs."""
    form: str | None
    state: Literal["current", "missing", "stale", "orphaned", "created", "refreshed", "pruned", "skipped", "failed"]
    publication: str | None = None
    written: Written | None = None
    warnings: tuple[Notice, ...] = ()
    error: OntostoreError | None = None


class _Job(NamedTuple):
    graphs: tuple[str, ...]
    form: str | None
    entry: Derived | None = None


@dataclass
class Sync:
    """One round over a store. It takes the write lock only once there is something to write."""

    store: GraphStore
    chosen: Sequence[str]
    """The graphs to look at, or none for all."""
    forms: Sequence[str]
    """The forms that each ontology is to have. Without any, one that has no result yet gets the `owl` form."""
    check: bool
    prune: bool
    on_progress: Callable[[str], None]
    infer: Callable[[StoreRecipe, Document], Document]

    def run(self) -> Iterator[SyncOutcome]:
        sources = Sources(self.store, tracking=True)
        for job in _imports_first(sources, self._jobs(sources)):
            is_published = isinstance(job.entry, Publication)
            outcome = SyncOutcome(
                job.graphs, job.form, "skipped", job.entry.graph if job.entry and is_published else None
            )
            try:
                self.on_progress(job.graphs[0])
                yield self._updated(sources, job, outcome) if job.form else outcome
            except OntostoreError as error:
                yield replace(outcome, state="failed", error=error)
        if not self.check:
            self.store.record_dump_digests()

    def _jobs(self, sources: Sources) -> list[_Job]:
        derived = [entry for entry in sources.catalog.entries if isinstance(entry, Derived) and entry.sources]
        known = {graph for entry in derived for graph in (*entry.sources, entry.graph)}
        if unknown := [graph for graph in self.chosen if graph not in known]:
            sources.choose(unknown)
        jobs = [_Job(entry.sources, entry.form, entry) for entry in derived]
        ontologies = {frozenset(result.sources): result.sources for result in sources.catalog.results}
        covered = {graph for graphs in ontologies for graph in graphs}
        for graphs in ontologies.values():
            if all(graph in sources.graphs for graph in graphs):
                jobs += [_Job(graphs, form) for form in self.forms if not sources.catalog.result_of(graphs, form)]
        for graph in sources.graphs:
            if graph not in covered and not sources.is_publication(graph):
                forms = (self.forms or ["owl"]) if graph in self.chosen or sources.holds_ontology(graph) else [None]
                jobs += [_Job((graph,), form) for form in forms]
        wanted = [
            job for job in jobs if not self.chosen or {*self.chosen} & {*job.graphs, job.entry and job.entry.graph}
        ]
        return sorted(wanted, key=lambda job: (job.graphs, isinstance(job.entry, Publication), job.form or ""))

    def _updated(self, sources: Sources, job: _Job, outcome: SyncOutcome) -> SyncOutcome:
        store, entry = self.store, job.entry
        if entry is None:
            outcome = replace(outcome, state="missing")
        elif not any(graph in sources.graphs for graph in job.graphs):
            outcome = replace(outcome, state="orphaned")
            if not self.prune or outcome.publication:  # Others rely on what was published, so it stays.
                return outcome
        elif is_outdated(store, entry) or is_stale(sources, entry, thorough=True) or not has_its_sizes(store, entry):
            outcome = replace(outcome, state="stale")
        else:
            return replace(outcome, state="current")
        if self.check:
            return outcome
        store.prepare_to_write()
        sources.refresh()
        try:
            if entry and outcome.state == "orphaned":
                remove_entry(store, entry)
                return replace(outcome, state="pruned")
            return self._written(sources, job, replace(outcome, state="refreshed" if entry else "created"))
        finally:
            sources.refresh(entry.homes.values() if entry else ())

    def _written(self, sources: Sources, job: _Job, outcome: SyncOutcome) -> SyncOutcome:
        graphs, form = sources.choose(job.graphs), str(job.form)
        entry = (
            sources.catalog.entry_of(outcome.publication)
            if outcome.publication
            else sources.catalog.result_of(graphs, form)
        )
        if not isinstance(entry, Derived | None) or (job.entry and not entry):
            raise StoreError("another run has removed it meanwhile", self.store.name)
        recipe = StoreRecipe.of_entry(self.store, entry) if entry else StoreRecipe(Recipe(form))
        normalizer = GraphNormalizer(
            sources, graphs, recipe, infer=None if recipe.infer is None else partial(self.infer, recipe)
        )
        if outcome.publication:
            normal, written = publish_stored(normalizer, outcome.publication)
        else:
            named = entry.graph if entry and not is_internal(entry.graph) else None
            into, _ = result_name(sources, graphs, form, named, recipe.edges)
            normal, copying = normalizer.for_store()
            written = normalizer.save(normal, copying, into)
        return replace(outcome, written=written, warnings=(*normal.document.warnings, *written.warnings))


def _imports_first(sources: Sources, jobs: Sequence[_Job]) -> list[_Job]:
    """Order the jobs so that those on a graph, or that publish it, come before those that import or read it."""
    ordered: dict[int, _Job] = {}
    seen: set[str] = set()

    def visit(graph: str) -> None:
        if graph not in seen:
            seen.add(graph)
            imports = [row["o"].value for row in sources.store.query(_IMPORTS, [graph], {})]
            published = [job for job in jobs if isinstance(job.entry, Publication) and job.entry.graph == graph]
            for other in [
                *sources.graphs_behind([graph], sorted(imports)),
                *(g for job in published for g in job.graphs),
            ]:
                visit(other)
            ordered.update(
                (at, job) for at, job in enumerate(jobs) if graph in job.graphs and seen.issuperset(job.graphs)
            )

    for job in jobs:
        for graph in job.graphs:
            visit(graph)
    return list(ordered.values())
