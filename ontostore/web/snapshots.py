"""Revisions as stores on disk. Query processes share them, read-only, and one that is killed has nothing to reload."""

import shutil
import tempfile
import weakref
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import pyoxigraph

from ontostore.owl.document import Document
from ontostore.store.embedded.store import EmbeddedStore
from ontostore.store.graph_names import DEFAULT_GRAPH
from ontostore.syntax.writers.ntriples import write_ntriples
from ontostore.web.revisions import OpenOntology
from ontostore.web.workspace import Workspace


class Snapshot:
    """A temporary store, whose folder is removed when no query or revision refers to it any more."""

    def __init__(self, parent: Path, contents: Mapping[str, Iterable[str]], prefixes: Mapping[str, str]) -> None:
        self.folder = tempfile.mkdtemp(dir=parent)
        weakref.finalize(self, shutil.rmtree, self.folder, ignore_errors=True)
        self.graphs, self.prefixes = tuple(contents), dict(prefixes)
        store = pyoxigraph.Store(self.folder)
        for graph, lines in contents.items():
            # One call for each graph, so that two ontologies cannot share a blank node.
            EmbeddedStore(store).add({graph: lines})
        store.flush()


def of_sources(workspace: Workspace, ontologies: Sequence[OpenOntology], patience: float | None = None) -> Snapshot:
    """The ontologies as they are now. A graph of a store keeps its name, and anything else is the default graph."""
    revisions = [ontology.revision(patience) for ontology in ontologies]
    documents: dict[str, Document] = {
        (ontology.origin and ontology.origin.graph) or DEFAULT_GRAPH: revision.ontology.document
        for ontology, revision in zip(ontologies, revisions, strict=True)
    }
    prefixes = {name: space for each in reversed(documents.values()) for name, space in each.prefixes.items()}
    tasks = revisions[0].tasks if len(revisions) == 1 else workspace.tasks
    key = ("snapshot", *documents, *(revision.tag for revision in revisions))
    contents = {graph: write_ntriples(document) for graph, document in documents.items()}
    task = tasks.once(key, "Preparing for queries", lambda tell: Snapshot(workspace.folder, contents, prefixes))
    return task.result(patience)


def of_form(workspace: Workspace, ontology: OpenOntology, form: str | None, patience: float | None = None) -> Snapshot:
    """The normalized OWL together with its axiom graph. Without a form, the source."""
    if not form:
        return of_sources(workspace, [ontology], patience)
    revision = ontology.revision(patience)
    normalization = revision.outcomes(form).result(patience).normalization

    def lines() -> Iterable[str]:
        yield from write_ntriples(normalization.document)
        yield from normalization.axiom_graph()

    task = revision.tasks.once(
        ("snapshot", form),
        f"Preparing the {form} form for queries",
        lambda tell: Snapshot(workspace.folder, {DEFAULT_GRAPH: lines()}, normalization.document.prefixes),
    )
    return task.result(patience)
