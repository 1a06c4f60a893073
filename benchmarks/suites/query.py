"""Named queries on a stored galen-el, start-up included."""

from functools import partial

from benchmarks.bench import Job, ontostore, require
from benchmarks.bench import run as run_untimed
from ontostore import load, normalize

HEART = "http://www.co-ode.org/ontologies/galen#Heart"
MOST_SECONDS = 1
QUERIES = [
    ("counts", {}),
    ("characteristics", {}),
    ("general-class-axioms", {}),
    ("superclasses", {"class": HEART}),
    ("restrictions", {"class": HEART}),
    ("axioms-about", {"entity": HEART}),
    ("edges", {"class": HEART}),
    ("edges", {}),
    ("ancestors", {"class": HEART}),
    ("descendants", {"class": HEART}),
    ("uses", {"entity": HEART}),
]


def has_the_text(expected, output):
    require(output.read_text(encoding="utf-8") == expected, "the store answers otherwise than the file")


def run(bench):
    store = bench.folder / "store"
    for name, source in bench.ontologies("galen-el"):
        run_untimed(ontostore("load", source, "--store", store))
        run_untimed(ontostore("normalize", "--store", store))
        normal = normalize(load(source))
        (by_file,) = bench.measure(Job(ontostore("normalize", source, "-o", bench.folder / "normal.ttl")))
        for query, bindings in QUERIES:
            words = [word for variable, term in bindings.items() for word in ("--bind", f"{variable}={term}")]
            check = partial(has_the_text, normal.query(query, bindings=bindings).serialize())
            (cost,) = bench.measure(Job(ontostore("query", query, "--store", store, *words), check=check))
            bench.figure(f"{query}{' of one class' if bindings else ''}, {name}", cost.seconds, "s", MOST_SECONDS)
            if query == "ancestors":
                bench.figure(f"the same, against normalizing {name}", cost.seconds / by_file.seconds, "times", 0.25)
