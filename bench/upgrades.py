"""Plans that survive every link failure: beside HiGHS on the arc model with all scenarios, and with more periods."""

import math
import random
import time
from collections import defaultdict
from pathlib import Path

import highspy
import numpy as np
from scipy.sparse import coo_array, csgraph

import networks
from harness import BenchmarkError, Cglad, Json, Run, duration, factor, table

NETWORKS = "sndlib/abilene", "sndlib/geant", "sndlib/germany50"
PERIOD_COUNTS = 1, 10
CAPACITY = 1000
# The least peak of the intact network, before anything is bought.
PEAK = 1.2


def growing_network(cglad: Cglad, key: str) -> Json:
    """A topology with gravity traffic. Each circuit can be doubled, tripled and so on, at a cost from 10 to 50."""
    scaled = networks.read(networks.from_topohub(cglad, key))
    dice = random.Random(key)
    pairs = sorted({tuple(sorted((link["source"], link["target"]))) for link in scaled["links"]})
    circuit = {"capacity": CAPACITY, "bidirectional": True}
    links = [
        {"source": a, "target": b, "upgrades": [{"capacity": CAPACITY, "cost": dice.randint(10, 50)}]} | circuit
        for a, b in pairs
    ]
    commodities = [
        {"source": one["source"], "target": one["target"], "demand": one["demand"] * PEAK / networks.OVERLOAD}
        for one in scaled["commodities"]
    ]
    return {"links": links, "commodities": commodities}


def plan(cglad: Cglad, path: Path, *options: object) -> Run:
    return cglad.run("upgrade", path, "--time-limit", cglad.time_limit, "--json", *options)


class ArcModel:
    """A whole number of modules for each circuit, and in each scenario a flow for each source."""

    def __init__(self, network: Json) -> None:
        names = sorted({link[end] for link in network["links"] for end in ("source", "target")})
        self.nodes = {name: index for index, name in enumerate(names)}
        self.circuits = [(self.nodes[link["source"]], self.nodes[link["target"]]) for link in network["links"]]
        self.commodities = network["commodities"]
        self.costs = [float(link["upgrades"][0]["cost"]) for link in network["links"]]
        self.entries: list[tuple[int, int, float]] = []
        self.rows: list[tuple[float, float]] = []
        for failed in (None, *range(len(self.circuits))):
            self.add_scenario(failed)

    def supplies(self, present: list[int]) -> dict[int, list[float]]:
        """For each source and node, in modules. What is cut off is left out."""
        ends = tuple(np.array([self.circuits[c] for c in present]).T)
        _, parts = csgraph.connected_components(coo_array((np.ones(len(present)), ends), shape=(len(self.nodes),) * 2))
        supplies: dict[int, list[float]] = defaultdict(lambda: [0.0] * len(self.nodes))
        for commodity in self.commodities:
            source, target = self.nodes[commodity["source"]], self.nodes[commodity["target"]]
            if parts[source] == parts[target]:
                supplies[source][source] += commodity["demand"] / CAPACITY
                supplies[source][target] -= commodity["demand"] / CAPACITY
        return supplies

    def add_scenario(self, failed: int | None) -> None:
        present = [c for c in range(len(self.circuits)) if c != failed]
        arcs = [(c, *ends) for c in present for ends in (self.circuits[c], self.circuits[c][::-1])]
        first_capacity = len(self.rows)
        for circuit, _, _ in arcs:
            self.entries.append((len(self.rows), circuit, -1))
            self.rows.append((-math.inf, 1))
        for supply in self.supplies(present).values():
            first_balance = len(self.rows)
            self.rows += [(amount, amount) for amount in supply]
            for arc, (_, tail, head) in enumerate(arcs):
                column = len(self.costs)
                self.costs.append(0)
                rows = (first_capacity + arc, 1), (first_balance + tail, 1), (first_balance + head, -1)
                self.entries += [(row, column, value) for row, value in rows]

    def solve(self, time_limit: float) -> tuple[float | None, float, bool]:
        """The cost of the best plan found, the seconds, and whether it is proved the cheapest."""
        rows, columns, values = zip(*self.entries, strict=True)
        matrix = coo_array((values, (rows, columns)), shape=(len(self.rows), len(self.costs))).tocsc()
        model = highspy.HighsLp()
        model.num_row_, model.num_col_ = matrix.shape
        model.col_cost_ = np.array(self.costs)
        model.col_lower_, model.col_upper_ = np.zeros(len(self.costs)), np.full(len(self.costs), math.inf)
        model.row_lower_, model.row_upper_ = np.array(self.rows).T
        model.a_matrix_.start_, model.a_matrix_.index_ = matrix.indptr, matrix.indices
        model.a_matrix_.value_ = matrix.data
        kinds = highspy.HighsVarType
        model.integrality_ = [kinds.kInteger if cost > 0 else kinds.kContinuous for cost in self.costs]
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("time_limit", time_limit)
        highs.passModel(model)
        start = time.perf_counter()
        highs.run()
        seconds, cost = time.perf_counter() - start, highs.getInfo().objective_function_value
        is_optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return cost if math.isfinite(cost) else None, seconds, is_optimal


def compare(cglad: Cglad, time_limit: float) -> None:
    with table("Network", "Commodities", "Scenarios", "Cost", "cglad", "HiGHS's cost", "HiGHS") as row:
        for key in NETWORKS:
            network = growing_network(cglad, key)
            ours = plan(cglad, networks.write(cglad, "growing", network), "--survive", "links")
            cost, seconds, is_optimal = ArcModel(network).solve(time_limit)
            if cost is not None and (cost < ours.results[0]["bound"] - 0.5 or (is_optimal and cost < ours.value - 0.5)):
                raise BenchmarkError(f"{key}: HiGHS has a plan of {cost}, against {ours.value}")
            ours_cells = (
                f"{ours.value:.0f}" + ("" if ours.status == "optimal" else f" ({ours.status})"),
                duration(ours.seconds),
            )
            theirs = (
                "no plan" if cost is None else f"{cost:.0f}",
                duration(seconds) if is_optimal else f"over {time_limit:g} s",
            )
            row(key, len(network["commodities"]), 1 + len(network["links"]), *ours_cells, *theirs)


def growth(cglad: Cglad) -> None:
    """Each demand varies by up to 30% from period to period, so that no period covers another."""
    network, dice, seconds = growing_network(cglad, "sndlib/geant"), random.Random(1), []
    with table("Periods", "Scenarios", "Cost", "Solve", "Growth", "Status") as row:
        for count in PERIOD_COUNTS:
            commodities = [
                one | {"demand": [one["demand"] * dice.uniform(0.7, 1.3) for _ in range(count)]}
                for one in network["commodities"]
            ]
            varied = network | {"periods": [f"p{p}" for p in range(count)], "commodities": commodities}
            run = plan(cglad, networks.write(cglad, "varied", varied), "--survive", "links")
            seconds.append(run.seconds)
            grown = factor(run.seconds / seconds[0]) if count > 1 else ""
            row(
                count, count * (1 + len(network["links"])), f"{run.value:.0f}", duration(run.seconds), grown, run.status
            )


def own_plans(cglad: Cglad, questions: list[str]) -> None:
    with table("Question", "Cost", "Bound", "Solve", "Status") as row:
        for question in questions:
            path, *options = question.split()
            run = plan(cglad, Path(path), *options)
            figures = (f"{number:,.0f}" for number in (run.value, run.results[0]["bound"]))
            row(" ".join([Path(path).stem, *options]), *figures, duration(run.seconds), run.status)
