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
from ontostore.web.request_context import RequestContext, TheContext

router = APIRouter(include_in_schema=False)

_SAVED = "-"
"""Stands for the ontology itself, as it was opened or last saved. No ontology has this name."""


@router.get("/ontologies/{name}/diff")
def diff_page(ctx: TheContext, other: str = "", logical: bool = False) -> Response:
    revision, report, words = ctx.revision, None, ctx.words()
    if other:
        key, old = _other(ctx, other)
        new, limits = revision.ontology, revision.limits
        report, theirs = revision.tasks.once(
            ("diff", key, logical),
            "Finding the differences",
            lambda tell: (
                json.loads(diff(old, new, logical=logical, limits=limits).serialize("json")),
                Glossary(old.document),
            ),
        ).result(ctx.patience)
        words = ctx.words(theirs.title)
    return ctx.page("diff.html", report=report, words=words, other=other, choices=_choices(ctx), logical=logical)


@router.get("/ontologies/{name}/compare")
def compare_page(ctx: TheContext, other: str = "") -> Response:
    revision = ctx.revision
    context: dict[str, Any] = {"other": other, "choices": _choices(ctx), "comparison": None}
    if other:
        key, reference = _other(ctx, other)
        candidate, limits, seconds = revision.ontology, revision.limits, ctx.workspace.settings.seconds
        task = revision.tasks.once(
            ("compare", key),
            "Comparing",
            lambda tell: (compare(candidate, reference, timeout=seconds, limits=limits), Glossary(reference.document)),
        )
        try:
            context["comparison"], theirs = task.result(ctx.patience)
            context["words"] = ctx.words(theirs.name)
        except InputError as inconsistency:
            context["error"] = str(inconsistency)
    return ctx.page("compare.html", 200, **context)


def _choices(ctx: RequestContext) -> dict[str, str]:
    own = {_SAVED: f"{ctx.ontology.title} before your edits"} if ctx.ontology.is_changed else {}
    return own | {
        other.name: other.title if other.title == other.name else f"{other.title} ({other.name})"
        for other in ctx.others
    }


def _other(ctx: RequestContext, name: str) -> tuple[Hashable, Ontology]:
    """Return a cache key that changes whenever the other ontology does, and that ontology."""
    if name == _SAVED:
        assert ctx.ontology.saved is not None
        return ctx.ontology.saved, Ontology(ctx.ontology.saved)
    revision = ctx.workspace.named(name).revision(ctx.patience)
    return revision.tag, revision.ontology
