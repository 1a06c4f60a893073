"""`ontostore rules` lists the forms and their rules with these functions. docs/rules.md is the Markdown listing."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import groupby
from typing import Any

from ontostore.rewrite.rules.forms import Form
from ontostore.rewrite.rules.loading import Rule


def as_data(forms: Sequence[Form]) -> dict[str, Any]:
    return {
        "forms": [
            {
                "name": form.name,
                "about": form.about,
                "stages": [
                    {"name": stage.name, "rules": [rule.name for rule in stage.rules]}
                    for stage in (*form.stages, *form.output)
                ],
            }
            for form in forms
        ],
        "rules": [
            {
                "name": rule.name,
                "table": rule.table,
                "summary": rule.summary,
                "forms": users,
                "examples": [asdict(example) for example in rule.examples],
            }
            for rule, users in _rules_of(forms)
        ],
    }


def as_text(forms: Sequence[Form]) -> Iterator[str]:
    for form in forms:
        yield f"{form.name:<10} {form.about}"
    for rule, users in _rules_of(forms):
        yield f"\n{rule.table}/{rule.name}" + (f"  ({', '.join(users)})" if len(forms) > 1 else "")
        yield f"  {rule.summary}"
        yield from (f"    {line}" for line in _example_lines(rule))


def as_markdown(forms: Sequence[Form]) -> Iterator[str]:
    yield "# Rules\n"
    yield "Each rule is a SPARQL update in `queries/rules/TABLE/RULE.ru`, and `ontostore rules RULE` prints it."
    yield "`make docs` writes this page from the rules' headers. The tests run every example.\n"
    yield "| form | what it is for | stages |\n| --- | --- | --- |"
    for form in forms:
        yield f"| `{form.name}` | {form.about} | {', '.join(stage.name for stage in (*form.stages, *form.output))} |"
    for table, entries in groupby(_rules_of(forms), lambda entry: entry[0].table):
        yield f"\n## {table}"
        for rule, users in entries:
            yield f"\n### {rule.name}\n\n{rule.summary} Forms: {', '.join(f'`{name}`' for name in users)}.\n"
            yield from ("```text", *_example_lines(rule), "```")


def _rules_of(forms: Sequence[Form]) -> list[tuple[Rule, list[str]]]:
    """Return each rule with the forms that use it, table by table."""
    tables: dict[str, dict[Rule, list[str]]] = {}
    for form in forms:
        for rule in form.rules():
            tables.setdefault(rule.table, {}).setdefault(rule, []).append(form.name)
    return [entry for table in tables.values() for entry in table.items()]


def _example_lines(rule: Rule) -> Iterator[str]:
    for example in rule.examples:
        if example.limit:
            yield f"limit:  {example.limit}"
        if example.imported:
            yield f"imported: {example.imported}"
        yield f"before: {example.before}"
        yield f"after:  {example.after}"
