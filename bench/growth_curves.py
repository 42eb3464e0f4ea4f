"""Time against size, beside HiGHS on the arc LP: a table and its plot."""

from collections import defaultdict
from pathlib import Path

import matplotlib.pyplot as plt

import against_highs
import networks
from harness import Cglad, duration, factor, require_agreement, table
from linear_programs import Problem, arc_program

COMMODITY_COUNTS = 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000
COLOURS = {"cglad": "#0b63b5", "HiGHS": "#c2410c"}
LINES = {"throughput": "o-", "congestion": "s--"}

Curves = dict[tuple[str, str], dict[int, float]]  # seconds, by solver and objective and then by commodities


def measure(cglad: Cglad, time_limit: float) -> Curves:
    """HiGHS is not tried again under an objective once it has run out of time."""
    curves: Curves = defaultdict(dict)
    within_reach = set(LINES)
    with table("Commodities", "Objective", "cglad", "Arc LP", "Arc LP / cglad") as row:
        for count in COMMODITY_COUNTS:
            path = against_highs.make(cglad, f"random/{count}")
            for objective in LINES:
                ours = cglad.solve(path, objective)
                if ours.status != "optimal":
                    row(count, objective, ours.status, "not run", "")
                    continue
                curves["cglad", objective][count] = ours.seconds
                cells = "not run", ""
                if objective in within_reach:
                    arc = arc_program(Problem(networks.read(path)), objective).solve(time_limit)
                    cells = against_highs.timing(arc, time_limit), factor(arc.seconds / ours.seconds) if arc else ""
                    if arc:
                        require_agreement(f"{objective} of {count} commodities", ours.value, arc.value)
                        curves["HiGHS", objective][count] = arc.seconds
                    else:
                        within_reach.remove(objective)
                row(count, objective, duration(ours.seconds), *cells)
    return curves


def plot(curves: Curves, path: Path) -> None:
    # Text stays text, and the same figures give the same file.
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "cglad"})
    figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
    for (solver, objective), seconds in sorted(curves.items()):
        label = f"{solver}, {objective}"
        axes.loglog(list(seconds), list(seconds.values()), LINES[objective], color=COLOURS[solver], label=label)
    axes.set(xlabel="Commodities", ylabel="Seconds to the optimum")
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, metadata={"Date": None, "Creator": None})
