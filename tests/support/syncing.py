"""A state machine that edits a store as other tools do, and holds `sync` to a fresh normalization."""

import pyoxigraph
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule, run_state_machine_as_test

import ontostore

APP, BASE, INTO, PUBLISHED = "urn:test:app", "urn:test:base", "urn:test:normal", "urn:test:published"
PREFIXES = """PREFIX : <urn:test:n#> PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
"""


def some(filler, on=":p"):
    return f"[ a owl:Restriction ; owl:onProperty {on} ; owl:someValuesFrom {filler} ]"


START = {
    BASE: f"<{BASE}> a owl:Ontology . :p a owl:ObjectProperty . :q a owl:ObjectProperty . :A rdfs:subClassOf :B .",
    APP: f"""<{APP}> a owl:Ontology ; owl:imports <{BASE}> .
        :A rdfs:seeAlso [ rdfs:comment "one" ], [ rdfs:comment "one", "two" ] .
        :A rdfs:subClassOf {some(some(some(":C", ":q"), ":q"))} .
        :B rdfs:subClassOf {some(some(some(":D", ":q"), ":q"))} .
        {" ".join(f":K{n} rdfs:subClassOf :A ." for n in range(20))}""",
}
names = st.sampled_from([":A", ":B", ":C", ":D"])
graphs = st.sampled_from([APP, BASE])
fillers = st.recursive(names, lambda inner: inner.map(some), max_leaves=2)


class SyncMachine(RuleBasedStateMachine):
    """`update` runs SPARQL on the store, and `dump` gives a graph as N-Triples, both without ontostore."""

    def __init__(self, store, update, dump):
        super().__init__()
        self.store, self.dump = store, dump
        self.update = lambda text: update(PREFIXES + text)
        for graph, text in START.items():
            self.insert(graph, text)
        store.normalize(APP, into=INTO, merge_imports=True)
        store.normalize(APP, "el")
        store.publish(BASE, PUBLISHED)

    def insert(self, graph, text):
        self.update(f"INSERT {{ GRAPH <{graph}> {{ {text} }} }} WHERE {{}}")

    def replace(self, graph, old, new, where):
        blocks = {"DELETE": old, "INSERT": new, "WHERE": where}
        self.update(" ".join(f"{keyword} {{ GRAPH <{graph}> {{ {text} }} }}" for keyword, text in blocks.items()))
        self.sync()

    def delete(self, graph, pattern):
        self.update(f"DELETE {{ GRAPH <{graph}> {{ {pattern} }} }} WHERE {{ GRAPH <{graph}> {{ {pattern} }} }}")
        self.sync()

    @rule(graph=graphs, sub=names, filler=fillers)
    def add_an_axiom(self, graph, sub, filler):
        self.insert(graph, f"{sub} rdfs:subClassOf {some(filler)} .")
        self.sync()

    @rule(graph=graphs, name=names, text=st.sampled_from(['"a \\"b\\"\\n"@en', '"één _:x"', "7"]))
    def add_a_label(self, graph, name, text):
        self.insert(graph, f"{name} rdfs:label {text} .")
        self.sync()

    @rule(graph=graphs, name=names, predicate=st.sampled_from(["rdfs:subClassOf", "rdfs:label"]))
    def remove_axioms(self, graph, name, predicate):
        self.delete(graph, f"{name} {predicate} ?o")

    @rule()
    def remove_a_blank_node_that_looks_like_another(self):
        self.update(f"""DELETE {{ GRAPH <{APP}> {{ ?s ?p ?r . ?r rdfs:comment "one" }} }}
            WHERE {{ GRAPH <{APP}> {{ ?r rdfs:comment "one" . ?s ?p ?r
            OPTIONAL {{ ?r rdfs:comment ?other FILTER (?other != "one") }} FILTER (!BOUND(?other)) }} }}""")
        self.sync()

    @rule()
    def exchange_fillers_deep_inside(self):
        fillers = "?a owl:someValuesFrom {} . ?b owl:someValuesFrom {}"
        where = f"{fillers.format(':C', ':D')} . ?a owl:onProperty :q . ?b owl:onProperty :q"
        self.replace(APP, fillers.format(":C", ":D"), fillers.format(":D", ":C"), where)

    @rule(graph=graphs, name=st.sampled_from([":p", ":q"]), is_transitive=st.booleans())
    def change_transitivity(self, graph, name, is_transitive):
        if is_transitive:
            self.insert(graph, f"{name} a owl:TransitiveProperty .")
            self.sync()
        else:
            self.update(f"DELETE DATA {{ GRAPH <{graph}> {{ {name} a owl:TransitiveProperty }} }}")
            self.sync()

    @rule(comes_back=st.booleans())
    def drop_the_import(self, comes_back):
        self.update(f"DROP SILENT GRAPH <{BASE}>")
        self.sync()
        if comes_back:
            self.insert(BASE, START[BASE])
            self.sync()

    def sync(self):
        before = {graph: sorted(self.dump(graph).splitlines()) for graph in START}
        names = {(each.source, each.form, each.kind): each.graph for each in self.store.graphs() if each.form}
        outcomes = self.store.sync()
        assert [outcome.error for outcome in outcomes if outcome.error] == []
        assert {outcome.state for outcome in self.store.sync(check=True)} <= {"current", "orphaned", "skipped"}
        fresh = pyoxigraph.Store()
        for graph, lines in before.items():
            fresh.load(b"\n".join(lines), pyoxigraph.RdfFormat.N_TRIPLES, to_graph=pyoxigraph.NamedNode(graph))
            assert canonical(b"\n".join(lines)) == canonical(self.dump(graph)), "the source was touched"
        if not before[BASE]:  # The import then leads to what was published of it.
            fresh.load(self.dump(PUBLISHED), pyoxigraph.RdfFormat.N_TRIPLES, to_graph=pyoxigraph.NamedNode(PUBLISHED))
        for each in self.store.graphs():
            if each.kind in ("normalized", "publication") and before[each.source]:
                assert names.get((each.source, each.form, each.kind), each.graph) == each.graph
                source = ontostore.load(fresh, graph=each.source, merge_imports=each.graph == INTO)
                normal = ontostore.normalize(source, each.form)
                assert canonical(self.dump(each.graph)) == canonical(normal.serialize("ntriples").encode())
                axioms = each.graph.removesuffix(":owl") + ":axioms"
                assert logical(self.dump(axioms)) == logical("".join(normal.normalization.axiom_graph()).encode())


def canonical(ntriples):
    """The triples with Oxigraph's spelling of literals, and its canonical labels for blank nodes."""
    store = pyoxigraph.Store()
    store.load(ntriples, pyoxigraph.RdfFormat.N_TRIPLES)
    dataset = pyoxigraph.Dataset(store)
    dataset.canonicalize(pyoxigraph.CanonicalizationAlgorithm.RDFC_1_0)
    return sorted(map(str, dataset))


def logical(ntriples):
    return sorted(map(str, pyoxigraph.parse(ntriples, pyoxigraph.RdfFormat.N_TRIPLES)))


def run_machine(make, examples, steps):
    options = {"max_examples": examples, "stateful_step_count": steps, "deadline": None, "derandomize": True}
    quick = settings(**options, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    run_state_machine_as_test(make, settings=quick)
