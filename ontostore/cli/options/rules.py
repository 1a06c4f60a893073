"""The options that choose a normal form, and change its rules."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from ontostore.cli.options.common import Panel, option


def form_option(help: str) -> Any:
    return option("--form", metavar="FORM", help=help, complete=_form_names)


def _form_names() -> list[str]:
    from ontostore.rewrite.rules.forms import form_names

    return list(form_names())


def rule_names() -> list[str]:
    from ontostore.rewrite.rules.loading import packaged_rules

    return list(packaged_rules())


@dataclass(frozen=True)
class RuleChoice:
    form: Annotated[str, form_option("owl, canonical, nnf, dnf, el, lite or sroiq. Default: owl.")] = "owl"
    keep_quantifiers: Annotated[
        bool,
        option(
            "--keep-quantifiers",
            help="Do not turn some, only and value into cardinalities, which tools such as ELK ignore.",
            panel=Panel.RULES,
        ),
    ] = False
    skip: Annotated[
        list[str] | None,
        option("--skip", metavar="RULE", help="Leave a rule out. Repeatable.", panel=Panel.RULES, complete=rule_names),
    ] = None
    rules: Annotated[
        list[Path] | None,
        option("--rules", metavar="DIR", help="Add the .ru files of a folder as rules. Repeatable.", panel=Panel.RULES),
    ] = None

    def __post_init__(self) -> None:
        from ontostore.rewrite.rules.recipe import Recipe

        Recipe.of(self.form, keep_quantifiers=self.keep_quantifiers, skip=self.skip or (), rules=self.rules or ())

    def keywords(self) -> dict[str, Any]:
        """As `ontostore.normalize` takes them."""
        return {
            "form": self.form,
            "keep_quantifiers": self.keep_quantifiers,
            "skip": self.skip or (),
            "rules": self.rules or (),
        }


@dataclass(frozen=True)
class LabelChoice:
    """The labels from which the `el` form makes those of its fresh classes."""

    language: Annotated[
        str,
        option(
            "--language",
            metavar="TAG",
            help="The language of the labels from which the el form makes its own. Default: en.",
            panel=Panel.LABELS,
        ),
    ] = "en"
    label_property: Annotated[
        list[str] | None,
        option(
            "--label-property",
            metavar="IRI",
            help="A property that holds those labels. Repeatable, best first. Default: rdfs:label, skos:prefLabel.",
            panel=Panel.LABELS,
        ),
    ] = None

    def keywords(self) -> dict[str, Any]:
        """As `ontostore.normalize` and `ontostore.dataset` take them."""
        return {"language": self.language, "label_properties": self.label_property or ()}
