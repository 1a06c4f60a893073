"""Classes, properties and individuals as objects. They show what is stated, and do not reason."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from html import escape
from typing import Any, ClassVar

from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.objects.hierarchy import conjuncts, disjuncts
from ontostore.objects.statements import Statements, complement
from ontostore.objects.unfolding import Unfolding, unfolded
from ontostore.owl import model as m
from ontostore.owl.node import Node, by_key
from ontostore.owl.terms import Terms
from ontostore.owl.walk import mentioning
from ontostore.syntax.manchester import manchester_text


class View:
    """An axiom, expression, literal or entity that prints in Manchester syntax. `node` is its object in the model."""

    def __init__(self, node: Node, statements: Statements) -> None:
        self.node: Any = node
        self._statements = statements

    def __eq__(self, other: object) -> bool:
        return self.node is (other.node if isinstance(other, View) else other)

    def __hash__(self) -> int:
        return hash(self.node)

    def __repr__(self) -> str:
        return manchester_text(self.node, self._statements.terms.shown)

    def _views(self, nodes: Iterable[Node]) -> list[Any]:
        return [view_of(node, self._statements) for node in sorted(set(nodes), key=by_key)]

    def _grouped(self, pairs: Iterable[tuple[Node, Node]]) -> Mapping[Any, list[Any]]:
        groups: dict[Node, list[Node]] = {}
        for key, node in pairs:
            groups.setdefault(key, []).append(node)
        return _ByProperty({key: self._views(groups[key.node]) for key in self._views(groups)}, self._statements.terms)


class _ByProperty(Mapping[Any, list[View]]):
    """Its keys are views of properties. A property's IRI, prefixed name or label finds the same entry."""

    def __init__(self, groups: dict[Any, list[View]], terms: Terms) -> None:
        self._groups = groups
        self._terms = terms

    def __getitem__(self, key: Any) -> list[View]:
        if isinstance(key, str) and self._terms.knows(key):
            key = next((entity for entity in self._terms.resolve(key) if entity in self._groups), key)
        return self._groups[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._groups)

    def __len__(self) -> int:
        return len(self._groups)

    def __repr__(self) -> str:
        return repr(self._groups)


class EntityView(View):
    _ASPECTS: ClassVar[tuple[str, ...]] = ("annotations",)
    """The attributes that `describe` shows."""

    @property
    def iri(self) -> str:
        return str(self.node.iri)

    @property
    def label(self) -> str | None:
        return self._statements.terms.label(self.iri)

    @property
    def annotations(self) -> Mapping["PropertyView", list[View]]:
        assertions = [axiom for axiom in self._statements.about(self.iri) if type(axiom) is m.AnnotationAssertion]
        return self._grouped((axiom.property, axiom.value) for axiom in assertions)

    @property
    def axioms(self) -> list[View]:
        """Those that name it, as the ontology and its imports have them."""
        return self._views(mentioning(self._statements.document.closure_axioms(), [self.node, m.IRI(self.iri)]))

    def aspects(self) -> dict[str, list[str] | dict[str, list[str]]]:
        """Return what `describe` shows, as data for JSON."""
        shown: dict[str, list[str] | dict[str, list[str]]] = {}
        for name in self._ASPECTS:
            if isinstance(value := getattr(self, name), Mapping):
                shown[name] = {str(key): list(map(str, members)) for key, members in value.items()}
            else:
                shown[name] = list(map(str, value))
        return shown

    def describe(self) -> str:
        """Return what `ontostore describe` prints."""
        lines = [f"{type(self.node).__name__}: {self}  <{self.iri}>"]
        for name, entries in self._rows():
            lines += [f"  {name}", *(f"    {entry}" for entry in entries)]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        left = 'style="text-align: left; vertical-align: top"'
        rows = "".join(
            f"<tr><th {left}>{name}</th><td {left}>{'<br>'.join(map(escape, entries))}</td></tr>"
            for name, entries in self._rows()
        )
        title = f"{type(self.node).__name__} <b>{escape(str(self))}</b> <code>{escape(self.iri)}</code>"
        return f"<p>{title}</p><table>{rows}</table>"

    def _rows(self) -> Iterator[tuple[str, list[str]]]:
        for name, value in self.aspects().items():
            if isinstance(value, dict):
                # A restriction names its property itself.
                has_key = name != "restrictions"
                value = [f"{key} {member}" if has_key else member for key in value for member in value[key]]
            if value:
                yield name.replace("_", " "), value


