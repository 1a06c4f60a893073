"""The annotation properties by which ontologies define, deprecate and replace their terms."""

from ontostore.owl.model import AnnotationProperty, Literal
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import OBO, OWL

OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"

DEFINITION = AnnotationProperty(OBO + "IAO_0000115")
DEPRECATED = AnnotationProperty(OWL + "deprecated")
REPLACED_BY = AnnotationProperty(OBO + "IAO_0100001")
OBO_ID = AnnotationProperty(OBO_IN_OWL + "id")


def is_true(value: Node) -> bool:
    """Say whether an annotation's value is true, as a boolean or as the string that many files have instead."""
    return type(value) is Literal and value.text.strip() in ("true", "1")
