"""`ontostore release`"""

from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Annotated, Any

import ontostore
from ontostore.cli.command import without
from ontostore.cli.messages import progress, say, show, size_of, summarize, warn
from ontostore.cli.options.common import Panel, option
from ontostore.cli.options.output import AllowLossOption, Finishing
from ontostore.cli.options.source import Input
from ontostore.errors import InputError

_RENAMED = {"base_iri": "base_iris", "annotate": "annotations"}


@dataclass(frozen=True)
class ReleaseOptions(Finishing):
    output: Annotated[Path | None, option("-o --output DIR", "The folder to write.", Panel.OUTPUT)] = None
    name: Annotated[str | None, option("--name NAME", "What the files are called, such as pato or pato-base.")] = None
    version: Annotated[str | None, option("--version VERSION", "The version, such as a date.")] = None
    formats: Annotated[
        str | None, option("--formats SYNTAXES", "The files to write. Default: rdfxml,obo,obographs.", Panel.OUTPUT)
    ] = None
    allow_loss: AllowLossOption = False
    previous: Annotated[Path | None, option("--previous FILE", "The last release, for a changelog.")] = None
    skip: Annotated[
        list[str] | None, option("--skip STEP", "Leave out lint, merge, infer, relax, reduce or stamp. Repeatable.")
    ] = None
    allow_missing_imports: Annotated[
        bool, option("--allow-missing-imports", "Go on although an import is not found.", Panel.READING)
    ] = False
    checks: Annotated[str | None, option("--checks SET", "The checks of lint: general or obo. Default: general.")] = (
        None
    )
    queries: Annotated[
        list[Path] | None, option("--queries PATH", "Your own checks for lint: a file or a folder. Repeatable.")
    ] = None
    baseline: Annotated[Path | None, option("--baseline FILE", "Accept the findings that this file lists.")] = None
    fail_on: Annotated[
        str | None,
        option(
            "--fail-on LEVEL", "Stop on a finding at or above this level: error, warning, info or none. Default: error."
        ),
    ] = None
    profile: Annotated[
        str | None,
        option(
            "--profile PROFILE",
            "el to reason over the EL part alone, or dl for all of OWL. Default: el.",
            Panel.REASONING,
        ),
    ] = None
    equivalences: Annotated[
        str | None,
        option(
            "--equivalences WHICH",
            "The equivalent classes to allow: all, asserted-only or none. Default: asserted-only.",
            Panel.REASONING,
        ),
    ] = None


@without("merge_imports")
def release(
    source: Input,
    options: ReleaseOptions,
    config: Annotated[
        Path | None, option("--config FILE", "Take options from this file. Default: ontostore.toml beside IN, or here.")
    ] = None,
) -> None:
    """Cut a release: lint, merge imports, infer, relax, reduce, filter, stamp, and write each format.

    The folder gets all its files or none. The exit code is 1 if a finding, an unsatisfiable class or an inferred
    equivalence stops the release.

    Example:
        ontostore release pato-edit.obo -o release --name pato --version 2025-05-14
        ontostore release pato-edit.obo -o release --name pato-base --version 2025-05-14 --base-iri PATO
    """
    from ontostore.api.release_settings import find_settings, read_settings

    settings: dict[str, Any] = {}
    if file := config or find_settings(source.file or source.input):
        settings = read_settings(file)
        say(f"taking options from {file}")
    settings |= {name: value for name, value in asdict(options).items() if value not in (None, False, [], ())}
    stated, catalog = settings.pop("input", None), settings.pop("catalog", None)
    if stated and not (source.file or source.input or source.has_store):
        source = replace(source, file=str(stated))
    source = replace(source, catalog=source.catalog or catalog)
    if lacking := [f"--{name}" for name in ("output", "name", "version") if name not in settings]:
        raise InputError(f"give {' and '.join(lacking)}")
    if "previous" in settings:
        settings["previous"] = ontostore.load(settings["previous"], limits=source.limits())
    keywords = {_RENAMED.get(name, name): value for name, value in settings.items()}
    ontology = source.load_quietly()
    with progress("Releasing") as tell:
        made = ontostore.release(
            ontology,
            strict=source.strict,
            limits=source.limits(),
            on_step=lambda x: tell(f"Releasing: {x}"),
            **keywords,
        )
    warn(made.warnings)
    for step, counts in made.steps.items():
        say(f"{step}: {', '.join(f'{count:,} {what}' for what, count in counts.items()) or 'no term has changed'}")
    for path in made.files:
        show(str(path))
    summarize(settings["output"], size_of(made.ontology))
