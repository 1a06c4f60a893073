"""Graphs of N-Triples lines, as Oxigraph takes them."""

import io
from collections.abc import Iterable, Mapping
from typing import Any

import pyoxigraph

from ontostore.store.graph_names import DEFAULT_GRAPH


def graph_term(graph: str) -> pyoxigraph.NamedNode | pyoxigraph.DefaultGraph:
    return pyoxigraph.DefaultGraph() if graph == DEFAULT_GRAPH else pyoxigraph.NamedNode(graph)


def as_nquads(contents: Mapping[str, Iterable[bytes]]) -> io.BufferedReader:
    """Return the graphs as one N-Quads document."""
    return io.BufferedReader(_Quads(contents))


class _Quads(io.RawIOBase):
    def __init__(self, contents: Mapping[str, Iterable[bytes]]) -> None:
        endings = {graph: b".\n" if graph == DEFAULT_GRAPH else f"<{graph}> .\n".encode() for graph in contents}
        self._chunks = (
            chunk.replace(b".\n", endings[graph]) for graph in contents for chunk in contents[graph] if chunk
        )
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        return size
