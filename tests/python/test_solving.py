import html
import json
import math
import pickle
from pathlib import Path

import pytest

import cglad


def wire(capacity, **commodity):
    builder = cglad.NetworkBuilder()
    builder.add_link("s", "t", id="wire", capacity=capacity, delay=2)
    builder.add_commodity("s", "t", id="call", **commodity)
    return builder.build()


@pytest.mark.parametrize("objective", ["throughput", "congestion", "cost", "fair"])
def test_a_solution_equals_the_commands(command, objective):
    words = ["--objective", objective, "--alpha=0.9", "--scale-demands=0.5", "--then-delay", "--threads=1"]
    command("solve", "examples/backbone.json", *words, "-o", "theirs.json")
    theirs = json.loads(Path("theirs.json").read_text())
    network = cglad.read_network("examples/backbone.json", scale_demands=0.5)
    ours = cglad.solve(network, objective=objective, alpha=0.9, then_delay=True, threads=1)

    for key in ("status", "objective", "method", "alpha", "value", "bound", "gap"):
        assert getattr(ours, key) == theirs[key]
    assert ours.flows == {commodity["id"]: commodity["flow"] for commodity in theirs["commodities"]}
    assert ours.routes == tuple(
        (commodity["id"], route["flow"], route["delay"], tuple(route["nodes"]), tuple(route["links"]))
        for commodity in theirs["commodities"]
        for route in commodity["routes"]
    )
    assert [resource._asdict() for resource in ours.resources] == theirs["resources"]
    ours.write("ours.json")
    assert command("verify", "examples/backbone.json", "--solution", "ours.json").returncode == 0


def test_a_changed_network_and_its_solution_verify_as_files(command):
    network = cglad.read_network("examples/home.json", scale_demands=0.1).changed(failed_links="tv-wifi")
    network.write("network.json")
    cglad.solve(network).write("solution.json")
    assert command("verify", "network.json", "--solution", "solution.json").returncode == 0


def test_no_optimum_is_a_status_that_names_the_cause():
    assert cglad.solve(wire(None)).unbounded == ("call",)
    small = cglad.solve(wire(1, demand=2), objective="cost")
    assert (small.status, small.value, small.too_small) == ("infeasible", None, (("link", "wire"),))
    with pytest.warns(cglad.CgladWarning, match="call"):
        assert cglad.solve(wire(1, max_delay=1)).unroutable == ("call",)
    assert cglad.solve(wire(1), time_limit=0).status == "stopped"


def test_a_fair_solution_has_levels():
    (level,) = cglad.solve(wire(6, weight=2), objective="fair").levels
    assert (level.level, level.commodities, list(level.prices)) == (pytest.approx(3), ("call",), [("link", "wire")])


def test_nested_levels_keep_their_ties(command):
    command("generate", "--mesh", "--nodes=60", "--commodities=40", "--stretch=3", "--seed=1", "-o", "mesh.json")
    solution = cglad.solve(cglad.read_network("mesh.json"), objective="fair")
    solution.write("shares.json")
    written = [level["tie"] for level in json.loads(Path("shares.json").read_text())["levels"]]
    assert min(written) > 0
    assert [level.tie for level in solution.levels] == written
    assert cglad.verify(pickle.loads(pickle.dumps(solution)))


@pytest.mark.parametrize(
    ("words", "call"),
    [
        (["absent.json"], lambda: cglad.read_network("absent.json")),
        (["bad.json"], lambda: cglad.read_network("bad.json")),
        (["examples/home.json", "--alpha=2"], lambda: cglad.solve(wire(1), alpha=2)),
        (["examples/home.json", "--stretch=0.5"], lambda: cglad.read_network("examples/home.json", stretch=0.5)),
    ],
)
def test_an_error_has_the_commands_message(command, words, call):
    Path("bad.json").write_text('{"links": [\n{"source": 1, "target": 2, "capacty": 3}], "commodities": []}')
    with pytest.raises(cglad.InputError) as raised:
        call()
    assert str(raised.value) == command("solve", *words).stderr.strip().removeprefix("--")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"objective": "fastest"}, "throughput"),
        ({"timelimit": 1}, "did you mean 'time_limit'"),
        ({"threads": 2**40}, "whole number"),
        ({"threads": 1.5}, "threads is 1.5"),
        ({"gap": math.nan}, "gap"),
    ],
)
def test_a_bad_option_is_refused(options, message):
    with pytest.raises(cglad.InputError, match=message):
        cglad.solve(wire(1), **options)


