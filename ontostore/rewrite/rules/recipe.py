"""A recipe holds everything but the input that decides the result of a normalization.

The catalog reads recipes, so the rules and the model are imported only when they are needed.
"""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from itertools import chain, count
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, TypedDict

from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits

if TYPE_CHECKING:
    from ontostore.rewrite.rules.forms import Form

Folders: TypeAlias = str | PathLike[str] | Iterable[str | PathLike[str]]

_WITH_TEXTS = "user_rules", "updates"


class RecipeOptions(TypedDict, total=False):
    """These keywords of `normalize` make up its recipe."""

    keep_quantifiers: bool
    skip: str | Iterable[str]
    rules: Folders
    updates: Folders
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
    updates: tuple[UserRule, ...] = ()
    """These ordinary updates run once on the OWL triples, before any rule."""

    @classmethod
    def of(
        cls,
        form: str = "owl",
        *,
        keep_quantifiers: bool = False,
        skip: str | Iterable[str] = (),
        rules: Folders = (),
        updates: Folders = (),
        language: str = "en",
        label_properties: str | Iterable[str] = (),
        limits: Limits = DEFAULT_LIMITS,
    ) -> "Recipe":
        """Check the keywords of `normalize`, read the files of `rules` and `updates`, and return the recipe."""
        from ontostore.rewrite.rules.forms import rule_named

        whole = cls(form, False, (), _read(rules), language, _as_tuple(label_properties), limits, (), _read(updates))
        known = whole.to_form().rules()
        skipped = {rule_named(word, known).name for word in _as_tuple(skip)}
        return replace(whole, keep_quantifiers=bool(keep_quantifiers), skip=tuple(sorted(skipped)))

    def packaged_only(self) -> "Recipe":
        """Return the recipe without the user's rules and updates, which are meant for one ontology."""
        skip = tuple(name for name in self.skip if name not in {rule.name for rule in self.user_rules})
        return replace(self, user_rules=(), updates=(), skip=skip)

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
        texts = {key: [{"name": x.name, "text": x.text} for x in getattr(self, key)] for key in _WITH_TEXTS}
        return json.dumps(asdict(self) | texts, sort_keys=True)

    @classmethod
    def from_json(cls, text: str) -> "Recipe":
        """Read what `to_json` wrote. User rules are checked like those from files."""
        try:
            data = json.loads(text)
            lists = {key: tuple(value) for key, value in data.items() if isinstance(value, list)}
            texts = {key: tuple(UserRule(x["name"], x["text"]) for x in data[key]) for key in _WITH_TEXTS}
            recipe = cls(**data | lists | texts | {"limits": Limits(**data["limits"])})
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            raise InputError(f"the recipe cannot be read: {error}") from error
        if not recipe._is_well_typed():
            raise InputError("the recipe cannot be read: a value has the wrong type")
        if any(texts.values()):
            recipe.to_form()
        return recipe

    def _is_well_typed(self) -> bool:
        lists = self.skip, self.label_properties, self.skip_stages
        own = *self.user_rules, *self.updates
        texts = (self.form, self.language, *(text for rule in own for text in (rule.name, rule.text)))
        return (
            all(type(words) is tuple and all(type(word) is str for word in words) for words in (*lists, texts))
            and all(type(limit) is int for limit in asdict(self.limits).values())
            and type(self.keep_quantifiers) is bool
        )


def _read(paths: Folders) -> tuple[UserRule, ...]:
    """Read files and folders. A rule's name marks what it does, so a second rule of one name gets a number."""
    from ontostore.rewrite.rules.loading import read_user_rules

    rules: dict[str, UserRule] = {}
    for path in [paths] if isinstance(paths, str | PathLike) else paths:
        for rule in read_user_rules(Path(path)):
            names = chain([rule.name], (f"{rule.name}-{number}" for number in count(2)))
            name = next(name for name in names if name not in rules)
            rules[name] = replace(rule, name=name)
    return tuple(rules.values())


def _as_tuple(words: str | Iterable[str]) -> tuple[str, ...]:
    return (words,) if isinstance(words, str) else tuple(words)
