"""What an ontology says about itself: title, abstract, creators, licence and version."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from ontostore.owl import model as m
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document
from ontostore.owl.prefixes import local_name
from ontostore.pages import well_known

_CREATIVE_COMMONS = re.compile(r"https?://creativecommons\.org/(?:licenses/([a-z-]+)|publicdomain/zero)/(\d\.\d)\b.*")


class AnnotationRow(NamedTuple):
    property: str
    value: m.AnnotationValue
    axiom: m.Axiom | None = None


class Named(NamedTuple):
    """A person, a licence or the like."""

    text: str
    iri: str | None


def best_text(notes: Sequence[AnnotationRow], properties: Sequence[str], language: str = "en") -> m.Literal | None:
    """Return a text in the language, or else in English or in none, from the first property that has one."""

    def rank(text: m.Literal) -> int:
        main, wanted = (tag.lower().partition("-")[0] for tag in (text.language or "en", language))
        return 0 if main == wanted else 1 if main == "en" else 2

    texts = [
        (rank(note.value), properties.index(note.property), note.value)
        for note in notes
        if note.property in properties and type(note.value) is m.Literal and note.value.text.strip()
    ]
    return min(texts)[2] if texts else None


class OntologyHeader:
    def __init__(self, document: Document, language: str = "en") -> None:
        self._document, self._language = document, language
        self.notes = [AnnotationRow(note.property.iri, note.value) for note in document.annotations]
        self.own_title = best_text(self.notes, well_known.TITLES, language)
        self.abstract = best_text(self.notes, well_known.ABSTRACTS, language)
        # Some ontologies keep their history in these properties: a remark on each release, and every date.
        self.version = min(self._texts(well_known.VERSIONS), key=lambda value: len(value.text), default=None)
        self.date = max(self._texts(well_known.DATES), key=lambda value: value.text, default=None)

    @property
    def title(self) -> str:
        return " ".join(self.own_title.text.split()) if self.own_title else local_name(self._document.iri or "Ontology")

    @property
    def creators(self) -> list[Named]:
        return self._named(well_known.CREATORS)

    @property
    def contributors(self) -> list[Named]:
        return self._named(well_known.CONTRIBUTORS)

    @property
    def licences(self) -> list[Named]:
        return [
            Named(f"CC {known[1].upper()} {known[2]}" if known[1] else f"CC0 {known[2]}", licence.iri)
            if (known := _CREATIVE_COMMONS.fullmatch(licence.text))
            else licence
            for licence in self._named(well_known.LICENCES)
        ]

    @property
    def other_notes(self) -> list[AnnotationRow]:
        """The annotations that have no place of their own."""
        listed = (*well_known.CREATORS, *well_known.CONTRIBUTORS, *well_known.LICENCES)
        shown = (self.own_title, self.abstract, self.version, self.date)
        return [note for note in self.notes if note.property not in listed and note.value not in shown]

    def _texts(self, properties: Sequence[str]) -> list[m.Literal]:
        """Return the texts of the first of the properties that has any."""
        texts = [(note.property, note.value) for note in self.notes if isinstance(note.value, m.Literal)]
        return next(filter(None, ([text for each, text in texts if each == wanted] for wanted in properties)), [])

    def _named(self, properties: Sequence[str]) -> list[Named]:
        values = [note.value for note in self.notes if note.property in properties]
        names = self._names() if any(type(value) is not m.Literal for value in values) else {}
        found = []
        for value in values:
            if isinstance(value, m.Literal):
                text = value.text.strip()
                found.append(Named(text, text if re.fullmatch(r"https?://\S+", text) else None))
            else:
                node = _node(value)
                name = best_text(names.get(node, []), well_known.PERSON_NAMES, self._language)
                found.append(Named(name.text if name else node, None if is_blank(node) else node))
        return sorted(dict.fromkeys(found), key=lambda named: named.text.casefold())

    def _names(self) -> dict[str, list[AnnotationRow]]:
        said = [
            (_node(axiom.subject), axiom.property.iri, axiom.value)
            for axiom in self._document.axioms
            if isinstance(axiom, m.AnnotationAssertion | m.DataPropertyAssertion)
            if axiom.property.iri in well_known.PERSON_NAMES
        ]
        names: dict[str, list[AnnotationRow]] = {}
        for subject, predicate, value in (*said, *self._document.passed_through):
            if isinstance(value, m.Literal):
                names.setdefault(subject, []).append(AnnotationRow(predicate, value))
        return names


def _node(value: Any) -> str:
    return str(value.node_id if isinstance(value, m.AnonymousIndividual) else value.iri)
