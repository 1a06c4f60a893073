"""The namespaces that OWL 2 builds on, and the names that every ontology has without declaring them."""

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
XML = "http://www.w3.org/XML/1998/namespace"
SWRL = "http://www.w3.org/2003/11/swrl#"
SWRLB = "http://www.w3.org/2003/11/swrlb#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
OBO = "http://purl.obolibrary.org/obo/"
OS = "urn:ontostore:"

STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

XSD_STRING = XSD + "string"
RDF_LANG_STRING = RDF + "langString"

BUILT_IN_ANNOTATION_PROPERTIES = frozenset(
    [RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")]
    + [OWL + name for name in ("deprecated", "versionInfo", "priorVersion", "backwardCompatibleWith")]
    + [OWL + "incompatibleWith"]
)

_XSD_DATATYPES = """
    anyURI base64Binary boolean byte dateTime dateTimeStamp decimal double float hexBinary int integer language long
    Name NCName negativeInteger NMTOKEN nonNegativeInteger nonPositiveInteger normalizedString positiveInteger short
    string token unsignedByte unsignedInt unsignedLong unsignedShort
"""
BUILT_IN_DATATYPES = frozenset(
    [RDFS + "Literal", OWL + "real", OWL + "rational", RDF + "PlainLiteral", RDF + "XMLLiteral", RDF_LANG_STRING]
    + [XSD + name for name in _XSD_DATATYPES.split()]
)
"""Those of OWL 2, and the one that RDF 1.1 gives to text with a language."""
_NEWER_DATATYPES = frozenset(RDF + name for name in ("dirLangString", "HTML", "JSON"))

_RESERVED = (OWL, RDF, RDFS, XSD)


def is_standard_datatype(iri: str) -> bool:
    """Return whether it is a datatype of OWL 2, of RDF or of XML Schema, such as `xsd:date`."""
    return iri.startswith(XSD) or iri in BUILT_IN_DATATYPES or iri in _NEWER_DATATYPES


def is_reserved(iri: str) -> bool:
    """Return whether OWL 2 keeps the name to itself, so that an ontology must not declare it."""
    return iri.startswith(_RESERVED)
