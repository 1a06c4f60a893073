"""From the bytes of one document to its triples or its ontology, in whichever syntax. Imports are not followed."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TypeAlias

from ontostore.errors import InputError
from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.owl.model import Entity
from ontostore.syntax.decoding import as_utf8
from ontostore.syntax.default_base import DEFAULT_BASE
from ontostore.syntax.format_detection import refuse_packed, syntax_of
from ontostore.syntax.formats import Syntax
from ontostore.syntax.iri_repair import IriRepairer, repaired
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.rdf_source import Parsed, RdfSource


@dataclass(frozen=True)
class ManchesterSource:
    """Manchester syntax cannot be parsed until it is known which kinds of property its imports declare."""

    text: str
    source: str
    base: str
    warnings: tuple[Notice, ...] = ()

    def read(self, imported: Iterable[Entity], limits: Limits) -> Document:
        from ontostore.syntax.manchester import read_manchester

        document = repaired(read_manchester(self.text, source=self.source, limits=limits, imported=imported), self.base)
        return replace(document, warnings=self.warnings + document.warnings)


Unresolved: TypeAlias = Parsed | ManchesterSource


def parse_bytes(data: bytes, options: ReadOptions, source: str, base: str = DEFAULT_BASE) -> Unresolved:
    refuse_packed(data, source)
    data, warnings = as_utf8(data, source)
    data = data.removesuffix(b"\x1a")  # DOS ended its text files so.
    syntax = syntax_of(data, source, options.syntax)
    parsed: Unresolved
    if syntax.is_rdf:
        parsed = _parse_rdf(data, syntax, options, source, base)
    elif syntax is Syntax.OBOGRAPHS:
        from ontostore.syntax.obographs.reader import read_obographs

        parsed = repaired(read_obographs(data, source=source, limits=options.limits), base)
    else:
        text = data.decode()
        del data
        parsed = _parse_owl(text, syntax, options.limits, source, base)
    return replace(parsed, warnings=(*warnings, *parsed.warnings)) if warnings else parsed


def _parse_rdf(data: bytes, syntax: Syntax, options: ReadOptions, source: str, base: str) -> RdfSource:
    if syntax is Syntax.RDFXML:
        from ontostore.syntax.parsers.rdfxml import parse_rdfxml

        return parse_rdfxml(data, source=source, limits=options.limits, base=base)
    if syntax is Syntax.JSONLD:
        from ontostore.syntax.parsers.jsonld import parse_jsonld

        return parse_jsonld(data, options, source=source, base=base)
    from ontostore.syntax.parsers.turtle import parse_turtle

    if options.syntax:
        return parse_turtle(data, syntax, source=source, base=base)
    errors = []
    for candidate in (Syntax.TRIG, Syntax.NQUADS):
        try:
            return parse_turtle(data, candidate, source=source, base=base)
        except InputError as error:
            errors.append(error)
    # The syntax that got furthest is the one that was meant.
    raise max(errors, key=lambda error: (error.line is None, error.line or 0))


def _parse_owl(text: str, syntax: Syntax, limits: Limits, source: str, base: str) -> Document | ManchesterSource:
    if syntax is Syntax.MANCHESTER:
        return ManchesterSource(text, source, base)
    if syntax is Syntax.FUNCTIONAL:
        from ontostore.syntax.functional import read_functional

        return repaired(read_functional(text, source=source, limits=limits), base)
    if syntax is Syntax.OWLXML:
        from ontostore.syntax.owlxml import read_owlxml

        return repaired(read_owlxml(text, source=source, limits=limits), base)
    from ontostore.syntax.obo import read_obo

    return repaired(read_obo(text, source=source, limits=limits), base)


def heading_of(parsed: Unresolved) -> Document:
    """Return only what a document calls itself and what it imports, without reading its axioms."""
    if isinstance(parsed, ManchesterSource):
        from ontostore.syntax.manchester import manchester_imports

        repairer = IriRepairer(parsed.source, parsed.base)
        return Document(imports=tuple(repairer.iri(iri) for iri in manchester_imports(parsed.text)))
    if isinstance(parsed, RdfSource):
        from ontostore.syntax.from_rdf import header_of

        return header_of(parsed.triples)
    return Document(iri=parsed.iri, version_iri=parsed.version_iri, imports=parsed.imports)
