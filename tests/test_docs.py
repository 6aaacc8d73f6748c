"""The manual's Python blocks run, and its links lead somewhere."""

import re

import FreeCAD
import pytest

from support.home import CHECKOUT

PAGES = sorted([*CHECKOUT.glob("*.md"), *CHECKOUT.glob("docs/*.md")])
PYTHON_BLOCK = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)
LOCAL_LINK = re.compile(r"\]\((?!\w+:)([^)#\s]+)")


def pages_with(pattern):
    pages = [page for page in PAGES if pattern.search(page.read_text("utf-8"))]
    assert pages
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pages_with(PYTHON_BLOCK)
def test_a_page_s_blocks_run_in_order(page, doc, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    namespace = {"__name__": "__main__"}
    for block in PYTHON_BLOCK.finditer(text):
        lines_before = "\n" * text.count("\n", 0, block.start(1))  # A traceback then gives the page's line.
        exec(compile(lines_before + block[1], str(page), "exec"), namespace)
    documents = FreeCAD.listDocuments().values()
    assert [obj.Label for each in documents for obj in each.Objects if not obj.isValid()] == []


@pages_with(LOCAL_LINK)
def test_a_page_s_links_and_pictures_exist(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text("utf-8"), flags=re.DOTALL)
    assert [link for link in LOCAL_LINK.findall(prose) if not (page.parent / link).exists()] == []
