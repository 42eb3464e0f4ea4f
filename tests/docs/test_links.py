"""The pages' relative links and anchors lead somewhere, and the paths that they name exist."""

import re
from collections import Counter

import pytest
from manual import FENCED, PAGES, ROOT

CODE_SPAN = re.compile(r"`[^`]*`")
RELATIVE_LINK = re.compile(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)")
HEADING = re.compile(r"^#+ (.*)$", re.MULTILINE)
# Capitals and stars mark a pattern, as in `src/routers/NAME.cpp`, so those paths do not match.
SOURCE_PATH = re.compile(
    r"`((?:app|bench|cmake|docs|examples|fuzz|include|lab|python|scripts|src|tests)/[a-z0-9_./-]*)`"
)


def prose_of(page):
    return FENCED.sub("", page.read_text())


def anchors_of(page):
    """As GitHub makes them: a repeated heading gets -1, -2 and so on."""
    slugs = Counter(
        re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in HEADING.findall(prose_of(page))
    )
    return {f"{slug}-{n}" if n else slug for slug, count in slugs.items() for n in range(count)}


def broken_links(page):
    broken = []
    for path, anchor in RELATIVE_LINK.findall(CODE_SPAN.sub("", prose_of(page))):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            broken.append(f"{path}#{anchor}" if anchor else path)
    return broken


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    assert broken_links(page) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_named_path_exists(page):
    assert [path for path in SOURCE_PATH.findall(prose_of(page)) if not (ROOT / path).exists()] == []


def test_a_broken_link_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# What if: `--start`\n```sh\n# comment\n```\n"
        "[a](#what-if---start) [b](page.md) [c](https://example.org/#x) `[d](code.md)`\n"
        "[e](#comment) ![f](gone.png) [g](page.md#gone)\n"
    )
    assert broken_links(page) == ["#comment", "gone.png", "page.md#gone"]
