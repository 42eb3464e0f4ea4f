"""What the lab builds: routers, the circuits between them, and their addresses. Rates are in Mbit/s, delays in ms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any, Literal

from lab.checks import expect

Json = dict[str, Any]
Pair = tuple[str, str]
Rates = Mapping[Pair, float]

FIRST_NODE_LABEL = 16000
MAX_SEGMENTS = 8


@dataclass(frozen=True)
class Circuit:
    """A cable or a radio link. It has either a capacity in each direction, or a technology whose capacity it shares."""

    a: str
    b: str
    capacity: float | None = None
    technology: str | None = None
    delay: float = 1
    metric: int = 10
    metric_back: int | None = None


@dataclass(frozen=True)
class Link:
    """One direction of a circuit. The circuit's interface has the same name on both routers."""

    circuit: Circuit
    interface: str
    source: str
    target: str
    source_address: str
    target_address: str
    metric: int

    def __repr__(self) -> str:
        return f"{self.source} → {self.target} ({self.interface})"


# For a router and a target, the links over which it forwards.
NextHops = dict[Pair, set[Link]]


@dataclass(frozen=True)
class Topology:
    circuits: Sequence[Circuit]
    technologies: Mapping[str, float] = field(default_factory=dict)
    ip_version: Literal[4, 6] = 4

    @property
    def routers(self) -> list[str]:
        return sorted({end for circuit in self.circuits for end in (circuit.a, circuit.b)})

    @property
    def pairs(self) -> list[Pair]:
        return list(permutations(self.routers, 2))

    @property
    def links(self) -> list[Link]:
        return [link for circuit in self.circuits for link in self.directions(circuit)]

    @property
    def link_prefix_length(self) -> int:
        return 30 if self.ip_version == 4 else 64

    def number(self, router: str) -> int:
        return self.routers.index(router) + 1

    def address(self, router: str) -> str:
        """The router's loopback address. Like those of the links, it is from a range set aside for documentation."""
        return f"192.0.2.{self.number(router)}" if self.ip_version == 4 else f"2001:db8::{self.number(router)}"

    def label(self, router: str) -> int:
        return FIRST_NODE_LABEL + self.number(router)

    def directions(self, circuit: Circuit) -> tuple[Link, Link]:
        n = self.circuits.index(circuit) + 1
        at_a, at_b = (f"198.51.100.{4 * n + end}" if self.ip_version == 4 else f"2001:db8:{n}::{end}" for end in (1, 2))
        return (
            Link(circuit, f"eth{n}", circuit.a, circuit.b, at_a, at_b, circuit.metric),
            Link(circuit, f"eth{n}", circuit.b, circuit.a, at_b, at_a, circuit.metric_back or circuit.metric),
        )

    def links_from(self, router: str) -> list[Link]:
        return [link for link in self.links if link.source == router]

    def link_to(self, next_hop: str) -> Link:
        links = [link for link in self.links if link.target_address == next_hop]
        expect(links, f"no link leads to the address {next_hop}")
        return links[0]

    def network(self, demands: Rates) -> Json:
        """The same as a network file of cglad's."""
        return {
            "nodes": [{"id": router, "address": self.address(router)} for router in self.routers],
            "technologies": [{"id": name, "capacity": capacity} for name, capacity in self.technologies.items()],
            "links": [self._both_ways(circuit) for circuit in self.circuits],
            "commodities": [{"source": s, "target": t, "demand": demand} for (s, t), demand in demands.items()],
        }

    def _both_ways(self, circuit: Circuit) -> Json:
        link, _ = self.directions(circuit)
        return {
            "id": link.interface,
            "bidirectional": True,
            **{key: getattr(link, key) for key in ("source", "target", "source_address", "target_address", "metric")},
            **{key: getattr(circuit, key) for key in ("capacity", "technology", "delay")},
        }
