"""What a reviewer sees of a `diff`: terms first, renames once, definitions whole, and the changed words."""

import json

import pytest

import ontostore
from tests.support.cli import run
from tests.support.rules import document
from tests.support.shared import shared

ZOO = """
Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C)) Declaration(Class(:D))
AnnotationAssertion(rdfs:label :A "ape") AnnotationAssertion(rdfs:label :B "beast")
SubClassOf(:A :B) SubClassOf(Annotation(:n "x") :C ObjectSomeValuesFrom(:p :A)) DisjointClasses(:A :D)
"""
DEFINITION = "EquivalentClasses(:C ObjectIntersectionOf(:B ObjectSomeValuesFrom(:p :A)))"
NOTE = 'AnnotationAssertion(<http://purl.obolibrary.org/obo/IAO_0000115> :A "{}")'
LONG = "An animal that lives in the trees of warm forests, eats fruit, and has no tail at all."
OBSOLETE = 'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)'
REPLACED = "AnnotationAssertion(<http://purl.obolibrary.org/obo/IAO_0100001> :A :D)"

EVENTS = {
    "created": (ZOO + "Declaration(Class(:E)) SubClassOf(:E :B)", ["created E"]),
    "a foreign filler": (ZOO + "SubClassOf(:A ObjectSomeValuesFrom(:p :Foreign))", []),
    "deleted": (ZOO.replace("Declaration(Class(:D))", "").replace("DisjointClasses(:A :D)", ""), ["deleted D"]),
    "obsoleted": (
        ZOO.replace("ape", "obsolete ape").replace("SubClassOf(:A :B)", OBSOLETE + REPLACED),
        ["obsoleted A +D"],
    ),
    "relabelled": (ZOO.replace("ape", "great ape"), ["relabelled A -ape +great ape"]),
    "moved": (ZOO.replace("SubClassOf(:A :B)", "SubClassOf(:A :C)"), ["moved A -B +C"]),
    "a text": (ZOO + NOTE.format("Big."), ["redefined A +Big."]),
    "a definition": (ZOO + DEFINITION, ["redefined C +:C EquivalentTo beast and :p some ape"]),
    "renamed": (ZOO.replace("(:A", "(:Z").replace(" :A", " :Z"), ["renamed Z -A +Z"]),
    "renamed and moved": (
        ZOO.replace("SubClassOf(:A :B)", "SubClassOf(:A :C)").replace("(:A", "(:Z").replace(" :A", " :Z"),
        ["renamed Z -A +Z", "moved Z -B +C"],
    ),
    "parent and child renamed": (
        ZOO.replace("(:A", "(:Z").replace(" :A", " :Z").replace(":B", ":Y"),
        ["renamed Y -B +Y", "renamed Z -A +Z"],
    ),
    "replaced by another": (
        ZOO.replace("DisjointClasses(:A :D)", "SubClassOf(:E :B)").replace(":D)", ":E)"),
        ["created E", "deleted D"],
    ),
}


def difference(old, new, **options):
    return ontostore.diff(ontostore.Ontology(document(old)), ontostore.Ontology(document(new)), **options)


def rows(found):
    return [" ".join(line.split()) for line in str(found).splitlines() if line.startswith(("+", "-", "      changed"))]


@pytest.mark.parametrize("name", EVENTS)
def test_what_happened_to_each_term(name):
    new, expected = EVENTS[name]

    def short(text):
        return text.rpartition("#")[2]

    assert [
        " ".join([x.event, short(x.iri), *(f"-{short(y)}" for y in x.old), *(f"+{short(y)}" for y in x.new)])
        for x in difference(ZOO, new).terms
    ] == expected


def test_a_rename_is_one_line_for_people_and_every_change_for_programs():
    found = difference(ZOO, EVENTS["renamed"][0])
    assert str(found) == "Terms: 1 renamed\n  Renamed\n      :A → :Z (ape)\n"
    data = json.loads(found.serialize("json"))
    assert (data["same"], data["same_logic"], len(data["changes"])) == (False, False, 10)
    assert [term["event"] for term in data["terms"]] == ["renamed"]


def test_a_rename_hides_no_other_change():
    assert rows(difference(ZOO, EVENTS["renamed"][0].replace('"x"', '"y"'))) == [
        '- :C SubClassOf :p some :A [:n "x"]',
        '+ :C SubClassOf :p some :Z [:n "y"]',
    ]


