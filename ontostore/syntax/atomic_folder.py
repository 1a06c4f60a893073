"""Replacing the files of a folder as one set, by one process at a time.

The folder itself stays, since it may be a mount point, a server's root or a git checkout with files of its own. New
files are drafted in a hidden folder inside it. One rename commits the draft; its files are then moved into place, and
if the process is killed while it moves them, the next writer finishes the move before it does anything else.
"""

import filecmp
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ontostore.errors import OutputError
from ontostore.syntax.atomic_file import DRAFT_SUFFIX, unwritable

WORK_FOLDER = DRAFT_SUFFIX
_LOCK, _DRAFT, _COMMITTED = "lock", "draft", "committed"
_NEW, _OBSOLETE = "new", "obsolete"


class FolderDraft:
    """The files that will replace those of a locked folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._draft = folder / WORK_FOLDER / _DRAFT

    def path(self, name: str) -> Path:
        """Return where to write the file that will have this relative name."""
        return _with_parents(self._draft / _NEW / name)

    def commit(self, earlier: Iterable[str]) -> None:
        """Put the drafted files in place, and remove those of the `earlier` ones that were not drafted again."""
        for name in earlier:
            if not (self._draft / _NEW / name).exists():
                _with_parents(self._draft / _OBSOLETE / name).touch()
        self._draft.rename(self._draft.with_name(_COMMITTED))


@contextmanager
def drafting(folder: Path) -> Iterator[FolderDraft]:
    """Lock the folder, waiting for any other writer, and yield a draft. Without `commit`, nothing changes."""
    try:
        places = [folder, *folder.parents]
        if blocker := next((path for path in places if os.path.lexists(path) and not path.is_dir()), None):
            raise OutputError("is a file; name a folder" if blocker.is_file() else "is not a folder", str(blocker))
        missing = [path for path in places if not path.exists()]
        try:
            with _locked(folder / WORK_FOLDER):
                _finish(folder)
                try:
                    yield FolderDraft(folder)
                finally:
                    try:
                        _finish(folder)
                    except KeyboardInterrupt:
                        _finish(folder)
                        raise
        finally:
            _remove_if_empty([folder / WORK_FOLDER, *missing])
    except OSError as error:
        raise unwritable(error, str(folder)) from error


@contextmanager
def _locked(work: Path) -> Iterator[None]:
    if work.is_symlink():
        raise OutputError("drafts go here, so it must not be a link", str(work))
    while True:
        work.mkdir(parents=True, exist_ok=True)
        try:
            file = (work / _LOCK).open("ab")
        except FileNotFoundError:
            if work.exists():
                raise
            continue  # Another writer has just tidied up.
        with file:
            _wait_for_lock(file.fileno())
            # The writer that we waited for removes its lock file, and a third may have made a new one.
            if os.fstat(file.fileno()).st_nlink:
                try:
                    yield
                finally:
                    with suppress(OSError):
                        (work / _LOCK).unlink()
                return


def _wait_for_lock(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX)


def _finish(folder: Path) -> None:
    """Move a committed draft into place, and discard any other. A file whose content is the same is left alone."""
    committed = folder / WORK_FOLDER / _COMMITTED
    for name in _files_in(committed / _OBSOLETE):
        _inside(folder, name).unlink(missing_ok=True)
        (committed / _OBSOLETE / name).unlink()
        _remove_if_empty(folder / parent for parent in name.parents[:-1])
    for name in _files_in(committed / _NEW):
        new, target = committed / _NEW / name, _with_parents(_inside(folder, name))
        # Renaming replaces a symbolic link, where writing would follow it out of the folder.
        if target.is_symlink() or not target.is_file() or not filecmp.cmp(new, target, shallow=False):
            new.replace(target)
    for leftover in (committed, committed.with_name(_DRAFT)):
        shutil.rmtree(leftover, ignore_errors=True)


def _files_in(root: Path) -> list[Path]:
    """Return the relative names, deepest first, so that an index comes after the files that it lists."""
    if root.is_symlink() or root.parent.is_symlink():
        raise OutputError("drafts go here, so it must not be a link", str(root))
    names = [Path(place, name).relative_to(root) for place, _, files in os.walk(root) for name in files]
    return sorted(names, key=lambda name: (-len(name.parts), name))


def _inside(folder: Path, name: Path) -> Path:
    if link := next((folder / parent for parent in name.parents[:-1] if (folder / parent).is_symlink()), None):
        raise OutputError("files go here, so it must be a folder, and no link", str(link))
    return folder / name


def _with_parents(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _remove_if_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()
