"""The published ontologies of the corpus, and a reading of them that does not go through ontostore."""

from unittest.mock import patch

import pytest
import rdflib

from tests.support.shared import HAS_CORPUS, shared_files

# The default run takes a few files of different kinds; the sweep takes the others.
QUICK = {"bfo-core.ofn", "family-swrl.owl", "foaf.rdf", "koala.owl", "pizza.owl", "sosa.ttl"}
INVALID = {"primer.ttl"}


def rdf_syntax(path):
    """rdflib's name for the syntax, or None if it is not RDF."""
    by_suffix = {".ttl": "turtle", ".jsonld": "json-ld", ".nt": "nt"}
    return by_suffix.get(path.suffix) or ("xml" if b"<rdf:RDF" in path.read_bytes()[:10_000] else None)


def real_files(only_rdf=False):
    """Parameters for one test for each valid file of corpus/real."""
    files = shared_files("corpus/real/*")
    if not HAS_CORPUS:
        return files
    return [
        pytest.param(path, id=path.name, marks=() if path.name in QUICK else pytest.mark.sweep)
        for (path,), _, _ in files
        if path.name not in INVALID and (not only_rdf or rdf_syntax(path))
    ]


def sampled_forms(forms):
    """Parameters for one test for each form. The default run takes `owl`, and the sweep the others."""
    return [pytest.param(form, marks=() if form == "owl" else pytest.mark.sweep) for form in forms]


def triples_of(path):
    """Each term in N-Triples. Oxigraph would lower the case of language tags and keep line breaks in XML attributes."""
    with patch.object(rdflib, "NORMALIZE_LITERALS", False):
        text = rdflib.Graph().parse(path, format=rdf_syntax(path)).serialize(format="nt")
    return [tuple(line.removesuffix(" .").split(" ", 2)) for line in sorted(text.split("\n")) if line]


def save_triples(triples, path):
    path.write_text("".join(f"{' '.join(triple)} .\n" for triple in triples), encoding="utf-8")
    return path


def alone(source, folder):
    """A copy without its siblings, among which ontostore would find imports and the referee would not."""
    copy = folder / "alone" / source.name
    copy.parent.mkdir()
    copy.write_bytes(source.read_bytes())
    return copy
