"""OpenLink Virtuoso 7."""

import re
from collections.abc import Mapping, Sequence
from typing import Any
from uuid import uuid4

from ontostore.owl.vocabulary import XSD
from ontostore.sparql.text import SparqlText
from ontostore.store.difference import Delta
from ontostore.store.interface import AS_WRITTEN
from ontostore.store.remote.cells import Cell, Solution
from ontostore.store.remote.dialects.standard import Dialect

_SYSTEM_GRAPHS = re.compile(
    r"http://www\.openlinksw\.com/schemas/virtrdf#|http://www\.w3\.org/(ns/ldp|2002/07/owl)#"
    r"|https?://(localhost(:\d+)?|localuriqaserver)/(DAV/?|sparql)"
)
_BULK = re.compile(r"^(DROP|(DELETE|INSERT) \{ GRAPH <[^>]*> \{ \?s )", re.MULTILINE)
_INEXACT = re.compile(rf'"\^\^<{XSD}(?!(integer|nonNegativeInteger|anyURI)>)[^>]*> \.\n')
_EXACT = "_exactly"
_BOOLEANS = {Cell("literal", digit, XSD + "boolean"): word for digit, word in (("0", "false"), ("1", "true"))}


class Virtuoso(Dialect):
    name = "Virtuoso"
    layouts = ((r"/sparql(-auth)?/?", "/sparql-auth", "/sparql-graph-crud-auth"),)
    has_default_graph = False  # It shows the union of all graphs in its place.
    has_blank_node_ids = True
    cuts_replies_at_random = False
    compiler_failures = (400, 500)
    triples_per_update = 200  # It compiles an update to SQL, which may not be long.
    patterns_per_update = 40
    triples_per_pattern = 20
    keeps_order_of_subquery = True

    def recognizes(self, headers: Mapping[str, str], answer: Mapping[str, Any]) -> bool:
        """Behind a proxy it is still known by a member that it adds to the JSON."""
        return super().recognizes(headers, answer) or "distinct" in answer["results"]

    def is_system_graph(self, graph: str) -> bool:
        return bool(_SYSTEM_GRAPHS.fullmatch(graph))

    def request(self, sparql: str) -> str:
        options = 'DEFINE sql:select-option "order, hash"\n' if AS_WRITTEN in sparql else ""
        if _BULK.search(sparql):
            options += "DEFINE sql:log-enable 3\n"  # Or a large graph overflows its transaction.
        # It keeps the plan for a text it has seen, and one made for a small graph can take minutes on a grown one.
        return f"{options}{sparql}\n# {uuid4().hex}\n"

    def rules_request(self, update: str) -> str:
        """Left to choose an order of joins, its compiler fails on some graphs and not on others."""
        return f'DEFINE sql:select-option "order"\n{update}'

    def insertion(self, quads: str) -> str:
        return f"INSERT {quads} WHERE {{}}"

    def can_delete(self, removed: Delta) -> bool:
        """Rule out most datatypes too, since a value that it sends may not match the one that it holds."""
        lines = (line for lines in removed.lines().values() for line in lines)
        return super().can_delete(removed) and not any(map(_INEXACT.search, lines))

    def misevaluates(self, query: SparqlText) -> bool:
        filters_text = query.uses("STRSTARTS") or (query.uses("REGEX") and query.uses("UNION"))
        return _repeats_a_path(query) or _has_detached_optional(query) or filters_text

    def projection(self, variables: Sequence[str]) -> str:
        """Also select STR of each variable, which has all digits of a number and the lasting id of a blank node."""
        exact = [
            f'(IF(isBlank(?{name}) || isNumeric(?{name}), STR(?{name}), "") AS ?{name}{_EXACT})' for name in variables
        ]
        return " ".join([super().projection(variables), *exact])

    def row(self, solution: Solution, variables: Sequence[str]) -> tuple[Cell | None, ...]:
        return tuple([_exact(solution, name) for name in variables])


def _exact(solution: Solution, name: str) -> Cell | None:
    cell, exact = solution.get(name), solution.get(name + _EXACT)
    if cell is None:
        return None
    text = _BOOLEANS.get(cell) or (exact and exact.text)
    return cell._replace(text=text) if text else cell


def _has_detached_optional(query: SparqlText) -> bool:
    """Tell whether an OPTIONAL shares no variable with what precedes it. Virtuoso then loses solutions."""
    for keyword in query.find_all("OPTIONAL"):
        inside = query.variables(keyword, query.closing(query.beside(keyword)))
        if set(query.variables(query.find("{"), keyword)).isdisjoint(inside):
            return True
    return False


def _repeats_a_path(query: SparqlText) -> bool:
    """Tell whether a path has `*`, `+` or `?`. Virtuoso refuses some of those, and misses solutions of others."""
    before = [query.beside(sign, -1) for sign in query.find_all("*", "+", "?")]
    return any(token.kind in ("iri", "name") or token.text in (")", "A") for token in before)
