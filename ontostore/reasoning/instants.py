"""Times are coarsened for HermiT, which reads no more than three decimals of a second."""

import re
from collections import defaultdict
from collections.abc import Collection

from ontostore.owl.model import Literal
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import XSD

_DATATYPES = (XSD + "dateTime", XSD + "dateTimeStamp")
_FRACTION = re.compile(r"(.*T\d\d:\d\d:(\d\d))\.(\d+)(.*)", re.ASCII)
_DECIMALS = 3


def is_too_fine(node: Node) -> bool:
    return (parts := _parts(node)) is not None and len(parts[3]) > _DECIMALS


def in_milliseconds(nodes: Collection[Node]) -> dict[Node, Node]:
    """Return literals in which each fraction of a second is its rank. Time is dense, so only the order matters.

    Time zones differ by whole minutes, so two fractions are compared only if they follow the same number of seconds.
    """
    rivals: defaultdict[str, dict[Literal, re.Match[str]]] = defaultdict(dict)
    for node in nodes:
        if type(node) is Literal and (parts := _parts(node)):
            rivals[parts[2]][node] = parts
    stand_ins: dict[Node, Node] = {}
    for times in rivals.values():
        fractions = sorted({"", *[parts[3].rstrip("0") for parts in times.values()]})
        if any(map(is_too_fine, times)) and len(fractions) <= 10**_DECIMALS:
            ranks = {fraction: rank for rank, fraction in enumerate(fractions)}
            for time, parts in times.items():
                stand_ins[time] = Literal(f"{parts[1]}.{ranks[parts[3].rstrip('0')]:03}{parts[4]}", time.datatype)
    return stand_ins


def _parts(node: Node) -> re.Match[str] | None:
    return _FRACTION.fullmatch(node.text) if type(node) is Literal and node.datatype in _DATATYPES else None
