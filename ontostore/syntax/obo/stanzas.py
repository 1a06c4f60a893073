"""Splits an OBO file into stanzas, and each line into its tag, value and qualifiers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ontostore.errors import InputError
from ontostore.syntax.terminals import QUOTED

SCOPES = ("EXACT", "BROAD", "NARROW", "RELATED")
OLD_SYNONYMS = {f"{scope.lower()}_synonym": scope for scope in SCOPES}
_RENAMED = {"xref_analog": "xref", "xref_unknown": "xref", "xref_unk": "xref", "use_term": "consider"}
WITH_XREFS = frozenset(["def", "expand_assertion_to", "expand_expression_to", "synonym", *OLD_SYNONYMS])
_WITH_QUOTES = WITH_XREFS | {"xref", "property_value", "subsetdef", "synonymtypedef", "idspace", "relationship"}
_STANDARD_TAGS = _WITH_QUOTES | frozenset(
    re.findall(
        r"\S+",
        """format-version data-version date saved-by auto-generated-by import default-namespace remark ontology
        id name namespace alt_id comment subset is_a intersection_of union_of equivalent_to disjoint_from is_obsolete
        replaced_by consider created_by creation_date is_anonymous builtin instance_of domain range inverse_of
        transitive_over holds_over_chain equivalent_to_chain disjoint_over is_cyclic is_reflexive is_symmetric
        is_asymmetric is_anti_symmetric is_transitive is_functional is_inverse_functional is_metadata_tag
        is_class_level""",
    )
)

_QUALIFIER = rf"""\s*+([^\s=,{{}}]++)\s*+=\s*+({QUOTED}|[^\s,{{}}"][^,{{}}"]*+)\s*+,?+"""
_QUALIFIERS = rf"\{{(?P<qualifiers>(?:{_QUALIFIER})*)\s*+\}}"
_END = rf"(?:{_QUALIFIERS}\s*+)?(?:!.*)?"
_PLAIN_VALUE = re.compile(rf"(?P<value>(?>[^\\!{{]++|\\.?|\{{)*?){_END}", re.DOTALL)
_LIST = rf"""\[(?:[^\\"\[\]]++|\\.|{QUOTED})*+\]"""
_QUOTING_VALUE = re.compile(rf"""(?P<value>(?>[^\\!{{"\[]++|\\.?|{QUOTED}|{_LIST}|[{{\[])*?){_END}""", re.DOTALL)
_XREF = re.compile(
    rf"""\s*+(?P<id>(?:[^\\",{{]++|\\.?)*+)(?P<description>{QUOTED})?\s*+(?:{_QUALIFIERS})?\s*+(?:,|\Z)"""
)
_DESCRIBED = re.compile(rf"(?P<id>.*?)(?:\s(?P<description>{QUOTED}))?", re.DOTALL)
_TEXT_WITH_XREFS = re.compile(rf"({QUOTED})([^\[]*+)(?:\[(.*)\])?", re.DOTALL)
_ONE_TEXT = re.compile(rf"""{QUOTED}(?:\s[^"\[!{{]*+)?(?:{_LIST})?\s*+{_END}""", re.DOTALL)
_QUOTE = re.compile(r'\\.|"')
_AFTER_DEFINITION = re.compile(rf"\s*+(?P<xrefs>{_LIST})?\s*+{_END}", re.DOTALL)
_AFTER_SYNONYM = re.compile(rf"""\s*+(?:(?i:{"|".join(SCOPES)})(?:\s++[^\s"\[!{{]++)?)?{_AFTER_DEFINITION.pattern}""")
_WORD = re.compile(rf"""{QUOTED}|(?:[^\s\\]++|\\.?)++""", re.DOTALL)
# A backslash at the end of a line joins it to the next, unless that one starts a clause or a stanza of its own.
_CONTINUATION = r"(?>\r\n|[\r\n])(?![ \t]*+(?:[a-z][a-z_-]*+:(?!//)|\[(?:Term|Typedef|Instance)\]))"
_LINE = re.compile(rf"(?:[^\r\n\\]++|\\(?:[^\r\n]|{_CONTINUATION})?)*+(?:\r\n|[\r\n]|\Z)")
# Files that were joined with `cat` may have a byte-order mark at the start of any line.
_TAG = re.compile(r"\ufeff?\s*+([^\s:!\[]++)\s*+:\s*+")
_FIRST_WORD = re.compile(r"\ufeff?\s*+([\w-]++)(?:\s++(?=[^\s!])|(?=\"))")
_HEADING = re.compile(r"\ufeff?\s*+\[([^\]]*+)\]\s*+(?:!.*)?", re.DOTALL)
_ESCAPES = {"n": "\n", "t": "\t", "W": " "}


def unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), text) if "\\" in text else text


def word_text(word: str) -> str:
    """Return a word or a quoted string, without quotes and escapes."""
    return unescaped(word[1:-1] if is_quoted(word) else word)


def is_quoted(word: str) -> bool:
    return len(word) > 1 and word[0] == '"' == word[-1]


def _qualifiers(block: str | None) -> tuple[tuple[str, str], ...]:
    return tuple((name, word_text(value.strip())) for name, value in re.findall(_QUALIFIER, block)) if block else ()


class Xref(NamedTuple):
    id: str
    description: str | None
    qualifiers: tuple[tuple[str, str], ...] = ()


class Clause(NamedTuple):
    """One line. The methods read its value, and raise an `InputError` with no place."""

    tag: str
    value: str
    """With its escapes."""
    qualifiers: tuple[tuple[str, str], ...]
    line: int
    column: int

    def words(self, fewest: int, most: int) -> list[str]:
        """Return the words, each still with its quotes and escapes."""
        words = _WORD.findall(self.value)
        if not fewest <= len(words) <= most:
            bound, count = ("at least", fewest) if len(words) < fewest else ("at most", most)
            raise InputError(f"expected {bound} {count} value{'s' * (count > 1)}, found {len(words)}")
        return words

    def id(self) -> str:
        return unescaped(self.words(1, 1)[0])

    def is_true(self) -> bool:
        if self.value.lower() not in ("true", "false"):
            raise InputError(f"expected true or false, found {self.value[:40]!r}")
        return self.value.lower() == "true"

    def xref(self) -> Xref:
        match = _DESCRIBED.fullmatch(self.value)
        assert match is not None, "any text is an id"
        return Xref(unescaped(match["id"].strip()), match["description"] and word_text(match["description"]))

    def text_with_xrefs(self) -> tuple[str, list[str], list[Xref]]:
        """Return the parts of `"text" WORD WORD [xref, xref]`."""
        match = _TEXT_WITH_XREFS.fullmatch(self.value)
        if match is None:
            raise InputError('expected "quoted text", and then cross-references in [brackets]')
        xrefs, listed, at = [], match[3] or "", 0
        while at < len(listed):
            if (xref := _XREF.match(listed, at)) is None:
                raise InputError(f"cannot read the cross-reference {listed[at:].strip()[:40]!r}")
            if xref["id"].strip() or xref["description"]:
                description = xref["description"] and word_text(xref["description"])
                xrefs.append(Xref(unescaped(xref["id"].strip()), description, _qualifiers(xref["qualifiers"])))
            at = xref.end()
        return word_text(match[1]), [unescaped(word) for word in match[2].split()], xrefs


@dataclass
class Stanza:
    kind: str
    """`Term`, `Typedef` or `Instance`; empty for the header."""
    line: int
    id: str = ""
    clauses: list[Clause] = field(default_factory=list)

    def tagged(self, tag: str) -> list[Clause]:
        return [clause for clause in self.clauses if clause.tag == tag]

    def says(self, tag: str) -> bool:
        return any(clause.value.lower() == "true" for clause in self.tagged(tag))


def parse_stanzas(text: str, source: str, repairs: dict[str, list[int]]) -> list[Stanza]:
    """Return the header and the stanzas, merging those of one kind and id. `repairs` gains the lines of each repair."""
    merged: dict[tuple[str, str], Stanza] = {}
    for stanza in _stanzas(text, source, repairs):
        ids = stanza.tagged("id")
        if stanza.kind and (len({clause.value for clause in ids}) != 1 or not ids[0].value):
            line = ids[-1].line if ids else stanza.line
            raise InputError(f"a [{stanza.kind}] stanza needs exactly one id", source, line, 1)
        stanza.id = unescaped(ids[0].value) if stanza.kind else ""
        if (first := merged.setdefault((stanza.kind, stanza.id), stanza)) is not stanza:
            first.clauses += stanza.clauses
    return list(merged.values())


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the lines with their numbers, and with their continuations joined to them."""
    number = 1
    for match in _LINE.finditer(text):
        line, joins = match[0].removesuffix("\n").removesuffix("\r"), 0
        if "\n" in line or "\r" in line:
            line, joins = re.subn(r"\\(?:\r\n?|\n)", "", line)
        yield number, line
        number += 1 + joins


def _with_inner_quotes_escaped(line: str, start: int, tag: str, source: str, number: int) -> str:
    """Escape the quotes before the one that ends the text, which is told by what follows it."""
    quotes = [found.start() for found in _QUOTE.finditer(line, start) if found[0] == '"']
    if quotes[:1] != [start]:
        return line
    ending = _AFTER_SYNONYM if tag.endswith("synonym") else _AFTER_DEFINITION
    endings = {at: found for at in quotes[1:] if (found := ending.fullmatch(line, at + 1))}
    ends = [at for at, found in endings.items() if found["xrefs"]] or list(endings)
    if len(ends) > 1:
        cause = f'{tag}: the text could end at more than one quote; write each quote inside it as \\"'
        raise InputError(cause, source, number, ends[0] + 1)
    if not ends:
        return line
    inside = _QUOTE.sub(lambda found: '\\"' if found[0] == '"' else found[0], line[start + 1 : ends[0]])
    return line[: start + 1] + inside + line[ends[0] :]


def _stanzas(text: str, source: str, repairs: dict[str, list[int]]) -> Iterator[Stanza]:
    stanza = Stanza("", 1)
    tags = dict(_RENAMED)  # One string for each tag, however many lines have it.
    for number, line in _lines(text):
        tagged = _TAG.match(line)
        if not tagged and (word := _FIRST_WORD.match(line)) and (word[1] in _STANDARD_TAGS or word[1] in tags):
            tagged = word
            repairs.setdefault("a tag lacks its colon, and was read as if it had one", []).append(number)
        if tagged:
            tag, start = tags.setdefault(tagged[1], tagged[1]), tagged.end()
            if tag in WITH_XREFS and line.count('"') > 2 and not _ONE_TEXT.fullmatch(line, start):
                as_written, line = line, _with_inner_quotes_escaped(line, start, tag, source, number)
                if line != as_written:
                    repairs.setdefault("quotes inside a quoted text are not escaped, and were kept", []).append(number)
            if "\\" in line or "{" in line or '"' in line:
                match = (_QUOTING_VALUE if tag in _WITH_QUOTES else _PLAIN_VALUE).fullmatch(line, start)
                if match is None and tag == "xref":  # A lone quote is then part of the id.
                    match = _PLAIN_VALUE.fullmatch(line, start)
                if match is None:
                    raise InputError(f"{tag}: a quote is never closed", source, number, line.rfind('"') + 1)
                value, qualifiers = match["value"], _qualifiers(match["qualifiers"])
            else:
                value, qualifiers = line[start:].partition("!")[0], ()
            stanza.clauses.append(Clause(tag, value.rstrip(), qualifiers, number, start + 1))
        elif (heading := _HEADING.fullmatch(line)) and heading[1]:
            yield stanza
            stanza = Stanza(heading[1], number)
        elif line.strip() and not line.lstrip().startswith("!"):
            raise InputError(f"expected 'tag: value' or '[Term]', found {line.strip()[:40]!r}", source, number, 1)
    yield stanza
