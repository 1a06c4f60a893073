"""Files that list terms, one a line, as ROBOT's users write them."""

import re
from pathlib import Path

from ontostore.limits import DEFAULT_LIMITS
from ontostore.notices import Notice
from ontostore.syntax.decoding import as_utf8
from ontostore.syntax.source_bytes import file_content

# IRIs contain `#`, so it starts a comment only after white space. A label in quotes may contain even that.
_TERM = re.compile(r"""('[^']*'|"[^"]*"|.*?)\s*(?:(?<!\S)#.*)?""")


def read_term_file(path: Path) -> tuple[list[str], list[Notice]]:
    """Return its terms, and a warning if its encoding had to be guessed."""
    data, warnings = as_utf8(file_content(path, str(path), DEFAULT_LIMITS), str(path))
    return parse_terms(data.decode()), warnings


def parse_terms(text: str) -> list[str]:
    """Return the terms in a text, without comments and blank lines.

    >>> parse_terms("# animals\\r\\nhttp://example.org/zoo#Lion  # big\\r\\n\\r\\n'cage #1'")
    ['http://example.org/zoo#Lion', "'cage #1'"]
    """
    # Files that were joined with `cat` have a byte-order mark in the middle.
    lines = [" ".join(line.split()) for line in text.replace("\ufeff", "").splitlines()]
    return [found[1] for line in lines if (found := _TERM.fullmatch(line)) and found[1]]
