"""A whole document from its triples."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType

from ontostore.limits import DEFAULT_LIMITS, Limits, reserve_stack
from ontostore.owl.declarations import undeclared_entities
from ontostore.owl.document import Document, Triple, TripleCounts
from ontostore.owl.model import Declaration, Entity
from ontostore.syntax.from_rdf.graph import Graph
from ontostore.syntax.from_rdf.header import find_header
from ontostore.syntax.from_rdf.named_structure import NamedStructure
from ontostore.syntax.from_rdf.reading import Reading
from ontostore.syntax.from_rdf.spelling import rdfs_typings, spelled_otherwise


def document_from_triples(
    triples: Iterable[Triple],
    *,
    source: str,
    prefixes: Mapping[str, str] = MappingProxyType({}),
    imported: Iterable[Entity] = (),
    limits: Limits = DEFAULT_LIMITS,
) -> Document:
    """Read triples, in any order and with repeats, as OWL. What is not OWL passes through, with a warning.

    `imported` are the entities of the imports closure, which give their kinds to names that are not declared here.
    """
    reserve_stack(limits)
    listed = triples if isinstance(triples, list | tuple) else list(triples)
    header, graph, known = find_header(listed), Graph(listed), set(imported)
    size = graph.size
    if named := NamedStructure(graph):
        graph = Graph(named.on_blank_nodes(listed))
    reading = Reading(graph, header, known, source, limits)
    axioms, annotations, header_triples = reading.axioms, reading.annotations, reading.header_triples

    # The output declares every entity of these axioms. Whatever that makes readable must be read now, not next time.
    while reading.remainder.may_gain_from_declarations():
        known.update(axiom.entity for axiom in reading.axioms if type(axiom) is Declaration)
        known.update(undeclared_entities(reading.axioms, reading.annotations))
        unread = reading.remainder.triples
        again = Reading(Graph(unread), header, known, source, limits)
        if again.remainder.triples == unread:
            break
        reading = again
        axioms += again.axioms
        annotations += again.annotations
        header_triples |= again.header_triples

    spellings = [triple for triple in spelled_otherwise(graph, header) if triple not in reading.remainder.triples]
    unread, warnings = named.as_it_came(reading.remainder.triples), reading.remainder.warnings(source, prefixes)
    spellings += set(named.moved(listed)) - unread
    header_count = len(header_triples - reading.remainder.triples)
    return Document(
        iri=header.iri,
        version_iri=header.version_iri,
        imports=header.imports,
        annotations=tuple(annotations),
        axioms=tuple(axioms),
        passed_through=tuple(unread),
        rdfs_typings=tuple(rdfs_typings(graph) - unread),
        source_spellings=tuple(spellings),
        prefixes=dict(prefixes),
        source=source,
        warnings=tuple(warnings),
        triple_counts=TripleCounts(size - header_count - len(unread), header_count, len(unread)),
    )
