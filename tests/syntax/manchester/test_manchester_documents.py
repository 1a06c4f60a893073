import pytest

from ontostore.errors import InputError, LimitError
from ontostore.limits import Limits
from ontostore.owl import model as m
from ontostore.syntax.manchester import manchester_imports, read_manchester
from tests.support.reading import ZOO
from tests.support.syntaxes import axioms, nested, undeclaring

X, Y = (f"Variable(<urn:swrl:var#{name}>)" for name in "xy")


def read(frames, **options):
    return read_manchester(f"Prefix: : <{ZOO}>\r\nOntology: <urn:zoo>\r\n{frames}", source="zoo.omn", **options)


@pytest.mark.parametrize(
    ("frames", "expected"),
    [
        (
            "Class: A SubClassOf: B or not p some C and D # why",
            "SubClassOf(:A ObjectUnionOf(:B ObjectIntersectionOf(ObjectComplementOf(ObjectSomeValuesFrom(:p :C)) :D)))",
        ),
        ("Class: A SubClassOf: B that p Self", "SubClassOf(:A ObjectIntersectionOf(:B ObjectHasSelf(:p)))"),
        (
            "Class: A SubClassOf: inverse p min 1, B",
            "SubClassOf(:A ObjectMinCardinality(1 ObjectInverseOf(:p))) SubClassOf(:A :B)",
        ),
        (
            "Class: A SubClassOf: d some integer[<5,>-3]",
            'SubClassOf(:A DataSomeValuesFrom(:d DatatypeRestriction(xsd:integer xsd:maxExclusive "5"^^xsd:integer'
            ' xsd:minExclusive "-3"^^xsd:integer)))',
        ),
        (
            'DataProperty: d Range: {01, 1.50, 2e3f, true, "a"@en}',
            'DataPropertyRange(:d DataOneOf("01"^^xsd:integer "1.50"^^xsd:decimal "2e3"^^xsd:float "true"^^xsd:boolean'
            ' "a"@en))',
        ),
        ("Class: Type SuperClassOf: Range Individuals: a", "SubClassOf(:Range :Type) ClassAssertion(:Type :a)"),
        ("Class: (not A) DisjointWith: B", "DisjointClasses(ObjectComplementOf(:A) :B)"),
        ("Class: A HasKey: p d inverse q DataProperty: d", "HasKey(:A (:p ObjectInverseOf(:q)) (:d))"),
        ("Individual: 1 Facts: p 2 Individual: 2", "ObjectPropertyAssertion(:p :1 :2)"),
        ("Individual: _:x Facts: not d 1", 'NegativeDataPropertyAssertion(:d _:x "1"^^xsd:integer)'),
        ("DifferentIndividuals: a, a", "DifferentIndividuals(:a :a)"),
        (
            'DisjointClasses: Annotations: Annotations: n "1" n "2", n a A, B',
            'DisjointClasses(Annotation(Annotation(:n "1") :n "2") Annotation(:n :a) :A :B)',
        ),
        (
            "EquivalentProperties: f, e EquivalentProperties: e, d Individual: a Facts: d 1",
            "EquivalentDataProperties(:e :f) EquivalentDataProperties(:d :e)"
            ' DataPropertyAssertion(:d :a "1"^^xsd:integer)',
        ),
        (
            "Class: A SubClassOf: d some T and d value 1",
            'SubClassOf(:A ObjectIntersectionOf(DataSomeValuesFrom(:d :T) DataHasValue(:d "1"^^xsd:integer)))',
        ),
        (
            "Class: A SubClassOf: d some xsd:date, d max 1",
            "SubClassOf(:A DataSomeValuesFrom(:d xsd:date)) SubClassOf(:A DataMaxCardinality(1 :d))",
        ),
        (
            "Class: A SubClassOf: r some A, r some string DataProperty: r ObjectProperty: r",
            "SubClassOf(:A ObjectSomeValuesFrom(:r :A)) SubClassOf(:A DataSomeValuesFrom(:r xsd:string))",
        ),
        (
            "DataProperty: d Rule: d(?x, ?y) ^ lessThan(?y, 1) -> differentFrom(?x, a)",
            f"DLSafeRule(Body(DataPropertyAtom(:d {X} {Y}) BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> {Y}"
            f' "1"^^xsd:integer)) Head(DifferentIndividualsAtom({X} :a)))',
        ),
        (
            "Rule: p(?x, ?y) -> <http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#select>(?x, ?y)",
            f"DLSafeRule(Body(ObjectPropertyAtom(:p {X} {Y}))"
            f" Head(BuiltInAtom(<http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#select> {X} {Y})))",
        ),
    ],
)
def test_frames(frames, expected):
    document = read(frames + "\nObjectProperty: p")
    assert undeclaring(document) == axioms(expected)
    assert not document.warnings


