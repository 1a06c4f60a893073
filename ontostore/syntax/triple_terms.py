"""RDF 1.2 annotations, which say what OWL 2 says with a reification."""

from collections.abc import Collection

from ontostore.errors import InputError
from ontostore.owl.document import Term, Triple
from ontostore.owl.vocabulary import OWL, RDF

REIFIES = RDF + "reifies"
_PARTS = OWL + "annotatedSource", OWL + "annotatedProperty", OWL + "annotatedTarget"


class TripleTermError(InputError):
    """A triple term that is no annotation."""

    @classmethod
    def of(cls, shown: str, why: str, source: str) -> "TripleTermError":
        return cls(f"OWL 2 cannot hold the RDF 1.2 triple term <<( {shown[:300]} )>>: {why}", source)

    @classmethod
    def misplaced(cls, shown: str, source: str) -> "TripleTermError":
        return cls.of(shown, "only one that is the value of rdf:reifies can be read, as an annotation", source)


def owl_reifications(reified: Collection[tuple[str, Triple]], asserted: list[Triple], source: str) -> list[Triple]:
    """Return the OWL reification for each reifier and its triple.

    An OWL reification asserts its triple and an RDF 1.2 reifier does not, so the triple must be among the `asserted`.
    """
    if not reified:
        return []
    unasserted = {triple for _, triple in reified}.difference(asserted)
    triple_of: dict[str, Triple] = {}
    for reifier, triple in reified:
        if triple in unasserted:
            raise TripleTermError.of(_shown(triple), "it is not asserted, so it is no axiom to annotate", source)
        if triple_of.setdefault(reifier, triple) != triple:
            raise TripleTermError.of(_shown(triple), "its reifier also reifies another triple", source)
    found: list[Triple] = []
    for reifier, triple in triple_of.items():
        found.append((reifier, RDF + "type", OWL + ("Annotation" if triple[0] in triple_of else "Axiom")))
        found += [(reifier, predicate, part) for predicate, part in zip(_PARTS, triple, strict=True)]
    return found


def _shown(triple: Triple) -> str:
    def shown(term: Term) -> str:
        return f'"{term.text}"' if not isinstance(term, str) else term if term.startswith("_:") else f"<{term}>"

    return " ".join(map(shown, triple))
