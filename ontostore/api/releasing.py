"""Cuts a release: from the edited ontology to the files that are shipped, in one process."""

import json
import os
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from os import PathLike
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ontostore.api.linting import lint
from ontostore.api.merging import merge
from ontostore.api.normalizing import normalize
from ontostore.api.ontology import Ontology, document_in
from ontostore.api.reasoning import Reasoner, inferred_kinds, is_el_profile, reduce
from ontostore.api.report import refuse_warnings
from ontostore.errors import InputError, LintError, OutputError
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.linting.findings import Level, rank_of
from ontostore.notices import Notice
from ontostore.objects.base import base_namespaces
from ontostore.owl.declarations import undeclared_entities
from ontostore.owl.model import AnnotationProperty, Declaration
from ontostore.owl.vocabulary import OBO, OWL
from ontostore.rewrite.rules.recipe import Folders
from ontostore.syntax.atomic_folder import FolderDraft, drafting
from ontostore.syntax.formats import Syntax

_VERSION_INFO = AnnotationProperty(OWL + "versionInfo")
_REPORT, _FINDINGS, _CHANGELOG = ".report.json", ".lint.tsv", ".changes.md"


class Step(StrEnum):
    """The steps that can be switched off, in their order."""

    LINT = "lint"
    MERGE = "merge"
    INFER = "infer"
    RELAX = "relax"
    REDUCE = "reduce"
    STAMP = "stamp"


@dataclass(frozen=True)
class Release:
    ontology: Ontology
    files: tuple[Path, ...]
    steps: Mapping[str, Mapping[str, int]]
    """What each step that ran has counted."""
    warnings: tuple[Notice, ...]


def release(
    ontology: Ontology,
    output: str | PathLike[str],
    *,
    name: str,
    version: str,
    base_iris: str | Iterable[str] = (),
    formats: str | Iterable[str] = "rdfxml,obo,obographs",
    previous: Ontology | None = None,
    skip: str | Iterable[str] = (),
    allow_missing_imports: bool = False,
    allow_loss: bool = False,
    checks: str | None = None,
    queries: Folders = (),
    baseline: str | PathLike[str] | None = None,
    fail_on: str = "error",
    profile: str = "el",
    equivalences: str = "asserted-only",
    ontology_iri: str | None = None,
    version_iri: str | None = None,
    annotations: Mapping[str, str] | Iterable[tuple[str, str]] = (),
    strict: bool = False,
    limits: Limits = DEFAULT_LIMITS,
    on_step: Callable[[str], None] | None = None,
) -> Release:
    """Lint, merge, infer, relax, reduce, filter and stamp an ontology, and write its files into the folder `output`.

    `skip` names steps to leave out. `profile` is `el`, or `dl` for the whole of OWL. A finding of `lint`, an
    unsatisfiable class and an inferred equivalence are each an `OntostoreError`, and then nothing is written.

    >>> import ontostore, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     made = release(ontostore.load("data/zoo.obo"), folder, name="zoo", version="1.0", skip="lint")
    >>> [file.name for file in made.files]
    ['zoo.owl', 'zoo.obo', 'zoo.json', 'zoo.report.json']
    """
    document, folder = document_in(ontology), Path(output)
    steps, files = _steps_without(_words(skip)), _files(name, _words(formats))
    namespaces = base_namespaces([base_iris] if isinstance(base_iris, str) else base_iris)
    _check_options(ontology, folder, files, version, profile, equivalences)
    if not allow_missing_imports and (missing := [x for x in document.warnings if x.code == "missing-import"]):
        raise InputError(f"{missing[0].message}; --allow-missing-imports releases without", missing[0].source)
    # The header comes first, since a slip in it should not show only after the reasoning.
    header = Ontology(replace(document, axioms=())).annotate(ontology_iri=ontology_iri)
    if Step.STAMP in steps:
        stamped_iri, stamped_version = _stamps(header, name, version, is_given=ontology_iri is not None)
        ontology_iri, version_iri = stamped_iri, version_iri or stamped_version
    pairs = list(annotations.items() if isinstance(annotations, Mapping) else annotations)
    if pairs:
        ontology.annotate(pairs)
    run = _Run(ontology, on_step or (lambda step: None))
    with drafting(folder) as draft:
        if Step.LINT in steps:
            options = {"checks": checks, "queries": queries, "baseline": baseline, "fail_on": fail_on}
            run.lint(draft, name + _FINDINGS, pairs, base_iris=namespaces, limits=limits, **options)
        if Step.MERGE in steps:
            run.change(Step.MERGE, lambda x: merge(x, merge_imports=True))
        if Step.INFER in steps:
            run.infer(profile, equivalences, limits)
        if Step.RELAX in steps:
            run.change(Step.RELAX, lambda x: Ontology(normalize(x, "relaxed", limits=limits).document))
        if Step.REDUCE in steps:
            run.change(Step.REDUCE, reduce)
        if namespaces:
            run.change("filter", lambda x: x.base(namespaces))
        run.change("declare", _with_declarations)
        if Step.STAMP in steps:
            notes = [x for x in run.ontology.annotations if x.property is not _VERSION_INFO]
            run.ontology = Ontology(replace(run.ontology.document, annotations=tuple(notes)))
            pairs.append((_VERSION_INFO.iri, f'"{version}"'))
        run.ontology = run.ontology.annotate(pairs, ontology_iri=ontology_iri, version_iri=version_iri)
        for file, syntax in files.items():
            run.write(draft, folder, file, syntax, allow_loss)
        if previous is not None:
            run.compare(draft, name + _CHANGELOG, previous, limits)
        if strict:
            refuse_warnings(run.warnings)
        run.report(draft, name, version)
        draft.commit(_earlier_files(folder, name))
    return Release(run.ontology, tuple(folder / file for file in run.files), run.counts, tuple(run.warnings))


