"""The fast way to triples: N-Triples laid out as programs write it, one triple a line with single spaces.

Lines are cut and looked up without a Python loop, and each distinct term is checked and built once.
"""

import json
import re
import sys
from collections.abc import Mapping
from itertools import chain, repeat
from typing import Any

from ontostore.owl.document import Term, Triple
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import RDF_LANG_STRING, XSD_STRING
from ontostore.syntax.iri_repair import is_iri, is_language

_CHUNK = 1 << 20
_REMEMBERED_TERMS = 400_000
_is_blank_node = re.compile(r"_:[A-Za-z0-9_][A-Za-z0-9_\-]*").fullmatch
_unquote = json.JSONDecoder(strict=False).decode


class NotPlainError(Exception):
    """The text needs a whole parser, or repair. It may well be valid."""


class PlainNTriples(dict[bytes, Term]):
    """Maps the text of a term to the term. `languages` gives what to put in place of a language tag."""

    def __init__(self, languages: Mapping[str, str] | None = None) -> None:
        self._languages = languages or {}
        self._suffixes: dict[str, tuple[str, str]] = {"": (XSD_STRING, "")}

    def triples(self, data: bytes) -> list[Triple]:
        found: list[Triple] = []
        start = 0
        while start < len(data):
            end = data.find(b"\n", start + _CHUNK) + 1 or len(data)
            found += self._split(data[start:end])
            start = end
        return found

    def _split(self, chunk: bytes) -> "zip[Triple]":
        lines = chunk.split(b" .\n")
        if lines.pop().strip():
            raise NotPlainError
        if len(self) > _REMEMBERED_TERMS:
            self.clear()
        tokens = chain.from_iterable(map(bytes.split, lines, repeat(b" "), repeat(2)))
        terms: list[Any] = list(map(self.__getitem__, tokens))
        subjects, predicates = terms[::3], terms[1::3]
        if len(terms) != 3 * len(lines) or Literal in map(type, subjects):
            raise NotPlainError
        if any(type(predicate) is Literal or predicate.startswith("_:") for predicate in set(predicates)):
            raise NotPlainError
        return zip(subjects, predicates, terms[2::3], strict=True)

    def __missing__(self, token: bytes) -> Term:
        text = token.decode()
        term: Term
        if text[:1] == '"':
            body, quote, suffix = text[1:].rpartition('"')
            if not quote or "\n" in body or "\r" in body:
                raise NotPlainError
            if "\\" in body or '"' in body:
                body = _unescaped(body)
            term = Literal(body, *(self._suffixes.get(suffix) or self._read_suffix(suffix)))
        elif _is_blank_node(text):
            term = sys.intern(text)
        else:
            term = _iri(text)
        self[token] = term
        return term

    def _read_suffix(self, suffix: str) -> tuple[str, str]:
        if suffix.startswith("^^"):
            self._suffixes[suffix] = _iri(suffix[2:]), ""
        elif suffix.startswith("@") and is_language(language := self._languages.get(suffix[1:], suffix[1:])):
            self._suffixes[suffix] = RDF_LANG_STRING, language
        else:
            raise NotPlainError
        return self._suffixes[suffix]


def _iri(text: str) -> str:
    iri = text[1:-1]
    if text[:1] != "<" or text[-1] != ">" or not is_iri(iri):
        raise NotPlainError
    return sys.intern(iri)


def _unescaped(body: str) -> str:
    """Undo the escapes with JSON's decoder, which has the same ones but for the rare \\' and \\U."""
    try:
        text: str = _unquote(f'"{body}"')
        text.encode()  # Refuses half a surrogate pair.
    except ValueError:
        raise NotPlainError from None
    return text
