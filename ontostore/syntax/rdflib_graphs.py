"""Triples to and from rdflib's graphs."""

import sys
from collections.abc import Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any

from ontostore.errors import InputError
from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import RDF_LANG_STRING, XSD_STRING
from ontostore.syntax.iri_repair import IriRepairer
from ontostore.syntax.rdf_source import RdfSource

if TYPE_CHECKING:
    import rdflib


def from_rdflib(graph: "rdflib.Graph", source: str = "graph") -> RdfSource:
    """Return the triples of a graph, or of all graphs of a dataset, with the prefixes bound in it.

    rdflib binds some thirty prefixes of its own accord; those are kept only where a name uses them.
    """
    import rdflib

    repairer = IriRepairer(source)
    name = cache(repairer.iri)
    labels: dict[str, str] = {}

    def term(node: object) -> Any:
        if isinstance(node, rdflib.URIRef):
            return name(str(node))
        if isinstance(node, rdflib.BNode):
            return labels.setdefault(node, sys.intern(f"_:b{len(labels)}"))
        if not isinstance(node, rdflib.Literal):
            raise InputError(f"it holds a {type(node).__name__}, which is not an RDF term", source)
        if node.language:
            return Literal(str(node), RDF_LANG_STRING, repairer.language(node.language))
        return Literal(str(node), name(str(node.datatype or XSD_STRING)))

    statements = graph.quads() if isinstance(graph, rdflib.ConjunctiveGraph) else graph
    triples = [(term(statement[0]), term(statement[1]), term(statement[2])) for statement in statements]
    for subject, predicate, _ in triples:
        if isinstance(subject, Literal) or isinstance(predicate, Literal) or predicate.startswith("_:"):
            raise InputError(f"RDF allows no triple with the subject {subject} and the predicate {predicate}", source)
    names = {part if isinstance(part, str) else part.datatype for triple in triples for part in triple}
    unasked = set(rdflib.Graph().namespaces())
    prefixes = {
        prefix: str(namespace)
        for prefix, namespace in sorted(graph.namespaces())
        if (prefix, namespace) not in unasked or any(iri.startswith(namespace) for iri in names)
    }
    return RdfSource(triples, repairer.prefixes(prefixes), source, tuple(repairer.warnings()))


def to_rdflib(triples: Iterable[Triple], prefixes: Mapping[str, str]) -> "rdflib.Graph":
    """Return a new graph, with each literal in its lexical form and with blank nodes that no other graph has."""
    import rdflib

    @cache
    def node(term: Term) -> rdflib.term.Identifier:
        if isinstance(term, str):
            return rdflib.BNode() if term.startswith("_:") else rdflib.URIRef(term)
        if term.language or term.datatype == XSD_STRING:
            return rdflib.Literal(term.text, lang=term.language or None)
        literal = rdflib.Literal(term.text, datatype=term.datatype, normalize=False)
        if str(literal) != term.text:
            # rdflib collapses the white space of an xsd:token even so, and has no switch for it.
            literal = rdflib.Literal(term.text)
            literal._datatype = rdflib.URIRef(term.datatype)
        return literal

    graph = rdflib.Graph(bind_namespaces="core")
    for prefix, namespace in sorted(prefixes.items()):
        graph.bind(prefix, namespace, replace=True)
    graph.addN((node(subject), node(predicate), node(value), graph) for subject, predicate, value in triples)
    return graph
