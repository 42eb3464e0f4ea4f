"""A controller in small: it hears of changes, solves again, and says which commodities must take other links."""

import random
import sys

import cglad

Paths = dict[str, set[tuple[str, ...]]]


def paths_of(solution: cglad.Solution) -> Paths:
    paths: Paths = {}
    for route in solution.routes:
        paths.setdefault(route.commodity, set()).add(route.links)
    return paths


def control(network: cglad.Network) -> None:
    session, dice = cglad.Session(network), random.Random(1)
    installed: Paths = {}
    for tick in range(6):
        # Measurements and alarms would come from the routers.
        session.set_demands([commodity.demand * dice.uniform(0.95, 1.05) for commodity in network.commodities])
        if tick == 2:
            session.fail_link(network.links[0].id)
        if tick == 4:
            session.restore_link(network.links[0].id)

        solution = session.solve(objective="congestion", time_limit=1)
        if solution.value is None or not cglad.verify(solution):
            print(f"{tick}: {solution.status}, so the routes stay")
            continue
        wanted = paths_of(solution)
        moved = [commodity for commodity, paths in wanted.items() if paths != installed.get(commodity)]
        print(f"{tick}: peak {solution.value:.1%}; {len(moved)} commodities get other paths")
        installed = wanted


if __name__ == "__main__":
    control(cglad.read_network(sys.argv[1]))
