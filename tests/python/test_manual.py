import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from manual import ROOT, code_by_page

import cglad

BLOCKS = code_by_page("python")


@pytest.mark.parametrize("page", BLOCKS)
def test_a_pages_blocks_run_as_one_script(page, scratch):
    Path("page.py").write_text("\n".join(BLOCKS[page]))
    environment = os.environ | {"PYTHONPATH": str(Path(cglad.__file__).parents[1])}
    done = subprocess.run([sys.executable, "page.py"], env=environment, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr


def unnamed(names, *pages):
    manual = "".join((ROOT / "docs" / page).read_text() for page in pages)
    return [name for name in names if not re.search(rf"[`.]{name}\b", manual)]


def test_the_manual_names_everything_public():
    assert unnamed(cglad.__all__, "python.md") == []


def test_the_manual_names_every_keyword_of_a_network():
    assert unnamed(cglad.InputOptions.__annotations__, "cli.md") == []
    assert unnamed(cglad.Scenario.__annotations__.keys() - cglad.InputOptions.__annotations__.keys(), "python.md") == []
