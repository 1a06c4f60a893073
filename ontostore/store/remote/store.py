"""An endpoint as a `GraphStore`."""

import json
import re
import shlex
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial

import pyoxigraph

from ontostore.errors import StoreError
from ontostore.owl.document import Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import XSD, XSD_STRING
from ontostore.sparql.evaluation import run_query
from ontostore.sparql.results import QueryResult, Value
from ontostore.store.interface import ANY_TRIPLE, DEFAULT_GRAPH, GraphStore, in_graph
from ontostore.store.remote.cells import as_triples, as_values
from ontostore.store.remote.connection import retrying
from ontostore.store.remote.endpoint import Endpoint, shown
from ontostore.store.remote.protocol import Protocol
from ontostore.store.remote.queries import ask_endpoint
from ontostore.store.remote.selection import Selection
from ontostore.store.remote.upload import push

_SPO = ("s", "p", "o")
_VIRTUOSO_GRAPHS = re.compile(
    r"http://www\.openlinksw\.com/schemas/virtrdf#|http://www\.w3\.org/(ns/ldp|2002/07/owl)#"
    r"|https?://(localhost(:\d+)?|localuriqaserver)/(DAV/?|sparql)"
)
_BULK = re.compile(r"^(DROP|DELETE WHERE|INSERT \{ GRAPH)", re.MULTILINE)
_TYPED = re.compile(r'\S+ (?!\S*ardinality> )\S+ (".*")\^\^<([^>]*)> \.\n')


class RemoteStore(GraphStore):
    """It connects when it is first used."""

    is_remote = True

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
        # An empty pattern spares a pass over all triples, but not every server has it right.
        pattern = "" if re.search("oxigraph|fuseki", self.protocol.product) else ANY_TRIPLE
        rows = Selection(self.protocol, ("g",), f"{{ SELECT DISTINCT ?g {{ GRAPH ?g {{ {pattern} }} }} }}").rows()
        names = sorted(name.text for (name,) in rows if name and name.kind == "uri")
        return [name for name in names if not (self.protocol.is_virtuoso and _VIRTUOSO_GRAPHS.fullmatch(name))]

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
        if graph == DEFAULT_GRAPH and self.protocol.is_virtuoso:
            return False  # It has none of its own, and shows the union of all graphs in its place.
        first = f"{{ SELECT ?s {{ {in_graph(graph, ANY_TRIPLE)} }} LIMIT 1 }}"
        return Selection(self.protocol, (), first).count() > 0

    def checksum(self, graph: str) -> str:
        """The server adds up a hash of each triple. Where blank nodes have no ids, their neighbours tell them apart."""
        sums: list[tuple[str, Sequence[str]]] = [(ANY_TRIPLE, _SPO)]
        if not self.protocol.is_virtuoso:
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

    def add(self, contents: Mapping[str, Iterable[str]]) -> list[str]:
        warnings = []
        for graph, lines in contents.items():
            listed = list(lines)
            push(self.protocol, graph, listed)
            warnings += self._respelled(graph, listed)
        return warnings

    def update(self, text: str) -> None:
        """The update is sent again after a lost reply, so it must be safe to repeat."""
        self._copy = None
        if self.protocol.is_virtuoso and _BULK.search(text):
            text = f"DEFINE sql:log-enable 3\n{text}"  # Or a large graph overflows its transaction.
        retrying(partial(self.protocol.update, text))

    def drop(self, graph: str) -> None:
        self.update(f"DROP SILENT GRAPH <{graph}>")

    def settle(self) -> None:
        """A server does that by itself."""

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
        text = f"STR(?{name})" if self.protocol.is_virtuoso else f'IF(isBlank(?{name}), "", STR(?{name}))'
        if name in ("o", "v"):
            text += f', " ", IF(isLiteral(?{name}), CONCAT(LANG(?{name}), COALESCE(STR(DATATYPE(?{name})), "")), "")'
        return f'{text}, " "'

    def _respelled(self, graph: str, lines: list[str]) -> list[str]:
        """A warning if the server has respelled literals, which may cost digits or change the datatype."""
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
        return [f"{self.name}: the server keeps the literal {first}{others} in a spelling of its own"]
