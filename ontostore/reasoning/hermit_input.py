"""Restates a question in the part of OWL on which HermiT can be relied.

What cannot be restated is weakened. A proof then still stands, but a model may be one that the original rules out, so
the place is noted as a doubt.
"""

from collections.abc import Sequence

from ontostore.owl import model as m
from ontostore.owl.model import NOTHING, RDFS_LITERAL, THING, Axiom, ClassExpression
from ontostore.owl.node import Node
from ontostore.owl.prefixes import local_name
from ontostore.owl.profile import Breach, violations
from ontostore.owl.simple_properties import named_property
from ontostore.owl.vocabulary import OWL
from ontostore.owl.walk import descendants, substitution
from ontostore.reasoning.gci_reduction import basic_premises, both, complement, inverse, links_of
from ontostore.reasoning.instants import in_milliseconds, is_too_fine
from ontostore.reasoning.naming import helper
from ontostore.reasoning.paths import Paths
from ontostore.reasoning.questions import Deadline

_LONGEST_NUMERATOR = 9
_DATA_BREACHES = (Breach.UNKNOWN_DATATYPE, Breach.DEFINITION, Breach.FACET, Breach.ILL_TYPED, Breach.NARY)


class HermitInput:
    """`axioms` say what the premises say, and that each of `names` lies within its probe."""

    def __init__(self, premises: Sequence[Axiom], probes: Sequence[ClassExpression], deadline: Deadline) -> None:
        self.axioms: list[Axiom] = []
        self.names = [helper(m.Class, "probe", probe) for probe in probes]
        stated = [m.SubClassOf(name, probe) for name, probe in zip(self.names, probes, strict=True)]
        coarser = substitution(in_milliseconds(descendants([*premises, *stated])))
        premises, stated = [coarser(axiom) for axiom in premises], [coarser(axiom) for axiom in stated]
        nodes = descendants([*premises, *stated])
        self._deadline = deadline
        self._has_anonymous = any(type(node) is m.AnonymousIndividual for node in nodes)
        self._has_individuals = any(type(node) is m.NamedIndividual for node in descendants(premises))
        self._restated: dict[tuple[Node, bool], ClassExpression] = {}
        self._doubts: dict[Node, str] = {m.TOP_DATA_PROPERTY: "owl:topDataProperty is used outside OWL 2 DL"}
        self._illegible = {
            place: f"{_called(violation.subject)} {violation.breach.value}"
            for violation in violations([*premises, *stated])
            if violation.breach in _DATA_BREACHES
            for place in violation.places
        }
        for node in nodes:
            if (
                type(node) is m.Literal
                and node.datatype == OWL + "rational"
                and node.text.find("/") > _LONGEST_NUMERATOR
            ):
                self._illegible[node] = f"HermiT may misread a fraction as long as {node.text}"
            elif is_too_fine(node):
                self._illegible[node] = "HermiT cannot tell so many fractions of a second apart"
        self._doubts |= self._illegible
        pieces = [piece for axiom in (*premises, *_built_in(nodes)) for piece in _pieces(axiom)]
        self._paths = Paths([piece for piece in pieces if type(piece) is m.SubObjectPropertyOf], self._keep)
        for piece in pieces:
            self._state(piece)
        self.doubt = self._doubt_in(pieces)
        """This says why a model of `axioms` may be none of the premises."""
        self.probe_doubts = []
        for axiom in stated:
            self._state(axiom)
            self.probe_doubts.append(self.doubt or self._doubt_in([axiom]))

    def _doubt_in(self, axioms: Sequence[Axiom]) -> str | None:
        if self._paths.cut is not None:
            return f"{_called(named_property(self._paths.cut))} {Breach.IRREGULAR.value}"
        return min([self._doubts[node] for node in self._doubts.keys() & {*axioms, *descendants(axioms)}], default=None)

    def _keep(self, axiom: Axiom) -> None:
        self._deadline.check()
        match axiom:
            # This HermiT fails on an inclusion from which it can drop both sides.
            case m.SubClassOf(sub, super) if super is NOTHING or sub is THING:
                guard = helper(m.Class, "nothing")
                self.axioms += [m.SubClassOf(sub, guard if super is NOTHING else super), m.SubClassOf(guard, NOTHING)]
            case _:
                self.axioms.append(axiom)

    def _state(self, axiom: Axiom) -> None:
        match axiom:
            case m.SubClassOf(sub, super):
                self._keep(m.SubClassOf(self._class(sub, False), self._class(super, True)))
            case m.ClassAssertion(class_, individual):
                self._keep(m.ClassAssertion(self._class(class_, True), individual))
            case m.DataPropertyAssertion(d, subject, literal) if literal in self._illegible:
                self._state(m.ClassAssertion(m.DataHasValue(d, literal), subject))
            case m.SubObjectPropertyOf(sub, super):
                if len(links := links_of(sub)) == 1:
                    self._keep(m.SubObjectPropertyOf(links[0], super))
            case m.DatatypeDefinition() if not self._is_legible(axiom):
                pass
            case m.HasKey() | m.DLSafeRule() if self._has_anonymous:
                self._doubts[axiom] = "keys and rules are not applied where there are anonymous individuals"
            case m.DLSafeRule() if not self._has_individuals:
                self._doubts[axiom] = "a SWRL rule has no individual to apply to"
            case m.HasKey(class_, object_properties, data_properties):
                self._need_simple(axiom, object_properties)
                name = helper(m.Class, "keyed", class_)
                self._keep(m.SubClassOf(self._class(class_, False), name))
                self._keep(m.HasKey(name, object_properties, data_properties))
            case m.DLSafeRule(body, head):
                if not body or not head or not all(map(_is_plain_atom, body + head)):
                    self._doubts[axiom] = "a SWRL rule has data, built-ins or class expressions, or an empty side"
                    return
                self._need_simple(axiom, [atom.property for atom in body if type(atom) is m.ObjectPropertyAtom])
                self._keep(axiom)
            # The OWL API would merge the repeated member.
            case m.DisjointObjectProperties((p, q)) if p is q:
                self._state(m.SubClassOf(m.ObjectSomeValuesFrom(p, THING), NOTHING))
            case m.DisjointDataProperties((d, e)) if d is e:
                self._state(m.SubClassOf(m.DataSomeValuesFrom(d, RDFS_LITERAL), NOTHING))
            case m.DisjointObjectProperties(properties):
                self._need_simple(axiom, properties)
                self._keep(axiom)
            case _:
                self._keep(axiom)

    def _class(self, expression: ClassExpression, is_asserted: bool) -> ClassExpression:
        """Restate an expression, which `is_asserted` on the right of an inclusion and tested for on the left."""
        if type(expression) is m.Class:
            return expression
        if (expression, is_asserted) not in self._restated:
            self._restated[expression, is_asserted] = self._new_class(expression, is_asserted)
        return self._restated[expression, is_asserted]

    def _new_class(self, expression: ClassExpression, is_asserted: bool) -> ClassExpression:
        match expression:
            case m.ObjectIntersectionOf(operands):
                inner = [self._class(operand, is_asserted) for operand in operands]
                return NOTHING if NOTHING in inner else both(*inner)
            case m.ObjectUnionOf(operands):
                inner = [complement(self._class(operand, is_asserted)) for operand in operands]
                return THING if NOTHING in inner else complement(both(*inner))
            case m.ObjectComplementOf(operand):
                return complement(self._class(operand, not is_asserted))
            case m.ObjectOneOf(individuals):
                return expression if individuals else NOTHING
            case m.ObjectHasSelf(p):
                self._need_simple(expression, [] if is_asserted else [p])
                return expression
            case m.ObjectHasValue(p, value):
                return self._at_least(expression, 1, p, m.ObjectOneOf((value,)), is_asserted)
            case m.ObjectSomeValuesFrom(p, filler):
                return self._at_least(expression, 1, p, filler, is_asserted)
            case m.ObjectAllValuesFrom(p, filler):
                return complement(self._at_least(expression, 1, p, complement(filler), not is_asserted))
            case m.DataHasValue(d, literal):
                return self._at_least(expression, 1, d, m.DataOneOf((literal,)), is_asserted)
            case m.DataSomeValuesFrom(d, values):
                return self._at_least(expression, 1, d, values, is_asserted)
            case m.DataAllValuesFrom(d, values):
                return complement(self._at_least(expression, 1, d, m.DataComplementOf(values), not is_asserted))
            case m.NaryDataSomeValuesFrom() | m.NaryDataAllValuesFrom():
                return helper(m.Class, "opaque", expression)
        count, property, filler = expression.values()
        bounds = []
        if not isinstance(expression, m.ObjectMaxCardinality | m.DataMaxCardinality):
            bounds.append(self._at_least(expression, count, property, filler, is_asserted))
        if not isinstance(expression, m.ObjectMinCardinality | m.DataMinCardinality):
            bounds.append(complement(self._at_least(expression, count + 1, property, filler, not is_asserted)))
        return both(*bounds)

    def _at_least(self, place: Node, count: int, property: Node, filler: Node, is_asserted: bool) -> ClassExpression:
        if count == 0:
            return THING
        if isinstance(property, m.DataProperty):
            assert isinstance(filler, m.DataRange)
            return self._at_least_values(count, property, filler)
        assert isinstance(property, m.ObjectPropertyExpression) and isinstance(filler, ClassExpression)
        filler = self._class(filler, is_asserted)
        if filler is NOTHING:
            return NOTHING
        if count > 1:
            self._need_simple(place, [] if is_asserted else [property])
            return m.ObjectMinCardinality(count, property, filler)
        if is_asserted:
            return m.ObjectSomeValuesFrom(property, filler)
        return self._paths.some(property, filler, type(place) is m.ObjectAllValuesFrom)

    def _at_least_values(self, count: int, property: m.DataProperty, values: m.DataRange) -> ClassExpression:
        if not self._is_legible(values):
            unknown = helper(m.Class, f"opaque-{count}", property, values)
            self._keep(m.SubClassOf(unknown, m.DataMinCardinality(count, property, RDFS_LITERAL)))
            return unknown
        values = _without_double_complements(values)
        if count > 1 and isinstance(values, m.DataUnionOf | m.DataIntersectionOf | m.DataComplementOf):
            # HermiT miscounts the values of a compound range, unless the range has a name.
            name = helper(m.Datatype, "range", values)
            self._keep(m.DatatypeDefinition(name, values))
            values = name
        return m.DataMinCardinality(count, property, values) if count > 1 else m.DataSomeValuesFrom(property, values)

    def _is_legible(self, node: Node) -> bool:
        return not self._illegible or self._illegible.keys().isdisjoint({node, *descendants([node])})

    def _need_simple(self, place: Node, properties: Sequence[m.ObjectPropertyExpression]) -> None:
        for property in properties:
            if not self._paths.is_simple(property):
                self._doubts[place] = f"{_called(named_property(property))} stands where HermiT needs a simple property"


