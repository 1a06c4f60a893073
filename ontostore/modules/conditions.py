"""States what must be reached before an axiom is: a name, or a gate over names and other gates."""

from collections.abc import Iterable
from typing import TypeAlias

from ontostore.owl.node import Node

# An and-gate takes over the tails of a narrow one inside it. Doing so for wide ones could be quadratic.
_WIDEST_INLINED = 8


class Gate:
    """A gate opens once `needed` tails are reached: one for an or-edge, all for an and-edge, two for disjointness."""

    __slots__ = ("needed", "tails")

    def __init__(self, needed: int, tails: tuple["Vertex", ...]) -> None:
        self.needed = needed
        self.tails = tails


Vertex: TypeAlias = Node | Gate
Condition: TypeAlias = Vertex | bool
"""`True` holds for every signature, and `False` for none."""


def any_of(conditions: Iterable[Condition]) -> Condition:
    tails: dict[Vertex, None] = {}
    for condition in conditions:
        if condition is True:
            return True
        if condition is not False:
            tails[condition] = None
    return Gate(1, tuple(tails)) if len(tails) > 1 else next(iter(tails), False)


def all_of(conditions: Iterable[Condition]) -> Condition:
    tails: dict[Vertex, None] = {}
    for condition in conditions:
        if condition is False:
            return False
        if type(condition) is Gate and condition.needed == len(condition.tails) <= _WIDEST_INLINED:
            tails.update(dict.fromkeys(condition.tails))
        elif condition is not True:
            tails[condition] = None
    return Gate(len(tails), tuple(tails)) if len(tails) > 1 else next(iter(tails), True)


def two_of(conditions: list[Condition]) -> Condition:
    """Return the condition that two of these are met. One that is listed twice counts twice."""
    if certain := conditions.count(True):
        return certain > 1 or any_of([condition for condition in conditions if condition is not True])
    tails = tuple([condition for condition in conditions if not isinstance(condition, bool)])
    return len(tails) > 1 and Gate(2, tails)


def alternatives(condition: Vertex) -> tuple[Vertex, ...]:
    """Return the vertices of which any one, once reached, meets the condition."""
    return condition.tails if type(condition) is Gate and condition.needed == 1 else (condition,)
