"""What a term's page opens with: its place in the hierarchy, its relations, or a property's domain and range."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ontostore.owl import model as m
from ontostore.owl.node import Node
from ontostore.pages.glossary import Glossary
from ontostore.pages.kinds import CLASS, KIND_OF_ENTITY
from ontostore.pages.restrictions import nested_conjuncts, quantifier_and_filler
from ontostore.pages.well_known import DOMAIN_INCLUDES, RANGE_INCLUDES

_WIDEST = 50
_BESIDE: dict[type, str] = {
    **dict.fromkeys([m.EquivalentClasses, m.EquivalentObjectProperties, m.EquivalentDataProperties], "Equivalent to"),
    **dict.fromkeys([m.DisjointClasses, m.DisjointObjectProperties, m.DisjointDataProperties], "Disjoint with"),
    m.InverseObjectProperties: "Inverse of",
    m.SameIndividual: "Same as",
}
_CHARACTERISTICS: dict[type, str] = {
    m.FunctionalObjectProperty: "functional",
    m.FunctionalDataProperty: "functional",
    m.InverseFunctionalObjectProperty: "inverse functional",
    m.TransitiveObjectProperty: "transitive",
    m.SymmetricObjectProperty: "symmetric",
    m.AsymmetricObjectProperty: "asymmetric",
    m.ReflexiveObjectProperty: "reflexive",
    m.IrreflexiveObjectProperty: "irreflexive",
}
_RELATIONS = ""
_ORDER = (
    *("Types", "Superclasses", "Superproperties", "Equivalent to", "Same as", "Disjoint union of", _RELATIONS),
    *("Domain", "Domain includes", "Range", "Range includes", "Inverse of", "Characteristics"),
    *("Subclasses", "Subproperties", "Individuals", "In the domain of", "In the range of", "Disjoint with"),
)


class Item(NamedTuple):
    value: Node | None
    word: str = ""
    """What stands before the value, such as a quantifier."""


class SummaryRow(NamedTuple):
    heading: str
    property: str | None
    """For a relation, which has no heading, the IRI of its property."""
    items: list[Item]


def summary_rows(glossary: Glossary, iri: str) -> list[SummaryRow]:
    rows: dict[tuple[str, str | None], dict[Item, None]] = {}
    for heading, item in (*_relatives(glossary, iri), *_stated(glossary, iri), *_incoming(glossary, iri)):
        key = (heading, None) if isinstance(heading, str) else (_RELATIONS, heading.iri)
        if item.value is not m.THING or heading != "Superclasses":
            rows.setdefault(key, {})[item] = None

    def place(item: Item) -> tuple[bool, str]:
        named = getattr(item.value, "iri", None)
        return named is None, glossary.title(named).casefold() if named else ""

    keys = sorted(rows, key=lambda key: (_ORDER.index(key[0]), glossary.title(key[1]).casefold() if key[1] else ""))
    return [SummaryRow(*key, sorted(rows[key], key=place)) for key in keys]


def _relatives(glossary: Glossary, iri: str) -> Iterator[tuple[Any, Item]]:
    for kind in glossary.kinds[iri]:
        noun = "classes" if kind is CLASS else "properties"
        yield from ((f"Super{noun}", Item(m.IRI(above))) for above in glossary.tree.parents(kind, iri))
        yield from ((f"Sub{noun}", Item(m.IRI(below))) for below in glossary.tree.children(kind, iri))


def _item(node: Any, word: str = "") -> Item:
    return Item(m.IRI(node.iri) if type(node) in KIND_OF_ENTITY and node is not m.THING else node, word)


def _stated(glossary: Glossary, iri: str) -> Iterator[tuple[Any, Item]]:
    """Yield headings, or properties, with what the axioms about the term put under them."""

    def is_it(node: object) -> bool:
        return getattr(node, "iri", None) == iri

    axiom: Any
    for axiom in glossary.about(iri):
        kind = type(axiom)
        if kind is m.AnnotationAssertion:
            if axiom.property.iri in DOMAIN_INCLUDES + RANGE_INCLUDES:
                yield (
                    "Domain includes" if axiom.property.iri in DOMAIN_INCLUDES else "Range includes",
                    Item(axiom.value),
                )
        elif kind is m.SubClassOf:
            yield from _conditions(axiom.super, is_stated=True)
        elif kind in _BESIDE and any(map(is_it, axiom.operands[:_WIDEST])) and len(axiom.operands) <= _WIDEST:
            for other in [each for each in axiom.operands if not is_it(each)] or axiom.operands[:1]:
                yield _BESIDE[kind], _item(other)
                if kind is m.EquivalentClasses:
                    yield from _conditions(other, is_stated=False)
        elif kind in _BESIDE and len(axiom.operands) > _WIDEST:
            yield _BESIDE[kind], Item(None, f"{len(axiom.operands) - 1:,} others, in one axiom")
        elif kind is m.DisjointUnion:
            yield "Disjoint union of", Item(m.ObjectUnionOf(axiom.operands))
        elif kind is m.ClassAssertion:
            yield "Types", _item(axiom.class_)
        elif kind in (m.ObjectPropertyAssertion, m.DataPropertyAssertion) and type(axiom.property) in KIND_OF_ENTITY:
            yield axiom.property, _item(axiom.value)
        elif kind in (m.SubObjectPropertyOf, m.SubDataPropertyOf, m.SubAnnotationPropertyOf) and is_it(axiom.sub):
            yield "Superproperties", _item(axiom.super)
        elif is_it(getattr(axiom, "property", None)):
            if kind in _CHARACTERISTICS:
                yield "Characteristics", Item(None, _CHARACTERISTICS[kind])
            yield from ((end.title(), _item(getattr(axiom, end))) for end in ("domain", "range") if hasattr(axiom, end))


def _conditions(expression: Node, is_stated: bool) -> Iterator[tuple[Any, Item]]:
    """Yield the restrictions in a superclass or a definition, and the other conjuncts of a superclass."""
    part: Any
    for part in nested_conjuncts(expression):
        if restriction := quantifier_and_filler(part):
            yield part.property, _item(restriction[1], restriction[0])
        elif is_stated:
            yield "Superclasses", _item(part)


def _incoming(glossary: Glossary, iri: str) -> Iterator[tuple[Any, Item]]:
    axiom: Any
    for axiom in glossary.uses(iri):
        if type(axiom) is m.ClassAssertion and getattr(axiom.class_, "iri", None) == iri:
            yield "Individuals", _item(axiom.individual)
    for heading, end in (("In the domain of", "domain"), ("In the range of", "range")):
        yield from ((heading, Item(m.IRI(each))) for each in glossary.properties_by_end.get((end, iri), ()))
