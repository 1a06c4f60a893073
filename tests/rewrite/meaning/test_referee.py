"""The referee's verdicts reach the tests as given, and the examples are what the manual says they are."""

from tests.support.referee import FAIL, PASS, SKIP, judge
from tests.support.shared import ROOT

ZOO, CLOVER = ROOT / "data/zoo.ttl", ROOT / "data/clover.ofn"


def test_only_a_command_that_holds_is_true(tmp_path):
    spaced = tmp_path / "the keeper's zoo.ttl"
    spaced.write_bytes(ZOO.read_bytes())
    verdicts = judge(
        [
            ("profile", ZOO, "DL"),
            ("consistent", ZOO),
            ("same", ZOO, spaced),
            ("same", ZOO, CLOVER),
            ("same", ZOO, tmp_path / "absent.ttl"),
        ]
    )
    assert [verdict.outcome for verdict in verdicts] == [PASS, PASS, PASS, FAIL, SKIP]
    assert [bool(verdict) for verdict in verdicts] == [True, True, True, False, False]
    assert "only in A" in verdicts[3].explanation
    assert "absent.ttl" in verdicts[4].explanation
