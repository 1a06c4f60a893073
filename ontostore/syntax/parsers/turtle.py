"""Turtle, TriG, N-Triples and N-Quads to triples, on Oxigraph's parser."""

import re
from collections import deque
from contextlib import suppress
from dataclasses import dataclass, field, replace

import pyoxigraph

from ontostore.errors import InputError
from ontostore.notices import Notice
from ontostore.syntax.default_base import DEFAULT_BASE, deep
from ontostore.syntax.formats import Syntax
from ontostore.syntax.iri_repair import IriRepairer
from ontostore.syntax.oxigraph_terms import from_oxigraph, noting_graphs, union_warnings
from ontostore.syntax.parsers.long_strings import LongStrings, is_buffer_full
from ontostore.syntax.parsers.plain_ntriples import NotPlainError, PlainNTriples
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES, RdfSource, undeclared_prefix_warning
from ontostore.syntax.terminals import line_and_column
from ontostore.syntax.triple_terms import TripleTermError

_FORMATS = {
    Syntax.TURTLE: pyoxigraph.RdfFormat.TURTLE,
    Syntax.TRIG: pyoxigraph.RdfFormat.TRIG,
    Syntax.NTRIPLES: pyoxigraph.RdfFormat.N_TRIPLES,
    Syntax.NQUADS: pyoxigraph.RdfFormat.N_QUADS,
}
_STRING = (
    rb'"""[^"\\]*(?:(?:\\.|"(?!""))[^"\\]*)*"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'
    rb"'''[^'\\]*(?:(?:\\.|'(?!''))[^'\\]*)*'''|'[^'\\\n]*(?:\\.[^'\\\n]*)*'"
)
# Just enough of the grammar to tell what is inside a string, an IRI or a comment from what is not.
_TOKEN = re.compile(
    rb"(?P<quoting><<)|<[^<>\r\n]*>|(?P<unclosed><)|#[^\r\n]*|\\.|"
    rb"(?P<string>%b)(?:@(?P<language>[A-Za-z]+(?:-[A-Za-z0-9]+)*))?|'" % _STRING,
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)", re.DOTALL)
_ESCAPED = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))
_BACKSLASH = re.compile(rb"""\\(?:["'\\]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|(?P<letter>[tbnrf])|(?P<stray>))""")
_WORD = re.compile(rb"\S+")
_COMMAND = re.compile(rb"(?<=[ ${(])\\[a-z]{2}")
_APOSTROPHE_IN_NAME = re.compile(rb"(?<=[\w\x80-\xff])'")
_CAPITAL_IN_TAG = re.compile(rb"@(?<=[\"']@)[a-z0-9\-]*[A-Z]")
_UNDECLARED = re.compile(r"The prefix (\S*): has not been declared")
_PLACE = re.compile(r"^Parser error (?:at|between) [^:]*: ")


@dataclass
class _Assumed:
    """The prefixes and the base that the document lacks. Each is added when the parser fails for want of it."""

    prefixes: list[str] = field(default_factory=list)
    base: str | None = None

    def preamble(self) -> bytes:
        return "".join(f"@prefix {prefix}: <{WELL_KNOWN_PREFIXES[prefix]}> . " for prefix in self.prefixes).encode()


