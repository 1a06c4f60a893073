"""The text of OBO lines and stanzas: their escapes, and the order in which the OWL API puts them."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

_ABOUT = "is_anonymous name namespace alt_id def comment subset synonym xref"
_OBSOLETION = "is_obsolete replaced_by consider created_by creation_date"
_ORDERS = {
    "": """format-version data-version date saved-by auto-generated-by subsetdef synonymtypedef default-namespace
        namespace-id-rule idspace treat-xrefs-as-equivalent treat-xrefs-as-genus-differentia
        treat-xrefs-as-relationship treat-xrefs-as-is_a remark import ontology property_value owl-axioms
        treat-xrefs-as-has-subclass treat-xrefs-as-reverse-genus-differentia""",
    "Term": f"""{_ABOUT} builtin is_a intersection_of union_of equivalent_to disjoint_from relationship property_value
        {_OBSOLETION}""",
    "Typedef": f"""{_ABOUT} property_value domain range builtin holds_over_chain is_anti_symmetric is_cyclic
        is_reflexive is_symmetric is_transitive is_functional is_inverse_functional is_a equivalent_to disjoint_from
        inverse_of transitive_over equivalent_to_chain disjoint_over relationship {_OBSOLETION} expand_assertion_to
        expand_expression_to is_metadata_tag is_class_level is_asymmetric""",
    "Instance": f"{_ABOUT} instance_of property_value relationship {_OBSOLETION}",
}
TAG_RANKS = {kind: {tag: rank for rank, tag in enumerate(tags.split())} for kind, tags in _ORDERS.items()}
"""For the header and each kind of stanza, the tags that it may have."""
_is_opaque = re.compile(r"[^:]+:[0-9:]+").fullmatch


class Line(NamedTuple):
    tag: str
    text: str
    """With its escapes."""
    values: tuple[str, ...]
    """What lines with one tag are sorted by."""
    qualifiers: str = ""
    is_explained: bool = False
    """Its values are ids, whose names follow as a comment."""


def _escaper(special: str) -> Callable[[str], str]:
    table = str.maketrans({"\n": "\\n", **{character: f"\\{character}" for character in f"\\{special}"}})
    is_needed = re.compile(f"[\n{re.escape(special)}\\\\]").search
    return lambda text: text.translate(table) if is_needed(text) else text


_in_quotes = _escaper('"')
_in_value = _escaper('"{}!')
_in_comment = _escaper("{}!")
_in_xref = _escaper(',:"{}!')
_in_listed_xref = _escaper(',:"{}[]')


def quoted(text: str) -> str:
    return f'"{_in_quotes(text)}"'


def unquoted(text: str, tag: str = "") -> str:
    return (_in_comment if tag == "comment" else _in_value)(text)


def xref_text(xref: str, *, is_listed: bool, keeps_spaces: bool) -> str:
    escape = _in_listed_xref if is_listed else _in_xref
    prefix, colon, local = xref.partition(":")
    text = f"{escape(prefix)}{colon}{escape(local)}" if prefix else escape(xref)
    return text if keeps_spaces else text.replace(" ", "\\ ")


def qualifier_block(qualifiers: Iterable[tuple[str, str]]) -> str:
    block = ", ".join([f"{name}={quoted(value)}" for name, value in qualifiers])
    return f" {{{block}}}" if block else ""


def in_order(text: str) -> tuple[str, str]:
    """Return the key that sorts texts without regard to case, and then by it."""
    return text.lower(), text


def stanza_text(kind: str, id_: str, lines: Iterable[Line], names: Mapping[str, str]) -> str:
    """Return a stanza, or for no `kind` the header. `names` maps ids to their labels."""
    ranks = TAG_RANKS[kind]
    # The OWL API leaves lines with the same values in the order of a hash table, so any fixed order will do for them.
    ordered = sorted(set(lines), reverse=True)
    ordered.sort(key=lambda x: (ranks[x.tag], x.tag == "intersection_of" and len(x.values), *map(in_order, x.values)))
    rows = []
    if kind:
        is_named_elsewhere = id_ in names and all(line.tag != "name" for line in ordered)
        rows.append(f"[{kind}]\nid: {id_}{f' ! {names[id_]}' if is_named_elsewhere else ''}\n")
    for tag, text, values, qualifiers, is_explained in ordered:
        comment = ""
        if is_explained:
            explained = [*filter(_is_opaque, values[:-1]), values[-1]]
            comment = " ".join([names[value] for value in explained if value in names])
        rows.append(f"{tag}: {text}{qualifiers} ! {comment}\n" if comment else f"{tag}: {text}{qualifiers}\n")
    return "".join(rows) + "\n"
