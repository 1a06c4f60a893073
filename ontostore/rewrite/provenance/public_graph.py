"""The axiom graph that users query holds the normalized axioms, each with its sources and rules."""

from collections.abc import Container, Iterable, Iterator, Mapping

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import RULE, SOURCE, SOURCE_TEXT, node_term, os_term, rule_term, text_term
from ontostore.owl.model import Annotation, Axiom, Entity, LogicalAxiom, ObjectIntersectionOf, ObjectProperty
from ontostore.owl.node import Node
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.walk import kinds_of
from ontostore.rewrite.provenance.derivations import Derivation
from ontostore.syntax.functional import functional_text

_BUFFERED_LINES = 1000
_CONJUNCT, _MENTIONS = os_term("conjunct"), os_term("mentions")


def public_graph(
    derivations: Iterable[Derivation], non_simple: Container[ObjectProperty], prefixes: Mapping[str, str]
) -> Iterator[str]:
    """Yield the graph as N-Triples. A rewritten source is only text, so that queries match normalized axioms alone."""
    graph = Encoder(non_simple)
    names = PrefixedNames(prefixes)
    rewritten: dict[Axiom, str] = {}
    inside: dict[Node, tuple[str, ...]] = {}
    is_entity, is_logical = kinds_of(Entity), kinds_of(LogicalAxiom)

    def entities(parts: Iterable[Node]) -> set[str]:
        found: set[str] = set()
        for part in parts:
            if is_entity[type(part)]:
                found.add(graph.terms[part])
            elif type(part) is not Annotation:
                found.update(inside[part] if part in inside else inside.setdefault(part, (*entities(part.parts()),)))
        return found

    for derivation in derivations:
        axiom = derivation.axiom
        term = graph.encode(axiom)
        is_as_written = derivation.origins == (((axiom,), ()),)
        for source in [axiom] if is_as_written else derivation.sources:
            if source is not axiom and source not in rewritten:
                rewritten[source] = node_term(source)
                graph.add(rewritten[source], SOURCE_TEXT, text_term(functional_text(source, names)))
            graph.add(term, SOURCE, rewritten.get(source, term))
        if is_logical[type(axiom)]:
            graph.lines += [f"{term} {_MENTIONS} {entity} .\n" for entity in sorted(entities(axiom.parts()))]
        for rule in () if is_as_written else derivation.rules:
            graph.add(term, RULE, rule_term(rule))
        if len(graph.lines) > _BUFFERED_LINES:
            yield from graph.lines
            graph.lines.clear()
    yield from graph.lines
    # A property path cannot test a type, and needs this to pass through intersections but not through unions.
    for node, term in graph.terms.items():
        if type(node) is ObjectIntersectionOf:
            yield from (f"{term} {_CONJUNCT} {graph.terms[operand]} .\n" for operand in node.operands)
