"""Keep the spelling of literals that a store respells, or merges with their equals.

Beside a graph goes a graph of notes, one for each triple whose literal would change. A note only ever respells a
triple that the graph still has, so the graph can be edited with any tool.
"""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping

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


def respellings_of(store: GraphStore, triples: Collection[Triple]) -> Mapping[Literal, Literal]:
    return store.respellings({value for _, _, value in triples if not isinstance(value, str) and _may_change(value)})


def spelling_notes(triples: Collection[Triple], respelled: Mapping[Literal, Literal]) -> Iterator[Triple]:
    """Return what `with_spellings` needs to give these triples back."""
    if not respelled:
        return
    involved = {*respelled, *respelled.values()}
    merged: dict[tuple[str, str, Literal], dict[Literal, None]] = {}
    for subject, predicate, value in triples:
        if not isinstance(value, str) and (value in involved or predicate in _CARDINALITIES):
            merged.setdefault((subject, predicate, respelled.get(value, value)), {})[value] = None
    for (subject, predicate, stored), literals in merged.items():
        if list(literals) != [_without_note(predicate, stored)]:
            for literal in literals:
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
