"""The axiom that a question about one or two terms comes down to."""

from typing import Any, TypeVar

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.model import Axiom
from ontostore.owl.node import Node
from ontostore.owl.terms import Terms
from ontostore.owl.walk import bare
from ontostore.reasoning.incoherence import emptiness_of
from ontostore.reasoning.naming import helper
from ontostore.syntax.axiom_text import resolve_axiom
from ontostore.syntax.manchester import parse_class_expression, parse_data_range
from ontostore.syntax.manchester.resolver import in_words

N = TypeVar("N", bound=Node)

_WITH_MEMBERS = (m.ClassExpression, m.ObjectPropertyExpression, m.DataProperty, m.DataRange)
_VALUE = helper(m.DataProperty, "value")


def resolve_as(term: Any, terms: Terms, sort: type[N]) -> N:
    node: N = _alike([term], terms, (sort,))[0]
    return node


def resolve_claim(claim: Any, terms: Terms) -> Axiom:
    try:
        axiom = resolve_axiom(claim, terms)
    except InputError as error:
        raise _pointing(error, claim) from None
    if not isinstance(axiom, m.LogicalAxiom):
        raise InputError("declarations and annotations have no logical meaning, so nothing entails them")
    return bare(axiom)


def unsatisfiability_of(term: Any, terms: Terms) -> Axiom:
    [node] = _alike([term], terms, _WITH_MEMBERS)
    return emptiness_of(_as_class(node) if isinstance(node, m.DataRange) else node)


def inclusion_of(sub: Any, super: Any, terms: Terms) -> Axiom:
    lower, upper = _alike([sub, super], terms, _WITH_MEMBERS)
    if isinstance(lower, m.ObjectPropertyExpression):
        return m.SubObjectPropertyOf(lower, upper)
    if isinstance(lower, m.DataProperty):
        return m.SubDataPropertyOf(lower, upper)
    return m.SubClassOf(_as_class(lower), _as_class(upper))


def equivalence_of(one: Any, other: Any, terms: Terms) -> Axiom:
    pair = _alike([one, other], terms, (*_WITH_MEMBERS, m.NamedIndividual))
    if isinstance(pair[0], m.ObjectPropertyExpression):
        return m.EquivalentObjectProperties(pair)
    if isinstance(pair[0], m.DataProperty):
        return m.EquivalentDataProperties(pair)
    if isinstance(pair[0], m.NamedIndividual):
        return m.SameIndividual(pair)
    return m.EquivalentClasses(tuple(map(_as_class, pair)))


def _as_class(node: m.ClassExpression | m.DataRange) -> m.ClassExpression:
    """Data ranges relate as do the things that have a value in them, under a property of which nothing is known."""
    return m.DataSomeValuesFrom(_VALUE, node) if isinstance(node, m.DataRange) else node


def _alike(given: list[Any], terms: Terms, sorts: tuple[type[Node], ...]) -> tuple[Any, ...]:
    """The terms as nodes of the first sort that all of them can be."""
    readings = [_readings(term, terms) for term in given]
    for sort in sorts:
        fitting = [[node for node in nodes if isinstance(node, sort)] for nodes in readings]
        if all(fitting):
            return tuple([nodes[0] for nodes in fitting])
    found = " and ".join(
        f"{term!r} is {in_words(_sort_of(nodes[0]))}" for term, nodes in zip(given, readings, strict=True)
    )
    wanted = " or ".join(in_words(sort.__name__) for sort in sorts)
    raise InputError(f"{found}; expected {wanted}{', both of one kind' if len(given) > 1 else ''}")


def _sort_of(node: Node) -> str:
    return (type(node) if isinstance(node, m.Entity) else type(node).__mro__[1]).__name__


def _readings(term: Any, terms: Terms) -> list[Node]:
    if not isinstance(term, str):
        node = getattr(term, "node", term)
        if not isinstance(node, Node):
            raise InputError(f"{term!r} is neither text nor a part of an ontology")
        return [node]
    if terms.knows(term):
        return list(terms.resolve(term))
    if term.lstrip().startswith("inverse") and terms.knows(name := term.strip().removeprefix("inverse").strip(" ()")):
        return [m.ObjectInverseOf(resolve_as(name, terms, m.ObjectProperty))]
    errors = []
    for parse in (parse_class_expression, parse_data_range):
        try:
            return [parse(term, terms.resolve)]
        except InputError as error:
            errors.append(error)
    # The reading that got further is the likelier.
    raise _pointing(max(errors, key=lambda error: (error.line or 0, error.column or 0)), term)


def _pointing(error: InputError, text: object) -> InputError:
    """The same error, with the line of the text and a mark below the place."""
    if not isinstance(text, str) or not error.line or not error.column or error.line > len(text.split("\n")):
        return error
    line = text.split("\n")[error.line - 1]
    return InputError(f"{error.cause}\n  {line}\n  {'^':>{error.column}}", error.source, error.line, error.column)
