"""An endpoint as a `GraphStore`."""

import json
import re
import secrets
import shlex
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from hashlib import blake2b
from typing import Any

import pyoxigraph

from ontostore.errors import StoreError
from ontostore.notices import Notice
from ontostore.owl.document import Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import XSD, XSD_STRING
from ontostore.sparql.answer import Value
from ontostore.sparql.evaluation import known_prefixes, run_query
from ontostore.sparql.results import QueryResult
from ontostore.sparql.text import SparqlText
from ontostore.store.catalog.entries import CATALOG, ENTRIES
from ontostore.store.catalog.staging import sweep
from ontostore.store.drafts import Draft, Written
from ontostore.store.graph_names import ANY_TRIPLE, DEFAULT_GRAPH, in_graph
from ontostore.store.interface import GraphStore
from ontostore.store.remote.cells import as_triples, as_values
from ontostore.store.remote.checksums import checksum, first_release_checksum
from ontostore.store.remote.commit import RemoteCommit
from ontostore.store.remote.connection import retrying
from ontostore.store.remote.endpoint import Endpoint, shown
from ontostore.store.remote.protocol import Protocol
from ontostore.store.remote.queries import ask_endpoint
from ontostore.store.remote.scratch import RemoteScratch
from ontostore.store.remote.selection import Selection
from ontostore.store.remote.upload import upload

_SPO = ("s", "p", "o")
_SAMPLE = 20
_TYPED = re.compile(r'\S+ (?!\S*ardinality> )\S+ (".*")\^\^<([^>]*)> \.\n')