def _pieces(axiom: Axiom) -> list[Axiom]:
    """Return its basic axioms, without those that only say what the top properties mean."""
    tops = m.TOP_OBJECT_PROPERTY, inverse(m.TOP_OBJECT_PROPERTY), m.TOP_DATA_PROPERTY
    return [
        piece
        for piece in basic_premises(axiom)
        if not isinstance(piece, m.SubObjectPropertyOf | m.SubDataPropertyOf)
        or piece.super not in tops
        or piece is _THROUGH_HUB
    ]


_SPOKE = helper(m.ObjectProperty, "spoke")
_THROUGH_HUB = m.SubObjectPropertyOf(m.ObjectPropertyChain((_SPOKE, inverse(_SPOKE))), m.TOP_OBJECT_PROPERTY)


def _built_in(nodes: set[Node]) -> list[Axiom]:
    """Return axioms that give the built-in properties their meaning, since HermiT sees them under other names."""
    axioms: list[Axiom] = []
    if m.TOP_OBJECT_PROPERTY in nodes:
        axioms += [m.SubClassOf(THING, m.ObjectHasValue(_SPOKE, helper(m.NamedIndividual, "hub"))), _THROUGH_HUB]
    if m.BOTTOM_OBJECT_PROPERTY in nodes:
        axioms.append(m.ObjectPropertyDomain(m.BOTTOM_OBJECT_PROPERTY, NOTHING))
    if m.BOTTOM_DATA_PROPERTY in nodes:
        axioms.append(m.DataPropertyDomain(m.BOTTOM_DATA_PROPERTY, NOTHING))
    return axioms


def _is_plain_atom(atom: m.Atom) -> bool:
    if isinstance(atom, m.ClassAtom):
        return type(atom.class_) is m.Class
    return isinstance(atom, m.ObjectPropertyAtom | m.SameIndividualAtom | m.DifferentIndividualsAtom)


def _without_double_complements(values: m.DataRange) -> m.DataRange:
    while type(values) is m.DataComplementOf and type(values.operand) is m.DataComplementOf:
        values = values.operand.operand
    return values


def _called(node: Node) -> str:
    return repr(node.text) if isinstance(node, m.Literal) else local_name(getattr(node, "iri", ""))
