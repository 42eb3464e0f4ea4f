import re
import runpy

from manual import ROOT


def captions(svg):
    return re.findall(r"<text[^>]*>([^<]*)", svg)


def test_the_picture_in_the_readme_has_todays_figures():
    drawn = runpy.run_path(str(ROOT / "scripts/draw_overview.py"))["picture"]()
    assert "At 20:00, shortest paths fill a link to 111%." in captions(drawn)
    assert captions((ROOT / "docs/overview.svg").read_text()) == captions(drawn), "run scripts/draw_overview.py"
