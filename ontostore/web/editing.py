"""The routes that change an ontology. A form is sent to the page that it stands on, which shows any error beside it."""

from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Response
from fastapi.responses import RedirectResponse
from starlette.datastructures import ImmutableMultiDict

from ontostore.api.workbench.edits import EditForm
from ontostore.api.workbench.persistence import GraphStorage
from ontostore.api.workbench.revisions import ConflictError
from ontostore.api.workbench.typed_parts import LineError
from ontostore.errors import InputError, OntostoreError
from ontostore.web.browsing import overview_page, term_at, term_page
from ontostore.web.guards import token_refusal
from ontostore.web.request_context import RequestContext, TheContext

router = APIRouter(include_in_schema=False)

Fields = ImmutableMultiDict[str, str]
_HIDDEN = ("action", "revision", "term", "digest")


async def _fields_of_editor(ctx: TheContext) -> Fields:
    async with ctx.request.form(max_files=0) as form:
        fields = ImmutableMultiDict([(key, str(value)) for key, value in form.multi_items()])
    ctx.request.state.typed = [(key, text) for key, text in fields.multi_items() if text and key not in _HIDDEN]
    if not ctx.workspace.settings.edit:
        raise HTTPException(403, "this server is read-only; start it with --edit")
    if not ctx.may_edit:
        raise token_refusal()
    return fields


_Sent = Annotated[Fields, Depends(_fields_of_editor)]


@router.post("/ontologies/{name}")
def on_overview(ctx: TheContext, fields: _Sent) -> Response:
    return _act(ctx, fields, None)


@router.post("/ontologies/{name}/terms/{page}")
def on_term(ctx: TheContext, fields: _Sent, page: str) -> Response:
    """The form names its term, since the name of a page changes when another term takes the same local name."""
    if (iri := fields.get("term")) is None:
        return _act(ctx, fields, term_at(ctx, page))
    if iri not in ctx.revision.glossary.pages and not ctx.ontology.has_just_done(fields.get("revision", ""), fields):
        last = f" (the last change: {ctx.ontology.done[-1].summary})" if ctx.ontology.done else ""
        raise HTTPException(404, f"this term was renamed or deleted after your page was loaded{last}")
    return _act(ctx, fields, iri)


def _act(ctx: RequestContext, fields: Fields, iri: str | None) -> Response:
    ontology, tag = ctx.ontology, fields.get("revision", "")
    try:
        match fields.get("action"):
            case "undo" | "redo" as action:
                terms = ontology.undo_or_redo(tag, action).terms
            case "save":
                _save(ctx, tag, fields.get("graph", "").strip())
                terms = (iri or "",)
            case "revert":
                ontology.revert(tag)
                terms = (iri or "",)
            case _:
                terms = ontology.edit(
                    tag, fields, lambda revision: EditForm(fields.multi_items(), iri, revision).apply()
                ).terms
    except OntostoreError as error:
        status = 409 if isinstance(error, ConflictError) else 422
        context = {"error": str(error), "sent": fields, "faulty": error if isinstance(error, LineError) else None}
        return overview_page(ctx, status, **context) if iri is None else term_page(ctx, iri, status, **context)
    pages = ontology.revision().glossary.pages
    page = next((f"/terms/{pages[term]}" for term in terms if term in pages), None)
    query = ctx.request.url.query
    return RedirectResponse(ontology.path + (f"{page}?{query}".removesuffix("?") if page else ""), 303)


def _save(ctx: RequestContext, tag: str, graph: str) -> None:
    """Save the ontology where it came from, or an upload or a result as a new graph of the store."""
    storage, store = ctx.ontology.storage, ctx.workspace.store
    if storage is None:
        if store is None or not graph:
            raise InputError("name a graph to save it as" if store else "this server has no store; download it instead")
        storage = GraphStorage(store, graph.strip("<>"))
    ctx.ontology.save(tag, storage)
