"""The query page."""

import re
from typing import Any

from fastapi import APIRouter, Response

from ontostore.errors import InputError, OntostoreError
from ontostore.sparql.named_queries import named_queries
from ontostore.web import snapshots
from ontostore.web.answers import Query
from ontostore.web.request_context import PATIENCE, TheVisit

router = APIRouter(include_in_schema=False)

_FIRST_QUERY = """SELECT ?class ?parent {
  ?class rdfs:subClassOf ?parent
  FILTER isIRI(?parent)
}
LIMIT 100"""
_DOWNLOADS = {"csv": "text/csv", "json": "application/sparql-results+json", "ttl": "text/turtle"}


@router.get("/ontologies/{name}/query")
def query_page(
    visit: TheVisit, query: str = "", example: str = "", form: str | None = None, save: str = ""
) -> Response:
    """A named query in `example` is run as it stands, unless `query` has an edited text."""
    named = named_queries().get(example)
    text = query or (re.sub(r"^(#.*\n)+", "", named.text) if named else "")
    if form is None:
        form = named.form if named else ""
    given = visit.request.query_params
    bindings = {name: given.get(f"bind.{name}", "").strip() for name in (named.parameters if named else ())}
    context: dict[str, Any] = {
        "text": text or _FIRST_QUERY,
        "form": form,
        "named": named,
        "bindings": bindings,
        "table": None,
    }
    context |= {"examples": named_queries().values(), "revision": visit.revision}
    try:
        if save and save not in _DOWNLOADS:
            raise InputError(f"an answer is saved as {', '.join(_DOWNLOADS)}")
        if text:
            patience = PATIENCE if visit.is_from_browser and not save else None
            snapshot = snapshots.of_form(visit.workspace, visit.ontology, form, patience)
            bound = {name: word for name, word in bindings.items() if word}
            answer = visit.workspace.pool.ask(snapshot, Query(text, _DOWNLOADS.get(save), bindings=bound))
            if save:
                disposition = {"Content-Disposition": f'attachment; filename="answer.{save}"'}
                return Response(answer.content, headers=disposition, media_type=answer.media_type)
            context["table"] = answer
    except OntostoreError as error:
        return visit.page("query.html", 422, error=str(error), **context)
    return visit.page("query.html", 200, **context)
