"""The text of an `rdf:parseType="Literal"` value: its content in exclusive canonical XML."""

from pyexpat import ExpatError
from typing import Any

from ontostore.owl.vocabulary import RDF, XML
from ontostore.syntax.iri_repair import IriRepairer
from ontostore.syntax.parsers.rdfxml_scope import GrammarError, Namespaces
from ontostore.syntax.xml_parser import create_parser

XML_LITERAL = RDF + "XMLLiteral"

_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#xD;"})
_IN_ATTRIBUTE = str.maketrans({"&": "&amp;", "<": "&lt;", '"': "&quot;", "\t": "&#x9;", "\n": "&#xA;", "\r": "&#xD;"})


class XmlLiteral:
    """Takes the parser's events between the two tags of the property."""

    def __init__(self, namespaces: Namespaces) -> None:
        self.pieces: list[str] = []
        self.texts: list[str] = []
        """The character data alone, not escaped."""
        self.has_elements = False
        self._outer = namespaces
        # For each open element: the prefixes declared inside the literal, and those written out so far.
        self._open: list[tuple[dict[str, str], dict[str, str]]] = [({}, {"": "", "xml": namespaces.of("xml")})]

    @property
    def is_inside_element(self) -> bool:
        return len(self._open) > 1

    def start(self, name: str, attributes: list[str]) -> None:
        self.has_elements = True
        declared, written = self._open[-1]
        plain = {}
        for attribute, value in zip(attributes[::2], attributes[1::2], strict=True):
            if attribute.partition(":")[0] == "xmlns":
                declared = declared | {attribute.partition(":")[2]: value}
            else:
                plain[attribute] = value
        prefixes = {name.rpartition(":")[0], *(other.rpartition(":")[0] for other in plain if ":" in other)}
        used = {prefix: declared[prefix] if prefix in declared else self._outer.of(prefix) for prefix in prefixes}
        pairs = [(f"xmlns:{key}".rstrip(":"), used[key]) for key in sorted(used) if written.get(key) != used[key]]

        def canonical_order(pair: tuple[str, str]) -> tuple[str, str]:
            prefix, _, local = pair[0].rpartition(":")
            return used[prefix] if prefix else "", local

        pairs += sorted(plain.items(), key=canonical_order)
        shown = "".join(f' {attribute}="{value.translate(_IN_ATTRIBUTE)}"' for attribute, value in pairs)
        self.pieces.append(f"<{name}{shown}>")
        self._open.append((declared, written | used))

    def end(self, name: str) -> None:
        self._open.pop()
        self.pieces.append(f"</{name}>")

    def text(self, text: str) -> None:
        self.texts.append(text)
        self.pieces.append(text.translate(_IN_TEXT))

    def comment(self, text: str) -> None:
        self.pieces.append(f"<!--{text}-->")

    def instruction(self, target: str, data: str) -> None:
        self.pieces.append(f"<?{target} {data}?>" if data else f"<?{target}?>")


def is_canonical(text: str, prefixes: dict[str, str]) -> bool:
    """Return whether the text, as the content of an element with these prefixes in force, is read as that very text."""
    literal = XmlLiteral(Namespaces({"": "", "xml": XML, **prefixes}, IriRepairer("output"), set()))
    parser = create_parser()
    parser.ordered_attributes = True
    start: Any = literal.start
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, literal.end, literal.text
    parser.CommentHandler, parser.ProcessingInstructionHandler = literal.comment, literal.instruction
    # The prefix `xml` is always in force, so this element declares nothing for those inside it.
    wrapped = f"<xml:root>{text}</xml:root>"
    try:
        parser.Parse(wrapped, True)
    except (ExpatError, GrammarError, UnicodeEncodeError):
        return False
    return "".join(literal.pieces) == wrapped
