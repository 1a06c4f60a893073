"""These options ask for justifications, and say how an answer is shown."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import ontostore
from ontostore.cli.messages import progress, say
from ontostore.cli.options.common import Format, Panel, option
from ontostore.cli.options.output import Output, file_named
from ontostore.errors import InputError

if TYPE_CHECKING:
    from ontostore.api.justifications import Justification
    from ontostore.api.reasoning import Answer


@dataclass(frozen=True)
class AnswerOutput:
    format: Annotated[
        Literal["text", "markdown", "json"], option("--format FORMAT", "text, markdown or json. Default: text.")
    ] = "text"
    output: Annotated[
        Path | None, option("-o --output FILE", "Write the axioms of the justifications as an ontology.", Panel.OUTPUT)
    ] = None

    def __post_init__(self) -> None:
        if self.output is not None:
            if file_named(self.output) is None:
                raise InputError("-o needs a file, since standard output is for the answer")
            Output(output=self.output)

    def check(self, source: str | None) -> None:
        if self.output and source and self.output.resolve() == Path(source).resolve():
            raise InputError("-o would replace the ontology with a few of its axioms", source)

    def show(self, data: object, lines: Sequence[str]) -> None:
        (Format.JSON if self.format == "json" else Format.TEXT).show(data, lines)

    def write(self, justifications: "Sequence[Justification]", ontology: "ontostore.Ontology") -> None:
        from ontostore.api.justifications import justifications_as_ontology

        if self.output is not None:
            Output(output=self.output).write(justifications_as_ontology(justifications, ontology))
            if not justifications:
                say(f"{self.output} has no axioms, since there is nothing to justify")


@dataclass(frozen=True)
class Why(AnswerOutput):
    why: Annotated[bool, option("--why", "Show a minimal set of axioms from which the answer follows.")] = False
    why_all: Annotated[int | None, option("--why-all N", "Show up to N different such sets.", min=1)] = None

    def __post_init__(self) -> None:
        if self.output is not None and not self.why and self.why_all is None:
            raise InputError("-o writes the justifications, so it goes with --why or --why-all")
        super().__post_init__()

    def answer(
        self,
        data: dict[str, Any],
        lines: Sequence[str],
        claims: "Mapping[ontostore.model.Axiom, Answer]",
        reasoner: "ontostore.Reasoner",
        ontology: "ontostore.Ontology",
    ) -> None:
        """Show an answer, and if they were asked for the justifications of those claims that are entailed."""
        if not self.why and self.why_all is None:
            self.show(data, lines)
            return
        from ontostore.api.justifications import explanation_data, explanation_lines
        from ontostore.api.reasoning import explanations

        with progress("Looking for justifications"):
            found = explanations(reasoner, {x: y for x, y in claims.items() if y.verdict == "yes"}, self.why_all or 1)
        justified = explanation_lines(found, ontology, self.format == "markdown")
        self.show({**data, "why": explanation_data(found, ontology)}, [*lines, *justified])
        if not found:
            say("there is nothing to justify: only an entailment has a justification, and none was found")
        elif self.why_all is not None:
            say("there are no others" if all(each.is_exhaustive for each in found) else "there may be others")
        self.write([each for explanation in found for each in explanation.justifications], ontology)
