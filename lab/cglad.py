"""Runs the program under test, and puts its answers in terms of the lab's routers and links."""

import json
import os
import re
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from lab.checks import expect
from lab.commands import run
from lab.topology import Circuit, Json, Link, NextHops, Pair, Topology

PROGRAM = Path(__file__).resolve().parent.parent / os.environ.get("CGLAD", "build/cglad")

# Neither a path nor an option, and nothing that a shell would act on.
HARMLESS_FILE_NAME = re.compile(r"[\w%][\w%.-]*", re.ASCII)


def _new_folder() -> Path:
    return Path(tempfile.mkdtemp())


def _result(*words: str | Path) -> tuple[Path, Json]:
    file = _new_folder() / "result.json"
    run(PROGRAM, *words, "--quiet", "-o", file)
    return file, json.loads(file.read_text())


class Network:
    """What cglad makes of some input files that describe a topology. Addresses say which router or link is which."""

    def __init__(self, topology: Topology, *inputs: Path) -> None:
        self.topology = topology
        self.inputs = inputs
        _, self.content = _result("convert", *inputs)

    @classmethod
    def of(cls, topology: Topology, content: Json) -> "Network":
        file = _new_folder() / "network.json"
        file.write_text(json.dumps(content))
        return cls(topology, file)

    @property
    def routers(self) -> dict[str, str]:
        """The router of each node's id."""
        by_address = {self.topology.address(router): router for router in self.topology.routers}
        strangers = [node for node in self.content["nodes"] if node.get("address") not in by_address]
        expect(not strangers, f"these nodes have the address of no router: {strangers}")
        return {node["id"]: by_address[node["address"]] for node in self.content["nodes"]}

    @property
    def links(self) -> dict[str, Link]:
        """The link of each id."""
        links = {}
        for link in self.content["links"]:
            links[link["id"]] = self.topology.link_to(link.get("target_address"))
            if link.get("bidirectional"):
                links[f"{link['id']}:rev"] = self.topology.link_to(link.get("source_address"))
        return links

    @property
    def commodities(self) -> dict[str, Pair]:
        """The two routers of each commodity's id."""
        routers = self.routers
        return {c["id"]: (routers[c["source"]], routers[c["target"]]) for c in self.content["commodities"]}

    def changed(self, **lists: list[Json]) -> "Network":
        return Network.of(self.topology, self.content | lists)

    def without(self, circuit: Circuit) -> "Network":
        links = self.links
        return self.changed(links=[link for link in self.content["links"] if links[link["id"]].circuit != circuit])

    def with_one_unit(self, pair: Pair) -> "Network":
        """The same with no other traffic than 1 Mbit/s between two routers."""
        ids = {router: node for node, router in self.routers.items()}
        return self.changed(commodities=[{"source": ids[pair[0]], "target": ids[pair[1]], "demand": 1}])

    def renamed(self, names: Mapping[str, str]) -> "Network":
        """Gives some routers other ids, and names each commodity after its ends."""
        ids = {node: names.get(router, router) for node, router in self.routers.items()}

        def with_new_ends(item: Json) -> Json:
            return item | {"source": ids[item["source"]], "target": ids[item["target"]]}

        commodities = map(with_new_ends, self.content["commodities"])
        return self.changed(
            nodes=[node | {"id": ids[node["id"]], "label": ids[node["id"]]} for node in self.content["nodes"]],
            links=[with_new_ends(link) for link in self.content["links"]],
            commodities=[c | {"id": f"{c['source']} to {c['target']}"} for c in commodities],
        )

    def simulate(self, *options: str) -> Json:
        return _result("simulate", *self.inputs, "--no-best", *options)[1]

    def next_hops(self) -> NextHops:
        """Those of `simulate`: the links out of a router that its traffic to one target puts a load on."""
        # Only a link with a capacity of its own has its load reported, and capacities steer nothing.
        metered = self.changed(links=[{"capacity": 1} | link for link in self.content["links"]])
        links = self.links
        hops = {}
        for pair in self.topology.pairs:
            resources = metered.with_one_unit(pair).simulate()["resources"]
            loaded = [links[r["id"]] for r in resources if r["kind"] == "link" and r["load"] > 0]
            hops[pair] = {link for link in loaded if link.source == pair[0]}
        return hops

    def estimate(self, counters: Path, *options: str) -> Json:
        return _result("estimate", *self.inputs, counters, *options)[1]

    def tune(self, *options: str) -> tuple[Json, "Network"]:
        """The tuning, and the network with its changes made."""
        tuned = _new_folder() / "tuned.json"
        _, tuning = _result("tune", *self.inputs, "--apply", tuned, *options)
        return tuning, Network(self.topology, tuned)

    def solve(self, *options: str) -> "Solution":
        """Finds one route for each commodity."""
        file, content = _result("solve", *self.inputs, "--max-routes", "1", *options)
        commodities = self.commodities
        routes = {commodities[c["id"]]: route for c in content["commodities"] for route in c["routes"]}
        expect(len(routes) == len(commodities), f"some commodity has no route: {content['commodities']}")
        return Solution(self, file, routes)


@dataclass(frozen=True)
class Solution:
    network: Network
    file: Path
    routes: dict[Pair, Json]

    @property
    def flows(self) -> dict[Pair, float]:
        return {pair: route["flow"] for pair, route in self.routes.items()}

    @property
    def paths(self) -> dict[Pair, list[Link]]:
        links = self.network.links
        return {pair: [links[link] for link in route["links"]] for pair, route in self.routes.items()}

    def export(self, target: str) -> dict[tuple[str, str], Path]:
        """The files by router and extension. All must be in the folder, under harmless names."""
        folder = _new_folder() / "export"
        run(PROGRAM, "export", *self.network.inputs, "--solution", self.file, "--to", target, "-o", folder)
        written = list(folder.parent.iterdir())
        expect(written == [folder], f"export wrote outside its folder: {written}")
        routers = self.network.routers
        files = {}
        for file in folder.iterdir():
            expect(file.is_file() and HARMLESS_FILE_NAME.fullmatch(file.name), f"{file.name!r} is no harmless name")
            expect(unquote(file.stem) in routers, f"{file.name} is named after no node")
            files[routers[unquote(file.stem)], file.suffix] = file
        return files
