"""What holds for both functional syntax and OWL/XML."""

import pytest

from ontostore.errors import LimitError, OutputError
from ontostore.limits import Limits
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.syntax.functional import read_functional, write_functional
from ontostore.syntax.owlxml import read_owlxml, write_owlxml
from tests.support.reading import ZOO
from tests.support.strategies import Generator
from tests.support.syntaxes import RARE_AXIOMS, axioms, doubling, nested

both = pytest.mark.parametrize(("write", "read"), [(write_functional, read_functional), (write_owlxml, read_owlxml)])


@both
@pytest.mark.parametrize("prefixes", [{}, {"": ZOO}, {"owl": ZOO, "not a prefix": ZOO}])
def test_rare_and_random_axioms_survive(write, read, prefixes):
    document = Document(
        iri="urn:zoo?a&b",
        version_iri="urn:zoo:1",
        imports=("urn:farm",),
        annotations=(m.Annotation(m.RDFS_LABEL, m.Literal("Zoo")),),
        axioms=(*axioms(RARE_AXIOMS), *Generator(1).ontology(500)),
        prefixes=prefixes,
    )
    assert read("".join(write(document)), source="zoo") == document


@both
def test_depth_is_read_up_to_the_limit(write, read):
    document = Document(axioms=(nested(1000),))
    text = "".join(write(document))
    assert read(text, source="zoo") == document
    with pytest.raises(LimitError, match=r"zoo:\d+:\d+: nested more than 900 deep"):
        read(text, source="zoo", limits=Limits(depth=900))


@both
def test_a_long_list_survives(write, read):
    members = [m.NamedIndividual(f"{ZOO}i{number}") for number in range(100_000)]
    document = Document(axioms=(m.DifferentIndividuals(members),), prefixes={"": ZOO})
    assert read("".join(write(document)), source="zoo") == document


@pytest.mark.parametrize("write", [write_functional, write_owlxml])
def test_exponential_sharing_is_refused_before_anything_is_written(write):
    with pytest.raises(LimitError, match="too large to spell out"):
        next(write(Document(axioms=(doubling(200),))))


@pytest.mark.parametrize(
    ("write", "value", "cause"),
    [(write_owlxml, m.Literal("bell\x07"), "U\\+0007"), (write_functional, m.IRI("urn:a>b"), "cannot hold the IRI")],
)
def test_what_a_syntax_cannot_hold_is_refused(write, value, cause):
    with pytest.raises(OutputError, match=cause):
        list(write(Document(annotations=(m.Annotation(m.RDFS_LABEL, value),))))