def test_a_name_with_a_null_is_no_other_file(scratch):
    with pytest.raises(cglad.InputError):
        cglad.read_network("examples/home.json\0.csv")


def test_a_start_saves_rounds():
    network = cglad.generate(group=5)
    cold, warm = [], []
    first = cglad.solve(network, on_progress=cold.append)
    assert cglad.solve(network, start=first, on_progress=warm.append).value == pytest.approx(first.value)
    assert len(warm) < len(cold)


def test_what_a_callback_raises_ends_the_call(backbone):
    with pytest.raises(ZeroDivisionError):
        cglad.solve(cglad.generate(group=5), on_progress=lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        cglad.failures(backbone, "links", on_progress=lambda *_: 1 / 0)


@pytest.mark.parametrize("objective", ["throughput", "cost", "fair"])
def test_a_solution_pickles(home, objective):
    solution = cglad.solve(home, objective=objective)
    assert solution.flows
    copy = pickle.loads(pickle.dumps(solution))
    for name in ("status", "value", "bound", "seconds", "flows", "routes", "resources", "levels", "too_small"):
        assert getattr(copy, name) == getattr(solution, name)
    assert copy.network.links == home.links
    assert cglad.verify(copy)


def test_verify_rejects_an_altered_file_even_after_pickling(home):
    solution = cglad.solve(home)
    assert cglad.verify(solution).value == pytest.approx(solution.value)
    solution.write("solution.json")
    altered = json.loads(Path("solution.json").read_text())
    altered["commodities"].append({"id": "ghost", "flow": 0, "routes": []})
    Path("solution.json").write_text(json.dumps(altered))
    with pytest.warns(cglad.CgladWarning, match="ghost"):
        read = cglad.read_solution("solution.json", home)
    for verdict in (cglad.verify(read), cglad.verify(pickle.loads(pickle.dumps(read)))):
        assert not verdict
        assert "ghost" in verdict.faults[0] and "ghost" in str(verdict)


def test_tables(home):
    solution = cglad.solve(home)
    commodities = solution.to_pandas("commodities").set_index("id")
    assert commodities["flow"].sum() == pytest.approx(solution.value)
    by_routes = solution.to_pandas("routes").groupby("commodity")["flow"].sum()
    assert by_routes.to_dict() == pytest.approx(commodities.query("flow > 0")["flow"].to_dict())
    assert list(solution.to_pandas("resources").itertuples(index=False)) == list(solution.resources)
    with pytest.raises(cglad.InputError, match="choose one of routes"):
        solution.to_pandas("links")


def test_the_report_is_a_file_and_a_frame(home):
    for result in (cglad.solve(home), cglad.failures(home, "technologies")):
        result.write(Path("report.html"))
        page = Path("report.html").read_text()
        assert page == result.to_html()
        assert html.unescape(result._repr_html_().split('srcdoc="')[1].split('"')[0]) == page


@pytest.mark.parametrize("kind", ["links", "technologies", "nodes"])
@pytest.mark.filterwarnings("ignore:.*no feasible path")
def test_each_failure_equals_a_solve_of_the_changed_network(home, kind):
    counts = []
    study = cglad.failures(home, kind, on_progress=lambda *pair: counts.append(pair))
    assert counts[-1] == (len(study.failures), study.scenario_count)
    assert list(study.to_pandas()["failed"]) == [failure.failed for failure in study.failures]
    for failure in study.failures:
        changed = home.changed(**{f"failed_{kind}": [failure.failed]})
        assert {link.id for link in home.links} - {link.id for link in changed.links} == set(failure.links)
        solution = cglad.solve(changed)
        assert failure.value == pytest.approx(solution.value)
        assert failure.cut_off == solution.unroutable
        assert failure.harm == pytest.approx(study.intact.value - solution.value, abs=1e-4)
