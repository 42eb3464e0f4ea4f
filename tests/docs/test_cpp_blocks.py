"""Builds the C++ example, and each ```cpp block in its place, against a fresh `cmake --install`."""

import re
import subprocess
from pathlib import Path

import pytest
from manual import ROOT, code_by_page

SOURCES = {f"{page}-{n}": block for page, blocks in code_by_page("cpp").items() for n, block in enumerate(blocks)}
SOURCES["example"] = (ROOT / "examples/cpp/route.cpp").read_text()


@pytest.mark.parametrize("name", SOURCES)
def test_it_builds_and_runs(name, program, scratch):
    Path("examples/cpp/route.cpp").write_text(SOURCES[name])
    subprocess.run(["cmake", "--install", program.parent, "--prefix", scratch / "prefix"], check=True)
    subprocess.run(["cmake", "-S", "examples/cpp", "-B", "route", f"-DCMAKE_PREFIX_PATH={scratch}/prefix"], check=True)
    subprocess.run(["cmake", "--build", "route"], check=True)
    assert "optimal" in subprocess.check_output(["route/route", "examples/home.json"], text=True).lower()


def test_one_header_includes_all_the_others():
    included = set(re.findall(r'#include "cglad/(.+)"', (ROOT / "include/cglad/cglad.h").read_text()))
    assert included | {"cglad.h"} == {header.name for header in ROOT.glob("include/cglad/*")} | {"version.h"}
