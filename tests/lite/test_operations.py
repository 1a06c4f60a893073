"""Known answers of the algebra, and how its results are spelled."""

import pytest

import ontostore
from ontostore.errors import InputError, LimitError
from ontostore.lite import consequences as comparing
from ontostore.lite.ranges import capacity, is_within
from tests.support.lightweight import lite, logical_lines
from tests.support.rules import as_lines, document, lines
from tests.support.shared import shared

PHONES = "SubClassOf(:Mobile :Phone) SubClassOf(:Fixed :Phone)"
APART = "DisjointClasses(:Mobile :Fixed) DisjointClasses(:Call :MobileCall)"


def assert_says(ontology, text):
    assert logical_lines(ontology) == as_lines(text)


def test_foaf_projected():
    foaf = ontostore.LiteOntology(ontostore.load(shared("corpus/real/foaf.rdf")))
    part = foaf.project(["foaf:Agent", "foaf:Person", "foaf:Organization", "foaf:account"])
    text = part.serialize("functional")
    assert [line for line in text.splitlines() if line.startswith(("Sub", "Disjoint", "Object", "Data", "Equiv"))] == [
        "SubClassOf(foaf:Organization foaf:Agent)",
        "SubClassOf(foaf:Person foaf:Agent)",
        "DisjointClasses(foaf:Organization foaf:Person)",
        "ObjectPropertyDomain(foaf:account foaf:Agent)",
    ]
    assert len(logical_lines(part)) == 4
    assert 'AnnotationAssertion(rdfs:label foaf:Person "Person")' in text
    assert "foaf:Document" not in text


def test_numbers_in_union_and_intersection():
    one, ten = "ObjectPropertyDomain(:homepage :Agent)", "SubClassOf(ObjectMinCardinality(10 :homepage) :Agent)"
    assert_says(lite(one) | lite(ten), one)
    assert_says(lite(one) & lite(ten), ten)


def test_phone_companies():
    p, q = lite(f"{PHONES} {APART}"), lite(f"{PHONES} SubClassOf(:MobileCall :Call)")
    union = p | q
    assert [term.entity.iri.partition("#")[2] for term in union.empty()] == ["MobileCall"]
    assert [":MobileCall can have no members" in warning for warning in union.warnings] == [True]
    assert (union | p).warnings == union.warnings
    assert_says(p & q, PHONES)
    assert_says(p - q, APART)


def test_a_difference_is_not_minimized():
    short = "SubClassOf(:A :B) SubClassOf(:B :C)"
    assert_says(
        lite(f"{short} SubClassOf(:C :D)") - lite(short), "SubClassOf(:A :D) SubClassOf(:B :D) SubClassOf(:C :D)"
    )


PROJECTIONS = {
    "an empty name stays empty": ("SubClassOf(:A :X) DisjointClasses(:A :X)", "SubClassOf(:A owl:Nothing)"),
    "a universal name stays so": ("SubClassOf(owl:Thing :X) SubClassOf(:X :A)", "SubClassOf(owl:Thing :A)"),
    "a bound follows from a clash": (
        "SubClassOf(ObjectMinCardinality(3 :p) :X) ObjectPropertyDomain(:p :Y) DisjointClasses(:X :Y)",
        "SubClassOf(owl:Thing ObjectMaxCardinality(2 :p))",
    ),
    "an empty range empties what needs a value": (
        "SubClassOf(:A ObjectMinCardinality(1 :x)) ObjectPropertyRange(:x owl:Nothing)",
        "SubClassOf(:A owl:Nothing)",
    ),
    "through the counts of another property": (
        "SubClassOf(:A ObjectMinCardinality(3 :x)) SubClassOf(ObjectMinCardinality(2 :x) ObjectMaxCardinality(1 :p))",
        "SubClassOf(:A ObjectMaxCardinality(1 :p))",
    ),
    "a datatype is too small": (
        "SubClassOf(:A DataMinCardinality(3 :d)) DataPropertyRange(:d xsd:boolean)",
        "SubClassOf(:A owl:Nothing)",
    ),
}


@pytest.mark.parametrize(("before", "after"), PROJECTIONS.values(), ids=PROJECTIONS)
def test_projections(before, after):
    assert_says(lite(f"{before} Declaration(Class(:A)) Declaration(ObjectProperty(:p))").project([":A", ":p"]), after)


