import gzip
from xml.etree import ElementTree

import pyoxigraph
import pytest
import rdflib

from ontostore.errors import InputError
from ontostore.owl.model import Literal
from ontostore.owl.vocabulary import OWL, RDF, RDFS, XSD
from ontostore.syntax.default_base import DEFAULT_BASE
from ontostore.syntax.oxigraph_terms import from_oxigraph
from ontostore.syntax.rdflib_graphs import from_rdflib
from tests.support.reading import PREFIXES, ZOO, canonical, parsed, rdfxml
from tests.support.shared import shared, shared_files


def cat(properties):
    return f'<rdf:Description rdf:about="#cat">{properties}</rdf:Description>'


GRAMMAR = {
    "typed node": ('<Cat rdf:ID="3 legs"/>', f"<{ZOO}3%20legs> a :Cat ."),
    "one ID twice": ('<Cat rdf:ID="a"/><Pet rdf:ID="a"/>', ":a a :Cat, :Pet ."),
    "unprefixed syntax attributes": ('<Cat about="#a"><eats resource="#b"/></Cat>', ":a a :Cat; :eats :b ."),
    "property attributes": (
        '<Cat rdf:about="#a" rdfs:label="x" xml:lang="en" rdf:type="#Pet"/>',
        ':a a :Cat, :Pet; rdfs:label "x"@en .',
    ),
    "node IDs": ('<Cat rdf:nodeID="b0"><eats rdf:nodeID="1 x"/></Cat><Pet/>', "[a :Cat; :eats []] . [a :Pet] ."),
    "nested node": (cat("<eats>\n <Fish/>\n </eats>"), ":cat :eats [a :Fish] ."),
    "empty property": (cat(f'<name/><age rdf:datatype="{XSD}int"/>'), ':cat :name ""; :age ""^^xsd:int .'),
    "white space is text": (cat("<name> \r\n</name>"), r':cat :name " \n" .'),
    "text in pieces": (cat("<name>a<!-- b -->&#13;<![CDATA[<c>]]>&amp;</name>"), r':cat :name "a\r<c>&" .'),
    "long text": (cat(f"<name>{'a&amp;' * 9000}</name>"), f':cat :name "{"a&" * 9000}" .'),
    "line end in an attribute": ('<Cat rdfs:label="a\r\nb&#10;"/>', r'[a :Cat; rdfs:label "a b\n"] .'),
    "inherited language": (
        f'<Cat xml:lang="en"><a>1</a><b xml:lang="">2</b><c rdf:datatype="{XSD}int">03</c></Cat>',
        '[a :Cat; :a "1"@en; :b "2"; :c "03"^^xsd:int] .',
    ),
    "attributes on an empty property": (
        cat('<eats rdfs:label="x"/><eats rdf:resource="#b" rdfs:label="y"/>'),
        ':cat :eats [rdfs:label "x"], :b . :b rdfs:label "y" .',
    ),
    "resource": (cat('<eats rdf:parseType="Resource"><name>x</name></eats>'), ':cat :eats [:name "x"] .'),
    "collections": (
        cat('<a rdf:parseType="Collection"><Cat rdf:about="#x"/><Pet/></a><b rdf:parseType="Collection"/>'),
        ":cat :a (:x [a :Pet]); :b () . :x a :Cat .",
    ),
    "containers": (
        "<rdf:Seq><rdf:li><rdf:Bag><rdf:li>a</rdf:li></rdf:Bag></rdf:li><rdf:li>b</rdf:li></rdf:Seq>"
        "<rdf:Alt><rdf:li>c</rdf:li></rdf:Alt>",
        '[a rdf:Seq; rdf:_1 [a rdf:Bag; rdf:_1 "a"]; rdf:_2 "b"] . [a rdf:Alt; rdf:_1 "c"] .',
    ),
    "reification": (
        cat('<name rdf:ID="s">x</name>'),
        ':cat :name "x" . :s a rdf:Statement; rdf:subject :cat; rdf:predicate :name; rdf:object "x" .',
    ),
    "inner base": (
        '<Cat xml:base="a/b#c" rdf:about=""><eats rdf:resource="../d"/></Cat><Cat rdf:about=""/>',
        "@base <http://example.org/> . <a/b> a :Cat; :eats <d> . <zoo> a :Cat .",
    ),
    "inner namespace": (cat('<a xmlns="urn:x:">1</a><a>2</a>'), ':cat <urn:x:a> "1"; :a "2" .'),
    "non-Latin names": ('<猫 rdf:ID="たま"><имя>x</имя></猫>', ':たま a :猫; :имя "x" .'),
}


