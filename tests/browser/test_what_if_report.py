"""A simulation's page with policies, planned outages, pairs of failures, and another version to compare with."""

import copy
import json

import pytest

LINKS = ("sa", "at", "sb", "bt", "td")
BY_A = [{"node": "a"}, {"node": "t"}]


@pytest.fixture
def against(square, tmp_path):
    """The options that compare with the square as it is before a test changes it."""
    before = tmp_path / "before.json"
    before.write_text(json.dumps(square))
    return "--against", before


def test_a_policy_is_listed_and_drawn_and_falls_back_after_a_failure(simulate, square):
    square["commodities"][0]["policy"] = BY_A
    report = simulate("--fail", "links")
    assert "1 commodity follows a policy." in report.text("#proof")
    report.choose("Policies", "video")
    assert report.table() == [["video", "12", "via a"]]
    assert report.lit(*LINKS) == ["sa", "at"]
    assert report.colour("a") != report.colour("b")

    report.choose("Loads", "sb")
    assert "video s → t · rerouted here 12" in report.text("#details")
    report.details.get_by_role("button", name="video").click()
    assert "cannot be followed, so it takes the shortest paths" in report.text(".route")
    assert report.text(".entries") == "sb (s → b) 100% bt (b → t) 100%"


def test_policies_and_outages_change_the_paths_with_the_time(simulate, square):
    square["periods"] = ["night", "noon", "evening", "late"]
    square["links"][0]["down"] = ["night"]
    square["commodities"][0]["policy"] = {"evening": BY_A, "late": BY_A}
    report = simulate()
    assert 'Planned outage: "sa" (s → a) at night.' in report.text("#proof")
    report.choose("Policies", "video")
    assert report.table() == [["video", "12", "via a from evening to late"]]
    assert report.lit(*LINKS) == ["sa", "at"]
    for period, links in (("night", ["sb", "bt"]), ("noon", ["sa", "at", "sb", "bt"])):
        report.details.get_by_role("button", name=f"from {period}").click()
        assert report.lit(*LINKS) == links

    report.choose("Periods", "night")
    assert [(row[1], row[-1]) for row in report.table()] == [("140%", "sa (s → a)"), ("70%", ""), *[("43.3%", "")] * 2]
    assert "PLANNED OUTAGES sa (s → a)" in report.text("#details")


def test_a_maintenance_window_is_named_with_the_policies_that_it_breaks(simulate, square):
    square["commodities"][0]["policy"] = BY_A
    report = simulate("--down", "a")
    assert 'Out of service throughout: "a".' in report.text("#proof")
    assert 'cannot follow its route and takes the shortest paths: "video".' in report.text("#warnings")


def test_the_worst_pair_is_told_beside_the_worst_single_failure(simulate, square):
    square["links"].append({"id": "st", "source": "s", "target": "t", "capacity": 7, "metric": 9})
    proof = simulate("--fail", "links", "--at-once", "2").text("#proof")
    assert 'If "sa" (s → a) fails, the peak reaches 140%.' in proof
    assert 'If "sa" (s → a) and "sb" (s → b) both fail, the peak reaches 200%.' in proof


def test_a_solutions_routes_are_shown_with_their_shares(simulate, run, square, tmp_path):
    del square["commodities"][1]
    run("solve", square, "--objective", "congestion")
    solution = (tmp_path / "result.json").rename(tmp_path / "solution.json")
    report = simulate("--solution", solution)
    assert report.text("h1") == "The installed routing peaks at 30%, and no routing does better"
    report.choose("Policies", "video")
    assert "sa (s → a) 75% at (a → t) 75%" in report.text(".entries")


def test_a_pair_of_failures_shows_both_parts(simulate):
    report = simulate("--fail", "links", "--fail", "nodes", "--at-once", "2")
    assert "of 10 failures and 45 pairs" in report.text("#figures")
    assert "the peak reaches 140%. No two failures at once take it higher." in report.text("#proof")
    report.choose("Failures", "sb (s → b) + node a")
    assert report.text("h2") == "Failure of both sb (s → b) + node a"
    assert "cuts off 2 commodities" in report.text("#details")
    assert max(report.colour("a")) < 60 > max(report.colour("s", "b"))
    report.choose("Links", "sb")
    assert "IF IT FAILS sb (s → b) the peak does not rise IF IT FAILS WITH ANOTHER" in report.text("#details")


def test_before_and_after_are_in_the_heading_the_tables_and_the_map(simulate, square, against):
    square["links"][2]["metric"] = 5
    report = simulate(*against, "--fail", "links")
    assert report.text("h1") == "The peak falls from 70% to 46.67%; at worst, it stays at 140%"
    assert "1 changed metric" in report.text("#proof")
    assert report.table()[0] == ["sb (s → b)", "70%", "0%", "−70", "140%", "140%", "0"]
    assert report.colour("s", "b") == report.legend()["Down by over 10 points"]
    assert report.colour("s", "a") == report.legend()["Up by over 10 points"]
    for scheme, step in (("Before", "50% to 80%"), ("After", "Unused")):
        report.page.get_by_role("radio", name=scheme, exact=True).check()
        assert report.colour("s", "b") == report.legend()[step]
    report.tab("Failures")
    assert ["td (t → d)", "60%", "40%", "−20"] in [row[1:5] for row in report.table()]


def test_what_only_one_version_has_is_on_the_map(simulate, square, against):
    after = copy.deepcopy(square)
    after["nodes"] = [node for node in square["nodes"] if node["id"] != "b"]
    after["links"] = [link for link in square["links"] if "b" not in link["id"]]
    after["links"].append({"id": "st", "source": "s", "target": "t", "capacity": 100, "metric": 1})
    report = simulate(*against, network=after)
    assert report.table()[:3] == [
        ["st (s → t)", "–", "14%", "new"],
        ["sb (s → b)", "70%", "–", "removed"],
        ["bt (b → t)", "35%", "–", "removed"],
    ]
    assert report.colour("s", "s", "t") == report.legend()["New"]
    report.page.get_by_role("radio", name="Before").check()
    assert report.colour("s", "b") == report.legend()["50% to 80%"]
    assert report.colour("s", "s", "t") not in report.legend().values()
    report.click_map("s", "b")
    assert report.text(".route") == "Before 7 of 10 (70%)"
