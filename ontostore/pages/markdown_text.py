"""The Markdown of annotations as HTML. Most annotations are plain text, so syntax that would swallow any is off."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markupsafe import Markup, escape

_MAY_BE_MARKDOWN = re.compile(r"[*_`\n]|\]\(|://")
_ADDRESS = re.compile(r"""https?://(?:[^\s<>"\\()\[\]]|\([^\s<>"()]*\))+(?<![.,;:!?'])""")
_SWALLOWING = ["code", "entity", "escape", "hr", "lheading", "reference"]


def markdown_html(text: str) -> Markup:
    """Render Markdown. Raw HTML stays text, an image becomes a link, and only web addresses are links.

    >>> print(markdown_html("A **big** <b>cat</b> of 2*3*4 m"))
    <p>A <strong>big</strong> &lt;b&gt;cat&lt;/b&gt; of 2*3*4 m</p>
    """
    if not _MAY_BE_MARKDOWN.search(text):
        return Markup("<p>{}</p>").format(text)
    return Markup(_parser().render(text).strip())


@cache
def _parser() -> MarkdownIt:
    parser = _WebLinksOnly("commonmark", {"html": False, "breaks": True}).enable("table").disable(_SWALLOWING)
    parser.inline.ruler.before("emphasis", "asterisk_in_word", _asterisk_in_word)
    parser.add_render_rule("text", _text)
    parser.add_render_rule("image", _image)
    # A page has its own headings, and its security policy forbids the styles that align a table's cells.
    for rule, html in {"heading_open": "<h4>", "heading_close": "</h4>", "th_open": "<th>", "td_open": "<td>"}.items():
        parser.add_render_rule(rule, lambda *_, html=html: html)
    return parser


class _WebLinksOnly(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return url.lower().startswith(("http://", "https://"))


def _asterisk_in_word(state: StateInline, silent: bool) -> bool:
    at, text = state.pos, state.src
    if text[at] != "*" or not (text[at - 1 : at].isalnum() and text[at + 1 : at + 2].isalnum()):
        return False
    state.pending += "" if silent else "*"
    state.pos += 1
    return True


def _link(address: object, text: str) -> Markup:
    return Markup('<a href="{}" rel="noreferrer">{}</a>').format(address, text)


def _is_in_link(tokens: Sequence[Token], at: int) -> bool:
    return next((token.nesting > 0 for token in reversed(tokens[:at]) if token.tag == "a"), False)


def _text(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
    text = tokens[at].content
    if "://" not in text or _is_in_link(tokens, at):
        return str(escape(text))
    pieces, end = [], 0
    for address in _ADDRESS.finditer(text):
        pieces += [escape(text[end : address.start()]), _link(address[0], address[0])]
        end = address.end()
    return "".join([*pieces, escape(text[end:])])


def _image(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
    address, text = tokens[at].attrs["src"], tokens[at].content
    return str(_link(address, text or str(address)) if address else escape(text))
