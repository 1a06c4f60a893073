"""A justification is a minimal set of axioms from which a claim follows."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ontostore.owl.model import Axiom
from ontostore.owl.walk import bare
from ontostore.reasoning import structural
from ontostore.reasoning.argument import as_argument
from ontostore.reasoning.cascade import absence_of, decide
from ontostore.reasoning.el import El
from ontostore.reasoning.el_profile import ElProfile
from ontostore.reasoning.hermit import Hermit
from ontostore.reasoning.questions import INCONSISTENCY, Answer, Deadline, Layer, Question, Verdict, all_of
from ontostore.reasoning.relevance import Relevance
from ontostore.reasoning.rust import Rustdl

if TYPE_CHECKING:
    from ontostore.reasoning.knowledge_base import KnowledgeBase

# Starting a reasoner costs more than asking it, so a search tries many subsets at once.
_SUBSETS_A_ROUND = 16
_SHARE_OF_A_ROUND = 0.2
_FEW_AXIOMS = 32


@dataclass(frozen=True)
class Justification:
    """The `axioms` are the source's without annotations, in the order of an argument."""

    axioms: tuple[Axiom, ...]
    sources: Mapping[Axiom, str]
    """This names the file or import that each comes from."""
    is_minimal: bool
    """Otherwise they are sufficient, but some of them could not be shown to be needed."""


@dataclass(frozen=True)
class Explanation:
    """It says whether the `claims` follow, and why. There are several only if they share an anonymous individual."""

    claims: tuple[Axiom, ...]
    answer: Answer
    justifications: tuple[Justification, ...] = ()
    is_exhaustive: bool = False
    """It is true if there are shown to be no other justifications."""


