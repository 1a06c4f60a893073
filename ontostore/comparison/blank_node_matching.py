"""Decides which blank node of one document is which of another.

Any one-to-one choice is safe: it can make a change look larger than it is, but cannot hide one.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeAlias

from ontostore.owl import model as m
from ontostore.owl.blank_nodes import canonical_labels, is_blank
from ontostore.owl.document import Document, Term
from ontostore.owl.node import Node
from ontostore.owl.walk import bare, descendants, substitution

Labels: TypeAlias = dict[str, str]

_MOST_ROUNDS = 30
_MOST_BLANKS_IN_A_CLUE = 8
_SELF, _OTHER = m.AnonymousIndividual("_:self"), m.AnonymousIndividual("_:other")


def shared_labels(old: Document, new: Document) -> tuple[Labels, Labels]:
    """Return new blank node labels for each document, which are equal for the nodes that correspond.

    First come the connected parts that are equal as a whole, then those equal in logic, then the nodes most alike.
    """
    labels = canonical_labels(old), canonical_labels(new)
    common = set(labels[0].values()) & set(labels[1].values())
    sides = _Side(old, labels[0], common), _Side(new, labels[1], common)
    if not all(side.open for side in sides):
        return labels

    def join(one: str, other: str) -> None:
        if one in sides[0].open and other in sides[1].open:
            labels[1][other] = labels[0][one]
            sides[0].open.remove(one)
            sides[1].open.remove(other)

    by_logic = {label: node for node, label in sides[0].logical_labels().items()}
    for node, label in sides[1].logical_labels().items():
        join(by_logic.get(label, ""), node)
    for _ in range(_MOST_ROUNDS):
        pairs = _likely_pairs(sides[0].clues(), sides[1].clues())
        if not pairs:
            break
        for pair in pairs:
            join(*pair)
    return labels


def relabelling(labels: Labels) -> Callable[[Any], Any]:
    """Return a function that applies these blank node labels to a node."""
    if all(old == new for old, new in labels.items()):
        return lambda node: node
    return substitution({m.AnonymousIndividual(old): m.AnonymousIndividual(new) for old, new in labels.items()})


def with_labels(document: Document, labels: Labels) -> Document:
    if all(old == new for old, new in labels.items()):
        return document
    relabel = relabelling(labels)
    return replace(
        document,
        annotations=tuple(map(relabel, document.annotations)),
        axioms=tuple(map(relabel, document.axioms)),
        passed_through=tuple(
            (labels.get(subject, subject), predicate, labels.get(value, value) if isinstance(value, str) else value)
            for subject, predicate, value in document.passed_through
        ),
    )


class _Side:
    def __init__(self, document: Document, labels: Labels, common: set[str]) -> None:
        self.open = {node for node, label in labels.items() if label not in common}
        """The blank nodes that have no partner yet."""
        self._labels = labels
        self._statements: dict[Node, list[str]] = {}
        if self.open:
            triples = [
                m.AnnotationAssertion(m.AnnotationProperty(predicate), _node(subject), _node(value))
                for subject, predicate, value in document.passed_through
            ]
            for statement in (*document.annotations, *document.axioms, *triples):
                if not self.open.isdisjoint(blanks := _blanks_in(statement)):
                    self._statements[statement] = blanks

    def logical_labels(self) -> Labels:
        axioms = [bare(statement) for statement in self._statements if isinstance(statement, m.LogicalAxiom)]
        return canonical_labels(Document(axioms=tuple(axioms)))

    def clues(self) -> dict[Node, list[str]]:
        """Return what is said of the open nodes, with the others masked, and of which ones it is said."""
        clues: defaultdict[Node, list[str]] = defaultdict(list)
        for statement, blanks in self._statements.items():
            if len(blanks) <= _MOST_BLANKS_IN_A_CLUE and not self.open.isdisjoint(blanks):
                masks: dict[Node, Node] = {
                    m.AnonymousIndividual(x): _OTHER if x in self.open else m.AnonymousIndividual(self._labels[x])
                    for x in blanks
                }
                for blank in self.open.intersection(blanks):
                    clues[substitution(masks | {m.AnonymousIndividual(blank): _SELF})(statement)].append(blank)
        return {clue: sorted(set(blanks), key=self._labels.__getitem__) for clue, blanks in clues.items()}


def _likely_pairs(old: dict[Node, list[str]], new: dict[Node, list[str]]) -> Iterable[tuple[str, str]]:
    """Return likely pairs, best first. Where no clue singles one out, nodes that share the rarest clue are alike."""
    shared = sorted(old.keys() & new.keys(), key=lambda clue: (len(old[clue]) + len(new[clue]), clue.key))
    votes = Counter((old[clue][0], new[clue][0]) for clue in shared if len(old[clue]) == len(new[clue]) == 1)
    if votes or not shared:
        return [pair for pair, _ in votes.most_common()]
    return list(zip(old[shared[0]], new[shared[0]], strict=False))


def _blanks_in(statement: Node) -> list[str]:
    # A key shows a blank node unless it has been cut short, and is far quicker to search than a tree.
    if "<_:" not in statement.key and "\2" not in statement.key:
        return []
    return [node.node_id for node in descendants([statement]) if type(node) is m.AnonymousIndividual]


def _node(term: Term) -> Any:
    if not isinstance(term, str):
        return term
    return m.AnonymousIndividual(term) if is_blank(term) else m.IRI(term)
