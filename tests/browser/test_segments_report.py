"""The pages of routes that routers can hold: few routes, and routes of segments."""

import json

import pytest
from report_page import channels

DEPLOYABLE = ("--objective", "congestion", "--segments", "2", "--max-routes", "1")


@pytest.fixture
def kite():
    """The shortest path from s to t is narrow. Two equal ways, by a and by b, lead to w, and a wide link on to t.

    Only the way by w takes "video" with both a and b, and "mail" is best left where it is.
    """
    places = {"s": (0, 0), "a": (400, 100), "b": (150, 250), "w": (400, 400), "t": (0, 600)}
    capacities = {"st": 10, "sa": 15, "sb": 15, "aw": 15, "bw": 15, "wt": 40}
    return {
        "nodes": [{"id": name, "lat": lat, "lon": lon} for name, (lat, lon) in places.items()],
        "links": [
            {"id": name, "source": name[0], "target": name[1], "capacity": capacity, "delay": 1, "metric": 1}
            for name, capacity in capacities.items()
        ],
        "commodities": [
            {"id": "video", "source": "s", "target": "t", "demand": 18},
            {"id": "mail", "source": "s", "target": "t", "demand": 2},
        ],
    }


def test_the_heading_has_three_peaks_and_the_policies_come_first(open_report, kite):
    report = open_report(kite, *DEPLOYABLE)
    assert report.text("h1") == "Feasible: peak utilisation 60%, with one route each of up to 2 segments"
    assert report.page.locator("#figures strong").all_inner_texts() == ["200%", "60%", "50%", "1"]
    assert report.table() == [["video", "s → t", "w", "18"]]
    report.tab("Commodities")
    assert report.column(2) == ["w", "shortest paths"]


def test_a_policy_is_drawn_with_its_shares_and_its_waypoint(open_report, kite):
    report = open_report(kite, *DEPLOYABLE)
    report.choose("Policies", "video")
    assert report.text(".segments") == "s → w: equal-cost paths over 4 links w → t: shortest path"
    assert report.lit("st", "sa", "sb", "aw", "bw", "wt") == ["sa", "sb", "aw", "bw", "wt"]
    shares = report.page.evaluate(
        "import('start.js').then((page) => page.networkMap.highlight.paths.map((path) => path.share))"
    )
    assert shares == [0.5, 0.5, 0.5, 0.5, 1]
    assert report.colour("w") == (240, 168, 48) != report.colour("a")
    report.choose("Commodities", "mail")
    assert "It stays on its shortest paths." in report.text("#details")
    assert report.lit("st", "sa", "wt") == ["st"]


def test_a_link_segment_is_told_apart(open_report, kite):
    kite["links"].append({"id": "express", "source": "a", "target": "t", "capacity": 900, "metric": 50})
    kite["links"][1]["capacity"] = 900
    report = open_report(kite, *DEPLOYABLE)
    report.choose("Policies", "video")
    assert report.table()[0][2] == "a, link express (a → t)"
    assert "an outlined line is a link segment" in report.text("#details")

    def across(ends):
        return [report.colour(*ends, below=below) for below in range(-12, 13)]

    colour = channels(report.page.locator(".route").evaluate("(card) => getComputedStyle(card).borderLeftColor"))
    assert colour in across("aat")
    assert min(map(sum, across("aat"))) < 200 < min(map(sum, across("ssa")))


def test_a_link_lists_the_share_of_each_commodity_that_it_carries(open_report, kite):
    report = open_report(kite, *DEPLOYABLE)
    report.choose("Links", "aw")
    assert "carries 9" in report.text("#details")
    assert report.text("#details").endswith("TRAFFIC video s → t 9")


def test_traffic_that_passes_a_technology_twice_counts_once(open_report, kite):
    kite["technologies"] = [{"id": "radio", "capacity": 1000}]
    for link in (kite["links"][1], kite["links"][3]):
        link["technology"] = "radio"
    report = open_report(kite, *DEPLOYABLE)
    report.choose("Technologies", "radio")
    assert "Load 18 of 1,000" in report.text("#details")
    assert report.text("#details").endswith("TRAFFIC video s → t 9")


def test_the_map_shows_todays_loads_too(open_report, kite):
    report = open_report(kite, *DEPLOYABLE)
    report.page.get_by_label("Today").check()
    assert report.colour("s", "s", "t") == report.legend()["Above 150%"]


def test_flows_on_links_add_up_to_the_loads_of_the_solver(open_report):
    report = open_report("examples/carrier.json", "--period", "20:00", "--objective", "congestion", "--segments", "3")
    links = report.page.evaluate(
        """Promise.all([import("model.js"), import("solution/model.js")]).then(([{ model, sum }, { trafficOver }]) =>
          model.links.map((link) => [link.resources[0].load, link.flow, sum(trafficOver([link]), (t) => t.flow)]))"""
    )
    loads, flows, listed = zip(*links, strict=True)
    assert max(loads) > 0
    assert flows == pytest.approx(loads, rel=1e-5)
    assert listed == pytest.approx(loads, rel=1e-5)


def test_todays_peak_is_that_of_a_simulation(open_report, run, tmp_path):
    run("simulate", "examples/rooftops.json")
    peak = json.loads((tmp_path / "result.json").read_text())["value"]
    report = open_report("examples/rooftops.json", "--objective", "congestion", "--segments", "2")
    assert float(report.text("#figures strong >> nth=0").rstrip("%")) == pytest.approx(100 * peak, rel=1e-3)


def test_a_waypoints_name_stays_text(open_report, kite):
    kite["nodes"][3]["label"] = name = "</script><img src=x>"
    report = open_report(kite, *DEPLOYABLE)
    report.choose("Policies", "video")
    assert report.column(2) == [name]
    assert name in report.text(".segments")
    assert report.page.locator("img").count() == 0


def test_a_failure_after_which_no_routing_is_found(open_report, kite):
    kite["links"][0]["capacity"] = 20
    options = ("--fail", "links", "--objective", "cost", "--max-routes", "1")
    report = open_report(kite, *options, command="failures", exit_code=4)
    assert "besides 1 with no routing found" in report.text("h1")
    report.choose("Failures", "st")
    assert "No routing with so few routes was found, though one may exist." in report.text("#details")
