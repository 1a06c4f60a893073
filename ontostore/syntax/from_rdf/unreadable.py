"""Why a triple is not read as OWL."""

from enum import Enum

from ontostore.owl.document import Term


class UnreadableCause(Enum):
    """Each value ends a warning. Before one that starts with "where" comes what was found there."""

    UNKNOWN_KIND = "neither a declaration nor its use tells the kind of a property"
    SEVERAL_KINDS = "a property is declared as several kinds, and more than one fits"
    WRONG_KIND = "a property is used against its kind"
    UNKNOWN_RANGE = "nothing tells whether a name is a class or a datatype"
    NOT_A_CLASS = "where a class belongs"
    NOT_A_DATA_RANGE = "where a data range belongs"
    NOT_A_PROPERTY = "where a property belongs"
    NOT_AN_INDIVIDUAL = "where an individual belongs"
    ANNOTATED_STRUCTURE = "OWL 2 allows no list or expression as the subject or value of an annotation"
    NOT_A_LITERAL = "where a literal belongs"
    NOT_A_NAME = "where only an IRI belongs"
    NO_FILLER = "a restriction has no filler"
    BAD_EXPRESSION = "an expression has parts missing, or parts that do not go together"
    UNQUALIFIED = "owl:onClass and owl:onDataRange need a qualified cardinality, such as owl:minQualifiedCardinality"
    BAD_CARDINALITY = "a cardinality is not a whole number from zero up"
    CYCLIC_EXPRESSION = "an expression contains itself"
    BROKEN_LIST = "a list is broken"
    CYCLIC_LIST = "a list is cyclic"
    SHORT_LIST = "a list has too few members for its axiom"
    BAD_AXIOM = "a reification, n-ary axiom or rule has parts missing, or parts that do not go together"
    NAMED_STRUCTURE = "an expression, list, reification or n-ary axiom has an IRI, which OWL cannot keep"
    UNUSED = "an expression, list or annotation belongs to no axiom"
    OTHER_HEADER = "a document has only one ontology header, with one version"
    RESERVED = "OWL 2 has no axiom for this use of the RDF, RDFS or OWL vocabulary"


class Unreadable(Exception):
    """Ends the reading of one statement, which then passes through. It never leaves this package."""

    def __init__(self, cause: UnreadableCause, culprit: Term | None = None) -> None:
        self.cause = cause
        self.culprit = culprit
