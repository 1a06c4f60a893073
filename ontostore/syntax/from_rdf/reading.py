"""One pass over a graph, in which each triple goes to an axiom, to the header or to the remainder."""

from collections.abc import Iterable

from ontostore.limits import Limits
from ontostore.owl.document import Triple
from ontostore.owl.model import Annotation, Axiom, Entity
from ontostore.owl.walk import annotated
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.annotations import Annotations
from ontostore.syntax.from_rdf.axioms import Axioms
from ontostore.syntax.from_rdf.expressions import Expressions
from ontostore.syntax.from_rdf.graph import Graph
from ontostore.syntax.from_rdf.header import Header
from ontostore.syntax.from_rdf.kind_inference import infer_kinds
from ontostore.syntax.from_rdf.kinds import ANNOTATION, Kinds
from ontostore.syntax.from_rdf.swrl import Rules
from ontostore.syntax.from_rdf.unmapped_triples import Remainder
from ontostore.syntax.from_rdf.unreadable import Unreadable, UnreadableCause


class Reading:
    """The constructor does the reading, and leaves its results in the public attributes."""

    def __init__(self, graph: Graph, header: Header, known: Iterable[Entity], source: str, limits: Limits) -> None:
        self._graph, self._header = graph, header
        self._kinds = Kinds(graph, known)
        infer_kinds(graph, self._kinds, header.nodes)
        expressions = Expressions(graph, self._kinds, source, limits)
        self._axioms, self._annotations, self._rules = Axioms(expressions), Annotations(expressions), Rules(expressions)

        self.axioms: list[Axiom] = []
        self.annotations: list[Annotation] = []
        self.header_triples: set[Triple] = set()
        self.remainder = Remainder(graph, self._kinds)
        self._header_subjects = header.nodes.union(subject for subject, _, _ in header.triples)
        # The bare forms of what was read with annotations. A main triple that gives one of them says nothing more.
        self._reified: set[Axiom | Annotation] = set()
        # Reified triples about an expression. A further triple, with a copy of that expression, is the bare axiom.
        self._reified_in_place: set[Triple] = set()

        for node, annotations in graph.axiom_nodes.items():
            if node in graph.shapes:
                self._read_axiom_node(node)
            else:
                for triple in annotations:
                    self.remainder.add_statement(triple, UnreadableCause.NAMED_STRUCTURE)
        for iri in graph.named_rules:
            self._read_named_rule(iri)
        for type_, subjects in graph.typed.items():
            if type_ != terms.VARIABLE:
                self._read_statements(terms.TYPE, [(subject, terms.TYPE, type_) for subject in subjects])
        for predicate, triples in graph.statements.items():
            self._read_statements(predicate, triples)
        self.remainder.add_unvisited()
        self._axioms.close()

    def _annotates_header(self, subject: str, predicate: str) -> bool:
        return subject in self._header.nodes and bool(self._kinds.of_property(predicate) & ANNOTATION)

    def _read_axiom_node(self, node: str) -> None:
        graph = self._graph
        source = graph.values[terms.ANNOTATED_SOURCE].get(node)
        if source in graph.reifications:
            return
        try:
            if source is None:
                is_rule = graph.shapes[node] & terms.BITS[terms.RULE]
                axiom = self._rules.of_node(node) if is_rule else self._axioms.of_node(node)
                self.axioms.append(annotated(axiom, self._annotations.on(node)))
                return
            subject, predicate, value = self._annotations.reified(node)
            if self._annotates_header(subject, predicate):
                self.annotations.append(self._annotations.annotation(predicate, value, self._annotations.on(node, 2)))
                self._reified.add(self._annotations.annotation(predicate, value))
                self._count_as_header(node)
            else:
                axiom = self._axioms.reader(predicate)(subject, value)
                self.axioms.append(annotated(axiom, self._annotations.on(node)))
                if (subject in graph.shapes or value in graph.shapes) and graph.states(subject, predicate, value):
                    self._reified_in_place.add((subject, predicate, value))
                else:
                    self._reified.add(axiom)
        except Unreadable as failure:
            self.remainder.add_node(node, failure.cause, failure.culprit)

    def _read_named_rule(self, iri: str) -> None:
        try:
            self.axioms.append(self._rules.of_name(iri))
        except Unreadable as failure:
            for triple in self._graph.named_rules[iri]:
                self.remainder.add_statement(triple, failure.cause, failure.culprit)

    def _count_as_header(self, node: str) -> None:
        self.header_triples.update(self._graph.structure(node))
        for inner in self._graph.reifications.get(node, ()):
            self._count_as_header(inner)

    def _read_statements(self, predicate: str, triples: list[Triple]) -> None:
        read, keep, reified = self._axioms.reader(predicate), self.axioms.append, self._reified
        header_subjects, in_place = self._header_subjects, self._reified_in_place
        for triple in triples:
            subject, _, value = triple
            try:
                if subject in header_subjects and self._read_header_statement(triple):
                    continue
                axiom = read(subject, value)
                if axiom not in reified and not (in_place and triple in in_place):
                    keep(axiom)
            except Unreadable as failure:
                self.remainder.add_statement(triple, failure.cause, failure.culprit)

    def _read_header_statement(self, triple: Triple) -> bool:
        subject, predicate, value = triple
        if triple not in self._header.triples:
            if not self._annotates_header(subject, predicate):
                return False
            annotation = self._annotations.annotation(predicate, value)
            if annotation not in self._reified:
                self.annotations.append(annotation)
        self.header_triples.add(triple)
        return True
