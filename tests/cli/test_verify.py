import json
from pathlib import Path

import pytest

BACKBONE = "examples/backbone.json"


def test_the_recorded_options_hold_unless_replaced(cglad):
    cglad("solve", BACKBONE, "--gravity", "3000", "--stretch", "2", "--alpha", "0.9", "-o", "solution.json")
    text = cglad("verify", BACKBONE, "--solution", "solution.json").stdout
    assert "Objective: throughput, alpha 0.9\nInput options: --gravity 3000 --stretch 2\n" in text
    text = cglad("verify", BACKBONE, "--solution", "solution.json", "--stretch", "1", code=1).stdout
    assert "is late" in text
    assert "--gravity 3000 --stretch 1\n" in text


def test_a_recorded_file_that_is_gone_is_explained(cglad):
    Path("traffic.json").write_text('{"commodities": [{"source": "lon", "target": "par"}]}')
    cglad("solve", BACKBONE, "traffic.json", "-o", "solution.json")
    Path("traffic.json").rename("moved.json")
    assert "solution.json records" in cglad.refusal("verify", BACKBONE, "--solution", "solution.json")
    cglad("verify", BACKBONE, "moved.json", "--solution", "solution.json")


@pytest.mark.parametrize(
    ("corrupt", "fault"),
    [
        (lambda solution: solution.update(value=solution["value"] + 1), "states a value"),
        (lambda solution: solution["commodities"][0].update(flow=1e6), "states a flow"),
        (lambda solution: solution["commodities"][0].update(id='a "new" one'), 'no commodity "a "new" one"'),
        (lambda solution: solution["resources"][0].update(capacity=1e6), "states a capacity"),
        (lambda solution: solution["resources"][0].update(price=7), "prices prove only"),
    ],
)
def test_a_corrupted_file_exits_with_1(cglad, corrupt, fault):
    path = Path("solution.json")
    cglad("solve", BACKBONE, "-o", path)
    solution = json.loads(path.read_text())
    corrupt(solution)
    path.write_text(json.dumps(solution))
    verdict = cglad.json("verify", BACKBONE, "--solution", path, code=1)
    assert not verdict["accepted"]
    assert any(fault in sentence for sentence in verdict["faults"])


def test_the_routes_of_another_tool_are_scored(cglad, wire):
    routes = {"commodities": [{"id": "c0", "routes": [{"flow": 3, "nodes": ["s", "t"]}]}]}
    Path("theirs.json").write_text(json.dumps(routes))
    verdict = cglad.json("verify", wire({"capacity": 10}, {"weight": 2}), "--solution", "theirs.json")
    assert (verdict["value"], verdict["bound"]) == (6, None)


def test_the_decimal_mark_and_the_encoding_are_recorded(cglad):
    Path("links.csv").write_bytes("source\ttarget\tcapacity\nŁódź\tKraków\t1,500\n".encode("cp1250"))
    options = ["--encoding", "windows-1250", "--decimal", "comma", "--all-pairs", "9"]
    cglad("solve", "links.csv", *options, "-o", "solution.json")
    verdict = cglad.json("verify", "links.csv", "--solution", "solution.json")
    assert (verdict["value"], verdict["input_options"]) == (pytest.approx(1.5), " ".join(options))


def test_a_solution_that_records_no_encoding_is_verified_as_the_refusal_advises(cglad):
    Path("links.csv").write_bytes("source,target,capacity\nKöln,Zürich,5\n".encode("cp1252"))
    cglad("solve", "links.csv", "--all-pairs", "9", "--encoding", "windows-1252", "-o", "solution.json")
    solution = json.loads(Path("solution.json").read_text())
    del solution["input_options"]["encoding"]
    Path("solution.json").write_text(json.dumps(solution))
    words = ["verify", "links.csv", "--solution", "solution.json"]
    refusal = cglad.refusal(*words)
    assert "links.csv:2" in refusal and "--encoding windows-1252" in refusal
    assert cglad.json(*words, "--encoding", "windows-1252")["accepted"]
