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
    assert report.page.locator("script").count() == 3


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


def test_the_page_has_no_globals_and_runs_no_script_but_its_own(browser, run, diamond):
    page = browser.new_page()
    page.goto(run("solve", diamond).as_uri())
    assert page.locator("h1").inner_text().startswith("Optimal")
    assert page.evaluate("[typeof model, typeof choose]") == ["undefined", "undefined"]
    blocked = """(attributes) => new Promise((done) => {
      window.ran = () => done("ran");
      document.addEventListener("securitypolicyviolation", () => done("blocked"));
      document.body.append(Object.assign(document.createElement("script"), attributes));
    })"""
    assert page.evaluate(blocked, {"text": "ran()"}) == "blocked"
    assert page.evaluate(blocked, {"src": "data:text/javascript,ran()"}) == "blocked"
    page.close()
