"""The RDF vocabulary of the mapping, and the shapes that blank nodes make of it."""

from ontostore.owl.vocabulary import OWL, RDF, RDFS, SWRL

TYPE = RDF + "type"
FIRST = RDF + "first"
REST = RDF + "rest"
NIL = RDF + "nil"

ONTOLOGY = OWL + "Ontology"
IMPORTS = OWL + "imports"
VERSION_IRI = OWL + "versionIRI"

OWL_CLASS = OWL + "Class"
RDFS_CLASS = RDFS + "Class"
RDFS_DATATYPE = RDFS + "Datatype"
DATA_RANGE = OWL + "DataRange"
RESTRICTION = OWL + "Restriction"
RDF_PROPERTY = RDF + "Property"
OWL_OBJECT_PROPERTY = OWL + "ObjectProperty"
FUNCTIONAL = OWL + "FunctionalProperty"
DEPRECATED_CLASS = OWL + "DeprecatedClass"
DEPRECATED_PROPERTY = OWL + "DeprecatedProperty"

INTERSECTION_OF = OWL + "intersectionOf"
UNION_OF = OWL + "unionOf"
COMPLEMENT_OF = OWL + "complementOf"
ONE_OF = OWL + "oneOf"
DATATYPE_COMPLEMENT_OF = OWL + "datatypeComplementOf"
ON_DATATYPE = OWL + "onDatatype"
WITH_RESTRICTIONS = OWL + "withRestrictions"
INVERSE_OF = OWL + "inverseOf"

ON_PROPERTY = OWL + "onProperty"
ON_PROPERTIES = OWL + "onProperties"
ON_CLASS = OWL + "onClass"
ON_DATA_RANGE = OWL + "onDataRange"
SOME_VALUES_FROM = OWL + "someValuesFrom"
ALL_VALUES_FROM = OWL + "allValuesFrom"
HAS_VALUE = OWL + "hasValue"
HAS_SELF = OWL + "hasSelf"
CARDINALITIES = (OWL + "minCardinality", OWL + "maxCardinality", OWL + "cardinality")
QUALIFIED_CARDINALITIES = tuple(OWL + start + "ualifiedCardinality" for start in ("minQ", "maxQ", "q"))

SUB_CLASS_OF = RDFS + "subClassOf"
EQUIVALENT_CLASS = OWL + "equivalentClass"
DISJOINT_WITH = OWL + "disjointWith"
DISJOINT_UNION_OF = OWL + "disjointUnionOf"
HAS_KEY = OWL + "hasKey"
SUB_PROPERTY_OF = RDFS + "subPropertyOf"
EQUIVALENT_PROPERTY = OWL + "equivalentProperty"
PROPERTY_DISJOINT_WITH = OWL + "propertyDisjointWith"
PROPERTY_CHAIN_AXIOM = OWL + "propertyChainAxiom"
DOMAIN = RDFS + "domain"
RANGE = RDFS + "range"
SAME_AS = OWL + "sameAs"
DIFFERENT_FROM = OWL + "differentFrom"

AXIOM = OWL + "Axiom"
ANNOTATION = OWL + "Annotation"
ANNOTATED_SOURCE = OWL + "annotatedSource"
ANNOTATED_PROPERTY = OWL + "annotatedProperty"
ANNOTATED_TARGET = OWL + "annotatedTarget"
ALL_DISJOINT_CLASSES = OWL + "AllDisjointClasses"
ALL_DISJOINT_PROPERTIES = OWL + "AllDisjointProperties"
ALL_DIFFERENT = OWL + "AllDifferent"
MEMBERS = OWL + "members"
DISTINCT_MEMBERS = OWL + "distinctMembers"
NEGATIVE_ASSERTION = OWL + "NegativePropertyAssertion"
SOURCE_INDIVIDUAL = OWL + "sourceIndividual"
ASSERTION_PROPERTY = OWL + "assertionProperty"
TARGET_INDIVIDUAL = OWL + "targetIndividual"
TARGET_VALUE = OWL + "targetValue"

RULE = SWRL + "Imp"
VARIABLE = SWRL + "Variable"
BODY = SWRL + "body"
HEAD = SWRL + "head"
CLASS_PREDICATE = SWRL + "classPredicate"
PROPERTY_PREDICATE = SWRL + "propertyPredicate"
RANGE_PREDICATE = SWRL + "dataRange"
BUILT_IN = SWRL + "builtin"
ARGUMENTS = SWRL + "arguments"
ARGUMENT_1 = SWRL + "argument1"
ARGUMENT_2 = SWRL + "argument2"
CLASS_ATOM = SWRL + "ClassAtom"
DATA_RANGE_ATOM = SWRL + "DataRangeAtom"
OBJECT_PROPERTY_ATOM = SWRL + "IndividualPropertyAtom"
DATA_PROPERTY_ATOM = SWRL + "DatavaluedPropertyAtom"
BUILT_IN_ATOM = SWRL + "BuiltinAtom"
SAME_ATOM = SWRL + "SameIndividualAtom"
DIFFERENT_ATOM = SWRL + "DifferentIndividualsAtom"

LIST_TYPES = (RDF + "List", SWRL + "AtomList")
AXIOM_TYPES = (
    AXIOM,
    ANNOTATION,
    ALL_DISJOINT_CLASSES,
    ALL_DISJOINT_PROPERTIES,
    ALL_DIFFERENT,
    NEGATIVE_ASSERTION,
    RULE,
)

# On a blank node these say what the node is. Every other triple is a statement about it.
STRUCTURAL_PREDICATES = (
    *(FIRST, REST, INVERSE_OF, INTERSECTION_OF, UNION_OF, COMPLEMENT_OF, ONE_OF),
    *(ON_PROPERTY, ON_PROPERTIES, ON_CLASS, ON_DATA_RANGE, SOME_VALUES_FROM, ALL_VALUES_FROM, HAS_VALUE, HAS_SELF),
    *(*CARDINALITIES, *QUALIFIED_CARDINALITIES, DATATYPE_COMPLEMENT_OF, ON_DATATYPE, WITH_RESTRICTIONS),
    *(ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET, MEMBERS, DISTINCT_MEMBERS),
    *(SOURCE_INDIVIDUAL, ASSERTION_PROPERTY, TARGET_INDIVIDUAL, TARGET_VALUE),
    *(BODY, HEAD, CLASS_PREDICATE, PROPERTY_PREDICATE, RANGE_PREDICATE, BUILT_IN, ARGUMENTS, ARGUMENT_1, ARGUMENT_2),
)
STRUCTURAL_TYPES = (
    *(OWL_CLASS, RDFS_CLASS, RESTRICTION, RDFS_DATATYPE, DATA_RANGE, OWL_OBJECT_PROPERTY, RDF_PROPERTY),
    *(*LIST_TYPES, *AXIOM_TYPES),
    *(CLASS_ATOM, DATA_RANGE_ATOM, OBJECT_PROPERTY_ATOM, DATA_PROPERTY_ATOM, BUILT_IN_ATOM, SAME_ATOM, DIFFERENT_ATOM),
)

BITS = {term: 1 << place for place, term in enumerate((*STRUCTURAL_PREDICATES, *STRUCTURAL_TYPES))}
REPEATED = 1 << len(BITS)
"""In the shape of a node that has two values for one structural predicate."""
FACET = REPEATED << 1
"""The shape of a member of `owl:withRestrictions`."""


def shape(*terms: str) -> int:
    """Return a set of structural predicates and types, as bits.

    Readers match a node's whole shape, so that a triple too many is noticed as surely as one too few.
    """
    return sum(BITS[term] for term in terms)
