"""Telling a document's syntax, or what it is instead of an ontology, from its first bytes."""

import re

from ontostore.errors import InputError
from ontostore.syntax.formats import Syntax

_HEAD = 1 << 20
_PACKED = {
    b"PK\x03\x04": "a zip archive; unpack it first",
    b"BZh": "compressed with bzip2; unpack it first",
    b"\xfd7zXZ\x00": "compressed with xz; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard; unpack it first",
    b"7z\xbc\xaf\x27\x1c": "a 7-Zip archive; unpack it first",
    b"\x1f\x8b": "compressed with gzip many times over; unpack it first",
    b"%PDF-": "a PDF document, not an ontology",
    b"{\\rtf": "a rich text document; save it as plain text",
    b"$HDT": "in HDT, which is not read; convert it to N-Triples first",
    b"version https://git-lfs.github.com/spec/": "a Git LFS pointer, not the ontology itself; run `git lfs pull`",
    b"/annex/objects/": "a git-annex pointer, not the ontology itself; run `git annex get`",
}
_COMMENTS = re.compile(rb"(?:\s+|[#!][^\r\n]*)*")
_XML_PROLOG = re.compile(
    rb"(?:\s+|<\?.*?\?>|<!--.*?-->|<![A-Z]+(?:\"[^\"]*\"|'[^']*'|[^\[>\"'])*[\[>]|%[^;\s]+;|\]\s*>)*", re.DOTALL
)
_XML_START = re.compile(rb"<[?!]|<[^\s<>/#]+\s+[^\s<>=]+\s*=\s*[\"']|<(?:\w+:RDF|Ontology)\s*/?>")
_ROOT = re.compile(rb"<(?:[^\s<>/:]+:)?([^\s<>/]+)([^>]*)")
_HTML = re.compile(rb"<!doctype\s+html|<(?:html|head|body|title|h1)[\s>]", re.IGNORECASE)
_TITLE = re.compile(rb"<title[^>]*>([^<]{1,100})<", re.IGNORECASE)
_HTTP_ERROR = re.compile(rb"(?:HTTP/[\d.]+ \d\d\d|[45]\d\d:? [A-Z]|Not Found\s*$)[^\r\n]{0,60}")
_STARTS = (
    (re.compile(rb"(?:Prefix|Ontology)\s*(?:#[^\r\n]*\s*)?\("), Syntax.FUNCTIONAL),
    (
        re.compile(rb"(?:Prefix|Ontology|Class|Individual|Datatype|(?:Object|Data|Annotation)Property):[\s<]"),
        Syntax.MANCHESTER,
    ),
    (re.compile(rb"Prefix:|Ontology:$"), Syntax.MANCHESTER),
    (re.compile(rb"\[(?:Term|Typedef|Instance)\]|format-version\s*:"), Syntax.OBO),
    (
        re.compile(rb"(?:ontology|data-version|date|saved-by|auto-generated-by|default-namespace|remark|idspace):\s"),
        Syntax.OBO,
    ),
    (re.compile(rb"(?:\[\s*)*\{\s*[\"}]|\[\s*\]\s*$"), Syntax.JSONLD),
    (re.compile(rb"@(?:prefix|base|version)|(?i:prefix|base|graph|version)[\s<]|[<\[(]|_:"), Syntax.TRIG),
)


def refuse_packed(data: bytes, source: str) -> None:
    """Refuse an archive or another known kind of file, and say what it is. Call this before decoding."""
    for start, kind in _PACKED.items():
        if data.startswith(start):
            raise InputError(f"this is {kind}", source)
    if data[257:263] in (b"ustar\0", b"ustar "):
        raise InputError("this is a tar archive; unpack it first", source)


