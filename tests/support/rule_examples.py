"""The examples in the headers of the packaged rules."""

from dataclasses import replace

import pytest

from ontostore.limits import Limits
from ontostore.rewrite.engine.rounds import RunContext
from ontostore.rewrite.engine.schedule import Schedule
from ontostore.rewrite.rules.forms import form_named, form_names
from ontostore.rewrite.rules.loading import packaged_rules
from tests.support.rules import as_lines, document, lines, with_fresh_names

STAGES = {rule.name: stage for name in form_names() for stage in form_named(name).all_stages() for rule in stage.rules}
EXAMPLES = [
    pytest.param(rule, example, id=f"{rule.name}-{number}")
    for rule in packaged_rules().values()
    for number, example in enumerate(rule.examples, 1)
]


def check_example(rule, example, scratch):
    name, _, value = (example.limit or "").partition("=")
    context = RunContext(Limits(**{name: int(value)} if name else {}), scratch)
    imported = (document(example.imported or ""),)
    schedule = Schedule(replace(document(with_fresh_names(example.before)), imported=imported), context)
    schedule.run([replace(STAGES[rule.name], rules=(rule,), then=())])
    assert lines(schedule.axioms) == as_lines("" if example.after == "nothing" else with_fresh_names(example.after))
    assert schedule.history, "the example does not set the rule off"
