"""N-Triples and N-Quads, and the escapes that Turtle shares with them."""

import re
from collections.abc import Iterator, Mapping

from ontostore.owl.document import Document
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import XSD_STRING
from ontostore.syntax.to_rdf.layout import TripleLayout
from ontostore.syntax.to_rdf.triples import flattened

_UNSAFE_IN_TEXT = re.compile('[\0-\x1f"\\\\\x7f\x85\u2028\u2029\ufffe\uffff]')
_UNSAFE_IN_IRI = re.compile('[\0- <>"{}|^`\\\\]')
_SHORT_ESCAPES = {"\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\"}


def write_ntriples(document: Document) -> Iterator[str]:
    return _lines(document, " .\n")


def write_nquads(document: Document) -> Iterator[str]:
    """Yield N-Quads in a graph named after the ontology, or in the default graph if it has no IRI."""
    return _lines(document, f" {bracketed(document.iri)} .\n" if document.iri else " .\n")


def bracketed(iri: str) -> str:
    return f"<{_UNSAFE_IN_IRI.sub(_by_number, iri)}>"


def quoted(literal: Literal, names: Mapping[str, str]) -> str:
    text = literal.text
    if not text.isprintable() or '"' in text or "\\" in text:
        text = _UNSAFE_IN_TEXT.sub(lambda found: _SHORT_ESCAPES.get(found[0]) or _by_number(found), text)
    if literal.language:
        return f'"{text}"@{literal.language}'
    return f'"{text}"' if literal.datatype == XSD_STRING else f'"{text}"^^{names[literal.datatype]}'


def _by_number(found: re.Match[str]) -> str:
    return f"\\u{ord(found[0]):04X}"


class _FullNames(dict[str, str]):
    def __missing__(self, term: str) -> str:
        if term[:2] == "_:":
            return term
        name = self[term] = bracketed(term)
        return name


def _lines(document: Document, end: str) -> Iterator[str]:
    names = _FullNames()
    for block in TripleLayout(document).blocks():
        yield "".join(
            [
                f"{names[subject]} {names[predicate]} "
                f"{names[value] if isinstance(value, str) else quoted(value, names)}{end}"
                for subject, predicate, value in flattened(block)
            ]
        )
