"""The kinds of term, as pages name and order them."""

from typing import NamedTuple

from ontostore.owl import model as m
from ontostore.owl.node import Node


class Kind(NamedTuple):
    key: str
    """For addresses and style sheets."""
    singular: str
    plural: str


CLASS = Kind("class", "class", "Classes")
RESOURCE = Kind("resource", "resource", "Other resources")
"""Something that is described, but is no entity of OWL."""

KIND_OF_ENTITY: dict[type[Node], Kind] = {
    m.Class: CLASS,
    m.ObjectProperty: Kind("object-property", "object property", "Object properties"),
    m.DataProperty: Kind("data-property", "data property", "Data properties"),
    m.NamedIndividual: Kind("individual", "individual", "Individuals"),
    m.AnnotationProperty: Kind("annotation-property", "annotation property", "Annotation properties"),
    m.Datatype: Kind("datatype", "datatype", "Datatypes"),
}
KINDS = (*KIND_OF_ENTITY.values(), RESOURCE)
