"""The fenced blocks of the README and the other pages, for the tests that run them."""

import re
import textwrap
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
FENCED = re.compile(r"^ *(```+|~~~+) *([^\n]*)\n(.*?)^ *\1 *$", re.MULTILINE | re.DOTALL)


class Block(NamedTuple):
    language: str
    code: str


def blocks_in(markdown):
    return [Block(language, textwrap.dedent(code)) for _, language, code in FENCED.findall(markdown)]


def outputs_by_block(markdown):
    """For each ```sh block with a ```text block right below it, that sample of its output."""
    return {
        first[3]: second[3]
        for first, second in pairwise(FENCED.finditer(markdown))
        if (first[2], second[2]) == ("sh", "text") and markdown[first.end() : second.start()].isspace()
    }


def code_by_page(language):
    """The blocks in that language, for each page that has any."""
    found = {
        page.name: [block.code for block in blocks_in(page.read_text()) if block.language == language] for page in PAGES
    }
    assert any(found.values()), f"no page has a ```{language} block, so their test would run nothing"
    return {page: blocks for page, blocks in found.items() if blocks}
