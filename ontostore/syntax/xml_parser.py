"""Parsing XML safely: bounded entities, nothing external, and errors that name their place."""

import re
from collections import Counter
from collections.abc import Iterator
from pyexpat import ExpatError, ParserCreate, XMLParserType, errors

from ontostore.errors import InputError, LimitError
from ontostore.limits import Limits, reserve_stack
from ontostore.notices import Notice
from ontostore.owl.vocabulary import STANDARD_PREFIXES

_CHUNK = 1 << 20
_REFERRING_PER_LEVEL = 5
_PREDEFINED = frozenset(["amp", "lt", "gt", "quot", "apos"])
_DECLARATION = re.compile(rb"(?:\s|<!--.*?-->)*(<\?xml\s[^>]*\?>)?", re.DOTALL)
_SUBSET = re.compile(rb"(?:\s|<!--.*?-->|<\?.*?\?>)*(<!DOCTYPE[^\[>]*\[?)?", re.DOTALL)
_REFERENCE = re.compile(rb"&([^\s&;#<]++);")
_STANDARD_REFERENCE = re.compile(b"&(%b);" % "|".join(STANDARD_PREFIXES).encode())
_REFERENCE_IN_MARKUP = re.compile(rb"<!--.*?-->|<!\[CDATA\[.*?\]\]>|" + _REFERENCE.pattern, re.DOTALL)


def create_parser(namespace_separator: str | None = None) -> XMLParserType:
    """Return an expat parser. Set its element and text handlers before passing it to `parse_xml`."""
    parser = ParserCreate("utf-8", namespace_separator)
    parser.buffer_text = True
    return parser


def parse_xml(parser: XMLParserType, text: str | bytes, *, source: str, limits: Limits) -> list[Notice]:
    """Run the parser over a whole document, and give the warnings. Bytes are UTF-8, whatever they declare."""
    data = text.encode("utf-8", "surrogatepass") if isinstance(text, str) else text
    entities = _Entities(parser, data, source, limits)
    entities.watch()
    supplied = _undeclared_standard_entities(data)
    try:
        for piece in _pieces(data, supplied):
            parser.Parse(piece, False)
        parser.Parse(b"", True)
    except ExpatError as error:
        raise _explained(error, source) from None
    finally:
        entities.data = b""  # It is in a cycle with the parser, which would keep the text until the next collection.
    return [
        Notice("undeclared-prefix", source, f"the entity &{name}; is not declared; read as <{STANDARD_PREFIXES[name]}>")
        for name in supplied
    ]


def _explained(error: ExpatError, source: str) -> InputError | LimitError:
    cause = errors.messages.get(error.code, "unknown error")
    if "amplification" in cause:
        return LimitError("its entities expand further than the XML parser allows", source, error.lineno)
    if cause in (errors.XML_ERROR_NO_ELEMENTS, errors.XML_ERROR_UNCLOSED_TOKEN):
        cause = "the document ends too early"
    elif cause == errors.XML_ERROR_INVALID_TOKEN:
        cause = "a character that cannot stand here (a bare & is written &amp;, and a bare < is written &lt;)"
    return InputError(f"not well-formed XML: {cause}", source, error.lineno, error.offset + 1)


def _undeclared_standard_entities(data: bytes) -> list[str]:
    used = set(_STANDARD_REFERENCE.findall(data))
    names = {name for name in used if not re.search(rb"<!ENTITY\s+%b\s" % name, data)}
    if names:
        names &= set(_REFERENCE_IN_MARKUP.findall(data))
    return sorted(name.decode() for name in names)


