"""OASIS XML catalogs, as Protégé and ROBOT write them."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from ontostore.errors import InputError, OntostoreError
from ontostore.limits import Limits
from ontostore.syntax.decoding import as_utf8
from ontostore.syntax.iri_repair import resolve
from ontostore.syntax.source_bytes import file_content
from ontostore.syntax.xml_parser import create_parser, parse_xml

CATALOG_NAME = "catalog-v001.xml"


@dataclass
class XmlCatalog:
    """Maps the IRIs of imports to absolute URLs."""

    exact: dict[str, str] = field(default_factory=dict)
    by_start: dict[str, str] = field(default_factory=dict)
    following: list["XmlCatalog"] = field(default_factory=list)
    """The catalogs to ask, in this order, when this one has no entry."""

    def url_of(self, iri: str) -> str | None:
        if unquote(iri) in self.exact:
            return self.exact[unquote(iri)]
        start = max((start for start in self.by_start if iri.startswith(start)), key=len, default=None)
        if start is not None:
            return self.by_start[start] + iri[len(start) :]
        return next(filter(None, (catalog.url_of(iri) for catalog in self.following)), None)


def path_of(url: str) -> Path | None:
    """Return the file that a `file:` URL names on this machine."""
    if not url.lower().startswith("file:"):
        return None
    path = url[len("file:") :].partition("#")[0].removeprefix("//localhost")
    if path.startswith("//") and not path.startswith("///"):
        return None
    path = unquote(path, errors="surrogateescape").lstrip("/")
    return Path(path if os.name == "nt" else "/" + path)


def read_catalog(path: Path, limits: Limits) -> XmlCatalog:
    """Read the catalog and, depth first as OASIS prescribes, those that it names as `nextCatalog`."""
    catalogs: dict[Path, XmlCatalog] = {}
    pending = [path]
    while pending:
        current = pending.pop()
        if current.resolve() not in catalogs:
            catalog = catalogs[current.resolve()] = XmlCatalog()
            pending += filter(os.path.isfile, reversed(_add_entries(catalog, current, limits)))
    first, *first.following = catalogs.values()
    return first


def catalog_above(folder: Path, iris: list[str], limits: Limits) -> Path | None:
    """Return the nearest catalog that maps one of the IRIs, in the parent folders up to any repository's root."""
    places = [folder.resolve(), *folder.resolve().parents]
    root = next((depth for depth, place in enumerate(places) if os.path.lexists(place / ".git")), len(places))
    for path in filter(os.path.isfile, [place / CATALOG_NAME for place in places[1 : root + 1]]):
        with suppress(OntostoreError):
            if any(map(read_catalog(path, limits).url_of, iris)):
                return path if folder.is_absolute() else Path(os.path.relpath(path))
    return None


def _add_entries(catalog: XmlCatalog, path: Path, limits: Limits) -> list[Path]:
    source = str(path)
    bases = [path.absolute().as_uri()]
    following: list[Path] = []

    def url(reference: str) -> str:
        """Return a catalog's reference as a URL, also if it is written as `file:lib/a.owl` or as a Windows path."""
        reference = re.sub("^file:(?!/)", "", reference.strip().replace("\\", "/"))
        return resolve(re.sub("^(?=[A-Za-z]:/)", "file:///", reference), bases[-1])

    def start(name: str, attributes: dict[str, str]) -> None:
        kind = name.rpartition(":")[2]
        if len(bases) == 1 and kind != "catalog":
            raise InputError(f"this is not an XML catalog: its root is <{name}>", source, parser.CurrentLineNumber)
        bases.append(url(attributes.get("xml:base", "")))
        match kind, attributes:
            case ("uri", {"name": iri, "uri": target}) | ("system", {"systemId": iri, "uri": target}):
                catalog.exact.setdefault(unquote(iri), url(target))
            case "rewriteURI", {"uriStartString": iri, "rewritePrefix": target}:
                catalog.by_start.setdefault(iri, url(target))
            case "nextCatalog", {"catalog": target} if next_path := path_of(url(target)):
                following.append(next_path)

    parser = create_parser()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _name: bases.pop()
    parse_xml(parser, as_utf8(file_content(path, source, limits), source)[0], source=source, limits=limits)
    return following
