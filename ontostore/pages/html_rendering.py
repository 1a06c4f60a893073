"""Terms and axioms as HTML. Whatever an ontology says stays text, and only `http` and `https` IRIs become links."""

import re
from collections.abc import Callable
from typing import Any

from markupsafe import Markup, escape

from ontostore.owl import model as m
from ontostore.owl.metadata import OBO_ID, XREF
from ontostore.owl.node import Node
from ontostore.owl.terms import LABEL_PROPERTIES
from ontostore.owl.vocabulary import SKOS, XSD
from ontostore.pages.glossary import Glossary
from ontostore.pages.markdown_text import markdown_html
from ontostore.pages.well_known import ALTERNATIVE_ID, SYNONYMS
from ontostore.syntax.manchester import manchester_text
from ontostore.syntax.manchester.grammar import LINE_TOKEN
from ontostore.syntax.manchester.one_line import RESERVED

_WEB_ADDRESS = re.compile(r"https?://[^\s\x00-\x1f\\]+", re.IGNORECASE)
# Names are rendered as numbers, which no label or literal can be mistaken for once the text is cut into tokens.
_PLACEHOLDER = re.compile(r"<#(\d+)>")
_LISTS: tuple[type, ...] = (m.DisjointClasses, m.EquivalentClasses, m.DifferentIndividuals, m.SameIndividual)
_LONGEST_LIST = 50
_SELF_CONTAINED = (m.Literal, m.AnonymousIndividual, m.ObjectOneOf, m.DataOneOf, m.DatatypeRestriction)
_NOT_PROSE = {*LABEL_PROPERTIES, *SYNONYMS, XREF.iri, OBO_ID.iri, ALTERNATIVE_ID, SKOS + "notation"}


class HtmlRenderer:
    """`address` turns the name of a term's page into a link's target. `elsewhere` names what the glossary lacks."""

    def __init__(
        self, glossary: Glossary, address: Callable[[str], str], elsewhere: Callable[[str], str] | None = None
    ) -> None:
        self.glossary = glossary
        self._address = address
        self._elsewhere = elsewhere or glossary.name
        self._quoted: dict[str, Markup] = {}

    def href(self, iri: str) -> str | None:
        page = self.glossary.pages.get(iri)
        return None if page is None else self._address(page)

    def term(self, iri: str, text: str | None = None) -> Markup:
        if (href := self.href(iri)) is None:
            return Markup('<span class="name" title="{}">{}</span>').format(iri, text or self._elsewhere(iri))
        kind, text = self.glossary.kinds[iri][0], text or self.glossary.name(iri)
        return Markup('<a class="name {}" href="{}" title="{}">{}</a>').format(kind.key, href, iri, text)

    def titled(self, iri: str) -> Markup:
        """Render a term by its title. One that has no page is a link to the web, if it can be."""
        if iri in self.glossary.pages:
            return self.term(iri, self.glossary.title(iri))
        return self.web_link(iri, self.glossary.terms.names[iri].strip("<>"))

    def web_link(self, iri: str | None, text: str | None = None) -> Markup:
        """Render a link to a web address. Any other IRI stays text."""
        if iri and _WEB_ADDRESS.fullmatch(iri):
            return Markup('<a href="{}" rel="noreferrer">{}</a>').format(iri, text or iri)
        return escape(text or iri)

    def iri(self, iri: str) -> Markup:
        """Render an IRI as a link to its page or to the web, or else as text."""
        return self.term(iri) if iri in self.glossary.pages else self.web_link(iri)

    def reference(self, value: Any) -> Markup:
        """Render a value that names a term, which OBO ontologies often do with its id as a string."""
        iri = self.glossary.terms.expand(value.text.strip()) if type(value) is m.Literal else getattr(value, "iri", "")
        return self.titled(iri) if iri in self.glossary.pages else self.value(value)

    def prose(self, text: m.Literal) -> Markup:
        return Markup('<div class="prose" dir="auto" lang="{}">{}</div>').format(
            text.language, markdown_html(text.text)
        )

    def value(self, value: Any, property: str | None = None) -> Markup:
        """Render the object of an annotation or a triple. Given its `property`, running text is read as Markdown."""
        if type(value) is m.Literal:
            is_string = value.language or value.datatype == XSD + "string"
            if _WEB_ADDRESS.fullmatch(value.text):
                text = self.web_link(value.text)
            elif property and property not in _NOT_PROSE and is_string and " " in value.text:
                text = self.prose(value)
            else:
                text = Markup('<span class="text" dir="auto" lang="{}">{}</span>').format(value.language, value.text)
            return text + Markup(' <span class="tag">{}</span>').format(value.language) if value.language else text
        if type(value) is m.AnonymousIndividual:
            return escape(value.node_id)
        return self.iri(value if isinstance(value, str) else value.iri)

    def operand(self, node: Any, is_filler: bool = False) -> Markup:
        """Render a name by its title, and anything else in Manchester syntax. A compound filler is in parentheses."""
        if type(node) is m.IRI:
            return self.titled(node.iri)
        is_compound = not hasattr(node, "iri") and type(node) not in _SELF_CONTAINED
        return Markup("({})" if is_filler and is_compound else "{}").format(self.manchester(node))

    def manchester(self, node: Any) -> Markup:
        """Render a node in Manchester syntax. A long list of equivalent or disjoint operands is cut short."""
        if type(node) in _LISTS and len(node.operands) > _LONGEST_LIST:
            rest = Markup(' <span class="quiet">and {:,} more</span>').format(len(node.operands) - _LONGEST_LIST)
            return self._whole(type(node)(node.operands[:_LONGEST_LIST])) + rest
        return self._whole(node)

    def _name_in_axiom(self, iri: str) -> Markup:
        """Render a name with the quotes that it needs, so that an axiom can be copied into a form."""
        if iri not in self._quoted:
            text = manchester_text(m.IRI(iri), self.glossary.name) if iri in self.glossary.pages else None
            self._quoted[iri] = self.term(iri, text)
        return self._quoted[iri]

    def _whole(self, node: Node) -> Markup:
        iris: list[str] = []

        def numbered(iri: str) -> str:
            iris.append(iri)
            return f"<#{len(iris) - 1}>"

        text = manchester_text(node, numbered)
        pieces: list[str] = []
        end = 0
        for token in LINE_TOKEN.finditer(text):
            kind = token.lastgroup or "end"
            pieces.append(escape(text[end : token.start(kind)]))
            word, end = token[kind], token.end()
            if (number := _PLACEHOLDER.fullmatch(word)) and int(number[1]) < len(iris):
                pieces.append(self._name_in_axiom(iris[int(number[1])]))
            elif kind == "string":
                pieces.append(Markup('<span class="literal">{}</span>').format(word))
            elif word in RESERVED:
                pieces.append(Markup('<span class="keyword">{}</span>').format(word))
            else:
                pieces.append(escape(word))
        return Markup('<span class="axiom">{}</span>').format(Markup("".join(pieces)))
