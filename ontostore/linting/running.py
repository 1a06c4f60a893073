"""Runs checks on an ontology, and turns their rows into findings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import pyoxigraph

from ontostore.axiom_graph.vocabulary import NODE_NAMESPACE
from ontostore.errors import OntostoreError
from ontostore.limits import Limits
from ontostore.linting.checks import Check, CheckScope
from ontostore.linting.findings import Finding, Level, rank_of
from ontostore.linting.graphs import CheckedGraphs
from ontostore.linting.lines import lines_of
from ontostore.linting.ownership import own_terms, subject_of
from ontostore.linting.profiles import profile_violations
from ontostore.owl.document import Document
from ontostore.owl.model import IRI, Axiom, Entity, Literal
from ontostore.owl.node import Node
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.terms import Terms
from ontostore.owl.walk import descendants
from ontostore.sparql.answer import Value
from ontostore.sparql.text import QUERY
from ontostore.syntax.functional import functional_text
from ontostore.syntax.manchester import manchester_text

_LONGEST_SHOWN = 200
_BLANK = "[]"


class Linter:
    def __init__(self, document: Document, base_iris: Sequence[str], limits: Limits) -> None:
        self._document = document
        self._terms = Terms(document)
        self._base_iris = tuple(map(self._terms.expand, base_iris))
        self._graphs = CheckedGraphs(document, limits)
        self._full_names = PrefixedNames({})

    @cached_property
    def own_terms(self) -> set[str]:
        return own_terms(self._document, self._base_iris)

    @cached_property
    def _mentioned(self) -> set[str]:
        return {node.iri for node in descendants(self._document.axioms) if isinstance(node, IRI | Entity)}

    def findings(self, checks: Sequence[Check], profiles: Sequence[str]) -> list[Finding]:
        """Return each finding once, the gravest first."""
        found = [finding for check in checks for finding in self._of_check(check)]
        found += [finding for profile in profiles for finding in self._of_profile(profile)]
        lines = lines_of({x.entity for x in found if x.entity}, self._document.source, self._terms)
        placed = [replace(x, line=lines.get(x.entity or "")) for x in dict.fromkeys(found)]
        return sorted(
            placed, key=lambda x: (rank_of(x.level), x.check, x.entity or "", x.property or "", x.value or "")
        )

    def _of_check(self, check: Check) -> Iterator[Finding]:
        try:
            rows = self._graphs.rows_of(check)
        except OntostoreError as error:
            if error.source == QUERY:
                error.source = str(check.path)
            raise
        # The queries of `robot verify` name their variables as they like.
        columns = [name for name in rows.variables if name not in ("entity", "property", "value")]
        subject = "entity" if "entity" in rows.variables or not columns else columns.pop(0)
        for row in rows:
            cells = {name: self._node(cell) for name, cell in zip(rows.variables, row, strict=True) if cell is not None}
            about, values = cells.get(subject), [cells[name] for name in ("value", *columns) if name in cells]
            if isinstance(about, Node) and type(about) is not IRI:
                values.insert(0, about)
            if type(about) is not IRI:
                about = subject_of(values[0]) if values and isinstance(values[0], Axiom) else None
            entity = about.iri if about else None
            if self._is_to_blame(entity, check):
                yield self._finding(
                    check.name, check.level, entity, check.summary, check.advice, cells.get("property"), values
                )

    def _is_to_blame(self, entity: str | None, check: Check) -> bool:
        if check.scope is CheckScope.TERMS:
            return entity in self.own_terms
        if check.scope is CheckScope.IMPORTS and self._document.imported:
            return entity is None or entity in self._mentioned
        return not self._base_iris or entity in (None, self._document.iri) or entity in self.own_terms

    def _of_profile(self, profile: str) -> Iterator[Finding]:
        for name, summary, advice, about, culprit, axiom, level in profile_violations(self._document, profile):
            entity = about or (subject.iri if axiom and (subject := subject_of(axiom)) else None)
            yield self._finding(name, level, entity, summary, advice, culprit, [axiom] if axiom else [])

    def _finding(
        self,
        check: str,
        level: Level,
        entity: str | None,
        summary: str,
        advice: str,
        property: Node | str | None,
        values: Sequence[Node | str],
    ) -> Finding:
        parts = [property, *values] if property else values
        details = (" " if len(parts) == 2 and type(parts[1]) is Literal else "; ").join(map(self._shown, parts))
        return Finding(
            check,
            level,
            entity,
            f"{summary.removesuffix('.')}: {details}" if details else summary,
            advice,
            self._exact(property) if property else None,
            " ".join(map(self._exact, values)) or None,
            entity and self._terms.described(entity),
        )

    def _node(self, cell: Value) -> Node | str:
        if isinstance(cell, pyoxigraph.NamedNode):
            return (cell.value.startswith(NODE_NAMESPACE) and self._graphs.node_named(cell.value)) or IRI(cell.value)
        if isinstance(cell, pyoxigraph.Literal):
            return Literal(cell.value, cell.datatype.value, cell.language or "")
        return _BLANK

    def _exact(self, node: Node | str) -> str:
        if isinstance(node, str):
            return node
        return node.iri if isinstance(node, IRI | Entity) else functional_text(node, self._full_names)

    def _shown(self, node: Node | str) -> str:
        if isinstance(node, str):
            return node
        if isinstance(node, IRI | Entity):
            return self._terms.described(node.iri)
        text = manchester_text(node, self._terms.shown).replace("\n", "\\n").replace("\t", "\\t")
        return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}…"
