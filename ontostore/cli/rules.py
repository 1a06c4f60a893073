"""`ontostore rules`"""

from typing import Annotated, Literal

from ontostore.cli.messages import show, show_json
from ontostore.cli.options.common import argument, option
from ontostore.cli.options.rules import form_option, rule_names


def rules(
    rule: Annotated[str | None, argument("RULE", "Print this rule's SPARQL.", rule_names)] = None,
    form: Annotated[str | None, form_option("List only the rules of this form.")] = None,
    format: Annotated[
        Literal["text", "markdown", "json"], option("--format FORMAT", "text, markdown or json. Default: text.")
    ] = "text",
) -> None:
    """List the normal forms and their rules, each with an example.

    Example:
        ontostore rules --form owl
        ontostore rules some-to-min
    """
    from ontostore.api.rules import rule_text, rules_data, rules_text

    if rule is not None:
        show(rule_text(rule, form))
    elif format == "json":
        show_json(rules_data(form))
    else:
        show(rules_text(form, markdown=format == "markdown"))