def test_a_new_namespace_renames_even_terms_that_are_alike(tmp_path):
    text = "Prefix(:=<urn:{}#>) Ontology(Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C)) {})"
    for side in "old", "new":
        (tmp_path / f"{side}.ofn").write_text(text.format(side, "SubClassOf(:A :C) SubClassOf(:B :C)"))
    found = ontostore.diff(*(ontostore.load(tmp_path / f"{side}.ofn") for side in ("old", "new")))
    assert [(*x.old, *x.new) for x in found.terms] == [(f"urn:old#{x}", f"urn:new#{x}") for x in "ABC"]
    assert rows(found) == []


def test_a_definition_is_shown_as_it_was_written():
    found = difference(ZOO, ZOO + DEFINITION)
    assert rows(found) == ["+ :C EquivalentTo beast and :p some ape"]
    assert "Logical changes: 0 removed, 1 added" in str(found)
    assert len(found.changes) == 2


@pytest.mark.parametrize(
    ("new", "changed", "marked"),
    [
        (LONG.replace("eats fruit", "likes leaves"), "[-eats fruit-]{+likes leaves+}", "<mark>likes leaves</mark>"),
        (LONG + " ", "all.{+␣+}", "<mark>␣</mark>"),
        (LONG.replace("no tail", "no\u00a0tail"), "no[-␣-]{+\\u00a0+}tail", "<mark>\\u00a0</mark>"),
        (LONG.replace("fruit", "<b>"), "{+<b>+}", "<mark>&lt;b&gt;</mark>"),
    ],
)
def test_changed_words_are_marked(new, changed, marked):
    found = difference(NOTE.format(LONG), NOTE.format(new))
    assert changed in str(found)
    assert marked in found.serialize("html")


def test_unrelated_texts_are_not_marked():
    assert "changed:" not in str(difference(NOTE.format(LONG), NOTE.format("Quite/another/thing/" * 5)))


def test_two_terms_were_obsoleted():
    files = [shared(f"cases/diff/label-{side}.obo") for side in ("old", "new")]
    assert run("diff", *files, code=1).stdout.startswith("Terms: 2 obsoleted")


def test_a_lost_relax_step_shows_as_written():
    files = [shared(f"cases/diff/isa-{side}.obo") for side in ("old", "new")]
    assert run("diff", *files).stdout == "No changes.\n"
    assert "Logical changes: 2 removed, 0 added" in run("diff", "--as-written", *files, code=1).stdout


def test_as_written_keeps_the_syntactic_form_and_sees_annotations():
    old, new = "SubClassOf({}:A ObjectSomeValuesFrom(:p :B))", "SubClassOf(:A ObjectMinCardinality(1 :p :B))"
    assert rows(difference(old.format(""), new, as_written=True)) == [
        "- :A SubClassOf :p some :B",
        "+ :A SubClassOf :p min 1 :B",
    ]
    noted = old.format('Annotation(:n "x") ') + old.format("")
    assert rows(difference(old.format(""), noted, as_written=True)) == ['+ :n "x" on :A SubClassOf :p some :B']


def test_each_side_has_its_own_catalog(tmp_path):
    (main := tmp_path / "main.ofn").write_text("Ontology(<urn:main> Import(<urn:part>))")
    options = []
    for side in "old", "new":
        (tmp_path / side).mkdir()
        (tmp_path / side / "part.ofn").write_text(f"Ontology(<urn:part> SubClassOf(<urn:A> <urn:{side}>))")
        (catalog := tmp_path / side / "catalog.xml").write_text(
            '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
            '<uri name="urn:part" uri="part.ofn"/></catalog>'
        )
        options += [f"--{side}-catalog", catalog]
    shown = run("diff", main, main, "--merge-imports", *options, code=1).stdout
    assert "-   <urn:A> SubClassOf <urn:old>\n+   <urn:A> SubClassOf <urn:new>" in shown


def test_textconv_has_labels_and_is_quiet_about_imports(tmp_path):
    (file := tmp_path / "t.obo").write_text("import: urn:lost\n\n[Term]\nid: T:1\nname: navy\nis_a: T:2\n")
    result = run("diff", "--textconv", file)
    assert "  navy SubClassOf obo:T_2\n" in result.stdout
    assert result.stderr == ""


@pytest.mark.parametrize("text", ["", "<<<<<<< HEAD\nOntology(\n=======\n", "Ontology(SubClassOf(\n"])
def test_textconv_shows_a_broken_revision_as_it_is(text, tmp_path):
    (file := tmp_path / "broken.ofn").write_text(text)
    assert run("diff", "--textconv", file).stdout == text
    run("diff", "--textconv", "--strict", file, code=2)
    run("diff", "--textconv", tmp_path / "missing.ofn", code=2)
