"""Parses the header and the frames of a Manchester document into one phrase for each axiom."""

from dataclasses import dataclass, field
from typing import Any

from ontostore.owl import model as m
from ontostore.owl.node import Node
from ontostore.syntax.manchester import keywords as words
from ontostore.syntax.manchester.grammar import DOCUMENT_TOKEN, Grammar, Name, Phrase

# The sections that relate the subject of a frame to each member of a list.
_RELATIONS: dict[str, dict[str, type[Node]]] = {
    "Class:": {
        "SubClassOf:": m.SubClassOf,
        "SuperClassOf:": m.SubClassOf,
        "EquivalentTo:": m.EquivalentClasses,
        "DisjointWith:": m.DisjointClasses,
        "Individuals:": m.ClassAssertion,
    },
    "ObjectProperty:": {
        "SubPropertyOf:": m.SubObjectPropertyOf,
        "SuperPropertyOf:": m.SubObjectPropertyOf,
        "SubPropertyChain:": m.SubObjectPropertyOf,
        "EquivalentTo:": m.EquivalentObjectProperties,
        "DisjointWith:": m.DisjointObjectProperties,
        "InverseOf:": m.InverseObjectProperties,
        "Domain:": m.ObjectPropertyDomain,
        "Range:": m.ObjectPropertyRange,
    },
    "DataProperty:": {
        "SubPropertyOf:": m.SubDataPropertyOf,
        "SuperPropertyOf:": m.SubDataPropertyOf,
        "EquivalentTo:": m.EquivalentDataProperties,
        "DisjointWith:": m.DisjointDataProperties,
        "Domain:": m.DataPropertyDomain,
        "Range:": m.DataPropertyRange,
    },
    "AnnotationProperty:": {
        "SubPropertyOf:": m.SubAnnotationPropertyOf,
        "SuperPropertyOf:": m.SubAnnotationPropertyOf,
        "Domain:": m.AnnotationPropertyDomain,
        "Range:": m.AnnotationPropertyRange,
    },
    "Datatype:": {"EquivalentTo:": m.DatatypeDefinition},
    "Individual:": {"Types:": m.ClassAssertion, "SameAs:": m.SameIndividual, "DifferentFrom:": m.DifferentIndividuals},
}
_SUBJECT_LAST = frozenset(["SuperClassOf:", "SuperPropertyOf:", "SubPropertyChain:", "Types:"])
_OTHER_SECTIONS = {
    "Class:": ("DisjointUnionOf:", "HasKey:"),
    "ObjectProperty:": ("Characteristics:",),
    "DataProperty:": ("Characteristics:",),
    "Individual:": ("Facts:",),
}
_SECTIONS = {frame: ("Annotations:", *_RELATIONS[frame], *_OTHER_SECTIONS.get(frame, ())) for frame in _RELATIONS}
_STARTS = frozenset([*_SECTIONS, *(f"{word}:" for word in words.LISTS), "Rule:"])
_RESERVED = words.OPERATORS.union(_STARTS, *_SECTIONS.values(), ["Prefix:", "Ontology:", "Import:"])


@dataclass
class ManchesterHeader:
    prefixes: dict[str, str] = field(default_factory=dict)
    iris: list[Name] = field(default_factory=list)
    imports: list[Name] = field(default_factory=list)
    annotations: list[Phrase] = field(default_factory=list)


class Frames(Grammar):
    def __init__(self, text: str, source: str | None, depth: int) -> None:
        super().__init__(text, DOCUMENT_TOKEN, _RESERVED, source, depth)
        self.declared: list[tuple[type[Node], Name]] = []

    def header(self) -> ManchesterHeader:
        header = ManchesterHeader()
        while self.skip("Prefix:"):
            if self.kind != "word" or not self.word.endswith(":"):
                raise self.unexpected("a prefix that ends in ':'")
            prefix = self.take()[:-1]
            if self.kind != "iri":
                raise self.unexpected("an IRI in angle brackets")
            header.prefixes[prefix] = self.take()[1:-1]
        if self.skip("Ontology:"):
            while len(header.iris) < 2 and self.at_name():
                header.iris.append(self.name())
        while self.word in ("Import:", "Annotations:"):
            if self.skip("Import:"):
                header.imports.append(self.name())
            header.annotations += self.annotations()
        return header

    def axioms(self) -> list[Phrase]:
        found: list[Phrase] = []
        while self.kind != "end":
            if self.word not in _STARTS:
                raise self.unexpected("a frame, such as 'Class:'")
            offset, start = self.offset, self.take()
            if start in _SECTIONS:
                found += self._frame(start, offset)
            elif start == "Rule:":
                found.append(self.rule())
                while self.at_expression():  # The OWL API may write several rules under one heading.
                    found.append(self.rule())
            else:
                members = [*self.annotations(), *self.listed(self.expression, ",")]
                found.append(Phrase(words.LISTS[start[:-1]], members, offset))
        return found

    def _frame(self, frame: str, offset: int) -> list[Phrase]:
        annotations = self.annotations()
        subject = self.expression()
        found = []
        if type(subject) is Name:
            kind = words.ENTITIES[frame[:-1]]
            self.declared.append((kind, subject))
            found.append(Phrase((m.Declaration,), [*annotations, kind, subject], offset))
        elif annotations:
            raise self.error("only the declaration of a name can be annotated", offset)
        while self.word in _SECTIONS[frame]:
            offset, section = self.offset, self.take()
            if section == "HasKey:":
                found.append(Phrase((m.HasKey,), [*self.annotations(), subject, *self.key()], offset))
            elif section == "DisjointUnionOf:":
                arguments = [*self.annotations(), subject, *self.listed(self.expression, ",")]
                found.append(Phrase((m.DisjointUnion,), arguments, offset))
            else:
                found.append(self._entry(frame, section, subject))
                while self.skip(","):
                    found.append(self._entry(frame, section, subject))
        if self.kind != "end" and self.word not in _STARTS:
            raise self.unexpected(f"another frame, or a section of '{frame}' ({' '.join(_SECTIONS[frame])})")
        return found

    def _entry(self, frame: str, section: str, subject: Any) -> Phrase:
        annotations = self.annotations()
        offset = self.offset
        if section == "Annotations:":
            return Phrase((m.AnnotationAssertion,), [*annotations, self.name(), subject, self.value()], offset)
        if section == "Facts:":
            readings = words.NEGATIVE_FACT if self.skip("not") else words.FACT
            return Phrase(readings, [*annotations, self.atomic(), subject, self.value()], offset)
        if section == "Characteristics:":
            at = 0 if frame == "ObjectProperty:" else 1
            allowed = {word: kinds[at] for word, kinds in words.CHARACTERISTICS.items() if at < len(kinds)}
            if self.word not in allowed:
                raise self.unexpected(" or ".join(f"'{word}'" for word in allowed))
            return Phrase((allowed[self.take()],), [*annotations, subject], offset)
        if section == "SubPropertyChain:":
            other = Phrase((m.ObjectPropertyChain,), self.listed(self.atomic, "o"), offset)
        else:
            other = self.expression()
        pair = [other, subject] if section in _SUBJECT_LAST else [subject, other]
        return Phrase((_RELATIONS[frame][section],), [*annotations, *pair], offset)
