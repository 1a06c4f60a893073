"""The views of what follows from an ontology."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from ontostore.api.lite import LiteOntology
from ontostore.api.workbench.inferences import Inferences, inferences
from ontostore.errors import InputError
from ontostore.pages.kinds import CLASS
from ontostore.web.request_context import RequestContext, TheContext
from ontostore.web.tree import TreeView

router = APIRouter(include_in_schema=False)


@router.get("/ontologies/{name}/empty")
def empty_page(ctx: TheContext) -> Response:
    ontology, limits = ctx.revision.ontology, ctx.revision.limits
    task = ctx.revision.tasks.once(
        "empty", "Looking for empty classes", lambda tell: LiteOntology(ontology, limits=limits).empty()
    )
    try:
        return ctx.page("empty.html", empty=task.result(ctx.patience))
    except InputError as inconsistency:
        return ctx.page("empty.html", empty=None, error=inconsistency.cause)


@router.get("/ontologies/{name}/inferred")
def inferred_page(ctx: TheContext) -> Response:
    found = inferences(ctx.revision, ctx.workspace.settings.seconds).result(ctx.patience)
    return ctx.page("inferred.html", found=found, inferred=_tree(ctx, found))


@router.get("/ontologies/{name}/inferred/tree")
def inferred_branch(ctx: TheContext, parent: str = "", start: Annotated[int, Query(ge=0)] = 0) -> Response:
    found = inferences(ctx.revision, ctx.workspace.settings.seconds).result(ctx.patience)
    if found.tree is None:
        raise InputError("the ontology is inconsistent")
    return ctx.page("branch.html", branch=_tree(ctx, found).branch(CLASS, parent, start))


def _tree(ctx: RequestContext, found: Inferences) -> TreeView:
    return TreeView(ctx.revision.glossary, f"{ctx.ontology.path}/inferred/tree", found.tree)
