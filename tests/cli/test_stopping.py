import json
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest


def test_a_time_limit_leaves_a_true_result(cglad, grid):
    network = grid(50, 30000)
    assert cglad.json("solve", network, "--time-limit", "0.5", "-o", "best.json", code=4)["status"] == "stopped"
    cglad("verify", network, "--solution", "best.json")


@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_a_true_result(cglad, grid, interrupt):
    network = grid(50, 30000)
    process = cglad.start("solve", network, "-o", "best.json", until="value")
    process.send_signal(interrupt)
    assert process.communicate()[0].startswith("Stopped early")
    assert process.returncode == 4
    assert cglad.json("verify", network, "--solution", "best.json")["value"] > 0


def test_a_second_interrupt_ends_at_once(cglad, grid):
    # Nobody reads this pipe, so the program cannot end by itself.
    os.mkfifo("stuck.json")
    process = cglad.start("solve", grid(50, 30000), "-o", "stuck.json", until=" s]")
    process.send_signal(signal.SIGINT)
    time.sleep(0.2)
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == -signal.SIGINT


SEARCHES = ["--max-hops", "100", "--stretch", "1.2", "--skip-unroutable"]


@pytest.mark.parametrize("searches", [SEARCHES, ["--max-hops", "100", "--skip-unroutable"]])
def test_the_searches_behind_input_options_keep_the_time_limit(cglad, grid, searches):
    network = grid(70, 3000)
    done = cglad("solve", network, *searches, "--time-limit", "0", "-o", "best.json", "-o", "best.html", code=4)
    assert "time ran out while searching" in done.stderr
    assert done.stdout.startswith("Stopped before any feasible routing")
    assert cglad.json("verify", network, "--solution", "best.json")["status"] == "stopped"


def test_the_searches_behind_input_options_stop_at_an_interrupt(cglad, grid):
    process = cglad.start("solve", grid(200, 40000), *SEARCHES, "--threads", "1", "-o", "best.json", until="searching")
    process.send_signal(signal.SIGINT)
    assert "interrupted while searching" in process.communicate()[1]
    assert process.returncode == 4
    assert json.loads(Path("best.json").read_text())["status"] == "stopped"


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_temporary_file(cglad, grid, ending):
    words = ["convert", grid(40, 1), "--all-pairs", "1", "-o", "all.json.gz"]
    # Whoever runs the tests may ignore the signal, and the program would then do so too.
    process = subprocess.Popen([cglad.program, *words], preexec_fn=lambda: signal.signal(ending, signal.SIG_DFL))
    cglad.started.append(process)
    while not list(Path().glob(".cglad-*.tmp")):
        assert process.poll() is None
    process.send_signal(ending)
    assert process.wait(60) == -ending
    assert sorted(os.listdir()) == ["examples", "grid.json"]


def test_interrupted_failures_keep_what_is_finished(cglad, grid):
    words = ["failures", grid(20, 1500), "--fail", "links", "--json", "-o", "failures.jsonl"]
    process = cglad.start(*words, until="remaining")
    process.send_signal(signal.SIGINT)
    lines = process.communicate()[0]
    assert process.returncode == 4
    assert lines == Path("failures.jsonl").read_text()
    assert sum(json.loads(line)["status"] == "optimal" for line in lines.splitlines()) >= 2
