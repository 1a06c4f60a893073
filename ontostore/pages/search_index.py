"""What a term can be found by. The workbench searches these entries in Python, and a site in `search.js`."""

import heapq
import json
import unicodedata
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

# Letters that Unicode does not take apart into a base and an accent.
_PLAIN_LETTERS = {"ø": "o", "ł": "l", "đ": "d", "ı": "i", "ß": "ss", "æ": "ae", "œ": "oe", "ς": "σ"}


class SearchEntry(NamedTuple):
    iri: str
    page: str
    kind: str
    is_deprecated: bool
    title: str
    ids: list[str]
    """Its OBO id or prefixed name first, and then its other short names."""
    synonyms: list[str]
    """With its other labels, in any language."""


def folded(text: str) -> str:
    """Return the text in lower case, without accents, and with single spaces.

    >>> folded("Sjögren's  Œdème")
    "sjogren's oedeme"
    """
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text).lower()
        text = "".join(_PLAIN_LETTERS.get(x, x) for x in letters if not "\u0300" <= x <= "\u036f")
    return " ".join(text.lower().split())


class SearchIndex:
    def __init__(self, entries: Iterable[SearchEntry]) -> None:
        self.entries = list(entries)

    def search(self, words: str, most: int) -> tuple[list[str], int]:
        """Return the IRIs of the best terms that have all the words, and the number of all matches."""
        wanted, found = folded(words), self._texts
        for word in wanted.split():
            found = [entry for entry in found if word in entry[0]]

        def rank(entry: tuple[str, str]) -> tuple[bool, bool, bool, int]:
            text = entry[0]
            return (
                f"\n{wanted}\n" not in text,
                not text.startswith(wanted, 1),
                f"\n{wanted}" not in text,
                text.index("\n", 1),
            )

        return [iri for _, iri in heapq.nsmallest(most, found, key=rank)], len(found)

    def script(self) -> str:
        """Return the entries as a script, since a page that was opened from a disk may not fetch JSON."""
        rows = ",\n".join(json.dumps(entry, separators=(",", ":")) for entry in self.entries)
        return f"window.searchIndex = {{letters: {json.dumps(_PLAIN_LETTERS)}, entries: [\n{rows}\n]}};\n"

    @cached_property
    def _texts(self) -> list[tuple[str, str]]:
        return [("\n".join(["", *map(folded, [x.title, *x.ids, *x.synonyms]), ""]), x.iri) for x in self.entries]
