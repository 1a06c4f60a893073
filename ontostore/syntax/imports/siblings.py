"""Finding an ontology among the files of a folder, without reading them all."""

import os
import re
from contextlib import suppress
from functools import cache
from html import unescape
from pathlib import Path
from urllib.parse import unquote

from ontostore.errors import OntostoreError
from ontostore.owl.document import Document
from ontostore.owl.prefixes import local_name
from ontostore.syntax.decoding import head_as_utf8
from ontostore.syntax.default_base import DEFAULT_BASE
from ontostore.syntax.format_detection import syntax_of
from ontostore.syntax.formats import Syntax
from ontostore.syntax.iri_repair import IriRepairer
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.parsing import Unresolved, heading_of, parse_bytes
from ontostore.syntax.rdf_source import RdfSource
from ontostore.syntax.source_bytes import file_content, file_head

_HEAD = 16 << 10
_SMALL = 2 << 20
_SEARCHED_BYTES = 16 << 20
_NAMES_IN_TEXT = {
    Syntax.FUNCTIONAL: rb"Ontology\s*\(\s*<([^>]*)>\s*(?:<([^>]*)>)?",
    Syntax.MANCHESTER: rb"Ontology:\s*<([^>]*)>\s*(?:<([^>]*)>)?",
    Syntax.OWLXML: rb"""(?:ontology|version)IRI\s*=\s*(?:"([^"]*)"|'([^']*)')""",
}


def loosely(iri: str) -> str:
    """Strip a final `#` or `/`: people import a vocabulary by its namespace as often as by its IRI."""
    return iri.rstrip("#/")


class Siblings:
    """The files of one folder. An ontology's header is nearly always at the start, so that is all that is read.

    A file is parsed whole only if it is small, or named after the ontology that is looked for.
    """

    def __init__(self, folder: Path, options: ReadOptions) -> None:
        self._options = ReadOptions(limits=options.limits)
        self._names_at_start = cache(self._peek)
        self._names_anywhere = cache(self._scan)
        self._paths: list[Path] = []
        with suppress(OSError), os.scandir(folder) as entries:
            names = [entry.name for entry in entries if _may_hold_ontology(entry)]
            # The short name is the original more often than a copy or an output made from it.
            self._paths = [folder / name for name in sorted(names, key=lambda name: (len(name), name))]

    def holding(self, iri: str) -> Path | None:
        """Return the file with this ontology IRI or version IRI. Among several, one that is named after it wins."""
        stem = _stem(local_name(iri))
        named = [path for path in self._paths if _stem(path.name) == stem]
        for path in named:
            if loosely(iri) in (self._names_at_start(path) or self._names_anywhere(path)):
                return path
        for path in self._paths:
            if loosely(iri) in self._names_at_start(path):
                return path
        searched = 0
        for path in self._paths:
            if searched < _SEARCHED_BYTES and not self._names_at_start(path) and _size(path) <= _SMALL:
                content = file_head(path, _SMALL + 1)
                searched += len(content)
                is_likely = len(content) <= _SMALL and _mentions_ontology(content, stem)
                if is_likely and loosely(iri) in self._names_anywhere(path):
                    return path
        return None

    def named_as(self, iri: str) -> Path | None:
        """Return the file that a download of this address would have made, whatever ontology it holds."""
        name = unquote(re.split("[?#]", iri)[0].rpartition("/")[2])
        if Syntax.of_file(name) is None:
            return None
        return next((path for path in self._paths if path.name in (name, name + ".gz")), None)

    def _peek(self, path: Path) -> set[str]:
        try:
            head = head_as_utf8(file_head(path, _HEAD), str(path))
            return self._names_in(head, syntax_of(head, str(path)), str(path))
        except OntostoreError:
            return set()

    def _names_in(self, head: bytes, syntax: Syntax, source: str) -> set[str]:
        if syntax in _NAMES_IN_TEXT:
            found = [iri.decode() for pair in re.findall(_NAMES_IN_TEXT[syntax], head) for iri in pair if iri]
            if syntax is Syntax.OWLXML:
                found = [] if b"<!ENTITY" in head and "&" in "".join(found) else list(map(unescape, found))
            return {loosely(IriRepairer(source).iri(iri)) for iri in found}
        start: Unresolved
        if syntax is Syntax.RDFXML:
            from ontostore.syntax.parsers.rdfxml import RdfXmlParser

            parser = RdfXmlParser(source, DEFAULT_BASE)
            with suppress(OntostoreError):
                parser.parse(head, self._options.limits)
            start = RdfSource(parser.triples)
        elif syntax is Syntax.TRIG:
            from ontostore.syntax.parsers.turtle import leading_triples

            start = leading_triples(head, source, DEFAULT_BASE)
        elif syntax is Syntax.OBO:
            start = parse_bytes(head.partition(b"\n[")[0].rpartition(b"\n")[0], self._options, source)
        else:
            return set()
        return names_of(heading_of(start))

    def _scan(self, path: Path) -> set[str]:
        try:
            data = file_content(path, str(path), self._options.limits)
            if Syntax.of_file(path) is Syntax.OBO:
                data = data.partition(b"\n[Term]")[0]  # Only its header can name it.
            return names_of(heading_of(parse_bytes(data, self._options, str(path))))
        except OntostoreError:
            return set()


def names_of(heading: Document) -> set[str]:
    return {loosely(name) for name in (heading.iri, heading.version_iri) if name}


def _may_hold_ontology(entry: os.DirEntry[str]) -> bool:
    is_named_so = Syntax.of_file(entry.name) is not None or "." not in entry.name
    try:
        return is_named_so and not entry.name.startswith(".") and entry.is_file()
    except OSError:
        return False


def _mentions_ontology(content: bytes, stem: str) -> bool:
    text = content.replace(b"\0", b"")
    return b"Ontology" in text and (not stem.isalnum() or not stem.isascii() or stem.encode() in text.lower())


def _stem(name: str) -> str:
    return name.partition(".")[0].lower()


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0