def parse_turtle(data: bytes, syntax: Syntax, *, source: str, base: str = DEFAULT_BASE) -> RdfSource:
    """Parse Turtle, TriG, N-Triples or N-Quads. Several graphs are read as their union."""
    with suppress(NotPlainError):
        return RdfSource(PlainNTriples().triples(data), {}, source)
    marked, languages = _with_tags_marked(data)
    assumed = _Assumed()
    while True:
        try:
            return _parse(marked, syntax, assumed, languages, _TurtleIriRepairer(source, base))
        except SyntaxError as error:
            undeclared = _UNDECLARED.search(error.msg)
            if undeclared and undeclared[1] in WELL_KNOWN_PREFIXES and undeclared[1] not in assumed.prefixes:
                assumed.prefixes.append(undeclared[1])
            elif "No scheme found" in error.msg and assumed.base is None:
                assumed.base = deep(base)
            elif repaired := _with_stray_backslashes_escaped(data, source):
                parsed = parse_turtle(repaired[0], syntax, source=source, base=base)
                return replace(parsed, warnings=(repaired[1], *parsed.warnings))
            else:
                raise _located(data, syntax, assumed, source, error) from None
        except TripleTermError as error:
            quoting = [token for token in _TOKEN.finditer(data) if token.lastgroup == "quoting"]
            place = _place(data, quoting[0].start()) if len(quoting) == 1 else (None, None)
            raise InputError(error.cause, source, *place) from None
        except InputError as error:
            raise _misplaced_token(data, source) or error from None
        except MemoryError as error:
            if not is_buffer_full(error):
                raise
            long = LongStrings(data, _TOKEN.finditer(data), _text_of)
            if not long.texts:
                raise InputError("a string is not closed or ill-formed, or an IRI is over 16 MB", source) from None
            return long.restored(parse_turtle(long.marked, syntax, source=source, base=base))


def _with_stray_backslashes_escaped(data: bytes, source: str) -> tuple[bytes, Notice] | None:
    """Return the data with every backslash doubled that starts no escape in a string, and a warning, if any does."""
    pieces: list[bytes] = []
    strays: list[int] = []
    at = 0
    for token in _TOKEN.finditer(data):
        if b"\\" not in (token["string"] or b""):
            continue
        found = [stray for word in _WORD.finditer(data, *token.span("string")) for stray in _escapes(word, "stray")]
        if found and (doubt := _doubtful_escape(token)):
            cause = f"this string has a stray backslash, so {doubt} in it may be an escape or plain text"
            raise InputError(f"{cause}; write each plain backslash as \\\\", source, *_place(data, found[0]))
        for stray in found:
            pieces += data[at:stray], b"\\"
            at = stray
        strays += found
    if not strays:
        return None
    more = f" (and {len(strays) - 1:,} more)" if strays[1:] else ""
    cause = f"a backslash that starts no escape was kept as text{more}"
    return b"".join([*pieces, data[at:]]), Notice("syntax-repaired", source, cause, _place(data, strays[0])[0])


def _escapes(word: re.Match[bytes], kind: str) -> list[int]:
    return [found.start() for found in _BACKSLASH.finditer(word.string, *word.span()) if found.lastgroup == kind]


def _doubtful_escape(token: re.Match[bytes]) -> str | None:
    r"""Return an escape of the string that may be as stray as its neighbours: in `C:\temp\pots` or `\alpha \times`."""
    data = token.string
    for word in _WORD.finditer(data, *token.span("string")):
        is_path = bool(_escapes(word, "stray"))
        for at in _escapes(word, "letter"):
            if is_path or _COMMAND.match(data, at):
                return data[at : at + 2].decode()
    return None


def _place(data: bytes, offset: int) -> tuple[int, int]:
    before = data[:offset].decode(errors="replace")
    return line_and_column(before, len(before))


def _text_of(string: bytes) -> str | None:
    def character(escape: re.Match[str]) -> str:
        return chr(int(escape[1][1:], 16)) if len(escape[1]) > 1 else _ESCAPED[escape[1]]

    quotes = 3 if string[:3] in (b'"""', b"'''") else 1
    try:
        return _ESCAPE.sub(character, string[quotes:-quotes].decode()).encode().decode()
    except (KeyError, ValueError, OverflowError):
        return None


def leading_triples(head: bytes, source: str, base: str) -> RdfSource:
    """Return what the start of a Turtle, TriG or N-Triples document says, up to the place where it was cut."""
    quads = []
    with suppress(SyntaxError):
        for quad in _parser(head, Syntax.TRIG, _Assumed(list(WELL_KNOWN_PREFIXES), deep(base))):
            quads.append(quad)
    repairer = IriRepairer(source, base)
    repairer.settle_base(triples := from_oxigraph(quads, repairer))
    return RdfSource(triples, {}, source)


