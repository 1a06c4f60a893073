"""Sorts the axioms of a document into OBO stanzas, and finds those that are left over."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import OBO_ID, OBO_IN_OWL, REPLACED_BY, SYNONYM_TYPE, TRUE, XREF, language_rank
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import annotated, substitution
from ontostore.syntax.obo.annotation_lines import AnnotationLines, Said, plain_text, tag_of
from ontostore.syntax.obo.axioms import CHARACTERISTICS, merge_axioms
from ontostore.syntax.obo.layout import TAG_RANKS, Line, quoted
from ontostore.syntax.obo.logical_lines import LogicalLines
from ontostore.syntax.obo.short_ids import ShortIds, UnsayableError
from ontostore.syntax.obo.stanzas import SCOPES

STANZAS = {m.Class: "Term", m.ObjectProperty: "Typedef", m.AnnotationProperty: "Typedef", m.NamedIndividual: "Instance"}
_HEADER_TAGS = TAG_RANKS[""].keys() - {"subsetdef", "synonymtypedef"}
_ONCE = frozenset(["name", "def", "created_by", "creation_date", "format-version", "default-namespace", "date"])
_DEFINED_IN_HEADER = {"subsetdef": "comment", "synonymtypedef": "name"}
_SHORTHAND, _METADATA, _CLASS_LEVEL = (
    m.AnnotationProperty(OBO_IN_OWL + name) for name in ("shorthand", "is_metadata_tag", "is_class_level")
)


class Placement:
    """With `simplifies`, an axiom that has no exact line is written without the details that stand in the way."""

    def __init__(
        self, document: Document, ontology: str, idspaces: dict[str, str], is_native: bool, simplifies: bool
    ) -> None:
        self.header: list[Line] = []
        self.stanzas: defaultdict[m.Entity, list[Line]] = defaultdict(list)
        self.left_over: list[m.Axiom | m.Annotation] = []
        self.simplified: list[m.Axiom | m.Annotation] = []
        self._simplifies = simplifies
        self._is_native = is_native
        self._implied: set[m.Axiom] = set()
        self._declared: set[m.Entity] = set()
        self._about: defaultdict[str, list[m.AnnotationAssertion]] = defaultdict(list)
        others = self._index(document)
        stated = {iri: id_ for iri in self._about for id_ in self._texts(iri, OBO_ID)}
        self.ids = ShortIds(ontology, idspaces, stated)
        self._notes = AnnotationLines(self.ids, is_native)
        self._metadata = {x for x in self._marked(_METADATA) if m.ObjectProperty(x) not in self._declared}
        relations = {
            iri: (self._texts(iri, _SHORTHAND), self._texts(iri, XREF, or_annotated=True))
            for iri, said in self._about.items()
            if m.Class(iri) not in self._declared and any(x.property is XREF for x in said)
        }
        self._without_xrefs = self.ids.name_relations({x: y for x, y in relations.items() if self._is_relation(x)})
        special = self._metadata | self._marked(_CLASS_LEVEL)
        self._logic = LogicalLines(self.ids, self._notes, special, frozenset(document.source_spellings))
        self._instances = {
            x for x in self._declared if type(x) is m.NamedIndividual and self._owner(x.iri) is x and x.iri in stated
        }
        self._namespace = ""
        for annotation in document.annotations:
            self._place(annotation, self._add_to_header)
        for axiom in others:
            self._place(axiom, self._add_axiom)
        self._add_assertions()
        if not is_native:
            self._add_bare_stanzas()
        self._drop_implied()

    def _index(self, document: Document) -> list[m.Axiom]:
        """Index the declarations and annotation assertions, and return the other axioms."""
        others = []
        for axiom in document.axioms:
            if type(axiom) is m.AnnotationAssertion and type(axiom.subject) is m.IRI:
                self._about[axiom.subject.iri].append(axiom)
            elif type(axiom) is m.Declaration:
                self._declared.add(axiom.entity)
                self.left_over.append(axiom)
            else:
                others.append(axiom)
        return others

    def _texts(self, iri: str, property_: m.AnnotationProperty, or_annotated: bool = False) -> list[str]:
        said = [x for x in self._about.get(iri, ()) if x.property is property_ and (or_annotated or not x.annotations)]
        return [text for assertion in said if (text := plain_text(assertion.value)) is not None]

    def _marked(self, flag: m.AnnotationProperty) -> set[str]:
        return {iri for iri, said in self._about.items() for x in said if x.property is flag and x.value is TRUE}

    def _is_relation(self, iri: str) -> bool:
        return iri in self._metadata or m.NamedIndividual(iri) not in self._declared

    def _owner(self, iri: str) -> m.Entity | None:
        """Return the entity whose stanza holds the annotations of an IRI."""
        for kind in (m.Class, m.ObjectProperty, m.NamedIndividual):
            if (entity := kind(iri)) in self._declared or entity in self.stanzas:
                return entity
        return m.AnnotationProperty(iri) if iri in self._metadata else None

    def _place(self, statement: Any, add: Callable[[Any], None]) -> None:
        tags, fillers = len(self._notes.tags), len(self._logic.fillers)
        for attempt in self._attempts(statement):
            try:
                add(attempt)
            except UnsayableError:
                del self._notes.tags[tags:], self._logic.fillers[fillers:]
                continue
            if attempt is not statement:
                self.simplified.append(statement)
            return
        self.left_over.append(statement)

    def _attempts(self, statement: Any) -> Iterator[Any]:
        """Yield a statement, then the same with only plain texts, and then with fewer and fewer annotations."""
        yield statement
        if not self._simplifies:
            return
        value = statement.value if isinstance(statement, Said) else None
        if type(value) is m.Literal and self._notes.has_unwritable_type(value):
            statement = substitution({value: m.Literal(value.text)})(statement)
        plain = [
            m.Annotation(x.property, x.value if x.property is SYNONYM_TYPE else m.Literal(x.value.values()[0]))
            for x in statement.annotations
        ]
        for kept in (plain, [x for x in plain if x.property.iri.startswith(OBO_IN_OWL)], []):
            yield annotated(statement, kept)

    def _add_to_header(self, annotation: m.Annotation) -> None:
        tag = tag_of(annotation.property)
        tag = "remark" if tag == "comment" else tag
        is_free = tag not in _ONCE or all(line.tag != tag for line in self.header)
        line = self._notes.line(
            annotation, tag, _HEADER_TAGS if is_free and (tag == "remark" or not annotation.annotations) else ()
        )
        if line.tag == "remark":
            self._notes.tags.remove("remark")
        if line.tag == "default-namespace":
            self._namespace = line.text
        self.header.append(line)

    def _add_axiom(self, axiom: m.Axiom) -> None:
        match axiom:
            case m.SubAnnotationPropertyOf(sub, parent) if (tag := tag_of(parent)) in _DEFINED_IN_HEADER:
                self._define_in_header(tag, sub.iri, axiom.annotations)
            case m.SubAnnotationPropertyOf(sub, parent) if self._is_native and {sub.iri, parent.iri} <= self._metadata:
                id_ = self.ids[parent.iri]
                self._add_lines(sub, [Line("is_a", id_, (id_,), self._notes.block(axiom.annotations), True)])
            case m.ClassAssertion(_, m.NamedIndividual() as instance) | m.ObjectPropertyAssertion(
                _, m.NamedIndividual() as instance
            ):
                if instance not in self._instances:
                    raise UnsayableError
                self._add_lines(instance, [self._logic.instance_line(axiom)])
            case _:
                entity, lines = self._logic.lines(axiom)
                if entity.iri in self._metadata and type(entity) is m.ObjectProperty:
                    raise UnsayableError
                self._add_lines(entity, lines)

    def _define_in_header(self, tag: str, iri: str, annotations: tuple[m.Annotation, ...]) -> None:
        """Write a subset or a type of synonym. Its line must have a description, so an empty one may be added."""
        id_, block = self.ids[iri], self._notes.block(annotations)
        described_by = m.AnnotationProperty(self.ids.expansion.tag_iri(_DEFINED_IN_HEADER[tag]))
        description = next(iter(self._texts(iri, described_by)), "")
        words = [id_, quoted(description)]
        self._implied.add(m.AnnotationAssertion(described_by, m.IRI(iri), m.Literal(description)))
        self._notes.tags.append(tag)
        for scope in SCOPES if tag == "synonymtypedef" else ():
            has_scope, value = (self.ids.expansion.tag_iri(name) for name in ("scope", scope))
            assertion = m.AnnotationAssertion(m.AnnotationProperty(has_scope), m.IRI(iri), m.IRI(value))
            if len(words) == 2 and assertion in self._about.get(iri, ()):
                words.append(scope)
                self._implied.add(assertion)
                self._notes.tags += ["scope", scope]
        self.header.append(Line(tag, " ".join(words), (id_,), block))

    def _add_assertions(self) -> None:
        merged = {iri: found for iri in self._about if (found := self._merged_into(iri))}
        for iri, said in self._about.items():
            if iri not in merged:
                self._describe(iri, said)
        for iri, (old, new) in merged.items():
            if type(new) is m.ObjectProperty:
                self.stanzas[new].append(Line("alt_id", self.ids[iri], (self.ids[iri],)))
            if any(line.tag == "alt_id" and line.text == self.ids[iri] for line in self.stanzas.get(new, ())):
                self._implied.update(merge_axioms(old, m.IRI(new.iri)))
            else:
                self._describe(iri, self._about[iri])

    def _merged_into(self, iri: str) -> tuple[Any, Any] | None:
        """Return an entity and its successor, if all that is said of it is what an `alt_id` says."""
        said = self._about[iri]
        successors = [x.value for x in said if x.property is REPLACED_BY] if len(said) == 3 else []
        old = self._owner(iri) if successors else None
        if isinstance(old, m.Class | m.ObjectProperty) and type(successor := successors[0]) is m.IRI:
            new = type(old)(successor.iri)
            with suppress(UnsayableError):
                is_named = self.ids[iri] and self.ids[new.iri] and self._owner(new.iri) is new
                if is_named and set(said) < set(merge_axioms(old, successor)):
                    return old, new
        return None

    def _describe(self, iri: str, said: list[m.AnnotationAssertion]) -> None:
        entity = None if is_reserved(iri) else self._owner(iri)
        try:
            if entity is None or (type(entity) is m.NamedIndividual and entity not in self._instances):
                raise UnsayableError
            id_ = self.ids[iri]
        except UnsayableError:
            self.left_over += said
            return
        allowed = set(TAG_RANKS[STANZAS[type(entity)]])
        if type(entity) is m.ObjectProperty:
            allowed -= {"alt_id", "domain", "range"}
        if iri in self._without_xrefs:
            allowed.discard("xref")
        lines: list[Line] = []

        def add(assertion: m.AnnotationAssertion) -> None:
            line = self._assertion_line(entity, assertion, allowed)
            if line.tag in _ONCE and not self._is_native:
                allowed.discard(line.tag)
            lines.append(line)

        implicit = (
            [OBO_ID, _SHORTHAND] if id_ in self.ids.expansion.shorthands and type(entity) is not m.Class else [OBO_ID]
        )
        is_implicit = False
        # A text in English goes first, since it is the one that `name` or `def` should hold.
        for assertion in sorted(said, key=lambda x: language_rank(x.value)) if self._simplifies else said:
            if assertion.property in implicit and plain_text(assertion.value) == id_ and not assertion.annotations:
                is_implicit = True
            else:
                self._place(assertion, add)
        namespaces = [line for line in lines if line.tag == "namespace"]
        if lines or is_implicit:
            is_default = [(line.text, line.qualifiers) for line in namespaces] == [(self._namespace, "")]
            self.stanzas[entity] += [line for line in lines if not is_default or line.tag != "namespace"]

    def _assertion_line(self, entity: m.Entity, assertion: m.AnnotationAssertion, allowed: set[str]) -> Line:
        tag, value = tag_of(assertion.property), assertion.value
        is_axiom = value is TRUE and type(entity) is m.ObjectProperty and tag in (*CHARACTERISTICS, "is_metadata_tag")
        if is_axiom or (tag == "alt_id" and not self._may_be_merged(plain_text(value) or "", entity)):
            tag = ""
        if (
            type(value) is m.IRI
            and type(entity) is m.NamedIndividual
            and m.ObjectProperty(assertion.property.iri) in self._declared
        ):
            raise UnsayableError
        line = self._notes.line(assertion, tag, allowed)
        is_link = line.tag == "property_value" and type(value) is m.IRI and assertion.property.iri in self._metadata
        return line._replace(tag="relationship", is_explained=True) if is_link and type(entity) is m.Class else line

    def _may_be_merged(self, id_: str, entity: m.Entity) -> bool:
        """An `alt_id` deprecates the term that has this id, so it must not be one that is still in use."""
        old = m.Class(self.ids.expansion.iri(id_))
        if type(entity) is not m.Class or (old not in self._declared and old.iri not in self._about):
            return True
        return set(merge_axioms(old, m.IRI(entity.iri))[1:]) <= set(self._about.get(old.iri, ()))

    def _add_bare_stanzas(self) -> None:
        """Give a stanza to each class and relation that is only declared. From OBO, those would be foreign terms."""
        for entity in self._declared:
            if isinstance(entity, m.Class | m.ObjectProperty) and not is_reserved(entity.iri):
                with suppress(UnsayableError):
                    self._add_lines(entity, [])

    def _add_lines(self, entity: m.Entity, lines: list[Line]) -> None:
        if self.ids[entity.iri]:
            self.stanzas[entity] += lines

    def _drop_implied(self) -> None:
        """Remove the left-over axioms that a reader adds of its own accord."""
        expansion = self.ids.expansion
        tags = {*self._notes.tags, "format-version", *(["id"] if self.stanzas else ())}
        if self._namespace and self.stanzas:
            tags.add("namespace")
        if any(self.ids[entity.iri] in expansion.shorthands for entity in self.stanzas):
            tags.add("shorthand")
        for tag in tags:
            expansion.tag(tag)
        self._implied.update(expansion.axioms, map(m.Declaration, {*self.stanzas, *self._logic.fillers}))
        self.left_over = [statement for statement in self.left_over if statement not in self._implied]
