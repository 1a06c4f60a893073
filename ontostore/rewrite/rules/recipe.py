"""A recipe holds everything but the input that decides the result of a normalization.

The catalog reads recipes, so the rules and the model are imported only when they are needed.
"""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, TypedDict

from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits

if TYPE_CHECKING:
    from ontostore.rewrite.rules.forms import Form

Folders: TypeAlias = str | PathLike[str] | Iterable[str | PathLike[str]]


class RecipeOptions(TypedDict, total=False):
    """These keywords of `normalize` make up its recipe."""

    keep_quantifiers: bool
    skip: str | Iterable[str]
    rules: Folders
    language: str
    label_properties: str | Iterable[str]
    limits: Limits


@dataclass(frozen=True)
class UserRule:
    """A user's rule is kept with its text, so that it can run again without its file."""

    name: str
    text: str
    path: Path | None = field(default=None, compare=False)
    """The file that messages name."""


@dataclass(frozen=True)
class Recipe:
    """A recipe is a form with its options, its skipped and added rules, and its limits.

    >>> recipe = Recipe.of("nnf", skip="negation/push-negation-in")
    >>> recipe.skip, Recipe.from_json(recipe.to_json()) == recipe
    (('push-negation-in',), True)
    """

    form: str = "owl"
    keep_quantifiers: bool = False
    skip: tuple[str, ...] = ()
    user_rules: tuple[UserRule, ...] = ()
    language: str = "en"
    label_properties: tuple[str, ...] = ()
    """If there are none, the usual label properties are used."""
    limits: Limits = DEFAULT_LIMITS
    skip_stages: tuple[str, ...] = ()
    """Comparisons and reasoning run only some stages of a form."""

    @classmethod
    def of(
        cls,
        form: str = "owl",
        *,
        keep_quantifiers: bool = False,
        skip: str | Iterable[str] = (),
        rules: Folders = (),
        language: str = "en",
        label_properties: str | Iterable[str] = (),
        limits: Limits = DEFAULT_LIMITS,
    ) -> "Recipe":
        """Check the keywords of `normalize`, read the folders of `rules`, and return the recipe."""
        from ontostore.rewrite.rules.forms import rule_named
        from ontostore.rewrite.rules.loading import read_user_rules

        folders = [rules] if isinstance(rules, str | PathLike) else rules
        own = tuple(rule for folder in folders for rule in read_user_rules(Path(folder)))
        whole = cls(form, False, (), own, language, _as_tuple(label_properties), limits)
        known = whole.to_form().rules()
        skipped = {rule_named(word, known).name for word in _as_tuple(skip)}
        return replace(whole, keep_quantifiers=bool(keep_quantifiers), skip=tuple(sorted(skipped)))

    def to_form(self) -> "Form":
        """Return the stages and rules that this recipe runs."""
        return self._form

    @cached_property
    def _form(self) -> "Form":
        from ontostore.rewrite.rules.forms import form_of

        return form_of(self)

    @property
    def version(self) -> str:
        """This digest changes whenever the rules or analyses that the recipe would run do."""
        from ontostore.rewrite.analyses.table import ANALYSES

        stages = self._form.all_stages()
        used = {name for stage in stages for name in (stage.scope, *stage.needs)}
        versions = [(name, each.version) for name, each in ANALYSES.items() if name in used or each.is_always_stated]
        outline = [(sorted(stage.needs), [later.name for later in stage.then]) for stage in stages]
        parts = [self._form.digest(), self._form.width, outline, versions]
        return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]

    def to_json(self) -> str:
        """Return the recipe as JSON, which is the same text for equal recipes."""
        rules = [{"name": rule.name, "text": rule.text} for rule in self.user_rules]
        return json.dumps(asdict(self) | {"user_rules": rules}, sort_keys=True)

    @classmethod
    def from_json(cls, text: str) -> "Recipe":
        """Read what `to_json` wrote. User rules are checked like those from files."""
        try:
            data = json.loads(text)
            lists = {key: tuple(value) for key, value in data.items() if isinstance(value, list)}
            rules = tuple(UserRule(rule["name"], rule["text"]) for rule in data["user_rules"])
            recipe = cls(**data | lists | {"user_rules": rules, "limits": Limits(**data["limits"])})
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            raise InputError(f"the recipe cannot be read: {error}") from error
        if not recipe._is_well_typed():
            raise InputError("the recipe cannot be read: a value has the wrong type")
        if rules:
            recipe.to_form()
        return recipe

    def _is_well_typed(self) -> bool:
        lists = self.skip, self.label_properties, self.skip_stages
        texts = (self.form, self.language, *(text for rule in self.user_rules for text in (rule.name, rule.text)))
        return (
            all(type(words) is tuple and all(type(word) is str for word in words) for words in (*lists, texts))
            and all(type(limit) is int for limit in asdict(self.limits).values())
            and type(self.keep_quantifiers) is bool
        )


def _as_tuple(words: str | Iterable[str]) -> tuple[str, ...]:
    return (words,) if isinstance(words, str) else tuple(words)
