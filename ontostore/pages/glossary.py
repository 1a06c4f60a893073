"""An ontology arranged by its terms: what each is called, what is said about it, and where it stands."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

from ontostore.errors import InputError
from ontostore.limits import reserve_stack
from ontostore.owl import model as m
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document, Triple
from ontostore.owl.node import Node
from ontostore.owl.prefixes import local_name
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import is_reserved
from ontostore.pages.hierarchy import Hierarchy
from ontostore.pages.kinds import KIND_OF_ENTITY, KINDS, RESOURCE, Kind
from ontostore.pages.page_names import page_names

# The first of these fields that an axiom has holds what it is about.
_SUBJECT_FIELDS = ("entity", "subject", "individual", "sub", "class_", "property", "datatype", "operands")


class Glossary:
    """Terms are IRIs here, so that a punned one has a single page. Imports take part."""

    def __init__(self, document: Document) -> None:
        reserve_stack()
        self.document = document
        self.terms = Terms(document)
        self._names: dict[str, str] = {}
        self._about: defaultdict[str, list[m.Axiom]] = defaultdict(list)
        self._uses: defaultdict[str, list[m.Axiom]] = defaultdict(list)
        self.general: list[m.Axiom] = []
        """The axioms that are about no term in particular."""
        self._file_axioms(document.closure_axioms())
        self._triples: defaultdict[str, list[Triple]] = defaultdict(list)
        for triple in document.passed_through:
            self._triples[triple[0]].append(triple)
        self.rdfs_typings: defaultdict[str, list[Triple]] = defaultdict(list)
        for triple in document.rdfs_typings:
            self.rdfs_typings[triple[0]].append(triple)
        self.kinds: dict[str, list[Kind]] = {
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
        self.by_kind: dict[Kind, list[str]] = {
            kind: found for kind in KINDS if (found := [iri for iri in self.order if kind in self.kinds[iri]])
        }
        self.hierarchy = Hierarchy(document.closure_axioms(), self.by_kind, self.order)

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
        """The shortest of its usual names that means nothing else, so that it can be typed back."""
        if iri not in self._names:
            name, local = self.terms.shown(iri), local_name(iri)
            with suppress(InputError):
                if name[0] in ":<" and self.terms.knows(local) and self.terms.resolve(local)[0].iri == iri:
                    name = local
            self._names[iri] = name
        return self._names[iri]

    def about(self, iri: str) -> list[m.Axiom]:
        return self._about.get(iri, [])

    def uses(self, iri: str) -> list[m.Axiom]:
        """The logical axioms that mention it, but are about something else."""
        return self._uses.get(iri, [])

    def other_triples(self, iri: str) -> list[Triple]:
        """What is said about it and is not OWL, with the blank nodes that this leads to."""
        found = list(self._triples.get(iri, ()))
        seen = {iri}
        for _, _, value in found:
            if isinstance(value, str) and is_blank(value) and value not in seen:
                seen.add(value)
                found += self._triples.get(value, ())
        return found

    def in_order(self, iris: Iterable[str]) -> list[str]:
        return sorted({iri for iri in iris if iri in self.order}, key=self.order.__getitem__)

    def search(self, words: str, most: int) -> tuple[list[str], int]:
        """The best terms with all the words in a label, a name or the IRI's end, and how many there are in all."""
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
        self.terms.knows("no such term")

    def _file_axioms(self, axioms: Iterable[m.Axiom]) -> None:
        inside: dict[Node, frozenset[str]] = {}

        def iris_in(node: Any) -> frozenset[str]:
            if node not in inside:
                own = [node.iri] if type(node) in KIND_OF_ENTITY else []
                inside[node] = frozenset(own).union(*[iris_in(part) for part in node.parts()])
            return inside[node]

        for axiom in axioms:
            subjects = dict.fromkeys(_subjects(axiom))
            for iri in subjects:
                self._about[iri].append(axiom)
            if isinstance(axiom, m.LogicalAxiom):
                if not subjects:
                    self.general.append(axiom)
                mentioned = [iris_in(part) for part in axiom.parts() if type(part) is not m.Annotation]
                for iri in frozenset[str]().union(*mentioned).difference(subjects):
                    self._uses[iri].append(axiom)


def _subjects(axiom: Any) -> Iterator[str]:
    field = next((name for name in _SUBJECT_FIELDS if hasattr(axiom, name)), None)
    held = () if field is None else axiom.operands if field == "operands" else (getattr(axiom, field),)
    for node in held:
        if type(node) is m.ObjectPropertyChain:
            node = axiom.super
        while type(node) is m.ObjectInverseOf:
            node = node.property
        if hasattr(node, "iri") and node is not m.THING:
            yield node.iri
