"""These options say where results go."""

import json
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, BinaryIO

import ontostore
from ontostore.api.files import SYNTAXES, check_ontology_target, check_text_file, write_text
from ontostore.cli.messages import progress, warn
from ontostore.cli.options.common import Panel, option
from ontostore.errors import OutputError

OutputOption = Annotated[
    Path | None, option("-o --output FILE", "The file to write. Default: standard output.", Panel.OUTPUT)
]


@dataclass(frozen=True)
class Output:
    """Says where an ontology is written, which may be in place of the input."""

    output: OutputOption = None
    format: Annotated[
        str | None,
        option(
            "--format SYNTAX",
            f"{', '.join(SYNTAXES)}. Default: by the extension of -o, or turtle.",
            Panel.OUTPUT,
            complete=lambda: SYNTAXES,
        ),
    ] = None
    allow_loss: Annotated[
        bool,
        option("--allow-loss", "Leave out and count the axioms and triples that the syntax cannot hold.", Panel.OUTPUT),
    ] = False

    def __post_init__(self) -> None:
        check_ontology_target(self._target(), self.format)

    def write(self, ontology: "ontostore.Ontology") -> None:
        target = self._target()
        if not isinstance(target, Path):
            warn(ontology.save(target, self.format, allow_loss=self.allow_loss))
            return
        with progress(f"Writing {target}"):
            warnings = ontology.save(target, self.format, allow_loss=self.allow_loss)
        warn(warnings)

    def _target(self) -> Path | BinaryIO:
        return file_named(self.output) or sys.stdout.buffer


@dataclass(frozen=True)
class ReportFile:
    report: Annotated[
        Path | None, option("--report FILE", "Write counts, warnings and statistics as JSON.", Panel.OUTPUT)
    ] = None

    def check(self, *in_use: str | Path | None) -> None:
        if self.report is not None and file_named(self.report) is None:
            raise OutputError("--report needs a file, since standard output is for the result")
        check_text_file(self.report, *in_use)

    def write(self, content: Callable[[], object]) -> None:
        """Work out the content and write it, if a report was asked for."""
        if self.report is not None:
            write_text(f"{json.dumps(content(), indent=2, ensure_ascii=False)}\n", self.report)


def file_named(output: Path | None) -> Path | None:
    """Return the file, or None for standard output, which `-` also means."""
    return None if str(output) == "-" else output
