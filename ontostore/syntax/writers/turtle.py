"""Turtle and TriG."""

from collections.abc import Iterator

from ontostore.owl.document import Document
from ontostore.owl.model import Literal
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import XSD
from ontostore.syntax.to_rdf.layout import TripleLayout
from ontostore.syntax.to_rdf.trees import TYPE, Collection, Nested, Pairs, Value
from ontostore.syntax.writers.ntriples import bracketed, quoted

_STEP = "    "
_LONGEST_ON_ONE_LINE = 100
_BOOLEANS = {Literal(word, XSD + "boolean"): word for word in ("true", "false")}


def write_turtle(document: Document) -> Iterator[str]:
    writer = _Turtle(document)
    yield writer.prefixes()
    yield from writer.statements("")


def write_trig(document: Document) -> Iterator[str]:
    """Yield TriG in a graph named after the ontology, or in the default graph if it has no IRI."""
    writer = _Turtle(document)
    yield writer.prefixes()
    yield f"\n{bracketed(document.iri)} {{" if document.iri else "\n{"
    yield from writer.statements(_STEP)
    yield "}\n"


class _Names(PrefixedNames):
    def __missing__(self, term: str) -> str:
        if term[:2] == "_:":
            return term
        name = super().__missing__(term)
        if name[0] == "<":
            name = self[term] = bracketed(term)
        return name


class _Turtle:
    def __init__(self, document: Document) -> None:
        self._layout = TripleLayout(document)
        self._names = _Names(self._layout.prefixes)

    def prefixes(self) -> str:
        return "".join(f"@prefix {name}: {bracketed(space)} .\n" for name, space in self._names.prefixes.items())

    def statements(self, margin: str) -> Iterator[str]:
        section, indent = "", f"\n{margin}{_STEP}"
        for block in self._layout.blocks():
            if block.section != section:
                section = block.section
                yield f"\n{margin}# {section}\n"
            for subject, pairs in block.descriptions:
                name = self._names[subject] if subject else "[]"
                yield f"\n{margin}{name} {self._pairs(pairs, indent)} .\n"

    def _pairs(self, pairs: Pairs, indent: str) -> str:
        """Return the predicates and objects as text. `indent` is a line break with the margin of a predicate."""
        names = self._names
        lines: list[str] = []
        previous = None
        for predicate, value in pairs:
            if predicate == previous:
                lead, inner = f" ,{indent}{_STEP}", indent + _STEP
            else:
                verb = "a" if predicate == TYPE else names[predicate]
                lead, inner, previous = f" ;{indent}{verb} " if lines else f"{verb} ", indent, predicate
            lines.append(lead + (names[value] if type(value) is str else self._value(value, inner)))
        return "".join(lines)

    def _value(self, value: Value, indent: str) -> str:
        if type(value) is Literal:
            return _BOOLEANS.get(value) or quoted(value, self._names)
        inner = indent + _STEP
        if type(value) is Nested:
            if not value.pairs:
                return "[]"
            opening, text, closing = "[", self._pairs(value.pairs, inner), "]"
        elif type(value) is Collection:
            opening, text, closing = "(", inner.join([self._value(member, inner) for member in value.members]), ")"
        else:
            return self._names[str(value)]
        if value.height == 1:
            # Line breaks within literals are escaped, so those in the text are all layout.
            line = text.replace(inner + _STEP, " ").replace(inner, " ")
            if len(line) <= _LONGEST_ON_ONE_LINE:
                return f"{opening} {line} {closing}"
        return f"{opening}{inner}{text}{indent}{closing}"
