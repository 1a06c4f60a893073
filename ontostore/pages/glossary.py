"""The terms of an ontology as pages show them: their titles, kinds, page names, order and search."""

import heapq
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property

from ontostore.errors import InputError
from ontostore.limits import reserve_stack
from ontostore.objects.index import EntityIndex, by_subject
from ontostore.owl import model as m
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document
from ontostore.owl.prefixes import local_name
from ontostore.owl.vocabulary import is_reserved
from ontostore.pages.kinds import KIND_OF_ENTITY, KINDS, RESOURCE, TermKind
from ontostore.pages.page_names import page_names
from ontostore.pages.term_tree import TermTree


class Glossary(EntityIndex):
    """Adds to the index of entities what pages need. Terms are IRIs here, so that a punned one has a single page."""

    def __init__(self, document: Document) -> None:
        reserve_stack()
        super().__init__(document)
        self._names: dict[str, str] = {}
        self.rdfs_typings = by_subject(document.rdfs_typings)
        self.kinds: dict[str, list[TermKind]] = {
            iri: [KIND_OF_ENTITY[type(entity)] for entity in entities]
            for iri, entities in self.terms.entities.items()
            if iri in self._about or not is_reserved(iri)
        }
        """Each term that has a page."""
        for iri in sorted({*self._about, *self._triples} - self.kinds.keys()):
            if not is_blank(iri):
                self.kinds[iri] = [RESOURCE]
        self.pages = page_names(self.kinds)
        self.by_page = {page: iri for iri, page in self.pages.items()}
        self.order = {iri: at for at, iri in enumerate(sorted(self.kinds, key=lambda iri: self.title(iri).casefold()))}
        self.by_kind: dict[TermKind, list[str]] = {
            kind: found for kind in KINDS if (found := [iri for iri in self.order if kind in self.kinds[iri]])
        }
        self.tree = TermTree(self.hierarchy, self.by_kind, self.order)

    @property
    def heading(self) -> str | None:
        """The ontology's own title."""
        titles = [
            (note.value.language[:2] not in ("", "en"), note.value.text)
            for note in self.document.annotations
            if local_name(note.property.iri) in ("title", "label") and type(note.value) is m.Literal
        ]
        return min(titles)[1] if titles else None

    def title(self, iri: str) -> str:
        return self.terms.label(iri) or local_name(iri)

    def name(self, iri: str) -> str:
        """Return the shortest unambiguous name of the term, so that it can be typed back."""
        if iri not in self._names:
            name, local = self.terms.shown(iri), local_name(iri)
            with suppress(InputError):
                if name[0] in ":<" and self.terms.knows(local) and self.terms.resolve(local)[0].iri == iri:
                    name = local
            self._names[iri] = name
        return self._names[iri]

    def in_order(self, iris: Iterable[str]) -> list[str]:
        return sorted({iri for iri in iris if iri in self.order}, key=self.order.__getitem__)

    def search(self, words: str, most: int) -> tuple[list[str], int]:
        """Return the best terms with all the words in a label or name, and the number of all matches."""
        wanted = " ".join(words.casefold().split())
        if (exact := self.terms.expand(words.strip())) in self.kinds:
            return [exact], 1
        found = self._searchable
        for word in wanted.split():
            found = [entry for entry in found if word in entry[0]]

        def rank(entry: tuple[str, str]) -> tuple[bool, bool, int]:
            text = entry[0]
            return f"\n{wanted}\n" not in text, f"\n{wanted}" not in text, text.index("\n", 1)

        return [iri for _, iri in heapq.nsmallest(most, found, key=rank)], len(found)

    @cached_property
    def _searchable(self) -> list[tuple[str, str]]:
        def text(iri: str) -> str:
            labels = [" ".join(label.text.split()) for label in self.terms.all_labels.get(iri, ())]
            local = local_name(iri)
            return "\n".join(["", self.title(iri), local, local.replace("_", ":"), *labels, ""]).casefold()

        return [(text(iri), iri) for iri in self.order]

    def prepare(self) -> None:
        """Build now what the first search and the first page would wait for."""
        self.search("a", 1)
        self.uses("no such term")
        self.terms.knows("no such term")
