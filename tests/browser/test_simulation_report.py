"""The page of a simulation."""

import itertools
import json

import pytest
from report_page import channels

LINKS = ("sa", "at", "sb", "bt", "td")


def result(tmp_path):
    return json.loads((tmp_path / "result.json").read_text())


def test_the_headline_compares_with_the_best_and_gives_the_command(simulate, tmp_path):
    report = simulate("--fail", "links")
    assert report.text("h1") == "Today's routing peaks at 70%; the best would peak at 35%"
    assert report.text("#command") == f"cglad tune {tmp_path / 'network.json'}"
    assert report.page.locator("#figures strong").all_inner_texts() == ["70%", "35%", "140%", "1"]
    assert report.table()[0] == ["sb (s → b)", "10", "70%", "140%", "sa (s → a)"]
    assert report.page.locator(".plot").count() == 0


def test_the_map_shows_loads_as_they_are_or_at_their_worst(simulate):
    report = simulate("--fail", "links")
    assert report.colour("s", "b") == report.legend()["50% to 80%"]
    assert report.colour("b", "t") == report.legend()["Below 50%"]
    report.page.get_by_label("Load at its worst").check()
    assert report.colour("s", "b") == report.legend()["Full, or up to 150%"]
    assert report.colour("b", "t") == report.legend()["50% to 80%"]


def test_a_click_on_a_link_shows_the_failure_and_the_traffic_behind_its_worst_case(simulate):
    report = simulate("--fail", "risks")
    report.click_map("s", "b")
    assert report.text(".route >> nth=0") == "As it is 7 of 10 (70%)"
    assert report.text(".route >> nth=1") == "At its worst 14 of 10 (140%) If risk group duct fails"
    assert "WORST CASE: 2 COMMODITIES video s → t 12 · 85.7% meter s → d 2 · 14.3%" in report.text("#details")
    assert "AS IT IS: 2 COMMODITIES video s → t 6 · 85.7% meter s → d 1 · 14.3%" in report.text("#details")
    assert report.lit(*LINKS) == ["sa", "sb"]
    assert report.colour("s", "b") == report.legend()["Full, or up to 150%"]

    report.details.get_by_role("button", name="video").first.click()
    assert report.text("h2") == "Commodity video, if risk group duct fails"
    assert report.text(".entries") == "sb (s → b) 100% bt (b → t) 100%"


def test_traffic_that_only_the_failure_brings_is_marked(simulate, square):
    square["links"][2]["metric"] = 2
    square["commodities"].append({"id": "local", "source": "b", "target": "t", "demand": 6})
    report = simulate("--fail", "risks")
    report.click_map("b", "t")
    assert "video s → t · rerouted here 12 · 60% local b → t 6 · 30%" in report.text("#details")


def test_a_commodity_shows_its_paths_as_links_with_shares(simulate):
    report = simulate()
    report.choose("Commodities", "meter")
    assert "Split over 5 links delay 9" in report.text(".route")
    shares = sorted(" ".join(entry.split()) for entry in report.details.locator("li").all_inner_texts())
    assert shares == ["at (a → t) 50%", "bt (b → t) 50%", "sa (s → a) 50%", "sb (s → b) 50%", "td (t → d) 100%"]
    report.choose("Commodities", "video")
    assert report.lit(*LINKS) == ["sa", "at", "sb", "bt"]


FLOWS_OF_THE_WAYS = """import("model.js").then(({ model }) => {
  const flows = Object.fromEntries(model.links.map((link) => [link.id, 0]));
  for (const { ways, flow } of model.commodities) {
    for (const { link, share } of ways.get(undefined)[0].shares) flows[link.id] += share * flow;
  }
  return flows;
})"""


