"""Each packaged check's header is its test."""

import io
from functools import cache

import pytest

import ontostore
from ontostore.linting.checks import SETS, packaged_checks
from ontostore.syntax.rdf_source import WELL_KNOWN_PREFIXES

PREFIXES = "".join(f"Prefix({k}:=<{v}>)" for k, v in (WELL_KNOWN_PREFIXES | {"": "http://example.org/test#"}).items())
CHECKS = {f"{check.path.parent.name}/{check.name}": check for name in SETS for check in packaged_checks(name)}


@cache
def ontology(example):
    text = example if example.startswith("Ontology(") else f"Ontology({example})"
    return ontostore.load(io.BytesIO((PREFIXES + text).encode()), format="functional")


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_a_check_finds_its_failing_examples_and_not_its_passing_ones(check):
    assert check.summary.endswith(".") and check.advice.endswith(".")
    assert check.failing and check.passing
    reports = {text: ontostore.lint(ontology(text), queries=check.path) for text in (*check.failing, *check.passing)}
    assert [text for text, report in reports.items() if report.findings] == list(check.failing)
    assert not any(report.warnings for report in reports.values())