class ClassView(EntityView):
    _ASPECTS = ("annotations", "superclasses", "equivalents", "restrictions", "disjoints", "subclasses", "instances")

    @property
    def superclasses(self) -> list[View]:
        """The direct ones, also those inside definitions. Restrictions, equivalents and disjoints are listed apart."""
        elsewhere = set(self._statements.equal_to(self.node))
        parts = [part for part in self._conditions() if part not in elsewhere and not _is_restriction(part)]
        anonymous = [part for part in parts if not isinstance(part, m.Class | m.ObjectComplementOf)]
        return self._views([*self._statements.hierarchy.parents(self.node), *anonymous])

    @property
    def subclasses(self) -> list["ClassView"]:
        return self._views(self._statements.hierarchy.children(self.node))

    @property
    def equivalents(self) -> list[View]:
        wide = self._statements.beside(m.EquivalentClasses, self.node)
        return self._views(self._statements.equal_to(self.node) + wide)

    @property
    def disjoints(self) -> list[View]:
        excluded = [part.operand for part in self._conditions() if isinstance(part, m.ObjectComplementOf)]
        members = [member for each in excluded for member in disjuncts(each)]
        excluding = self._statements.below(complement(self.node))
        return self._views(members + excluding + self._statements.beside(m.DisjointClasses, self.node))

    @property
    def restrictions(self) -> Mapping["PropertyView", list[View]]:
        """Its own, by property. `alternatives` adds the inherited ones."""
        return self._grouped((part.property, part) for part in self._conditions() if _is_restriction(part))

    @property
    def instances(self) -> list["IndividualView"]:
        asserted = [axiom.individual for axiom in self._statements.having(m.ClassAssertion, self.node)]
        listed = [sub.operands for sub in self._statements.below(self.node) if isinstance(sub, m.ObjectOneOf)]
        return self._views(asserted + [individual for members in listed for individual in members])

    def alternatives(self, *, limits: Limits = DEFAULT_LIMITS) -> Unfolding:
        """Return the cases that a member can be, found by unfolding the superclasses and definitions."""
        return unfolded(self.node, self._statements, limits, self._views)

    def _conditions(self) -> list[Any]:
        return [
            part for above in self._statements.above(self.node) for part in conjuncts(above) if part is not self.node
        ]


