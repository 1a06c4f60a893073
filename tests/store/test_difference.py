"""Checksums and differences are held to Oxigraph's own test of isomorphism."""

from hypothesis import given, settings
from hypothesis import strategies as st

from ontostore.store.checksums import checksum_of_lines
from ontostore.store.difference import difference
from tests.support.syncing import canonical

nodes = st.sampled_from(["_:a", "_:b", "_:c", "_:d", "<urn:x>"])
values = nodes | st.sampled_from(['"_:a"', '"x _:b"@en'])
graphs = st.lists(st.tuples(nodes, st.sampled_from(["<urn:p>", "<urn:q>"]), values), max_size=7, unique=True)


def text(triples, prefix="_:"):
    return "".join(
        " ".join(t.replace("_:", prefix) if t[0] == "_" else t for t in triple) + " .\n" for triple in triples
    ).encode()


@settings(max_examples=300, derandomize=True, deadline=None)
@given(graphs, st.data())
def test_a_checksum_and_a_difference_see_every_edit_and_no_label(old, data):
    labels = dict(
        zip(["_:a", "_:b", "_:c", "_:d"], data.draw(st.permutations(["_:a", "_:b", "_:c", "_:d"])), strict=True)
    )
    same = data.draw(st.permutations([tuple(labels.get(term, term) for term in triple) for triple in old]))
    assert checksum_of_lines([text(old)]) == checksum_of_lines([text(same)])
    new = list(dict.fromkeys([*same[data.draw(st.integers(0, 1)) :], *data.draw(graphs)[:1]]))
    is_same = canonical(text(old)) == canonical(text(new))
    assert (checksum_of_lines([text(old)]) == checksum_of_lines([text(new)])) == is_same
    changes = difference({"g": [text(old)]}, {"g": [text(new, "_:new")]})
    removed, added = (delta.lines().get("g", []) for delta in (changes.removed, changes.added))
    kept = [line for line in text(old).decode().splitlines(keepends=True) if line not in removed]
    assert canonical("".join(kept + added).encode()) == canonical(text(new))
    assert (not removed and not added) == is_same
