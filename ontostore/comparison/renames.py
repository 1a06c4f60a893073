"""Finds the terms whose IRI has changed, and the changes that say no more than that."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from ontostore.comparison.changes import Change, HeaderEntry
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import OBO_ID
from ontostore.owl.node import Node
from ontostore.owl.prefixes import local_name
from ontostore.owl.walk import bare, descendants, mentioning, with_parts

_NAMED = frozenset([*m.Entity.__args__, m.IRI])
_MOST_ROUNDS = 5


def renamed_terms(old: Document, new: Document, gone: Iterable[m.Entity], come: Iterable[m.Entity]) -> dict[str, str]:
    """Map old IRIs to new ones. Two terms match if nothing else has their axioms, or failing that, their labels."""
    sides = _Candidates(old, gone), _Candidates(new, come)
    pairs: dict[str, str] = {}
    # Each match may tell further terms apart. Without a bound, a long chain of unlabelled terms would be quadratic.
    for _ in range(_MOST_ROUNDS):
        matched = len(pairs)
        for feature in (_Candidates.local_name_and_usage, _Candidates.usage, _Candidates.labels):
            if all(side.open for side in sides):
                ours, theirs = (side.told_apart_by(feature) for side in sides)
                found = {iri: theirs[key] for key, iri in ours.items() if key in theirs}
                pairs |= found
                sides[0].settle(found)
                sides[1].settle({iri: iri for iri in found.values()})
        if len(pairs) == matched:
            break
    return pairs


def without_renames(changes: Sequence[Change], pairs: Mapping[str, str]) -> list[Change]:
    """Return the changes that remain once the old IRIs are read as the new ones."""
    if not pairs:
        return list(changes)
    rename = _renaming(lambda iri: pairs.get(iri, iri))
    involved = {m.IRI(iri) for pair in pairs.items() for iri in pair}

    def content(change: Change) -> Hashable:
        annotations = [annotation for axiom in change.written for annotation in axiom.annotations]
        on = change.on and rename(bare(change.on))
        return change.kind, rename(change.statement), frozenset(map(rename, annotations)), on

    def is_new_id(statement: Any) -> bool:
        return _is_id(statement) and statement.subject in involved

    contents = [content(change) for change in changes]
    stated = {(change.added, said) for change, said in zip(changes, contents, strict=True)}
    return [
        change
        for change, said in zip(changes, contents, strict=True)
        if (not change.added, said) not in stated and not is_new_id(change.statement)
    ]


def _is_id(statement: object) -> bool:
    return type(statement) is m.AnnotationAssertion and statement.property is OBO_ID


def _renaming(new_iri: Callable[[str], str]) -> Callable[[Any], Any]:
    """Return a function that changes the IRIs in a node or a triple."""
    done: dict[Any, Any] = {}

    def rename(part: Any) -> Any:
        if type(part) in _NAMED:
            return type(part)(new_iri(part.iri))
        if isinstance(part, Node):
            if part not in done:
                done[part] = with_parts(part, rename)
            return done[part]
        if isinstance(part, str):
            return new_iri(part)
        return part if isinstance(part, HeaderEntry) else tuple(map(rename, part))

    return rename


class _Candidates:
    """Holds the terms that only one side has, each with the axioms that mention it."""

    def __init__(self, document: Document, entities: Iterable[m.Entity]) -> None:
        self._kinds = {entity.iri: type(entity) for entity in entities}
        self.open = set(self._kinds)
        self._settled: dict[str, str] = {}
        self._axioms: dict[str, list[m.Axiom]] = {iri: [] for iri in self.open}
        names = [kind(iri) for iri in self.open for kind in _NAMED]
        for axiom in mentioning(document.axioms, names) if names else ():
            if type(axiom) is not m.Declaration and not _is_id(axiom):
                for iri in self.open.intersection(_iris_in(axiom)):
                    self._axioms[iri].append(axiom)

    def settle(self, pairs: Mapping[str, str]) -> None:
        self._settled |= pairs
        self.open -= pairs.keys()

    def told_apart_by(self, feature: Callable[["_Candidates", str], Hashable]) -> dict[Hashable, str]:
        """Map each value of a feature that exactly one open term has to that term."""
        having: dict[Hashable, list[str]] = {}
        for iri in self.open:
            if value := feature(self, iri):
                having.setdefault((self._kinds[iri], value), []).append(iri)
        return {value: iris[0] for value, iris in having.items() if len(iris) == 1}

    def usage(self, iri: str) -> Hashable:
        """Return a term's axioms, with one mark for itself and another for all the other open terms."""
        masked = _renaming(lambda x: "self" if x == iri else "open" if x in self.open else self._settled.get(x, x))
        return frozenset(map(masked, self._axioms[iri]))

    def local_name_and_usage(self, iri: str) -> Hashable:
        return local_name(iri), self.usage(iri)

    def labels(self, iri: str) -> Hashable:
        assertions = [axiom for axiom in self._axioms[iri] if type(axiom) is m.AnnotationAssertion]
        return frozenset(x.value for x in assertions if x.property is m.RDFS_LABEL and x.subject is m.IRI(iri))


def _iris_in(axiom: m.Axiom) -> Iterator[str]:
    return (node.iri for node in descendants([axiom]) if isinstance(node, m.Entity | m.IRI))
