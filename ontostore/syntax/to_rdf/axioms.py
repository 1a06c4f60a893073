"""The header and the axioms as statements, gathered by subject."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from operator import attrgetter
from typing import Any, TypeAlias

from ontostore.owl import model as m
from ontostore.owl.document import Document, Term
from ontostore.owl.node import Node
from ontostore.owl.rule_names import by_name
from ontostore.owl.vocabulary import OWL, RDFS, SWRL, is_reserved
from ontostore.syntax.to_rdf.expressions import Values
from ontostore.syntax.to_rdf.round_trip import as_stated, plainest_inverses
from ontostore.syntax.to_rdf.trees import TYPE, Nested, Pairs, Value

Statement: TypeAlias = tuple[str, str, Value, tuple[m.Annotation, ...]]
"""A predicate, a text by which the value sorts, the value, and the annotations on that triple."""

ANONYMOUS_ONTOLOGY = "_:ontology"
ONTOLOGY = OWL + "Ontology"

ENTITY_TYPES: dict[type[Node], str] = {
    m.AnnotationProperty: OWL + "AnnotationProperty",
    m.Datatype: RDFS + "Datatype",
    m.ObjectProperty: OWL + "ObjectProperty",
    m.DataProperty: OWL + "DatatypeProperty",
    m.Class: OWL + "Class",
    m.NamedIndividual: OWL + "NamedIndividual",
}
# Without its type, a reader of RDF can only guess what kind of thing such a name is.
_NEEDED_TYPES = {kind: name for kind, name in ENTITY_TYPES.items() if kind is not m.NamedIndividual}

_FIRST_FIELD_TO_SECOND: dict[type[Node], str] = {
    m.SubClassOf: RDFS + "subClassOf",
    m.SubDataPropertyOf: RDFS + "subPropertyOf",
    m.SubAnnotationPropertyOf: RDFS + "subPropertyOf",
    m.ObjectPropertyDomain: RDFS + "domain",
    m.DataPropertyDomain: RDFS + "domain",
    m.AnnotationPropertyDomain: RDFS + "domain",
    m.ObjectPropertyRange: RDFS + "range",
    m.DataPropertyRange: RDFS + "range",
    m.AnnotationPropertyRange: RDFS + "range",
    m.DatatypeDefinition: OWL + "equivalentClass",
}
_CHARACTERISTICS: dict[type[Node], str] = {
    m.FunctionalObjectProperty: OWL + "FunctionalProperty",
    m.FunctionalDataProperty: OWL + "FunctionalProperty",
    m.InverseFunctionalObjectProperty: OWL + "InverseFunctionalProperty",
    m.ReflexiveObjectProperty: OWL + "ReflexiveProperty",
    m.IrreflexiveObjectProperty: OWL + "IrreflexiveProperty",
    m.SymmetricObjectProperty: OWL + "SymmetricProperty",
    m.AsymmetricObjectProperty: OWL + "AsymmetricProperty",
    m.TransitiveObjectProperty: OWL + "TransitiveProperty",
}
_OF_OBJECT_PROPERTIES = frozenset(_CHARACTERISTICS.values()) - {OWL + "FunctionalProperty"}
_CHAINS_OF_PAIRS: dict[type[Node], str] = {
    m.EquivalentClasses: OWL + "equivalentClass",
    m.EquivalentObjectProperties: OWL + "equivalentProperty",
    m.EquivalentDataProperties: OWL + "equivalentProperty",
    m.SameIndividual: OWL + "sameAs",
}
# The predicate for two members, and the type of the blank node that lists any other number.
_DISJOINTNESS: dict[type[Node], tuple[str, str]] = {
    m.DisjointClasses: (OWL + "disjointWith", OWL + "AllDisjointClasses"),
    m.DisjointObjectProperties: (OWL + "propertyDisjointWith", OWL + "AllDisjointProperties"),
    m.DisjointDataProperties: (OWL + "propertyDisjointWith", OWL + "AllDisjointProperties"),
    m.DifferentIndividuals: (OWL + "differentFrom", OWL + "AllDifferent"),
}
_NEGATIVE = OWL + "NegativePropertyAssertion", OWL + "assertionProperty", OWL + "sourceIndividual"
_OWN_NODES: dict[type[Node], tuple[str, ...]] = {
    m.NegativeObjectPropertyAssertion: (*_NEGATIVE, OWL + "targetIndividual"),
    m.NegativeDataPropertyAssertion: (*_NEGATIVE, OWL + "targetValue"),
}
_RULE = SWRL + "Imp", SWRL + "body", SWRL + "head"


class SubjectStatements:
    """All that a document says, by subject. Blank nodes have canonical labels.

    What RDF cannot tell apart gives the same statements, so that a document read back from them gives them again.
    """

    def __init__(self, document: Document) -> None:
        document = as_stated(document)
        self.ontology = document.iri or ANONYMOUS_ONTOLOGY
        self._spelled = set(document.source_spellings)
        declared: set[Node] = {axiom.entity for axiom in document.closure_axioms() if type(axiom) is m.Declaration}
        self._state(document, Values())
        if punned := _of_both_kinds(declared, self.values):
            self._state(document, Values(punned))
        self._add_missing_types(declared)
        self.misfit_types: list[tuple[str, Term]] = []
        """Characteristics that pass through, since their subject is no object property."""
        for subject, predicate, value in (*document.passed_through, *document.rdfs_typings):
            if predicate == TYPE and value in _OF_OBJECT_PROPERTIES and subject[:2] != "_:":
                if not any(said[::2] == (TYPE, value) for said in self.by_subject.get(subject, ())):
                    self.misfit_types.append((subject, value))
            else:
                self._add_triple(subject, predicate, value)

    def _state(self, document: Document, values: Values) -> None:
        self.values = values
        self.rule_names: set[str] = set()
        self.by_subject: defaultdict[str, list[Statement]] = defaultdict(list)
        self.general: list[tuple[str, Nested, Statement]] = []
        """Statements about an expression, each with the expression's key and value."""
        self.own_nodes: dict[str, tuple[Pairs, tuple[m.Annotation, ...]]] = {}
        """Axioms that are a blank node of their own, by their keys: what is said of it, and its annotations."""
        self.annotations: dict[m.Annotation, tuple[str, Value]] = {}
        """The predicate and value of each annotation on an axiom or on another annotation."""
        self._add_header(document)
        self._add_axioms(document.axioms)
        rules = [rule for axiom in document.axioms if type(axiom) is m.DLSafeRule for _, rule in by_name(axiom)]
        annotated = [axiom for axiom in document.axioms if axiom.annotations and type(axiom) is not m.DLSafeRule]
        self._add_annotations([*document.annotations, *annotated, *rules])

    def _add_header(self, document: Document) -> None:
        self._add_triple(self.ontology, TYPE, ONTOLOGY)
        if document.version_iri:
            self._add_triple(self.ontology, OWL + "versionIRI", document.version_iri)
        for imported in document.imports:
            self._add_triple(self.ontology, OWL + "imports", imported)
        for annotation in document.annotations:
            statement = self._statement(str(self.values[annotation.property]), annotation.value, annotation.annotations)
            self.by_subject[self.ontology].append(statement)

    def _add_axioms(self, axioms: Sequence[m.Axiom]) -> None:
        adders: dict[type[Node], Callable[[Any], None]] = {
            m.Declaration: self._add_declaration,
            m.AnnotationAssertion: self._add_assertion,
            m.ObjectPropertyAssertion: self._add_assertion,
            m.DataPropertyAssertion: self._add_assertion,
            m.ClassAssertion: self._add_class_assertion,
            m.SubObjectPropertyOf: self._add_sub_property,
            m.DisjointUnion: self._add_disjoint_union,
            m.HasKey: self._add_key,
            m.InverseObjectProperties: self._add_inverses,
            m.DLSafeRule: self._add_rule,
        }
        for kind, predicate in _FIRST_FIELD_TO_SECOND.items():
            adders[kind] = partial(self._add_fields, attrgetter(kind.fields[0].name, kind.fields[1].name), predicate)
        adders |= {kind: partial(self._add_characteristic, name) for kind, name in _CHARACTERISTICS.items()}
        adders |= {kind: partial(self._add_pairs, predicate) for kind, predicate in _CHAINS_OF_PAIRS.items()}
        adders |= {kind: partial(self._add_disjointness, *names) for kind, names in _DISJOINTNESS.items()}
        adders |= {kind: partial(self._add_own_node, spelling) for kind, spelling in _OWN_NODES.items()}
        for axiom in axioms:
            adders[type(axiom)](axiom)

    def _add_annotations(self, holders: Sequence[m.Axiom | m.Annotation]) -> None:
        level = {annotation for holder in holders for annotation in holder.annotations}
        while level:
            for annotation in level:
                self.annotations[annotation] = str(self.values[annotation.property]), self.values[annotation.value]
            level = {inner for annotation in level for inner in annotation.annotations if inner not in self.annotations}

    def _add_missing_types(self, declared: set[Node]) -> None:
        for node, name in self.values.items():
            if type(name) is not str or node in declared:
                continue
            if type(node) is m.Variable:
                self._add_triple(name, TYPE, SWRL + "Variable")
            elif type(node) in _NEEDED_TYPES and not is_reserved(name):
                self._add_triple(name, TYPE, _NEEDED_TYPES[type(node)])

    def _add_triple(self, subject: str, predicate: str, value: Term) -> None:
        self.by_subject[subject].append((predicate, value if isinstance(value, str) else value.key, value, ()))

    def _statement(self, predicate: str, node: Node, annotations: tuple[m.Annotation, ...]) -> Statement:
        if type(node) is m.Literal:
            return predicate, node.key, node, annotations
        value = self.values[node]
        return predicate, value if type(value) is str else "~" + node.key, value, annotations

    def _add(self, subject: Node, statement: Statement) -> None:
        value = self.values[subject]
        if type(value) is str:
            self.by_subject[value].append(statement)
        else:
            assert isinstance(value, Nested)
            self.general.append((subject.key, value, statement))

    def _add_list(self, subject: Node, predicate: str, members: Sequence[Node], axiom: m.Axiom) -> None:
        order = "~" + " ".join([member.key for member in members])
        self._add(subject, (predicate, order, self.values.listed(members), axiom.annotations))

    def _add_fields(self, fields: Callable[[Node], tuple[Node, Node]], predicate: str, axiom: m.Axiom) -> None:
        subject, value = fields(axiom)
        self._add(subject, self._statement(predicate, value, axiom.annotations))

    def _add_declaration(self, axiom: m.Declaration) -> None:
        name = ENTITY_TYPES[type(axiom.entity)]
        self.by_subject[axiom.entity.iri].append((TYPE, name, name, axiom.annotations))

    def _add_characteristic(self, name: str, axiom: m.FunctionalObjectProperty) -> None:
        self._add(axiom.property, (TYPE, name, name, axiom.annotations))

    def _add_assertion(self, axiom: m.AnnotationAssertion) -> None:
        values: Any = self.values
        statement = self._statement(values[axiom.property], axiom.value, axiom.annotations)
        self.by_subject[values[axiom.subject]].append(statement)

    def _add_class_assertion(self, axiom: m.ClassAssertion) -> None:
        self._add(axiom.individual, self._statement(TYPE, axiom.class_, axiom.annotations))

    def _add_sub_property(self, axiom: m.SubObjectPropertyOf) -> None:
        if isinstance(axiom.sub, m.ObjectPropertyChain):
            self._add_list(axiom.super, OWL + "propertyChainAxiom", axiom.sub.members, axiom)
        else:
            self._add(axiom.sub, self._statement(RDFS + "subPropertyOf", axiom.super, axiom.annotations))

    def _add_disjoint_union(self, axiom: m.DisjointUnion) -> None:
        self._add_list(axiom.class_, OWL + "disjointUnionOf", axiom.operands, axiom)

    def _add_key(self, axiom: m.HasKey) -> None:
        self._add_list(axiom.class_, OWL + "hasKey", axiom.object_properties + axiom.data_properties, axiom)

    def _add_pairs(self, predicate: str, axiom: m.EquivalentClasses | m.DisjointClasses) -> None:
        for subject, value in pairwise(axiom.operands * 2 if len(axiom.operands) == 1 else axiom.operands):
            self._add_symmetric(subject, predicate, value, axiom.annotations)

    def _add_symmetric(self, one: Node, predicate: str, other: Node, annotations: tuple[m.Annotation, ...]) -> None:
        """Add the triple in each direction that the source had, preferring a named individual as its subject."""
        if type(one) is m.AnonymousIndividual and type(other) is m.NamedIndividual:
            one, other = other, one
        first, second = self.values[one], self.values[other]
        if type(first) is str and type(second) is str and (second, predicate, first) in self._spelled:
            if (first, predicate, second) in self._spelled:
                self._add_triple(second, predicate, first)
            else:
                one, other = other, one
        self._add(one, self._statement(predicate, other, annotations))

    def _add_inverses(self, axiom: m.InverseObjectProperties) -> None:
        first, second = plainest_inverses(axiom)
        self._add_symmetric(first, OWL + "inverseOf", second, axiom.annotations)

    def _add_disjointness(self, predicate: str, name: str, axiom: m.DisjointClasses) -> None:
        if len(axiom.operands) == 2:
            self._add_pairs(predicate, axiom)
        else:
            self._add_own_node((name, OWL + "members"), axiom)

    def _add_rule(self, axiom: m.DLSafeRule) -> None:
        for name, rule in by_name(axiom):
            # Merged documents may give two rules one name, under which their bodies and heads could not be paired.
            if name is None or name in self.rule_names:
                self._add_own_node(_RULE, rule)
            else:
                self.rule_names.add(name)
                for predicate, value in self.values.fields(rule, _RULE):
                    self.by_subject[name].append((predicate, value if type(value) is str else "~", value, ()))

    def _add_own_node(self, spelling: tuple[str, ...], axiom: m.Axiom) -> None:
        self.own_nodes[axiom.key] = self.values.fields(axiom, spelling), axiom.annotations


def _of_both_kinds(declared: set[Node], used: Values) -> frozenset[str]:
    """Return the IRIs that name an object property and a data property."""
    data = {node.iri for nodes in (declared, used) for node in nodes if type(node) is m.DataProperty}
    return frozenset(iri for iri in data if (twin := m.ObjectProperty(iri)) in declared or twin in used)
