"""Making the IRIs and language tags that people write into ones that every RDF tool accepts."""

import re
import sys
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import chain
from typing import Any
from urllib.parse import quote

import pyoxigraph

from ontostore.notices import Notice
from ontostore.owl.document import Document, Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.node import CONSTRUCTS, Node
from ontostore.owl.walk import descendants, substitution
from ontostore.syntax.default_base import DEEP_HOST, DEFAULT_BASE, DEFAULT_FOLDER, deep, from_deep

has_scheme = re.compile(r"[A-Za-z][A-Za-z0-9+.\-]*:").match
_PARTS = re.compile(r"([A-Za-z][A-Za-z0-9+.\-]*:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", re.DOTALL)
_SUSPECT = re.compile(r"%(?![0-9A-Fa-f]{2})|[^A-Za-z0-9%\-._~!$&'()*+,;=:@/?]")
_NAMED_KINDS = frozenset(kind for kind in CONSTRUCTS.values() if kind.fields[0].name == "iri")


def _parts(reference: str) -> tuple[str, ...]:
    match = _PARTS.match(reference)
    assert match is not None, "every part is optional"
    return match.groups("")


def resolve(reference: str, base: str) -> str:
    """Resolve a reference by RFC 3986, 5.2. `urljoin` knows only some schemes, and drops an empty fragment.

    >>> resolve("../b#", "http://example.org/x/y/z"), resolve("#Cat", "urn:zoo")
    ('http://example.org/x/b#', 'urn:zoo#Cat')
    """
    if has_scheme(reference):
        return reference
    if reference[:1] in ("", "#"):
        return base.partition("#")[0] + reference
    _, authority, path, query, fragment = _parts(reference)
    scheme, base_authority, base_path, _, _ = _parts(deep(base))
    if not authority and not path:
        path = base_path
    elif not authority and not path.startswith("/"):
        path = (base_path[: base_path.rfind("/") + 1] or ("/" if base_authority else "")) + path
    return from_deep(scheme + (authority or base_authority) + _without_dot_segments(path) + query + fragment)


def _without_dot_segments(path: str) -> str:
    kept: list[str] = []
    segments = path.split("/")
    for segment in segments:
        if segment == ".." and kept and kept != [""]:
            kept.pop()
        elif segment not in (".", ".."):
            kept.append(segment)
    return "/".join([*kept, ""] if segments[-1] in (".", "..") else kept)


def is_iri(iri: str) -> bool:
    try:
        pyoxigraph.NamedNode(iri)
    except ValueError:
        return False
    return True


def _escaped(part: str) -> str:
    def escape(match: re.Match[str]) -> str:
        character = match[0]
        is_letter = not character.isascii() and is_iri("a:" + character)
        return character if is_letter else quote(character, safe="", errors="surrogatepass")

    return _SUSPECT.sub(escape, part)


def _percent_encoded(iri: str) -> str:
    scheme, authority, path, query, fragment = _parts(iri)
    if not is_iri(scheme + authority):
        authority = _escaped(authority)
    if not is_iri(scheme + authority):
        authority = authority.replace(":", "%3A").replace("@", "%40")
    return scheme + authority + _escaped(path + query) + fragment[:1] + _escaped(fragment[1:])


def is_language(tag: str) -> bool:
    try:
        pyoxigraph.Literal("", language=tag)
    except ValueError:
        return False
    return True


