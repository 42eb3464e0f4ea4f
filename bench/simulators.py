"""Other simulators of shortest-path routing, each given a network file whose links are all bidirectional.

Each takes the id of a failed link, or None, and gives the load on every link under cglad's ids.
"""

import contextlib
import io
from collections.abc import Callable, Sequence
from pathlib import Path

from harness import Json

Simulator = Callable[[str | None], dict[str, float]]


def pyntm(network: Json, scratch: Path) -> Simulator:
    from pyNTM import Model

    interfaces = []
    for circuit, link in enumerate(network["links"], 1):
        a, b, rest = link["source"], link["target"], (link["metric"], link["capacity"], circuit)
        interfaces += [(a, b, link["id"], *rest), (b, a, link["id"] + ":rev", *rest)]
    tables: dict[str, Sequence[tuple[object, ...]]] = {
        "INTERFACES_TABLE\nnode_object_name\tremote_node_object_name\tname\tcost\tcapacity\tcircuit_id": interfaces,
        "NODES_TABLE\nname\tlon\tlat": [(node["id"], 0, 0) for node in network["nodes"]],
        "DEMANDS_TABLE\nsource\tdest\ttraffic\tname": [
            (commodity["source"], commodity["target"], commodity["demand"], "none")
            for commodity in network["commodities"]
        ],
    }
    path = scratch / "pyntm.txt"
    path.write_text(
        "\n\n".join("\n".join([head, *("\t".join(map(str, row)) for row in rows)]) for head, rows in tables.items())
    )
    with contextlib.redirect_stdout(io.StringIO()):
        model = Model.load_model_file(str(path))
    sources = {link["id"]: link["source"] for link in network["links"]}

    def simulate(failed: str | None) -> dict[str, float]:
        if failed:
            model.fail_interface(failed, sources[failed])
        with contextlib.redirect_stdout(io.StringIO()):
            model.update_simulation()
        loads = {each.name: 0.0 if each.failed else float(each.traffic) for each in model.interface_objects}
        if failed:
            model.unfail_interface(failed, sources[failed])
        return loads

    return simulate


def netgraph(network: Json, _scratch: Path) -> Simulator:
    """By its placement routine alone, which is its quickest way to link loads."""
    import netgraph_core
    import ngraph
    from ngraph.analysis.demand import ExpandedDemand
    from ngraph.analysis.placement import place_demands

    volumes = [commodity["demand"] for commodity in network["commodities"]]
    model = ngraph.Network()
    for node in network["nodes"]:
        model.add_node(ngraph.Node(node["id"]))
    ids = {}
    for link in network["links"]:
        # It admits only what fits, so every link gets room for all the traffic.
        added = ngraph.Link(link["source"], link["target"], capacity=2 * sum(volumes), cost=link["metric"])
        model.add_link(added)
        ids[link["id"]] = added.id
    context = ngraph.analyze(model)
    ecmp = ngraph.FlowPolicyPreset.SHORTEST_PATHS_ECMP
    demands = [ExpandedDemand(c["source"], c["target"], c["demand"], 0, ecmp) for c in network["commodities"]]
    ends = [(context.node_mapper.to_id(d.src_name), context.node_mapper.to_id(d.dst_name)) for d in demands]
    ours = {theirs: own for own, theirs in ids.items()}
    edges = [context.edge_mapper.decode_ext_id(int(edge)) for edge in context.multidigraph.ext_edge_ids_view()]
    names = [ours[edge.link_id] + (":rev" if edge.direction == "rev" else "") for edge in edges]

    def simulate(failed: str | None) -> dict[str, float]:
        flows = netgraph_core.FlowGraph(context.multidigraph)
        masks = context.build_node_mask(set()), context.build_edge_mask({ids[failed]} if failed else set())
        place_demands(demands, volumes, flows, context, *masks, resolved_ids=ends)
        return dict(zip(names, flows.edge_flow_view().tolist(), strict=True))

    return simulate
