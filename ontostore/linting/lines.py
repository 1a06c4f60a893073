"""Finds the line on which a file introduces each entity. The readers keep no places, so this scans the text."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ontostore.owl.prefixes import local_name
from ontostore.owl.terms import Terms

_NAME = r"(<[^<>\s]*>|[\w.-]*:[^\s(),;]*[^\s(),;.]|[\w-]+)"
_KINDS = "Class|ObjectProperty|DataProperty|AnnotationProperty|NamedIndividual|Individual|Datatype|Ontology"
# A description comes before a declaration, and that before any other mention.
_PATTERNS = (
    r"""\brdf:(?:about|ID)\s*=\s*["']([^"']*)["'][^<>]*(?<!/)>"""
    rf"|^[ \t]*(?:{_KINDS}):\s+{_NAME}|^id:[ \t]*(\S+)|^(<[^<>\s]*>|[\w.-]*:[^\s(),;]+)(?=\s)"
    r'|"@id"\s*:\s*"([^"]*)"\s*,',
    rf"""\b(?:rdf:about|rdf:ID|IRI|abbreviatedIRI|ontologyIRI)\s*=\s*["']([^"']*)|\b(?:{_KINDS})\(\s*{_NAME}""",
    r"""(<[^<>\s]*>|(?<![\w.-])[\w.-]{0,50}:[\w-]+)|["']([^"'\s]*[#/][^"'\s]*)["']""",
)
_XML_ENTITY = re.compile(r"^&[\w.-]+;")


def lines_of(iris: Iterable[str], file: str, terms: Terms) -> dict[str, int]:
    """Return the lines of those IRIs that can be found in the file, if it is uncompressed text."""
    wanted, text = set(iris), ""
    with suppress(OSError, ValueError):
        if wanted and Path(file).is_file() and not (content := Path(file).read_bytes()).startswith(b"\x1f\x8b"):
            text = content.decode(errors="replace")
    by_local_name = {local_name(iri): iri for iri in sorted(wanted)}
    lines: dict[str, int] = {}
    for pattern in _PATTERNS:
        line, counted = 1, 0
        for found in re.finditer(pattern, text, re.MULTILINE):
            if len(lines) == len(wanted):
                return lines
            iri = terms.expand(found[found.lastindex or 0])
            if ":" not in iri:
                iri = by_local_name.get(local_name(_XML_ENTITY.sub("", iri)), "")
            if iri in wanted and iri not in lines:
                line, counted = line + text.count("\n", counted, found.start()), found.start()
                lines[iri] = line
    return lines
