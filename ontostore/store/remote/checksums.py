"""Checksums that a server computes, so that a graph need not be fetched to see whether it has changed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ontostore.errors import StoreError
from ontostore.owl.vocabulary import XSD, XSD_STRING
from ontostore.store.checksums import DIGITS, VERSION, checksum_from
from ontostore.store.remote.connection import retrying
from ontostore.store.remote.selection import Selection

_HAS_BLANK = "isBlank(?s) || isBlank(?o)"
_SUFFIX = (
    'IF(LANG(?o) != "", CONCAT("@", LCASE(LANG(?o))), '
    f'IF(DATATYPE(?o) = <{XSD_STRING}> || STRENDS(STR(?p), "ardinality"), "", CONCAT("^^<", STR(DATATYPE(?o)), ">")))'
)
# The key that `LineReader` makes of a line, without the labels of blank nodes.
_KEY = (
    'CONCAT(IF(isBlank(?s), "", CONCAT("<", STR(?s), ">")), " <", STR(?p), "> ", IF(isBlank(?o), "", '
    f"""IF(isLiteral(?o), CONCAT('"', STR(?o), '"', {_SUFFIX}), CONCAT("<", STR(?o), ">"))))"""
)


def checksum(triples: Selection) -> str:
    """Return the checksum of each `?s ?p ?o`. Of a triple with a blank node, only the labels and a hash are fetched."""
    if triples.protocol.dialect.has_blank_node_ids:
        return f"{VERSION}{triples.count()}:{first_release_checksum(triples)}"
    ground = replace(triples, pattern=f"{{ {triples.pattern} }} FILTER (!({_HAS_BLANK}))")
    ends = 'BIND (IF(isBlank(?s), ?s, "") AS ?a) BIND (IF(isBlank(?o), ?o, "") AS ?b)'
    pattern = f"{{ {{ {triples.pattern} }} FILTER ({_HAS_BLANK}) }} {ends} BIND (MD5({_KEY}) AS ?key)"
    blank = []
    for subject, key, value in replace(triples, variables=("a", "key", "b"), pattern=pattern).rows():
        if not (subject and key and value):
            raise StoreError("the server cannot compute the checksum of a graph", triples.protocol.name)
        blank.append((subject.text.encode(), key.text.encode(), value.text.encode(), "", b""))
    return checksum_from(ground.count(), _sum(ground, _KEY, DIGITS), blank)


def first_release_checksum(triples: Selection) -> str:
    """Return the checksum that release 0.1 stored. Where blank nodes have no ids, it sees only their neighbours."""
    has_ids = triples.protocol.dialect.has_blank_node_ids
    totals = [_sum(triples, _concatenated("spo", has_ids), 8)]
    if not has_ids:
        neighbours = replace(triples, pattern=f"{{ {triples.pattern} FILTER (isBlank(?o)) }} ?o ?q ?v")
        totals.append(_sum(neighbours, _concatenated("spoqv", has_ids), 8))
    return "-".join(map(str, totals))


def _sum(rows: Selection, text: str, digits: int) -> int:
    number = f'<{XSD}integer>(CONCAT("1", SUBSTR(REPLACE(MD5({text}), "[a-f]", ""), 1, {digits})))'
    total = retrying(partial(rows.aggregate, f"SUM({number})")) or "0"
    if not total.isdecimal() or (total == "0" and rows.count()):
        raise StoreError("the server cannot compute the checksum of a graph", rows.protocol.name)
    return int(total)


def _concatenated(names: Sequence[str], has_ids: bool) -> str:
    def spelled(name: str) -> str:
        text = f"STR(?{name})" if has_ids else f'IF(isBlank(?{name}), "", STR(?{name}))'
        if name in "ov":
            text += f', " ", IF(isLiteral(?{name}), CONCAT(LANG(?{name}), COALESCE(STR(DATATYPE(?{name})), "")), "")'
        return f'{text}, " "'

    return f"CONCAT({', '.join(map(spelled, names))})"
