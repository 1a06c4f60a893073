"""From the encoding that a file was saved in to UTF-8."""

import codecs
import re
from collections import Counter

from ontostore.errors import InputError
from ontostore.notices import Notice

_CHUNK = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Every syntax starts with ASCII, so the zero bytes give a wide encoding away.
_ZEROS = {"x000": "utf-32-le", "000x": "utf-32-be", "x0x0": "utf-16-le", "0x0x": "utf-16-be"}
_DECLARED = re.compile(rb"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.:\- ]*)["']""")
_NOT_ASCII = re.compile(rb"[\x80-\xff]+")
_WINDOWS_ONLY = re.compile(rb"[\x80-\x9f]")
_STRAY = re.compile("[\udc80-\udcff]")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}")
# The language of a literal that is not ASCII: as Turtle, as XML, and as JSON-LD puts it, after or before the text.
_TAGGED_TEXT = re.compile(
    rb"""[\x80-\xff][^"\x80-\xff]*"(?:@|\s*,\s*"@language"\s*:\s*")([a-z]{2})\b"""
    rb"""|lang=["']([a-z]{2})\b[^<>]*>[^<\x80-\xff]*[\x80-\xff]"""
    rb"""|"@language"\s*:\s*"([a-z]{2})\b[^"]*"\s*,\s*"@value"\s*:\s*"[^"\x80-\xff]*[\x80-\xff]"""
)
_CODE_PAGE_OF_LANGUAGE = {
    language.encode(): code_page
    for code_page, languages in {
        "cp1250": "bs cs hr hu pl ro sk sl sq",
        "cp1251": "be bg mk ru sr uk",
        "cp1252": "ca da de es fi fr is it nb nl nn no pt sv",
        "cp1253": "el",
        "cp1254": "tr",
        "cp1255": "he",
        "cp1256": "ar fa ur",
        "cp1257": "et lt lv",
        "cp874": "th",
        "cp932": "ja",
        "cp949": "ko",
        "gb18030": "zh",
    }.items()
    for language in languages.split()
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "cp950"]
# Windows reads the five bytes that its Western code page leaves out as Latin-1 does.
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_ALIASES = {"windows-31j": "cp932", "windows-874": "cp874", "ansi": "cp1252", "x-sjis": "cp932", "unicode": "utf-16"}


def as_utf8(data: bytes, source: str) -> tuple[bytes, list[Notice]]:
    """Return the text as valid UTF-8 without a byte-order mark, and a warning if its encoding had to be guessed.

    >>> as_utf8("Käfer".encode("utf-16"), "zoo.ttl")
    (b'K\\xc3\\xa4fer', [])
    """
    if wide := _wide_encoding(data):
        return _decoded(data, wide, source).lstrip("\ufeff").encode(), []
    is_marked = data.startswith(codecs.BOM_UTF8)
    while data.startswith(codecs.BOM_UTF8):
        data = data[len(codecs.BOM_UTF8) :]
    if data.isascii():
        return data, []
    declaration = None if is_marked else _DECLARED.match(data)
    declared = declaration[1].decode() if declaration else "UTF-8"
    encoding = _codec(declared)
    first_fault = _first_fault_as_utf8(data)
    if first_fault is None:
        if encoding in ("utf-8", "ascii") or (encoding or "").startswith(("utf-16", "utf-32")):
            return data, []
        # Text in another encoding is next to never valid UTF-8: an editor saved it anew and left the declaration.
        message = f"it declares the encoding {declared} but is valid UTF-8, and was read as that"
        return data, [Notice("encoding-guessed", source, message)]
    if encoding is None:
        raise InputError(f"it declares the unknown encoding {declared!r}", source, 1)
    if encoding == "iso8859-1" and _WINDOWS_ONLY.search(data):
        message = f"it declares {declared} but was read as Windows-1252, its superset"
        return _western(data).encode(), [Notice("encoding-guessed", source, message)]
    if not encoding.startswith(("utf", "ascii")):
        return (_western(data) if encoding == "cp1252" else _decoded(data, encoding, source)).encode(), []
    text, guess = _guessed(data)
    line = data.count(b"\n", 0, first_fault) + 1
    at = len(data[:first_fault].decode()) if guess.startswith("UTF-8") else _first_not_ascii(text)
    sample = text[max(text.rfind("\n", 0, at) + 1, at - 15) : at + 15].splitlines()[0].strip()
    cause = f"it is not valid UTF-8, so its encoding was guessed to be {guess}, giving {sample!r}"
    message = f"{cause}; if that is wrong, save the file as UTF-8"
    return text.encode(), [Notice("encoding-guessed", source, message, line)]


