"""What an answer shows in place of IRIs: Manchester syntax for the nodes of the axiom graph, and labels."""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import TypeAlias

import pyoxigraph

from ontostore.axiom_graph.decoder import Decoder, MalformedNodeError
from ontostore.axiom_graph.vocabulary import SOURCE_TEXT, is_node, text_of
from ontostore.limits import reserve_stack
from ontostore.owl import model
from ontostore.owl.document import Document
from ontostore.owl.terms import Terms
from ontostore.sparql.answer import Value
from ontostore.sparql.results import QueryResult

Ask: TypeAlias = Callable[[str], QueryResult]

LABELLED = "{ ?entity rdfs:label ?label } UNION { ?entity <http://www.w3.org/2004/02/skos/core#prefLabel> ?label }"
_BATCH = 500


def terms_of(rows: Iterable[tuple[Value | None, ...]], result: QueryResult) -> Terms:
    """Return the index of rows of an entity and perhaps a label, with the prefixes of a result."""
    axioms: list[model.Axiom] = []
    for entity, label in rows:
        if isinstance(entity, pyoxigraph.NamedNode):
            axioms.append(model.Declaration(model.Class(entity.value)))
            if isinstance(label, pyoxigraph.Literal):
                text = model.Literal(label.value, label.datatype.value, label.language or "")
                axioms.append(model.AnnotationAssertion(model.RDFS_LABEL, model.IRI(entity.value), text))
    return Terms(Document(axioms=tuple(axioms), prefixes=result.prefixes))


def node_texts(ask: Ask, result: QueryResult, cells: Iterable[Value | None], *, labels: bool) -> dict[str, str]:
    """Return a text for each node among the cells, and with `labels` for each entity too."""
    iris = {cell for cell in cells if isinstance(cell, pyoxigraph.NamedNode)}
    nodes = {iri for iri in iris if is_node(iri)}
    triples = list(_descriptions(ask, nodes))
    entities = [iri for iri in {*iris, *(row[2] for row in triples)} if _is_entity(iri)] if labels else []
    terms = terms_of(
        _rows(ask, "SELECT DISTINCT ?entity ?label { VALUES ?entity { %s } " + LABELLED + " }", entities), result
    )
    texts = {iri.value: terms.label(iri.value) or terms.names[iri.value] for iri in iris - nodes if labels}
    if not nodes:
        return texts
    from ontostore.syntax.manchester.rendering import manchester_text

    reserve_stack()
    graph = Decoder([f"{subject} {predicate} {value} .\n" for subject, predicate, value in triples])
    for node in nodes:
        try:
            texts[node.value] = manchester_text(graph.decode(str(node), "Node"), terms.shown)
        except MalformedNodeError:
            # A source that was rewritten has only its text, and a link of a list has none.
            texts.update((node.value, text_of(text)[0]) for text in graph.objects(str(node), SOURCE_TEXT))
    return texts


def _is_entity(value: Value | None) -> bool:
    return isinstance(value, pyoxigraph.NamedNode) and not is_node(value)


def _rows(ask: Ask, query: str, terms: list[Value | None]) -> Iterator[tuple[Value | None, ...]]:
    for start in range(0, len(terms), _BATCH):
        yield from ask(query % " ".join(map(str, terms[start : start + _BATCH])))


def _descriptions(ask: Ask, nodes: Collection[pyoxigraph.NamedNode]) -> Iterator[tuple[Value | None, ...]]:
    """Yield the triples of these nodes and of all nodes inside them."""
    query = "SELECT DISTINCT ?s ?p ?o { VALUES ?s { %s } ?s ?p ?o FILTER (?p != os:source) }"
    seen: set[Value | None] = set(nodes)
    level = list(seen)
    while level:
        triples = list(_rows(ask, query, level))
        yield from triples
        level = list({value for _, _, value in triples if is_node(value)} - seen)
        seen.update(level)
