"""Updates, the warnings about rules that cannot work, and `rules --test`."""

import io
from pathlib import Path

import pytest

import ontostore
from ontostore.errors import RuleError
from ontostore.rewrite.rules.recipe import Recipe
from tests.support.cli import run
from tests.support.rules import as_lines, lines, normalization
from tests.support.shared import ROOT

PROLOGUE = """PREFIX os: <urn:ontostore:> PREFIX : <http://example.org/test#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: <http://www.w3.org/2002/07/owl#>
"""
RENAME = "DELETE { ?a os:super :Old } INSERT { ?a os:super :New } WHERE { ?a os:super :Old }"
EXCLAIM = """DELETE { ?x rdfs:label ?old } INSERT { ?x rdfs:label ?new }
WHERE { ?x rdfs:label ?old BIND (CONCAT(?old, "!") AS ?new) }"""


@pytest.fixture
def saved(tmp_path):
    def save(text, name="mine.ru", header=""):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(header + PROLOGUE + text)
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    ("rule", "warning"),
    [
        (EXCLAIM, "use --update FILE"),
        ("INSERT DATA { :A a owl:Class }", "use --update FILE"),
        (
            "DELETE WHERE { ?a a os:SubclassOf }",
            ":3:21: os:SubclassOf is not in the vocabulary; did you mean os:SubClassOf?",
        ),
        ("DELETE WHERE { ?a <urn:ontostore:filer> :B }", "did you mean os:filler?"),
        ("DELETE WHERE { ?a a os:Axiom }", "rules never see os:Axiom"),
        ("DELETE { ?a a ?t } WHERE { ?a a ?t ; os:sub ?x . ?x rdfs:label [] }", "rdfs:label has no effect here"),
        ('INSERT { ?x rdfs:comment "x" } WHERE { [] os:sub ?x }', "rdfs:comment has no effect here"),
        (RENAME, None),
        ("DELETE { ?e ?p :Old } INSERT { ?e ?p :New } WHERE { ?e ?p :Old }", None),
        ("INSERT { ?e os:replacedBy :A } WHERE { ?e os:tooWide true }", None),
        ("INSERT { ?a :is :old } WHERE { ?a os:sub :Z } ; DELETE { ?a a ?t } WHERE { ?a a ?t ; :is :old }", None),
    ],
)
def test_a_rule_that_cannot_work_gives_a_warning(saved, rule, warning):
    warnings = normalization("SubClassOf(:A :Old)", rules=saved(rule)).document.warnings
    assert [warning in each and "mine.ru" in each for each in warnings] == [True] * bool(warning)


def test_check_and_strict_heed_the_warning(saved):
    options = ROOT / "data/zoo.ttl", "--form", "source", "--rules", saved(EXCLAIM)
    assert "--update" in run("check", *options).stderr
    run("normalize", *options, "--strict", code=2)


def test_check_counts_what_an_update_would_change(saved):
    result = run("check", ROOT / "data/zoo.ttl", "--form", "source", "--update", saved(EXCLAIM), code=1)
    assert '"penguin!"' in result.stdout


def test_two_rules_of_one_name_stay_apart(saved):
    files = [saved(RENAME, "a/rule.ru"), saved(RENAME.replace(":Old", ":Older"), "b/rule.ru")]
    result = normalization("SubClassOf(:A :Old) SubClassOf(:B :Older)", "source", rules=files)
    assert [x.rules for x in result.derivations.values()][-2:] == [["rule"], ["rule-2"]]


def test_updates_run_once_in_order_and_before_the_rules(saved):
    first = saved("INSERT { ?x owl:equivalentClass :B ; rdfs:label 'a' } WHERE { ?x rdfs:subClassOf :Old }", "1.ru")
    result = normalization("SubClassOf(:A :Old)", updates=[first, saved(EXCLAIM, "2.ru")], rules=saved(RENAME))
    expected = 'AnnotationAssertion(rdfs:label :A "a!") SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(:A :New)'
    assert [line for line in lines(result.document.axioms) if "Declaration" not in line] == as_lines(expected)


