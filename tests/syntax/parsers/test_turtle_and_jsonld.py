import json

import pyoxigraph
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontostore.errors import InputError
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OWL, RDF, RDF_LANG_STRING, RDFS, XSD
from ontostore.syntax.iri_repair import IriRepairer, is_iri, resolve
from ontostore.syntax.oxigraph_terms import to_oxigraph
from ontostore.syntax.parsers.jsonld_nesting import streamable
from ontostore.syntax.parsers.plain_ntriples import NotPlainError, PlainNTriples
from tests.support.reading import PREFIXES, ZOO, canonical, parsed, rdfxml


def values(content, **options):
    return [value for _, _, value in parsed(content, **options).triples]


def test_literals_keep_their_spelling():
    assert values(PREFIXES + ':a :b 05, 1.50, "1"^^xsd:boolean, """a\r\nb""", \'\\U0001F408\\\'\' .') == [
        Literal("05", XSD + "integer"),
        Literal("1.50", XSD + "decimal"),
        Literal("1", XSD + "boolean"),
        Literal("a\r\nb"),
        Literal("🐈'"),
    ]


def test_language_tags_keep_their_case_and_strings_that_look_like_them_stay():
    text = """:a :b "x"@en-US, "y"@en-us, '''z"@en-GB'''@EN . # it's "a"@De\n:a :b "w"@de ."""
    found = [(value.text, value.language) for value in values(PREFIXES + text)]
    assert found == [("x", "en-US"), ("y", "en-us"), ('z"@en-GB', "EN"), ("w", "de")]


def test_standard_prefixes_may_be_undeclared():
    source = parsed("<urn:Cat> a owl:Class ; rdfs:label 'cat' .")
    assert source.triples == [("urn:Cat", RDF + "type", OWL + "Class"), ("urn:Cat", RDFS + "label", Literal("cat"))]
    assert [warning.split()[3] for warning in source.warnings] == ["owl:", "rdfs:"]
    assert source.prefixes == {"owl": OWL, "rdfs": RDFS}


@pytest.mark.parametrize(
    ("text", "iri"),
    [
        ("@base <http://example.org/a/b> . <x> <p> <../c d> .", "http://example.org/c%20d"),
        ("@prefix : <#> . :a :b :c .", "http://relative.invalid/ontology#c"),
        ("@base <pets/> . <a> <b> <c> .", "http://relative.invalid/pets/c"),
        ("PREFIX : <http://example.org/my zoo#>\n:a :b :c .", "http://example.org/my%20zoo#c"),
        (r"<urn:a> <urn:b> <urn:\u732B\u0020> .", "urn:猫%20"),
    ],
)
def test_bases_and_namespaces(text, iri):
    assert values(text) == [iri]


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("<urn:a> a owl:Class, pets:Cat .", (1, 22), "pets:"),
        ('\n<urn:a> <urn:b> "x"@en-US "y" .', (2, 27), "Turtle"),
        ("<urn:a> <urn:b> <urn:c .\n<urn:d> .", (1, 17), "not closed"),
        ("<urn:a> <urn:b> <urn:c .\n<urn:d> <urn:e> <urn:f> .", (1, 17), "not closed"),
        ("<urn:a> <urn:b> <urn:c> <urn:g> .\n<urn:a> <urn:b> .", (2, 17), "N-Quads"),
        ("<urn:a> <urn:b> <<( <urn:a> <urn:b> <urn:c> )>> .\n", (1, 17), "RDF 1.2"),
        ("<< <urn:a> <urn:b> <urn:c> >> <urn:d> 1 .", (1, 1), "not asserted"),
        ('<urn:a> <urn:b> "x"@en--ltr .\n', (None, None), "RDF 1.2"),
        ('{"@id": "urn:a",\n "urn:b": [1,]}', (2, 14), "JSON"),
    ],
)
def test_errors_have_place_and_cause(text, place, cause):
    with pytest.raises(InputError) as refusal:
        parsed(text)
    assert (refusal.value.line, refusal.value.column) == place and cause in refusal.value.cause


@pytest.mark.parametrize(
    "text",
    [
        "<urn:g> { <urn:a> <urn:b> 'x' } <urn:a> <urn:b> 'y' .",
        '<urn:a> <urn:b> "x" <urn:g> .\n<urn:a> <urn:b> "y" <urn:h> .\n',
        json.dumps([{"@id": f"urn:{value}", "@graph": {"@id": "urn:a", "urn:b": value}} for value in "xy"]),
    ],
)
def test_several_graphs_are_read_as_one_with_a_warning(text):
    source = parsed(text)
    assert set(source.triples) == {("urn:a", "urn:b", Literal(value)) for value in "xy"}
    assert source.warnings == ("zoo.owl: it holds 2 graphs, which were read as one",)


def test_odd_names_in_jsonld_stay_one_name_each():
    [(subject, _, value)] = parsed(json.dumps({"@id": "_:a b", "urn:p": {"@id": "urn:c"}})).triples
    assert pyoxigraph.BlankNode(subject[2:]) and value == "urn:c"
    text = json.dumps({"@id": "urn:a", "urn:p": {"@id": "urn:b> .\n<urn:c> <urn:d> <urn:e"}})
    assert values(text) == ["urn:b%3E%20.%0A%3Curn:c%3E%20%3Curn:d%3E%20%3Curn:e"]


