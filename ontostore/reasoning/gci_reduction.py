"""Axioms are reduced to general class inclusions and a few other kinds, so that the reasoners need fewer cases."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import TypeVar

from ontostore.errors import LimitError
from ontostore.owl import model as m
from ontostore.owl.model import NOTHING, RDFS_LITERAL, THING, Axiom, ClassExpression, ObjectPropertyExpression
from ontostore.reasoning.naming import helper

T = TypeVar("T")

_FEW = 40
_MOST_PAIRED = 500


def inverse(property: ObjectPropertyExpression) -> ObjectPropertyExpression:
    return plain(m.ObjectInverseOf(property))


def plain(property: ObjectPropertyExpression) -> ObjectPropertyExpression:
    """Return the property as a name, or as the inverse of a name."""
    is_inverse = False
    while isinstance(property, m.ObjectInverseOf):
        property, is_inverse = property.property, not is_inverse
    return m.ObjectInverseOf(property) if is_inverse else property


def links_of(sub: m.SubObjectPropertyExpression) -> tuple[ObjectPropertyExpression, ...]:
    return sub.members if isinstance(sub, m.ObjectPropertyChain) else (sub,)


def along(path: m.SubObjectPropertyExpression, end: ClassExpression) -> ClassExpression:
    """Return the class of all that reaches a member of `end` by the property or the chain."""
    for link in reversed(links_of(path)):
        end = m.ObjectSomeValuesFrom(link, end)
    return end


def both(*operands: ClassExpression) -> ClassExpression:
    rest = tuple(dict.fromkeys(operand for operand in operands if operand is not THING))
    return m.ObjectIntersectionOf(rest) if len(rest) > 1 else rest[0] if rest else THING


def complement(expression: ClassExpression) -> ClassExpression:
    if isinstance(expression, m.ObjectComplementOf):
        return expression.operand
    return NOTHING if expression is THING else THING if expression is NOTHING else m.ObjectComplementOf(expression)


def basic_premises(axiom: Axiom) -> list[Axiom]:
    """Return basic axioms with the same consequences, kept to linear size with the help of fresh classes."""
    match axiom:
        case m.DifferentIndividuals(individuals) if len(individuals) > 1:
            return [axiom if len(set(individuals)) == len(individuals) else m.SubClassOf(THING, NOTHING)]
        case m.DisjointUnion(whole, classes):
            union = m.EquivalentClasses((whole, m.ObjectUnionOf(classes)))
            return basic_axioms(union) + basic_premises(m.DisjointClasses(classes))
        case m.DisjointClasses(classes) if len(classes) > _FEW:
            earlier = [helper(m.Class, f"earlier-{at}", axiom) for at in range(len(classes) + 1)]
            axioms: list[Axiom] = []
            for member, (before, after) in zip(classes, pairwise(earlier), strict=True):
                axioms += [m.SubClassOf(both(member, before), NOTHING), m.SubClassOf(member, after)]
                axioms.append(m.SubClassOf(before, after))
            return axioms
    return basic_axioms(axiom)


def basic_axioms(axiom: Axiom) -> list[Axiom]:
    """Return inclusions, pairs and positive assertions that mean the same. Keys, definitions and rules stay."""
    match axiom:
        case m.EquivalentClasses(classes):
            return [m.SubClassOf(classes[at - 1], each) for at, each in enumerate(classes)]
        case m.EquivalentObjectProperties(properties):
            return [m.SubObjectPropertyOf(properties[at - 1], each) for at, each in enumerate(properties)]
        case m.EquivalentDataProperties(data):
            return [m.SubDataPropertyOf(data[at - 1], each) for at, each in enumerate(data)]
        case m.DisjointClasses(classes):
            return [m.SubClassOf(both(*pair), NOTHING) for pair in _pairs(classes)]
        case m.DisjointUnion(whole, classes):
            union = m.ObjectUnionOf(classes)
            return [m.SubClassOf(whole, union), m.SubClassOf(union, whole), *basic_axioms(m.DisjointClasses(classes))]
        case m.DisjointObjectProperties(properties):
            return [m.DisjointObjectProperties(pair) for pair in _pairs([*map(plain, properties)])]
        case m.DisjointDataProperties(data):
            return [m.DisjointDataProperties(pair) for pair in _pairs(data)]
        case m.DifferentIndividuals(individuals):
            return [m.DifferentIndividuals(pair) for pair in _pairs(individuals)]
        case m.SameIndividual(individuals):
            return [m.SameIndividual((individuals[0], other)) for other in individuals[1:]]
        case m.InverseObjectProperties((p, q)):
            return [m.SubObjectPropertyOf(p, inverse(q)), m.SubObjectPropertyOf(q, inverse(p))]
    return [_restated(axiom)]


def _pairs(members: Sequence[T]) -> Iterator[tuple[T, T]]:
    if len(members) > _MOST_PAIRED:
        raise LimitError(f"an axiom with {len(members):,} members has too many pairs to test")
    return combinations(members, 2)


def _restated(axiom: Axiom) -> Axiom:
    match axiom:
        case m.SymmetricObjectProperty(p):
            return m.SubObjectPropertyOf(p, inverse(p))
        case m.AsymmetricObjectProperty(p):
            return m.DisjointObjectProperties((plain(p), inverse(p)))
        case m.TransitiveObjectProperty(p):
            return m.SubObjectPropertyOf(m.ObjectPropertyChain((p, p)), p)
        case m.ReflexiveObjectProperty(p):
            return m.SubClassOf(THING, m.ObjectHasSelf(p))
        case m.IrreflexiveObjectProperty(p):
            return m.SubClassOf(m.ObjectHasSelf(p), NOTHING)
        case m.FunctionalObjectProperty(p):
            return m.SubClassOf(THING, m.ObjectMaxCardinality(1, p, THING))
        case m.InverseFunctionalObjectProperty(p):
            return m.SubClassOf(THING, m.ObjectMaxCardinality(1, inverse(p), THING))
        case m.ObjectPropertyDomain(p, domain):
            return m.SubClassOf(m.ObjectSomeValuesFrom(p, THING), domain)
        case m.ObjectPropertyRange(p, range):
            return m.SubClassOf(THING, m.ObjectAllValuesFrom(p, range))
        case m.FunctionalDataProperty(d):
            return m.SubClassOf(THING, m.DataMaxCardinality(1, d, RDFS_LITERAL))
        case m.DataPropertyDomain(d, domain):
            return m.SubClassOf(m.DataSomeValuesFrom(d, RDFS_LITERAL), domain)
        case m.DataPropertyRange(d, values):
            return m.SubClassOf(THING, m.DataAllValuesFrom(d, values))
        case m.NegativeObjectPropertyAssertion(p, subject, value):
            return m.ClassAssertion(complement(m.ObjectHasValue(p, value)), subject)
        case m.NegativeDataPropertyAssertion(d, subject, literal):
            return m.ClassAssertion(complement(m.DataHasValue(d, literal)), subject)
    return axiom
