"""A scratch graph inside an endpoint."""

import re
from collections.abc import Iterator
from functools import partial

from ontostore.axiom_graph.vocabulary import RULE_NAMESPACE, os_term
from ontostore.errors import RuleError, StoreError
from ontostore.sparql.text import SparqlText
from ontostore.store.remote.connection import RefusalError, retrying
from ontostore.store.remote.dialects.standard import Dialect
from ontostore.store.remote.protocol import Protocol
from ontostore.store.remote.selection import Selection
from ontostore.store.remote.upload import upload

_FINISHED = f"{os_term('round')} {os_term('finished')} {os_term('round')} .\n"
_STARTED = f"{os_term('round')} {os_term('started')} {os_term('round')} .\n"


class RemoteScratch:
    """A `Scratch` at an endpoint. Nothing is sent before `dump`, and then all the rules of the round go together.

    A rule cannot be run twice, so after a lost reply the round starts again from its first graph.
    """

    def __init__(self, protocol: Protocol, graph: str) -> None:
        self._protocol = protocol
        self._graph = graph
        self._lines: list[str] = []
        self._updates: list[str] = []

    def fill(self, ntriples: str) -> None:
        self._lines, self._updates = [line + "\n" for line in ntriples.split("\n")[:-1]], []

    def update(self, sparql: str) -> None:
        self._updates.append(sparql)

    def dump(self) -> str:
        try:
            retrying(partial(self._run, self._updates))
        except RefusalError as error:
            raise self._blamed(error) from None
        rows = Selection(self._protocol, ("s", "p", "o"), f"GRAPH <{self._graph}> {{ ?s ?p ?o }}").rows()
        lines = dict.fromkeys(f"{' '.join(cell.ntriples() for cell in row if cell)} .\n" for row in rows)
        if _STARTED not in lines or _FINISHED not in lines:
            cause = "the rules did not run to their end in the scratch graph; is another run at work on this graph?"
            raise StoreError(cause, self._protocol.name)
        return "".join(line for line in lines if line not in (_STARTED, _FINISHED))

    def drop(self) -> None:
        retrying(partial(self._protocol.update, f"DROP SILENT GRAPH <{self._graph}>"))

    def _run(self, updates: list[str]) -> None:
        self.drop()
        upload(self._protocol, self._graph, [_STARTED, *self._lines])
        for request in _requests([*updates, f"INSERT DATA {{ {_FINISHED} }}"], self._graph, self._protocol.dialect):
            self._protocol.update(self._protocol.dialect.rules_request(request))

    def _blamed(self, error: RefusalError) -> Exception:
        """Find the first rule that the server refuses."""
        if error.status in (400, 500):
            for end, update in enumerate(self._updates, 1):
                try:
                    retrying(partial(self._run, self._updates[:end]))
                except RefusalError as refusal:
                    marker = re.search(f"<{RULE_NAMESPACE}([^>]*)>", update)
                    rule = f"the rule {marker[1]}" if marker else "a rule"
                    return RuleError(f"{rule} cannot run on this server: {refusal.cause}", refusal.source)
        return error


def _requests(updates: list[str], graph: str, dialect: Dialect) -> Iterator[str]:
    """Join the rules into as few requests as their prefixes allow. Some servers take prefixes only at the start."""
    declared: dict[str, str] = {}
    operations: list[str] = []

    def request() -> str:
        return "".join(f"{name} {iri}\n" for name, iri in sorted(declared.items())) + "\n;\n".join(operations)

    for update in updates:
        own: dict[str, str] = {}
        for declarations, operation in _operations(update, graph, dialect):
            own |= declarations
            if any(declared.get(name, iri) != iri for name, iri in own.items()):
                yield request()
                operations = []
            declared |= own
            operations.append(operation)
    yield request()


def _operations(update: str, graph: str, dialect: Dialect) -> Iterator[tuple[dict[str, str], str]]:
    """Yield each operation of an update, restricted to the graph, with the declarations before it."""
    sparql = SparqlText(update)
    ends = [sign.at for sign in sparql.find_all(";") if sign.depth == 0]
    for start, end in zip([0, *ends], [*ends, len(sparql.tokens)], strict=True):
        if keyword := next((token for token in sparql.tokens[start:end] if token.text in ("DELETE", "INSERT")), None):
            prologue = {
                "BASE" if prefix is None else f"PREFIX {prefix}:": f"<{iri}>"
                for token, prefix, iri in sparql.declarations()
                if start <= token.at < keyword.at
            }
            second, last = sparql.beside(keyword), sparql.tokens[end - 1]
            if second.text in ("DATA", "WHERE"):
                block = sparql.between(sparql.beside(second), last)
                yield prologue, f"{keyword.text} {second.text} {{ GRAPH <{graph}> {block} }}"
            elif not dialect.allows_with:
                blocks = [(opening, closing) for opening, closing in sparql.blocks() if start <= opening.at < end]
                parts = (f"{sparql.beside(a, -1).text} {{ GRAPH <{graph}> {sparql.between(a, b)} }}" for a, b in blocks)
                yield prologue, " ".join(parts)
            else:
                yield prologue, f"WITH <{graph}> {sparql.between(keyword, last)}"
