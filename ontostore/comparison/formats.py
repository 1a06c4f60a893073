"""Writes a list of changes as text, Markdown, HTML or JSON."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from html import escape
from itertools import groupby, product
from typing import NamedTuple

from ontostore.comparison.changed_words import Piece, changed_words, in_brackets, visible
from ontostore.comparison.changes import Change, Kind, Version, changes_between
from ontostore.comparison.rendering import Line, lines_of
from ontostore.comparison.summary import Event, TermChange, summary_of
from ontostore.limits import Limits
from ontostore.owl.document import Document
from ontostore.owl.terms import Terms

_TITLES = {
    Kind.LOGICAL: "Logical changes",
    Kind.ANNOTATION: "Annotations",
    Kind.DECLARATION: "Declarations",
    Kind.HEADER: "Header",
    Kind.TRIPLE: "Triples that are not OWL",
}
_MOST_PAIRED = 60
_STYLE = """\
body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem; overflow-wrap: anywhere } h2 { font-size: 1.2rem } h3 { font-size: 1rem; margin: 1rem 0 .2rem }
ins, del, small { display: block; padding: .1rem .5rem; font-family: ui-monospace, monospace; text-decoration: none;
  white-space: pre-wrap; overflow-wrap: anywhere }
ins { background: #2da44e26 } del { background: #cf222e26 } small { opacity: .75; padding-left: 2rem }
ins mark { background: #2da44e66 } del mark { background: #cf222e66 } mark { color: inherit }
:root { color-scheme: light dark }"""


class DiffReport(NamedTuple):
    old: str
    new: str
    lines: Sequence[Line]
    """For JSON every change; for people, those that a rename does not account for."""
    only_logical: bool
    same_logic: bool
    summary: Sequence[TermChange]
    terms: Terms


def report_on(
    old: Document,
    new: Document,
    changes: Sequence[Change],
    summary: Sequence[TermChange],
    *,
    only_logical: bool = False,
    as_written: bool = False,
    same_logic: bool,
) -> DiffReport:
    """Return the report that lists these changes."""
    terms = Terms(new, old)
    old_name = Terms(old, new, prefixes=terms.prefixes).shown
    lines = lines_of(changes, terms, terms.shown, old_name, as_written=as_written)
    return DiffReport(old.source, new.source, lines, only_logical, same_logic, summary, terms)


def report_between(old: Document, new: Document, limits: Limits) -> DiffReport:
    """Compare two ontologies by meaning, and report every change."""
    before, after = Version(old, limits), Version(new, limits)
    changes = changes_between(before, after)
    summary = summary_of(changes, before.source, after.source)
    same_logic = all(change.kind is not Kind.LOGICAL for change in changes)
    return report_on(before.source, after.source, changes, summary.terms, same_logic=same_logic)


class _Row(NamedTuple):
    mark: str
    """`+`, `-`, or none for a remark."""
    text: str
    pieces: Sequence[Piece] = ()
    """How it differs from its counterpart on the other side."""


_Groups = list[tuple[str, list[_Row]]]


def verdict(report: DiffReport) -> str:
    if not report.lines and not report.summary:
        return "No logical changes." if report.only_logical else "No changes."
    return "No logical changes." if report.same_logic else ""


def _summary(report: DiffReport) -> Iterator[tuple[str, _Groups]]:
    groups = [
        (event.capitalize(), [_Row("", _in_words(change, report.terms)) for change in alike])
        for event, alike in groupby(report.summary, lambda change: change.event)
    ]
    if groups:
        yield "Terms: " + ", ".join(f"{len(rows):,} {event.lower()}" for event, rows in groups), groups


def _in_words(change: TermChange, terms: Terms) -> str:
    name = terms.names[change.iri]
    term = f"{name} ({change.label})" if change.label else name
    if change.event is Event.RENAMED:
        return f"{terms.names[change.old[0]]} → {term}"
    if change.event is Event.RELABELLED:
        old, new = (", ".join(json.dumps(x, ensure_ascii=False) for x in side) for side in (change.old, change.new))
        return f"{name}: {old or 'none'} → {new or 'none'}"
    if change.event is Event.REDEFINED:
        return term
    old, new = (", ".join(map(terms.described, side)) for side in (change.old, change.new))
    if change.event is Event.OBSOLETED:
        return f"{term}, replaced by {new}" if new else term
    if old and new:
        return f"{term}: from {old} to {new}"
    return f"{term}: no longer under {old}" if old else f"{term}: now under {new}" if new else term


def _sections(report: DiffReport) -> Iterator[tuple[str, _Groups]]:
    """Return each title with its headings, and the rows under each heading."""
    yield from _summary(report)
    yield from change_sections(report)


def change_sections(report: DiffReport) -> Iterator[tuple[str, _Groups]]:
    """Return the sections that follow the summary by term."""
    for kind, of_kind in groupby(report.lines, lambda line: line.kind):
        groups = [(heading, _rows(list(some))) for heading, some in groupby(of_kind, lambda line: line.heading)]
        marks = [row.mark for _, rows in groups for row in rows]
        yield f"{_TITLES[kind]}: {marks.count('-'):,} removed, {marks.count('+'):,} added", groups


def _rows(lines: list[Line]) -> list[_Row]:
    rows: list[_Row] = []
    whole: set[tuple[str, str]] = set()
    edited = _edited_texts(lines)
    for (added, written), group in groupby(lines, lambda line: (line.added, line.written)):
        mark, alike = "+" if added else "-", list(group)
        is_as_written = len(alike) == len(written) == 1 and f"{written[0]}  [".startswith(f"{alike[0].text}  [")
        if is_as_written or alike[0].is_definition:
            rows += [_Row(mark, text, edited.get(alike[0], ())) for text in written if (mark, text) not in whole]
            whole.update((mark, text) for text in written)
        else:
            rows += [_Row(mark, line.text, edited.get(line, ())) for line in alike]
            rows += [_Row("", f"written as: {text}") for text in written]
    return rows


def _edited_texts(lines: list[Line]) -> dict[Line, list[Piece]]:
    """Pair each removed text with an added one of the same property that is like it."""
    edited: dict[Line, list[Piece]] = {}
    texts = {line: line.written[0] if line.written else line.text for line in lines if line.text_property}
    if len(texts) > _MOST_PAIRED:
        return edited
    for old, new in product(texts, texts):
        is_free = new.added > old.added and old not in edited and new not in edited
        if is_free and old.text_property == new.text_property and (pieces := changed_words(texts[old], texts[new])):
            edited[old] = edited[new] = pieces
    return edited


def _block(groups: _Groups) -> str:
    shown = []
    for heading, rows in groups:
        shown.append(f"  {heading}")
        for mark, text, pieces in rows:
            shown.append(f"{mark}   {text}" if mark else f"      {text}")
            if pieces and mark == "+":
                shown.append(f"      changed: {in_brackets(pieces)}")
    return "\n".join(shown)


def _text(report: DiffReport) -> str:
    sections = [f"{title}\n{_block(groups)}" for title, groups in _sections(report)]
    return "\n\n".join(filter(None, [verdict(report), *sections])) + "\n"


def _markdown(report: DiffReport) -> str:
    """Write Markdown with the user's text only inside fences, which are longer than any run of backticks in it."""
    sections = []
    for title, groups in _sections(report):
        block = _block(groups)
        fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", block))])
        sections.append(f"### {title}\n\n{fence}diff\n{block}\n{fence}")
    return "\n\n".join(filter(None, [verdict(report), *sections])) + "\n"


def _html(report: DiffReport) -> str:
    title = escape(f"Changes from {report.old} to {report.new}")
    page = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title>\n<style>\n{_STYLE}\n</style>\n</head>\n<body>\n<h1>{title}</h1>",
    ]
    if words := verdict(report):
        page.append(f"<p>{words}</p>")
    for section, groups in _sections(report):
        page.append(f"<h2>{section}</h2>")
        for heading, rows in groups:
            page += [f"<h3>{escape(heading)}</h3>", *map(_html_row, rows)]
    return "\n".join([*page, "</body>\n</html>\n"])


def _html_row(row: _Row) -> str:
    tag = {"+": "ins", "-": "del", "": "small"}[row.mark]
    stretches = [(piece.new if row.mark == "+" else piece.old, piece.old != piece.new) for piece in row.pieces]
    marked = "".join(
        f"<mark>{escape(visible(x))}</mark>" if is_changed and x else escape(x) for x, is_changed in stretches
    )
    return f"<{tag}>{f'{row.mark} '.lstrip()}{marked or escape(row.text)}</{tag}>"


def _json(report: DiffReport) -> str:
    changes = [
        {
            "kind": line.kind,
            "change": "added" if line.added else "removed",
            "entity": line.entity,
            "statement": line.text,
            "written": line.written,
        }
        for line in report.lines
    ]
    whole = {
        "old": report.old,
        "new": report.new,
        "same": not changes,
        "same_logic": report.same_logic,
        "terms": [change._asdict() for change in report.summary],
        "changes": changes,
    }
    return json.dumps(whole, indent=2, ensure_ascii=False) + "\n"


FORMATS: dict[str, Callable[[DiffReport], str]] = {"text": _text, "markdown": _markdown, "html": _html, "json": _json}
