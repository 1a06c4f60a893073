"""Gives the account of a run as data for `--report`, and turns its warnings into an error for `--strict`."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from ontostore.errors import InputError
from ontostore.owl.document import Document
from ontostore.owl.prefixes import PrefixedNames
from ontostore.syntax.functional import functional_text

if TYPE_CHECKING:
    from ontostore.rewrite.normalization import Normalization


def report_of(source: Document, normalization: "Normalization | None" = None) -> dict[str, Any]:
    counts = source.triple_counts
    report: dict[str, Any] = {
        "source": source.source,
        "ontology": source.iri,
        "imports": [document.source for document in source.imported],
        "triples": counts and {"total": sum(asdict(counts).values()), **asdict(counts)},
        "axioms": {"input": len(source.axioms)},
        "warnings": list(source.warnings),
    }
    if normalization is not None:
        report |= _of_normalization(normalization)
    return report


def _of_normalization(normalization: "Normalization") -> dict[str, Any]:
    from ontostore.rewrite.provenance.history import Verdict

    source, normal = normalization.source, normalization.document
    names = PrefixedNames(source.prefixes)
    rules: dict[str, dict[str, Any]] = {}
    for finished in normalization.rounds:
        for run in finished.runs:
            totals = rules.setdefault(run.rule, {"axioms": 0, "seconds": 0.0})
            totals["axioms"] += run.axioms
            totals["seconds"] = round(totals["seconds"] + run.seconds, 6)

    def remarks(verdict: Verdict) -> list[dict[str, Any]]:
        return [
            {
                "axiom": functional_text(remark.axiom, names),
                "reason": remark.reason,
                "sources": [functional_text(axiom, names) for axiom in remark.sources],
            }
            for remark in normalization.remarks
            if remark.verdict is verdict
        ]

    return {
        "axioms": {"input": len(source.axioms), "rewritten": normalization.rewritten, "output": len(normal.axioms)},
        "warnings": list(normal.warnings),
        "form": normalization.form,
        "rule_set": normalization.rule_set_hash,
        "rounds": len(normalization.rounds),
        "rules": rules,
        "kept": normalization.kept._asdict(),
        "left_out": remarks(Verdict.LEFT_OUT),
        "weakened": remarks(Verdict.WEAKENED),
    }


def refuse_warnings(warnings: Sequence[str]) -> None:
    if warnings:
        listed = "".join(f"\n  {warning}" for warning in warnings)
        raise InputError(f"with --strict, a warning is an error, and nothing was written:{listed}")