class RemoteStore(GraphStore):
    """It connects when it is first used."""

    has_atomic_updates = False
    copies_instance_data = True

    def __init__(self, endpoint: Endpoint) -> None:
        self.protocol = Protocol(endpoint)
        self.name = self.protocol.name
        urls = {
            "endpoint": endpoint.url,
            "update-endpoint": endpoint.update_url,
            "graph-store": endpoint.graph_store_url,
        }
        self.arguments = " ".join(f"--{option} {shlex.quote(shown(url))}" for option, url in urls.items() if url)
        self._copy: tuple[Sequence[str], pyoxigraph.Store] | None = None

    def graph_names(self) -> list[str]:
        pattern = self.protocol.dialect.graph_pattern
        rows = Selection(self.protocol, ("g",), f"{{ SELECT DISTINCT ?g {{ GRAPH ?g {{ {pattern} }} }} }}").rows()
        names = sorted(name.text for (name,) in rows if name and name.kind == "uri")
        return [name for name in names if not self.protocol.dialect.is_system_graph(name)]

    def query(
        self,
        text: str,
        graphs: Sequence[str],
        prefixes: Mapping[str, str],
        bindings: Mapping[str, Value] | None = None,
    ) -> QueryResult:
        default, named = SparqlText(text).dataset(known_prefixes(prefixes))
        if default[1:]:  # Most servers would match a triple once for each of the graphs that has it.
            run_query(pyoxigraph.Store(), [], text, prefixes, bindings)
            return run_query(self._copied([*default, *named], keep_names=True), [], text, prefixes, bindings)
        answer = ask_endpoint(self.protocol, text, graphs, prefixes, bindings or {}, self.graph_names)
        if answer is not None:
            return answer
        if self._copy is None or self._copy[0] != graphs:
            self._copy = graphs, self._copied(graphs)
        return run_query(self._copy[1], [pyoxigraph.DefaultGraph()], text, prefixes, bindings)

    def triples(self, *graphs: str, pattern: str = ANY_TRIPLE) -> list[Triple]:
        """Fetch them in one selection, so that a blank node that two graphs share stays one."""
        if graphs[1:]:
            pattern, graphs = " UNION ".join(f"{{ {in_graph(graph, pattern)} }}" for graph in graphs), (DEFAULT_GRAPH,)
        return as_triples(self._selection(graphs[0], pattern).rows(), self.name)

    def lines(self, graph: str) -> Iterator[bytes]:
        own = blake2b(graph.encode(), digest_size=4).hexdigest()
        rows = self._selection(graph).rows()
        yield "".join([f"{' '.join(cell.ntriples(own) for cell in row if cell)} .\n" for row in rows]).encode()

    def count(self, graph: str) -> int:
        return Selection(self.protocol, (), in_graph(graph, ANY_TRIPLE)).count()

    def has_triples(self, graph: str) -> bool:
        return self._first(graph, 1).count() > 0 and not (graph == DEFAULT_GRAPH and self._is_default_the_union())

    def checksum(self, graph: str, pattern: str = ANY_TRIPLE) -> str:
        return checksum(self._selection(graph, pattern))

    def first_release_checksum(self, graph: str) -> str:
        return first_release_checksum(self._selection(graph))

    def begin(self) -> None:
        self._copy = None

    def read_ahead(self, graphs: Iterable[str], to_replace: Iterable[str] = ()) -> None:
        """Do nothing, since most graphs of an endpoint are never fetched."""

    def respellings(self, literals: Collection[Literal]) -> Mapping[Literal, Literal]:
        return {}

    def prepare_to_write(self, create: bool = False) -> None:
        self.protocol.log_in()

    def check_writable(self, graph: str) -> None:
        if graph == DEFAULT_GRAPH:
            cause = "the default graph of an endpoint may be the union of all its graphs, and is never written to"
            raise StoreError(f"{cause}; name one", self.name)

    def draft_namespace(self, graph: str) -> str:
        """Return a namespace of the graph's own, so that a run can clean up without harming a run on another."""
        return f"{ENTRIES}{blake2b(graph.encode(), digest_size=4).hexdigest()}-"

    def new_entry_iri(self, graph: str, purpose: str) -> str:
        """Return a random one, since a request of an earlier run may still be on its way."""
        return self.draft_namespace(graph) + secrets.token_hex(8)

    def commit(self, draft: Draft, dry_run: bool) -> Written:
        return RemoteCommit(self, self.protocol.dialect, self._upload, draft).run(dry_run)

    @contextmanager
    def server_scratch(self, graph: str) -> Iterator[RemoteScratch]:
        """If it cannot be dropped, the next run on the same source sweeps it away."""
        self.prepare_to_write()
        sweep(self, self.draft_namespace(graph))
        scratch = RemoteScratch(self.protocol, f"{self.draft_namespace(graph)}{secrets.token_hex(8)}:scratch")
        try:
            yield scratch
        finally:
            with suppress(StoreError):
                scratch.drop()

    def update(self, text: str) -> None:
        """Send an update, and again after a lost reply. It must be safe to repeat."""
        self._copy = None
        retrying(partial(self.protocol.update, text))

    def drop(self, graph: str) -> None:
        self.update(f"DROP SILENT GRAPH <{graph}>")

    def settle(self) -> None:
        """Do nothing, since a server makes its writes durable by itself."""

    def close(self) -> None:
        self._copy = None
        self.protocol.close()

    def _selection(self, graph: str, pattern: str = ANY_TRIPLE) -> Selection:
        """Name the graph in the protocol, since a server whose default graph is the union may ignore FROM."""
        return Selection(self.protocol, _SPO, pattern, {} if graph == DEFAULT_GRAPH else {"default-graph-uri": [graph]})

    def _first(self, graph: str, most: int) -> Selection:
        return Selection(self.protocol, _SPO, f"{{ SELECT ?s ?p ?o {{ {in_graph(graph, ANY_TRIPLE)} }} LIMIT {most} }}")

    def _is_default_the_union(self) -> bool:
        """Tell whether the default graph shows the triples of the named graphs, by trying some of them."""
        if not self.protocol.dialect.has_default_graph:
            return True
        names = self.graph_names()
        samples = (self._first(graph, _SAMPLE) for graph in ([CATALOG] if CATALOG in names else names[:_SAMPLE]))
        sizes = [(each.count(), replace(each, pattern=f"{each.pattern} {ANY_TRIPLE}").count()) for each in samples]
        return any(size for size, _ in sizes) and all(shown >= size for size, shown in sizes)

    def _upload(self, graph: str, lines: Iterable[str]) -> list[Notice]:
        listed = list(lines)
        upload(self.protocol, graph, listed)
        return self._respelled(graph, listed)

    def _copied(self, graphs: Sequence[str], keep_names: bool = False) -> pyoxigraph.Store:
        copy = pyoxigraph.Store()
        for graph in dict.fromkeys(graphs):
            name = pyoxigraph.NamedNode(graph) if keep_names else None
            rows: list[Any] = as_values(self._selection(graph).rows(), self.name)
            copy.extend(pyoxigraph.Quad(row[0], row[1], row[2], name) for row in rows)
        return copy

    def _respelled(self, graph: str, lines: list[str]) -> list[Notice]:
        """Return a warning if the server has respelled literals, which may cost digits or change the datatype."""
        typed = (_TYPED.fullmatch(line) for line in lines if '"^^<' in line)
        sent = {(json.loads(found[1], strict=False), found[2]) for found in typed if found}
        if not sent:
            return []
        pattern = f'{ANY_TRIPLE} FILTER (isLiteral(?o) && LANG(?o) = "" && DATATYPE(?o) != <{XSD_STRING}>)'
        held = replace(self._selection(graph, f"{{ SELECT DISTINCT ?o {{ {pattern} }} }}"), variables=("o",)).rows()
        lost = sorted(sent - {(cell.text, cell.datatype) for (cell,) in held if cell})
        if not lost:
            return []
        first = f"{json.dumps(lost[0][0][:60], ensure_ascii=False)}^^{lost[0][1].replace(XSD, 'xsd:')}"
        others = f" and {len(lost) - 1:,} more" if len(lost) > 1 else ""
        message = f"the server keeps the literal {first}{others} in a spelling of its own"
        return [Notice("literal-respelled", self.name, message)]