USUAL = """
    EquivalentClasses(:A :B) DisjointClasses(:A :C) SubClassOf(Annotation(rdfs:comment "why") :D :C)
    ObjectPropertyDomain(:p :E) ObjectPropertyRange(:p :C)
    FunctionalObjectProperty(:q) InverseFunctionalObjectProperty(:q)
    SubClassOf(:A ObjectExactCardinality(2 :p)) SubClassOf(:D ObjectMaxCardinality(3 :p)) FunctionalDataProperty(:d)
    SubClassOf(:C DataMinCardinality(1 :d)) DataPropertyDomain(:d :F) DataPropertyRange(:d :T) DatatypeDefinition(:T :U)
    DatatypeDefinition(:U xsd:int)
"""


def test_the_usual_spellings_come_back():
    whole = f"{USUAL} DatatypeDefinition(:Unused xsd:int)"
    assert_says(lite(whole).minimize(), whole)
    assert_says(lite(whole).project([f":{name}" for name in "ABCDEFpqd"]), USUAL)


def test_a_non_simple_property_is_not_counted():
    text = "SubClassOf(:A ObjectSomeValuesFrom(:p owl:Thing)) SubClassOf(:B ObjectAllValuesFrom(:p owl:Nothing))"
    assert_says(lite(f"{text} TransitiveObjectProperty(:p)").minimize(), text)


@pytest.mark.parametrize("closure", [False, True])
def test_an_empty_property_is_stated_once(closure):
    empty = lite("ObjectPropertyRange(:p :A) SubClassOf(:A owl:Nothing)").project([":p"], closure=closure)
    assert_says(empty, "ObjectPropertyDomain(:p owl:Nothing)")


def test_minimizing_keeps_a_star_of_equivalent_classes():
    result = logical_lines(lite("EquivalentClasses(:A :B :C :D)").minimize())
    assert [line.partition("(")[0] for line in result] == ["EquivalentClasses"] * 3


def test_closure():
    chain = "SubClassOf(:A :B) SubClassOf(:B :C)"
    assert_says(lite(chain).minimize(closure=True), f"{chain} SubClassOf(:A :C)")


def test_a_list_that_is_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(comparing, "_MOST_LISTED", 3)
    with pytest.raises(LimitError, match="more than 3 constraints"):
        lite("DisjointClasses(:A :B) SubClassOf(:C :A) SubClassOf(:D :B)").minimize(closure=True)


@pytest.mark.parametrize(
    ("one", "other", "both"),
    [
        ("xsd:int", "xsd:decimal", "xsd:decimal"),
        ("xsd:int", "xsd:string", "DataUnionOf(xsd:int xsd:string)"),
        ("DataUnionOf(xsd:int xsd:string)", "xsd:long", "DataUnionOf(xsd:long xsd:string)"),
    ],
)
def test_the_shared_range(one, other, both):
    one, other, both = (f"DataPropertyRange(:d {range})" for range in (one, other, both))
    assert_says(lite(one) & lite(other), both)


def data_range(text):
    return document(f"DataPropertyRange(:d {text})").axioms[0].range


ADULT = 'DatatypeRestriction(xsd:integer xsd:minInclusive "18"^^xsd:integer)'


@pytest.mark.parametrize(
    ("narrow", "wide"),
    [
        ("xsd:unsignedByte", "xsd:short"),
        ("xsd:positiveInteger", "owl:real"),
        ("xsd:NCName", "xsd:token"),
        ("xsd:dateTimeStamp", "xsd:dateTime"),
        (ADULT, "xsd:decimal"),
        ('DataOneOf("a")', 'DataOneOf("a" "b")'),
        ("xsd:float", "DataComplementOf(xsd:double)"),
        ("DataIntersectionOf(:T xsd:int)", "xsd:long"),
        ("xsd:date", "rdfs:Literal"),
    ],
)
def test_a_range_strictly_within_another(narrow, wide):
    assert is_within(data_range(narrow), data_range(wide))
    assert not is_within(data_range(wide), data_range(narrow))


