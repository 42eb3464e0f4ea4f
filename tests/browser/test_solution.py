"""The page says what the solution holds."""

import itertools
import json

import pytest
from report_page import channels

LINKS = ("sa", "at", "sb", "bt", "td")


def test_the_headline_gives_the_value_and_what_was_proved(open_report, diamond):
    report = open_report(diamond)
    assert report.text("h1") == "Optimal: weighted throughput 9"
    assert "no feasible routing has a weighted throughput above 9" in report.text("#proof")
    assert report.text("#warnings") == "1 commodity has no feasible path."
    assert report.text("#omissions") == ""


def test_a_click_shows_routes_shares_and_delays(open_report, diamond):
    report = open_report(diamond)
    report.choose("Commodities", "video")
    assert "gets 8 of 10 (80%)" in report.text("#details")
    assert report.text(".route >> nth=0") == "75% · flow 6 delay 5 of 10 allowed s → a (radio) → t (radio)"
    assert report.text(".route >> nth=1") == "25% · flow 2 delay 9 of 10 allowed s → b → t"

    cards = report.page.locator(".route").evaluate_all(
        "(all) => all.map((one) => getComputedStyle(one).borderLeftColor)"
    )
    by_a, by_b = map(channels, cards)
    assert by_a != by_b
    assert [report.colour(*link) for link in LINKS[:4]] == [by_a, by_a, by_b, by_b]
    assert report.lit("td") == []


@pytest.mark.parametrize("example", ["home", "mesh"])
def test_routes_are_those_of_the_solution_file(open_report, tmp_path, example):
    report = open_report(f"examples/{example}.json")
    solution = json.loads((tmp_path / "result.json").read_text())
    names = dict(report.page.evaluate("import('model.js').then(({ model }) => model.nodes.map((n) => [n.id, n.name]))"))
    routed = [commodity for commodity in solution["commodities"] if commodity["routes"]]
    assert routed
    for commodity in routed[:8]:
        report.choose("Commodities", commodity["id"])
        shown = report.page.locator(".hops").evaluate_all(
            "(all) => all.map((one) => [...one.childNodes].map((part) => part.data ?? '').join(''))"
        )
        assert sorted(shown) == sorted(" → ".join(map(names.get, route["nodes"])) for route in commodity["routes"])


def test_a_technology_shows_the_links_that_share_it(open_report, diamond):
    report = open_report(diamond)
    report.choose("Technologies", "radio")
    assert "Load 12 of 12 (100%)" in report.text("#details")
    sharing = report.details.locator("ul").first.get_by_role("button").all_inner_texts()
    assert sorted(sharing) == ["at (a → t)", "at:rev (t → a)", "sa (s → a)", "sa:rev (a → s)"]
    assert report.lit(*LINKS) == ["sa", "at"]


def test_bottlenecks_are_ranked_by_what_a_unit_gains(open_report, diamond):
    report = open_report(diamond)
    assert report.table() == [["1", "sb (s → b)", "2", "100%", "1"], ["2", "radio", "12", "100%", "0.5"]]
    report.choose("Bottlenecks", "radio")
    assert "one more unit here would gain at most 0.5" in report.text("#details")


def test_short_commodities_say_why(open_report, diamond):
    report = open_report(diamond)
    report.tab("Short")
    reasons = dict(zip(report.column(0), report.column(-1), strict=True))
    assert list(reasons) == ["alarm", "spare", "video"]
    assert "least delay is 6, above its bound of 4" in reasons["alarm"]
    assert 'limited by link "sb"' in reasons["video"]

    report.choose("Short", "spare")
    assert "s → a (radio) → t (radio)" in report.text(".route")
    assert "radio 12 of 12" in report.text("#details")
    report.choose("Short", "alarm")
    assert "delay 6 of 4 allowed (late)" in report.text(".route")


def test_a_commodity_shows_its_rules_and_the_one_that_leaves_it_no_path(open_report, diamond):
    diamond["links"][4]["tags"] = ["leased"]
    diamond["commodities"] = [
        {"id": "near", "source": "s", "target": "d", "demand": 1, "max_hops": 2},
        {"id": "bank", "source": "s", "target": "d", "demand": 1, "avoid": ["leased", "b"]},
    ]
    report = open_report(diamond)
    report.choose("Short", "near")
    assert "It may take at most 2 hops. It needs 3 hops, above its limit of 2." in report.text("#details")
    report.choose("Short", "bank")
    assert "It must avoid b, leased. Every path touches what it avoids" in report.text("#details")
    assert report.text(".route").endswith("s → a (radio) → t (radio) → d (wire)")


