"""Writes a list of changes as text, Markdown, HTML or JSON."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple

from ontostore.comparison.changes import Kind
from ontostore.comparison.rendering import Line

_TITLES = {
    Kind.LOGICAL: "Logical changes",
    Kind.ANNOTATION: "Annotations",
    Kind.DECLARATION: "Declarations",
    Kind.HEADER: "Header",
    Kind.TRIPLE: "Triples that are not OWL",
}
_STYLE = """\
body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem; overflow-wrap: anywhere } h2 { font-size: 1.2rem } h3 { font-size: 1rem; margin: 1rem 0 .2rem }
ins, del, small { display: block; padding: .1rem .5rem; font-family: ui-monospace, monospace; text-decoration: none;
  white-space: pre-wrap; overflow-wrap: anywhere }
ins { background: #2da44e26 } del { background: #cf222e26 } small { opacity: .75; padding-left: 2rem }
:root { color-scheme: light dark }"""


class DiffReport(NamedTuple):
    old: str
    new: str
    lines: Sequence[Line]
    only_logical: bool


def _verdict(report: DiffReport) -> str:
    if not report.lines:
        return "No logical changes." if report.only_logical else "No changes."
    return "" if report.lines[0].kind is Kind.LOGICAL else "No logical changes."


def _sections(report: DiffReport) -> Iterator[tuple[str, list[tuple[str, list[tuple[str, str]]]]]]:
    """Return each title with its headings, and under each heading rows of a mark (`+`, `-` or none) and a text."""
    for kind, of_kind in groupby(report.lines, lambda line: line.kind):
        lines = list(of_kind)
        added = sum(line.added for line in lines)
        groups = [(heading, list(_rows(list(some)))) for heading, some in groupby(lines, lambda line: line.heading)]
        yield f"{_TITLES[kind]}: {len(lines) - added:,} removed, {added:,} added", groups


def _rows(lines: list[Line]) -> Iterator[tuple[str, str]]:
    for (added, written), alike in groupby(lines, lambda line: (line.added, line.written)):
        texts = [line.text for line in alike]
        is_as_written = len(texts) == len(written) == 1 and f"{written[0]}  [".startswith(f"{texts[0]}  [")
        yield from [("+" if added else "-", text) for text in (written if is_as_written else texts)]
        yield from [("", f"written as: {text}") for text in written if not is_as_written]


def _block(groups: list[tuple[str, list[tuple[str, str]]]], margin: str) -> str:
    rows = []
    for heading, marked in groups:
        rows += [margin + heading, *(f"{mark:<2}{margin}{'' if mark else '  '}{text}" for mark, text in marked)]
    return "\n".join(rows)


def _text(report: DiffReport) -> str:
    sections = [f"{title}\n{_block(groups, '  ')}" for title, groups in _sections(report)]
    return "\n\n".join(filter(None, [_verdict(report), *sections])) + "\n"


def _markdown(report: DiffReport) -> str:
    """Write Markdown with the user's text only inside fences, which are longer than any run of backticks in it."""
    sections = []
    for title, groups in _sections(report):
        block = _block(groups, "  ")
        fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", block))])
        sections.append(f"### {title}\n\n{fence}diff\n{block}\n{fence}")
    return "\n\n".join(filter(None, [_verdict(report), *sections])) + "\n"


def _html(report: DiffReport) -> str:
    title = escape(f"Changes from {report.old} to {report.new}")
    page = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title>\n<style>\n{_STYLE}\n</style>\n</head>\n<body>\n<h1>{title}</h1>",
    ]
    if verdict := _verdict(report):
        page.append(f"<p>{verdict}</p>")
    for section, groups in _sections(report):
        page.append(f"<h2>{section}</h2>")
        for heading, rows in groups:
            page.append(f"<h3>{escape(heading)}</h3>")
            for mark, text in rows:
                tag = {"+": "ins", "-": "del", "": "small"}[mark]
                page.append(f"<{tag}>{escape(f'{mark} {text}'.lstrip())}</{tag}>")
    return "\n".join([*page, "</body>\n</html>\n"])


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
        "same_logic": all(line.kind is not Kind.LOGICAL for line in report.lines),
        "changes": changes,
    }
    return json.dumps(whole, indent=2, ensure_ascii=False) + "\n"


FORMATS: dict[str, Callable[[DiffReport], str]] = {"text": _text, "markdown": _markdown, "html": _html, "json": _json}
