import csv
import gzip
import json
import re
import shlex
import signal
from pathlib import Path

import pytest

CARRIER = "examples/carrier.json"


@pytest.fixture
def triangle(scratch):
    """A direct link, and a slow way round whose first link has a name that a spreadsheet would run."""
    links = [
        {"id": "direct", "source": "a", "target": "b", "capacity": 10, "delay": 1, "risks": ["duct"]},
        {"id": "=up", "source": "a", "target": "c", "capacity": 4, "delay": 2},
        {"id": "down", "source": "c", "target": "b", "capacity": 16, "delay": 2},
    ]
    network = {
        "links": [link | {"metric": 1} for link in links],
        "periods": ["day", "@night"],
        "commodities": [{"id": "k", "source": "a", "target": "b", "demand": [7, 8], "max_delay": 3}],
    }
    Path("triangle.json").write_text(json.dumps(network))
    return "triangle.json"


def test_the_json_line(cglad, triangle):
    line = cglad.json("simulate", triangle, "--fail", "risks", "--fail", "links")
    assert line.pop("seconds") > 0
    assert line.pop("best") == pytest.approx(0.8)
    assert line == {
        "format": "cglad-simulation",
        "version": 1,
        "value": 0.8,
        "worst": 2,
        "worst_failure": "duct",
        "worst_failure_kind": "risks",
        "worst_period": "@night",
        "why_no_best": None,
        "stopped": False,
        "scenarios": 4,
        "late": [],
        "cut_off": [],
    }


def test_the_file_adds_to_the_line(cglad, triangle):
    line = cglad.json("simulate", triangle, "--fail", "nodes", "--fail", "risks", "--no-best", "-o", "all.json.gz")
    file = json.loads(gzip.decompress(Path("all.json.gz").read_bytes()))
    assert file.items() >= line.items() and line["best"] is None
    assert [(f["failed"], f["kind"], f["value"], f["late"], f["cut_off"]) for f in file["failures"]] == [
        ("a", "nodes", 0, [], ["k"]),
        ("b", "nodes", 0, [], ["k"]),
        ("c", "nodes", 0.8, [], []),
        ("duct", "risks", 2, ["k"], []),
    ]
    assert [(r["id"], r["load"], r["worst_load"], r["worst_failure"]) for r in file["resources"]] == [
        ("direct", 8, 8, None),
        ("=up", 0, 8, "duct"),
        ("down", 0, 8, "duct"),
    ]
    assert [(c["id"], c["delay"], c["worst_delay"]) for c in file["commodities"]] == [("k", 1, 4)]
    assert [(p["period"], p["value"]) for p in file["periods"]] == [("day", 0.7), ("@night", 0.8)]


def test_the_table_keeps_names_as_text(cglad, triangle):
    assert cglad("simulate", triangle, "--fail", "links", "--quiet", "-o", "loads.csv").stdout == ""
    rows = list(csv.DictReader(Path("loads.csv").read_text(encoding="utf-8-sig").splitlines()))
    keys = "id", "utilisation", "worst_utilisation", "worst_failure", "worst_period"
    assert [[row[key] for key in keys] for row in rows[:2]] == [
        ["direct", "0.8", "0.8", "", "'@night"],
        ["'=up", "0", "2", "direct", "'@night"],
    ]


def test_input_options_apply(cglad, triangle):
    line = cglad.json("simulate", triangle, "--period", "day", "--scale-demands", "2", "--max-delay", "0.5")
    assert (line["value"], line["worst_period"], line["late"], line["best"]) == (1.4, None, ["k"], None)
    assert "--skip-unroutable" in line["why_no_best"]


def test_the_best_is_what_solve_finds(cglad):
    best = cglad.json("solve", "examples/rooftops.json", "--objective", "congestion")["value"]
    line = cglad.json("simulate", "examples/rooftops.json")
    assert line["best"] == pytest.approx(best) and line["value"] > 1 > best


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--fail", "cables"], "--fail.*cables.*risks"),
        (["--fail", "technologies"], "no technologies to fail"),
        (["-o", "loads.xlsx"], r"loads.xlsx.*\.csv"),
        (["-o", CARRIER], "also the input"),
        (["--objective", "cost"], "--objective"),
    ],
)
def test_bad_usage_is_explained(cglad, words, message):
    assert re.search(message, cglad.refusal("simulate", CARRIER, *words, "-o", "kept.json"))
    assert not Path("kept.json").exists()


def test_an_interrupt_keeps_what_is_finished(cglad, grid):
    words = "simulate", grid(60, 30000), "--fail", "links", "--threads", "1", "--json", "-o", "part.json"
    process = cglad.start(*words, until=" s]")
    process.send_signal(signal.SIGINT)
    line = json.loads(process.communicate()[0])
    assert process.returncode == 4
    assert line["stopped"] and line["best"] is None
    assert len(json.loads(Path("part.json").read_text())["failures"]) < line["scenarios"]


def suggested(cglad, *words):
    """The words of the command that the summary gives, after `cglad`."""
    return shlex.split(re.search("^  cglad (.*)", cglad("simulate", *words).stdout, re.MULTILINE)[1])


@pytest.mark.parametrize(
    "words",
    [
        [CARRIER, "--scale-demands", "1.1", "--metric", "hops"],
        ["examples/backbone.json", "--gravity", "900", "--stretch", "2"],
        ["Ann's net.json", "--capacity", "Ann's $line=7"],
    ],
)
def test_the_summarys_advice_leads_to_the_same_network(cglad, words):
    ends = {"source": "a", "target": "b"}
    network = {
        "technologies": [{"id": "Ann's $line", "capacity": 1}],
        "links": [ends | {"technology": "Ann's $line"}, ends | {"capacity": 3}],
        "periods": ["early", "-1 h"],
        "commodities": [ends | {"demand": [1, 2]}, {"source": "b", "target": "a", "demand": 1}],
    }
    Path("Ann's net.json").write_text(json.dumps(network))
    simulated = cglad.json("simulate", *words)
    command, *inputs = suggested(cglad, *words)
    assert command == "tune"
    assert cglad.json(command, *inputs)["today_intact"] == pytest.approx(simulated["value"])
    text = " ".join(cglad("simulate", *words).stdout.split())
    options = shlex.split(re.search(r"come from solve (.*?)\. ", text)[1])
    assert cglad.json("solve", *words, *options)["value"] == pytest.approx(simulated["best"])


def test_without_demands_the_summarys_command_finds_the_fair_shares(cglad):
    network = json.loads(Path("examples/rooftops.json").read_text())
    for commodity in network["commodities"]:
        commodity["weight"] = commodity.pop("demand")
    Path("weights.json").write_text(json.dumps(network))
    cglad(*suggested(cglad, "weights.json"), "-o", "fair.json")
    lowest = json.loads(Path("fair.json").read_text())["levels"][0]["level"]
    assert lowest == pytest.approx(1 / cglad.json("simulate", "weights.json")["best"])
