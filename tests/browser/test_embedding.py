"""Users' text stays text, and the page works wherever it is put."""

import html

import pytest
from report_page import ReportPage

NAMES = ["</script><img src=x onerror=alert(1)>", '<!--<script>"\\&amp;', "__proto__", "Küche 東京 🛰"]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("command", [("solve",), ("failures", "--fail", "nodes")])
def test_a_name_stays_text_everywhere(open_report, name, command):
    network = {
        "description": name,
        "technologies": [{"id": name, "capacity": 1}],
        "links": [{"id": name, "source": name, "target": "t", "technology": name}],
        "commodities": [{"id": name, "source": name, "target": "t", "demand": 2}],
    }
    report = open_report(network, *command[1:], command=command[0])
    assert report.text("#description") == name
    assert name in report.page.title()
    report.click_map(name)
    assert report.text("h2").endswith(name)
    for tab in report.page.get_by_role("tab").all():
        tab.click()
        report.page.get_by_role("cell", name=name, exact=True).first.click()
        assert name in report.text("h2")
    assert report.page.locator("img").count() == 0
    assert report.page.locator("script").count() == 2


@pytest.mark.parametrize("width", [1000, 600])
def test_it_works_in_a_notebooks_frame(page, run, diamond, width):
    document = html.escape(run("solve", diamond).read_text())
    page.set_content(f'<iframe sandbox="allow-scripts" width={width} height=720 srcdoc="{document}"></iframe>')
    report = ReportPage(page.frames[1])
    report.choose("Commodities", "meter")
    report.canvas.scroll_into_view_if_needed()
    assert report.lit("sa", "sb", "td") == ["td"]
    assert report.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_network_with_nothing_in_it_opens(open_report):
    report = open_report({"links": [], "commodities": []})
    assert report.text("h1") == "Optimal: throughput 0"
    report.tab("Links")
    assert report.text(".table-end") == "The network has no links."
