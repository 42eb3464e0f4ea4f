"""Each block of the pages is run by some test and does something there, unless it is marked as only to be read."""

import pytest
from manual import PAGES, blocks_in
from shell import is_set_up

COMMENT_MARKS = {"sh": "#", "python": "#", "cpp": "//"}
ONLY_READ = {"text", "json", "mermaid"}

# The first commands of the blocks that only build or install. CI does the same around the tests.
ONLY_SET_UP = {"make demo", "make packages"}


def fault_of(block):
    if block.language in ONLY_READ:
        return None
    if block.language not in COMMENT_MARKS:
        return f"no test runs this language; use one of {sorted([*COMMENT_MARKS, *ONLY_READ])}"
    lines = [line.partition(COMMENT_MARKS[block.language])[0].strip() for line in block.code.splitlines()]
    statements = [line for line in lines if line]
    if not statements:
        return "it is empty"
    if block.language == "sh" and all(map(is_set_up, statements)) and statements[0] not in ONLY_SET_UP:
        return "none of its commands is really run; if CI runs them, add it to ONLY_SET_UP"
    return None


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_block_is_run(page):
    assert {block.code: fault for block in blocks_in(page.read_text()) if (fault := fault_of(block))} == {}


@pytest.mark.parametrize(
    ("markdown", "fault"),
    [
        ("```sh\n```", "empty"),
        ("```python\n# solve it\n\n```", "empty"),
        ("- In a list:\n  ```cpp\n  // later\n  ```", "empty"),
        ("```sh\nsudo apt-get install cglad\nmake lint  # tidy\n```", "really run"),
        ("```bash\ncglad --help\n```", "language"),
        ("~~~\ncglad --help\n~~~", "language"),
    ],
)
def test_an_idle_block_is_noticed(markdown, fault):
    (block,) = blocks_in(markdown)
    assert fault in fault_of(block)
