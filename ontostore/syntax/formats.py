"""The one table of syntaxes: their names, file extensions and media types."""

from enum import StrEnum
from pathlib import PurePath
from typing import NamedTuple

from ontostore.errors import InputError


class Syntax(StrEnum):
    """A way to save an ontology.

    >>> Syntax.named("ttl"), Syntax.of_file("pizza.owl.gz").label
    (<Syntax.TURTLE: 'turtle'>, 'RDF/XML')
    """

    TURTLE = "turtle"
    RDFXML = "rdfxml"
    NTRIPLES = "ntriples"
    NQUADS = "nquads"
    TRIG = "trig"
    JSONLD = "jsonld"
    OWLXML = "owlxml"
    FUNCTIONAL = "functional"
    MANCHESTER = "manchester"
    OBO = "obo"
    OBOGRAPHS = "obographs"

    @property
    def label(self) -> str:
        """What messages call it."""
        return _FACTS[self].label

    @property
    def extensions(self) -> tuple[str, ...]:
        """With their dots, the usual one first."""
        return _FACTS[self].extensions

    @property
    def media_type(self) -> str:
        return _FACTS[self].media_type

    @property
    def is_rdf(self) -> bool:
        """Whether it holds any triples, and not only OWL."""
        return self not in (Syntax.OWLXML, Syntax.FUNCTIONAL, Syntax.MANCHESTER, Syntax.OBO, Syntax.OBOGRAPHS)

    @classmethod
    def of_file(cls, name: str | PurePath) -> "Syntax | None":
        """Return the syntax that a file's extension indicates, looking through `.gz`."""
        extension = PurePath(str(name).lower().removesuffix(".gz")).suffix
        return next((syntax for syntax in cls if extension in syntax.extensions), None)

    @classmethod
    def named(cls, word: str) -> "Syntax":
        """Return the syntax that a user means by its name or an extension: `turtle`, `ttl`, `RDF/XML`, `.owl`."""
        plain = "".join(filter(str.isalnum, word.lower()))
        for syntax in cls:
            if plain == syntax or f".{plain}" in syntax.extensions:
                return syntax
        known = ", ".join(f"{syntax} ({syntax.extensions[0][1:]})" for syntax in cls)
        raise InputError(f"unknown syntax {word!r}; choose from {known}")


class _Facts(NamedTuple):
    label: str
    extensions: tuple[str, ...]
    media_type: str


_FACTS = {
    Syntax.TURTLE: _Facts("Turtle", (".ttl", ".turtle", ".n3"), "text/turtle"),
    Syntax.RDFXML: _Facts("RDF/XML", (".owl", ".rdf", ".rdfs", ".xml"), "application/rdf+xml"),
    Syntax.NTRIPLES: _Facts("N-Triples", (".nt",), "application/n-triples"),
    Syntax.NQUADS: _Facts("N-Quads", (".nq",), "application/n-quads"),
    Syntax.TRIG: _Facts("TriG", (".trig",), "application/trig"),
    Syntax.JSONLD: _Facts("JSON-LD", (".jsonld", ".json"), "application/ld+json"),
    Syntax.OWLXML: _Facts("OWL/XML", (".owx",), "application/owl+xml"),
    Syntax.FUNCTIONAL: _Facts("functional syntax", (".ofn", ".fss"), "text/owl-functional"),
    Syntax.MANCHESTER: _Facts("Manchester syntax", (".omn",), "text/owl-manchester"),
    Syntax.OBO: _Facts("OBO", (".obo",), "text/obo"),
    Syntax.OBOGRAPHS: _Facts("OBO Graphs", (".obojson",), "application/json"),
}


def is_gzip_name(name: str | PurePath) -> bool:
    return str(name).lower().endswith(".gz")
