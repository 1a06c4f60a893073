"""The views that set an ontology against another."""

import json
from collections.abc import Hashable
from typing import Any

from fastapi import APIRouter, Response

from ontostore.api.comparing import diff
from ontostore.api.compliance import compare
from ontostore.api.ontology import Ontology
from ontostore.errors import InputError
from ontostore.pages.glossary import Glossary
from ontostore.reasoning.compliance import Comparison
from ontostore.web.request_context import PATIENCE, TheVisit, Visit

router = APIRouter(include_in_schema=False)

_SAVED = "-"
"""Stands for the ontology itself, as it was opened or last saved. No ontology has this name."""


@router.get("/ontologies/{name}/diff")
def diff_page(visit: TheVisit, other: str = "", logical: bool = False) -> Response:
    revision, report = visit.revision, None
    if other:
        key, old = _other(visit, other)
        new, limits = revision.ontology, revision.limits

        def work(tell: object) -> Any:
            return json.loads(diff(old, new, logical=logical, limits=limits).serialize("json"))

        report = visit.result(revision.tasks.once(("diff", key, logical), "Finding the differences", work))
    return visit.page("diff.html", report=report, other=other, choices=_choices(visit), logical=logical)


@router.get("/ontologies/{name}/compare")
def compare_page(visit: TheVisit, other: str = "") -> Response:
    revision = visit.revision
    context: dict[str, Any] = {"other": other, "choices": _choices(visit), "comparison": None}
    if other:
        key, reference = _other(visit, other)
        candidate, limits, seconds = revision.ontology, revision.limits, visit.workspace.settings.seconds

        def work(tell: object) -> tuple[Comparison, Glossary]:
            return compare(candidate, reference, timeout=seconds, limits=limits), Glossary(reference.document)

        try:
            context["comparison"], theirs = visit.result(revision.tasks.once(("compare", key), "Comparing", work))
            context["words"] = visit.words(theirs.name)
        except InputError as inconsistency:
            context["error"] = str(inconsistency)
    return visit.page("compare.html", 200, **context)


def _choices(visit: Visit) -> dict[str, str]:
    own = {_SAVED: f"{visit.ontology.name} before your edits"} if visit.ontology.is_changed else {}
    return own | {other.name: other.name for other in visit.others}


def _other(visit: Visit, name: str) -> tuple[Hashable, Ontology]:
    """The ontology to compare with, and a key for the result that changes when that ontology does."""
    if name == _SAVED:
        assert visit.ontology.saved is not None
        return visit.ontology.saved, Ontology(visit.ontology.saved)
    revision = visit.workspace.named(name).revision(PATIENCE if visit.is_from_browser else None)
    return revision.tag, revision.ontology
