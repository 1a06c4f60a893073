"""Bounds on the work that one input may cause."""

import sys
from dataclasses import dataclass

_FRAMES_PER_LEVEL = 12


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Bounds that lie above anything in a real ontology.

    >>> Limits(width=50).depth
    1000
    """

    depth: int = 1000
    """Levels of nesting in one expression or annotation."""
    entity_expansion: int = 100
    """How many times its own size an XML document may grow through its entities."""
    size: int = 4 * 1024**3
    """Bytes of one document, after decompression or download."""
    width: int = 300
    """Members of an n-ary axiom that is still split into pairs."""
    clauses: int = 256
    """Clauses or disjuncts into which one axiom or expression is still distributed."""
    unions: int = 50
    """Unions, one inside the other, through which `el` and `lite` still split an inclusion."""
    annotations: int = 50
    """Different annotations on overlapping equivalences, or on a cycle of inclusions, that are still joined."""


DEFAULT_LIMITS = Limits()


def reserve_stack(limits: Limits = DEFAULT_LIMITS) -> None:
    """Let recursive walks reach the limit `depth`.

    Walks must recurse from Python to Python (loops and list comprehensions, not `map`, `join` or generators),
    since calls that pass through C have a bound of their own.
    """
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + _FRAMES_PER_LEVEL * limits.depth))
