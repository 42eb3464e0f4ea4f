"""Takes the manual's pictures of reports in Chromium: python scripts/draw_reports.py [PROGRAM]"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
CARRIER = "examples/carrier.json"
# For each picture, the command, and the tab whose first row is chosen.
PICTURES = {
    "report": ("solve examples/home.json", "Commodities"),
    "tuning": (f"tune {CARRIER} --change metrics --change policies --max-changes 5", "Changes"),
    "estimate": ("estimate examples/counters/links.csv examples/counters/interfaces.csv --fail links", "Least certain"),
    "simulation": (f"simulate {CARRIER} --fail links", "Loads"),
    "plan": (f"upgrade {CARRIER} --survive links --survive risks", "Shopping list"),
}


def main() -> None:
    program = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT / "build" / "cglad"
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1400, "height": 940})
        for name, (command, tab) in PICTURES.items():
            report = Path(folder) / f"{name}.html"
            subprocess.run([program, *command.split(), "-o", report], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
            page.goto(report.as_uri())
            page.get_by_role("tab", name=tab).click()
            page.locator("tbody tr").first.click()
            page.screenshot(path=ROOT / "docs" / f"{name}.png")


if __name__ == "__main__":
    main()
