"""Builds a topology: a network namespace for each router, veth pairs for the circuits, and tbf for the capacities."""

import os
import signal
from pathlib import Path

from lab.checks import eventually, expect
from lab.commands import run
from lab.topology import Circuit, Link, Topology

MEDIUM = "medium"  # the namespace through which the circuits of all technologies pass

# tbf counts whole Ethernet frames, so every rate in the lab does.
FRAME_BYTES = 1400
# A sender that the scheduler has held up catches up in a burst, which the bucket must let through.
BURST_SECONDS = 0.25
# Fewer than fill a socket's buffer, so that a full link drops packets and does not slow their sender.
QUEUED_FRAMES = 50


def inside(namespace: str) -> list[str]:
    """What goes before a command to run it there."""
    return ["ip", "netns", "exec", namespace]


def ip(namespace: str, *words: str | Path) -> str:
    return run("ip", "-netns", namespace, *words)


def build(topology: Topology) -> None:
    for router in topology.routers:
        _add_namespace(router, ipv6=topology.ip_version == 6)
        ip(router, "address", "add", topology.address(router), "dev", "lo")
    if topology.technologies:
        _add_namespace(MEDIUM, ipv6=False)
    for technology, capacity in topology.technologies.items():
        ip(MEDIUM, "link", "add", technology, "up", "type", "ifb")
        _limit(MEDIUM, technology, capacity)
    for circuit in topology.circuits:
        _connect(topology.directions(circuit)[0])
    for link in topology.links:
        address = f"{link.source_address}/{topology.link_prefix_length}"
        ip(link.source, "address", "add", address, "dev", link.interface)
        ip(link.source, "link", "set", link.interface, "up")
        if link.circuit.capacity:
            _limit(link.source, link.interface, link.circuit.capacity)
    eventually(lambda: _expect_up(topology))


def cut(topology: Topology, circuit: Circuit) -> None:
    for link in topology.directions(circuit):
        ip(link.source, "link", "set", link.interface, "down")


def power_off(topology: Topology, router: str) -> None:
    """Its daemons get no time to withdraw anything."""
    for process in run("ip", "netns", "pids", router).split():
        os.kill(int(process), signal.SIGKILL)
    for link in topology.links_from(router):
        cut(topology, link.circuit)


def _add_namespace(name: str, ipv6: bool) -> None:
    run("ip", "netns", "add", name)
    # These belong to the namespace. Routes there and back may differ, which reverse-path filtering would not allow.
    settings = {"ipv4/ip_forward": 1, "ipv4/conf/all/rp_filter": 0, "ipv4/conf/default/rp_filter": 0}
    if ipv6:
        settings |= {"ipv6/conf/all/forwarding": 1, "ipv6/conf/default/accept_dad": 0}
    if Path("/proc/sys/net/ipv6").exists():
        settings["ipv6/conf/all/disable_ipv6"] = int(not ipv6)
    for setting, value in settings.items():
        run(*inside(name), "tee", f"/proc/sys/net/{setting}", given=str(value))
    ip(name, "link", "set", "lo", "up")


def _connect(link: Link) -> None:
    name, technology = link.interface, link.circuit.technology
    if not technology:
        ip(link.source, "link", "add", name, "type", "veth", "peer", name, "netns", link.target)
        return
    # A bridge joins the two ends. On its way out of the bridge, each frame queues at the technology's one tbf.
    ip(MEDIUM, "link", "add", name, "up", "type", "bridge")
    for router in (link.source, link.target):
        port = f"{name}-{router}"
        ip(MEDIUM, "link", "add", port, "up", "master", name, "type", "veth", "peer", name, "netns", router)
        _tc(MEDIUM, f"qdisc add dev {port} clsact")
        _tc(MEDIUM, f"filter add dev {port} egress u32 match u32 0 0 action mirred egress redirect dev {technology}")


def _limit(namespace: str, interface: str, capacity: float) -> None:
    burst = round(capacity * 1e6 / 8 * BURST_SECONDS)
    # The odd bytes hold no further frame of traffic, so hellos and iperf3's own messages get into a full queue.
    queue = (QUEUED_FRAMES + 1) * FRAME_BYTES - 1
    _tc(namespace, f"qdisc add dev {interface} root tbf rate {capacity}mbit burst {burst} limit {queue}")


def _tc(namespace: str, command: str) -> None:
    run("tc", "-netns", namespace, *command.split())


def _expect_up(topology: Topology) -> None:
    """The kernel notices a carrier up to a second late, and only then adds the last of its own routes."""
    for link in topology.links:
        state = ip(link.source, "address", "show", link.interface)
        is_ready = "state UP" in state and "tentative" not in state and (topology.ip_version == 4 or "fe80" in state)
        expect(is_ready, f"{link.interface} of {link.source} has not come up:\n{state}")
