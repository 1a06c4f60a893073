"""`reason classify`, against HermiT or ELK alone, and what `--why` adds to it."""

from benchmarks.bench import Job, Target, ontostore, require
from ontostore import load
from ontostore.syntax.functional import parse_axioms
from tests.support.reasoning import all_inclusions
from tests.support.shared import REFEREE, SHARED

PEERS = {"pizza": ("HermiT", []), "galen-el": ("ELK", ["--elk"]), "go-2013": ("ELK", ["--elk"])}
UVULA = SHARED / "corpus/real/uvula-unsat.ofn"


def run(bench):
    output, expected = bench.folder / "inferred.ttl", []

    def keep(listing):
        expected[:] = parse_axioms(listing.read_text(encoding="utf-8"), {}, source="referee")

    def check(hierarchy):
        require(all_inclusions(load(hierarchy)) == set(expected), "the hierarchy is not the referee's")

    for name, source in bench.ontologies(*PEERS):
        peer, flags = PEERS[name]
        referee = Job(["bash", REFEREE, "classify", source, *flags, "--timeout", 600], check=keep)
        profile = ["--profile", "el"] if peer == "ELK" else []
        classify = Job(ontostore("reason", "classify", source, *profile, "-o", output), output, check)
        theirs, ours = bench.measure(referee, classify)
        bench.compare(" ".join(["classify", name, *profile]), ours, theirs, peer, Target(0.5) if profile else None)

    def check_reason(answer):
        require("DisjointWith" in answer.read_text(encoding="utf-8"), "the justification lacks the clash")

    for profile in ([], ["--profile", "el"]):
        asking = ontostore("reason", "satisfiable", UVULA, "UBERON:0010235", "--why", *profile)
        classify = Job(ontostore("reason", "classify", UVULA, *profile, "-o", output), output)
        bench.race(
            " ".join(["--why uvula", *profile]), Job(asking, check=check_reason, exit_code=1), classify, "classify"
        )
