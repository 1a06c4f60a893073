"""The options that say where results go."""

import json
import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, BinaryIO

from ontostore.cli.messages import progress, warn
from ontostore.cli.options.common import Panel, option
from ontostore.errors import OutputError
from ontostore.syntax.atomic import check_writable, replacing
from ontostore.syntax.formats import Syntax

if TYPE_CHECKING:
    from ontostore.api.ontology import Ontology

_WRITABLE: list[str] = [syntax for syntax in Syntax if syntax.is_writable]

OutputOption = Annotated[
    Path | None,
    option("-o", "--output", metavar="FILE", help="The file to write. Default: standard output.", panel=Panel.OUTPUT),
]


@dataclass(frozen=True)
class Output:
    """Where an ontology goes. It may take the place of the input."""

    output: OutputOption = None
    format: Annotated[
        str | None,
        option(
            "--format",
            metavar="SYNTAX",
            help=f"{', '.join(_WRITABLE)}. Default: by the extension of -o, or turtle.",
            panel=Panel.OUTPUT,
            complete=lambda: _WRITABLE,
        ),
    ] = None
    allow_loss: Annotated[
        bool,
        option(
            "--allow-loss", help="Drop triples that are not OWL, if the syntax cannot hold them.", panel=Panel.OUTPUT
        ),
    ] = False

    def __post_init__(self) -> None:
        from ontostore.syntax.writing import check_target

        check_target(self._target(), Syntax.named(self.format) if self.format else None)

    def write(self, ontology: "Ontology") -> None:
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
        Path | None,
        option("--report", metavar="FILE", help="Write counts, warnings and statistics as JSON.", panel=Panel.OUTPUT),
    ] = None

    def check(self, *in_use: str | Path | None) -> None:
        if self.report is not None and file_named(self.report) is None:
            raise OutputError("--report needs a file, since standard output is for the result")
        check_text_file(self.report, *in_use)

    def write(self, content: dict[str, Any]) -> None:
        write_text(f"{json.dumps(content, indent=2, ensure_ascii=False)}\n", self.report)

    def __bool__(self) -> bool:
        return self.report is not None


def file_named(output: Path | None) -> Path | None:
    """None for standard output, which `-` also means."""
    return None if str(output) == "-" else output


def format_of(file: Path, formats: Mapping[str, str], remedy: str = "give --format, or use") -> str:
    """`formats` are by extension."""
    if file.suffix.lower() not in formats:
        raise OutputError(f"the extension names no format; {remedy} one of {' '.join(formats)}", str(file))
    return formats[file.suffix.lower()]


def check_text_file(file: Path | None, *in_use: str | Path | None) -> None:
    """A report, table or drawing must be writable, and must not replace a file that the command reads or writes."""
    if file is None:
        return
    check_writable(file)
    is_device = file.exists() and not file.is_file()
    if not is_device and os.path.realpath(file) in [os.path.realpath(other) for other in in_use if other]:
        raise OutputError("the command already reads or writes this file; name another", str(file))


def write_text(text: str, file: Path | None) -> None:
    """To the file, or without one to standard output."""
    content = text.encode(errors="backslashreplace")
    if file is None:
        sys.stdout.buffer.write(content)
        return
    with replacing(file) as stream:
        stream.write(content)