def test_the_pages_paths_give_the_loads_of_the_simulation(simulate, tmp_path):
    """Tenths tie only within rounding, and one node relays nothing."""
    hops = [(n, n + 1) for n in range(25) if n % 5 < 4] + [(n, n + 5) for n in range(20)] + [(0, 1)]
    links = [
        {"source": a, "target": b, "capacity": 99, "metric": (1 + (a * b) % 3) / 10, "bidirectional": True}
        for a, b in hops
    ]
    network = {"nodes": [{"id": 12, "transit": False}], "links": links}
    report = simulate("--all-pairs", "1", "--fail", "links", network=network)
    loads = {resource["id"]: resource["load"] for resource in result(tmp_path)["resources"]}
    assert report.page.evaluate(FLOWS_OF_THE_WAYS) == pytest.approx(loads)


def test_astronomically_many_paths_are_shown_as_links(simulate):
    size = 30
    hops = [(n, n + 1) for n in range(size * size) if n % size < size - 1] + [(n, n + size) for n in range(870)]
    network = {
        "links": [{"source": a, "target": b, "capacity": 1} for a, b in hops],
        "commodities": [{"id": "across", "source": 0, "target": 899, "demand": 1}],
    }
    report = simulate("--no-best", network=network)
    report.choose("Commodities", "across")
    assert "Split over 1,740 links" in report.text(".route")
    assert "Show more (1,728)" in report.text("#details")


def test_late_and_cut_off_commodities_say_which_rule(simulate, square):
    square["commodities"] += [
        {"id": "bank", "source": "s", "target": "d", "demand": 0.3, "avoid": ["leased"], "max_hops": 2},
        {"id": "back", "source": "d", "target": "s", "demand": 0.2},
        {"id": "call", "source": "a", "target": "d", "demand": 0.1, "max_delay": 3},
    ]
    square["links"].append({"source": "a", "target": "d", "delay": 7, "metric": 9})
    report = simulate("--fail", "links", "--no-best")
    assert report.text("#warnings") == "With nothing failed, 1 commodity is late and 1 commodity is cut off."
    report.tab("Late or cut off")
    assert report.table() == [
        [
            "bank",
            "0.3",
            "nothing failed",
            'it takes 3 hops, above its limit of 2; it touches "leased", which it must avoid',
        ],
        ["back", "0.2", "nothing failed", "s is cut off from d"],
        ["call", "0.1", "at (a → t) fails", "its delay is 7, above its bound of 3"],
    ]
    report.choose("Late or cut off", "bank")
    assert "It may take at most 2 hops and must avoid leased." in report.text("#details")
    assert "It takes 3 hops, above its limit of 2; it touches" in report.text("#details")
    report.choose("Late or cut off", "call")
    report.details.get_by_role("button", name="if at (a → t) fails").click()
    assert "delay 7 of 3 allowed (late)" in report.text(".route")


def test_a_failure_shows_its_peak_and_what_it_cuts_off(simulate):
    report = simulate("--fail", "links", "--fail", "nodes")
    report.choose("Failures", "node a")
    assert "The peak rises from 70% to 140%, on sb (s → b). It cuts nothing off" in report.text("#details")
    report.choose("Failures", "td")
    assert "It cuts off 1 commodity. CUT OFF: 1 meter s → d 2" in report.text("#details")
    assert report.lit(*LINKS) == ["td"]


def test_periods_are_plotted_and_chosen_by_keyboard(simulate, square):
    square["periods"] = ["night", "noon", "evening"]
    square["commodities"] = [{"source": "s", "target": "t", "demand": [4, 12, 18]}]
    report = simulate()
    report.tab("Periods")
    assert [(row[0], row[1], row[3]) for row in report.table()] == [
        ("night", "20%", "10%"),
        ("noon", "60%", "30%"),
        ("evening", "90%", "45%"),
    ]
    plot = report.page.locator(".plot")
    floor = float(plot.locator(".grid").first.get_attribute("y1"))
    full = floor - float(plot.locator(".limit").get_attribute("y1"))
    dots = plot.locator("circle").evaluate_all("(all) => all.map((dot) => dot.cy.baseVal.value)")
    assert [(floor - y) / full for y in dots] == pytest.approx([0.1, 0.3, 0.45, 0.2, 0.6, 0.9], abs=1e-4)

    assert report.colour("s", "b") == report.legend()["80% to 100%"]
    plot.focus()
    plot.press("ArrowRight")
    plot.press("ArrowRight")
    assert report.text(".reading") == "noon: peak 60%, best 30%"
    assert report.colour("s", "b") == report.legend()["50% to 80%"]
    plot.press("Escape")
    assert report.colour("s", "b") == report.legend()["80% to 100%"]


