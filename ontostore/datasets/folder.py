"""Writes a dataset's folder, without touching a file that is somebody else's."""

import csv
import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ontostore.errors import OutputError
from ontostore.syntax.atomic_folder import WORK_FOLDER, drafting
from ontostore.syntax.listing import listed
from ontostore.syntax.writing import write_document

CARD = "card.json"


def check_folder(folder: Path) -> None:
    """Raise unless the folder is new, is empty, or holds an earlier dataset as it was written."""
    with drafting(folder):
        _earlier_files(folder)


def write_folder(folder: Path, files: Mapping[str, Any], card: Mapping[str, Any]) -> None:
    """Replace any earlier dataset by this one. The card gains each file's digest."""
    with drafting(folder) as draft:
        earlier = _earlier_files(folder)
        for name, content in files.items():
            _write(draft.path(name), content)
        _write(draft.path(CARD), {**card, "sha256": {name: _digest(draft.path(name)) for name in sorted(files)}})
        draft.commit(earlier)


def _earlier_files(folder: Path) -> list[str]:
    present = {
        path.relative_to(folder).as_posix(): path
        for path in sorted(folder.rglob("*"))
        if (path.is_symlink() or not path.is_dir()) and path.relative_to(folder).parts[0] != WORK_FOLDER
    }
    digests = _recorded_digests(folder / CARD)
    foreign = [
        name
        for name, path in present.items()
        if not (name == CARD and digests) and (name not in digests or digests[name] != _digest(path))
    ]
    if foreign:
        cause = f"the folder holds other or changed files ({listed(foreign)}); name a new or empty one"
        raise OutputError(cause, str(folder))
    return list(present)


def _write(path: Path, content: Any) -> None:
    import numpy

    if path.suffix == ".npy":
        numpy.save(path, content, allow_pickle=False)
    elif path.suffix == ".owl":
        write_document(content, path)
    else:
        # JSON stays ASCII, because its consumers open it in whatever encoding their platform has.
        with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as file:
            if path.suffix == ".tsv":
                csv.writer(file, delimiter="\t", lineterminator="\n").writerows(content)
            elif path.suffix == ".jsonl":
                file.writelines(json.dumps(line) + "\n" for line in content)
            else:
                file.write(json.dumps(content, indent=1, ensure_ascii=path.name != CARD) + "\n")


def _recorded_digests(card: Path) -> dict[str, str]:
    with suppress(OSError, ValueError, RecursionError):
        match json.loads(card.read_bytes()):
            case {"generator": "ontostore", "sha256": dict(digests)}:
                return digests
    return {}


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
