"""Running rules on one axiom of each shape gives what running them on every axiom does."""

from unittest.mock import patch

import pytest
from hypothesis import given

from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import signature, substitution
from ontostore.rewrite.engine.shapes import ShapeSorter
from ontostore.rewrite.normalization import normalize_document
from ontostore.rewrite.rules.forms import form_names
from ontostore.rewrite.rules.recipe import Recipe
from tests.support.strategies import ontologies, seeded


def with_renamed_copy(axioms):
    """The names of the copy sort the other way round, and only the original's properties are made transitive."""
    names = [name for name in sorted(signature(axioms)) if not is_reserved(name.iri) and type(name) is not m.Datatype]
    rename = substitution({name: type(name)(f"urn:copy:{999 - at}") for at, name in enumerate(names)})
    transitive = [m.TransitiveObjectProperty(name) for name in names if type(name) is m.ObjectProperty]
    return tuple(dict.fromkeys([*axioms, *map(rename, axioms), *transitive]))


def outcome(axioms, form):
    result = normalize_document(Document(axioms=axioms), Recipe(form))
    return set(result.document.axioms), result.remarks


@pytest.mark.parametrize("form", form_names())
@seeded(8)
@given(ontologies(size=8))
def test_results_are_the_same_with_and_without_shape_copying(form, axioms):
    axioms = with_renamed_copy(axioms)
    assert len(ShapeSorter((), literals_matter=False).sort(axioms)) < len(axioms)
    copied = outcome(axioms, form)
    with patch.object(ShapeSorter, "sort", lambda _, axioms: [[(axiom, ())] for axiom in axioms]):
        assert outcome(axioms, form) == copied
