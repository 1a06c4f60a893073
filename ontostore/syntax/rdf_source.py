"""An RDF document as it was parsed, before anything is read as OWL."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from ontostore.notices import Notice
from ontostore.owl.document import Document, Triple
from ontostore.owl.vocabulary import OBO, SKOS, STANDARD_PREFIXES, SWRL, SWRLB

WELL_KNOWN_PREFIXES = STANDARD_PREFIXES | {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "obo": OBO,
    "oboInOwl": "http://www.geneontology.org/formats/oboInOwl#",
    "prov": "http://www.w3.org/ns/prov#",
    "sh": "http://www.w3.org/ns/shacl#",
    "skos": SKOS,
    "swrl": SWRL,
    "swrlb": SWRLB,
}
"""What these prefixes are taken to mean in a document that uses them undeclared."""


@dataclass(frozen=True)
class RdfSource:
    triples: list[Triple] = field(repr=False)
    """In the order of the source, repeats included."""
    prefixes: Mapping[str, str] = field(default_factory=dict)
    source: str = "ontology"
    warnings: tuple[Notice, ...] = ()


Parsed: TypeAlias = Document | RdfSource


def undeclared_prefix_warning(source: str, prefix: str) -> Notice:
    message = f"the prefix {prefix}: is not declared; read as <{WELL_KNOWN_PREFIXES[prefix]}>"
    return Notice("undeclared-prefix", source, message)
