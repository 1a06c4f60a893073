"""`ontostore diff`"""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Literal

import ontostore
from ontostore.api.files import check_text_file, write_text
from ontostore.cli.command import ExitCode
from ontostore.cli.messages import harmless, progress, warn
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import OutputOption, file_named
from ontostore.cli.options.reasoning import ReasonerOptions
from ontostore.cli.options.source import Input, Inputs, ontologies_argument
from ontostore.errors import InputError, OntostoreError

_BY_EXTENSION = {".md": "markdown", ".html": "html", ".json": "json"}


@dataclass(frozen=True)
class Versions(Inputs):
    names: Annotated[list[str] | None, ontologies_argument("OLD NEW")] = None
    old_catalog: Annotated[
        Path | None, option("--old-catalog FILE", "The catalog for OLD. Default: that of --catalog.", Panel.READING)
    ] = None
    new_catalog: Annotated[
        Path | None, option("--new-catalog FILE", "The catalog for NEW. Default: that of --catalog.", Panel.READING)
    ] = None

    def both(self) -> list[Input]:
        sides = zip(self.sources("two ontologies, OLD and NEW"), (self.old_catalog, self.new_catalog), strict=True)
        return [replace(source, catalog=catalog or self.catalog) for source, catalog in sides]


def diff(
    *,
    versions: Versions,
    logical: Annotated[
        bool, option("--logical", "Ignore annotations, declarations, the header and triples that are not OWL.")
    ] = False,
    as_written: Annotated[
        bool, option("--as-written", "Compare the axioms as they stand, and not their canonical forms.")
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
    """Show what happened to each term, and the axioms that were added and removed, between two ontologies.

    Their canonical forms are compared, so another syntax, order or spelling of an axiom is no change. The exit code is
    1 if they differ.

    Example:
        ontostore diff old.owl new.ttl
        ontostore diff --logical --store db urn:example:v1 urn:example:v2
    """
    if textconv and format not in (None, "text"):
        raise InputError("--textconv gives only text")
    if textconv and reason:
        raise InputError("--textconv lists one ontology, so there is nothing for --reason to drop")
    reasoning.refuse_unless(reason, "--reason")
    if textconv and (versions.old_catalog or versions.new_catalog):
        raise InputError("--textconv lists one ontology, so give its catalog with --catalog")
    sources = versions.sources("one ontology with --textconv", 1) if textconv else versions.both()
    file = file_named(output)
    check_text_file(file, *(source.file for source in sources))
    if textconv:
        write_text(harmless(_listing(sources[0], logical, as_written)), file)
        return ExitCode.YES
    old, new = map(_loaded, sources)
    with progress("Comparing"):
        difference = ontostore.diff(old, new, logical=logical, as_written=as_written, limits=versions.limits())
        if reason:
            difference = difference.reasoned(**reasoning.keywords())
    versions.report_warnings(difference.warnings)
    chosen = format or _BY_EXTENSION.get(file.suffix.lower() if file else "", "text")
    report = difference.serialize(chosen)
    write_text(report if chosen == "json" else harmless(report), file)
    if difference and difference.undecided == difference.changes:
        return ExitCode.UNDECIDED
    return ExitCode.NO if difference else ExitCode.YES


def _loaded(source: Input) -> "ontostore.Ontology":
    from ontostore.api.loading import empty_ontology

    # For a file that was added or deleted, git names the null device.
    return empty_ontology(source.file) if source.file in ("/dev/null", os.devnull) else source.load_quietly()


def _listing(source: Input, logical: bool, as_written: bool) -> str:
    """Return the lines for git. It gives up if its filter fails, so a broken revision is shown as it is."""
    from ontostore.api.comparing import raw_text, textconv_listing

    limits = source.limits()
    try:
        ontology = _loaded(source)
    except OntostoreError as error:
        if source.strict or source.file is None or error.source != source.file or not Path(source.file).is_file():
            raise
        warn([f"{error}; showing the text as it is"])
        return raw_text(source.file, limits).replace("\r\n", "\n")
    text, warnings = textconv_listing(ontology, logical=logical, as_written=as_written, limits=limits)
    source.report_warnings(warnings)
    return text
