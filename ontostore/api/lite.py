"""Offers the algebra of lightweight ontologies."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from ontostore.api.arguments import term_texts
from ontostore.api.ontology import Ontology, Term, document_in
from ontostore.api.rendering import Renderer
from ontostore.api.report import report_of
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.lite import operations
from ontostore.lite.causes import Causes
from ontostore.lite.constraints import Name, constraint_of, node_of
from ontostore.lite.drawing import FORMATS, picture_of
from ontostore.lite.graph import ConstraintGraph
from ontostore.lite.individuals import impossible_individual
from ontostore.lite.term_matching import Match, matches, renamed
from ontostore.lite.theory import Theory
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.owl.model import THING, Axiom, DLSafeRule, LogicalAxiom
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.terms import Terms
from ontostore.rewrite.normalization import Normalization, normalize_document
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.syntax.axiom_text import resolve_axiom
from ontostore.syntax.manchester import manchester_text

if TYPE_CHECKING:
    from ontostore.objects.views import View

_MOST_NAMED = 10


class EmptyTerm(NamedTuple):
    """Describes an unsatisfiable class or property."""

    entity: Name
    rank: int
    """0 for a root cause, and otherwise the number of steps to one."""
    axioms: tuple[Axiom, ...]
    """Source axioms that make it empty, none of which can be spared."""
    repairs: tuple[Axiom, ...]
    """Those whose removal, alone, lets it have members."""


class LiteOntology(Ontology):
    """Holds the lightweight part of an ontology, written as one would publish it. `|`, `&` and `-` combine two.

    The other operand may be any `Ontology`. A result is minimized, unless `closure` asks for all its consequences.

    >>> import ontostore
    >>> phones, calls = LiteOntology(ontostore.load("data/phones.ofn")), ontostore.load("data/calls.ofn")
    >>> (phones & calls).entails("placedBy Range Phone")
    True
    >>> [(term.entity.iri.partition("#")[2], term.rank) for term in (phones | calls).empty()]
    [('MobileCall', 0), ('RoamingCall', 1)]
    """

    matches: Mapping[Name, Name]
    """The terms that `match` took to be others, each with the one that the result has in its place."""

    def __init__(self, ontology: Ontology, *, limits: Limits = DEFAULT_LIMITS) -> None:
        source = document_in(ontology)
        normalization = self._normalization = _lite_form(source, limits)
        self._limits = limits
        self._theory = Theory.of(source, normalization.document)
        self._described = replace(normalization.document, imported=())
        self._warnings = (*normalization.document.warnings, *_unused(source))
        self.matches = {}

    @cached_property
    def _document(self) -> Document:  # type: ignore[override]
        return replace(self._theory.published(), warnings=self._warnings)

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Return what was left out of it and of its operands, and what a union has made empty."""
        return self._warnings

    def report(self) -> dict[str, Any]:
        """Return what the `lite` form left out and weakened: the content of `--report`."""
        return report_of(self._normalization.source, self._normalization)

    def project(
        self, terms: Term | Iterable[Term], *, closure: bool = False, prefixes: Mapping[str, str] | None = None
    ) -> "LiteOntology":
        """Return all that follows for some classes and properties, given as IRIs, prefixed names or labels."""
        names = self._names(terms, prefixes)
        return self._result(operations.project(self._consistent(), names, closure))

    def minimize(self, *, closure: bool = False) -> "LiteOntology":
        """Return the same theory, without the constraints that follow from the others."""
        return self._result(operations.minimize(self._consistent(), closure))

    def union(self, *others: Ontology, match: str = "iri", closure: bool = False) -> "LiteOntology":
        """Return the constraints of all. Terms match by `iri`, `local-name` or `label`, and keep their first IRI."""
        operands, matched = self._operands(others, match)
        whole = operations.joined([operand._consistent() for operand in operands], "union")
        terms = Terms(*[operand._described for operand in operands])
        if not whole.graph.is_consistent:
            axioms = Causes([operand._normalization for operand in operands]).of(THING).axioms
            raise _inconsistency(axioms, whole.header.source, terms)
        union = self._result(operations.minimize(whole, closure), operands, matched)
        already = {name for operand in operands for name in operand._theory.unsatisfiable()}
        if created := [name for name in whole.unsatisfiable() if name not in already]:
            shown = ", ".join(terms.described(name.iri) for name in created[:_MOST_NAMED])
            more = f" and {len(created) - _MOST_NAMED:,} more" if len(created) > _MOST_NAMED else ""
            message = f"{shown}{more} can have no members; `lite empty` says why"
            union._warnings += (Notice("unsatisfiable", whole.header.source, message),)
        return union

    def intersect(self, *others: Ontology, match: str = "iri", closure: bool = False) -> "LiteOntology":
        """Return the consequences that all share."""
        operands, matched = self._operands(others, match)
        theories = [operand._consistent() for operand in operands]
        return self._result(operations.intersect(theories, closure), operands, matched)

    def difference(self, other: Ontology, *, match: str = "iri") -> "LiteOntology":
        """Return every consequence that the other lacks. The result is never minimized."""
        operands, matched = self._operands([other], match)
        first, second = [operand._consistent() for operand in operands]
        return self._result(operations.difference(first, second), operands, matched)

    def __or__(self, other: Ontology) -> "LiteOntology":
        return self.union(other) if isinstance(other, Ontology) else NotImplemented

    def __and__(self, other: Ontology) -> "LiteOntology":
        return self.intersect(other) if isinstance(other, Ontology) else NotImplemented

    def __sub__(self, other: Ontology) -> "LiteOntology":
        return self.difference(other) if isinstance(other, Ontology) else NotImplemented

    def entails(self, axiom: "str | Axiom | View") -> bool:
        """Say whether a lightweight axiom follows from the constraints. Text is in Manchester or functional syntax."""
        claim = resolve_axiom(axiom, self._terms)
        asked = _lite_form(Document(axioms=(claim,)), self._limits)
        parts = [part for part in asked.document.axioms if isinstance(part, LogicalAxiom)]
        constraints = [constraint for part in parts if (constraint := constraint_of(part))]
        if asked.remarks or len(constraints) < len(parts) or not isinstance(claim, LogicalAxiom):
            raise InputError(f"{manchester_text(claim, self._terms.shown)} is not a lightweight axiom")
        return all(self._theory.graph.entails(constraint) for constraint in constraints)

    def empty(self) -> list[EmptyTerm]:
        """Return the unsatisfiable classes and properties, root causes first."""
        ranks = self._consistent().unsatisfiable()
        return [EmptyTerm(name, rank, *self._causes.of(node_of(name))) for name, rank in ranks.items()]

    def draw(
        self,
        terms: Term | Iterable[Term] | None = None,
        *,
        format: str = "svg",
        prefixes: Mapping[str, str] | None = None,
    ) -> str:
        """Return the minimized constraint graph, or its part around some terms, as `svg`, `dot` or `mermaid`."""
        if format not in FORMATS:
            raise InputError(f"there is no format {format!r} for a drawing; the formats are {', '.join(FORMATS)}")
        around = [] if terms is None else self._names(terms, prefixes)
        theory = operations.minimize(self._consistent(), closure=False)
        names = around or theory.names
        graph = ConstraintGraph(theory.constraints, map(node_of, names))
        title = theory.header.iri or theory.header.source
        return FORMATS[format](picture_of(graph, names, bool(around), self._terms, title))

    # The constructor sets the next two. The result of an operation works them out when they are first needed.
    @cached_property
    def _normalization(self) -> Normalization:
        return _lite_form(self._document, self._limits)

    @cached_property
    def _described(self) -> Document:
        """Return a document with all its names and labels."""
        return self._document

    @cached_property
    def _terms(self) -> Terms:
        return Terms(self._described)

    @cached_property
    def _causes(self) -> Causes:
        return Causes([self._normalization])

    @cached_property
    def _contradiction(self) -> Sequence[Axiom]:
        """Return source axioms that cannot all hold, if there are such."""
        graph = self._theory.graph
        if not graph.is_consistent:
            return self._causes.of(THING).axioms
        told = impossible_individual(self._normalization.source.axioms, graph)
        return [*told.values(), *self._causes.of(*told).axioms] if told else ()

    def _consistent(self) -> Theory:
        if self._contradiction:
            raise _inconsistency(self._contradiction, self._theory.header.source, self._terms)
        return self._theory

    def _names(self, given: Term | Iterable[Term], prefixes: Mapping[str, str] | None) -> list[Name]:
        terms = Terms(self._described, prefixes=prefixes) if prefixes else self._terms
        return self._theory.resolve(term_texts(given), terms)

    def _operands(self, others: Iterable[Ontology], match: str) -> tuple[list["LiteOntology"], dict[Name, Name]]:
        if match not in list(Match):
            raise InputError(f"terms cannot match by {match!r}; the choices are {', '.join(Match)}")
        operands = [self, *[o if isinstance(o, LiteOntology) else LiteOntology(o, limits=self._limits) for o in others]]
        if match == Match.IRI:
            return operands, {}
        renamings = matches([(operand._theory, operand._described) for operand in operands], Match(match))
        operands = [operand._renamed(renaming) for operand, renaming in zip(operands, renamings, strict=True)]
        return operands, {old: new for renaming in renamings for old, new in renaming.items()}

    def _renamed(self, renaming: dict[Name, Name]) -> "LiteOntology":
        if not renaming:
            return self
        other = LiteOntology(Ontology(renamed(self._normalization.source, renaming)), limits=self._limits)
        other._warnings = self._warnings
        return other

    def _result(
        self, theory: Theory, operands: Sequence["LiteOntology"] = (), matched: Mapping[Name, Name] | None = None
    ) -> "LiteOntology":
        result = object.__new__(LiteOntology)
        result._theory, result._limits, result.matches = theory, self._limits, matched or {}
        result._warnings = tuple(dict.fromkeys(text for operand in (self, *operands) for text in operand._warnings))
        result._contradiction = ()
        return result


