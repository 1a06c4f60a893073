"""What the front page and a term's page say."""

import pytest
import rdflib

import ontostore
from ontostore.pages.glossary import Glossary
from ontostore.pages.markdown_text import markdown_html
from ontostore.pages.neighbourhood_drawing import neighbourhood
from tests.support.hostile import Page

OBO = "http://purl.obolibrary.org/obo/"
BODY = f"""
Prefix(:=<{OBO}>) Prefix(dct:=<{rdflib.DCTERMS}>) Prefix(o:=<http://www.geneontology.org/formats/oboInOwl#>)
Ontology(<{OBO}b.owl>
Annotation(dct:title "Body"@en) Annotation(dct:title "Körper"@de) Annotation(dct:abstract "On **organs**.")
Annotation(dct:creator <https://example.org/lab>) Annotation(dct:license "https://creativecommons.org/licenses/by/4.0/")
AnnotationAssertion(<{rdflib.FOAF.name}> <https://example.org/lab> "The lab")
AnnotationAssertion(rdfs:label :B_1 "heart"@en) AnnotationAssertion(rdfs:label :B_1 "Herz"@de)
AnnotationAssertion(rdfs:label :B_2 "organ"@en) AnnotationAssertion(rdfs:label :B_3 "chest")
AnnotationAssertion(rdfs:label :R_1 "part of") AnnotationAssertion(rdfs:label :R_2 "{"very " * 9}long")
AnnotationAssertion(Annotation(o:hasDbXref "PMID:1") :IAO_0000115 :B_1 "A pump.")
AnnotationAssertion(o:hasRelatedSynonym :B_1 "cœur")
{" ".join(f'AnnotationAssertion(o:hasDbXref :B_1 "X:{n}")' for n in range(30))}
SubClassOf(:B_1 :B_2) {" ".join(f"SubClassOf(:B_1 :P_{n})" for n in range(12))}
SubClassOf(:B_1 ObjectIntersectionOf(ObjectSomeValuesFrom(:R_1 :B_3) ObjectMaxCardinality(0 :R_2 :B_3)))
SubClassOf(:B_2 ObjectAllValuesFrom(:R_1 ObjectUnionOf(:B_1 :B_3)))
ObjectPropertyDomain(:R_1 :B_2) ObjectPropertyRange(:R_1 :B_3) TransitiveObjectProperty(:R_1)
Declaration(Class(:B_9)) AnnotationAssertion(owl:deprecated :B_9 "true"^^xsd:boolean)
AnnotationAssertion(:IAO_0100001 :B_9 "B:1"))
"""


@pytest.fixture(scope="module")
def body(tmp_path_factory):
    file = tmp_path_factory.mktemp("body") / "body.ofn"
    file.write_text(BODY)
    return ontostore.load(file)


@pytest.fixture(scope="module")
def site(body, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    ontostore.publish_site(body, folder)
    return folder


def text(file):
    return " ".join(Page(file.read_text()).text.split())


def test_the_front_page(site):
    html = (site / "index.html").read_text()
    assert "<strong>organs</strong>" in html and '/licenses/by/4.0/" rel="noreferrer">CC BY 4.0</a>' in html
    assert "Creators The lab" in text(site / "index.html") and "organ part of → chest heart" in text(
        site / "index.html"
    )
    assert html.index("source.ttl") < html.index("ontology.ttl")


@pytest.mark.parametrize("extension", ["ttl", "rdf", "jsonld"])
def test_the_main_download_is_as_written(site, body, extension):
    assert set(body.axioms) <= set(ontostore.load(site / f"source.{extension}").axioms)


@pytest.mark.parametrize("extension", ["ttl", "jsonld"])
def test_a_terms_file_is_as_written(site, extension):
    graph = rdflib.Graph().parse(site / f"terms/R_1.{extension}")
    assert graph.value(rdflib.URIRef(OBO + "R_1"), rdflib.RDFS.domain) == rdflib.URIRef(OBO + "B_2")


def test_what_a_terms_page_opens_with(site):
    heart = text(site / "terms/B_1.html")
    parts = [
        "A pump.",
        "Source: PMID:1 Synonyms cœur related",
        "Superclasses organ",
        "part of some chest",
        "cross-reference",
        "25 more",
    ]
    assert [heart.index(part) for part in parts] == sorted(heart.index(part) for part in parts)
    assert "part of only (heart or chest) Subclasses" in text(site / "terms/B_2.html")
    assert "Domain organ Range chest Characteristics transitive" in text(site / "terms/R_1.html")
    assert "deprecated" in text(site / "terms/B_9.html") and "Replaced by heart." in text(site / "terms/B_9.html")
    assert "B_1.html" in Page((site / "terms/B_9.html").read_text()).addresses()


def test_labels_follow_the_language_and_fall_back_to_english(body, tmp_path):
    warnings = []
    ontostore.publish_site(body, tmp_path, language="de", on_warning=warnings.append)
    assert text(tmp_path / "terms/B_1.html").startswith("Herz · Körper")
    assert "Herz SubClassOf organ" in text(tmp_path / "terms/B_1.html") and not warnings
    ontostore.publish_site(body, tmp_path, language="fi", on_warning=warnings.append)
    assert [warning.code for warning in warnings] == ["no-labels-in-language"]


def test_the_drawing_has_every_kind_of_link_with_its_quantifier(body):
    small, large = neighbourhood(Glossary(body.document), OBO + "B_1")
    captions = {arrow.caption for arrow in small.arrows}
    assert "part of some" in captions and any(caption.endswith("… max 0") for caption in captions)
    assert (len(small.arrows), small.omitted, len(large.arrows), large.omitted) == (8, 7, 15, 0)


@pytest.mark.parametrize("words", ["COEUR", "herz", "B:1", "obo:B_1", OBO + "B_1"])
def test_search(body, words):
    assert Glossary(body.document).search(words, 5) == ([OBO + "B_1"], 1)


@pytest.mark.parametrize(
    "plain",
    [
        *("[x](javascript:alert(1))", "<script>_</script>", "a_b_c &amp; `", "\\d+\\.* x", "[1]: note_", "2*3*4"),
        *("<javascript:alert(1)>\n", "![x](data:image/png;base64,AA)", "x\n    indented\n---"),
    ],
)
def test_text_that_is_no_markdown_loses_nothing(plain):
    page = Page(markdown_html(plain))
    assert page.text.split() == plain.split() and {tag for tag, _ in page.elements} <= {"p", "br"}


def test_markdown_links_to_the_web_and_loads_nothing():
    page = Page(markdown_html("![a](https://a.org/i.png) [https://c.org](https://b.org) (see http://d.org/x_(y))."))
    assert page.addresses() == ["https://a.org/i.png", "https://b.org", "http://d.org/x_(y)"]
    assert {tag for tag, _ in page.elements} == {"p", "a"}
