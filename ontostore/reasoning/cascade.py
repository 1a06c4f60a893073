"""The cascade puts questions to one reasoner, or layer, after another, each time only what is still open."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ontostore.errors import InputError, LimitError, OntostoreError
from ontostore.owl.model import NOTHING, THING, Axiom
from ontostore.reasoning import structural
from ontostore.reasoning.el import El
from ontostore.reasoning.hermit import Hermit
from ontostore.reasoning.questions import (
    INCONSISTENCY,
    OUT_OF_TIME,
    Answer,
    Deadline,
    Findings,
    GaveUpError,
    Layer,
    Question,
    Verdict,
    undecided,
)
from ontostore.reasoning.refutation import claim_groups
from ontostore.reasoning.rust import Rustdl

LOCAL_LAYERS: dict[str, Layer] = {layer.name: layer for layer in (structural.Structural(), El(), Rustdl(), Hermit())}

_STATED = Answer(Verdict.YES, structural.NAME)


def local_layers(names: Iterable[str] | None = None) -> list[Layer]:
    """Return all layers of this machine, or the named ones. Naming one that is not installed is an error."""
    if names is None:
        return list(LOCAL_LAYERS.values())
    wanted = set(names)
    if unknown := sorted(wanted - LOCAL_LAYERS.keys()):
        raise InputError(f"there is no layer {unknown[0]!r}; the layers are {', '.join(LOCAL_LAYERS)}")
    if Rustdl.name in wanted:
        # The tableau is meant for what saturation leaves open, and never says no.
        wanted.add(El.name)
    layers = [layer for layer in LOCAL_LAYERS.values() if layer.name in wanted]
    for layer in layers:
        layer.require()
    return layers


def decide(questions: Sequence[Question], layers: Sequence[Layer], deadline: Deadline) -> list[Findings]:
    """Return an answer for each claim, and for the hierarchy of each question that has classes."""
    cases = [_Case(question) for question in questions]
    absent = {layer.name: cause for layer in layers if (cause := absence_of(layer))}
    present = [layer for layer in layers if layer.name not in absent]
    if Hermit.name in [layer.name for layer in present]:
        # HermiT would have to confirm each proof of rustdl, so it may as well be the one to find it.
        layers = [layer for layer in layers if layer.name != Rustdl.name]
    for layer in layers:
        work = [(case, question, Findings()) for case in cases if (question := case.remainder())]
        cause = absent.get(layer.name) or (None if deadline.seconds else OUT_OF_TIME)
        if work and not cause:
            is_last = layer.name == present[-1].name
            # A hard case must leave time for another machine.
            is_handed_on = not is_last and present[-1].name not in LOCAL_LAYERS
            share = deadline.share(0.5) if is_handed_on else deadline
            try:
                layer.ask([(question, findings) for _, question, findings in work], share, is_last)
            except (GaveUpError, LimitError) as error:
                cause = str(error)
        for case, question, findings in work:
            case.take(question, findings, layer.name, undecided(cause or "no answer"))
    return [case.findings() for case in cases]


def absence_of(layer: Layer) -> str | None:
    """Return why the layer cannot run on this machine, or None if it can."""
    try:
        layer.require()
    except OntostoreError as error:
        return error.cause
    return None


class _Case:
    """A case is one question, and what the layers have found out about it so far."""

    def __init__(self, question: Question) -> None:
        self._question = question
        self._found = Findings()
        self._causes: dict[Axiom | None, dict[str, str]] = {}
        stated = set(question.premises)
        for group in claim_groups(question.claims):
            if stated.issuperset(group):
                self._found.answers.update(dict.fromkeys(group, _STATED))

    def remainder(self) -> Question | None:
        claims = tuple([claim for claim in self._question.claims if claim not in self._found.answers])
        classes = self._question.classes if self._found.hierarchy is None else ()
        return replace(self._question, claims=claims, classes=classes) if claims or classes else None

    def take(self, asked: Question, findings: Findings, layer: str, otherwise: Answer) -> None:
        found = self._found
        for claim in asked.claims:
            answer = findings.answers.get(claim, otherwise)
            if answer.is_decided:
                found.answers[claim] = answer
            else:
                self._causes.setdefault(claim, {})[layer] = answer.cause or ""
        if asked.classes:
            found.inclusions |= findings.inclusions
            answer = otherwise if findings.hierarchy is None else findings.hierarchy
            if answer.is_decided:
                found.hierarchy = answer
            else:
                self._causes.setdefault(None, {})[layer] = answer.cause or ""
        self._draw_conclusions()

    def _draw_conclusions(self) -> None:
        """A counterexample to anything is a model, and an inconsistent ontology entails everything."""
        found, question = self._found, self._question
        if INCONSISTENCY not in question.claims:
            return
        for answer in list(found.answers.values()):
            if answer.verdict is Verdict.NO:
                found.answers.setdefault(INCONSISTENCY, answer)
        answer = found.answers.get(INCONSISTENCY, undecided(""))
        if answer.verdict is Verdict.YES:
            found.answers = dict.fromkeys(question.claims, answer) | found.answers
            if question.classes:
                found.hierarchy = answer
                found.inclusions.add((THING, NOTHING))

    def findings(self) -> Findings:
        found, question = self._found, self._question
        answers = {claim: found.answers.get(claim, self._undecided(claim)) for claim in question.claims}
        hierarchy = self._undecided(None) if question.classes and found.hierarchy is None else found.hierarchy
        return Findings(answers, found.inclusions, hierarchy)

    def _undecided(self, topic: Axiom | None) -> Answer:
        """Return an undecided answer with each layer's cause. A built-in layer's is given only if it was last."""
        causes = self._causes.get(topic, {})
        telling = [layer for layer in causes if layer not in (structural.NAME, El.name)] or list(causes)[-1:]
        return undecided("; ".join(f"{layer}: {causes[layer]}" for layer in telling) or "no layer was asked")
