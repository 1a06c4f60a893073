"""Keep the spelling of literals that a store respells, or merges with their equals.

Beside a graph goes a graph of notes, one for each triple whose literal would change. A note only ever respells a
triple that the graph still has, so the graph can be edited with any tool.
"""

import json
from collections.abc import Collection, Iterable, Iterator

from ontostore.owl.document import Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OWL, XSD, XSD_STRING
from ontostore.store.catalog.entries import CATALOG
from ontostore.store.interface import GraphStore

NOTES_SUFFIX = "-spellings"
"""What the name of a graph of notes adds to the name of the part that it is about."""

_SPELLING = CATALOG + ":spelling"
_INTEGER = XSD + "integer"
_CARDINALITIES = frozenset(
    OWL + name
    for name in (
        *("cardinality", "minCardinality", "maxCardinality"),
        *("qualifiedCardinality", "minQualifiedCardinality", "maxQualifiedCardinality"),
    )
)


class Speller:
    """Spells the triples of one graph, batch by batch, as the store will, and then gives the notes."""

    def __init__(self, store: GraphStore) -> None:
        self._store = store
        self._stored: dict[Literal, Literal] = {}
        self._originals: dict[tuple[str, str, Literal], tuple[Literal, ...]] = {}

    def as_stored(self, triples: Collection[Triple]) -> list[Triple]:
        """Return the triples respelled, without those that then repeat an earlier one."""
        new = {value for _, _, value in triples if not isinstance(value, str) and value not in self._stored}
        self._stored |= {literal: literal for literal in new if _may_change(literal)}
        self._stored |= self._store.respellings(new & self._stored.keys())
        kept = []
        for triple in triples:
            subject, predicate, value = triple
            if isinstance(value, str) or value.datatype == XSD_STRING:
                kept.append(triple)
                continue
            stored = subject, predicate, self._stored.get(value, value)
            if not (earlier := self._originals.get(stored, ())):
                kept.append(stored)
            self._originals[stored] = (*earlier, value)
        return kept

    def notes(self) -> Iterator[Triple]:
        """Yield what `with_spellings` needs to give the triples back."""
        if all(literal is stored for literal, stored in self._stored.items()):
            return
        for (subject, predicate, stored), literals in self._originals.items():
            if literals != (_without_note(predicate, stored),):
                for literal in dict.fromkeys(literals):
                    note = json.dumps([predicate, literal.text, literal.datatype, literal.language])
                    yield subject, _SPELLING, Literal(note)


def with_spellings(store: GraphStore, triples: Iterable[Triple], notes: Iterable[Triple]) -> Iterator[Triple]:
    """Return the triples of a stored graph, as their source spelled them."""
    noted = []
    for subject, _, note in notes:
        if isinstance(note, Literal):
            predicate, *spelling = json.loads(note.text)
            noted.append((subject, predicate, Literal(*spelling)))
    respelled = store.respellings({literal for _, _, literal in noted})
    originals: dict[Triple, list[Triple]] = {}
    for subject, predicate, literal in noted:
        originals.setdefault((subject, predicate, respelled.get(literal, literal)), []).append(
            (subject, predicate, literal)
        )
    for triple in triples:
        subject, predicate, value = triple
        if isinstance(value, str):
            yield triple
        elif triple in originals:
            yield from originals[triple]
        else:
            yield subject, predicate, _without_note(predicate, value)


def _may_change(literal: Literal) -> bool:
    return literal.language != literal.language.lower() if literal.language else literal.datatype != XSD_STRING


def _without_note(predicate: str, stored: Literal) -> Literal:
    """Return the literal as read when it has no note. A cardinality is always an `xsd:nonNegativeInteger`."""
    if predicate in _CARDINALITIES and stored.datatype == _INTEGER and stored.text.isdecimal():
        return Literal(stored.text, XSD + "nonNegativeInteger")
    return stored
