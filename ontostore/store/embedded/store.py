"""Oxigraph inside this process: a store in a directory, or one that the caller has opened."""

import shlex
import zlib
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from functools import cache, partial
from hashlib import blake2b
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import NoReturn

import pyoxigraph
from pyoxigraph import RdfFormat

from ontostore import collector
from ontostore.errors import InputError, StoreError
from ontostore.owl.document import Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import RDF
from ontostore.sparql.answer import Value
from ontostore.sparql.evaluation import run_query
from ontostore.sparql.results import QueryResult
from ontostore.store.catalog.entries import ENTRIES, is_internal
from ontostore.store.catalog.staging import sweep
from ontostore.store.checksums import Digests, checksum_of_lines, size_checksum
from ontostore.store.difference import Difference, difference
from ontostore.store.drafts import Draft, Written
from ontostore.store.embedded.batches import adding_in_batches
from ontostore.store.embedded.checksum_process import checksum_in_a_process
from ontostore.store.embedded.commit import commit_embedded
from ontostore.store.embedded.directory import is_unused, open_to_read, open_to_write, size_of
from ontostore.store.embedded.dumps import Dumps
from ontostore.store.embedded.lookup import as_stored
from ontostore.store.embedded.mirrors import Mirrors
from ontostore.store.embedded.quads import as_nquads, graph_term
from ontostore.store.graph_names import ANY_TRIPLE, DEFAULT_GRAPH, in_graph, in_sparql
from ontostore.store.interface import AddLines, GraphStore
from ontostore.store.spool import Spool
from ontostore.syntax.iri_repair import IriRepairer
from ontostore.syntax.oxigraph_terms import from_oxigraph, to_oxigraph
from ontostore.syntax.parsers.plain_ntriples import NotPlainError, PlainNTriples

