"""`release`, against ROBOT's chain of commands for the same steps and files."""

import gzip
import json

from benchmarks.bench import Job, Target, ontostore, require
from benchmarks.bench import run as run_command
from tests.support.shared import ROOT, SHARED

ROBOT = ROOT / "build/robot"
POM = """<project><modelVersion>4.0.0</modelVersion>
<groupId>local</groupId><artifactId>peer</artifactId><version>1</version><dependencies><dependency>
<groupId>org.obolibrary.robot</groupId><artifactId>robot-command</artifactId><version>1.9.8</version>
</dependency></dependencies></project>
"""
OBO = "http://purl.obolibrary.org/obo/"


def robot():
    if not (ROBOT / "lib").is_dir():
        ROBOT.mkdir(parents=True, exist_ok=True)
        (ROBOT / "pom.xml").write_text(POM)
        run_command(
            ["mvn", "-q", "-B", "-f", ROBOT / "pom.xml", "dependency:copy-dependencies", "-DoutputDirectory=lib"]
        )
    return ["java", "-cp", ROBOT / "lib/*", "org.obolibrary.robot.CommandLineInterface"]


def pato(folder):
    """The edit file with its component, and without the import that the corpus lacks."""
    lines = gzip.decompress((SHARED / "corpus/release/pato-edit.obo.gz").read_bytes()).splitlines(keepends=True)
    (folder / "pato-edit.obo").write_bytes(b"".join(line for line in lines if b"merged_import" not in line))
    (folder / "catalog-v001.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        f'<uri name="{OBO}pato/components/pato_ext.owl" uri="{(SHARED / "corpus/release/pato_ext.owl").as_uri()}"/>'
        "</catalog>"
    )
    return folder / "pato-edit.obo"


def is_a_links(graph_file):
    edges = json.loads(graph_file.read_bytes())["graphs"][0]["edges"]
    return {(edge["sub"], edge["obj"]) for edge in edges if edge["pred"] == "is_a" and edge["obj"].startswith(OBO)}


def race(bench, name, source):
    base, theirs, ours = f"{OBO}{name.upper()}_", bench.folder / "robot", bench.folder / "ours"
    theirs.mkdir(exist_ok=True)
    chain = [
        *("merge", "-i", source),
        *("report", "--fail-on", "none", "--base-iri", base, "-o", theirs / "report.tsv"),
        *("reason", "--reasoner", "ELK", "--equivalent-classes-allowed", "asserted-only"),
        *("--exclude-tautologies", "structural", "relax", "reduce", "--reasoner", "ELK"),
        *("remove", "--base-iri", base, "--base-iri", f"{OBO}{name}#", "--axioms", "external"),
        *("--preserve-structure", "false", "--trim", "false"),
        *("annotate", "--version-iri", f"{OBO}{name}/releases/1/{name}.owl", "-a", "owl:versionInfo", "1"),
        *("-o", theirs / f"{name}.owl", "convert", "--check", "false", "-o", theirs / f"{name}.obo"),
        *("convert", "-o", theirs / f"{name}.json"),
    ]
    options = ["--name", name, "--version", "1", "--base-iri", base, "--checks", "obo", "--fail-on", "none"]

    def check(graph_file):
        differing = is_a_links(graph_file) ^ is_a_links(theirs / f"{name}.json")
        require(not differing, f"{len(differing)} links are not ROBOT's, such as {sorted(differing)[:3]}")

    peer = Job([*robot(), *chain], theirs / f"{name}.json")
    job = Job(ontostore("release", source, "-o", ours, *options), ours / f"{name}.json", check)
    their_cost, our_cost = bench.measure(peer, job)
    bench.compare(f"release {name}", our_cost, their_cost, "ROBOT", Target(0.5, 0.5))


def run(bench):
    race(bench, "pato", pato(bench.folder))
    for _, source in bench.ontologies("go-2013"):
        race(bench, "go", source)
