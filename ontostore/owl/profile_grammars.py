"""The grammars of OWL 2 EL, QL and RL, as sections 2.2, 3.2 and 4.2 of the W3C's OWL 2 Profiles give them."""

from collections.abc import Iterator, Sequence

from ontostore.digraph import reachable
from ontostore.owl import model as m
from ontostore.owl.datatypes import DATATYPE_MAP
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import OWL, RDF, RDF_LANG_STRING, RDFS, XSD, is_reserved
from ontostore.owl.walk import bare, descendants

_Faults = Iterator[Node]

_XSD_IN_EL = "decimal integer nonNegativeInteger string normalizedString token Name NCName NMTOKEN hexBinary"
_EL_DATATYPES = frozenset(
    [RDF + "PlainLiteral", RDF + "XMLLiteral", RDFS + "Literal", OWL + "real", OWL + "rational"]
    + [XSD + name for name in f"{_XSD_IN_EL} base64Binary anyURI dateTime dateTimeStamp".split()]
)
_DATA_RANGES = m.DataUnionOf, m.DataComplementOf, m.DatatypeRestriction


class Grammar:
    """A grammar adds to the restrictions of OWL 2 DL, which it does not check."""

    banned: tuple[type[Node], ...]
    """These kinds of axiom and expression may stand nowhere."""
    datatypes: frozenset[str]

    def fault_in(self, axiom: m.Axiom) -> Node | None:
        """Return the first part of the axiom that the profile does not allow there, which may be the axiom itself."""
        if isinstance(axiom, (*self.banned, m.DLSafeRule)):
            return axiom
        if not isinstance(axiom, m.LogicalAxiom):
            return None
        faults = [node for node in descendants([bare(axiom)]) if self._is_banned(node)]
        fault = next(self._misplaced(axiom), min(faults, default=None))
        return m.Datatype(fault.datatype) if type(fault) is m.Literal else fault

    def _is_banned(self, node: Node) -> bool:
        match node:
            case m.Datatype(iri) | m.Literal(_, iri):
                return iri not in self.datatypes and iri != RDF_LANG_STRING and is_reserved(iri)
        return isinstance(node, self.banned)

    def _misplaced(self, axiom: m.Axiom) -> _Faults:
        match axiom:
            case m.SubClassOf(sub, super):
                yield from self._on_left(sub)
                yield from self._on_right(super)
            case m.DisjointClasses(operands):
                yield from (fault for operand in operands for fault in self._on_left(operand))
            case m.EquivalentClasses(operands):
                yield from (fault for operand in operands for fault in self._in_equivalence(operand))
            case m.ObjectPropertyDomain(_, c) | m.ObjectPropertyRange(_, c) | m.DataPropertyDomain(_, c):
                yield from self._on_right(c)
            case m.ClassAssertion(c):
                yield from self._on_right(c)
            case m.HasKey(c):
                yield from self._on_left(c)

    def _on_left(self, expression: Node) -> _Faults:
        yield from ()

    def _on_right(self, expression: Node) -> _Faults:
        yield from ()

    def _in_equivalence(self, expression: Node) -> _Faults:
        yield from self._on_left(expression)


class _EL(Grammar):
    datatypes = _EL_DATATYPES
    banned = (
        *(m.ObjectUnionOf, m.ObjectComplementOf, m.ObjectAllValuesFrom, m.DataAllValuesFrom, m.ObjectInverseOf),
        *(m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality, m.AnonymousIndividual),
        *(m.DataMinCardinality, m.DataMaxCardinality, m.DataExactCardinality, *_DATA_RANGES),
        *(m.DisjointUnion, m.DisjointObjectProperties, m.DisjointDataProperties, m.InverseObjectProperties),
        *(m.FunctionalObjectProperty, m.InverseFunctionalObjectProperty, m.IrreflexiveObjectProperty),
        *(m.SymmetricObjectProperty, m.AsymmetricObjectProperty),
    )

    def _is_banned(self, node: Node) -> bool:
        return len(node.operands) > 1 if isinstance(node, m.ObjectOneOf | m.DataOneOf) else super()._is_banned(node)


