"""Lists the normal forms and their rules."""

from typing import Any, Unpack

from ontostore.rewrite.rules import listing
from ontostore.rewrite.rules.forms import Form, form_named, rule_named
from ontostore.rewrite.rules.forms import form_names as form_names
from ontostore.rewrite.rules.loading import packaged_rules as packaged_rules
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.rewrite.rules.recipe import RecipeOptions as RecipeOptions


def check_recipe(form: str, **options: Unpack[RecipeOptions]) -> None:
    """Raise now the error that `normalize` would raise for an unknown form or rule, or for a broken rule."""
    Recipe.of(form, **options)


def rule_text(rule: str, form: str | None) -> str:
    """Return the SPARQL of a rule of one form, or of any."""
    return rule_named(rule, [each for known in _forms(form) for each in known.rules()]).text.rstrip()


def rules_data(form: str | None) -> dict[str, Any]:
    return listing.as_data(_forms(form))


def rules_text(form: str | None, *, markdown: bool) -> str:
    return "\n".join((listing.as_markdown if markdown else listing.as_text)(_forms(form)))


def _forms(form: str | None) -> list[Form]:
    return [form_named(name) for name in ([form] if form else form_names())]
