"""The terms of an ontology as pages show them: their titles, kinds, page names, order and search."""

import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from typing import Any

from ontostore.errors import InputError
from ontostore.limits import reserve_stack
from ontostore.objects.hierarchy import disjuncts
from ontostore.objects.index import EntityIndex, by_subject
from ontostore.owl import model as m
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document
from ontostore.owl.metadata import DEPRECATED, is_true
from ontostore.owl.prefixes import local_name
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import OBO, RDF, is_reserved
from ontostore.pages import well_known
from ontostore.pages.kinds import KIND_OF_ENTITY, KINDS, PROPERTY, RESOURCE, TermKind
from ontostore.pages.ontology_header import OntologyHeader
from ontostore.pages.page_names import page_names
from ontostore.pages.search_index import SearchEntry, SearchIndex
from ontostore.pages.term_tree import TermTree

_OBO_TERM = re.compile(re.escape(OBO) + r"([A-Za-z][A-Za-z0-9]*)_(\w+)")


class Glossary(EntityIndex):
    """Adds to the index of entities what pages need. Terms are IRIs here, so that a punned one has a single page."""

    def __init__(self, document: Document, language: str = "en") -> None:
        reserve_stack()
        super().__init__(document)
        self.language = language
        self.terms = Terms(document, language=language)
        self.header = OntologyHeader(document, language)
        self._names: dict[str, str] = {}
        self._titles: dict[str, str] = {}
        self.rdfs_typings = by_subject(document.rdfs_typings)
        self.kinds: dict[str, list[TermKind]] = {
            iri: [KIND_OF_ENTITY[type(entity)] for entity in entities]
            for iri, entities in self.terms.entities.items()
            if iri in self._about or not is_reserved(iri)
        }
        """Each term that has a page."""
        for iri in sorted({*self._about, *self._triples} - self.kinds.keys()):
            if not is_blank(iri):
                typings = (*self._triples.get(iri, ()), *self.rdfs_typings.get(iri, ()))
                self.kinds[iri] = [PROPERTY if (iri, RDF + "type", RDF + "Property") in typings else RESOURCE]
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
        return self.header.title if self.header.own_title else None

    def title(self, iri: str) -> str:
        """Return its label in the language or in English, or else its well-known name, OBO id or local name."""
        if iri not in self._titles:
            label = self.terms.label(iri) or self._english_label(iri)
            # OBO tools label the properties of oboInOwl with words such as `database_cross_reference`.
            if iri in well_known.NAMES and (not label or "_" in label or label == local_name(iri)):
                label = well_known.NAMES[iri]
            self._titles[iri] = label or self.obo_id(iri) or local_name(iri)
        return self._titles[iri]

    def name(self, iri: str) -> str:
        """Return the shortest unambiguous name of the term, so that it can be typed back."""
        if iri not in self._names:
            name = self.terms.shown(iri)
            other = self._english_label(iri) if self.terms.label(iri) is None else None
            short = other or (local_name(iri) if name[0] in ":<" else None)
            with suppress(InputError):
                if short and self.terms.knows(short) and self.terms.resolve(short)[0].iri == iri:
                    name = short
            self._names[iri] = name
        return self._names[iri]

    def _english_label(self, iri: str) -> str | None:
        english = (x for x in self.terms.all_labels.get(iri, ()) if x.language.lower().partition("-")[0] == "en")
        return next((" ".join(label.text.split()) for label in english), None)

    @staticmethod
    def obo_id(iri: str) -> str | None:
        found = _OBO_TERM.fullmatch(iri)
        return f"{found[1]}:{found[2]}" if found else None

    def annotations(self, iri: str) -> list[m.AnnotationAssertion]:
        return [axiom for axiom in self.about(iri) if type(axiom) is m.AnnotationAssertion]

    def is_deprecated(self, iri: str) -> bool:
        return any(
            (note.property is DEPRECATED and is_true(note.value)) or note.property.iri in well_known.SUPERSEDED_BY
            for note in self.annotations(iri)
        )

    @cached_property
    def own(self) -> set[str]:
        """The terms in the ontology's own namespace, or if that has none, in the one that most of its terms have."""
        header = self.document.iri or ""
        stem = re.sub(r"(?<=[^/])/([^/]+)\.(?:owl|ttl|rdf|obo)$", r"/\1", header).rstrip("#/")
        spaces = [header + "#", stem + "#", stem + "/", stem + ":"] if header else []
        if stem.startswith(OBO):
            spaces = [OBO + stem.removeprefix(OBO).partition("/")[0].upper() + "_"]
        stated = [
            note.value for note in self.header.notes if note.property == well_known.VANN + "preferredNamespaceUri"
        ]
        spaces += filter(None, [getattr(value, "iri", None) or getattr(value, "text", None) for value in stated])
        entities = [iri for iri, kinds in self.kinds.items() if kinds != [RESOURCE]]
        if not any(iri.startswith(tuple(spaces)) for iri in entities):
            declared = {x.entity.iri for x in self.document.axioms if type(x) is m.Declaration}
            counts = Counter(self.namespace(iri) for iri in sorted(declared or entities) if not is_reserved(iri))
            spaces = [space for space, _ in counts.most_common(1)]
        return {iri for iri in self.kinds if iri.startswith(tuple(spaces))}

    @staticmethod
    def namespace(iri: str) -> str:
        found = _OBO_TERM.fullmatch(iri)
        return f"{OBO}{found[1]}_" if found else iri[: iri.rfind(local_name(iri))] or iri

    def vocabulary(self, iri: str) -> str:
        """Return a word for where a term comes from: its prefix, or else the host of its IRI."""
        name = self.obo_id(iri) or self.terms.names[iri]
        return name.partition(":")[0] if name[0] != "<" else iri.partition("://")[2].partition("/")[0]

    @cached_property
    def properties_by_end(self) -> dict[tuple[str, str], list[str]]:
        """Map `domain` or `range` and a class to the properties that have it there, alone or in a union."""
        found: dict[tuple[str, str], dict[str, None]] = {}
        includes = dict.fromkeys(well_known.DOMAIN_INCLUDES, "domain") | dict.fromkeys(
            well_known.RANGE_INCLUDES, "range"
        )
        axiom: Any
        for iri in self.order:
            for axiom in self.about(iri):
                if type(axiom) is m.AnnotationAssertion:
                    ends = [(includes[axiom.property.iri], axiom.value)] if axiom.property.iri in includes else []
                else:
                    is_named = hasattr(getattr(axiom, "property", None), "iri")
                    ends = [
                        (end, getattr(axiom, end)) for end in ("domain", "range") if is_named and hasattr(axiom, end)
                    ]
                for end, value in ends:
                    for name in filter(None, [getattr(each, "iri", None) for each in disjuncts(value)]):
                        found.setdefault((end, name), {})[iri] = None
        return {key: list(properties) for key, properties in found.items()}

    def in_order(self, iris: Iterable[str]) -> list[str]:
        return sorted({iri for iri in iris if iri in self.order}, key=self.order.__getitem__)

    def search(self, words: str, most: int) -> tuple[list[str], int]:
        """Return the best terms with all the words in a label, synonym or name, and the number of all matches."""
        if (exact := self.terms.expand(words.strip())) in self.kinds:
            return [exact], 1
        return self.search_index.search(words, most)

    @cached_property
    def search_index(self) -> SearchIndex:
        return SearchIndex(map(self._search_entry, self.order))

    def _search_entry(self, iri: str) -> SearchEntry:
        texts = [(x.property.iri, x.value.text) for x in self.annotations(iri) if type(x.value) is m.Literal]
        prefixed, title = self.terms.names[iri], self.title(iri)
        ids = [self.obo_id(iri), None if prefixed[0] == "<" else prefixed, local_name(iri)]
        ids += [text for property, text in texts if property == well_known.ALTERNATIVE_ID]
        synonyms = [label.text for label in self.terms.all_labels.get(iri, ())]
        synonyms += [text for property, text in texts if property in well_known.SYNONYMS]
        return SearchEntry(
            *(iri, self.pages[iri], self.kinds[iri][0].key, self.is_deprecated(iri), title),
            list(dict.fromkeys(filter(None, ids))),
            [text for text in dict.fromkeys(synonyms) if text != title],
        )

    def prepare(self) -> None:
        """Build now what the first search and the first page would wait for."""
        self.search("a", 1)
        self.uses("no such term")
        self.terms.knows("no such term")
