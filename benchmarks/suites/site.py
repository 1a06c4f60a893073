"""`publish --site`. Time and memory are to grow in proportion to the terms."""

import shutil

from benchmarks.bench import Job, ontostore, require
from benchmarks.generated import generate

UNITS = (200, 2_000)
SLACK = 1.25


def measure(bench, name, source):
    """Report a site's cost for each term, and return the whole cost."""
    site = bench.folder / "site"

    def has_every_listed_file(manifest):
        missing = [name for name in manifest.read_text().splitlines() if not (site / name).is_file()]
        require(not missing and any(site.glob("terms/*.html")), f"the site has no pages, or lacks {missing[:3]}")

    command = ontostore("publish", source, "--site", site, "--base-url", "https://example.org/")
    job = Job(command, site / ".ontostore-site", has_every_listed_file, lambda: shutil.rmtree(site, ignore_errors=True))
    (cost,) = bench.measure(job)
    terms = sum(1 for _ in site.glob("terms/*.html"))
    bench.figure(f"site of {name}, {terms:,} terms: {cost}", 1000 * cost.seconds / terms, "ms a term")
    bench.figure(f"site of {name}, peak memory", 1024 * cost.megabytes / terms, "kB a term")
    return cost


def run(bench):
    small, large = (measure(bench, f"{units:,} generated units", generate(bench.folder, units)) for units in UNITS)
    growth = UNITS[1] / UNITS[0]
    bench.figure(f"time for {growth:g} times the terms", large.seconds / small.seconds, "times", SLACK * growth)
    bench.figure(f"memory for {growth:g} times the terms", large.megabytes / small.megabytes, "times", SLACK * growth)
    for name, source in bench.ontologies():
        measure(bench, name, source)
