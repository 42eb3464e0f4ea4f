"""Times `cglad simulate`: beside pyNTM and NetGraph, whose loads it checks; on a grid; with periods; in pairs."""

import argparse
import math
import random
import shutil
import sys
import tempfile
import time
from argparse import Namespace
from pathlib import Path

import networks
import simulators
from harness import BenchmarkError, Cglad, Json, Run, duration, factor, table

PEERS = {"pyNTM": simulators.pyntm, "NetGraph": simulators.netgraph}
# Beyond this, pyNTM takes minutes to load a network and simulate it once.
MOST_COMMODITIES = {"pyNTM": 5000}
# pyNTM rounds, and NetGraph drops what is below 1/4096.
TOLERANCE = 1e-4


def with_traffic(pairs: list[tuple[str, str]], metrics: list[int]) -> Json:
    """A network with a circuit for each pair, and whole demands from every node to every other."""
    dice = random.Random(1)
    nodes = sorted({node for pair in pairs for node in pair})
    circuit = {"capacity": 100 * len(nodes) ** 2, "bidirectional": True}
    return {
        "nodes": [{"id": node} for node in nodes],
        "links": [
            {"id": f"l{index}", "source": a, "target": b, "metric": metric, "delay": dice.randint(1, 9)} | circuit
            for index, ((a, b), metric) in enumerate(zip(pairs, metrics, strict=True))
        ],
        "commodities": [
            {"source": a, "target": b, "demand": dice.randint(100, 999)} for a in nodes for b in nodes if a != b
        ],
    }


def real_network(key: str) -> Json:
    """A topology of TopoHub. Its metrics go from 1 to 4 with the length, so that many paths tie."""
    import topohub

    edges = topohub.get(key)["edges"]
    longest = max(edge["dist"] for edge in edges)
    pairs = [(f"n{edge['source']}", f"n{edge['target']}") for edge in edges]
    return with_traffic(pairs, [1 + round(3 * edge["dist"] / longest) for edge in edges])


def simulate(cglad: Cglad, path: Path, *options: object) -> Run:
    """One run, or the best of three where a run takes less than two seconds."""
    arguments = "simulate", path, "--no-best", "--json", *options
    runs = [cglad.run(*arguments)]
    if runs[0].wall < 2:
        runs += [cglad.run(*arguments) for _ in range(2)]
    return min(runs, key=lambda run: run.seconds)


def require_same(what: str, found: dict[str, float], ours: dict[str, float]) -> None:
    for key, number in ours.items():
        if not math.isclose(found[key], number, rel_tol=TOLERANCE):
            raise BenchmarkError(f"{what} {key}: {found[key]!r} against cglad's {number!r}")


def time_peer(name: str, peer: simulators.Simulator, ours: Json, limit: float) -> tuple[float, int]:
    """Checks the intact network, and then failures until time is up. Gives the seconds for each, and how many ran."""
    resources = {resource["id"]: resource for resource in ours["resources"]}
    start = time.perf_counter()
    worst = peer(None)
    seconds, done = time.perf_counter() - start, 1
    require_same(f"{name}'s load on", worst, {key: resource["load"] for key, resource in resources.items()})
    for failure in random.Random(1).sample(ours["failures"], len(ours["failures"])):
        if seconds > limit:
            return seconds / done, done
        start = time.perf_counter()
        loads = peer(failure["failed"])
        seconds, done = seconds + time.perf_counter() - start, done + 1
        peak = max(load / resources[key]["capacity"] for key, load in loads.items())
        require_same(f"{name}'s peak without", {failure["failed"]: peak}, {failure["failed"]: failure["value"]})
        worst = {key: max(load, worst[key]) for key, load in loads.items()}
    require_same(f"{name}'s worst load on", worst, {key: each["worst_load"] for key, each in resources.items()})
    return seconds / done, done


def peers(cglad: Cglad, options: Namespace) -> None:
    print("The intact network and every link failure, on one thread. A peer's time with a count in brackets is")
    print("projected from that many scenarios. Each scenario that a peer ran agrees with cglad.\n")
    with table("Network", "Commodities", "Scenarios", "cglad", *PEERS, "Against the faster") as row:
        for key in options.networks:
            network, result = real_network(key), cglad.scratch / "simulation.json"
            path = networks.write(cglad, "network", network)
            run = simulate(cglad, path, "--fail", "links", "--threads", 1, "-o", result)
            ours = networks.read(result)
            scenarios = 1 + len(ours["failures"])
            times, cells = [], []
            for name, make in PEERS.items():
                if len(network["commodities"]) > MOST_COMMODITIES.get(name, math.inf):
                    cells.append("not run")
                    continue
                each, done = time_peer(name, make(network, cglad.scratch), ours, options.peer_limit)
                times.append(each * scenarios)
                cells.append(duration(times[-1]) + (f" ({done})" if done < scenarios else ""))
            gain = factor(min(times) / run.seconds)
            row(key.partition("/")[2], len(network["commodities"]), scenarios, duration(run.seconds), *cells, gain)


