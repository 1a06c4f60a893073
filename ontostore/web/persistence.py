"""Where a served ontology lies, and how it is saved there without overwriting what somebody else has written."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock
from typing import Any

from ontostore.api.loading import load
from ontostore.api.ontology import Ontology
from ontostore.api.stores import Store
from ontostore.errors import InputError, OutputError, StoreError
from ontostore.notices import Notice
from ontostore.store.graph_names import in_words
from ontostore.syntax.content import file_head
from ontostore.syntax.decoding import as_utf8
from ontostore.syntax.formats import Syntax
from ontostore.syntax.sniffing import syntax_of
from ontostore.syntax.writing import respelling_warnings

_HEAD = 1 << 20
_CHANGED = "was changed by somebody else since it was read, so nothing was saved; download your version to keep it"
_MERGED = "its imports were merged into it"


class Origin(ABC):
    name: str
    """What a page calls the place."""
    graph: str | None = None
    why_not_saved: str | None
    """What saving here would lose, or None if it is safe."""

    @abstractmethod
    def read(self) -> Ontology: ...

    @abstractmethod
    def save(self, ontology: Ontology) -> tuple[Notice, ...]:
        """Return a warning for whatever was not stored exactly as given."""


class FileOrigin(Origin):
    """`reading` has the keywords of `load`."""

    def __init__(self, file: str, reading: dict[str, Any]) -> None:
        self._file, self._reading = file, reading
        self._path = Path(file).absolute()
        self.name = "standard input" if file == "-" else self._path.name
        self._digest: bytes | None = None
        self._syntax: Syntax | None = None
        self.why_not_saved = "it has not been read"

    def read(self) -> Ontology:
        self._digest = self._digest_now()
        ontology = load(self._file, **self._reading)
        self._syntax = None if self._digest is None else self._syntax_in_use()
        if self._syntax is None:
            self.why_not_saved = "it is no file that can be written again"
        elif not self._syntax.is_writable:
            self.why_not_saved = f"{self._syntax.label} can be read but not written"
        elif self._syntax in (Syntax.TRIG, Syntax.NQUADS, Syntax.JSONLD) or _had_graphs(ontology):
            self.why_not_saved = "the file may hold named graphs, which saving would merge"
        else:
            self.why_not_saved = _MERGED if self._reading.get("merge_imports") else None
        return ontology

    def save(self, ontology: Ontology) -> tuple[Notice, ...]:
        if self._digest_now() != self._digest:
            raise OutputError(f"the file {_CHANGED}", self._file)
        warnings = ontology.save(self._path, self._syntax)
        self._digest = self._digest_now()
        return tuple(warnings)

    def _digest_now(self) -> bytes | None:
        try:
            if self._file == "-" or not self._path.is_file():
                return None
            with self._path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").digest()
        except OSError:
            return None

    def _syntax_in_use(self) -> Syntax | None:
        """The content tells, since a `.owl` file may hold anything. Within Turtle's family, the name does."""
        try:
            syntax = syntax_of(as_utf8(file_head(self._path, _HEAD), self._file)[0], self._file)
        except InputError:
            return None
        if syntax is not Syntax.TRIG:
            return syntax
        by_name = Syntax.of_file(self._file)
        return by_name if by_name in (Syntax.NTRIPLES, Syntax.TRIG, Syntax.NQUADS) else Syntax.TURTLE


def _had_graphs(ontology: Ontology) -> bool:
    return any(warning.code == "graphs-merged" for warning in ontology.warnings)


@dataclass(frozen=True)
class ServedStore:
    """It is open only while it is read or written, so that other commands can use it meanwhile."""

    open: Callable[[], Store]
    reading: dict[str, Any]
    """The keywords of `Store.ontology`."""
    lock: Lock = field(default_factory=Lock)

    def source_graphs(self) -> list[str]:
        with self.lock, self.open() as store:
            return [graph.graph for graph in store.graphs() if graph.kind == "source"]


class GraphOrigin(Origin):
    graph: str
    name = "the store"

    def __init__(self, store: ServedStore, graph: str) -> None:
        self._store, self.graph = store, graph
        self._as_stored: Ontology | None = None
        """Until it is read or saved, the graph must not exist."""
        is_partial = store.reading.get("schema_only")
        self.why_not_saved = "its instance data was left out" if is_partial else None
        if store.reading.get("merge_imports"):
            self.why_not_saved = _MERGED

    def read(self) -> Ontology:
        with self._store.lock, self._store.open() as store:
            self._as_stored = store.ontology(self.graph, **self._store.reading)
        return self._as_stored

    def save(self, ontology: Ontology) -> tuple[Notice, ...]:
        with self._store.lock, self._store.open() as store:
            if self._as_stored is None:
                if any(graph.graph == self.graph for graph in store.graphs()):
                    raise StoreError(f"{in_words(self.graph)} is taken; name another graph", store.name)
            elif store.ontology(self.graph, **self._store.reading) != self._as_stored:
                raise StoreError(f"{in_words(self.graph)} {_CHANGED}", store.name)
            loaded = store.add(ontology, self.graph, replace=True)
            self._as_stored = store.ontology(self.graph, **self._store.reading)
        return (*respelling_warnings(ontology.document, self.graph), *loaded.written.warnings)
