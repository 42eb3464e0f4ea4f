import copy
import json
import math
import pickle
from pathlib import Path

import pytest

import cglad

KINDS = "links", "risks", "nodes"


@pytest.fixture
def today(scratch):
    return cglad.simulate(cglad.read_network("examples/carrier.json"), KINDS)


@pytest.fixture
def troubled():
    """One commodity that is late on its only path, one that has none, and a closed link."""
    builder = cglad.NetworkBuilder()
    builder.add_link("s", "t", id="wire", capacity=10, delay=5, metric=1)
    builder.add_link("t", "s", id="closed", capacity=0, metric=1)
    builder.add_commodity("s", "t", id="slow", demand=4, max_delay=1)
    builder.add_commodity("t", "s", id="lost", demand=4)
    return builder.build()


def test_it_says_what_the_command_says(today, command):
    failures = [word for kind in KINDS for word in ("--fail", kind)]
    assert command("simulate", "examples/carrier.json", *failures, "-o", "file.json").returncode == 0
    file = json.loads(Path("file.json").read_text())
    for key in "value", "worst", "worst_failure", "worst_failure_kind", "worst_period", "best", "why_no_best":
        assert getattr(today, key) == file[key]
    for table in "resources", "commodities", "periods":
        for row, stated in zip(getattr(today, table), file[table], strict=True):
            assert row._asdict().items() <= stated.items()
    for failure, stated in zip(today.failures, file["failures"], strict=True):
        assert json.loads(json.dumps(failure._asdict())) == stated | {"fullest": list(stated["fullest"].values())}


def test_the_tables(today):
    resources = today.to_pandas("resources")
    assert (resources["utilisation"].max(), resources["worst_utilisation"].max()) == (today.value, today.worst)
    assert today.to_pandas("failures").set_index("failed")["value"].idxmax() == today.worst_failure
    assert today.to_pandas("periods")[["value", "best"]].max().tolist() == [today.value, today.best]
    with pytest.raises(cglad.InputError, match="periods, resources, failures, commodities"):
        today.to_pandas("routes")


def test_it_names_what_is_late_and_what_is_cut_off(troubled):
    found = cglad.simulate(troubled)
    assert (found.value, found.late, found.cut_off, found.best) == (0.4, ("slow",), ("lost",), None)
    assert "slow" in found.why_no_best
    table = found.to_pandas("commodities")[["source", "delay", "late", "cut_off"]]
    assert table.to_numpy().tolist() == [["s", 5, True, False], ["t", math.inf, False, True]]
    assert found.to_pandas("resources")["utilisation"].tolist() == [0.4, 0]
    assert found.to_pandas("periods")["best"].isna().all()
    assert found.to_pandas("failures").empty


def test_it_pickles_with_all_that_it_holds(today, troubled):
    for original in today, cglad.simulate(troubled, "links"):
        restored = pickle.loads(pickle.dumps(original))
        original.write("original.json")
        restored.write("restored.json")
        assert Path("restored.json").read_text() == Path("original.json").read_text()
        assert copy.deepcopy(original).failures == original.failures
    with pytest.raises(AttributeError):
        today.value = 0


def test_it_shows_itself(today):
    assert repr(today).startswith("<cglad.Simulation: peak 0.94,")
    assert "94" in str(today)
    assert "Seattle" in today.to_html()
    assert today._repr_html_().startswith("<iframe")


def test_progress_counts_the_failures_and_the_solves(troubled):
    calls = []
    cglad.simulate(troubled, "nodes", on_progress=lambda *step: calls.append(step))
    assert calls == [(1, 3), (2, 3), (3, 3)]
    assert cglad.simulate(troubled, best=False).why_no_best is None
    with pytest.raises(ZeroDivisionError):
        cglad.simulate(troubled, on_progress=lambda *_: 1 / 0)


def test_what_is_assumed_is_warned_of(scratch):
    with pytest.warns(cglad.CgladWarning, match="metric"):
        cglad.simulate(cglad.read_network("examples/backbone.json"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"fail": "cables"}, "cables.*risks"),
        ({"fail": ["risks"]}, "no risks"),
        ({"threads": -1}, "threads is -1"),
        ({"best": "no"}, "best is 'no'"),
    ],
)
def test_bad_options_are_explained(troubled, options, message):
    with pytest.raises(cglad.InputError, match=message):
        cglad.simulate(troubled, **options)
