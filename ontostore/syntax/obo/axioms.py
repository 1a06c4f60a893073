"""The axioms that OBO's Term, Typedef and Instance stanzas stand for."""

import re
from collections.abc import Callable
from typing import Any

from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.document import Triple
from ontostore.owl.metadata import DEPRECATED, REPLACED_BY, TRUE
from ontostore.owl.vocabulary import OBO, OWL
from ontostore.syntax.obo.annotations import annotation_parts, property_value, qualifier_annotations
from ontostore.syntax.obo.identifiers import Identifiers
from ontostore.syntax.obo.stanzas import Clause, Stanza, unescaped

CHARACTERISTICS: dict[str, Any] = {
    "is_transitive": m.TransitiveObjectProperty,
    "is_reflexive": m.ReflexiveObjectProperty,
    "is_symmetric": m.SymmetricObjectProperty,
    "is_asymmetric": m.AsymmetricObjectProperty,
    "is_functional": m.FunctionalObjectProperty,
    "is_inverse_functional": m.InverseFunctionalObjectProperty,
}
CLASS_PAIRS: dict[str, Any] = {"disjoint_from": m.DisjointClasses, "equivalent_to": m.EquivalentClasses}
PROPERTY_PAIRS: dict[str, Any] = {
    "disjoint_from": m.DisjointObjectProperties,
    "equivalent_to": m.EquivalentObjectProperties,
    "inverse_of": m.InverseObjectProperties,
}
DEFINITIONS: dict[str, Any] = {"intersection_of": m.ObjectIntersectionOf, "union_of": m.ObjectUnionOf}
_LOGICAL_TAGS = frozenset([*DEFINITIONS, *PROPERTY_PAIRS, "is_a", "relationship", "instance_of"])
LOGICAL_QUALIFIERS = frozenset(
    ["gci_relation", "gci_filler", "cardinality", "minCardinality", "maxCardinality", "all_some", "all_only"]
)
_LONGEST_CHAIN = 1000
_OBSOLESCENCE_REASON, _TERMS_MERGED = OBO + "IAO_0000231", OBO + "IAO_0000227"
REVERSIBLE = m.Annotation(m.AnnotationProperty(OBO + "IAO_isReversiblePropertyChain"), m.Literal("true"))


def merge_axioms(old: m.Class | m.ObjectProperty, new: m.IRI) -> list[m.Axiom]:
    """Return what an `alt_id` says: that it is a deprecated entity, which was merged into the stanza's."""
    facts = (DEPRECATED, TRUE), (REPLACED_BY, new), (m.AnnotationProperty(_OBSOLESCENCE_REASON), m.IRI(_TERMS_MERGED))
    return [m.Declaration(old), *(m.AnnotationAssertion(fact, m.IRI(old.iri), value) for fact, value in facts)]