_BATCH = 25_000
_BUFFER = 1 << 24
_WORTH_BULK = 500_000
_WORTH_A_PROCESS = 50_000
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
        self._mirrors = Mirrors(self._path)
        self._dumps = Dumps(self._path, self.name)
        self._counts: dict[str, Future[int]] = {}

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
            return run_query(self._store, [graph_term(graph) for graph in graphs], text, prefixes, bindings)

    def triples(self, *graphs: str, pattern: str = ANY_TRIPLE) -> list[Triple]:
        found: list[Triple] = []
        for graph in graphs:
            try:
                parser = PlainNTriples()
                found += [triple for chunk in self._lines(graph, pattern) for triple in parser.triples(chunk)]
            except NotPlainError:  # A term needs repair, or is one that OWL cannot hold.
                with self._reporting("read"):
                    found += from_oxigraph(self._matches(graph, pattern), IriRepairer(self.name))
        return found

    def lines(self, graph: str) -> Spool:
        with self._reporting("read"):
            return self._dumps.of(self._store, graph)

    def count(self, graph: str) -> int:
        begun = self._counts.pop(graph, None)
        return begun.result() if begun else super().count(graph)

    def checksum(self, graph: str, pattern: str = ANY_TRIPLE) -> str:
        if pattern == ANY_TRIPLE:
            return self.digests(graph).checksum()
        return checksum_of_lines(self._lines(graph, pattern))

    def digests(self, graph: str, is_checksum_due: bool = False) -> Digests:
        lines, begun = self.lines(graph), None
        lacks_mirror = is_checksum_due and not self._mirrors.check_ahead("read", graph, self._dumps.submit)
        # Only a command starts a process unasked.
        if lacks_mirror and collector.keeps_everything and self.count(graph) >= _WORTH_A_PROCESS:
            begun = self._dumps.submit(partial(checksum_in_a_process, lines))
        checksum = partial(self._mirrors.checksum, "read", graph, lines, begun)
        return Digests(cache(checksum), lambda: lines.digest)

    def known_dump_digests(self) -> Mapping[str, str]:
        self.graph_names()  # Takes the lock.
        return self._dumps.known_digests()

    def record_dump_digests(self) -> None:
        self._dumps.record()

    def checksum_to_be(self, graph: str, lines: Spool) -> str:
        return size_checksum(lines.size) if is_internal(graph) else self._mirrors.checksum("written", graph, lines)

    def first_release_checksum(self, graph: str) -> str:
        total = sum([sum(map(zlib.crc32, chunk.split(b"\n"))) for chunk in self.lines(graph)])
        return f"{total:x}"

    def begin(self) -> None:
        self._dumps.forget()
        self._counts.clear()
        self._mirrors.forget()

    def read_ahead(self, graphs: Iterable[str], to_replace: Iterable[str] = ()) -> None:
        for graph in graphs:
            self.lines(graph)
        for graph in to_replace:
            if self._mirrors.check_ahead("written", graph, self._dumps.submit):
                self._counts[graph] = self._dumps.submit(partial(super().count, graph))
            else:
                self.lines(graph)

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

    def new_entry_iri(self, graph: str, purpose: str) -> str:
        return ENTRIES + blake2b(purpose.encode(), digest_size=8).hexdigest()

    def writing_ahead(self) -> AbstractContextManager[AddLines]:
        return adding_in_batches(self.add)

    def commit(self, draft: Draft, dry_run: bool) -> Written:
        try:
            written = commit_embedded(self, draft, dry_run)
        finally:
            self._dumps.forget([*draft.contents, *draft.obsolete])
        if not dry_run:
            self._dropped += sum(written.removed.values())
            sweep(self, draft.namespace)
            self._mirrors.note_written(draft)
        return written

    def difference(self, draft: Draft, old_sizes: Mapping[str, int]) -> Difference:
        """Compare a draft with the mirrors of its graphs, or else with the graphs."""
        with self._reporting("read"):
            supposed = self._mirrors.difference(draft, old_sizes)
            if supposed and (changes := as_stored(self._store, old_sizes, supposed)):
                return changes
        self.read_ahead(old_sizes)
        return difference({graph: self.lines(graph) for graph in old_sizes}, draft.contents)

    def server_scratch(self, graph: str) -> NoReturn:
        raise InputError("only an endpoint has a server to run the rules on")

    def add(self, contents: Mapping[str, Iterable[bytes]]) -> None:
        """Add chunks of N-Triples, all or none. They may be read twice. A label means one new blank node."""
        with self._reporting("write to"):
            start = as_nquads(contents).read(_BUFFER)
            # Our own writer made the lines, so they need no second check.
            load = self._store.load if len(start) < _WORTH_BULK else self._store.bulk_load
            load(start if len(start) < _BUFFER else as_nquads(contents), RdfFormat.N_QUADS, lenient=True)

    def add_existing(self, contents: Mapping[str, Iterable[bytes]]) -> None:
        """Add lines that `lines` gave, with the very blank nodes that they had."""
        with self._reporting("write to"):
            self._store.extend(pyoxigraph.parse(as_nquads(contents), RdfFormat.N_QUADS, lenient=True))

    def update(self, text: str) -> None:
        self._counts.clear()
        with self._reporting("write to"):
            self._store.update(text)

    def drop(self, graph: str) -> None:
        """Delete in batches, since one transaction is slower, holds every triple in memory, and ignores Ctrl-C."""
        self._dumps.forget([graph])
        size = self.count(graph)
        self._dropped += size
        pattern = in_graph(graph, ANY_TRIPLE)
        for _ in range(0, size, _BATCH):
            self.update(f"DELETE {{ {pattern} }} WHERE {{ SELECT * {{ {pattern} }} LIMIT {_BATCH} }}")
        self.update(f"DROP SILENT {in_sparql(graph)}")

    def settle(self) -> None:
        # Whatever is left in RocksDB's log is replayed by every reader that opens the store.
        with self._reporting("write to"):
            self._store.flush()
            self._mirrors.save([DEFAULT_GRAPH, *self.graph_names()])
            if self._is_worth_compacting():
                self._store.optimize()
                # RocksDB keeps its spent log, which is as large as all that was dropped, until it is opened again.
                self.close()
                with suppress(StoreError):  # Another writer has opened it first, which does as well.
                    self.prepare_to_write()
        self._dropped = 0

    def close(self) -> None:
        if self._is_writer:
            self._dumps.record()
        self._dumps.release()
        self._counts.clear()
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

    def _lines(self, graph: str, pattern: str) -> Iterable[bytes]:
        if pattern == ANY_TRIPLE:
            return self.lines(graph)
        with self._reporting("read"):
            return [pyoxigraph.serialize(self._matches(graph, pattern), format=RdfFormat.N_TRIPLES) or b""]

    def _matches(self, graph: str, pattern: str) -> Iterable[pyoxigraph.Triple]:
        found = self._store.query(f"CONSTRUCT {{ {ANY_TRIPLE} }} {{ {pattern} }}", default_graph=graph_term(graph))
        assert isinstance(found, pyoxigraph.QueryTriples)
        return found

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
