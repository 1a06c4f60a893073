"""`ontostore lint`"""

from pathlib import Path
from typing import Annotated, Literal

import ontostore
from ontostore.api.files import check_text_file, format_of, write_text
from ontostore.cli.command import ExitCode
from ontostore.cli.messages import counted, progress, say, show
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import OutputOption, file_named
from ontostore.cli.options.source import Input


def lint(
    *,
    source: Input,
    checks: Annotated[
        Literal["general", "obo"] | None,
        option("--checks SET", "general or obo. Default: general, unless --queries or --profile is given."),
    ] = None,
    queries: Annotated[
        list[Path] | None,
        option("--queries PATH", "A SELECT query whose rows are violations, or a folder of them. Repeatable."),
    ] = None,
    profile: Annotated[
        Literal["DL", "EL", "QL", "RL"] | None,
        option("--profile PROFILE", "List the violations of OWL 2 DL, EL, QL or RL.", case_sensitive=False),
    ] = None,
    skip: Annotated[list[str] | None, option("--skip CHECK", "Leave a check out. Repeatable.")] = None,
    base_iri: Annotated[
        list[str] | None, option("--base-iri PREFIX", "Report only the terms whose IRIs begin so. Repeatable.")
    ] = None,
    fail_on: Annotated[
        Literal["error", "warning", "warn", "info", "none"],
        option(
            "--fail-on LEVEL",
            "Exit 1 on a finding at or above this level: error, warning, info or none. Default: error.",
            case_sensitive=False,
        ),
    ] = "error",
    baseline: Annotated[Path | None, option("--baseline FILE", "Accept the findings that this file lists.")] = None,
    write_baseline: Annotated[
        Path | None, option("--write-baseline FILE", "Write all findings as a baseline, and exit 0.")
    ] = None,
    list_: Annotated[bool, option("--list", "List the packaged checks.")] = False,
    output: OutputOption = None,
    format: Annotated[
        str | None,
        option(
            "--format FORMAT",
            "text, tsv, json, markdown or sarif. Default: by the extension of -o, or text.",
            Panel.OUTPUT,
            complete=lambda: ["text", "tsv", "json", "markdown", "sarif"],
        ),
    ] = None,
) -> ExitCode:
    """Check an ontology's labels, definitions and axioms, or its profile.

    The exit code is 1 if there is a finding at or above the level of --fail-on.

    Example:
        ontostore lint zoo.ttl
        ontostore lint pato.obo --checks obo --baseline known.tsv -o findings.sarif
        ontostore lint zoo.ttl --queries src/sparql --profile DL
    """
    from ontostore.api.linting import BY_EXTENSION, format_named, packaged_checks

    if list_:
        for check in packaged_checks(checks or "general"):
            show(f"{check.name}  ({check.level})\n    {check.summary} {check.advice}")
        return ExitCode.YES
    file = file_named(output)
    chosen = format_named(format) if format else format_of(file, BY_EXTENSION) if file and file.suffix else "text"
    in_use = source.the_file(), *(queries or ())
    check_text_file(file, baseline, write_baseline, *in_use)
    check_text_file(write_baseline, *in_use)
    ontology = source.load()
    with progress("Checking"):
        report = ontostore.lint(
            ontology,
            checks=checks,
            queries=queries or (),
            profile=profile,
            skip=skip or (),
            base_iris=base_iri or (),
            baseline=baseline,
            fail_on=fail_on,
            limits=source.limits(),
        )
    source.report_warnings(report.warnings)
    if file or format or not write_baseline:
        write_text(report.serialize(chosen), file)
    if write_baseline:
        report.write_baseline(write_baseline)
        say(f"{write_baseline}: {counted(len(report.findings) + len(report.accepted), 'finding')} accepted")
        return ExitCode.YES
    say(f"{ontology.name}: {_outcome(report)}")
    return ExitCode.YES if report else ExitCode.NO


def _outcome(report: "ontostore.LintReport") -> str:
    errors, warnings, infos = (sum(x.level == level for x in report.findings) for level in ("error", "warning", "info"))
    counts = f"{counted(errors, 'error')}, {counted(warnings, 'warning')}, {infos:,} for information"
    accepted = f"; {len(report.accepted):,} accepted by the baseline" if report.accepted else ""
    return f"{counts if report.findings else 'no findings'}{accepted}"
