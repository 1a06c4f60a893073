"""Random expressions, axioms, ontologies and interpretations over one tiny vocabulary.

Hypothesis picks the seeds of a `Generator`, which is far faster than drawing each node through it. Draws lean towards
what rewrite rules look for: repeats, negations, nesting, and restrictions that share a property and a filler.
"""

from dataclasses import dataclass, replace
from itertools import product
from random import Random

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

from ontostore.limits import reserve_stack
from ontostore.owl import model as m
from ontostore.owl.node import CONSTRUCTS, Arity
from ontostore.owl.vocabulary import RDF_LANG_STRING, XSD
from tests.support.semantics import Interpretation, compose, converse, value_of

# Hypothesis objects when a test raises the recursion limit, as the first normalization would.
reserve_stack()

NAMESPACE = "http://example.org/t#"
CLASSES = [m.Class(NAMESPACE + name) for name in "ABCD"]
SIMPLE_PROPERTIES = [m.ObjectProperty(NAMESPACE + name) for name in "pq"]
COMPOSITE_PROPERTY = m.ObjectProperty(NAMESPACE + "t")
OBJECT_PROPERTIES = [*SIMPLE_PROPERTIES, COMPOSITE_PROPERTY]
DATA_PROPERTIES = [m.DataProperty(NAMESPACE + name) for name in "def"]
NAMED_INDIVIDUALS = [m.NamedIndividual(NAMESPACE + name) for name in "abc"]
ANONYMOUS_INDIVIDUAL = m.AnonymousIndividual("_:x")
DEFINED_DATATYPE = m.Datatype(NAMESPACE + "T")
DATATYPES = [m.Datatype(XSD + name) for name in ("integer", "decimal", "string", "boolean", "positiveInteger")]
INTEGERS = [m.Literal(text, XSD + "integer") for text in ("0", "1", "01", "2")]
LITERALS = [
    *INTEGERS,
    m.Literal("1", XSD + "int"),
    m.Literal("1.0", XSD + "decimal"),
    m.Literal("1.50", XSD + "decimal"),
    m.Literal("1", XSD + "double"),
    m.Literal("1", XSD + "boolean"),
    m.Literal("true", XSD + "boolean"),
    m.Literal("1"),
    m.Literal("ab"),
    m.Literal("ab", RDF_LANG_STRING, "en"),
]
VALUES = list(dict.fromkeys(map(value_of, LITERALS)))

AXIOM_KINDS = [kind for kind in CONSTRUCTS.values() if issubclass(kind, m.LogicalAxiom)]
EL_AXIOM_KINDS = [
    *(m.SubClassOf, m.EquivalentClasses, m.DisjointClasses, m.SubObjectPropertyOf, m.EquivalentObjectProperties),
    *(m.TransitiveObjectProperty, m.ObjectPropertyDomain, m.ObjectPropertyRange),
    *(m.ClassAssertion, m.ObjectPropertyAssertion),
]
# The kinds in which OWL 2 DL allows only simple properties, and those that would make a simple one composite.
SIMPLE_ONLY = (
    *(m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality, m.ObjectHasSelf),
    *(m.FunctionalObjectProperty, m.InverseFunctionalObjectProperty, m.IrreflexiveObjectProperty),
    *(m.AsymmetricObjectProperty, m.DisjointObjectProperties, m.EquivalentObjectProperties, m.InverseObjectProperties),
)
# Counting restrictions stand twice, since most rules are about them.
OBJECT_RESTRICTIONS = [m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom, m.ObjectExactCardinality]
OBJECT_RESTRICTIONS += 2 * [m.ObjectMinCardinality, m.ObjectMaxCardinality]
DATA_RESTRICTIONS = [m.DataSomeValuesFrom, m.DataAllValuesFrom, m.DataExactCardinality]
DATA_RESTRICTIONS += 2 * [m.DataMinCardinality, m.DataMaxCardinality]


@dataclass(frozen=True)
class Language:
    """What may be drawn."""

    depth: int = 3
    el: bool = False
    """Only names, `⊓` and `∃` over named properties, in the axioms that EL has."""
    data: bool = True
    composite_properties: bool = True
    """Chains and transitivity; without them every property is simple."""
    dl: bool = False
    """Keep the global restrictions on properties, and leave out rules, n-ary data and anonymous individuals."""


