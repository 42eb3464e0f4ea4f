"""Runs FRRouting's daemons on the routers, and talks to them."""

import shutil
from pathlib import Path

from lab import frr_config
from lab.checks import eventually, expect
from lab.commands import run, start
from lab.frr_config import Protocol
from lab.testbed import inside
from lab.topology import Link, Topology

DAEMONS = Path("/usr/lib/frr")
SOCKETS = Path("/run/frr")
SHOWN_AS = {"isis": "isis", "ospf": "ip ospf"}

# A daemon takes its host name from the kernel, and keeps logs under /var/tmp whatever it is told. That folder is
# covered for the daemons alone, since the checkout may be in it.
AS_ROUTER = ["unshare", "--uts", "--mount", "sh", "-c", 'hostname "$0" && mount -t tmpfs lab /var/tmp && exec "$@"']


def start_routers(topology: Topology, protocol: Protocol, segment_routing: bool = False) -> None:
    SOCKETS.mkdir()
    shutil.chown(SOCKETS, "frr", "frr")
    for router in topology.routers:
        # An empty configuration for vtysh, in place of the host's.
        Path(router).mkdir()
        Path(router, "vtysh.conf").touch()
    # Releases after 8.4 configure zebra through this one.
    if (DAEMONS / "mgmtd").exists():
        _start_daemon(topology, "mgmtd")
    _start_daemon(topology, "zebra")
    _start_daemon(topology, f"{protocol}d")
    if segment_routing:
        _start_daemon(topology, "pathd")
    for router in topology.routers:
        _configure(router, frr_config.routing(topology, router, protocol))
    # isisd 8.4 leaves out the far address of a link whose neighbour is still coming up when traffic engineering starts.
    eventually(lambda: _expect_neighbours(topology, protocol))
    for router in topology.routers:
        _configure(router, frr_config.traffic_engineering(topology, router, protocol, segment_routing))


def show(router: str, what: str) -> str:
    return _vtysh(router, "-c", f"show {what}")


def load(router: str, file: Path) -> None:
    """Reads a file of commands as `vtysh -f` does, which must take every one of them."""
    _vtysh(router, "-f", file)


def set_ospf_cost(link: Link, cost: int) -> None:
    _configure(link.source, [f"interface {link.interface}", f"ip ospf cost {cost}", "exit"])


def databases(router: str, protocol: Protocol) -> str:
    """What the manual has a user save."""
    if protocol == "ospf":
        lsas = [show(router, f"ip ospf database {kind} json") for kind in ("router", "network")]
        return "".join([*lsas, traffic_engineering(router, protocol)])
    lsps = show(router, "isis database detail json")
    # FRR 8.4 prints no list of them, but only the last.
    return show(router, "isis hostname") + lsps if '"lsps"' in lsps else traffic_engineering(router, protocol)


def traffic_engineering(router: str, protocol: Protocol) -> str:
    return show(router, f"{SHOWN_AS[protocol]} mpls-te database json")


def _configure(router: str, lines: list[str]) -> None:
    file = Path(f"{router}.frr")
    file.write_text("".join(f"{line}\n" for line in lines))
    load(router, file)


def _expect_neighbours(topology: Topology, protocol: Protocol) -> None:
    for router in topology.routers:
        table = show(router, f"{SHOWN_AS[protocol]} neighbor")
        count = table.count(" Up " if protocol == "isis" else " Full/")
        expect(count == len(topology.links_from(router)), f"{router} lacks a neighbour:\n{table}")


def _start_daemon(topology: Topology, daemon: str) -> None:
    for router in topology.routers:
        options = ["--pathspace", router, "--vty_port", "0", "--log", "stdout"]
        if daemon != "mgmtd":
            options += ["--config_file", "/dev/null"]
        command = [*inside(router), *AS_ROUTER, router, str(DAEMONS / daemon), *options, "--log-level", "warnings"]
        start(*command, output=Path(f"{router}-{daemon}.log"))

    def expect_answers() -> None:
        for router in topology.routers:
            expect(daemon in show(router, "daemons").split(), f"{daemon} of {router} has not started")

    eventually(expect_answers)


def _vtysh(router: str, *words: str | Path) -> str:
    return run(*inside(router), "vtysh", "--config_dir", Path.cwd(), "--pathspace", router, *words)
