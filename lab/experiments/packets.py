"""Do packets arrive as cglad promises? The same demands go over shortest paths first, and then over exported routes."""

from lab import database, frr, iperf, kernel, testbed
from lab.cglad import Network
from lab.checks import expect, shown
from lab.topology import Circuit, Rates, Topology

RATE_TOLERANCE = 0.1
# The loss is what is left of a larger sum, so a burst at either end of the measurement moves it by more.
LOSS_TOLERANCE = 0.2
LEAST_GAIN = 0.2


def detour() -> None:
    """From the database of IS-IS to routes that relieve a full link."""
    # Both commodities to d pass through b, which must tell them apart by their source.
    topology = Topology([Circuit("a", "b", 4), Circuit("b", "d", 2), Circuit("b", "c", 3), Circuit("c", "d", 3)])
    demands = {("a", "d"): 2.7, ("b", "d"): 1.8, ("c", "a"): 1}
    testbed.build(topology)
    frr.start_routers(topology, "isis")
    _compare_rates(database.read(topology, "isis", demands), demands, "congestion")


def shared() -> None:
    """The links of a home share one radio channel and one powerline."""
    # Each demand would fit if its link had the channel to itself. The way over the powerline crosses it twice, so the
    # TV can be promised only half of that capacity.
    topology = Topology(
        [
            Circuit("gateway", "tv", technology="wifi"),
            Circuit("gateway", "laptop", technology="wifi"),
            Circuit("gateway", "camera", technology="wifi"),
            Circuit("gateway", "relay", technology="powerline"),
            Circuit("relay", "tv", technology="powerline"),
        ],
        technologies={"wifi": 3, "powerline": 4},
    )
    demands = {("gateway", "tv"): 2.5, ("gateway", "laptop"): 1.8, ("camera", "gateway"): 1.2}
    testbed.build(topology)
    frr.start_routers(topology, "ospf")
    _compare_rates(Network.of(topology, topology.network(demands)), demands, "throughput")


def _compare_rates(network: Network, demands: Rates, objective: str) -> None:
    topology = network.topology
    kernel.await_next_hops(topology, network.next_hops())
    before = iperf.received(topology, demands)
    offered = sum(demands.values())
    lost, excess = offered - sum(before.values()), _excess(network)
    # Which commodity a full queue drops from is a matter of timing, so only the sum is predicted.
    loss = f"shortest paths lose {lost:.2f} of {offered:.2f} Mbit/s, and simulate predicts {excess:.2f}"
    expect(abs(lost - excess) <= LOSS_TOLERANCE * excess, loss)
    shown(loss)

    solution = network.solve("--objective", objective)
    promised = solution.flows
    with kernel.exported_routes(solution):
        # Routes limit no rates, so the senders do.
        after = iperf.received(topology, promised)
        _print_rates({"demand": demands, "shortest paths": before, "promised": promised, "received": after})
        error = max(abs(after[pair] / promised[pair] - 1) for pair in demands)
        expect(error <= RATE_TOLERANCE, f"a commodity is {error:.1%} off what was promised")
        gain = sum(after.values()) / sum(before.values()) - 1
        expect(gain > LEAST_GAIN, f"the routes carry only {gain:.0%} more than shortest paths")
        shown(f"each commodity receives what was promised, to {error:.1%}; in all, {gain:.0%} more than before")


def _excess(network: Network) -> float:
    """The load that does not fit. It is also the loss, as long as one resource is too small and is crossed but once."""
    excesses = [r["load"] - r["capacity"] for r in network.simulate()["resources"] if r["load"] > r["capacity"]]
    expect(len(excesses) == 1, f"simulate should overload one resource, but overloads {len(excesses)}")
    return float(excesses[0])


def _print_rates(columns: dict[str, Rates]) -> None:
    print(f"        {'Mbit/s':18}" + "".join(f"{heading:>16}" for heading in columns))
    for pair in columns["demand"]:
        print(f"        {' to '.join(pair):18}" + "".join(f"{rates[pair]:16.2f}" for rates in columns.values()))
