"""`ontostore rules`"""

from pathlib import Path
from typing import Annotated, Literal

from ontostore.cli.command import ExitCode
from ontostore.cli.messages import counted, say, show, show_json, warn
from ontostore.cli.options.common import argument, option
from ontostore.cli.options.rules import form_option, rule_names
from ontostore.errors import InputError


def rules(
    rule: Annotated[str | None, argument("RULE", "Print this rule's SPARQL.", rule_names)] = None,
    form: Annotated[str | None, form_option("List only the rules of this form.")] = None,
    format: Annotated[
        Literal["text", "markdown", "json"], option("--format FORMAT", "text, markdown or json. Default: text.")
    ] = "text",
    test: Annotated[
        Path | None, option("--test PATH", "Run the before and after examples of your own rule, or folder of rules.")
    ] = None,
) -> ExitCode:
    """List the normal forms and their rules, each with an example.

    Example:
        ontostore rules --form owl
        ontostore rules some-to-min
        ontostore rules --test mine
    """
    from ontostore.api.rules import rule_text, rules_data, rules_text

    if test is not None:
        if rule is not None or form is not None or format == "markdown":
            raise InputError("--test runs each rule alone, and does not go with RULE, --form or Markdown")
        return _test(test, as_json=format == "json")
    if rule is not None:
        show(rule_text(rule, form))
    elif format == "json":
        show_json(rules_data(form))
    else:
        show(rules_text(form, markdown=format == "markdown"))
    return ExitCode.YES


def _test(path: Path, as_json: bool) -> ExitCode:
    from ontostore.api.rules import run_examples

    results, warnings = run_examples(path)
    warn(warnings)
    failed = [result for result in results if result.missing or result.unexpected]
    if as_json:
        show_json([result._asdict() for result in results])
    for result in () if as_json else failed:
        show(f"{result.file}: example {result.number} fails")
        for label, axioms in ("missing:   ", result.missing), ("unexpected:", result.unexpected):
            for axiom in axioms:
                show(f"    {label} {axiom}")
    say(f"{path}: {counted(len(results) - len(failed), 'example')} passed, {len(failed):,} failed")
    return ExitCode.NO if failed else ExitCode.YES
