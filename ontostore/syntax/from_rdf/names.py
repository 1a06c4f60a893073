"""The leaves of axioms: entities, individuals, literals and the ends of annotations."""

from collections.abc import Callable
from typing import TypeVar

from ontostore.memo import Memo
from ontostore.owl import model
from ontostore.owl.document import Term
from ontostore.owl.vocabulary import is_reserved
from ontostore.syntax import terminals
from ontostore.syntax.from_rdf.graph import Graph, is_name
from ontostore.syntax.from_rdf.kinds import ANNOTATION, DATA, OBJECT, Kinds
from ontostore.syntax.from_rdf.unreadable import Unreadable, UnreadableCause
from ontostore.syntax.from_rdf.vocabulary import NIL
from ontostore.syntax.iri_repair import is_language

P = TypeVar("P")


def name(term: Term) -> str:
    if not is_name(term):
        raise Unreadable(UnreadableCause.NOT_A_NAME, term)
    return term


def literal(term: Term) -> model.Literal:
    if isinstance(term, str):
        raise Unreadable(UnreadableCause.NOT_A_LITERAL, term)
    if term.datatype != terminals.PLAIN_LITERAL:
        return term
    plain = terminals.literal(term.text, term.datatype)
    return plain if not plain.language or is_language(plain.language) else term


class LeafReader:
    """Each table reads a term in one role, or raises `Unreadable`."""

    def __init__(self, graph: Graph, kinds: Kinds) -> None:
        def properties(construct: Callable[[str], P], kind: int) -> Memo[Term, P]:
            def read(term: Term) -> P:
                if not is_name(term):
                    raise Unreadable(UnreadableCause.NOT_A_PROPERTY, term)
                kind_shared_by(kinds, kind, term)
                return construct(term)

            return Memo(read)

        def individual(term: Term) -> model.Individual:
            if not isinstance(term, str) or term in graph.shapes or term == NIL:
                raise Unreadable(UnreadableCause.NOT_AN_INDIVIDUAL, term)
            return model.AnonymousIndividual(term) if term[:2] == "_:" else model.NamedIndividual(term)

        def annotation_subject(term: Term) -> model.AnnotationSubject:
            if not isinstance(term, str) or term in graph.shapes:
                raise Unreadable(UnreadableCause.ANNOTATED_STRUCTURE)
            return model.AnonymousIndividual(term) if term[:2] == "_:" else model.IRI(term)

        self.object_properties = properties(model.ObjectProperty, OBJECT)
        self.data_properties = properties(model.DataProperty, DATA)
        self.annotation_properties = properties(model.AnnotationProperty, ANNOTATION)
        self.individuals = Memo(individual)
        self.annotation_subjects = Memo(annotation_subject)

    def annotation_value(self, term: Term) -> model.AnnotationValue:
        return self.annotation_subjects[term] if isinstance(term, str) else literal(term)


def kind_shared_by(kinds: Kinds, fitting: int, *properties: Term) -> int:
    """Return the one kind among the `fitting` ones that all the properties have."""
    for term in properties:
        kind = kinds.of_property(term)
        if not kind:
            if not is_name(term):
                raise Unreadable(UnreadableCause.NOT_A_PROPERTY, term)
            raise Unreadable(UnreadableCause.RESERVED if is_reserved(term) else UnreadableCause.UNKNOWN_KIND, term)
        fitting &= kind
        if not fitting:
            raise Unreadable(UnreadableCause.WRONG_KIND, term)
    if fitting & (fitting - 1):
        raise Unreadable(UnreadableCause.SEVERAL_KINDS, properties[0])
    return fitting
