"""Does pathd take the files of `export --to frr`? Its policies stay inactive where the kernel forwards no MPLS."""

import re

from lab import database, frr, testbed
from lab.cglad import Solution
from lab.checks import eventually, expect, expect_same, shown
from lab.experiments.backbone import BACKBONE, DEMANDS
from lab.experiments.odd_names import MARKER, ODD_NAMES, expect_no_commands
from lab.frr_config import Protocol
from lab.topology import Link, NextHops, Pair

Policies = dict[Pair, list[int]]  # the labels from a source to a target


def isis() -> None:
    """pathd takes the policies for a network that was read from IS-IS."""
    _try_policies("isis")


def ospf() -> None:
    """pathd takes the policies for a network that was read from OSPF."""
    _try_policies("ospf")


def _try_policies(protocol: Protocol) -> None:
    testbed.build(BACKBONE)
    frr.start_routers(BACKBONE, protocol, segment_routing=True)
    network = database.read(BACKBONE, protocol, DEMANDS, labelled=True)
    shown("cglad reads the label of every router and link, and how many labels a router can push")

    by_segments = ["--objective", "congestion", "--segments", "2"]
    solution = network.solve(*by_segments)
    policies = _accepted(solution)
    expect_same("pathd lists other labels than those of the solution's segments", policies, _labels(solution))
    kinds = {kind for pair in policies for segment in solution.routes[pair]["segments"] for kind in segment}
    expect(kinds == {"node", "link"}, f"the policies should try both kinds of segment, but have only {kinds}")
    shown("pathd lists a policy for each commodity that leaves the shortest paths, with the labels of its segments:")
    for (source, target), labels in policies.items():
        print(f"        {source} to {target}:  {' '.join(map(str, labels))}")

    solution = network.solve("--objective", "congestion")
    policies, hops = _accepted(solution), network.next_hops()
    paths = {pair: _follow(solution, hops, pair, policies) for pair in DEMANDS}
    expect_same("the labels lead off the solution's paths", paths, solution.paths)
    shown("for a solution without segments, the labels that it lists lead along the solution's paths")

    solution = network.renamed(ODD_NAMES).solve(*by_segments)
    expect_same("odd names change the policies", _accepted(solution), _labels(solution))
    shown("names such as '../x' and 'a; reboot' give the same policies, and no other command")
    shown("each time, applying twice changes nothing, and undoing restores the running configuration")


def _accepted(solution: Solution) -> Policies:
    """Applies a solution's files, notes what pathd then lists, and undoes them."""
    files = solution.export("frr")
    sources = {source for source, _ in solution.routes}
    wanted = {(source, extension) for source in sources for extension in (".conf", ".undo")}
    expect(files.keys() == wanted, f"export wrote {sorted(files)}, but the sources are {sorted(sources)}")
    expect_no_commands(files.values())

    def run_everywhere(extension: str) -> dict[str, str]:
        for source in sources:
            frr.load(source, files[source, extension])
        return configurations()

    def configurations() -> dict[str, str]:
        return {source: frr.show(source, "running-config") for source in sources}

    before = configurations()
    once = run_everywhere(".conf")
    expect(all(MARKER not in text for text in once.values()), "a name became a command")
    policies = _listed(once)
    expect_same("applying twice differs from applying once", run_everywhere(".conf"), once)
    expect_same("applying twice changed what pathd lists", _listed(once), policies)
    expect_same("undoing left a router changed", run_everywhere(".undo"), before)
    eventually(lambda: expect(not _listed(once), "pathd still lists a policy that was undone"))
    return policies


def _listed(configurations: dict[str, str]) -> Policies:
    """pathd's listing names each policy's segment list, and its running configuration has that list's labels."""
    routers = {BACKBONE.address(router): router for router in BACKBONE.routers}
    policies = {}
    for source, configuration in sorted(configurations.items()):
        lists = dict(re.findall(r"segment-list (\S+)\n((?: +index .*\n)+)", configuration))
        listing = frr.show(source, "sr-te policy detail")
        for endpoint, name in re.findall(r"Endpoint: (\S+) .*\n.* Segment-List: (\S+)", listing):
            is_sound = endpoint in routers and name in lists and (source, routers[endpoint]) not in policies
            expect(is_sound, f"{source} lists a policy that is stray, empty or repeated:\n{listing}")
            policies[source, routers[endpoint]] = [int(label) for label in re.findall(r"label (\d+)", lists[name])]
    return policies


def _link_labels(solution: Solution) -> dict[Link, int]:
    links = solution.network.links
    return {links[link["id"]]: link["sid"] for link in solution.network.content["links"]}


def _labels(solution: Solution) -> Policies:
    """Those of each route of segments, unless it is just the target's own."""
    routers, links, link_labels = solution.network.routers, solution.network.links, _link_labels(solution)
    policies = {}
    for pair, route in solution.routes.items():
        labels = [
            BACKBONE.label(routers[segment["node"]]) if "node" in segment else link_labels[links[segment["link"]]]
            for segment in route["segments"]
        ]
        if labels != [BACKBONE.label(pair[1])]:
            policies[pair] = labels
    return policies


def _follow(solution: Solution, hops: NextHops, pair: Pair, policies: Policies) -> list[Link]:
    """The one path that a commodity takes under these policies."""
    nodes = {BACKBONE.label(router): router for router in BACKBONE.routers}
    adjacencies = {(link.source, label): link for link, label in _link_labels(solution).items()}
    router, path = pair[0], []
    for label in policies.get(pair, [BACKBONE.label(pair[1])]):
        if label not in nodes:
            expect((router, label) in adjacencies, f"{router} does not know the label {label} of {pair}")
            path.append(adjacencies[router, label])
            router = path[-1].target
            continue
        while router != nodes[label]:
            links = hops[router, nodes[label]]
            expect(len(links) == 1, f"the label {label} spreads {pair} over {links}")
            path.extend(links)
            router = path[-1].target
    return path
