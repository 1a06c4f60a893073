"""What a source says about named terms in a way that its axioms do not show."""

from collections.abc import Iterator

from ontostore.owl.document import SYMMETRIC_PREDICATES, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OWL
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.expressions import BOOLEAN_PREDICATES
from ontostore.syntax.from_rdf.graph import Graph, is_name
from ontostore.syntax.from_rdf.header import Header
from ontostore.syntax.from_rdf.names import literal
from ontostore.syntax.terminals import PLAIN_LITERAL

_OLDER_TYPES = (
    *(terms.DATA_RANGE, terms.DEPRECATED_CLASS, terms.DEPRECATED_PROPERTY),
    *(OWL + "DataProperty", OWL + "OntologyProperty"),
)


def rdfs_typings(graph: Graph) -> set[Triple]:
    types = terms.RDFS_CLASS, terms.RDF_PROPERTY
    return {(name, terms.TYPE, type_) for type_ in types for name in graph.typed.get(type_, ())}


def spelled_otherwise(graph: Graph, header: Header) -> Iterator[Triple]:
    """Yield the triples about a name that the W3C mapping would turn round, or would not write at all."""
    statements = graph.statements
    for predicate in SYMMETRIC_PREDICATES:
        yield from [triple for triple in statements.get(predicate, ()) if is_name(triple[0]) and is_name(triple[2])]
    for type_ in _OLDER_TYPES:
        yield from [(name, terms.TYPE, type_) for name in graph.typed.get(type_, ())]
    yield from [x for x in header.triples if x[1] == terms.TYPE and x[0] not in header.nodes]
    for predicate in BOOLEAN_PREDICATES:
        yield from statements.get(predicate, ())
    for predicate in (terms.PROPERTY_CHAIN_AXIOM, terms.DISJOINT_UNION_OF):
        yield from [triple for triple in statements.get(predicate, ()) if len(graph.loose_members(triple[2])) < 2]
    for triples in statements.values():
        plain = [(x, value) for x in triples if type(value := x[2]) is Literal and value.datatype == PLAIN_LITERAL]
        yield from [triple for triple, value in plain if literal(value) is not value and is_name(triple[0])]
