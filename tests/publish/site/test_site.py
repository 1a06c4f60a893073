import os
import subprocess
import sys
from pathlib import Path

import pytest
import rdflib

import ontostore
from ontostore.publish.site import manifest as listing
from tests.support.cli import run
from tests.support.hostile import HOSTILE, SCRIPT, Page
from tests.support.shared import ROOT, shared, shared_files
from tests.support.sites import assert_links_lead_somewhere, contents

ZOO = ROOT / "data/zoo.ttl"


@pytest.fixture(scope="module")
def zoo(tmp_path_factory):
    site = tmp_path_factory.mktemp("zoo") / "public"
    run("publish", ZOO, "--site", site)
    return site


@pytest.mark.parametrize("name", ["ontology.ttl", "ontology.rdf", "ontology.jsonld"])
def test_each_download_is_the_normal_form(zoo, name):
    assert ontostore.load(zoo / name) == ontostore.normalize(ontostore.load(ZOO))


def test_a_page_has_labels_normalized_axioms_rules_and_links(zoo):
    page = Page((zoo / "terms/Penguin.html").read_text())
    for text in ("penguin SubClassOf eats some fish", "penguin SubClassOf eats min 1 fish", "some-to-min"):
        assert text in page.text
    assert "Bird.html" in page.addresses()
    assert_links_lead_somewhere(zoo)


def test_the_embedded_description_is_normalized(zoo):
    (script,) = Page((zoo / "terms/Penguin.html").read_text()).scripts
    graph = rdflib.Graph().parse(data=script, format="json-ld")
    assert graph.query(
        "ASK { :Penguin rdfs:label 'penguin'@en ; rdfs:subClassOf [ owl:minQualifiedCardinality ?n ] }",
        initNs={"": "http://example.org/zoo#", "owl": rdflib.OWL, "rdfs": rdflib.RDFS},
    ).askAnswer


def test_the_embedded_description_keeps_an_rdfs_typing(tmp_path):
    source = tmp_path / "tea.nt"
    source.write_text(f"<urn:tea#Tea> <{rdflib.RDF.type}> <{rdflib.RDFS.Class}> .\n")
    run("publish", source, "--site", tmp_path / "site")
    (script,) = Page((tmp_path / "site/terms/Tea.html").read_text()).scripts
    assert rdflib.RDFS.Class in rdflib.Graph().parse(data=script, format="json-ld").objects()


def test_the_same_bytes_come_from_any_folder_and_hash_seed(zoo, tmp_path):
    command = [sys.executable, "-m", "ontostore", "publish", ZOO.name, "--site", tmp_path]
    subprocess.run(command, cwd=ZOO.parent, env=os.environ | {"PYTHONHASHSEED": "7"}, check=True)
    assert contents(tmp_path) == contents(zoo)


def test_fresh_names_are_shown_as_what_they_stand_for(tmp_path):
    source = tmp_path / "deep.ofn"
    source.write_text(
        "Prefix(:=<urn:d#>) Ontology(SubClassOf(:A ObjectSomeValuesFrom(:p ObjectSomeValuesFrom(:q :B))))"
    )
    run("publish", source, "--site", tmp_path / "site", "--form", "el")
    assert "A SubClassOf p some [q some B]" in Page((tmp_path / "site/terms/A.html").read_text()).text


def test_hostile_names_stay_text_and_inside_the_folder(tmp_path):
    source, site = tmp_path / "hostile.ttl", tmp_path / "a/b/site"
    source.write_text(HOSTILE)
    count = ontostore.publish_site(ontostore.load(source), site)
    assert all(name == "hostile.ttl" or name.startswith("a/b/site/") for name in contents(tmp_path))
    pages = list(site.glob("terms/*.html"))
    assert len({page.name.lower() for page in pages}) == count == 14
    assert not {"con.html", "index.html"} & {page.name.lower() for page in pages}
    for file in site.rglob("*.html"):
        Page(file.read_text()).assert_inert()
    (cat,) = [page for page in map(Page, map(Path.read_text, pages)) if "javascript:alert(3)" in page.text]
    assert SCRIPT in cat.text and '"<#0> <b>bold</b>"' in cat.text and "{{ 7 * 7 }}" in cat.text
    assert rdflib.Literal(SCRIPT) in rdflib.Graph().parse(data=cat.scripts[0], format="json-ld").objects()
    assert_links_lead_somewhere(site)


