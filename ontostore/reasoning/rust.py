"""The third reasoner is rustdl's tableau, which needs no Java.

It is asked a weakening of the question, and is believed only when it finds a class empty: it reports a class as
satisfiable also when it has given up.
"""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

from ontostore.extras import require
from ontostore.owl.model import NOTHING, THING, ClassExpression
from ontostore.reasoning.alch_fragment import Clauses
from ontostore.reasoning.hermit_input import HermitInput
from ontostore.reasoning.naming import Renaming
from ontostore.reasoning.processes import Child
from ontostore.reasoning.questions import (
    OUT_OF_TIME,
    Answer,
    Deadline,
    Findings,
    GaveUpError,
    Inclusion,
    Question,
    Verdict,
    undecided,
)
from ontostore.reasoning.refutation import Refutations

_NAME = "rustdl"
_YES = Answer(Verdict.YES, _NAME)
_NO_PROOF = undecided("it found no proof, and its no is not trusted")
_FEW_SECONDS = 1.5
"""The tableau gets so long before a later layer takes over, and no job gets less."""
_PATIENCE = {"probe": 0.01, "classify": 0.7}
"""A job may take this share of the remaining time. A probe that ends in a proof is mostly quick."""
_SEARCHING = 0.05
"""A classification tries pairs of classes for this share of the time, and then tells what it has proved."""

Reply: TypeAlias = dict[str, Any]
Job: TypeAlias = tuple[str, dict[str, Any], Callable[[Reply], None]]
"""A job is an ontology, what to do with it, and who takes the reply."""


class Rustdl:
    name = _NAME

    def require(self) -> None:
        require("rustdl", extra="reasoning")

    def ask(self, work: Sequence[tuple[Question, Findings]], deadline: Deadline, is_last: bool) -> None:
        searches = []
        for question, findings in work:
            deadline.check()
            searches.append(_Search(question, findings))
        try:
            jobs = [job for search in searches for job in search.jobs(deadline, is_last)]
            _run(jobs, deadline if is_last else deadline.share(0, _FEW_SECONDS))
        finally:
            for search in searches:
                search.conclude()


def _inclusions(reply: Reply, renaming: Renaming) -> Iterator[Inclusion]:
    named: dict[str, Any] = renaming.originals
    if reply.get("inconsistent"):
        yield THING, NOTHING
    yield from [(named[iri], NOTHING) for iri in reply.get("empty", ()) if iri in named]
    for iri, above in reply.get("above", {}).items():
        yield from [(named[iri], named[other]) for other in above if iri in named and other in named]


class _Search:
    """A search puts one question to the tableau."""

    def __init__(self, question: Question, findings: Findings) -> None:
        self._question, self._findings = question, findings
        self._refutations = Refutations(question)
        self._answers: dict[ClassExpression, Answer] = {}

    def jobs(self, deadline: Deadline, is_last: bool) -> Iterator[Job]:
        is_classified = is_last and bool(self._question.classes)
        if not self._refutations.probes and not is_classified:
            return
        restated = HermitInput(
            [*self._question.premises, *self._refutations.helpers], self._refutations.probes, deadline
        )
        clauses, renaming = Clauses(restated.axioms), Renaming()
        names = dict(zip(self._refutations.probes, restated.names, strict=True))
        if THING in names:
            names[THING] = clauses.world
        text = renaming.text(clauses.axioms, [*names.values(), *self._question.classes])
        for probe, name in names.items():
            yield text, {"task": "probe", "class": renaming(name).iri}, partial(self._note, probe)
        if is_classified:
            timed = {"task": "classify", "milliseconds": max(1, int(deadline.seconds * _SEARCHING * 1000))}
            yield text, timed, lambda reply: self._findings.inclusions.update(_inclusions(reply, renaming))

    def conclude(self) -> None:
        self._findings.hierarchy = _NO_PROOF
        self._refutations.judge(self._findings, lambda probe: self._answers.get(probe, undecided(OUT_OF_TIME)))

    def _note(self, probe: ClassExpression, reply: Reply) -> None:
        self._answers[probe] = _YES if reply.get("empty") else _NO_PROOF


def _run(jobs: list[Job], deadline: Deadline) -> None:
    """Run the jobs, equal ones once. One gets an empty reply if rustdl crashes at it, or takes too long."""
    files: dict[str, str] = {}
    takers: dict[str, list[Callable[[Reply], None]]] = {}
    for text, task, take in jobs:
        file = files.setdefault(text, f"{len(files)}.ofn")
        takers.setdefault(json.dumps({**task, "file": file}), []).append(take)
    pending = list(takers)[::-1]
    with TemporaryDirectory(prefix="ontostore-") as name:
        folder = Path(name)
        for text, file in files.items():
            (folder / file).write_text(text, encoding="utf-8", errors="replace")
        while pending:
            (folder / "jobs.json").write_text(f"[{','.join(reversed(pending))}]", encoding="utf-8")
            worker = str(Path(__file__).with_name("rust_worker.py"))
            with Child([sys.executable, "-P", worker, "jobs.json"], folder, deadline) as child:
                line: str | None = ""
                while pending and line is not None:
                    try:
                        line = child.line(deadline.share(_PATIENCE[json.loads(pending[-1])["task"]], _FEW_SECONDS))
                    except GaveUpError:
                        deadline.check()
                        line = None
                    for take in takers[pending.pop()]:
                        take(json.loads(line or "{}"))
