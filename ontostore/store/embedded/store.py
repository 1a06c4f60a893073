"""Oxigraph inside this process: a store in a directory, or one that the caller has opened."""

import io
import shlex
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any, NoReturn

import pyoxigraph
from pyoxigraph import RdfFormat

from ontostore.errors import InputError, StoreError
from ontostore.notices import Notice
from ontostore.owl.document import Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import RDF
from ontostore.sparql.answer import Value
from ontostore.sparql.evaluation import run_query
from ontostore.sparql.results import QueryResult
from ontostore.store.catalog.entries import ENTRIES, Entry
from ontostore.store.drafts import Copying, Draft
from ontostore.store.embedded.commit import commit_embedded
from ontostore.store.embedded.directory import is_unused, open_to_read, open_to_write, size_of
from ontostore.store.graph_names import ANY_TRIPLE, DEFAULT_GRAPH, in_graph
from ontostore.store.interface import GraphStore
from ontostore.syntax.iri_repair import IriRepairer
from ontostore.syntax.oxigraph_terms import from_oxigraph, to_oxigraph
from ontostore.syntax.parsers.plain_ntriples import NotPlainError, PlainNTriples

_BATCH = 25_000
# Compact the store if it is smaller than this for each dropped triple. About a tenth of it is then waste.
_BYTES_WORTH_REWRITING_PER_TRIPLE = 5000


class EmbeddedStore(GraphStore):
    """A directory is opened when it is first needed, and for writing only once something is to be written."""

    has_atomic_updates = True
    copies_instance_data = False

    def __init__(self, location: str | PathLike[str] | pyoxigraph.Store) -> None:
        self._locks = ExitStack()
        self._opened: pyoxigraph.Store | None
        if isinstance(location, pyoxigraph.Store):
            self._path, self._opened, self.name = None, location, "store"
            self.arguments = "--store DIR"
        else:
            self._path, self._opened, self.name = Path(location).absolute(), None, str(location)
            self.arguments = f"--store {shlex.quote(self.name)}"
        self._is_writer = self._path is None
        self._dropped = 0

    def graph_names(self) -> list[str]:
        with self._reporting("read"):
            return sorted(name.value for name in self._store.named_graphs() if isinstance(name, pyoxigraph.NamedNode))

    def query(
        self,
        text: str,
        graphs: Sequence[str],
        prefixes: Mapping[str, str],
        bindings: Mapping[str, Value] | None = None,
    ) -> QueryResult:
        with self._reporting("read"):
            return run_query(self._store, [_graph_name(graph) for graph in graphs], text, prefixes, bindings)

    def triples(self, graph: str, pattern: str = ANY_TRIPLE) -> list[Triple]:
        with self._reporting("read"):
            if pattern != ANY_TRIPLE:
                found = self._store.query(
                    f"CONSTRUCT {{ {ANY_TRIPLE} }} {{ {pattern} }}", default_graph=_graph_name(graph)
                )
                assert isinstance(found, pyoxigraph.QueryTriples)
                return from_oxigraph(found, IriRepairer(self.name))
            quads = self._store.quads_for_pattern(None, None, None, _graph_name(graph))
            return from_oxigraph((quad.triple for quad in quads), IriRepairer(self.name))

    def checksum(self, graph: str) -> str:
        return self._dump(graph, lambda _: None)

    def read(self, graph: str) -> tuple[list[Triple], str]:
        """Oxigraph looks up every term of every triple on disk, so a second pass would take as long as the first."""
        parser = PlainNTriples()
        triples: list[Triple] = []

        def parse(lines: bytes) -> None:
            with suppress(NotPlainError):
                triples.extend(parser.triples(lines))

        checksum = self._dump(graph, parse)
        # Some are missing if a term needs repair, or is one that OWL cannot hold.
        return (triples if len(triples) == self.count(graph) else self.triples(graph)), checksum

    def respellings(self, literals: Collection[Literal]) -> Mapping[Literal, Literal]:
        """Try them in a store in memory, which respells literals just as one on disk does."""
        respelled = {}
        remaining = iter(literals)
        while batch := list(islice(remaining, _BATCH)):
            probe = pyoxigraph.Store()
            probe.extend(to_oxigraph((f"_:n{at}", RDF + "value", literal) for at, literal in enumerate(batch)))
            for subject, _, stored in from_oxigraph(probe):
                literal = batch[int(subject.removeprefix("_:n"))]
                if isinstance(stored, Literal) and stored is not literal:
                    respelled[literal] = stored
        return respelled

    def prepare_to_write(self, create: bool = False) -> None:
        if self._path is not None and not self._is_writer:
            self.close()
            with self._reporting("open"):
                self._opened = open_to_write(self._path, self.name, create)
            self._is_writer = True

    def is_unmade(self) -> bool:
        """Tell whether `prepare_to_write` would have to create it."""
        return self._path is not None and is_unused(self._path)

    def check_writable(self, graph: str) -> None:
        """Accept every graph."""

    def draft_namespace(self, graph: str) -> str:
        """Return one namespace for all graphs, since a writer has the store to itself."""
        return ENTRIES

    def commit(self, draft: Draft, entry: Entry, copying: Copying | None) -> tuple[Notice, ...]:
        commit_embedded(self, draft, entry)
        return ()

    def server_scratch(self, graph: str) -> NoReturn:
        raise InputError("only an endpoint has a server to run the rules on")

    def add(self, contents: Mapping[str, Iterable[str]]) -> list[Notice]:
        with self._reporting("write to"):
            # Our own writer made the lines, so they need no second check.
            self._store.bulk_load(io.BufferedReader(_Quads(contents)), RdfFormat.N_QUADS, lenient=True)
        return []

    def update(self, text: str) -> None:
        with self._reporting("write to"):
            self._store.update(text)

    def drop(self, graph: str) -> None:
        """Delete in batches, since one transaction is slower, holds every triple in memory, and ignores Ctrl-C."""
        size = self.count(graph)
        self._dropped += size
        pattern = in_graph(graph, ANY_TRIPLE)
        for _ in range(0, size, _BATCH):
            self.update(f"DELETE {{ {pattern} }} WHERE {{ SELECT * {{ {pattern} }} LIMIT {_BATCH} }}")
        self.update(f"DROP SILENT GRAPH <{graph}>")

    def settle(self) -> None:
        # Whatever is left in RocksDB's log is replayed by every reader that opens the store.
        with self._reporting("write to"):
            self._store.flush()
            if self._is_worth_compacting():
                self._store.optimize()
                # RocksDB keeps its spent log, which is as large as all that was dropped, until it is opened again.
                self.close()
                with suppress(StoreError):  # Another writer has opened it first, which does as well.
                    self.prepare_to_write()
        self._dropped = 0

    def close(self) -> None:
        if self._path is not None:
            self._opened, self._is_writer = None, False
            self._locks.close()

    @property
    def _store(self) -> pyoxigraph.Store:
        if self._opened is None:
            assert self._path is not None, "a caller's store is never closed"
            with self._reporting("open"):
                self._opened = open_to_read(self._path, self.name, self._locks)
        return self._opened

    def _dump(self, graph: str, take: Callable[[bytes], None]) -> str:
        """Hand a graph to `take` as N-Triples, some whole lines at a time, and give its checksum."""
        lines = _LineSum(take)
        with self._reporting("read"):
            self._store.dump(lines, RdfFormat.N_TRIPLES, from_graph=_graph_name(graph))  # type: ignore[arg-type]
        return f"{lines.total:x}"

    def _is_worth_compacting(self) -> bool:
        """Dropped triples keep their room until then, but compacting rewrites the whole store."""
        if self._path is None or self._dropped < _BATCH:
            return False
        return self._dropped * _BYTES_WORTH_REWRITING_PER_TRIPLE > size_of(self._path)

    @contextmanager
    def _reporting(self, action: str) -> Iterator[None]:
        try:
            yield
        except (OSError, RuntimeError) as error:
            raise StoreError(f"cannot {action} the store: {error}", self.name) from None


