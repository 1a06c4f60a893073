"""Replacing a file only by a complete one."""

import errno
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ontostore.errors import OutputError

DRAFT_SUFFIX = ".ontostore-part"
_LONGEST_STEM = 50
_OPEN_DESCRIPTOR = re.compile(r"/dev/(stdout|stderr|fd/\d+)|/proc/[^/]+/fd/\d+")


@contextmanager
def replacing(path: str | Path) -> Iterator[BinaryIO]:
    """Yield a file to write to, which replaces `path` once the block has ended without an error.

    Until then it is a hidden draft in the same folder; the draft of a killed process is removed by the next one that
    writes `path`. A symbolic link and the old file's permissions stay. Devices and pipes are written directly.
    """
    check_writable(path)
    try:
        if _is_stream(Path(path)):
            # Appending leaves alone what a shell has already put in the file behind /dev/stdout.
            with Path(path).open("ab") as stream:
                yield stream
        else:
            with _draft_of(Path(os.path.realpath(path))) as draft:
                yield draft
    except BrokenPipeError:
        raise
    except OSError as error:
        raise unwritable(error, str(path)) from error


def check_writable(path: str | Path) -> None:
    """Raise the error that `replacing` would, as far as it can be foreseen, and touch nothing."""
    try:
        target = Path(os.path.realpath(path))
        if target.is_dir() or str(path).endswith(("/", os.sep)):
            raise OutputError("is a folder; name a file in it", str(path))
        if _is_stream(Path(path)):
            return
        if not target.parent.is_dir():
            folder = target.parent if Path(path).is_symlink() else Path(path).parent
            raise OutputError(f"there is no folder {folder}", str(path))
        if target.exists() and not os.access(target, os.W_OK):
            raise OutputError("the file is read-only", str(path))
        if not os.access(target.parent, os.W_OK | os.X_OK):
            raise OutputError(f"no permission to write in the folder {target.parent}", str(path))
    except OSError as error:
        raise unwritable(error, str(path)) from error


def unwritable(error: OSError, name: str) -> OutputError:
    cause = "the disk is full" if error.errno == errno.ENOSPC else (error.strerror or str(error)).lower()
    return OutputError(f"cannot write: {cause}", name)


def _is_stream(path: Path) -> bool:
    if _OPEN_DESCRIPTOR.fullmatch(str(path.absolute())):
        return True
    try:
        return not stat.S_ISREG(path.stat().st_mode)
    except (FileNotFoundError, NotADirectoryError):
        return False


@contextmanager
def _draft_of(target: Path) -> Iterator[BinaryIO]:
    stem = f".{target.name[:_LONGEST_STEM]}."
    _remove_abandoned(target.parent, stem)
    draft = target.with_name(f"{stem}{os.urandom(6).hex()}{DRAFT_SUFFIX}")
    try:
        with draft.open("xb") as file:
            _lock(file)
            _copy_permissions(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
            if sys.platform == "win32":
                file.close()
            draft.replace(target)
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise


def _copy_permissions(target: Path, draft: Path) -> None:
    """Give the draft the old file's permissions, as far as the file system and the user's rights allow."""
    with suppress(OSError):
        old = target.stat()
        draft.chmod(stat.S_IMODE(old.st_mode))
        if sys.platform != "win32":
            os.chown(draft, -1, old.st_gid)
            os.chown(draft, old.st_uid, -1)


def _remove_abandoned(folder: Path, stem: str) -> None:
    with suppress(OSError):
        for draft in folder.iterdir():
            if draft.name.startswith(stem) and draft.name.endswith(DRAFT_SUFFIX):
                with suppress(OSError):
                    with draft.open("rb") as file:
                        abandoned = _lock(file)
                    if abandoned:
                        draft.unlink()


def _lock(file: BinaryIO) -> bool:
    """Mark a draft as in use while it is open; false if it already is. Windows itself protects an open file."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            return False
    return True
