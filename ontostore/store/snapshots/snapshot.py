"""Graphs as a store on disk. Query processes share it, read-only, and one that is killed has nothing to reload."""

import shutil
import tempfile
import weakref
from collections.abc import Iterable, Mapping
from pathlib import Path

import pyoxigraph

from ontostore.store.embedded.store import EmbeddedStore
from ontostore.store.spool import Spool


class Snapshot:
    """A temporary store, whose folder is removed when no query or revision refers to it any more."""

    def __init__(self, parent: Path, contents: Mapping[str, Iterable[str]], prefixes: Mapping[str, str]) -> None:
        self.folder = tempfile.mkdtemp(dir=parent)
        weakref.finalize(self, shutil.rmtree, self.folder, ignore_errors=True)
        self.graphs, self.prefixes = tuple(contents), dict(prefixes)
        store = pyoxigraph.Store(self.folder)
        for graph, lines in contents.items():
            # One call for each graph, so that two ontologies cannot share a blank node.
            EmbeddedStore(store).add({graph: Spool(lines)})
        if self.graphs[1:]:  # Oxigraph would match a triple once for each graph that has it.
            store.update("INSERT { ?s ?p ?o } WHERE { GRAPH ?graph { ?s ?p ?o } }")
        store.flush()
