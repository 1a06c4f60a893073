"""Turns logical axioms into OBO lines, such that the reader makes the same axioms of them."""

from collections.abc import Container, Iterable
from typing import Any

from ontostore.owl import model as m
from ontostore.owl.document import Triple
from ontostore.owl.vocabulary import OWL, is_reserved
from ontostore.syntax.obo.annotation_lines import AnnotationLines
from ontostore.syntax.obo.axioms import CHARACTERISTICS, CLASS_PAIRS, DEFINITIONS, PROPERTY_PAIRS, REVERSIBLE
from ontostore.syntax.obo.layout import Line
from ontostore.syntax.obo.short_ids import ShortIds, UnsayableError

_TAGS = {
    kind: tag for table in (CHARACTERISTICS, CLASS_PAIRS, DEFINITIONS, PROPERTY_PAIRS) for tag, kind in table.items()
}
_Qualifiers = list[tuple[str, str]]


class LogicalLines:
    def __init__(
        self, ids: ShortIds, notes: AnnotationLines, special: Container[str], spellings: Container[Triple]
    ) -> None:
        """`special` are the relations whose `relationship` lines mean something other than a restriction."""
        self.fillers: list[m.Class] = []
        """The reader declares them."""
        self._ids = ids
        self._notes = notes
        self._special = special
        self._spellings = spellings
        self._defined: set[tuple[m.Class, str]] = set()

    def lines(self, axiom: Any) -> tuple[m.Entity, list[Line]]:
        """Return the entity in whose stanza an axiom belongs, and its lines."""
        annotations, tag = axiom.annotations, _TAGS.get(type(axiom), "")
        match axiom:
            case m.SubClassOf(sub, parent):
                term, context = self._in_context(sub)
                ids, qualifiers = self._operand(parent)
                tag = "relationship" if ids[1:] else "is_a"
                return term, [self._line(tag, ids, annotations, [*qualifiers, *context])]
            case m.EquivalentClasses((m.Class() as term, m.ObjectIntersectionOf() | m.ObjectUnionOf() as definition)):
                return term, self._definition(term, definition, annotations)
            case m.SubObjectPropertyOf(m.ObjectPropertyChain((first, second)), m.ObjectProperty() as relation):
                return relation, [self._chain(first, second, relation, annotations)]
            case m.SubObjectPropertyOf(subject, other):
                tag = "is_a"
            case m.ObjectPropertyDomain(subject, other):
                tag = "domain"
            case m.ObjectPropertyRange(subject, other):
                tag = "range"
            case _ if tag in CHARACTERISTICS:
                self._id(axiom.property)
                return axiom.property, [Line(tag, "true", ("true",), self._notes.block(annotations))]
            case _ if tag and len(set(axiom.operands)) == len(axiom.operands) == 2:
                subject, other = axiom.operands
                if (
                    tag == "inverse_of"
                    and (getattr(other, "iri", ""), OWL + "inverseOf", getattr(subject, "iri", "")) in self._spellings
                ):
                    subject, other = other, subject
            case _:
                raise UnsayableError
        self._id(subject)
        return subject, [self._line(tag, [self._id(other)], annotations)]  # type: ignore[return-value]

    def instance_line(self, axiom: m.ClassAssertion | m.ObjectPropertyAssertion) -> Line:
        if isinstance(axiom, m.ClassAssertion):
            return self._line("instance_of", [self._id(axiom.class_)], axiom.annotations)
        return self._line("relationship", [self._relation(axiom.property), self._id(axiom.value)], axiom.annotations)

    def _line(
        self, tag: str, ids: list[str], annotations: Iterable[m.Annotation], logical: Iterable[tuple[str, str]] = ()
    ) -> Line:
        block = self._notes.block(annotations, logical)
        return Line(tag, " ".join(ids), tuple(ids), block, is_explained=tag != "holds_over_chain")

    def _id(self, node: Any) -> str:
        if not isinstance(node, m.Class | m.ObjectProperty | m.NamedIndividual) or is_reserved(node.iri):
            raise UnsayableError
        return self._ids[node.iri]

    def _relation(self, node: Any) -> str:
        id_ = self._id(node)
        if node.iri in self._special:
            raise UnsayableError
        return id_

    def _link(self, restriction: Any) -> list[str]:
        ids = [self._relation(restriction.property), self._id(restriction.filler)]
        self.fillers.append(restriction.filler)
        return ids

    def _in_context(self, sub: m.ClassExpression) -> tuple[m.Class, _Qualifiers]:
        match sub:
            case m.Class():
                self._id(sub)
                return sub, []
            case m.ObjectIntersectionOf((m.Class() as term, m.ObjectSomeValuesFrom() as context)):
                self._id(term)
                relation, filler = self._link(context)
                return term, [("gci_filler", filler), ("gci_relation", relation)]
        raise UnsayableError

    def _operand(self, expression: m.ClassExpression) -> tuple[list[str], _Qualifiers]:
        """Return the id of a class, or those of a restriction with the qualifiers that say which one it is."""
        match expression:
            case m.Class():
                return [self._id(expression)], []
            case m.ObjectSomeValuesFrom():
                return self._link(expression), []
            case m.ObjectAllValuesFrom():
                return self._link(expression), [("all_only", "true")]
            case m.ObjectExactCardinality(count) if count:
                return self._link(expression), [("cardinality", str(count))]
            case m.ObjectMinCardinality(count):
                return self._link(expression), [("minCardinality", str(count))]
            case m.ObjectMaxCardinality(count) if count:
                return self._link(expression), [("maxCardinality", str(count))]
            case m.ObjectIntersectionOf(
                (m.ObjectMaxCardinality(most) as upper, m.ObjectMinCardinality(fewest) as lower)
            ):
                if most and upper.parts() == lower.parts():
                    return self._link(lower), [("minCardinality", str(fewest)), ("maxCardinality", str(most))]
            case m.ObjectIntersectionOf((m.ObjectAllValuesFrom() as only, m.ObjectSomeValuesFrom() as some)):
                if only.parts() == some.parts():
                    return self._link(some), [("all_only", "true"), ("all_some", "true")]
        raise UnsayableError

    def _definition(
        self, term: m.Class, definition: m.ObjectIntersectionOf | m.ObjectUnionOf, annotations: Iterable[m.Annotation]
    ) -> list[Line]:
        """All lines with one of these tags make one definition, so a term has at most one of each."""
        self._id(term)
        tag, operands = _TAGS[type(definition)], [self._operand(operand) for operand in definition.operands]
        has_restrictions = any(ids[1:] for ids, _ in operands)
        if (term, tag) in self._defined or len(operands) < 2 or (tag == "union_of" and has_restrictions):
            raise UnsayableError
        lines = [self._line(tag, ids, annotations, qualifiers) for ids, qualifiers in operands]
        self._defined.add((term, tag))
        return lines

    def _chain(
        self, first: Any, second: Any, relation: m.ObjectProperty, annotations: tuple[m.Annotation, ...]
    ) -> Line:
        self._id(relation)
        ids = [self._id(first), self._id(second)]
        if REVERSIBLE in annotations:
            return self._line("equivalent_to_chain", ids, [x for x in annotations if x is not REVERSIBLE])
        if first is relation:
            return self._line("transitive_over", ids[1:], annotations)
        return self._line("holds_over_chain", ids, annotations)