def test_an_update_keeps_the_spelling_of_literals(saved):
    kept = """Declaration(DataProperty(:d)) AnnotationAssertion(rdfs:comment :a "x"@en-GB)
        DataPropertyAssertion(:d :a "01"^^xsd:integer) DataPropertyAssertion(:d :a "1"^^xsd:int)
        SubClassOf(Annotation(rdfs:comment "1.50"^^xsd:decimal) owl:Thing DataMaxCardinality(2 :d))"""
    moving = saved("DELETE { ?x rdfs:label ?y } INSERT { ?x rdfs:seeAlso ?y } WHERE { ?x rdfs:label ?y }")
    result = normalization(f'{kept} AnnotationAssertion(rdfs:label :a "y"@en-US)', "source", updates=moving)
    assert lines(result.document.axioms) == as_lines(f'{kept} AnnotationAssertion(rdfs:seeAlso :a "y"@en-US)')


def test_an_update_repairs_triples_that_were_not_owl(saved):
    broken = f"{PROLOGUE} :A a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ] ."
    ontology = ontostore.load(io.BytesIO(broken.encode()), format="turtle")
    repair = saved("INSERT { ?r owl:someValuesFrom :A } WHERE { ?r owl:onProperty :p }")
    normal = ontostore.normalize(ontology, "source", updates=repair)
    assert [[warning.code for warning in each.warnings] for each in (ontology, normal)] == [["not-owl"], []]
    assert "SubClassOf(:A ObjectSomeValuesFrom(:p :A))" in lines(normal.axioms)


def test_an_update_without_effect_gives_a_warning(saved):
    (warning,) = normalization("SubClassOf(:A :Old)", updates=saved(RENAME)).document.warnings
    assert "belongs in --rules" in warning


@pytest.mark.parametrize(
    ("update", "message"),
    [
        ("LOAD <urn:test:other>", "LOAD has no place in an update"),
        ("INSERT { ?s ?p ?o } WHERE { SERVICE <urn:test:other> { ?s ?p ?o } }", "SERVICE has no place in an update"),
        ("INSERT { ?s ?p ?o } WHERE { SERVICE:other { ?s ?p ?o } }", "not declared|not valid SPARQL"),
        ("INSERT DATA { :a :b :c } ; LOAD:other", "not declared|not valid SPARQL"),
        ("INSERT DATA { GRAPH :g { :a :b :c } }", "GRAPH has no place in an update"),
    ],
)
def test_an_update_reaches_only_the_ontology(saved, update, message):
    with pytest.raises(RuleError, match=message):
        Recipe.of(updates=saved(update))


def test_names_and_strings_may_look_like_the_refused_keywords(saved):
    update = saved("INSERT DATA { :Service rdfs:label 'download service' }")
    assert "download service" in lines(normalization("", "source", updates=update).document.axioms)[0]


def test_a_recipe_keeps_the_text_of_its_updates(saved):
    recipe = Recipe.of(updates=saved(EXCLAIM))
    saved(EXCLAIM.replace("!", "?"))
    assert Recipe.from_json(recipe.to_json()) == recipe
    assert len({recipe.version, Recipe().version, Recipe.of(updates=recipe.updates[0].path).version}) == 3


def test_an_update_leaves_a_stored_source_alone(saved, tmp_path):
    store = "--store", tmp_path / "db"
    run("load", ROOT / "data/zoo.ttl", *store)
    before = run("export", *store).stdout
    run("normalize", *store, "--update", saved(EXCLAIM))
    assert '"penguin!"' in run("export", *store, "--form", "owl").stdout
    assert run("export", *store).stdout == before


@pytest.mark.parametrize(
    ("header", "code", "output"),
    [
        ("# before: SubClassOf(:A :Old)\n# after: SubClassOf(:A :New)\n", 0, "1 example passed, 0 failed"),
        ("# before: SubClassOf(:A :Old)\n# after: nothing\n", 1, "unexpected: SubClassOf(:A :New)"),
        ("# before: SubClassOf(:A :Old)\n", 2, "needs one `after:`"),
        ("# before: A is Old\n# after: nothing\n", 2, "example 1 is not in functional syntax"),
        ("# No examples.\n", 2, "has no example"),
    ],
)
def test_the_examples_of_a_rule(saved, header, code, output):
    file = saved(RENAME, header=header)
    for path in file, Path(file).parent:
        assert output in run("rules", "--test", path, code=code).output
