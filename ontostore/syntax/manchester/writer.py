"""Writes Manchester syntax, a frame for each entity, with no frame or section that the OWL API cannot read."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ontostore.owl import model as m
from ontostore.owl.built_in import BUILT_IN_ENTITIES, BUILT_IN_PROPERTIES
from ontostore.owl.document import Document
from ontostore.owl.node import Node
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import RDF_LANG_STRING, XSD_STRING
from ontostore.owl.walk import bare, descendants, mentioning
from ontostore.syntax.losses import Losses
from ontostore.syntax.manchester import keywords as words
from ontostore.syntax.manchester.rendering import ENTITY_WORDS, HEADINGS, RELATIONS, Renderer
from ontostore.syntax.output_order import check_iris, refuse_oversized, written_arguments
from ontostore.syntax.terminals import quoted

_FRAMES = [m.AnnotationProperty, m.Datatype, m.ObjectProperty, m.DataProperty, m.Class, m.NamedIndividual]
_SECTIONS = (
    *("Annotations", "Characteristics", "EquivalentTo", "SubClassOf", "SubPropertyOf", "SubPropertyChain"),
    *("SuperClassOf", "SuperPropertyOf", "Domain", "Range", "InverseOf", "DisjointWith", "DisjointUnionOf", "HasKey"),
    *("Types", "Facts", "SameAs", "DifferentFrom"),
)
_SUPER = {"SubClassOf": "SuperClassOf", "SubPropertyOf": "SuperPropertyOf"}
_RIVALS = ((m.ObjectProperty, m.DataProperty), (m.Class, m.Datatype))
_Subject = m.Entity | m.AnonymousIndividual


def write_manchester(document: Document, losses: Losses) -> Iterator[str]:
    refuse_oversized(document)
    names = PrefixedNames(document.prefixes)
    parts = descendants([*document.annotations, *document.axioms])
    renderer = _ExactRenderer(names)
    frames = _Frames(parts, renderer)
    unclear = set(mentioning(document.axioms, _unclear(parts)))
    left_out, simplified = [], []
    for axiom in document.axioms:
        has_no_room = bool(axiom.annotations) and isinstance(axiom, m.Declaration | m.DLSafeRule)
        is_written = axiom not in unclear and (losses.is_allowed or not has_no_room)
        if not (is_written and frames.add(bare(axiom) if has_no_room else axiom)):
            left_out.append(axiom)
        elif has_no_room:
            simplified.append(axiom)
    losses.leave_out(left_out, names)
    losses.simplify(simplified)
    header = [iri for iri in (document.iri, document.iri and document.version_iri) if iri]
    yield from (f"Prefix: {prefix}: <{namespace}>\n" for prefix, namespace in names.prefixes.items())
    yield "\n" + " ".join(["Ontology:", *(f"<{iri}>" for iri in header)]) + "\n"
    yield from (f"Import: <{iri}>\n" for iri in document.imports)
    if document.annotations:
        yield _section("Annotations", map(frames.annotation, document.annotations), "")
    yield from frames.texts()
    check_iris(
        [*header, *document.imports, *names.prefixes.values(), *names, *renderer.full_iris],
        "Manchester syntax",
        document,
    )


def _unclear(parts: set[Node]) -> list[Node]:
    """Return what the syntax has no words for, and the entities whose kind a reader could not tell by their place."""
    found: list[Node] = [x for x in parts if isinstance(x, m.NaryDataSomeValuesFrom | m.NaryDataAllValuesFrom)]
    for rivals in _RIVALS:
        counts = Counter(node.iri for node in parts if isinstance(node, rivals))
        found += [rivals[1](iri) for iri, count in counts.items() if count > 1]
    return found


def _section(name: str, entries: Iterable[str], margin: str = "    ") -> str:
    return f"{margin}{name}:\n" + ",\n".join([f"{margin}    {entry}" for entry in entries]) + "\n"


class _ExactRenderer(Renderer):
    """Abbreviates neither literals nor variables, and leaves no precedence to the reader."""

    is_explicit = True

    def __init__(self, names: PrefixedNames) -> None:
        super().__init__(m.THING, names.__getitem__)
        self.full_iris: set[str] = set()
        self._names = names

    def _leaf(self, node: Any) -> str:
        if isinstance(node, m.Variable | m.IRI):  # The OWL API expands a prefix only in the name of an entity.
            self.full_iris.add(node.iri)
            return f"{'?' * (type(node) is m.Variable)}<{node.iri}>"
        return self._names[node.iri] if isinstance(node, m.Entity) else super()._leaf(node)

    def _literal(self, node: m.Literal, read_bare: Callable[[str], m.Literal | None]) -> str:
        if node.language:
            return f"{quoted(node.text)}@{node.language}"
        return quoted(node.text) + ("" if node.datatype == XSD_STRING else f"^^{self._names[node.datatype]}")


class _Frames:
    """The OWL API reads no name that lacks a frame, so each entity gets one, even if it was not declared."""

    def __init__(self, parts: set[Node], renderer: Renderer) -> None:
        self._text = renderer.text
        datatypes = {node.datatype for node in parts if type(node) is m.Literal} - {XSD_STRING, RDF_LANG_STRING}
        entities = {*(node for node in parts if isinstance(node, m.Entity)), *map(m.Datatype, datatypes)}
        entities.difference_update(set(BUILT_IN_ENTITIES).difference(BUILT_IN_PROPERTIES), _unclear(parts))
        self._frames: dict[_Subject, dict[str, list[str]]] = {entity: {} for entity in entities}
        self._by_iri = {entity.iri: entity for entity in sorted([*BUILT_IN_ENTITIES, *entities], reverse=True)}
        self._others: list[str] = []

    def texts(self) -> Iterator[str]:
        def rank(subject: _Subject) -> tuple[int, str]:
            return _FRAMES.index(type(subject)) if type(subject) in _FRAMES else len(_FRAMES), subject.key

        for subject in sorted(self._frames, key=rank):
            yield f"\n{ENTITY_WORDS.get(type(subject), 'Individual')}: {self._text(subject)}\n"
            sections = self._frames[subject]
            for name in sorted(sections, key=_SECTIONS.index):
                if name in ("DisjointUnionOf", "HasKey", "SubPropertyChain"):  # Each of these is one axiom.
                    yield from (_section(name, [entry]) for entry in sections[name])
                else:
                    yield _section(name, sections[name])
        yield from (f"\n{other}" for other in self._others)

    def annotation(self, annotation: m.Annotation | m.AnnotationAssertion) -> str:
        return f"{self._annotations_of(annotation)}{self._text(annotation.property)} {self._text(annotation.value)}"

    def _annotations_of(self, node: Any) -> str:
        return f"Annotations: {', '.join(map(self.annotation, node.annotations))} " if node.annotations else ""

    def add(self, axiom: Any) -> bool:
        """Put an axiom into the frame of its subject, or return False if it has no place."""
        kind, text = type(axiom), self._text
        row = written_arguments(axiom)[len(axiom.annotations) :]
        if kind is m.Declaration:
            return True
        if kind is m.DLSafeRule:
            self._others.append(text(axiom) + "\n")
            return True
        if kind is m.AnnotationAssertion:
            subject = self._by_iri.get(axiom.subject.iri) if type(axiom.subject) is m.IRI else axiom.subject
            return self._enter(subject, "Annotations", f"{text(axiom.property)} {text(axiom.value)}", axiom)
        if kind is m.ClassAssertion:
            return self._enter(axiom.individual, "Types", text(axiom.class_), axiom)
        if kind in words.FACT or kind in words.NEGATIVE_FACT:
            fact = f"{'not ' * (kind in words.NEGATIVE_FACT)}{text(axiom.property)} {text(axiom.value)}"
            return self._enter(axiom.subject, "Facts", fact, axiom)
        if kind not in RELATIONS:
            return self._enter(axiom.property, "Characteristics", HEADINGS[kind], axiom)
        if kind in HEADINGS and (len(row) != 2 or not isinstance(row[0], _Subject)):
            self._others.append(_section(HEADINGS[kind], [self._annotations_of(axiom) + ", ".join(map(text, row))], ""))
            return True
        section = RELATIONS[kind]
        if section in _SUPER and not isinstance(row[0], _Subject):
            section = "SubPropertyChain" if type(row[0]) is m.ObjectPropertyChain else _SUPER[section]
            row.reverse()
        return len(row) > 1 and self._enter(row[0], section, ", ".join(map(text, row[1:])), axiom)

    def _enter(self, subject: Node | None, section: str, entry: str, axiom: m.Axiom) -> bool:
        if not isinstance(subject, _Subject):
            return False
        self._frames.setdefault(subject, {}).setdefault(section, []).append(self._annotations_of(axiom) + entry)
        return True
