"""A user's rule gets the facts that it declares or uses."""

import pytest

from ontostore.errors import RuleError
from ontostore.rewrite.analyses.boolean_facts import Clashes
from ontostore.rewrite.rules.recipe import Recipe
from tests.support.rules import normalization

CLASH = "SubClassOf(:A ObjectIntersectionOf(:B ObjectComplementOf(:B)))"
RULE = """{header}
PREFIX o: <urn:ontostore:>
INSERT {{ ?axiom o:leftOut "it clashes" }} WHERE {{ ?axiom o:super ?e . {pattern} }}
"""
BUILT = '?e ?fact true FILTER (STRENDS(STR(?fact), "clashes"))'


def run(folder, header, pattern):
    (folder / "mine.ru").write_text(RULE.format(header=header, pattern=pattern))
    return normalization(CLASH, rules=folder)


@pytest.mark.parametrize(
    ("header", "pattern", "fires"),
    [
        ("", "?e o:clashes true", True),
        ("", "?e <urn:ontostore:clashes> true", True),
        ("# needs: a word of explanation", "?e o:clashes true", True),
        ("# needs: ranks, clashes", BUILT, True),
        ("# os:clashes", BUILT, False),
    ],
)
def test_facts_are_stated_for_a_rule_that_declares_or_uses_them(tmp_path, header, pattern, fires):
    result = run(tmp_path, header, pattern)
    assert [remark.reason for remark in result.remarks] == ["it clashes"] * fires
    assert result.is_lossy


def test_an_unknown_need_is_refused_by_name(tmp_path):
    with pytest.raises(RuleError, match=r"mine\.ru.*there is no need 'clash'"):
        run(tmp_path, "# needs: ranks, clash", "")


def test_a_new_version_of_an_analysis_changes_only_the_recipes_that_need_it(monkeypatch):
    canonical, nnf = Recipe("canonical").version, Recipe("nnf").version
    monkeypatch.setattr(Clashes, "version", Clashes.version + 1)
    assert Recipe("canonical").version != canonical
    assert Recipe("nnf").version == nnf
