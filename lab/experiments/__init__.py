"""The experiments by name. Each builds its own routers, and its docstring is its heading."""

from collections.abc import Callable

from lab.experiments import counters, forwarding, lookups, packets, policies, tuning

EXPERIMENTS: dict[str, Callable[[], None]] = {
    "isis": forwarding.isis,
    "ospf": forwarding.ospf,
    "metrics": tuning.metrics,
    "isis-policies": policies.isis,
    "ospf-policies": policies.ospf,
    "detour": packets.detour,
    "shared": packets.shared,
    "counters": counters.interfaces,
    "ipv6": lookups.ipv6,
    "names": lookups.names,
}
