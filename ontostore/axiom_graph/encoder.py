"""From the model to the axiom graph."""

from collections.abc import Container
from functools import cache
from typing import Any

from ontostore.axiom_graph.vocabulary import (
    IRI_FIELDS,
    KIND,
    NAMED_KINDS,
    NON_SIMPLE_PROPERTY,
    POSITION,
    REPEATED,
    TYPE,
    VALUE,
    integer_term,
    node_term,
    os_term,
    predicate_of,
    text_term,
)
from ontostore.owl.model import IRI, Literal, ObjectInverseOf, ObjectProperty
from ontostore.owl.node import Arity, Field, Node
from ontostore.owl.simple_properties import named_property
from ontostore.owl.vocabulary import XSD_STRING


class Encoder:
    """Gathers the triples of the nodes that it is given, each node once."""

    def __init__(self, non_simple: Container[ObjectProperty] = ()) -> None:
        self.lines: list[str] = []
        self.terms: dict[Node, str] = {}
        self._non_simple = non_simple

    def add(self, subject: str, predicate: str, value: str) -> None:
        self.lines.append(f"{subject} {predicate} {value} .\n")

    def encode(self, node: Any) -> str:
        """Add the node with all that is inside it, and return the term that stands for it."""
        terms, lines = self.terms, self.lines
        if term := terms.get(node):
            return term
        kind: Any = type(node)
        if kind is Literal and (term := _inline(node)):
            return term
        type_, links = _encoding(kind)
        term = terms[node] = node_term(node) if links else f"<{node.iri}>"
        if kind is not IRI:
            lines.append(f"{term} {TYPE} {type_} .\n")
        if kind in (ObjectProperty, ObjectInverseOf) and named_property(node) in self._non_simple:
            self.add(term, TYPE, NON_SIMPLE_PROPERTY)
        for field, predicate, is_one_part in links:
            value = getattr(node, field.name)
            if is_one_part:
                part = terms.get(value) or self.encode(value)
                lines.append(f"{term} {predicate} {part} .\n")
            elif value != ():
                self._encode_field(term, predicate, field, value)
        return term

    def _encode_field(self, term: str, predicate: str, field: Field, value: Any) -> None:
        if field.arity is Arity.LIST:
            for position, member in enumerate(value, 1):
                link = f"{term[:-1]}/{position}>"
                self.add(term, predicate, link)
                self.add(link, POSITION, integer_term(position))
                self.add(link, VALUE, self.encode(member))
        elif field.arity is not Arity.ONE:
            for at, member in enumerate(value):
                self.add(term, REPEATED if at and member is value[at - 1] else predicate, self.encode(member))
        elif field.sort == "int":
            self.add(term, predicate, integer_term(value))
        elif field.sort == "Entity":
            self.add(term, predicate, self.encode(value))
            self.add(term, KIND, os_term(type(value).__name__))  # One IRI may name entities of several kinds.
        elif value or field.name == "text":
            self.add(term, predicate, f"<{value}>" if field.name in IRI_FIELDS else text_term(value))


@cache
def _encoding(kind: type[Node]) -> tuple[str, list[tuple[Field, str, bool]]]:
    """Return a construct's class, and its fields with their predicates and whether each holds just one node."""
    return os_term(kind.__name__), [
        (field, predicate_of(field), field.arity is Arity.ONE and field.sort not in ("str", "int", "Entity"))
        for field in (() if kind in NAMED_KINDS else kind.fields)
    ]


def is_literal_node(node: Node) -> bool:
    return type(node) is Literal and _inline(node) is None


def _inline(literal: Literal) -> str | None:
    """Return the term of a string, or None for a literal that stores respell and that becomes a node."""
    if literal.datatype == XSD_STRING:
        return text_term(literal.text)
    return f"{text_term(literal.text)}@{literal.language}" if literal.language.islower() else None
