"""The axiom graph that users query holds the normalized axioms, each with its sources and rules."""

from collections.abc import Container, Iterable, Iterator, Mapping

from ontostore.axiom_graph.encoder import Encoder
from ontostore.axiom_graph.vocabulary import RULE, SOURCE, SOURCE_TEXT, node_term, os_term, rule_term, text_term
from ontostore.owl.model import Annotation, Axiom, Entity, LogicalAxiom, ObjectIntersectionOf, ObjectProperty
from ontostore.owl.node import Node
from ontostore.owl.prefixes import PrefixedNames
from ontostore.rewrite.provenance.derivations import Derivation
from ontostore.syntax.functional import functional_text

_CONJUNCT, _MENTIONS = os_term("conjunct"), os_term("mentions")


def public_graph(
    derivations: Iterable[Derivation], non_simple: Container[ObjectProperty], prefixes: Mapping[str, str]
) -> Iterator[str]:
    """Yield the graph as N-Triples. A rewritten source is only text, so that queries match normalized axioms alone."""
    graph = Encoder(non_simple)
    names = PrefixedNames(prefixes)
    rewritten: dict[Axiom, str] = {}
    inside: dict[Node, set[str]] = {}

    def entities(node: Node) -> set[str]:
        if (found := inside.get(node)) is None:
            own = {graph.terms[node]} if isinstance(node, Entity) else set()
            found = inside[node] = own.union(*[entities(part) for part in node.parts()])
        return found

    for derivation in derivations:
        term = graph.encode(derivation.axiom)
        for source in derivation.sources:
            if source is not derivation.axiom and source not in rewritten:
                rewritten[source] = node_term(source)
                graph.add(rewritten[source], SOURCE_TEXT, text_term(functional_text(source, names)))
            graph.add(term, SOURCE, rewritten.get(source, term))
        if isinstance(derivation.axiom, LogicalAxiom):
            parts = [entities(part) for part in derivation.axiom.parts() if type(part) is not Annotation]
            graph.lines += [f"{term} {_MENTIONS} {entity} .\n" for entity in sorted(set().union(*parts))]
        for rule in derivation.rules:
            graph.add(term, RULE, rule_term(rule))
        yield from graph.lines
        graph.lines.clear()
    # A property path cannot test a type, and needs this to pass through intersections but not through unions.
    for node, term in graph.terms.items():
        if type(node) is ObjectIntersectionOf:
            yield from (f"{term} {_CONJUNCT} {graph.terms[operand]} .\n" for operand in node.operands)
