"""Shows a node on one line, in the words of Manchester syntax."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ontostore.limits import reserve_stack
from ontostore.owl import model as m
from ontostore.owl.atom_order import in_binding_order
from ontostore.owl.node import Node
from ontostore.owl.prefixes import local_name
from ontostore.owl.vocabulary import XSD_STRING
from ontostore.owl.walk import descendants
from ontostore.syntax.manchester import keywords as words
from ontostore.syntax.manchester.grammar import LINE_TOKEN, bare_facet_value, bare_literal
from ontostore.syntax.manchester.one_line import RESERVED
from ontostore.syntax.output_order import display_budget, written_arguments
from ontostore.syntax.terminals import quoted

# How tightly a piece of text binds. It needs parentheses where a tighter one is wanted.
_OR, _AND, _RESTRICTION, _NOT, _ATOMIC = range(5)


def _by_construct(table: Mapping[str, words.Readings]) -> dict[type[Node], str]:
    return {kind: word for word, readings in table.items() for kind in readings}


_RESTRICTIONS = _by_construct(words.RESTRICTIONS)
_NARY_RESTRICTIONS = _by_construct(words.NARY_RESTRICTIONS)
RELATIONS = _by_construct(words.RELATIONS)
HEADINGS = _by_construct(words.LISTS | words.CHARACTERISTICS)
ENTITY_WORDS = {kind: word for word, kind in words.ENTITIES.items()}
_IDENTITY_ATOMS = {kind: word for word, kind in words.IDENTITY_ATOMS.items()}
_FACETS = {iri: word for word, iri in words.FACETS.items()}


def manchester_text(node: Node, name: Callable[[str], str]) -> str:
    """Render any node, without annotations. `name` says what to show for an IRI; it is quoted where needed.

    A node that is too large to spell out is cut short with an ellipsis.

    >>> base = m.ObjectSomeValuesFrom(m.ObjectProperty("urn:has base"), m.Class("urn:Base"))
    >>> manchester_text(m.SubClassOf(m.Class("urn:Pizza"), base), local_name)
    "Pizza SubClassOf 'has base' some Base"
    """
    reserve_stack()
    return Renderer(node, name).text(node)


def _as_name(shown: str) -> str:
    token = LINE_TOKEN.fullmatch(shown)
    kind = token.lastgroup if token and shown == shown.strip() and "\n" not in shown else None
    is_word = kind == "word" and shown not in RESERVED and not shown.startswith("_:") and not bare_literal(shown)
    if (is_word and shown not in ("sameAs", "differentFrom")) or kind in ("iri", "label"):
        return shown
    return "'" + " ".join(shown.replace("\\", "\\\\").replace("'", "\\'").splitlines()) + "'"


class Renderer:
    is_explicit = False
    """It brackets all that stands inside something else, for parsers that know less of precedence."""

    def __init__(self, root: Node, name: Callable[[str], str]) -> None:
        self._name = name
        self._budget = display_budget(root)
        inside = descendants([root]) if isinstance(root, m.DLSafeRule | m.Atom) else set()
        self._variables = [local_name(node.iri) for node in inside if type(node) is m.Variable]

    def text(self, node: Any, wanted: int = _OR) -> str:
        if node.fields[0].sort == "str":
            return self._leaf(node)
        self._budget -= 1
        if self._budget < 0:
            return "…"
        kind = type(node)
        row = written_arguments(node)[len(getattr(node, "annotations", ())) :]
        if isinstance(node, m.Axiom):
            return self._axiom(node, row)
        if isinstance(node, m.Atom):
            return self._atom(kind, row)
        binding, text = self._expression(kind, row)
        if self.is_explicit and wanted > _OR and kind is not m.ObjectInverseOf:
            wanted = _ATOMIC
        return f"({text})" if binding < wanted else text

    def _joined(self, separator: str, nodes: Iterable[Any], wanted: int = _OR) -> str:
        return separator.join([self.text(node, wanted) for node in nodes])

    def _leaf(self, node: Any) -> str:
        kind = type(node)
        if kind is m.AnonymousIndividual:
            return str(node.node_id)
        if kind is m.Variable:
            short = local_name(node.iri)
            return f"?{short}" if short.isidentifier() and self._variables.count(short) < 2 else f"?<{node.iri}>"
        if kind is not m.Literal:
            is_built_in = kind is m.IRI and node.iri.startswith(words.SWRLB)
            return "swrlb:" + node.iri.removeprefix(words.SWRLB) if is_built_in else _as_name(self._name(node.iri))
        return self._literal(node, bare_literal)

    def _facet(self, restriction: m.FacetRestriction, datatype: str) -> str:
        facet = restriction.facet.iri
        value = self._literal(restriction.value, lambda word: bare_facet_value(word, facet, datatype))
        return f"{_FACETS.get(facet, f'<{facet}>')} {value}"

    def _literal(self, node: m.Literal, read_bare: Callable[[str], m.Literal | None]) -> str:
        for bare in (node.text, node.text + "f"):
            if read_bare(bare) is node:
                return str(bare)
        text = quoted(node.text).replace("\r", "\\r").replace("\n", "\\n")
        if node.language:
            return f"{text}@{node.language}"
        return text if node.datatype == XSD_STRING else f"{text}^^{_as_name(self._name(node.datatype))}"

    def _expression(self, kind: type[Node], row: list[Any]) -> tuple[int, str]:
        if kind in words.OR:
            return _OR, self._joined(" or ", row, _AND)
        if kind in words.AND:
            return _AND, self._joined(" and ", row, _RESTRICTION)
        if kind in words.NOT:
            return _NOT, "not " + self.text(row[0], _ATOMIC)
        if kind in _RESTRICTIONS:
            count = [str(row.pop(0))] if type(row[0]) is int else []
            filler = [self.text(part, _NOT) for part in row[1:]]
            return _RESTRICTION, " ".join([self.text(row[0]), _RESTRICTIONS[kind], *count, *filler])
        if kind in _NARY_RESTRICTIONS:
            properties = self._joined(", ", row[:-1])
            return _RESTRICTION, f"({properties}) {_NARY_RESTRICTIONS[kind]} {self.text(row[-1], _NOT)}"
        if kind in words.ONE_OF:
            return _ATOMIC, "{" + self._joined(", ", row) + "}"
        if kind is m.ObjectInverseOf:
            return _NOT, "inverse " + self.text(row[0])
        if kind is m.DatatypeRestriction:
            return _ATOMIC, f"{self.text(row[0])}[{', '.join([self._facet(facet, row[0].iri) for facet in row[1:]])}]"
        if kind is m.FacetRestriction:
            return _ATOMIC, self._facet(m.FacetRestriction(*row), "")
        return _ATOMIC, self._joined(" o " if kind is m.ObjectPropertyChain else " ", row)

    def _axiom(self, axiom: Any, row: list[Any]) -> str:
        kind = type(axiom)
        if kind is m.Declaration:
            return f"{ENTITY_WORDS[type(row[0])]}: {self.text(row[0])}"
        if kind is m.DLSafeRule:
            body, head = (self._joined(", ", in_binding_order(atoms)) for atoms in (axiom.body, axiom.head))
            sides = ("Rule:", body, "->", head)
            return " ".join(side for side in sides if side)
        if kind in HEADINGS and not (kind in RELATIONS and len(row) == 2):
            return f"{HEADINGS[kind]}: {self._joined(', ', row)}"
        if kind in RELATIONS:
            if kind is m.ClassAssertion:
                row.reverse()
            return f"{self.text(row[0])} {RELATIONS[kind]} {self._joined(', ', row[1:])}".rstrip()
        fact = self._joined(" ", [axiom.subject, axiom.property, axiom.value])
        return f"not ({fact})" if kind in words.NEGATIVE_FACT else fact

    def _atom(self, kind: type[Node], row: list[Any]) -> str:
        predicate = _IDENTITY_ATOMS.get(kind) or self.text(row.pop(0), _ATOMIC)
        return f"{predicate}({self._joined(', ', row)})"
