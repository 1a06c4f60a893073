"""Reading an ontology, with its imports, from a file or a stream."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from ontostore.errors import InputError
from ontostore.limits import Limits, reserve_stack
from ontostore.owl.blank_nodes import relabelled
from ontostore.owl.document import Document
from ontostore.owl.model import DataProperty, Declaration, Entity, ObjectProperty
from ontostore.owl.node import by_key
from ontostore.owl.walk import signature
from ontostore.syntax.imports.closure import Closure, Lookup
from ontostore.syntax.imports.merging import merged
from ontostore.syntax.options import DEFAULT_OPTIONS, ReadOptions
from ontostore.syntax.parsing import ManchesterSource, Unresolved, parse_bytes
from ontostore.syntax.rdf_source import Parsed, RdfSource
from ontostore.syntax.source_bytes import file_content, stream_content

__all__ = ["Parsed", "RdfSource", "document_of", "folder_of", "parse_source", "read_document"]


def read_document(
    source: str | Path | BinaryIO,
    options: ReadOptions = DEFAULT_OPTIONS,
    *,
    name: str | None = None,
    lookup: Lookup | None = None,
) -> Document:
    """Read the ontology in a file, a stream or, for `-`, standard input. `name` is what messages call it."""
    return document_of(_parse(source, options, name), options, folder=folder_of(source), lookup=lookup)


def parse_source(
    source: str | Path | BinaryIO, options: ReadOptions = DEFAULT_OPTIONS, *, name: str | None = None
) -> Parsed:
    """Return the triples of an RDF document as written, or the ontology of any other. Nothing is merged."""
    parsed = _parse(source, options, name)
    if isinstance(parsed, ManchesterSource):
        return _documents(Closure(parsed, options, folder_of(source), None), options.limits)[0]
    return parsed


def document_of(
    parsed: Unresolved,
    options: ReadOptions = DEFAULT_OPTIONS,
    *,
    folder: Path | None = None,
    lookup: Lookup | None = None,
) -> Document:
    """Read it as OWL in the light of its imports. `folder` is where it lay; `lookup` knows the graphs of a store."""
    reserve_stack(options.limits)
    closure = Closure(parsed, options, folder, lookup)
    root, *imported = _documents(closure, options.limits)
    imported = [replace(x, imported_as=y.imported_as) for x, y in zip(imported, closure.members[1:], strict=True)]
    missing, warnings = closure.missing, closure.warnings
    del parsed, closure  # Frees the triples.
    if options.merge_imports and root.imports:
        root = merged(root, imported, missing)
    elif imported:
        root = replace(root, imported=tuple(imported))
    if warnings:
        root = replace(root, warnings=(*warnings, *root.warnings))
    return relabelled(root)


def folder_of(source: str | Path | BinaryIO) -> Path | None:
    """Return where a source's imports are looked for. A stream, a pipe and `/dev/stdin` have no folder."""
    if not isinstance(source, str | Path) or str(source) == "-" or not Path(source).is_file():
        return None
    folder = Path(source).parent
    return None if folder.as_posix() in ("/dev", "/dev/fd", "/proc/self/fd") else folder


def _parse(source: str | Path | BinaryIO, options: ReadOptions, name: str | None) -> Unresolved:
    reserve_stack(options.limits)
    if not isinstance(source, str | Path):
        name = name or "input"
        return parse_bytes(stream_content(source, name, options.limits), options, name)
    if str(source) == "-":
        if sys.stdin is None:
            raise InputError("it is closed", "standard input")
        return _parse(sys.stdin.buffer, options, name or "standard input")
    name = name or str(source)
    return parse_bytes(file_content(Path(source), name, options.limits), options, name)


def _documents(closure: Closure, limits: Limits) -> list[Document]:
    """Read each member as OWL. Imports go first, since their properties' kinds settle those in their importers."""
    members = [member.parsed for member in closure.members]
    if len(members) == 1:
        return [_as_owl(members[0], [], limits)]
    known = {entity for parsed in members for entity in _declared(parsed)}
    documents: list[Document] = []
    for parsed in reversed(members):
        documents.insert(0, _as_owl(parsed, sorted(known, key=by_key), limits))
        if parsed is not members[0]:
            known.update(_declared(documents[0]))
            named = {entity.iri for entity in known}
            used = (entity for entity in signature(documents[0].axioms) if entity.iri not in named)
            known.update(entity for entity in used if isinstance(entity, ObjectProperty | DataProperty))
    return documents


def _declared(parsed: Unresolved) -> list[Entity]:
    if isinstance(parsed, RdfSource):
        from ontostore.syntax.from_rdf import declared_entities

        return list(declared_entities(parsed.triples))
    if isinstance(parsed, ManchesterSource):
        return []
    return [axiom.entity for axiom in parsed.axioms if isinstance(axiom, Declaration)]


def _as_owl(parsed: Unresolved, imported: list[Entity], limits: Limits) -> Document:
    if isinstance(parsed, ManchesterSource):
        return parsed.read(imported, limits)
    if isinstance(parsed, Document):
        return parsed
    from ontostore.syntax.from_rdf import document_from_triples

    document = document_from_triples(
        parsed.triples, source=parsed.source, prefixes=parsed.prefixes, imported=imported, limits=limits
    )
    return replace(document, warnings=(*parsed.warnings, *document.warnings)) if parsed.warnings else document
