"""`convert` and `normalize` from RDF/XML to RDF/XML, against py-horned-owl's load and save, and against pyoxigraph.

pyoxigraph only parses and writes the triples, so it shows the limit.
"""

import gzip
import sys
from functools import partial

from benchmarks.bench import Job, Target, ontostore, require
from benchmarks.bench import run as run_untimed
from benchmarks.checks import same_axioms, same_meaning

HORNED = "import sys, pyhornedowl as h; h.open_ontology_from_file(sys.argv[1], 'rdf').save_to_file(sys.argv[2], 'rdf')"
OXIGRAPH = "import sys, pyoxigraph as o; o.serialize(o.parse(path=sys.argv[1]), sys.argv[2])"


def as_rdfxml(source, folder):
    file = folder / "source.rdf"
    if source.name.endswith(".owl.gz"):
        file.write_bytes(gzip.decompress(source.read_bytes()))
    else:
        run_untimed(ontostore("convert", source, "-o", file))
    return file


def run(bench):
    converted, normal, theirs = (bench.folder / f"{name}.rdf" for name in ("converted", "normal", "peer"))
    for name, original in bench.ontologies("obi-merged", "galen-el", "go-2013"):
        source = as_rdfxml(original, bench.folder)
        convert, normalize, limit, horned = bench.measure(
            Job(ontostore("convert", source, "-o", converted), converted, partial(same_axioms, source)),
            Job(ontostore("normalize", source, "-o", normal), normal, partial(same_meaning, source, form="owl")),
            *(Job([sys.executable, "-c", program, source, theirs], theirs) for program in (OXIGRAPH, HORNED)),
        )
        require(theirs.stat().st_size > converted.stat().st_size / 2, f"py-horned-owl has left out much of {name}")
        bench.compare(f"convert {name}", convert, horned, "py-horned-owl")
        bench.compare(f"normalize {name}", normalize, horned, "py-horned-owl", Target(1.0))
        bench.compare(f"normalize {name}", normalize, limit, "pyoxigraph")
