"""Finding the documents of an imports closure."""

import os
import shlex
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from pathlib import Path
from typing import TypeAlias
from urllib.parse import unquote

from ontostore.errors import InputError
from ontostore.notices import Notice, notice_of
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import OBO
from ontostore.syntax.default_base import DEFAULT_FOLDER
from ontostore.syntax.fetching import fetch, is_web_address
from ontostore.syntax.formats import Syntax
from ontostore.syntax.imports.catalog import CATALOG_NAME, XmlCatalog, catalog_above, path_of, read_catalog
from ontostore.syntax.imports.siblings import Siblings, loosely, names_of
from ontostore.syntax.listing import listed
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.parsing import Unresolved, heading_of, parse_bytes
from ontostore.syntax.rdf_source import Parsed, RdfSource
from ontostore.syntax.source_bytes import file_content

Lookup: TypeAlias = Callable[[str], Parsed | None]

_MOST_DOWNLOADS = 1000
# OBO Graphs is not asked for: it holds only a part of an ontology, and its media type is that of any JSON.
_ALSO_ACCEPTED = [syntax.media_type for syntax in Syntax if syntax not in (Syntax.RDFXML, Syntax.OBOGRAPHS)]
_ACCEPT = ", ".join([Syntax.RDFXML.media_type, *(f"{name};q=0.9" for name in _ALSO_ACCEPTED), "*/*;q=0.1"])


@dataclass(frozen=True)
class Member:
    parsed: Unresolved
    heading: Document
    folder: Path | None
    """Where its own imports may lie. A download or a graph of a store has none."""
    imported_as: str | None = None
    """The IRI by which it was first asked for."""


