"""A scratch graph inside an endpoint."""

import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial

from ontostore.axiom_graph.vocabulary import RULE_NAMESPACE, os_term, text_term
from ontostore.errors import RuleError, StoreError
from ontostore.owl.vocabulary import XSD_STRING
from ontostore.sparql.text import QueryText
from ontostore.store.catalog.entries import draft_namespace
from ontostore.store.remote.connection import RefusalError, retrying
from ontostore.store.remote.protocol import Cell, Protocol
from ontostore.store.remote.selection import Selection
from ontostore.store.remote.upload import push

_DECLARATION = re.compile(r"(?i)\b(?:BASE\b(?![\w.-]*:)|PREFIX\s*([\w.-]*:))")
_OPERATION = re.compile(r"(?i)\b(DELETE|INSERT)\b(\s+(?:DATA|WHERE)\b)?")
_FINISHED = f"{os_term('round')} {os_term('finished')} {os_term('round')} .\n"
_STARTED = f"{os_term('round')} {os_term('started')} {os_term('round')} .\n"


class RemoteScratch:
    """Nothing is sent before `dump`, and then all the rules of the round go in one request.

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
        lines = dict.fromkeys(f"{' '.join(_text(cell) for cell in row if cell)} .\n" for row in rows)
        if _STARTED not in lines or _FINISHED not in lines:
            cause = "the rules did not run to their end in the scratch graph; is another run at work on this graph?"
            raise StoreError(cause, self._protocol.name)
        return "".join(line for line in lines if line not in (_STARTED, _FINISHED))

    def drop(self) -> None:
        retrying(partial(self._protocol.update, f"DROP SILENT GRAPH <{self._graph}>"))

    def _run(self, updates: list[str]) -> None:
        self.drop()
        push(self._protocol, self._graph, [_STARTED, *self._lines])
        for request in _requests([*updates, f"INSERT DATA {{ {_FINISHED} }}"], self._graph):
            # Left to choose an order of joins, Virtuoso's compiler fails on some graphs and not on others.
            self._protocol.update(
                f'DEFINE sql:select-option "order"\n{request}' if self._protocol.is_virtuoso else request
            )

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


@contextmanager
def scratch_graph(protocol: Protocol, source: str) -> Iterator[RemoteScratch]:
    """If it cannot be dropped, the next run on the same source sweeps it away."""
    scratch = RemoteScratch(protocol, f"{draft_namespace(source)}{secrets.token_hex(8)}:scratch")
    try:
        yield scratch
    finally:
        with suppress(StoreError):
            scratch.drop()


def _requests(updates: list[str], graph: str) -> Iterator[str]:
    """Virtuoso takes prefixes only at the start of a request, so rules share one as long as they agree on them."""
    declared: dict[str, str] = {}
    operations: list[str] = []

    def request() -> str:
        return "".join(f"{name} {iri}\n" for name, iri in sorted(declared.items())) + "\n;\n".join(operations)

    for update in updates:
        own: dict[str, str] = {}
        for declarations, operation in _operations(update, graph):
            own |= declarations
            if any(declared.get(name, iri) != iri for name, iri in own.items()):
                yield request()
                operations = []
            declared |= own
            operations.append(operation)
    yield request()


def _operations(update: str, graph: str) -> Iterator[tuple[dict[str, str], str]]:
    """Each operation of an update, restricted to the graph, with the PREFIX and BASE declarations before it."""
    code = QueryText(update).code
    depth, ends = 0, []
    for sign in re.finditer("[{};]", code):
        depth += {"{": 1, "}": -1, ";": 0}[sign[0]]
        if sign[0] == ";" and depth == 0:
            ends.append(sign.start())
    for start, end in zip([0, *ends], [*ends, len(code)], strict=True):
        if keywords := _OPERATION.search(code, start, end):
            prologue = {}
            for found in _DECLARATION.finditer(code, start, keywords.start()):
                iri = update[update.index("<", found.end()) : update.index(">", found.end()) + 1]
                prologue[f"PREFIX {found[1]}" if found[1] else "BASE"] = iri
            text = update[keywords.start() : code.rindex("}", start, end) + 1]
            if keywords[2]:
                yield prologue, f"{keywords[0]} {{ GRAPH <{graph}> {text[len(keywords[0]) :]} }}"
            else:
                yield prologue, f"WITH <{graph}> {text}"


def _text(cell: Cell) -> str:
    if cell.kind != "literal":
        return f"<{cell.text}>" if cell.kind == "uri" else f"_:{cell.blank_label}"
    if cell.language:
        return f"{text_term(cell.text)}@{cell.language}"
    return text_term(cell.text) + ("" if cell.datatype in ("", XSD_STRING) else f"^^<{cell.datatype}>")
