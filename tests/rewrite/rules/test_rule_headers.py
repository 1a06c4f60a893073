"""Each rule's header is its test."""

import pytest

from ontostore.rewrite.analyses.table import ANALYSES
from ontostore.rewrite.rules.loading import needs_used_by, packaged_rules
from ontostore.store.scratch import MemoryScratch
from tests.support.rule_examples import EXAMPLES, STAGES, check_example
from tests.support.rules import RdflibScratch


@pytest.mark.parametrize("engine", [MemoryScratch, RdflibScratch])
@pytest.mark.parametrize(("rule", "example"), EXAMPLES)
def test_the_rule_alone_turns_before_into_after(rule, example, engine):
    check_example(rule, example, engine())


@pytest.mark.parametrize("rule", packaged_rules().values(), ids=lambda rule: rule.name)
def test_the_rule_is_documented_and_belongs_to_a_form(rule):
    assert rule.summary.endswith(".")
    assert rule.examples
    assert rule.name in STAGES


@pytest.mark.parametrize("rule", packaged_rules().values(), ids=lambda rule: rule.name)
def test_the_header_declares_what_the_rule_uses(rule):
    always = {name for name, analysis in ANALYSES.items() if analysis.is_always_stated}
    assert rule.needs == needs_used_by(rule) - always


def test_no_two_tables_have_a_rule_of_one_name():
    folder = next(iter(packaged_rules().values())).path.parent.parent
    assert len(list(folder.glob("*/*.ru"))) == len(packaged_rules())
