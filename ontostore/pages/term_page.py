"""What the page of one term says."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import jinja2
from markupsafe import Markup

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import is_true
from ontostore.owl.terms import LABEL_PROPERTIES
from ontostore.owl.vocabulary import OBO, OWL, RDFS
from ontostore.owl.walk import signature
from ontostore.pages.glossary import Glossary
from ontostore.pages.kinds import CLASS, TermKind
from ontostore.pages.neighbourhood_drawing import Drawing, neighbourhood
from ontostore.rewrite.normalization import Normalization
from ontostore.rewrite.provenance.derivations import Fate
from ontostore.syntax.manchester import manchester_text
from ontostore.syntax.writers.jsonld import write_jsonld

TEMPLATES = Path(__file__).with_name("templates")
STATIC = Path(__file__).with_name("static")

_MANY_RESULTS = 12
# A list of n different individuals would otherwise be embedded in n pages.
_WIDEST_EMBEDDED = 100
_DEFINITIONS = (
    OBO + "IAO_0000115",
    "http://www.w3.org/2004/02/skos/core#definition",
    "http://purl.org/dc/terms/description",
    "http://purl.org/dc/elements/1.1/description",
    RDFS + "comment",
)
# What a term is comes before what it is not.
_FIRST = (m.EquivalentClasses, m.DisjointUnion, m.SubClassOf, m.ClassAssertion)
_LAST = (m.DisjointClasses, m.DisjointObjectProperties, m.DisjointDataProperties, m.DifferentIndividuals)


def environment(*folders: Path) -> jinja2.Environment:
    """Return the templates of term pages, and those in further folders."""
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader([*folders, TEMPLATES]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    templates.filters["thousands"] = "{:,}".format
    return templates


class Outcomes:
    """What a normal form made of each source axiom."""

    def __init__(self, normalization: Normalization, glossary: Glossary) -> None:
        self.normalization = normalization
        self._glossary = glossary
        self.fates: Mapping[m.Axiom, Fate] = {
            fate.source: fate
            for fate in normalization.fates(normalization.source.axioms)
            if fate.notes or list(fate.results) != [fate.source]
        }
        """What became of each source axiom that did not stay as it was."""
        self.own = frozenset(normalization.source.axioms)
        """The ontology's own axioms. Those of its imports are not normalized."""
        self._by_term: dict[m.Axiom, dict[str, list[m.Axiom]]] = {}
        self._fresh = {entity.iri: expression for entity, expression in normalization.fresh.items()}

    def results(self, source: m.Axiom, iri: str | None) -> list[m.Axiom]:
        """Return the axioms made from a source axiom; if they are many, only those that mention `iri`."""
        made = self.fates[source].results if source in self.fates else {source: ()}
        if len(made) <= _MANY_RESULTS or iri is None:
            return list(made)
        if source not in self._by_term:
            by_term: dict[str, list[m.Axiom]] = {}
            for axiom in made:
                for entity in signature([axiom]):
                    by_term.setdefault(entity.iri, []).append(axiom)
            self._by_term[source] = by_term
        return self._by_term[source].get(iri, [])

    def name(self, iri: str) -> str:
        """Return a term's name, or for a fresh name the expression that it abbreviates."""
        if iri not in self._fresh:
            return self._glossary.name(iri)
        return "[" + manchester_text(self._fresh[iri], self.name) + "]"


class AnnotationRow(NamedTuple):
    property: str
    value: m.AnnotationValue
    axiom: m.Axiom | None = None


def lead_of(notes: Iterable[AnnotationRow]) -> m.Literal | None:
    """Return the definition to show under a heading."""
    texts = [
        (note.value.language[:2] not in ("", "en"), _DEFINITIONS.index(note.property), note.value)
        for note in notes
        if note.property in _DEFINITIONS and type(note.value) is m.Literal
    ]
    return min(texts)[2] if texts else None


def header_notes(document: Document) -> list[AnnotationRow]:
    return [AnnotationRow(note.property.iri, note.value) for note in document.annotations]


@dataclass(frozen=True)
class TermPage:
    glossary: Glossary
    iri: str

    @property
    def title(self) -> str:
        return self.glossary.title(self.iri)

    @property
    def kinds(self) -> list[TermKind]:
        return self.glossary.kinds[self.iri]

    @cached_property
    def notes(self) -> list[AnnotationRow]:
        """Its annotations, labels first."""
        said = [axiom for axiom in self.glossary.about(self.iri) if type(axiom) is m.AnnotationAssertion]
        said.sort(key=lambda axiom: (axiom.property.iri not in LABEL_PROPERTIES, self._title_of(axiom.property.iri)))
        return [AnnotationRow(axiom.property.iri, axiom.value, axiom) for axiom in said]

    @property
    def lead(self) -> m.Literal | None:
        return lead_of(self.notes)

    @property
    def is_deprecated(self) -> bool:
        marks = [note.value for note in self.notes if note.property == OWL + "deprecated"]
        return any(map(is_true, marks))

    @cached_property
    def axioms(self) -> list[m.Axiom]:
        about = [a for a in self.glossary.about(self.iri) if type(a) not in (m.Declaration, m.AnnotationAssertion)]
        return sorted(about, key=lambda axiom: (type(axiom) in _LAST, type(axiom) not in _FIRST))

    @property
    def uses(self) -> list[m.Axiom]:
        return self.glossary.uses(self.iri)

    @property
    def path(self) -> list[str]:
        return self.glossary.tree.path(self.kinds[0], self.iri)

    def relatives(self) -> dict[str, list[str]]:
        """Return its parents, children and individuals, by their heading on the page."""
        tree, found = self.glossary.tree, {}
        for kind in self.kinds:
            noun = "classes" if kind is CLASS else "properties"
            if parents := tree.parents(kind, self.iri):
                found[f"Super{noun}"] = parents
            if children := tree.children(kind, self.iri):
                found[f"Sub{noun}"] = children
        members = [
            axiom.individual.iri
            for axiom in self.uses
            if type(axiom) is m.ClassAssertion and type(axiom.individual) is m.NamedIndividual
            if type(axiom.class_) is m.Class
        ]
        return found | {"Individuals": self.glossary.in_order(members)} if members else found

    def drawing(self) -> Drawing | None:
        return neighbourhood(self.glossary, self.iri)

    def description(self, outcomes: Outcomes | None = None, widest: float = math.inf) -> Document:
        """Return all that is about the term, as it is in the source or in a normal form."""
        whole, axioms = self.glossary.document, self.glossary.about(self.iri)
        if outcomes:
            axioms = [result for axiom in axioms for result in outcomes.results(axiom, self.iri)]
        return Document(
            iri=whole.iri,
            axioms=tuple(axiom for axiom in axioms if len(getattr(axiom, "operands", ())) <= widest),
            passed_through=tuple(self.glossary.other_triples(self.iri)),
            rdfs_typings=tuple(self.glossary.rdfs_typings.get(self.iri, ())),
            prefixes=whole.prefixes,
            source=whole.source,
        )

    def embedded_json_ld(self, outcomes: Outcomes | None) -> Markup:
        """Return the description as JSON-LD, escaped so that it cannot end the `script` element that holds it."""
        text = "".join(write_jsonld(self.description(outcomes, _WIDEST_EMBEDDED)))
        return Markup(text.replace("<", "\\u003c"))

    def _title_of(self, iri: str) -> str:
        return self.glossary.title(iri).casefold()
