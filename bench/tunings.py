"""`tune` as the periods and the commodities grow, on a large network, and on the user's own."""

import math
import random
import shlex

import networks
from harness import Cglad, Json, Run, duration, table

NETWORK = "topozoo/TataNld"
INTACT_PEAK = 0.6


def with_daily_traffic(cglad: Cglad, topology: Json, commodities: int, periods: int) -> Json:
    """Demands between random pairs. Their sizes are log-normal, and each rises and falls in its own time."""
    dice = random.Random(1)
    nodes = sorted({link[end] for link in topology["links"] for end in ("source", "target")})
    traffic: list[Json] = []
    for _ in range(commodities):
        source, target = dice.sample(nodes, 2)
        size, phase = dice.lognormvariate(0, 1.5), dice.uniform(0, math.pi)
        demand = [size * (1.5 + math.sin(phase + math.tau * period / periods)) for period in range(periods)]
        traffic.append({"source": source, "target": target, "demand": demand})
    network = {"links": topology["links"], "periods": [f"t{p}" for p in range(periods)], "commodities": traffic}
    peak = cglad.run("simulate", networks.write(cglad, "unscaled", network), "--no-best", "--json").value
    for commodity in traffic:
        commodity["demand"] = [demand * INTACT_PEAK / peak for demand in commodity["demand"]]
    return network


def random_backbone(size: int) -> Json:
    """Random places, each joined to the three nearest of those before it."""
    dice = random.Random(1)
    places = [complex(dice.random(), dice.random()) for _ in range(size)]
    links = []
    for node, place in enumerate(places):
        for distance, other in sorted((abs(place - places[n]), n) for n in range(node))[:3]:
            ends = {"source": f"n{node}", "target": f"n{other}"}
            links.append(ends | {"capacity": 1000, "metric": math.ceil(100 * distance), "bidirectional": True})
    return {"links": links}


def cells(run: Run) -> tuple[str | int, ...]:
    found = run.results[0]
    peaks = (f"{found[key]:.1%}" for key in ("today", "value", "bound"))
    return *peaks, found["changes"], duration(run.seconds), f"{run.peak_bytes / 1e6:.0f} MB"


HEADINGS = "Today", "Tuned", "Bound", "Changes", "Time", "Peak memory"


def growth(cglad: Cglad) -> None:
    topology = networks.read(networks.from_topohub(cglad, NETWORK))
    cases = [
        ("TataNld", topology, 1000, 4, "links"),
        ("TataNld", topology, 1000, 40, "links"),
        ("TataNld", topology, 10_000, 4, "links"),
        ("1,500 random nodes", random_backbone(1500), 15_000, 12, "none"),
    ]
    with table("Network", "Commodities", "Periods", "Failures", *HEADINGS) as row:
        for name, links, commodities, periods, failures in cases:
            path = networks.write(cglad, "tuned", with_daily_traffic(cglad, links, commodities, periods))
            row(name, commodities, periods, failures, *cells(cglad.run("tune", path, "--survive", failures, "--json")))


def own_tunings(cglad: Cglad, commands: list[str]) -> None:
    with table("Network and options", *HEADINGS) as row:
        for words in commands:
            row(words, *cells(cglad.run("tune", *shlex.split(words), "--json")))
