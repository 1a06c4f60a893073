"""The options of every command that reasons."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from ontostore.cli.command import ExitCode
from ontostore.cli.options.common import Panel, option
from ontostore.errors import InputError

if TYPE_CHECKING:
    from ontostore.reasoning.questions import Answer

_CODES = {"yes": ExitCode.YES, "no": ExitCode.NO, "undecided": ExitCode.UNDECIDED}


@dataclass(frozen=True)
class ReasonerOptions:
    layers: Annotated[
        str | None,
        option(
            "--layers",
            metavar="NAMES",
            help="The reasoners to ask, out of structural,rustdl,hermit. Default: all that are installed.",
            panel=Panel.REASONING,
        ),
    ] = None
    reasoner: Annotated[
        str | None,
        option(
            "--reasoner",
            metavar="URL",
            help="Pass undecided questions to the `ontostore serve` at this URL.",
            panel=Panel.REASONING,
        ),
    ] = None
    timeout: Annotated[
        float | None,
        option(
            "--timeout",
            metavar="SECONDS",
            help="Stop reasoning after this time, and answer undecided. Default: 300.",
            panel=Panel.REASONING,
        ),
    ] = None

    def __post_init__(self) -> None:
        if keywords := self.keywords():
            from ontostore.reasoning.config import Arrangement

            Arrangement.of(**keywords)

    def keywords(self) -> dict[str, Any]:
        """Those that were given, as `ontostore.Reasoner` takes them."""
        given = {"layers": self.layers, "url": self.reasoner, "timeout": self.timeout}
        return {name: value for name, value in given.items() if value is not None}

    def refuse_unless(self, is_reasoning: bool, flag: str) -> None:
        if self.keywords() and not is_reasoning:
            raise InputError(f"--layers, --reasoner and --timeout go with {flag}")


def exit_code(answer: "Answer") -> ExitCode:
    return _CODES[answer.verdict]
