"""A drawing of a term among its neighbours: what leads to it on the left, and what it leads to on the right."""

import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from ontostore.owl import model as m
from ontostore.owl.node import Node
from ontostore.pages.glossary import Glossary
from ontostore.pages.kinds import KIND_OF_ENTITY

_ROW, _BOX_HEIGHT, _MARGIN, _ARROW = 38, 28, 8, 185
_WIDEST_BOX, _LETTER, _PADDING = 190, 7.2, 22
_MOST_A_SIDE = 8
_MOST_READ = 2000
_LONGEST_CAPTION = 22
_WORDS: dict[type, str] = {
    m.ObjectSomeValuesFrom: "some",
    m.ObjectAllValuesFrom: "only",
    m.ObjectHasValue: "value",
    m.ObjectMinCardinality: "min",
    m.ObjectMaxCardinality: "max",
    m.ObjectExactCardinality: "exactly",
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


def neighbourhood(glossary: Glossary, iri: str) -> Drawing | None:
    axioms = [*glossary.about(iri), *glossary.uses(iri)[:_MOST_READ]]
    found = {*_inclusions(glossary, iri), *(link for axiom in axioms for link in _links(axiom, glossary))}
    links = [link for link in found if link.start != link.end]
    links.sort(key=lambda link: (not link.is_inclusion, link.caption, glossary.title(link.start), link))
    incoming, outgoing = [link for link in links if link.end == iri], [link for link in links if link.start == iri]
    if not incoming and not outgoing:
        return None
    left, right = incoming[:_MOST_A_SIDE], outgoing[:_MOST_A_SIDE]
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
    omitted = len(incoming) + len(outgoing) - len(boxes)
    start = min(box.x for box in (centre, *boxes)) - _MARGIN
    end = max(box.x + box.width for box in (centre, *boxes)) + _MARGIN
    return Drawing(start, end - start, height, _BOX_HEIGHT, centre, boxes, arrows, omitted)


def _arrow(link: Link, edge: int, y: int, centre: TermBox, is_left: bool) -> Arrow:
    """Return an arrow that runs level beside the neighbour, under its caption, and bends near the centre."""
    caption = link.caption if len(link.caption) <= _LONGEST_CAPTION else link.caption[: _LONGEST_CAPTION - 1] + "…"
    if is_left:
        end = centre.x - 1
        path = f"M{edge} {y}H{end - 64}C{end - 32} {y} {end - 44} {centre.y} {end - 10} {centre.y}H{end}"
        return Arrow(path, caption, edge + 8, y - 6, "start", link.is_inclusion)
    start = centre.x + centre.width
    path = f"M{start} {centre.y}C{start + 36} {centre.y} {start + 20} {y} {start + 56} {y}H{edge - 1}"
    return Arrow(path, caption, edge - 14, y - 6, "end", link.is_inclusion)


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
        parts = [part for each in supers if type(each) is not m.Class for part in _conjuncts(each)]
        for sub in (each for each in subs if type(each) is m.Class):
            yield from (link for part in parts for link in _restriction(sub.iri, part, glossary))
    if kind in _WORDS:
        named = [operand.iri for operand in axiom.operands[: _MOST_A_SIDE + 1] if _are_named(operand)]
        yield from (Link(named[0], _WORDS[kind], other) for other in named[1:])
    elif kind is m.ClassAssertion and _are_named(axiom.individual, axiom.class_):
        yield Link(axiom.individual.iri, "type", axiom.class_.iri, True)
    elif kind is m.ObjectPropertyAssertion and _are_named(axiom.subject, axiom.property, axiom.value):
        yield Link(axiom.subject.iri, glossary.title(axiom.property.iri), axiom.value.iri)
    for end in ("domain", "range"):
        if _are_named(getattr(axiom, "property", None), getattr(axiom, end, None)):
            yield Link(axiom.property.iri, end, getattr(axiom, end).iri)


def _conjuncts(expression: Node) -> list[Node]:
    found, seen = [expression], {expression}
    for node in found:
        if type(node) is m.ObjectIntersectionOf:
            found += [operand for operand in node.operands if operand not in seen]
            seen.update(node.operands)
    return found


def _restriction(iri: str, restriction: Any, glossary: Glossary) -> Iterator[Link]:
    if type(restriction) in _WORDS and _are_named(restriction.property):
        target: Any = restriction.value if type(restriction) is m.ObjectHasValue else restriction.filler
        words = [glossary.title(restriction.property.iri), _WORDS[type(restriction)]]
        if _are_named(target):
            yield Link(iri, " ".join([*words, str(getattr(restriction, "cardinality", ""))]).strip(), target.iri)


def _are_named(*nodes: object) -> bool:
    return all(type(node) in KIND_OF_ENTITY and node is not m.THING for node in nodes)