class _QL(Grammar):
    datatypes = _EL_DATATYPES
    banned = (
        *(m.ObjectPropertyChain, m.AnonymousIndividual, m.DataOneOf, *_DATA_RANGES),
        *(m.DisjointUnion, m.HasKey, m.SameIndividual, m.TransitiveObjectProperty),
        *(m.FunctionalObjectProperty, m.InverseFunctionalObjectProperty, m.FunctionalDataProperty),
        *(m.NegativeObjectPropertyAssertion, m.NegativeDataPropertyAssertion),
    )

    def _misplaced(self, axiom: m.Axiom) -> _Faults:
        if type(axiom) is m.ClassAssertion and type(axiom.class_) is not m.Class:
            yield axiom.class_
        yield from super()._misplaced(axiom)

    def _on_left(self, expression: Node) -> _Faults:
        is_unqualified = type(expression) is m.ObjectSomeValuesFrom and expression.filler is m.THING
        if not is_unqualified and not isinstance(expression, m.Class | m.DataSomeValuesFrom):
            yield expression

    def _on_right(self, expression: Node) -> _Faults:
        match expression:
            case m.ObjectIntersectionOf(operands):
                yield from (fault for operand in operands for fault in self._on_right(operand))
            case m.ObjectComplementOf(operand):
                yield from self._on_left(operand)
            case m.Class() | m.ObjectSomeValuesFrom(_, m.Class()) | m.DataSomeValuesFrom():
                pass
            case _:
                yield expression


class _RL(Grammar):
    datatypes = DATATYPE_MAP - {OWL + "real", OWL + "rational"}
    banned = (m.DisjointUnion, m.ReflexiveObjectProperty, m.DataOneOf, *_DATA_RANGES)

    def _on_left(self, expression: Node) -> _Faults:
        match expression:
            case m.ObjectIntersectionOf(operands) | m.ObjectUnionOf(operands):
                yield from (fault for operand in operands for fault in self._on_left(operand))
            case m.ObjectSomeValuesFrom(_, filler):
                yield from () if filler is m.THING else self._on_left(filler)
            case m.ObjectOneOf() | m.DataSomeValuesFrom():
                pass
            case _:
                yield from self._in_equivalence(expression)

    def _on_right(self, expression: Node) -> _Faults:
        match expression:
            case m.ObjectIntersectionOf(operands):
                yield from (fault for operand in operands for fault in self._on_right(operand))
            case m.ObjectComplementOf(operand):
                yield from self._on_left(operand)
            case m.ObjectAllValuesFrom(_, filler):
                yield from self._on_right(filler)
            case m.ObjectMaxCardinality(0 | 1, _, filler):
                yield from () if filler is m.THING else self._on_left(filler)
            case m.DataMaxCardinality(0 | 1) | m.DataAllValuesFrom():
                pass
            case _:
                yield from self._in_equivalence(expression)

    def _in_equivalence(self, expression: Node) -> _Faults:
        if type(expression) is m.ObjectIntersectionOf:
            yield from (fault for operand in expression.operands for fault in self._in_equivalence(operand))
        elif expression is m.THING or not isinstance(expression, m.Class | m.ObjectHasValue | m.DataHasValue):
            yield expression


def chains_without_range(axioms: Sequence[m.Axiom]) -> Iterator[tuple[m.Axiom, Node]]:
    """Yield each chain with a range of its implied property that its last link lacks, as EL forbids (section 2.2.6)."""
    above: dict[Node, list[Node]] = {}
    ranges: dict[Node, list[Node]] = {}
    for axiom in axioms:
        match axiom:
            case m.SubObjectPropertyOf(sub, super):
                above.setdefault(sub, []).append(super)
            case m.EquivalentObjectProperties(operands):
                for operand in operands:
                    above.setdefault(operand, []).extend(operands)
            case m.ObjectPropertyRange(property, range) if range is not m.THING:
                ranges.setdefault(property, []).append(range)

    def ranges_of(property: Node) -> set[Node]:
        return {range for each in reachable([property], above) for range in ranges.get(each, ())}

    for axiom in axioms:
        if type(axiom) is m.SubObjectPropertyOf and type(axiom.sub) is m.ObjectPropertyChain:
            lacking = ranges_of(axiom.super) - ranges_of(axiom.sub.members[-1])
            yield from ((bare(axiom), range) for range in sorted(lacking))


GRAMMARS: dict[str, Grammar] = {"EL": _EL(), "QL": _QL(), "RL": _RL()}
