"""Runs the ```sh blocks of each page, in order, in a scratch folder of the page's own."""

import os
import re
import subprocess

import pytest
from manual import ROOT, code_by_page
from shell import script_of

BLOCKS = code_by_page("sh")


@pytest.mark.parametrize("page", BLOCKS)
def test_blocks_run_as_written(page, program, scratch):
    (scratch / "build").mkdir()
    (scratch / "build/cglad").symlink_to(program)
    environment = os.environ | {
        "PATH": f"{scratch / 'build'}{os.pathsep}{os.environ['PATH']}",
        # What a page installs stays in the scratch folder, even if the tests were started by `make PREFIX=...`.
        "HOME": str(scratch / "home"),
        "PREFIX": str(scratch / "prefix"),
        "MAKEFLAGS": "",
    }
    for block in BLOCKS[page]:
        done = subprocess.run(
            ["bash", "-euo", "pipefail", "-c", script_of(block)],
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert done.returncode == 0, f"{block}\n{done.stdout}\n{done.stderr}"


@pytest.mark.parametrize("command", ["simulate", "solve", "verify", "convert", "failures", "upgrade", "export"])
def test_the_manual_names_every_option(program, command):
    manual = (ROOT / "docs/cli.md").read_text() + (ROOT / "docs/formats.md").read_text()
    options = re.findall(r"--[a-z-]+", subprocess.check_output([program, command, "--help"], text=True))
    assert options
    assert [option for option in options if option not in manual] == []
