"""The sitemap that search engines read."""

from collections.abc import Sequence
from xml.sax.saxutils import escape

SITEMAP = "sitemap.xml"
_MOST_ADDRESSES = 50_000


def sitemap_files(base_url: str, pages: Sequence[str]) -> dict[str, str]:
    """Return the sitemap by its name. Past the protocol's limit for one file, it is an index of further ones."""
    if len(pages) <= _MOST_ADDRESSES:
        return {SITEMAP: _listing("urlset", "url", base_url, pages)}
    parts = {
        f"sitemap-{number}.xml": _listing("urlset", "url", base_url, pages[start : start + _MOST_ADDRESSES])
        for number, start in enumerate(range(0, len(pages), _MOST_ADDRESSES), 1)
    }
    return parts | {SITEMAP: _listing("sitemapindex", "sitemap", base_url, list(parts))}


def _listing(root: str, entry: str, base_url: str, names: Sequence[str]) -> str:
    entries = "".join(f"<{entry}><loc>{escape(base_url + name)}</loc></{entry}>\n" for name in names)
    start = f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n'
    return f"{start}{entries}</{root}>\n"