def test_publishing_again_removes_its_own_stale_pages_and_nothing_else(tmp_path):
    run("publish", ZOO, "--site", tmp_path)
    for name in ("CNAME", "terms/mine.html"):
        (tmp_path / name).write_text("mine")
    run("publish", ROOT / "data/clover.ofn", "--site", tmp_path)
    assert not (tmp_path / "terms/Penguin.html").exists() and (tmp_path / "terms/Leaf.html").exists()
    assert (tmp_path / "CNAME").read_text() == (tmp_path / "terms/mine.html").read_text() == "mine"


@pytest.mark.parametrize("name", ["index.html", "ontology.ttl", "terms/Penguin.html"])
def test_somebody_elses_file_is_not_overwritten(tmp_path, name):
    (tmp_path / "terms").mkdir()
    (tmp_path / name).write_text("mine")
    assert "was not written by" in run("publish", ZOO, "--site", tmp_path, code=2).output
    assert contents(tmp_path) == {name: b"mine"}


def test_links_and_a_forged_manifest_do_not_lead_out(tmp_path):
    site, outside = tmp_path / "site", tmp_path / "outside"
    outside.mkdir()
    (outside / "file").write_text("mine")
    run("publish", ZOO, "--site", site)
    for name in ("index.html", "terms/Penguin.html"):
        (site / name).unlink()
        (site / name).symlink_to(outside / "file")
    with (site / listing.MANIFEST).open("a") as manifest:
        manifest.write("../outside/file\nterms/../../outside/file\n")
    run("publish", ZOO, "--site", site)
    (site / "terms").rename(site / "moved")
    (site / "terms").symlink_to(outside)
    assert "no link" in run("publish", ZOO, "--site", site, code=2).output
    assert contents(outside) == {"file": b"mine"}


def test_what_rdf_xml_cannot_hold_is_published_in_the_other_syntaxes(tmp_path):
    source, site = tmp_path / "odd.ttl", tmp_path / "site"
    ontostore.publish_site(ontostore.load(ROOT / "data/clover.ofn"), site)
    source.write_text('<urn:a> <http://www.w3.org/2000/01/rdf-schema#comment> "page\\fbreak" .')
    ontostore.publish_site(ontostore.load(source), site)
    assert sorted(file.name for file in site.glob("ontology.*")) == ["ontology.jsonld", "ontology.ttl"]
    assert ontostore.load(site / "ontology.ttl") == ontostore.normalize(ontostore.load(source))
    assert_links_lead_somewhere(site)


def test_a_failure_leaves_the_last_site(tmp_path):
    def fail(done, total):
        raise KeyboardInterrupt

    ontostore.publish_site(ontostore.load(ROOT / "data/clover.ofn"), tmp_path)
    before = contents(tmp_path)
    with pytest.raises(KeyboardInterrupt):
        ontostore.publish_site(ontostore.load(ZOO), tmp_path, on_page=fail)
    assert contents(tmp_path) == before


def test_a_long_list_does_not_swell_each_members_page(tmp_path):
    source = tmp_path / "wide.ofn"
    members = " ".join(f":i{number}" for number in range(400))
    source.write_text(f"Prefix(:=<urn:w#>) Ontology(DifferentIndividuals({members}))")
    ontostore.publish_site(ontostore.load(source), tmp_path / "site")
    assert (tmp_path / "site/terms/i399.html").read_text().count("i398") == 0


@pytest.mark.parametrize("name", ["family-swrl.owl", "foaf.rdf"])
def test_a_real_ontology_has_no_broken_link(name, tmp_path):
    assert ontostore.publish_site(ontostore.load(shared(f"corpus/real/{name}")), tmp_path) > 20
    assert_links_lead_somewhere(tmp_path)


@pytest.mark.sweep
@pytest.mark.parametrize("path", shared_files("corpus/real/*", "cases/*.ttl", "cases/*.ofn"))
def test_whatever_can_be_read_can_be_published(path, tmp_path):
    try:
        ontology = ontostore.load(path)
    except ontostore.OntostoreError:
        run("publish", path, "--site", tmp_path / "site", code=2)
        assert not (tmp_path / "site").exists()
        return
    ontostore.publish_site(ontology, tmp_path)
    assert_links_lead_somewhere(tmp_path)
