"""Runs other programs: never through a shell, and never without a time limit."""

import shlex
import subprocess
from pathlib import Path

from lab.checks import PATIENCE, Failure, expect


def run(*words: str | Path, given: str = "") -> str:
    """The standard output of a command that must succeed. `given` is its standard input."""
    command = shlex.join(map(str, words))
    try:
        result = subprocess.run(words, input=given, capture_output=True, text=True, timeout=PATIENCE)
    except subprocess.TimeoutExpired:
        raise Failure(f"{command} did not end within {PATIENCE} s") from None
    expect(result.returncode == 0, f"{command} exited with {result.returncode}:\n{result.stdout}{result.stderr}")
    return result.stdout


def start(*words: str | Path, output: Path) -> subprocess.Popen[bytes]:
    """Starts a command in the background. At the latest, it ends with the experiment's sandbox."""
    with output.open("w") as file:
        return subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=file, stderr=subprocess.STDOUT)
