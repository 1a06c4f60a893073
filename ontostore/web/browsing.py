"""Opening ontologies, and looking at them: the overview, the tree, search, the addresses of terms, and downloads."""

from contextlib import suppress
from io import BytesIO
from itertools import islice
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Query, Response, UploadFile
from fastapi.responses import RedirectResponse

from ontostore.api.ontology import Ontology
from ontostore.errors import InputError, OntostoreError
from ontostore.owl.model import LogicalAxiom
from ontostore.pages.kinds import KINDS, Kind
from ontostore.pages.term_page import TermPage, header_notes, lead_of
from ontostore.syntax.formats import Syntax
from ontostore.web.guards import token_refusal
from ontostore.web.negotiation import preferred
from ontostore.web.request_context import PATIENCE, TheVisit, Visit
from ontostore.web.revisions import OpenOntology
from ontostore.web.tasks import PendingError

router = APIRouter(include_in_schema=False)

_READING = ["GET", "HEAD"]
_DESCRIPTIONS = {s.media_type: s for s in (Syntax.TURTLE, Syntax.JSONLD, Syntax.RDFXML, Syntax.NTRIPLES)}
_MOST_FOUND = 50
_MOST_LISTED = 100
# A term's page is of use without its normal form, which follows when it is ready.
_PATIENCE_FOR_FORM = 0.05


@router.api_route("/", methods=_READING)
def home(visit: TheVisit) -> Response:
    return visit.page("home.html")


@router.post("/")
def upload(visit: TheVisit, file: UploadFile) -> Response:
    workspace, name, content = visit.workspace, file.filename or "upload", file.file.read()
    try:
        return opened(
            visit, workspace.add(name, f"Uploaded: {name}", lambda tell: workspace.read_upload(content, name))
        )
    except OntostoreError as error:
        return visit.page("home.html", 422, error=str(error))


def opened(visit: Visit, ontology: OpenOntology) -> Response:
    """Go to a new ontology. If it fails at once, it is not kept, and the error is for the page that asked for it."""
    try:
        with suppress(PendingError):
            ontology.revision(4 * PATIENCE)
    except OntostoreError:
        visit.workspace.close(ontology)
        raise
    return RedirectResponse(ontology.path, 303)


@router.post("/ontologies/{name}/close")
def close(visit: TheVisit) -> Response:
    if visit.ontology.origin is not None:
        raise HTTPException(403, "only uploads and results can be closed")
    if visit.ontology.is_changed and not visit.may_edit:
        raise token_refusal()
    visit.workspace.close(visit.ontology)
    return RedirectResponse("/", 303)


@router.api_route("/ontologies/{name}", methods=_READING)
def overview(visit: TheVisit, form: str = "") -> Response:
    syntax = _negotiated(visit)
    return overview_page(visit) if syntax is None else _document(_in_form(visit, form), syntax)


def overview_page(visit: Visit, status: int = 200, **context: Any) -> Response:
    """A small ontology, such as a projection, shows all its logic. A larger one shows what no term's page has."""
    document = visit.revision.ontology.document
    logic = list(islice((axiom for axiom in document.axioms if isinstance(axiom, LogicalAxiom)), _MOST_LISTED + 1))
    is_small = len(logic) <= _MOST_LISTED
    context |= {"is_small": is_small, "axioms": logic if is_small else visit.revision.glossary.general}
    notes = header_notes(document)
    syntaxes = [syntax for syntax in Syntax if syntax.is_writable]
    return visit.page("overview.html", status, notes=notes, lead=lead_of(notes), syntaxes=syntaxes, **context)


@router.get("/ontologies/{name}/download")
def download(visit: TheVisit, syntax: str = "turtle", form: str = "", allow_loss: bool = False) -> Response:
    try:
        chosen = Syntax.named(syntax)
        reply = _document(_in_form(visit, form), chosen, allow_loss)
    except OntostoreError as error:
        if not visit.is_from_browser:
            raise
        return overview_page(visit, 422, error=error.cause, sent={"action": "download"})
    name = "-".join(filter(None, (visit.ontology.name, form))) + chosen.extensions[0]
    reply.headers["Content-Disposition"] = f'attachment; filename="{name}"'
    return reply


