#!/usr/bin/env python3
"""Draws the README's picture: cglad's answers to a planner's four questions, for the example backbone.

PYTHONPATH=build/python build/venv/bin/python scripts/draw_overview.py > docs/overview.svg
"""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import cglad

NETWORK = Path(__file__).parents[1] / "examples/carrier.json"
PANEL_WIDTH, PANEL_HEIGHT = 440, 300
MARGIN = 28
MAP_TOP = 84
LEGEND_HEIGHT = 40

INK, GREY, IDLE, BOUGHT = "#1b2430", "#566172", "#d3d8df", "#009e73"
# Each step's least utilisation, its colour and its label.
STEPS = [
    (0, "#8ec4e8", "below 50%"),
    (0.5, "#2f7fc1", "to 85%"),
    (0.85, "#f0a830", "to 100%"),
    (1, "#c4380e", "overloaded"),
]

Circuit = str
Point = tuple[float, float]


def circuit_of(link_id: str) -> Circuit:
    return link_id.removesuffix(":rev")


def text(x: float, y: float, words: str, style: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{words}</text>'


def stroke(start: Point, end: Point, colour: str, width: float) -> str:
    path = f"M{start[0]:.0f} {start[1]:.0f}L{end[0]:.0f} {end[1]:.0f}"
    return f'<path d="{path}" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"/>'


def dot(point: Point) -> str:
    return f'<circle cx="{point[0]:.0f}" cy="{point[1]:.0f}" r="3.5" fill="{INK}"/>'


def diamond(point: Point) -> str:
    return f'<path d="M{point[0]:.0f} {point[1] - 9:.0f}l9 9l-9 9l-9 -9z" fill="#fff" stroke="{INK}" stroke-width="2"/>'


class Map:
    def __init__(self, network: cglad.Network) -> None:
        places = {node.id: (node.lon or 0, node.lat or 0) for node in network.nodes}
        longitudes, latitudes = zip(*places.values(), strict=True)
        across = (PANEL_WIDTH - 2 * MARGIN) / (max(longitudes) - min(longitudes))
        down = (PANEL_HEIGHT - MAP_TOP - MARGIN / 2) / (max(latitudes) - min(latitudes))
        self.points = {
            node: (MARGIN + (lon - min(longitudes)) * across, MAP_TOP + (max(latitudes) - lat) * down)
            for node, (lon, lat) in places.items()
        }
        self.ends = {link.id: (self.points[link.source], self.points[link.target]) for link in network.links}

    def draw(self, pens: Mapping[Circuit, tuple[str, float]], waypoints: Iterable[str] = ()) -> Iterator[str]:
        """`pens` has a colour and a width for each circuit. The widest lie on top."""
        for circuit, (colour, width) in sorted(pens.items(), key=lambda item: item[1][1]):
            yield stroke(*self.ends[circuit], colour, width)
        yield from (diamond(self.points[node]) for node in waypoints)
        yield from map(dot, self.points.values())


def pens_by_load(resources: Iterable[cglad.ResourceUse | cglad.SimulatedResource]) -> dict[Circuit, tuple[str, float]]:
    """A circuit is as full as its fuller direction. Those that are still to build are left out."""
    fullest: dict[Circuit, float] = {}
    for resource in resources:
        if resource.capacity > 0:
            circuit = circuit_of(resource.id)
            fullest[circuit] = max(fullest.get(circuit, 0), (resource.load or 0) / resource.capacity)
    steps = {circuit: sum(used > least for least, _, _ in STEPS[1:]) for circuit, used in fullest.items()}
    return {circuit: (STEPS[step][1], 2 + 1.5 * step) for circuit, step in steps.items()}


def panels(day: cglad.Network) -> list[tuple[str, str, Iterable[str]]]:
    """For each question: its title, its answer, and its map."""
    network = day.changed(period="20:00")
    today = cglad.simulate(network)
    best = cglad.solve(network, objective="congestion", then_delay=True)
    tuning = cglad.tune(day, ["metrics", "policies"])
    tuned = cglad.simulate(tuning.apply().changed(period="20:00"))
    plan = cglad.upgrade(day, survive="links")
    assert best.status == plan.status == "optimal"

    policies = [step.policy for step in tuning.steps if isinstance(step.policy, tuple)]
    waypoints = sorted({name for segments in policies for _, name in segments[:-1]})
    bought = {circuit_of(purchase.id): (BOUGHT, 5.0) for purchase in plan.purchases}
    unchanged = dict.fromkeys(pens_by_load(today.resources), (IDLE, 2.0))
    backbone = Map(network)
    return [
        (
            "What does it do today?",
            f"At 20:00, shortest paths fill a link to {today.value:.0%}.",
            backbone.draw(pens_by_load(today.resources)),
        ),
        (
            "What could it do?",
            f"The best routing peaks at {best.value:.0%}, and none does better.",
            backbone.draw(pens_by_load(best.resources)),
        ),
        (
            "How do I get there?",
            f"{tuning.changes} lasting changes bring that hour to {tuned.value:.0%}.",
            backbone.draw(pens_by_load(tuned.resources), waypoints),
        ),
        (
            "What must I buy?",
            f"To survive any one cut at any hour, buy for {len(bought)} links.",
            backbone.draw(unchanged | bought),
        ),
    ]


def legend(y: float) -> Iterator[str]:
    entries = [(colour, label) for _, colour, label in STEPS] + [(BOUGHT, "to buy"), (INK, "waypoint")]
    for position, (colour, label) in enumerate(entries):
        x = MARGIN + 140 * position
        yield diamond((x + 12, y)) if colour == INK else stroke((x, y), (x + 24, y), colour, 4)
        yield text(x + 34, y + 5, label, f'font-size="14" fill="{GREY}"')


def picture() -> str:
    width, height = 2 * PANEL_WIDTH, 2 * PANEL_HEIGHT + LEGEND_HEIGHT
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif">',
        f'<rect width="{width}" height="{height}" rx="8" fill="#fff"/>',
    ]
    day = cglad.read_network(NETWORK, scale_demands=1.25)
    for position, (title, answer, drawing) in enumerate(panels(day)):
        lines += [
            f'<g transform="translate({position % 2 * PANEL_WIDTH} {position // 2 * PANEL_HEIGHT})">',
            text(MARGIN, 34, title, f'font-size="19" font-weight="bold" fill="{INK}"'),
            text(MARGIN, 57, answer, f'font-size="14" fill="{GREY}"'),
            *drawing,
            "</g>",
        ]
    return "\n".join([*lines, *legend(height - LEGEND_HEIGHT / 2), "</svg>"])


if __name__ == "__main__":
    print(picture())
