"""The lines of N-Triples that blank nodes tie together, found without parsing the others."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

# The last word of a literal has its closing quote, so no line's object is taken for a label when it is none.
_LABEL = re.compile(rb'_:[^\s"]+')
_LINK = re.compile(rb"(%b) <[^>\n]*> (%b)" % (_LABEL.pattern, _LABEL.pattern))


def labels_in(chunk: bytes) -> set[bytes]:
    """Return the labels of blank nodes, and any words in literals that look like them."""
    return set(_LABEL.findall(chunk))


def tied_to(labels: Collection[bytes], chunks: Iterable[bytes]) -> set[bytes]:
    """Return the labels, with all others in their components."""
    neighbours: defaultdict[bytes, list[bytes]] = defaultdict(list)
    for chunk in chunks if labels else ():
        for one, other in _LINK.findall(chunk):
            neighbours[one].append(other)
            neighbours[other].append(one)
    found = list(labels)
    for label in found:
        found += neighbours.pop(label, ())
    return set(found)


def lines_with(labels: set[bytes], chunk: bytes) -> list[bytes]:
    """Return the lines, without their final ` .`, whose subject or object has one of the labels."""
    if not labels or labels.isdisjoint(_LABEL.findall(chunk)):
        return []
    lines = chunk.split(b" .\n")
    return [line for line in lines if line[: line.find(b" ")] in labels or line[line.rfind(b" ") + 1 :] in labels]


def joined(lines: Iterable[bytes]) -> bytes:
    """Return the chunk of lines that lack their final ` .`."""
    return b" .\n".join([*lines, b""])
