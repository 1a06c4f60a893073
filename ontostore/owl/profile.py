"""Where an ontology leaves OWL 2 DL. Missing declarations are not counted, since reading supplies them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from ontostore.digraph import reachable
from ontostore.owl import model as m
from ontostore.owl.built_in import TOPS_AND_BOTTOMS
from ontostore.owl.datatypes import DATATYPE_MAP, has_legal_facets, is_well_typed
from ontostore.owl.node import Node, by_key
from ontostore.owl.simple_properties import named_property, non_simple_properties
from ontostore.owl.vocabulary import RDF_LANG_STRING, is_reserved
from ontostore.owl.walk import bare, descendants, mentioning

_SIMPLE_ONLY = (
    *(m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality, m.ObjectHasSelf),
    *(m.FunctionalObjectProperty, m.InverseFunctionalObjectProperty, m.IrreflexiveObjectProperty),
    *(m.AsymmetricObjectProperty, m.DisjointObjectProperties),
)
_NAMED_ONLY = (
    *(m.SameIndividual, m.DifferentIndividuals, m.NegativeObjectPropertyAssertion, m.NegativeDataPropertyAssertion),
    *(m.ObjectOneOf, m.ObjectHasValue),
)
_RIVALS: dict[type[Node], type[Node]] = {m.ObjectProperty: m.DataProperty, m.Class: m.Datatype}
_RIVALS |= {rival: kind for kind, rival in _RIVALS.items()}


class Breach(Enum):
    """Each value completes a sentence about a name or literal."""

    NON_SIMPLE = "is transitive or implied by a chain, but stands where only a simple property may"
    IRREGULAR = "is implied by property chains that are not regular"
    PUNNED = "is both an object and a data property, or both a class and a datatype"
    ANNOTATION_PUNNED = "is both an annotation property and another kind of property"
    RESERVED = "belongs to the vocabulary of RDF or OWL, but is used as a name of the ontology"
    TOP_DATA = "may stand only on the right of a property inclusion"
    UNKNOWN_DATATYPE = "is neither a datatype of OWL 2 nor defined"
    DEFINITION = "is a datatype that is built in, defined twice or defined through itself"
    FACET = "is restricted by a facet or value that it does not allow"
    ILL_TYPED = "is not a value of its datatype"
    ANONYMOUS = "is an anonymous individual, but stands where only a named one may, or on a cycle"
    NARY = "shares a data range with other properties, and OWL 2 has no such range"


class Violation(NamedTuple):
    breach: Breach
    subject: Node
    places: tuple[Node, ...]
    """The expressions or axioms at fault."""


def violations(axioms: Sequence[m.Axiom]) -> list[Violation]:
    """Return the profile violations of the logical axioms, without their annotations."""
    logical = [bare(axiom) for axiom in axioms if isinstance(axiom, m.LogicalAxiom)]
    nodes = descendants(logical).union(logical)
    declared = {axiom.entity for axiom in axioms if type(axiom) is m.Declaration}
    declared.update([axiom.property for axiom in axioms if type(axiom) is m.AnnotationAssertion])
    found: defaultdict[tuple[Breach, Node], list[Node]] = defaultdict(list)
    for breach, subject, place in (
        *_of_names(nodes, declared),
        *_of_properties(nodes, logical),
        *_of_data(nodes, logical),
        *_of_anonymous(nodes, logical),
    ):
        found[breach, subject].append(place)
    order = list(Breach)
    return [
        Violation(breach, subject, tuple(sorted(found[breach, subject], key=by_key)))
        for breach, subject in sorted(found, key=lambda topic: (order.index(topic[0]), topic[1].key))
    ]


_Found = Iterator[tuple[Breach, Node, Node]]


def _of_names(nodes: set[Node], declared: set[m.Entity]) -> _Found:
    kinds = {(type(node), node.iri) for node in (*nodes, *declared) if isinstance(node, m.Entity)}
    for node in nodes:
        if isinstance(node, m.Entity):
            if (_RIVALS.get(type(node)), node.iri) in kinds:
                yield Breach.PUNNED, m.IRI(node.iri), node
            if isinstance(node, m.ObjectProperty | m.DataProperty) and (m.AnnotationProperty, node.iri) in kinds:
                yield Breach.ANNOTATION_PUNNED, node, node
            if is_reserved(node.iri) and node not in TOPS_AND_BOTTOMS and type(node) is not m.Datatype:
                yield Breach.RESERVED, node, node


def _of_properties(nodes: set[Node], axioms: Sequence[m.Axiom]) -> _Found:
    # The built-in properties are not simple by the letter, but every reasoner takes them, and so do the W3C's cases.
    non_simple = non_simple_properties(axioms).difference(TOPS_AND_BOTTOMS)
    for node in nodes:
        if isinstance(node, _SIMPLE_ONLY):
            for part in node.parts():
                if isinstance(part, m.ObjectPropertyExpression) and named_property(part) in non_simple:
                    yield Breach.NON_SIMPLE, named_property(part), node
    for axiom in _irregular_chains(axioms):
        yield Breach.IRREGULAR, named_property(axiom.super), axiom
    if m.TOP_DATA_PROPERTY in nodes:
        for use in mentioning(axioms, [m.TOP_DATA_PROPERTY]):
            if type(use) is not m.SubDataPropertyOf or use.sub is m.TOP_DATA_PROPERTY:
                yield Breach.TOP_DATA, m.TOP_DATA_PROPERTY, use


def _irregular_chains(axioms: Sequence[m.Axiom]) -> Iterator[m.SubObjectPropertyOf]:
    """Yield the chains with a link that must lie strictly below the implied property, and yet depends on it."""
    needs: defaultdict[Node, set[Node]] = defaultdict(set)
    strict: dict[m.SubObjectPropertyOf, set[Node]] = {}
    for axiom in axioms:
        match axiom:
            case m.SubObjectPropertyOf(m.ObjectPropertyChain(links), implied) if implied is not m.TOP_OBJECT_PROPERTY:
                if links != (implied, implied):
                    inner = links[1:] if links[0] is implied else links[:-1] if links[-1] is implied else links
                    strict[axiom] = {named_property(link) for link in inner}
                    needs[named_property(implied)] |= strict[axiom]
            case m.SubObjectPropertyOf(m.ObjectPropertyExpression() as sub, implied):
                needs[named_property(implied)].add(named_property(sub))
            case m.EquivalentObjectProperties(operands) | m.InverseObjectProperties(operands):
                for operand in operands:
                    needs[named_property(operand)].update(map(named_property, operands))
    for axiom, below in strict.items():
        if named_property(axiom.super) in reachable(below, needs):
            yield axiom


def _of_data(nodes: set[Node], axioms: Sequence[m.Axiom]) -> _Found:
    definitions: defaultdict[Node, set[Node]] = defaultdict(set)
    for axiom in axioms:
        if type(axiom) is m.DatatypeDefinition:
            definitions[axiom.datatype].add(axiom.range)
    needs = {datatype: descendants(ranges) | ranges for datatype, ranges in definitions.items()}
    for node in nodes:
        match node:
            case m.Datatype(iri) if node in definitions:
                if is_reserved(iri) or len(definitions[node]) > 1 or node in reachable(needs[node], needs):
                    yield Breach.DEFINITION, node, node
            case m.Datatype(iri) if iri not in DATATYPE_MAP:
                yield Breach.UNKNOWN_DATATYPE, node, node
            case m.Literal(_, iri) if iri not in DATATYPE_MAP and iri != RDF_LANG_STRING:
                yield Breach.UNKNOWN_DATATYPE, m.Datatype(iri), node
            case m.Literal() if not is_well_typed(node):
                yield Breach.ILL_TYPED, node, node
            case m.DatatypeRestriction(datatype) if not has_legal_facets(node):
                yield Breach.FACET, datatype, node
            case m.NaryDataSomeValuesFrom(members) | m.NaryDataAllValuesFrom(members):
                yield Breach.NARY, members[0], node


def _of_anonymous(nodes: set[Node], axioms: Sequence[m.Axiom]) -> _Found:
    for node in nodes:
        if isinstance(node, _NAMED_ONLY):
            yield from [(Breach.ANONYMOUS, part, node) for part in node.parts() if type(part) is m.AnonymousIndividual]
    trees: dict[Node, list[Node]] = {}
    for axiom in axioms:
        match axiom:
            case m.ObjectPropertyAssertion(_, m.AnonymousIndividual() as subject, m.AnonymousIndividual() as value):
                small, large = sorted([trees.setdefault(end, [end]) for end in (subject, value)], key=len)
                if small is large:
                    yield Breach.ANONYMOUS, subject, axiom
                else:
                    large += small
                    trees.update(dict.fromkeys(small, large))
