#!/usr/bin/env python3
"""Measures an HTML report: its size, and how long Chromium takes to open it and to answer a reader."""

import argparse
import shutil
import statistics
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

# Runs the action and gives the milliseconds from `since` until its result has been drawn.
TIMED = """async () => {{
  const since = {since};
  {action};
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - since;
}}"""
ACTIONS = {
    "list the commodities": "[...tabs.children].find((tab) => tab.textContent === 'Commodities').click()",
    "sort them by name": "document.querySelector('th button').click()",
    "choose one": "document.querySelector('tbody tr').click()",
    "zoom": "document.getElementById('zoom-out').click()",
}


def measure(browser: Browser, report: Path) -> dict[str, float]:
    """Milliseconds for each step, in a fresh page."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    devtools = page.context.new_cdp_session(page)
    devtools.send("Performance.enable")
    page.goto(report.resolve().as_uri())
    times = {"open": page.evaluate(TIMED.format(since="0", action=""))}
    # Unlike the others, this figure holds on a busy machine.
    metrics = {metric["name"]: metric["value"] for metric in devtools.send("Performance.getMetrics")["metrics"]}
    times["open, renderer's CPU"] = 1000 * metrics["ProcessTime"]
    for name, action in ACTIONS.items():
        times[name] = page.evaluate(TIMED.format(since="performance.now()", action=action))
    page.close()
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", type=Path, help="a page written by cglad with -o FILE.html")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()

    print(f"{'size':22}{arguments.report.stat().st_size / 1e6:7.2f} MB")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        runs = [measure(browser, arguments.report) for _ in range(arguments.runs)]
    for step in runs[0]:
        times = [run[step] for run in runs]
        print(f"{step:22}{statistics.median(times):7.0f} ms (median; slowest {max(times):.0f})")


if __name__ == "__main__":
    main()
