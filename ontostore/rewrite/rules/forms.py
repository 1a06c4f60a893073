"""`queries/forms.toml` puts each normal form together from stages, and each stage from rules."""

import hashlib
import tomllib
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches
from enum import StrEnum
from functools import cache, cached_property
from typing import Any

from ontostore.errors import InputError
from ontostore.owl.english import Wording
from ontostore.packaged import QUERIES
from ontostore.rewrite.analyses.table import LEAVING_OUT
from ontostore.rewrite.rules.loading import Rule, checked_rule, checked_update, packaged_rules, without_needs
from ontostore.rewrite.rules.recipe import Recipe


class Scope(StrEnum):
    """A scope says which axioms the rules of a stage see. docs/architecture.md describes each."""

    AXIOM = "axiom"
    COMPONENTS = "components"
    CYCLES = "cycles"
    CLAUSE_CYCLES = "clause-cycles"
    ABSORBED = "absorbed"
    LITERALS = "literals"
    UNDECLARED = "undeclared"
    PROPERTIES = "properties"
    SWRL = "swrl"
    EVERYTHING = "everything"


@dataclass(frozen=True)
class Stage:
    name: str
    rules: tuple[Rule, ...]
    scope: Scope | str = Scope.AXIOM
    """Any analysis can be a scope by its name."""
    then: tuple["Stage", ...] = ()
    """These earlier stages run again when this one has changed something, before it looks once more."""

    @cached_property
    def needs(self) -> frozenset[str]:
        return frozenset(need for rule in self.rules for need in rule.needs)

    def mentions(self, term: str) -> bool:
        return any(rule.mentions(term) for rule in self.rules)


@dataclass(frozen=True)
class Form:
    name: str
    about: str
    stages: tuple[Stage, ...]
    output: tuple[Stage, ...]
    user_stage: Stage = Stage("user", (), Scope.EVERYTHING)
    wording: Wording | None = None
    """This says how fresh names are labelled, if the form labels them."""
    width: int | None = None
    """This caps the limit `width`, if the form must stay linear in size."""
    is_as_written: bool = False
    """If so, whatever the user's rules leave alone stays exactly as it is."""
    updates: tuple[Rule, ...] = ()

    def all_stages(self) -> tuple[Stage, ...]:
        return self.user_stage, *self.stages, *self.output

    def rules(self) -> list[Rule]:
        """Return each rule once, in the order in which they first run."""
        return list(dict.fromkeys(rule for stage in self.all_stages() for rule in stage.rules))

    def digest(self) -> str:
        """Return a hash of the rules and their order. It ignores their needs, which follow from their updates."""
        texts = [(str(s.scope), [without_needs(rule.text) for rule in s.rules]) for s in self.all_stages()]
        texts += [("update", [update.text]) for update in self.updates]
        return hashlib.sha256(repr([*texts, self.wording] if self.wording else texts).encode()).hexdigest()[:16]


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads((QUERIES / "forms.toml").read_text(encoding="utf-8"))


def _rules_named(entries: Iterable[str]) -> Iterator[Rule]:
    for entry in entries:
        table, _, name = entry.partition("/")
        yield from [packaged_rules()[name]] if name else [r for r in packaged_rules().values() if r.table == table]


def _stage(name: str) -> Stage:
    table = _tables()["stages"][name]
    then = tuple(map(_stage, table.get("then", ())))
    scope = table.get("scope", Scope.AXIOM)
    return Stage(name, tuple(_rules_named(table["rules"])), Scope(scope) if scope in set(Scope) else scope, then)


def form_names() -> list[str]:
    return list(_tables()["forms"])


def is_lossy(form: Form) -> bool:
    """Return whether a rule of the form may leave axioms out."""
    return any(LEAVING_OUT in stage.needs for stage in form.all_stages())


def form_named(name: str) -> Form:
    """Return a packaged form as it is without options."""
    return form_of(Recipe(name))


def form_of(recipe: Recipe) -> Form:
    """Return the packaged form of a recipe, without what it skips and with its user rules."""
    if recipe.form not in form_names():
        raise InputError(f"there is no form {recipe.form!r}; the forms are {', '.join(form_names())}")
    table = _tables()["forms"][recipe.form]
    skipped = set(recipe.skip)
    if recipe.keep_quantifiers and table.get("switches", True):
        skipped.update(_tables()["switches"]["keep-quantifiers"])

    def thinned(stage: Stage) -> Stage:
        rules = tuple(rule for rule in stage.rules if rule.name not in skipped)
        return replace(stage, rules=rules, then=tuple(map(thinned, stage.then)))

    stages, output = (
        tuple(thinned(_stage(name)) for name in table.get(part, ()) if name not in recipe.skip_stages)
        for part in ("stages", "output")
    )
    user_stage = thinned(Stage("user", tuple(map(checked_rule, recipe.user_rules)), Scope.EVERYTHING))
    wording = Wording.of(recipe.language, recipe.label_properties)
    labels = wording if table.get("labels") else None
    width, is_as_written = table.get("width"), table.get("as-written", False)
    updates = tuple(map(checked_update, recipe.updates))
    return Form(recipe.form, table["about"], stages, output, user_stage, labels, width, is_as_written, updates)


def rule_named(word: str, rules: Collection[Rule]) -> Rule:
    for rule in rules:
        if word.removesuffix(".ru") in (rule.name, f"{rule.table}/{rule.name}"):
            return rule
    near = get_close_matches(word, {rule.name for rule in rules})
    hint = f"did you mean {' or '.join(near)}?" if near else "`ontostore rules --form FORM` lists them"
    raise InputError(f"no rule of the form is called {word!r}; {hint}")
