"""Whatever is done to a file, it is read with valid terms or refused with one of the project's errors."""

import json
import random

import pytest

from ontostore.errors import OntostoreError
from ontostore.owl.vocabulary import OWL, XSD
from ontostore.syntax.oxigraph_terms import to_oxigraph
from ontostore.syntax.rdf_source import RdfSource
from tests.support.reading import PREFIXES, ZOO, parsed, rdfxml

SEEDS = {
    "turtle": PREFIXES + '@base <a/> . :g { <b> a owl:Class; :p [ :q ("x"@en-GB 1.0 """y\n""" _:z) ], "1"^^xsd:int }',
    "ntriples": f'<urn:a> <urn:b> "x\\n"@en .\n_:c <urn:b> "1"^^<{XSD}int> .\n_:c <urn:b> <urn:d> .\n',
    "nquads": '<urn:a> <urn:b> "x\\u0041"@en <urn:g> .\n_:c <urn:b> _:d _:e .\n',
    "rdfxml": rdfxml(
        '<Cat rdf:ID="a" xml:lang="en" rdfs:label="ä"><b rdf:parseType="Collection"><Cat rdf:nodeID="c"/></b>'
        '<d rdf:parseType="Literal"><e f="g"/></d><rdf:li rdf:ID="h" rdf:datatype="&x;int">1</rdf:li></Cat>',
        f"<?xml version='1.0' encoding='UTF-8'?><!DOCTYPE rdf:RDF [<!ENTITY x '{XSD}'>]>",
    ),
    "jsonld": json.dumps(
        {
            "@context": [{"@vocab": ZOO, "owl": OWL, "@base": "a/", "l": {"@container": "@list"}}],
            "@graph": [
                {"@id": "b", "@type": "owl:Class", "l": [1, {"@value": "x", "@language": "en"}, {"@id": "_:c"}]}
            ],
        }
    ),
}
SPLINTERS = [
    *(bytes([byte]) for byte in b"<>\"'\\#%&;:@.,{}[]()/ \n\r\0\xe4\xff^_-"),
    *(b"\\ud800", b"\\u0020", b"\\u003E", b"&#0;", b"xmlns:", b"xml:", b"rdf:", b"_:", b"//", b"\xef\xbf\xbe", b"null"),
]


def damaged(data, chance):
    for _ in range(chance.randint(1, 3)):
        at, elsewhere = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        put = chance.choice([b"", chance.choice(SPLINTERS), data[elsewhere : elsewhere + chance.randint(1, 20)]])
        data = data[:at] + put + data[at + chance.choice([0, 0, 1, 2, 10]) :]
    return data


@pytest.mark.parametrize("syntax", SEEDS)
@pytest.mark.parametrize("rounds", [400, pytest.param(20_000, marks=pytest.mark.sweep)])
def test_damage(syntax, rounds):
    chance = random.Random(syntax)
    read = 0
    for _ in range(rounds):
        data = damaged(SEEDS[syntax].encode(), chance)
        try:
            source = parsed(data)
            read += isinstance(source, RdfSource) and bool(list(to_oxigraph(source.triples)))
        except OntostoreError:
            pass
        except Exception as error:
            pytest.fail(f"{error!r} from {data!r}")
    assert 0 < read < rounds
