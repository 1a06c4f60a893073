import pytest

import ontostore
from ontostore.reasoning.knowledge_base import logical_axioms
from tests.support.cli import run
from tests.support.reasoning import ontology, parsed

PLAIN = "SubClassOf(:A :B) SubClassOf(:A ObjectSomeValuesFrom(:p :B))"
VALUE = "SubClassOf(:A ObjectHasValue(:p :v))"
NEAR = "ClassAssertion(:A :a) ClassAssertion(:B :b) ObjectPropertyAssertion(:p :a :b)"
FAR = "ClassAssertion(:C :c) SubClassOf(:C :D) ObjectPropertyAssertion(:p :a :c) ObjectPropertyAssertion(:q :a :b)"
SOURCE = ontology(f"{PLAIN} {VALUE} {NEAR} {FAR}")


@pytest.mark.parametrize("method", ["BOT", "forward"])
@pytest.mark.parametrize(
    ("individuals", "expected"),
    [("include", f"{PLAIN} {VALUE} {NEAR} {FAR}"), ("minimal", f"{PLAIN} {VALUE} {NEAR}"), ("exclude", PLAIN)],
)
def test_a_module_takes_the_chosen_individuals(individuals, expected, method):
    module = ontostore.extract(SOURCE, "A", method, individuals=individuals)
    assert set(logical_axioms(module.axioms)) == set(parsed(expected))
    assert [warning.code for warning in module.warnings] == ["individuals-excluded"] * (individuals == "exclude")
    assert bool(module.individuals) == (individuals != "exclude")
    normal = ontostore.extract(SOURCE, "A", method, individuals=individuals, normalized=True)
    assert len(normal.individuals) == len(module.individuals)


def test_an_individual_as_a_term_and_as_a_question(tmp_path):
    module = ontostore.extract(SOURCE, "c", "BOT", individuals="minimal")
    assert set(logical_axioms(module.axioms)) == set(parsed("ClassAssertion(:C :c) SubClassOf(:C :D)"))
    SOURCE.save(path := tmp_path / "in.ofn")
    assert "cannot be a term" in run("extract", path, "-t", "c", "--individuals", "exclude", code=2).stderr
    result = run("extract", path, "-m", "BOT", "-t", "A", "--individuals", "minimal", "--why", "b")
    assert result.stdout.endswith(":b Type :B  # because of :B\n")
