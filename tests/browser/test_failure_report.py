"""The page of a failure study."""

import json

import pytest


@pytest.fixture
def study(open_report, diamond):
    def study(kind, *options, **expected):
        return open_report(diamond, "--fail", kind, *options, command="failures", **expected)

    return study


def test_failures_are_ranked_as_in_the_result_file(study, tmp_path):
    report = study("links")
    lines = [json.loads(line) for line in (tmp_path / "result.json").read_text().splitlines()]
    assert [name.split()[0] for name in report.column(1)] == [line["failed"] for line in lines]
    assert sorted(report.column(-1), reverse=True) == ["6", "6", "2", "2", "1"]
    assert "5 link failures" in report.text("h1")


def test_choosing_a_failure_shows_what_fails_and_what_is_cut_off(study):
    report = study("links")
    report.choose("Failures", "td")
    assert "falls from 9 to 8" in report.text("#details")
    assert "cuts off 1 commodity, which carried 1" in report.text("#details")
    assert report.lit("sa", "at", "sb", "bt", "td") == ["td"]
    red, green, _ = report.colour("d")
    assert red > 2 * green
    assert report.colour("t") == (255, 255, 255)
    report.details.get_by_role("button", name="meter").click()
    assert report.text("h2") == "Commodity meter"


def test_the_map_is_coloured_by_harm_and_a_click_chooses_the_failure(study):
    report = study("links")
    assert report.colour("s", "a") == report.legend()["Harm up to 6"] != report.colour("s", "b")
    report.click_map("s", "b")
    assert report.text("h2") == "Failure of link sb (s – b)"
    assert "It cuts nothing off. MUST FIND ANOTHER WAY video s → t 2" in report.text("#details")


def test_a_technology_fails_with_all_its_links(study):
    report = study("technologies")
    report.choose("Failures", "radio")
    assert report.lit("sa", "at", "sb", "bt", "td") == ["sa", "at"]


def test_a_risk_group_fails_with_all_its_links(study, diamond):
    diamond["links"][0].update(risks=["duct"], tags=["leased"], metric=30)
    diamond["links"][3].update(risks=["duct"])
    report = study("risks")
    report.choose("Failures", "duct")
    assert report.text("h2") == "Failure of risk group duct"
    assert report.lit("sa", "at", "sb", "bt", "td") == ["sa", "bt"]
    report.choose("Links", "sa")
    assert "Delay 2, metric 30. Risk groups: duct. Tags: leased." in report.text("#details")


def test_a_node_fails_with_the_links_that_touch_it(study):
    report = study("nodes")
    report.click_map("b")
    assert report.text("h2") == "Failure of node b"
    assert "falls from 9 to 7" in report.text("#details")


def test_a_failure_after_which_the_demands_do_not_fit(study, diamond):
    diamond["commodities"] = [{"source": "s", "target": "t", "demand": 5}]
    report = study("links", "--objective", "cost")
    report.choose("Failures", "sa")
    assert "The demands no longer fit" in report.text("#details")
    report.choose("Failures", "td")
    assert "stays at 25" in report.text("#details")


def test_a_study_without_an_intact_optimum_says_why(study):
    report = study("links", "--objective", "congestion", exit_code=3)
    assert report.text("h1").startswith("No failure was tried")
    assert report.column(0) == ["alarm"]


def test_several_kinds_and_periods_show_each_failure_at_its_worst(open_report):
    ends = {"source": "a", "target": "b"}
    network = {
        "links": [
            {"id": "fibre", "capacity": 100, "delay": 1} | ends,
            {"id": "radio", "capacity": 10, "delay": 8} | ends,
        ],
        "periods": ["day", "night"],
        "commodities": [{"id": "calls", "demand": [8, 40], "max_delay": 5} | ends],
    }
    report = open_report(network, "--fail", "links", "--fail", "nodes", "--objective", "congestion", command="failures")
    assert "Of 4 failures" in report.text("h1")
    report.choose("Failures", "fibre")
    assert "At night, its worst period: The peak utilisation rises from 40% to 400%" in report.text("#details")
    assert "makes 1 commodity late: calls" in report.text("#details")
