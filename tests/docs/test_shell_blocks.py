"""Runs the ```sh blocks of each page, in order, in a scratch folder of the page's own."""

import os
import re
import subprocess

import pytest
from manual import PAGES, ROOT, code_by_page, outputs_by_block
from shell import script_of

BLOCKS = code_by_page("sh")
SAMPLES = {page.name: outputs_by_block(page.read_text()) for page in PAGES}


def unprinted_parts(sample, output):
    """A sample leaves lines out at each `...`, and may space and break its lines otherwise."""
    printed = " ".join(output.split())
    return [part for part in sample.split("...\n") if " ".join(part.split()) not in printed]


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
        assert unprinted_parts(SAMPLES[page].get(block, ""), done.stdout) == [], done.stdout


def test_a_stale_sample_is_noticed():
    (sample,) = outputs_by_block("```sh\nrun\n```\n\n```text\npeak  94%\n...\ncost 809\n```\n").values()
    assert unprinted_parts(sample, "peak 94%\n3 links\ncost 810\n") == ["cost 809\n"]


def test_the_manual_names_every_command_and_option(program):
    commands = re.findall(r"^  ([a-z]+)  ", subprocess.check_output([program, "--help"], text=True), re.MULTILINE)
    assert "solve" in commands
    for command in commands:
        pages = ["cli.md", "paper.md"] if command in ("generate", "compare") else ["cli.md"]
        manual = "".join((ROOT / "docs" / page).read_text() for page in pages)
        options = re.findall(r"--[a-z-]+", subprocess.check_output([program, command, "--help"], text=True))
        assert options
        assert [name for name in [command, *options] if not re.search(rf"{name}(?![a-z-])", manual)] == []
