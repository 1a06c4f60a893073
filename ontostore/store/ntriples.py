"""Triples as the N-Triples lines that go into a store."""

from collections.abc import Callable, Collection, Iterable, Iterator

from ontostore.owl.document import Document, Triple
from ontostore.store.interface import GraphStore
from ontostore.store.spellings import NOTES_SUFFIX, respellings_of, spelling_notes
from ontostore.syntax.to_rdf import triples_of
from ontostore.syntax.writers.ntriples import bracketed, quoted


def graph_parts(store: GraphStore, part: str, triples: Collection[Triple]) -> dict[str, Iterable[str]]:
    """Return the N-Triples lines of a graph as the store will spell them, and those of the notes on its spellings.

    No two parts share a blank node. They are numbered as they come, so that a parser's labels make no difference.
    """
    return _parts(store, part, triples, _Names(lambda _, number: f"_:{part}-{number}"))


def document_parts(store: GraphStore, part: str, document: Document) -> dict[str, Iterable[str]]:
    """Return the same for a document, with labels that an edit elsewhere in it leaves as they are."""
    return _parts(store, part, list(triples_of(document)), _Names(lambda label, _: f"_:{part}-{label[2:]}"))


class _Names(dict[str, str]):
    def __init__(self, relabel: Callable[[str, int], str]) -> None:
        self._relabel = relabel

    def __missing__(self, term: str) -> str:
        name = self[term] = self._relabel(term, len(self)) if term.startswith("_:") else bracketed(term)
        return name


def _parts(store: GraphStore, part: str, triples: Collection[Triple], names: _Names) -> dict[str, Iterable[str]]:
    respelled = respellings_of(store, triples)
    stored = ((s, p, o if isinstance(o, str) else respelled.get(o, o)) for s, p, o in triples) if respelled else triples
    notes = spelling_notes(triples, respelled)
    return {part: _lines(dict.fromkeys(stored), names), part + NOTES_SUFFIX: _lines(notes, names)}


def _lines(triples: Iterable[Triple], names: _Names) -> Iterator[str]:
    for subject, predicate, value in triples:
        term = names[value] if isinstance(value, str) else quoted(value, names)
        yield f"{names[subject]} {names[predicate]} {term} .\n"
