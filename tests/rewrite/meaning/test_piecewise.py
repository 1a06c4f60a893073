"""The proof by pieces accepts a right result, and refuses one that says less or more."""

from tests.support import piecewise
from tests.support.referee import FAIL, PASS, judge

ORIGINAL = "EquivalentClasses(:A :B) EquivalentClasses(:B ObjectSomeValuesFrom(:p :C)) SubClassOf(:C :D)"
RIGHT = (
    "SubClassOf(:A :B) SubClassOf(:B ObjectMinCardinality(1 :p :C)) SubClassOf(ObjectMinCardinality(1 :p :C) :A)"
    " SubClassOf(:C :D)"
)
RESULTS = {
    RIGHT: PASS,
    RIGHT.replace("SubClassOf(:C :D)", ""): FAIL,
    RIGHT + " SubClassOf(:D :C)": FAIL,
}


def written(axioms, path):
    path.write_text(f"Prefix(:=<http://example.org/t#>) Ontology({axioms})")
    return path


def test_only_the_right_result_is_proved(tmp_path):
    original, commands = written(ORIGINAL, tmp_path / "original.ofn"), []
    for number, result in enumerate(RESULTS):
        folder = tmp_path / str(number)
        folder.mkdir()
        commands += piecewise.entailments(piecewise.claims(original, written(result, folder / "result.ofn")), folder)
    assert [verdict.outcome for verdict in judge(commands)] == list(RESULTS.values())