class Generator:
    def __init__(self, seed, language=None):
        self.seed = seed
        self.language = language or Language()
        self.random = Random(seed)
        self._recent = []

    def __repr__(self):
        return f"Generator({self.seed}, {self.language})"

    def _chance(self, probability):
        return self.random.random() < probability

    def _one(self, choices):
        return self.random.choice(choices)

    def _several(self, draw):
        return [draw() for _ in range(self._one([2, 2, 2, 3, 3, 4]))]

    def individual(self):
        plain = self.language.dl or self.language.el
        return ANONYMOUS_INDIVIDUAL if not plain and self._chance(0.1) else self._one(NAMED_INDIVIDUALS)

    def object_property(self, simple=False):
        language = self.language
        if not language.dl and not language.el and self._chance(0.04):
            return self._one([m.TOP_OBJECT_PROPERTY, m.BOTTOM_OBJECT_PROPERTY])
        drawn = self._one(SIMPLE_PROPERTIES if simple and (language.dl or language.el) else OBJECT_PROPERTIES)
        if language.el or self._chance(0.75):
            return drawn
        return m.ObjectInverseOf(m.ObjectInverseOf(drawn) if not language.dl and self._chance(0.2) else drawn)

    def data_range(self, depth=2):
        def inner():
            return self.data_range(depth - 1)

        match self._one(["name", "name", "values", "facet", *(["not", "not", "and", "or", "all not"] * (depth > 0))]):
            case "name":
                return self._one([*DATATYPES, m.RDFS_LITERAL, *[DEFINED_DATATYPE] * (not self.language.dl)])
            case "values":
                return m.DataOneOf(self._several(lambda: self._one(LITERALS)))
            case "facet" if self._chance(0.25):
                facet = m.IRI(XSD + self._one(["length", "minLength", "maxLength"]))
                return m.DatatypeRestriction(m.Datatype(XSD + "string"), [m.FacetRestriction(facet, INTEGERS[1])])
            case "facet":
                facets = self.random.sample(["minInclusive", "maxExclusive", "minExclusive", "maxInclusive"], 2)
                bounds = [m.FacetRestriction(m.IRI(XSD + facet), self._one(INTEGERS)) for facet in facets]
                return m.DatatypeRestriction(self._one(DATATYPES[:2]), bounds[: self._one([1, 2])])
            case "not":
                return m.DataComplementOf(inner())
            case "and":
                return m.DataIntersectionOf(self._several(inner))
            case "or":
                return m.DataUnionOf(self._several(inner))
        return self._one([m.DataIntersectionOf, m.DataUnionOf])(self._several(lambda: m.DataComplementOf(inner())))

    def class_expression(self, depth=None):
        depth = self._one(range(self.language.depth + 1)) if depth is None else depth
        if depth <= 0 or self._chance(0.15):
            return self._one([m.THING, m.THING, m.NOTHING]) if self._chance(0.12) else self._one(CLASSES)
        reusable = [expression for expression, its_depth in self._recent if its_depth <= depth]
        if reusable and self._chance(0.15):
            return self._one(reusable)
        expression = self._compound(lambda: self.class_expression(depth - 1))
        self._recent = [*self._recent[-5:], (expression, depth)]
        return expression

    def _compound(self, inner):
        if self.language.el:
            if self._chance(0.5):
                return m.ObjectIntersectionOf(self._several(inner))
            return m.ObjectSomeValuesFrom(self.object_property(), inner())
        junction = self._one([m.ObjectIntersectionOf, m.ObjectUnionOf])
        match self._one(["junction", "restriction", "rivals"] * 3 + ["not", "not", "all not", "twins", "leaf", "leaf"]):
            case "junction":
                return junction(self._several(inner))
            case "restriction":
                return self._restrictions(inner)()
            case "rivals":
                # Restrictions that one may absorb, some of them negated, beside some that it must not.
                alike, other = self._restrictions(inner), self._restrictions(inner)
                operands = self._several(alike) + [self._one([other, inner])() for _ in range(self._one([0, 0, 1]))]
                negated = self._one([0, 0, 0.5, 1])
                return junction([m.ObjectComplementOf(each) if self._chance(negated) else each for each in operands])
            case "not":
                return m.ObjectComplementOf(inner())
            case "all not":
                return junction(self._several(lambda: m.ObjectComplementOf(inner())))
            case "twins":
                operand = inner()
                return junction([operand, self._one([self.respelled, m.ObjectComplementOf])(operand)])
        return self._leaf()

    def _restrictions(self, inner):
        """A function that draws restrictions which mostly share their property and their filler."""
        if self.language.data and self._chance(0.3):
            kinds, complement = DATA_RESTRICTIONS, m.DataComplementOf
            draw_property, draw_filler = lambda: self._one(DATA_PROPERTIES[:2]), self.data_range
        else:
            kinds, complement, draw_filler = OBJECT_RESTRICTIONS, m.ObjectComplementOf, inner

            def draw_property():
                return self.object_property(simple=self._chance(0.5))

        shared_property, shared_filler = draw_property(), draw_filler()

        def restriction():
            p = draw_property() if self._chance(0.12) else shared_property
            filler = self._one([shared_filler] * 6 + [complement(shared_filler), draw_filler()])
            composite = self.language.dl and COMPOSITE_PROPERTY in (p, getattr(p, "property", None))
            kind = self._one(kinds[:2] if composite else kinds)
            return kind(p, filler) if kind in kinds[:2] else kind(self._one([0, 1, 1, 1, 2, 2, 3]), p, filler)

        return restriction

    def _leaf(self):
        kinds = [m.ObjectOneOf, m.ObjectHasValue, m.ObjectHasSelf] * 3
        if self.language.data:
            kinds += [m.DataHasValue] * 3 + [m.NaryDataSomeValuesFrom, m.NaryDataAllValuesFrom] * (not self.language.dl)
        return self._construct(self._one(kinds))

    def respelled(self, expression):
        """Another way to write the expression, which normalizing should make equal to it."""
        match expression:
            case _ if self.language.el:
                return m.ObjectIntersectionOf([expression, m.THING])
            case m.ObjectSomeValuesFrom(p, filler) if not self.language.dl:
                return m.ObjectMinCardinality(1, p, filler)
            case m.ObjectMinCardinality(1, p, filler):
                return m.ObjectSomeValuesFrom(p, filler)
            case m.ObjectHasValue(p, individual):
                return m.ObjectSomeValuesFrom(p, m.ObjectOneOf([individual]))
        return m.ObjectComplementOf(m.ObjectComplementOf(expression))

    def _construct(self, kind):
        """Any construct, its fields drawn by their sorts."""
        # In EL a chain's last member must have every range of the property that the chain implies.
        simple = kind in SIMPLE_ONLY or (self.language.el and kind is m.ObjectPropertyRange)
        draws = {
            "Class": lambda: self._one(CLASSES),
            "ClassExpression": self.class_expression,
            "ObjectPropertyExpression": lambda: self.object_property(simple),
            "DataProperty": lambda: self._one(DATA_PROPERTIES),
            "DataRange": self.data_range,
            "Datatype": lambda: DEFINED_DATATYPE,
            "Individual": self.individual,
            "Literal": lambda: self._one(LITERALS),
        }
        values = []
        for name, sort, arity in kind.fields:
            if name == "annotations":
                continue
            drawn = draws[sort]() if arity is Arity.ONE else self._several(draws[sort])
            if arity is not Arity.ONE and sort == "ClassExpression" and self._chance(0.15):
                drawn[1] = self.respelled(drawn[0])
            values.append(drawn[:2] if name == "members" or kind is m.InverseObjectProperties else drawn)
        return kind(*values)

    def axiom_kinds(self):
        language = self.language
        return [
            kind
            for kind in (EL_AXIOM_KINDS if language.el else AXIOM_KINDS)
            if (language.data or "Data" not in kind.__name__)
            and (language.composite_properties or kind is not m.TransitiveObjectProperty)
            and not (language.dl and kind in (m.DLSafeRule, m.DatatypeDefinition))
        ]

    def axiom(self, kind=None):
        if kind is None:
            common = [m.SubClassOf] * 4 + [m.EquivalentClasses, m.DisjointClasses, m.ClassAssertion] * 2
            kind = self._one(common if self._chance(0.6) else self.axiom_kinds())
        match kind:
            case m.SubObjectPropertyOf:
                return self._property_inclusion()
            case m.TransitiveObjectProperty if self.language.dl or self.language.el:
                return kind(COMPOSITE_PROPERTY)
            case m.HasKey:
                objects = [self.object_property() for _ in range(self._one([0, 1, 2] if self.language.data else [1]))]
                data = self.random.sample(DATA_PROPERTIES, self._one([0, 1] if objects else [1]) * self.language.data)
                return kind(self.class_expression(), objects, data)
            case m.DLSafeRule:
                return self._rule()
        return self._construct(kind)

    def _property_inclusion(self):
        regular = self.language.dl or self.language.el
        if not self.language.composite_properties or self._chance(0.5):
            return m.SubObjectPropertyOf(self.object_property(simple=True), self.object_property())
        members = self._several(lambda: self.object_property(simple=True))
        if regular and self._chance(0.4):
            members[self._one([0, -1])] = COMPOSITE_PROPERTY
        whole = COMPOSITE_PROPERTY if regular else self.object_property()
        return m.SubObjectPropertyOf(m.ObjectPropertyChain(members), whole)

    def _rule(self):
        x, y, v = (m.Variable(NAMESPACE + name) for name in "xyv")
        body = [m.ClassAtom(self.class_expression(), x), m.ObjectPropertyAtom(self.object_property(), x, y)]
        if self.language.data and self._chance(0.3):
            body += [m.DataPropertyAtom(self._one(DATA_PROPERTIES), x, v), m.DataRangeAtom(self.data_range(), v)]
        heads = [m.ClassAtom(self.class_expression(), y), m.SameIndividualAtom(x, y), m.DifferentIndividualsAtom(x, y)]
        return m.DLSafeRule(body, [self._one(heads)])

    def ontology(self, size=6, true_in=None):
        """A list of axioms. Few random ones have a small model, so an interpretation may be named as one."""
        axioms = []
        while len(axioms) < size:
            axiom = self.axiom()
            if axioms and self._chance(0.25):
                axiom = self._overlapping(self._one(axioms)) or axiom
            if true_in is None or true_in.holds(axiom):
                axioms.append(axiom)
        return axioms

    def _overlapping(self, axiom):
        """An axiom of the same kind that shares a member with an n-ary one."""
        if not hasattr(axiom, "operands") or isinstance(axiom, m.DisjointUnion):
            return None
        return type(axiom)([self._one(axiom.operands), self._one(self.axiom(type(axiom)).operands)])

    def interpretation(self):
        domain = range(self._one([1, 2, 2, 3, 3, 3, 4, 4]))
        names = {}
        for name in [*CLASSES, *OBJECT_PROPERTIES, *DATA_PROPERTIES, DEFINED_DATATYPE]:
            names[name] = self._extension(name, domain, names)
        for name in [*NAMED_INDIVIDUALS, ANONYMOUS_INDIVIDUAL]:
            names[name] = self._one(domain)
        return Interpretation(frozenset(domain), frozenset(VALUES), names)

    def _extension(self, name, domain, earlier):
        """Often related to that of an earlier name, or regular in some way, so that property axioms come out true."""
        if name is DEFINED_DATATYPE:
            return Interpretation(frozenset(domain), frozenset(VALUES), {}).of(self._one([*DATATYPES, m.RDFS_LITERAL]))
        candidates = _candidates(name, domain)
        density = self._one([0.1, 0.3, 0.5, 0.5, 0.7, 0.95])
        drawn = {candidate for candidate in candidates if self._chance(density)}
        if (peers := [earlier[peer] for peer in earlier if type(peer) is type(name)]) and self._chance(0.3):
            peer = self._one(peers)
            return self._one([peer, peer, drawn - peer, drawn | peer, set(candidates) - peer])
        if isinstance(name, m.Class) or self._chance(0.65):
            return drawn
        shuffled = self.random.sample(sorted(drawn), len(drawn))
        regular = [set(dict(shuffled).items())]
        if isinstance(name, m.ObjectProperty):
            closed = drawn
            for _ in domain:
                closed = closed | compose(closed, closed)
            regular += [closed, drawn | converse(drawn), drawn - converse(drawn), drawn | {(x, x) for x in domain}]
            regular += [converse(peer) for peer in peers]
        return self._one(regular)

    def interpretations(self, count):
        return [self.interpretation() for _ in range(count)]

    def neighbour(self, interpretation):
        """The interpretation with one fact changed. Near a model, a lost or an invented axiom shows."""
        name, domain = self._one(list(interpretation.names)), sorted(interpretation.domain)
        if isinstance(name, m.Individual):
            changed = self._one(domain)
        else:
            changed = interpretation.names[name] ^ {self._one(_candidates(name, domain))}
        return replace(interpretation, names={**interpretation.names, name: changed})


def _candidates(name, domain):
    match name:
        case m.Class():
            return list(domain)
        case m.Datatype():
            return VALUES
    return list(product(domain, domain if isinstance(name, m.ObjectProperty) else VALUES))


def generators(**language):
    """Seeded generators; the keywords are the fields of `Language`."""
    return st.builds(Generator, st.integers(0, 2**32), st.just(Language(**language)))


def axioms(**language):
    return generators(**language).map(Generator.axiom)


def ontologies(size=6, **language):
    return generators(**language).map(lambda generator: generator.ontology(size))


def interpretations():
    return generators().map(Generator.interpretation)


def seeded(examples):
    """Settings under which every run draws the same examples. A smaller seed is no simpler, so none is sought."""
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.explicit, Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
