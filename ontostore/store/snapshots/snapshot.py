"""Graphs as a store on disk. Query processes share it, read-only, and one that is killed has nothing to reload."""

import shutil
import tempfile
import weakref
from collections.abc import Iterable, Mapping
from pathlib import Path

import pyoxigraph

from ontostore.store.embedded.store import EmbeddedStore
from ontostore.store.spool import Spool
from ontostore.syntax.default_base import DEFAULT_BASE
from ontostore.syntax.iri_repair import is_iri


class Snapshot:
    """A temporary store, whose folder is removed when no query or revision refers to it any more."""

    def __init__(
        self,
        parent: Path,
        contents: Mapping[str, Iterable[str]],
        prefixes: Mapping[str, str],
        base: str | None,
        imports: Iterable[Iterable[str]] = (),
    ) -> None:
        self.folder = tempfile.mkdtemp(dir=parent)
        weakref.finalize(self, shutil.rmtree, self.folder, ignore_errors=True)
        self.graphs, self.prefixes = tuple(contents), dict(prefixes)
        self.base = base if base and is_iri(base) else DEFAULT_BASE
        """What the relative IRIs of a query are resolved against."""
        store = pyoxigraph.Store(self.folder)
        for graph, lines in contents.items():
            # One call for each graph, so that two ontologies cannot share a blank node.
            EmbeddedStore(store).add({graph: Spool(lines)})
        for lines in imports:
            EmbeddedStore(store).add({self.graphs[0]: Spool(lines)})
        if self.graphs[1:]:  # Oxigraph would match a triple once for each graph that has it.
            store.update("INSERT { ?s ?p ?o } WHERE { GRAPH ?graph { ?s ?p ?o } }")
        store.flush()