class IriRepairer:
    """Mends the names of one document, and remembers what it has to warn of.

    >>> IriRepairer("zoo.ttl").iri("http://example.org/Sea Lion")
    'http://example.org/Sea%20Lion'
    """

    def __init__(self, source: str, base: str = DEFAULT_BASE) -> None:
        self.source = source
        self.base = base
        self._without_base: set[str] = set()
        self._encoded: dict[str, str] = {}
        self._languages: dict[str, str] = {}

    def iri(self, reference: str, base: str | None = None) -> str:
        """Return a valid, absolute and interned IRI."""
        try:
            pyoxigraph.NamedNode(reference)
            iri = reference
        except ValueError:
            iri = reference.lstrip() if has_scheme(reference.lstrip()) else resolve(reference, base or self.base)
            if not is_iri(iri):
                iri = _percent_encoded(iri)
                self._encoded[from_deep(reference)] = from_deep(iri)
        if iri.startswith(DEFAULT_FOLDER) and iri != reference:
            self._without_base.add(iri)
        return sys.intern(iri)

    def language(self, tag: str) -> str:
        """Return a well-formed language tag, in the case that it came in."""
        if tag not in self._languages:
            valid = "-".join(re.findall("[A-Za-z0-9]+", tag))
            if valid and not is_language(valid):
                valid = "-".join(["x", *re.findall("[A-Za-z0-9]{1,8}", tag)])
            self._languages[tag] = valid or ("und" if tag else "")
        return self._languages[tag]

    def prefixes(self, prefixes: Mapping[str, str]) -> dict[str, str]:
        """Repair the namespaces, without a warning: one that no name uses is not worth it."""
        quiet = IriRepairer(self.source, self.base)
        return {prefix: quiet.iri(from_deep(namespace)) for prefix, namespace in prefixes.items()}

    def settle_base(self, triples: list[Triple]) -> None:
        """Undo `deep(base)` in the triples of a parser that was given that base and resolved relative IRIs itself."""
        self._without_base.update(map(from_deep, replace_starting((DEEP_HOST,), from_deep, triples)))

    def warnings(self) -> list[Notice]:
        found = []
        if self._without_base:
            example = _with_count(f"<{min(self._without_base)}>", len(self._without_base))
            found.append(
                ("relative-iri", f"it has relative IRIs but no base, so <{DEFAULT_BASE}> is the base: {example}")
            )
        if self._encoded:
            first = min(self._encoded)
            example = _with_count(f"{first!r} became <{self._encoded[first]}>", len(self._encoded))
            found.append(("iri-repaired", f"characters that an IRI cannot hold were percent-encoded: {example}"))
        for tag, valid in sorted(self._languages.items()):
            if tag != valid:
                found.append(("language-repaired", f"{tag!r} is not a language tag; read as {valid!r}"))
        return [Notice(code, self.source, message) for code, message in found]


def replace_starting(starts: tuple[str, ...], change: Callable[[str], str], triples: list[Triple]) -> set[str]:
    """Change, in place, the IRIs and datatypes that begin with one of `starts`. Return them as they were."""
    found = set()
    changed: dict[Term, Any] = {}
    for term in set(chain.from_iterable(triples)):
        iri = term if isinstance(term, str) else term.datatype
        if iri.startswith(starts):
            found.add(iri)
            iri = sys.intern(change(iri))
            changed[term] = iri if isinstance(term, str) else Literal(term.text, iri)
    if changed:
        triples[:] = [(changed.get(s, s), changed.get(p, p), changed.get(o, o)) for s, p, o in triples]
    return found


def _with_count(example: str, count: int) -> str:
    return example if count == 1 else f"{example}, and {count - 1} more"


def repaired(document: Document, base: str) -> Document:
    """Return the document with valid IRIs and language tags, which the readers of non-RDF syntaxes do not check."""
    repairer = IriRepairer(document.source, base)
    replacements: dict[Node, Node] = {}
    datatypes: dict[str, str] = {}
    node: Any
    for node in descendants([*document.axioms, *document.annotations]):
        if type(node) is Literal:
            if node.datatype not in datatypes:
                datatypes[node.datatype] = repairer.iri(node.datatype)
            datatype, language = datatypes[node.datatype], repairer.language(node.language)
            if datatype != node.datatype or language != node.language:
                replacements[node] = Literal(node.text, datatype, language)
        elif type(node) in _NAMED_KINDS and (iri := repairer.iri(node.iri)) != node.iri:
            replacements[node] = type(node)(iri)
    changes: dict[str, Any] = {
        "iri": None if document.iri is None else repairer.iri(document.iri),
        "version_iri": None if document.version_iri is None else repairer.iri(document.version_iri),
        "imports": tuple(repairer.iri(iri) for iri in document.imports),
        "prefixes": repairer.prefixes(document.prefixes),
        "warnings": (*document.warnings, *repairer.warnings()),
    }
    if replacements:
        substitute = substitution(replacements)
        changes["axioms"] = [substitute(axiom) for axiom in document.axioms]
        changes["annotations"] = [substitute(annotation) for annotation in document.annotations]
    is_changed = any(getattr(document, field) != new for field, new in changes.items())
    return replace(document, **changes) if is_changed else document
