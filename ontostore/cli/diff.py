"""`ontostore diff`"""

import os
from dataclasses import dataclass
from typing import Annotated, Literal

from ontostore.api.files import check_text_file, write_text
from ontostore.cli.command import ExitCode
from ontostore.cli.messages import harmless, progress
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import OutputOption, file_named
from ontostore.cli.options.reasoning import ReasonerOptions
from ontostore.cli.options.source import Inputs, ontologies_argument
from ontostore.errors import InputError

_BY_EXTENSION = {".md": "markdown", ".html": "html", ".json": "json"}


@dataclass(frozen=True)
class Versions(Inputs):
    names: Annotated[list[str] | None, ontologies_argument("OLD NEW")] = None


def diff(
    *,
    versions: Versions,
    logical: Annotated[
        bool, option("--logical", "Ignore annotations, declarations, the header and triples that are not OWL.")
    ] = False,
    textconv: Annotated[
        bool, option("--textconv", "List the canonical axioms of one ontology, as a textconv filter for git.")
    ] = False,
    output: OutputOption = None,
    format: Annotated[
        Literal["text", "markdown", "html", "json"] | None,
        option(
            "--format FORMAT", "text, markdown, html or json. Default: by the extension of -o, or text.", Panel.OUTPUT
        ),
    ] = None,
    reason: Annotated[
        bool, option("--reason", "Drop the differences that the other ontology entails.", Panel.REASONING)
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
    from ontostore.api.comparing import diff, textconv_listing
    from ontostore.api.loading import empty_ontology

    if textconv and format not in (None, "text"):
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
    # For a file that was added or deleted, git names the null device.
    ontologies = [empty_ontology(x.file) if x.file in ("/dev/null", os.devnull) else x.load_quietly() for x in sources]
    if textconv:
        text, warnings = textconv_listing(ontologies[0], logical=logical, limits=versions.limits())
        versions.report_warnings(warnings)
        write_text(harmless(text), file)
        return ExitCode.YES
    with progress("Comparing"):
        difference = diff(*ontologies, logical=logical, limits=versions.limits())
        if reason:
            difference = difference.reasoned(**reasoning.keywords())
    versions.report_warnings(difference.warnings)
    chosen = format or _BY_EXTENSION.get(file.suffix.lower() if file else "", "text")
    report = difference.serialize(chosen)
    write_text(report if chosen == "json" else harmless(report), file)
    if difference and difference.undecided == difference.changes:
        return ExitCode.UNDECIDED
    return ExitCode.NO if difference else ExitCode.YES