class _Run:
    """Holds the ontology as the steps so far have left it, and what they have to report."""

    def __init__(self, ontology: Ontology, on_step: Callable[[str], None]) -> None:
        self.ontology = ontology
        self.counts: dict[str, dict[str, int]] = {}
        self.files: list[str] = []
        self.warnings = list(ontology.warnings)
        self._on_step = on_step

    def _warn(self, warnings: Iterable[Notice]) -> None:
        self.warnings = list(dict.fromkeys([*self.warnings, *warnings]))

    def _add_file(self, draft: FolderDraft, file: str, text: str) -> None:
        draft.path(file).write_bytes(text.encode(errors="backslashreplace"))
        self.files.append(file)

    def lint(self, draft: FolderDraft, file: str, annotations: list[tuple[str, str]], **options: Any) -> None:
        self._on_step(Step.LINT)
        report = lint(self.ontology.annotate(annotations) if annotations else self.ontology, **options)
        if not report and report.fail_on:
            grave = tuple(x for x in report.findings if rank_of(x.level) <= rank_of(report.fail_on))
            cause = "lint stops the release; --baseline FILE or --fail-on none lets it pass"
            raise LintError(f"{cause}\n{replace(report, findings=grave)}", report.source)
        self._warn(report.warnings)
        levels = [finding.level for finding in report.findings]
        self.counts[Step.LINT] = {level: levels.count(level) for level in Level}
        self._add_file(draft, file, report.serialize("tsv"))

    def change(self, step: str, function: Callable[[Ontology], Ontology]) -> None:
        self._on_step(step)
        before, self.ontology = set(self.ontology.axioms), function(self.ontology)
        kept = len(before.intersection(self.ontology.axioms))
        self.counts[step] = {"added": len(self.ontology.axioms) - kept, "removed": len(before) - kept}
        self._warn(self.ontology.warnings)

    def infer(self, profile: str, equivalences: str, limits: Limits) -> None:
        reasoner = Reasoner(self.ontology, profile=profile, limits=limits)

        def inferred(_: Ontology) -> Ontology:
            inference = reasoner.infer(equivalences=equivalences)
            if not inference.complete.is_decided:
                raise InputError(
                    f"the hierarchy is incomplete ({inference.complete}); try --profile el", inference.name
                )
            return inference

        self.change(Step.INFER, inferred)
        self._warn(reasoner.warnings)
        if is_el_profile(profile):
            self.counts[Step.INFER]["outside EL"] = len(reasoner.left_out)

    def write(self, draft: FolderDraft, folder: Path, file: str, syntax: Syntax, allow_loss: bool) -> None:
        self._on_step(file)
        try:
            with draft.path(file).open("wb") as stream:
                warnings = self.ontology.save(stream, syntax, allow_loss=allow_loss)
        except OutputError as error:
            raise OutputError(error.cause, str(folder / file)) from None
        self._warn(Notice(warning.code, file, warning.message) for warning in warnings)
        self.files.append(file)

    def compare(self, draft: FolderDraft, file: str, previous: Ontology, limits: Limits) -> None:
        from ontostore.api.comparing import diff

        self._on_step(file)
        difference = diff(previous, self.ontology, as_written=True, limits=limits)
        events = [change.event for change in difference.terms]
        self.counts["changelog"] = {event: events.count(event) for event in dict.fromkeys(events)}
        self._add_file(draft, file, difference.serialize("markdown"))

    def report(self, draft: FolderDraft, name: str, version: str) -> None:
        """Write the report. It names no folder and no time, so that it is the same wherever it is made."""
        content = {
            "name": name,
            "version": version,
            "ontology_iri": self.ontology.iri,
            "version_iri": self.ontology.version_iri,
            "axioms": len(self.ontology.axioms),
            "steps": self.counts,
            "files": self.files,
            "warnings": [
                {"code": x.code, "file": Path(x.source or "").name, "message": x.message} for x in self.warnings
            ],
        }
        self._add_file(draft, name + _REPORT, json.dumps(content, indent=2, ensure_ascii=False) + "\n")


