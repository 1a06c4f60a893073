"""Literals, names and places in the text, alike in the syntaxes other than RDF."""

import re
from collections.abc import Mapping
from typing import Any

from ontostore.errors import InputError, LimitError
from ontostore.notices import Notice
from ontostore.owl import model
from ontostore.owl.vocabulary import RDF, RDF_LANG_STRING, STANDARD_PREFIXES, XML, XSD_STRING
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES, undeclared_prefix_warning

LANGUAGE_TAG = r"[A-Za-z][A-Za-z0-9_\-]*+"
QUOTED = r'"[^"\\]*+(?:\\[\s\S][^"\\]*+)*+"'
PLAIN_LITERAL = RDF + "PlainLiteral"
_ESCAPE = re.compile(r"""\\(["\\])""")


def literal(text: str, datatype: str = XSD_STRING, language: str = "") -> model.Literal:
    """Return the literal as RDF 1.1 has it, where `rdf:PlainLiteral` is only a way to write a string."""
    if datatype == PLAIN_LITERAL and not language:
        datatype = XSD_STRING
        if tagged := re.fullmatch(f"(.*)@({LANGUAGE_TAG})?", text, re.DOTALL):
            text, language = tagged.groups("")
    return model.Literal(text, RDF_LANG_STRING, language) if language else model.Literal(text, datatype)


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def unquoted(token: str) -> str:
    return _ESCAPE.sub(r"\1", token[1:-1]) if "\\" in token else token[1:-1]


def anonymous(label: str) -> model.AnonymousIndividual:
    """Return the individual, under a label that every syntax can hold."""
    safe = re.sub(r"[^A-Za-z0-9_-]|^-|^$", lambda odd: f"_x{odd[0].encode(errors='surrogatepass').hex()}_", label)
    return model.AnonymousIndividual("_:" + safe)


class Prefixes:
    """A document's prefixes. The standard ones need no declaration, and other well-known ones earn a warning."""

    def __init__(self, source: str, declared: Mapping[str, str]) -> None:
        self.declared = dict(declared)
        self.warnings: list[Notice] = []
        self._source = source

    def expand(self, name: str) -> str:
        prefix, _, local = name.partition(":")
        if prefix not in self.declared:
            if prefix in STANDARD_PREFIXES or prefix == "xml":
                return STANDARD_PREFIXES.get(prefix, XML) + local
            if prefix not in WELL_KNOWN_PREFIXES:
                raise InputError(f"the prefix '{prefix}:' is not declared")
            self.declared[prefix] = WELL_KNOWN_PREFIXES[prefix]
            self.warnings.append(undeclared_prefix_warning(self._source, prefix))
        return self.declared[prefix] + (re.sub(r"\\(.)", r"\1", local) if "\\" in local else local)


def line_and_column(text: str, offset: int) -> tuple[int, int]:
    before = text[:offset].replace("\r\n", "\n").replace("\r", "\n")
    return before.count("\n") + 1, len(before) - before.rfind("\n")


def too_deep(depth: int, *place: Any) -> LimitError:
    return LimitError(f"nested more than {depth} deep; raise the limit with --limit depth=N", *place)
