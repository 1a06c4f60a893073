"""Finds the terms that a normal form writes in another way, by normalizing an example of each."""

from collections.abc import Iterable, Iterator

from ontostore.axiom_graph.known_terms import rewritable_terms
from ontostore.owl.document import Document
from ontostore.owl.model import Declaration
from ontostore.owl.prefixes import PrefixedNames
from ontostore.owl.vocabulary import OS
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.rules.recipe import Recipe
from ontostore.syntax.functional import functional_text, parse_axioms
from ontostore.syntax.writers.ntriples import write_ntriples

_PREFIXES = {"": "urn:example:", "os": OS, "fresh": OS + "fresh:"}
_MOST_SHOWN = 3


def eliminated_terms(iris: Iterable[str], recipe: Recipe) -> Iterator[str]:
    """Yield a message for each of these `rewritable_terms` that the recipe does not keep."""
    names = PrefixedNames(_PREFIXES)
    for iri in iris:
        example = rewritable_terms()[iri]
        document = Document(axioms=tuple(parse_axioms(example, names.prefixes, source="example")))
        normal = normalize_document(document, recipe.packaged_only())
        if f"<{iri}>" not in "".join(normal.axiom_graph() if iri.startswith(OS) else write_ntriples(normal.document)):
            made = [axiom for axiom in normal.document.axioms if "Annotation" not in type(axiom).__name__]
            texts = [functional_text(axiom, names) for axiom in made if type(axiom) is not Declaration]
            outcome = (
                f"becomes {' '.join(texts[:_MOST_SHOWN])}{' …' * (len(texts) > _MOST_SHOWN)}"
                if texts
                else "is left out"
            )
            yield f"the {recipe.form} form rewrites {names[iri]}, so rows may be missing: {example} {outcome}"
