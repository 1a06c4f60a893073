"""Where the rules, forms and named queries lie."""

from functools import cache
from hashlib import blake2b
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

# Inside the package in a wheel, beside it in a checkout.
QUERIES = _PACKAGE / "queries" if (_PACKAGE / "queries").is_dir() else _PACKAGE.parent / "queries"


@cache
def rules_digest() -> str:
    """Return a hash of all packaged rules and forms, without loading them."""
    paths = [QUERIES / "forms.toml", *sorted(QUERIES.glob("rules/*/*.ru"))]
    return blake2b(b"".join(path.read_bytes().replace(b"\r", b"") for path in paths), digest_size=4).hexdigest()
