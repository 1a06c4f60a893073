"""Writes functional syntax, one axiom a line."""

from collections.abc import Iterable, Iterator
from typing import Any

from ontostore.limits import reserve_stack
from ontostore.owl import model
from ontostore.owl.atom_order import in_binding_order
from ontostore.owl.document import Document
from ontostore.owl.node import Node
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import XSD_STRING
from ontostore.syntax.output_order import (
    check_iris,
    display_budget,
    keyword,
    refuse_oversized,
    sections,
    written_arguments,
)
from ontostore.syntax.terminals import quoted

_NAMED = frozenset([*model.Entity.__args__, model.IRI])
_FEW_PARTS, _SHORT_TEXT = 100, 100_000


def write_functional(document: Document) -> Iterator[str]:
    """Yield the document in pieces, without the triples that it passes through."""
    reserve_stack()
    refuse_oversized(document)
    names = PrefixedNames(document.prefixes)
    writer = _Writer(names)
    header = [iri for iri in (document.iri, document.iri and document.version_iri) if iri]
    check_iris([*header, *document.imports, *names.prefixes.values()], "functional syntax", document)
    for prefix, namespace in names.prefixes.items():
        yield f"Prefix({prefix}:=<{namespace}>)\n"
    yield f"\nOntology({' '.join(f'<{iri}>' for iri in header)}\n"
    for iri in document.imports:
        yield f"Import(<{iri}>)\n"
    for annotation in document.annotations:
        yield writer.text(annotation) + "\n"
    for section in sections(document):
        yield "\n"
        for axiom in section:
            yield writer.text(axiom) + "\n"
    check_iris(names, "functional syntax", document)
    yield ")\n"


def functional_text(node: Node, names: PrefixedNames) -> str:
    """Return one node as text for display. One that is too large is cut short with an ellipsis.

    >>> functional_text(model.ObjectComplementOf(model.THING), PrefixedNames({}))
    'ObjectComplementOf(owl:Thing)'
    """
    reserve_stack()
    # Most nodes are small, and need not be measured.
    text = _Writer(names, _FEW_PARTS).text(node)
    return text if "…" not in text and len(text) < _SHORT_TEXT else _Writer(names, display_budget(node)).text(node)


class _Writer:
    def __init__(self, names: PrefixedNames, budget: float = float("inf")) -> None:
        self._names = names
        self._budget = budget

    def text(self, node: Any) -> str:
        kind = type(node)
        if kind in _NAMED:
            return self._names[node.iri]
        if kind is model.Literal:
            if node.language:
                return f"{quoted(node.text)}@{node.language}"
            return quoted(node.text) + ("" if node.datatype == XSD_STRING else f"^^{self._names[node.datatype]}")
        if kind is int:
            return str(node)
        if kind is model.AnonymousIndividual:
            return str(node.node_id)
        if kind is model.Variable:
            return f"Variable({self._names[node.iri]})"
        self._budget -= 1
        if self._budget < 0:
            return "…"
        if kind is model.Declaration:
            row = [f"{type(node.entity).__name__}({self.text(node.entity)})"]
        elif kind is model.HasKey:
            row = [self.text(node.class_), self._group(node.object_properties), self._group(node.data_properties)]
        elif kind is model.DLSafeRule:
            row = ["Body" + self._group(in_binding_order(node.body)), "Head" + self._group(in_binding_order(node.head))]
        elif kind is model.FacetRestriction:
            return f"{self.text(node.facet)} {self.text(node.value)}"
        else:
            return keyword(node) + self._group(written_arguments(node))
        return f"{keyword(node)}({' '.join([self.text(annotation) for annotation in node.annotations] + row)})"

    def _group(self, members: Iterable[Any]) -> str:
        return f"({' '.join([self.text(member) for member in members])})"
