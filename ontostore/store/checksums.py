"""The checksum of a graph, which depends on its triples alone: not on their order, blank node labels or the backend.

Triples without blank nodes add up a hash that a server can compute in SPARQL. Those with blank nodes add the digests of
their components, so no edit is too deep to show.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from hashlib import md5
from typing import NamedTuple

from ontostore.store.blank_components import BlankTriple, blank_components

VERSION = "2:"
"""What a checksum starts with, unless it was written by release 0.1."""
DIGITS = 10

_md5 = partial(md5, usedforsecurity=False)
_CARDINALITY_TYPE = re.compile(rb'(ardinality> "[^"\\]*")\^\^<[^>]*>')
_UPPER_CASE_TAG = re.compile(rb'"@[a-z0-9-]*[A-Z][\w-]* \.\n')
_ESCAPE = re.compile(rb"\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)")
_SHORT_ESCAPES = {b"t": b"\t", b"b": b"\b", b"n": b"\n", b"r": b"\r", b"f": b"\f"}


class Digests(NamedTuple):
    """What tells a graph, as it was at one moment, from its later versions. Each may be computed on its first call."""

    checksum: Callable[[], str]
    of_dump: Callable[[], str] | None = None
    """A hash of the graph as this backend dumps it, if that is quicker."""


class LineReader:
    """Takes chunks of N-Triples apart, and gathers the triples that have a blank node."""

    def __init__(self, keeps_lines: bool = True) -> None:
        self.blank: list[BlankTriple] = []
        self._keeps_lines = keeps_lines

    def ground(self, chunk: bytes, graph: str = "") -> dict[bytes, bytes]:
        """Return the other lines by their keys.

        A key is a line without escapes, and without what stores change: the case of a language tag, and the datatype
        of a cardinality.
        """
        lines = keys = chunk.split(b" .\n")[:-1]
        plain = _UPPER_CASE_TAG.sub(lambda tag: tag[0].lower(), chunk)
        if (plain := _CARDINALITY_TYPE.sub(rb"\1", plain) if b"ardinality> " in plain else plain) != chunk:
            keys = plain.split(b" .\n")[:-1]
        if b"\\" in chunk:
            keys = [_ESCAPE.sub(_unescaped, key) if b"\\" in key else key for key in keys]
        found, tag = dict(zip(keys, lines, strict=True)), graph.encode()
        hashes: dict[bytes, bytes] = {}
        for key in [key for key in found if b"_:" in key] if b"_:" in chunk else ():
            subject = key[: key.index(b" ")] if key[:1] == b"_" else b""
            value = key[key.rindex(b" ") + 1 :]
            if value[:2] != b"_:" or b'"' in key:
                value = b""
            if subject or value:
                rest = tag + key[len(subject) : len(key) - len(value)]
                hashed = hashes.get(rest) or hashes.setdefault(rest, _md5(rest).hexdigest().encode())
                line = found.pop(key)
                self.blank.append((subject, hashed, value, graph, line if self._keeps_lines else b""))
        return found


def checksum_of_lines(chunks: Iterable[bytes]) -> str:
    reader, size, total = LineReader(keeps_lines=False), 0, 0
    for chunk in chunks:
        keys = reader.ground(chunk)
        size += len(keys)
        digits = " ".join([_md5(key).hexdigest() for key in keys]).encode().translate(None, b"abcdef")
        total += sum([int(b"1" + each[:DIGITS]) for each in digits.split(b" ")]) if keys else 0
    return checksum_from(size, total, reader.blank)


def checksum_from(ground_size: int, ground_total: int, blank: Sequence[BlankTriple]) -> str:
    total = sum([int.from_bytes(digest[:12]) for digest, _ in blank_components(blank)])
    return _written(ground_size + len(blank), ground_total, total)


def checksum_after(checksum: str, removed: Iterable[bytes], added: Iterable[bytes]) -> str:
    """Return what a checksum becomes when whole components, and other lines, are removed and added."""
    terms = zip(*map(_terms, (checksum, checksum_of_lines(removed), checksum_of_lines(added))), strict=True)
    return _written(*(before - lost + gained for before, lost, gained in terms))


def size_checksum(size: int) -> str:
    """Return a checksum that has only the number of triples."""
    return f"{VERSION}{size}"


def is_full(checksum: str) -> bool:
    """Tell whether a checksum of this version has more than the size."""
    return checksum.count(":") > 1


def size_in(checksum: str) -> int | None:
    """Return the number of triples, if the checksum tells it."""
    return int(checksum.split(":")[1]) if checksum.startswith(VERSION) else None


def _written(size: int, ground_total: int, blank_total: int) -> str:
    return f"{VERSION}{size}:{ground_total:x}-{blank_total:x}"


def _terms(checksum: str) -> tuple[int, int, int]:
    _, size, ground_total, blank_total = re.split("[:-]", checksum)
    return int(size), int(ground_total, 16), int(blank_total, 16)


def _unescaped(escape: re.Match[bytes]) -> bytes:
    if len(code := escape[1]) == 1:
        return _SHORT_ESCAPES.get(code, code)
    return chr(int(code[1:], 16)).encode(errors="surrogatepass")
