"""Opening ontologies, and looking at them: the overview, the tree, search, the addresses of terms, and downloads."""

from contextlib import suppress
from itertools import islice
from typing import Annotated, Any

from fastapi import APIRouter, Form, HTTPException, Query, Response, UploadFile
from fastapi.responses import RedirectResponse

from ontostore.api.ontology import Ontology
from ontostore.api.workbench.persistence import Syntax, serialized
from ontostore.api.workbench.revisions import OpenOntology
from ontostore.api.workbench.tasks import PendingError
from ontostore.api.workbench.typed_parts import DATATYPES, USUAL_PROPERTIES
from ontostore.errors import InputError, OntostoreError
from ontostore.pages.kinds import KINDS
from ontostore.pages.term_page import TermPage
from ontostore.web.guards import token_refusal
from ontostore.web.negotiation import preferred
from ontostore.web.request_context import PATIENCE, RequestContext, TheContext

router = APIRouter(include_in_schema=False)

_READING = ["GET", "HEAD"]
_DESCRIPTIONS = {s.media_type: s for s in (Syntax.TURTLE, Syntax.JSONLD, Syntax.RDFXML, Syntax.NTRIPLES)}
_MOST_FOUND = 50
_MOST_LISTED = 100
# A term's page is of use without its normal form, which follows when it is ready.
_PATIENCE_FOR_FORM = 0.05


@router.api_route("/", methods=_READING)
def home(ctx: TheContext) -> Response:
    return ctx.page("home.html")


@router.post("/")
def upload(ctx: TheContext, file: UploadFile) -> Response:
    workspace, name, content = ctx.workspace, file.filename or "upload", file.file.read()
    try:
        return opened(ctx, workspace.add(name, f"Uploaded: {name}", lambda: workspace.read_upload(content, name)))
    except OntostoreError as error:
        return ctx.page("home.html", 422, error=str(error))


def opened(ctx: RequestContext, ontology: OpenOntology) -> Response:
    """Redirect to a new ontology. If it fails at once, close it and raise the error for the page that asked."""
    try:
        with suppress(PendingError):
            ontology.revision(4 * PATIENCE)
    except OntostoreError:
        ctx.workspace.close(ontology)
        raise
    return RedirectResponse(ontology.path, 303)


@router.post("/ontologies/{name}/close")
def close(ctx: TheContext, discard: Annotated[bool, Form()] = False) -> Response:
    if ctx.ontology.storage is not None:
        raise HTTPException(403, "only uploads and results can be closed")
    if ctx.ontology.is_changed and not ctx.may_edit:
        raise token_refusal()
    if ctx.ontology.is_changed and not discard and "text/html" in ctx.accept:
        return ctx.page("closing.html")
    ctx.workspace.close(ctx.ontology)
    return RedirectResponse("/", 303)


@router.api_route("/ontologies/{name}", methods=_READING)
def overview(ctx: TheContext, form: str = "") -> Response:
    syntax = _negotiated(ctx)
    return overview_page(ctx) if syntax is None else _document(_in_form(ctx, form), syntax)


def overview_page(ctx: RequestContext, status: int = 200, **context: Any) -> Response:
    """Render the overview, with all logical axioms if they are few, and otherwise those that no term's page has."""
    glossary = ctx.revision.glossary
    logic = list(islice(glossary.own_logical_axioms(), _MOST_LISTED + 1))
    is_small = len(logic) <= _MOST_LISTED
    context |= {"is_small": is_small, "axioms": logic if is_small else glossary.general}
    notes, lead = glossary.header.notes, glossary.header.abstract
    return ctx.page("overview.html", status, notes=notes, lead=lead, syntaxes=list(Syntax), **context)


@router.get("/ontologies/{name}/download")
def download(ctx: TheContext, syntax: str = "turtle", form: str = "", allow_loss: bool = False) -> Response:
    try:
        chosen = Syntax.named(syntax)
        reply = _document(_in_form(ctx, form), chosen, allow_loss)
    except OntostoreError as error:
        if not ctx.is_from_browser:
            raise
        return overview_page(ctx, 422, error=error.cause, sent={"action": "download"})
    name = "-".join(filter(None, (ctx.ontology.name, form))) + chosen.extensions[0]
    reply.headers["Content-Disposition"] = f'attachment; filename="{name}"'
    return reply


