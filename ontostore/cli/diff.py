"""`ontostore diff`"""

import os
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

from ontostore.cli.command import ExitCode
from ontostore.cli.messages import harmless, progress
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import OutputOption, check_text_file, file_named, write_text
from ontostore.cli.options.reasoning import ReasonerOptions
from ontostore.cli.options.source import Input, Inputs, ontologies_argument
from ontostore.errors import InputError

if TYPE_CHECKING:
    from ontostore.api.ontology import Ontology


class DiffFormat(StrEnum):
    TEXT = "text"
    MARKDOWN = "markdown"
    HTML = "html"
    JSON = "json"


_BY_EXTENSION = {".md": DiffFormat.MARKDOWN, ".html": DiffFormat.HTML, ".json": DiffFormat.JSON}


@dataclass(frozen=True)
class Versions(Inputs):
    names: Annotated[list[str] | None, ontologies_argument("OLD NEW")] = None


def diff(
    *,
    versions: Versions,
    logical: Annotated[
        bool, option("--logical", help="Ignore annotations, declarations, the header and triples that are not OWL.")
    ] = False,
    textconv: Annotated[
        bool, option("--textconv", help="List the canonical axioms of one ontology, as a textconv filter for git.")
    ] = False,
    output: OutputOption = None,
    format: Annotated[
        DiffFormat | None,
        option(
            "--format",
            metavar="FORMAT",
            help="text, markdown, html or json. Default: by the extension of -o, or text.",
            panel=Panel.OUTPUT,
        ),
    ] = None,
    reason: Annotated[
        bool, option("--reason", help="Drop the differences that the other ontology entails.", panel=Panel.REASONING)
    ] = False,
    reasoning: ReasonerOptions,
) -> ExitCode:
    """Show the axioms that were added and removed between two ontologies.

    Their canonical forms are compared, so another syntax, order or spelling of an axiom is no change. The exit code is
    1 if they differ.

    Example:
        ontostore diff old.owl new.ttl
        ontostore diff --logical --store db urn:example:v1 urn:example:v2
    """
    from ontostore.api.comparing import diff
    from ontostore.comparison.changes import Version
    from ontostore.comparison.textconv import listing

    if textconv and format not in (None, DiffFormat.TEXT):
        raise InputError("--textconv gives only text")
    if textconv and reason:
        raise InputError("--textconv lists one ontology, so there is nothing for --reason to drop")
    reasoning.refuse_unless(reason, "--reason")
    if textconv:
        sources = versions.sources("one ontology with --textconv", 1)
    else:
        sources = versions.sources("two ontologies, OLD and NEW")
    file = file_named(output)
    check_text_file(file, *(source.file for source in sources))
    ontologies = [_loaded(source) for source in sources]
    if textconv:
        version = Version(ontologies[0].document, versions.limits())
        versions.heed(version.normal.warnings)
        write_text(harmless(listing(version, logical)), file)
        return ExitCode.YES
    with progress("Comparing"):
        difference = diff(*ontologies, logical=logical, limits=versions.limits())
        if reason:
            difference = difference.reasoned(**reasoning.keywords())
    versions.heed(difference.warnings)
    format = format or _BY_EXTENSION.get(file.suffix.lower() if file else "", DiffFormat.TEXT)
    report = difference.serialize(format)
    write_text(report if format is DiffFormat.JSON else harmless(report), file)
    if difference and difference.undecided == difference.changes:
        return ExitCode.UNDECIDED
    return ExitCode.NO if difference else ExitCode.YES


def _loaded(source: Input) -> "Ontology":
    """For a file that was added or deleted, git names the null device."""
    from ontostore.api.ontology import Ontology
    from ontostore.owl.document import Document

    return Ontology(Document(source=source.file)) if source.file in ("/dev/null", os.devnull) else source.load()
