"""These options say where results go."""

import json
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, BinaryIO, cast

import ontostore
from ontostore.api.files import SYNTAXES, check_header_iris, check_ontology_target, check_text_file, write_text
from ontostore.cli.messages import progress, warn
from ontostore.cli.options.common import Panel, option
from ontostore.errors import OutputError

OutputOption = Annotated[
    Path | None, option("-o --output FILE", "The file to write. Default: standard output.", Panel.OUTPUT)
]


AllowLossOption = Annotated[
    bool,
    option("--allow-loss", "Leave out and count the axioms and triples that the syntax cannot hold.", Panel.OUTPUT),
]


@dataclass(frozen=True)
class Finishing:
    """Says what is changed in an ontology as it is written."""

    ontology_iri: Annotated[str | None, option("--ontology-iri IRI", "Set the ontology IRI.", Panel.OUTPUT)] = None
    version_iri: Annotated[str | None, option("--version-iri IRI", "Set the version IRI.", Panel.OUTPUT)] = None
    annotate: Annotated[
        list[str] | None,  # Typer has no list of pairs, but passes a pair of types on to its parser.
        option(
            "--annotate PROPERTY VALUE",
            "Add this annotation to the ontology's header. Repeatable.",
            Panel.OUTPUT,
            click_type=(str, str),
        ),
    ] = None
    base_iri: Annotated[
        list[str] | None,
        option("--base-iri PREFIX", "Keep only the axioms about terms whose IRIs begin so. Repeatable.", Panel.OUTPUT),
    ] = None

    def __post_init__(self) -> None:
        if self.ontology_iri is not None or self.version_iri is not None:
            check_header_iris(self.ontology_iri, self.version_iri)

    @property
    def changes_anything(self) -> bool:
        return bool(self.ontology_iri or self.version_iri or self.annotate or self.base_iri)

    def annotations(self) -> list[tuple[str, str]]:
        return cast(list[tuple[str, str]], self.annotate or [])

    def finished(self, ontology: "ontostore.Ontology") -> "ontostore.Ontology":
        if not self.changes_anything:
            return ontology
        own = ontology.base(self.base_iri) if self.base_iri else ontology
        return own.annotate(self.annotations(), ontology_iri=self.ontology_iri, version_iri=self.version_iri)


@dataclass(frozen=True)
class Output(Finishing):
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
    allow_loss: AllowLossOption = False

    def __post_init__(self) -> None:
        super().__post_init__()
        check_ontology_target(self._target(), self.format)

    def write(self, ontology: "ontostore.Ontology") -> None:
        ontology, target = self.finished(ontology), self._target()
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
