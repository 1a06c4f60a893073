"""The annotation properties by which ontologies define, deprecate and replace their terms."""

from ontostore.owl.model import AnnotationProperty, Literal
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import OBO, OWL, XSD

OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
OBO_PREFIXES = {"obo": OBO, "oboInOwl": OBO_IN_OWL}

DEFINITION = AnnotationProperty(OBO + "IAO_0000115")
DEPRECATED = AnnotationProperty(OWL + "deprecated")
REPLACED_BY = AnnotationProperty(OBO + "IAO_0100001")
OBO_ID = AnnotationProperty(OBO_IN_OWL + "id")
XREF = AnnotationProperty(OBO_IN_OWL + "hasDbXref")
SYNONYM_TYPE = AnnotationProperty(OBO_IN_OWL + "hasSynonymType")
TRUE = Literal("true", XSD + "boolean")
FALSE = Literal("false", XSD + "boolean")


def is_true(value: Node) -> bool:
    """Say whether an annotation's value is true, as a boolean or as the string that many files have instead."""
    return type(value) is Literal and value.text.strip() in ("true", "1")


def language_rank(value: Node) -> int:
    """Rank a value for a place that holds only one text: first those without a language, then English."""
    language = value.language if type(value) is Literal else ""
    return 0 if not language else 1 if language.lower().partition("-")[0] == "en" else 2
