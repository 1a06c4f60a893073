"""The words of OBO Graphs, and what they stand for."""

import re
from typing import Any

from ontostore.owl import model as m
from ontostore.owl.metadata import OBO_IN_OWL
from ontostore.owl.vocabulary import RDFS

NODE_TYPES: dict[Any, dict[str, str]] = {
    m.Class: {"type": "CLASS"},
    m.ObjectProperty: {"type": "PROPERTY", "propertyType": "OBJECT"},
    m.DataProperty: {"type": "PROPERTY", "propertyType": "DATA"},
    m.AnnotationProperty: {"type": "PROPERTY", "propertyType": "ANNOTATION"},
    m.NamedIndividual: {"type": "INDIVIDUAL"},
}
SYNONYMS = {
    name: m.AnnotationProperty(OBO_IN_OWL + name)
    for name in ("hasBroadSynonym", "hasExactSynonym", "hasNarrowSynonym", "hasRelatedSynonym")
}
COMMENT = m.AnnotationProperty(RDFS + "comment")
SUBSET = m.AnnotationProperty(OBO_IN_OWL + "inSubset")

_is_address = re.compile(r'(?:https?://|urn:)[^\s<>"{}|\\^`]+').fullmatch


def value_of(text: str) -> m.IRI | m.Literal:
    """Return what a property's value is read as. The format does not tell an IRI from a text that spells one."""
    return m.IRI(text) if _is_address(text) else m.Literal(text)
