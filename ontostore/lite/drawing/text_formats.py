"""Writes a picture in the languages of Graphviz and of Mermaid, which lay it out themselves."""

import re

from ontostore.lite.drawing.picture import COLOURS, Picture, Style


def dot_text(picture: Picture) -> str:
    lines = [
        f'digraph "{_dot_escaped(picture.title)}" {{',
        "  rankdir=RL;",
        '  node [shape=box, style="rounded,filled", fontname="Helvetica"];',
    ]
    for at, box in enumerate(picture.boxes):
        fill, outline = COLOURS[box.style]
        label = "".join(f"{_dot_escaped(line)}\\l" for line in box.lines)
        lines.append(f'  n{at} [label="{label}", fillcolor="{fill}", color="{outline}"];')
        look = f' [dir=none, style=dashed, color="{outline}"]' if box.style is Style.HUB else ""
        lines += [f"  n{at} -> n{parent}{look};" for parent in box.above]
    return "\n".join([*lines, "}", ""])


def mermaid_text(picture: Picture) -> str:
    lines = ["flowchart RL"]
    for at, box in enumerate(picture.boxes):
        lines.append(f'  n{at}("{"<br>".join(map(_mermaid_escaped, box.lines))}"):::{box.style}')
        lines += [f"  n{at} {'-.-' if box.style is Style.HUB else '-->'} n{parent}" for parent in box.above]
    used = {box.style for box in picture.boxes}
    lines += [
        f"  classDef {s} fill:{fill},stroke:{line},color:#000" for s, (fill, line) in COLOURS.items() if s in used
    ]
    return "\n".join([*lines, ""])


def _dot_escaped(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")


def _mermaid_escaped(text: str) -> str:
    """Escape a label, in which Mermaid would read HTML, Markdown, mathematics and its own directives."""
    return re.sub(r"""["#&<>`*_%$\\]|(?<=\bfa):""", lambda found: f"#{ord(found[0])};", text)
