"""These options belong to every command that reasons."""

from dataclasses import dataclass
from typing import Annotated, cast

import ontostore
from ontostore.api.options import ReasonerKeywords
from ontostore.cli.messages import counted, say
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.source import Input
from ontostore.errors import InputError


@dataclass(frozen=True)
class ReasonerOptions:
    layers: Annotated[
        str | None,
        option(
            "--layers NAMES",
            "The reasoners to ask, out of structural,el,rustdl,hermit. Default: all that are installed.",
            Panel.REASONING,
        ),
    ] = None
    reasoner: Annotated[
        str | None,
        option("--reasoner URL", "Pass undecided questions to the `ontostore serve` at this URL.", Panel.REASONING),
    ] = None
    timeout: Annotated[
        float | None,
        option(
            "--timeout SECONDS", "Stop reasoning after this time, and answer undecided. Default: 300.", Panel.REASONING
        ),
    ] = None

    def __post_init__(self) -> None:
        if keywords := self.keywords():
            from ontostore.api.reasoning import check_reasoners

            check_reasoners(**keywords)

    def keywords(self) -> ReasonerKeywords:
        """Return the options that were given, as `ontostore.Reasoner` takes them."""
        given = {"layers": self.layers, "url": self.reasoner, "timeout": self.timeout}
        return cast(ReasonerKeywords, {name: value for name, value in given.items() if value is not None})

    def refuse_unless(self, is_reasoning: bool, flag: str) -> None:
        if self.keywords() and not is_reasoning:
            raise InputError(f"--layers, --reasoner and --timeout go with {flag}")


@dataclass(frozen=True)
class ProfileOptions(ReasonerOptions):
    profile: Annotated[
        str | None,
        option(
            "--profile PROFILE",
            "el to reason over the EL part alone, which needs no Java, or dl for all of OWL. Default: dl.",
            Panel.REASONING,
        ),
    ] = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.profile is not None:
            self.is_el()

    def is_el(self) -> bool:
        """Return whether questions are about the EL part alone. An unknown profile is refused."""
        from ontostore.api.reasoning import is_el_profile

        return is_el_profile(self.profile, **self.keywords())

    def reasoner_for(self, ontology: "ontostore.Ontology", source: Input) -> "ontostore.Reasoner":
        """Return the reasoner, and report its warnings and what the profile leaves out."""
        reasoner = ontostore.Reasoner(ontology, profile=self.profile, limits=source.limits(), **self.keywords())
        source.report_warnings(reasoner.warnings)
        if self.is_el():
            say(f"{ontology.name}: the EL part leaves out {counted(len(reasoner.left_out), 'axiom')}, whole or in part")
        return reasoner
