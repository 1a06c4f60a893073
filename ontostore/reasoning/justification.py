"""A justification is a minimal set of axioms from which a claim follows."""

from collections.abc import Sequence

from ontostore.owl.model import Axiom
from ontostore.reasoning import structural
from ontostore.reasoning.cascade import decide
from ontostore.reasoning.questions import Answer, Deadline, Layer, Question, Verdict
from ontostore.reasoning.relevance import Relevance

# Starting a reasoner costs more than asking it, so a search tries many subsets at once.
_SUBSETS_A_ROUND = 16
_SHARE_OF_A_ROUND = 0.2


def justification(
    axioms: Sequence[Axiom], claim: Axiom, layers: Sequence[Layer], deadline: Deadline
) -> tuple[list[Axiom], bool]:
    """Return a subset that still entails the claim, as the whole must, and whether it was shown minimal."""

    def ask(subsets: Sequence[Sequence[Axiom]], asked: Sequence[Layer], share: float) -> list[Answer]:
        questions = [Question(Relevance(subset).module([claim]), (claim,)) for subset in subsets]
        found = decide(questions, asked, deadline.share(share))
        return [findings.answers[claim] for findings in found]

    def shrunk(rest: list[Axiom], layer: Layer) -> list[Axiom]:
        """Find the shortest prefix that entails the claim. Its last axiom is needed. Repeat with those before it."""
        needed: list[Axiom] = []
        while rest and deadline.seconds:
            least, enough = 0, len(rest)
            while least < enough and deadline.seconds:
                lengths = range(least, enough, -((least - enough) // _SUBSETS_A_ROUND))
                answers = ask([needed + rest[:length] for length in lengths], [layer], _SHARE_OF_A_ROUND)
                proved = [n for n, answer in zip(lengths, answers, strict=True) if answer.verdict is Verdict.YES]
                enough = min(proved, default=enough)
                least = max([length + 1 for length in lengths if length < enough], default=least)
            rest = rest[:enough]
            needed += [rest.pop()] if rest else []
        return list(Relevance(needed + rest).module([claim]))

    kept = Relevance(axioms).nearest_first(claim)
    # Normalizing each subset would make the first layer the slowest.
    for layer in sorted(layers, key=lambda layer: layer.name == structural.NAME):
        if ask([kept], [layer], _SHARE_OF_A_ROUND)[0].verdict is Verdict.YES:
            fewer = shrunk(kept, layer)
            # A layer that is asked alone has nobody to confirm its proofs.
            if ask([fewer], layers, 1)[0].verdict is Verdict.YES:
                kept = fewer
                break
    while deadline.seconds and len(kept) <= _SUBSETS_A_ROUND**2:
        subsets = [kept[:at] + kept[at + 1 :] for at in range(len(kept))]
        verdicts = [answer.verdict for answer in ask(subsets, layers, 1)]
        if Verdict.YES not in verdicts:
            return kept, Verdict.UNDECIDED not in verdicts
        kept = subsets[verdicts.index(Verdict.YES)]
    return kept, False