def grid(cglad: Cglad, options: Namespace) -> None:
    side, dice = options.side, random.Random(1)
    nodes = range(side * side)
    joined = [(n, n + 1) for n in nodes if (n + 1) % side] + [(n, n + side) for n in nodes[:-side]]
    pairs = [(str(a), str(b)) for a, b in joined]
    cases = {
        "all equal": ([1] * len(pairs), f"{math.comb(2 * side - 2, side - 1):.0e}"),
        "random": ([dice.randint(1, 10**9) for _ in pairs], "1"),
    }
    print(f"A grid of {side} × {side} nodes with traffic between all pairs, and its {len(pairs):,} link failures.\n")
    with table("Metrics", "Paths between opposite corners", "Intact", "With all failures") as row:
        for name, (metrics, paths) in cases.items():
            path = networks.write(cglad, "grid", with_traffic(pairs, metrics))
            runs = simulate(cglad, path), simulate(cglad, path, "--fail", "links")
            row(name, paths, *(duration(run.seconds) for run in runs))


def periods(cglad: Cglad, options: Namespace) -> None:
    key, dice = options.networks[-1], random.Random(1)
    network = real_network(key)
    commodities = dice.sample(network["commodities"], min(2000, len(network["commodities"])))
    print(f"{key.partition('/')[2]} with {len(commodities):,} commodities, and every link failure.\n")
    with table("Periods", "Time", "Growth", "Peak memory") as row:
        last = None
        for count in 1, 10, 100, 1000:
            traffic = [each | {"demand": dice.choices(range(1, 100), k=count)} for each in commodities]
            names = [f"t{period}" for period in range(count)]
            path = networks.write(cglad, "periods", network | {"periods": names, "commodities": traffic})
            run = simulate(cglad, path, "--fail", "links")
            growth = factor(run.seconds / last.seconds) if last else ""
            row(count, duration(run.seconds), growth, f"{run.peak_bytes / 1e6:.0f} MB")
            last = run


def as_circuits(links: list[Json]) -> list[Json]:
    """Where each direction is listed, one stands for both."""
    kept = [link for link in links if link.get("bidirectional") or link["source"] < link["target"]]
    return [
        {key: link[key] for key in ("id", "source", "target", "capacity", "metric")} | {"bidirectional": True}
        for link in kept
    ]


def pairs(cglad: Cglad, options: Namespace) -> None:
    if options.repetita:
        cglad.run("convert", *options.repetita, "-o", cglad.scratch / "backbone.json")
    name = Path(options.repetita[0] if options.repetita else options.networks[-1]).stem
    network = networks.read(cglad.scratch / "backbone.json") if options.repetita else real_network(options.networks[-1])
    network["links"] = circuits = as_circuits(network["links"])
    print(f"{name} with {len(network['commodities']):,} commodities, and every pair of")
    print("failures among some or all of its circuits.\n")
    with table("Circuits that fail", "Scenarios", "Time", "Peak memory") as row:
        for count in len(circuits) // 10, len(circuits) // 3, len(circuits):
            failing = [link | {"risks": [link["id"]]} for link in circuits[:count]]
            path = networks.write(cglad, "pairs", network | {"links": failing + circuits[count:]})
            run = simulate(cglad, path, "--fail", "risks", "--at-once", 2)
            row(count, f"{count + math.comb(count, 2):,}", duration(run.seconds), f"{run.peak_bytes / 1e6:.0f} MB")


SECTIONS = {section.__name__: section for section in (peers, grid, periods, pairs)}


def parse_options() -> Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help=f"any of {', '.join(SECTIONS)}; all, if none is named")
    add("--cglad", type=Path, default=Path(__file__).parent.parent / "build/cglad", help="the program to time")
    usual = ["sndlib/geant", "sndlib/germany50", "topozoo/TataNld"]
    add("--networks", nargs="+", default=usual, metavar="KEY", help="of TopoHub; periods takes the last")
    add("--peer-limit", type=float, default=8, metavar="S", help="peers: after this, a peer starts no more failures")
    add("--repetita", nargs=2, metavar=("GRAPH", "DEMANDS"), help="pairs: a backbone in place of the last network")
    add("--side", type=int, default=24, metavar="N", help="grid: the nodes along one side")
    options = parser.parse_args()
    if unknown := [name for name in options.sections if name not in SECTIONS]:
        parser.error(f"there is no section {unknown[0]}; choose from {', '.join(SECTIONS)}")
    if not options.cglad.is_file() or not shutil.which("time"):
        parser.error(f"this needs {options.cglad}, which make builds, and GNU time, which is Debian's package time")
    return options


def main() -> None:
    options = parse_options()
    with tempfile.TemporaryDirectory() as scratch:
        cglad = Cglad(options.cglad.resolve(), Path(scratch), math.inf)
        try:
            for name in options.sections or SECTIONS:
                print(f"## {name}\n")
                SECTIONS[name](cglad, options)
        except ModuleNotFoundError as error:
            sys.exit(f"error: {error}; run pip install -r bench/requirements.txt")
        except BenchmarkError as error:
            sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
