"""RDF/XML, in the style of ontology editors: typed elements, nested expressions and collections."""

import re
from collections.abc import Iterator
from itertools import count

from ontostore.errors import OutputError
from ontostore.owl.document import Document
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OWL, RDF, RDFS, SWRL, XML, XSD_STRING
from ontostore.syntax.parsers.xml_literal import XML_LITERAL, is_canonical
from ontostore.syntax.to_rdf.layout import TripleLayout
from ontostore.syntax.to_rdf.trees import (
    FIRST,
    NIL,
    REST,
    TYPE,
    Collection,
    Description,
    Nested,
    Pairs,
    Value,
    collection,
    fresh_labels,
)

_STEP = "    "
_LONGEST_NESTED_LIST = 4
_XMLNS = "http://www.w3.org/2000/xmlns/"
_INSTEAD = "write Turtle (.ttl) instead"
_SYNTAX_NAMES = frozenset(
    RDF + name
    for name in ("RDF", "Description", "li", "ID", "about", "parseType", "resource", "nodeID", "datatype", "bagID")
) | {RDF + "aboutEach", RDF + "aboutEachPrefix"}
_TYPED_ELEMENT = re.compile(f"({'|'.join(map(re.escape, (OWL, RDFS, SWRL)))})[A-Z][A-Za-z]*|{re.escape(RDF)}Property")
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_rdfxml(document: Document) -> Iterator[str]:
    return _RdfXml(document).text()


def _escaped(text: str) -> str:
    escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    if text.isprintable():
        return escaped
    if found := _NOT_XML.search(text):
        near = text[max(0, found.start() - 30) : found.end() + 30]
        raise OutputError(f"XML cannot hold the character U+{ord(found[0]):04X} in {near!r}; {_INSTEAD}")
    return escaped.replace("\r", "&#13;")


def _attribute(text: str) -> str:
    return _escaped(text).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;")


def _is_name(text: str) -> bool:
    """Return whether it is an XML name without a colon, by the older XML 1.0 rules that Java and Python follow."""
    if text.isascii():
        return re.fullmatch(r"[A-Za-z_][\w.\-]*", text) is not None
    from xml.parsers import expat

    if not re.fullmatch("[\\w.\\-\x80-\ud7ff\ue000-\uffff]+", text):
        return False
    try:
        expat.ParserCreate().Parse(f"<{text}/>", True)
    except expat.ExpatError:
        return False
    return True


class _Elements(dict[str, str]):
    """Maps a predicate to its element's name. A namespace that has no prefix gets one."""

    def __init__(self, layout: TripleLayout) -> None:
        super().__init__()
        self.prefixes = {
            prefix: space
            for prefix, space in layout.prefixes.items()
            if (not prefix or _is_name(prefix)) and not prefix.lower().startswith("xml") and space not in (XML, _XMLNS)
        }
        for predicate in sorted(layout.own_predicates()):
            if predicate in _SYNTAX_NAMES:
                raise OutputError(f"RDF/XML cannot have <{predicate}> as a predicate; {_INSTEAD}")
            if self.spelled(predicate) is None:
                prefix = next(name for number in count(1) if (name := f"ns{number}") not in self.prefixes)
                self.prefixes[prefix] = self._namespace(predicate)

    def __missing__(self, predicate: str) -> str:
        name = self.spelled(predicate)
        assert name is not None
        self[predicate] = name
        return name

    def spelled(self, iri: str) -> str | None:
        choices = [
            (-len(space), prefix not in ("rdf", "rdfs", "owl"), prefix, iri[len(space) :])
            for prefix, space in self.prefixes.items()
            if iri.startswith(space) and _is_name(iri[len(space) :])
        ]
        if not choices:
            return None
        _, _, prefix, local = min(choices)
        return f"{prefix}:{local}" if prefix else local

    @staticmethod
    def _namespace(predicate: str) -> str:
        start = max(map(predicate.rfind, "#/:")) + 1
        for at in range(max(start, 1), len(predicate)):
            if _is_name(predicate[at:]) and "%" not in predicate[at - 2 : at] and predicate[:at] not in (XML, _XMLNS):
                return predicate[:at]
        raise OutputError(f"RDF/XML cannot spell the predicate <{predicate}>, which ends in no XML name; {_INSTEAD}")


class _References(dict[str, str]):
    """Maps an IRI or a blank node to the attribute that points at it."""

    def __missing__(self, term: str) -> str:
        if term[:2] == "_:":
            return f'rdf:nodeID="{term[2:]}"'
        attribute = self[term] = f'rdf:resource="{_attribute(term)}"'
        return attribute


