"""Reads functional syntax in one pass over its tokens, with no recursion."""

import re
from collections.abc import Mapping
from typing import Any

from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.notices import notice_of
from ontostore.owl import model
from ontostore.owl.document import Document
from ontostore.syntax.constructs import KEYWORDS, LEVELS_AROUND_EXPRESSION, Builder, Import, assembled
from ontostore.syntax.terminals import (
    LANGUAGE_TAG,
    QUOTED,
    Prefixes,
    anonymous,
    line_and_column,
    literal,
    too_deep,
    unquoted,
)

_GAP = r"\s*+(?:\#[^\r\n]*+\s*+)*+"
_FULL_IRI = r"<[^<>\r\n]*+>"
# By the specification the `#` of `obo:go#part_of` starts a comment, but the OWL API reads it as part of the name.
# So do we, where that comment would hide a closing parenthesis.
_FRAGMENT = r"""\#[^\s()<>"^]++(?=[^\r\n)]*+\))"""
_NAME = rf"""{_FULL_IRI}|[^\s()<>"#:=@^]*+:[^\s()<>"^#]*+(?:{_FRAGMENT}|)"""
_TOKEN = re.compile(
    rf"""{_GAP}(?:
        (?P<close>\))
      | (?P<name>{_NAME})
      | (?P<prefix>Prefix{_GAP}\({_GAP}(?P<label>[^\s()<>:=]*+):{_GAP}={_GAP}(?P<namespace>{_FULL_IRI}){_GAP}\))
      | (?P<open>[A-Za-z]*+){_GAP}\(
      | (?P<literal>(?P<text>{QUOTED})
            (?:\s*+@(?P<language>{LANGUAGE_TAG})|{_GAP}\^\^{_GAP}(?P<datatype>{_NAME}))?)
      | (?P<number>[0-9]{{1,1000}}+)(?![^\s()<\#])
      | (?P<end>\Z)
      | (?P<stray>[^\s()]{{1,40}})
    )""",
    re.VERBOSE | re.DOTALL,
)
_GROUPS = {"": "HasKey", "Body": "DLSafeRule", "Head": "DLSafeRule"}


def read_functional(text: str, *, source: str, limits: Limits = DEFAULT_LIMITS) -> Document:
    reader = _Reader(text, {}, source, limits)
    found = reader.read(top="Ontology")
    if not found:
        raise reader.error("expected 'Ontology('", len(text))
    document: Document = found[0]
    return document


def parse_axioms(text: str, prefixes: Mapping[str, str], *, source: str) -> list[model.Axiom]:
    """Parse axioms with no ontology around them, in the order given.

    >>> parse_axioms("SubClassOf(:A :B)", {"": "urn:x:"}, source="example")
    [SubClassOf(Class('urn:x:A'), Class('urn:x:B'))]
    """
    return _Reader(text, prefixes, source, DEFAULT_LIMITS).read(top="")


