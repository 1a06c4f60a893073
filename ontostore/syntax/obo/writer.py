"""Writes OBO as the OWL API lays it out. What has no line of its own goes into the header's `owl-axioms`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import OBO_IN_OWL
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import OBO, STANDARD_PREFIXES, XML
from ontostore.owl.walk import descendants, substitution
from ontostore.syntax.functional import write_functional
from ontostore.syntax.listing import listed
from ontostore.syntax.losses import Losses, by_kind
from ontostore.syntax.obo.identifiers import UNNAMED, ontology_iri, version_iri
from ontostore.syntax.obo.layout import Line, stanza_text, unquoted
from ontostore.syntax.obo.placement import STANZAS, Placement

_FORMAT_VERSION = OBO_IN_OWL + "hasOBOFormatVersion"


def write_obo(document: Document, losses: Losses) -> Iterator[str]:
    document = _without_carriage_returns(document, losses)
    # Older readers ignore `idspace`, so only an ontology that came from OBO gets any. The others keep their IRIs.
    is_native = any(annotation.property.iri == _FORMAT_VERSION for annotation in document.annotations)
    idspaces = _idspaces(document) if is_native else {}
    name = _ontology_name(document.iri)
    placement = Placement(document, name or UNNAMED, idspaces, is_native, losses.is_allowed)
    header = [*placement.header, *_identity(document, name, idspaces)]
    if all(line.tag != "format-version" for line in header):
        header.append(Line("format-version", "1.4", ()))
    header += _owl_axioms(placement.left_over, document, losses)
    losses.simplify(placement.simplified)
    if rehomed := sorted(placement.ids.rehomed):
        losses.warn(
            "ids-unprefixed",
            f"{listed([placement.ids[iri] for iri in rehomed])} are written without their namespace, as OBO tools "
            f"expect; a reader puts them into <{OBO}{name}#>, and not into <{rehomed[0].partition('#')[0]}#>",
        )
    names = _names(document, placement)
    yield stanza_text("", "", header, names)
    for kind in ("Term", "Typedef", "Instance"):
        stanzas = {placement.ids[x.iri]: lines for x, lines in placement.stanzas.items() if STANZAS[type(x)] == kind}
        for id_ in sorted(stanzas):
            yield stanza_text(kind, id_, stanzas[id_], names)


def _without_carriage_returns(document: Document, losses: Losses) -> Document:
    affected = [x for x in (*document.annotations, *document.axioms) if x.may_mention("\r")]
    texts = [node for node in descendants(affected) if type(node) is m.Literal and "\r" in node.text]
    if not texts:
        return document
    losses.warn("line-ends-changed", f"OBO has no carriage return, so {len(texts):,} of the texts get line feeds")
    change = substitution({x: m.Literal(re.sub(r"\r\n?", "\n", x.text), x.datatype, x.language) for x in texts})
    return replace(
        document, annotations=tuple(map(change, document.annotations)), axioms=tuple(map(change, document.axioms))
    )


def _idspaces(document: Document) -> dict[str, str]:
    return {
        prefix: namespace
        for prefix, namespace in document.prefixes.items()
        if re.fullmatch(r"[A-Za-z][\w.-]*", prefix)
        and re.fullmatch(r'[^\s\\"!{}]+', namespace)
        and prefix not in (*document.implied_prefixes, *STANDARD_PREFIXES, "http", "https", "ftp", "urn")
        and namespace not in (XML, *STANDARD_PREFIXES.values())
        and not namespace.startswith(OBO)
        and not OBO.startswith(namespace)
    }


def _ontology_name(iri: str | None) -> str:
    short = (iri or "").removeprefix(OBO).removesuffix(".owl")
    return short if short and ontology_iri(short) == iri else iri or ""


def _identity(document: Document, name: str, idspaces: dict[str, str]) -> Iterator[Line]:
    yield from (Line("idspace", f"{prefix} {namespace} ", (prefix,)) for prefix, namespace in idspaces.items())
    yield from (Line("import", unquoted(iri), (iri,)) for iri in document.imports)
    if name:
        yield Line("ontology", unquoted(name), ())
    if name and (iri := document.version_iri):
        before, after = version_iri(name, "\0").split("\0")
        short = iri.removeprefix(before).removesuffix(after)
        yield Line("data-version", unquoted(short if short and version_iri(name, short) == iri else iri), ())


def _owl_axioms(left_over: list[Any], document: Document, losses: Losses) -> list[Line]:
    if losses.is_allowed or not left_over:
        losses.leave_out(left_over, PrefixedNames(document.prefixes))
        return []
    if hidden := [statement for statement in left_over if type(statement) is not m.Declaration]:
        losses.warn(
            "kept-as-owl-axioms",
            f"OBO has no tags for {by_kind(hidden)}, so they are kept in owl-axioms, which most OBO tools skip; "
            "--allow-loss writes what it can of them as tags, and leaves out the rest",
        )
    embedded = Document(
        annotations=tuple(statement for statement in left_over if type(statement) is m.Annotation),
        axioms=tuple(statement for statement in left_over if type(statement) is not m.Annotation),
        source=document.source,
    )
    return [Line("owl-axioms", unquoted("".join(write_functional(embedded)).rstrip()), ())]


def _names(document: Document, placement: Placement) -> dict[str, str]:
    """Map the ids in use to their labels, also to those that an import gives them."""
    names: dict[str, str] = {}
    for axiom in document.closure_axioms():
        match axiom:
            case m.AnnotationAssertion(m.RDFS_LABEL, m.IRI(iri), m.Literal(label)) if iri in placement.ids:
                # A backslash at the end of a line would join it to the next.
                if text := " ".join(label.splitlines()).strip().rstrip("\\"):
                    names.setdefault(placement.ids[iri], text)
    return names
