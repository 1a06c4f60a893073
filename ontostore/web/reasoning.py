"""The views of what follows from an ontology."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from ontostore.api.workbench.inferences import Inferences, incoherence, inferences, why
from ontostore.errors import InputError
from ontostore.pages.kinds import CLASS
from ontostore.web.request_context import RequestContext, TheContext
from ontostore.web.tree import TreeView

router = APIRouter(include_in_schema=False)

_THING = "http://www.w3.org/2002/07/owl#Thing"
_NOTHING = "http://www.w3.org/2002/07/owl#Nothing"


@router.get("/ontologies/{name}/empty")
def empty_page(ctx: TheContext) -> Response:
    found = incoherence(ctx.revision, ctx.workspace.settings.seconds).result(ctx.patience)
    is_inconsistent = any(term.entity.iri == _THING for term in found)
    return ctx.page("empty.html", found=found, is_inconsistent=is_inconsistent)


@router.get("/ontologies/{name}/why")
def why_page(ctx: TheContext, sub: str, parent: str) -> Response:
    for iri in (sub, parent):
        if iri not in (_THING, _NOTHING) and CLASS not in ctx.revision.glossary.kinds.get(iri, ()):
            raise InputError(f"there is no class {iri}")
    explanation = why(ctx.revision, sub, parent, ctx.workspace.settings.seconds).result(ctx.patience)
    return ctx.page("why.html", explanation=explanation)


@router.get("/ontologies/{name}/inferred")
def inferred_page(ctx: TheContext) -> Response:
    found = inferences(ctx.revision, ctx.workspace.settings.seconds).result(ctx.patience)
    return ctx.page("inferred.html", found=found, inferred=_tree(ctx, found))


@router.get("/ontologies/{name}/inferred/tree")
def inferred_branch(ctx: TheContext, parent: str = "", start: Annotated[int, Query(ge=0)] = 0) -> Response:
    found = inferences(ctx.revision, ctx.workspace.settings.seconds).result(ctx.patience)
    if found.tree is None:
        raise InputError("the ontology is inconsistent")
    return ctx.page("branch.html", branch=_tree(ctx, found).branch(CLASS, parent, start), explains=True)


def _tree(ctx: RequestContext, found: Inferences) -> TreeView:
    return TreeView(ctx.revision.glossary, f"{ctx.ontology.path}/inferred/tree", ctx.shows_deprecated, found.tree)
