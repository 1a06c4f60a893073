"""Reifications, and the annotations of axioms and of annotations."""

from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Annotation
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.expressions import Expressions
from ontostore.syntax.from_rdf.unreadable import Unreadable, UnreadableCause
from ontostore.syntax.from_rdf.vocabulary import shape

_REIFICATION = shape(terms.ANNOTATED_SOURCE, terms.ANNOTATED_PROPERTY, terms.ANNOTATED_TARGET)
# Tools mix the two types up, and the source shows which one was meant.
_WITHOUT_TYPES = ~shape(terms.AXIOM, terms.ANNOTATION)


class Annotations:
    def __init__(self, expressions: Expressions) -> None:
        self._graph, self._names, self._check_depth = expressions.graph, expressions.names, expressions.check_depth

    def reified(self, node: str) -> Triple:
        """Return the triple that a reification is about. It need not be in the graph."""
        values = self._graph.values
        if self._graph.shapes[node] & _WITHOUT_TYPES == _REIFICATION:
            source, predicate = values[terms.ANNOTATED_SOURCE][node], values[terms.ANNOTATED_PROPERTY][node]
            if isinstance(source, str) and isinstance(predicate, str):
                return source, predicate, values[terms.ANNOTATED_TARGET][node]
        raise Unreadable(UnreadableCause.BAD_AXIOM)

    def annotation(self, predicate: str, value: Term, annotations: tuple[Annotation, ...] = ()) -> Annotation:
        names = self._names
        return Annotation(names.annotation_properties[predicate], names.annotation_value(value), annotations)

    def on(self, node: str, depth: int = 1) -> tuple[Annotation, ...]:
        """Return the annotations on an axiom node, each with its own."""
        graph = self._graph
        graph.visited.add(node)
        triples = graph.axiom_nodes[node]
        nested = []
        if node in graph.reifications:
            self._check_depth(depth + 1)
            reified = [(self.reified(inner), inner) for inner in graph.reifications[node]]
            nested = [self.annotation(triple[1], triple[2], self.on(inner, depth + 1)) for triple, inner in reified]
            triples = list(set(triples).difference(triple for triple, _ in reified))
        return (*nested, *[self.annotation(predicate, value) for _, predicate, value in triples])
