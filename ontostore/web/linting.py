"""The view of what `lint` finds."""

from fastapi import APIRouter, Response

from ontostore.api.linting import lint
from ontostore.web.request_context import TheContext

router = APIRouter(include_in_schema=False)


@router.get("/ontologies/{name}/lint")
def lint_page(ctx: TheContext, checks: str = "general", check: str = "") -> Response:
    """Show the first findings of each check, or all those of one `check`."""
    ontology, limits = ctx.revision.ontology, ctx.revision.limits
    task = ctx.revision.tasks.once(
        ("lint", checks), "Checking", lambda tell: lint(ontology, checks=checks, limits=limits)
    )
    return ctx.page("lint.html", findings=task.result(ctx.patience).findings, checks=checks, check=check)
