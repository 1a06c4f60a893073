"""The workbench and the static site in headless Chromium."""

import re

import pytest
from playwright.sync_api import expect

import ontostore
from tests.support.hostile import HOSTILE, SCRIPT
from tests.support.serving import serving
from tests.support.shared import ROOT, shared


@pytest.fixture
def page(browser):
    """It may have nothing to complain of, and may ask only the origin of the page that it shows."""
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    context.set_default_timeout(60_000)
    page = context.new_page()
    page.complaints, page.origins, asked = [], [], []
    page.on("console", lambda message: message.type in ("error", "warning") and page.complaints.append(message.text))
    page.on("pageerror", lambda error: page.complaints.append(str(error)))
    context.on("request", lambda request: asked.append(request.url))
    yield page
    context.close()
    assert page.complaints == []
    assert bool(asked) == bool(page.origins), "a test that was skipped has asked for nothing"
    assert [url for url in asked if not url.removeprefix("blob:").startswith(tuple(page.origins))] == []


def visit(page, server):
    page.origins.append(f"{server.url}/")
    page.goto(server.address)


@pytest.fixture(scope="module")
def zoo():
    with serving(ROOT / "data/zoo.ttl", "--edit") as server:
        yield server


def heading(page):
    return page.get_by_role("heading", level=1)


def find(page, words):
    page.get_by_label("Find a term").fill(words)
    page.locator("#found .twig", has_text=re.compile(f"^{words}$")).click()


def upload(page, file):
    page.get_by_role("link", name="ontostore").click()
    page.get_by_label("An ontology file").set_input_files(file)
    page.get_by_role("button", name="Upload").click()
    expect(page.locator(".figures")).to_be_visible()


def test_editing_pizza_and_finding_it_after_a_restart(page, tmp_path):
    with ontostore.Store(tmp_path / "db") as store:
        store.add(shared("corpus/real/pizza.owl"))
    axioms = page.locator("#axioms")
    normalized = "Rustica SubClassOf hasTopping min 1 OliveTopping"
    with serving("--store", tmp_path / "db", "--edit") as server:
        visit(page, server)
        assert "token" not in page.url
        page.get_by_role("link", name="pizza").click()
        find(page, "Margherita")
        row = axioms.get_by_role("row").filter(has_text="Margherita SubClassOf hasTopping some TomatoTopping")
        expect(row).to_contain_text("Margherita SubClassOf hasTopping min 1 TomatoTopping some-to-min")

        page.get_by_text("Edit this class").click()
        form = page.get_by_role("form", name="New under it")
        form.get_by_label("Name").fill("Rustica")
        form.get_by_role("button").click()
        expect(heading(page)).to_have_text("Rustica")
        form = page.get_by_role("form", name="Restriction")
        form.get_by_label("Property").fill("hasTopping")
        form.get_by_label("Filler").fill("OliveTopping")
        form.get_by_role("button").click()
        expect(axioms).to_contain_text(normalized)

        page.get_by_role("button", name="Undo").click()
        expect(page.get_by_role("button", name="Redo")).to_be_enabled()
        expect(axioms).not_to_contain_text("OliveTopping")
        page.get_by_role("button", name="Redo").click()
        expect(axioms).to_contain_text(normalized)
        page.get_by_role("button", name="Save").click()
        expect(page.get_by_text("All saved")).to_be_visible()
        expect(axioms).to_contain_text(normalized)
        page.goto("about:blank")
    with serving("--store", tmp_path / "db") as server:
        visit(page, server)
        page.get_by_role("link", name="pizza").click()
        find(page, "Rustica")
        expect(axioms).to_contain_text("Rustica SubClassOf Margherita")
        expect(axioms).to_contain_text(normalized)
        page.goto("about:blank")


def test_the_diff_of_two_uploads(page, zoo):
    visit(page, zoo)
    upload(page, ROOT / "data/aviary-1.ofn")
    upload(page, ROOT / "data/aviary-2.ttl")
    page.get_by_role("link", name="Compare").click()
    page.get_by_label("From").select_option("aviary-1")
    page.get_by_label("Only logical changes").check()
    page.get_by_role("button", name="Show changes").click()
    expect(page.locator("ins")).to_have_count(1)
    expect(page.locator("del")).to_have_count(1)


def test_projecting_foaf_on_picked_terms_and_downloading_it(page, zoo):
    foaf = shared("corpus/real/foaf.rdf")
    visit(page, zoo)
    upload(page, foaf)
    page.get_by_role("link", name="Derive").click()
    page.get_by_role("link", name="Projection").click()
    page.get_by_role("button", name="Under Agent").first.click()
    for name in ("Organization", "Person"):
        page.get_by_role("checkbox", name=name, exact=True).first.click()
    find(page, "knows")
    expect(page.locator("#found [aria-checked=true]")).to_have_text("knows")
    page.get_by_role("button", name="Derive").click()
    expect(page.get_by_role("main")).to_contain_text("knows Domain Person")
    page.get_by_label("Syntax", exact=True).select_option("RDF/XML")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    assert download.value.suggested_filename == "foaf-projection.owl"
    expected = ontostore.LiteOntology(ontostore.load(foaf)).project(["foaf:Organization", "foaf:Person", "foaf:knows"])
    assert ontostore.load(download.value.path()) == expected