class Translation:
    """Collects the axioms and the warnings of the stanzas that are added to it."""

    def __init__(self, ids: Identifiers, header: Stanza, typedefs: list[Stanza], source: str) -> None:
        self.axioms: list[m.Axiom] = []
        self.warnings: dict[str, list[int]] = {}
        """Each cause with the lines that have it."""
        self.inverses: list[Triple] = []
        """Each `inverse_of` in the direction in which it was written."""
        self._ids = ids
        self._source = source
        self._namespaces = header.tagged("default-namespace")[:1]
        self._views = [unescaped(clause.value) for clause in header.tagged("logical-definition-view-relation")]
        self._metadata = {ids.relation(typedef.id) for typedef in typedefs if typedef.says("is_metadata_tag")}
        self._class_level = {ids.relation(typedef.id) for typedef in typedefs if typedef.says("is_class_level")}
        self._relations = {ids.relation(typedef.id) for typedef in typedefs} - self._metadata
        self._qualifiers: list[tuple[str, str]] = []
        self._line = 0

    def add(self, stanza: Stanza) -> None:
        iri = self._ids.relation(stanza.id) if stanza.kind == "Typedef" else self._ids.iri(stanza.id)
        readers: dict[str, tuple[Any, Callable[[Any, Clause], m.Axiom | None]]] = {
            "Term": (m.Class, self._of_term),
            "Typedef": (m.AnnotationProperty, self._of_tag)
            if iri in self._metadata
            else (m.ObjectProperty, self._of_relation),
            "Instance": (m.NamedIndividual, self._of_instance),
        }
        kind, logical = readers.get(stanza.kind, (m.IRI, lambda _entity, _clause: None))
        entity, subject = kind(iri), m.IRI(iri)
        self._line = stanza.line
        if kind is m.IRI:
            self._warn(f"[{stanza.kind}] is no stanza of OBO; its tags are kept as annotations")
        else:
            self.axioms.append(m.Declaration(entity))
        clauses = stanza.clauses
        if self._namespaces and not stanza.tagged("namespace"):
            clauses = [*clauses, self._namespaces[0]._replace(tag="namespace", qualifiers=())]
        if stanza.kind == "Typedef" and stanza.id in self._ids.shorthands:
            self.axioms.append(m.AnnotationAssertion(self._ids.tag("shorthand"), subject, m.Literal(stanza.id)))
        definitions: dict[str, list[tuple[m.ClassExpression, tuple[m.Annotation, ...]]]] = {}
        for clause in clauses:
            self._line, self._qualifiers = clause.line, list(clause.qualifiers)
            try:
                if kind is m.Class and clause.tag in DEFINITIONS:
                    definitions.setdefault(clause.tag, []).append((self._operand(clause), self._annotations()))
                    continue
                if clause.tag == "alt_id" and kind in (m.Class, m.ObjectProperty):
                    self.axioms += merge_axioms(kind(self._ids.iri(clause.id())), subject)
                    if kind is m.ObjectProperty and not clause.qualifiers:
                        continue
                self.axioms.append(logical(entity, clause) or self._assertion(subject, clause))
            except InputError as error:
                raise InputError(f"{clause.tag}: {error.cause}", self._source, clause.line, clause.column) from None
        for tag, operands in definitions.items():
            if len(operands) == 1:
                self._line = stanza.tagged(tag)[0].line
                self._warn(f"a single {tag} makes the term equivalent to its value")
            self._define(entity, DEFINITIONS[tag]([operand for operand, _ in operands]), operands)

    def _warn(self, cause: str) -> None:
        self.warnings.setdefault(cause, []).append(self._line)

    def _define(self, term: m.Class, definition: Any, operands: list[tuple[Any, tuple[m.Annotation, ...]]]) -> None:
        if self._views:
            definition = m.ObjectSomeValuesFrom(self._property(self._views[0]), definition)
        annotations = tuple(annotation for _, annotations in operands for annotation in annotations)
        self.axioms.append(m.EquivalentClasses((term, definition), annotations))

    def _assertion(self, subject: m.IRI, clause: Clause) -> m.Axiom:
        if clause.tag in _LOGICAL_TAGS:
            self._warn(f"OWL has no axiom for this {clause.tag}; it is kept as an annotation")
        property_, value, annotations = annotation_parts(self._ids, clause)
        return m.AnnotationAssertion(property_, subject, value, annotations)

    def _take(self, name: str) -> str | None:
        """Use up a qualifier of the current clause."""
        values = [value for key, value in self._qualifiers if key == name]
        if values:
            self._qualifiers.remove((name, values[0]))
        return values[0] if values else None

    def _count(self, name: str) -> int | None:
        value = self._take(name)
        if value is not None and not re.fullmatch("[0-9]{1,1000}", value):
            raise InputError(f"the {name} {value[:40]!r} is not a non-negative integer")
        return None if value is None else int(value)

    def _annotations(self) -> tuple[m.Annotation, ...]:
        """Return annotations for the qualifiers of the current clause that have not been used up."""
        for name, _ in self._qualifiers:
            if name in LOGICAL_QUALIFIERS:
                self._warn(f"the qualifier {name} has no meaning on this line; it is kept as an annotation")
        return qualifier_annotations(self._ids, self._qualifiers)

    def _class(self, id_: str) -> m.Class:
        return m.Class(self._ids.iri(id_))

    def _property(self, id_: str) -> m.ObjectProperty:
        return m.ObjectProperty(self._ids.relation(id_))

    def _operand(self, clause: Clause) -> m.ClassExpression:
        ids = [unescaped(word) for word in clause.words(1, 2)]
        return self._class(ids[0]) if len(ids) == 1 else self._restriction(*ids)

    def _related(self, relation: str, target: str) -> m.ClassExpression:
        property_, filler = self._property(relation), self._class(target)
        self.axioms.append(m.Declaration(filler))
        if property_.iri in self._class_level:
            return m.ObjectHasValue(property_, m.NamedIndividual(filler.iri))
        return m.ObjectSomeValuesFrom(property_, filler)

    def _restriction(self, relation: str, target: str) -> m.ClassExpression:
        plain = self._related(relation, target)
        if not self._qualifiers:
            return plain
        property_, filler = self._property(relation), self._class(target)
        none = m.ObjectAllValuesFrom(property_, m.ObjectComplementOf(filler))
        parts: list[m.ClassExpression] = []
        if (exactly := self._count("cardinality")) is not None:
            return m.ObjectExactCardinality(exactly, property_, filler) if exactly else none
        fewest, most = self._count("minCardinality"), self._count("maxCardinality")
        if fewest is not None and (fewest or most != 0):
            parts.append(m.ObjectMinCardinality(fewest, property_, filler))
        if most is not None:
            parts.append(m.ObjectMaxCardinality(most, property_, filler) if most else none)
        if not parts:
            some, only = ((self._take(name) or "").lower() == "true" for name in ("all_some", "all_only"))
            if not only:
                return plain
            parts = [m.ObjectAllValuesFrom(property_, filler), *[m.ObjectSomeValuesFrom(property_, filler)] * some]
        return parts[0] if len(parts) == 1 else m.ObjectIntersectionOf(tuple(parts))

    def _in_context(self, term: m.Class) -> m.ClassExpression:
        """Return the term, narrowed by the qualifiers of a general class inclusion."""
        relation, filler = self._take("gci_relation"), self._take("gci_filler")
        if bool(relation) != bool(filler):
            raise InputError("gci_relation and gci_filler must stand together")
        return m.ObjectIntersectionOf((term, self._related(relation, filler))) if relation and filler else term

    def _metadata_link(self, entity: m.Entity, clause: Clause) -> m.Axiom | None:
        """Return the annotation assertion for a relationship whose relation is an annotation property."""
        if clause.tag != "relationship":
            return None
        relation, value = property_value(self._ids, clause)
        if relation not in self._metadata and type(value) is m.IRI:
            return None
        return m.AnnotationAssertion(m.AnnotationProperty(relation), m.IRI(entity.iri), value, self._annotations())

    def _of_term(self, term: m.Class, clause: Clause) -> m.Axiom | None:
        if clause.tag not in _LOGICAL_TAGS:
            return None
        if clause.tag == "is_a":
            return m.SubClassOf(self._in_context(term), self._class(clause.id()), self._annotations())
        if clause.tag in CLASS_PAIRS:
            pair = self._in_context(term), self._class(clause.id())
            axiom: m.Axiom = CLASS_PAIRS[clause.tag](pair, self._annotations())
            return axiom
        if (link := self._metadata_link(term, clause)) or clause.tag != "relationship":
            return link
        return m.SubClassOf(self._in_context(term), self._operand(clause), self._annotations())

    def _of_relation(self, relation: m.ObjectProperty, clause: Clause) -> Any:
        tag = clause.tag
        if tag == "is_a":
            return m.SubObjectPropertyOf(relation, self._property(clause.id()), self._annotations())
        if tag == "inverse_of":
            self.inverses.append((relation.iri, OWL + "inverseOf", self._ids.relation(clause.id())))
        if tag in PROPERTY_PAIRS:
            return PROPERTY_PAIRS[tag]((relation, self._property(clause.id())), self._annotations())
        if tag in ("domain", "range"):
            kind = m.ObjectPropertyDomain if tag == "domain" else m.ObjectPropertyRange
            return kind(relation, self._class(clause.id()), self._annotations())
        if tag in CHARACTERISTICS and clause.is_true():
            return CHARACTERISTICS[tag](relation, self._annotations())
        if tag == "transitive_over":
            members = [relation, self._property(clause.id())]
        elif tag in ("holds_over_chain", "equivalent_to_chain"):
            members = [self._property(unescaped(word)) for word in clause.words(2, _LONGEST_CHAIN)]
        else:
            return self._metadata_link(relation, clause)
        annotations = self._annotations() + (REVERSIBLE,) * (tag == "equivalent_to_chain")
        return m.SubObjectPropertyOf(m.ObjectPropertyChain(tuple(members)), relation, annotations)

    def _of_tag(self, tag: m.AnnotationProperty, clause: Clause) -> m.Axiom | None:
        if clause.tag == "is_a" and (parent := self._ids.relation(clause.id())) not in self._relations:
            return m.SubAnnotationPropertyOf(tag, m.AnnotationProperty(parent), self._annotations())
        return self._metadata_link(tag, clause)

    def _of_instance(self, instance: m.NamedIndividual, clause: Clause) -> m.Axiom | None:
        if clause.tag == "instance_of":
            return m.ClassAssertion(self._class(clause.id()), instance, self._annotations())
        if (link := self._metadata_link(instance, clause)) or clause.tag not in ("relationship", "property_value"):
            return link
        relation, value = property_value(self._ids, clause)
        if type(value) is not m.IRI or (clause.tag == "property_value" and relation not in self._relations):
            return None
        other = m.NamedIndividual(value.iri)
        return m.ObjectPropertyAssertion(m.ObjectProperty(relation), instance, other, self._annotations())