class Justifier:
    """It asks whether subsets of the ontology entail the claims, many subsets at a time, and remembers the answers."""

    def __init__(self, knowledge: "KnowledgeBase", claims: Sequence[Axiom], deadline: Deadline) -> None:
        self._knowledge, self._claims, self._deadline = knowledge, tuple(claims), deadline
        self._module = knowledge.relevance.nearest_first(claims)
        self._prover: str | None = None
        self._known: dict[frozenset[Axiom], Verdict] = {}
        self._layers = [layer for layer in knowledge.layers if not absence_of(layer)]
        if Hermit.name in [layer.name for layer in self._layers]:
            self._layers = [layer for layer in self._layers if layer.name != Rustdl.name]
        # Normalizing each subset makes the structural layer the slowest on all but a few axioms.
        self._layers.sort(key=lambda layer: layer.name == structural.NAME)

    def explanation(self, answer: Answer, limit: int) -> Explanation:
        """Return up to `limit` justifications. Each further one avoids an axiom of each before it (Reiter's tree)."""
        if answer.verdict is not Verdict.YES:
            return Explanation(self._claims, answer)
        self._prover = answer.layer
        found = [self._justification(self._module)]
        paths = deque(frozenset([axiom]) for axiom in found[0].axioms)
        seen, dead, is_exhaustive = set(paths), list[frozenset[Axiom]](), True
        while paths and len(found) < limit and found[-1].is_minimal and self._deadline.seconds:
            batch = [paths.popleft() for _ in range(min(len(paths), _SUBSETS_A_ROUND))]
            batch = [path for path in batch if not any(map(path.issuperset, dead))]
            new = [path for path in batch if not any(path.isdisjoint(each.axioms) for each in found)]
            verdicts = dict(zip(new, self._ask([self._without(path) for path in new]), strict=True))
            for path in batch:
                avoiding = next((each for each in found if path.isdisjoint(each.axioms)), None)
                if not avoiding and (verdicts[path] is not Verdict.YES or len(found) == limit):
                    is_exhaustive &= verdicts[path] is Verdict.NO
                    dead.append(path)
                    continue
                if not avoiding:
                    found.append(avoiding := self._justification(self._without(path)))
                longer = [each for each in [path | {axiom} for axiom in avoiding.axioms] if each not in seen]
                seen.update(longer)
                paths += longer
        is_exhaustive &= not paths and all(each.is_minimal for each in found)
        return Explanation(self._claims, answer, tuple(found), is_exhaustive)

    def removals(self, justification: Justification) -> dict[Axiom, Answer]:
        """Return for each of its axioms whether the whole ontology, without it, no longer entails the claims."""
        if not justification.is_minimal and len(justification.axioms) > _FEW_AXIOMS:
            return {}
        # The EL part is not the whole.
        layers = [El() if isinstance(layer, ElProfile) else layer for layer in self._knowledge.layers]
        questions = [self._question(self._without({axiom})) for axiom in justification.axioms]
        found = map(self._knowledge.vetted, questions, decide(questions, layers, self._deadline))
        answers = [all_of(list(findings.answers.values())).negated() for findings in found]
        return dict(zip(justification.axioms, answers, strict=True))

    def _without(self, removed: Iterable[Axiom]) -> list[Axiom]:
        gone = set(removed)
        return [axiom for axiom in self._module if axiom not in gone]

    def _justification(self, axioms: list[Axiom]) -> Justification:
        """Shrink axioms that entail the claims."""
        kept, is_minimal = Relevance(axioms).nearest_first(self._claims), False
        is_small = len(kept) <= _FEW_AXIOMS
        for layer in sorted(
            self._layers, key=lambda x: not isinstance(x, El) and not (is_small and x.name == self._prover)
        ):
            is_sure = len(self._layers) == 1 or layer.name == self._prover == Hermit.name
            if is_sure or self._ask([kept], [layer], _SHARE_OF_A_ROUND) == [Verdict.YES]:
                kept = self._shrunk(kept, layer)
                break
        while self._deadline.seconds and len(kept) <= _SUBSETS_A_ROUND**2:
            subsets = _with_one_fewer(kept)
            verdicts = self._ask(subsets)
            if Verdict.YES not in verdicts:
                is_minimal = Verdict.UNDECIDED not in verdicts
                break
            kept = subsets[verdicts.index(Verdict.YES)]
        # What the EL part needs, a reasoner that understood these axioms whole might do without.
        for layer in self._layers:
            is_minimal &= not isinstance(layer, ElProfile) or set(kept).isdisjoint(layer.left_out)
        ordered = tuple(as_argument(kept, self._claims))
        return Justification(ordered, dict(self._sources(ordered)), is_minimal or not kept)

    def _shrunk(self, rest: list[Axiom], layer: Layer) -> list[Axiom]:
        """Find the shortest prefix that entails the claim. Its last axiom is needed. Repeat with those before it."""
        width = 1 if isinstance(layer, El) or layer.name == structural.NAME else _SUBSETS_A_ROUND
        needed: list[Axiom] = []
        is_sifted, tight_rounds = width == 1, 0
        # HermiT stops at each inconsistent subset, so it gets those with one axiom fewer only if few seem to be spare.
        patience = 2 if self._claims == (INCONSISTENCY,) else 0
        while rest and self._deadline.seconds:
            if not is_sifted and len(rest) <= _FEW_AXIOMS and tight_rounds >= patience:
                # One round finds all that no subset can do without, and mostly they are enough.
                verdicts = self._ask([needed + fewer for fewer in _with_one_fewer(rest)], [layer], _SHARE_OF_A_ROUND)
                needed += [axiom for axiom, verdict in zip(rest, verdicts, strict=True) if verdict is not Verdict.YES]
                rest, is_sifted = [axiom for axiom in rest if axiom not in needed], True
            least, enough = 0, len(rest)
            while least < enough and self._deadline.seconds:
                step = -((least - enough) // width)
                lengths = range(least, enough, step) if width > 1 else [(least + enough) // 2]
                verdicts = self._ask([needed + rest[:length] for length in lengths], [layer], _SHARE_OF_A_ROUND)
                proved = [n for n, verdict in zip(lengths, verdicts, strict=True) if verdict is Verdict.YES]
                enough = min(proved, default=enough)
                least = max([length + 1 for length in lengths if length < enough], default=least)
            tight_rounds = tight_rounds + 1 if enough == len(rest) else 0
            rest = rest[:enough]
            needed += [rest.pop()] if rest else []
            relevant = set(Relevance(needed + rest).nearest_first(self._claims))
            needed, rest = ([axiom for axiom in part if axiom in relevant] for part in (needed, rest))
        return needed + rest

    def _ask(self, subsets: Sequence[Sequence[Axiom]], layers: Sequence[Layer] = (), share: float = 1) -> list[Verdict]:
        """Return for each subset whether it entails the claims. By default all layers are asked."""
        layers = layers or self._layers
        # Saturation looks only at what it needs, so for it alone a module is not worth finding.
        is_lazy = all(isinstance(layer, El) for layer in layers)
        questions = [Question(tuple(each), self._claims) if is_lazy else self._question(each) for each in subsets]
        keys = [frozenset(question.premises) for question in questions]
        new = {key: question for key, question in zip(keys, questions, strict=True) if key not in self._known}
        found = decide(list(new.values()), layers, self._deadline.share(share, least_seconds=2))
        answers = {key: all_of(list(findings.answers.values())) for key, findings in zip(new, found, strict=True)}
        self._known |= {key: answer.verdict for key, answer in answers.items() if answer.is_decided}
        return [self._known.get(key, Verdict.UNDECIDED) for key in keys]

    def _question(self, axioms: Sequence[Axiom]) -> Question:
        return self._knowledge.question(self._claims, among=Relevance(axioms))

    def _sources(self, axioms: Sequence[Axiom]) -> Iterator[tuple[Axiom, str]]:
        document, kinds, wanted = self._knowledge.document, set(map(type, axioms)), set(axioms)
        for each in reversed((document, *document.imported)):
            stated = [bare(axiom) for axiom in each.axioms if type(axiom) in kinds]
            yield from [(axiom, each.source) for axiom in wanted.intersection(stated)]


def _with_one_fewer(axioms: list[Axiom]) -> list[list[Axiom]]:
    return [axioms[:at] + axioms[at + 1 :] for at in range(len(axioms))]