@pytest.mark.parametrize(
    ("ranges", "values"),
    [
        (["xsd:boolean"], 2),
        (["xsd:string", ADULT], 0),
        (["xsd:byte", "xsd:positiveInteger"], 127),
        (["xsd:negativeInteger", "xsd:unsignedInt"], 0),
        (['DataUnionOf(xsd:boolean DataOneOf("x"))'], 3),
        (["xsd:int", "DataComplementOf(xsd:integer)"], 0),
        (["xsd:date", "xsd:dateTime"], float("inf")),
        (["xsd:decimal", "xsd:integer", ":T"], float("inf")),
    ],
)
def test_how_many_values_ranges_allow(ranges, values):
    assert capacity([data_range(text) for text in ranges]) == values


def test_two_definitions_of_a_datatype_are_refused():
    with pytest.raises(InputError, match=r"define the datatype <.*#T> differently"):
        lite("DatatypeDefinition(:T xsd:int)") & lite("DatatypeDefinition(:T xsd:string)")


def test_entails():
    ontology = lite("SubClassOf(:A ObjectExactCardinality(3 :p)) ObjectPropertyDomain(:p :B)")
    assert ontology.entails("A SubClassOf B and p min 2 and p max 7")
    assert not ontology.entails("A SubClassOf p min 4")
    with pytest.raises(InputError, match="not a lightweight axiom"):
        ontology.entails("A SubClassOf p some B")


OTHER = "http://other.example/"


def test_matching_by_local_name_takes_names_of_one_kind():
    ours = lite("SubClassOf(:A :B) SubClassOf(:B :C) Declaration(Class(:p))")
    theirs = lite(f"SubClassOf(<{OTHER}A> <{OTHER}C>) ObjectPropertyDomain(<{OTHER}p> <{OTHER}A>)")
    assert_says(ours & theirs, "")
    both = ours.intersect(theirs, match="local-name")
    assert_says(both, "SubClassOf(:A :C)")
    assert [(old.iri, new.iri[-2:]) for old, new in both.matches.items()] == [(OTHER + "A", "#A"), (OTHER + "C", "#C")]


def test_matching_by_label_moves_the_annotations():
    ours = lite('SubClassOf(:A :B) AnnotationAssertion(rdfs:label :A "Cat")')
    theirs = lite('SubClassOf(:X :Y) AnnotationAssertion(rdfs:label :X "cat"@en)')
    union = ours.union(theirs, match="label")
    assert_says(union, "SubClassOf(:A :B) SubClassOf(:A :Y)")
    assert 'AnnotationAssertion(rdfs:label :A "cat"@en)' in lines(union.axioms)


def test_an_ambiguous_match_is_refused_unless_iris_settle_it():
    ours = lite(f"SubClassOf(:A <{OTHER}A>)")
    with pytest.raises(InputError, match=r"(?s)ambiguous.*test#A.*other.example/A.*urn:x:A"):
        ours.union(lite("Declaration(Class(<urn:x:A>))"), match="local-name")
    with pytest.raises(InputError, match="ambiguous"):
        ours.union(lite("SubClassOf(:A <urn:x:A>)"), match="local-name")
    assert not ours.union(ours, match="local-name").matches


def test_unknown_terms_are_named_with_near_matches():
    with pytest.raises(
        InputError, match=r"(?s)'Mobil' is not in the ontology; did you mean :Mobile.*:a is not a class"
    ):
        lite(f"{PHONES} ClassAssertion(:Phone :a)").project(["Phone", "Mobil", ":a"])


def test_a_term_without_a_kind_is_not_called_unknown():
    with pytest.raises(InputError, match=":name is not a class, an object property or a data property"):
        lite('AnnotationAssertion(rdfs:label :name "name")').project(":name")


def test_a_result_has_only_the_datatype_definitions_that_follow():
    ranged, defined = "DataPropertyRange(:d :t)", "DatatypeDefinition(:t xsd:int)"
    assert_says(lite(ranged + defined) & lite(ranged + defined), ranged + defined)
    assert_says(lite(ranged + defined) & lite(ranged), ranged)
    assert_says(lite(ranged + defined) - lite(""), ranged + defined)
    assert_says(lite(ranged) - lite(defined), ranged)


def test_entails_refuses_what_the_form_only_respells():
    with pytest.raises(InputError, match="is not a lightweight axiom"):
        lite("SubClassOf(:A :B)").entails("DatatypeDefinition(:t DataUnionOf(xsd:int DataUnionOf(xsd:int xsd:string)))")
