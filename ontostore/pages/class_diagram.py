"""The main classes of an ontology, as trees of boxes. A class weighs as much as the classes and properties under it."""

import heapq
from dataclasses import dataclass, field

from ontostore.pages.glossary import Glossary
from ontostore.pages.kinds import CLASS

_MOST_BOXES, _MOST_CHILDREN, _MOST_LEVELS, _MOST_PROPERTIES = 18, 6, 4, 3


@dataclass
class ClassBox:
    iri: str
    properties: list[tuple[str, str | None]]
    """Some of those whose domain it is, each with its range if that is one name."""
    more_properties: int
    more_subclasses: int
    """Those directly under it that are not drawn."""
    children: list["ClassBox"] = field(default_factory=list)


def main_classes(glossary: Glossary) -> list[ClassBox]:
    """Return the roots of the diagram. Deprecated classes and those of other ontologies are left out."""
    tree, ends = glossary.tree, glossary.properties_by_end
    classes = [x for x in glossary.by_kind.get(CLASS, ()) if x in glossary.own and not glossary.is_deprecated(x)]
    shown = set(classes)
    roots = [iri for iri in classes if shown.isdisjoint(tree.parents(CLASS, iri))]
    # A class with several parents is drawn once, under the one nearest to a root.
    order, placed, below = list(roots), set(roots), {}
    for iri in order:
        below[iri] = [child for child in tree.children(CLASS, iri) if child in shown and child not in placed]
        placed.update(below[iri])
        order += below[iri]
    weight: dict[str, int] = {}
    for iri in reversed(order):
        used = len(ends.get(("domain", iri), ())) + len(ends.get(("range", iri), ()))
        weight[iri] = 1 + used + sum(weight[child] for child in below[iri])
    ranges: dict[str, list[str]] = {}
    for (end, iri), properties in ends.items():
        for each in properties if end == "range" else ():
            ranges.setdefault(each, []).append(iri)

    def box_of(iri: str) -> ClassBox:
        own = [x for x in glossary.in_order(ends.get(("domain", iri), ())) if not glossary.is_deprecated(x)]
        pairs = [(x, ranges[x][0] if len(ranges.get(x, ())) == 1 else None) for x in own]
        pairs.sort(key=lambda pair: -weight.get(pair[1] or "", 0))
        children = len(shown.intersection(tree.children(CLASS, iri)))
        return ClassBox(iri, pairs[:_MOST_PROPERTIES], max(len(pairs) - _MOST_PROPERTIES, 0), children)

    top: list[ClassBox] = []
    boxes: dict[str, ClassBox] = {}
    pending = sorted((-float(weight[iri]), 1, iri, "") for iri in roots)
    while pending and len(boxes) < _MOST_BOXES:
        _, level, iri, above = heapq.heappop(pending)
        boxes[iri] = box_of(iri)
        (boxes[above].children if above else top).append(boxes[iri])
        if above:
            boxes[above].more_subclasses -= 1
        if level < _MOST_LEVELS:  # A deep class must weigh more to be drawn.
            for entry in heapq.nsmallest(
                _MOST_CHILDREN, ((-weight[x] / level**2, level + 1, x, iri) for x in below[iri])
            ):
                heapq.heappush(pending, entry)
    return top
