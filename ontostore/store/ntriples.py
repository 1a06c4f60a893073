"""Triples as the N-Triples lines that go into a store."""

from collections.abc import Collection, Iterable, Iterator

from ontostore.owl.document import Triple
from ontostore.store.interface import GraphStore
from ontostore.store.spellings import NOTES_SUFFIX, respellings_of, spelling_notes
from ontostore.syntax.writers.ntriples import bracketed, quoted


def graph_parts(store: GraphStore, part: str, triples: Collection[Triple]) -> dict[str, Iterable[str]]:
    """Return the N-Triples lines of a graph as the store will spell them, and those of the notes on its spellings."""
    names, respelled = _Names(part), respellings_of(store, triples)
    stored = ((s, p, o if isinstance(o, str) else respelled.get(o, o)) for s, p, o in triples) if respelled else triples
    notes = spelling_notes(triples, respelled)
    return {part: _lines(dict.fromkeys(stored), names), part + NOTES_SUFFIX: _lines(notes, names)}


class _Names(dict[str, str]):
    """Blank nodes are numbered as they come: no two parts share one, and the same document gives the same lines."""

    def __init__(self, part: str) -> None:
        self._part = part

    def __missing__(self, term: str) -> str:
        name = self[term] = f"_:{self._part}-{len(self)}" if term.startswith("_:") else bracketed(term)
        return name


def _lines(triples: Iterable[Triple], names: _Names) -> Iterator[str]:
    for subject, predicate, value in triples:
        term = names[value] if isinstance(value, str) else quoted(value, names)
        yield f"{names[subject]} {names[predicate]} {term} .\n"
