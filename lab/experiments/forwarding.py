"""Does `simulate` forward as the routing protocols do?

Segment routing stays off here. With it, FRR's routes push labels, and a kernel without MPLS refuses them.
"""

from collections import defaultdict
from math import isclose

from lab import database, frr, kernel, testbed
from lab.cglad import Network
from lab.checks import expect, expect_same, shown
from lab.experiments.backbone import BACKBONE, BUSIEST, DEMANDS
from lab.frr_config import Protocol
from lab.topology import Circuit, Link, NextHops, Pair, Topology

# FRR's traffic-engineering database prints this OSPF cost as its remainder by 256.
COSTLY = Circuit("a", "e", capacity=1, metric=300)
TOPOLOGY = Topology([*BACKBONE.circuits, COSTLY])
DYING = "c"


def isis() -> None:
    """cglad reads the database of IS-IS, and forwards as its routers do."""
    _compare_forwarding("isis")


def ospf() -> None:
    """cglad reads the database of OSPF, and forwards as its routers do."""
    _compare_forwarding("ospf")


def _compare_forwarding(protocol: Protocol) -> None:
    testbed.build(TOPOLOGY)
    frr.start_routers(TOPOLOGY, protocol)
    network = database.read(TOPOLOGY, protocol, DEMANDS)
    shown(f"it has the {len(network.routers)} routers and {len(network.links)} links that were built")
    shown("their addresses, capacities, delays and metrics are those that were configured")

    intact = network.next_hops()
    kernel.await_next_hops(TOPOLOGY, intact)
    ties = sum(len(links) > 1 for links in intact.values())
    expect(ties, "no shortest paths tie, so equal-cost multipath is not tried")
    shown(f"simulate has the kernels' next hops for all {len(intact)} pairs, of which {ties} have several")

    testbed.cut(TOPOLOGY, BUSIEST)
    predicted = network.without(BUSIEST).next_hops()
    kernel.await_next_hops(TOPOLOGY, predicted)
    actual = kernel.next_hops(TOPOLOGY)
    moved = [pair for pair in TOPOLOGY.pairs if actual[pair] != intact[pair]]
    expect(moved, "the failure moved no next hop")
    shown(f"it also has them after {BUSIEST.a} – {BUSIEST.b} goes down, which changes {len(moved)}:")
    for pair in moved:
        print(f"        {pair[0]} to {pair[1]}:  {_in_words(intact[pair]):34} becomes  {_in_words(actual[pair])}")

    for pair in TOPOLOGY.pairs:
        foreseen, peak = _foreseen_peak(network, pair), _peak(actual, pair)
        expect(isclose(foreseen, peak), f"--fail links gives {pair} the peak {foreseen}, but the kernels {peak}")
    shown("for each pair, simulate --fail links foresaw the peak that those next hops give")

    read_again = database.read(TOPOLOGY, protocol, DEMANDS, down=[BUSIEST])
    expect_same("the database, read again, gives other next hops", read_again.next_hops(), actual)
    shown("the database, read again, lacks that circuit and gives the same next hops")

    links = read_again.content["links"]
    wrapped = read_again.changed(links=[link | {"metric": link["metric"] % 256} for link in links])
    expect(wrapped.next_hops() != actual, f"a cost of {COSTLY.metric % 256} would give the same next hops")
    shown(f"they rest on a cost of {COSTLY.metric}: its remainder by 256 would give others")
    _compare_after_death(protocol)


def _compare_after_death(protocol: Protocol) -> None:
    testbed.power_off(TOPOLOGY, DYING)
    ports = TOPOLOGY.links_from(DYING)
    network = database.read(TOPOLOGY, protocol, DEMANDS, down=[BUSIEST, *(port.circuit for port in ports)])
    saved = network.inputs[0].read_text()
    expect(any(f'"{port.source_address}"' in saved for port in ports), f"the database has forgotten {DYING}")
    hops = network.next_hops()
    kernel.await_next_hops(TOPOLOGY, hops)
    expect(any(link.circuit == COSTLY for links in hops.values() for link in links), "the costly link is not in use")
    shown(f"after {DYING} dies, the database still lists its links, yet simulate has the kernels' next hops")


def _foreseen_peak(network: Network, pair: Pair) -> float:
    links = network.links
    failures = network.with_one_unit(pair).simulate("--fail", "links")["failures"]
    (failure,) = (failure for failure in failures if links[failure["failed"]].circuit == BUSIEST)
    return float(failure["value"])


def _peak(hops: NextHops, pair: Pair) -> float:
    """The highest utilisation that 1 Mbit/s causes, if each router divides it equally among its next hops."""
    source, target = pair
    utilisations: dict[Link, float] = defaultdict(float)

    def forward(router: str, rate: float) -> None:
        links = hops.get((router, target), set())
        for link in links:
            utilisations[link] += rate / len(links) / (link.circuit.capacity or float("inf"))
            forward(link.target, rate / len(links))

    forward(source, 1)
    return max(utilisations.values())


def _in_words(links: set[Link]) -> str:
    return ", ".join(sorted(f"{link.target} ({link.interface})" for link in links))
