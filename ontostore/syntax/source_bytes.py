"""The bytes of a document: read, decompressed and within the size limit."""

import gzip
import io
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

from ontostore.errors import InputError, LimitError
from ontostore.limits import Limits

_CHUNK = 1 << 20
_KEPT_IN_MEMORY = 64 << 20
_GZIP = b"\x1f\x8b"
# A download of a .gz file may have been compressed once more on its way.
_MOST_LAYERS = 2


def file_content(path: Path, source: str, limits: Limits) -> bytes:
    try:
        if path.is_dir():
            raise InputError("this is a folder, not a file; a store is named with --store", source)
        if not path.is_file():
            with path.open("rb") as stream:
                return stream_content(stream, source, limits)
        _check_size(path.stat().st_size, source, limits)
        return unpacked(path.read_bytes(), source, limits)
    except FileNotFoundError:
        hint = "; download it first" if source.startswith(("http:/", "https:/")) else ""
        raise InputError(f"no such file{hint}", source) from None
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}", source) from None


def stream_content(stream: IO[bytes], source: str, limits: Limits) -> bytes:
    try:
        return unpacked(collected(_pieces(stream), source, limits), source, limits)
    except (OSError, EOFError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}", source) from None


def file_head(path: Path, size: int) -> bytes:
    """Return at most `size` bytes from the start of a file, decompressed, or none if it cannot be read."""
    try:
        with path.open("rb") as stream:
            head = stream.read(size)
            stream.seek(0)
            return gzip.GzipFile(fileobj=stream).read(size) if head.startswith(_GZIP) else head
    except (OSError, EOFError, zlib.error):
        return b""


def collected(pieces: Iterable[bytes], source: str, limits: Limits) -> bytes:
    """Join the pieces. Large input waits on disk, so that an endless one is refused before it fills the memory."""
    import tempfile

    with tempfile.SpooledTemporaryFile(_KEPT_IN_MEMORY) as spool:
        for piece in pieces:
            _check_size(spool.tell() + len(piece), source, limits)
            spool.write(piece)
        spool.seek(0)
        return spool.read()


def unpacked(data: bytes, source: str, limits: Limits) -> bytes:
    for _ in range(_MOST_LAYERS):
        if data.startswith(_GZIP):
            try:
                data = _decompressed(data, source, limits)
            except (OSError, EOFError, zlib.error) as error:
                raise InputError(f"the gzip data is cut short or damaged ({error})", source) from None
    return data


def _decompressed(data: bytes, source: str, limits: Limits) -> bytes:
    """Decompress the content. A large one is measured first, so that a gzip bomb cannot fill the memory."""
    kept = io.BytesIO()
    size = 0
    for piece in _pieces(gzip.GzipFile(fileobj=io.BytesIO(data))):
        size += len(piece)
        _check_size(size, source, limits)
        if size <= _KEPT_IN_MEMORY:
            kept.write(piece)
    if size > _KEPT_IN_MEMORY:
        kept = io.BytesIO()
        kept.writelines(_pieces(gzip.GzipFile(fileobj=io.BytesIO(data))))
    return kept.getvalue()


def _pieces(stream: IO[bytes] | gzip.GzipFile) -> Iterator[bytes]:
    while piece := stream.read(_CHUNK):
        yield piece.encode() if isinstance(piece, str) else piece


def _check_size(size: int, source: str, limits: Limits) -> None:
    if size > limits.size:
        raise LimitError(f"it holds more than {limits.size:,} bytes; raise the limit with --limit size=N", source)
