"""Checks on the folder of a static site."""

from functools import cache

from tests.support.hostile import Page


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@cache
def _ids(file, _stamp):
    return {attributes.get("id") for _, attributes in Page(file.read_text()).elements}


def is_there(file, address):
    name, _, fragment = address.partition("#")
    target = file.parent / name if name else file
    return target.is_file() and (not fragment or fragment in _ids(target.resolve(), target.stat().st_mtime_ns))


def assert_links_lead_somewhere(site):
    """Each link within the site has a target, and whatever a page loads is within the site."""
    for file in site.rglob("*.html"):
        page = Page(file.read_text())
        loaded = [x.get("src") or x.get("href", "") for tag, x in page.elements if tag != "a"]
        assert not [address for address in loaded if "//" in address], file
        for address in set(page.addresses()):
            assert address.lower().startswith(("http:", "https:")) or is_there(file, address), (file, address)
