"""Sums up a list of changes by term, as a changelog does."""

from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from ontostore.comparison.changes import Change, is_definition
from ontostore.comparison.renames import renamed_terms, without_renames
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import DEFINITION, DEPRECATED, OBO_IN_OWL, REPLACED_BY, is_true
from ontostore.owl.terms import LABEL_PROPERTIES, Terms
from ontostore.owl.vocabulary import OBO, SKOS, is_reserved
from ontostore.owl.walk import signature
from ontostore.syntax.manchester import manchester_text

_DEFINITIONS = (DEFINITION.iri, SKOS + "definition")
_REPLACEMENTS = (REPLACED_BY.iri, "http://purl.org/dc/terms/isReplacedBy")
_INCLUSIONS = (m.SubClassOf, m.SubObjectPropertyOf, m.SubDataPropertyOf, m.SubAnnotationPropertyOf)


class Event(StrEnum):
    CREATED = "created"
    OBSOLETED = "obsoleted"
    DELETED = "deleted"
    RENAMED = "renamed"
    RELABELLED = "relabelled"
    MOVED = "moved"
    REDEFINED = "redefined"


class TermChange(NamedTuple):
    """One thing that happened to a term. `old` is what it lost and `new` what it gained.

    They hold IRIs for `obsoleted` (the replacements), `renamed` and `moved` (the parents), and texts for `relabelled`
    and `redefined`.
    """

    event: Event
    iri: str
    label: str | None
    old: tuple[str, ...] = ()
    new: tuple[str, ...] = ()


class Summary(NamedTuple):
    terms: tuple[TermChange, ...]
    rest: list[Change]
    """The changes that a new IRI does not account for."""


def summary_of(changes: Sequence[Change], old: Document, new: Document) -> Summary:
    """Return what the changes did to each term. A term that none of them mentions is left out."""
    if not changes:
        return Summary((), [])
    before, after = Terms(old), Terms(new)
    gone, come = _own_terms(old, after), _own_terms(new, before)
    pairs = renamed_terms(old, new, gone, come)
    rest = without_renames(changes, pairs)
    edits = _Edits(rest, pairs, before, after)
    mentioned = _mentioned(changes)
    gone_iris, come_iris = ({entity.iri for entity in side} for side in (gone, come))
    obsoleted = edits.obsoleted(new)
    found = [
        *(TermChange(Event.CREATED, x, after.label(x)) for x in come_iris - {*pairs.values(), *obsoleted}),
        *(TermChange(Event.OBSOLETED, x, before.label(x) or after.label(x), (), by) for x, by in obsoleted.items()),
        *(TermChange(Event.DELETED, x, before.label(x)) for x in gone_iris - pairs.keys()),
        *(TermChange(Event.RENAMED, x, after.label(x), (was,), (x,)) for was, x in pairs.items()),
    ]
    found = [change for change in found if change.iri in mentioned]
    lasting = {pairs.get(iri, iri) for iri in before.entities}.intersection(after.entities).difference(obsoleted)
    found += [change for change in edits.of_lasting_terms() if change.iri in lasting]
    events = list(Event)
    return Summary(tuple(sorted(found, key=lambda change: (events.index(change.event), change.iri))), rest)


def _own_terms(document: Document, other: Terms) -> list[m.Entity]:
    """Return the entities that a document introduces and the other side does not have."""
    declared = [x.entity for x in document.axioms if type(x) is m.Declaration and x.entity.iri not in other.entities]
    if not declared:
        return []
    described = {axiom.subject for axiom in document.axioms if type(axiom) is m.AnnotationAssertion}
    imported = {x.entity for part in document.imported for x in part.axioms if type(x) is m.Declaration}

    def is_borrowed(entity: m.Entity) -> bool:
        """OBO tools declare each foreign term and each tag that a file uses."""
        if type(entity) is m.AnnotationProperty and entity.iri.startswith((OBO_IN_OWL, OBO + "IAO_")):
            return True
        return entity in imported or (entity.iri.startswith(OBO) and m.IRI(entity.iri) not in described)

    return [entity for entity in declared if not is_reserved(entity.iri) and not is_borrowed(entity)]


def _mentioned(changes: Iterable[Change]) -> set[str]:
    axioms = [change.statement for change in changes if isinstance(change.statement, m.Axiom)]
    subjects = [axiom.subject for axiom in axioms if type(axiom) is m.AnnotationAssertion]
    return {node.iri for node in (*signature(axioms), *subjects) if not isinstance(node, m.AnonymousIndividual)}


class _Edits:
    """Collects what each term lost and gained, under its new IRI."""

    def __init__(self, changes: Iterable[Change], pairs: dict[str, str], before: Terms, after: Terms) -> None:
        self._after = after
        self._values: dict[tuple[Event, str], tuple[set[str], set[str]]] = {}
        for change in changes:
            for event, iri, value in _effects(change, after if change.added else before):
                sides = self._values.setdefault((event, pairs.get(iri, iri)), (set(), set()))
                sides[change.added].add(pairs.get(value, value) if event is Event.MOVED else value)

    def obsoleted(self, new: Document) -> dict[str, tuple[str, ...]]:
        """Map each newly deprecated term to its replacements."""
        found: dict[str, set[str]] = {
            iri: set() for (event, iri), (lost, _) in self._values.items() if event is Event.OBSOLETED and not lost
        }
        for axiom in new.axioms if found else ():
            if type(axiom) is m.AnnotationAssertion and axiom.property.iri in _REPLACEMENTS:
                subject, value = axiom.subject, axiom.value
                if type(subject) is m.IRI and subject.iri in found and not isinstance(value, m.AnonymousIndividual):
                    found[subject.iri].add(value.iri if isinstance(value, m.IRI) else self._after.expand(value.text))
        return {iri: tuple(sorted(replacements)) for iri, replacements in found.items()}

    def of_lasting_terms(self) -> Iterator[TermChange]:
        for (event, iri), (lost, gained) in self._values.items():
            if event is not Event.OBSOLETED and lost != gained:
                old, new = tuple(sorted(lost - gained)), tuple(sorted(gained - lost))
                yield TermChange(event, iri, self._after.label(iri), old, new)


def _effects(change: Change, terms: Terms) -> Iterator[tuple[Event, str, str]]:
    """Yield the events that a change is part of, each with its term and the value that was lost or gained."""
    axiom: Any = change.statement
    if type(axiom) is m.AnnotationAssertion and type(axiom.subject) is m.IRI and type(axiom.value) is m.Literal:
        if axiom.property is DEPRECATED and is_true(axiom.value):
            yield Event.OBSOLETED, axiom.subject.iri, ""
        elif axiom.property.iri in LABEL_PROPERTIES:
            yield Event.RELABELLED, axiom.subject.iri, axiom.value.text
        elif axiom.property.iri in _DEFINITIONS:
            yield Event.REDEFINED, axiom.subject.iri, axiom.value.text
    sub, parent = (axiom.sub, axiom.super) if isinstance(axiom, _INCLUSIONS) else (None, None)
    definitions = [source for source in change.written if is_definition(source)]
    is_stated = len(change.written) > len(definitions)
    if is_stated and isinstance(sub, m.Entity) and isinstance(parent, m.Entity) and not is_reserved(parent.iri):
        yield Event.MOVED, sub.iri, parent.iri
    for source in definitions:
        if type(defined := source.parts()[0]) is m.Class:
            yield Event.REDEFINED, defined.iri, manchester_text(source, terms.shown)