def _with_declarations(ontology: Ontology) -> Ontology:
    """Declare what is only used. OBO files leave that out, and without it RDF cannot be read back with certainty."""
    document = ontology.document
    lacking = undeclared_entities(document.closure_axioms(), document.annotations)
    return Ontology(replace(document, axioms=(*document.axioms, *map(Declaration, lacking)))) if lacking else ontology


def _words(given: str | Iterable[str]) -> list[str]:
    return [word.strip() for each in ([given] if isinstance(given, str) else given) for word in each.split(",")]


def _steps_without(skipped: list[str]) -> list[Step]:
    if unknown := [word for word in skipped if word not in list(Step)]:
        raise InputError(f"there is no step {unknown[0]!r} to skip; the steps are {', '.join(Step)}")
    return [step for step in Step if step not in skipped]


def _file_name(name: str, syntax: Syntax) -> str:
    return name + (".json" if syntax is Syntax.OBOGRAPHS else syntax.extensions[0])


def _files(name: str, formats: list[str]) -> dict[str, Syntax]:
    if not re.fullmatch(r"\w[\w.-]*", name, re.ASCII):
        raise InputError(
            f"the name {name!r} must consist of letters, digits, '.', '-' and '_', since files are named by it"
        )
    if not formats:
        raise InputError("give at least one format")
    # Among the files of a release, `json` has always meant OBO Graphs.
    syntaxes = [Syntax.OBOGRAPHS if word.lower() == "json" else Syntax.named(word) for word in formats]
    return {_file_name(name, syntax): syntax for syntax in syntaxes}


def _check_options(
    ontology: Ontology, folder: Path, files: Iterable[str], version: str, profile: str, equivalences: str
) -> None:
    if not version.strip():
        raise InputError("the version is empty")
    is_el_profile(profile)
    inferred_kinds((), equivalences)
    sources = {os.path.realpath(part.source) for part in (ontology.document, *ontology.document.imported)}
    for file in files:
        if os.path.realpath(folder / file) in sources:
            raise OutputError("the release would replace its own source; name another folder", str(folder / file))


def _stamps(ontology: Ontology, name: str, version: str, is_given: bool) -> tuple[str, str]:
    """Return the ontology IRI and the version IRI, by the pattern of the OBO Foundry."""
    if (iri := ontology.iri) is None:
        raise InputError("a release needs an ontology IRI; give --ontology-iri", ontology.name)
    home = re.sub(r"(\.(owl|obo|rdf|ttl|ofn))?[#/]?$", "", iri, count=1)
    if project := re.match(rf"{re.escape(OBO)}([^/.#]+)", iri):
        home = project[0]
        if name.startswith(f"{project[1]}-") and not is_given:
            iri = f"{home}/{name}.owl"
    return iri, f"{home}/releases/{quote(version, safe='')}/{name}.owl"


def _earlier_files(folder: Path, name: str) -> list[str]:
    """Return the files that the last release of this name wrote, since those that are not written again must go."""
    possible = [*(_file_name(name, syntax) for syntax in Syntax), name + _FINDINGS, name + _CHANGELOG]
    try:
        listed = json.loads((folder / (name + _REPORT)).read_bytes())["files"]
        return [file for file in possible if file in listed]
    except (OSError, ValueError, LookupError, TypeError):
        return []
