"""What the page of one term says."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import jinja2
from markupsafe import Markup

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import DEPRECATED, XREF
from ontostore.owl.terms import LABEL_PROPERTIES
from ontostore.owl.walk import signature
from ontostore.pages import well_known
from ontostore.pages.glossary import Glossary
from ontostore.pages.kinds import TermKind
from ontostore.pages.neighbourhood_drawing import Drawing, neighbourhood
from ontostore.pages.ontology_header import AnnotationRow, best_text
from ontostore.pages.term_summary import SummaryRow, summary_rows
from ontostore.rewrite.normalization import Normalization
from ontostore.rewrite.provenance.derivations import Fate
from ontostore.syntax.manchester import manchester_text
from ontostore.syntax.writers.jsonld import write_jsonld

TEMPLATES = Path(__file__).with_name("templates")
STATIC = Path(__file__).with_name("static")

_MANY_RESULTS = 12
# A list of n different individuals would otherwise be embedded in n pages.
WIDEST_DESCRIBED = 100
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
        said = self.glossary.annotations(self.iri)
        said.sort(key=lambda axiom: (axiom.property.iri not in LABEL_PROPERTIES, self._title_of(axiom.property.iri)))
        return [AnnotationRow(axiom.property.iri, axiom.value, axiom) for axiom in said]

    @cached_property
    def lead(self) -> m.Literal | None:
        """The definition to show under the heading."""
        return best_text(self.notes, well_known.DEFINITIONS, self.glossary.language)

    @property
    def lead_sources(self) -> list[m.AnnotationValue]:
        """The cross-references that support the definition."""
        axioms = [note.axiom for note in self.notes if note.value is self.lead and note.axiom]
        return list(dict.fromkeys(x.value for axiom in axioms for x in axiom.annotations if x.property is XREF))

    @cached_property
    def is_deprecated(self) -> bool:
        return self.glossary.is_deprecated(self.iri)

    @property
    def successors(self) -> dict[str, list[m.AnnotationValue]]:
        """What to use in the place of a deprecated term, by the words that introduce it."""
        found = {"Replaced by": self._values(well_known.REPLACEMENTS), "Consider": self._values([well_known.CONSIDER])}
        return {words: values for words, values in found.items() if values}

    @property
    def synonyms(self) -> list[tuple[m.AnnotationValue, str]]:
        """Each with its scope."""
        return [(value, scope) for each, scope in well_known.SYNONYMS.items() for value in self._values([each])]

    @property
    def other_notes(self) -> list[AnnotationRow]:
        """The annotations that the heading and the summary do not show."""
        shown = {*well_known.SYNONYMS, *well_known.DOMAIN_INCLUDES, *well_known.RANGE_INCLUDES}
        if self.is_deprecated:
            shown |= {DEPRECATED.iri, well_known.CONSIDER, *well_known.REPLACEMENTS}
        return [
            note
            for note in self.notes
            if note.property not in shown and note.value is not self.lead
            if note.property not in LABEL_PROPERTIES or getattr(note.value, "text", None) != self.title
        ]

    def _values(self, properties: Sequence[str]) -> list[m.AnnotationValue]:
        return [note.value for note in self.notes if note.property in properties]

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

    def summary(self) -> list[SummaryRow]:
        return summary_rows(self.glossary, self.iri)

    def drawings(self) -> list[Drawing]:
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
        text = "".join(write_jsonld(self.description(outcomes, WIDEST_DESCRIBED)))
        return Markup(text.replace("<", "\\u003c"))

    def _title_of(self, iri: str) -> str:
        return self.glossary.title(iri).casefold()
