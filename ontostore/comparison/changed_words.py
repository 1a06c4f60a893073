"""Finds the words in which two versions of a long text differ."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

_TOKEN = re.compile(r"\\.|\w+|.", re.DOTALL)
_LONG = 60
_MOST_TOKENS = 4000
_CONTEXT = 20
_VISIBLE = {" ": "␣", "\t": "⇥"}


class Piece(NamedTuple):
    """A stretch of both texts. Where nothing has changed, `old` and `new` are equal."""

    old: str
    new: str


def changed_words(old: str, new: str) -> list[Piece]:
    """Cut two texts into pieces, or return none if the change is plain to see or the texts have little in common.

    >>> changed_words("a  cat", "a cat")
    [Piece(old='a ', new='a '), Piece(old=' ', new=''), Piece(old='cat', new='cat')]
    """
    if old == new or (max(len(old), len(new)) < _LONG and "".join(old.split()) != "".join(new.split())):
        return []
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    if max(len(before), len(after)) > _MOST_TOKENS:  # Matching is quadratic, so this takes whole sentences.
        before, after = (re.split(r"(?<=\. )", text) for text in (old, new))
    pieces: list[Piece] = []
    for tag, start, end, new_start, new_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        piece = Piece("".join(before[start:end]), "".join(after[new_start:new_end]))
        if tag != "equal" and len(pieces) > 1 and pieces[-1].old == " ":
            gap, earlier = pieces.pop(), pieces.pop()
            piece = Piece(earlier.old + gap.old + piece.old, earlier.new + gap.new + piece.new)
        pieces.append(piece)
    kept = sum(len(piece.old) for piece in pieces if piece.old == piece.new)
    return pieces if 2 * kept > min(len(old), len(new)) else []


def visible(text: str) -> str:
    """Return a changed stretch with signs for its white space, except for single spaces between words."""

    def signs(found: re.Match[str]) -> str:
        return "".join(_VISIBLE.get(space, f"\\u{ord(space):04x}") for space in found[0])

    is_blank = not text.strip()
    return re.sub(r"\s+" if is_blank else r"\s{2,}|[^\S ]", signs, text)


def in_brackets(pieces: Sequence[Piece]) -> str:
    """Return the changes with a little context, in the notation of `git diff --word-diff`.

    >>> in_brackets(changed_words("a  cat", "a cat"))
    'a [-␣-]cat'
    """
    shown = []
    for at, (old, new) in enumerate(pieces):
        if old != new:
            shown += [f"[-{visible(old)}-]" * bool(old), f"{{+{visible(new)}+}}" * bool(new)]
            continue
        head, tail = old[:_CONTEXT] * (at > 0), old[-_CONTEXT:] * (at < len(pieces) - 1)
        shown.append(old if len(old) <= len(head) + len(tail) + 1 else f"{head}…{tail}")
    return "".join(shown)
