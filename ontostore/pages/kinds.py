"""The kinds of term, as pages name and order them."""

from typing import NamedTuple

from ontostore.owl import model as m
from ontostore.owl.node import Node


class TermKind(NamedTuple):
    key: str
    """For addresses and style sheets."""
    singular: str
    plural: str


CLASS = TermKind("class", "class", "Classes")
PROPERTY = TermKind("property", "property", "Properties")
"""An `rdf:Property` that is of none of the kinds of OWL."""
RESOURCE = TermKind("resource", "resource", "Other resources")
"""Something that is described, but is no entity of OWL."""

KIND_OF_ENTITY: dict[type[Node], TermKind] = {
    m.Class: CLASS,
    m.ObjectProperty: TermKind("object-property", "object property", "Object properties"),
    m.DataProperty: TermKind("data-property", "data property", "Data properties"),
    m.NamedIndividual: TermKind("individual", "individual", "Individuals"),
    m.AnnotationProperty: TermKind("annotation-property", "annotation property", "Annotation properties"),
    m.Datatype: TermKind("datatype", "datatype", "Datatypes"),
}
KINDS = (*KIND_OF_ENTITY.values(), PROPERTY, RESOURCE)
