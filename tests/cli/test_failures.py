import json
from pathlib import Path

import pytest

HOME = "examples/home.json"


def test_json_has_a_line_for_each_scenario_with_the_value_of_a_cold_solve(cglad):
    lines = cglad("failures", HOME, "--fail", "technologies", "--json").stdout.splitlines()
    values = {scenario["failed"]: scenario["value"] for scenario in map(json.loads, lines)}
    assert sorted(values) == ["powerline", "wifi-2.4", "wifi-5", "zigbee"]
    for technology, value in values.items():
        assert value == pytest.approx(cglad.json("solve", HOME, "--capacity", f"{technology}=0")["value"])


def test_the_table_and_the_files_name_what_is_cut_off(cglad):
    table = cglad("failures", HOME, "--fail", "technologies", "-o", "f.csv", "-o", "f.html").stdout
    assert any("zigbee" in row and "heating" in row for row in table.splitlines())
    assert len(Path("f.csv").read_text().splitlines()) == 5
    assert "heating" in Path("f.html").read_text()


def test_an_intact_network_without_an_optimum_exits_with_3(cglad, wire):
    assert "Unbounded" in cglad("failures", wire({}, {}), "--fail", "links", code=3).stdout
    assert "unbounded" in cglad("failures", wire({}, {}), "--fail", "links", "--json", code=3).stderr


def test_numerical_trouble_is_one_scenarios_result_and_exits_with_5(cglad):
    ends = {"source": "s", "target": "t"}
    offers = {"small": (1, 1), "big": (5, 2), "dear": (9, 1e15)}
    links = [ends | {"id": name, "capacity": capacity, "cost": cost} for name, (capacity, cost) in offers.items()]
    Path("wide.json").write_text(json.dumps({"links": links, "commodities": [ends | {"demand": 1 + 2e-9}]}))
    done = cglad("failures", "wide.json", "--fail", "links", "--objective", "cost", "--json", "-o", "f.csv", code=5)
    statuses = {line["failed"]: line["status"] for line in map(json.loads, done.stdout.splitlines())}
    assert statuses == {"big": "unproved", "small": "optimal", "dear": "optimal"}
    assert "numerical trouble" in done.stderr
    assert "big,unproved" in Path("f.csv").read_text()
