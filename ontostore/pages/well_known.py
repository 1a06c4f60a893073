"""The annotation properties that pages give a place or a name of their own."""

from ontostore.owl.metadata import DEFINITION, OBO_IN_OWL, REPLACED_BY
from ontostore.owl.vocabulary import OBO, OWL, RDFS, SKOS

DCTERMS, DC, FOAF = "http://purl.org/dc/terms/", "http://purl.org/dc/elements/1.1/", "http://xmlns.com/foaf/0.1/"
VANN = "http://purl.org/vocab/vann/"
_PAV = "http://purl.org/pav/"


def _dublin_core(name: str) -> tuple[str, ...]:
    return DCTERMS + name, DC + name


def _schema(name: str) -> tuple[str, ...]:
    return "https://schema.org/" + name, "http://schema.org/" + name


# In each of these, the best comes first.
TITLES = (*_dublin_core("title"), RDFS + "label", SKOS + "prefLabel", *_schema("name"))
DEFINITIONS = (DEFINITION.iri, SKOS + "definition", OBO + "IAO_0000600", *_dublin_core("description"), RDFS + "comment")
ABSTRACTS = (DCTERMS + "abstract", *DEFINITIONS, *_schema("description"))
CREATORS = (*_dublin_core("creator"), *_schema("creator"), *_schema("author"), _PAV + "authoredBy", FOAF + "maker")
CONTRIBUTORS = (*_dublin_core("contributor"), *_schema("contributor"))
LICENCES = (*_dublin_core("license"), "http://creativecommons.org/ns#license", *_schema("license"))
VERSIONS = (OWL + "versionInfo", _PAV + "version", *_schema("version"))
DATES = (DCTERMS + "modified", DCTERMS + "issued", *_dublin_core("date"))
PERSON_NAMES = (FOAF + "name", *_schema("name"), RDFS + "label")
REPLACEMENTS = (REPLACED_BY.iri, DCTERMS + "isReplacedBy", *_schema("supersededBy"))
SUPERSEDED_BY = _schema("supersededBy")
CONSIDER = OBO_IN_OWL + "consider"
ALTERNATIVE_ID = OBO_IN_OWL + "hasAlternativeId"
DOMAIN_INCLUDES = (*_schema("domainIncludes"), "http://purl.org/dc/dcam/domainIncludes")
RANGE_INCLUDES = (*_schema("rangeIncludes"), "http://purl.org/dc/dcam/rangeIncludes")

SYNONYMS = {
    OBO_IN_OWL + "hasExactSynonym": "",
    SKOS + "altLabel": "",
    OBO + "IAO_0000118": "",
    OBO_IN_OWL + "hasSynonym": "",
    **dict.fromkeys(_schema("alternateName"), ""),
    OBO_IN_OWL + "hasNarrowSynonym": "narrow",
    OBO_IN_OWL + "hasBroadSynonym": "broad",
    OBO_IN_OWL + "hasRelatedSynonym": "related",
}
"""Each with its scope, unless that is exact."""

_OBO_NAMES = {
    "IAO_0000111": "editor preferred term",
    "IAO_0000112": "example of usage",
    "IAO_0000114": "curation status",
    "IAO_0000115": "definition",
    "IAO_0000116": "editor note",
    "IAO_0000117": "term editor",
    "IAO_0000118": "alternative label",
    "IAO_0000119": "definition source",
    "IAO_0000231": "reason for obsolescence",
    "IAO_0000232": "curator note",
    "IAO_0000233": "term tracker item",
    "IAO_0000412": "imported from",
    "IAO_0000424": "expand expression to",
    "IAO_0000425": "expand assertion to",
    "IAO_0000589": "OBO Foundry unique label",
    "IAO_0000600": "elucidation",
    "IAO_0000700": "root term",
    "IAO_0100001": "replaced by",
}
_OBO_IN_OWL_NAMES = {
    "hasAlternativeId": "alternative id",
    "hasBroadSynonym": "broad synonym",
    "hasDbXref": "cross-reference",
    "hasExactSynonym": "exact synonym",
    "hasNarrowSynonym": "narrow synonym",
    "hasOBOFormatVersion": "OBO format version",
    "hasOBONamespace": "OBO namespace",
    "hasRelatedSynonym": "related synonym",
    "hasSynonymType": "synonym type",
    "inSubset": "subset",
    "created_by": "created by",
    "creation_date": "creation date",
}
NAMES = {
    **{OBO + local: name for local, name in _OBO_NAMES.items()},
    **{OBO_IN_OWL + local: name for local, name in _OBO_IN_OWL_NAMES.items()},
    **{SKOS + f"{kind}Note": f"{kind} note" for kind in ("change", "editorial", "history", "scope")},
    **{SKOS + f"{kind}Match": f"{kind} match" for kind in ("broad", "close", "exact", "narrow", "related")},
    SKOS + "altLabel": "alternative label",
    SKOS + "prefLabel": "preferred label",
    RDFS + "seeAlso": "see also",
    RDFS + "isDefinedBy": "defined by",
    OWL + "versionInfo": "version",
    OWL + "priorVersion": "prior version",
    OWL + "backwardCompatibleWith": "backward compatible with",
    OWL + "incompatibleWith": "incompatible with",
    DCTERMS + "isReplacedBy": "replaced by",
    DCTERMS + "bibliographicCitation": "cite as",
    VANN + "preferredNamespacePrefix": "preferred prefix",
    VANN + "preferredNamespaceUri": "preferred namespace",
    "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status": "status",
}
"""For an ontology that uses them without giving them a label."""