@router.api_route("/terms", methods=_READING)
@router.api_route("/ontologies/{name}/terms", methods=_READING)
def term_by_iri(ctx: TheContext, iri: str, name: str | None = None) -> Response:
    for ontology in ctx.workspace.served if name is None else [ctx.workspace.named(name)]:
        glossary = ontology.revision().glossary
        if page := glossary.pages.get(iri) or glossary.pages.get(glossary.terms.expand(iri)):
            return RedirectResponse(f"{ontology.path}/terms/{page}", 303)
    raise HTTPException(404, f"there is no term {iri}")


@router.api_route("/ontologies/{name}/terms/{page}", methods=_READING)
def term(ctx: TheContext, page: str, form: str = "") -> Response:
    page, dot, extension = page.partition(".")
    syntax = Syntax.named(extension) if dot else _negotiated(ctx)
    if syntax is None:
        return term_page(ctx, term_at(ctx, page))
    outcomes = ctx.revision.outcomes(form).result() if form else None
    return _document(Ontology(TermPage(ctx.revision.glossary, term_at(ctx, page)).description(outcomes)), syntax)


def term_at(ctx: RequestContext, page: str) -> str:
    if (iri := ctx.revision.glossary.by_page.get(page)) is None:
        raise HTTPException(404, f"{ctx.ontology.name} has no term {page}; it may have been renamed or deleted")
    return iri


def term_page(ctx: RequestContext, iri: str, status: int = 200, **context: Any) -> Response:
    form = ctx.request.query_params.get("form") or ctx.form or "owl"
    task = ctx.revision.outcomes(form)
    outcomes = pending = failure = None
    try:
        outcomes = task.result(_PATIENCE_FOR_FORM if "text/html" in ctx.accept else None)
    except PendingError as progress:
        pending = progress
    except OntostoreError as error:
        failure = str(error)
    context |= {"form": form, "outcomes": outcomes, "pending": pending, "failure": failure}
    words = ctx.words(outcomes.name if outcomes else None)
    context |= {"usual_properties": USUAL_PROPERTIES, "datatypes": DATATYPES}
    reply = ctx.page("term_view.html", status, page=TermPage(ctx.revision.glossary, iri), words=words, **context)
    if ctx.request.query_params.get("form"):
        reply.set_cookie("form", form, samesite="lax")
    return reply


@router.get("/ontologies/{name}/search")
def search(ctx: TheContext, q: str = "", part: bool = False) -> Response:
    found, total = ctx.revision.glossary.search(q, _MOST_FOUND)
    return ctx.page("found.html" if part else "search.html", found=found, total=total)


@router.get("/ontologies/{name}/tree")
def branch(ctx: TheContext, kind: str, parent: str = "", start: Annotated[int, Query(ge=0)] = 0) -> Response:
    if (chosen := next((each for each in KINDS if each.key == kind), None)) is None:
        raise InputError(f"{kind!r} is no kind of term")
    return ctx.page("branch.html", branch=ctx.tree().branch(chosen, parent, start))


def _negotiated(ctx: RequestContext) -> Syntax | None:
    """Return the syntax that the Accept header prefers, or None for HTML."""
    offers = ["text/html", *_DESCRIPTIONS]
    if (media_type := preferred(ctx.accept, offers)) is None:
        raise HTTPException(406, f"this comes as {', '.join(offers)}")
    return _DESCRIPTIONS.get(media_type)


def _in_form(ctx: RequestContext, form: str) -> Ontology:
    revision = ctx.ontology.revision()
    return Ontology(revision.outcomes(form).result().normalization.document) if form else revision.ontology


def _document(ontology: Ontology, syntax: Syntax, allow_loss: bool = False) -> Response:
    return Response(serialized(ontology, syntax, allow_loss), headers={"Vary": "Accept"}, media_type=syntax.media_type)
