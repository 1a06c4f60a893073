"""A drawing of a term among its neighbours: what leads to it on the left, and what it leads to on the right."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from ontostore.owl import model as m
from ontostore.pages.glossary import Glossary
from ontostore.pages.kinds import KIND_OF_ENTITY
from ontostore.pages.restrictions import nested_conjuncts, quantifier_and_filler

_ROW, _BOX_HEIGHT, _MARGIN, _ARROW = 38, 28, 8, 220
_WIDEST_BOX, _LETTER, _PADDING = 190, 7.2, 22
_FEW_A_SIDE, _MOST_A_SIDE = 8, 60
_LONGEST_CAPTION = 28
_WORDS: dict[type, str] = {
    m.EquivalentClasses: "equivalent to",
    m.EquivalentObjectProperties: "equivalent to",
    m.EquivalentDataProperties: "equivalent to",
    m.InverseObjectProperties: "inverse of",
    m.SameIndividual: "same as",
}


class Link(NamedTuple):
    start: str
    caption: str
    end: str
    is_inclusion: bool = False
    quantifier: str = ""


class TermBox(NamedTuple):
    iri: str
    text: str
    x: int
    y: int
    """Of its middle."""
    width: int


class Arrow(NamedTuple):
    path: str
    caption: str
    whole_caption: str
    x: int
    y: int
    anchor: str
    is_inclusion: bool


class Drawing(NamedTuple):
    left: int
    width: int
    height: int
    box_height: int
    centre: TermBox
    boxes: list[TermBox]
    arrows: list[Arrow]
    omitted: int


def neighbourhood(glossary: Glossary, iri: str) -> list[Drawing]:
    """Return a drawing, unless there are no neighbours, and a larger one if the first leaves any out."""
    axioms = [*glossary.about(iri), *glossary.uses(iri)]
    found = {*_inclusions(glossary, iri), *(link for axiom in axioms for link in _links(axiom, glossary))}
    links = [link for link in found if link.start != link.end and iri in (link.start, link.end)]
    links.sort(key=lambda x: (not x.is_inclusion, _kind(x), glossary.title(x.start), glossary.title(x.end), x))
    sides = [link for link in links if link.end == iri], [link for link in links if link.start == iri]
    drawings: list[Drawing] = []
    for most in (_FEW_A_SIDE, _MOST_A_SIDE):
        if links and (not drawings or drawings[-1].omitted):
            drawings.append(_drawing(glossary, iri, _varied(sides[0], most), _varied(sides[1], most), len(links)))
    return drawings


def _kind(link: Link) -> tuple[str, str]:
    return link.caption, link.quantifier


def _varied(links: list[Link], most: int) -> list[Link]:
    """Return so many links, in their order, taking one of each kind before a second of any."""
    counts: Counter[tuple[str, str]] = Counter()
    turns = []
    for at, link in enumerate(links):
        counts[_kind(link)] += 1
        turns.append((counts[_kind(link)], at))
    return [links[at] for at in sorted(at for _, at in sorted(turns)[:most])]


def _drawing(glossary: Glossary, iri: str, left: list[Link], right: list[Link], total: int) -> Drawing:
    height = max(len(left), len(right)) * _ROW + 2 * _MARGIN
    text, width = _fitted(glossary.title(iri))
    centre = TermBox(iri, text, 0, height // 2, width)
    boxes, arrows = [], []
    for side, is_left in ((left, True), (right, False)):
        edge = -_ARROW if is_left else centre.width + _ARROW
        for at, link in enumerate(side):
            other = link.start if is_left else link.end
            y = (height - (len(side) - 1) * _ROW) // 2 + at * _ROW
            text, width = _fitted(glossary.title(other))
            boxes.append(TermBox(other, text, edge - width if is_left else edge, y, width))
            arrows.append(_arrow(link, edge, y, centre, is_left))
    omitted = total - len(boxes)
    start = min(box.x for box in (centre, *boxes)) - _MARGIN
    end = max(box.x + box.width for box in (centre, *boxes)) + _MARGIN
    return Drawing(start, end - start, height, _BOX_HEIGHT, centre, boxes, arrows, omitted)


def _arrow(link: Link, edge: int, y: int, centre: TermBox, is_left: bool) -> Arrow:
    """Return an arrow that runs level beside the neighbour, under its caption, and bends near the centre."""
    room = _LONGEST_CAPTION - len(link.quantifier)
    name = link.caption if len(link.caption) <= room else link.caption[: max(room - 1, 1)] + "…"
    caption, whole = f"{name} {link.quantifier}".strip(), f"{link.caption} {link.quantifier}".strip()
    if is_left:
        end = centre.x - 1
        path = f"M{edge} {y}H{end - 64}C{end - 32} {y} {end - 44} {centre.y} {end - 10} {centre.y}H{end}"
        return Arrow(path, caption, whole, edge + 8, y - 6, "start", link.is_inclusion)
    start = centre.x + centre.width
    path = f"M{start} {centre.y}C{start + 36} {centre.y} {start + 20} {y} {start + 56} {y}H{edge - 1}"
    return Arrow(path, caption, whole, edge - 14, y - 6, "end", link.is_inclusion)


def _fitted(text: str) -> tuple[str, int]:
    width = float(_PADDING)
    for at, letter in enumerate(text):
        width += _LETTER * (1.8 if unicodedata.east_asian_width(letter) in "WF" else 1.2 if letter.isupper() else 1)
        if width > _WIDEST_BOX:
            return text[: at - 1] + "…", _WIDEST_BOX
    return text, round(width)


def _inclusions(glossary: Glossary, iri: str) -> Iterator[Link]:
    for entity in glossary.terms.entities.get(iri, ()):
        caption = "subclass of" if type(entity) is m.Class else "subproperty of"
        pairs = [(entity, parent) for parent in glossary.hierarchy.parents(entity)]
        pairs += [(child, entity) for child in glossary.hierarchy.children(entity)]
        yield from (Link(sub.iri, caption, sup.iri, True) for sub, sup in pairs if sup is not m.THING)


def _links(axiom: Any, glossary: Glossary) -> Iterator[Link]:
    kind = type(axiom)
    if kind in (m.SubClassOf, m.EquivalentClasses):
        subs, supers = ([axiom.sub], [axiom.super]) if kind is m.SubClassOf else (axiom.operands, axiom.operands)
        parts = [part for each in supers if type(each) is not m.Class for part in nested_conjuncts(each)]
        for sub in (each for each in subs if type(each) is m.Class):
            yield from (link for part in parts for link in _restriction(sub.iri, part, glossary))
    if kind in _WORDS:
        named = [operand.iri for operand in axiom.operands[: _FEW_A_SIDE + 1] if _are_named(operand)]
        yield from (Link(named[0], _WORDS[kind], other) for other in named[1:])
    elif kind is m.ClassAssertion and _are_named(axiom.individual, axiom.class_):
        yield Link(axiom.individual.iri, "type", axiom.class_.iri, True)
    elif kind is m.ObjectPropertyAssertion and _are_named(axiom.subject, axiom.property, axiom.value):
        yield Link(axiom.subject.iri, glossary.title(axiom.property.iri), axiom.value.iri)
    for end in ("domain", "range"):
        if _are_named(getattr(axiom, "property", None), getattr(axiom, end, None)):
            yield Link(axiom.property.iri, end, getattr(axiom, end).iri)


def _restriction(iri: str, restriction: Any, glossary: Glossary) -> Iterator[Link]:
    if (found := quantifier_and_filler(restriction)) and _are_named(found[1]) and type(found[1]) is not m.Datatype:
        yield Link(iri, glossary.title(restriction.property.iri), found[1].iri, quantifier=found[0])


def _are_named(*nodes: object) -> bool:
    return all(type(node) in KIND_OF_ENTITY and node is not m.THING for node in nodes)
