"""Declarations, and the kind of thing that each name stands for."""

from collections.abc import Iterable, Sequence

from ontostore.owl import model
from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Entity
from ontostore.owl.node import by_key
from ontostore.owl.vocabulary import BUILT_IN_ANNOTATION_PROPERTIES, OWL, RDFS, is_reserved, is_standard_datatype
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.graph import Graph, is_name
from ontostore.syntax.from_rdf.vocabulary import shape

# Kinds are bits, since a name may be declared as several. A class is of the kind OBJECT, a data range of the kind DATA.
OBJECT, DATA, ANNOTATION = 1, 2, 4
LOGICAL = OBJECT | DATA

DECLARING_TYPES: dict[Term, type[Entity]] = {
    terms.OWL_CLASS: model.Class,
    terms.RDFS_DATATYPE: model.Datatype,
    terms.DATA_RANGE: model.Datatype,
    terms.OWL_OBJECT_PROPERTY: model.ObjectProperty,
    OWL + "DatatypeProperty": model.DataProperty,
    OWL + "DataProperty": model.DataProperty,  # A slip that even the OWL 2 Primer makes.
    OWL + "AnnotationProperty": model.AnnotationProperty,
    OWL + "OntologyProperty": model.AnnotationProperty,
    OWL + "NamedIndividual": model.NamedIndividual,
}
CHARACTERISTICS = {
    OWL + "InverseFunctionalProperty": model.InverseFunctionalObjectProperty,
    OWL + "ReflexiveProperty": model.ReflexiveObjectProperty,
    OWL + "IrreflexiveProperty": model.IrreflexiveObjectProperty,
    OWL + "SymmetricProperty": model.SymmetricObjectProperty,
    OWL + "AsymmetricProperty": model.AsymmetricObjectProperty,
    OWL + "TransitiveProperty": model.TransitiveObjectProperty,
}
"""The types that only an object property can have."""
PROPERTY_ENTITIES: dict[int, type[Entity]] = {
    OBJECT: model.ObjectProperty,
    DATA: model.DataProperty,
    ANNOTATION: model.AnnotationProperty,
}

_PROPERTY_KINDS = {entity: kind for kind, entity in PROPERTY_ENTITIES.items()}
_RANGE_KINDS: dict[type[Entity], int] = {model.Class: OBJECT, model.Datatype: DATA}
_BUILT_IN_PROPERTIES = {
    **dict.fromkeys(BUILT_IN_ANNOTATION_PROPERTIES, ANNOTATION),
    **dict.fromkeys([model.TOP_OBJECT_PROPERTY.iri, model.BOTTOM_OBJECT_PROPERTY.iri], OBJECT),
    **dict.fromkeys([model.TOP_DATA_PROPERTY.iri, model.BOTTOM_DATA_PROPERTY.iri], DATA),
}
_DATA_MARKS = shape(terms.RDFS_DATATYPE, terms.DATA_RANGE, terms.DATATYPE_COMPLEMENT_OF, terms.ON_DATATYPE)
_CLASS_MARKS = shape(terms.OWL_CLASS, terms.RESTRICTION, terms.ON_PROPERTY, terms.ON_PROPERTIES, terms.COMPLEMENT_OF)
_INVERSE = shape(terms.INVERSE_OF)


class Kinds:
    """The kinds that the declarations and the imports give. `inference` adds those that the use of a name shows."""

    def __init__(self, graph: Graph, imported: Iterable[Entity]) -> None:
        self._graph = graph
        self.properties: dict[Term, int] = {}
        """A property whose uses contradict each other has the kind 0."""
        self.ranges: dict[Term, int] = {}
        """Classes and datatypes."""
        for entity in imported:
            self._declare(type(entity), [entity.iri])
        for type_, entity_type in DECLARING_TYPES.items():
            self._declare(entity_type, graph.typed.get(type_, ()))
        for name in graph.typed.get(terms.RDFS_CLASS, ()):
            self.ranges.setdefault(name, DATA if is_standard_datatype(name) else OBJECT)
        self.properties.update(_BUILT_IN_PROPERTIES.items())

    def _declare(self, entity_type: type[Entity], names: Iterable[str]) -> None:
        for table, kind in ((self.properties, _PROPERTY_KINDS), (self.ranges, _RANGE_KINDS)):
            if entity_type in kind:
                table.update({name: table.get(name, 0) | kind[entity_type] for name in names if name[:2] != "_:"})

    def of_property(self, term: Term) -> int:
        return self.properties.get(term) or (OBJECT if self._graph.shapes.get(term, 0) & _INVERSE else 0)

    def of_range(self, term: Term) -> int:
        """Return whether a name or an expression is a class or a data range."""
        if kind := self.ranges.get(term):
            return kind
        if node_shape := self._graph.shapes.get(term):
            return DATA if node_shape & _DATA_MARKS else OBJECT if node_shape & _CLASS_MARKS else 0
        # The instances of rdfs:Resource include the literals.
        if not is_name(term) or not is_reserved(term) or term == RDFS + "Resource":
            return 0
        return DATA if is_standard_datatype(term) else OBJECT


def declared_entities(triples: Sequence[Triple]) -> list[Entity]:
    """Return the entities that these triples declare, in OWL 2's spelling or in an older one."""
    typings = [(name, type_) for name, predicate, type_ in triples if predicate == terms.TYPE and name[:2] != "_:"]
    found: set[Entity] = {DECLARING_TYPES[type_](name) for name, type_ in typings if type_ in DECLARING_TYPES}
    for name, type_ in typings:
        if type_ == terms.RDFS_CLASS and model.Datatype(name) not in found and not is_standard_datatype(name):
            found.add(model.Class(name))
        elif type_ in CHARACTERISTICS and found.isdisjoint([model.DataProperty(name), model.AnnotationProperty(name)]):
            found.add(model.ObjectProperty(name))
    return sorted(found, key=by_key)
