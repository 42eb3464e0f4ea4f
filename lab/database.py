"""Has cglad read a router's databases, and compares the result with what was built."""

import json
import tempfile
from collections.abc import Collection
from pathlib import Path

from lab import frr
from lab.cglad import Network
from lab.checks import eventually, expect, expect_same
from lab.frr_config import Protocol
from lab.topology import MAX_SEGMENTS, Circuit, Json, Rates, Topology

# The flag of an adjacency label that is meant for a backup path (RFC 8667 and RFC 8665).
BACKUP_FLAG = {"isis": 0x40, "ospf": 0x80}


def read(
    topology: Topology, protocol: Protocol, demands: Rates, labelled: bool = False, down: Collection[Circuit] = ()
) -> Network:
    """Reads the first router's database, again and again until flooding has made it whole."""
    # OSPF floods no host names.
    ids = {router: router if protocol == "isis" else topology.address(router) for router in topology.routers}
    folder = Path(tempfile.mkdtemp())
    database, traffic = folder / "databases.txt", folder / "traffic.csv"
    rows = [f"{ids[source]},{ids[target]},{demand}\n" for (source, target), demand in demands.items()]
    traffic.write_text("".join(["source,target,demand\n", *rows]))

    nodes = {
        ids[router]: {
            "address": topology.address(router),
            "sid": topology.label(router) if labelled else None,
            "max_segments": MAX_SEGMENTS if labelled else None,
        }
        for router in topology.routers
    }
    links = {
        link.source_address: {
            "source": ids[link.source],
            "target": ids[link.target],
            "target_address": link.target_address,
            "capacity": link.circuit.capacity,
            "delay": link.circuit.delay,
            "metric": link.metric,
        }
        for link in topology.links
        if link.circuit not in down
    }

    def read_once() -> Network:
        database.write_text(frr.databases(topology.routers[0], protocol))
        network = Network(topology, database, traffic)
        # Each router chooses the labels of its links itself.
        labels = _adjacency_labels(json.loads(frr.traffic_engineering(topology.routers[0], protocol)), protocol)
        expect(not labelled or labels.keys() == links.keys(), f"FRR has labels for these links only: {labels}")
        labelled_links = {address: link | {"sid": labels.get(address)} for address, link in links.items()}
        _expect_items("nodes", network, "id", nodes)
        _expect_items("links", network, "source_address", labelled_links)
        return network

    return eventually(read_once)


def _expect_items(kind: str, network: Network, key: str, built: dict[str, Json]) -> None:
    items = network.content[kind]
    expect(len(items) == len(built), f"cglad read {len(items)} {kind}, but there are {len(built)}")
    fields = next(iter(built.values()))
    found = {item.get(key): {field: item.get(field) for field in fields} for item in items}
    expect_same(f"the {kind} that cglad read are not those that were built", found, built)


def _adjacency_labels(database: Json, protocol: Protocol) -> dict[str, int]:
    return {
        edge["edge-attributes"].get("local-address"): label["adj-sid"]
        for edge in database["ted"].get("edges", [])
        for label in edge.get("segment-routing", [])
        if not int(label["flags"], 16) & BACKUP_FLAG[protocol]
    }