def _pieces(data: bytes, supplied: list[str]) -> Iterator[bytes | memoryview]:
    """Yield the document with the supplied entities, and without its XML declaration, which need not come first."""
    at = 0
    if (opening := _DECLARATION.match(data)) and opening[1]:
        yield data[: opening.start(1)] + re.sub(rb"\S", b" ", opening[1])
        at = opening.end()
    if supplied and (doctype := _SUBSET.match(data, at)):
        entities = "".join(f'<!ENTITY {name} "{STANDARD_PREFIXES[name]}">' for name in supplied).encode()
        yield doctype[0]
        at = doctype.end()
        if not doctype[1]:
            yield b"<!DOCTYPE document [%b]>" % entities
        else:
            yield entities if doctype[1].endswith(b"[") else b"[%b]" % entities
    # Expat scans an unfinished token anew with each piece, so pieces grow with the document.
    step = max(_CHUNK, len(data) // 64)
    for start in range(at, len(data), step):
        yield memoryview(data)[start : start + step]


class _Entities:
    """Works out from the DTD how far the document will grow, before any of it is expanded."""

    def __init__(self, parser: XMLParserType, data: bytes, source: str, limits: Limits) -> None:
        self.parser, self.data, self.source, self.limits = parser, data, source, limits
        self.values: dict[bytes, bytes] = {}
        self.sizes: dict[bytes, int] = {}
        self.depths: dict[bytes, int] = {}
        self.growth = 0
        self.referring = 0
        self.has_unread_declarations = False

    def watch(self) -> None:
        self.parser.EntityDeclHandler = self.declare
        self.parser.AttlistDeclHandler = self.declare_attribute
        self.parser.NotStandaloneHandler = self.note_unread_declarations
        self.parser.EndDoctypeDeclHandler = self.check
        self.parser.ExternalEntityRefHandler = self.refuse_external

    def declare(self, name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
        if value is not None and not is_parameter:
            self.values.setdefault(name.encode(), value.encode())
            self.referring += "&" in value
            # Expat expands an attribute's default before the DTD ends, and a long chain would overflow its stack.
            if self.referring > _REFERRING_PER_LEVEL * self.limits.depth:
                self.refuse_depth()

    def declare_attribute(self, element: str, _name: str, _type: str, default: str | None, _required: bool) -> None:
        if default:
            self.growth += len(default) * self.data.count(b"<" + element.encode())

    def note_unread_declarations(self) -> int:
        self.has_unread_declarations = True
        return 1

    def refuse_external(self, _context: str, _base: str | None, system_id: str | None, _public_id: str | None) -> int:
        cause = f"it uses the external entity {system_id!r}, and external entities are never read"
        raise InputError(cause, self.source, self.parser.CurrentLineNumber, self.parser.CurrentColumnNumber + 1)

    def check(self) -> None:
        if self.has_unread_declarations:
            self.refuse_undeclared()
        reserve_stack(self.limits)
        steepest = max([self.size(name, 1) // len(b"&%b;" % name) for name in self.values], default=0)
        if self.growth or steepest >= self.limits.entity_expansion:  # Otherwise no use of them can pass the limit.
            uses = Counter(match[1] for match in _REFERENCE.finditer(self.data))
            self.growth += sum([count * self.size(name, 1) for name, count in uses.items()])
        if self.growth > self.limits.entity_expansion * len(self.data):
            raise LimitError(
                f"its entities expand to more than {self.limits.entity_expansion} times its size; "
                "raise the limit with --limit entity_expansion=N",
                self.source,
            )

    def size(self, name: bytes, level: int) -> int:
        if level + self.depths.get(name, 0) > self.limits.depth:
            self.refuse_depth()
        if name not in self.sizes:
            self.sizes[name] = 0  # Expat refuses a cycle when it meets one.
            value = self.values.get(name, b"")
            inner = _REFERENCE.findall(value)
            self.sizes[name] = len(value) + sum([self.size(other, level + 1) for other in inner])
            self.depths[name] = max([1 + self.depths.get(other, 0) for other in inner], default=0)
        return self.sizes[name]

    def refuse_depth(self) -> None:
        cause = f"its entities are nested more than {self.limits.depth} deep; raise the limit with --limit depth=N"
        raise LimitError(cause, self.source)

    def refuse_undeclared(self) -> None:
        """Refuse an unknown entity, which expat would drop silently where a DTD has parts that were not read."""
        for match in _REFERENCE_IN_MARKUP.finditer(self.data):
            if match[1] and match[1] not in self.values and (name := match[1].decode()) not in _PREDEFINED:
                cause = f"the entity &{name}; is not defined in the file itself, and external entities are never read"
                raise InputError(cause, self.source, self.data.count(b"\n", 0, match.start()) + 1)
