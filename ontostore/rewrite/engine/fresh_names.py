"""A fresh name abbreviates an expression. Its IRI is the digest of that, so it is the same in every ontology.

Where an ontology uses that IRI for something else, the name is the first of `DIGEST-2`, `DIGEST-3`, … that is free.
"""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import count
from typing import Any

from ontostore.errors import OntostoreError
from ontostore.owl.document import Document
from ontostore.owl.english import English, Wording
from ontostore.owl.model import (
    IRI,
    RDFS_LABEL,
    AnnotationAssertion,
    AnnotationProperty,
    Axiom,
    Class,
    Declaration,
    Entity,
    Literal,
    ObjectProperty,
    ObjectPropertyChain,
    SubClassOf,
    SubObjectPropertyOf,
)
from ontostore.owl.node import Node
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import OS, RDF_LANG_STRING
from ontostore.owl.walk import descendants, with_parts
from ontostore.syntax.functional import functional_text, parse_axioms

FRESH_NAMESPACE = OS + "fresh:"
STANDS_FOR = AnnotationProperty(OS + "standsFor")
"""This marks a name as fresh. Its value is the expression in functional syntax, with the fresh names of its parts."""


def fresh_name(expression: Node) -> Class | ObjectProperty:
    """Return the name for a class expression or a property chain that has no fresh name inside it."""
    kind = ObjectProperty if type(expression) is ObjectPropertyChain else Class
    return kind(FRESH_NAMESPACE + expression.digest())


class FreshNames:
    """This keeps the fresh names that a document already has, and those that rules ask for."""

    def __init__(self, document: Document) -> None:
        self.expressions: dict[Entity, Node] = {}
        """This gives each name the expression that it abbreviates, with no fresh name inside."""
        self._document = document
        self._names: dict[Node, Entity] = {}
        self._expanded: dict[Node, Node] = {}
        self._markers = {
            axiom.subject.iri: axiom.value.text
            for axiom in document.axioms
            if type(axiom) is AnnotationAssertion and axiom.property is STANDS_FOR
            if type(axiom.subject) is IRI and type(axiom.value) is Literal
        }
        for iri in self._markers:
            self._read_marker(iri)
        self.has_reused = False
        """It is true if rules asked for a name that the document already had."""

    def name(self, expression: Node) -> Entity:
        expression = self._expand(expression)
        if expression not in self._names:
            self._names[expression] = name = self._free(fresh_name(expression))
            self.expressions[name] = expression
        elif self._names[expression].iri in self._markers:
            self.has_reused = True
        return self._names[expression]

    def descriptions(self, axioms: Collection[Axiom], wording: Wording | None) -> Iterator[Axiom]:
        """Yield the declaration, the marker and, given a wording, the label of each new name that `axioms` use."""
        used = descendants(axioms) if self.expressions else set()
        self.expressions = {name: expression for name, expression in self.expressions.items() if name in used}
        self._names = {expression: name for name, expression in self.expressions.items()}
        del used
        new = [name for name in self.expressions if name.iri not in self._markers]
        english = wording and English(self._document, wording)
        shorten, names = self._shortening(), PrefixedNames({})
        if new:
            yield Declaration(STANDS_FOR)
        for name in new:
            expression, subject = self.expressions[name], IRI(name.iri)
            yield Declaration(name)
            marker = functional_text(with_parts(expression, shorten), names)
            yield AnnotationAssertion(STANDS_FOR, subject, Literal(marker))
            if english and wording:
                label = Literal(english.text(expression), RDF_LANG_STRING, wording.language.lower())
                yield AnnotationAssertion(RDFS_LABEL, subject, label)

    def _free(self, name: Entity) -> Entity:
        numbers = count(2)
        iri = name.iri
        while iri in self._taken:
            iri = f"{name.iri}-{next(numbers)}"
        return type(name)(iri)

    @cached_property
    def _taken(self) -> set[str]:
        """The imports closure uses these IRIs in the fresh namespace, and does not mark as fresh names."""
        closure = [self._document, *self._document.imported]
        used = {iri for document in closure for iri in _iris_in_fresh_namespace(document)}
        known = [self, *map(FreshNames, self._document.imported)] if used else []
        return used - {name.iri for names in known for name in names.expressions}

    def _shortening(self) -> Callable[[Node], Node]:
        done: dict[Node, Node] = {}

        def shorten(node: Node) -> Node:
            if node.fields[0].sort == "str":
                return node
            if node not in self._names and node not in done:
                done[node] = with_parts(node, shorten)
            return self._names.get(node) or done[node]

        return shorten

    def _expand(self, node: Any) -> Node:
        if node.fields[0].sort == "str":
            if type(node) is Class and node.iri in self._markers:
                self._read_marker(node.iri)
            return self.expressions.get(node, node) if type(node) is Class else node
        if node not in self._expanded:
            self._expanded[node] = with_parts(node, self._expand)
        return self._expanded[node]

    def _read_marker(self, iri: str) -> None:
        """Record what a marked name abbreviates, unless the digest differs from its IRI."""
        text, self._markers[iri] = self._markers[iri], ""
        if not text:
            return
        kind = "SubObjectPropertyOf" if text.startswith("ObjectPropertyChain") else "SubClassOf"
        with suppress(OntostoreError, RecursionError):
            match parse_axioms(f"{kind}({text} <{STANDS_FOR.iri}>)", {}, source=self._document.source):
                case [SubClassOf(stated) | SubObjectPropertyOf(stated)]:
                    name = fresh_name(expression := self._expand(stated))
                    if re.fullmatch(rf"{name.iri}(-\d+)?", iri):
                        self._names.setdefault(expression, name := type(name)(iri))
                        self.expressions[name] = expression


def _iris_in_fresh_namespace(document: Document) -> set[str]:
    roots = [node for node in (*document.axioms, *document.annotations) if node.may_mention(FRESH_NAMESPACE)]
    iris = [node.iri for node in descendants(roots) if isinstance(node, Entity | IRI)]
    iris += [term for triple in document.passed_through for term in triple if isinstance(term, str)]
    return {iri for iri in iris if iri.startswith(FRESH_NAMESPACE)}
