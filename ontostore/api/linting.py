"""Checks an ontology's quality, with packaged checks, a project's own queries, and the profiles of OWL 2."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from ontostore.api.files import write_text
from ontostore.api.ontology import Ontology, document_in
from ontostore.axiom_graph.known_terms import unknown_terms
from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits, reserve_stack
from ontostore.linting.baseline import baseline_text, key_of, read_baseline, tsv_line
from ontostore.linting.checks import Check, CheckScope, read_checks, without_checks
from ontostore.linting.checks import packaged_checks as packaged_checks
from ontostore.linting.findings import Finding, Level, level_named, rank_of
from ontostore.linting.formats import BY_EXTENSION as BY_EXTENSION
from ontostore.linting.formats import format_findings
from ontostore.linting.formats import format_named as format_named
from ontostore.linting.profiles import profile_named
from ontostore.linting.running import Linter
from ontostore.notices import Notice
from ontostore.owl.vocabulary import OS
from ontostore.rewrite.rules.recipe import Folders
from ontostore.sparql.text import SparqlText


@dataclass(frozen=True)
class LintReport:
    """Holds the result of `lint`. It is true when no finding is at or above the level `fail_on`.

    >>> import ontostore
    >>> report = ontostore.lint(ontostore.load("data/clover.ofn"), profile="EL")
    >>> bool(report), report.findings[-1].check, report.findings[-1].entity
    (False, 'el-expression', 'http://example.org/clover#FourLeafClover')
    """

    source: str
    findings: tuple[Finding, ...]
    """The gravest come first. Those that the baseline accepts are not among them."""
    accepted: tuple[Finding, ...]
    fail_on: Level | None
    warnings: tuple[Notice, ...]
    """These are about the queries, the options and the baseline. Those of reading are the ontology's."""

    def __bool__(self) -> bool:
        return self.fail_on is None or all(rank_of(x.level) > rank_of(self.fail_on) for x in self.findings)

    def __str__(self) -> str:
        return self.serialize().rstrip("\n")

    def serialize(self, format: str = "text") -> str:
        """Return the findings as `text`, `tsv`, `json`, `markdown` or `sarif`."""
        return format_findings(self.findings, self.source, format)

    def write_baseline(self, file: str | PathLike[str]) -> None:
        """Write a baseline that accepts every finding, those that are accepted already too."""
        write_text(baseline_text([*self.findings, *self.accepted]), Path(file))


def lint(
    ontology: Ontology,
    *,
    checks: str | None = None,
    queries: Folders = (),
    profile: str | None = None,
    skip: str | Iterable[str] = (),
    base_iris: str | Iterable[str] = (),
    baseline: str | PathLike[str] | None = None,
    fail_on: str = "error",
    limits: Limits = DEFAULT_LIMITS,
) -> LintReport:
    """Check an ontology, and return the findings.

    `checks` is `general` or `obo`. It is `general` by default, unless `queries` (files or folders of SELECT queries)
    or a `profile` (`DL`, `EL`, `QL` or `RL`) is given. `skip` names checks to leave out, and `base_iris` the
    namespaces of the ontology's own terms. `fail_on` is `error`, `warning`, `info` or `none`.

    >>> import ontostore
    >>> finding = lint(ontostore.load("data/clover.ofn")).findings[0]
    >>> finding.check, finding.level.value, finding.name, finding.message
    ('missing-label', 'warning', ':FourLeafClover', 'The term has no label.')
    """
    document = document_in(ontology)
    reserve_stack(limits)
    threshold = None if fail_on.lower() == "none" else level_named(fail_on)
    own, warnings = read_checks(map(Path, [queries] if isinstance(queries, str | PathLike) else queries))
    set_name = checks or (None if own or profile else "general")
    of_profile = {word for word in _words(skip) if profile and word.startswith(("dl-", f"{profile.lower()}-"))}
    chosen = without_checks([*(packaged_checks(set_name) if set_name else ()), *own], {*_words(skip)} - of_profile)
    if not chosen and not profile:
        raise InputError("every check is skipped")
    known = set() if baseline is None else read_baseline(Path(baseline))
    linter = Linter(document, _words(base_iris), limits)
    if base_iris and not linter.own_terms:
        raise InputError("no term's IRI begins with the base IRI", document.source)
    found = linter.findings(chosen, [profile_named(profile)] if profile else [])
    found = [finding for finding in found if finding.check not in of_profile]
    keys = {finding: tsv_line(key_of(finding)) for finding in found} if known else {}
    warnings += [warning for check in own for warning in _misspellings(check)]
    names = {check.name for check in chosen}.union(finding.check for finding in found)
    if gone := [key for key in known.difference(keys.values()) if key.partition("\t")[0] in names]:
        message = f"{len(gone):,} of its findings no longer occur; --write-baseline FILE drops them"
        warnings.append(Notice("baseline-outdated", str(baseline), message))
    accepted = tuple(finding for finding in found if keys.get(finding) in known)
    findings = tuple(finding for finding in found if keys.get(finding) not in known)
    return LintReport(document.source, findings, accepted, threshold, tuple(warnings))


def _words(words: str | Iterable[str]) -> list[str]:
    return [words] if isinstance(words, str) else list(words)


def _misspellings(check: Check) -> list[Notice]:
    iris, also = SparqlText(check.text).iris({"os": OS}), ["about"] if check.scope is CheckScope.AXIOMS else []
    return [Notice("unknown-term", str(check.path), message) for _, message in unknown_terms(iris, also)]
