"""Renders changes in Manchester syntax with labels, each under the entity that it is about."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ontostore.comparison.changes import Change, HeaderEntry, Kind, Statement, is_definition
from ontostore.owl import model as m
from ontostore.owl.blank_nodes import is_blank
from ontostore.owl.node import Node
from ontostore.owl.terms import Terms
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import with_parts
from ontostore.syntax.manchester import manchester_text


class Line(NamedTuple):
    kind: Kind
    added: bool
    entity: str | None
    """An IRI or a blank node."""
    heading: str
    text: str
    written: tuple[str, ...]
    is_definition: bool
    """It is a piece of a definition, which people would rather see whole."""
    text_property: str | None
    """The property, if it is an annotation whose value is a text."""


def lines_of(
    changes: Iterable[Change],
    terms: Terms,
    name: Callable[[str], str],
    old_name: Callable[[str], str] | None = None,
    *,
    as_written: bool = False,
) -> list[Line]:
    """Return the lines in display order. `name` shows an IRI within a line, and `old_name` within a removed one."""
    renderers = {True: _LineRenderer(name), False: _LineRenderer(old_name or name)}
    lines = []
    for kind, added, statement, written, on in changes:
        renderer = renderers[added]
        shown = renderer.familiar(statement) if isinstance(statement, m.LogicalAxiom) and not as_written else statement
        entity = None if kind is Kind.HEADER else _subject(on or (written[0] if written else shown))
        if isinstance(shown, m.DLSafeRule) and written:
            shown = written[0]
        heading = "(ontology)" if entity is None else entity if is_blank(entity) else terms.described(entity)
        text = renderer.with_annotations(shown) if isinstance(shown, m.Annotation) else renderer.text(shown)
        if on is not None:
            text += f"  on  {renderer.text(on)}"
        sources = tuple(map(renderer.with_annotations, written))
        is_piece = any(map(is_definition, written))
        lines.append(Line(kind, added, entity, heading, text, sources, is_piece, _text_property(statement)))
    kinds = list(Kind)
    return sorted(
        lines, key=lambda x: (kinds.index(x.kind), x.heading.casefold(), x.heading, x.added, x.written, x.text)
    )


def _text_property(statement: Statement) -> str | None:
    if isinstance(statement, m.Annotation | m.AnnotationAssertion) and type(statement.value) is m.Literal:
        return statement.property.iri
    return None


def _subject(statement: Statement) -> str | None:
    """Return the entity that an editor would show an axiom under: its subject, or else its least nested name."""
    if isinstance(statement, tuple):
        return None if isinstance(statement, HeaderEntry) else statement[0]
    first = [getattr(statement, name) for name in ("subject", "individual") if hasattr(statement, name)]
    level: list[Any] = first + [part for part in statement.parts() if type(part) is not m.Annotation]
    while level:
        for node in level:
            if type(node) is m.AnonymousIndividual:
                return node.node_id
            if isinstance(node, m.Entity | m.IRI) and (not is_reserved(node.iri) or node in first):
                return node.iri
        level = list(dict.fromkeys(part for node in level for part in node.parts()))
    return None


class _LineRenderer:
    def __init__(self, name: Callable[[str], str]) -> None:
        self._name = name
        self._familiar: dict[Node, Node] = {}

    def text(self, statement: Statement) -> str:
        if isinstance(statement, HeaderEntry):
            return f"{statement.keyword}: <{statement.iri}>"
        if isinstance(statement, tuple):
            return " ".join(self._term(term) for term in statement)
        return manchester_text(statement, self._name)

    def with_annotations(self, node: m.Axiom | m.Annotation) -> str:
        annotations = ", ".join([self.with_annotations(annotation) for annotation in node.annotations])
        return self.text(node) + (f"  [{annotations}]" if annotations else "")

    def familiar(self, node: Any) -> Any:
        """Return a canonical axiom in the syntactic form that people usually write."""
        if node not in self._familiar:
            self._familiar[node] = _as_people_say(with_parts(node, self.familiar))
        return self._familiar[node]

    def _term(self, term: str | m.Literal) -> str:
        if isinstance(term, str) and is_blank(term):
            return term
        return manchester_text(m.IRI(term) if isinstance(term, str) else term, self._name)


def _as_people_say(node: Node) -> Node:
    match node:
        case m.ObjectMinCardinality(1, property, m.ObjectOneOf((value,))):
            return m.ObjectHasValue(property, value)
        case m.DataMinCardinality(1, data_property, m.DataOneOf((literal,))):
            return m.DataHasValue(data_property, literal)
        case m.ObjectMinCardinality(1, property, filler):
            return m.ObjectSomeValuesFrom(property, filler)
        case m.DataMinCardinality(1, data_property, range):
            return m.DataSomeValuesFrom(data_property, range)
        case m.ObjectMaxCardinality(0, property, m.ObjectComplementOf(filler)):
            return m.ObjectAllValuesFrom(property, filler)
        case m.DataMaxCardinality(0, data_property, m.DataComplementOf(range)):
            return m.DataAllValuesFrom(data_property, range)
        case m.SubClassOf(m.ObjectSomeValuesFrom(m.ObjectInverseOf(property), m.THING), filler):
            return m.ObjectPropertyRange(property, filler)
        case m.SubClassOf(m.ObjectSomeValuesFrom(property, m.THING), filler):
            return m.ObjectPropertyDomain(property, filler)
        case m.SubClassOf(m.DataSomeValuesFrom(data_property, m.RDFS_LITERAL), filler):
            return m.DataPropertyDomain(data_property, filler)
        case m.SubClassOf(m.THING, m.DataAllValuesFrom(data_property, range)):
            return m.DataPropertyRange(data_property, range)
        case m.SubClassOf(m.THING, m.ObjectMaxCardinality(1, m.ObjectInverseOf(property), m.THING)):
            return m.InverseFunctionalObjectProperty(property)
        case m.SubClassOf(m.THING, m.ObjectMaxCardinality(1, property, m.THING)):
            return m.FunctionalObjectProperty(property)
        case m.SubClassOf(m.THING, m.DataMaxCardinality(1, data_property, m.RDFS_LITERAL)):
            return m.FunctionalDataProperty(data_property)
        case m.SubClassOf(m.ObjectIntersectionOf((one, other)), m.NOTHING):
            return m.DisjointClasses((one, other))
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(members), property) if members == (property, property):
            return m.TransitiveObjectProperty(property)
        case m.SubObjectPropertyOf(sub, m.ObjectInverseOf(property)) if sub is property:
            return m.SymmetricObjectProperty(property)
    return node
