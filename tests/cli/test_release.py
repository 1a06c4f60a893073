"""`release` gives the published release of PATO, and all its files or none."""

import gzip
import json
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import fastobo
import obographs
import pytest

import ontostore
from ontostore.owl import model as m
from tests.support.cli import run
from tests.support.shared import shared

ZOO = """format-version: 1.2
ontology: zoo

[Term]
id: ZOO:1
name: animal

[Term]
id: ZOO:2
name: winged animal
intersection_of: ZOO:1
intersection_of: BFO:0000051 X:1

[Term]
id: ZOO:3
name: bird
is_a: ZOO:1
relationship: BFO:0000051 X:1
"""
STOPPERS = {
    "unsatisfiable": ("disjoint_from: ZOO:2\n", 1, "1 class is unsatisfiable"),
    "equivalence": ("intersection_of: ZOO:1\nintersection_of: BFO:0000051 X:1\n", 1, "1 equivalence follows"),
    "finding": ("\n[Term]\nid: ZOO:4\nname: bird\n", 1, "lint stops the release"),
}


@pytest.fixture
def release(tmp_path):
    def cut(*options, text=ZOO, code=0):
        (source := tmp_path / "zoo-edit.obo").write_text(text)
        return run("release", source, "-o", tmp_path / "out", "--name", "zoo", "--version", "1", *options, code=code)

    return cut


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def links(folder):
    return {
        (x["sub"][-1], x["pred"][-4:], x["obj"][-1])
        for x in json.loads((folder / "zoo.json").read_text())["graphs"][0]["edges"]
    }


def test_the_steps_and_their_switches(release, tmp_path):
    release()
    assert links(tmp_path / "out") == {("2", "is_a", "1"), ("2", "0051", "1"), ("3", "is_a", "2")}
    report = json.loads((tmp_path / "out/zoo.report.json").read_text())
    assert report["version_iri"] == "http://purl.obolibrary.org/obo/zoo/releases/1/zoo.owl"
    assert report["steps"]["reduce"] == {"added": 0, "removed": 2}
    assert ontostore.load(tmp_path / "out/zoo.owl").warnings == ()
    release("--skip", "infer,relax", "--skip", "stamp")
    assert links(tmp_path / "out") == {("3", "is_a", "1"), ("3", "0051", "1")}
    assert ontostore.load(tmp_path / "out/zoo.obo").version_iri is None


@pytest.mark.parametrize("name", STOPPERS)
def test_a_stopped_release_changes_nothing(name, release, tmp_path):
    addition, code, message = STOPPERS[name]
    assert (
        message
        in release("--fail-on", "warning" if name == "finding" else "none", text=ZOO + addition, code=code).stderr
    )
    assert not (tmp_path / "out").exists()
    release()
    before = contents(tmp_path / "out")
    release("--fail-on", "warning" if name == "finding" else "none", text=ZOO + addition, code=code)
    assert contents(tmp_path / "out") == before


def test_a_missing_import_stops_it(release):
    text = "import: urn:lost\n" + ZOO
    assert "--allow-missing-imports" in release("--input-format", "obo", text=text, code=2).stderr
    assert "urn:lost" in release("--input-format", "obo", "--allow-missing-imports", text=text).stderr


def test_a_changelog_and_the_files_of_the_last_release(release, tmp_path):
    release()
    (tmp_path / "out/notes.txt").write_text("mine")
    release("--previous", tmp_path / "out/zoo.owl", "--formats", "obo", text=ZOO.replace("bird", "fowl"))
    assert sorted(contents(tmp_path / "out")) == [
        "notes.txt",
        "zoo.changes.md",
        "zoo.lint.tsv",
        "zoo.obo",
        "zoo.report.json",
    ]
    assert "### Terms: 1 relabelled\n" in (tmp_path / "out/zoo.changes.md").read_text()


