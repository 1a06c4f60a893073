"""Writes OWL/XML, one element a line."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from ontostore.errors import OutputError
from ontostore.limits import reserve_stack
from ontostore.owl import model
from ontostore.owl.atom_order import in_binding_order
from ontostore.owl.document import Document
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import OWL, XSD_STRING
from ontostore.syntax.output_order import keyword, refuse_oversized, sections, written_arguments
from ontostore.syntax.terminals import literal

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_INDENT = "    "
_WIDEST_MARGIN = 80


def write_owlxml(document: Document) -> Iterator[str]:
    """Yield the document in pieces, without the triples that it passes through."""
    reserve_stack()
    refuse_oversized(document)
    for piece in _pieces(document):
        if found := _NOT_XML.search(piece):
            around = piece[max(0, found.start() - 30) : found.end() + 30]
            cause = f"XML cannot hold the character U+{ord(found[0]):04X} in {around!r}; choose another syntax"
            raise OutputError(cause, document.source)
        yield piece


def _pieces(document: Document) -> Iterator[str]:
    names = PrefixedNames(document.prefixes)
    writer = _Writer(names)
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<Ontology xmlns="{OWL}"'
    for attribute, iri in (("ontologyIRI", document.iri), ("versionIRI", document.version_iri)):
        if iri:
            yield f"\n{_INDENT}{_attribute(attribute, iri)}"
    yield ">\n"
    for prefix, namespace in names.prefixes.items():
        yield f"{_INDENT}<Prefix{_attribute('name', prefix)}{_attribute('IRI', namespace)}/>\n"
    for iri in document.imports:
        yield f"{_INDENT}<Import>{_text(iri)}</Import>\n"
    for section in (document.annotations, *sections(document)):
        if section:
            yield "\n"
        for node in section:
            yield writer.element(node, _INDENT)
    yield "</Ontology>\n"


def _text(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")


def _attribute(name: str, value: str) -> str:
    escaped = _text(value).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;")
    return f' {name}="{escaped}"'


class _Writer:
    def __init__(self, names: PrefixedNames) -> None:
        self._names = names

    def element(self, node: Any, margin: str) -> str:
        kind = type(node)
        if kind.fields[0].sort == "str":
            return f"{margin}{self._leaf(node)}\n"
        if kind is model.DLSafeRule:
            inner = margin + _INDENT
            content = [self.element(annotation, inner) for annotation in node.annotations]
            for name, atoms in (("Body", node.body), ("Head", node.head)):
                content.append(self._nested(name, "", in_binding_order(atoms), inner))
            return f"{margin}<DLSafeRule>\n{''.join(content)}{margin}</DLSafeRule>\n"
        row = written_arguments(node)
        attribute = ""
        if kind.fields[0].name == "cardinality":
            attribute = f' cardinality="{row.pop(0)}"'
        elif kind in (model.FacetRestriction, model.BuiltInAtom):
            attribute = _attribute("facet" if kind is model.FacetRestriction else "IRI", row.pop(0).iri)
        return self._nested(keyword(node), attribute, row, margin)

    def _nested(self, name: str, attribute: str, children: Iterable[Any], margin: str) -> str:
        inner = margin + _INDENT if len(margin) < _WIDEST_MARGIN else margin
        content = "".join([self.element(child, inner) for child in children])
        return f"{margin}<{name}{attribute}>\n{content}{margin}</{name}>\n"

    def _leaf(self, node: Any) -> str:
        kind = type(node)
        if kind is model.Literal:
            node = literal(node.text, node.datatype, node.language)  # OWL/XML has no "text@language" form.
            if node.language:
                attribute = _attribute("xml:lang", node.language)
            else:
                attribute = "" if node.datatype == XSD_STRING else _attribute("datatypeIRI", node.datatype)
            return f"<Literal{attribute}>{_text(node.text)}</Literal>"
        if kind is model.AnonymousIndividual:
            return f"<AnonymousIndividual{_attribute('nodeID', node.node_id.removeprefix('_:'))}/>"
        name = self._names[node.iri]
        is_full = name[0] == "<" or kind is model.Variable
        if kind is model.IRI:
            return f"<IRI>{_text(node.iri)}</IRI>" if is_full else f"<AbbreviatedIRI>{name}</AbbreviatedIRI>"
        attribute = _attribute("IRI", node.iri) if is_full else f' abbreviatedIRI="{name}"'
        return f"<{kind.__name__}{attribute}/>"