def test_of_very_many_periods_the_spike_stays(simulate, square):
    square["periods"] = [f"t{n}" for n in range(5000)]
    square["commodities"] = [{"source": "s", "target": "t", "demand": [19 if n == 4321 else 2 for n in range(5000)]}]
    report = simulate("--no-best")
    assert "of 5,000 periods" in report.text("#omissions")
    report.tab("Periods")
    report.page.get_by_role("button", name="Peak").click()
    assert report.table()[0][:2] == ["t4321", "95%"]


def test_a_radio_shows_the_traffic_that_takes_its_airtime(simulate, tmp_path):
    report = simulate(network="examples/rooftops.json")
    radios = [one for one in result(tmp_path)["resources"] if one["kind"] == "technology"]
    fullest = max(radios, key=lambda one: one["load"] / one["capacity"])
    report.rows.first.click()
    assert report.text("h2") == f"Technology {fullest['id']}"
    loads = report.details.locator("ul").first.locator("li > :last-child").all_inner_texts()
    assert sum(float(load.split()[0]) for load in loads) == pytest.approx(fullest["load"], rel=1e-3)


@pytest.mark.parametrize("name", ["</script><img src=x onerror=alert(1)>", "__proto__"])
def test_a_name_stays_text_everywhere(simulate, name):
    ends = {"source": f"{name}!", "target": "t"}
    network = {
        "technologies": [{"id": name, "capacity": 1}],
        "links": [{"id": name, **ends, "technology": name, "risks": [name], "tags": [name]}, {**ends, "capacity": 5}],
        "periods": [name, "later"],
        "commodities": [{"id": name, **ends, "demand": [2, 1], "avoid": [name]}],
    }
    report = simulate("--fail", "risks", network=network)
    for tab in report.page.get_by_role("tab").all():
        tab.click()
        report.page.get_by_role("cell", name=name).first.click()
        assert name in report.text("h2")
    assert report.page.locator("img").count() == 0
    assert report.page.locator("script").count() == 3


def test_it_fits_a_narrow_screen_in_dark_mode(page, simulate):
    page.set_viewport_size({"width": 400, "height": 800})
    page.emulate_media(color_scheme="dark")
    report = simulate("--fail", "risks", network="examples/carrier.json")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert page.locator(".plot").bounding_box()["width"] > 300
    assert max(channels(report.details.evaluate("(card) => getComputedStyle(card).backgroundColor"))) < 60
    assert report.colour("was", "chi") == report.legend()["80% to 100%"]


def test_a_network_with_nothing_in_it_opens(simulate):
    report = simulate(network={"links": [], "commodities": []})
    assert report.text("h1") == "Today's routing loads nothing that has a capacity"


def test_a_large_report_is_small_and_counts_all_traffic(simulate, tmp_path):
    ring = [{"source": n, "target": (n + 1) % 201, "capacity": 5000, "bidirectional": True} for n in range(201)]
    pairs = [{"source": a, "target": b, "demand": 1} for a, b in itertools.permutations(range(201), 2)]
    report = simulate("--fail", "links", "--no-best", network={"links": ring, "commodities": pairs})
    assert (tmp_path / "report.html").stat().st_size < 2_500_000
    assert "of 40,200 commodities" in report.text("#omissions")
    report.rows.first.click()
    # The ring becomes a chain, whose middle link joins 100 nodes to 101.
    assert "At its worst 10,100 of 5,000 (202%)" in report.text("#details")
    assert "10,063 more commodities add 10,063." in report.text("#details")