def test_options_come_from_the_settings_unless_they_are_given(release, tmp_path):
    settings = '[release]\nversion = "2"\nformats = ["ttl"]\n[release.annotate]\n"dc:creator" = ["A", "B"]\n'
    (tmp_path / "ontostore.toml").write_text(settings)
    release()
    texts = {x.value.text for x in ontostore.load(tmp_path / "out/zoo.ttl").annotations}
    assert texts == {"A", "B", "1", "1.2"}


@pytest.mark.parametrize(
    ("settings", "options", "message"),
    [
        ("[release]\nformat = 'obo'", [], "did you mean formats?"),
        ("[release]\nversion = 2025-05-14", [], "version must be a string"),
        ("[release", [], "not valid TOML"),
        ("[release]", ["--skip", "reason"], "there is no step 'reason'"),
        ("[release]", ["--name", "../zoo"], "must consist of letters"),
        ("[release]", ["--formats", "pdf"], "unknown syntax 'pdf'"),
        ("[release]", ["--strict", "--formats", "omn,json", "--annotate", "rdfs:label", '"a"@en'], "zoo.json"),
    ],
)
def test_a_slip_is_refused(settings, options, message, release, tmp_path):
    (tmp_path / "ontostore.toml").write_text(settings)
    assert message in release(*options, code=2).stderr
    assert not (tmp_path / "out").exists()


def test_it_does_not_replace_its_source(release, tmp_path):
    assert "its own source" in release("-o", tmp_path, "--name", "zoo-edit", code=2).stderr


def is_a_links(ontology):
    inclusions = [x for x in ontology.axioms if type(x) is m.SubClassOf and type(x.sub) is type(x.super) is m.Class]
    return {(x.sub.iri, x.super.iri) for x in inclusions if "/PATO_" in x.sub.iri and "/PATO_" in x.super.iri}


@pytest.mark.parametrize("runs", [1, pytest.param(2, marks=pytest.mark.sweep)])
def test_pato_without_java(runs, tmp_path):
    """Each run is a process of its own, in a folder of its own, with nothing on its path."""
    for folder in [tmp_path / str(number) for number in range(runs)]:
        folder.mkdir()
        (folder / "pato-edit.obo").write_bytes(gzip.decompress(shared("corpus/release/pato-edit.obo.gz").read_bytes()))
        shutil.copy(shared("corpus/release/pato_ext.owl"), folder)
        options = ["--name", "pato-base", "--version", "2025-05-14", "--base-iri", "PATO", "--allow-missing-imports"]
        command = [
            Path(sys.executable).with_name("ontostore"),
            "release",
            folder / "pato-edit.obo",
            "-o",
            folder / "out",
        ]
        subprocess.run([*command, *options], env={"PATH": ""}, check=True, capture_output=True)
        assert contents(folder / "out") == contents(tmp_path / "0/out")
    ours, published = (
        ontostore.load(folder / "out/pato-base.owl"),
        ontostore.load(shared("corpus/release/pato-base.owl.gz")),
    )
    assert len(is_a_links(ours)) == 2227
    assert is_a_links(ours) == is_a_links(published)
    theirs_only, ours_only = (
        Counter(type(x).__name__ for x in set(one.axioms) - set(other.axioms))
        for one, other in ((published, ours), (ours, published))
    )
    # Only they have a superclass from the missing import, and only we the general equivalences of the component.
    # On both sides are the values of replaced_by and consider, which are IRIs there and ids here.
    assert theirs_only == {"SubClassOf": 1, "AnnotationAssertion": 24, "Declaration": 2}
    assert ours_only == {"EquivalentClasses": 6, "AnnotationAssertion": 24, "Declaration": 3}
    assert (ours.iri, ours.version_iri) == (published.iri, published.version_iri)
    assert len(fastobo.load(str(folder / "out/pato-base.obo"))) == 2807
    assert len(obographs.read(folder / "out/pato-base.json").logicalDefinitionAxioms) == 318
