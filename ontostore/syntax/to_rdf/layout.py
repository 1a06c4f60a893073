"""The order in which a document's triples are written, and the reifications that carry its axioms' annotations."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count

from ontostore.owl import model as m
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.document import Document
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import OWL, RDF, RDFS, SWRL
from ontostore.syntax.to_rdf.axioms import ANONYMOUS_ONTOLOGY, Statement, SubjectStatements
from ontostore.syntax.to_rdf.nesting import DEEPEST, Nesting, references
from ontostore.syntax.to_rdf.trees import TYPE, Block, Description, Pairs, Tree, Value, fresh_labels, top_pairs

_AXIOM, _ANNOTATION = OWL + "Axiom", OWL + "Annotation"
_SOURCE, _PROPERTY, _TARGET = OWL + "annotatedSource", OWL + "annotatedProperty", OWL + "annotatedTarget"
_ABSOLUTE_IRI = re.compile('[A-Za-z][A-Za-z0-9+.-]*:[^\0- <>"{}|^`\\\\]*')

# A subject stands in the first section that one of its types belongs to.
_SECTIONS = {
    "Annotation properties": [OWL + "AnnotationProperty"],
    "Datatypes": [RDFS + "Datatype"],
    "Object properties": [OWL + "ObjectProperty"],
    "Data properties": [OWL + "DatatypeProperty"],
    "Other properties": [RDF + "Property"],
    "Classes": [OWL + "Class", RDFS + "Class"],
    "Individuals": [OWL + "NamedIndividual"],
    "Rule variables": [SWRL + "Variable"],
    "Rules": [SWRL + "Imp"],
    "Other resources": [],
}
_SECTION_OF_TYPE = {name: at for at, names in enumerate(_SECTIONS.values()) for name in names}
_OTHER = len(_SECTIONS) - 1
_GENERAL = "General axioms"

# The type that says what a subject is comes first, then these, then all other predicates by their IRIs.
_LEADING = [
    TYPE,
    *(OWL + name for name in ("versionIRI", "imports")),
    RDFS + "label",
    *(OWL + name for name in ("equivalentClass", "equivalentProperty", "sameAs")),
    *(RDFS + name for name in ("subClassOf", "subPropertyOf", "domain", "range")),
    *(OWL + name for name in ("inverseOf", "propertyChainAxiom", "disjointUnionOf", "disjointWith")),
    *(OWL + name for name in ("propertyDisjointWith", "differentFrom", "hasKey")),
]
_KINDS = frozenset([*_SECTION_OF_TYPE, OWL + "Ontology"])


class _Places(dict[str, str]):
    """A text by which each predicate sorts."""

    def __missing__(self, predicate: str) -> str:
        self[predicate] = f"\0{_LEADING.index(predicate):02}" if predicate in _LEADING else predicate
        return self[predicate]


class TripleLayout:
    """A document as blocks of RDF in a fixed order: the header, properties, classes, individuals, general axioms."""

    def __init__(self, document: Document) -> None:
        self._statements = statements = SubjectStatements(document)
        self._places = _Places()
        absolute = {name: space for name, space in document.prefixes.items() if _ABSOLUTE_IRI.fullmatch(space)}
        self.prefixes = PrefixedNames(absolute).prefixes
        """The document's usable prefixes, and those that the mapping itself needs."""
        has_rules = any(pairs[0] == (TYPE, SWRL + "Imp") for pairs, _ in statements.own_nodes.values())
        if (has_rules or statements.rule_names) and SWRL not in self.prefixes.values():
            prefix = next(name for number in count() if (name := f"swrl{number or ''}") not in self.prefixes)
            self.prefixes = dict(sorted({**self.prefixes, prefix: SWRL}.items()))
        heights = (value.height for value in statements.values.values() if isinstance(value, Tree))
        self._is_deep = max(statements.values.tallest_cells, max(heights, default=0)) >= DEEPEST
        has_labels = (
            statements.values.shared
            or m.AnonymousIndividual in map(type, statements.values)
            or any(is_blank(subject) or is_blank(value) for subject, _, value in document.passed_through)
        )
        self._references = references(statements) if has_labels else Counter()

    def own_predicates(self) -> set[str]:
        """Return every predicate that is written, apart from those of the mapping itself."""
        statements = self._statements
        return {
            *{statement[0] for said in statements.by_subject.values() for statement in said},
            *{predicate for predicate, _ in statements.annotations.values()},
            *{node.facet.iri for node in statements.values if type(node) is m.FacetRestriction},
        }

    def own_iris(self) -> set[str]:
        """Return every IRI that is written, apart from those of the mapping itself."""
        statements = self._statements
        terms = {
            *self.own_predicates(),
            *statements.by_subject,
            *[subject for subject, _ in statements.misfit_types],
            *statements.values.values(),
            *{statement[2] for said in statements.by_subject.values() for statement in said},
            *{node.value for node in statements.values if type(node) is m.FacetRestriction},
        }
        names = {term.datatype if type(term) is m.Literal else term for term in terms}
        return {name for name in names if type(name) is str and name[:2] != "_:"}

    def blocks(self) -> Iterator[Block]:
        nesting = Nesting(self._references, lambda label: self._said_of(label, iter(()))[0][1])
        for section, name, descriptions, labels in self._drafts(nesting):
            if nesting.waiting or self._is_deep:
                descriptions = nesting.arranged(descriptions, labels)
            yield Block(section, name, descriptions)

    def _drafts(self, nesting: Nesting) -> Iterator[tuple[str, str, list[Description], Iterator[str]]]:
        statements = self._statements
        for section, subject in self._subjects(nesting):
            labels = fresh_labels("e", subject)
            descriptions = self._said_of(subject, labels)
            if descriptions[0][1]:
                if subject[:2] == "_:" and not self._references[subject] and not self._is_annotated(subject):
                    descriptions[0] = None, descriptions[0][1]
                yield section, subject, descriptions, labels

        previous = None
        for key, expression, statement in sorted(statements.general, key=_general_order):
            predicate, order, _, annotations = statement
            name = " ".join([key, predicate, order, *[annotation.key for annotation in annotations]])
            if name != previous:
                previous, labels = name, fresh_labels("e", name)
                label = next(labels) if annotations else None
                descriptions = self._described(label, list(expression.pairs), [statement], labels)
                yield _GENERAL, name, descriptions, labels

        for name, (pairs, annotations) in statements.own_nodes.items():
            labels = fresh_labels("e", name)
            yield _GENERAL, name, self._annotated(pairs, annotations, labels), labels

        # From such a triple on, the OWL API takes its subject for an object property, whatever its declaration says.
        for subject, kind in statements.misfit_types:
            yield "Characteristics outside OWL 2 DL", f"{subject} {kind}", [(subject, [(TYPE, kind)])], iter(())

    def _subjects(self, nesting: Nesting) -> Iterator[tuple[str, str]]:
        statements = self._statements
        yield "", statements.ontology
        sections: list[list[str]] = [[] for _ in _SECTIONS]
        blank = set(statements.values.shared)
        for subject, said in statements.by_subject.items():
            if subject == statements.ontology:
                continue
            if subject[:2] == "_:":
                blank.add(subject)
            else:
                kinds = [_SECTION_OF_TYPE.get(order, _OTHER) for predicate, order, _, _ in said if predicate == TYPE]
                sections[min(kinds) if kinds else _OTHER].append(subject)
        for section, subjects in zip(_SECTIONS, sections, strict=True):
            for subject in sorted(subjects):
                yield section, subject
        for subject in sorted(blank):
            if self._references[subject] != 1:
                yield "Anonymous resources", subject
        # What no other subject has taken in lies on a cycle, or hangs on one.
        for subject in sorted(nesting.waiting & blank):
            if subject in nesting.waiting:
                nesting.waiting.remove(subject)
                yield "Anonymous resources", subject

    def _is_header_annotation(self, subject: str, predicate: str) -> bool:
        return subject == self._statements.ontology and m.AnnotationProperty(predicate) in self._statements.values

    def _is_annotated(self, subject: str) -> bool:
        return subject == ANONYMOUS_ONTOLOGY and any(said[3] for said in self._statements.by_subject[subject])

    def _said_of(self, subject: str, labels: Iterator[str]) -> list[Description]:
        places = self._places
        said = sorted(
            self._statements.by_subject.get(subject, ()),
            key=lambda statement: (places[statement[0]], statement[1] not in _KINDS, statement[1], statement[3]),
        )
        return self._described(subject, list(self._statements.values.shared.get(subject, ())), said, labels)

    def _described(
        self, subject: str | None, pairs: Pairs, said: list[Statement], labels: Iterator[str]
    ) -> list[Description]:
        descriptions: list[Description] = [(subject, pairs)]
        last_predicate = last_order = last_annotations = None
        for predicate, order, value, annotations in said:
            repeated = order == last_order and predicate == last_predicate
            if repeated and annotations == last_annotations:
                continue
            last_predicate, last_order, last_annotations = predicate, order, annotations
            if annotations:
                assert subject is not None
                if isinstance(value, Tree):
                    # The axiom and its reification must point at the same blank node.
                    tree, value, repeated = value, next(labels), False
                    descriptions.append((value, top_pairs(tree)))
                kind = _ANNOTATION if self._is_header_annotation(subject, predicate) else _AXIOM
                descriptions += self._annotated(_reification(kind, subject, predicate, value), annotations, labels)
            if not repeated:
                pairs.append((predicate, value))
        return descriptions

    def _annotated(
        self, pairs: Pairs, annotations: tuple[m.Annotation, ...], labels: Iterator[str]
    ) -> list[Description]:
        """Return a blank node with annotations, followed by a reification for each annotation that has its own."""
        pair_of = self._statements.annotations
        descriptions: list[Description] = []
        queue = [(pairs, annotations)]
        for pairs, annotations in queue:
            label = None
            for annotation in annotations:
                if annotation.annotations:
                    label = label or next(labels)
                    queue.append((_reification(_ANNOTATION, label, *pair_of[annotation]), annotation.annotations))
            descriptions.append((label, [*dict.fromkeys([*pairs, *map(pair_of.__getitem__, annotations)])]))
        return descriptions


def _reification(kind: str, subject: str, predicate: str, value: Value) -> Pairs:
    return [(TYPE, kind), (_SOURCE, subject), (_PROPERTY, predicate), (_TARGET, value)]


def _general_order(general: tuple[str, object, Statement]) -> tuple[object, ...]:
    key, _, (predicate, order, _, annotations) = general
    return key, predicate, order, annotations
