"""The SPARQL 1.1 Protocol, for queries only, and the service description."""

from collections.abc import Callable
from typing import Annotated
from urllib.parse import parse_qsl, quote

import pyoxigraph
from fastapi import APIRouter, Depends, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from ontostore.errors import InputError
from ontostore.sparql.evaluation import run_query
from ontostore.sparql.formats import GRAPH_MEDIA_TYPES
from ontostore.store.graph_names import DEFAULT_GRAPH
from ontostore.web import snapshots
from ontostore.web.answers import Body, Query, body_of
from ontostore.web.negotiation import preferred
from ontostore.web.snapshots import Snapshot
from ontostore.web.workspace import TheWorkspace, Workspace

router = APIRouter(include_in_schema=False)

_METHODS = ["GET", "HEAD", "POST"]
_LONGEST_QUERY = 4 * 1024**2
_NO_UPDATES = "this endpoint is read-only: it takes no updates"
_DESCRIPTION = """
    CONSTRUCT {{
      [] a sd:Service ; sd:endpoint <{endpoint}> ; sd:supportedLanguage sd:SPARQL11Query ;
        sd:feature sd:UnionDefaultGraph ;
        sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML, formats:SPARQL_Results_CSV,
          formats:SPARQL_Results_TSV, formats:Turtle, formats:N-Triples, formats:RDF_XML, formats:JSON-LD ;
        sd:defaultDataset [ a sd:Dataset ; sd:defaultGraph [ a sd:Graph ] {named} ]
    }} {{}}"""
_VOCABULARIES = {"sd": "http://www.w3.org/ns/sparql-service-description#", "formats": "http://www.w3.org/ns/formats/"}


async def _query(request: Request) -> Query | None:
    """None asks for the service description."""
    pairs = request.query_params.multi_items()
    if request.method == "POST":
        pairs += _posted(request.headers.get("content-type", ""), await request.body())

    def given(name: str) -> tuple[str, ...]:
        return tuple(value for key, value in pairs if key == name)

    if given("update"):
        raise HTTPException(403, _NO_UPDATES)
    if not given("query") and request.method != "POST":
        return None
    if len(given("query")) != 1:
        raise InputError("give exactly one parameter `query`")
    accept = request.headers.get("accept", "")
    return Query(given("query")[0], accept, given("default-graph-uri"), given("named-graph-uri"))


def _posted(content_type: str, body: bytes) -> list[tuple[str, str]]:
    if len(body) > _LONGEST_QUERY:
        raise HTTPException(413, f"a query may have {_LONGEST_QUERY >> 20} MB at most")
    try:
        match content_type.partition(";")[0].strip().lower():
            case "application/x-www-form-urlencoded":
                return parse_qsl(body.decode(), errors="strict")
            case "application/sparql-query":
                return [("query", body.decode())]
            case "application/sparql-update":
                raise HTTPException(403, _NO_UPDATES)
    except UnicodeDecodeError:
        raise InputError("the query is not in UTF-8") from None
    raise HTTPException(415, "send application/sparql-query or application/x-www-form-urlencoded")


_Asked = Annotated[Query | None, Depends(_query)]


@router.api_route("/sparql", methods=_METHODS)
def of_everything(request: Request, workspace: TheWorkspace, query: _Asked) -> Response:
    served = workspace.served
    page = f"{served[0].path}/query" if served else "/"
    return _reply(request, workspace, query, lambda: snapshots.of_sources(workspace, served), page)


@router.api_route("/ontologies/{name}/sparql", methods=_METHODS)
@router.api_route("/ontologies/{name}/sparql/{form}", methods=_METHODS)
def of_one(request: Request, workspace: TheWorkspace, query: _Asked, name: str, form: str = "") -> Response:
    ontology = workspace.named(name)
    page = f"{ontology.path}/query?form={quote(form)}"
    return _reply(request, workspace, query, lambda: snapshots.of_form(workspace, ontology, form), page)


def _reply(
    request: Request, workspace: Workspace, query: Query | None, snapshot: Callable[[], Snapshot], page: str
) -> Response:
    accept = request.headers.get("accept", "")
    if query is not None:
        body = workspace.pool.ask(snapshot(), query)
    elif preferred(accept, [*GRAPH_MEDIA_TYPES, "text/html"]) == "text/html":
        return RedirectResponse(page, 303, {"Vary": "Accept"})
    else:
        body = _description(str(request.base_url) + quote(request.scope["path"][1:]), snapshot(), accept)
    return Response(body.content, headers={"Vary": "Accept"}, media_type=body.media_type)


def _description(endpoint: str, snapshot: Snapshot, accept: str) -> Body:
    names = [pyoxigraph.NamedNode(graph) for graph in snapshot.graphs if graph != DEFAULT_GRAPH]
    named = "".join(f"; sd:namedGraph [ a sd:NamedGraph ; sd:name {name} ]" for name in names)
    text = _DESCRIPTION.format(endpoint=endpoint, named=named)
    return body_of(run_query(pyoxigraph.Store(), [], text, _VOCABULARIES), accept)
