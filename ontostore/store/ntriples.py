"""Triples as the N-Triples lines that go into a store."""

from collections.abc import Iterable
from itertools import chain, islice

from ontostore.owl.document import Document, Triple
from ontostore.store.interface import GraphStore
from ontostore.store.spellings import NOTES_SUFFIX, Speller
from ontostore.syntax.to_rdf import triples_of
from ontostore.syntax.writers.ntriples import bracketed, quoted

_BATCH = 20_000


def graph_parts(store: GraphStore, part: str, triples: Iterable[Triple]) -> dict[str, Iterable[str]]:
    """Return the N-Triples lines of a graph as the store will spell them, and then of the notes on its spellings.

    The triples are distinct. Blank nodes are numbered as they come, so that a parser's labels make no difference, and
    no two parts share one.
    """
    return _parts(store, part, triples, _Numbered(part))


def document_parts(store: GraphStore, part: str, document: Document) -> dict[str, Iterable[str]]:
    """Return the same for a document, with labels that an edit elsewhere in it leaves as they are."""
    return _parts(store, part, triples_of(document), _Labelled(part))


class _Numbered(dict[str, str]):
    def __init__(self, part: str) -> None:
        self._part = part

    def __missing__(self, term: str) -> str:
        name = self[term] = f"_:{self._part}-{len(self)}" if term[:2] == "_:" else bracketed(term)
        return name


class _Labelled(_Numbered):
    def __missing__(self, term: str) -> str:
        if len(self) > 5 * _BATCH:
            self.clear()
        name = self[term] = f"_:{self._part}-{term[2:]}" if term[:2] == "_:" else bracketed(term)
        return name


def _parts(store: GraphStore, part: str, triples: Iterable[Triple], names: _Numbered) -> dict[str, Iterable[str]]:
    speller, remaining = Speller(store), iter(triples)
    batches = iter(lambda: list(islice(remaining, _BATCH)), [])
    lines = chain.from_iterable(_lines(speller.as_stored(batch), names) for batch in batches)
    return {part: lines, part + NOTES_SUFFIX: chain.from_iterable(_lines([note], names) for note in speller.notes())}


def _lines(triples: Iterable[Triple], names: _Numbered) -> list[str]:
    return [
        f"{names[subject]} {names[predicate]} {names[value] if isinstance(value, str) else quoted(value, names)} .\n"
        for subject, predicate, value in triples
    ]
