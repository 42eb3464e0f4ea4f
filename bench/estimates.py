"""`estimate` on a week of counters and on ten, and its limit on a large backbone."""

import csv
import random
from pathlib import Path

import networks
import tunings
from harness import Cglad, Json, duration, table

WEEK = 7 * 24 * 12
HOURS = 24
NOISE = 0.01


def hourly_loads(cglad: Cglad, network: Json) -> list[dict[tuple[str, str, str], float]]:
    """For each period, by link, source and target: the loads of `simulate`, and the nodes' totals."""
    path, result = networks.write(cglad, "truth", network), cglad.scratch / "simulation.json"
    hours = []
    for position, period in enumerate(network["periods"]):
        cglad.run("simulate", path, "--period", period, "--no-best", "-o", result)
        loads = {(resource["id"], "", ""): resource["load"] for resource in networks.read(result)["resources"]}
        for commodity in network["commodities"]:
            for total in ("", commodity["source"], ""), ("", "", commodity["target"]):
                loads[total] = loads.get(total, 0) + commodity["demand"][position]
        hours.append(loads)
    return hours


def write_counters(path: Path, hours: list[dict[tuple[str, str, str], float]], periods: int, totals: bool) -> None:
    """The hours again and again, each reading with noise of its own."""
    dice = random.Random(1)
    with path.open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["time", "link", "source", "target", "load"])
        for period in range(periods):
            for names, load in hours[period // 12 % len(hours)].items():
                if totals or names[0]:
                    rows.writerow([1_767_225_600 + 300 * period, *names, f"{load * dice.gauss(1, NOISE / 2):.6g}"])


def growth(cglad: Cglad, backbone: list[str] | None) -> None:
    germany = networks.read(networks.from_topohub(cglad, "sndlib/germany50"))
    day = hourly_loads(cglad, tunings.with_daily_traffic(cglad, germany, 10_000, HOURS))
    cases = [
        ("germany50", germany, day, WEEK, True, False),
        ("germany50", germany, day, WEEK, False, False),
        ("germany50", germany, day, 10 * WEEK, True, False),
        ("germany50", germany, day, WEEK, True, True),
    ]
    if backbone:
        cglad.run("convert", *backbone, "-o", cglad.scratch / "backbone.json")
        own = networks.read(cglad.scratch / "backbone.json")
        own |= {"periods": ["now"], "commodities": [c | {"demand": [c["demand"]]} for c in own["commodities"]]}
        loads = hourly_loads(cglad, own)
        cases += [(Path(backbone[0]).stem, own, loads, 1, totals, True) for totals in (True, False)]
    with table("Network", "Periods", "Totals", "Worst peak", "At most", "Estimate", "Command", "Peak memory") as row:
        for name, network, hours, periods, totals, fails in cases:
            counters = cglad.scratch / "counters.csv"
            write_counters(counters, hours, periods, totals)
            bare = networks.write(cglad, "bare", {"links": network["links"]})
            run = cglad.run("estimate", bare, counters, "--json", *(["--fail", "links"] if fails else []))
            peaks = (f"{run.results[0][key]:.1%}" if fails else "" for key in ("worst", "worst_at_most"))
            times = duration(run.seconds), duration(run.wall), f"{run.peak_bytes / 1e6:,.0f} MB"
            row(name, periods, "yes" if totals else "no", *peaks, *times)
