import json
from pathlib import Path

import pytest

LINKS = "examples/counters/links.csv"
COUNTERS = "examples/counters/interfaces.csv"


def test_the_estimate_is_written_verified_and_read_by_other_commands(cglad):
    outputs = ["-o", "estimate.json", "-o", "traffic.csv", "--apply", "network.json"]
    line = cglad.json("estimate", LINKS, COUNTERS, "--fail", "links", *outputs)
    assert line["misfit"] < 0.01
    assert line["value"] < line["worst"] < line["worst_at_most"]
    assert line.items() <= json.loads(Path("estimate.json").read_text()).items()
    for inputs in [LINKS], [LINKS, COUNTERS]:
        verdict = cglad.json("verify", *inputs, "--solution", "estimate.json")
        assert verdict["worst_at_most"] == pytest.approx(line["worst_at_most"])
    for inputs in ["network.json"], [LINKS, "traffic.csv"]:
        after = cglad.json("simulate", *inputs, "--fail", "links", "--no-best")
        assert (after["value"], after["worst"]) == pytest.approx((line["value"], line["worst"]))
    assert cglad.json("estimate", LINKS, COUNTERS, "--against", "traffic.csv")["error"] == 0


def test_a_missing_link_shows_in_the_counters_that_disagree(cglad):
    def without_the_circuit(path, *marks):
        lines = Path(path).read_text().splitlines(keepends=True)
        Path(path).write_text("".join(line for line in lines if not any(mark in line for mark in marks)))

    without_the_circuit(LINKS, "sto,et-0/0/3,hel")
    assert ":" in cglad.refusal("estimate", LINKS, COUNTERS)
    without_the_circuit(COUNTERS, "sto,et-0/0/3", "hel,et-0/0/0")
    text = cglad("estimate", LINKS, COUNTERS, "--fail", "links").stdout
    assert "disagree" in cglad("estimate", LINKS, COUNTERS, "--quiet").stderr
    assert " fits\n" not in text
    assert "the tolerance was widened" in " ".join(text.split())
    rows = text.partition("The counters that disagree:\n")[2].splitlines()[1:4]
    assert all("sto" in row or "hel" in row for row in rows)


def test_hellos_on_an_idle_link_contradict_nothing(cglad):
    clean = cglad.json("estimate", LINKS, COUNTERS, "--fail", "links")
    text = Path(COUNTERS).read_text()
    assert ",0,0\n" in text
    Path(COUNTERS).write_text(text.replace(",0,0\n", ",900,700\n"))
    line = cglad.json("estimate", LINKS, COUNTERS, "--fail", "links", "-o", "estimate.json")
    for key in "misfit", "tolerance", "worst_at_most":
        assert line[key] == pytest.approx(clean[key])
    assert cglad.json("verify", LINKS, COUNTERS, "--solution", "estimate.json")["accepted"]


def test_a_prior_says_which_pairs_have_traffic(cglad):
    Path("loads.csv").write_text("source,target,load\nosl,sto,90G\n")
    Path("flows.csv").write_text("source,target,demand\nosl,sto,1\nosl,hel,2\n")
    cglad("estimate", LINKS, "loads.csv", "--prior", "flows.csv", "--apply", "network.json", "-o", "estimate.json")
    commodities = json.loads(Path("network.json").read_text())["commodities"]
    assert [one["demand"] for one in commodities] == pytest.approx([30_000, 60_000], rel=1e-4)
    assert cglad.json("verify", LINKS, "loads.csv", "--solution", "estimate.json")["accepted"]


def test_nothing_limits_traffic_that_no_counter_sees(cglad):
    Path("loads.csv").write_text("source,target,load\nosl,sto,90G\n")
    assert cglad.json("estimate", LINKS, "loads.csv", "--fail", "links", "-o", "e.json")["worst_at_most"] is None
    assert "Nothing limits" in cglad("estimate", LINKS, "loads.csv", "--fail", "links").stdout
    assert "claims no limit" in cglad("verify", LINKS, "--solution", "e.json").stdout


def test_at_the_time_limit_it_proves_nothing_that_it_has_not_finished(cglad):
    line = cglad.json("estimate", LINKS, COUNTERS, "--fail", "links", "--time-limit", "0", "-o", "e.json", code=4)
    assert (line["stopped"], line["worst_at_most"]) == (True, None)
    assert cglad.json("verify", LINKS, "--solution", "e.json")["accepted"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--tolerance", "3"], "from 0 to 1"),
        (["--scale-demands", "2"], "prior"),
        (["--column", "load=Mbps"], "Mbps"),
        (["-o", COUNTERS], "input"),
    ],
)
def test_what_is_not_served_is_refused(cglad, options, cause):
    assert cause in cglad.refusal("estimate", LINKS, COUNTERS, *options)
