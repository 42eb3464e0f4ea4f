"""Turns a page's ```sh block into a script that is safe and quick enough for a test."""

import re
import shlex

from manual import ROOT

# Fetching, building and installing on the system are what CI does around the tests.
SKIPPED = re.compile(r"^ *(sudo |apt(-get)? |git clone |cd cglad\b|pip install ).*$", re.MULTILINE)
ONLY_CHECKED = re.compile(r"make\b(?! install\b)")

# `make install` really installs what is already built. Of other targets, make only checks that it could make them.
MAKE = f"""make() {{
  if [ "${{1:-}}" = install ]; then mode=--assume-old=all; else mode=--dry-run; fi
  command make --directory {shlex.quote(str(ROOT))} $mode "$@"
}}
"""


def is_set_up(command):
    return bool(SKIPPED.match(command) or ONLY_CHECKED.match(command))


def script_of(block):
    return MAKE + SKIPPED.sub("", block)