def test_jsonld_gives_its_prefixes_and_tells_of_keys_without_meaning():
    context = {"zoo": ZOO, "name": ZOO + "name", "@base": ZOO}
    source = parsed(
        json.dumps({"@context": context, "@id": "#cat", "@type": "owl:Thing", "name": "Tom", "legs": {"name": "x"}})
    )
    assert set(source.triples) == {
        (ZOO + "cat", RDF + "type", OWL + "Thing"),
        (ZOO + "cat", ZOO + "name", Literal("Tom")),
    }
    assert source.prefixes == {"zoo": ZOO}
    assert "owl: is not declared" in source.warnings[0] and "'legs'" in source.warnings[1]


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.text(), st.sampled_from([(XSD + "string", ""), (XSD + "int", ""), (RDF_LANG_STRING, "en")]))
def test_any_text_survives_the_fast_way(text, kind):
    triples = [("_:a", "urn:b", Literal(text + " .\n", *kind)), ("urn:b", "urn:b", Literal(text, *kind))]
    written = pyoxigraph.serialize(to_oxigraph(triples), format=pyoxigraph.RdfFormat.N_TRIPLES)
    assert PlainNTriples().triples(written) == triples


PIECES = ["<urn:a>", "_:b", '"c"', '"', " ", " ", " .\n", "\n", "\\", "\\n", "@en", "^^", "#", ",", "<", ">", "\\ud800"]


@settings(max_examples=600, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.sampled_from(PIECES[:3] * 4 + PIECES), min_size=1, max_size=2), min_size=2, max_size=4))
def test_the_fast_way_takes_only_what_oxigraph_reads_alike(terms):
    data = (" ".join(map("".join, terms)) + " .\n").encode()
    try:
        triples = PlainNTriples().triples(data)
    except NotPlainError:
        return
    assert list(to_oxigraph(triples)) == list(pyoxigraph.parse(data, pyoxigraph.RdfFormat.N_TRIPLES))


@settings(max_examples=500, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(["http:", "//", *"/:@[]#?%. "]) | st.text(max_size=2)).map("".join))
def test_any_text_is_mended_to_a_valid_iri_once(text):
    iri = IriRepairer("zoo").iri(text)
    assert is_iri(iri) and IriRepairer("zoo").iri(iri) == iri


@pytest.mark.parametrize("base", ["http://a/b/c/d;p?q", "http://a", "file:///a/b#f"])
@pytest.mark.parametrize("reference", ["g", "./g/", "/g", "//g", "?y", "#s", "", ".", "../..", "../../../g", "g/../h#"])
def test_references_resolve_as_in_oxigraph(base, reference):
    [quad] = pyoxigraph.parse(f"<urn:a> <urn:b> <{reference}> .", pyoxigraph.RdfFormat.TURTLE, base_iri=base)
    assert resolve(reference, base) == quad.object.value


@pytest.mark.parametrize(
    ("terms", "node"),
    [
        ({"kind": "@type"}, {"eats": {"name": {"@value": "x", "@language": "en"}, "kind": "Fish"}, "@id": "urn:a"}),
        ({"all": "@list"}, {"eats": {"all": [{"name": "x"}, {"@set": []}]}, "@reverse": {"owns": {"name": "y"}}}),
        ({"name": {"@container": "@language"}}, {"name": {"en": "cat", "de": "Katze"}}),
        ({"eats": {"@container": ["@id"]}}, {"eats": {"urn:a": {"name": "x"}}}),
        ({"note": {"@type": "@json"}}, {"note": {"b": {}, "a": 1}}),
        ({}, {"note": {"@value": {"b": {}}, "@type": "@json"}}),
    ],
)
def test_making_jsonld_streamable_changes_no_statement(terms, node):
    text = json.dumps(node | {"@context": {"@vocab": ZOO} | terms})
    changed = json.dumps(streamable(json.loads(text)))
    assert changed != text and canonical(parsed(changed).triples) == canonical(parsed(text).triples)


@pytest.mark.parametrize(
    "template",
    [
        "<urn:a> <urn:b> <%s> .",
        '{"@id": "urn:a", "urn:b": {"@id": "%s"}}',
        rdfxml('<rdf:Description rdf:about="urn:a"><b rdf:resource="%s"/></rdf:Description>', base=""),
    ],
)
def test_relative_iris_that_differ_stay_apart_without_a_base(template):
    found = [values(template % reference)[0] for reference in ("x", "y/../x", "../x", "../../x", "/x")]
    paths = ("x", "x", "%2E%2E/x", "%2E%2E/%2E%2E/x", "/x")
    assert found == [f"http://relative.invalid/{path}" for path in paths]


@pytest.mark.parametrize(
    "template",
    ['<urn:a> <urn:b> """%s"""@en-GB .', '{"@id": "urn:a", "urn:b": {"@value": "%s", "@language": "en-GB"}}'],
)
def test_a_string_may_be_longer_than_oxigraph_allows(template):
    filling = "x" * 17_000_000
    is_whole = values(template % (filling + r"\n\u00e9\"")) == [Literal(filling + '\né"', RDF_LANG_STRING, "en-GB")]
    assert is_whole
