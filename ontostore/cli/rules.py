"""`ontostore rules`"""

from enum import StrEnum
from typing import Annotated

from ontostore.cli.messages import show, show_json
from ontostore.cli.options.common import argument, option
from ontostore.cli.options.rules import form_option, rule_names


class ListingFormat(StrEnum):
    TEXT = "text"
    MARKDOWN = "markdown"
    JSON = "json"


def rules(
    rule: Annotated[str | None, argument("RULE", "Print this rule's SPARQL.", rule_names)] = None,
    form: Annotated[str | None, form_option("List only the rules of this form.")] = None,
    format: Annotated[
        ListingFormat, option("--format", metavar="FORMAT", help="text, markdown or json. Default: text.")
    ] = ListingFormat.TEXT,
) -> None:
    """List the normal forms and their rules, each with an example.

    Example:
        ontostore rules --form owl
        ontostore rules some-to-min
    """
    from ontostore.rewrite.rules import listing
    from ontostore.rewrite.rules.forms import form_named, form_names, rule_named

    forms = [form_named(name) for name in ([form] if form else form_names())]
    if rule is not None:
        show(rule_named(rule, [rule for form in forms for rule in form.rules()]).text.rstrip())
    elif format is ListingFormat.JSON:
        show_json(listing.as_data(forms))
    else:
        show("\n".join(listing.as_markdown(forms) if format is ListingFormat.MARKDOWN else listing.as_text(forms)))
