"""A document as plain triples."""

from collections.abc import Iterator

from ontostore.limits import reserve_stack
from ontostore.owl.document import Document, Triple
from ontostore.syntax.to_rdf.layout import TripleLayout
from ontostore.syntax.to_rdf.trees import FIRST, NIL, REST, Block, Collection, Nested, Pairs, fresh_labels


def triples_of(document: Document) -> Iterator[Triple]:
    """Yield each triple once, in a fixed order, with blank node labels that depend only on the content.

    A class, datatype or property that neither the document nor its imports declare gets its declaration.

    >>> from ontostore.owl.model import Class, Declaration
    >>> for triple in triples_of(Document(iri="urn:zoo", axioms=(Declaration(Class("urn:Cat")),))):
    ...     print(triple[0], triple[2])
    urn:zoo http://www.w3.org/2002/07/owl#Ontology
    urn:Cat http://www.w3.org/2002/07/owl#Class
    """
    reserve_stack()
    layout = TripleLayout(document)
    for block in layout.blocks():
        yield from flattened(block)


def flattened(block: Block) -> list[Triple]:
    triples: list[Triple] = []
    labels = fresh_labels("n", block.name)
    for subject, pairs in block.descriptions:
        _add_pairs(subject or next(labels), pairs, triples, labels)
    return triples


def _add_pairs(subject: str, pairs: Pairs, triples: list[Triple], labels: Iterator[str]) -> None:
    for predicate, value in pairs:
        if type(value) is Nested:
            label = next(labels)
            triples.append((subject, predicate, label))
            _add_pairs(label, value.pairs, triples, labels)
        elif type(value) is Collection:
            holder, link = subject, predicate
            for member in value.members:
                cell = next(labels)
                triples.append((holder, link, cell))
                _add_pairs(cell, [(FIRST, member)], triples, labels)
                holder, link = cell, REST
            triples.append((holder, link, NIL))
        else:
            triples.append((subject, predicate, value))  # type: ignore[arg-type]
