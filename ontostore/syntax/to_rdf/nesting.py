"""Which blank nodes stand in place, and which under a label: those used once nest, as deep as parsers can follow."""

from collections import Counter
from collections.abc import Callable, Iterator

from ontostore.syntax.to_rdf.axioms import SubjectStatements
from ontostore.syntax.to_rdf.trees import (
    FIRST,
    NIL,
    REST,
    Collection,
    Description,
    Nested,
    Pairs,
    Tree,
    Value,
    top_pairs,
)

# Parsers recurse on brackets, and some give up after a hundred or so.
DEEPEST = 24


def references(statements: SubjectStatements) -> Counter[str]:
    """Count the references to each labelled blank node. One that cannot be nested where it occurs counts twice."""
    counts: Counter[str] = Counter()
    fixed: list[Value] = [*statements.values.shared, *(value for _, value in statements.annotations.values())]
    for subject, said in statements.by_subject.items():
        for _, _, value, annotations in set(said):
            if annotations:
                fixed += subject, value
            if type(value) is str:
                counts[value] += 1
            else:
                fixed.append(value)
    fixed += [value for _, _, (_, _, value, _) in statements.general]
    fixed += [value for pairs, _ in statements.own_nodes.values() for _, value in pairs]
    fixed += [value for pairs in statements.values.shared.values() for _, value in pairs]
    fixed += [value for value in statements.values.values() if isinstance(value, Tree)]
    seen: set[Value] = set()
    while fixed:
        value = fixed.pop()
        if value not in seen:
            seen.add(value)
            if isinstance(value, Nested):
                fixed += [inner for _, inner in value.pairs]
            elif isinstance(value, Collection):
                fixed += value.members
            elif isinstance(value, str):
                counts[value] += 2
    return Counter({label: count for label, count in counts.items() if label.startswith("_:")})


class Nesting:
    """One pass over a document, which puts each blank node that is referred to once where that reference is."""

    def __init__(self, references: Counter[str], pairs_of: Callable[[str], Pairs]) -> None:
        self.waiting = {label for label, count in references.items() if count == 1}
        self._pairs_of = pairs_of
        self._not_lists: set[str] = set()

    def arranged(self, descriptions: list[Description], labels: Iterator[str]) -> list[Description]:
        """Return the descriptions with blank nodes nested, followed by the parts that would have stood too deep."""
        self._labels, self._queue = labels, list(descriptions)
        return [(subject, self._placed(pairs, DEEPEST)) for subject, pairs in self._queue]

    def _placed(self, pairs: Pairs, room: int) -> Pairs:
        return [(predicate, self._place(value, room)) for predicate, value in pairs]

    def _place(self, value: Value, room: int) -> Value:
        if isinstance(value, str) and value in self.waiting:
            return self._nest(value, room)
        if not isinstance(value, Tree) or value.height <= room:
            return value
        if not room:
            label = next(self._labels)
            self._queue.append((label, top_pairs(value)))
            return label
        if isinstance(value, Collection):
            return Collection([self._place(member, room - 1) for member in value.members])
        return Nested(self._placed(value.pairs, room - 1))

    def _nest(self, label: str, room: int) -> Value:
        if room and (cells := self._list_from(label)):
            self.waiting.difference_update(cells)
            return Collection([self._place(member, room - 1) for member in cells.values()])
        self.waiting.remove(label)
        pairs = self._pairs_of(label)
        if room or not pairs:
            return Nested(self._placed(pairs, room - 1))
        self._queue.append((label, pairs))
        return label

    def _list_from(self, cell: Value) -> dict[str, Value]:
        """Return the cells and members of a list, if it is well formed and nothing else is said of its cells."""
        cells: dict[str, Value] = {}
        while isinstance(cell, str) and cell in self.waiting and cell not in self._not_lists and cell not in cells:
            pairs = self._pairs_of(cell)
            if [predicate for predicate, _ in pairs] != [FIRST, REST]:
                break
            cells[cell], cell = pairs[0][1], pairs[1][1]
        if cell == NIL:
            return cells
        self._not_lists.update(cells)
        return {}
