"""Each input is read in a process of its own, whose memory is capped."""

import gzip
import re
import subprocess
import sys

import pytest

from ontostore.errors import LimitError
from ontostore.limits import Limits
from ontostore.owl.vocabulary import OWL, RDFS
from tests.support.reading import PREFIXES, ZOO, parsed, rdfxml

READ_UNDER_CAP = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
from ontostore.errors import LimitError
from ontostore.limits import Limits
from ontostore.owl.model import LogicalAxiom
from ontostore.syntax.options import ReadOptions
from ontostore.syntax.reading import read_document
limits = Limits(**{name: int(value) for name, value in (limit.split("=") for limit in sys.argv[2:])})
try:
    document = read_document(sys.argv[1], ReadOptions(limits=limits))
    print(sum(isinstance(axiom, LogicalAxiom) for axiom in document.axioms), len(document.passed_through))
except LimitError as error:
    print(error)
"""
ONE_AXIOM = "1 0"


@pytest.fixture
def outcome(tmp_path):
    def outcome(content, *limits, piped=False):
        data = content.encode() if isinstance(content, str) else content
        (path := tmp_path / "zoo.owl").write_bytes(data)
        command = [sys.executable, "-c", READ_UNDER_CAP, "-" if piped else path, *limits]
        run = subprocess.run(command, input=data if piped else b"", capture_output=True, timeout=120)
        assert run.returncode == 0, run.stderr.decode()[-2000:]
        return run.stdout.decode().strip()

    return outcome


NESTED = {
    "turtle": lambda n: f"{PREFIXES}:A rdfs:subClassOf {'[a owl:Class; owl:complementOf ' * n} :B {']' * n} .",
    "rdfxml": lambda n: rdfxml(
        f"<owl:Class rdf:ID='A'><rdfs:subClassOf>{'<owl:Class><owl:complementOf>' * n}<owl:Class rdf:ID='B'/>"
        f"{'</owl:complementOf></owl:Class>' * n}</rdfs:subClassOf></owl:Class>"
    ),
    "jsonld": lambda n: (
        f'{{"@id": "urn:A", "{RDFS}subClassOf": '
        + '{"unionOf": [{"@list": [{"@id": "urn:C"}, ' * n
        + '{"@id": "urn:B"}'
        + ']}], "type": "Class"}' * n
        + f', "@context": {{"@vocab": "{OWL}", "type": "@type"}}}}'
    ),
    "functional": lambda n: f"Ontology(SubClassOf(<urn:A> {'ObjectComplementOf(' * n}<urn:B>{')' * n}))",
}


@pytest.mark.parametrize("syntax", NESTED)
def test_depth(outcome, syntax):
    assert outcome(NESTED[syntax](500)) == ONE_AXIOM
    assert re.search("1000 (deep|levels)", outcome(NESTED[syntax](30_000)))


@pytest.mark.parametrize("syntax", NESTED)
def test_the_depth_can_be_raised(outcome, syntax):
    assert outcome(NESTED[syntax](1500), "depth=2000") == ONE_AXIOM


@pytest.mark.parametrize("syntax", ["turtle", "rdfxml"])
def test_a_list_of_a_hundred_thousand(outcome, syntax):
    names = [f"{ZOO}i{number}" for number in range(100_000)]
    if syntax == "turtle":
        text = f"{PREFIXES}:A owl:equivalentClass [a owl:Class; owl:oneOf (<{'> <'.join(names)}>)] ."
    else:
        members = "".join(f'<rdf:Description rdf:about="{name}"/>' for name in names)
        text = rdfxml(f'<owl:Class rdf:ID="A"><owl:oneOf rdf:parseType="Collection">{members}</owl:oneOf></owl:Class>')
    assert outcome(text) == ONE_AXIOM


def test_shared_subexpressions_are_not_expanded(outcome):
    levels = "".join(
        f"_:e{n} a owl:Class; owl:unionOf (_:e{n + 1} [a owl:Class; owl:complementOf _:e{n + 1}]) .\n"
        for n in range(100)
    )
    assert (
        outcome(f"{PREFIXES}:A rdfs:subClassOf _:e0 . {levels} _:e100 a owl:Class; owl:complementOf :B .") == ONE_AXIOM
    )


def with_entities(declarations, label):
    return rdfxml(
        f"<owl:Class rdf:ID='A'><rdfs:label>{label}</rdfs:label></owl:Class>", f"<!DOCTYPE a [{declarations}]>"
    )


def tower(levels, width):
    return "<!ENTITY e0 'ha'>" + "".join(f"<!ENTITY e{n + 1} '{f'&e{n};' * width}'>" for n in range(levels))


BOMBS = {
    "exponential": (with_entities(tower(12, 10), "&e12;"), "--limit entity_expansion="),
    "quadratic": (with_entities(f"<!ENTITY e '{'a' * 50_000}'>", "&e;" * 50_000), "--limit entity_expansion="),
    "deep": (with_entities(tower(50_000, 1), "&e50000;"), "--limit depth="),
    "in a default": (with_entities(tower(12, 10) + "<!ATTLIST b c CDATA '&e12;'>", ""), "entities expand"),
    "deep in a default": (with_entities(tower(50_000, 1) + "<!ATTLIST b c CDATA '&e50000;'>", ""), "--limit depth="),
    "by defaults": (
        rdfxml("<Cat/>" * 50_000, f"<!DOCTYPE a [<!ATTLIST Cat rdfs:label CDATA '{'a' * 50_000}'>]>"),
        "--limit entity_expansion=",
    ),
}


@pytest.mark.parametrize("kind", BOMBS)
def test_entity_bombs(outcome, kind):
    text, message = BOMBS[kind]
    assert message in outcome(text)


def test_entity_expansion_can_be_raised():
    text = with_entities(tower(5, 10), "&e5;")
    with pytest.raises(LimitError):
        parsed(text)
    assert parsed(text, limits=Limits(entity_expansion=5000)).triples[1][2].text == "ha" * 100_000


def test_a_gzip_bomb_larger_than_the_memory(outcome):
    assert "--limit size=" in outcome(gzip.compress(b" " * (10 << 20)) * 100, f"size={700 << 20}")


@pytest.mark.parametrize("piped", [False, True])
def test_size(outcome, piped):
    text = NESTED["turtle"](1)
    assert outcome(text, f"size={len(text)}", piped=piped) == ONE_AXIOM
    assert "--limit size=" in outcome(text, f"size={len(text) - 1}", piped=piped)


def test_gzip_that_is_too_large_to_keep_while_it_is_measured(outcome):
    comments = gzip.compress((b"#" * 1023 + b"\n") * 10240) * 7
    assert outcome(gzip.compress(NESTED["turtle"](1).encode()) + comments) == ONE_AXIOM
