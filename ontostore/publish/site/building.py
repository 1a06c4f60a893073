"""Writing the static site."""

import os
import re
import shutil
from collections.abc import Callable
from io import BytesIO
from pathlib import Path

from ontostore.errors import OutputError
from ontostore.owl.document import Document
from ontostore.owl.prefixes import local_name
from ontostore.pages.glossary import Glossary
from ontostore.pages.html_rendering import HtmlRenderer
from ontostore.pages.term_page import STATIC, Outcomes, TermPage, environment, header_notes, lead_of
from ontostore.rewrite.normalization import Normalization
from ontostore.syntax.atomic_folder import FolderDraft, drafting
from ontostore.syntax.formats import Syntax
from ontostore.syntax.writing import write_document

MANIFEST = ".ontostore-site"
"""Lists the files that are ours to replace and to remove."""

_TERMS = "terms"
_DOWNLOADS = {"ontology.ttl": Syntax.TURTLE, "ontology.rdf": Syntax.RDFXML, "ontology.jsonld": Syntax.JSONLD}
_ASSETS = ("pages.css", "filter.js", "icon.svg")
_TOP_FILES = ("index.html", *_DOWNLOADS, *_ASSETS)
_PAGE = re.compile(rf"{_TERMS}/[\w-]+\.html", re.ASCII)


def check_site_folder(folder: Path) -> None:
    """Raise what can be foreseen without reading the ontology."""
    with drafting(folder):
        _refuse_foreign(folder, list(_TOP_FILES))


def write_site(normalization: Normalization, folder: Path, on_page: Callable[[int, int], None] | None = None) -> int:
    """Return the number of term pages. `on_page` is told how many of how many are written."""
    glossary = Glossary(normalization.source)
    outcomes = Outcomes(normalization, glossary)
    pages = {f"{_TERMS}/{page}.html": iri for iri, page in glossary.pages.items()}
    document, templates = normalization.document, environment()
    shared = {
        "glossary": glossary,
        "outcomes": outcomes,
        "heading": glossary.heading or local_name(document.iri or "Ontology"),
    }
    with drafting(folder) as draft:
        _refuse_foreign(folder, [*_TOP_FILES, *pages])
        shared["downloads"] = downloads = _write_downloads(document, draft, folder)
        for name in _ASSETS:
            shutil.copyfile(STATIC / name, draft.path(name))
        words = HtmlRenderer(glossary, f"{_TERMS}/{{}}.html".format, outcomes.name)
        notes = header_notes(document)
        index = templates.get_template("index.html").render(shared, words=words, notes=notes, lead=lead_of(notes))
        draft.path("index.html").write_bytes(index.encode())
        words, template = HtmlRenderer(glossary, "{}.html".format, outcomes.name), templates.get_template("term.html")
        for done, (name, iri) in enumerate(pages.items(), 1):
            draft.path(name).write_bytes(template.render(shared, words=words, page=TermPage(glossary, iri)).encode())
            if on_page:
                on_page(done, len(pages))
        names = sorted([*pages, "index.html", *downloads, *_ASSETS])
        draft.path(MANIFEST).write_bytes("".join(f"{name}\n" for name in names).encode())
        draft.commit(_listed(folder))
    return len(pages)


def _write_downloads(document: Document, draft: FolderDraft, folder: Path) -> dict[str, Syntax]:
    """Return those that were written. RDF/XML is left out if it cannot hold a character or a predicate."""
    written = {}
    for name, syntax in _DOWNLOADS.items():
        content = BytesIO()
        try:
            write_document(document, content, syntax)
        except OutputError as error:
            if syntax is Syntax.RDFXML:
                continue
            raise OutputError(error.cause, str(folder / name)) from error
        draft.path(name).write_bytes(content.getbuffer())
        written[name] = syntax
    return written


def _listed(folder: Path) -> set[str]:
    """Return the manifest's file names, but only those that we could have written: it may have been tampered with."""
    manifest = folder / MANIFEST
    lines = manifest.read_text(encoding="ascii", errors="replace").splitlines() if manifest.is_file() else []
    return {line for line in lines if line in _TOP_FILES or _PAGE.fullmatch(line)}


def _refuse_foreign(folder: Path, names: list[str]) -> None:
    terms = folder / _TERMS
    if terms.is_symlink() or (terms.exists() and not terms.is_dir()):
        raise OutputError("the pages go here, so it must be a folder, and no link", str(terms))
    ours = {name.lower() for name in _listed(folder)}
    for name in names:
        if name.lower() not in ours and os.path.lexists(folder / name):
            cause = "was not written by `ontostore publish`; move it away, or name another folder"
            raise OutputError(cause, str(folder / name))
