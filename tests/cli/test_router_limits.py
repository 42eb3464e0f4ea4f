import json
import signal
from pathlib import Path

import pytest

BACKBONE = ["examples/backbone.json", "--metric", "hops"]
CONGESTION = [*BACKBONE, "--objective", "congestion"]


@pytest.fixture
def pipes(scratch):
    """Writes parallel links with the given capacities, and commodities with the given demands."""

    def write(capacities, demands):
        ends = {"source": "s", "target": "t"}
        links = [ends | {"capacity": capacity, "delay": 1} for capacity in capacities]
        Path("pipes.json").write_text(
            json.dumps({"links": links, "commodities": [ends | {"demand": d} for d in demands]})
        )
        return "pipes.json"

    return write


@pytest.mark.parametrize("flag", ["--max-routes", "--segments"])
def test_what_is_not_served_is_refused(cglad, flag):
    for limit in ("0", "-1", "1.5"):
        assert flag in cglad.refusal("solve", *BACKBONE, flag, limit)
    assert f"does not take {flag}" in cglad.refusal("solve", *BACKBONE, flag, "2", "--method", "cgbb")


def test_segments_do_not_serve_fair(cglad):
    assert "--max-routes alone" in cglad.refusal("solve", *BACKBONE, "--segments", "2", "--objective", "fair")


def test_segments_verify_and_serve_as_a_start(cglad):
    first = cglad.json("solve", *CONGESTION, "--segments", "2", "-o", "first.json")
    assert (first["status"], first["max_routes"], first["segments"]) == ("optimal", None, 2)
    assert "at most 2 segments" in cglad("verify", BACKBONE[0], "--solution", "first.json").stdout
    for limit in (["--segments", "2"], ["--segments", "3"], []):
        again = cglad.json("solve", *CONGESTION, *limit, "--start", "first.json", "-o", "again.json")
        assert again["value"] == pytest.approx(cglad.json("solve", *CONGESTION, *limit)["value"])
        cglad("verify", BACKBONE[0], "--solution", "again.json")


def test_then_delay_takes_the_fastest_segments(cglad):
    def total_delay(*words):
        cglad("solve", *CONGESTION, "--segments", "2", *words, "-o", "routes.json")
        cglad("verify", BACKBONE[0], "--solution", "routes.json")
        commodities = json.loads(Path("routes.json").read_text())["commodities"]
        return sum(route["flow"] * route["delay"] for commodity in commodities for route in commodity["routes"])

    assert total_delay("--then-delay") < total_delay()


@pytest.mark.parametrize("objective", ["throughput", "congestion", "fair"])
def test_feasible_exits_with_0_and_verifies(cglad, pipes, objective):
    network = pipes([2, 2], [4])
    line = cglad.json("solve", network, "--objective", objective, "--max-routes", "1", "-o", "one.json")
    assert (line["status"], line["value"]) == ("feasible", pytest.approx(2))
    assert line["gap"] == (None if objective == "fair" else pytest.approx(0.5))
    assert "optimality is not claimed" in cglad("verify", network, "--solution", "one.json").stdout


def test_a_search_that_finds_no_routing_exits_with_4(cglad, pipes):
    network = pipes([3, 3], [2, 2, 2])
    line = cglad.json("solve", network, "--objective", "cost", "--max-routes", "1", "-o", "none.json", code=4)
    assert (line["status"], line["value"]) == ("stopped", None)
    cglad("verify", network, "--solution", "none.json")


def test_so_does_a_failure_study_with_such_a_scenario(cglad, pipes):
    words = ["--fail", "links", "--objective", "cost", "--max-routes", "1", "--json"]
    done = cglad("failures", pipes([3, 3, 3], [2, 2, 2]), *words, code=4)
    assert [json.loads(line)["status"] for line in done.stdout.splitlines()] == ["stopped"] * 3
    assert "no routing was found for 3 of 3 failures" in done.stderr


def test_failures_record_the_limits(cglad, pipes):
    words = ["--fail", "links", "--objective", "congestion", "--max-routes", "1", "--segments", "1", "--json"]
    lines = [json.loads(line) for line in cglad("failures", pipes([1, 4, 4], [4]), *words).stdout.splitlines()]
    assert [(line["max_routes"], line["segments"]) for line in lines] == [(1, 1)] * 3
    assert sorted((line["status"], line["value"]) for line in lines) == [("feasible", 1)] * 2 + [("optimal", 0.5)]


def test_an_interrupted_search_keeps_its_best_routes(cglad, grid):
    network = grid(12, 400)
    words = ["--objective", "congestion", "--max-routes", "1", "--time-limit", "200", "--json", "-o", "best.json"]
    process = cglad.start("solve", network, *words, until="value")
    process.send_signal(signal.SIGINT)
    assert json.loads(process.communicate()[0])["status"] == "stopped"
    assert process.returncode == 4
    assert cglad.json("verify", network, "--solution", "best.json")["value"] > 0
