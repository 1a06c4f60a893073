"""Reads OBO Graphs as OWL. Several graphs in one document are merged."""

from collections.abc import Iterator
from typing import Any

from ontostore.errors import InputError
from ontostore.limits import Limits
from ontostore.notices import Notice
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import DEFINITION, DEPRECATED, OBO_IN_OWL, OBO_PREFIXES, SYNONYM_TYPE, TRUE, XREF
from ontostore.owl.vocabulary import XSD_STRING
from ontostore.syntax.listing import listed
from ontostore.syntax.obo.identifiers import UNNAMED, Identifiers
from ontostore.syntax.obographs.vocabulary import COMMENT, NODE_TYPES, SUBSET, SYNONYMS, value_of
from ontostore.syntax.parsers.jsonld_nesting import checked_nesting, json_tree
from ontostore.syntax.terminals import literal

_JSON_TYPES = {dict: "an object", list: "a list", str: "a string", bool: "true or false"}
_INCLUSIONS: dict[Any, Any] = {
    m.ObjectProperty: m.SubObjectPropertyOf,
    m.DataProperty: m.SubDataPropertyOf,
    m.AnnotationProperty: m.SubAnnotationPropertyOf,
}


def read_obographs(data: bytes, *, source: str, limits: Limits) -> Document:
    checked_nesting(data, source, limits)
    reader = _Reader()
    try:
        root = _Object(json_tree(data, source), "", reader.unread)
        if not (graphs := list(root.objects("graphs"))):
            raise InputError('this has no "graphs", so it is not OBO Graphs')
        (iri, version, annotations), *_ = map(reader.add_graph, graphs)
        root.done("@context", "$schema")
    except InputError as error:
        raise InputError(error.cause, source, error.line, error.column) from None
    warnings = []
    if graphs[1:]:
        warnings.append(
            Notice("graphs-merged", source, f"its {len(graphs)} graphs were merged under the header of the first")
        )
    if reader.unread:
        fields = listed(sorted(map(repr, reader.unread)))
        warnings.append(
            Notice("fields-left-out", source, f"left out fields that have no meaning in OWL here: {fields}")
        )
    return Document(
        iri=iri,
        version_iri=version if iri else None,
        annotations=annotations,
        axioms=tuple(reader.axioms),
        prefixes=OBO_PREFIXES,
        implied_prefixes=frozenset(OBO_PREFIXES),
        source=source,
        warnings=tuple(warnings),
    )


class _Object:
    """A JSON object whose fields are taken one by one. An error names the path to the value."""

    def __init__(self, fields: Any, path: str, unread: set[str]) -> None:
        self._fields = _checked(fields, dict, path or "the document")
        self.path = path
        self._unread = unread

    def take(self, name: str, kind: type = str) -> Any:
        value = self._fields.pop(name, None)
        return value if value is None or type(value) is kind else _checked(value, kind, self._path_of(name))

    def need(self, name: str) -> str:
        if not (value := self.take(name)):
            raise InputError(f'{self.path} has no "{name}"')
        return str(value)

    def texts(self, name: str) -> list[str]:
        return [_checked(text, str, f"each of {self._path_of(name)}") for text in self.take(name, list) or ()]

    def object(self, name: str) -> "_Object":
        return _Object(self.take(name, dict) or {}, self._path_of(name), self._unread)

    def objects(self, name: str, text_field: str | None = None) -> Iterator["_Object"]:
        """Yield the members of a list. With `text_field`, a string stands for an object with only that field."""
        for at, member in enumerate(self.take(name, list) or ()):
            fields = {text_field: member} if text_field and type(member) is str else member
            yield _Object(fields, f"{self._path_of(name)}[{at}]", self._unread)

    def done(self, *meaningless: str) -> None:
        """Note the fields that were not taken."""
        self._unread.update(name for name, value in self._fields.items() if value and name not in meaningless)

    def __bool__(self) -> bool:
        return bool(self._fields)

    def _path_of(self, name: str) -> str:
        return f"{self.path}.{name}".lstrip(".")


def _checked(value: Any, kind: type, path: str) -> Any:
    if type(value) is not kind:
        raise InputError(
            f"{path} must be {_JSON_TYPES[kind]}, and not {_JSON_TYPES.get(type(value), 'a number or null')}"
        )
    return value


