import json
import pickle
import warnings
from pathlib import Path

import pytest

import cglad

LIMITS = {"objective": "congestion", "max_routes": 1, "segments": 2}


@pytest.fixture
def square():
    return cglad.read_network(Path(__file__).parents[1] / "io/data/square-v1.json")


def test_a_solution_has_the_segments_of_its_file(square, scratch):
    solution = cglad.solve(square, **LIMITS)
    assert (solution.status, solution.max_routes, solution.segments, solution.policies) == ("feasible", 1, 2, 2)
    assert solution.routes[1] == ("backup", 7, 3, (), ())
    solution.write("solution.json")
    written = json.loads(Path("solution.json").read_text())
    assert written["policies"] == solution.policies
    assert [[{kind: name} for kind, name in segments] for segments in solution.route_segments] == [
        route["segments"] for commodity in written["commodities"] for route in commodity["routes"]
    ]
    table = solution.to_pandas("routes")
    assert list(table.columns) == ["commodity", "flow", "delay", "segments"]
    assert table["segments"][1] == (("link", "up"),)


def test_a_solution_without_limits_has_none(square):
    solution = cglad.solve(square)
    assert (solution.max_routes, solution.segments, solution.policies) == (None, None, None)
    assert solution.route_segments == ((),) * len(solution.routes)


def test_segments_pickle_and_serve_as_a_start(square):
    solution = cglad.solve(square, **LIMITS)
    copy = pickle.loads(pickle.dumps(solution))
    assert (copy.route_segments, copy.max_routes, copy.segments) == (solution.route_segments, 1, 2)
    assert cglad.verify(copy)
    assert cglad.solve(square.changed(scale_demands=2), start=copy, **LIMITS).value == pytest.approx(2 * solution.value)


def test_too_few_segments_are_an_obstacle(square):
    with pytest.warns(cglad.CgladWarning, match="call"):
        assert cglad.solve(square, segments=1).obstacles == {"call": "segments"}


def test_failures_and_sweeps_take_the_limits(square):
    failures = {failure.failed: failure.value for failure in cglad.failures(square, "links", **LIMITS).failures}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        (outcome,) = cglad.sweep(square, [{"failed_links": "north"}], extract=lambda found: found.segments, **LIMITS)
    assert outcome.extracted == 2
    assert [outcome.value, failures["north"]] == pytest.approx([0.8, 0.8])


@pytest.mark.parametrize("name", ["max_routes", "segments"])
@pytest.mark.parametrize("limit", [0, -1, 1.5, "2", True, 2**31])
def test_a_limit_is_a_whole_number_from_one(square, name, limit):
    with pytest.raises(cglad.InputError, match=f"{name} is .* give a whole number"):
        cglad.solve(square, **{name: limit})
