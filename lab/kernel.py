"""Asks the routers' kernels where they forward, and gives them the files of `export --to linux`."""

import json
from collections.abc import Iterator
from contextlib import contextmanager

from lab.cglad import Solution
from lab.checks import eventually, expect, expect_same, shown
from lab.testbed import ip
from lab.topology import Link, NextHops, Pair, Topology


def next_hops(topology: Topology) -> NextHops:
    """Those in the main tables, for every router and every other router's address."""
    hops: NextHops = {}
    for router, target in topology.pairs:
        routes = json.loads(ip(router, "-json", "route", "show", topology.address(target)))
        gateways = [hop["gateway"] for route in routes for hop in route.get("nexthops", [route])]
        hops[router, target] = {topology.link_to(gateway) for gateway in gateways}
    return hops


def await_next_hops(topology: Topology, simulated: NextHops) -> None:
    eventually(lambda: expect_same("the kernels' next hops are not those of simulate", next_hops(topology), simulated))


def octets(link: Link) -> tuple[int, int]:
    """What the interface at its source has received and sent so far."""
    (interface,) = json.loads(ip(link.source, "-json", "-statistics", "link", "show", link.interface))
    return interface["stats64"]["rx"]["bytes"], interface["stats64"]["tx"]["bytes"]


def path(topology: Topology, pair: Pair) -> list[Link]:
    """The links that a packet takes, by a route lookup at each router that it reaches."""
    router, target = pair
    lookup = ["-json", "route", "get", topology.address(target), "from", topology.address(router)]
    links: list[Link] = []
    while router != target:
        expect(len(links) < len(topology.routers), f"packets to {target} go round in a loop: {links}")
        arrival = ["iif", links[-1].interface] if links else []
        (route,) = json.loads(ip(router, *lookup, *arrival))
        links.append(topology.link_to(route.get("gateway")))
        router = links[-1].target
    return links


@contextmanager
def exported_routes(solution: Solution) -> Iterator[None]:
    """Holds the traffic to a solution's routes for a while, and checks each step there and back."""
    topology = solution.network.topology
    files = solution.export("linux")

    def run_everywhere(extension: str) -> None:
        for router in topology.routers:
            expect((router, extension) in files, f"export wrote no {extension} file for {router}")
            ip(router, *(["-6"] if topology.ip_version == 6 else []), "-batch", files[router, extension])

    before = _state(topology)
    run_everywhere(".apply")
    once = _state(topology)
    expect(once != before, "applying changed nothing")
    run_everywhere(".apply")
    expect_same("applying twice differs from applying once", _state(topology), once)
    paths = {pair: path(topology, pair) for pair in solution.paths}
    expect_same("route lookups leave the solution's routes", paths, solution.paths)
    shown(f"route lookups follow the {len(paths)} exported routes, and applying them twice changes nothing")
    yield
    run_everywhere(".remove")
    expect_same("removing left a router changed", _state(topology), before)
    shown("removing them leaves every rule, route and interface as it was")


def _state(topology: Topology) -> dict[tuple[str, str], str]:
    listings = ["-4 rule", f"-{topology.ip_version} rule", "route show table all", "-brief link"]
    return {(router, listing): ip(router, *listing.split()) for router in topology.routers for listing in listings}
