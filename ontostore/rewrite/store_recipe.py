"""A recipe together with the options for reading a graph and storing its result, as the catalog records them."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, Literal

from ontostore.errors import InputError, OntostoreError, StoreError
from ontostore.packaged import rules_digest
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.store.catalog.entries import INFERRED, Derived
from ontostore.store.catalog.freshness import has_other_rules
from ontostore.store.graph_names import in_words
from ontostore.store.instance_data import InstanceData
from ontostore.store.interface import GraphStore
from ontostore.syntax.options import ReadOptions

# Release 0.1 recorded only a hash of the rules. These are those of its forms, without and with --keep-quantifiers.
_FIRST_RULE_SETS = {
    **dict.fromkeys(["e9070ba3386718a1", "5e466662d0a66af5", "b1f4576d2dea96c6", "8225f0acebcb2097"], False),
    **dict.fromkeys(["087cd1f313fd20b7", "89458e1e71e27ca0", "eb40039fc393748e"], False),
    **dict.fromkeys(["8dbc3f011b8de9e2", "2a7f7514178e8827"], True),
}
_IMPORTS = "SELECT ?o { ?s owl:imports ?o }"


@dataclass(frozen=True)
class StoreRecipe:
    rules: Recipe
    merge_imports: bool = False
    fetch_imports: bool = False
    catalog: str | None = None
    schema_only: bool = False
    axiom_graph: Literal["all", "logical"] = "all"
    edges: bool = False
    infer: Mapping[str, Any] | None = None
    """The options of `reason infer`, if its result is stored, as written."""

    def __post_init__(self) -> None:
        if self.axiom_graph not in ("all", "logical"):
            raise InputError(f"the axiom graph holds `all` axioms or the `logical` ones, and not {self.axiom_graph!r}")

    @classmethod
    def of(cls, form: str, **keywords: Any) -> "StoreRecipe":
        """Return the recipe for the keywords of `Store.normalize`."""
        own = {field.name: keywords.pop(field.name) for field in fields(cls)[1:] if field.name in keywords}
        if own.get("catalog"):
            own["catalog"] = str(Path(own["catalog"]).absolute())
        rules = {key: value for key, value in keywords.items() if key not in ("format", "strict", "on_round")}
        return cls(Recipe.of(form, **rules), **own)

    @classmethod
    def of_entry(cls, store: GraphStore, entry: Derived) -> "StoreRecipe":
        """Return the recipe by which an entry was made."""
        if entry.recipe is None:
            return cls._inferred(store, entry)
        own = {field.name: entry.recipe[field.name] for field in fields(cls) if field.name in entry.recipe}
        rules = _defaults("source" if entry.form == INFERRED else entry.form) | {
            key: value for key, value in entry.recipe.items() if key not in own
        }
        return cls(Recipe.from_json(json.dumps(rules)), **own)

    @property
    def form(self) -> str:
        return self.rules.form if self.infer is None else INFERRED

    @property
    def reading(self) -> ReadOptions:
        catalog = Path(self.catalog) if self.catalog else None
        return ReadOptions(None, catalog, self.fetch_imports, self.merge_imports, self.rules.limits)

    def entry_fields(self) -> dict[str, Any]:
        """Return the fields of a catalog entry that say how it was made."""
        defaults = _defaults(self.rules.form) | vars(StoreRecipe(self.rules))
        options = json.loads(self.rules.to_json()) | vars(self)
        recipe = {key: value for key, value in options.items() if value != defaults[key]}
        if "limits" in recipe:
            recipe["limits"] = {
                name: limit for name, limit in recipe["limits"].items() if limit != defaults["limits"][name]
            }
        return {
            "form": self.form,
            "rule_set": self.rules.to_form().digest(),
            "rule_version": f"{rules_digest()}-{self.rules.version}",
            "recipe": dict(sorted(recipe.items())),
        }

    def has_made(self, entry: Derived) -> bool:
        """Tell whether the entry was made by this recipe, with today's rules."""
        return all(getattr(entry, name) == value for name, value in self.entry_fields().items())

    @classmethod
    def _inferred(cls, store: GraphStore, entry: Derived) -> "StoreRecipe":
        """Work out from a result of release 0.1 how it was made."""
        if entry.rule_set not in _FIRST_RULE_SETS:
            cause = f"the {entry.form} form of {in_words(*entry.sources)} was made with options that were not recorded"
            raise StoreError(f"{cause}; run `ontostore normalize` on it once, with those that you want", store.name)
        rules, graphs = Recipe(entry.form, _FIRST_RULE_SETS[entry.rule_set]), (entry.sources[0], entry.graph)
        if not store.has_triples(entry.graph):
            return cls(rules)
        stated, kept = ({row["o"].value for row in store.query(_IMPORTS, [graph], {})} for graph in graphs)
        # Merging removes each import that was found.
        is_merged = bool(stated.intersection(entry.imports) - kept) if stated else bool(entry.imports and not kept)
        data, kept_data = (InstanceData.of(store, graph).size for graph in graphs)
        return cls(rules, merge_imports=is_merged, schema_only=bool(data and not kept_data))


def is_outdated(store: GraphStore, entry: Derived) -> bool:
    """Tell whether today's rules are not those that made the entry."""
    try:
        return has_other_rules(entry) or not StoreRecipe.of_entry(store, entry).has_made(entry)
    except OntostoreError:
        return True


def _defaults(form: str) -> dict[str, Any]:
    defaults: dict[str, Any] = json.loads(Recipe(form).to_json())
    return defaults
