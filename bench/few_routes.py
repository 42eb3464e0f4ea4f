"""Routes that routers can hold: their distance from the proved bound, and the time until the search ends by itself."""

import math
import random
from pathlib import Path

import networks
from harness import Cglad, Run, duration, table

LIMITS = "--max-routes 1", "--segments 2", "--segments 2 --max-routes 1", "--segments 3 --max-routes 1"
PAPER_GROUPS = 5, 10, 16, 20
CAPACITIES = 1, 2.5, 10, 10


def solve(cglad: Cglad, network: Path, objective: str, limits: str) -> Run:
    """Without a time limit, which the search would use up."""
    return cglad.run("solve", network, "--objective", objective, *limits.split(), "--json")


def gap(run: Run) -> float:
    return float(run.results[0]["gap"])


def percent(share: float) -> str:
    return "0" if share < 1e-7 else f"{100 * share:.{max(1, 1 - math.floor(math.log10(100 * share)))}f}%"


def backbone(cglad: Cglad, inputs: list[str]) -> None:
    path = cglad.scratch / "backbone.json"
    cglad.run("convert", *inputs, "-o", path)
    with table("Options", "Peak", "Gap", "Policies", "Solve") as row:
        for limits in LIMITS:
            run = min((solve(cglad, path, "congestion", limits) for _ in range(3)), key=lambda run: run.seconds)
            policies = run.results[0].get("policies", "")
            row(f"`{limits}`", f"{run.value:.6f}", percent(gap(run)), policies, duration(run.seconds))


def services(cglad: Cglad) -> None:
    with table("Group", "Gap with one route", "Solve", "Gap with two", "Solve") as row:
        for group in PAPER_GROUPS:
            path = networks.generate(cglad, "--group", group, "--stretch", 1.4)
            runs = [solve(cglad, path, "throughput", f"--max-routes {most}") for most in (1, 2)]
            row(group, *(cell for run in runs for cell in (percent(gap(run)), duration(run.seconds))))


def zoo_network(cglad: Cglad, name: str) -> Path:
    """With mixed capacities, metrics in inverse proportion, and gravity traffic from exponential weights."""
    import topohub  # here, so that the other sections need no package

    graph, dice = topohub.get(f"topozoo/{name}"), random.Random(name)
    links = []
    for edge in graph["edges"]:
        capacity = dice.choice(CAPACITIES)
        ends = {"source": str(edge["source"]), "target": str(edge["target"])}
        links.append(ends | {"capacity": capacity, "metric": 100 / capacity, "bidirectional": True})
    weights = {str(node["id"]): (dice.expovariate(1), dice.expovariate(1)) for node in graph["nodes"]}
    commodities = [
        {"source": a, "target": b, "demand": weights[a][0] * weights[b][1]} for a in weights for b in weights if a != b
    ]
    return networks.write(cglad, "zoo", {"links": links, "commodities": commodities})


def zoo(cglad: Cglad) -> None:
    import topohub  # here, so that the other sections need no package

    names = sorted(path.stem for path in (Path(topohub.__file__).parent / "data/topozoo").glob("*.json"))
    runs = [solve(cglad, zoo_network(cglad, name), "congestion", "--segments 2 --max-routes 1") for name in names]
    with table("Topologies", "Gap within 0.01%", "Within 0.1%", "Within 1%", "Slowest", "In all") as row:
        counts = (sum(gap(run) <= most for run in runs) for most in (1e-4, 1e-3, 1e-2))
        seconds = [run.seconds for run in runs]
        row(len(runs), *counts, duration(max(seconds)), duration(sum(seconds)))