def operation_report(operands: Iterable[LiteOntology], result: LiteOntology) -> dict[str, Any]:
    """Return the content of `--report`: what the `lite` form made of each operand, and which terms matched."""
    matched = {old.iri: new.iri for old, new in result.matches.items()}
    return {"inputs": [operand.report() for operand in operands], "matches": matched, "warnings": list(result.warnings)}


def match_names(result: LiteOntology) -> list[tuple[str, str]]:
    """Return the result's `matches` as pairs of prefixed names."""
    names = PrefixedNames(result.prefixes)
    return [(names[old.iri], names[new.iri]) for old, new in result.matches.items()]


def unsatisfiable_data(found: Iterable[EmptyTerm], renderer: Renderer) -> dict[str, Any]:
    """Return the result of `LiteOntology.empty` as JSON data."""
    listed = [
        {
            "iri": term.entity.iri,
            "kind": type(term.entity).__name__,
            "label": renderer.label(term.entity.iri),
            "rank": term.rank,
            "axioms": [*map(renderer.functional, term.axioms)],
            "repairs": [*map(renderer.functional, term.repairs)],
        }
        for term in found
    ]
    return {"empty": listed}


def _lite_form(document: Document, limits: Limits) -> Normalization:
    return normalize_document(document, Recipe("lite", limits=limits))


def _unused(document: Document) -> Iterator[Notice]:
    if document.imported:
        message = "the axioms of its imports take no part; --merge-imports adds them"
        yield Notice("imports-left-out", document.source, message)
    if rules := sum(type(axiom) is DLSafeRule for axiom in document.axioms):
        yield Notice("rules-left-out", document.source, f"its SWRL rules ({rules:,}) take no part")
    if document.passed_through:
        message = f"its triples that are not OWL ({len(document.passed_through):,}) take no part"
        yield Notice("triples-left-out", document.source, message)


def _inconsistency(axioms: Iterable[Axiom], source: str, terms: Terms) -> InputError:
    listed = "".join(f"\n  {manchester_text(axiom, terms.shown)}" for axiom in axioms)
    return InputError(f"the ontology is inconsistent, since these axioms cannot all hold:{listed}", source)
