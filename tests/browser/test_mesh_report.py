"""The page of a wireless mesh."""

import pytest

MAP = "examples/formats/meshviewer.json"
CAPACITIES = "--capacity", "wifi=20", "--capacity", "vpn=50"


@pytest.fixture
def street():
    """Five houses in a row, 200 m apart. The first three links share a channel."""
    houses = [{"id": name, "lat": 50, "lon": 8 + 0.0028 * place} for place, name in enumerate("abcde")]
    channels = {"ab": "36", "bc": "36", "cd": "36", "de": "40"}
    links = [
        {"id": ends, "source": ends[0], "target": ends[1], "channel": channel, "capacity": 90, "bidirectional": True}
        for ends, channel in channels.items()
    ]
    return {"nodes": houses, "links": links, "commodities": [{"source": "a", "target": "e"}]}


def test_it_leads_with_the_rate_of_each_client(open_report):
    report = open_report(MAP, *CAPACITIES, "--objective", "fair")
    assert "25 clients" in report.text("h1")
    report.tab("Clients")
    assert {name.split()[0] for name in report.column(0)} == {"church", "school", "cafe", "library"}


def test_tunnels_are_drawn_only_on_request(open_report):
    report = open_report(MAP, *CAPACITIES, "--objective", "fair")
    without = report.colour("a0", "e4")
    report.page.get_by_label("Tunnels").check()
    assert report.colour("a0", "e4") != without


def test_a_link_shows_those_that_it_shares_the_air_with(open_report, street):
    report = open_report(street)
    report.click_map("a", "b")
    assert report.lit("ab", "bc", "cd", "de") == ["ab", "bc", "cd"]


def test_links_can_be_coloured_by_channel(open_report, street):
    report = open_report(street)
    report.page.get_by_label("Channel", exact=True).check()
    assert report.colour("a", "b") == report.colour("c", "d") != report.colour("d", "e")
