"""The addresses of `ontostore serve` that programs and bookmarks rely on. These lists may grow, and never shrink."""

import pytest

from tests.support.serving import application_of

HOME = "/ontologies/zoo"
HTML, TURTLE, JSON, ROWS = "text/html", "text/turtle", "application/json", "application/sparql-results+json"
PAGES = ["", "/terms/Lion", "/search?q=lion", "/query", "/diff", "/compare", "/empty", "/inferred", "/lint"]
OPERATIONS = ["module", "projection", "union", "intersection", "difference", "minimum", "normal-form", "hierarchy"]
ENDPOINTS = ["/sparql", f"{HOME}/sparql", f"{HOME}/sparql/owl"]
ADDRESSES = {
    "/": HTML,
    **{HOME + page: HTML for page in PAGES},
    **{f"{HOME}/derive/{operation}": HTML for operation in OPERATIONS},
    **dict.fromkeys(ENDPOINTS, TURTLE),
    **{f"{endpoint}?query=ASK%7B%7D": ROWS for endpoint in ENDPOINTS},
    "/terms?iri=:Lion": HTML,
    f"{HOME}/terms?iri=:Lion": HTML,
    f"{HOME}/terms/Lion.ttl?form=owl": TURTLE,
    f"{HOME}/terms/Lion.jsonld": "application/ld+json",
    f"{HOME}/download?syntax=rdfxml&form=owl": "application/rdf+xml",
    "/api/ontologies": JSON,
    "/openapi.json": JSON,
}
# Each operation of the JSON API, with the fields of its request and of its reply, at any depth.
API = {
    "get /api/ontologies": ("", "name about page sparql"),
    "post /api/normalize": ("ontology ontology.text ontology.name form format keep_quantifiers skip", "text report"),
    "post /api/diff": (
        "old.text old.name new.text new.name logical",
        "old new same same_logic warnings changes.kind changes.change changes.entity changes.statement changes.written",
    ),
    "post /api/reason": (
        "version timeout questions.ontology questions.claims questions.classes",
        "version results.answers.verdict results.answers.layer results.answers.cause results.hierarchy.verdict"
        " results.inclusions",
    ),
}


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    file = tmp_path_factory.mktemp("served") / "zoo.ofn"
    file.write_text("Prefix(:=<urn:zoo#>) Ontology(SubClassOf(:Lion :Animal))")
    with application_of(file) as running:
        yield running


@pytest.mark.parametrize(("address", "media_type"), ADDRESSES.items())
def test_an_address_still_answers(client, address, media_type):
    reply = client.get(address)
    assert (reply.status_code, reply.headers["Content-Type"].partition(";")[0]) == (200, media_type)


@pytest.mark.parametrize("endpoint", ENDPOINTS)
def test_an_endpoint_still_takes_a_posted_query(client, endpoint):
    assert client.post(endpoint, data={"query": "ASK { :Lion a owl:Class }"}).json()["boolean"] is True


@pytest.mark.parametrize("operation", API)
def test_the_json_api_keeps_its_fields(client, operation):
    description = client.get("/openapi.json").json()

    def fields(schema):
        if "$ref" in schema:
            yield from fields(description["components"]["schemas"][schema["$ref"].rpartition("/")[2]])
        for inner in [*schema.get("anyOf", ()), *filter(None, [schema.get("items")])]:
            yield from fields(inner)
        for name, inner in schema.get("properties", {}).items():
            yield from (name, *(f"{name}.{field}" for field in fields(inner)))

    method, path = operation.split()
    described = description["paths"][path][method]
    for message, released in zip(
        (described.get("requestBody"), described["responses"]["200"]), API[operation], strict=True
    ):
        assert set(released.split()) <= set(fields(message["content"][JSON]["schema"]) if message else ())
