"""All that one server holds: the open ontologies, and the means to query them."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path
from threading import Lock, Thread
from time import monotonic

from fastapi import HTTPException

from ontostore.api.ontology import Ontology
from ontostore.api.workbench.persistence import GraphStorage, ServedStore, Storage, read_upload
from ontostore.api.workbench.queries import QueryService
from ontostore.api.workbench.revisions import OpenOntology
from ontostore.api.workbench.tasks import Jobs
from ontostore.errors import LimitError, OntostoreError
from ontostore.web.settings import Settings

_MOST_IN_MEMORY = 32
_LONGEST_NAME = 48
_SECONDS_BETWEEN_LOOKS = 2


class Workspace:
    """Holds the open ontologies by name. `folder` is for temporary files."""

    def __init__(
        self, settings: Settings, storages: Sequence[Storage], store: ServedStore | None, folder: Path
    ) -> None:
        self.settings, self.store = settings, store
        self.jobs = Jobs(settings.job_seconds)
        self.queries = QueryService(folder, settings.rows, settings.seconds, self.jobs)
        self._looking = Lock()
        self._next_look = monotonic() + _SECONDS_BETWEEN_LOOKS
        self._open: dict[str, OpenOntology] = {}
        self._lock = Lock()
        for storage in storages:
            self.add(storage.short_name, storage.graph or storage.name, storage.read, storage)

    @property
    def ontologies(self) -> list[OpenOntology]:
        return list(self._open.values())

    @property
    def served(self) -> list[OpenOntology]:
        """Those of the file or the store, without uploads and results."""
        return [ontology for ontology in self.ontologies if ontology.storage is not None]

    def named(self, name: str) -> OpenOntology:
        if (ontology := self._open.get(name)) is None:
            raise HTTPException(404, f"no ontology called {name!r} is open")
        return ontology

    def add(
        self, name: str, about: str, making: Callable[[], Ontology], storage: Storage | None = None
    ) -> OpenOntology:
        stem = "-".join(re.findall(r"[A-Za-z0-9]+", re.sub(r"(\.[A-Za-z]\w*)+$", "", name)))[:_LONGEST_NAME]
        stem = stem or "ontology"
        with self._lock:
            if storage is None and len(self._open) - len(self.served) >= _MOST_IN_MEMORY:
                raise LimitError(f"{_MOST_IN_MEMORY} uploads and results are open; close one first")
            name = next(free for at in count(1) if (free := f"{stem}-{at}" if at > 1 else stem) not in self._open)
            self._open[name] = OpenOntology(name, about, making, self.settings.limits, self.jobs, storage)
            return self._open[name]

    def close(self, ontology: OpenOntology) -> None:
        with self._lock:
            self._open.pop(ontology.name, None)
        ontology.stop_jobs()

    def follow_store(self, patience: float) -> None:
        """Look for what other programs have changed in the store, if that is due. A long look goes on meanwhile."""
        if self.store is not None and monotonic() > self._next_look and self._looking.acquire(blocking=False):
            look = Thread(target=self._look, args=(self.store,), daemon=True)
            look.start()
            look.join(patience)

    def _look(self, store: ServedStore) -> None:
        started = monotonic()
        try:
            with suppress(OntostoreError):  # The store may be busy or away, and the next look will tell.
                if store.serves_all:
                    self._serve_exactly(store)
                graphs = {each: each.storage.graph for each in self.served if each.storage and each.storage.graph}
                has_imports = any(each.saved and each.saved.imports for each in graphs)
                checksums = store.checksums(graphs.values(), has_imports)
                for ontology in graphs:
                    with suppress(OntostoreError):
                        ontology.follow(checksums)
        finally:
            # Looking takes at most a tenth of the time.
            self._next_look = monotonic() + max(_SECONDS_BETWEEN_LOOKS, 9 * (monotonic() - started))
            self._looking.release()

    def _serve_exactly(self, store: ServedStore) -> None:
        """Close the ontologies whose graphs are gone, unless they have edits, and add the new ones."""
        before, graphs = self.served, store.source_graphs()
        for ontology in before:
            if ontology.storage and ontology.storage.graph not in graphs and not ontology.is_changed:
                self.close(ontology)
        served = {each.storage.graph for each in self.served if each.storage}
        for storage in [GraphStorage(store, graph) for graph in graphs if graph not in served]:
            self.add(storage.short_name, storage.graph, storage.read, storage)

    def read_upload(self, content: bytes, name: str) -> Ontology:
        return read_upload(content, name, replace(self.settings.limits, size=self.settings.upload_bytes))