class Closure:
    """`members` starts with the importer. `missing` are the IRIs that led nowhere, as `warnings` explain."""

    def __init__(self, root: Unresolved, options: ReadOptions, folder: Path | None, lookup: Lookup | None) -> None:
        self.members = [Member(root, heading_of(root), folder)]
        self.missing: list[str] = []
        self.warnings: list[Notice] = []
        self._options = replace(options, syntax=None)
        self._lookup = lookup
        self._chosen_catalog = None if options.catalog is None else read_catalog(options.catalog, options.limits)
        self._catalogs: dict[Path, XmlCatalog] = {}
        self._siblings_in = cache(lambda place: Siblings(place, options))
        self._files = {os.path.realpath(folder / Path(root.source).name)} if folder else set()
        self._downloads = 0
        self._not_found: dict[str, Member] = {}
        self._settled = names_of(self.members[0].heading)
        for importer in self.members:
            for iri in importer.heading.imports:
                if loosely(iri) not in self._settled:
                    self._settled.add(loosely(iri))
                    self._follow(iri, importer)
        if self._not_found:
            self.warnings.append(self._not_found_warning())

    def _follow(self, iri: str, importer: Member) -> None:
        faults = []
        offline = self._by_catalog, self._by_lookup, self._by_place, self._among_siblings
        for attempt in (*offline, self._by_network, self._by_file_name):
            try:
                if attempt(iri, importer):
                    return
            except InputError as error:
                faults.append(str(error))
        self.missing.append(iri)
        if faults:
            message = f"the import <{iri}> could not be read ({'; '.join(dict.fromkeys(faults))})"
            self.warnings.append(Notice("missing-import", importer.parsed.source, message))
        else:
            self._not_found.setdefault(iri, importer)

    def _not_found_warning(self) -> Notice:
        iris, importers = list(self._not_found), {member.parsed.source for member in self._not_found.values()}
        source = importers.pop() if len(importers) == 1 else self.members[0].parsed.source
        named, it = listed([f"<{iri}>" for iri in iris]), "them" if iris[1:] else "it"
        fact = f"{len(iris):,} imports were not found ({named})" if iris[1:] else f"the import {named} was not found"
        folder = self.members[0].folder
        if folder and not self._chosen_catalog and (catalog := catalog_above(folder, iris, self._options.limits)):
            return Notice("missing-import", source, f"{fact}; try --catalog {shlex.quote(str(catalog))}")
        remedies = [f"put {it} beside the file"] if folder else [f"load {it} into the store"] if self._lookup else []
        remedies.append(f"name {it} in a catalog" + ("" if folder else " given with --catalog"))
        if any(is_web_address(iri) and not iri.startswith(DEFAULT_FOLDER) for iri in iris):
            remedies.append("use --fetch-imports")
        advice = ", or ".join(filter(None, [", ".join(remedies[:-1]), remedies[-1]]))
        return Notice("missing-import", source, f"{fact}; {advice}")

    def _folders(self, importer: Member) -> list[Path]:
        return list(dict.fromkeys(filter(None, (self.members[0].folder, importer.folder))))

    def _by_catalog(self, iri: str, importer: Member) -> bool:
        catalogs = [self._chosen_catalog] if self._chosen_catalog else map(self._catalog_in, self._folders(importer))
        for catalog in catalogs:
            if url := catalog.url_of(iri):
                path = path_of(url)
                return self._add_file(path, iri) if path else self._add_download(url, iri)
        return False

    def _catalog_in(self, folder: Path) -> XmlCatalog:
        if folder not in self._catalogs:
            self._catalogs[folder] = XmlCatalog()
            try:
                if os.path.isfile(folder / CATALOG_NAME):  # noqa: PTH113 (Path.is_file may raise)
                    self._catalogs[folder] = read_catalog(folder / CATALOG_NAME, self._options.limits)
            except InputError as error:
                self.warnings.append(notice_of("broken-catalog", error, "; this catalog was not used"))
        return self._catalogs[folder]

    def _by_lookup(self, iri: str, _importer: Member) -> bool:
        parsed = self._lookup(iri) if self._lookup else None
        return parsed is not None and self._add(parsed, iri, None)

    def _by_place(self, iri: str, importer: Member) -> bool:
        """Look for an import at its `file:` or relative IRI, whose folder often exists only on the author's machine."""
        if importer.folder is None:
            return False
        if iri.startswith(DEFAULT_FOLDER):
            relative = unquote(iri.removeprefix(DEFAULT_FOLDER).partition("#")[0]).lstrip("/")
            places = [folder / relative for folder in self._folders(importer)]
        elif path := path_of(iri):
            places = [path, importer.folder / path.name]
        else:
            return False
        found = next(filter(os.path.isfile, places), None)
        return found is not None and self._add_file(found, iri)

    def _among_siblings(self, iri: str, importer: Member) -> bool:
        names = [iri]
        if iri.startswith(OBO) and iri.endswith(".obo"):  # The ontology in `go.obo` is called `go.owl`.
            names.append(iri.removesuffix(".obo") + ".owl")
        for name, folder in product(names, reversed(self._folders(importer))):
            if path := self._siblings_in(folder).holding(name):
                return self._add_file(path, iri)
        return False

    def _by_network(self, iri: str, _importer: Member) -> bool:
        return self._add_download(iri, iri)

    def _by_file_name(self, iri: str, importer: Member) -> bool:
        """Look for an import by file name, as a last resort: many name a file's address, and not its ontology's IRI."""
        for folder in reversed(self._folders(importer)):
            path = self._siblings_in(folder).named_as(iri)
            if path and os.path.realpath(path) not in self._files and self._add_file(path, iri):
                self.warnings.append(
                    Notice(
                        "import-guessed",
                        importer.parsed.source,
                        f"the import <{iri}> was taken to be {path}, which has that file name "
                        "but not that ontology IRI; name it in a catalog to confirm this",
                    )
                )
                return True
        return False

    def _add_download(self, url: str, iri: str) -> bool:
        if not self._options.fetch_imports or not is_web_address(url) or url.startswith(DEFAULT_FOLDER):
            return False
        self._downloads += 1
        if self._downloads > _MOST_DOWNLOADS:
            raise InputError(f"no more than {_MOST_DOWNLOADS} imports are fetched", url)
        return self._add(parse_bytes(fetch(url, _ACCEPT, self._options.limits), self._options, url, url), iri, None)

    def _add_file(self, path: Path, iri: str) -> bool:
        source = str(path)
        if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file may raise)
            raise InputError("no such file", source)
        if os.path.realpath(path) in self._files:
            return True
        parsed = parse_bytes(file_content(path, source, self._options.limits), self._options, source, iri)
        self._files.add(os.path.realpath(path))
        return self._add(parsed, iri, path.parent)

    def _add(self, parsed: Unresolved, iri: str, folder: Path | None) -> bool:
        heading = heading_of(parsed)
        # One ontology may be reached under two addresses, but two files may also claim one IRI.
        rivals = [member for member in self.members if heading.iri and member.heading == heading]
        if not any(_content(rival.parsed) == _content(parsed) for rival in rivals):
            self.members.append(Member(parsed, heading, folder, iri))
            self._settled |= names_of(heading)
        return True


def _content(parsed: Unresolved) -> object:
    """Return a value that is equal for two parses of one document, whatever their blank nodes' labels."""
    if isinstance(parsed, RdfSource):
        return {tuple("_:" if is_blank(term) else term for term in triple) for triple in parsed.triples}
    return parsed
