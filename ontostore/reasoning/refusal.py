"""`infer` refuses an ontology from which an unsatisfiable class or a forbidden equivalence follows."""

from ontostore.errors import UnwantedEntailmentError
from ontostore.owl.model import THING
from ontostore.reasoning.incoherence import explained
from ontostore.reasoning.inference import Inferrer, unstated
from ontostore.reasoning.justification import Justifier
from ontostore.reasoning.knowledge_base import KnowledgeBase
from ontostore.reasoning.questions import Answer, Deadline, Verdict
from ontostore.reasoning.wording import JustificationWording

EQUIVALENCES = ("all", "asserted-only", "none")


def refuse_unwanted(inferrer: Inferrer, equivalences: str, knowledge: KnowledgeBase, deadline: Deadline) -> None:
    """Raise an error with the justifications, if there is anything of either kind."""
    wording, lines = JustificationWording(knowledge.document), []
    allowed = knowledge.axioms if equivalences == "asserted-only" else ()
    if empty := inferrer.unsatisfiable:
        counted = "1 class is" if len(empty) == 1 else f"{len(empty):,} classes are"
        lines = ["every class is unsatisfiable" if empty == [THING] else f"{counted} unsatisfiable"]
        lines += wording.unsatisfiable(explained(knowledge, empty, deadline))
    elif equivalences != "all" and (pairs := list(unstated(inferrer.equivalences(), allowed))):
        counted = "1 equivalence follows" if len(pairs) == 1 else f"{len(pairs):,} equivalences follow"
        lines = [f"{counted}, and {'only asserted ones are' if allowed else 'none is'} allowed"]
        for pair in pairs:
            lines += wording.explanation(Justifier(knowledge, [pair], deadline).explanation(Answer(Verdict.YES), 1))
    if lines:
        raise UnwantedEntailmentError("\n".join(lines), knowledge.document.source)
