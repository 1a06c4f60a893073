"""JSON-LD 1.1, with the prefixes as its context and keys in the order that streaming parsers need."""

from collections.abc import Iterator
from json.encoder import encode_basestring as quoted

from ontostore.owl.document import Document
from ontostore.owl.model import Literal
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import XSD_STRING
from ontostore.syntax.to_rdf.layout import TripleLayout
from ontostore.syntax.to_rdf.trees import TYPE, Collection, Nested, Pairs, Value

_STEP = "  "
# Any other term in a context would be taken for a name, not a prefix, by those who read it.
_NAMESPACE_ENDS = ("#", "/", ":", "_")


def write_jsonld(document: Document) -> Iterator[str]:
    return _JsonLd(document).text()


class _Names(dict[str, str]):
    """Maps an IRI or a blank node to a JSON string."""

    def __init__(self, layout: TripleLayout) -> None:
        super().__init__()
        # A prefix that is also a scheme, such as `doi`, would capture the full IRIs of that scheme.
        iris = [*layout.own_iris(), *layout.prefixes.values()]
        schemes = {iri.partition(":")[0] for iri in iris if "://" not in iri[: iri.find(":") + 3]}
        self.prefixes = {
            name: space
            for name, space in layout.prefixes.items()
            if name and name not in schemes and space.endswith(_NAMESPACE_ENDS)
        }
        self._short = PrefixedNames(self.prefixes)

    def __missing__(self, term: str) -> str:
        if term[:2] == "_:":
            return quoted(term)
        short = self._short[term]
        name = self[term] = quoted(short if short.partition(":")[0] in self.prefixes else term)
        return name


class _JsonLd:
    def __init__(self, document: Document) -> None:
        self._layout = TripleLayout(document)
        self._names = _Names(self._layout)

    def text(self) -> Iterator[str]:
        indent = "\n" + 2 * _STEP
        yield f'{{\n{_STEP}"@context": {{{indent}{f",{indent}".join(self._context())}\n{_STEP}}},\n{_STEP}"@graph": ['
        separator = indent
        for block in self._layout.blocks():
            for subject, pairs in block.descriptions:
                yield separator + self._node(subject, pairs, indent)
                separator = "," + indent
        yield f"\n{_STEP}]\n}}\n"

    def _context(self) -> Iterator[str]:
        for name, space in self._names.prefixes.items():
            meaning = f'{{"@id": {quoted(space)}, "@prefix": true}}' if space.endswith("_") else quoted(space)
            yield f"{quoted(name)}: {meaning}"

    def _node(self, subject: str | None, pairs: Pairs, indent: str) -> str:
        names, inner = self._names, indent + _STEP
        grouped: dict[str, list[Value]] = {"@type": []}
        for predicate, value in pairs:
            grouped.setdefault("@type" if predicate == TYPE and type(value) is str else predicate, []).append(value)
        lines = [f'"@id": {names[subject]}'] if subject else []
        if kinds := [names[str(kind)] for kind in grouped.pop("@type")]:
            lines.append(f'"@type": {kinds[0]}' if len(kinds) == 1 else f'"@type": [{", ".join(kinds)}]')
        for predicate, values in grouped.items():
            text = self._value(values[0], inner) if len(values) == 1 else self._array(values, inner)
            lines.append(f"{names[predicate]}: {text}")
        return f"{{{inner}{f',{inner}'.join(lines)}{indent}}}" if lines else "{}"

    def _array(self, values: list[Value], indent: str) -> str:
        inner = indent + _STEP
        return f"[{inner}{f',{inner}'.join([self._value(value, inner) for value in values])}{indent}]"

    def _value(self, value: Value, indent: str) -> str:
        if isinstance(value, str):
            return f'{{"@id": {self._names[value]}}}'
        if isinstance(value, Nested):
            return self._node(None, value.pairs, indent)
        if isinstance(value, Collection):
            return f'{{"@list": {self._array(list(value.members), indent)}}}'
        return self._literal(value)

    def _literal(self, literal: Literal) -> str:
        text = quoted(literal.text)
        if literal.language:
            return f'{{"@value": {text}, "@language": {quoted(literal.language)}}}'
        if literal.datatype == XSD_STRING:
            return text
        return f'{{"@value": {text}, "@type": {self._names[literal.datatype]}}}'
