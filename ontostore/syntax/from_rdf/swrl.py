"""SWRL rules, in the RDF encoding of the SWRL submission."""

from ontostore.owl import model
from ontostore.owl.document import Term
from ontostore.owl.rule_names import named
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.expressions import Expressions
from ontostore.syntax.from_rdf.names import literal, name
from ontostore.syntax.from_rdf.unreadable import Unreadable, UnreadableCause
from ontostore.syntax.from_rdf.vocabulary import ARGUMENT_1, ARGUMENT_2, PROPERTY_PREDICATE, shape

_RULE = shape(terms.RULE, terms.BODY, terms.HEAD)
_ATOM_TYPES = {
    shape(type_, *predicates): type_
    for type_, *predicates in (
        (terms.CLASS_ATOM, terms.CLASS_PREDICATE, ARGUMENT_1),
        (terms.DATA_RANGE_ATOM, terms.RANGE_PREDICATE, ARGUMENT_1),
        (terms.OBJECT_PROPERTY_ATOM, PROPERTY_PREDICATE, ARGUMENT_1, ARGUMENT_2),
        (terms.DATA_PROPERTY_ATOM, PROPERTY_PREDICATE, ARGUMENT_1, ARGUMENT_2),
        (terms.BUILT_IN_ATOM, terms.BUILT_IN, terms.ARGUMENTS),
        (terms.SAME_ATOM, ARGUMENT_1, ARGUMENT_2),
        (terms.DIFFERENT_ATOM, ARGUMENT_1, ARGUMENT_2),
    )
}


class Rules:
    def __init__(self, expressions: Expressions) -> None:
        self._expressions, self._graph = expressions, expressions.graph
        self._variables = set(self._graph.typed.get(terms.VARIABLE, ()))

    def of_node(self, node: str) -> model.DLSafeRule:
        graph = self._graph
        if graph.shapes[node] != _RULE:
            raise Unreadable(UnreadableCause.BAD_AXIOM)
        return model.DLSafeRule(
            self._atoms(graph.values[terms.BODY][node]), self._atoms(graph.values[terms.HEAD][node])
        )

    def of_name(self, iri: str) -> model.DLSafeRule:
        triples = self._graph.named_rules[iri]
        if [predicate for _, predicate, _ in triples] != [terms.TYPE, terms.BODY, terms.HEAD]:
            raise Unreadable(UnreadableCause.BAD_AXIOM)
        return named(model.DLSafeRule(self._atoms(triples[1][2]), self._atoms(triples[2][2])), iri)

    def _atoms(self, head: Term) -> tuple[model.Atom, ...]:
        return tuple([self._atom(member) for member in self._graph.members(head)])

    def _atom(self, node: Term) -> model.Atom:
        graph, expressions = self._graph, self._expressions
        type_ = _ATOM_TYPES.get(graph.shapes.get(node, 0))
        if type_ is None:
            raise Unreadable(UnreadableCause.BAD_AXIOM)
        graph.visited.add(node)

        def part(predicate: str) -> Term:
            return graph.values[predicate][node]

        if type_ == terms.BUILT_IN_ATOM:
            arguments = tuple(map(self._data, graph.members(part(terms.ARGUMENTS))))
            return model.BuiltInAtom(model.IRI(name(part(terms.BUILT_IN))), arguments)
        if type_ == terms.DATA_RANGE_ATOM:
            range_ = expressions.data_range(part(terms.RANGE_PREDICATE))
            return model.DataRangeAtom(range_, self._data(part(ARGUMENT_1)))
        subject = self._individual(part(ARGUMENT_1))
        if type_ == terms.CLASS_ATOM:
            return model.ClassAtom(expressions.class_(part(terms.CLASS_PREDICATE)), subject)
        if type_ == terms.DATA_PROPERTY_ATOM:
            data_property = expressions.names.data_properties[part(PROPERTY_PREDICATE)]
            return model.DataPropertyAtom(data_property, subject, self._data(part(ARGUMENT_2)))
        value = self._individual(part(ARGUMENT_2))
        if type_ == terms.OBJECT_PROPERTY_ATOM:
            return model.ObjectPropertyAtom(expressions.object_property(part(PROPERTY_PREDICATE)), subject, value)
        return (model.SameIndividualAtom if type_ == terms.SAME_ATOM else model.DifferentIndividualsAtom)(
            subject, value
        )

    def _individual(self, term: Term) -> model.IndividualArgument:
        return self._variable(term) if term in self._variables else self._expressions.names.individuals[term]

    def _data(self, term: Term) -> model.DataArgument:
        return self._variable(term) if term in self._variables else literal(term)

    def _variable(self, term: Term) -> model.Variable:
        self._graph.visited.add(term)
        return model.Variable(name(term))
