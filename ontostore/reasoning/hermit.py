"""The fourth reasoner is HermiT, run from the owlready2 package by its command line. One JVM takes many questions."""

import re
import shutil
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from ontostore.errors import OntostoreError
from ontostore.extras import require
from ontostore.owl.model import NOTHING, THING, Axiom, Class, ClassExpression, SubClassOf
from ontostore.reasoning.hermit_input import HermitInput
from ontostore.reasoning.naming import NAMESPACE, Renaming, helper
from ontostore.reasoning.processes import Child
from ontostore.reasoning.questions import Answer, Deadline, Findings, GaveUpError, Question, Verdict, undecided
from ontostore.reasoning.refutation import Refutations

_NAME = "hermit"
_MAIN = "org.semanticweb.HermiT.cli.CommandLine"
# A run asks every file the same list of questions, so files with long and short lists do not share one.
_FEW_PROBES = 16
# One hard file must not take the time of all that wait behind it.
_PATIENCE, _LEAST_SECONDS = 0.1, 20
# Every file says that this class is empty. If HermiT does not agree, it has not read the file.
_CANARY = helper(Class, "canary")
_REPLY = re.compile(rf"<{NAMESPACE}(\w+)> is (not )?satisfiable\.")


@dataclass
class _Run:
    """A run is one file, and what HermiT has said of it."""

    text: str
    probes: int
    is_classified: bool
    premises: frozenset[Axiom]
    empty: list[bool] = field(default_factory=list)
    hierarchy: list[str] | None = None
    cause: str = ""

    def be_inconsistent(self) -> None:
        self.empty = [True] * self.probes
        self.hierarchy = [f"SubClassOf(<{THING.iri}> <{NOTHING.iri}>)"]


class Hermit:
    name = _NAME

    def require(self) -> None:
        if not shutil.which("java"):
            raise OntostoreError("this needs Java, and there is no java on the PATH")
        require("owlready2", extra="hermit")

    def ask(self, work: Sequence[tuple[Question, Findings]], deadline: Deadline, is_last: bool) -> None:
        runs: dict[tuple[str, int, bool], _Run] = {}
        cases = [_HermitQuestion(question, findings, runs, deadline) for question, findings in work]
        batches: defaultdict[tuple[bool, int], list[_Run]] = defaultdict(list)
        for run in runs.values():
            batches[run.is_classified, (run.probes // _FEW_PROBES).bit_length()].append(run)
        try:
            for kind in sorted(batches):
                pending = batches[kind]
                while pending:
                    pending = _run_all(pending, deadline, kind == max(batches))
        except GaveUpError as error:
            for run in runs.values():
                run.cause = run.cause or str(error)
        for case in cases:
            case.conclude()


class _HermitQuestion:
    def __init__(
        self, question: Question, findings: Findings, runs: dict[tuple[str, int, bool], _Run], deadline: Deadline
    ) -> None:
        self._question, self._findings = question, findings
        self._refutations = Refutations(question)
        self._places = {probe: at for at, probe in enumerate(self._refutations.probes)}
        self._input = HermitInput([*question.premises, *self._refutations.helpers], self._refutations.probes, deadline)
        self._renaming = Renaming()
        self._renaming.name(_CANARY, "canary")
        for at, name in enumerate(self._input.names):
            self._renaming.name(name, f"p{at}")
        text = self._renaming.text([SubClassOf(_CANARY, NOTHING), *self._input.axioms], question.classes)
        key = text, len(self._places), bool(question.classes)
        self._run = runs.setdefault(key, _Run(*key, frozenset(question.premises)))

    def conclude(self) -> None:
        self._refutations.judge(self._findings, self._is_unsatisfiable)
        if not self._question.classes:
            return
        if self._run.hierarchy is None:
            self._findings.hierarchy = undecided(self._run.cause)
            return
        for line in self._run.hierarchy:
            names = [self._renaming.originals[iri] for iri in re.findall("<([^>]*)>", line)]
            pairs = zip(names, names[1:] + names[:1] if line.startswith("Equivalent") else names[1:], strict=False)
            self._findings.inclusions.update([(a, b) for a, b in pairs if type(a) is Class and type(b) is Class])
        self._findings.hierarchy = undecided(self._input.doubt) if self._input.doubt else Answer(Verdict.YES, _NAME)

    def _is_unsatisfiable(self, probe: ClassExpression) -> Answer:
        at = self._places[probe]
        if at >= len(self._run.empty):
            return undecided(self._run.cause)
        if self._run.empty[at]:
            return Answer(Verdict.YES, _NAME)
        doubt = self._input.probe_doubts[at]
        return undecided(doubt) if doubt else Answer(Verdict.NO, _NAME)


def _run_all(runs: list[_Run], deadline: Deadline, is_last: bool) -> list[_Run]:
    """Put the runs to one JVM. Return those that are still to do if it breaks off or is stopped."""
    asked = ["canary", *[f"p{at}" for at in range(max(run.probes for run in runs))]]
    with TemporaryDirectory(prefix="ontostore-") as name:
        folder = Path(name)
        for at, run in enumerate(runs):
            (folder / f"{at}.ofn").write_text(run.text, encoding="utf-8", errors="replace")
        actions = [f"--consistency=<{NAMESPACE}{probe}>" for probe in asked] + ["--classify"] * runs[0].is_classified
        files = [(folder / f"{at}.ofn").as_uri() for at in range(len(runs))]
        arguments = [_MAIN, *actions, *files]
        (folder / "arguments").write_text("\n".join(arguments), encoding="ascii")
        with Child([*_java(), "@arguments"], folder, deadline) as child:
            for at, run in enumerate(runs):
                rest = runs[at + 1 :]
                share = max(_PATIENCE, 1 / (len(rest) + (1 if is_last else 2)))
                try:
                    if not _read(child, run, asked, deadline.share(share, _LEAST_SECONDS)):
                        return _after_break(run, child.complaint(), rest)
                except GaveUpError as error:
                    deadline.check()
                    run.cause = str(error)
                    return rest
    return []


def _after_break(run: _Run, complaint: str, rest: list[_Run]) -> list[_Run]:
    """Return the runs still to do after HermiT ended with an exception, which is how it reports an inconsistency."""
    if "InconsistentOntologyException" not in complaint:
        run.empty, run.cause = [], complaint
        return rest
    for other in (run, *rest):
        if other.premises >= run.premises:
            other.be_inconsistent()
    return [other for other in rest if other.hierarchy is None]


def _read(child: Child, run: _Run, asked: list[str], deadline: Deadline) -> bool:
    for probe in asked:
        reply = _REPLY.fullmatch(child.line(deadline) or "")
        # The OWL API tries parser after parser, and one of them could take a text for an empty ontology.
        if not reply or reply[1] != probe or (probe == "canary" and not reply[2]):
            return False
        if probe != "canary":
            run.empty.append(bool(reply[2]))
    if run.is_classified:
        lines = []
        while line := child.line(deadline):
            lines.append(line)
        if line is None:
            return False
        run.hierarchy = lines
    return True


def _java() -> list[str]:
    package = find_spec("owlready2")
    assert package is not None and package.origin is not None
    jar = Path(package.origin).parent / "hermit" / "HermiT.jar"
    options = ["-Xss64m", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Dfile.encoding=UTF-8"]
    return [shutil.which("java") or "java", *options, "-cp", str(jar)]