def _graph_name(graph: str) -> pyoxigraph.NamedNode | pyoxigraph.DefaultGraph:
    return pyoxigraph.DefaultGraph() if graph == DEFAULT_GRAPH else pyoxigraph.NamedNode(graph)


class _Quads(io.RawIOBase):
    """Graphs of N-Triples lines, read as one N-Quads document."""

    def __init__(self, contents: Mapping[str, Iterable[str]]) -> None:
        self._chunks = (chunk for graph, lines in contents.items() for chunk in self._quads(graph, iter(lines)))
        self._rest = memoryview(b"")

    @staticmethod
    def _quads(graph: str, lines: Iterator[str]) -> Iterator[bytes]:
        ending = ".\n" if graph == DEFAULT_GRAPH else f"<{graph}> .\n"
        while chunk := "".join(islice(lines, 4096)):
            yield chunk.replace(".\n", ending).encode()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        return size


class _LineSum(io.RawIOBase):
    """Adds up a hash of each line that is written to it, so that their order does not matter, and passes them on."""

    def __init__(self, take: Callable[[bytes], None]) -> None:
        self.total = 0
        self._take = take
        self._unfinished: list[bytes] = []

    def write(self, data: Any) -> int:
        end, newline, rest = bytes(data).rpartition(b"\n")
        if newline:
            lines = b"".join([*self._unfinished, end, newline])
            self._unfinished = []
            self.total += sum(map(zlib.crc32, lines.split(b"\n")))
            self._take(lines)
        self._unfinished.append(rest)
        return len(data)
