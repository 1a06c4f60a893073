"""Lists the normal forms and their rules."""

from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from ontostore.errors import RuleError
from ontostore.notices import Notice
from ontostore.rewrite.rules import listing
from ontostore.rewrite.rules.forms import Form, form_named, rule_named
from ontostore.rewrite.rules.forms import form_names as form_names
from ontostore.rewrite.rules.loading import packaged_rules as packaged_rules
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.rewrite.rules.recipe import RecipeOptions as RecipeOptions

if TYPE_CHECKING:
    from ontostore.rewrite.examples import ExampleResult


def check_recipe(form: str, **options: Unpack[RecipeOptions]) -> None:
    """Raise now the error that `normalize` would raise for an unknown form or rule, or for a broken rule."""
    Recipe.of(form, **options)


def run_examples(path: Path) -> tuple["list[ExampleResult]", list[Notice]]:
    """Run the examples in the headers of a user's rules. Warn of slips, and of the rules that have no example."""
    from ontostore.rewrite.examples import example_results
    from ontostore.rewrite.rules.slips import slips_in

    rules = Recipe.of("source", rules=path).to_form().user_stage.rules
    results = [result for rule in rules for result in example_results(rule)]
    lack = "has no example; put `# before: AXIOMS` and `# after: AXIOMS` in the comments at the top"
    if not results:
        raise RuleError(f"{'each rule' if path.is_dir() else 'the rule'} {lack}", str(path))
    untested = [Notice("no-example", str(rule.path), f"the rule {lack}") for rule in rules if not rule.examples]
    return results, [*slips_in(rules), *untested]


def rule_text(rule: str, form: str | None) -> str:
    """Return the SPARQL of a rule of one form, or of any."""
    return rule_named(rule, [each for known in _forms(form) for each in known.rules()]).text.rstrip()


def rules_data(form: str | None) -> dict[str, Any]:
    return listing.as_data(_forms(form))


def rules_text(form: str | None, *, markdown: bool) -> str:
    return "\n".join((listing.as_markdown if markdown else listing.as_text)(_forms(form)))


def _forms(form: str | None) -> list[Form]:
    return [form_named(name) for name in ([form] if form else form_names())]
