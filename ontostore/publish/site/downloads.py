"""The RDF files of a site, and their description in VoID."""

from dataclasses import dataclass, field
from functools import cached_property
from io import BytesIO
from pathlib import Path

from ontostore.errors import OutputError
from ontostore.owl.document import Document, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OS, XSD
from ontostore.pages.well_known import DCTERMS, FOAF
from ontostore.publish.void import PROV, TYPE, VOID, dataset_facts
from ontostore.rewrite.normalization import Normalization
from ontostore.syntax.formats import Syntax
from ontostore.syntax.to_rdf import triples_of
from ontostore.syntax.writers.turtle import write_turtle
from ontostore.syntax.writing import write_document

SYNTAXES = {"ttl": Syntax.TURTLE, "rdf": Syntax.RDFXML, "jsonld": Syntax.JSONLD}
SOURCE, NORMAL_FORM, SHAPES = "source", "ontology", "shapes"
STEMS = (SOURCE, NORMAL_FORM, SHAPES)
"""Of every download that a site may have."""
DESCRIPTION = "void.ttl"


@dataclass
class Download:
    """One RDF document that the front page offers, as `STEM.ttl` and in the other syntaxes."""

    stem: str
    title: str
    about: str
    document: Document
    files: dict[str, Syntax] = field(default_factory=dict)
    """Those that were written."""

    @cached_property
    def size(self) -> int:
        return len(set(triples_of(self.document)))

    def serialized(self, folder: Path) -> dict[str, bytes]:
        """Return its files by name. RDF/XML is left out if it cannot hold a character or a predicate."""
        contents = {}
        for extension, syntax in SYNTAXES.items():
            name, content = f"{self.stem}.{extension}", BytesIO()
            try:
                write_document(self.document, content, syntax)
            except OutputError as error:
                if syntax is Syntax.RDFXML:
                    continue
                raise OutputError(error.cause, str(folder / name)) from error
            contents[name], self.files[name] = content.getvalue(), syntax
        return contents


def downloads_of(normal: Normalization, shapes: Document | None) -> list[Download]:
    """Return what a site offers, the main download first."""
    about = "A normal form: its axioms rewritten into a few patterns, for programs that query them."
    if normal.recipe.is_as_written:
        about = "Its axioms as written, with any that the form adds."
    if normal.is_lossy:
        about += " This form may leave axioms out."
    downloads = [
        Download(SOURCE, "The ontology", "As its authors wrote it. Take this one to use or import it.", normal.source),
        Download(NORMAL_FORM, f"Its {normal.form} form", about, normal.document),
    ]
    if shapes is not None:
        downloads.append(Download(SHAPES, "Its SHACL shapes", "They check data, under a closed world.", shapes))
    return downloads


def description(downloads: list[Download], form: str, base_url: str, language: str) -> str:
    """Return `void.ttl`. Without a base URL its IRIs are relative to the file."""
    own, source = base_url + DESCRIPTION, downloads[0].document
    triples: list[Triple] = [(own, TYPE, VOID + "DatasetDescription"), (own, FOAF + "primaryTopic", f"{own}#{SOURCE}")]
    for download in downloads:
        facts = dataset_facts(source, [base_url + name for name in download.files], language)
        facts.append((DCTERMS + "description", Literal(f"{download.title}. {download.about}")))
        facts += [
            (VOID + "triples", Literal(str(download.size), XSD + "integer")),
            (FOAF + "page", base_url + "index.html"),
        ]
        if download.stem != SOURCE:
            facts.append((PROV + "wasDerivedFrom", f"{own}#{SOURCE}"))
        elif iri := source.version_iri or source.iri:
            facts.append((DCTERMS + "source", iri))
        if download.stem == NORMAL_FORM:
            facts.append((OS + "form", Literal(form)))
        triples += [(f"{own}#{download.stem}", predicate, value) for predicate, value in facts]
    prefixes = {"void": VOID, "dcterms": DCTERMS, "foaf": FOAF, "prov": PROV, "os": OS}
    return "".join(write_turtle(Document(passed_through=tuple(triples), prefixes=prefixes)))
