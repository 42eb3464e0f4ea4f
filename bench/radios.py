"""Meshes whose links share the air: a wide one, and crowds in which the radios hear each other."""

import math
import random

import networks
from harness import Cglad, Json, duration, table

SPACING = 300  # metres between sites, on average
METRES_PER_DEGREE = 111_195


def sites(count: int, channels: int) -> Json:
    """Each site is linked to the two nearest of those that lie nearer to the middle. One in ten is a gateway."""
    dice = random.Random(1)
    half = SPACING * math.sqrt(count) / 2
    places = sorted((complex(dice.uniform(-half, half), dice.uniform(-half, half)) for _ in range(count)), key=abs)
    sector = [dice.randrange(channels) for _ in places]
    links = []
    for site, place in enumerate(places):
        recent = range(max(0, site - 1000), site)  # the others lie far inside
        for length, feeder in sorted((abs(place - places[other]), other) for other in recent)[:2]:
            ends = {"source": feeder, "target": site, "source_radio": "sector", "target_radio": f"to {feeder}"}
            rate = 300 if length < 250 else 100
            links.append(ends | {"channel": sector[feeder], "capacity": rate, "bidirectional": True})
    nodes: list[Json] = [
        {"id": site, "lat": place.imag / METRES_PER_DEGREE, "lon": place.real / METRES_PER_DEGREE}
        for site, place in enumerate(places)
    ]
    nodes.append({"id": "internet", "members": list(range(0, count, 10))})
    traffic = [{"source": "internet", "target": s, "demand": dice.randint(5, 60)} for s in range(count) if s % 10]
    return {"nodes": nodes, "links": links, "commodities": traffic}


def growth(cglad: Cglad) -> None:
    cases = [(1000, 4, 500), (10_000, 4, 500), (200, 1, 10_000), (200, 1, 2000)]
    with table("Sites", "Channels", "Range", "Objective", "Conflict sets", "Command", "Peak memory") as row:
        for count, channels, metres in cases:
            path = networks.write(cglad, "sites", sites(count, channels) | {"interference_range": metres})
            for objective in ("congestion", "fair"):
                output = cglad.scratch / "solution.json"
                run = cglad.solve(path, objective, "-o", output)
                sets = len(networks.read(output)["resources"])
                time = duration(run.wall) if run.status == "optimal" else run.status
                row(count, channels, f"{metres:,} m", objective, sets, time, f"{run.peak_bytes / 1e6:.0f} MB")