def head_as_utf8(head: bytes, source: str) -> bytes:
    """Do as `as_utf8` for the start of a file, which may end in the middle of a character."""
    if wide := _wide_encoding(head):
        return head.decode(wide, "ignore").lstrip("\ufeff").encode()
    return as_utf8(head.rstrip(bytes(range(128, 256))), source)[0]


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    return _ZEROS.get("".join("x" if byte else "0" for byte in data[:4]))


def _codec(name: str) -> str | None:
    try:
        encoding = codecs.lookup(_ALIASES.get(name.lower(), name)).name
        b"<".decode(encoding, "ignore")  # Refuses the codecs that are not for text.
    except (LookupError, ValueError):
        return None
    return encoding


def _decoded(data: bytes, encoding: str, source: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(f"it is marked as {encoding}, but is not: {error.reason}", source, line) from None


def _first_fault_as_utf8(data: bytes) -> int | None:
    """Return the offset of the first invalid byte. It decodes in pieces, to save memory."""
    at = 0
    while at < len(data):
        try:
            at += codecs.utf_8_decode(data[at : at + _CHUNK], "strict", at + _CHUNK >= len(data))[1]
        except UnicodeDecodeError as error:
            return at + error.start
    return None


def _first_not_ascii(text: str) -> int:
    return next((at for at, character in enumerate(text) if character > "\x7f"), 0)


def _western(data: bytes) -> str:
    return codecs.charmap_decode(data, "strict", _WESTERN)[0]


def _guessed(data: bytes) -> tuple[str, str]:
    """Return the text in its likeliest encoding, and the name of that encoding for a warning."""
    lines = [line for line in data.splitlines() if not line.isascii()]
    runs = _NOT_ASCII.findall(b"\n".join(lines))
    if sum(not _UTF8_SEQUENCE.sub(b"", run) for run in runs) * 2 >= len(runs):
        text = _STRAY.sub(lambda stray: _WESTERN[ord(stray[0]) - 0xDC00], data.decode("utf-8", "surrogateescape"))
        return text, "UTF-8 with some Windows-1252"
    code_page = _code_page(data, lines[:1000], runs)
    if code_page != "cp1252":
        try:
            return data.decode(code_page), code_page.replace("cp", "Windows-")
        except UnicodeDecodeError:
            pass
    return _western(data), "Windows-1252"


def _code_page(data: bytes, lines: list[bytes], runs: list[bytes]) -> str:
    """Guess the code page from language tags, or else from whole words outside ASCII, which mean a non-Latin script."""
    votes = Counter(_CODE_PAGE_OF_LANGUAGE.get(b"".join(tags)) for tags in _TAGGED_TEXT.findall(data)[:1000])
    del votes[None]
    tagged = votes.most_common(1)[0][0] if votes else None
    words = [run for run in runs if len(run) > 2]
    is_latin = sum(map(len, words)) * 2 <= sum(map(len, runs))
    if tagged and not (is_latin and tagged in _OTHER_SCRIPTS and votes[tagged] * 2 < len(lines)):
        return tagged
    if is_latin:
        return "cp1252"
    from charset_normalizer import from_bytes

    sample = b" ".join(word for line in lines for word in re.findall(rb"(?:[\x80-\xff][\x40-\x7e]?)+", line))
    best = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else "cp1252"
