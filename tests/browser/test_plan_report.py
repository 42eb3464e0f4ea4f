"""The page of a plan."""

import json

import pytest

MODULES = [{"capacity": 10, "cost": 3}]


@pytest.fixture
def kite():
    """From s to t lead a way by a, and one by b whose first link must be built. d hangs on t. s – t is too dear."""
    places = {"s": (0, 0), "a": (200, 200), "b": (-200, 200), "t": (0, 400), "d": (0, 600)}
    links = [
        {"id": "sa", "capacity": 10, "upgrades": MODULES},
        {"id": "at", "capacity": 50},
        {"id": "sb", "capacity": 0, "upgrades": [{"capacity": 40, "cost": 8}]},
        {"id": "bt", "capacity": 50},
        {"id": "td", "capacity": 50},
        {"id": "st", "capacity": 0, "upgrades": [{"capacity": 40, "cost": 99}]},
    ]
    return {
        "nodes": [{"id": name, "lat": lat, "lon": lon} for name, (lat, lon) in places.items()],
        "links": [{**link, "source": link["id"][0], "target": link["id"][1], "bidirectional": True} for link in links],
        "periods": ["day", "night"],
        "commodities": [
            {"id": "video", "source": "s", "target": "t", "demand": [5, 25]},
            {"id": "meter", "source": "t", "target": "d", "demand": 2},
        ],
    }


@pytest.fixture
def plan(open_report, kite):
    def plan(*options, network=kite, **expected):
        return open_report(network, *options, command="upgrade", **expected)

    return plan


def test_the_shopping_list_and_the_map_tell_new_links_from_upgrades(plan):
    report = plan("--survive", "links")
    assert report.text("h1") == "Optimal: the cheapest plan costs 14"
    assert [row[:4] for row in report.table()] == [
        ["sb (s – b)", "1 × 40", "new → 40", "8"],
        ["sa (s – a)", "2 × 10", "10 → 30", "6"],
    ]
    legend = report.legend()
    assert report.colour("s", "b") == legend["New"]
    assert report.colour("s", "a") == legend["Upgraded"]
    assert "Dashed is not built" in report.text("#legend")


def test_a_click_on_a_purchase_shows_the_failure_and_the_period_that_need_it(plan):
    report = plan("--survive", "links")
    report.click_map("s", "a")
    assert report.text("h2") == "Upgrade sa (s – a)"
    assert "Its capacity grows from 10 to 30." in report.text("#details")
    assert "fails, at night." in report.text("#details")
    failure = report.details.get_by_role("button", name="–").first
    failed = failure.inner_text()[:2]
    assert failed in ("sb", "bt")
    assert report.lit("sa", "at", "sb", "bt", "td") == ["sa", failed]
    failure.click()
    assert "BOUGHT FOR IT sa (s – a) 2 × 10 · 6" in report.text("#details")


def test_traffic_that_no_purchase_protects_is_listed_by_failure(plan):
    report = plan("--survive", "links")
    report.choose("Unprotected", "td")
    assert report.table() == [["td (t – d)", "d", "1", "2"]]
    red, green, _ = report.colour("d")
    assert red > 2 * green
    report.details.get_by_role("button", name="meter").click()
    assert "CUT OFF BY td (t – d)" in report.text("#details")
    report.page.keyboard.press("Escape")
    report.page.get_by_role("radio", name="Unprotected").check()
    assert report.colour("t", "d") == report.legend()["Its failure cuts traffic off"]
    report.click_map("t", "d")
    assert report.text("h2") == "Failure of link td (t – d)"


def test_the_bounds_and_their_prices_are_those_of_the_file(plan, tmp_path):
    report = plan("--survive", "links")
    result = json.loads((tmp_path / "result.json").read_text())
    assert f"by the search 14 Even with parts of modules, by the prices {result['price_bound']:.4g}" in report.text(
        "#details"
    )
    report.tab("Proof")
    assert len(report.table()) == len(result["prices"])
    report.rows.first.click()
    assert "Take each price as a toll" in report.text("#details")


def test_the_upgrade_of_a_radio_is_at_its_node(plan):
    report = plan("--alpha", "0.5", network="examples/rooftops.json")
    radio = next(name for name in report.column(0) if name.startswith("radio-"))
    node = radio.removeprefix("radio-")
    assert report.colour(node) == report.legend()["Upgraded"]
    report.click_map(node)
    assert report.text("h2") == f"Upgrade {radio}"


def test_a_network_that_needs_nothing(plan, kite):
    kite["commodities"][0]["demand"] = 1
    report = plan()
    assert report.text("h1") == "Optimal: the network needs nothing"
    report.tab("Shopping list")
    assert report.text(".table-end") == "Nothing needs to be bought."


def test_without_a_plan_it_shows_what_is_too_small_and_the_remedy(plan, kite):
    kite["links"].pop()
    report = plan("--survive", "links", "--max-upgrades", "1", exit_code=3)
    assert "fails, at night: even" in report.text("#proof")
    assert "--max-upgrades" in report.text("#warnings")
    assert report.table() == [["sa (s → a)", "10", "at most 1 module"]]
    assert report.colour("s", "a") == report.legend()["Too small"]


def test_a_commodity_without_a_path_is_named(plan, kite):
    kite["commodities"][0]["max_hops"] = 1
    kite["links"].pop()
    report = plan(exit_code=3)
    report.choose("At fault", "video")
    assert "at most 1 hop" in report.text("#details")


def test_names_stay_text_on_every_tab(plan):
    name = "</script><img src=x onerror=alert(1)>"
    network = {
        "description": name,
        "periods": [name, "night"],
        "technologies": [{"id": name, "capacity": 1, "upgrades": MODULES}],
        "links": [{"id": name, "source": name, "target": "t", "technology": name}],
        "commodities": [{"id": name, "source": name, "target": "t", "demand": [2, 1]}],
    }
    report = plan("--survive", "links", network=network)
    for tab in report.page.get_by_role("tab").all():
        tab.click()
        report.rows.first.click()
        assert name[:20] in report.text("h2")
        assert report.page.locator("img").count() == 0
    assert report.page.locator("script").count() == 3


def test_late_traffic_is_listed_with_its_failure(plan, kite):
    for link in kite["links"]:
        link["delay"] = 9 if link["id"] == "bt" else 1
    kite["links"].pop()
    kite["commodities"][0]["max_delay"] = 5
    report = plan("--survive", "links")
    report.choose("Late", "sa")
    assert "1 commodity is late, with a demand of 25: video" in report.text("#details")
