"""What functional syntax, OWL/XML and Manchester output share: the order of axioms and arguments, and a size limit."""

import re
from collections.abc import Iterable
from typing import Any

from ontostore.errors import LimitError, OutputError
from ontostore.owl import model
from ontostore.owl.document import Document
from ontostore.owl.node import CONSTRUCTS, Arity, Node
from ontostore.syntax.constructs import UNQUALIFIED, positional

_ENUMERATIONS = (model.ObjectOneOf, model.DataOneOf)
_UNWRITABLE = re.compile(r"[<>\r\n]")


def check_iris(iris: Iterable[str], syntax: str, document: Document) -> None:
    """Refuse an IRI that cannot stand in angle brackets."""
    for iri in iris:
        if _UNWRITABLE.search(iri):
            raise OutputError(f"{syntax} cannot hold the IRI {iri!r}", document.source)


def keyword(node: Node) -> str:
    return type(node).__name__.removeprefix("Nary")


def written_arguments(node: Node) -> list[Any]:
    """Return the annotations and then the other arguments of a construct in one flat row, as the grammar has them."""
    row: list[Any] = [*getattr(node, "annotations", ())]
    for name, _, arity in positional(type(node)):
        value = getattr(node, name)
        if arity is Arity.ONE:
            row.append(value)
        elif len(value) == 1 and name == "operands" and arity is Arity.SET and type(node) not in _ENUMERATIONS:
            row += value * 2
        else:
            row += value
    if node.fields[0].name == "cardinality" and row[-1] is UNQUALIFIED[node.fields[2].sort]:
        row.pop()
    return row


_RANKS = {kind: rank for rank, kind in enumerate(CONSTRUCTS.values())}


def sections(document: Document) -> list[list[model.Axiom]]:
    """Return the axioms by kind: declarations first, then in the order of the specification."""
    by_rank: dict[tuple[int, int], list[model.Axiom]] = {}
    for axiom in document.axioms:
        rank = (0, _RANKS[type(axiom.entity)]) if type(axiom) is model.Declaration else (1, _RANKS[type(axiom)])
        by_rank.setdefault(rank, []).append(axiom)
    assertions: list[Any] = by_rank.get((1, _RANKS[model.AnnotationAssertion]), [])
    assertions.sort(key=lambda assertion: assertion.subject.key)
    return [by_rank[rank] for rank in sorted(by_rank)]


_ALWAYS_WRITABLE = 200_000
_GREATEST_GROWTH = 100
_SHOWN_OF_OVERSIZED = 100


def _is_oversized(node: Node) -> bool:
    """Return whether spelling out its shared parts would make the node grow beyond all use."""
    if len(node.key) < 256:  # A key this short spells the node out whole.
        return False
    sizes: dict[Node, int] = {}
    links = 0
    pending = [node]
    while pending:
        if pending[-1] in sizes:
            pending.pop()
            continue
        inner = pending[-1].parts()
        if unmeasured := [part for part in inner if part not in sizes]:
            pending += unmeasured
        else:
            sizes[pending.pop()] = 1 + sum([sizes[part] for part in inner])
            links += len(inner)
    return sizes[node] > max(_ALWAYS_WRITABLE, _GREATEST_GROWTH * links)


def refuse_oversized(document: Document) -> None:
    for node in (*document.annotations, *document.axioms):
        if _is_oversized(node):
            raise LimitError(
                f"one {keyword(node)} shares so many subexpressions that it is too large to spell out; "
                "only an RDF syntax can hold it",
                document.source,
            )


def display_budget(node: Node) -> float:
    """Return how many compound parts of a node to show before the rest becomes an ellipsis."""
    return _SHOWN_OF_OVERSIZED if _is_oversized(node) else float("inf")