def syntax_of(data: bytes, source: str, chosen: Syntax | None = None) -> Syntax:
    """Return the chosen syntax, or else that of UTF-8 text. TriG covers Turtle, N-Triples and N-Quads too.

    >>> syntax_of(b"Prefix(:=<urn:zoo#>) Ontology()", "zoo.owl")
    <Syntax.FUNCTIONAL: 'functional'>
    """
    head = data[:_HEAD]
    by_name = Syntax.of_file(source)
    if not head.strip() and len(data) <= _HEAD:
        raise InputError("it is empty", source)
    if b"\0" in head[:16] or head[:1024].count(b"\0") > 8:
        raise InputError("this is binary data, not an ontology", source)
    head = head[_end(_COMMENTS, head) :]
    body = head[_end(_XML_PROLOG, head) :] if head.startswith(b"<") else head
    if _HTML.match(head) or _HTML.match(body) or (body[:9].lower() == b"<!doctype" and _HTML.search(body[:200])):
        title = _TITLE.search(head)
        titled = f" (titled {title[1].decode(errors='replace').strip()!r})" if title else ""
        raise InputError(f"this is an HTML page{titled}, not an ontology; download the raw file instead", source)
    if answer := _HTTP_ERROR.match(head):
        raise InputError(
            f"this is a web server's answer ({answer[0].decode(errors='replace').strip()!r}), not an ontology", source
        )
    if chosen:
        return chosen
    if _XML_START.match(head):
        return _xml_syntax(head, body, source)
    if head.startswith(b"{") and (by_name is Syntax.OBOGRAPHS or _is_obographs(head)):
        return Syntax.OBOGRAPHS
    for start, syntax in _STARTS:
        if start.match(head):
            return syntax
    if by_name in (Syntax.FUNCTIONAL, Syntax.MANCHESTER, Syntax.OBO, Syntax.OBOGRAPHS, Syntax.JSONLD):
        return by_name
    if re.search(rb"^\[(?:Term|Typedef)\]\s*$", head, re.MULTILINE):
        return Syntax.OBO
    is_named_turtle = by_name not in (None, Syntax.RDFXML, Syntax.OWLXML)
    if is_named_turtle or not head or re.match(rb"[\w.\-]*:\S|\{", head):
        return Syntax.TRIG
    opening = head[:40].decode(errors="replace").splitlines()[0]
    raise InputError(f"its syntax cannot be told from its start, {opening!r}; name it with --input-format", source)


def _is_obographs(head: bytes) -> bool:
    """Tell OBO Graphs from JSON-LD. Some early files have a context, but they name no node with `@id`."""
    if not re.search(rb'"graphs"\s*:\s*\[', head) or re.search(rb'"@(?:id|graph)"\s*:', head):
        return False
    return b'"@context"' not in head or re.search(rb'"(?:nodes|edges)"\s*:\s*\[', head) is not None


def _end(pattern: re.Pattern[bytes], head: bytes) -> int:
    match = pattern.match(head)
    return match.end() if match else 0


def _xml_syntax(head: bytes, body: bytes, source: str) -> Syntax:
    root = _ROOT.match(body)
    if root is None or root[1] == b"RDF" or root[1].startswith(b"!"):
        return Syntax.RDFXML
    if root[1] == b"Ontology" and not re.search(rb"[\s:](?:about|ID)\s*=", root[2]):
        # OWL/XML files declare rdf: too, but never use it in an attribute.
        is_rdf = re.search(rb"<[^<>\s]+\s+rdf:(?:about|resource|ID)\s*=", body) and b"ontologyIRI" not in root[2]
        return Syntax.RDFXML if is_rdf and b"IRI=" not in body else Syntax.OWLXML
    if b"22-rdf-syntax-ns#" in head or b"rdf:" in root[0]:
        return Syntax.RDFXML
    # RDF/XML may leave out rdf:RDF around a single node. So does all other XML, so only the file's name can tell.
    if b"xmlns" in root[2] and re.search(r"\.(rdfs?|owl)(\.gz)?$", source, re.IGNORECASE):
        return Syntax.RDFXML
    name = root[1][:40].decode(errors="replace")
    raise InputError(f"this is XML with the root <{name}>, which is neither RDF/XML nor OWL/XML", source)
