"""What drawings show, and that they can be read."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

import ontostore
from ontostore.errors import LimitError
from ontostore.lite.drawing import svg
from ontostore.lite.drawing.layout import laid_out
from tests.support.lightweight import lite
from tests.support.shared import shared

SVG = "{http://www.w3.org/2000/svg}"


def boxes(drawing):
    """Each with its style, its lines and its rectangle."""
    return [
        (
            group.get("class"),
            [text.text for text in group.iter(SVG + "text")],
            [float(group[0].get(name)) for name in ("x", "y", "width", "height")],
        )
        for group in ElementTree.fromstring(drawing).iter(SVG + "g")
        if group.get("class")
    ]


def test_foaf_has_every_term_in_few_boxes_that_do_not_overlap():
    foaf = ontostore.LiteOntology(ontostore.load(shared("corpus/real/foaf.rdf")))
    drawn = boxes(foaf.draw())
    captions = {line for _, lines, _ in drawn for line in lines}
    assert {"foaf:Person", "Organization", "≥1 knows", "≥1 inverse knows", "≥1 age [at most 1]"} <= captions
    assert len(drawn) < 40 < len(captions)
    for (_, _, (x, y, width, height)), (_, _, (x2, y2, width2, height2)) in combinations(drawn, 2):
        assert x + width <= x2 or x2 + width2 <= x or y + height <= y2 or y2 + height2 <= y


def test_the_layout_uncrosses_lines_and_leads_long_ones_around_boxes():
    places, routes = laid_out([20] * 6, [[], [], [1], [0], [2, 1], [3]])
    assert (places[0].y < places[1].y) == (places[3].y < places[2].y) == (places[5].y < places[4].y)
    _, crossing, _ = routes[4, 1]
    assert all(abs(crossing.y - place.y) > 10 for place in places if place.column == crossing.column)


def test_cycles_disjointness_and_empty_nodes():
    text = "EquivalentClasses(:A :B) DisjointClasses(:A :C :D) SubClassOf(:E :C) SubClassOf(:E :D) SubClassOf(:F :E)"
    assert sorted((style, *lines) for style, lines, _ in boxes(lite(text).draw())) == [
        ("empty", ":E (empty, root cause)"),
        ("empty", ":F (empty, rank 1)"),
        ("hub", "disjoint"),
        ("named", ":A", "≡ :B"),
        ("named", ":C"),
        ("named", ":D"),
    ]


def test_a_plain_bound_is_a_note_and_no_empty_node():
    drawn = boxes(lite("FunctionalDataProperty(:d) DataPropertyRange(:d xsd:boolean)").draw())
    assert [(style, lines) for style, lines, _ in drawn] == [("counted", ["≥1 :d [xsd:boolean, at most 1]"])]


def test_the_part_around_a_term():
    chain = " ".join(f"SubClassOf(:{sub} :{sup})" for sub, sup in ["AB", "BC", "CD", "DE", "XD"])
    drawn = boxes(lite(f"{chain} DisjointClasses(:E :Y)").draw([":C"]))
    assert sorted(lines[0] for _, lines, _ in drawn) == [":B", ":C", ":D", ":E", ":Y", "disjoint"]


def test_labels_stay_text():
    label = '<b>\\"&#1; `x` \\\\ %%\x01'
    ontology = lite(f'SubClassOf(:A :B) AnnotationAssertion(rdfs:label :A "{label}")')
    assert boxes(ontology.draw())[1][1] == ['<b>"&#1; `x` \\ %% ']
    assert r'n1 [label="<b>\"&amp;#1; `x` \\ %% \l"' in ontology.draw(format="dot")
    assert "n1 -> n0;" in ontology.draw(format="dot")
    assert re.search(r'n1\("(#\d+;|[\w ;])+"\):::named\n  n1 --> n0', ontology.draw(format="mermaid"))


def test_nothing_to_draw_and_too_much(monkeypatch):
    assert boxes(lite("").draw()) == []
    monkeypatch.setattr(svg, "_MOST_BOXES", 1)
    with pytest.raises(LimitError, match="draw the part around some terms"):
        lite("SubClassOf(:A :B)").draw()
