"""Sends UDP between the routers' own addresses with iperf3, all commodities at once, and measures what arrives."""

import json
import time
from pathlib import Path

from lab.checks import PATIENCE, eventually, expect
from lab.commands import run, start
from lab.testbed import BURST_SECONDS, FRAME_BYTES, inside
from lab.topology import Pair, Rates, Topology

# iperf3 counts what is left of a frame after the headers of Ethernet, IPv4 and UDP.
PAYLOAD_BYTES = FRAME_BYTES - 14 - 20 - 8
FIRST_PORT = 5201

SECONDS = 8
# The seconds that count. Before them, full buckets and empty queues let too much through; after them, senders stop.
STEADY = slice(2, 7)
ATTEMPTS = 4


def received(topology: Topology, sent: Rates) -> Rates:
    """Both rates are of whole frames, as capacities are."""
    for attempts_left in reversed(range(ATTEMPTS)):
        # Whether a measurement counts depends on the clock alone, never on its result.
        pause = _send(topology, sent)
        if pause <= BURST_SECONDS or not attempts_left:
            break
        print(f"      The machine stood still for {pause:.1f} s, which the links cannot make up for. Measuring again.")
    return {pair: _steady_rate(pair) for pair in sent}


def _send(topology: Topology, rates: Rates) -> float:
    """Leaves a report for each receiver, and returns the longest time for which the lab itself was kept waiting."""
    ports = {pair: str(port) for port, pair in enumerate(rates, FIRST_PORT)}
    processes = []
    for pair, port in ports.items():
        options = ["--server", "--one-off", "--json", "--port", port]
        processes.append(start(*_iperf(topology, pair[1]), *options, output=_report(pair)))
    eventually(lambda: _expect_listening(ports))
    for pair, port in ports.items():
        payload_rate = rates[pair] * 1e6 * PAYLOAD_BYTES / FRAME_BYTES
        options = ["--client", topology.address(pair[1]), "--port", port, "--time", str(SECONDS), "--udp"]
        options += ["--length", str(PAYLOAD_BYTES), "--bitrate", f"{payload_rate:.0f}"]
        processes.append(start(*_iperf(topology, pair[0]), *options, output=_report(pair).with_suffix(".log")))

    deadline = time.monotonic() + PATIENCE
    longest_pause = 0.0
    while any(process.poll() is None for process in processes):
        asleep = time.monotonic()
        expect(asleep < deadline, f"iperf3 did not end within {PATIENCE} s")
        time.sleep(0.02)
        longest_pause = max(longest_pause, time.monotonic() - asleep)
    return longest_pause


def _iperf(topology: Topology, router: str) -> list[str]:
    return [*inside(router), "iperf3", "--bind", topology.address(router)]


def _report(pair: Pair) -> Path:
    return Path(f"iperf-{pair[0]}-{pair[1]}.json")


def _expect_listening(ports: dict[Pair, str]) -> None:
    for (_, target), port in ports.items():
        sockets = run(*inside(target), "ss", "--no-header", "--listening", "--tcp", f"sport = :{port}")
        expect(sockets, f"iperf3 does not listen on {target}")


def _steady_rate(pair: Pair) -> float:
    report = json.loads(_report(pair).read_text())
    seconds = [interval["sum"] for interval in report["intervals"][STEADY]]
    expect(seconds and "error" not in report, f"iperf3 failed from {pair[0]} to {pair[1]}: {report.get('error')}")
    frames = sum(second["bytes"] for second in seconds) / PAYLOAD_BYTES
    return float(frames * FRAME_BYTES * 8 / 1e6 / sum(second["seconds"] for second in seconds))
