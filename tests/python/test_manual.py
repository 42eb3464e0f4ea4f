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


def test_the_manual_names_everything_public():
    manual = (ROOT / "docs/python.md").read_text()
    keys = [key for kind in (cglad.InputOptions, cglad.Scenario, cglad.SolveOptions) for key in kind.__annotations__]
    assert [name for name in [*cglad.__all__, *keys] if not re.search(rf"[`.]{name}\b", manual)] == []
