"""Writes OBO Graphs with the fields that ROBOT gives them, one node or edge a line."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.metadata import DEFINITION, DEPRECATED, OBO_ID, SYNONYM_TYPE, TRUE, XREF, language_rank
from ontostore.owl.prefixes import PrefixedNames, local_name
from ontostore.syntax.losses import Losses
from ontostore.syntax.obographs.vocabulary import COMMENT, NODE_TYPES, SUBSET, SYNONYMS, value_of

_Json = dict[str, Any]
_Said = m.Annotation | m.AnnotationAssertion
_SCOPES = {property_: name for name, property_ in SYNONYMS.items()}
_META_ORDER = ("definition", "comments", "subsets", "synonyms", "xrefs", "basicPropertyValues", "deprecated")
_LISTS = (
    "nodes",
    "edges",
    "equivalentNodesSets",
    "logicalDefinitionAxioms",
    "domainRangeAxioms",
    "propertyChainAxioms",
)
_encoded = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def write_obographs(document: Document, losses: Losses) -> Iterator[str]:
    graph = _Graph(document)
    meta = graph.meta_of(document.annotations) | ({"version": document.version_iri} if document.version_iri else {})
    losses.leave_out(graph.left_out, PrefixedNames(document.prefixes))
    losses.simplify(graph.simplified)
    if document.imports:
        losses.warn("imports-left-out", "OBO Graphs has no imports; give --merge-imports to include their terms")
    heading = [f'  "{key}": {_encoded(value)},\n' for key, value in (("id", document.iri), ("meta", meta)) if value]
    yield '{"graphs": [{\n' + "".join(heading)
    for name, members in graph.lists.items():
        if members or name in ("nodes", "edges"):
            yield f'  "{name}": [' if name == "nodes" else f',\n  "{name}": ['
            for at, member in enumerate(members):
                yield f"{',' if at else ''}\n    {_encoded(member)}"
            yield "\n  ]"
    yield "\n}]}\n"


class _Graph:
    def __init__(self, document: Document) -> None:
        self.lists: dict[str, list[_Json]] = {name: [] for name in _LISTS}
        self.left_out: list[m.Axiom | m.Annotation] = []
        self.simplified: set[m.Axiom | m.Annotation] = set()
        self._kinds: dict[str, Any] = {}
        self._bounds: dict[str, _Json] = {}
        ranks = {kind: rank for rank, kind in enumerate([*NODE_TYPES, None])}
        declarations = [axiom for axiom in document.axioms if type(axiom) is m.Declaration]
        for declaration in sorted(declarations, key=lambda x: ranks.get(type(x.entity), len(ranks))):
            kind = type(declaration.entity)
            if kind not in NODE_TYPES or self._kinds.setdefault(declaration.entity.iri, kind) is not kind:
                self.left_out.append(declaration)
            elif declaration.annotations:
                self.simplified.add(declaration)
        about: defaultdict[str, list[m.AnnotationAssertion]] = defaultdict(list)
        for axiom in document.axioms:
            if type(axiom) is m.AnnotationAssertion and type(axiom.subject) is m.IRI:
                about[axiom.subject.iri].append(axiom)
            elif type(axiom) is not m.Declaration and not self._add(axiom):
                self.left_out.append(axiom)
        iris = sorted(
            {*self._kinds, *about},
            key=lambda iri: (ranks[self._kinds.get(iri)], iri.removesuffix(local_name(iri)), iri),
        )
        self.lists["nodes"] = [self._node(iri, about.pop(iri, [])) for iri in iris]
        self.lists["domainRangeAxioms"] = [self._bounds[iri] for iri in sorted(self._bounds)]

    def _node(self, iri: str, said: list[m.AnnotationAssertion]) -> _Json:
        node: _Json = {"id": iri}
        said = [assertion for assertion in said if assertion.property is not OBO_ID]
        if label := _best(said, m.RDFS_LABEL):
            said.remove(label)
            node["lbl"] = self._text(label)
        node |= NODE_TYPES.get(self._kinds.get(iri), {})
        meta = self.meta_of(said, is_node=True)
        return node | {"meta": meta} if meta else node

    def meta_of(self, said: Iterable[_Said], is_node: bool = False) -> _Json:
        """Return the `meta` of annotations. Only that of a node has fields for particular properties."""
        meta: _Json = {}
        definition = _best(said, DEFINITION) if is_node else None
        for each in said:
            property_, value = each.property, each.value
            is_text = is_node and type(value) is m.Literal
            if isinstance(value, m.AnonymousIndividual):
                self.left_out.append(each)
            elif each is definition:
                meta["definition"] = self._with_xrefs(each, {})
            elif is_text and property_ in _SCOPES:
                meta.setdefault("synonyms", []).append(self._with_xrefs(each, {"pred": _SCOPES[property_]}))
            elif is_text and property_ is XREF:
                meta.setdefault("xrefs", []).append({"val": self._text(each)})
            elif is_text and property_ is COMMENT:
                meta.setdefault("comments", []).append(self._text(each))
            elif is_node and property_ is SUBSET and type(value) is m.IRI and not each.annotations:
                meta.setdefault("subsets", []).append(value.iri)
            elif is_node and property_ is DEPRECATED and value is TRUE and not each.annotations:
                meta["deprecated"] = True
            else:
                text = value.iri if isinstance(value, m.IRI) else value.text
                if each.annotations or value_of(text) is not value:
                    self.simplified.add(each)
                meta.setdefault("basicPropertyValues", []).append({"pred": property_.iri, "val": text})
        return {key: meta[key] for key in _META_ORDER if key in meta}

    def _text(self, said: Any) -> str:
        if said.annotations or said.value is not m.Literal(said.value.text):
            self.simplified.add(said)
        return str(said.value.text)

    def _with_xrefs(self, said: Any, entry: _Json) -> _Json:
        entry["val"] = said.value.text
        is_exact = said.value is m.Literal(said.value.text)
        for annotation in said.annotations:
            value = annotation.value
            if annotation.property is XREF and type(value) is not m.AnonymousIndividual:
                entry.setdefault("xrefs", []).append(text := value.values()[0])
                is_exact &= annotation is m.Annotation(XREF, m.Literal(text))
            elif (
                annotation.property is SYNONYM_TYPE
                and type(value) is m.IRI
                and entry.keys() & {"pred", "synonymType"} == {"pred"}
            ):
                entry["synonymType"] = value.iri
            else:
                is_exact = False
        if not is_exact:
            self.simplified.add(said)
        return entry

    def _add(self, axiom: m.Axiom) -> bool:
        """Add an axiom, or return False if the format has no place for it."""
        match axiom:
            case m.SubClassOf(m.Class(sub), m.Class(parent)):
                self._list("edges", axiom, sub=sub, pred="is_a", obj=parent)
            case m.SubClassOf(m.Class(sub), m.ObjectSomeValuesFrom(m.ObjectProperty(link), m.Class(filler))):
                if not (self._is(sub, m.Class) and self._is(link, m.ObjectProperty)):
                    return False
                self._list("edges", axiom, sub=sub, pred=link, obj=filler)
            case m.SubClassOf(m.Class(sub), m.ObjectAllValuesFrom(m.ObjectProperty(link), m.Class(filler))):
                self._bound(axiom, link, "allValuesFromEdges", {"sub": sub, "pred": link, "obj": filler})
            case m.SubObjectPropertyOf(m.ObjectProperty(sub), m.ObjectProperty(parent)) if self._is(
                sub, m.ObjectProperty
            ):
                self._list("edges", axiom, sub=sub, pred="subPropertyOf", obj=parent)
            case m.InverseObjectProperties((m.ObjectProperty(one), m.ObjectProperty(other))):
                self._list("edges", axiom, sub=one, pred="inverseOf", obj=other)
            case m.ClassAssertion(m.Class(class_), m.NamedIndividual(individual)):
                self._list("edges", axiom, sub=individual, pred="type", obj=class_)
            case m.ObjectPropertyAssertion(m.ObjectProperty(link), m.NamedIndividual(sub), m.NamedIndividual(other)):
                if self._kinds.setdefault(sub, m.NamedIndividual) is not m.NamedIndividual or not self._is(
                    link, m.ObjectProperty
                ):
                    return False
                self._list("edges", axiom, sub=sub, pred=link, obj=other)
            case m.ObjectPropertyDomain(m.ObjectProperty(link), m.Class(bound)):
                self._bound(axiom, link, "domainClassIds", bound)
            case m.ObjectPropertyRange(m.ObjectProperty(link), m.Class(bound)):
                self._bound(axiom, link, "rangeClassIds", bound)
            case m.SubObjectPropertyOf(m.ObjectPropertyChain(links), m.ObjectProperty(parent)):
                if not (chain := _iris(links, m.ObjectProperty)):
                    return False
                self._list("propertyChainAxioms", axiom, predicateId=parent, chainPredicateIds=chain)
            case m.EquivalentClasses((m.Class(defined), m.ObjectIntersectionOf(operands))):
                return self._define(axiom, defined, operands)
            case m.EquivalentClasses(operands) if iris := _iris(operands, m.Class):
                self._list("equivalentNodesSets", axiom, representativeNodeId=iris[0], nodeIds=iris)
            case _:
                return False
        return True

    def _is(self, iri: str, kind: type[m.Entity]) -> bool:
        """Say whether a reader, which goes by the type of the node, takes the IRI for an entity of this kind."""
        return self._kinds.get(iri, kind) is kind

    def _define(self, axiom: m.Axiom, defined: str, operands: Iterable[m.ClassExpression]) -> bool:
        parts: _Json = {}
        for operand in operands:
            match operand:
                case m.Class(genus):
                    parts.setdefault("genusIds", []).append(genus)
                case m.ObjectSomeValuesFrom(m.ObjectProperty(link), m.Class(filler)):
                    parts.setdefault("restrictions", []).append({"propertyId": link, "fillerId": filler})
                case _:
                    return False
        self._list("logicalDefinitionAxioms", axiom, definedClassId=defined, **parts)
        return True

    def _list(self, name: str, axiom: m.Axiom, **entry: Any) -> None:
        if axiom.annotations and (meta := self.meta_of(axiom.annotations)):
            entry["meta"] = meta
        self.lists[name].append(entry)

    def _bound(self, axiom: m.Axiom, link: str, field: str, value: object) -> None:
        if axiom.annotations:
            self.simplified.add(axiom)
        self._bounds.setdefault(link, {"predicateId": link}).setdefault(field, []).append(value)


def _best(said: Iterable[Any], property_: m.AnnotationProperty) -> Any:
    """Return the one text of a property that gets the field, preferring no language and then English."""
    texts = [each for each in said if each.property is property_ and type(each.value) is m.Literal]
    return min(texts, key=lambda each: language_rank(each.value), default=None)


def _iris(nodes: tuple[Any, ...], kind: type[m.Entity]) -> list[str]:
    return [node.iri for node in nodes] if all(type(node) is kind for node in nodes) else []
