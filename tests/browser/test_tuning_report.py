"""The pages of a tuning, and of a plan with changes."""

import json
from pathlib import Path

import pytest


@pytest.fixture
def three_ways():
    network = json.loads((Path(__file__).parents[1] / "io/data/three-ways-v1.json").read_text())
    network["commodities"] = [
        {"id": "<b>p</b>", "source": "s", "target": "t", "demand": 4},
        {"source": "s", "target": "t", "demand": 8},
    ]
    return network


def test_the_changes_come_first_with_the_peak_after_each(open_report, three_ways):
    report = open_report(three_ways, "--survive", "none", command="tune")
    assert report.text("h1") == "1 change lowers the peak from 120% to 80%"
    today, step = report.table()
    assert (today[0], step[0]) == ("today", "1")
    assert "120%" in today
    assert "80%" in step
    assert "<b>p</b>" in step[1]
    assert report.page.get_by_text("The peak after each change").is_visible()


def test_failures_that_no_routing_helps_have_a_tab(open_report, three_ways):
    report = open_report(three_ways, command="tune")
    report.tab("Needs capacity")
    assert report.table()[0][-1] == "171.4%"


def test_a_plan_shows_its_changes(open_report, three_ways):
    report = open_report(three_ways, "--routing", "tuned", command="upgrade")
    report.tab("Changes")
    assert report.column(0) == ["before", "1"]
