"""Checks on the folder of a static site."""

from tests.support.hostile import Page


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def is_there(file, address):
    name, _, fragment = address.partition("#")
    target = file.parent / name if name else file
    return target.is_file() and (not fragment or f'id="{fragment}"' in target.read_text())


def assert_links_lead_somewhere(site):
    for file in site.rglob("*.html"):
        for address in Page(file.read_text()).addresses():
            assert address.startswith(("http:", "https:")) or is_there(file, address), (file, address)