class PropertyView(EntityView):
    _ASPECTS = ("annotations", "domain", "range", "characteristics", "parents", "equivalents", "inverse", "children")

    @property
    def domain(self) -> list[View]:
        stated = [axiom.domain for axiom in self._statements.having(m.AnnotationPropertyDomain, self.node)]
        return self._views([*stated, *self._domains(self.node), *self._ranges(self._inverse())])

    @property
    def range(self) -> list[View]:
        stated = [axiom.range for axiom in self._statements.having(m.AnnotationPropertyRange, self.node)]
        return self._views([*stated, *self._ranges(self.node), *self._domains(self._inverse())])

    @property
    def parents(self) -> list[View]:
        return self._views([*self._statements.hierarchy.parents(self.node), *self._unnamed(self._statements.above)])

    @property
    def children(self) -> list[View]:
        """Its subproperties, and the chains that imply it."""
        return self._views([*self._statements.hierarchy.children(self.node), *self._unnamed(self._statements.below)])

    @property
    def equivalents(self) -> list[View]:
        return self._views(other for other in self._statements.equal_to(self.node) if type(other) is type(self.node))

    @property
    def inverse(self) -> list["PropertyView"]:
        equal = self._statements.equal_to(self.node)
        inverses = [other.property for other in equal if isinstance(other, m.ObjectInverseOf)]
        others = self._statements.equal_to(inverse) if (inverse := self._inverse()) else []
        return self._views(inverses + [other for other in others if isinstance(other, m.ObjectProperty)])

    @property
    def characteristics(self) -> list[str]:
        p, above, below = self.node, self._statements.above, self._statements.below
        if isinstance(p, m.DataProperty):
            return ["functional"] if m.THING in below(m.DataMaxCardinality(1, p, m.RDFS_LITERAL)) else []
        if not isinstance(p, m.ObjectProperty):
            return []
        inverse = m.ObjectInverseOf(p)
        either = p, inverse
        holds = {
            "functional": m.THING in below(m.ObjectMaxCardinality(1, p, m.THING)),
            "inverse functional": m.THING in below(m.ObjectMaxCardinality(1, inverse, m.THING)),
            "reflexive": any(m.THING in below(m.ObjectHasSelf(q)) for q in either),
            "irreflexive": any(m.NOTHING in above(m.ObjectHasSelf(q)) for q in either),
            "symmetric": inverse in above(p) or p in above(inverse),
            "asymmetric": any(any(self._statements.having(m.AsymmetricObjectProperty, q)) for q in either),
            "transitive": any(q in above(m.ObjectPropertyChain((q, q))) for q in either),
        }
        return [word for word, is_held in holds.items() if is_held]

    def _inverse(self) -> m.ObjectInverseOf | None:
        return m.ObjectInverseOf(self.node) if isinstance(self.node, m.ObjectProperty) else None

    def _unnamed(self, related: Callable[[Node], list[Node]]) -> list[Node]:
        """Return the related inverses and chains, except those that `inverse` and `characteristics` show."""
        transitivity = m.ObjectPropertyChain((self.node, self.node))
        elsewhere = {self._inverse(), transitivity, *self._statements.equal_to(self.node)}
        return [node for node in related(self.node) if node not in elsewhere and not isinstance(node, m.Entity)]

    def _domains(self, p: Any) -> list[Node]:
        having_a_value: list[Node] = []
        if isinstance(p, m.DataProperty):
            having_a_value = [m.DataSomeValuesFrom(p, m.RDFS_LITERAL), m.DataMinCardinality(1, p, m.RDFS_LITERAL)]
        elif isinstance(p, m.ObjectPropertyExpression):
            having_a_value = [m.ObjectSomeValuesFrom(p, m.THING), m.ObjectMinCardinality(1, p, m.THING)]
        return [domain for some in having_a_value for domain in self._statements.above(some)]

    def _ranges(self, p: Node | None) -> Iterator[Node]:
        for above in self._statements.above(m.THING):
            for part in conjuncts(above):
                match part:
                    case m.ObjectAllValuesFrom(q, filler) | m.DataAllValuesFrom(q, filler) if q is p:
                        yield filler
                    case m.ObjectMaxCardinality(0, q, filler) | m.DataMaxCardinality(0, q, filler) if q is p:
                        yield complement(filler)


class IndividualView(EntityView):
    _ASPECTS = ("annotations", "types", "values", "same_as", "different_from")

    @property
    def types(self) -> list[View]:
        assertions = self._statements.having(m.ClassAssertion, self.node)
        return self._views(part for axiom in assertions for part in conjuncts(axiom.class_))

    @property
    def values(self) -> Mapping[PropertyView, list[View]]:
        pairs = []
        for kind in (m.ObjectPropertyAssertion, m.DataPropertyAssertion):
            for axiom in self._statements.having(kind, self.node):
                p, subject, value = axiom.values()[:-1]
                if isinstance(p, m.ObjectInverseOf):
                    p, subject, value = p.property, value, subject
                if subject is self.node:
                    pairs.append((p, value))
        return self._grouped(pairs)

    @property
    def same_as(self) -> list["IndividualView"]:
        return self._views(self._statements.beside(m.SameIndividual, self.node))

    @property
    def different_from(self) -> list["IndividualView"]:
        return self._views(self._statements.beside(m.DifferentIndividuals, self.node))


_VIEWS: dict[type[Node], type[View]] = {
    m.Class: ClassView,
    m.ObjectProperty: PropertyView,
    m.DataProperty: PropertyView,
    m.AnnotationProperty: PropertyView,
    m.NamedIndividual: IndividualView,
    m.Datatype: EntityView,
}


def view_of(node: Node, statements: Statements) -> Any:
    return _VIEWS.get(type(node), View)(node, statements)


def _is_restriction(expression: Node) -> bool:
    return hasattr(expression, "property")
