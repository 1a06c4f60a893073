"""An analysis finds in Python what SPARQL would find only slowly, and hands it to rules. It rewrites nothing."""

from collections.abc import Collection, Iterable, Sequence

from ontostore.axiom_graph.encoder import Encoder
from ontostore.limits import Limits
from ontostore.owl.model import Axiom


class Analysis:
    """A rule names an analysis in `# needs:` to get its facts, and a stage in `scope` to get its axioms."""

    name: str
    version = 1
    """Raise it when the analysis selects or states something else, so that stored results are made again."""
    facts: tuple[str, ...] = ()
    """A rule that uses one of these terms of the `os:` vocabulary needs the analysis."""
    is_always_stated = False

    def select(self, axioms: Collection[Axiom], limits: Limits) -> Iterable[Axiom]:
        """Return the axioms that a stage with this scope sees."""
        return axioms

    def add_facts(self, graph: Encoder, axioms: Sequence[Axiom], limits: Limits) -> None:
        """Add facts to the graph of a round, in which `axioms` are already encoded."""