class _TurtleIriRepairer(IriRepairer):
    def iri(self, reference: str, base: str | None = None) -> str:
        """Return a valid IRI. The lenient parser reads on from one that lacks its `>` to the end of the next."""
        if "<" in reference or "\n" in reference:
            raise InputError(f"the IRI {reference[:80]!r} holds a < or a line break", self.source)
        return super().iri(reference, base)


def _parser(data: bytes, syntax: Syntax, assumed: _Assumed) -> pyoxigraph.QuadParser:
    """Return a lenient parser, so that IRIs come as they were written and can be repaired."""
    return pyoxigraph.parse(assumed.preamble() + data, _FORMATS[syntax], base_iri=assumed.base, lenient=True)


def _parse(
    data: bytes, syntax: Syntax, assumed: _Assumed, languages: dict[str, str], repairer: IriRepairer
) -> RdfSource:
    parser = _parser(data, syntax, assumed)
    graphs: set[object] = set()
    has_graphs = syntax is Syntax.NQUADS or (syntax is Syntax.TRIG and b"{" in data)
    triples = from_oxigraph(noting_graphs(parser, graphs) if has_graphs else parser, repairer, languages)
    warnings = [undeclared_prefix_warning(repairer.source, prefix) for prefix in sorted(assumed.prefixes)]
    if assumed.base:
        repairer.settle_base(triples)
    warnings += [*union_warnings(repairer.source, graphs), *repairer.warnings()]
    return RdfSource(
        triples, repairer.prefixes(dict(sorted(parser.prefixes.items()))), repairer.source, tuple(warnings)
    )


def _with_tags_marked(data: bytes) -> tuple[bytes, dict[str, str]]:
    """Swap each language tag with a capital for a mark, which Oxigraph cannot lower. Also return what marks mean."""
    if not _CAPITAL_IN_TAG.search(data):
        return data, {}
    marks: dict[bytes, bytes] = {}
    pieces: list[bytes | memoryview] = []
    view, at = memoryview(data), 0
    for token in _TOKEN.finditer(data):
        if (tag := token["language"]) and not tag.islower():
            pieces += view[at : token.start("language")], marks.setdefault(tag, b"x-spelled-as-%d" % len(marks))
            at = token.end()
    return b"".join([*pieces, view[at:]]), {mark.decode(): tag.decode() for tag, mark in marks.items()}


def _located(data: bytes, syntax: Syntax, assumed: _Assumed, source: str, error: SyntaxError) -> InputError:
    if _CAPITAL_IN_TAG.search(data):  # The marks have moved the columns.
        try:
            deque(_parser(data, syntax, assumed), 0)
        except SyntaxError as unmarked:
            error = unmarked
    line, column = error.lineno or 1, error.offset or 1
    if line == 1:
        column -= len(assumed.preamble())
    earlier = _misplaced_token(data, source)
    if earlier and (earlier.line or 0, earlier.column or 0) <= (line, column):
        return earlier
    label = Syntax.TURTLE.label if syntax is Syntax.TRIG else syntax.label
    cause = " ".join(_PLACE.sub("", error.msg).split())[:300]
    if source.lower().endswith(".n3"):
        cause += "; of Notation3, only the part that is Turtle can be read"
    return InputError(f"not valid {label}: {cause}", source, line, column)


def _misplaced_token(data: bytes, source: str) -> InputError | None:
    """Return the first token that the lenient parser takes, and should not."""
    for token in _TOKEN.finditer(data):
        if token.lastgroup == "unclosed":
            cause = "this IRI is not closed by >"
        elif _APOSTROPHE_IN_NAME.match(data, token.start()):
            cause = "an apostrophe in a prefixed name starts a string; write it as \\', or write the full <IRI>"
        else:
            continue
        return InputError(cause, source, *_place(data, token.start()))
    return None
