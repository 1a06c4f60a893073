"""The files that document one version of an ontology."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from urllib.parse import unquote

from ontostore.comparison.formats import FORMATS, DiffReport, change_sections, verdict
from ontostore.owl.document import Document
from ontostore.owl.prefixes import local_name
from ontostore.pages.class_diagram import main_classes
from ontostore.pages.glossary import Glossary
from ontostore.pages.html_rendering import HtmlRenderer
from ontostore.pages.term_page import STATIC, WIDEST_DESCRIBED, Outcomes, TermPage, environment
from ontostore.publish.site.downloads import Download
from ontostore.publish.site.releases import Release
from ontostore.rewrite.normalization import Normalization
from ontostore.syntax.writers.jsonld import write_jsonld
from ontostore.syntax.writers.turtle import write_turtle

TERMS, FRONT_PAGE, SEARCH_INDEX = "terms", "index.html", "search-index.js"
ASSETS = ("pages.css", "site.css", "search.js", "icon.svg")
CHANGELOGS = ("changes.html", "changes.md", "changes.json")
TERM_EXTENSIONS = ("html", "ttl", "jsonld")


class Documentation:
    """Each method gives files as their names and texts."""

    def __init__(self, normal: Normalization, language: str, releases: list[Release]) -> None:
        """`releases` ends with this version, or is empty if the site keeps none."""
        self.glossary = glossary = Glossary(normal.source, language)
        outcomes = Outcomes(normal, glossary)
        self._templates = environment()
        self._templates.globals |= {
            "glossary": glossary,
            "outcomes": outcomes,
            "header": glossary.header,
            "heading": self._heading(),
            "releases": releases,
        }
        self._from_top = HtmlRenderer(glossary, f"{TERMS}/{{}}.html".format, outcomes.name)
        self._from_term = HtmlRenderer(glossary, "{}.html".format, outcomes.name)
        self._prefixes = self._used_prefixes(normal.source)

    def front(self, downloads: list[Download]) -> Iterator[tuple[str, str]]:
        glossary = self.glossary
        yield from ((name, (STATIC / name).read_text(encoding="utf-8")) for name in ASSETS)
        yield SEARCH_INDEX, glossary.search_index.script()
        prefixes = {space: f"{name}:" for name, space in sorted(self._prefixes.items())}
        own = {glossary.namespace(iri) for iri in glossary.own}
        spaces = prefixes | (dict.fromkeys(own - prefixes.keys(), "its own") if len(own) == 1 else {})
        namespaces = sorted(((name, space) for space, name in spaces.items()), key=lambda x: (x[1] not in own, x))
        context = {"diagram": main_classes(glossary), "fragments": self._fragments(), "namespaces": namespaces}
        yield FRONT_PAGE, self._rendered("index.html", downloads=downloads, **context)

    def term(self, iri: str) -> Iterator[tuple[str, str]]:
        page, stem = TermPage(self.glossary, iri), f"{TERMS}/{self.glossary.pages[iri]}"
        yield f"{stem}.html", self._rendered("term.html", words=self._from_term, page=page)
        description = replace(page.description(widest=WIDEST_DESCRIBED), prefixes=self._prefixes)
        yield f"{stem}.ttl", "".join(write_turtle(description))
        yield f"{stem}.jsonld", "".join(write_jsonld(description))

    def changelog(self, report: DiffReport) -> Iterator[tuple[str, str]]:
        log = {"verdict": verdict(report), "terms": report.summary, "sections": list(change_sections(report))}
        texts = self._rendered("changes.html", changelog=log), FORMATS["markdown"](report), FORMATS["json"](report)
        yield from zip(CHANGELOGS, texts, strict=True)

    def list_of_versions(self) -> str:
        return self._rendered("versions.html")

    def _heading(self) -> str:
        """Return the ontology's title. One without a header is called by its namespace."""
        glossary = self.glossary
        if glossary.heading or glossary.document.iri or not glossary.own:
            return glossary.header.title
        return local_name(glossary.namespace(min(glossary.own)))

    def _rendered(self, template: str, **context: Any) -> str:
        return self._templates.get_template(template).render({"words": self._from_top, **context})

    def _used_prefixes(self, source: Document) -> dict[str, str]:
        spaces = {self.glossary.namespace(iri) for iri in (*self.glossary.terms.entities, *self.glossary.pages)}
        spaces |= {space[: space.rfind("/") + 1] for space in spaces if space.endswith("_")}
        return {name: space for name, space in source.prefixes.items() if space in spaces}

    def _fragments(self) -> dict[str, str]:
        """Return the fragments of the hash IRIs whose pages have other names. The ontology's own terms come first."""
        glossary, owners = self.glossary, dict(self.glossary.by_page)
        for iri in sorted(glossary.pages, key=lambda iri: (iri not in glossary.own, iri)):
            if fragment := unquote(iri.partition("#")[2]):
                owners.setdefault(fragment, iri)
        return {iri: anchor for anchor, iri in owners.items() if anchor != glossary.pages[iri]}
