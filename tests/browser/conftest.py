"""Opens reports that the built program writes in the system's Chromium."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright
from report_page import ReportPage

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("CGLAD", ROOT / "build" / "cglad")


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium")
    assert chromium, "these tests need chromium on the PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    """A page that fails its test on any console error, and on any request but for a report itself."""
    page = browser.new_page(viewport={"width": 1400, "height": 900})
    page.set_default_timeout(120_000)
    faults = []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
    page.on("request", lambda request: request.url.endswith("/report.html") or faults.append(request.url))
    yield page
    page.close()
    assert faults == []


@pytest.fixture
def run(tmp_path):
    """Runs a command on a network, given as a dict or a path within the project, and returns the report's path."""

    def run(command, network, *options, exit_code=0):
        source = tmp_path / "network.json"
        if isinstance(network, dict):
            source.write_text(json.dumps(network))
        else:
            source = ROOT / network
        report = tmp_path / "report.html"
        arguments = [PROGRAM, command, source, *options, "-o", report, "-o", tmp_path / "result.json"]
        finished = subprocess.run(arguments, capture_output=True, text=True, check=False)
        assert finished.returncode == exit_code, finished.stderr
        return report

    return run


@pytest.fixture
def open_report(page, run):
    def open_report(network, *options, command="solve", exit_code=0):
        page.goto(run(command, network, *options, exit_code=exit_code).as_uri())
        return ReportPage(page)

    return open_report


@pytest.fixture
def diamond():
    """Two ways from s to t: 6 fit by a, whose hops share a radio, and 2 by b. Beyond t lies d.

    "video" takes all 8, "spare" is worth too little to get any, and "alarm" cannot meet its bound.
    """
    places = {"s": (0, 0), "a": (200, 200), "b": (-200, 200), "t": (0, 400), "d": (0, 600)}
    links = [
        {"id": "sa", "technology": "radio", "delay": 2},
        {"id": "at", "technology": "radio", "delay": 3},
        {"id": "sb", "capacity": 2, "delay": 4},
        {"id": "bt", "capacity": 50, "delay": 5},
        {"id": "td", "technology": "wire", "delay": 1},
    ]
    return {
        "nodes": [{"id": name, "lat": lat, "lon": lon} for name, (lat, lon) in places.items()],
        "technologies": [{"id": "radio", "capacity": 12}, {"id": "wire", "capacity": 1.6}],
        "links": [{**link, "source": link["id"][0], "target": link["id"][1], "bidirectional": True} for link in links],
        "commodities": [
            {"id": "video", "source": "s", "target": "t", "demand": 10, "max_delay": 10},
            {"id": "meter", "source": "t", "target": "d", "demand": 1},
            {"id": "spare", "source": "s", "target": "t", "demand": 3, "weight": 0.5},
            {"id": "alarm", "source": "s", "target": "d", "demand": 0.5, "max_delay": 4},
        ],
    }


@pytest.fixture
def square():
    """Two equal ways from s to t: a wide one by a, and a narrow, slow one by b. Beyond t lies d."""
    places = {"s": (0, 0), "a": (200, 200), "b": (-200, 200), "t": (0, 400), "d": (0, 600)}
    links = [
        {"id": "sa", "capacity": 30, "delay": 1, "risks": ["duct"]},
        {"id": "at", "capacity": 40, "delay": 1},
        {"id": "sb", "capacity": 10, "delay": 4, "tags": ["leased"]},
        {"id": "bt", "capacity": 20, "delay": 4},
        {"id": "td", "capacity": 10, "delay": 1},
    ]
    return {
        "nodes": [{"id": name, "lat": lat, "lon": lon} for name, (lat, lon) in places.items()],
        "links": [{**link, "source": link["id"][0], "target": link["id"][1], "metric": 1} for link in links],
        "commodities": [
            {"id": "video", "source": "s", "target": "t", "demand": 12},
            {"id": "meter", "source": "s", "target": "d", "demand": 2},
        ],
    }


@pytest.fixture
def simulate(open_report, square):
    def simulate(*options, network=square):
        return open_report(network, *options, command="simulate")

    return simulate
