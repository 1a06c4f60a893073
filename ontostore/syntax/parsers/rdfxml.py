"""RDF/XML to triples, on expat.

Oxigraph's parser is not used: it refuses or misreads much that XML allows (entities in single quotes, line ends in
text and attributes, names that are not XML names), and its errors have no line.
"""

import sys
from collections import defaultdict
from itertools import count
from typing import Any, TypeAlias

from ontostore.errors import InputError
from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import RDF, RDF_LANG_STRING
from ontostore.syntax.default_base import DEFAULT_BASE
from ontostore.syntax.iri_repair import IriRepairer
from ontostore.syntax.parsers.rdfxml_scope import REIFIER_ATTRIBUTES, SCOPING, SYNTAX_ATTRIBUTES, GrammarError, XmlScope
from ontostore.syntax.parsers.xml_literal import XML_LITERAL, XmlLiteral
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES, RdfSource, undeclared_prefix_warning
from ontostore.syntax.terminals import PLAIN_LITERAL
from ontostore.syntax.triple_terms import REIFIES, owl_reifications
from ontostore.syntax.xml_parser import create_parser, parse_xml

_TYPE, _FIRST, _REST, _NIL, _LI, _DESCRIPTION = (
    sys.intern(RDF + name) for name in ("type", "first", "rest", "nil", "li", "Description")
)
_NOT_ELEMENTS = [RDF + name for name in (*SYNTAX_ATTRIBUTES, "RDF", "aboutEach", "aboutEachPrefix", "bagID")]
_NOT_NODES = frozenset([*_NOT_ELEMENTS, _LI])
_NOT_PLAIN_PROPERTIES = frozenset([*_NOT_ELEMENTS, _LI, _DESCRIPTION])

# What the open element may hold.
_ROOT, _NODES, _PROPERTIES, _VALUE, _MEMBERS, _NOTHING, _TRIPLE = range(7)

_Statement: TypeAlias = tuple[str | None, str | None] | None
"""What a property element calls its triple, if anything: its `rdf:ID`, and its RDF 1.2 reifier."""
_Frame: TypeAlias = tuple[int, XmlScope, str, str, Any, _Statement]
"""What it may hold, its scope, the subject, the predicate, the datatype or the members so far, the triple's names."""


def parse_rdfxml(data: bytes, *, source: str, limits: Limits, base: str = DEFAULT_BASE) -> RdfSource:
    return RdfXmlParser(source, base).parse(data, limits)


