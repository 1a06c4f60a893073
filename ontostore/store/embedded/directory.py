"""Open the directory of an Oxigraph store, and never any other directory."""

import os
import re
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

import pyoxigraph

from ontostore.errors import StoreError

_IN_USE = "the store is in use by another program; try again when that has finished"
# What RocksDB has written before the file CURRENT makes a directory a database.
_FIRST_FILES = re.compile(r"LOCK|LOG(\.old\.\d+)?|IDENTITY|MANIFEST-\d+|\d+\.dbtmp|lost\+found")


def open_to_read(path: Path, name: str, locks: ExitStack) -> pyoxigraph.Store:
    """Any number of programs may read at once. Writers are kept out until `locks` is closed."""
    _require_store(path, name)
    _keep_writers_out(path / "LOCK", name, locks)
    return pyoxigraph.Store.read_only(str(path))


def open_to_write(path: Path, name: str, create: bool) -> pyoxigraph.Store:
    if create and is_unused(path):
        path.mkdir(parents=True, exist_ok=True)
    else:
        _require_store(path, name)
    if _is_served_read_only(path):
        cause = "`oxigraph serve-read-only` is serving this store, and would give wrong answers after a write"
        raise StoreError(f"{cause}; stop it first, or use `oxigraph serve` and --endpoint", name)
    try:
        store = pyoxigraph.Store(path)
    except OSError as error:
        if re.search("While lock file|lock hold by|Failed to create lock", str(error)):
            raise StoreError(_IN_USE, name) from None
        raise
    # The files of a bulk load that was killed belong to no graph, and RocksDB does not know of them.
    for leftover in path.glob("bulk-*.sst"):
        leftover.unlink()
    return store


def size_of(path: Path) -> int:
    total = 0
    for file in path.iterdir():
        # RocksDB removes files in the background.
        with suppress(FileNotFoundError):
            total += file.stat().st_size
    return total


def is_unused(path: Path) -> bool:
    """Tell whether the directory is missing or empty, or the making of a store in it was cut short."""
    if not path.is_dir():
        return not path.exists()
    files = list(path.iterdir())
    is_log_ours = not (path / "LOG").is_file() or b"RocksDB" in _start_of(path / "LOG") or not _start_of(path / "LOG")
    return is_log_ours and all(_FIRST_FILES.fullmatch(file.name) for file in files)


def _is_served_read_only(path: Path) -> bool:
    """Look for the server among the processes, since it takes no lock. Only Linux shows them."""
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            words = os.fsdecode((process / "cmdline").read_bytes()).split("\0")
            if "serve-read-only" in words:
                places = [process / "cwd" / re.sub("^(--location=|-l=?)", "", word) for word in words[1:] if word]
                if any(place.is_dir() and place.samefile(path) for place in places):
                    return True
    return False


def _require_store(path: Path, name: str) -> None:
    if not path.exists():
        raise StoreError("no such store; `ontostore load FILE --store DIR` makes one", name)
    if not path.is_dir():
        raise StoreError("this is a file, and a store is a directory", name)
    if is_unused(path):
        raise StoreError("the directory holds no store yet; `ontostore load FILE --store DIR` makes one", name)
    is_database = (path / "CURRENT").is_file() and re.fullmatch(rb"MANIFEST-\d+\n", _start_of(path / "CURRENT"))
    if not is_database or _is_another_programs(path):
        raise StoreError("the directory holds other files and is no Oxigraph store; it was left as it is", name)


def _is_another_programs(path: Path) -> bool:
    """Oxigraph would open any RocksDB database, and add its own tables to it."""
    settings = []
    for file in path.glob("OPTIONS-*[0-9]"):
        # A writer replaces these files as it starts.
        with suppress(FileNotFoundError):
            settings.append(file.read_bytes())
    if settings:
        return not any(b'"id2str"' in text for text in settings)
    return any(path.glob("*.ldb"))


def _start_of(file: Path) -> bytes:
    with file.open("rb") as stream:
        return stream.read(200)


def _keep_writers_out(lock: Path, name: str, locks: ExitStack) -> None:
    """Reading beside a writer is undefined in Oxigraph, so take a shared lock where a writer takes a sole one."""
    if sys.platform == "win32" or not lock.exists():
        return
    import fcntl

    # Such locks belong to a process: ours would not conflict with our own writer's, and closing it would end both.
    identity = lock.stat()
    for descriptor in Path("/dev/fd").glob("[0-9]*"):
        with suppress(OSError):
            number = int(descriptor.name)
            if os.path.samestat(os.fstat(number), identity) and fcntl.fcntl(number, fcntl.F_GETFL) & os.O_RDWR:
                raise StoreError("the store is in use elsewhere in this program; close it there, or share it", name)
    try:
        fcntl.lockf(locks.enter_context(lock.open("rb")), fcntl.LOCK_SH | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise StoreError(_IN_USE, name) from None
