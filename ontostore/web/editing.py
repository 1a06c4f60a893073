"""The routes that change an ontology. A form is sent to the page that it stands on, which shows any error beside it."""

from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Response
from fastapi.responses import RedirectResponse
from starlette.datastructures import ImmutableMultiDict

from ontostore.errors import InputError, OntostoreError
from ontostore.web.browsing import overview_page, term_at, term_page
from ontostore.web.edits import Edit, LineError
from ontostore.web.guards import token_refusal
from ontostore.web.persistence import GraphOrigin
from ontostore.web.request_context import TheVisit, Visit
from ontostore.web.revisions import ConflictError

router = APIRouter(include_in_schema=False)

Fields = ImmutableMultiDict[str, str]


async def _fields_of_editor(visit: TheVisit) -> Fields:
    if not visit.workspace.settings.edit:
        raise HTTPException(403, "this server is read-only; start it with --edit")
    if not visit.may_edit:
        raise token_refusal()
    async with visit.request.form(max_files=0) as form:
        return ImmutableMultiDict([(key, str(value)) for key, value in form.multi_items()])


_Sent = Annotated[Fields, Depends(_fields_of_editor)]


@router.post("/ontologies/{name}")
def on_overview(visit: TheVisit, fields: _Sent) -> Response:
    return _act(visit, fields, None)


@router.post("/ontologies/{name}/terms/{page}")
def on_term(visit: TheVisit, fields: _Sent, page: str) -> Response:
    return _act(visit, fields, term_at(visit, page))


def _act(visit: Visit, fields: Fields, iri: str | None) -> Response:
    ontology, tag = visit.ontology, fields.get("revision", "")
    try:
        match fields.get("action"):
            case "undo":
                terms = ontology.undo(tag).terms
            case "redo":
                terms = ontology.redo(tag).terms
            case "save":
                _save(visit, tag, fields.get("graph", "").strip())
                terms = (iri or "",)
            case _:
                terms = ontology.edit(tag, lambda revision: Edit(fields, iri, revision).change()).terms
    except OntostoreError as error:
        status = 409 if isinstance(error, ConflictError) else 422
        context = {"error": str(error), "sent": fields, "faulty": error if isinstance(error, LineError) else None}
        return overview_page(visit, status, **context) if iri is None else term_page(visit, iri, status, **context)
    pages = ontology.revision().glossary.pages
    page = next((f"/terms/{pages[term]}" for term in terms if term in pages), None)
    query = visit.request.url.query
    return RedirectResponse(ontology.path + (f"{page}?{query}".removesuffix("?") if page else ""), 303)


def _save(visit: Visit, tag: str, graph: str) -> None:
    """An upload or a result becomes a new graph of the store."""
    origin, store = visit.ontology.origin, visit.workspace.store
    if origin is None:
        if store is None or not graph:
            raise InputError("name a graph to save it as" if store else "this server has no store; download it instead")
        origin = GraphOrigin(store, graph.strip("<>"))
    visit.ontology.save(tag, origin)
