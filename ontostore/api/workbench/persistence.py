"""Where a served ontology lies, and how it is saved there without overwriting what somebody else has written."""

import gzip
import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from threading import Lock

from ontostore.api.loading import load
from ontostore.api.ontology import Ontology
from ontostore.api.options import ReadKeywords
from ontostore.api.stores import Store, source_checksums
from ontostore.api.workbench.relative_iris import MARK, with_relative_iris
from ontostore.errors import InputError, OutputError, StoreError
from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.owl.prefixes import local_name
from ontostore.store.graph_names import in_words
from ontostore.syntax.atomic_file import replacing
from ontostore.syntax.decoding import as_utf8
from ontostore.syntax.format_detection import syntax_of
from ontostore.syntax.formats import Syntax as Syntax
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.reading import read_document
from ontostore.syntax.source_bytes import file_head
from ontostore.syntax.writing import respelling_warnings

_HEAD = 1 << 20
_CHANGED = "was changed by somebody else since it was read, so nothing was saved; download your version to keep it"
_MERGED = "its imports were merged into it"


class Storage(ABC):
    """The file or the graph that an ontology is read from and saved to."""

    name: str
    """What a page calls the place."""
    graph: str | None = None
    why_not_saved: str | None
    """What saving here would lose, or None if it is safe."""

    @property
    def short_name(self) -> str:
        return local_name(self.graph or self.name)

    @abstractmethod
    def read(self) -> Ontology: ...

    @abstractmethod
    def save(self, ontology: Ontology) -> tuple[Notice, ...]:
        """Return a warning for whatever was not stored exactly as given."""


class FileStorage(Storage):
    def __init__(self, file: str, reading: ReadKeywords) -> None:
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
        elif any(warning.code == "fields-left-out" for warning in ontology.warnings):
            self.why_not_saved = "the file has fields that were not read"
        elif self._syntax in (Syntax.TRIG, Syntax.NQUADS, Syntax.JSONLD) or _had_graphs(ontology):
            self.why_not_saved = "the file may hold named graphs, which saving would merge"
        else:
            self.why_not_saved = _MERGED if self._reading.get("merge_imports") else None
        return ontology

    def save(self, ontology: Ontology) -> tuple[Notice, ...]:
        if self._digest_now() != self._digest:
            raise OutputError(f"the file {_CHANGED}", self._file)
        if self._syntax is Syntax.OBOGRAPHS:
            serialized(ontology, self._syntax, allow_loss=False)
        warnings = ontology.save(written := BytesIO(), self._syntax)
        if MARK in written.getvalue() and MARK not in file_head(self._path, _HEAD):
            self._write(with_relative_iris(written.getvalue(), self._file))
        else:
            warnings = ontology.save(self._path, self._syntax)
        self._digest = self._digest_now()
        return tuple(warnings)

    def _write(self, content: bytes) -> None:
        try:
            with replacing(self._path) as file:
                file.write(gzip.compress(content) if self._path.suffix.lower() == ".gz" else content)
        except OSError as error:
            raise OutputError(f"it cannot be written: {error.strerror}", self._file) from None

    def _digest_now(self) -> bytes | None:
        try:
            if self._file == "-" or not self._path.is_file():
                return None
            with self._path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").digest()
        except OSError:
            return None

    def _syntax_in_use(self) -> Syntax | None:
        """Return the file's syntax, told by its content, and within Turtle's family by its name."""
        try:
            syntax = syntax_of(as_utf8(file_head(self._path, _HEAD), self._file)[0], self._file)
        except InputError:
            return None
        if syntax is not Syntax.TRIG:
            return syntax
        by_name = Syntax.of_file(self._file)
        return by_name if by_name in (Syntax.NTRIPLES, Syntax.TRIG, Syntax.NQUADS) else Syntax.TURTLE


def serialized(ontology: Ontology, syntax: Syntax, allow_loss: bool) -> bytes:
    """Return a file's content. A download shows no warnings, so here even OBO Graphs needs `allow_loss`."""
    warnings = ontology.save(content := BytesIO(), syntax, allow_loss=allow_loss)
    if syntax is Syntax.OBOGRAPHS and warnings and not allow_loss:
        cause = f"OBO Graphs cannot hold it all ({warnings[0].message})"
        raise OutputError(f"{cause}; download it in another syntax, or with loss allowed")
    return content.getvalue()


def _had_graphs(ontology: Ontology) -> bool:
    return any(warning.code == "graphs-merged" for warning in ontology.warnings)


@dataclass(frozen=True)
class ServedStore:
    """It is open only while it is read or written, so that other commands can use it meanwhile."""

    open: Callable[[], Store]
    reading: ReadKeywords
    schema_only: bool = False
    serves_all: bool = True
    """Whether graphs that are added later are served too."""
    lock: Lock = field(default_factory=Lock)

    def checksums(self, graphs: Iterable[str], with_others: bool) -> dict[str, str]:
        """Return the checksums of these graphs, and if asked those of all other source graphs."""
        with self.lock, self.open() as store:
            return source_checksums(store, graphs, with_others)

    def source_graphs(self) -> list[str]:
        with self.lock, self.open() as store:
            return [graph.graph for graph in store.graphs() if graph.kind in ("source", "publication")]


class GraphStorage(Storage):
    graph: str
    name = "the store"

    def __init__(self, store: ServedStore, graph: str) -> None:
        self._store, self.graph = store, graph
        self._as_stored: Ontology | None = None
        """Until it is read or saved, the graph must not exist."""
        self._checksums: Mapping[str, str] = {}
        self._has_changed = False
        self.why_not_saved = "its instance data was left out" if store.schema_only else None
        if store.reading.get("merge_imports"):
            self.why_not_saved = _MERGED

    def read(self) -> Ontology:
        with self._store.lock, self._store.open() as store:
            self._checksums, self._has_changed = source_checksums(store, [self.graph]), False
            self._as_stored = self._read_from(store)
        return self._as_stored

    def has_changed(self, checksums: Mapping[str, str]) -> bool:
        """Tell whether the graph or an import now says something else. It is read only if a checksum differs."""
        if self._as_stored is None:
            return False
        if not self._as_stored.imports:
            checksums = {graph: checksum for graph, checksum in checksums.items() if graph == self.graph}
        if checksums != self._checksums:
            self._has_changed = self._differs(self._as_stored)
            self._checksums = checksums
        return self._has_changed

    def _differs(self, known: Ontology) -> bool:
        with self._store.lock, self._store.open() as store:
            now = self._read_from(store)
        return now != known or now.document.imported != known.document.imported

    def save(self, ontology: Ontology) -> tuple[Notice, ...]:
        with self._store.lock, self._store.open() as store:
            if self._as_stored is None:
                if any(graph.graph == self.graph for graph in store.graphs()):
                    raise StoreError(f"{in_words(self.graph)} is taken; name another graph", store.name)
            elif self._read_from(store) not in (self._as_stored, ontology):  # A save may have lost only its reply.
                raise StoreError(f"{in_words(self.graph)} {_CHANGED}", store.name)
            loaded = store.add(ontology, self.graph, replace=True)
            self._as_stored, self._has_changed = self._read_from(store), False
        return (*respelling_warnings(ontology.document, self.graph), *loaded.written.warnings)

    def _read_from(self, store: Store) -> Ontology:
        return store.ontology(self.graph, schema_only=self._store.schema_only, **self._store.reading)


def read_upload(content: bytes, name: str, limits: Limits) -> Ontology:
    """Read an uploaded document, whose imports are looked for neither on the disk nor on the network."""
    return Ontology(read_document(BytesIO(content), ReadOptions(limits=limits), name=name))
