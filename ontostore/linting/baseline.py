"""A baseline lists known findings in a TSV file, by what identifies them."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

from ontostore.errors import InputError
from ontostore.linting.findings import Finding
from ontostore.sparql.formats import escape_controls
from ontostore.syntax.decoding import as_utf8

KEY_COLUMNS = ("check", "entity", "property", "value")

_ESCAPES = str.maketrans({"\t": "\\t", "\n": "\\n", "\r": "\\r"})
_FORMULA = re.compile(r"^(?= *[=+\-@])")


def key_of(finding: Finding) -> list[str]:
    return [getattr(finding, column) or "" for column in KEY_COLUMNS]


def tsv_line(cells: Iterable[str]) -> str:
    """Join cells, each on one line, and none such that a spreadsheet would run it."""
    return "\t".join(_FORMULA.sub("'", escape_controls(cell.translate(_ESCAPES))) for cell in cells)


def baseline_text(findings: Iterable[Finding]) -> str:
    lines = sorted({tsv_line(key_of(finding)) for finding in findings})
    return "".join(f"{line}\n" for line in (tsv_line(KEY_COLUMNS), *lines))


def read_baseline(path: Path) -> set[str]:
    """Return the keys in a baseline, or in a TSV or JSON report, each as its `tsv_line`."""
    try:
        text = as_utf8(path.read_bytes(), str(path))[0].decode().replace("\r\n", "\n")
        if text.lstrip().startswith("{"):
            return {tsv_line(entry[name] or "" for name in KEY_COLUMNS) for entry in json.loads(text)["findings"]}
        header, *rows = [line.split("\t") for line in text.split("\n") if line and not line.startswith("#")]
        columns = [header.index(name) for name in KEY_COLUMNS]
        # An editor may have trimmed the empty cells at the end of a line.
        return {"\t".join(row[at] if at < len(row) else "" for at in columns) for row in rows}
    except FileNotFoundError:
        raise InputError("there is no such baseline; --write-baseline FILE makes one", str(path)) from None
    except OSError as error:
        raise InputError(error.strerror or "cannot be read", str(path)) from error
    except (ValueError, KeyError, TypeError, AttributeError):
        cause = f"this is not a baseline, which is TSV with the columns {', '.join(KEY_COLUMNS)}, or a JSON report"
        raise InputError(cause, str(path)) from None