def test_a_guess_is_a_warning_unless_the_imports_settle_it():
    frames = "Class: A\n  SubClassOf: d some T"
    guessed = read(frames)
    assert undeclaring(guessed) == axioms("SubClassOf(:A ObjectSomeValuesFrom(:d :T))")
    assert guessed.warnings == (
        "zoo.omn:4:15: nothing tells what kind of name d is here; read as ObjectSomeValuesFrom",
    )
    settled = read(frames, imported=[m.Datatype(ZOO + "T")])
    assert undeclaring(settled) == axioms("SubClassOf(:A DataSomeValuesFrom(:d :T))")
    assert not settled.warnings


def test_an_unknown_predicate_of_a_rule_is_a_guess():
    assert "what kind of name f is" in read("ObjectProperty: p Rule: p(?x, ?y) -> f(?x, ?y)").warnings[0]


def test_a_missing_default_prefix_is_the_ontology():
    document = read_manchester("Ontology: <http://example.org/zoo> Class: A SubClassOf: Thing", source="zoo.omn")
    assert undeclaring(document) == axioms("SubClassOf(:A owl:Thing)")
    assert len(document.warnings) == 2


def test_imports():
    text = (
        'Prefix: x: <urn:x:> Ontology: Import: <urn:a> Annotations: rdfs:label "Import: <urn:c>" Import: x:b Class: ('
    )
    assert manchester_imports(text) == ["urn:a", "urn:x:b"]


@pytest.mark.parametrize(
    ("frames", "message"),
    [
        ("Class: A SubClassOf: B and", "3:27: expected a name or an expression, found the end"),
        ("Class: A SubclassOf: B", "3:10: expected another frame, or a section of 'Class:' (Annotations: SubClassOf:"),
        ("Class: A SubClassOf: p min B", "3:28: expected a number, found 'B'"),
        ("Class: ex:A", "3:8: the prefix 'ex:' is not declared"),
        ("Class: 'a cat'", "3:8: 'a cat' is a label; a document must give an IRI or a prefixed name"),
        ("DataProperty: d Class: A SubClassOf: d some A", "3:45: A is a class, not a datatype"),
        ("ObjectProperty: p Individual: a Facts: p 5", "3:42: expected an individual, found '5'"),
        ("DataProperty: d Characteristics: Transitive", "3:34: expected 'Functional', found 'Transitive'"),
        ('Class: A Annotations: rdfs:label "open', "3:34: this quote is never closed"),
    ],
)
def test_errors_name_their_place(frames, message):
    with pytest.raises(InputError) as raised:
        read(frames)
    assert str(raised.value).startswith("zoo.omn:" + message)


def test_depth_is_read_up_to_the_limit():
    frames = "ObjectProperty: p Class: B SubClassOf: " + "p some (" * 1000 + "A" + ")" * 1000
    assert undeclaring(read(frames)) == {nested(1000)}
    with pytest.raises(LimitError, match="nested more than 900 deep"):
        read(frames, limits=Limits(depth=900))


@pytest.mark.parametrize("opening", ["(", "not ", "inverse ", "Annotations: ", "(A or B and "])
def test_endless_nesting_is_refused(opening):
    with pytest.raises(LimitError):
        read("Class: A SubClassOf: " + opening * 50_000)
