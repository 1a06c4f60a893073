"""From RDF triples to the OWL model: the reverse of the W3C's "Mapping to RDF Graphs", and what real files add to it.

`graph` sorts the triples, `header`, `kinds` and `inference` settle what the names are, `expressions`, `axioms`,
`annotations` and `swrl` read, and `remainder` gathers what they could not read. `named_structure` puts skolem
IRIs and named restrictions on blank nodes first, and `spelling` notes what the axioms do not show of the source.
"""

from ontostore.syntax.from_rdf.document import document_from_triples
from ontostore.syntax.from_rdf.header import header_of
from ontostore.syntax.from_rdf.kinds import declared_entities

__all__ = ["declared_entities", "document_from_triples", "header_of"]