@pytest.mark.parametrize("production", GRAMMAR)
def test_grammar(production):
    body, turtle = GRAMMAR[production]
    assert canonical(parsed(rdfxml(body)).triples) == canonical(parsed(PREFIXES + turtle).triples)


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("a\r\nb &amp; c&gt;", "a\nb &amp; c&gt;"),
        ("<b z='\"' a='1'><i/></b> ", f'<b xmlns="{ZOO}" a="1" z="&quot;"><i></i></b> '),
        ("<p xmlns='' xmlns:u='urn:u'>x<!--y--></p>", "<p>x<!--y--></p>"),
        ("<h:p xmlns:h='urn:h' xml:lang='en'/>", '<h:p xmlns:h="urn:h" xml:lang="en"></h:p>'),
        ("", ""),
    ],
)
def test_xml_literals_are_canonical(content, text):
    triples = parsed(rdfxml(cat(f'<note rdf:parseType="Literal">{content}</note><name>x</name>'))).triples
    assert [value for _, _, value in triples] == [Literal(text, RDF + "XMLLiteral"), Literal("x")]


def test_a_single_node_needs_no_rdf_element():
    source = parsed(f'<owl:Ontology xmlns:owl="{OWL}" xmlns:rdf="{RDF}" rdf:about="urn:zoo"/>')
    assert source.triples == [("urn:zoo", RDF + "type", OWL + "Ontology")]


def test_namespaces_are_the_prefixes():
    assert parsed(rdfxml("")).prefixes == {"": ZOO, "owl": OWL, "rdf": RDF, "rdfs": RDFS}


@pytest.mark.parametrize("doctype", ["", "<!DOCTYPE rdf:RDF>", "<!DOCTYPE rdf:RDF [<!ENTITY other 'x'>]>"])
def test_standard_prefixes_and_entities_may_be_undeclared(doctype):
    source = parsed(
        f'<?xml version="1.0"?>{doctype}<rdf:RDF><owl:Class rdf:about="&owl;Thing"/><!-- &xsd; --></rdf:RDF>'
    )
    assert source.triples == [(OWL + "Thing", RDF + "type", OWL + "Class")]
    assert [warning.split()[3] for warning in source.warnings] == ["&owl;", "owl:", "rdf:"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<Cat></Dog>", "mismatched tag"),
        ("<Cat><name>a & b</name></Cat>", "&amp;"),
        ("<Cat><name>&nbsp;</name></Cat>", "undefined entity"),
        ("<pets:Cat/>", "pets: is not declared"),
        ("<Cat>stray</Cat>", "'stray'"),
        ("<Cat><eats>stray<Fish/></eats></Cat>", "'stray'"),
        ("<Cat><eats rdf:resource='#a'>stray</eats></Cat>", "'stray'"),
        ("<Cat><eats><Fish/><Bird/></eats></Cat>", "second value"),
        ("<Cat><eats rdf:datatype='#a'><Fish/></eats></Cat>", "only text"),
        ("<Cat rdf:about='#a' rdf:ID='b'/>", "rdf:about together with rdf:ID"),
        ("<Cat><rdf:Description/></Cat>", "a property is expected"),
        ("<rdf:li/>", "cannot stand here"),
        ("<Cat><says rdf:parseType='Triple'/></Cat>", "RDF 1.2"),
    ],
)
def test_errors_have_line_column_and_cause(body, cause):
    with pytest.raises(InputError) as refusal:
        parsed(rdfxml(body, '\n<?xml version="1.0"?>\n'))
    assert cause in refusal.value.cause and refusal.value.line == 4 and refusal.value.column


def test_a_file_that_is_cut_short_is_refused():
    with pytest.raises(InputError, match="ends too early"):
        parsed(rdfxml("<Cat/>").removesuffix("</rdf:RDF>\n"))


