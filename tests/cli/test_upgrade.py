import csv
import json
import re
import signal
from pathlib import Path

import pytest

SPUR = Path(__file__).parents[1] / "io/data/spur-v1.json"
LATE = SPUR.with_name("late-v1.json")


@pytest.mark.parametrize("routing", ["best", "igp"])
def test_the_plan_is_printed_written_verified_and_applied(cglad, routing):
    outputs = ["-o", "plan.json", "-o", "plan.csv", "-o", "plan.html", "--apply", "after.json"]
    line = cglad.json("upgrade", SPUR, "--survive", "links", "--routing", routing, *outputs)
    assert (line["status"], line["value"], line["price_bound"]) == ("optimal", 14, pytest.approx(6.4))
    assert line.items() <= json.loads(Path("plan.json").read_text()).items()
    rows = csv.DictReader(Path("plan.csv").read_text("utf-8-sig").splitlines())
    bought = [(row["id"], row["count"], row["failure"], row["period"]) for row in rows]
    assert bought == [("a", "1", "b", "day"), ("b", "2", "a", "day"), ("", "0", "c", "")]
    verdict = cglad.json("verify", SPUR, "--solution", "plan.json")
    assert (verdict["value"], verdict["scenarios"]) == (14, 8)
    assert cglad.json("upgrade", "after.json", "--survive", "links", "--routing", routing)["value"] == 0


def test_modules_from_the_command_line_are_recorded(cglad, wire):
    network = wire({"capacity": 1000}, {"demand": 4500})
    assert "--module" in cglad.refusal("upgrade", network)
    options = ["--module", "same", "--module", "2.5Gbit/s:2", "--max-upgrades", "3"]
    assert cglad.json("upgrade", network, *options, "-o", "plan.json")["value"] == 3
    text = cglad("verify", network, "--solution", "plan.json").stdout
    assert "Input options: --module same:1 --module 2500:2 --max-upgrades 3 --rate-unit Mbit/s\n" in text
    assert "not on offer" in cglad("verify", network, "--solution", "plan.json", "--module", "7", code=1).stdout


def test_a_commodity_without_a_demand_gets_one_by_its_weight(cglad, wire):
    network = wire({"capacity": 1000}, {"weight": 3})
    assert "--demand-per-weight" in cglad.refusal("upgrade", network, "--module", "same")
    options = ["--module", "same", "--demand-per-weight", "1.5Gbit/s"]
    assert cglad.json("upgrade", network, *options, "-o", "plan.json")["value"] == 4
    assert "--demand-per-weight 1500" in cglad("verify", network, "--solution", "plan.json").stdout


@pytest.mark.parametrize("module", ["0", "big", "10:", "10:-1", "unlimited", "1:2:3"])
def test_a_bad_module_is_refused(cglad, module):
    assert "--module" in cglad.refusal("upgrade", SPUR, "--module", module)


def test_without_a_plan_it_names_the_scenario_and_applies_nothing(cglad):
    words = ["--survive", "links", "--max-upgrades", "1", "--json", "-o", "plan.json", "--apply", "after.json"]
    done = cglad("upgrade", SPUR, *words, code=3)
    assert json.loads(done.stdout)["status"] == "infeasible"
    assert all(name in done.stderr for name in ("day", "(s – t)", "after.json: not written"))
    assert not Path("after.json").exists()
    assert "no plan exists" in cglad("verify", SPUR, "--solution", "plan.json").stdout


def test_apply_is_guarded_like_any_output(cglad, wire):
    network = wire({"capacity": 1, "upgrades": [{"capacity": 1}]}, {"demand": 2})
    assert "also the input" in cglad.refusal("upgrade", network, "--apply", network)
    assert "extension" in cglad.refusal("upgrade", network, "--apply", "after.csv")
    assert "both" in cglad.refusal("upgrade", network, "--apply", "out.json", "-o", "./out.json")


def test_an_interrupt_leaves_a_true_plan(cglad, grid):
    network = grid(12, 1500)
    process = cglad.start("upgrade", network, "--module", "3", "--survive", "links", "-o", "plan.json", until="cost")
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 4
    verdict = cglad.json("verify", network, "--solution", "plan.json")
    assert verdict["status"] == "stopped"
    assert verdict["value"] > 0


@pytest.mark.parametrize("routing", ["best", "igp"])
def test_late_traffic_is_carried_and_named_in_every_form_of_the_result(cglad, routing):
    words = ["upgrade", LATE, "--survive", "links", "--routing", routing]
    line = cglad.json(*words, "-o", "plan.json", "-o", "plan.csv")
    assert (line["value"], line["late"], line["cut_off"]) == (4, 1, 0)
    assert re.search(r"it is late:\n.*\n.*fibre.* 40 +calls", cglad(*words).stdout)
    *_, row = csv.DictReader(Path("plan.csv").read_text("utf-8-sig").splitlines())
    assert (row["kind"], row["name"], row["failure"], row["total_cost"]) == ("late", "calls", "fibre", "0")
    assert 'carried late in some scenario: commodity "calls"' in cglad("verify", LATE, "--solution", "plan.json").stdout
    assert cglad.json("verify", LATE, "--solution", "plan.json")["late"] == 1


def test_each_routing_is_shown_beside_the_other(cglad):
    words = ["upgrade", LATE, "--scale-demands", "2.4", "--module", "100:9"]
    assert "Better routing could save at most 9 of that (100%)" in cglad(*words).stdout
    steered = " ".join(cglad(*words, "--routing", "best").stdout.split())
    assert "with the best routing, the network needs nothing" in steered
    assert "On shortest paths, the network would peak at 108%" in steered


def test_the_intact_network_may_have_an_alpha_of_its_own(cglad):
    words = ["upgrade", LATE, "--survive", "links", "--module", "100:9", "--intact-alpha"]
    assert [cglad.json(*words, alpha)["value"] for alpha in ("0.45", "0.44")] == [4, 13]
    assert "--intact-alpha is 1.5" in cglad.refusal(*words, "1.5")


def test_the_files_are_written_although_standard_output_is_full(cglad):
    with Path("/dev/full").open("w") as full:
        cglad("upgrade", SPUR, "-o", "plan.json", "--apply", "after.json", stdout=full, code=5)
        cglad("failures", SPUR, "--fail", "links", "--json", "-o", "failures.csv", stdout=full, code=5)
    assert all(Path(name).stat().st_size > 0 for name in ("plan.json", "after.json", "failures.csv"))
