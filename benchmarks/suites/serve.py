"""`ontostore serve` on loopback: queries during edits, and how soon search and term pages answer."""

import gc
import random
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from statistics import median, quantiles
from time import perf_counter

import ontostore
from benchmarks.bench import ONTOLOGIES, require
from ontostore.pages.page_names import page_names
from tests.support.serving import edit, rows, serving

CLIENTS, SECONDS = 16, 30
PAGES, MOST_MILLISECONDS = 200, 200
BUSIEST_PAGES = ("GO_0008150", "GO_0065007", "RO_0002211", "BFO_0000050")
# One rename changes dozens of triples, so half of one would show as both names, or as fewer uses.
NAMES = ("MozzarellaTopping", "Renamed")
USES = """SELECT ?term (COUNT(*) AS ?n) {
  VALUES ?term { :MozzarellaTopping :Renamed } { ?term ?p ?o } UNION { ?s ?p ?term }
} GROUP BY ?term"""


def run(bench):
    _queries_during_edits(bench)
    for name, source in bench.ontologies("go-2013"):
        _latencies(bench, name, source)


def _queries_during_edits(bench):
    with serving(ONTOLOGIES["pizza"], "--edit") as server, server.client() as editor:
        (whole,) = rows(editor, USES)
        end = perf_counter() + SECONDS

        def ask(_):
            seen = []
            with server.client() as client:
                while (started := perf_counter()) < end:
                    answer = rows(client, USES)
                    require([row["n"] for row in answer] == [whole["n"]], f"a torn read: {answer}")
                    seen.append((answer[0]["term"], perf_counter() - started))
            return seen

        with ThreadPoolExecutor(CLIENTS) as threads:
            clients = threads.map(ask, range(CLIENTS))
            edits = 0
            for old, new in cycle([NAMES, NAMES[::-1]]):
                if perf_counter() > end:
                    break
                reply = edit(editor, f"/ontologies/pizza/terms/{old}", "rename", name=new)
                require(reply.status_code == 303, f"an edit failed: {reply.text}")
                edits += 1
            answers = [answer for seen in clients for answer in seen]
    require(len({term for term, _ in answers}) == 2, "the queries saw no edit")
    bench.figure(f"{CLIENTS} clients for {SECONDS} s, with no error and no torn read", len(answers), "queries")
    bench.figure("meanwhile", edits, "edits")
    bench.figure("median query", median(seconds for _, seconds in answers) * 1000, "ms")


def _latencies(bench, name, source):
    classes = sorted(ontostore.load(source).classes, key=lambda view: view.iri)
    pages = page_names(view.iri for view in classes)
    chosen = random.Random(1).sample(classes, PAGES)
    terms = [pages[view.iri] for view in chosen] + list(BUSIEST_PAGES)
    words = [(view.label or view.iri)[: 1 + at % 20] for at, view in enumerate(chosen)]
    # The client's own collector would otherwise scan the ontology in the middle of a timed request.
    del classes, chosen
    gc.collect()
    started = perf_counter()
    with serving(source) as server, server.client() as client:
        bench.figure(f"{name}: address printed after", perf_counter() - started, "s")
        home = client.get("/api/ontologies").json()[0]["page"]
        client.get(f"{home}/terms/{terms[0]}")
        bench.figure(f"{name}: read, indexed and normalized after", perf_counter() - started, "s")

        def timed(path, wanted, **parameters):
            before = perf_counter()
            reply = client.get(home + path, params=parameters, headers={"Accept": "text/html"})
            require(reply.status_code == 200 and wanted in reply.text, f"{path} {parameters}: {reply.text}")
            return (perf_counter() - before) * 1000

        for job, times in {
            "search": [timed("/search", "data-iri", q=word, part=1) for word in words],
            "term page": [timed(f"/terms/{term}", 'id="axioms"') for term in terms],
        }.items():
            bench.figure(f"{name}: {job}, median", median(times), "ms")
            bench.figure(f"{name}: {job}, 95th percentile", quantiles(times, n=20)[-1], "ms")
            bench.figure(f"{name}: {job}, slowest", max(times), "ms", MOST_MILLISECONDS)
