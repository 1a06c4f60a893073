"""Makes an update say which nodes it touches, so that no rule has to.

The node is the first variable of the DELETE template, or else of the INSERT template. It gains `os:rule <the rule>`.
"""

from ontostore.axiom_graph.vocabulary import RULE, rule_term
from ontostore.sparql.text import SparqlText


def marked_update(text: str, rule_name: str) -> str:
    sparql = SparqlText(text)
    blocks = sparql.blocks()
    for at, (opening, closing) in reversed(list(enumerate(blocks))):
        if sparql.beside(opening, -1).text != "WHERE":
            continue
        is_short = sparql.beside(opening, -2).text == "DELETE"
        before = [
            pair for pair in blocks[max(at - 2, 0) : at] if sparql.beside(pair[0], -1).text in ("DELETE", "INSERT")
        ]
        templates = [(opening, closing)] if is_short else before
        variables = [name for template in templates for name in sparql.variables(*template)]
        if not variables:
            continue
        marker = f"?{variables[0]} {RULE} {rule_term(rule_name)} ."
        first, last = templates[-1]
        if is_short:
            place, addition = sparql.beside(opening, -1).start, f" {sparql.between(first, last)} INSERT {{ {marker} }} "
        elif sparql.beside(first, -1).text == "INSERT":
            place, addition = first.end, f" {marker} "
        else:
            place, addition = last.end, f" INSERT {{ {marker} }}"
        text = text[:place] + addition + text[place:]
    return text
