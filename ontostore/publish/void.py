"""What the VoID descriptions of a site and of a store's graphs say alike."""

from ontostore.owl.document import Document, Term
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OWL, RDF, RDFS
from ontostore.pages import well_known
from ontostore.pages.ontology_header import OntologyHeader
from ontostore.pages.well_known import DCTERMS

VOID, PROV = "http://rdfs.org/ns/void#", "http://www.w3.org/ns/prov#"
TYPE = RDF + "type"


def dataset_facts(source: Document, dumps: list[str], language: str = "en") -> list[tuple[str, Term]]:
    """Return the predicates and objects that give a dataset its type, title, licence, version and dumps."""
    header = OntologyHeader(source, language)
    facts: list[tuple[str, Term]] = [(TYPE, VOID + "Dataset"), (VOID + "vocabulary", OWL)]
    if header.own_title or source.iri:
        facts.append((DCTERMS + "title", header.own_title or Literal(header.title)))
    stated = {getattr(note.value, "iri", None) for note in header.notes if note.property in well_known.LICENCES}
    for licence in header.licences:
        is_iri = licence.iri and (licence.iri in stated or not set(licence.iri) & set('<>"{}|^`\\'))
        if not licence.text.startswith("_:"):
            facts.append((DCTERMS + "license", str(licence.iri) if is_iri else Literal(licence.text)))
    if version := header.version or (Literal(source.version_iri) if source.version_iri else None):
        facts.append((OWL + "versionInfo", version))
    if source.iri:
        facts.append((RDFS + "seeAlso", source.iri))
    return facts + [(VOID + "dataDump", dump) for dump in dumps]
