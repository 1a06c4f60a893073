"""IRIs are asked for at a real Apache and a real nginx."""

from xml.etree import ElementTree

import httpx
import pytest
import rdflib

import ontostore
from ontostore.publish.site.sitemap import sitemap_files
from tests.support.cli import run
from tests.support.shared import ROOT
from tests.support.web_servers import free_port, web_root, web_server

ODD = ["caf%C3%A9", "猫", "a.b", "x$uri;y", "it's(1)+", "%22%7D%20%25%7BENV:x%7D", "deep/er", "cat"]
MANY = [f"Term{number:070}" for number in range(60)]
TYPES = {"text/html": "html", "text/turtle": "turtle", "application/ld+json": "json-ld"}


def ontology(folder, iri, version, terms):
    classes = "".join(f"<{term}> a owl:Class .\n" for term in terms)
    (folder / "in.ttl").write_text(
        f"@prefix owl: <{rdflib.OWL}> . <{iri}> a owl:Ontology ; owl:versionIRI <{version}> . {classes}"
    )
    return ontostore.load(folder / "in.ttl")


@pytest.fixture(scope="module", params=["apache2", "nginx"])
def client(request):
    """The slash ontology is served under its own IRI. The hash one is elsewhere, as behind w3id.org."""
    port = free_port()
    host = f"http://127.0.0.1:{port}"
    with web_root() as root:
        for version, names in (("1.0", ["Cat"]), ("2.0", ["Cat", *ODD, *MANY])):
            slash = ontology(
                root.parent, f"{host}/slash/", f"{host}/slash/{version}", [f"{host}/slash/{x}" for x in names]
            )
            ontostore.publish_site(slash, root / "slash", versioned=True, base_url=f"{host}/slash")
        hashed = ontology(root.parent, f"{host}/id/hash", f"{host}/id/hash/1", [f"{host}/id/hash#Cat"])
        ontostore.publish_site(hashed, root / "my docs", base_url=f"{host}/my%20docs/")
        (root / "id").mkdir()
        (root / "my docs/.htaccess").rename(root / "id/.htaccess")
        (root / ".htaccess").write_text("AddType text/turtle .ttl\nAddType application/ld+json .jsonld\n")
        with web_server(request.param, root, port), httpx.Client(base_url=host, trust_env=False) as client:
            yield client


@pytest.mark.parametrize("media_type", TYPES)
@pytest.mark.parametrize(
    ("path", "page", "term"),
    [
        ("/slash/", "/slash/latest/index.html", "/slash/cat"),
        ("/slash/1.0", "/slash/1.0/index.html", "/slash/Cat"),
        ("/slash/2.0", "/slash/2.0/index.html", "/slash/cat"),
        ("/id/hash", "/my docs/index.html", "/id/hash#Cat"),
        ("/id/hash/1", "/my docs/index.html", "/id/hash#Cat"),
        ("/id/hash#Cat", "/my docs/index.html", "/id/hash#Cat"),
        *((f"/slash/{name}", "/slash/latest/terms/", f"/slash/{name}") for name in ["Cat", *ODD, MANY[0], MANY[-1]]),
    ],
)
def test_an_iri_resolves_to_what_is_asked_for(client, path, page, term, media_type):
    answer = client.get(f"{client.base_url}{path}", headers={"Accept": media_type}, follow_redirects=True)
    assert (answer.history[-1].status_code, answer.status_code) == (303, 200)
    assert "Accept" in answer.history[-1].headers["Vary"]
    assert answer.headers["Content-Type"].startswith(media_type)
    assert answer.url.path.startswith(page if media_type == "text/html" else page.removesuffix("index.html"))
    if media_type != "text/html":
        graph = rdflib.Graph().parse(data=answer.text, format=TYPES[media_type])
        assert (rdflib.URIRef(f"{client.base_url}{term}"), rdflib.RDF.type, rdflib.OWL.Class) in graph


@pytest.mark.parametrize(
    ("accept", "ending"),
    [
        ("*/*", ".html"),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", ".html"),
        ("text/html;q=0.3, text/turtle;q=0.7, application/ld+json;q=0.5", ".ttl"),
        ("text/turtle;q=0, application/ld+json;q=0.2", ".jsonld"),
        ("text/html; q=0.9, Text/Turtle;charset=utf-8", ".ttl"),
        ("application/rdf+xml, text/turtle", "source.rdf"),
    ],
)
def test_the_preferred_type_wins(client, accept, ending):
    assert client.get("/slash/Cat?x=1", headers={"Accept": accept}).headers["Location"].endswith(ending)


def test_other_paths_are_left_alone(client):
    codes = {"/slash/Dog": 404, "/slash/aXb": 404, "/slash/index.html": 200, "/slash/ontology.ttl": 200}
    assert {path: client.get(path).status_code for path in codes} == codes


def test_the_sitemap_lists_pages_that_exist(client):
    addresses = [x.text for x in ElementTree.fromstring(client.get("/slash/sitemap.xml").text).findall(".//{*}loc")]
    assert len(addresses) == 5 + 1 + len(ODD) + len(MANY)
    assert {client.get(address).status_code for address in addresses} == {200}


def test_a_large_sitemap_is_split():
    files = sitemap_files("https://example.org/", [f"{number}.html" for number in range(50_001)])
    assert {name: text.count("<loc>") for name, text in files.items()} == {
        "sitemap-1.xml": 50_000,
        "sitemap-2.xml": 1,
        "sitemap.xml": 2,
    }


@pytest.mark.parametrize("url", ["example.org", "https://a.org/$uri", 'https://a.org/"', "https://a.org/\n", ""])
def test_a_base_url_that_is_not_plain_is_refused(tmp_path, url):
    assert "base URL" in run("publish", ROOT / "data/zoo.ttl", "--site", tmp_path, "--base-url", url, code=2).output
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("iri", ["urn:zoo", "https://example.org/ontology.ttl"])
def test_iris_that_cannot_resolve_are_reported(tmp_path, iri):
    warnings, zoo = [], ontology(tmp_path, iri, f"{iri}:1", [f"{iri}#Cat"])
    ontostore.publish_site(zoo, tmp_path / "site", base_url="https://example.org", on_warning=warnings.append)
    assert [warning.code for warning in warnings] == ["unresolvable-iri"]
