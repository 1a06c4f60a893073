"""SHACL shapes from an ontology."""

from typing import Any

from ontostore.api.ontology import Ontology, document_in
from ontostore.limits import DEFAULT_LIMITS, Limits
from ontostore.owl.model import Axiom
from ontostore.owl.prefixes import PrefixedNames
from ontostore.shacl.building import BuiltShapes, build_shapes
from ontostore.syntax.functional import functional_text


class Shapes(Ontology):
    """A shapes graph. It has no axioms, and is saved in an RDF syntax as an ontology is."""

    def __init__(self, built: BuiltShapes) -> None:
        super().__init__(built.document)
        self.count: int = built.shapes
        self.without_shape: tuple[Axiom, ...] = built.without_shape
        """The axioms of the canonical form that no rule turns into a shape."""
        self.closed_world: tuple[Axiom, ...] = built.closed_world
        """Those whose shapes `open` has left out."""

    def report(self) -> dict[str, Any]:
        """Return the content of `--report`."""
        names = PrefixedNames(self.prefixes)
        left_out = {"without_shape": self.without_shape, "closed_world": self.closed_world}
        listed = {key: [functional_text(axiom, names) for axiom in axioms] for key, axioms in left_out.items()}
        return {"source": self.name, "shapes": self.count, **listed, "warnings": list(self.warnings)}


def shapes(ontology: Ontology, *, open: bool = False, limits: Limits = DEFAULT_LIMITS) -> Shapes:
    """Return SHACL shapes that check data against the axioms, read under a closed world.

    With `open`, the shapes that only missing data could violate are left out.

    >>> import ontostore
    >>> made = shapes(ontostore.load("data/clover.ofn"))
    >>> made.count, "sh:qualifiedMinCount" in made.serialize()
    (2, True)
    """
    return Shapes(build_shapes(document_in(ontology), open_world=open, limits=limits))
