"""Does `estimate` explain what the kernels count while real packets flow?"""

import csv
import time
from datetime import UTC, datetime
from pathlib import Path

from lab import database, frr, iperf, kernel, testbed
from lab.checks import expect, shown
from lab.topology import Circuit, Topology

# No paths tie, since a kernel does not split one flow.
TOPOLOGY = Topology([Circuit("a", "b", 8), Circuit("b", "c", 8), Circuit("c", "d", 8), Circuit("a", "d", 8, metric=35)])
DEMANDS = {("a", "c"): 2.0, ("b", "d"): 1.5, ("c", "a"): 1.0, ("d", "b"): 2.5, ("a", "b"): 1.2}
# The protocol's own packets are counted too.
TOLERANCE = 0.03


def interfaces() -> None:
    """The kernels' running totals of octets give an estimate that explains them."""
    testbed.build(TOPOLOGY)
    frr.start_routers(TOPOLOGY, "ospf")
    network = database.read(TOPOLOGY, "ospf", DEMANDS)
    kernel.await_next_hops(TOPOLOGY, network.next_hops())

    def poll() -> list[list[object]]:
        stamp = datetime.now(UTC).strftime("%Y-%m-%d %H:%M:%S")
        return [[stamp, link.source_address, *kernel.octets(link)] for link in TOPOLOGY.links]

    # The same span for all interfaces, around all the packets.
    began = time.monotonic()
    before = poll()
    iperf.received(TOPOLOGY, DEMANDS)
    after = poll()
    share_of_time = iperf.SECONDS / (time.monotonic() - began)
    counters = Path("counters.csv")
    with counters.open("w", newline="") as file:
        csv.writer(file).writerows([["time", "address", "in octets", "out octets"], *before, *after])

    found = network.changed(commodities=[]).estimate(counters, "--fail", "links")
    expect(found["misfit"] <= TOLERANCE, f"the estimate is {found['misfit']:.1%} off a counter")
    shown(f"the estimate explains {len(found['counters'])} counters to {found['misfit']:.2%}")
    true = network.simulate("--fail", "links")
    rate = found["value"] / true["value"]
    expect(0.8 * share_of_time <= rate <= 1.2, f"its peak is {rate:.2f} times that of what was sent")
    shown(f"its peak is {found['value']:.1%}, and that of what was sent {true['value']:.1%}")
    worst, limit = true["worst"] * rate, found["worst_at_most"]
    expect(worst <= limit, f"the true traffic peaks at {worst}, above {limit}")
    shown(f"after the worst failure, the true traffic peaks at {worst:.1%}, within the proved {limit:.1%}")