class _Reader:
    def __init__(self, text: str, prefixes: Mapping[str, str], source: str, limits: Limits) -> None:
        self._text = text
        self._source = source
        self._depth = limits.depth
        self._prefixes = Prefixes(source, prefixes)
        self._names: dict[str, str | model.AnonymousIndividual] = {}
        self._builder = Builder()
        self._has_fragments = False

    def error(self, cause: str, offset: int) -> InputError:
        return InputError(cause, self._source, *line_and_column(self._text, offset))

    def read(self, top: str) -> list[Any]:
        """Return what is at the top level: one ontology, or axioms if `top` is empty."""
        names, build = self._names, self._builder.build
        deepest = self._depth + LEVELS_AROUND_EXPRESSION
        axiom_level = 1 if top else 0
        arguments: list[Any] = []
        opened: list[tuple[str, int, list[Any]]] = []
        for token in _TOKEN.finditer(self._text):
            kind = token.lastgroup
            if kind == "name" and opened:
                if opened[-1][0] == "Ontology" and [*map(type, arguments[:2])] not in ([], [str]):
                    raise self.error(f"{token[kind]} stands outside any axiom", token.start(kind))
                arguments.append(names.get(token[kind]) or self._name(token, kind))
            elif kind == "open":
                word, start = token[kind], token.start(kind)
                if len(opened) <= axiom_level or word not in KEYWORDS:
                    self._check_place(word, opened[-1][0] if opened else None, top, arguments, start)
                elif len(opened) >= deepest:
                    raise too_deep(self._depth, self._source, *line_and_column(self._text, start))
                opened.append((word, start, arguments))
                arguments = []
            elif kind == "close" and opened:
                word, start, outer = opened.pop()
                try:
                    if word in KEYWORDS and word != "DatatypeRestriction":
                        outer.append(build(KEYWORDS[word], arguments))
                    else:
                        outer.append(self._irregular(word, arguments))
                except InputError as error:
                    raise self.error(f"{word}: {error.cause}", start) from None
                arguments = outer
            elif kind == "literal" and opened:
                arguments.append(self._literal(token))
            elif kind == "number" and opened:
                arguments.append(int(token[kind]))
            elif kind == "prefix" and not opened:
                self._prefixes.declared[token["label"]] = token["namespace"][1:-1]
                names.clear()
            elif kind != "end":
                raise self._unexpected(token)
        if opened:
            raise self.error(f"'{opened[-1][0]}(' is never closed: expected ')' before the end", opened[-1][1])
        return arguments

    def _check_place(self, word: str, parent: str | None, top: str, before: list[Any], offset: int) -> None:
        if parent is None and top:
            if before:
                raise self.error(f"'{word}(' stands after the end of the ontology: is there a ')' too many?", offset)
            allowed = word == top
        elif word in KEYWORDS:
            allowed = issubclass(KEYWORDS[word], model.Axiom) or (word == "Annotation" and parent is not None)
        elif word in _GROUPS:
            allowed = parent == _GROUPS[word] and (not word or [*map(type, before)].count(tuple) == (word == "Head"))
        elif word in ("Import", "Ontology"):
            allowed = (word, parent) == ("Import", "Ontology")
        elif word == "Prefix":
            raise self.error("expected 'Prefix(name:=<IRI>)', before the ontology", offset)
        else:
            raise self.error(f"'{word}' is no keyword of OWL 2", offset)
        if not allowed:
            wanted = "'Ontology('" if parent is None and top else "an axiom" if parent in (None, top) else "an argument"
            raise self.error(f"expected {wanted}, found '{word}('", offset)

    def _unexpected(self, token: re.Match[str]) -> InputError:
        kind = token.lastgroup or 0
        found = token[kind][:40]
        if kind == "stray" and found[0] in '"<':
            return self.error(f"this {'string' if found[0] != '<' else 'IRI'} is never closed", token.start(kind))
        hint = "; a name needs a prefix, as in ':name'" if kind == "stray" and found.isidentifier() else ""
        return self.error(f"unexpected '{found}'{hint}", token.start(kind))

    def _name(self, token: re.Match[str], group: str) -> str | model.AnonymousIndividual:
        name = token[group]
        if name[0] == "<":
            self._names[name] = name[1:-1]
        elif name.startswith("_:"):
            self._names[name] = anonymous(name[2:])
        else:
            try:
                self._names[name] = self._prefixes.expand(name)
            except InputError as error:
                raise self.error(error.cause, token.start(group)) from None
            if "#" in name and not self._has_fragments:
                self._has_fragments = True
                cause = f"the # in names such as {name} was read as part of the name, not as the start of a comment"
                self._prefixes.warnings.append(notice_of("syntax-repaired", self.error(cause, token.start(group))))
        return self._names[name]

    def _literal(self, token: re.Match[str]) -> model.Literal:
        text, language, name = token.group("text", "language", "datatype")
        text = unquoted(text)
        if name is None:
            return literal(text, language=language or "")
        datatype = self._names.get(name) or self._name(token, "datatype")
        if not isinstance(datatype, str):
            raise self.error(f"expected a datatype, found '{name}'", token.start("datatype"))
        return literal(text, datatype)

    def _irregular(self, word: str, arguments: list[Any]) -> Any:
        build = self._builder.build
        if word == "DatatypeRestriction":
            facets = [build(model.FacetRestriction, arguments[at : at + 2]) for at in range(1, len(arguments), 2)]
            return build(model.DatatypeRestriction, [*arguments[:1], *facets])
        if word == "Import":
            if [type(argument) for argument in arguments] != [str]:
                raise InputError("expected one IRI")
            return Import(arguments[0])
        return self._ontology(arguments) if word == "Ontology" else tuple(arguments)

    def _ontology(self, content: list[Any]) -> Document:
        iris: list[str] = []
        while len(iris) < min(2, len(content)) and type(content[len(iris)]) is str:
            iris.append(content[len(iris)])
        return assembled(
            content[len(iris) :],
            iri=iris[0] if iris else None,
            version_iri=iris[1] if len(iris) > 1 else None,
            prefixes=self._prefixes.declared,
            source=self._source,
            warnings=self._prefixes.warnings,
        )