def test_the_keyboard_alone_and_the_drawing(page, zoo):
    visit(page, zoo)
    page.goto(f"{zoo.url}/ontologies/zoo")
    for key in ("/", "ArrowDown", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator("aside").get_by_role("link", name="bird")).to_be_visible()
    for key in ("ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(heading(page)).to_have_text("bird")
    page.locator("svg a", has_text="penguin").click()
    expect(heading(page)).to_have_text("penguin")
    page.go_back()
    expect(heading(page)).to_have_text("bird")


def test_an_error_stands_beside_its_field(page, zoo):
    visit(page, zoo)
    page.goto(f"{zoo.url}/ontologies/zoo")
    field = page.get_by_label("Axiom in Manchester syntax")
    field.fill("lion SubClassOf eats some pengiun")
    field.press("Enter")
    expect(page.get_by_role("form", name="Any axiom").get_by_role("alert")).to_contain_text("did you mean :Penguin")
    expect(field).to_be_focused()
    expect(field).to_have_value("lion SubClassOf eats some pengiun")
    assert "422" in page.complaints.pop()


def test_every_view_fits_a_narrow_window(page, zoo):
    page.set_viewport_size({"width": 360, "height": 700})
    visit(page, zoo)
    views = ["", "/terms/Penguin?form=el", "/search?q=e", "/query?example=restrictions", "/diff?other=zoo"]
    for view in [*views, "/compare?other=zoo", "/derive/module", "/empty", "/inferred", "/lint"]:
        page.goto(f"{zoo.url}/ontologies/zoo{view}")
        expect(heading(page)).to_be_visible()
        expect(page.locator("[data-pending]")).to_have_count(0)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, view


def test_hostile_labels_stay_text_in_search_results_and_suggestions(page, zoo, tmp_path):
    (tmp_path / "hostile.ttl").write_text(HOSTILE)
    visit(page, zoo)
    upload(page, tmp_path / "hostile.ttl")
    page.get_by_label("Find a term").fill("script")
    page.locator("#found .twig").click()
    expect(heading(page)).to_have_text(SCRIPT)
    page.get_by_text("Edit this class").click()
    page.get_by_label("Filler").fill("script")
    expect(page.locator("#suggestions option")).to_have_attribute("value", SCRIPT)
    assert page.title().startswith(SCRIPT)


def test_the_static_site_from_a_disk(page, tmp_path):
    ontostore.publish_site(ontostore.load(ROOT / "data/zoo.ttl"), tmp_path)
    page.origins.append(tmp_path.as_uri())
    page.goto((tmp_path / "index.html").as_uri() + "#Penguin")
    expect(heading(page)).to_have_text("penguin")
    normalized = page.get_by_text("penguin SubClassOf eats min 1 fish").first
    expect(normalized).to_be_hidden()
    page.get_by_text("Axioms and their normal form").click()
    expect(normalized).to_be_visible()
    assert page.evaluate("getComputedStyle(document.body).margin") == "0px"


def test_the_search_of_a_static_site(page, tmp_path):
    (tmp_path / "in.ttl").write_text(
        HOSTILE + '<http://purl.obolibrary.org/obo/X_01> a owl:Class ; rdfs:label "Sjögren œdema" ;'
        ' <http://www.w3.org/2004/02/skos/core#altLabel> "dry eye" .'
    )
    ontostore.publish_site(ontostore.load(tmp_path / "in.ttl"), tmp_path / "site")
    page.origins.append(tmp_path.as_uri())
    page.goto((tmp_path / "site/terms/A.html").as_uri())
    field, found = page.get_by_label("Search the terms"), page.locator(".results a")
    for words in ("sjogren oedema", "SJÖG", "X:01", "obo:X_01", "<http://purl.obolibrary.org/obo/X_01>", "dry"):
        field.fill("nothing like it")
        expect(page.get_by_role("status")).to_have_text("No term matches “nothing like it”.")
        field.fill(words)
        expect(found).to_contain_text(["Sjögren œdema"])
    expect(found).to_contain_text("also called “dry eye”")
    field.press("Enter")
    expect(heading(page)).to_have_text("Sjögren œdema")
    page.go_back()
    expect(field).to_have_value("dry")
    expect(found).to_be_visible()
    field.fill("onerror")
    expect(found.first).to_contain_text(SCRIPT)
    for fragment, title in (("cat", "x' onfocus='y"), ("Cat", SCRIPT), ("猫", "猫")):
        page.goto((tmp_path / "site/index.html").as_uri() + "#" + fragment)
        page.wait_for_url("**/terms/*")
        expect(heading(page)).to_have_text(title)
