"""Two selective rules of a user's, and all packaged checks, against a plain `normalize` of obi-merged."""

import json

from benchmarks.bench import Job, Target, ontostore, require

OBO = "http://purl.obolibrary.org/obo/"
PROLOGUE = f"PREFIX os: <urn:ontostore:> PREFIX obo: <{OBO}>\n"
RULES = {
    "drop-editor-notes": "DELETE { ?a a ?kind } WHERE { ?a a ?kind ; os:property obo:IAO_0000116 ; os:subject [] }",
    "rename-filler": """DELETE { ?e os:filler obo:COB_0000022 } INSERT { ?e os:filler obo:NEW_0000001 }
        WHERE { ?e os:filler obo:COB_0000022 }""",
}


def is_rewritten(output):
    text = output.read_text(encoding="utf-8")
    require(f"<{OBO}NEW_0000001>" in text, "no filler was renamed")
    require(f"<{OBO}OBI_0100026> <{OBO}IAO_0000116>" not in text, "an editor's note is left")


def has_findings(output):
    checks = {finding["check"] for finding in json.loads(output.read_text(encoding="utf-8"))["findings"]}
    require("missing-definition" in checks, "the terms without a definition were not found")


def run(bench):
    folder, output = bench.folder / "rules", bench.folder / "normal.nt"
    folder.mkdir()
    for name, text in RULES.items():
        (folder / f"{name}.ru").write_text(PROLOGUE + text, encoding="utf-8")
    for name, source in bench.ontologies("obi-merged"):
        normalize = ontostore("normalize", source, "-o", output)
        lint = ontostore("lint", source, "--checks", "obo", "--fail-on", "none", "--format", "json")
        plain, rules, checks = bench.measure(
            Job(normalize, output),
            Job([*normalize, "--rules", folder], output, is_rewritten),
            Job(lint, check=has_findings),
        )
        bench.compare(f"two selective rules, {name}", rules, plain, "normalize", Target(2, 2))
        bench.compare(f"all packaged checks, {name}", checks, plain, "normalize", Target(3))
