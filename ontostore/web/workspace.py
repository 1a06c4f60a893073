"""All that one server holds: the open ontologies, and the means to query them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from io import BytesIO
from itertools import count
from pathlib import Path
from threading import Lock
from typing import Annotated

from fastapi import Depends, HTTPException, Request

from ontostore.api.ontology import Ontology
from ontostore.errors import LimitError
from ontostore.owl.prefixes import local_name
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.reading import read_document
from ontostore.web.persistence import Origin, ServedStore
from ontostore.web.query_pool import QueryPool
from ontostore.web.revisions import OpenOntology
from ontostore.web.settings import Settings
from ontostore.web.tasks import Tasks, Tell

_MOST_IN_MEMORY = 32
_LONGEST_NAME = 48


class Workspace:
    """`folder` is for temporary files."""

    def __init__(self, settings: Settings, origins: Sequence[Origin], store: ServedStore | None, folder: Path) -> None:
        self.settings, self.store, self.folder = settings, store, folder
        self.pool = QueryPool(settings.rows, settings.seconds)
        self.tasks = Tasks(most=1)
        self._open: dict[str, OpenOntology] = {}
        self._lock = Lock()
        for origin in origins:
            self.add(local_name(origin.graph or origin.name), origin.graph or origin.name, _reading(origin), origin)

    @property
    def ontologies(self) -> list[OpenOntology]:
        return list(self._open.values())

    @property
    def served(self) -> list[OpenOntology]:
        """Those of the file or the store, without uploads and results."""
        return [ontology for ontology in self.ontologies if ontology.origin is not None]

    def named(self, name: str) -> OpenOntology:
        if (ontology := self._open.get(name)) is None:
            raise HTTPException(404, f"no ontology called {name!r} is open")
        return ontology

    def add(
        self, name: str, about: str, making: Callable[[Tell], Ontology], origin: Origin | None = None
    ) -> OpenOntology:
        stem = "-".join(re.findall(r"[A-Za-z0-9]+", re.sub(r"(\.[A-Za-z]\w*)+$", "", name)))[:_LONGEST_NAME]
        stem = stem or "ontology"
        with self._lock:
            if origin is None and len(self._open) - len(self.served) >= _MOST_IN_MEMORY:
                raise LimitError(f"{_MOST_IN_MEMORY} uploads and results are open; close one first")
            name = next(free for at in count(1) if (free := f"{stem}-{at}" if at > 1 else stem) not in self._open)
            self._open[name] = OpenOntology(name, about, making, self.settings.limits, origin)
            return self._open[name]

    def close(self, ontology: OpenOntology) -> None:
        with self._lock:
            self._open.pop(ontology.name, None)

    def read_upload(self, content: bytes, name: str) -> Ontology:
        """A stream lies in no folder, so its imports are looked for neither on the disk nor on the network."""
        limits = replace(self.settings.limits, size=self.settings.upload_bytes)
        return Ontology(read_document(BytesIO(content), ReadOptions(limits=limits), name=name))


def _reading(origin: Origin) -> Callable[[Tell], Ontology]:
    return lambda tell: origin.read()


async def _workspace(request: Request) -> Workspace:
    workspace: Workspace = request.app.state.workspace
    return workspace


TheWorkspace = Annotated[Workspace, Depends(_workspace)]
