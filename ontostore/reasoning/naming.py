"""These tools make names that no ontology has, and the text that a reasoner is given."""

from collections.abc import Iterable
from typing import Any, TypeVar

from ontostore.owl import model as m
from ontostore.owl.node import Node
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import OS, is_reserved
from ontostore.owl.walk import with_parts
from ontostore.syntax.functional import functional_text

N = TypeVar("N", bound=Node)

NAMESPACE = OS + "reasoning:"
_NAMED = frozenset([m.Class, m.ObjectProperty, m.DataProperty, m.NamedIndividual, m.Datatype, m.Variable])


def helper(kind: type[N], purpose: str, *about: Node) -> N:
    """Return a fresh entity whose name depends only on its purpose and on the nodes that it is about."""
    construct: Any = kind
    name: N = construct(":".join([NAMESPACE + purpose, *[node.digest() for node in about]]))
    return name


class Renaming:
    """A renaming numbers the entities, so that no odd IRI or pun trips a reasoner, and like questions get one text.

    An anonymous individual gets a name. The top and bottom properties become ordinary ones unless they are `kept`.
    """

    def __init__(self, kept: Iterable[Node] = ()) -> None:
        self.originals: dict[str, Node] = {m.THING.iri: m.THING, m.NOTHING.iri: m.NOTHING}
        self._renamed: dict[Node, Any] = {node: node for node in (m.THING, m.NOTHING, *kept)}
        self._declarations: list[m.Axiom] = []

    def __call__(self, node: N) -> N:
        if node not in self._renamed:
            self._renamed[node] = self._new(node)
        renamed: N = self._renamed[node]
        return renamed

    def name(self, node: Node, local: str) -> None:
        kind: Any = m.NamedIndividual if type(node) is m.AnonymousIndividual else type(node)
        self._renamed[node] = name = kind(NAMESPACE + local)
        self.originals[name.iri] = node
        if kind is not m.Variable:
            self._declarations.append(m.Declaration(name))

    def text(self, axioms: Iterable[m.Axiom], classes: Iterable[m.Class] = ()) -> str:
        """Return a document in functional syntax, which declares the `classes` too."""
        names = PrefixedNames({"": NAMESPACE})
        renamed = list(dict.fromkeys([self(axiom) for axiom in axioms]))
        for name in classes:
            self(name)
        prefixes = [f"Prefix({prefix}:=<{namespace}>)" for prefix, namespace in names.prefixes.items()]
        lines = [functional_text(axiom, names) for axiom in (*self._declarations, *renamed)]
        return "\n".join([*prefixes, f"Ontology(<{NAMESPACE}question>", *lines, ")\n"])

    def _new(self, node: Node) -> Node:
        if type(node) is m.Literal:
            return m.Literal(node.text, node.datatype, node.language.lower())
        if type(node) is m.Datatype and is_reserved(node.iri):
            return node
        if type(node) in _NAMED or type(node) is m.AnonymousIndividual:
            self.name(node, f"n{len(self.originals)}")
            return self(node)
        if type(node) is m.ObjectInverseOf and type(node.property) is m.ObjectInverseOf:
            return self(node.property.property)
        return with_parts(node, self.__call__)
