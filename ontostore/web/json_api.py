"""The JSON API, which `/openapi.json` describes."""

import json
from typing import Annotated, Any, Literal

from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field

from ontostore.api.comparing import diff
from ontostore.api.normalizing import normalize
from ontostore.api.ontology import Ontology
from ontostore.api.workbench.inferences import PROTOCOL_VERSION, answer_questions
from ontostore.api.workbench.persistence import Syntax
from ontostore.api.workbench.tasks import Task
from ontostore.errors import InputError
from ontostore.web.request_context import TheContext
from ontostore.web.workspace import Workspace


class Failure(BaseModel):
    error: str = Field(description="What is wrong, and where.")


router = APIRouter(prefix="/api", responses={"4XX": {"model": Failure, "description": "Bad input, or a refusal."}})


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Text(_Strict):
    text: str = Field(description="A whole ontology, in any syntax. Its imports are not followed.")


class Named(_Strict):
    name: str = Field(description="An open ontology, as `/api/ontologies` lists it.")


Given = Annotated[Text | Named, Field(description="An ontology, by its text or by its name.")]


class Listed(BaseModel):
    name: str
    about: str = Field(description="Where it came from.")
    page: str
    sparql: str


class NormalizeRequest(_Strict):
    ontology: Given
    form: str = "owl"
    format: str = Field("turtle", description="The syntax of the result.")
    keep_quantifiers: bool = False
    skip: list[str] = Field([], description="Rules to leave out.")


class Normalized(BaseModel):
    text: str
    report: dict[str, Any] = Field(description="As `normalize --report` writes it.")


class DiffRequest(_Strict):
    old: Given
    new: Given
    logical: bool = Field(False, description="Ignore annotations, declarations, the header and other triples.")


class Change(BaseModel):
    kind: str
    change: Literal["added", "removed"]
    entity: str | None
    statement: str
    written: list[str]


class TermChange(BaseModel):
    event: str
    iri: str
    label: str | None
    old: list[str]
    new: list[str]


class Changes(BaseModel):
    old: str
    new: str
    same: bool
    same_logic: bool
    terms: list[TermChange]
    changes: list[Change]
    warnings: list[str]


class Question(BaseModel):
    ontology: str = Field(description="In functional syntax, without imports.")
    claims: list[str] = Field([], description="Logical axioms in functional syntax, with the ontology's prefixes.")
    classes: list[str] = Field([], description="The IRIs of the classes to put in order.")


class ReasonRequest(BaseModel):
    version: int = Field(examples=[PROTOCOL_VERSION])
    timeout: float | None = Field(None, description="In seconds, up to the server's own limit.")
    questions: list[Question]


class Answer(BaseModel):
    verdict: Literal["yes", "no", "undecided"]
    layer: str | None
    cause: str | None = Field(description="Why it is undecided.")


class Findings(BaseModel):
    answers: list[Answer] = Field(description="One for each claim.")
    hierarchy: Answer | None = Field(description="Whether the inclusions are complete.")
    inclusions: list[tuple[str, str]] = Field(description="Pairs of a subclass and a superclass.")


class Reasoned(BaseModel):
    version: int
    results: list[Findings]


@router.get("/ontologies", operation_id="ontologies", summary="List the open ontologies")
def _list(ctx: TheContext) -> list[Listed]:
    return [
        Listed(name=each.name, about=each.about, page=each.path, sparql=f"{each.path}/sparql")
        for each in ctx.workspace.ontologies
    ]


@router.post("/normalize", operation_id="normalize", summary="Rewrite an ontology into a normal form")
def _normalize(asked: NormalizeRequest, ctx: TheContext) -> Normalized:
    syntax, ontology = Syntax.named(asked.format), _ontology(asked.ontology, "ontology", ctx.workspace)
    options = asked.model_dump(include={"form", "keep_quantifiers", "skip"})
    normal = Task(
        ctx.workspace.jobs,
        "Normalizing",
        lambda tell: normalize(ontology, limits=ctx.workspace.settings.limits, **options),
    ).result()
    return Normalized(text=normal.serialize(syntax), report=normal.report())


@router.post("/diff", operation_id="diff", summary="Find what differs between two ontologies, however they are spelled")
def _diff(asked: DiffRequest, ctx: TheContext) -> Changes:
    old, new = _ontology(asked.old, "old", ctx.workspace), _ontology(asked.new, "new", ctx.workspace)
    limits = ctx.workspace.settings.limits
    difference = Task(
        ctx.workspace.jobs, "Comparing", lambda tell: diff(old, new, logical=asked.logical, limits=limits)
    ).result()
    return Changes(**json.loads(difference.serialize("json")), warnings=list(difference.warnings))


@router.post("/reason", operation_id="reason", summary="Decide what follows from some axioms")
def _reason(asked: ReasonRequest, ctx: TheContext) -> Reasoned:
    """Each answer is yes, no or undecided, and names the layer that gave it. This is what `--reasoner URL` sends."""
    settings = ctx.workspace.settings
    return Reasoned(
        **answer_questions(asked.model_dump(exclude_none=True), settings.seconds, settings.limits, ctx.workspace.jobs)
    )


def _ontology(given: Text | Named, role: str, workspace: Workspace) -> Ontology:
    if isinstance(given, Named):
        return workspace.named(given.name).revision().ontology
    try:
        content = given.text.encode()
    except UnicodeEncodeError:
        raise InputError("half of a surrogate pair is not a character", role) from None
    return Task(workspace.jobs, "Reading", lambda tell: workspace.read_upload(content, role)).result()
