"""Writes findings as text, TSV, JSON, Markdown or SARIF."""

import json
import os
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict
from hashlib import sha256
from importlib.metadata import version
from itertools import groupby
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ontostore.errors import InputError
from ontostore.linting.baseline import KEY_COLUMNS, key_of, tsv_line
from ontostore.linting.findings import Finding, Level
from ontostore.sparql.formats import escape_controls

BY_EXTENSION = {".txt": "text", ".tsv": "tsv", ".json": "json", ".md": "markdown", ".sarif": "sarif"}

_SARIF_LEVELS = {Level.ERROR: "error", Level.WARNING: "warning", Level.INFO: "note"}
_MARKUP = re.compile(r"[\\`*_\[\]<>|&~@#$]")


def format_named(word: str) -> str:
    format = BY_EXTENSION.get(f".{word.lower()}", word.lower())
    if format not in _WRITERS:
        raise InputError(f"{word!r} is no format for findings; choose from {', '.join(_WRITERS)}")
    return format


def format_findings(findings: Sequence[Finding], source: str, format: str) -> str:
    return "".join(f"{line}\n" for line in _WRITERS[format_named(format)](findings, source))


def _by_check(findings: Sequence[Finding]) -> list[list[Finding]]:
    return [list(group) for _, group in groupby(findings, lambda finding: (finding.check, finding.level))]


def _sentence(finding: Finding) -> str:
    return f"{finding.name}: {finding.message}" if finding.name else finding.message


def _text(findings: Sequence[Finding], source: str) -> Iterator[str]:
    for group in _by_check(findings):
        yield escape_controls(f"{group[0].level}: {group[0].check} ({len(group):,})")
        for finding in group:
            yield escape_controls(f"  {f'{source}:{finding.line}: ' if finding.line else ''}{_sentence(finding)}")
        if group[0].advice:
            yield escape_controls(f"  advice: {group[0].advice}")


def _tsv(findings: Sequence[Finding], source: str) -> Iterator[str]:
    yield tsv_line(["level", *KEY_COLUMNS, "line", "message", "advice"])
    yield from (tsv_line([x.level, *key_of(x), str(x.line or ""), x.message, x.advice]) for x in findings)


def _json(findings: Sequence[Finding], source: str) -> Iterator[str]:
    counts = {level: sum(finding.level is level for finding in findings) for level in Level}
    yield json.dumps({"source": source, "counts": counts, "findings": list(map(asdict, findings))}, indent=2)


def _markdown(findings: Sequence[Finding], source: str) -> Iterator[str]:
    def text(words: str) -> str:
        return _MARKUP.sub(r"\\\g<0>", escape_controls(" ".join(words.split())))

    yield f"# Findings in {text(source)}"
    if not findings:
        yield "\nThere are none."
    for group in _by_check(findings):
        yield f"\n## {group[0].level}: {text(group[0].check)} ({len(group):,})\n"
        if group[0].advice:
            yield f"{text(group[0].advice)}\n"
        yield "| line | entity | finding |\n| --- | --- | --- |"
        yield from (f"| {x.line or ''} | {text(x.name or '')} | {text(x.message)} |" for x in group)


def _sarif(findings: Sequence[Finding], source: str) -> Iterator[str]:
    rules = {
        x.check: {"id": x.check, "defaultConfiguration": {"level": _SARIF_LEVELS[x.level]}}
        | ({"help": {"text": x.advice}} if x.advice else {})
        for x in findings
    }
    uri = _uri_of(source)
    driver = {"name": "ontostore", "version": version("ontostore"), "rules": list(rules.values())}
    run = {"tool": {"driver": driver}, "results": [_sarif_result(finding, uri) for finding in findings]}
    schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
    yield json.dumps({"$schema": schema, "version": "2.1.0", "runs": [run]}, indent=2)


def _uri_of(source: str) -> str | None:
    """Return the file's URI. Code hosts match it against the repository, so it is relative if it can be."""
    if not os.access(source, os.F_OK) or not Path(source).is_file():
        return None
    path = Path(source).resolve()
    return quote(path.relative_to(Path.cwd()).as_posix()) if path.is_relative_to(Path.cwd()) else path.as_uri()


def _sarif_result(finding: Finding, uri: str | None) -> dict[str, Any]:
    location: dict[str, Any] = {}
    if uri:
        region = {"region": {"startLine": finding.line}} if finding.line else {}
        location["physicalLocation"] = {"artifactLocation": {"uri": uri}, **region}
    if finding.entity:
        location["logicalLocations"] = [{"fullyQualifiedName": finding.entity}]
    return {
        "ruleId": finding.check,
        "level": _SARIF_LEVELS[finding.level],
        # Square brackets would make a link.
        "message": {"text": re.sub(r"[\[\]]", r"\\\g<0>", _sentence(finding))},
        "locations": [location] if location else [],
        "partialFingerprints": {"finding/v1": sha256(tsv_line(key_of(finding)).encode()).hexdigest()},
    }


_WRITERS: dict[str, Callable[[Sequence[Finding], str], Iterator[str]]] = {
    "text": _text,
    "tsv": _tsv,
    "json": _json,
    "markdown": _markdown,
    "sarif": _sarif,
}
