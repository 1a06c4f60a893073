import pyoxigraph

from ontostore.axiom_graph.vocabulary import NAMED_KINDS, os_term, predicate_of
from ontostore.owl.node import CONSTRUCTS
from ontostore.packaged import QUERIES
from tests.support.shared import ROOT

BESIDE_FIELDS = ["conjunct", "mentions", "repeated", "position", "kind", "source", "sourceText", "rule"]
PROPERTIES = {predicate_of(field) for kind in CONSTRUCTS.values() if kind not in NAMED_KINDS for field in kind.fields}
PROPERTIES |= set(map(os_term, BESIDE_FIELDS))


def test_the_shipped_vocabulary_has_every_term_of_the_axiom_graph():
    described = {str(quad.subject) for quad in pyoxigraph.parse(path=QUERIES / "vocabulary.ttl")}
    assert PROPERTIES | {os_term(name) for name in CONSTRUCTS if name != "IRI"} <= described


def test_the_manual_lists_every_property():
    page = (ROOT / "docs/vocabulary.md").read_text()
    assert [term for term in PROPERTIES if f"| `os:{term[:-1].rpartition(':')[2]}` |" not in page] == []
