"""What people come to the workbench to do, in headless Chromium. One server and one page serve most of the tests."""

import re
import socket
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import expect

import ontostore
from tests.support.serving import edit, serving
from tests.support.shared import ROOT, shared

ZOO = ROOT / "data/zoo.ttl"
PREFIXES = """@prefix : <urn:t#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix oio: <http://www.geneontology.org/formats/oboInOwl#> .
"""
BODY = """<urn:t> a owl:Ontology ; rdfs:label "Body parts" .
:E a owl:Class ; rdfs:label "esophagus" ; oio:hasExactSynonym "gullet" . :M a owl:Class ; rdfs:label "Ménière" .
:C1 a owl:Class ; rdfs:label "cell" . :C2 a owl:Class ; rdfs:label "cell" ; owl:deprecated true ."""


class _Blank(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response_only(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()


@pytest.fixture(scope="module")
def other_site():
    with ThreadingHTTPServer(("127.0.0.1", 0), _Blank) as site:
        Thread(target=site.serve_forever, args=(0.05,), daemon=True).start()
        yield f"http://127.0.0.1:{site.server_port}"
        site.shutdown()


@pytest.fixture(scope="module")
def server(other_site):
    with serving(ZOO, "--edit", "--allow-origin", other_site) as running:
        yield running


@pytest.fixture(scope="module")
def client(server):
    with server.client() as opened:
        yield opened


@pytest.fixture(scope="module")
def page(browser, server):
    context, faults = browser.new_context(viewport={"width": 1280, "height": 900}), []
    page = context.new_page()
    page.on("pageerror", faults.append)
    page.goto(server.address)
    yield page
    context.close()
    assert faults == []


@pytest.fixture
def opening(page, server, client):
    """Upload a document, go to one of its views, and return its path."""

    def opened(content, view="", name="test.ttl"):
        home = client.post("/", files={"file": (name, content)}).headers["location"]
        page.goto(server.url + home + view)
        return home

    return opened


def send(page, title, **fields):
    page.evaluate("document.getElementById('edit')?.setAttribute('open', '')")
    form = page.get_by_role("form", name=title, exact=True)
    for name, value in fields.items():
        field = form.locator(f"[name={name}]:not([type=hidden])")
        field.select_option(value) if name in ("keyword", "datatype") else field.fill(value)
    form.get_by_role("button").click()
    return form


def shows(page, text):
    expect(page.get_by_role("main")).to_contain_text(text)


def test_edits_store_what_was_typed(page, opening, client):
    home = opening(ZOO.read_bytes(), "/terms/Zebra")
    send(page, "Restriction", property="eats", keyword="only", target="grass or leaf")
    shows(page, "zebra SubClassOf eats only (grass or leaf)")
    send(page, "Annotation", property="owl:deprecated", text="true")
    expect(page.locator(".title")).to_contain_text("deprecated")
    page.get_by_label("Annotation property").focus()
    expect(page.locator("#suggestions [value='skos:definition']")).to_have_count(1)
    page.get_by_label("Filler").fill("grass or pengu")
    expect(page.locator("#suggestions option")).to_have_attribute("value", "grass or penguin")
    form = send(page, "Annotation", property="rdfs:comment", text="a\x07b")
    expect(form.get_by_role("alert")).to_contain_text("U+0007")
    form = page.get_by_role("form", name="New under it")
    form.get_by_label("Name").fill("plains zebra")
    form.get_by_role("button").dblclick()
    expect(page.get_by_role("heading", level=1)).to_have_text("plains zebra")
    expect(page.get_by_role("alert")).to_have_count(0)
    assert ':PlainsZebra "plains zebra"@en' in client.get(f"{home}/download?syntax=functional").text


def test_typed_text_outlasts_a_namesake_and_a_renaming_and_closing_asks(page, opening, client, server):
    home = opening(PREFIXES + BODY, "/terms/E")
    edit(client, home, "create", kind="class", name="<urn:other#E>")
    send(page, "Annotation", property="rdfs:comment", text="a long thought")
    shows(page, "changed after your page was loaded")
    expect(page.get_by_label("Text", exact=True)).to_have_value("a long thought")
    edit(client, client.get(f"{home}/terms?iri=urn:t%23E").headers["location"], "rename", name="Gullet")
    form = send(page, "Annotation")
    expect(form.get_by_role("alert")).to_contain_text("renamed or deleted")
    expect(page.get_by_label("Text", exact=True)).to_have_value("a long thought")

    page.goto(server.url)
    page.get_by_role("button", name=f"Close {home.rpartition('/')[2]}", exact=True).click()
    shows(page, "Close Body parts?")
    assert client.get(home).status_code == 200
    page.get_by_role("button", name="Discard and close").click()
    shows(page, "For programs")
    assert client.get(home).status_code == 404


def test_search_the_tree_and_what_survives_a_link(page, opening):
    opening(PREFIXES + BODY)
    expect(page.locator("#terms .twig", has_text="cell")).to_have_count(1)
    for words, found in [
        ("meniere", ["Ménière"]),
        ("cell", ["cell :C1", "cell :C2 deprecated"]),
        ("gullet", ["esophagus"]),
    ]:
        page.get_by_label("Find a term").fill(words)
        expect(page.locator("#found .twig")).to_have_text(found)
    page.locator("#found .twig").click()
    shows(page, "No logical axiom")
    page.go_back()
    expect(page.locator("#found .twig")).to_have_text("esophagus")
    page.get_by_label("Find a term").fill("")
    page.get_by_label("Show deprecated terms").check()
    expect(page.locator("#terms .twig", has_text="cell")).to_have_count(2)


def test_the_chosen_form_and_the_picked_terms_stay(page, server):
    page.goto(f"{server.url}/ontologies/zoo/terms/Penguin?form=el")
    page.get_by_role("link", name="Browse").click()
    page.locator("#terms .twig", has_text="animal").first.click()
    expect(page.get_by_label("Normal form").locator("[aria-current]")).to_have_text("el")
    page.get_by_role("link", name="Derive").click()
    page.get_by_role("checkbox", name="animal", exact=True).click()
    for operation in ("Minimum", "Projection"):
        page.get_by_role("link", name=operation).click()
    expect(page.locator("#picked")).to_have_value("animal")


def test_the_query_page(page, server):
    page.goto(f"{server.url}/ontologies/zoo/query?example=restrictions&bind.class=penguin")
    answer = page.get_by_role("region", name="Answer")
    expect(answer.locator("td", has_text="eats min 1 fish").get_by_role("link")).to_have_text(["eats", "fish"])
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    assert "penguin,eats,eats min 1 fish,penguin" in download.value.path().read_text()

    def run(text):
        page.get_by_label("SPARQL").fill(text)
        page.get_by_role("button", name="Run").click()

    run("SELECT ?class { ?class a owl:Class OPTIONAL { ?class owl:equivalentClass [] } }")
    shows(page, "the owl form rewrites owl:equivalentClass")
    shows(page, "choose the source under “Over”")
    expect(answer).to_contain_text("giraffe")
    run("SELECT * {\n  ?a nope:b ?c\n}")
    expect(page.locator(".gutter mark")).to_have_text("2")
    expect(page.get_by_role("alert").locator("mark")).to_have_text("nope:b")
    assert page.evaluate("(f => f.value.slice(f.selectionStart, f.selectionEnd))(document.activeElement)") == "nope:b"


def test_unsatisfiable_classes_an_inferred_parent_lint_and_the_diff_by_term(page, opening, client, server):
    axioms = ":Mint rdfs:subClassOf :Herb, :Tea . :Herb owl:disjointWith :Tea . :Julep rdfs:subClassOf :Mint ."
    axioms += ":in a owl:ObjectProperty ; rdfs:domain :Tea . :Chai rdfs:subClassOf [ a owl:Restriction ;"
    home = opening(PREFIXES + axioms + " owl:onProperty :in ; owl:someValuesFrom :Herb ] .", "/empty")
    expect(page.get_by_text("removing this repairs it")).to_have_count(3)
    shows(page, "Julep through Mint")
    page.get_by_role("link", name="inferred tree").click()
    page.locator(".rows li", has_text="Chai SubClassOf Tea").get_by_role("link", name="why?").click()
    shows(page, "in Domain Tea")
    page.get_by_role("link", name="Lint").click()
    page.locator("section", has_text="missing-label").get_by_role("link", name="Julep").click()
    send(page, "New under it", name="Cup", label="cup")
    expect(page.get_by_role("heading", level=1)).to_have_text("cup")
    page.goto(f"{server.url}{home}/diff?other=-")
    expect(page.get_by_label("By term")).to_contain_text("created cup")
    edit(client, f"{home}/terms/Mint", "create", kind="individual", name="sprig")
    page.goto(f"{server.url}{home}/empty")
    shows(page, "The ontology is inconsistent")
    expect(page.locator(".rows li", has_text="sprig Type Mint")).to_contain_text("removing this repairs it")


def test_a_page_of_an_allowed_origin_can_query_and_do_nothing_else(page, server, other_site):
    page.goto(other_site)
    script = """([url, type]) =>
        fetch(url, {method: "POST", headers: {"Content-Type": type}, body: "ASK { <#Lion> ?p ?o }"})
        .then((reply) => reply.text(), () => "refused")"""
    assert "true" in page.evaluate(script, [f"{server.url}/sparql", "application/sparql-query"])
    assert "read-only" in page.evaluate(script, [f"{server.url}/sparql", "application/sparql-update"])
    assert page.evaluate(script, [f"{server.url}/ontologies/zoo", "text/plain"]) == "refused"


@pytest.mark.sweep
def test_a_repair_that_is_offered_on_pizza_repairs(page, opening, server):
    home = opening(shared("corpus/real/pizza.owl").read_bytes(), "/empty", "pizza.owl")
    ice_cream = page.locator("section", has=page.get_by_role("heading", name="IceCream"))
    expect(ice_cream).to_contain_text("hasTopping Domain Pizza")
    offered = ice_cream.locator("li", has_text="removing this").locator(".axiom").all_inner_texts()
    pizza = ontostore.load(shared("corpus/real/pizza.owl"))
    assert offered
    for axiom in offered:
        assert ontostore.Reasoner(pizza.remove(axiom)).satisfiable("IceCream")
    page.goto(f"{server.url}{home}/terms/Nobody")
    expect(page.get_by_role("link", name="Back to pizza")).to_be_visible()


@pytest.mark.sweep
def test_a_job_is_cancelled(page, opening):
    opening(shared("corpus/real/pato.obo").read_bytes(), name="pato.obo")
    expect(page.locator(".figures")).to_be_visible()
    page.get_by_role("link", name="Lint").click()
    page.get_by_role("button", name="Cancel").click()
    shows(page, "“Checking” was cancelled")


@pytest.mark.sweep
def test_typed_text_outlasts_a_restart_and_relative_iris_a_save(page, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    (file := tmp_path / "own.ttl").write_text(
        PREFIXES + "<> a owl:Ontology ; owl:imports <part.ttl> . <#A> rdfs:subClassOf :B ."
    )
    (tmp_path / "part.ttl").write_text(PREFIXES + ":B a owl:Class .")
    with serving(file, "--edit", "--port", port) as first:
        page.goto(first.address)
        page.goto(f"{first.url}/ontologies/own/terms/B")
        expect(send(page, "Rename", name="C").get_by_role("alert")).to_contain_text("comes from an import")
    form = send(page, "Annotation", property="rdfs:comment", text="a long thought")
    expect(form.get_by_role("alert")).to_contain_text("does not answer")
    with serving(file, "--edit", "--port", port) as second:
        expect(send(page, "Annotation").get_by_role("alert")).to_contain_text("needs the token")
        page.context.request.get(second.address, headers={"Accept": "text/html"})
        send(page, "Annotation")
        shows(page, "changed after your page was loaded")
        with page.expect_navigation():
            send(page, "Annotation")
        page.get_by_role("button", name="Save").click()
        expect(page.get_by_text("All saved")).to_be_visible()
    assert "a long thought" in file.read_text() and "relative.invalid" not in file.read_text()


@pytest.mark.sweep
def test_a_change_in_the_store_is_noticed(page, tmp_path):
    def store_with(ontology):
        with ontostore.Store(tmp_path / "db") as store:
            store.add(ontology)

    def comes_to_show(text):
        for _ in range(60):
            page.reload()
            if re.search(text, page.inner_text("body")):
                return
            page.wait_for_timeout(500)
        pytest.fail(f"{text} does not show")

    store_with(zoo := ontostore.load(ZOO))
    with serving("--store", tmp_path / "db", "--edit") as server:
        page.goto(server.address)
        page.goto(f"{server.url}/ontologies/zoo")
        expect(page.locator(".figures")).to_be_visible()
        store_with(zoo.create("class", "Yak"))
        comes_to_show("Yak")
        send(page, "New term", name="Mine")
        expect(page.get_by_text("Unsaved changes")).to_be_visible()
        store_with(zoo.create("class", "Theirs"))
        comes_to_show("Another program has changed")
        page.get_by_role("button", name="Drop the edits").click()
        expect(page.locator("#terms")).to_contain_text("Theirs")
        page.goto(server.url)
        store_with(ontostore.load(ROOT / "data/clover.ofn"))
        comes_to_show("example.org/clover")