@pytest.mark.parametrize(
    ("doctype", "body"),
    [
        ('[<!ENTITY word SYSTEM "{text}">]', "<Cat><name>&word;</name></Cat>"),
        ('SYSTEM "{dtd}"', "<Cat><name>&word;</name></Cat>"),
        ('SYSTEM "{dtd}"', '<Cat rdf:about="#&word;"/>'),
        ('[<!ENTITY % all SYSTEM "{dtd}"> %all;]', '<Cat rdf:about="#&word;"/>'),
    ],
)
def test_external_entities_are_neither_read_nor_dropped(tmp_path, doctype, body):
    (text := tmp_path / "word.txt").write_text("purr")
    (dtd := tmp_path / "all.dtd").write_text('<!ENTITY word "purr">')
    prolog = f"<!DOCTYPE rdf:RDF {doctype.format(text=text.as_uri(), dtd=dtd.as_uri())}>"
    with pytest.raises(InputError, match="external entities are never read"):
        parsed(rdfxml(body, prolog))
    assert len(parsed(rdfxml("<Cat/>", prolog)).triples) == 1


def shape(triples):
    """Blank nodes are told apart by their surroundings, a few steps out, which is quicker than canonical labels."""
    triples = set(triples)
    colours = {term: 0 for triple in triples for term in triple if isinstance(term, str) and term.startswith("_:")}
    for _ in range(4):
        around = {node: [] for node in colours}
        for subject, predicate, value in triples:
            around.get(subject, []).append(hash((predicate, colours.get(value, value))))
            around.get(value, []).append(hash((colours.get(subject, subject), predicate, "in")))
        colours = {node: hash(tuple(sorted(seen))) for node, seen in around.items()}
    return len(triples), {tuple(colours.get(term, term) for term in triple) for triple in triples}


def assert_same_shape(ours, theirs):
    def without_xml(triples):  # Neither of the other parsers puts XML literals in canonical form.
        return [(s, p, "urn:xml" if getattr(o, "datatype", "") == RDF + "XMLLiteral" else o) for s, p, o in triples]

    assert shape(without_xml(ours)) == shape(without_xml(theirs))


@pytest.mark.parametrize("name", ["wine.rdf", "foaf.rdf", "koala.owl", "family-swrl.owl", "primer.rdf"])
def test_rdflib_finds_the_same_triples(name, monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    path = shared("corpus/real") / name
    theirs = from_rdflib(rdflib.Graph().parse(path, format="xml", publicID=DEFAULT_BASE))
    assert_same_shape(parsed(path.read_bytes()).triples, theirs.triples)


@pytest.mark.sweep
@pytest.mark.parametrize("path", shared_files("corpus/w3c/*.rdf", "corpus/constructs/*.owl", "corpus/large/*.owl.gz"))
def test_oxigraph_finds_the_same_triples(path):
    """rdflib cannot judge these: it leaves a relative rdf:datatype unresolved."""
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    plain = ElementTree.canonicalize(data)  # Oxigraph misreads some entities and line ends.
    theirs = from_oxigraph(pyoxigraph.parse(plain, pyoxigraph.RdfFormat.RDF_XML, base_iri=DEFAULT_BASE))
    assert_same_shape(parsed(data).triples, theirs)


@pytest.mark.parametrize(
    ("attribute", "content"),
    [
        ("", "a &amp;amp; &lt;b>c&lt;/b>"),
        ("", "a &amp; <b xmlns=''>c</b>"),
        ("rdf:parseType='Literal'", "a &amp; <b xmlns=''>c</b>"),
    ],
)
def test_an_xml_literal_with_a_datatype_may_be_escaped_or_not(attribute, content):
    source = parsed(rdfxml(cat(f"<says rdf:datatype='{RDF}XMLLiteral' {attribute}>{content}</says><age>3</age>")))
    assert [value for _, _, value in source.triples] == [Literal("a &amp; <b>c</b>", RDF + "XMLLiteral"), Literal("3")]
    assert not source.warnings


@pytest.mark.parametrize(
    ("attributes", "warning"),
    [("rdf:about='#b'", "read as rdf:resource"), (f"rdf:resource='#b' rdf:datatype='{XSD}anyURI'", "was ignored")],
)
def test_a_property_with_a_mistaken_attribute_is_read_with_a_warning(attributes, warning):
    source = parsed(rdfxml(cat(f"<eats {attributes}/>")))
    assert source.triples == [(ZOO + "cat", ZOO + "eats", ZOO + "b")]
    assert [warning in text for text in source.warnings] == [True]
