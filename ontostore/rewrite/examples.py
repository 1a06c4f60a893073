"""Runs the `before` and `after` examples in the header of a user's rule."""

from collections.abc import Iterator
from dataclasses import fields
from typing import NamedTuple

from ontostore.errors import InputError, RuleError
from ontostore.limits import Limits
from ontostore.owl.document import Document
from ontostore.owl.prefixes import PrefixedNames
from ontostore.rewrite.engine.rounds import RunContext
from ontostore.rewrite.engine.schedule import Schedule
from ontostore.rewrite.rules.forms import Scope, Stage
from ontostore.rewrite.rules.loading import Example, Rule, has_unpaired_example
from ontostore.sparql.text import SparqlText
from ontostore.store.scratch import MemoryScratch
from ontostore.syntax.functional import functional_text, parse_axioms

_DEFAULT_NAMESPACE = "http://example.org/test#"


class ExampleResult(NamedTuple):
    file: str
    number: int
    missing: list[str]
    unexpected: list[str]
    """Each of the two lists has axioms in functional syntax. The example passes if both are empty."""


def example_results(rule: Rule) -> Iterator[ExampleResult]:
    """Run the rule alone on each `before`. The examples may use the prefixes that the rule declares."""
    declared = {prefix: iri for _, prefix, iri in SparqlText(rule.text).declarations() if prefix is not None}
    prefixes = {"": _DEFAULT_NAMESPACE} | declared
    if has_unpaired_example(rule):
        raise RuleError("each `before:` in the header needs one `after:`", str(rule.path))
    for number, example in enumerate(rule.examples, 1):
        try:
            before, after, imported = (
                () if text in (None, "nothing") else tuple(parse_axioms(text or "", prefixes, source="example"))
                for text in (example.before, example.after, example.imported)
            )
        except InputError as error:
            raise RuleError(f"example {number} is not in functional syntax: {error.cause}", str(rule.path)) from None
        document = Document(axioms=before, prefixes=prefixes, imported=(Document(axioms=imported),))
        schedule = Schedule(document, RunContext(_limits_of(example, rule), MemoryScratch()))
        schedule.run([Stage("user", (rule,), Scope.EVERYTHING)])
        names = PrefixedNames(prefixes)
        wanted, got = ({functional_text(axiom, names) for axiom in axioms} for axioms in (after, schedule.axioms))
        yield ExampleResult(str(rule.path), number, sorted(wanted - got), sorted(got - wanted))


def _limits_of(example: Example, rule: Rule) -> Limits:
    name, _, value = (example.limit or "").partition("=")
    if name and (name not in [field.name for field in fields(Limits)] or not value.isdecimal()):
        raise RuleError(f"`limit: {example.limit}` is not NAME=NUMBER with the name of a limit", str(rule.path))
    return Limits(**{name: int(value)} if name else {})
