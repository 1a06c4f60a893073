"""Triples to and from pyoxigraph's objects. Crossing term by term is slow, so they cross as text, in batches."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

import pyoxigraph

from ontostore.errors import InputError
from ontostore.notices import Notice
from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import RDF_LANG_STRING
from ontostore.syntax.iri_repair import IriRepairer
from ontostore.syntax.parsers.plain_ntriples import NotPlainError, PlainNTriples
from ontostore.syntax.triple_terms import REIFIES, TripleTermError, owl_reifications

_BATCH = 2000

GraphName = pyoxigraph.NamedNode | pyoxigraph.BlankNode | pyoxigraph.DefaultGraph


def from_oxigraph(
    statements: Iterable[pyoxigraph.Quad] | Iterable[pyoxigraph.Triple],
    repairer: IriRepairer | None = None,
    languages: Mapping[str, str] | None = None,
) -> list[Triple]:
    """Return the triples without their graph names. `languages` gives what to put in place of a language tag.

    >>> from_oxigraph(pyoxigraph.parse("<urn:cat> <urn:legs> 04 .", pyoxigraph.RdfFormat.TURTLE))
    [('urn:cat', 'urn:legs', Literal('04', 'http://www.w3.org/2001/XMLSchema#integer', ''))]
    """
    repairer = repairer or IriRepairer("ontology")
    plain = PlainNTriples(languages)
    triples: list[Triple] = []
    reified: list[tuple[str, Triple]] = []
    remaining: Iterator[Any] = iter(statements)
    while batch := list(islice(remaining, _BATCH)):
        try:
            found = plain.triples(_as_ntriples(batch))
        except NotPlainError:
            found = []
        # A lenient parser may hand over an IRI that spells further lines, so the count is checked too.
        if len(found) == len(batch):
            triples += found
            continue
        for one in batch:
            if isinstance(one.object, pyoxigraph.Triple) and one.predicate.value == REIFIES:
                reified.append((str(_term(one.subject, repairer, {})), _triple(one.object, repairer, languages or {})))
            else:
                triples.append(_triple(one, repairer, languages or {}))
    triples += owl_reifications(reified, triples, repairer.source)
    return triples


def noting_graphs(quads: Iterable[pyoxigraph.Quad], graphs: set[object]) -> Iterator[pyoxigraph.Quad]:
    """Yield the same quads, and add the names of their graphs to `graphs` as they pass."""
    for quad in quads:
        graphs.add(quad.graph_name)
        yield quad


def union_warnings(source: str, graphs: set[object]) -> list[Notice]:
    return (
        [Notice("graphs-merged", source, f"it holds {len(graphs)} graphs, which were read as one")]
        if len(graphs) > 1
        else []
    )


def _triple(statement: pyoxigraph.Quad | pyoxigraph.Triple, repairer: IriRepairer, languages: Mapping[str, str]) -> Any:
    return tuple(
        _term(term, repairer, languages) for term in (statement.subject, statement.predicate, statement.object)
    )


def _blank_node(label: str) -> str:
    try:
        pyoxigraph.BlankNode(label)
    except ValueError:  # JSON-LD allows any label.
        label = "hex_" + label.encode().hex()
    return sys.intern("_:" + label)


def _as_ntriples(batch: list[Any]) -> bytes:
    try:
        text = pyoxigraph.serialize(batch, format=pyoxigraph.RdfFormat.N_TRIPLES)
    except ValueError:  # Some are in a named graph.
        text = pyoxigraph.serialize([quad.triple for quad in batch], format=pyoxigraph.RdfFormat.N_TRIPLES)
    return text or b""


def _term(term: object, repairer: IriRepairer, languages: Mapping[str, str]) -> Term:
    if isinstance(term, pyoxigraph.NamedNode):
        return repairer.iri(term.value)
    if isinstance(term, pyoxigraph.BlankNode):
        return _blank_node(term.value)
    if not isinstance(term, pyoxigraph.Literal):
        raise TripleTermError.misplaced(str(term), repairer.source)
    if term.direction is not None:
        raise InputError(f"OWL 2 cannot hold the RDF 1.2 text direction of {term.value[:60]!r}", repairer.source)
    if term.language:
        return Literal(term.value, RDF_LANG_STRING, repairer.language(languages.get(term.language, term.language)))
    return Literal(term.value, repairer.iri(term.datatype.value))


class _OxigraphTerms(dict[Term, Any]):
    def __missing__(self, term: Term) -> Any:
        made: object
        if isinstance(term, str):
            made = pyoxigraph.BlankNode(term[2:]) if term.startswith("_:") else pyoxigraph.NamedNode(term)
        elif term.language:
            made = pyoxigraph.Literal(term.text, language=term.language)
        else:
            made = pyoxigraph.Literal(term.text, datatype=self[term.datatype])
        self[term] = made
        return made


def to_oxigraph(triples: Iterable[Triple], graph: GraphName | None = None) -> Iterator[pyoxigraph.Quad]:
    """Yield the triples as quads of one graph. Blank nodes keep their labels; language tags become lower case."""
    terms = _OxigraphTerms()
    for subject, predicate, value in triples:
        yield pyoxigraph.Quad(terms[subject], terms[predicate], terms[value], graph)
