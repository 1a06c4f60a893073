"""What people call the entities of an ontology: labels, and finding the entity that they mean."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import cached_property

from ontostore.errors import InputError
from ontostore.owl.built_in import TOPS_AND_BOTTOMS
from ontostore.owl.document import Document
from ontostore.owl.model import (
    IRI,
    NOTHING,
    THING,
    AnnotationAssertion,
    Datatype,
    Entity,
    Literal,
)
from ontostore.owl.prefixes import PrefixedNames, local_name
from ontostore.owl.vocabulary import OBO, RDF, RDFS, SKOS, STANDARD_PREFIXES, XSD
from ontostore.owl.walk import signature

LABEL_PROPERTIES = (RDFS + "label", SKOS + "prefLabel")

_OBO_ID = re.compile(r"([A-Za-z][A-Za-z0-9_]*):(\w+)")
_MOST_SUGGESTED = 3
_MOST_HELPED = 20


class Terms:
    """The names and labels of some documents and their imports. Each index is built when it is first needed."""

    def __init__(
        self,
        *documents: Document,
        prefixes: Mapping[str, str] | None = None,
        language: str = "en",
        label_properties: Sequence[str] = LABEL_PROPERTIES,
    ) -> None:
        self._ontologies = documents
        self._documents = [part for document in documents for part in (document, *document.imported)]
        known = {name: space for part in reversed(self._documents) for name, space in part.prefixes.items()}
        self.prefixes = {"obo": OBO, **known, **STANDARD_PREFIXES, **(prefixes or {})}
        self.names = PrefixedNames(self.prefixes)
        self._language = language.lower()
        self._label_properties = {iri: rank for rank, iri in enumerate(label_properties)}

    @cached_property
    def entities(self) -> dict[str, list[Entity]]:
        """By IRI; a punned one has several."""
        entities: dict[str, list[Entity]] = {}
        for entity in signature([axiom for document in self._documents for axiom in document.axioms]):
            entities.setdefault(entity.iri, []).append(entity)
        return entities

    @cached_property
    def all_labels(self) -> dict[str, list[Literal]]:
        """Map each IRI to its labels, from the first ontology that gives it any, in order of preference."""
        labels: dict[str, list[Literal]] = {}
        for ontology in reversed(self._ontologies):
            labels |= self._labels_in(ontology)
        return labels

    def _labels_in(self, ontology: Document) -> dict[str, list[Literal]]:
        """Map each IRI to its labels, the best first: in the wanted language or in none, and then by property."""
        ranked: defaultdict[str, list[tuple[int, int, str, Literal]]] = defaultdict(list)
        for document in (ontology, *ontology.imported):
            for axiom in document.axioms:
                if type(axiom) is AnnotationAssertion and axiom.property.iri in self._label_properties:
                    subject, label = axiom.subject, axiom.value
                    if type(subject) is IRI and type(label) is Literal and label.text.strip():
                        rank = self._label_properties[axiom.property.iri]
                        ranked[subject.iri].append((self._language_rank(label), rank, label.text, label))
        return {iri: [entry[-1] for entry in sorted(entries)] for iri, entries in ranked.items()}

    def label(self, iri: str) -> str | None:
        """Return the best label in the wanted language or in none, on one line."""
        best = self.all_labels.get(iri, [None])[0]
        return " ".join(best.text.split()) if best and self._language_rank(best) < 3 else None

    def shown(self, iri: str) -> str:
        """Return a name that `resolve` takes back: the label if it is unique, else the short name."""
        label = self.label(iri)
        return label if label is not None and self._iris_meant(label) == [iri] else self.names[iri]

    def resolve(self, word: str) -> list[Entity]:
        """Return the entities of the one IRI that a full IRI, prefixed name, OBO id, label or local name means."""
        word = word.strip()
        iris = self._iris_meant(word)
        if len(iris) > 1:
            candidates = ", ".join(self.names[iri] for iri in iris)
            raise InputError(f"{word!r} is ambiguous; it could be {candidates}")
        if not iris:
            raise InputError(_unknown(word, self.near(word)))
        return self._entities_of(iris[0])

    def knows(self, word: str) -> bool:
        return bool(self._iris_meant(word.strip()))

    def resolve_all(self, words: Iterable[str]) -> tuple[list[Entity], list[str]]:
        """Return the entities found, and a message for each word that means none. Ambiguity is still an error."""
        found: list[Entity] = []
        messages: list[str] = []
        for word in words:
            if self.knows(word):
                found += self.resolve(word)
                continue
            # Near matches cost a pass over all names, so a long list of unknown terms gets them only at its start.
            messages.append(_unknown(word, self.near(word) if len(messages) < _MOST_HELPED else []))
        return list(dict.fromkeys(found)), messages

    def near(self, word: str) -> list[str]:
        wanted = (local_name(word.strip("<>")) if " " not in word else word).casefold()
        close = get_close_matches(wanted, self._by_folded_name, _MOST_SUGGESTED, 0.7)
        iris = dict.fromkeys(iri for name in close for iri in self._by_folded_name[name])
        return [self.described(iri) for iri in iris][:_MOST_SUGGESTED]

    def described(self, iri: str) -> str:
        """Return the short name, with the label where that says more."""
        label = self.label(iri)
        is_telling = label is not None and label.casefold() != local_name(iri).casefold()
        return f"{self.names[iri]} ({label})" if is_telling else self.names[iri]

    def expand(self, word: str) -> str:
        """Return the IRI that a full IRI, prefixed name or OBO id spells, whether or not the ontology has it."""
        if word.startswith("<") and word.endswith(">"):
            return word[1:-1]
        prefix, colon, local = word.partition(":")
        if colon and prefix in self.prefixes and not local.startswith("//"):
            return self.prefixes[prefix] + local
        return f"{OBO}{prefix}_{local}" if _OBO_ID.fullmatch(word) and prefix != "urn" else word

    def _iris_meant(self, word: str) -> list[str]:
        for iri in (word, self.expand(word)):
            if self._entities_of(iri):
                return [iri]
        if len(word) > 2 and word[0] == word[-1] and word[0] in "'\"":
            word = word[1:-1]
        word = " ".join(word.split())
        exact = self._by_label.get(word) or self._by_local_name.get(word.removeprefix(":"))
        built_in = [iri for iri in (THING.iri, NOTHING.iri) if local_name(iri) == word]
        return exact or built_in or self._by_folded_name.get(word.casefold(), [])

    def _entities_of(self, iri: str) -> list[Entity]:
        built_in: list[Entity] = [entity for entity in TOPS_AND_BOTTOMS if entity.iri == iri]
        if (iri.startswith(XSD) and iri.removeprefix(XSD).isalnum()) or iri in (RDFS + "Literal", RDF + "PlainLiteral"):
            built_in.append(Datatype(iri))
        return self.entities.get(iri) or built_in

    @cached_property
    def _by_label(self) -> dict[str, list[str]]:
        """A label in the wanted language hides the same words in another."""
        preferred = _index((" ".join(label.split()), iri) for iri in self.entities if (label := self.label(iri)))
        labels = self.all_labels
        return _index((" ".join(x.text.split()), iri) for iri in self.entities for x in labels.get(iri, ())) | preferred

    @cached_property
    def _by_local_name(self) -> dict[str, list[str]]:
        return _index((local_name(iri), iri) for iri in self.entities)

    @cached_property
    def _by_folded_name(self) -> dict[str, list[str]]:
        indexes = self._by_label, self._by_local_name
        return _index((name.casefold(), iri) for index in indexes for name, iris in index.items() for iri in iris)

    def _language_rank(self, label: Literal) -> int:
        language = label.language.lower()
        if language == self._language:
            return 0
        if language.partition("-")[0] == self._language.partition("-")[0]:
            return 1
        return 3 if language else 2


def _unknown(word: str, near: list[str]) -> str:
    return f"{word!r} is not in the ontology" + (f"; did you mean {' or '.join(near)}?" if near else "")


def _index(entries: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    index: dict[str, list[str]] = {}
    for name, iri in dict.fromkeys(entries):
        index.setdefault(name, []).append(iri)
    return index
