"""Writes a picture as SVG, with a legend."""

from collections.abc import Iterator
from html import escape
from itertools import accumulate, pairwise
from unicodedata import east_asian_width

from ontostore.errors import LimitError
from ontostore.lite.drawing.layout import Place, laid_out
from ontostore.lite.drawing.picture import COLOURS, NodeBox, Picture, Style

_MOST_BOXES = 1500
_FONT, _LINE, _PADDING, _MARGIN, _BETWEEN_COLUMNS = 13, 18, 8, 24, 90
_TIE_OFFSET = 7
_ARROW = "#475569"
_LEGEND = {
    Style.CLASS: "Classes. An arrow leads from each line of a box to what includes it; ≡ joins equivalent lines.",
    Style.COUNT: "≥n p: whatever has n or more values for p. So ≥1 p points to a domain, and ≥1 inverse p to a range.",
    Style.HUB: "The boxes tied to it share no member.",
    Style.EMPTY: "Can have no members. The rank counts the steps to a root cause.",
}


def svg_text(picture: Picture) -> str:
    boxes = picture.boxes
    if len(boxes) > _MOST_BOXES:
        raise LimitError(
            f"{len(boxes):,} boxes are too many to read; draw the part around some terms with -t, or write DOT",
            picture.title,
        )
    places, routes = laid_out([len(box.lines) * _LINE + _PADDING for box in boxes], [box.above for box in boxes])
    widths = [0.0] * (max([place.column for place in places], default=0) + 1)
    for box, place in zip(boxes, places, strict=True):
        widths[place.column] = max(widths[place.column], _box_width(box))
    lefts = list(accumulate([width + _BETWEEN_COLUMNS for width in widths], initial=0.0))
    legend = [style for style in _LEGEND if any(box.style is style for box in boxes)]
    top = _MARGIN + (len(legend) + 1.5) * (_LINE + 2)
    lowest = max([p.y + p.height / 2 for route in [places, *routes.values()] for p in route], default=0)
    heading = [_width(picture.title) * 1.2, *[_width(_LEGEND[style]) + 2 * _LINE for style in legend]]
    width, height = max(lefts[-1] - _BETWEEN_COLUMNS, *heading) + 2 * _MARGIN, top + lowest + _MARGIN

    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="Helvetica, Arial, sans-serif" font-size="{_FONT}">',
        f"<title>{escape(picture.title)}</title>",
        '<marker id="arrow" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="8" markerHeight="8" orient="auto">'
        f'<path d="M0 1L10 5L0 9z" fill="{_ARROW}"/></marker>',
        '<rect width="100%" height="100%" fill="white"/>',
        *_heading(picture.title, legend),
        f'<g transform="translate({_MARGIN} {top:.0f})">',
    ]
    for (at, parent), route in routes.items():
        is_tie = boxes[at].style is Style.HUB
        look = f'{COLOURS[Style.HUB][1]}" stroke-dasharray="5 3' if is_tie else f'{_ARROW}" marker-end="url(#arrow)'
        end = lefts[route[-1].column] + _box_width(boxes[parent])
        lines.append(
            f'<path d="{_path(route, lefts, end, _TIE_OFFSET if is_tie else 0)}" fill="none" stroke="{look}"/>'
        )
    for box, place in zip(boxes, places, strict=True):
        lines += _box(box, lefts[place.column], place)
    return "\n".join([*lines, "</g>", "</svg>", ""])


def _heading(title: str, legend: list[Style]) -> Iterator[str]:
    yield f'<text x="{_MARGIN}" y="{_MARGIN + _FONT // 2}" font-weight="bold">{escape(title)}</text>'
    for at, style in enumerate(legend, 1):
        y = _MARGIN + at * (_LINE + 2)
        fill, outline = COLOURS[style]
        yield f'<rect x="{_MARGIN}" y="{y - 5}" width="{_LINE}" height="12" rx="3" fill="{fill}" stroke="{outline}"/>'
        yield f'<text x="{_MARGIN + _LINE + _PADDING}" y="{y + 5}" fill="{_ARROW}">{_LEGEND[style]}</text>'


def _box(box: NodeBox, x: float, place: Place) -> Iterator[str]:
    fill, outline = COLOURS[box.style]
    y, radius = place.y - place.height / 2, _FONT if box.style is Style.HUB else 4
    size = f'width="{_box_width(box):.0f}" height="{place.height:.0f}" rx="{radius}"'
    yield f'<g class="{box.style}"><rect x="{x:.0f}" y="{y:.0f}" {size} fill="{fill}" stroke="{outline}"/>'
    for at, line in enumerate(box.lines, 1):
        yield f'<text x="{x + _PADDING:.0f}" y="{y + at * _LINE:.0f}">{escape(line)}</text>'
    yield "</g>"


def _path(route: list[Place], lefts: list[float], end: float, offset: float) -> str:
    """Draw a line that bends only between columns, and meets its last box `offset` below the middle."""
    steps = [f"M{lefts[route[0].column]:.0f} {route[0].y:.0f}"]
    for right, left in pairwise(route):
        start = lefts[right.column]
        middle, stop = start - _BETWEEN_COLUMNS / 2, start - _BETWEEN_COLUMNS + _PADDING
        x, y = (end, left.y + offset) if left is route[-1] else (lefts[left.column], left.y)
        steps.append(f"C{middle:.0f} {right.y:.0f} {middle:.0f} {y:.0f} {stop:.0f} {y:.0f}H{x:.0f}")
    return "".join(steps)


def _box_width(box: NodeBox) -> float:
    return max(map(_width, box.lines)) + 2 * _PADDING


def _width(text: str) -> float:
    """Estimate the width of a text generously, since the viewer chooses the font."""
    return _FONT * sum(map(_ems, text))


def _ems(character: str) -> float:
    if character in "mwMW@…≥≡" or east_asian_width(character) in "WF":
        return 1
    if character in " fijlrtI.,:;'/()[]":
        return 0.38
    return 0.75 if character.isupper() else 0.62