def test_congestion_shows_overload(open_report, diamond):
    del diamond["commodities"][-1]
    report = open_report(diamond, "--objective", "congestion")
    assert report.text("h1") == "Optimal: peak utilisation 162.5%"
    assert "overloaded" in report.text("#warnings")
    assert report.colour("s", "b") == report.legend()["Above 150%"]
    # The peak is 13 / (6 + 2), which one more unit of sb makes 13 / 9.
    assert "one more unit here would lower the peak by at most 18.06 points" in report.text("#details")


def test_cost_shows_what_a_unit_saves(open_report, diamond):
    diamond["commodities"] = [{"source": "s", "target": "t", "demand": 7}]
    report = open_report(diamond, "--objective", "cost")
    assert report.text("h1") == "Optimal: cost 39"
    assert "radio one more unit here would save at most 2" in report.text("#details")


def test_fair_shows_levels(open_report, diamond):
    report = open_report(diamond, "--objective", "fair")
    assert "shared fairly" in report.text("h1")
    assert report.column(-1) == ["5.333", "5.333"]


def test_without_bottlenecks_it_names_the_fullest(open_report, diamond):
    diamond["commodities"] = [{"source": "t", "target": "d", "demand": 1}]
    assert "FULLEST wire 1 of 1.6 (62.5%)" in open_report(diamond).text("#details")


def test_one_of_many_radios_is_named_with_its_node(open_report):
    report = open_report("examples/mesh.json")
    report.tab("Technologies")
    assert "radio-mill (Old mill)" in report.column(0)


def test_an_infeasible_problem_names_what_is_too_small(open_report, diamond):
    del diamond["commodities"][-1]
    report = open_report(diamond, "--objective", "cost", exit_code=3)
    assert report.text("h1").startswith("Infeasible")
    assert sorted(report.column(1)) == ["radio", "sb (s → b)"]
    assert report.colour("s", "a") == report.legend()["Too small"] != report.colour("b", "t")


def test_an_infeasible_problem_names_the_commodity_without_a_path(open_report, diamond):
    report = open_report(diamond, "--objective", "congestion", exit_code=3)
    report.tab("At fault")
    assert report.column(0) == ["alarm"]


def test_an_unbounded_problem_names_the_commodity(open_report):
    ends = {"source": "s", "target": "t"}
    report = open_report({"links": [ends], "commodities": [{"id": "bulk", **ends}]}, exit_code=3)
    assert report.text("h1").startswith("Unbounded")
    assert report.table() == [["bulk", "it has no demand, and a path that uses no capacity"]]


@pytest.mark.parametrize(
    ("options", "exit_code", "start"),
    [(("--time-limit", "1e-9"), 4, "Stopped"), (("--method", "vilbas"), 0, "Heuristic")],
)
def test_an_unfinished_result_claims_no_optimum(open_report, options, exit_code, start):
    report = open_report("examples/backbone.json", *options, exit_code=exit_code)
    assert report.text("h1").startswith(start)
    report.tab("Commodities")
    report.rows.first.click()
    assert report.text("h2").startswith("Commodity")


def test_bottlenecks_glow_on_a_crowded_map(open_report):
    chain = [{"source": n, "target": n + 1, "capacity": 1 if n == 70 else 2} for n in range(150)]
    report = open_report({"links": chain, "commodities": [{"source": 0, "target": 150}]})
    glow = report.legend()["Top bottlenecks"]
    beside = [report.colour(str(n), str(n + 1), below=4) for n in (70, 20)]
    assert beside[0] == glow != beside[1]


def test_a_large_report_is_small_and_says_what_it_leaves_out(open_report, tmp_path):
    ring = [{"source": n, "target": (n + 1) % 200, "capacity": 5000, "bidirectional": True} for n in range(200)]
    pairs = [{"source": a, "target": b, "demand": 0.01} for a, b in itertools.permutations(range(200), 2)]
    report = open_report({"links": ring, "commodities": pairs})
    assert (tmp_path / "report.html").stat().st_size < 5_000_000
    assert "of 39,800 commodities" in report.text("#omissions")
    report.tab("Commodities")
    assert report.rows.count() == 100
    assert "This page leaves out" in report.text(".table-end")
