"""All that one server holds: the open ontologies, and the means to query them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from threading import Lock

from fastapi import HTTPException

from ontostore.api.ontology import Ontology
from ontostore.api.workbench.persistence import ServedStore, Storage, read_upload
from ontostore.api.workbench.queries import QueryService
from ontostore.api.workbench.revisions import OpenOntology
from ontostore.errors import LimitError
from ontostore.web.settings import Settings

_MOST_IN_MEMORY = 32
_LONGEST_NAME = 48


class Workspace:
    """Holds the open ontologies by name. `folder` is for temporary files."""

    def __init__(
        self, settings: Settings, storages: Sequence[Storage], store: ServedStore | None, folder: Path
    ) -> None:
        self.settings, self.store = settings, store
        self.queries = QueryService(folder, settings.rows, settings.seconds)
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
            self._open[name] = OpenOntology(name, about, making, self.settings.limits, storage)
            return self._open[name]

    def close(self, ontology: OpenOntology) -> None:
        with self._lock:
            self._open.pop(ontology.name, None)

    def read_upload(self, content: bytes, name: str) -> Ontology:
        return read_upload(content, name, replace(self.settings.limits, size=self.settings.upload_bytes))
