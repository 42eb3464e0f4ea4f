"""Do the files of `export --to linux` work in unusual networks? With no daemon running, only they can give a route."""

from dataclasses import replace

from lab import kernel, testbed
from lab.cglad import Network
from lab.checks import shown
from lab.experiments.backbone import BACKBONE, DEMANDS
from lab.experiments.odd_names import ODD_NAMES, expect_no_commands
from lab.topology import Topology


def ipv6() -> None:
    """Exported routes work with IPv6 addresses."""
    network = _build(replace(BACKBONE, ip_version=6))
    with kernel.exported_routes(network.solve("--objective", "congestion")):
        pass


def names() -> None:
    """A name becomes neither a path nor a command."""
    solution = _build(BACKBONE).renamed(ODD_NAMES).solve("--objective", "congestion")
    files = solution.export("linux")
    expect_no_commands(files.values())
    with kernel.exported_routes(solution):
        for router, name in ODD_NAMES.items():
            shown(f"{name!r} has the file {files[router, '.apply'].name}")


def _build(topology: Topology) -> Network:
    testbed.build(topology)
    # Each router has a rule and a table of its owner's, which must survive.
    for router in topology.routers:
        family, own = f"-{topology.ip_version}", topology.address(router)
        testbed.ip(router, family, "rule", "add", "from", own, "fwmark", "7", "lookup", "7")
        testbed.ip(router, family, "route", "add", "blackhole", "default", "table", "7")
    return Network.of(topology, topology.network(DEMANDS | {("e", "a"): 1}))