@router.api_route("/terms", methods=_READING)
@router.api_route("/ontologies/{name}/terms", methods=_READING)
def term_by_iri(visit: TheVisit, iri: str, name: str | None = None) -> Response:
    for ontology in visit.workspace.served if name is None else [visit.workspace.named(name)]:
        glossary = ontology.revision().glossary
        if page := glossary.pages.get(iri) or glossary.pages.get(glossary.terms.expand(iri)):
            return RedirectResponse(f"{ontology.path}/terms/{page}", 303)
    raise HTTPException(404, f"there is no term {iri}")


@router.api_route("/ontologies/{name}/terms/{page}", methods=_READING)
def term(visit: TheVisit, page: str, form: str = "") -> Response:
    page, dot, extension = page.partition(".")
    syntax = Syntax.named(extension) if dot else _negotiated(visit)
    if syntax is None:
        return term_page(visit, term_at(visit, page))
    outcomes = visit.revision.outcomes(form).result() if form else None
    return _document(Ontology(TermPage(visit.revision.glossary, term_at(visit, page)).description(outcomes)), syntax)


def term_at(visit: Visit, page: str) -> str:
    if (iri := visit.revision.glossary.by_page.get(page)) is None:
        raise HTTPException(404, f"{visit.ontology.name} has no term {page}; it may have been renamed or deleted")
    return iri


def term_page(visit: Visit, iri: str, status: int = 200, **context: Any) -> Response:
    form = visit.request.query_params.get("form") or "owl"
    task = visit.revision.outcomes(form)
    outcomes = pending = failure = None
    try:
        outcomes = task.result(_PATIENCE_FOR_FORM if "text/html" in visit.request.headers.get("accept", "") else None)
    except PendingError as progress:
        pending = progress
    except OntostoreError as error:
        failure = str(error)
    context |= {"form": form, "outcomes": outcomes, "pending": pending, "failure": failure}
    page = TermPage(visit.revision.glossary, iri)
    return visit.page(
        "term_view.html", status, page=page, words=visit.words(outcomes.name if outcomes else None), **context
    )


@router.get("/ontologies/{name}/search")
def search(visit: TheVisit, q: str = "", part: bool = False) -> Response:
    found, total = visit.revision.glossary.search(q, _MOST_FOUND)
    return visit.page("found.html" if part else "search.html", found=found, total=total)


@router.get("/ontologies/{name}/tree")
def branch(visit: TheVisit, kind: str, parent: str = "", start: Annotated[int, Query(ge=0)] = 0) -> Response:
    return visit.page("branch.html", branch=visit.tree().branch(_kind_named(kind), parent, start))


def _kind_named(key: str) -> Kind:
    for kind in KINDS:
        if kind.key == key:
            return kind
    raise InputError(f"{key!r} is no kind of term")


def _negotiated(visit: Visit) -> Syntax | None:
    """The syntax that the Accept header prefers, or None for HTML."""
    offers = ["text/html", *_DESCRIPTIONS]
    if (media_type := preferred(visit.request.headers.get("accept", ""), offers)) is None:
        raise HTTPException(406, f"this comes as {', '.join(offers)}")
    return _DESCRIPTIONS.get(media_type)


def _in_form(visit: Visit, form: str) -> Ontology:
    revision = visit.ontology.revision()
    return Ontology(revision.outcomes(form).result().normalization.document) if form else revision.ontology


def _document(ontology: Ontology, syntax: Syntax, allow_loss: bool = False) -> Response:
    content = BytesIO()
    ontology.save(content, syntax, allow_loss=allow_loss)
    return Response(content.getvalue(), headers={"Vary": "Accept"}, media_type=syntax.media_type)
