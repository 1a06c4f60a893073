"""Lays boxes out in layers, with the most general in the first column and no line behind a box."""

from bisect import bisect_right, insort
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf
from statistics import fmean
from typing import NamedTuple

_SWEEPS = 12
_GAP_BETWEEN_BOXES = 14
_GAP_BETWEEN_LINES = 7
_WIDEST_GAP = 28


@dataclass(eq=False)
class Place:
    """Places a box, or with no height the point where a long line crosses a column. `y` is its middle."""

    column: int
    height: float
    y: float = 0
    left: list["Place"] = field(default_factory=list)
    right: list["Place"] = field(default_factory=list)


class LayeredLayout(NamedTuple):
    places: list[Place]
    routes: dict[tuple[int, int], list[Place]]
    """For a box and one above it, the places from the one to the other."""


def laid_out(heights: Sequence[float], above: Sequence[Sequence[int]]) -> LayeredLayout:
    """Lay a picture out so that each box comes after all that are above it."""
    places = [Place(column, height) for column, height in zip(_columns(above), heights, strict=True)]
    routes = {}
    for at, place in enumerate(places):
        for parent in above[at]:
            crossings = [Place(column, 0) for column in range(place.column - 1, places[parent].column, -1)]
            route = routes[at, parent] = [place, *crossings, places[parent]]
            for right, left in pairwise(route):
                right.left.append(left)
                left.right.append(right)
    columns = _untangled(_first_order(places))
    _spread(columns)
    _close_gaps([place for column in columns for place in column])
    return LayeredLayout(places, routes)


def _columns(above: Sequence[Sequence[int]]) -> list[int]:
    """Put each box one column after its last parent, and then move each topmost one up to its first child."""
    columns: list[int] = []
    nearest_child: dict[int, int] = {}
    for parents in above:
        columns.append(max([columns[parent] + 1 for parent in parents], default=0))
        for parent in parents:
            nearest_child[parent] = min(nearest_child.get(parent, columns[-1]), columns[-1])
    return [column if above[at] else nearest_child.get(at, 1) - 1 for at, column in enumerate(columns)]


def _first_order(places: list[Place]) -> list[list[Place]]:
    """Order the places depth first, which leaves a tree without crossings and keeps unconnected parts apart."""
    columns: list[list[Place]] = [[] for _ in range(max([place.column for place in places], default=-1) + 1)]
    seen: set[Place] = set()
    pending = sorted([place for place in places if not place.left], key=lambda place: len(place.right))
    while pending:
        place = pending.pop()
        if place not in seen:
            seen.add(place)
            columns[place.column].append(place)
            pending += [*place.left, *reversed(place.right)]
    return columns


def _untangled(columns: list[list[Place]]) -> list[list[Place]]:
    """Sort each column by where its neighbours are, to and fro, and keep the order with the fewest crossings."""
    best, fewest = [list(column) for column in columns], _crossings(columns)
    for sweep in range(2 * _SWEEPS):
        is_forward = sweep % 2 == 0
        for column in columns if is_forward else reversed(columns):
            movable = [at for at, place in enumerate(column) if (place.left if is_forward else place.right)]
            moved = sorted([column[at] for at in movable], key=lambda p: _middle(p.left if is_forward else p.right))
            for at, place in zip(movable, moved, strict=True):
                column[at], place.y = place, at
        for column in columns:
            _swap_neighbours(column)
        if (crossings := _crossings(columns)) < fewest:
            best, fewest = [list(column) for column in columns], crossings
    return best


def _swap_neighbours(column: list[Place]) -> None:
    """Swap neighbours in one pass down and one up, so that a place can travel the whole column."""
    for at in [*range(len(column) - 1), *reversed(range(len(column) - 1))]:
        upper, lower = column[at], column[at + 1]
        sides = (upper.left, lower.left), (upper.right, lower.right)
        if sum((a.y > b.y) - (a.y < b.y) for ups, lows in sides for a in ups for b in lows) > 0:
            column[at : at + 2] = lower, upper
            lower.y, upper.y = at, at + 1


def _crossings(columns: list[list[Place]]) -> int:
    """Count the crossings, and number the places of each column in `y`."""
    crossings = 0
    for column in columns:
        ends: list[float] = []
        for at, place in enumerate(column):
            place.y = at
            for end in sorted(other.y for other in place.left):
                crossings += len(ends) - bisect_right(ends, end)
                insort(ends, end)
    return crossings


def _spread(columns: list[list[Place]]) -> None:
    """Move each place towards its neighbours, keeping the order."""
    for column in columns:
        _settle(column, [0.0] * len(column))
    for sweep in range(4 * _SWEEPS):
        for column in columns if sweep % 2 else reversed(columns):
            _settle(column, [_middle([*place.left, *place.right] or [place]) for place in column])


def _close_gaps(places: list[Place]) -> None:
    """Take out the bands that are blank from left to right, also the one above the highest place."""
    places.sort(key=lambda place: place.y - place.height / 2)
    shift, lowest = 0.0, -inf
    for place in places:
        top = place.y - place.height / 2
        if lowest == -inf:
            shift = top
        elif top > lowest + _WIDEST_GAP:
            shift += top - lowest - _WIDEST_GAP
        lowest = max(lowest, top + place.height)
        place.y -= shift


def _settle(column: list[Place], wishes: list[float]) -> None:
    """Find the nearest heights without overlap: places that would collide move as a block, to their mean wish."""
    offsets = [0.0]
    for upper, lower in pairwise(column):
        gap = _GAP_BETWEEN_BOXES if upper.height or lower.height else _GAP_BETWEEN_LINES
        offsets.append(offsets[-1] + (upper.height + lower.height) / 2 + gap)
    blocks: list[tuple[float, int]] = []
    for wish, offset in zip(wishes, offsets, strict=False):
        total, size = wish - offset, 1
        while blocks and blocks[-1][0] / blocks[-1][1] > total / size:
            earlier_total, earlier_size = blocks.pop()
            total, size = total + earlier_total, size + earlier_size
        blocks.append((total, size))
    starts = [total / size for total, size in blocks for _ in range(size)]
    for place, start, offset in zip(column, starts, offsets, strict=False):
        place.y = start + offset


def _middle(places: list[Place]) -> float:
    return fmean([place.y for place in places])
