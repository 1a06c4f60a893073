import shutil
from itertools import pairwise

import pytest

import ontostore
from ontostore.owl.model import NOTHING
from ontostore.owl.walk import signature
from ontostore.reasoning.knowledge_base import logical_axioms
from ontostore.reasoning.questions import Question
from ontostore.reasoning.taxonomy import Taxonomy
from ontostore.syntax.functional import parse_axioms
from tests.support.cli import run
from tests.support.reasoning import WITHOUT_JAVA, all_inclusions, asked, needs_java, ontology, parsed
from tests.support.referee import listing
from tests.support.shared import shared


@needs_java
@pytest.mark.parametrize(
    ("file", "flags"),
    [
        ("real/pizza.owl", []),
        pytest.param("real/wine.rdf", [], marks=pytest.mark.sweep),
        pytest.param("large/go-2013.owl.gz", ["--elk"], marks=pytest.mark.sweep),
    ],
)
def test_the_hierarchy_is_the_referees(file, flags, tmp_path):
    # Alone in a folder, since the referee does not look for imports among a file's neighbours.
    path = shutil.copy(shared(f"corpus/{file}"), tmp_path)
    ours = ontostore.Reasoner(ontostore.load(path), timeout=900).classify()
    assert ours.complete.verdict == "yes", ours.complete
    theirs = parse_axioms("\n".join(listing("classify", path, *flags, "--timeout", 900)), {}, source="referee")
    assert all_inclusions(ours) == set(theirs)


def test_the_unsatisfiable_pizzas_are_found_without_java(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = run(
        "reason", "classify", shared("corpus/real/pizza.owl"), "-o", tmp_path / "out.ttl", "--timeout", 60, code=3
    )
    assert "2 unsatisfiable " in result.stderr
    assert "CheeseyVegetableTopping" in result.stderr and "IceCream" in result.stderr
    assert "no java on the PATH" in result.stderr
    assert sum(getattr(axiom, "super", None) is NOTHING for axiom in ontostore.load(tmp_path / "out.ttl").axioms) == 2


@pytest.mark.parametrize("layer", ["structural", "el", pytest.param("hermit", marks=needs_java)])
def test_each_layer_gives_direct_superclasses_equivalents_and_empty_classes(layer):
    source = ontology("""
        SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A :C) SubClassOf(:C :D) SubClassOf(:D :C)
        SubClassOf(owl:Thing :All) SubClassOf(:E :A) DisjointClasses(:E :D) Declaration(Class(:Alone))""")
    hierarchy = ontostore.Reasoner(source, layers=layer).classify()
    assert str(hierarchy.complete) == f"yes ({layer})"
    expected = """SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:B :D) EquivalentClasses(:C :D)
        EquivalentClasses(owl:Thing :All) SubClassOf(:E owl:Nothing)"""
    assert set(logical_axioms(hierarchy.axioms)) == set(parsed(expected))


def test_a_hierarchy_can_be_normalized_and_queried():
    source = ontology("""SubClassOf(:Cat ObjectSomeValuesFrom(:eats :Mouse)) SubClassOf(:Mouse :Animal)
        EquivalentClasses(:Hunter ObjectSomeValuesFrom(:eats :Animal)) SubClassOf(:Hunter :Animal)""")
    hierarchy = ontostore.Reasoner(source, layers=WITHOUT_JAVA).classify(indirect=True)
    rows = ontostore.normalize(hierarchy).query("SELECT ?c { [] os:sub :Cat ; os:super ?c } ORDER BY ?c")
    assert [row["c"].value for row in rows] == ["http://example.org/Animal", "http://example.org/Hunter"]


@pytest.mark.parametrize("is_cycle", [False, True])
@pytest.mark.parametrize(("layer", "rest"), [("structural", ""), ("el", "ObjectPropertyDomain(:p :C0)")])
def test_a_long_chain_or_cycle_is_classified_without_its_pairs(layer, rest, is_cycle):
    names = [f":C{at}" for at in range(1200)]
    links = " ".join(f"SubClassOf({sub} {super})" for sub, super in pairwise(names + names[:is_cycle]))
    source = logical_axioms(parsed(f"{links} {rest}"))
    [findings] = asked(layer, [Question(source, (), tuple(classes := signature(parsed(links))))])
    assert findings.hierarchy.verdict == "yes"
    assert len(findings.inclusions) < 5 * len(names)
    expected = f"EquivalentClasses({' '.join(names)})" if is_cycle else links
    assert set(Taxonomy(findings.inclusions).axioms(classes)) == set(parsed(expected))
