"""The configuration of one router's IS-IS or OSPF, with traffic engineering and the shortest timers that are safe."""

from typing import Literal

from lab.topology import FIRST_NODE_LABEL, MAX_SEGMENTS, Link, Topology

Protocol = Literal["isis", "ospf"]

# A hello each second finds neighbours quickly. Cut links lose their carrier, so the dead interval can be long enough
# to outlast a busy machine.
DEAD_SECONDS = 60


def routing(topology: Topology, router: str, protocol: Protocol) -> list[str]:
    links = topology.links_from(router)
    lines = [line for link in links for line in _link_parameters(link)]
    if protocol == "isis":
        return [*lines, *_isis(topology, router), *_isis_interfaces(links)]
    return [*lines, *_ospf_interfaces(links), *_ospf(topology, router)]


def traffic_engineering(topology: Topology, router: str, protocol: Protocol, segment_routing: bool) -> list[str]:
    lines = ["router isis lab"] if protocol == "isis" else ["router ospf", "router-info area"]
    lines += ["mpls-te on", f"mpls-te router-address {topology.address(router)}"]
    if segment_routing:
        lines += [
            "segment-routing on",
            f"segment-routing global-block {FIRST_NODE_LABEL} {FIRST_NODE_LABEL + 7999}",
            f"segment-routing node-msd {MAX_SEGMENTS}",
            f"segment-routing prefix {topology.address(router)}/32 index {topology.number(router)}",
        ]
    return [*lines, "exit"]


def _link_parameters(link: Link) -> list[str]:
    lines = [f"interface {link.interface}", "link-params", "enable"]
    if link.circuit.capacity:
        bytes_per_second = link.circuit.capacity * 1e6 / 8
        # FRR refuses a maximum that is not above the other bandwidths, so those come down first.
        others = [*(f"unrsv-bw {priority}" for priority in range(8)), "res-bw", "ava-bw", "use-bw", "max-rsv-bw"]
        lines += [f"{other} {bytes_per_second / 2:.0f}" for other in others]
        lines.append(f"max-bw {bytes_per_second:.0f}")
    lines.append(f"delay {link.circuit.delay * 1000:.0f}")
    return [*lines, "exit-link-params", "exit"]


def _isis(topology: Topology, router: str) -> list[str]:
    return [
        "router isis lab",
        "lsp-gen-interval 1",
        "spf-interval 1",
        "is-type level-2-only",
        f"net 49.0001.0000.0000.{topology.number(router):04}.00",
        "exit",
    ]


def _isis_interfaces(links: list[Link]) -> list[str]:
    lines = ["interface lo", "ip router isis lab", "isis passive", "exit"]
    for link in links:
        lines += [
            f"interface {link.interface}",
            "ip router isis lab",
            "isis network point-to-point",
            "isis hello-interval 1",
            f"isis hello-multiplier {DEAD_SECONDS}",
            "no isis hello padding",
            f"isis metric {link.metric}",
            "exit",
        ]
    return lines


def _ospf(topology: Topology, router: str) -> list[str]:
    return [
        "router ospf",
        f"ospf router-id {topology.address(router)}",
        "timers throttle spf 50 100 500",
        "timers throttle lsa all 100",
        "timers lsa min-arrival 0",
        "capability opaque",
        "exit",
    ]


def _ospf_interfaces(links: list[Link]) -> list[str]:
    lines = ["interface lo", "ip ospf area 0", "exit"]
    for link in links:
        lines += [
            f"interface {link.interface}",
            "ip ospf network point-to-point",
            "ip ospf hello-interval 1",
            f"ip ospf dead-interval {DEAD_SECONDS}",
            f"ip ospf cost {link.metric}",
            "ip ospf area 0",
            "exit",
        ]
    return lines
