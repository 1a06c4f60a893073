"""Fresh names come from their content, say what they stand for, and read as English."""

from dataclasses import replace
from io import BytesIO

import pytest

import ontostore
from ontostore.errors import InputError
from ontostore.owl import model as m
from ontostore.owl.english import English, Wording, words_of
from ontostore.rewrite.engine.fresh_names import STANDS_FOR
from tests.support.cli import run
from tests.support.rules import document, normalization, with_fresh_names

NESTED = "ObjectSomeValuesFrom(:p ObjectIntersectionOf(:A :B ObjectSomeValuesFrom(:q :C)))"


def el(text):
    return ontostore.normalize(ontostore.Ontology(document(text)), "el")


def test_two_ontologies_give_an_expression_the_same_name():
    one = normalization(f"SubClassOf(:X {NESTED})", "el").fresh
    other = normalization(f"SubClassOf(ObjectIntersectionOf(:Y {NESTED}) :Z)", "el").fresh
    assert len(one) == 3
    assert one.items() < other.items()


def test_the_name_of_an_expression_never_changes():
    [name] = normalization("ClassAssertion(ObjectSomeValuesFrom(:p :A) :a)", "el").fresh
    assert name.iri == "urn:ontostore:fresh:58838db29c2cbc34421deafacd249a7e"


@pytest.mark.parametrize("syntax", ["turtle", "rdfxml", "functional", "owlxml"])
def test_names_are_known_again_after_saving(syntax):
    value = r'DataHasValue(:d "a \"quoted\" line")'
    normal = el(f"SubClassOf({NESTED} {value}) SubObjectPropertyOf(ObjectPropertyChain(:p :q :r :p) :s)")
    again = ontostore.normalize(ontostore.load(BytesIO(normal.serialize(syntax).encode())), "el")
    assert again.axioms == normal.axioms
    assert again.normalization.fresh == normal.normalization.fresh


def test_a_fresh_name_in_the_input_counts_as_its_expression():
    first = el("ClassAssertion(ObjectSomeValuesFrom(:q :C) :a)")
    [name] = first.normalization.fresh
    text = (
        first.serialize("functional").rpartition(")")[0] + f"ClassAssertion(ObjectSomeValuesFrom(:p <{name.iri}>) :b))"
    )
    edited = ontostore.normalize(ontostore.load(BytesIO(text.encode())), "el")
    direct = el("ClassAssertion(ObjectSomeValuesFrom(:p ObjectSomeValuesFrom(:q :C)) :b)")
    assert edited.normalization.fresh == direct.normalization.fresh


def test_a_name_beside_its_own_expression_is_one_operand():
    some = "ObjectSomeValuesFrom(:q :C)"
    added = document(with_fresh_names(f"SubClassOf(ObjectIntersectionOf([{some}] {some}) :B)"))
    axioms = el(f"ClassAssertion({some} :a)").axioms + added.axioms
    normal = ontostore.normalize(ontostore.Ontology(replace(added, axioms=axioms)), "el")
    assert document(with_fresh_names(f"SubClassOf([{some}] :B)")).axioms[0] in normal.axioms
    assert ontostore.check(normal, "el")


@pytest.mark.parametrize("marker", ["nonsense(", "<http://example.org/test#A>", "ObjectHasSelf(<urn:p>)", ""])
def test_a_false_marker_is_only_an_annotation(marker):
    assert not normalization(f'AnnotationAssertion(<{STANDS_FOR.iri}> :A "{marker}") SubClassOf(:A :B)', "el").fresh


SOME = "ObjectSomeValuesFrom(:p :A)"
NAMED = f"ClassAssertion({SOME} :a)"
TAKEN = with_fresh_names(f"[{SOME}]")[1:-1]


@pytest.mark.parametrize("form", ["el", "sroiq"])
@pytest.mark.parametrize(
    "use",
    [
        f"SubClassOf(<{TAKEN}> owl:Nothing)",
        f"Declaration(Datatype(<{TAKEN}>))",
        f"ClassAssertion(:B <{TAKEN}>)",
        f'AnnotationAssertion(rdfs:label <{TAKEN}> "mine")',
        f'AnnotationAssertion(<{STANDS_FOR.iri}> <{TAKEN}> "ObjectHasSelf(<urn:p>)")',
    ],
)
def test_a_name_that_the_input_uses_is_not_taken(form, use):
    result = normalization(f"{NAMED} {use}", form)
    assert [name.iri for name in result.fresh] == [f"{TAKEN}-2"]
    again = ontostore.normalize(ontostore.Ontology(result.document), form)
    assert set(again.axioms) == set(result.document.axioms)
    assert again.normalization.fresh == result.fresh


def test_the_first_free_name_is_taken():
    [name] = normalization(f"{NAMED} SubClassOf(<{TAKEN}> <{TAKEN}-2>)", "el").fresh
    assert name.iri == f"{TAKEN}-3"


