"""The words of Manchester syntax, each with the constructs that it may stand for."""

from typing import TypeAlias

from ontostore.owl import model as m
from ontostore.owl.node import Node
from ontostore.owl.vocabulary import RDF, XSD
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES

Readings: TypeAlias = tuple[type[Node], ...]
"""The kinds of the names decide between them. The one for object properties comes first."""

OR: Readings = (m.ObjectUnionOf, m.DataUnionOf)
AND: Readings = (m.ObjectIntersectionOf, m.DataIntersectionOf)
NOT: Readings = (m.ObjectComplementOf, m.DataComplementOf)
ONE_OF: Readings = (m.ObjectOneOf, m.DataOneOf)
RESTRICTIONS: dict[str, Readings] = {
    "some": (m.ObjectSomeValuesFrom, m.DataSomeValuesFrom),
    "only": (m.ObjectAllValuesFrom, m.DataAllValuesFrom),
    "value": (m.ObjectHasValue, m.DataHasValue),
    "min": (m.ObjectMinCardinality, m.DataMinCardinality),
    "max": (m.ObjectMaxCardinality, m.DataMaxCardinality),
    "exactly": (m.ObjectExactCardinality, m.DataExactCardinality),
    "Self": (m.ObjectHasSelf,),
}
NARY_RESTRICTIONS: dict[str, Readings] = {"some": (m.NaryDataSomeValuesFrom,), "only": (m.NaryDataAllValuesFrom,)}
OPERATORS = frozenset([*RESTRICTIONS, "and", "that", "or", "not", "inverse"])

ENTITIES: dict[str, type[Node]] = {
    "Class": m.Class,
    "ObjectProperty": m.ObjectProperty,
    "DataProperty": m.DataProperty,
    "AnnotationProperty": m.AnnotationProperty,
    "Datatype": m.Datatype,
    "Individual": m.NamedIndividual,
}
CHARACTERISTICS: dict[str, Readings] = {
    "Functional": (m.FunctionalObjectProperty, m.FunctionalDataProperty),
    "InverseFunctional": (m.InverseFunctionalObjectProperty,),
    "Reflexive": (m.ReflexiveObjectProperty,),
    "Irreflexive": (m.IrreflexiveObjectProperty,),
    "Symmetric": (m.SymmetricObjectProperty,),
    "Asymmetric": (m.AsymmetricObjectProperty,),
    "Transitive": (m.TransitiveObjectProperty,),
}
LISTS: dict[str, Readings] = {
    "EquivalentClasses": (m.EquivalentClasses,),
    "DisjointClasses": (m.DisjointClasses,),
    "EquivalentProperties": (m.EquivalentObjectProperties, m.EquivalentDataProperties),
    "DisjointProperties": (m.DisjointObjectProperties, m.DisjointDataProperties),
    "SameIndividual": (m.SameIndividual,),
    "DifferentIndividuals": (m.DifferentIndividuals,),
}
RELATIONS: dict[str, Readings] = {
    "SubClassOf": (m.SubClassOf,),
    "EquivalentTo": (m.EquivalentClasses, *LISTS["EquivalentProperties"], m.DatatypeDefinition),
    "DisjointWith": (m.DisjointClasses, *LISTS["DisjointProperties"]),
    "DisjointUnionOf": (m.DisjointUnion,),
    "HasKey": (m.HasKey,),
    "SubPropertyOf": (m.SubObjectPropertyOf, m.SubDataPropertyOf, m.SubAnnotationPropertyOf),
    "InverseOf": (m.InverseObjectProperties,),
    "Domain": (m.ObjectPropertyDomain, m.DataPropertyDomain, m.AnnotationPropertyDomain),
    "Range": (m.ObjectPropertyRange, m.DataPropertyRange, m.AnnotationPropertyRange),
    "Type": (m.ClassAssertion,),
    "SameAs": (m.SameIndividual,),
    "DifferentFrom": (m.DifferentIndividuals,),
}
FACT: Readings = (m.ObjectPropertyAssertion, m.DataPropertyAssertion)
NEGATIVE_FACT: Readings = (m.NegativeObjectPropertyAssertion, m.NegativeDataPropertyAssertion)
IDENTITY_ATOMS: dict[str, type[Node]] = {"SameAs": m.SameIndividualAtom, "DifferentFrom": m.DifferentIndividualsAtom}

FACETS = {
    ">=": XSD + "minInclusive",
    ">": XSD + "minExclusive",
    "<=": XSD + "maxInclusive",
    "<": XSD + "maxExclusive",
    "langRange": RDF + "langRange",
    **{name: XSD + name for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")},
}
VARIABLES = "urn:swrl:var#"
"""The namespace that the OWL API gives to `?x`."""

SWRLB = WELL_KNOWN_PREFIXES["swrlb"]
_SWRL_BUILT_INS = """
    equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual add subtract multiply divide integerDivide
    mod pow unaryPlus unaryMinus abs ceiling floor round roundHalfToEven sin cos tan booleanNot stringEqualIgnoreCase
    stringConcat substring stringLength normalizeSpace upperCase lowerCase translate contains containsIgnoreCase
    startsWith endsWith substringBefore substringAfter matches replace tokenize yearMonthDuration dayTimeDuration
    dateTime date time addYearMonthDurations subtractYearMonthDurations multiplyYearMonthDuration
    divideYearMonthDurations addDayTimeDurations subtractDayTimeDurations multiplyDayTimeDurations
    divideDayTimeDuration subtractDates subtractTimes addYearMonthDurationToDateTime addDayTimeDurationToDateTime
    subtractYearMonthDurationFromDateTime subtractDayTimeDurationFromDateTime addYearMonthDurationToDate
    addDayTimeDurationToDate subtractYearMonthDurationFromDate subtractDayTimeDurationFromDate addDayTimeDurationToTime
    subtractDayTimeDurationFromTime subtractDateTimesYieldingYearMonthDuration subtractDateTimesYieldingDayTimeDuration
    resolveURI anyURI listConcat listIntersection listSubtraction member length first rest sublist empty
"""
SWRL_BUILT_INS = frozenset(_SWRL_BUILT_INS.split())
