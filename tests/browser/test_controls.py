"""The map, the tables and the keyboard."""

import itertools
import math

import pytest


def span(report):
    return math.dist(report.place("s"), report.place("t"))


def test_the_map_follows_the_coordinates(open_report, diamond):
    report = open_report(diamond)
    (sx, sy), (ax, ay), (tx, ty) = map(report.place, "sat")
    assert tx > sx
    assert (ax, sy - ay, ty) == pytest.approx(((sx + tx) / 2, (tx - sx) / 2, sy))


def test_links_are_coloured_by_utilisation_or_technology(open_report, diamond):
    report = open_report(diamond)
    legend = report.legend()
    assert report.colour("s", "a") == report.colour("s", "b") == legend["Full, or up to 150%"]
    assert report.colour("t", "d") == legend["50% to 80%"]
    assert report.colour("b", "t") == legend["Below 50%"]

    report.page.get_by_role("radio", name="Technology").check()
    legend = report.legend()
    assert report.colour("s", "a") == report.colour("a", "t") == legend["radio"]
    assert report.colour("t", "d") == legend["wire"]
    assert report.colour("s", "b") == legend["Not shared"]


def test_a_link_between_two_radios_shows_each_at_its_end(open_report):
    links = [{"source": "hub", "target": leaf, "technology": [leaf, "hub"]} for leaf in "xy"]
    radios = [{"id": name, "capacity": 1} for name in ("x", "y", "hub")]
    report = open_report({"technologies": radios, "links": links, "commodities": []})
    report.page.get_by_role("radio", name="Technology").check()
    assert report.colour("hub", "hub", "x") == report.colour("hub", "hub", "y") == report.legend()["hub"]
    assert report.colour("hub", "x", "x") == report.legend()["x"]


# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
DICHROMATS = {
    "protanopia": [(0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)],
    "deuteranopia": [(0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)],
    "tritanopia": [(1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)],
}


def as_seen(colour, matrix):
    linear = [(channel / 255) ** 2.2 for channel in colour]
    mixed = [sum(weight * light for weight, light in zip(row, linear, strict=True)) for row in matrix]
    return [255 * min(1, max(0, light)) ** (1 / 2.2) for light in mixed]


def test_colour_blind_readers_can_tell_the_colours_apart(open_report):
    loads = [0, 1, 6, 9, 11, 13, 13]
    network = {
        "technologies": [{"id": f"t{n}", "capacity": 10} for n in range(len(loads))],
        "links": [{"source": "hub", "target": n, "technology": f"t{n}"} for n in range(len(loads))],
        "commodities": [{"source": "hub", "target": n, "demand": load} for n, load in enumerate(loads)],
    }
    report = open_report(network, "--objective", "congestion")
    for scheme, count in (("Utilisation", 6), ("Technology", 7)):
        report.page.get_by_role("radio", name=scheme).check()
        legend = report.legend()
        assert len(legend) == count
        for (vision, matrix), (one, other) in itertools.product(DICHROMATS.items(), itertools.combinations(legend, 2)):
            assert math.dist(as_seen(legend[one], matrix), as_seen(legend[other], matrix)) > 30, (vision, one, other)


def test_the_mouse_pans_zooms_and_chooses(open_report, diamond):
    report = open_report(diamond)
    mouse, box = report.page.mouse, report.canvas.bounding_box()
    (x, y), before = report.place("t"), span(report)
    mouse.move(box["x"] + x, box["y"] + y)
    assert report.text("#tooltip") == "t"
    mouse.wheel(0, -200)
    assert span(report) > 1.2 * before
    assert report.place("t") == pytest.approx([x, y], abs=1)

    mouse.down()
    mouse.move(box["x"] + x - 50, box["y"] + y + 30)
    mouse.up()
    assert report.place("t") == pytest.approx([x - 50, y + 30], abs=1)
    assert report.text("h2") == "Where to start"

    report.page.get_by_role("button", name="Fit").click()
    assert report.place("t") == pytest.approx([x, y])
    report.click_map("b")
    assert report.text("h2") == "Node b"
    report.click_map("s", "b")
    assert report.text("h2") == "Link sb (s → b)"
    report.details.get_by_role("button", name="video").click()
    assert report.text("h2") == "Commodity video"


def test_tables_sort_and_filter(open_report, diamond):
    report = open_report(diamond)
    report.tab("Commodities")
    demand = report.page.get_by_role("button", name="Demand")
    demand.click()
    assert report.column(3) == ["10", "3", "1", "0.5"]
    demand.click()
    assert report.column(3) == ["0.5", "1", "3", "10"]
    report.page.locator("thead").get_by_role("button", name="Commodity").click()
    assert report.column(0) == ["alarm", "meter", "spare", "video"]

    report.page.get_by_role("searchbox").fill("AR")
    assert report.column(0) == ["alarm", "spare"]
    report.page.get_by_role("searchbox").fill("nothing")
    assert report.text(".table-end") == "Nothing matches the filter."


def test_rows_beyond_the_first_page_can_be_reached(open_report):
    links = [{"source": "hub", "target": f"n{n}", "capacity": 1} for n in range(150)]
    report = open_report({"links": links, "commodities": [{"source": "hub", "target": "n0"}]})
    report.tab("Nodes")
    report.page.get_by_role("searchbox").fill("n149")
    assert report.column(0) == ["n149"]
    report.page.get_by_role("searchbox").fill("")
    report.page.get_by_role("button", name="Show more").click()
    assert report.rows.count() == 151


def test_the_keyboard_alone_does_it_all(open_report, diamond):
    report = open_report(diamond)

    def press(keys):
        for key in keys.split():
            report.page.keyboard.press(key)

    press("Tab ArrowRight")
    assert "radio" in report.legend()

    (x, y), before = report.place("t"), span(report)
    press("Tab Tab Tab Tab ArrowLeft ArrowUp")
    assert report.place("t") == pytest.approx([x + 60, y + 60])
    press("+ + -")
    assert span(report) == pytest.approx(1.5 * before)
    press("0")
    assert report.place("t") == pytest.approx([x, y])

    press("Tab ArrowRight ArrowRight Tab e Tab Enter")
    assert report.column(0) == ["meter", "spare", "video"]
    press("Tab Tab Tab Tab Tab Tab End ArrowUp ArrowDown Enter")
    assert report.text("h2") == "Commodity video"
    assert report.text('tr[aria-current="true"]').startswith("video")
    press("Tab Tab Tab Enter")
    assert report.text("h2") == "Node s"
    press("Escape")
    assert report.text("h2") == "Where to start"