def test_a_name_for_a_chain_is_not_taken_either():
    text = "SubObjectPropertyOf(ObjectPropertyChain(:p :q :r) :s)"
    [name] = normalization(text, "el").fresh
    [other] = normalization(f"{text} SubObjectPropertyOf(<{name.iri}> :t)", "el").fresh
    assert other == m.ObjectProperty(f"{name.iri}-2")


def test_a_name_in_a_triple_that_is_not_owl_is_not_taken():
    text = el("SubClassOf(:X :Y)").serialize("ntriples")
    text += f"<urn:x:B> <http://www.w3.org/2002/07/owl#onClass> <{TAKEN}> .\n"
    source = ontostore.load(BytesIO(text.encode())).document
    assert source.passed_through
    normal = ontostore.normalize(ontostore.Ontology(replace(source, axioms=document(NAMED).axioms)), "el")
    assert [name.iri for name in normal.normalization.fresh] == [f"{TAKEN}-2"]


def test_a_name_of_an_import_is_shared_only_if_it_is_fresh_there():
    def names(imported):
        source = ontostore.Ontology(replace(document(NAMED), imported=(imported,)))
        return [name.iri for name in ontostore.normalize(source, "el").normalization.fresh]

    assert names(document(f"SubClassOf(<{TAKEN}> owl:Nothing)")) == [f"{TAKEN}-2"]
    assert names(normalization(NAMED, "el").document) == [TAKEN]


def test_all_that_is_said_of_a_fresh_name_has_a_source():
    result = normalization(f"SubClassOf(:X {NESTED})", "el")
    unsourced = [axiom for axiom, derivation in result.derivations.items() if not derivation.sources]
    assert unsourced == [m.Declaration(STANDS_FOR)]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("MargheritaPizza", "margherita pizza"),
        ("is_part_of", "is part of"),
        ("HTTPServer", "HTTP server"),
        ("mRNA", "mRNA"),
        ("hasURL", "has URL"),
        ("GO_0008150", "GO 0008150"),
        ("ÉcoleNormale", "école normale"),
        ("X-ray", "x-ray"),
    ],
)
def test_names_are_split_into_words(name, words):
    assert words_of(name) == words


LABELS = """
AnnotationAssertion(rdfs:label :A "head and neck") AnnotationAssertion(rdfs:label :p "part_of")
AnnotationAssertion(rdfs:label :B "wing"@en-GB) AnnotationAssertion(rdfs:label :B "Flügel"@de)
AnnotationAssertion(:short :B "w") AnnotationAssertion(rdfs:label :T0001 "cAMP"@en)
AnnotationAssertion(rdfs:label :RedWine "vinho"@pt)
"""


@pytest.mark.parametrize(
    ("expression", "wording", "text"),
    [
        ("ObjectSomeValuesFrom(:p ObjectIntersectionOf(:B :RedWine))", {}, "part of some (wing and red wine)"),
        ("ObjectIntersectionOf(ObjectSomeValuesFrom(:p :B) :RedWine)", {}, "red wine and part of some wing"),
        ("ObjectSomeValuesFrom(:p :A)", {}, 'part of some "head and neck"'),
        (":A", {}, "head and neck"),
        ("ObjectIntersectionOf(:B :T0001)", {"language": "de"}, "Flügel and cAMP"),
        (":B", {"label_properties": (":short", "rdfs:label")}, "w"),
        ("ObjectSomeValuesFrom(:p owl:Thing)", {}, "part of some thing"),
        ("ObjectHasSelf(:p)", {}, "part of itself"),
    ],
)
def test_english(expression, wording, text):
    node = document(f"SubClassOf({expression} :X)").axioms[0].sub
    assert English(document(LABELS), Wording(**wording)).text(node) == text


def test_shared_parts_do_not_make_a_text_exponential():
    node, roles = m.Class("urn:x:A"), [m.ObjectProperty(f"urn:x:{name}") for name in "pq"]
    for _ in range(60):
        node = m.ObjectIntersectionOf([m.ObjectSomeValuesFrom(role, node) for role in roles])
    assert len(English(document(""), Wording()).text(node)) < 3000


@pytest.mark.parametrize(
    "options", [{"language": "not a tag"}, {"label_properties": ":shrot"}, {"label_properties": ":p"}]
)
def test_a_wrong_wording_is_refused(options):
    with pytest.raises(InputError, match=r"language tag|label property"):
        ontostore.normalize(ontostore.Ontology(document(f"{LABELS} SubClassOf(:X {NESTED})")), "el", **options)


def test_the_command_takes_a_language(tmp_path):
    source = tmp_path / "in.ofn"
    ontostore.Ontology(document(f"{LABELS} ClassAssertion(ObjectSomeValuesFrom(:p :B) :a)")).save(source)
    assert '"part of some Flügel"@de' in run("normalize", source, "--form", "el", "--language", "de").stdout
    assert '"p some w"@en' in run("normalize", source, "--form", "el", "--label-property", ":short").stdout
