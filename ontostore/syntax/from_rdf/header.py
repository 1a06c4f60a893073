"""The ontology header: which node it is, its version and its imports."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document, Term, Triple
from ontostore.owl.vocabulary import OWL
from ontostore.syntax.from_rdf.graph import is_name
from ontostore.syntax.from_rdf.vocabulary import IMPORTS, ONTOLOGY, TYPE, VERSION_IRI

# The values of these are ontologies, so a triple that types one says nothing new.
_ONTOLOGY_PROPERTIES = {IMPORTS, OWL + "priorVersion", OWL + "backwardCompatibleWith", OWL + "incompatibleWith"}
_HEADER_PREDICATES = {VERSION_IRI, *_ONTOLOGY_PROPERTIES}
_ONTOLOGY = {ONTOLOGY}  # Comparing a literal with a string is slower than looking it up.


@dataclass(frozen=True)
class Header:
    nodes: frozenset[str]
    """The ontology's IRI, or all the anonymous headers, which nothing tells apart."""
    iri: str | None
    version_iri: str | None
    imports: tuple[str, ...]
    triples: frozenset[Triple]
    """The triples that the fields above stand for."""


def header_of(triples: Sequence[Triple]) -> Document:
    """Return a document with only the IRI, the version IRI and the imports of these triples."""
    header = find_header(triples)
    return Document(iri=header.iri, version_iri=header.version_iri, imports=header.imports)


def find_header(triples: Sequence[Triple]) -> Header:
    relevant = {triple for triple in triples if triple[2] in _ONTOLOGY or triple[1] in _HEADER_PREDICATES}
    typed = {subject for subject, predicate, _ in relevant if predicate == TYPE}
    candidates = typed or {subject for subject, predicate, _ in relevant if predicate in (IMPORTS, VERSION_IRI)}
    chosen = _main_header(candidates, relevant, triples)
    iri = chosen if is_name(chosen) else None
    nodes = frozenset([iri] if iri else filter(is_blank, candidates))

    links = [
        (subject, predicate, value) for subject, predicate, value in relevant if subject in nodes and is_name(value)
    ]
    imports = [triple for triple in links if triple[1] == IMPORTS]
    version = sorted(triple for triple in links if triple[1] == VERSION_IRI and iri)[:1]
    ontologies = nodes.union(value for _, predicate, value in links if predicate in _ONTOLOGY_PROPERTIES)
    return Header(
        nodes=nodes,
        iri=iri,
        version_iri=version[0][2] if version else None,
        imports=tuple(value for _, _, value in imports),
        triples=frozenset([*imports, *version, *((node, TYPE, ONTOLOGY) for node in typed & ontologies)]),
    )


def _main_header(candidates: set[str], relevant: set[Triple], triples: Sequence[Triple]) -> str | None:
    """Choose the main header by what writing leaves unchanged, so that the output has the same one as the input."""
    if len(candidates) < 2:
        return next(iter(candidates), None)
    mentioned: set[Term] = {value for subject, predicate, value in relevant if predicate != TYPE and value != subject}
    importing = {subject for subject, predicate, _ in relevant if predicate == IMPORTS}
    texts = Counter(subject for subject, _, value in triples if subject in candidates and not isinstance(value, str))
    return min(
        candidates, key=lambda node: (node in mentioned, is_blank(node), node not in importing, -texts[node], node)
    )
