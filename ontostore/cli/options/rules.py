"""These options choose a normal form, and change its rules."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import ontostore
from ontostore.api.options import LabelKeywords
from ontostore.cli.messages import progress
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.source import Input
from ontostore.limits import DEFAULT_LIMITS, Limits

if TYPE_CHECKING:
    from ontostore.api.rules import RecipeOptions


def form_option(help: str) -> Any:
    return option("--form FORM", help, complete=_form_names)


def _form_names() -> list[str]:
    from ontostore.api.rules import form_names

    return list(form_names())


def rule_names() -> list[str]:
    from ontostore.api.rules import packaged_rules

    return list(packaged_rules())


@dataclass(frozen=True)
class RuleChoice:
    form: Annotated[str, form_option("owl, canonical, nnf, dnf, relaxed, el, lite, sroiq or source. Default: owl.")] = (
        "owl"
    )
    keep_quantifiers: Annotated[
        bool,
        option(
            "--keep-quantifiers",
            "Do not turn some, only and value into cardinalities, which tools such as ELK ignore.",
            Panel.RULES,
        ),
    ] = False
    skip: Annotated[
        list[str] | None, option("--skip RULE", "Leave a rule out. Repeatable.", Panel.RULES, complete=rule_names)
    ] = None
    rules: Annotated[
        list[Path] | None, option("--rules PATH", "Add a rule, or the .ru files of a folder. Repeatable.", Panel.RULES)
    ] = None
    update: Annotated[
        list[Path] | None,
        option("--update FILE", "First run a SPARQL update on a copy of the OWL triples. Repeatable.", Panel.RULES),
    ] = None

    def __post_init__(self) -> None:
        from ontostore.api.rules import check_recipe

        check_recipe(self.form, **self.keywords(DEFAULT_LIMITS))

    def keywords(self, limits: Limits) -> "RecipeOptions":
        """Return the options as `ontostore.normalize` takes them."""
        skip, rules = self.skip or (), self.rules or ()
        return {
            "keep_quantifiers": self.keep_quantifiers,
            "skip": skip,
            "rules": rules,
            "updates": self.update or (),
            "limits": limits,
        }

    def normalize(self, source: Input) -> "ontostore.NormalizedOntology":
        """Read and normalize an ontology, and report the warnings."""
        ontology = source.load_quietly()
        with progress("Normalizing"):
            normal = ontostore.normalize(ontology, self.form, **self.keywords(source.limits()))
        source.report_warnings(normal.warnings)
        return normal


@dataclass(frozen=True)
class LabelChoice:
    """Chooses the labels from which the `el` form makes those of its fresh classes."""

    language: Annotated[
        str,
        option(
            "--language TAG",
            "The language of the labels from which the el form makes its own. Default: en.",
            Panel.LABELS,
        ),
    ] = "en"
    label_property: Annotated[
        list[str] | None,
        option(
            "--label-property IRI",
            "A property that holds those labels. Repeatable, best first. Default: rdfs:label, skos:prefLabel.",
            Panel.LABELS,
        ),
    ] = None

    def keywords(self) -> LabelKeywords:
        """Return the options as `ontostore.normalize` and `ontostore.dataset` take them."""
        return {"language": self.language, "label_properties": self.label_property or ()}
