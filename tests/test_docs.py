"""The manual's Python runs, and its links lead somewhere."""

import re

import pytest

import drsolve
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def snippets(text):
    return "\n".join(re.findall(r"```python\n(.*?)```", text, re.S))


# The library's page prints rather than asserts, and has a test of its own.
WITH_CODE = [page for page in PAGES if snippets(page.read_text()) and page.name != "library.md"]


@pytest.mark.parametrize("page", WITH_CODE, ids=lambda page: page.name)
def test_the_examples_assert_what_is_true(page):
    code = snippets(page.read_text())
    assert "assert" in code
    exec(code, {"__name__": __name__})


@pytest.mark.parametrize("page", WITH_CODE, ids=lambda page: page.name)
def test_examples_for_users_take_only_public_names(page):
    code = snippets(page.read_text().partition("## Inside drsolve")[0])
    names = re.findall(r"\bdrsolve\.(\w+)", code)
    for imported in re.findall(r"from drsolve import (.*)", code):
        names += imported.split(", ")
    assert names
    assert set(names) <= set(drsolve.__all__)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_steps_for_contributors_import_what_exists():
    """Those steps need files that the reader writes, so only their other imports can be run."""
    page = (ROOT / "docs/adding-a-puzzle.md").read_text()
    imports = re.findall(r"^from (?:drsolve|tests)(?!\S*latin).*", page, re.M)
    assert imports
    exec("\n".join(imports), {})
