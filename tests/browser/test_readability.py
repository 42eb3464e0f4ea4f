"""Units, colours, room and paper; and the tabs that need no script of their own."""

import json
import re

from report_page import ReportPage

MODULES = [{"capacity": "100 Gbit/s", "cost": 1}]


def spokes(count, demand):
    names = [f"Saint-Jean-de-Luz {n}" for n in range(count)]
    return {
        "links": [{"source": "hub", "target": name, "capacity": "100 Gbit/s", "upgrades": MODULES} for name in names],
        "commodities": [{"source": "hub", "target": name, "demand": demand} for name in names],
    }


def test_a_network_at_44_percent_is_calm_on_every_map(open_report):
    for command, *options in (["simulate"], ["solve", "--objective", "congestion"]):
        report = open_report(spokes(1, "44 Gbit/s"), *options, command=command)
        assert report.colour("hub", "hub", "Saint-Jean-de-Luz 0") == report.legend()["Below 50%"]


def test_the_shopping_list_has_units_whole_names_and_room(open_report):
    report = open_report(spokes(40, "150 Gbit/s"), command="upgrade")
    assert report.table()[0][1:3] == ["1 × 100 Gbit/s", "100 → 200 Gbit/s"]
    room, row = report.page.locator(".scroller").bounding_box(), report.rows.first.bounding_box()
    assert room["height"] > 14 * row["height"]
    report.page.set_viewport_size({"width": 380, "height": 800})
    word = report.rows.first.get_by_text("Saint-Jean-de-Luz", exact=True)
    assert word.evaluate("(word) => word.getClientRects().length") == 1


def test_paper_has_the_map_and_the_whole_shopping_list(open_report):
    report = open_report(spokes(130, "150 Gbit/s"), command="upgrade")
    report.page.emulate_media(media="print")
    report.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert report.page.locator("#printed-map").is_visible()
    assert report.page.locator("#tables").is_hidden()
    assert report.page.locator("#printed-tables section").first.locator("tbody tr").count() == 130


def test_a_declared_tab_has_a_table_and_a_plot_of_dots(page, run, square):
    path = run("simulate", square)
    before, data, after = re.split(r'(?<=type="application/json">)(.*?)(?=</script>)', path.read_text())
    data = json.loads(data)
    data["counters"] = {"keys": ["link", "as_read", "fitted"], "rows": [["sa", 8, 8], ["gone", 2, 4]], "total": 2}
    columns = [["link", "Link", "link"], ["as_read", "Measured", "rate"], ["fitted", "Explained", "rate"]]
    plot = {"title": "Fit", "columns": ["fitted"], "against": "as_read"}
    tab = {"table": "counters", "title": "Counters", "note": "", "columns": columns, "plot": plot, "isFirst": True}
    data["tabs"].append(tab)
    path.write_text(before + json.dumps(data) + after)
    page.goto(path.as_uri())
    report = ReportPage(page)
    assert report.table() == [["sa (s → a)", "8", "8"], ["gone", "2", "4"]]
    report.rows.first.click()
    assert report.text("h2") == "Link sa (s → a)"
    page.locator(".plot circle").last.click()
    assert report.text(".reading") == "gone: measured 2, explained 4"
    assert report.text("h2") == "Counters gone"
