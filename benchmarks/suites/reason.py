"""`reason classify`, against HermiT or ELK alone."""

from benchmarks.bench import Job, ontostore, require
from ontostore import load
from ontostore.syntax.functional import parse_axioms
from tests.support.reasoning import all_inclusions
from tests.support.shared import REFEREE

PEERS = {"pizza": ("HermiT", []), "go-2013": ("ELK", ["--elk"])}


def run(bench):
    output, expected = bench.folder / "inferred.ttl", []

    def keep(listing):
        expected[:] = parse_axioms(listing.read_text(encoding="utf-8"), {}, source="referee")

    def check(hierarchy):
        require(all_inclusions(load(hierarchy)) == set(expected), "the hierarchy is not the referee's")

    for name, source in bench.ontologies(*PEERS):
        peer, flags = PEERS[name]
        referee = Job(["bash", REFEREE, "classify", source, *flags, "--timeout", 600], check=keep)
        theirs, ours = bench.measure(referee, Job(ontostore("reason", "classify", source, "-o", output), output, check))
        bench.compare(f"classify {name}", ours, theirs, peer)
