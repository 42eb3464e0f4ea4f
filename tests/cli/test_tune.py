import csv
import json
import signal
from pathlib import Path

import pytest

THREE_WAYS = Path(__file__).parents[1] / "io/data/three-ways-v1.json"
CARRIER = "examples/carrier.json"


def test_the_changes_are_printed_written_verified_and_applied(cglad):
    outputs = ["-o", "tuning.json", "-o", "changes.csv", "--apply", "tuned.json"]
    line = cglad.json("tune", CARRIER, "--max-changes", "3", *outputs)
    assert line["value"] < line["today"]
    assert line.items() <= json.loads(Path("tuning.json").read_text()).items()
    rows = list(csv.DictReader(Path("changes.csv").read_text("utf-8-sig").splitlines()))
    assert len(rows) == line["changes"] == 3
    assert float(rows[-1]["worst"]) == pytest.approx(line["value"])
    assert cglad.json("verify", CARRIER, "--solution", "tuning.json")["value"] == pytest.approx(line["value"])
    after = cglad.json("simulate", "tuned.json", "--fail", "links", "--fail", "risks", "--no-best")
    assert (after["value"], after["worst"]) == pytest.approx((line["intact"], line["value"]))


def test_the_summary_leads_with_what_to_do(cglad):
    text = cglad("tune", THREE_WAYS, "--survive", "none").stdout
    assert text.startswith("1 change lowers the peak from 120% to 80%\n")
    assert "Make this change:" in text


def test_it_names_the_failures_that_need_capacity(cglad):
    text = cglad("tune", THREE_WAYS).stdout
    assert "No routing fits after" in text
    assert "cglad upgrade --routing tuned" in " ".join(text.split())


def test_a_network_where_nothing_helps_is_told_why(cglad, wire):
    text = cglad("tune", wire({"capacity": 10}, {"demand": 9}), "--survive", "none").stdout
    assert text.startswith("No changes: the peak stays at 90%\nThat is optimal")


def test_a_target_takes_fewer_changes(cglad):
    options = ["tune", CARRIER, "--survive", "none"]
    enough = cglad.json(*options, "--target", "0.85")
    assert enough["value"] <= 0.85
    assert 0 < enough["changes"] < cglad.json(*options)["changes"]


def test_policies_by_period_do_at_least_as_well_within_their_budget(cglad):
    options = ["tune", CARRIER, "--survive", "none"]
    by_period = cglad.json(*options, "--per-period", "6", "-o", "tuning.json")
    assert by_period["value"] <= cglad.json(*options, "--max-changes", "3")["value"]
    assert cglad.json("verify", CARRIER, "--solution", "tuning.json")["accepted"]


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        (["--symmetric"], "--change metrics"),
        (["--per-period", "3"], "several periods"),
        (["--survive", "none", "--survive", "links"], "none"),
        (["--max-changes", "some"], "--max-changes"),
    ],
)
def test_a_combination_that_is_not_served_is_refused(cglad, options, remedy):
    assert remedy in cglad.refusal("tune", THREE_WAYS, *options)


def test_a_network_that_is_too_large_is_refused_by_its_limit(cglad, grid):
    assert "the limit is" in cglad.refusal("tune", grid(120, 10), "--survive", "none")


def test_ctrl_c_gives_the_best_so_far(cglad, grid):
    network = grid(8, 300)
    process = cglad.start("tune", network, "--time-limit", "200", "-o", "tuning.json", until="worst peak")
    process.send_signal(signal.SIGINT)
    assert process.wait(timeout=100) == 4
    verdict = cglad.json("verify", network, "--solution", "tuning.json")
    assert (verdict["status"], verdict["accepted"]) == ("stopped", True)


def test_the_tuned_network_is_exported(cglad):
    network = ["examples/formats/frr-isis.txt", "examples/formats/frr-traffic.csv"]
    assert cglad.json("tune", *network, "--survive", "none", "--apply", "tuned.json")["changes"] > 0
    cglad("export", "tuned.json", "--to", "frr", "-o", "routers")
    assert any("segment-list" in file.read_text() for file in Path("routers").iterdir())


def test_a_plan_holds_its_changes(cglad):
    outputs = ["-o", "plan.json", "-o", "plan.csv", "--apply", "after.json"]
    text = cglad("upgrade", THREE_WAYS, "--routing", "tuned", "--alpha", "0.9", *outputs).stdout
    assert "Make these changes" in text
    assert cglad.json("verify", THREE_WAYS, "--solution", "plan.json")["value"] == 0
    assert [row["kind"] for row in csv.DictReader(Path("plan.csv").read_text("utf-8-sig").splitlines())] == ["policy"]
    assert cglad.json("simulate", "after.json")["value"] == pytest.approx(0.8)
    assert "--routing tuned" in cglad.refusal("upgrade", THREE_WAYS, "--max-changes", "2")
