"""One ontostore sends questions to another at `POST /api/reason`, and gets findings back, both as JSON.

    {"version": 1, "timeout": 60,
     "questions": [{"ontology": "Ontology(…)", "claims": ["SubClassOf(…)"], "classes": []}]}

    {"version": 1,
     "results": [{"answers": [{"verdict": "yes", "layer": "hermit", "cause": null}],
                  "hierarchy": null, "inclusions": []}]}

The ontology and the claims are in functional syntax, and the claims may use the ontology's prefixes.
"""

from collections.abc import Sequence
from dataclasses import asdict
from math import isfinite
from typing import Any, TypeVar

from ontostore.errors import InputError
from ontostore.limits import DEFAULT_LIMITS, Limits, reserve_stack
from ontostore.owl.document import Document
from ontostore.owl.model import NOTHING, THING, Class, LogicalAxiom
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.walk import bare
from ontostore.reasoning.cascade import decide, local_layers
from ontostore.reasoning.questions import DEFAULT_TIMEOUT, Answer, Deadline, Findings, Question, Verdict
from ontostore.reasoning.taxonomy import Taxonomy
from ontostore.syntax.functional import functional_text, parse_axioms, read_functional, write_functional

T = TypeVar("T")

PATH = "/api/reason"
VERSION = 1


def request_of(questions: Sequence[Question], seconds: float) -> dict[str, Any]:
    names = PrefixedNames({})
    asked = [
        {
            "ontology": "".join(write_functional(Document(axioms=question.premises))),
            "claims": [functional_text(claim, names) for claim in question.claims],
            "classes": [name.iri for name in question.classes],
        }
        for question in questions
    ]
    return {"version": VERSION, "timeout": seconds, "questions": asked}


def answer_request(
    request: object, *, longest: float = DEFAULT_TIMEOUT, limits: Limits = DEFAULT_LIMITS
) -> dict[str, Any]:
    """Return the reply to a decoded request, within `longest` seconds. A malformed one raises an `InputError`.

    It uses the layers of this machine and hands nothing on, so servers cannot send a question round in a circle.

    >>> asked = {"ontology": "Ontology()", "claims": ["SubClassOf(owl:Thing owl:Nothing)"]}
    >>> answer_request({"version": 1, "questions": [asked]})["results"][0]["answers"]
    [{'verdict': 'no', 'layer': 'structural', 'cause': None}]
    """
    reserve_stack(limits)
    _check_version(request)
    seconds = _field(request, "timeout", object, longest)
    if not isinstance(seconds, int | float) or (isinstance(seconds, float) and not isfinite(seconds)) or seconds <= 0:
        raise InputError("timeout must be a number of seconds above 0")
    deadline = Deadline.after(min(seconds, longest))
    questions = [_question(each, limits) for each in _field(request, "questions", list)]
    found = decide(questions, local_layers(), deadline)
    return {"version": VERSION, "results": [_result(*pair) for pair in zip(questions, found, strict=True)]}


def findings_in(reply: object, questions: Sequence[Question]) -> list[Findings]:
    """Return the findings of a reply. A malformed one raises an `InputError`."""
    _check_version(reply)
    results = _field(reply, "results", list)
    if len(results) != len(questions):
        raise InputError("expected a result for each question")
    return [_findings(result, question) for result, question in zip(results, questions, strict=True)]


def _question(asked: object, limits: Limits) -> Question:
    document = read_functional(_field(asked, "ontology", str), source="ontology", limits=limits)
    if document.imports:
        raise InputError("imports are not followed; send their axioms with the rest")
    claims = []
    for text in _texts(_field(asked, "claims", list, []), "claims"):
        axioms = parse_axioms(text, document.prefixes, source="claim")
        if len(axioms) != 1 or not isinstance(axioms[0], LogicalAxiom):
            raise InputError("each claim must be one logical axiom")
        claims.append(bare(axioms[0]))
    premises = [bare(axiom) for axiom in document.axioms if isinstance(axiom, LogicalAxiom)]
    classes = [Class(iri) for iri in _texts(_field(asked, "classes", list, []), "classes")]
    return Question(tuple(premises), tuple(claims), tuple(classes))


def _result(question: Question, findings: Findings) -> dict[str, Any]:
    return {
        "answers": [_written(findings.answers[claim]) for claim in question.claims],
        "hierarchy": None if findings.hierarchy is None else _written(findings.hierarchy),
        "inclusions": [[sub.iri, sup.iri] for sub, sup in Taxonomy(findings.inclusions).among(question.classes)],
    }


def _written(answer: Answer) -> dict[str, Any]:
    return {**asdict(answer), "verdict": answer.verdict.value}


def _findings(result: object, question: Question) -> Findings:
    answers = [_answer(answer) for answer in _field(result, "answers", list)]
    if len(answers) != len(question.claims):
        raise InputError("expected an answer for each claim")
    findings = Findings(dict(zip(question.claims, answers, strict=True)))
    if question.classes:
        findings.hierarchy = _answer(_field(result, "hierarchy", dict))
        known = {name.iri: name for name in (*question.classes, THING, NOTHING)}
        for pair in _field(result, "inclusions", list):
            if not isinstance(pair, list) or len(pair) != 2 or not known.keys() >= set(_texts(pair, "inclusions")):
                raise InputError("each inclusion must be two of the classes")
            findings.inclusions.add((known[pair[0]], known[pair[1]]))
    return findings


def _answer(written: object) -> Answer:
    verdict = _field(written, "verdict", str)
    if verdict not in list(Verdict):
        raise InputError(f"{verdict!r} is no verdict")
    if verdict == Verdict.UNDECIDED:
        return Answer(Verdict.UNDECIDED, cause=_field(written, "cause", str))
    return Answer(Verdict(verdict), _field(written, "layer", str))


def _check_version(message: object) -> None:
    if (version := _field(message, "version", int)) != VERSION:
        raise InputError(f"this ontostore speaks version {VERSION} of {PATH}, not {version}")


def _field(message: object, name: str, kind: type[T], default: T | None = None) -> T:
    value = message.get(name, default) if isinstance(message, dict) else None
    if value is None or not isinstance(value, kind):
        raise InputError(f"expected a JSON object with the field {name!r}, of the right type")
    return value


def _texts(values: list[Any], name: str) -> list[str]:
    if not all(isinstance(value, str) for value in values):
        raise InputError(f"{name} must be strings")
    return values
