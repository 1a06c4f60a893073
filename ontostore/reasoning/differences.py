"""A difference between two ontologies remains only if the other side does not entail it."""

from collections.abc import Sequence

from ontostore.comparison.changes import Change, Kind
from ontostore.notices import Notice
from ontostore.owl.document import Document
from ontostore.owl.model import Axiom
from ontostore.owl.walk import bare
from ontostore.reasoning.config import ReasonerConfig
from ontostore.reasoning.knowledge_base import KnowledgeBase, logical_axioms
from ontostore.reasoning.questions import Answer, Deadline, Verdict


def unentailed(
    changes: Sequence[Change], old: Document, new: Document, config: ReasonerConfig
) -> tuple[list[Change], list[Change], list[Notice]]:
    """Return the changes that remain, those of them that are undecided, and warnings."""
    if not any(change.kind is Kind.LOGICAL for change in changes):
        return list(changes), [], []
    deadline = config.deadline()
    before, after = KnowledgeBase(old, config.layers), KnowledgeBase(new, config.layers)
    remaining = _unentailed(changes, False, old, after, deadline.share(0.5))
    remaining |= _unentailed(changes, True, new, before, deadline)
    unsure = {change: answer for change, answer in remaining.items() if answer is not None and not answer.is_decided}
    warnings = [*before.warnings(), *after.warnings()]
    if unsure:
        message = f"the other side may entail {len(unsure):,} of the changes: {next(iter(unsure.values()))}"
        warnings.append(Notice("undecided", None, message))
    return list(remaining), list(unsure), warnings


def _unentailed(
    changes: Sequence[Change], added: bool, own: Document, other: KnowledgeBase, deadline: Deadline
) -> dict[Change, Answer | None]:
    listed = [change for change in changes if change.added == added]
    claims = {
        change: bare(change.statement)
        for change in listed
        if change.kind is Kind.LOGICAL and isinstance(change.statement, Axiom)
    }
    sources = logical_axioms(own.axioms)
    answers = other.entails([*claims.values(), *sources], deadline)
    remaining = {change: answers[claims[change]] if change in claims else None for change in listed}
    remaining = {x: answer for x, answer in remaining.items() if answer is None or answer.verdict is not Verdict.YES}
    # A diff leaves out what goes without saying after the changes that it lists, and those may be gone now.
    if remaining.keys().isdisjoint(claims):
        lost = [source for source in sources if answers[source].verdict is Verdict.NO]
        remaining |= {Change(Kind.LOGICAL, added, source, (source,)): answers[source] for source in lost}
    return remaining
