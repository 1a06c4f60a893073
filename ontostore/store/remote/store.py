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

import pyoxigraph

from ontostore.errors import StoreError
from ontostore.notices import Notice
from ontostore.owl.document import Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import XSD, XSD_STRING
from ontostore.sparql.answer import Value
from ontostore.sparql.evaluation import run_query
from ontostore.sparql.results import QueryResult
from ontostore.store.catalog.entries import ENTRIES, Entry
from ontostore.store.catalog.staging import sweep
from ontostore.store.drafts import Copying, Draft
from ontostore.store.graph_names import ANY_TRIPLE, DEFAULT_GRAPH, in_graph
from ontostore.store.interface import GraphStore
from ontostore.store.remote.cells import as_triples, as_values
from ontostore.store.remote.commit import commit_remotely
from ontostore.store.remote.connection import retrying
from ontostore.store.remote.endpoint import Endpoint, shown
from ontostore.store.remote.protocol import Protocol
from ontostore.store.remote.queries import ask_endpoint
from ontostore.store.remote.scratch import RemoteScratch
from ontostore.store.remote.selection import Selection
from ontostore.store.remote.upload import upload

_SPO = ("s", "p", "o")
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
        answer = ask_endpoint(self.protocol, text, graphs, prefixes, bindings or {}, self.graph_names)
        if answer is not None:
            return answer
        if self._copy is None or self._copy[0] != graphs:
            self._copy = graphs, self._copied(graphs)
        return run_query(self._copy[1], [pyoxigraph.DefaultGraph()], text, prefixes, bindings)

    def triples(self, graph: str, pattern: str = ANY_TRIPLE) -> list[Triple]:
        return as_triples(self._selection(graph, pattern).rows(), self.name)

    def count(self, graph: str) -> int:
        return self._selection(graph).count()

    def has_triples(self, graph: str) -> bool:
        if graph == DEFAULT_GRAPH and not self.protocol.dialect.has_default_graph:
            return False
        first = f"{{ SELECT ?s {{ {in_graph(graph, ANY_TRIPLE)} }} LIMIT 1 }}"
        return Selection(self.protocol, (), first).count() > 0

    def checksum(self, graph: str) -> str:
        """Have the server add up a hash of each triple. Blank nodes without ids are told by their neighbours."""
        sums: list[tuple[str, Sequence[str]]] = [(ANY_TRIPLE, _SPO)]
        if not self.protocol.dialect.has_blank_node_ids:
            sums.append((f"{{ {ANY_TRIPLE} FILTER (isBlank(?o)) }} ?o ?q ?v", (*_SPO, "q", "v")))
        totals = []
        for pattern, names in sums:
            digits = f'SUBSTR(REPLACE(MD5(CONCAT({", ".join(map(self._spelled, names))})), "[a-f]", ""), 1, 8)'
            total = f'SUM(<{XSD}integer>(CONCAT("1", {digits})))'
            totals.append(retrying(partial(self._selection(graph, pattern).aggregate, total)) or "0")
        if totals[0] == "0" and self.has_triples(graph):
            raise StoreError(f"the server cannot compute a checksum of <{graph}>", self.name)
        return "-".join(totals)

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

    def commit(self, draft: Draft, entry: Entry, copying: Copying | None) -> tuple[Notice, ...]:
        return commit_remotely(self, draft, entry, copying)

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

    def add(self, contents: Mapping[str, Iterable[str]]) -> list[Notice]:
        warnings = []
        for graph, lines in contents.items():
            listed = list(lines)
            upload(self.protocol, graph, listed)
            warnings += self._respelled(graph, listed)
        return warnings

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
        return Selection(self.protocol, _SPO, pattern, clauses="" if graph == DEFAULT_GRAPH else f"FROM <{graph}>")

    def _copied(self, graphs: Sequence[str]) -> pyoxigraph.Store:
        copy = pyoxigraph.Store()
        for graph in graphs:
            copy.extend(pyoxigraph.Quad(*row) for row in as_values(self._selection(graph).rows(), self.name))  # type: ignore[arg-type]
        return copy

    def _spelled(self, name: str) -> str:
        text = (
            f"STR(?{name})" if self.protocol.dialect.has_blank_node_ids else f'IF(isBlank(?{name}), "", STR(?{name}))'
        )
        if name in ("o", "v"):
            text += f', " ", IF(isLiteral(?{name}), CONCAT(LANG(?{name}), COALESCE(STR(DATATYPE(?{name})), "")), "")'
        return f'{text}, " "'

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
