"""The kinds of undeclared names, from their use.

Some uses fix a kind (a transitive property is an object property), others tie two kinds together (a property and its
range). Kinds spread along the ties from all known names at once, so the nearest evidence decides, and a name that gets
two kinds in one step gets none. No order of the triples enters into it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from ontostore.owl.document import Term
from ontostore.owl.vocabulary import SKOS, is_reserved
from ontostore.syntax.from_rdf import vocabulary as terms
from ontostore.syntax.from_rdf.graph import Graph, is_name
from ontostore.syntax.from_rdf.kinds import ANNOTATION, CHARACTERISTICS, DATA, LOGICAL, OBJECT, Kinds
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES

_SKOS_ANNOTATIONS = (
    "prefLabel altLabel hiddenLabel note changeNote definition editorialNote example historyNote scopeNote"
)
_CUSTOMARY_ANNOTATIONS = frozenset(SKOS + name for name in _SKOS_ANNOTATIONS.split())
_ANNOTATION_VOCABULARIES = tuple(WELL_KNOWN_PREFIXES[prefix] for prefix in ("dc", "dcterms", "oboInOwl"))
# A shape constrains data, also where it hangs on a class: its triples stay together, outside the axioms.
_SHACL = WELL_KNOWN_PREFIXES["sh"]

# Punning lets one name be a property and a class, so a use is a role and a term.
_PROPERTY, _RANGE = "property", "range"
_Use: TypeAlias = tuple[str, Term]


def infer_kinds(graph: Graph, kinds: Kinds, header_nodes: frozenset[str]) -> None:
    """Add to `kinds` all that the use of undeclared names shows."""
    evidence = _Evidence(graph, kinds)
    evidence.gather_from_property_axioms()
    if evidence.has_doubts():
        evidence.gather_from_restrictions()
        evidence.gather_from_classes()
        evidence.spread(evidence.fixed, (OBJECT, DATA))
        evidence.spread(evidence.kinds_of_values(), (OBJECT, DATA))
    evidence.spread(evidence.annotation_uses(header_nodes), (ANNOTATION,))


class _Evidence:
    def __init__(self, graph: Graph, kinds: Kinds) -> None:
        self._graph, self._kinds = graph, kinds
        self.fixed: dict[_Use, int] = defaultdict(int)
        self._ties: dict[_Use, list[_Use]] = defaultdict(list)
        self._logical: set[Term] = set()
        """Properties that stand where an annotation property cannot."""

    def _kind(self, use: _Use) -> int:
        return self._kinds.of_property(use[1]) if use[0] == _PROPERTY else self._kinds.of_range(use[1])

    def _is_open(self, use: _Use) -> bool:
        role, term = use
        if role == _PROPERTY:
            return term not in self._kinds.properties and is_name(term) and not is_reserved(term)
        return not self._kinds.of_range(term) and isinstance(term, str) and not is_reserved(term)

    def _fix(self, role: str, kind: int, names: Iterable[Term]) -> None:
        for name in set(names):
            if self._is_open((role, name)):
                self.fixed[role, name] |= kind

    def _tie(self, one: _Use, other: _Use) -> None:
        if self._is_open(other):
            self._ties[one].append(other)
        if self._is_open(one):
            self._ties[other].append(one)

    def _tie_members(self, role: str, node: Term, head: Term) -> None:
        for member in self._graph.loose_members(head):
            self._tie((role, node), (role, member))

    def _subjects(self, *predicates: str) -> list[Term]:
        return [subject for predicate in predicates for subject, _ in self._graph.pairs(predicate)]

    def _values(self, *predicates: str) -> list[Term]:
        return [value for predicate in predicates for _, value in self._graph.pairs(predicate)]

    def _members(self, heads: Iterable[Term]) -> list[Term]:
        return [member for head in set(heads) for member in self._graph.loose_members(head)]

    def _values_on(self, type_: str, predicate: str) -> Iterator[Term]:
        bit = terms.BITS[type_]
        return (value for node, value in self._graph.values[predicate].items() if self._graph.shapes[node] & bit)

    def gather_from_property_axioms(self) -> None:
        graph = self._graph
        for type_ in CHARACTERISTICS:
            self._fix(_PROPERTY, OBJECT, graph.typed.get(type_, ()))
        self._fix(_PROPERTY, OBJECT, self._subjects(terms.INVERSE_OF, terms.PROPERTY_CHAIN_AXIOM))
        self._fix(_PROPERTY, OBJECT, self._values(terms.INVERSE_OF))
        self._fix(_PROPERTY, OBJECT, self._members(self._values(terms.PROPERTY_CHAIN_AXIOM)))
        self._fix(_PROPERTY, DATA, self._members(self._values(terms.ON_PROPERTIES)))
        self._fix(_PROPERTY, OBJECT, self._values_on(terms.OBJECT_PROPERTY_ATOM, terms.PROPERTY_PREDICATE))
        self._fix(_PROPERTY, DATA, self._values_on(terms.DATA_PROPERTY_ATOM, terms.PROPERTY_PREDICATE))
        for node, name in graph.values[terms.ASSERTION_PROPERTY].items():
            self._fix(_PROPERTY, DATA if node in graph.values[terms.TARGET_VALUE] else OBJECT, [name])

        for predicate in (terms.SUB_PROPERTY_OF, terms.EQUIVALENT_PROPERTY, terms.PROPERTY_DISJOINT_WITH):
            for one, other in graph.pairs(predicate):
                self._tie((_PROPERTY, one), (_PROPERTY, other))
        for name, range_ in graph.pairs(terms.RANGE):
            self._tie((_PROPERTY, name), (_RANGE, range_))
        for head in self._values_on(terms.ALL_DISJOINT_PROPERTIES, terms.MEMBERS):
            members = graph.loose_members(head)
            self._logical.update(members)
            for member in members[1:]:
                self._tie((_PROPERTY, members[0]), (_PROPERTY, member))

        self._logical.update(
            graph.typed.get(terms.FUNCTIONAL, ()),
            graph.values[terms.ON_PROPERTY].values(),
            self._subjects(terms.PROPERTY_DISJOINT_WITH),
            self._values(terms.PROPERTY_DISJOINT_WITH),
            self._members(self._values(terms.HAS_KEY)),
        )

    def has_doubts(self) -> bool:
        """Return whether the slower part of the search can tell anything. In OWL 2 DL it cannot."""
        kinds = self._kinds
        return (
            bool(self.fixed or self._ties)
            or any(self._is_open((_PROPERTY, name)) for name in self._logical)
            or any(kind & LOGICAL == LOGICAL for kind in kinds.properties.values())
            or any(
                self._is_open((_RANGE, name))
                for predicate in (terms.ONE_OF, terms.UNION_OF, terms.INTERSECTION_OF)
                for name, _, _ in self._graph.statements.get(predicate, ())
            )
            or not all(
                kinds.of_range(one) or kinds.of_range(other) for one, other in self._graph.pairs(terms.EQUIVALENT_CLASS)
            )
        )

    def gather_from_restrictions(self) -> None:
        values = self._graph.values
        on_property = values[terms.ON_PROPERTY]
        for predicate, kind in ((terms.HAS_SELF, OBJECT), (terms.ON_CLASS, OBJECT), (terms.ON_DATA_RANGE, DATA)):
            self._fix(_PROPERTY, kind, [on_property[node] for node in values[predicate] if node in on_property])
        for node, value in values[terms.HAS_VALUE].items():
            if node in on_property:
                self._fix(_PROPERTY, _kind_of_value(value), [on_property[node]])
        for predicate in (terms.SOME_VALUES_FROM, terms.ALL_VALUES_FROM):
            for node, filler in values[predicate].items():
                if node in on_property:
                    self._tie((_PROPERTY, on_property[node]), (_RANGE, filler))

    def gather_from_classes(self) -> None:
        graph = self._graph
        between_classes = (terms.SUB_CLASS_OF, terms.DISJOINT_WITH, terms.COMPLEMENT_OF)
        classes = [
            *graph.typed,
            *graph.typed.get(terms.DEPRECATED_CLASS, ()),
            *self._subjects(*between_classes, terms.DISJOINT_UNION_OF, terms.HAS_KEY),
            *self._values(*between_classes, terms.DOMAIN, terms.ON_CLASS, terms.CLASS_PREDICATE),
            *self._members(self._values(terms.DISJOINT_UNION_OF)),
            *self._members(self._values_on(terms.ALL_DISJOINT_CLASSES, terms.MEMBERS)),
        ]
        self._fix(_RANGE, OBJECT, classes)
        data_ranges = self._values(
            terms.ON_DATA_RANGE, terms.ON_DATATYPE, terms.DATATYPE_COMPLEMENT_OF, terms.RANGE_PREDICATE
        )
        self._fix(_RANGE, DATA, [*data_ranges, *self._subjects(terms.ON_DATATYPE)])
        for node, head in graph.pairs(terms.ONE_OF):
            for member in graph.loose_members(head)[:1]:
                self._fix(_RANGE, _kind_of_value(member), [node])
        for one, other in graph.pairs(terms.EQUIVALENT_CLASS):
            self._tie((_RANGE, one), (_RANGE, other))
        for predicate in (terms.INTERSECTION_OF, terms.UNION_OF):
            for node, head in graph.pairs(predicate):
                self._tie_members(_RANGE, node, head)

    def kinds_of_values(self) -> dict[_Use, int]:
        """Return the kinds that asserted values show, for properties that cannot be annotation properties."""
        found: dict[_Use, int] = defaultdict(int)
        for name in self._logical:
            if isinstance(name, str) and self._is_open((_PROPERTY, name)):
                for _, value in self._graph.pairs(name):
                    found[_PROPERTY, name] |= _kind_of_value(value)
        return found

    def annotation_uses(self, header_nodes: frozenset[str]) -> dict[_Use, int]:
        """Return the open properties that describe the ontology itself: its header, axioms, classes or properties."""
        graph, kinds = self._graph, self._kinds
        found = {
            triple[1] for node, annotations in graph.axiom_nodes.items() if node[:2] == "_:" for triple in annotations
        }
        unknown = [name for name in graph.statements if self._is_open((_PROPERTY, name))]
        if unknown:
            described = {*header_nodes, *graph.named_rules, *kinds.ranges, *kinds.properties, *self._logical}
            described.update(graph.typed.get(terms.RDF_PROPERTY, ()), graph.typed.get(terms.ONTOLOGY, ()))
            described.update(self._subjects(terms.SUB_CLASS_OF, terms.SUB_PROPERTY_OF, terms.DOMAIN, terms.RANGE))
            found.update(
                name
                for name in unknown
                if name in _CUSTOMARY_ANNOTATIONS
                or name.startswith(_ANNOTATION_VOCABULARIES)
                or any(subject in described for subject, _, _ in graph.statements[name])
            )
        return {
            (_PROPERTY, name): ANNOTATION
            for name in found - self._logical
            if self._is_open((_PROPERTY, name)) and not name.startswith(_SHACL)
        }

    def spread(self, first: dict[_Use, int], spreading: tuple[int, ...]) -> None:
        """Settle the `first` uses, then carry the `spreading` kinds along the ties."""
        self._settle(first)
        reached: Iterable[_Use] = list(self._ties)
        while reached:
            votes: dict[_Use, int] = defaultdict(int)
            for use in reached:
                if (kind := self._kind(use)) in spreading:
                    for other in self._ties.get(use, ()):
                        if self._is_open(other) and (kind != ANNOTATION or self._may_annotate(other)):
                            votes[other] |= kind
            self._settle(votes)
            reached = votes

    def _may_annotate(self, use: _Use) -> bool:
        return use[0] == _PROPERTY and use[1] not in self._logical

    def _settle(self, votes: dict[_Use, int]) -> None:
        for (role, term), kind in votes.items():
            if role == _RANGE:
                self._kinds.ranges[term] = kind
            else:
                self._kinds.properties[term] = 0 if kind == LOGICAL else kind


def _kind_of_value(value: Term) -> int:
    return OBJECT if isinstance(value, str) else DATA
