"""Runs the experiments, each in a sandbox, and fails if any of them does."""

import argparse
import os
import shutil
import signal
import sys
import time
from pathlib import Path

from lab import cglad, sandbox
from lab.checks import Failure, expect
from lab.experiments import EXPERIMENTS
from lab.frr import DAEMONS


def check_programs() -> None:
    expect(cglad.PROGRAM.is_file(), f"{cglad.PROGRAM} is not built. Run: make lab")
    programs = ["ip", "tc", "ss", "iperf3", "vtysh", str(DAEMONS / "zebra"), str(DAEMONS / "pathd")]
    missing = [program for program in programs if not shutil.which(program)]
    expect(not missing, f"The lab needs frr, iproute2 and iperf3, but cannot find {', '.join(missing)}.")


def run_all(names: list[str]) -> int:
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda received, _: sys.exit(128 + received))
    began = time.monotonic()
    failed = []
    for name in names:
        print(f"\n{name}: {EXPERIMENTS[name].__doc__}", flush=True)
        if not sandbox.succeeds(sys.executable, "-B", "-u", "-m", "lab", "--inside", name):
            failed.append(name)
    print(f"\n{len(names) - len(failed)} of {len(names)} experiments held, in {time.monotonic() - began:.0f} s.")
    expect(not failed, f"Failed: {', '.join(failed)}")
    return 0


def run_inside(name: str) -> int:
    sandbox.furnish()
    try:
        EXPERIMENTS[name]()
    except Failure as failure:
        print(f"  FAILED: {failure}")
        for log in sorted(Path().glob("*.log")):
            for line in log.read_text(errors="replace").splitlines()[-3:]:
                print(f"  {log}: {line}")
        return 1
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m lab", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="EXPERIMENT", help=f"{', '.join(EXPERIMENTS)}; by default all")
    parser.add_argument("--check", action="store_true", help="only check that namespaces can be made")
    parser.add_argument("--inside", choices=EXPERIMENTS, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in EXPERIMENTS]:
        parser.error(f"there is no experiment {unknown[0]}; choose from {', '.join(EXPERIMENTS)}")
    if arguments.inside:
        return run_inside(arguments.inside)

    # After a plain `su`, root lacks the folders that hold tc.
    os.environ["PATH"] = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    sandbox.check_permission()
    if arguments.check:
        return 0
    check_programs()
    return run_all(arguments.names or list(EXPERIMENTS))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Failure as failure:
        sys.exit(str(failure))