class _RdfXml:
    def __init__(self, document: Document) -> None:
        self._layout = TripleLayout(document)
        self._elements = _Elements(self._layout)
        self._references = _References()
        self._typed_elements: dict[Value, str | None] = {}
        self._queue: list[Description] = []
        self._labels: Iterator[str] = iter(())

    def text(self) -> Iterator[str]:
        yield '<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF'
        for prefix, space in sorted(self._elements.prefixes.items()):
            yield f'\n{_STEP}xmlns{":" if prefix else ""}{prefix}="{_attribute(space)}"'
        yield ">\n"
        section = ""
        for block in self._layout.blocks():
            if block.section != section:
                section = block.section
                yield f"\n{_STEP}<!-- {section} -->\n"
            self._queue, self._labels = list(block.descriptions), fresh_labels("n", block.name)
            for subject, pairs in self._queue:
                yield f"{self._node(subject, pairs, chr(10) + _STEP)}\n"
        yield "\n</rdf:RDF>\n"

    def _node(self, subject: str | None, pairs: Pairs, indent: str) -> str:
        """Return a node element. `indent` is a line break with the margin of the element."""
        element = self._typed_element(pairs[0][1]) if pairs and pairs[0][0] == TYPE else None
        if element:
            pairs = pairs[1:]
        else:
            element = "rdf:Description"
        name = " " + self._references[subject].replace("rdf:resource", "rdf:about", 1) if subject else ""
        if not pairs:
            return f"{indent}<{element}{name}/>"
        return f"{indent}<{element}{name}>{self._properties(pairs, indent + _STEP)}{indent}</{element}>"

    def _typed_element(self, kind: Value) -> str | None:
        if kind not in self._typed_elements:
            if not isinstance(kind, str) or not _TYPED_ELEMENT.fullmatch(kind):
                return None
            self._typed_elements[kind] = self._elements.spelled(kind)
        return self._typed_elements[kind]

    def _properties(self, pairs: Pairs, indent: str) -> str:
        elements, references = self._elements, self._references
        lines = []
        for predicate, value in pairs:
            element = elements[predicate]
            if type(value) is str:
                lines.append(f"{indent}<{element} {references[value]}/>")
            elif type(value) is Literal and value.datatype == XML_LITERAL and (kind := self._as_xml(element, value)):
                lines.append(f"{indent}<{element}{kind}>{value.text}</{element}>")
            elif type(value) is Literal:
                if value.language:
                    kind = f' xml:lang="{_attribute(value.language)}"'
                else:
                    kind = "" if value.datatype == XSD_STRING else f' rdf:datatype="{_attribute(value.datatype)}"'
                lines.append(f"{indent}<{element}{kind}>{_escaped(value.text)}</{element}>")
            elif type(value) is Nested:
                lines.append(f"{indent}<{element}>{self._node(None, value.pairs, indent + _STEP)}{indent}</{element}>")
            else:
                assert isinstance(value, Collection)
                lines.append(self._list(predicate, value, indent))
        return "".join(lines)

    def _as_xml(self, element: str, literal: Literal) -> str:
        """Return the attributes under which a literal's markup can stay as it is. The OWL API would escape twice."""
        prefixes = self._elements.prefixes
        if "<" not in literal.text and "&" not in literal.text:
            return ""
        if is_canonical(literal.text, prefixes):
            return ' rdf:parseType="Literal"'
        if ":" in element and is_canonical(literal.text, prefixes | {"": ""}):
            return ' xmlns="" rdf:parseType="Literal"'
        return ""

    def _list(self, predicate: str, listed: Collection, indent: str) -> str:
        if any(isinstance(member, Literal | Collection) for member in listed.members):
            return self._properties([(predicate, self._cells(listed))], indent)
        element, inner = self._elements[predicate], indent + _STEP
        members = [
            self._node(None, member.pairs, inner) if isinstance(member, Nested) else self._node(str(member), [], inner)
            for member in listed.members
        ]
        return f'{indent}<{element} rdf:parseType="Collection">{"".join(members)}{indent}</{element}>'

    def _cells(self, listed: Collection) -> Value:
        """Return, cell by cell, a list that `parseType` cannot hold. A long one follows its subject, not nested."""
        members = listed.members
        if len(members) <= _LONGEST_NESTED_LIST and listed.height <= 2:
            return Nested([(FIRST, members[0]), (REST, collection(members[1:]))])
        labels = [next(self._labels) for _ in members]
        for label, member, rest in zip(labels, members, [*labels[1:], NIL], strict=True):
            self._queue.append((label, [(FIRST, member), (REST, rest)]))
        return labels[0]