class _Reader:
    def __init__(self) -> None:
        self.axioms: list[m.Axiom] = []
        self.unread: set[str] = set()
        self._kinds: dict[str, Any] = {}
        self._ids = Identifiers(UNNAMED, {"oboInOwl": OBO_IN_OWL}, [])

    def add_graph(self, graph: _Object) -> tuple[str | None, str | None, tuple[m.Annotation, ...]]:
        """Add the axioms of a graph, and return its header."""
        meta = graph.object("meta")
        header = graph.take("id") or None, meta.take("version") or None, self._label(graph) + self._meta(meta)
        for name, add in (
            ("nodes", self._add_node),
            ("edges", self._add_edge),
            ("equivalentNodesSets", self._add_equivalence),
            ("logicalDefinitionAxioms", self._add_definition),
            ("domainRangeAxioms", self._add_bounds),
            ("propertyChainAxioms", self._add_chain),
        ):
            for member in graph.objects(name):
                add(member)
                member.done("representativeNodeId")
        graph.done()
        return header

    def _iri(self, id_: str) -> str:
        """Expand an OBO id, which older files have in place of an IRI."""
        return id_ if ":/" in id_ or id_.startswith(("mailto:", "tag:")) else self._ids.iri(id_)

    def _label(self, owner: _Object) -> tuple[m.Annotation, ...]:
        text = owner.take("lbl")
        return () if text is None else (m.Annotation(m.RDFS_LABEL, m.Literal(text)),)

    def _meta(self, meta: _Object) -> tuple[m.Annotation, ...]:
        if not meta:
            return ()
        found = [m.Annotation(COMMENT, m.Literal(text)) for text in meta.texts("comments")]
        found += [m.Annotation(SUBSET, m.IRI(self._iri(subset))) for subset in meta.texts("subsets")]
        if meta.take("deprecated", bool):
            found.append(m.Annotation(DEPRECATED, TRUE))
        if definition := meta.object("definition"):
            definition.take("pred")
            found += self._valued(definition, DEFINITION)
        for xref in meta.objects("xrefs", "val"):
            xref.take("pred")
            found += self._valued(xref, XREF)
        for synonym in meta.objects("synonyms"):
            scope = synonym.take("pred") or "hasRelatedSynonym"
            found += self._valued(synonym, SYNONYMS.get(scope) or m.AnnotationProperty(self._iri(scope)))
        for entry in meta.objects("basicPropertyValues"):
            found += self._valued(entry, m.AnnotationProperty(self._iri(entry.need("pred"))), may_be_iri=True)
        meta.done()
        return tuple(found)

    def _valued(self, entry: _Object, property_: m.AnnotationProperty, may_be_iri: bool = False) -> list[m.Annotation]:
        text, datatype, language = entry.take("val"), entry.take("valType"), entry.take("lang")
        annotations = [m.Annotation(XREF, m.Literal(xref)) for xref in entry.texts("xrefs")]
        if kind := entry.take("synonymType"):
            annotations.append(m.Annotation(SYNONYM_TYPE, m.IRI(self._iri(kind))))
        annotations += [*self._label(entry), *self._meta(entry.object("meta"))]
        entry.done()
        if text is None:  # ROBOT writes an empty text so.
            text = ""
        if may_be_iri and not datatype and not language:
            return [m.Annotation(property_, value_of(text), tuple(annotations))]
        value = literal(text, self._iri(datatype) if datatype else XSD_STRING, language or "")
        return [m.Annotation(property_, value, tuple(annotations))]

    def _add_node(self, node: _Object) -> None:
        iri, types = self._iri(node.need("id")), {"type": node.take("type")}
        property_type = node.take("propertyType")
        if types["type"] == "PROPERTY" or (property_type and not types["type"]):
            types = {"type": "PROPERTY", "propertyType": property_type or "OBJECT"}
        if types["type"]:
            kind = next((kind for kind, words in NODE_TYPES.items() if words == types), None)
            if kind is None:
                raise InputError(f"{node.path} has the unknown type {' '.join(types.values())[:60]!r}")
            self._kinds.setdefault(iri, kind)
            self.axioms.append(m.Declaration(kind(iri)))
        for said in self._label(node) + self._meta(node.object("meta")):
            self.axioms.append(m.AnnotationAssertion(said.property, m.IRI(iri), said.value, said.annotations))

    def _add_edge(self, edge: _Object) -> None:
        sub, pred, obj = (
            self._iri(edge.take("subj") or edge.need("sub")),
            edge.need("pred"),
            self._iri(edge.need("obj")),
        )
        self.axioms.append(self._edge_axiom(sub, pred, obj, self._meta(edge.object("meta"))))

    def _edge_axiom(self, sub: str, pred: str, obj: str, notes: tuple[m.Annotation, ...]) -> Any:
        kind: Any = self._kinds.get(sub)
        if pred in ("subPropertyOf", "rdfs:subPropertyOf") or (
            pred == "is_a" and kind in _INCLUSIONS and self._kinds.get(obj) is kind
        ):
            kind = kind if kind in _INCLUSIONS else m.ObjectProperty
            return _INCLUSIONS[kind](kind(sub), kind(obj), notes)
        if pred in ("is_a", "rdfs:subClassOf"):
            return m.SubClassOf(m.Class(sub), m.Class(obj), notes)
        if pred in ("inverseOf", "owl:inverseOf"):
            return m.InverseObjectProperties((m.ObjectProperty(sub), m.ObjectProperty(obj)), notes)
        if pred in ("type", "rdf:type"):
            return m.ClassAssertion(m.Class(obj), m.NamedIndividual(sub), notes)
        link = self._iri(pred)
        if self._kinds.get(link) is m.AnnotationProperty or kind in _INCLUSIONS:
            return m.AnnotationAssertion(m.AnnotationProperty(link), m.IRI(sub), m.IRI(obj), notes)
        if kind is m.NamedIndividual:
            return m.ObjectPropertyAssertion(m.ObjectProperty(link), kind(sub), kind(obj), notes)
        return m.SubClassOf(m.Class(sub), m.ObjectSomeValuesFrom(m.ObjectProperty(link), m.Class(obj)), notes)

    def _class(self, id_: str) -> m.Class:
        return m.Class(self._iri(id_))

    def _property(self, id_: str) -> m.ObjectProperty:
        return m.ObjectProperty(self._iri(id_))

    def _add_equivalence(self, entry: _Object) -> None:
        if not (members := tuple(map(self._class, entry.texts("nodeIds")))):
            raise InputError(f'{entry.path} has no "nodeIds"')
        self.axioms.append(m.EquivalentClasses(members, self._meta(entry.object("meta"))))

    def _add_definition(self, entry: _Object) -> None:
        defined = self._class(entry.need("definedClassId"))
        operands: list[m.ClassExpression] = [*map(self._class, entry.texts("genusIds"))]
        restrictions = entry.take("restrictions", list) or []
        # Older versions of ROBOT put null for a conjunct that they cannot express. The rest is then only necessary.
        is_partial = None in restrictions
        for part in _Object(
            {"restrictions": [x for x in restrictions if x is not None]}, entry.path, self.unread
        ).objects("restrictions"):
            operands.append(
                m.ObjectSomeValuesFrom(self._property(part.need("propertyId")), self._class(part.need("fillerId")))
            )
        notes = self._meta(entry.object("meta"))
        if is_partial:
            self.unread.add("restrictions: null")
            self.axioms += [m.SubClassOf(defined, operand, notes) for operand in operands]
        elif operands:
            self.axioms.append(m.EquivalentClasses((defined, m.ObjectIntersectionOf(tuple(operands))), notes))
        else:
            raise InputError(f'{entry.path} has neither "genusIds" nor "restrictions"')

    def _add_bounds(self, entry: _Object) -> None:
        link, notes = self._property(entry.need("predicateId")), self._meta(entry.object("meta"))
        self.axioms += [m.ObjectPropertyDomain(link, self._class(x), notes) for x in entry.texts("domainClassIds")]
        self.axioms += [m.ObjectPropertyRange(link, self._class(x), notes) for x in entry.texts("rangeClassIds")]
        for edge in entry.objects("allValuesFromEdges"):
            only = m.ObjectAllValuesFrom(self._property(edge.need("pred")), self._class(edge.need("obj")))
            self.axioms.append(m.SubClassOf(self._class(edge.need("sub")), only, self._meta(edge.object("meta"))))

    def _add_chain(self, entry: _Object) -> None:
        if not (links := tuple(map(self._property, entry.texts("chainPredicateIds")))):
            raise InputError(f'{entry.path} has no "chainPredicateIds"')
        sub = m.ObjectPropertyChain(links) if links[1:] else links[0]
        self.axioms.append(
            m.SubObjectPropertyOf(sub, self._property(entry.need("predicateId")), self._meta(entry.object("meta")))
        )