class RdfXmlParser:
    """Keeps its own stack, so nesting costs no recursion. After an error, `triples` has what came before it."""

    def __init__(self, source: str, base: str) -> None:
        self.triples: list[Triple] = []
        self._reified: list[tuple[str, Triple]] = []
        self._source = source
        self._repairer = IriRepairer(source, base)
        self._outermost = XmlScope.outermost(self._repairer)
        self._stack: list[_Frame] = [(_ROOT, self._outermost, "", "", None, None)]
        self._filled: _Frame = (_NOTHING, self._outermost, "", "", None, None)
        self._text: list[str] = []
        self._prefixes: dict[str, str] = {}
        self._warnings: set[Notice] = set()
        self._new_blank_node = map("_:b{}".format, count()).__next__
        self._blank_nodes: dict[str, str] = defaultdict(self._new_blank_node)
        self._items: dict[int, tuple[_Frame, int]] = {}
        self._parser = create_parser()
        self._parser.ordered_attributes = True

    def parse(self, data: bytes, limits: Limits) -> RdfSource:
        parser = self._parser
        self._listen()
        try:
            warnings = parse_xml(parser, data, source=self._source, limits=limits)
        except GrammarError as error:
            place = parser.CurrentLineNumber, parser.CurrentColumnNumber + 1
            raise InputError(f"not RDF/XML: {error}", self._source, *place) from None
        finally:
            # The handlers tie the parser, the text and the triples into a cycle, which would outlive its use.
            parser.StartElementHandler = parser.EndElementHandler = None
        self.triples += owl_reifications(self._reified, self.triples, self._source)
        assumed = sorted(self._outermost.namespaces.assumed)
        warnings += [undeclared_prefix_warning(self._source, prefix) for prefix in assumed]
        warnings += [*sorted(self._warnings), *self._repairer.warnings()]
        prefixes = {prefix: WELL_KNOWN_PREFIXES[prefix] for prefix in assumed} | self._prefixes
        return RdfSource(self.triples, self._repairer.prefixes(prefixes), self._source, tuple(warnings))

    def _listen(self) -> None:
        parser = self._parser
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        parser.CommentHandler = parser.ProcessingInstructionHandler = None

    def _start(self, name: str, attributes: Any) -> None:
        """Handle the start of the commonest elements, and hand on the rest."""
        text, stack = self._text, self._stack
        if text:
            if len(text) > 1 or not text[0].isspace():
                self._refuse_text()
            text.clear()
        holds, scope, subject, _, _, _ = stack[-1]
        if holds != _PROPERTIES:
            self._start_node(name, attributes)
            return
        if not attributes:
            if (predicate := scope.names[name]) not in _NOT_PLAIN_PROPERTIES:
                stack.append((_VALUE, scope, subject, predicate, None, None))
                return
        elif len(attributes) == 2:
            key, value = attributes
            role = scope.roles[key]
            if role == SCOPING and key == "xml:lang" and scope.names[name] not in _NOT_PLAIN_PROPERTIES:
                stack.append((_VALUE, scope.under(key, value), subject, scope.names[name], None, None))
                return
            if role != SCOPING and (predicate := scope.names[name]) not in _NOT_PLAIN_PROPERTIES:
                if role == "resource" or role == "nodeID":
                    node = scope.references[value] if role == "resource" else self._blank_nodes[value]
                    self.triples.append((subject, predicate, node))
                    stack.append(self._filled)
                    return
                if role == "datatype" and (datatype := scope.references[value]) != XML_LITERAL:
                    stack.append((_VALUE, scope, subject, predicate, datatype, None))
                    return
        self._start_property(name, attributes)

    def _end(self, _name: str) -> None:
        holds, scope, subject, predicate, detail, statement = self._stack.pop()
        text = self._text
        if holds == _VALUE:
            if detail == PLAIN_LITERAL and scope.language and "@" not in "".join(text):
                detail = None
            if detail is not None and detail != RDF_LANG_STRING:
                value = Literal("".join(text), detail)
            elif scope.language:
                value = Literal("".join(text), RDF_LANG_STRING, scope.language)
            else:
                value = Literal("".join(text))
            text.clear()
            if statement is None:
                self.triples.append((subject, predicate, value))
            else:
                self._state(subject, predicate, value, statement)
            return
        if text:
            if len(text) > 1 or not text[0].isspace():
                self._refuse_text()
            text.clear()
        if holds == _MEMBERS:
            cells = [*(self._new_blank_node() for _ in detail), _NIL]
            self._state(subject, predicate, cells[0], statement)
            for at, member in enumerate(detail):
                self.triples += (cells[at], _FIRST, member), (cells[at], _REST, cells[at + 1])
        elif holds == _TRIPLE:
            if len(self.triples) != detail + 1:
                raise GrammarError('rdf:parseType="Triple" must hold exactly one triple')
            self._reified.append((subject, self.triples.pop()))

    def _refuse_text(self) -> None:
        if text := "".join(self._text).strip():
            raise GrammarError(f"the text {text[:40]!r} is not the whole value of a property")

    def _sort_attributes(
        self, scope: XmlScope, attributes: list[str]
    ) -> tuple[XmlScope, dict[str, str], list[tuple[str, Term]]]:
        """Return the element's scope, its syntax attributes, and its property attributes."""
        pairs = list(zip(attributes[::2], attributes[1::2], strict=True))
        for key, value in pairs:
            if key.startswith("xml"):
                scope = scope.under(key, value)
                if key.partition(":")[0] == "xmlns" and key != "xmlns:xml" and value:
                    self._prefixes.setdefault(key.partition(":")[2], value)
        syntax: dict[str, str] = {}
        properties: list[tuple[str, Term]] = []
        for key, value in pairs:
            role = scope.roles[key]
            if role in SYNTAX_ATTRIBUTES or role in REIFIER_ATTRIBUTES:
                syntax[role] = value
            elif role == _TYPE:
                properties.append((role, scope.references[value]))
            elif role != SCOPING:
                literal = Literal(value, RDF_LANG_STRING, scope.language) if scope.language else Literal(value)
                properties.append((role, literal))
        return scope, syntax, properties

    def _start_node(self, name: str, attributes: list[str]) -> None:
        stack = self._stack
        holds, scope, subject, predicate, detail, statement = stack[-1]
        properties = None
        if not attributes:
            node = self._new_blank_node()
        elif len(attributes) == 2 and scope.roles[attributes[0]] == "about":
            node = scope.references[attributes[1]]
        elif len(attributes) == 2 and scope.roles[attributes[0]] == "nodeID":
            node = self._blank_nodes[attributes[1]]
        else:
            scope, syntax, properties = self._sort_attributes(scope, attributes)
            node = self._named_node(name, scope, syntax)
        kind = scope.names[name]
        if kind in _NOT_NODES:
            if holds != _ROOT or kind != RDF + "RDF":
                raise GrammarError(f"<{name}> cannot stand here")
            stack.append((_NODES, scope, "", "", None, None))
            return
        if holds == _VALUE:
            if detail is not None:
                raise GrammarError(f"<{name}> stands in a property that has rdf:datatype, and so must hold only text")
            self._state(subject, predicate, node, statement)
            stack[-1] = self._filled
        elif holds == _MEMBERS:
            detail.append(node)
        elif holds == _NOTHING:
            raise GrammarError(f'<{name}> is a second value in one property; is rdf:parseType="Collection" missing?')
        if kind is not _DESCRIPTION:
            self.triples.append((node, _TYPE, kind))
        if properties:
            self.triples += [(node, key, value) for key, value in properties]
        stack.append((_PROPERTIES, scope, node, "", None, None))

    def _named_node(self, name: str, scope: XmlScope, syntax: dict[str, str]) -> str:
        match list(syntax.items()):
            case []:
                return self._new_blank_node()
            case [("about", reference)]:
                return scope.references[reference]
            case [("ID", local)]:
                return scope.references["#" + local]
            case [("nodeID", label)]:
                return self._blank_nodes[label]
            case [("resource", reference)]:
                message = f"<{name}> has rdf:resource, which was read as rdf:about"
                self._warnings.add(Notice("syntax-repaired", self._source, message))
                return scope.references[reference]
        raise GrammarError(f"<{name}> describes a resource, so it cannot have {_listed(syntax)}")

    def _start_property(self, name: str, attributes: list[str]) -> None:
        stack = self._stack
        _, scope, subject, _, _, _ = stack[-1]
        scope, syntax, properties = self._sort_attributes(scope, attributes)
        predicate = scope.names[name]
        if predicate is _LI:
            predicate = self._next_item()
        elif predicate in _NOT_PLAIN_PROPERTIES:
            raise GrammarError(f"<{name}> stands where a property is expected")
        statement = self._statement(scope, syntax)
        if len(syntax) > 1 or "about" in syntax:
            self._repair_property(name, scope, syntax)
        match list(syntax.items()), properties:
            case [], []:
                stack.append((_VALUE, scope, subject, predicate, None, statement))
                return
            case [("datatype", datatype)], [] if scope.references[datatype] == XML_LITERAL:
                self._start_xml_literal(scope, subject, predicate, statement, may_be_escaped=True)
                return
            case [("datatype", datatype)], []:
                stack.append((_VALUE, scope, subject, predicate, scope.references[datatype], statement))
                return
            case [("parseType", parse_type)], []:
                self._start_parsed(parse_type, scope, subject, predicate, statement)
                return
            case [], _:
                node = self._new_blank_node()
            case [("resource", reference)], _:
                node = scope.references[reference]
            case [("nodeID", label)], _:
                node = self._blank_nodes[label]
            case _:
                beside = " beside other attributes" if properties else ""
                raise GrammarError(f"<{name}> is a property, so it cannot have {_listed(syntax)}{beside}")
        self._state(subject, predicate, node, statement)
        self.triples += [(node, key, value) for key, value in properties]
        stack.append(self._filled)

    def _statement(self, scope: XmlScope, syntax: dict[str, str]) -> _Statement:
        """Build the statement of a property element, taking the attributes that name the triple out of `syntax`."""
        name = scope.references["#" + syntax.pop("ID")] if "ID" in syntax else None
        if "annotation" in syntax:
            return name, scope.references[syntax.pop("annotation")]
        if "annotationNodeID" in syntax:
            return name, self._blank_nodes[syntax.pop("annotationNodeID")]
        return None if name is None else (name, None)

    def _repair_property(self, name: str, scope: XmlScope, syntax: dict[str, str]) -> None:
        """Put right those mistakes in the attributes of a property that have only one sensible meaning."""
        if syntax.keys() == {"about"}:
            syntax["resource"] = syntax.pop("about")
            message = f"<{name}> has rdf:about, which was read as rdf:resource"
            self._warnings.add(Notice("syntax-repaired", self._source, message))
        elif syntax.keys() == {"resource", "datatype"}:
            del syntax["datatype"]
            message = f"<{name}> has rdf:resource, so its rdf:datatype was ignored"
            self._warnings.add(Notice("syntax-repaired", self._source, message))
        elif syntax.get("parseType") == "Literal" and scope.references[syntax.get("datatype", RDF)] == XML_LITERAL:
            del syntax["datatype"]

    def _start_parsed(
        self, parse_type: str, scope: XmlScope, subject: str, predicate: str, statement: _Statement
    ) -> None:
        if parse_type == "Resource":
            node = self._new_blank_node()
            self._state(subject, predicate, node, statement)
            self._stack.append((_PROPERTIES, scope, node, "", None, None))
        elif parse_type == "Collection":
            self._stack.append((_MEMBERS, scope, subject, predicate, [], statement))
        elif parse_type == "Triple" and predicate == REIFIES and statement is None:
            self._stack.append((_TRIPLE, scope, subject, predicate, len(self.triples), None))
        elif parse_type == "Triple":
            raise GrammarError('rdf:parseType="Triple" makes an RDF 1.2 triple term, which only rdf:reifies may have')
        else:
            if parse_type != "Literal":
                message = f'the unknown rdf:parseType {parse_type!r} was read as "Literal"'
                self._warnings.add(Notice("syntax-repaired", self._source, message))
            self._start_xml_literal(scope, subject, predicate, statement)

    def _start_xml_literal(
        self, scope: XmlScope, subject: str, predicate: str, statement: _Statement, *, may_be_escaped: bool = False
    ) -> None:
        """Begin an XML literal. With `rdf:datatype` markup should be escaped, but the OWL API also takes elements."""
        literal = XmlLiteral(scope.namespaces)

        def end(name: str) -> None:
            if literal.is_inside_element:
                literal.end(name)
            else:
                pieces = literal.texts if may_be_escaped and not literal.has_elements else literal.pieces
                self._state(subject, predicate, Literal("".join(pieces), XML_LITERAL), statement)
                self._listen()

        parser = self._parser
        parser.StartElementHandler, parser.EndElementHandler = literal.start, end
        parser.CharacterDataHandler = literal.text
        parser.CommentHandler, parser.ProcessingInstructionHandler = literal.comment, literal.instruction

    def _next_item(self) -> str:
        """Return the predicate for the next `rdf:li`, which counts from one in each element."""
        level, frame = len(self._stack), self._stack[-1]
        counted, number = self._items.get(level, (frame, 0))
        number = number + 1 if counted is frame else 1
        self._items[level] = frame, number
        return sys.intern(f"{RDF}_{number}")

    def _state(self, subject: str, predicate: str, value: Term, statement: _Statement) -> None:
        self.triples.append((subject, predicate, value))
        if statement is None:
            return
        iri, reifier = statement
        if reifier is not None:
            self._reified.append((reifier, (subject, predicate, value)))
        if iri is not None:
            parts = {"type": sys.intern(RDF + "Statement"), "subject": subject, "predicate": predicate, "object": value}
            self.triples += [(iri, sys.intern(RDF + name), part) for name, part in parts.items()]


def _listed(syntax: dict[str, str]) -> str:
    return " together with ".join(f"rdf:{name}" for name in syntax)
