"""The SPARQL protocol and the Graph Store Protocol, one request at a time and without retries."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import Any, TypeAlias
from urllib.parse import urlencode

from ontostore.errors import StoreError
from ontostore.owl.vocabulary import OS
from ontostore.store.remote.cells import Cell, Solution
from ontostore.store.remote.connection import Connection, RefusalError, Reply, TransientError, is_html, retrying
from ontostore.store.remote.dialects import dialect_of
from ontostore.store.remote.dialects.standard import Dialect
from ontostore.store.remote.endpoint import Endpoint

Dataset: TypeAlias = Mapping[str, Sequence[str]]
"""The protocol's parameters `default-graph-uri` and `named-graph-uri`."""

_NO_WRITING = (403, 404, 405)
_NO_CHARSET = (400, 415)
_SMALL_BODY = 32_000
_PROBE = "SELECT ?n { BIND (1 AS ?n) }"


class Protocol:
    def __init__(self, endpoint: Endpoint) -> None:
        self._endpoint = endpoint
        self._connections: dict[str, Connection] = {}
        self._queries = self._connection(endpoint.url)
        self.name = self._queries.name
        self._posts_directly = False

    @cached_property
    def dialect(self) -> Dialect:
        def ask() -> Dialect:
            try:
                reply = self._send(self._queries, "query", _PROBE)
            except RefusalError as error:
                if error.status not in _NO_CHARSET or self._posts_directly:
                    raise
                self._posts_directly = True
                reply = self._send(self._queries, "query", _PROBE)
            return dialect_of(reply.headers, self._answer(reply))

        return retrying(ask)

    @property
    def has_graph_store(self) -> bool:
        return self._writing[1] is not None

    def select(self, text: str, dataset: Dataset) -> list[Solution]:
        """Return the solutions in one reply, which the server may have cut short. `Selection` gets them all."""
        reply = self._send(self._queries, "query", self.dialect.request(text), dataset)
        solutions: list[Solution] = self._answer(reply)["results"]["bindings"]
        return solutions

    def update(self, text: str) -> None:
        connection = self._writing[0]
        if len(text) > _SMALL_BODY:
            connection.log_in()
        self._write(
            connection, partial(self._send, connection, "update", self.dialect.request(text)), "--update-endpoint"
        )

    def post(self, graph: str, ntriples: bytes) -> None:
        connection = self._writing[1]
        assert connection is not None
        if len(ntriples) > _SMALL_BODY:
            connection.log_in({"graph": OS + "none"})
        # N-Triples is Turtle, which every server takes. Virtuoso goes by the first line, whatever the header says.
        turtle = b"@prefix os: <urn:ontostore:> .\n" + ntriples
        send = partial(connection.send, "POST", turtle, {"Content-Type": "text/turtle"}, {"graph": graph})
        self._write(connection, send, "--graph-store")

    def log_in(self) -> None:
        retrying(self._writing[0].log_in)

    def close(self) -> None:
        for connection in self._connections.values():
            connection.close()

    @cached_property
    def _writing(self) -> tuple[Connection, Connection | None]:
        updates, graph_store = self.dialect.urls_for_writing(self._endpoint)
        return self._connection(updates), self._connection(graph_store) if graph_store else None

    def _connection(self, url: str) -> Connection:
        if url not in self._connections:
            self._connections[url] = Connection(url, self._endpoint.timeout)
        return self._connections[url]

    def _send(self, connection: Connection, kind: str, text: str, dataset: Mapping[str, Sequence[str]] = {}) -> Reply:
        """Post a form that names its charset, or to a server that refuses that, the text itself, which is UTF-8."""
        accepted = {"Accept": "application/sparql-results+json" + (", */*;q=0.1" if kind == "update" else "")}
        if self._posts_directly:
            headers = {"Content-Type": f"application/sparql-{kind}", **accepted}
            return connection.send("POST", text.encode(), headers, dataset)
        headers = {"Content-Type": "application/x-www-form-urlencoded; charset=UTF-8", **accepted}
        return connection.send("POST", urlencode({kind: text, **dataset}, doseq=True).encode(), headers)

    def _write(self, connection: Connection, send: Callable[[], Reply], option: str) -> None:
        try:
            reply = send()
        except RefusalError as error:
            if error.status not in _NO_WRITING:
                raise
            advice = f"give the right URL with {option}, or if the endpoint is read-only, write to a file with -o"
            raise StoreError(f"cannot write: {error.cause}; {advice}", connection.name) from None
        self._refuse_partial(reply)

    def _answer(self, reply: Reply) -> dict[str, Any]:
        if is_html(reply.headers, reply.body):
            cause = (
                "the reply is an HTML page, and no SPARQL result; give the URL for queries, such as /sparql or /query"
            )
            raise StoreError(cause, self.name)
        self._refuse_partial(reply)
        try:
            answer = json.loads(reply.body, object_hook=partial(_cell, {}), strict=False)
        except (ValueError, RecursionError):
            if reply.body.lstrip()[:1] in (b"{", b""):
                raise TransientError("the reply is cut short", self.name) from None
            answer = None
        if not _is_result(answer):
            kind = reply.headers.get("Content-Type", "of no type")[:80]
            raise StoreError(f"the reply ({kind}) is no SPARQL 1.1 result in JSON", self.name)
        assert isinstance(answer, dict)
        return answer

    def _refuse_partial(self, reply: Reply) -> None:
        """Refuse a reply of status 200 whose header says that it is partial, as Virtuoso sends when its time is up."""
        if reply.headers.get("X-SQL-State", "00000") != "00000":
            raise StoreError("the server ran out of time and sent a partial reply; raise its time limit", self.name)


def _cell(known: dict[Cell, Cell], item: dict[str, Any]) -> Any:
    """Turn a JSON object that is an RDF term into a cell. Equal terms become one object."""
    kind, text = item.get("type"), item.get("value")
    if type(kind) is not str or type(text) is not str or "its:dir" in item:
        return item
    cell = Cell(
        "literal" if kind == "typed-literal" else kind, text, item.get("datatype", ""), item.get("xml:lang", "")
    )
    return known.setdefault(cell, cell)


def _is_result(answer: Any) -> bool:
    match answer:
        case {"results": {"bindings": list(rows)}}:
            return all(type(row) is dict and all(type(cell) is Cell for cell in row.values()) for row in rows)
    return False
